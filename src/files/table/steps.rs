//! A part's steps, from a spreadsheet. Its sizes are words, so it has a reader of its own.

use super::columns::Column;
use super::error::TableError;
use super::grid::{self, LIMIT_MIB, Row, Sheet};
use super::import::Import;
use super::note::Note;
use super::workbook;
use crate::files::disk;
use crate::files::error::FileError;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::input_error::at_most;
use crate::mechanics::job::part::MAX_STEPS;
use crate::mechanics::job::step::says_bar;
use crate::mechanics::job::typed_part::TypedStep;
use crate::mechanics::shop::drawn_size::DrawnSize;
use crate::text::numbers;

/// The header is looked for in this many rows.
const TITLE_ROWS: usize = 20;
const MOST_WORDS_IN_A_SIZE: usize = 5;
/// Units of length that no table is read in, and the marks of inches.
const FEET: [&str; 6] = ["ft", "foot", "feet", "фут", "футы", "футах"];
const INCH_MARKS: [char; 3] = ['"', '″', '”'];

#[derive(Clone, Copy, Debug, PartialEq)]
enum StepColumn {
    Length,
    Size,
    Ra,
    Chamfer,
    SizeTo,
}

impl StepColumn {
    /// As the Part view has them.
    const ALL: [Self; 5] = [
        Self::Length,
        Self::Size,
        Self::Ra,
        Self::Chamfer,
        Self::SizeTo,
    ];

    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Length => &["l", "length", "длина", "ұзындық", "ұзындығы"],
            Self::Size => &[
                "d",
                "ø",
                "size",
                "diameter",
                "размер",
                "диаметр",
                "өлшем",
                "өлшемі",
            ],
            Self::Ra => &["ra", "roughness", "шероховатость"],
            Self::Chamfer => &["chamfer", "фаска"],
            Self::SizeTo => &["size_to", "cone", "конус"],
        }
    }

    fn field(self) -> Field {
        match self {
            Self::Length => field::STEP_LENGTH,
            Self::Size => field::STEP_SIZE,
            Self::Ra => field::STEP_RA,
            Self::Chamfer => field::CHAMFER,
            Self::SizeTo => field::STEP_SIZE_TO,
        }
    }

    /// Steps are read in mm and µm only.
    fn names_another_unit(self, header: &str) -> bool {
        let alike = if self == Self::Ra {
            Column::Ra
        } else {
            Column::Z
        };
        let is_another = |word: &String| {
            let is_a_length = [Column::Z, Column::Ra]
                .iter()
                .any(|column| column.unit_spelt(word).is_some());
            let is_own = alike.unit_spelt(word).is_some_and(|unit| unit.scale == 1.0);
            (is_a_length && !is_own) || FEET.contains(&word.as_str())
        };
        header.contains(INCH_MARKS) || header_words(header).iter().any(is_another)
    }

    fn of(header: &str) -> Option<Self> {
        let words = header_words(header);
        Self::ALL.into_iter().find(|meaning| {
            words
                .first()
                .is_some_and(|first| meaning.names().contains(&first.as_str()))
        })
    }
}

fn header_words(header: &str) -> Vec<String> {
    let words = header.split(|sign: char| !sign.is_alphanumeric() && !"_.".contains(sign));
    words
        .map(|word| word.trim_end_matches('.').to_lowercase())
        .filter(|word| !word.is_empty())
        .collect()
}

pub(crate) fn steps(bytes: &[u8]) -> Result<Import<TypedStep>, FileError> {
    disk::check_size(bytes, LIMIT_MIB)?;
    let sheet = sheet_of(bytes)?;
    let mut import = Import::empty();
    import.notes.extend(Note::of_hidden_rows(&sheet));
    let rows = sheet.rows;
    let (columns, body) = match rows.iter().take(TITLE_ROWS).position(is_header) {
        Some(header) => {
            import.skipped_rows = rows[..header].iter().map(|row| row.number).collect();
            (
                named_columns(&rows[header], &mut import)?,
                &rows[header + 1..],
            )
        }
        None => (columns_in_order(&rows, &mut import)?, &rows[..]),
    };
    at_most(body.len(), MAX_STEPS, "part.steps")?;
    for row in body {
        if row.filled().any(|(index, _)| index >= columns.len()) {
            return Err(TableError::ExtraCells { row: row.number }.into());
        }
        import.rows.push(step(row, &columns)?);
        import.numbers.push(row.number);
    }
    if import.rows.is_empty() {
        Err(TableError::NoRows.into())
    } else {
        Ok(import)
    }
}

fn sheet_of(bytes: &[u8]) -> Result<Sheet, FileError> {
    if workbook::is_workbook(bytes) {
        let mut sheets = workbook::sheets(bytes)?;
        sheets.retain(|sheet| !sheet.is_hidden && !sheet.rows.is_empty());
        if sheets.len() > 1 {
            sheets.retain(|sheet| sheet.rows.iter().take(TITLE_ROWS).any(is_header));
        }
        return if sheets.len() > 1 {
            Err(TableError::SeveralSheets.into())
        } else {
            Ok(sheets.pop().unwrap_or_default())
        };
    }
    let text = disk::decode(bytes);
    // A comma may be a decimal one, so it parts the cells only where a header shows that it does.
    let by_commas = grid::text_rows(&text, b',')
        .take(TITLE_ROWS)
        .any(|row| is_header(&row));
    let delimiter = b"\t;"
        .iter()
        .copied()
        .find(|sign| text.as_bytes().contains(sign))
        .unwrap_or(if by_commas { b',' } else { b' ' });
    let rows = grid::text_rows(&text, delimiter).take(100 * MAX_STEPS);
    let whole = |row: Row| {
        if delimiter == b' ' {
            with_sizes_whole(&row)
        } else {
            row
        }
    };
    Ok(Sheet {
        rows: rows.map(whole).collect(),
        ..Sheet::default()
    })
}

