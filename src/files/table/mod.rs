//! One reader for every imported table: CSV, TSV, pasted text and xlsx.
//!
//! A row is either read or refused by its number. What is passed over (a title, a comment, another column) is listed.

mod columns;
mod grid;

use crate::files::disk;
use crate::files::error::FileError;
use crate::mechanics::job::field::Field;
use crate::mechanics::job::measured::{Reading, Sample};
use crate::mechanics::numeric::round_significant;
use crate::text::{Text, brief, numbers};
pub(crate) use columns::Column;
use columns::Header;
use grid::Row;

pub(crate) const LIMIT_MIB: u64 = 20;
/// The header is looked for in this many rows.
const TITLE_ROWS: usize = 50;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TableError {
    NotATable,
    NoHeader(Vec<Column>),
    SeveralSheets,
    NoRows,
    Twice { row: usize, column: Column },
    UnknownUnit { row: usize, header: String },
    DataAboveHeader { row: usize },
    ExtraCells { row: usize },
    Empty { row: usize, column: Column },
    NotANumber { row: usize, column: Column, cell: String },
    Ambiguous { row: usize, column: Column, cell: String },
    OutOfRange { row: usize, column: Column, cell: String, field: Box<Field> },
}

impl TableError {
    pub fn describe(&self, text: Text) -> String {
        let at = |key: &str, row: &usize, column: Option<&Column>, cell: &str| {
            text.with(
                key,
                &[("row", &row.to_string()), ("column", column.map_or("", |c| c.name())), ("cell", &brief(cell))],
            )
        };
        match self {
            Self::NotATable => text.get("import-not-a-table"),
            Self::NoHeader(columns) => text.with(
                "import-no-header",
                &[("columns", &columns.iter().map(|c| c.name()).collect::<Vec<_>>().join(", "))],
            ),
            Self::SeveralSheets => text.get("import-several-sheets"),
            Self::NoRows => text.get("import-no-rows"),
            Self::Twice { row, column } => at("import-twice", row, Some(column), ""),
            Self::UnknownUnit { row, header } => at("import-unknown-unit", row, None, header),
            Self::DataAboveHeader { row } => at("import-data-above", row, None, ""),
            Self::ExtraCells { row } => at("import-extra-cells", row, None, ""),
            Self::Empty { row, column } => at("import-empty", row, Some(column), ""),
            Self::NotANumber { row, column, cell } => at("import-not-a-number", row, Some(column), cell),
            Self::Ambiguous { row, column, cell } => at("import-ambiguous", row, Some(column), cell),
            Self::OutOfRange { row, column, cell, field } => {
                format!(
                    "{} {}",
                    at("import-out-of-range", row, Some(column), cell),
                    Text::new(text.language).allowed(field)
                )
            }
        }
    }
}

/// What was read, and what was passed over.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Import<T> {
    pub rows: Vec<T>,
    /// The number in the file of each row.
    pub numbers: Vec<usize>,
    pub skipped_rows: Vec<usize>,
    pub skipped_columns: Vec<String>,
}

impl<T> Import<T> {
    pub fn remarks(&self, text: Text) -> Vec<String> {
        let rows: Vec<String> = self.skipped_rows.iter().map(usize::to_string).collect();
        let lists = [("import-skipped-rows", &rows), ("import-skipped-columns", &self.skipped_columns)];
        lists
            .into_iter()
            .filter(|(_, list)| !list.is_empty())
            .map(|(key, list)| text.with(key, &[("list", &brief(&list.join("; ")))]))
            .collect()
    }
}

/// The columns of one kind of table; the first `required` of them must be there and be filled.
struct Layout<T> {
    columns: &'static [Column],
    required: usize,
    /// Whether bare numbers are taken for the columns in order. Only where the user then sees how they were read.
    headless: bool,
    build: fn(&[Option<f64>]) -> T,
}

pub(crate) fn readings(bytes: &[u8], headless: bool) -> Result<Import<Reading>, FileError> {
    let build = |v: &[Option<f64>]| Reading {
        z: v[0].unwrap_or_default(),
        diameter: v[1],
        depth: v[2],
        feed: v[3],
        speed: v[4],
    };
    Layout {
        columns: &[Column::Z, Column::Diameter, Column::Depth, Column::Feed, Column::Speed],
        required: 2,
        headless,
        build,
    }
    .read(bytes)
}

pub(crate) fn samples(bytes: &[u8], headless: bool) -> Result<Import<Sample>, FileError> {
    use Column::{Depth, Feed, ForceX, ForceY, ForceZ, Speed};
    let build = |v: &[Option<f64>]| {
        let [depth, feed, speed] = [0, 1, 2].map(|i| v[i].unwrap_or_default());
        Sample { depth, feed, speed, force_y: v[3], force_z: v[4], force_x: v[5] }
    };
    Layout { columns: &[Depth, Feed, Speed, ForceY, ForceZ, ForceX], required: 3, headless, build }.read(bytes)
}

