//! The sheets of an xlsx, xls or ods file.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{Data, Dimensions, Ods, Reader, SheetVisible, Xls, Xlsx};

use super::error::TableError;
use super::grid::{DATE_CELL, ERROR_CELL, MOST_COLUMNS, Row, Sheet};
use crate::files::error::FileError;

/// An xlsx or ods file is a zip; unpacked it may not be larger than this.
const UNPACKED_MIB: u64 = 200;
const MOST_XML_NODES: u32 = 2_000_000;
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const XLS_SIGNATURE: &[u8] = &[0xd0, 0xcf, 0x11, 0xe0];

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(XLS_SIGNATURE)
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, FileError> {
    let mut cells = Cells::default();
    if bytes.starts_with(XLS_SIGNATURE) {
        let mut book = Xls::new(Cursor::new(bytes)).map_err(damaged)?;
        let merged =
            |book: &Xls<_>, name: &str| book.merge_cells_by_sheet_name(name).unwrap_or_default();
        let mut sheets = whole_sheets(&mut book, merged, &mut cells)?;
        // The reader of this format does not say which rows are hidden.
        for sheet in &mut sheets {
            sheet.may_hide_rows = true;
        }
        return Ok(sheets);
    }
    check_unpacked_size(bytes)?;
    // Only an ods file has this entry.
    let Some(content) = zip_entry(bytes, "content.xml") else {
        return xlsx_sheets(bytes, &mut cells);
    };
    let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = whole_sheets(&mut book, |_, _| Vec::new(), &mut cells)?;
    for sheet in &mut sheets {
        sheet.may_hide_rows = content.contains("table:visibility=");
    }
    Ok(sheets)
}

fn damaged<E>(_: E) -> FileError {
    TableError::NotATable.into()
}

/// The cells of one sheet after another, within one limit on their size.
#[derive(Default)]
struct Cells {
    rows: BTreeMap<u32, Vec<String>>,
    bytes_held: usize,
}

impl Cells {
    fn set(&mut self, (row, column): (u32, u32), value: String) -> Result<(), FileError> {
        let column = column as usize;
        let cells = self.rows.entry(row).or_default();
        let new_cells = (column.min(MOST_COLUMNS) + 1).saturating_sub(cells.len());
        self.bytes_held += value.len() + size_of::<String>() * new_cells.max(1);
        if self.bytes_held as u64 > UNPACKED_MIB << 20 {
            return Err(FileError::TooLarge {
                mebibytes: UNPACKED_MIB,
            });
        }
        if column < MOST_COLUMNS {
            cells.resize(cells.len() + new_cells, String::new());
            cells[column] = value;
        }
        Ok(())
    }

    /// The sheet of the cells set so far, with each merged value in the cells that it covers.
    fn finish(
        &mut self,
        about: &calamine::Sheet,
        merged: &[Dimensions],
    ) -> Result<Sheet, FileError> {
        for &Dimensions {
            start: (top, left),
            end: (bottom, right),
        } in merged
        {
            let first = self
                .rows
                .get(&top)
                .and_then(|cells| cells.get(left as usize));
            let Some(value) = first
                .filter(|value| !value.is_empty() && top <= bottom)
                .cloned()
            else {
                continue;
            };
            let rows: Vec<u32> = self.rows.range(top..=bottom).map(|(row, _)| *row).collect();
            // A number across several columns was still measured once.
            let last = if super::cell::number(&value).is_some() {
                left
            } else {
                right.min(MOST_COLUMNS as u32)
            };
            for row in rows {
                for column in left..=last {
                    self.set((row, column), value.clone())?;
                }
            }
        }
        let rows = std::mem::take(&mut self.rows)
            .into_iter()
            .map(|(index, cells)| Row::new(index as usize + 1, cells.iter().map(String::as_str)));
        Ok(Sheet {
            name: about.name.clone(),
            is_hidden: about.visible != SheetVisible::Visible,
            rows: rows.filter(|row| !row.is_blank()).collect(),
            ..Sheet::default()
        })
    }
}

/// For the formats whose sheets are read whole.
fn whole_sheets<'a, Book: Reader<Cursor<&'a [u8]>>>(
    book: &mut Book,
    merged: impl Fn(&Book, &str) -> Vec<Dimensions>,
    cells: &mut Cells,
) -> Result<Vec<Sheet>, FileError> {
    let mut sheets = Vec::new();
    for about in book.sheets_metadata().to_vec() {
        let Ok(range) = book.worksheet_range(&about.name) else {
            continue;
        };
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            if let Some(value) = cell_text(value) {
                cells.set((top + row as u32, left + column as u32), value)?;
            }
        }
        sheets.push(cells.finish(&about, &merged(book, &about.name))?);
    }
    Ok(sheets)
}

