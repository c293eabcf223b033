//! Finds the header and the columns of one kind of table, and reads the rows below.

use std::iter::Peekable;

use super::columns::{self, Column, Header};
use super::error::TableError;
use super::grid::{self, Row, ZIP_SIGNATURE};
use super::separators::{Separators, refuse_ambiguous};
use super::{Import, LIMIT_MIB};
use crate::files::disk;
use crate::files::error::FileError;
use crate::mechanics::numeric::round_significant;
use crate::text::numbers;

/// The header is looked for in this many rows.
const TITLE_ROWS: usize = 50;
const XLS_SIGNATURE: &[u8] = &[0xd0, 0xcf, 0x11, 0xe0];

/// The columns of one kind of table; the first `required` of them must be there and be filled.
pub(super) struct Layout<T> {
    pub columns: &'static [Column],
    pub required: usize,
    /// Whether bare numbers are taken for the columns in order. Only where the user then sees how
    /// they were read.
    pub headless: bool,
    pub build: fn(&Values) -> T,
}

/// The numbers of one row, in the program's units.
#[derive(Default)]
pub(super) struct Values {
    pub z: Option<f64>,
    pub diameter: Option<f64>,
    pub depth: Option<f64>,
    pub feed: Option<f64>,
    pub speed: Option<f64>,
    pub rpm: Option<f64>,
    pub force_y: Option<f64>,
    pub force_z: Option<f64>,
    pub force_x: Option<f64>,
    pub ra: Option<f64>,
}

impl Values {
    fn set(&mut self, column: Column, value: f64) {
        let slot = match column {
            Column::Z => &mut self.z,
            Column::Diameter => &mut self.diameter,
            Column::Depth => &mut self.depth,
            Column::Feed => &mut self.feed,
            Column::Speed => &mut self.speed,
            Column::Rpm => &mut self.rpm,
            Column::ForceY => &mut self.force_y,
            Column::ForceZ => &mut self.force_z,
            Column::ForceX => &mut self.force_x,
            Column::Ra => &mut self.ra,
        };
        *slot = Some(value);
    }
}

#[derive(Clone, Copy)]
struct FoundHeader {
    row: usize,
    /// How many of its cells name a column.
    score: usize,
}

/// Where a column is in a row, and what its numbers are multiplied by.
#[derive(Clone, Copy)]
struct Place {
    index: usize,
    scale: f64,
}

/// How the columns lie in one file.
struct Arrangement {
    /// One for each of the layout's columns; `None` for one that the file lacks.
    places: Vec<Option<Place>>,
    /// How many cells of a row belong to the table.
    width: usize,
    has_header: bool,
}

impl<T> Layout<T> {
    pub fn read(&self, bytes: &[u8]) -> Result<Import<T>, FileError> {
        disk::check_size(bytes, LIMIT_MIB)?;
        if bytes.starts_with(XLS_SIGNATURE) {
            return Err(TableError::NotATable.into());
        }
        let import = if bytes.starts_with(ZIP_SIGNATURE) {
            self.read_sheets(&grid::workbook(bytes)?)?
        } else {
            self.read_text(&disk::decode(bytes))?
        };
        Ok(import)
    }

    /// Reads the one sheet that has a header, or else the first.
    fn read_sheets(&self, sheets: &[Vec<Row>]) -> Result<Import<T>, TableError> {
        let mut chosen = sheets.first().ok_or(TableError::NoRows)?;
        let mut header_row: Option<usize> = None;
        for rows in sheets {
            let Some(header) = self.find_header(rows.iter().cloned()) else {
                continue;
            };
            if header_row.is_some() {
                return Err(TableError::SeveralSheets);
            }
            chosen = rows;
            header_row = Some(header.row);
        }
        self.parse(chosen.iter().cloned(), header_row, false)
    }

