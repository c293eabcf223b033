//! The tables that were found in a file, with the meaning given to each column. The user may change
//! the meanings before the numbers are read.

use super::blocks::{self, Block, Heading, best_score};
use super::columns::Kind;
use super::delimiter::delimiter_of;
use super::error::TableError;
use super::grid::{self, LIMIT_MIB, MOST_ROWS, Place, Row, Sheet};
use super::heading::Meaning;
use super::note::Note;
use super::remarks::Remarks;
use super::settle::settle;
use super::stated::Settings;
use super::{cell, workbook};
use crate::files::disk;
use crate::files::error::FileError;
use crate::text::{Text, brief, numbers};

/// A sheet of more rows than this is not tried as one that runs along its rows.
const MOST_TURNED: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Survey {
    pub kind: Kind,
    /// One for each different header. Never empty.
    pub layouts: Vec<Layout>,
    pub(super) skipped_rows: Vec<usize>,
    pub(super) notes: Vec<Note>,
    /// The cells were parted by commas, so one too many may be half a number.
    pub(super) by_commas: bool,
}

/// A header, and all the rows that stand under it or under a repeat of it.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub headings: Vec<Heading>,
    pub(super) header_row: Option<usize>,
    pub(super) groups: Vec<Group>,
}

/// Rows that share a title.
#[derive(Clone, Debug)]
pub(super) struct Group {
    pub place: Place,
    pub settings: Settings,
    pub rows: Vec<Row>,
}

impl Layout {
    /// The first cells of a column, to be shown.
    pub fn first_cells(&self, heading: &Heading, count: usize, text: Text) -> Vec<String> {
        let cells = self
            .groups
            .iter()
            .flat_map(|group| &group.rows)
            .take(count)
            .map(|row| row.cell(heading.index));
        // A workbook's numbers are held with an exponent.
        cells
            .map(|cell| {
                numbers::parse(cell)
                    .filter(|_| cell.contains('e'))
                    .map_or(brief(cell), |value| text.exact(value))
            })
            .collect()
    }

    pub fn is_empty_at(&self, heading: &Heading) -> bool {
        let mut rows = self.groups.iter().flat_map(|group| &group.rows);
        heading.words.is_empty() && rows.all(|row| row.cell(heading.index).is_empty())
    }
}

impl Survey {
    /// With `headless`, bare numbers are taken for the columns of the window's table, in order.
    pub fn new(bytes: &[u8], kind: Kind, headless: bool) -> Result<Self, FileError> {
        disk::check_size(bytes, LIMIT_MIB)?;
        let mut survey = Self {
            kind,
            layouts: Vec::new(),
            skipped_rows: Vec::new(),
            notes: Vec::new(),
            by_commas: false,
        };
        let mut sheets = if workbook::is_workbook(bytes) {
            workbook::sheets(bytes)?
        } else {
            let text = disk::decode(bytes);
            let delimiter = delimiter_of(&text, kind);
            survey.by_commas = delimiter == b',';
            vec![Sheet {
                rows: grid::text_rows(&text, delimiter)
                    .take(MOST_ROWS + 1)
                    .collect(),
                ..Sheet::default()
            }]
        };
        sheets.retain(|sheet| !sheet.rows.is_empty());
        let mut unused = Vec::new();
        for sheet in &sheets {
            if sheet.rows.len() > MOST_ROWS {
                return Err(TableError::TooManyRows.into());
            }
            let name = (sheets.len() > 1).then(|| sheet.name.clone());
            if sheet.is_hidden || !survey.take_sheet(sheet, name)? {
                unused.push(sheet);
            }
        }
        if survey.layouts.is_empty() {
            let first = unused
                .iter()
                .position(|sheet| !sheet.is_hidden)
                .ok_or(TableError::NoRows)?;
            survey.take_unrecognised(unused.remove(first), headless)?;
        } else if sheets.len() - unused.len() > 1 {
            survey.check_sheets_are_cuts()?;
        }
        survey.notes.extend(
            unused
                .iter()
                .map(|sheet| Note::SheetNotUsed(sheet.name.clone())),
        );
        Ok(survey)
    }

    /// Sheets of forces or of Ra may be of other materials, unless each says what cut it is of.
    fn check_sheets_are_cuts(&self) -> Result<(), TableError> {
        let mut groups = self.layouts.iter().flat_map(|layout| &layout.groups);
        if self.kind == Kind::Readings || groups.all(|group| group.settings != Settings::default())
        {
            Ok(())
        } else {
            Err(TableError::SeveralSheets)
        }
    }

