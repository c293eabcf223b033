//! Reads the numbers of a survey by the meanings of its columns.

use super::blocks::Heading;
use super::cell::{self, Figure};
use super::columns::{Column, Kind};
use super::error::TableError;
use super::grid::Row;
use super::heading::UnitOf;
use super::import::Import;
use super::note::Note;
use super::separators::{Separators, refuse_ambiguous};
use super::settle::{has_inches, side_by_side};
use super::stated::Settings;
use super::survey::{Layout, Run, Survey};
use super::words;
use crate::mechanics::numeric::{extent, round_significant};

/// Diameters further apart than this are not two readings of one place, mm.
const ONE_PLACE: f64 = 0.25;
/// Nor are forces of which one is this many times the other.
const ONE_FORCE: f64 = 1.4;

/// What one row says of one cut, in the program's units.
#[derive(Clone, Debug, Default)]
pub(super) struct Entry {
    pub settings: Settings,
    values: Vec<(Column, f64)>,
}

impl Entry {
    pub fn all(&self, column: Column) -> impl Iterator<Item = f64> + Clone {
        self.values
            .iter()
            .filter(move |(own, _)| *own == column)
            .map(|(_, value)| *value)
    }

    /// One whose values are too far apart to be readings of one thing.
    fn column_that_differs(&self) -> Option<Column> {
        let differs = |column: &Column| {
            let (least, greatest) = extent(self.all(*column));
            if column.is_force() {
                greatest > ONE_FORCE * least
            } else {
                greatest - least > ONE_PLACE
            }
        };
        [
            Column::Diameter,
            Column::Deviation,
            Column::ForceY,
            Column::ForceZ,
            Column::ForceX,
        ]
        .into_iter()
        .find(differs)
    }

    pub fn mean(&self, column: Column) -> Option<f64> {
        match self.all(column).count() {
            0 => None,
            1 => self.all(column).next(),
            count => Some(round_significant(
                self.all(column).sum::<f64>() / count as f64,
                12,
            )),
        }
    }
}

impl Survey {
    pub(super) fn entries(&self) -> Result<Import<Entry>, TableError> {
        let mut reader = Reader {
            survey: self,
            import: Import {
                skipped_rows: self.skipped_rows.clone(),
                notes: self.notes.clone(),
                ..Import::empty()
            },
            separators: vec![Separators::default(); self.kind.columns().len()],
        };
        for layout in &self.layouts {
            let is_unused = |heading: &&Heading| {
                heading.meaning.column.is_none() && !layout.is_empty_at(heading)
            };
            reader
                .import
                .skipped_columns
                .extend(layout.headings.iter().filter(is_unused).map(Heading::name));
            for run in &layout.runs {
                for table in side_by_side(&layout.headings) {
                    reader
                        .read(layout, &layout.headings[table], run)
                        .map_err(|error| error.at(&run.place))?;
                }
            }
        }
        refuse_ambiguous(self.kind.columns(), &reader.separators)?;
        let mut import = reader.import;
        import.skipped_rows.sort_unstable();
        import.skipped_rows.dedup();
        if import.rows.is_empty() {
            Err(TableError::NoRows)
        } else {
            Ok(import)
        }
    }
}

struct Reader<'a> {
    survey: &'a Survey,
    import: Import<Entry>,
    /// One for each of the kind's columns.
    separators: Vec<Separators>,
}

/// A column that is read, and how.
struct Used<'a> {
    heading: &'a Heading,
    column: Column,
    /// A blank stands for the value above it.
    fills_down: bool,
    /// The dynamometer's axis points the other way.
    is_negated: bool,
    above: Option<f64>,
}