pub(crate) fn roughness(bytes: &[u8]) -> Result<Import<f64>, FileError> {
    Layout { columns: &[Column::Ra], required: 1, headless: true, build: |v| v[0].unwrap_or_default() }.read(bytes)
}

impl<T> Layout<T> {
    /// How many of the columns a row names, if it names all the required ones.
    fn header_score(&self, row: &Row) -> Option<usize> {
        let named = |column: &&Column| {
            row.filled().take(100).any(|(_, cell)| !matches!(columns::recognise(cell, &[**column]), Header::Other))
        };
        let known = |(_, cell): &(usize, &str)| matches!(columns::recognise(cell, self.columns), Header::Known { .. });
        let score = self.columns[..self.required]
            .iter()
            .all(|column| named(&column))
            .then(|| row.filled().filter(known).count());
        score.filter(|score| *score > 0)
    }

    fn find_header(&self, rows: impl Iterator<Item = Row>) -> Option<(usize, usize)> {
        rows.take(TITLE_ROWS).find_map(|row| Some((self.header_score(&row)?, row.number)))
    }

    fn read(&self, bytes: &[u8]) -> Result<Import<T>, FileError> {
        disk::check_size(bytes, LIMIT_MIB)?;
        if bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
            return Err(TableError::NotATable.into());
        } else if bytes.starts_with(b"PK\x03\x04") {
            let sheets = grid::workbook(bytes)?;
            let mut headed =
                sheets.iter().filter_map(|rows| Some((rows, Some(self.find_header(rows.iter().cloned())?.1))));
            let (rows, header) = headed.next().or(sheets.first().map(|rows| (rows, None))).ok_or(TableError::NoRows)?;
            return match headed.next() {
                Some(_) => Err(TableError::SeveralSheets.into()),
                None => Ok(self.parse(rows.iter().cloned(), header, false)?),
            };
        }
        let text = disk::decode(bytes);
        // Of delimiters that show the header equally well, the earlier wins: a comma may be a decimal one.
        // A delimiter that is absent reads each line as one cell. Blanks are the last resort, since headers have them too.
        let present = b"\t;".iter().copied().filter(|d| text.as_bytes().contains(d));
        let headed = |d: u8| Some((self.find_header(grid::text_rows(&text, d))?, d));
        let best = present.clone().chain(*b"\t,|").rev().filter_map(headed).max_by_key(|((score, _), _)| *score);
        let (header, delimiter) = match best.or_else(|| headed(b' ')) {
            Some(((_, header), delimiter)) => (Some(header), delimiter),
            None => (None, present.min().unwrap_or(b' ')),
        };
        Ok(self.parse(grid::text_rows(&text, delimiter), header, delimiter == b',')?)
    }

    fn parse(
        &self,
        rows: impl Iterator<Item = Row>,
        header: Option<usize>,
        by_commas: bool,
    ) -> Result<Import<T>, TableError> {
        let mut import =
            Import { rows: Vec::new(), numbers: Vec::new(), skipped_rows: Vec::new(), skipped_columns: Vec::new() };
        let mut rows = rows.peekable();
        let is_numbers = |row: &Row| row.filled().all(|(_, cell)| numbers::parse(cell).is_some());
        // For each column, its place in a row and its scale.
        let mut places: Vec<Option<(usize, f64)>> = vec![None; self.columns.len()];
        let mut width = self.columns.len();
        if let Some(header) = header {
            while let Some(row) = rows.next_if(|row| row.number < header) {
                if is_numbers(&row) && row.filled().count() >= self.required {
                    return Err(TableError::DataAboveHeader { row: row.number });
                }
                import.skipped_rows.push(row.number);
            }
            let header = rows.next().ok_or(TableError::NoRows)?;
            width = header.filled().last().map_or(0, |(i, _)| i + 1);
            let units = rows.next_if(|row| {
                row.filled().all(|(_, cell)| {
                    self.columns.iter().any(|c| c.scale(cell).is_some()) && !cell.contains(char::is_numeric)
                })
            });
            self.place_columns(&header, units.as_ref(), &mut places, &mut import.skipped_columns)?;
        } else if self.headless && rows.peek().is_some_and(is_numbers) {
            places = (0..width).map(|i| Some((i, 1.0))).collect();
        }
        if places[..self.required].contains(&None) {
            return Err(TableError::NoHeader(self.columns[..self.required].to_vec()));
        }
        let mut separators = vec![Separators::default(); self.columns.len()];
        for row in rows {
            if row.filled().next().is_some_and(|(_, cell)| {
                cell.starts_with('#') && !cell.starts_with("#DATE") && !cell.starts_with("#ERROR")
            }) && row.filled().count() == 1
            {
                import.skipped_rows.push(row.number);
                continue;
            }
            // Text to the right of the table is a remark. A number there means that the row is split wrongly.
            if row.filled().any(|(i, cell)| i >= width && (by_commas || numbers::parse(cell).is_some())) {
                return Err(TableError::ExtraCells { row: row.number });
            }
            let value = |i: usize| {
                let (column, cell) = (self.columns[i], places[i].map_or("", |(place, _)| row.cell(place)));
                // A blank depth, feed or speed may mean "the job's" or "as above", so it is not guessed.
                if cell.is_empty() {
                    let needed = i < self.required
                        || (header.is_some() && places[i].is_some() && column.field() != Column::ForceY.field());
                    return if needed { Err(TableError::Empty { row: row.number, column }) } else { Ok(None) };
                }
                let number = numbers::parse(cell).ok_or_else(|| TableError::NotANumber {
                    row: row.number,
                    column,
                    cell: cell.into(),
                })?;
                separators[i].note(row.number, cell);
                let scale = places[i].map_or(1.0, |(_, scale)| scale);
                let value = if scale == 1.0 { number } else { round_significant(number * scale, 12) };
                match column.field().allows(value) {
                    true => Ok(Some(value)),
                    false => Err(TableError::OutOfRange {
                        row: row.number,
                        column,
                        cell: cell.into(),
                        field: Box::new(column.field()),
                    }),
                }
            };
            let values: Vec<Option<f64>> = (0..self.columns.len()).map(value).collect::<Result<_, _>>()?;
            import.rows.push((self.build)(&values));
            import.numbers.push(row.number);
        }
        let points = separators.iter().any(|s| s.decimal[0]);
        let commas = separators.iter().any(|s| s.decimal[1]);
        for (separators, &column) in separators.iter().zip(self.columns) {
            if let Some((row, cell)) = separators.doubt(column, [points, commas]) {
                return Err(TableError::Ambiguous { row, column, cell });
            }
        }
        if import.rows.is_empty() { Err(TableError::NoRows) } else { Ok(import) }
    }

    fn place_columns(
        &self,
        header: &Row,
        units: Option<&Row>,
        places: &mut [Option<(usize, f64)>],
        skipped: &mut Vec<String>,
    ) -> Result<(), TableError> {
        let mut doubtful = Vec::new();
        for (place, cell) in header.filled() {
            let mut known = columns::recognise(cell, self.columns);
            let unit = units.map_or("", |row| row.cell(place));
            if let Header::Known { column, scale } = known
                && scale == 1.0
            {
                known = column.scale(unit).map_or(Header::UnknownUnit, |scale| Header::Known { column, scale });
            }
            match known {
                Header::Known { column, scale } => {
                    let index = self.columns.iter().position(|c| *c == column).unwrap_or_default();
                    if places[index].replace((place, scale)).is_some() {
                        return Err(TableError::Twice { row: header.number, column });
                    }
                }
                Header::UnknownUnit => doubtful.push((cell, unit)),
                Header::Other => skipped.push(cell.into()),
            }
        }
        // "Speed, rpm" beside "Speed, m/min" is another column; alone, it is a speed that cannot be read.
        for (cell, unit) in doubtful {
            let mut missing = self.columns.iter().zip(&*places).filter(|(_, place)| place.is_none());
            if missing.any(|(column, _)| !matches!(columns::recognise(cell, &[*column]), Header::Other)) {
                return Err(TableError::UnknownUnit {
                    row: header.number,
                    header: format!("{cell} {unit}").trim().into(),
                });
            }
            skipped.push(cell.into());
        }
        Ok(())
    }
}