    fn read_text(&self, text: &str) -> Result<Import<T>, TableError> {
        let present: Vec<u8> = b"\t;"
            .iter()
            .copied()
            .filter(|byte| text.as_bytes().contains(byte))
            .collect();
        let mut delimiter = present.first().copied().unwrap_or(b' ');
        let mut best: Option<FoundHeader> = None;
        // Of delimiters that show the header equally well, the earlier wins: a comma may be a
        // decimal one.
        // A delimiter that is absent reads each line as one cell.
        for candidate in present.into_iter().chain(*b"\t,|") {
            let Some(header) = self.find_header(grid::text_rows(text, candidate)) else {
                continue;
            };
            if best.is_none_or(|best| header.score > best.score) {
                best = Some(header);
                delimiter = candidate;
            }
        }
        // Blanks are the last resort, since headers have them too.
        if best.is_none()
            && let Some(header) = self.find_header(grid::text_rows(text, b' '))
        {
            best = Some(header);
            delimiter = b' ';
        }
        let header_row = best.map(|header| header.row);
        self.parse(
            grid::text_rows(text, delimiter),
            header_row,
            delimiter == b',',
        )
    }

    fn required_columns(&self) -> &[Column] {
        &self.columns[..self.required]
    }

    fn find_header(&self, rows: impl Iterator<Item = Row>) -> Option<FoundHeader> {
        for row in rows.take(TITLE_ROWS) {
            let score = self.header_score(&row);
            if score > 0 {
                return Some(FoundHeader {
                    row: row.number,
                    score,
                });
            }
        }
        None
    }

    /// How many of the columns a row names; none unless it names all the required ones.
    fn header_score(&self, row: &Row) -> usize {
        for &column in self.required_columns() {
            let is_named = row
                .filled()
                .take(100)
                .any(|(_, cell)| columns::is_named(cell, column));
            if !is_named {
                return 0;
            }
        }
        let headers = row
            .filled()
            .map(|(_, cell)| columns::recognise(cell, self.columns));
        headers
            .filter(|header| matches!(header, Header::Known { .. }))
            .count()
    }

    fn parse(
        &self,
        rows: impl Iterator<Item = Row>,
        header_row: Option<usize>,
        by_commas: bool,
    ) -> Result<Import<T>, TableError> {
        let mut import: Import<T> = Import::empty();
        let mut rows = rows.peekable();
        let arrangement = match header_row {
            Some(number) => self.read_header(&mut rows, number, &mut import)?,
            None => self.arrange_in_order(rows.peek())?,
        };
        if arrangement.places[..self.required]
            .iter()
            .any(Option::is_none)
        {
            return Err(self.no_header());
        }

        let mut separators = vec![Separators::default(); self.columns.len()];
        for row in rows {
            if row.is_comment() {
                import.skipped_rows.push(row.number);
                continue;
            }
            refuse_extra_cells(&row, arrangement.width, by_commas)?;
            let values = self.read_row(&row, &arrangement, &mut separators)?;
            import.rows.push((self.build)(&values));
            import.numbers.push(row.number);
        }
        refuse_ambiguous(self.columns, &separators)?;
        if import.rows.is_empty() {
            return Err(TableError::NoRows);
        }
        Ok(import)
    }

    fn no_header(&self) -> TableError {
        TableError::NoHeader(self.required_columns().to_vec())
    }

    /// For a table of bare numbers.
    fn arrange_in_order(&self, first_row: Option<&Row>) -> Result<Arrangement, TableError> {
        let starts_with_numbers = first_row.is_some_and(Row::is_all_numbers);
        if !self.headless || !starts_with_numbers {
            return Err(self.no_header());
        }
        let width = self.columns.len();
        let places = (0..width)
            .map(|index| Some(Place { index, scale: 1.0 }))
            .collect();
        Ok(Arrangement {
            places,
            width,
            has_header: false,
        })
    }

    /// Takes the titles, the header, and the row of units if there is one.
    fn read_header(
        &self,
        rows: &mut Peekable<impl Iterator<Item = Row>>,
        header_row: usize,
        import: &mut Import<T>,
    ) -> Result<Arrangement, TableError> {
        while let Some(row) = rows.next_if(|row| row.number < header_row) {
            if row.is_all_numbers() && row.filled().count() >= self.required {
                return Err(TableError::DataAboveHeader { row: row.number });
            }
            import.skipped_rows.push(row.number);
        }
        let header = rows.next().ok_or(TableError::NoRows)?;
        let units = rows.next_if(|row| row.filled().all(|(_, cell)| self.is_unit(cell)));
        let places = self.place_columns(&header, units.as_ref(), &mut import.skipped_columns)?;
        let width = header.filled().last().map_or(0, |(index, _)| index + 1);
        Ok(Arrangement {
            places,
            width,
            has_header: true,
        })
    }