impl Reader<'_> {
    fn read(&mut self, layout: &Layout, table: &[Heading], run: &Run) -> Result<(), TableError> {
        check_meanings(self.survey.kind, layout, table, run)?;
        let rows = self.rows_of_readings(table, run);
        let mut used: Vec<Used> = table
            .iter()
            .filter_map(|heading| Used::new(heading, &rows))
            .collect();
        self.note_how(&used, run);
        for row in rows {
            refuse_extra_cells(row, layout.headings.len(), self.survey.by_commas)?;
            if row
                .filled()
                .any(|(index, _)| index >= layout.headings.len())
                && !self.import.notes.contains(&Note::WordsBeside)
            {
                self.import.notes.push(Note::WordsBeside);
            }
            let mut common = Entry::default();
            let mut measured: Vec<(Settings, &Heading, Column, f64)> = Vec::new();
            for one in &mut used {
                match self.value(one, row, layout)? {
                    Some(value) if one.column.is_measured() => measured.push((
                        one.heading.meaning.settings,
                        one.heading,
                        one.column,
                        value,
                    )),
                    Some(value) if one.column.is_setting() => {
                        common.settings.set(one.column, value)
                    }
                    Some(value) => common.values.push((one.column, value)),
                    None => {}
                }
            }
            if measured.is_empty() {
                self.import.skipped_rows.push(row.number);
            }
            while let Some(&(settings, ..)) = measured.first() {
                let of_one_cut: Vec<_> = measured
                    .extract_if(.., |(own, ..)| *own == settings)
                    .collect();
                let mut entry = Entry {
                    settings: settings.or(common.settings).or(run.settings),
                    ..common.clone()
                };
                entry.values.extend(
                    of_one_cut
                        .iter()
                        .map(|&(_, _, column, value)| (column, value)),
                );
                if let Some(column) = entry.column_that_differs() {
                    let columns = of_one_cut
                        .iter()
                        .filter(|(_, _, own, _)| *own == column)
                        .map(|(_, heading, ..)| heading.letter_and_name())
                        .collect();
                    return Err(TableError::Differ {
                        row: row.number,
                        columns,
                    });
                }
                self.import.rows.push(entry);
                self.import.numbers.push(row.number);
            }
        }
        Ok(())
    }

    /// Without means, totals and signatures.
    fn rows_of_readings<'a>(&mut self, table: &[Heading], run: &'a Run) -> Vec<&'a Row> {
        let is_used = |heading: &&Heading| heading.meaning.column.is_some();
        let counter = table
            .first()
            .filter(|first| first.meaning.column.is_none())
            .map(|first| first.index);
        let last_counted = counter.and_then(|index| {
            let is_counted = |row: &Row| cell::number(row.cell(index)).is_some();
            let count = run.rows.iter().take_while(|row| is_counted(row)).count();
            let ends_there = count >= 3
                && run.rows.len() - count <= count / 2 + 1
                && !run.rows[count..].iter().any(is_counted);
            ends_there.then(|| run.rows[count - 1].number)
        });
        let label_of = |row: &'a Row| {
            row.filled()
                .next()
                .map(|(_, cell)| cell)
                .filter(|cell| cell::number(cell).is_none())
        };
        let usual_label = run.rows.first().and_then(label_of).map(words::words_of);
        let mut is_past_a_summary = false;
        let mut rows = Vec::new();
        for row in &run.rows {
            let mut own = table
                .iter()
                .filter(is_used)
                .map(|heading| row.cell(heading.index))
                .filter(|cell| !cell.is_empty());
            let has_numbers = own.clone().next().is_some_and(cell::was_meant_as_number)
                || own.any(|cell| cell::number(cell).is_some());
            // Under a mean, any row with a name of its own is another such figure.
            let is_named_as_one = label_of(row).is_some_and(|label| {
                words::is_summary(label)
                    || (is_past_a_summary && Some(words::words_of(label)) != usual_label)
            });
            is_past_a_summary = is_named_as_one;
            let is_summary = is_named_as_one || last_counted.is_some_and(|last| row.number > last);
            if has_numbers && !is_summary {
                rows.push(row);
            } else if table
                .iter()
                .any(|heading| !row.cell(heading.index).is_empty())
            {
                self.import.skipped_rows.push(row.number);
            }
        }
        rows
    }

    /// Lists each way of reading that the user could not have taken for granted.
    fn note_how(&mut self, used: &[Used], run: &Run) {
        let mut notes = Vec::new();
        for one in used {
            let name = one.heading.name();
            notes.extend(one.fills_down.then(|| Note::FilledDown(name.clone())));
            notes.extend((one.column == Column::ZFromEnd).then(|| Note::FromFarEnd(name.clone())));
            notes.extend(
                one.heading
                    .meaning
                    .across
                    .map(|times| Note::Across(name.clone(), times)),
            );
            notes.extend(
                (one.heading.meaning.unit == UnitOf::NotGiven && one.column != Column::Rpm)
                    .then_some(Note::NoUnit),
            );
            notes.extend(one.is_negated.then(|| Note::Negated(name.clone())));
            let is_twin = |other: &&Used| {
                other.column == one.column
                    && other.heading.meaning.settings == one.heading.meaning.settings
            };
            let twins: Vec<String> = used
                .iter()
                .filter(is_twin)
                .map(|twin| twin.heading.letter_and_name())
                .collect();
            if twins.len() > 1 {
                notes.push(if one.column == Column::Ra {
                    Note::Pooled(twins)
                } else {
                    Note::Averaged(twins)
                });
            }
        }
        for column in Settings::COLUMNS {
            let is_read = self.survey.kind.columns().contains(&column)
                && used.iter().all(|one| one.column != column);
            notes.extend(
                run.settings
                    .get(column)
                    .filter(|_| is_read)
                    .map(|value| Note::FromTitle(column, value)),
            );
        }
        for note in notes {
            if !self.import.notes.contains(&note) {
                self.import.notes.push(note);
            }
        }
    }

    /// `None` for a cell that may be empty, and is.
    fn value(
        &mut self,
        used: &mut Used,
        row: &Row,
        layout: &Layout,
    ) -> Result<Option<f64>, TableError> {
        let (column, written) = (used.column, row.cell(used.heading.index));
        if used.above.is_some()
            && (cell::is_ditto(written) || (written.is_empty() && used.fills_down))
        {
            return Ok(used.above);
        }
        if written.is_empty() || cell::is_dash(written) {
            // Else a blank setting may mean "the job's" or "as above", and is not guessed.
            let may_be_empty = column.is_measured()
                || (column.is_setting()
                    && layout.header_row.is_none()
                    && self.survey.kind == Kind::Readings);
            return if may_be_empty {
                Ok(None)
            } else {
                Err(TableError::Empty {
                    row: row.number,
                    column,
                })
            };
        }
        let converted = Figure::of(written)
            .zip(used.heading.meaning.measure())
            .and_then(|(figure, unit)| figure.converted(column, unit));
        let Some(mut value) = converted else {
            return Err(TableError::NotANumber {
                row: row.number,
                column,
                cell: written.into(),
            });
        };
        value *= used.heading.meaning.across.unwrap_or(1.0);
        if used.is_negated || column == Column::ZFromEnd {
            value = value.abs();
        }
        if column == Column::Z && value < 0.0 {
            return Err(TableError::NegativeZ {
                row: row.number,
                column: used.heading.letter(),
            });
        }
        // The calibration knows the cut, and can say what such a column holds.
        let may_be_a_deviation = column == Column::Diameter && value.abs() < 1.0;
        if !column.field().allows(value) && !may_be_a_deviation {
            return Err(TableError::OutOfRange {
                row: row.number,
                column,
                cell: written.into(),
                field: Box::new(column.field()),
            });
        }
        if let Some(position) = self
            .survey
            .kind
            .columns()
            .iter()
            .position(|listed| *listed == column)
        {
            self.separators[position].note(row.number, written);
        }
        used.above = Some(value);
        Ok(Some(value))
    }
}

