//! The tables that were found in a file, with the meaning given to each column. The user may change
//! the meanings before the numbers are read.

use super::blocks::{self, Block, Heading};
use super::columns::Kind;
use super::error::TableError;
use super::grid::{self, LIMIT_MIB, Row, Sheet};
use super::heading::Meaning;
use super::note::Note;
use super::remarks::Remarks;
use super::settle::settle;
use super::stated::Settings;
use super::{cell, workbook};
use crate::files::disk;
use crate::files::error::FileError;
use crate::mechanics::job::input_error::at_most;
use crate::text::{Text, brief, numbers};

/// The delimiter is judged by this many rows.
const FIRST_ROWS: usize = 120;
const MOST_ROWS: usize = 2_000_000;
/// A longer sheet does not run along its rows.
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

#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub headings: Vec<Heading>,
    pub(super) header_row: Option<usize>,
    pub(super) runs: Vec<Run>,
}

/// Rows that share a title.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub place: Place,
    pub settings: Settings,
    pub rows: Vec<Row>,
}

/// What a row's number is counted in.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Place {
    /// Where the file has several.
    pub sheet: Option<String>,
    /// The readings run along the rows, so a "row" is a column.
    pub is_turned: bool,
}

impl Layout {
    /// The first cells of a column, to be shown.
    pub fn first_cells(&self, heading: &Heading, count: usize, text: Text) -> Vec<String> {
        let cells = self
            .runs
            .iter()
            .flat_map(|run| &run.rows)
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
        let mut rows = self.runs.iter().flat_map(|run| &run.rows);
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
        let mut sheets = if workbook::is_one(bytes) {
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
            at_most(sheet.rows.len(), MOST_ROWS, "trial")?;
            let name = (sheets.len() > 1).then(|| sheet.name.clone());
            if sheet.is_hidden || !survey.take(sheet, name)? {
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
        let mut runs = self.layouts.iter().flat_map(|layout| &layout.runs);
        if self.kind == Kind::Readings || runs.all(|run| run.settings != Settings::default()) {
            Ok(())
        } else {
            Err(TableError::SeveralSheets)
        }
    }

    /// False if the sheet has no table of this kind.
    fn take(&mut self, sheet: &Sheet, name: Option<String>) -> Result<bool, FileError> {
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
        at_most(blocks.len(), blocks::MOST_BLOCKS, "trial")?;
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
            for title in block.titles.iter().chain(&header) {
                settings = Settings::in_title(title).or(settings);
            }
            passed_over.extend(block.titles.iter().map(|row| row.number));
            if is_table {
                for note in block
                    .headings
                    .iter_mut()
                    .filter_map(|heading| remarks.complete(heading))
                {
                    if !self.notes.contains(&note) {
                        self.notes.push(note);
                    }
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
                self.layouts[layout].runs.push(Run {
                    place: place.clone(),
                    settings: settings.or(remarks.in_footnotes),
                    rows: block.rows,
                });
            }
        }
        self.note_sheet(sheet, &place, passed_over);
        Ok(true)
    }

    fn note_sheet(&mut self, sheet: &Sheet, place: &Place, passed_over: Vec<usize>) {
        self.skipped_rows.extend(passed_over);
        self.notes.extend(place.sheet.clone().map(Note::SheetRead));
        self.notes.extend(place.is_turned.then_some(Note::Turned));
        self.notes
            .extend(sheet.may_hide_rows.then_some(Note::MayHideRows));
        if !sheet.hidden_rows.is_empty() {
            self.notes.push(Note::HiddenRows(sheet.hidden_rows.clone()));
        }
    }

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
                runs: Vec::new(),
            });
            self.layouts.len() - 1
        })
    }

    /// The longest run of numbers, for the user to say what its columns are.
    fn take_unrecognised(&mut self, sheet: &Sheet, headless: bool) -> Result<(), FileError> {
        let (mut blocks, mut passed_over) = blocks::find(&sheet.rows, self.kind);
        at_most(blocks.len(), blocks::MOST_BLOCKS, "trial")?;
        let longest = (0..blocks.len()).max_by_key(|&index| blocks[index].rows.len());
        let mut block = blocks.remove(longest.ok_or(TableError::NoRows)?);
        let width = block
            .rows
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0)
            .min(blocks::WIDEST);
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
        self.layouts[layout].runs.push(Run {
            place: Place::default(),
            settings,
            rows: block.rows,
        });
        self.note_sheet(sheet, &Place::default(), passed_over);
        Ok(())
    }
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

fn best_score(blocks: &[Block], kind: Kind) -> usize {
    blocks
        .iter()
        .map(|block| block.score(kind))
        .max()
        .unwrap_or(0)
}

/// Of delimiters that show a header equally well, the earlier wins: a comma may be a decimal one,
/// and headings have blanks. One that is absent reads each line as one cell.
fn delimiter_of(text: &str, kind: Kind) -> u8 {
    let present: Vec<u8> = b"\t;"
        .iter()
        .copied()
        .filter(|byte| text.as_bytes().contains(byte))
        .collect();
    let score = |delimiter: &u8| {
        let rows: Vec<Row> = grid::text_rows(text, *delimiter).take(FIRST_ROWS).collect();
        let along_rows = || best_score(&blocks::find(&blocks::turned(&rows).0, kind).0, kind);
        Some(best_score(&blocks::find(&rows, kind).0, kind))
            .filter(|score| *score > 0)
            .unwrap_or_else(along_rows)
    };
    let mut candidates = present.clone();
    candidates.extend((!present.contains(&b'\t')).then_some(b'\t'));
    candidates.extend(b",|".iter().filter(|byte| text.as_bytes().contains(byte)));
    let scored = candidates
        .into_iter()
        .rev()
        .map(|delimiter| (delimiter, score(&delimiter)));
    let best = scored
        .filter(|(_, score)| *score > 0)
        .max_by_key(|(_, score)| *score)
        .map(|(delimiter, _)| delimiter);
    best.or(present.first().copied()).unwrap_or_else(|| {
        if score(&b' ') == 0 && has_commas_between_cells(text) {
            b','
        } else {
            b' '
        }
    })
}

/// For a table with no header that is understood, where a comma could be a decimal one.
fn has_commas_between_cells(text: &str) -> bool {
    let lines = || text.lines().take(FIRST_ROWS);
    let has_several_numbers =
        |line: &str| line.split_whitespace().filter_map(cell::number).count() > 1;
    let is_more_than_a_number =
        |line: &str| line.matches(',').count() > 1 || (line.contains(',') && line.contains('.'));
    !lines().any(has_several_numbers) && lines().any(is_more_than_a_number)
}