    fn is_unit(&self, cell: &str) -> bool {
        self.columns
            .iter()
            .any(|column| column.scale(cell).is_some())
            && !cell.contains(char::is_numeric)
    }

    fn place_columns(
        &self,
        header: &Row,
        units: Option<&Row>,
        skipped: &mut Vec<String>,
    ) -> Result<Vec<Option<Place>>, TableError> {
        let mut places: Vec<Option<Place>> = vec![None; self.columns.len()];
        let mut doubtful = Vec::new();
        for (index, cell) in header.filled() {
            let unit = units.map_or("", |row| row.cell(index));
            match self.recognise_with_unit(cell, unit) {
                Header::Known { column, scale } => {
                    let position = self
                        .columns
                        .iter()
                        .position(|known| *known == column)
                        .unwrap_or_default();
                    if places[position].is_some() {
                        return Err(TableError::Twice {
                            row: header.number,
                            column,
                        });
                    }
                    places[position] = Some(Place { index, scale });
                }
                Header::UnknownUnit => doubtful.push((cell, unit)),
                Header::Other => skipped.push(cell.into()),
            }
        }
        // "Speed, rpm" beside "Speed, m/min" is another column; alone, it is a speed that cannot be
        // read.
        for (cell, unit) in doubtful {
            for (&column, place) in self.columns.iter().zip(&places) {
                if place.is_none() && columns::is_named(cell, column) {
                    let written = format!("{cell} {unit}");
                    return Err(TableError::UnknownUnit {
                        row: header.number,
                        header: written.trim().into(),
                    });
                }
            }
            skipped.push(cell.into());
        }
        Ok(places)
    }

    /// The unit below a header counts unless the header has a scale of its own.
    fn recognise_with_unit(&self, cell: &str, unit: &str) -> Header {
        let header = columns::recognise(cell, self.columns);
        if let Header::Known { column, scale } = header
            && scale == 1.0
        {
            return match column.scale(unit) {
                Some(scale) => Header::Known { column, scale },
                None => Header::UnknownUnit,
            };
        }
        header
    }

    fn has(&self, column: Column, arrangement: &Arrangement) -> bool {
        let mut places = self.columns.iter().zip(&arrangement.places);
        places.any(|(listed, place)| *listed == column && place.is_some())
    }

    fn read_row(
        &self,
        row: &Row,
        arrangement: &Arrangement,
        separators: &mut [Separators],
    ) -> Result<Values, TableError> {
        let mut values = Values::default();
        for (position, &column) in self.columns.iter().enumerate() {
            let Some(place) = arrangement.places[position] else {
                continue;
            };
            let cell = row.cell(place.index);
            if cell.is_empty() {
                // A blank depth, feed or speed may mean "the job's" or "as above", so it is not
                // guessed.
                let has_speed = column == Column::Rpm && self.has(Column::Speed, arrangement);
                let is_needed = position < self.required
                    || (arrangement.has_header && !column.is_force() && !has_speed);
                if is_needed {
                    return Err(TableError::Empty {
                        row: row.number,
                        column,
                    });
                }
                continue;
            }
            values.set(column, read_cell(cell, row.number, column, place.scale)?);
            separators[position].note(row.number, cell);
        }
        Ok(values)
    }
}

/// Text to the right of the table is a remark. A number there means that the row is split wrongly.
fn refuse_extra_cells(row: &Row, width: usize, by_commas: bool) -> Result<(), TableError> {
    for (index, cell) in row.filled() {
        if index >= width && (by_commas || numbers::parse(cell).is_some()) {
            return Err(TableError::ExtraCells { row: row.number });
        }
    }
    Ok(())
}

fn read_cell(cell: &str, row: usize, column: Column, scale: f64) -> Result<f64, TableError> {
    let Some(number) = numbers::parse(cell) else {
        return Err(TableError::NotANumber {
            row,
            column,
            cell: cell.into(),
        });
    };
    let value = if scale == 1.0 {
        number
    } else {
        round_significant(number * scale, 12)
    };
    let field = column.field();
    // The calibration knows the cut, and can say what such a column holds.
    let may_be_a_deviation = column == Column::Diameter && value.abs() < 1.0;
    if !field.allows(value) && !may_be_a_deviation {
        return Err(TableError::OutOfRange {
            row,
            column,
            cell: cell.into(),
            field: Box::new(field),
        });
    }
    Ok(value)
}