impl<'a> Used<'a> {
    fn new(heading: &'a Heading, rows: &[&Row]) -> Option<Self> {
        let column = heading.meaning.column?;
        let cells = || rows.iter().map(|row| row.cell(heading.index));
        let filled: Vec<bool> = cells().map(|cell| !cell.is_empty()).collect();
        // As merged cells come out of a text file: each value is followed by blanks.
        let is_merged = filled.first() == Some(&true)
            && filled
                .split(|is_filled| *is_filled)
                .skip(1)
                .all(|blanks| blanks.len() >= 2);
        let mut numbers = cells().filter_map(cell::number).peekable();
        Some(Self {
            heading,
            column,
            fills_down: (column.is_setting() || column == Column::Nominal) && is_merged,
            is_negated: column.is_force()
                && numbers.peek().is_some()
                && numbers.all(|force| force < 0.0),
            above: None,
        })
    }
}

fn check_meanings(
    kind: Kind,
    layout: &Layout,
    table: &[Heading],
    run: &Run,
) -> Result<(), TableError> {
    let row = layout.header_row.unwrap_or(1);
    let meaning = |column: Column| {
        table
            .iter()
            .filter(move |heading| heading.meaning.column == Some(column))
    };
    let is_given = |column: &Column| {
        let is_stated = |heading: &Heading| {
            heading
                .meaning
                .settings
                .or(run.settings)
                .get(*column)
                .is_some()
        };
        let mut measured = table
            .iter()
            .filter(|heading| heading.meaning.column.is_some_and(Column::is_measured))
            .peekable();
        meaning(*column).next().is_some() || (measured.peek().is_some() && measured.all(is_stated))
    };
    let missing: Vec<&[Column]> = kind
        .needs()
        .iter()
        .copied()
        .filter(|any| !any.iter().any(is_given))
        .collect();
    if let Some(heading) = table.iter().find(|heading| heading.meaning.lacks_an_end)
        && !missing.is_empty()
    {
        return Err(TableError::WhichEnd {
            row,
            column: heading.letter_and_name(),
        });
    }
    let lacks_a_unit = run.settings.lacks_a_unit
        || table
            .iter()
            .any(|heading| heading.meaning.settings.lacks_a_unit);
    if lacks_a_unit && has_inches(table) {
        return Err(TableError::StatedWithNoUnit);
    }
    if !missing.is_empty() {
        return Err(TableError::Missing(missing));
    }
    if let Some(heading) = table
        .iter()
        .find(|heading| heading.meaning.column.is_some() && heading.meaning.measure().is_none())
    {
        return Err(TableError::UnknownUnit {
            row,
            header: heading.name(),
        });
    }
    for &column in kind.columns() {
        let is_rival = |heading: &&Heading| match heading.meaning.column {
            Some(other) if other == column => !column.is_measured(),
            Some(Column::ZFromEnd) => column == Column::Z,
            Some(Column::Rpm) => column == Column::Speed,
            _ => false,
        };
        let columns: Vec<String> = table
            .iter()
            .filter(is_rival)
            .map(Heading::letter_and_name)
            .collect();
        if columns.len() > 1 {
            return Err(TableError::Twice {
                row,
                column,
                columns,
            });
        }
    }
    Ok(())
}

/// Text to the right of the table is a remark. A number there means that the row is split wrongly.
fn refuse_extra_cells(row: &Row, width: usize, by_commas: bool) -> Result<(), TableError> {
    let is_extra = |(index, cell): (usize, &str)| {
        index >= width && (by_commas || cell::number(cell).is_some())
    };
    if row.filled().any(is_extra) {
        Err(TableError::ExtraCells { row: row.number })
    } else {
        Ok(())
    }
}
