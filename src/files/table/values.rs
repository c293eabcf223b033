//! Reads the numbers of a survey by the meanings of its columns.

use super::blocks::Heading;
use super::cell::{self, DIGITS_KEPT, Figure};
use super::columns::{Column, Kind};
use super::error::TableError;
use super::grid::{MOST_ROWS, Row};
use super::heading::UnitOf;
use super::import::Import;
use super::note::Note;
use super::separators::{Separators, refuse_ambiguous};
use super::settle::side_by_side;
use super::stated::Settings;
use super::summaries::rows_of_readings;
use super::survey::{Group, Layout, Survey};
use super::usable::check_meanings;
use crate::mechanics::numeric::{extent, round_significant};

/// Diameters further apart than this are not two readings of one place, mm.
const ONE_PLACE: f64 = 0.25;
/// Nor are forces of which one is this many times the other.
const ONE_FORCE: f64 = 1.4;
/// A "diameter" smaller than this may be a deviation under the wrong heading, mm.
const LARGEST_MISNAMED_DEVIATION: f64 = 1.0;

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

    /// A column whose values are too far apart to be readings of one thing.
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
                DIGITS_KEPT,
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
            for group in &layout.groups {
                for table in side_by_side(&layout.headings) {
                    reader
                        .read(layout, &layout.headings[table], group)
                        .map_err(|error| error.at(&group.place))?;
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

/// A measured value of one row, under its heading.
struct Measured<'a> {
    heading: &'a Heading,
    column: Column,
    value: f64,
}

impl Measured<'_> {
    /// The cut that its heading says it was measured after.
    fn settings(&self) -> Settings {
        self.heading.meaning.settings
    }
}

impl Reader<'_> {
    fn read(
        &mut self,
        layout: &Layout,
        table: &[Heading],
        group: &Group,
    ) -> Result<(), TableError> {
        check_meanings(self.survey.kind, layout, table, group)?;
        let rows = rows_of_readings(table, &group.rows, &mut self.import.skipped_rows);
        let mut used: Vec<Used> = table
            .iter()
            .filter_map(|heading| Used::new(heading, &rows))
            .collect();
        self.note_how(&used, group);
        for row in rows {
            refuse_extra_cells(row, layout.headings.len(), self.survey.by_commas)?;
            if row
                .filled()
                .any(|(index, _)| index >= layout.headings.len())
            {
                Note::WordsBeside.add_once(&mut self.import.notes);
            }
            let mut common = Entry::default();
            let mut measured = Vec::new();
            for one in &mut used {
                let Some(value) = self.value(one, row, layout)? else {
                    continue;
                };
                let (heading, column) = (one.heading, one.column);
                if column.is_measured() {
                    measured.push(Measured {
                        heading,
                        column,
                        value,
                    });
                } else if column.is_setting() {
                    common.settings.set(column, value);
                } else {
                    common.values.push((column, value));
                }
            }
            if measured.is_empty() {
                self.import.skipped_rows.push(row.number);
            }
            self.add_entries(row, &common, measured, group)?;
        }
        Ok(())
    }

    /// One entry for each cut that a row has values of. `common` is what holds for the whole row.
    fn add_entries(
        &mut self,
        row: &Row,
        common: &Entry,
        mut measured: Vec<Measured>,
        group: &Group,
    ) -> Result<(), TableError> {
        while let Some(settings) = measured.first().map(Measured::settings) {
            let of_one_cut: Vec<Measured> = measured
                .extract_if(.., |one| one.settings() == settings)
                .collect();
            let own_values = of_one_cut.iter().map(|one| (one.column, one.value));
            let entry = Entry {
                settings: settings.or(common.settings).or(group.settings),
                values: common.values.iter().copied().chain(own_values).collect(),
            };
            if let Some(column) = entry.column_that_differs() {
                let columns = of_one_cut
                    .iter()
                    .filter(|one| one.column == column)
                    .map(|one| one.heading.letter_and_name())
                    .collect();
                return Err(TableError::Differ {
                    row: row.number,
                    columns,
                });
            }
            if self.import.rows.len() == MOST_ROWS {
                return Err(TableError::TooManyRows);
            }
            self.import.rows.push(entry);
            self.import.numbers.push(row.number);
        }
        Ok(())
    }

    /// Lists each way of reading that the user could not have taken for granted.
    fn note_how(&mut self, used: &[Used], group: &Group) {
        let mut notes = Vec::new();
        for one in used {
            let name = one.heading.name();
            notes.extend(one.fills_down.then(|| Note::FilledDown(name.clone())));
            notes.extend((one.column == Column::ZFromEnd).then(|| Note::FromFarEnd(name.clone())));
            notes.extend(
                one.heading
                    .meaning
                    .radius_factor
                    .map(|times| Note::RadiusFactor(name.clone(), times)),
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
                group
                    .settings
                    .get(column)
                    .filter(|_| is_read)
                    .map(|value| Note::FromTitle(column, value)),
            );
        }
        for note in notes {
            note.add_once(&mut self.import.notes);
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
            // A blank setting among bare readings is the job's. Anywhere else it could also mean "as
            // above", so it is refused and not guessed.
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
        value *= used.heading.meaning.radius_factor.unwrap_or(1.0);
        if used.is_negated || column == Column::ZFromEnd {
            value = value.abs();
        }
        if column == Column::Z && value < 0.0 {
            return Err(TableError::NegativeZ {
                row: row.number,
                column: used.heading.letter(),
            });
        }
        // It is let through, since the calibration knows the cut and can say what the column holds.
        let may_be_a_deviation =
            column == Column::Diameter && value.abs() < LARGEST_MISNAMED_DEVIATION;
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
