//! The reader of imported tables: CSV, TSV, pasted text and xlsx.
//!
//! A row is either read or refused by its number. What is passed over (a title, a comment, another
//! column) is listed.

mod columns;
mod error;
mod grid;
mod layout;
mod separators;
mod steps;

use layout::{Layout, Values};

use crate::files::error::FileError;
use crate::mechanics::job::measured::{Reading, Sample};
use crate::text::{Text, brief};

pub(crate) use columns::Column;
pub(crate) use error::TableError;
pub(crate) use steps::steps;

pub(crate) const LIMIT_MIB: u64 = 20;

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
    fn empty() -> Self {
        Self {
            rows: Vec::new(),
            numbers: Vec::new(),
            skipped_rows: Vec::new(),
            skipped_columns: Vec::new(),
        }
    }

    pub fn remarks(&self, text: Text) -> Vec<String> {
        let mut remarks = Vec::new();
        if !self.skipped_rows.is_empty() {
            let numbers: Vec<String> = self.skipped_rows.iter().map(usize::to_string).collect();
            let list = brief(&numbers.join("; "));
            remarks.push(text.with("import-skipped-rows", &[("list", &list)]));
        }
        if !self.skipped_columns.is_empty() {
            let list = brief(&self.skipped_columns.join("; "));
            remarks.push(text.with("import-skipped-columns", &[("list", &list)]));
        }
        remarks
    }
}

pub(crate) fn readings(bytes: &[u8], headless: bool) -> Result<Import<Reading>, FileError> {
    let layout = Layout {
        columns: &[
            Column::Z,
            Column::Diameter,
            Column::Depth,
            Column::Feed,
            Column::Rpm,
            Column::Speed,
        ],
        required: 2,
        headless,
        build: reading,
    };
    layout.read(bytes)
}

fn reading(values: &Values) -> Reading {
    Reading {
        z: values.z.unwrap_or_default(),
        diameter: values.diameter,
        depth: values.depth,
        feed: values.feed,
        speed: values.speed,
        // A table with both says one thing twice.
        rpm: values.rpm.filter(|_| values.speed.is_none()),
    }
}

pub(crate) fn samples(bytes: &[u8], headless: bool) -> Result<Import<Sample>, FileError> {
    let layout = Layout {
        columns: &[
            Column::Depth,
            Column::Feed,
            Column::Speed,
            Column::ForceY,
            Column::ForceZ,
            Column::ForceX,
        ],
        required: 3,
        headless,
        build: sample,
    };
    layout.read(bytes)
}

fn sample(values: &Values) -> Sample {
    Sample {
        depth: values.depth.unwrap_or_default(),
        feed: values.feed.unwrap_or_default(),
        speed: values.speed.unwrap_or_default(),
        force_y: values.force_y,
        force_z: values.force_z,
        force_x: values.force_x,
    }
}

pub(crate) fn roughness(bytes: &[u8]) -> Result<Import<f64>, FileError> {
    let layout = Layout {
        columns: &[Column::Ra],
        required: 1,
        headless: true,
        build: ra,
    };
    layout.read(bytes)
}

fn ra(values: &Values) -> f64 {
    values.ra.unwrap_or_default()
}