/// A cell at a time, as one far corner would make a whole sheet huge.
fn xlsx_sheets(bytes: &[u8], cells: &mut Cells) -> Result<Vec<Sheet>, FileError> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for about in book.sheets_metadata().to_vec() {
        // A sheet that holds a chart has no cells to read.
        let Ok(mut reader) = book.worksheet_cells_reader(&about.name) else {
            continue;
        };
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            if let Some(value) = cell_text(&cell.get_value().clone().into()) {
                cells.set(cell.get_position(), value)?;
            }
        }
        drop(reader);
        let merged = book
            .merge_cells_by_sheet_name(&about.name)
            .map_err(damaged)?;
        let mut sheet = cells.finish(&about, &merged)?;
        match hidden_rows(bytes, &about.name) {
            Some(hidden) => {
                let out_of_sight = sheet
                    .rows
                    .extract_if(.., |row| hidden.binary_search(&row.number).is_ok());
                sheet.hidden_rows = out_of_sight.map(|row| row.number).collect();
            }
            None => sheet.may_hide_rows = true,
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn zip_entry(bytes: &[u8], path: &str) -> Option<String> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    std::io::read_to_string(archive.by_name(path).ok()?).ok()
}

/// The numbers of a sheet's hidden rows, in rising order, or `None` if they cannot be found out.
/// calamine does not give them, so they are read from the XML.
fn hidden_rows(bytes: &[u8], sheet: &str) -> Option<Vec<usize>> {
    let attribute = |path: &str, (key, value): (&str, &str), wanted: &str| {
        let xml = zip_entry(bytes, path)?;
        let document = parse_xml(&xml)?;
        let node = document
            .descendants()
            .find(|node| node.attribute(key) == Some(value))?;
        let found = node
            .attributes()
            .find(|attribute| attribute.name() == wanted)?;
        Some(found.value().to_owned())
    };
    let id = attribute("xl/workbook.xml", ("name", sheet), "id")?;
    let target = attribute("xl/_rels/workbook.xml.rels", ("Id", &id), "Target")?;
    let path = target
        .strip_prefix('/')
        .map_or(format!("xl/{target}"), String::from);
    let xml = zip_entry(bytes, &path)?;
    if !xml.contains("hidden=\"1") && !xml.contains("hidden=\"true") {
        return Some(Vec::new());
    }
    let document = parse_xml(&xml)?;
    let is_hidden = |node: &roxmltree::Node| {
        node.has_tag_name("row") && matches!(node.attribute("hidden"), Some("1" | "true"))
    };
    let mut rows: Vec<usize> = document
        .descendants()
        .filter(is_hidden)
        .map(|row| row.attribute("r")?.parse().ok())
        .collect::<Option<_>>()?;
    rows.sort_unstable();
    Some(rows)
}

fn parse_xml(xml: &str) -> Option<roxmltree::Document<'_>> {
    let options = roxmltree::ParsingOptions {
        nodes_limit: MOST_XML_NODES,
        ..Default::default()
    };
    roxmltree::Document::parse_with_options(xml, options).ok()
}

/// The sizes that a zip states may be false, so they are measured.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), FileError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = UNPACKED_MIB << 20;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let size =
            std::io::copy(&mut entry.take(room + 1), &mut std::io::sink()).map_err(damaged)?;
        if size > room {
            return Err(FileError::TooLarge {
                mebibytes: UNPACKED_MIB,
            });
        }
        room -= size;
    }
    Ok(())
}

fn cell_text(value: &Data) -> Option<String> {
    match value {
        Data::Empty => None,
        Data::Int(value) => Some(value.to_string()),
        // In this form no number can be mistaken for one with a thousands separator.
        Data::Float(value) => Some(format!("{value:e}")),
        Data::String(text) => Some(text.clone()),
        // Excel turns 1.5 into the 1st of May in some locales; the date's serial number must not
        // pass for a value.
        Data::DateTime(_) | Data::DateTimeIso(_) => Some(DATE_CELL.into()),
        _ => Some(ERROR_CELL.into()),
    }
}