/// Blanks part the columns, but also a size from its fit, its deviations and its unit. A word that is
/// neither a plain figure nor a size of its own stays with the size before it.
fn with_sizes_whole(row: &Row) -> Row {
    let words: Vec<&str> = row.filled().map(|(_, word)| word).collect();
    let is_size = |words: &[&str]| DrawnSize::parse(&words.join(" ")).is_some();
    let is_a_tail =
        |word: &&&str| !word.starts_with(|c: char| c.is_ascii_digit()) && !is_size(&[word]);
    let mut cells = Vec::new();
    let mut rest = &words[..];
    while !rest.is_empty() {
        let tails = rest[1..]
            .iter()
            .take(MOST_WORDS_IN_A_SIZE)
            .take_while(is_a_tail)
            .count();
        let count = (2..=tails + 1)
            .rfind(|&count| is_size(&rest[..count]))
            .unwrap_or(1);
        cells.push(rest[..count].join(" "));
        rest = &rest[count..];
    }
    Row::new(row.number, cells.iter().map(String::as_str))
}

fn is_header(row: &Row) -> bool {
    [StepColumn::Length, StepColumn::Size].iter().all(|wanted| {
        row.filled()
            .any(|(_, cell)| StepColumn::of(cell) == Some(*wanted))
    })
}

fn named_columns(
    header: &Row,
    import: &mut Import<TypedStep>,
) -> Result<Vec<Option<StepColumn>>, TableError> {
    let mut columns = Vec::new();
    for index in 0..header.width() {
        let (cell, meaning) = (header.cell(index), StepColumn::of(header.cell(index)));
        if meaning.is_some() && columns.contains(&meaning) {
            return Err(TableError::StepColumns);
        }
        if meaning.is_some_and(|meaning| meaning.names_another_unit(cell)) {
            return Err(TableError::UnknownUnit {
                row: header.number,
                header: cell.into(),
            });
        }
        if meaning.is_none() && !cell.is_empty() {
            import.skipped_columns.push(cell.into());
        }
        columns.push(meaning);
    }
    Ok(columns)
}

/// With no header. A first column that counts the rows is passed over, and the sizes may come
/// before the lengths if some of them is plainly a size.
fn columns_in_order(
    rows: &[Row],
    import: &mut Import<TypedStep>,
) -> Result<Vec<Option<StepColumn>>, TableError> {
    let is_numbered = rows.len() > 1
        && rows
            .iter()
            .zip(1..)
            .all(|(row, number)| row.cell(0) == number.to_string());
    let first = usize::from(is_numbered);
    let has_words = |column: usize| {
        rows.iter()
            .any(|row| numbers::parse(row.cell(column)).is_none())
    };
    let mut columns = StepColumn::ALL.map(Some).to_vec();
    match (has_words(first), has_words(first + 1)) {
        (false, true) => {}
        (true, false) => columns.swap(0, 1),
        _ if rows.is_empty() => return Err(TableError::NoRows),
        // Two columns of plain numbers could be either way round.
        _ => return Err(TableError::StepColumns),
    }
    if is_numbered {
        import.skipped_columns.push("1".into());
        columns.insert(0, None);
    }
    Ok(columns)
}

fn step(row: &Row, columns: &[Option<StepColumn>]) -> Result<TypedStep, TableError> {
    let cell = |meaning: StepColumn| {
        let cell = row.cell(columns.iter().position(|column| *column == Some(meaning))?);
        (!["", "-", "–", "—"].contains(&cell)).then_some(cell)
    };
    let refused = |meaning: StepColumn| TableError::BadStep {
        row: row.number,
        cell: cell(meaning).unwrap_or_default().into(),
        field: Box::new(meaning.field()),
    };
    let number = |meaning: StepColumn| {
        let Some(cell) = cell(meaning) else {
            return Ok(None);
        };
        let figure = match meaning {
            StepColumn::Ra => cell.trim_start_matches("Ra"),
            StepColumn::Chamfer => cell
                .trim_end_matches('°')
                .strip_suffix("45")
                .and_then(|rest| rest.trim_end().strip_suffix(['x', 'х', '×', '*']))
                .unwrap_or(cell),
            _ => cell,
        };
        // A figure with a sign is a size's deviation that has strayed into this column.
        numbers::parse(figure)
            .filter(|_| !figure.trim_start().starts_with('+'))
            .filter(|value| meaning.field().allows(*value))
            .map(Some)
            .ok_or_else(|| refused(meaning))
    };
    let size = |meaning: StepColumn| match cell(meaning) {
        Some(size) if !says_bar(size) && DrawnSize::parse(size).is_none() => Err(refused(meaning)),
        size => Ok(size.map(String::from)),
    };
    Ok(TypedStep {
        length: number(StepColumn::Length)?.ok_or_else(|| refused(StepColumn::Length))?,
        size: size(StepColumn::Size)?.ok_or_else(|| refused(StepColumn::Size))?,
        size_to: size(StepColumn::SizeTo)?,
        ra: number(StepColumn::Ra)?,
        chamfer: number(StepColumn::Chamfer)?,
        ..TypedStep::default()
    })
}