    /// Adds the tables of a sheet. False if it has none of this kind.
    fn take_sheet(&mut self, sheet: &Sheet, name: Option<String>) -> Result<bool, FileError> {
        let kind = self.kind;
        let mut place = Place {
            sheet: name,
            is_turned: false,
        };
        let (mut settings, _) = Settings::in_text(&sheet.name);
        let (mut blocks, mut passed_over) = blocks::find(&sheet.rows, kind);
        if best_score(&blocks, kind) == 0 && sheet.rows.len() <= MOST_TURNED {
            let (rows, titles) = blocks::turned(&sheet.rows);
            let other_columns;
            (blocks, other_columns) = blocks::find(&rows, kind);
            settings = titles
                .iter()
                .map(Settings::in_title)
                .fold(settings, |outer, inner| inner.or(outer));
            passed_over = titles
                .iter()
                .map(|row| row.number)
                .chain(other_columns)
                .collect();
            place.is_turned = true;
        }
        if best_score(&blocks, kind) == 0 {
            return Ok(false);
        }
        refuse_too_many(&blocks)?;
        let remarks = Remarks::of(&sheet.rows);
        let mut current = None;
        for mut block in blocks {
            let is_table = block.score(kind) > 0;
            let row_of = |number: &usize| {
                sheet
                    .rows
                    .binary_search_by_key(number, |row| row.number)
                    .ok()
                    .map(|index| sheet.rows[index].clone())
            };
            let header: Vec<Row> = block
                .header
                .iter()
                .filter(|_| !is_table && !place.is_turned)
                .filter_map(row_of)
                .collect();
            // Under a title alone the table goes on, and under another header it does not.
            let goes_on = header.iter().all(is_one_remark);
            if current.is_none() && !is_table && block.header.is_empty() {
                refuse_numbers_above_the_header(&block, kind)?;
            }
            let own = block
                .titles
                .iter()
                .chain(&header)
                .fold(Settings::default(), |above, title| {
                    Settings::in_title(title).or(above)
                });
            settings = own.or(settings);
            if current.is_some() && own != Settings::default() {
                self.note_what_is_carried_down(own, settings);
            }
            passed_over.extend(block.titles.iter().map(|row| row.number));
            if is_table {
                // All the titles of a turned sheet are over its one table.
                let first_row = block.rows.first().filter(|_| !place.is_turned);
                let first_row = first_row.map_or(usize::MAX, |row| row.number);
                for note in block
                    .headings
                    .iter_mut()
                    .filter_map(|heading| remarks.complete(heading, first_row))
                {
                    note.add_once(&mut self.notes);
                }
                settle(&mut block.headings, &block.rows, kind);
                current = Some(self.layout_with(&block));
            } else if goes_on && current.is_some() {
                passed_over.extend(&block.header);
            } else {
                passed_over.extend(block.row_numbers());
                current = None;
                continue;
            }
            if let Some(layout) = current {
                self.layouts[layout].groups.push(Group {
                    place: place.clone(),
                    settings: settings.or(remarks.in_footnotes),
                    rows: block.rows,
                });
            }
        }
        self.note_sheet(sheet, &place, passed_over);
        Ok(true)
    }

    /// A later title that states only a part of its cut may have left the rest out by mistake.
    fn note_what_is_carried_down(&mut self, own: Settings, whole: Settings) {
        for column in Settings::COLUMNS {
            let is_carried = own.get(column).is_none() && whole.get(column).is_some();
            if is_carried && self.kind.columns().contains(&column) {
                Note::CarriedDown(column).add_once(&mut self.notes);
            }
        }
    }

    fn note_sheet(&mut self, sheet: &Sheet, place: &Place, passed_over: Vec<usize>) {
        self.skipped_rows.extend(passed_over);
        self.notes.extend(place.sheet.clone().map(Note::SheetRead));
        self.notes.extend(place.is_turned.then_some(Note::Turned));
        self.notes.extend(Note::of_hidden_rows(sheet));
    }

    /// The index of the layout with this block's header, which is added if it is new.
    fn layout_with(&mut self, block: &Block) -> usize {
        let said = |headings: &[Heading]| -> Vec<_> {
            headings
                .iter()
                .map(|heading| (heading.words.clone(), heading.meaning))
                .collect()
        };
        let known = self
            .layouts
            .iter()
            .position(|layout| said(&layout.headings) == said(&block.headings));
        known.unwrap_or_else(|| {
            self.layouts.push(Layout {
                headings: block.headings.clone(),
                header_row: block.header.last().copied(),
                groups: Vec::new(),
            });
            self.layouts.len() - 1
        })
    }

    /// Takes the longest block of numbers, for the user to say what its columns are.
    fn take_unrecognised(&mut self, sheet: &Sheet, headless: bool) -> Result<(), FileError> {
        let (mut blocks, mut passed_over) = blocks::find(&sheet.rows, self.kind);
        refuse_too_many(&blocks)?;
        let longest = (0..blocks.len()).max_by_key(|&index| blocks[index].rows.len());
        let mut block = blocks.remove(longest.ok_or(TableError::NoRows)?);
        let width = blocks::width(&block.rows);
        let in_order = if headless && block.header.is_empty() {
            self.kind.in_order()
        } else {
            &[]
        };
        for index in block.headings.len()..width {
            block.headings.push(Heading {
                index,
                words: String::new(),
                meaning: Meaning::of(in_order.get(index).copied()),
            });
        }
        passed_over.extend(blocks.iter().flat_map(Block::row_numbers));
        passed_over.extend(
            blocks
                .iter()
                .chain([&block])
                .flat_map(|block| &block.titles)
                .map(|row| row.number),
        );
        let settings = block
            .titles
            .iter()
            .map(Settings::in_title)
            .fold(Settings::default(), Settings::or);
        let layout = self.layout_with(&block);
        self.layouts[layout].groups.push(Group {
            place: Place::default(),
            settings,
            rows: block.rows,
        });
        self.note_sheet(sheet, &Place::default(), passed_over);
        Ok(())
    }
}

fn refuse_too_many(blocks: &[Block]) -> Result<(), TableError> {
    if blocks.len() > blocks::MOST_BLOCKS {
        return Err(TableError::TooManyBlocks);
    }
    Ok(())
}

/// A title or a signature, as against a header.
fn is_one_remark(row: &Row) -> bool {
    let mut cells: Vec<&str> = row
        .filled()
        .map(|(_, cell)| cell)
        .filter(|cell| !cell::is_dash(cell))
        .collect();
    cells.dedup();
    cells.len() <= 1 || Settings::in_title(row) != Settings::default()
}

fn refuse_numbers_above_the_header(block: &Block, kind: Kind) -> Result<(), TableError> {
    let is_data = |row: &&Row| row.is_all_numbers() && row.filled().count() >= kind.needs().len();
    block.rows.iter().find(is_data).map_or(Ok(()), |row| {
        Err(TableError::DataAboveHeader { row: row.number })
    })
}