/// How a column uses the point and the comma, to catch one that groups thousands.
#[derive(Clone, Default)]
struct Separators {
    /// Seen where it can only be the decimal sign.
    decimal: [bool; 2],
    /// The first cell like `1,250`, where it could be either.
    either: [Option<(usize, String)>; 2],
    whole_tens: bool,
}

impl Separators {
    fn note(&mut self, row: usize, cell: &str) {
        self.whole_tens |= cell.len() >= 2 && cell.bytes().all(|b| b.is_ascii_digit());
        for (i, sign) in ['.', ','].into_iter().enumerate() {
            let Some((whole, fraction)) = cell.split_once(sign).filter(|_| !cell.contains('e')) else { continue };
            if fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') {
                self.either[i].get_or_insert_with(|| (row, cell.into()));
            } else {
                self.decimal[i] = true;
            }
        }
    }

    /// Only a Z or a force reaches thousands. `decimal` says which signs the whole table uses for fractions.
    fn doubt(&self, column: Column, decimal: [bool; 2]) -> Option<(usize, String)> {
        let large = column == Column::Z || column.field() == Column::ForceY.field();
        let doubtful = |&i: &usize| large && !decimal[i] && (decimal[1 - i] || self.whole_tens);
        (0..2).filter(doubtful).find_map(|i| self.either[i].clone())
    }
}
