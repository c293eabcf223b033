//! The reader of imported tables: text, pasted cells, xlsx, xls and ods.
//!
//! A [`Survey`] finds the tables in a file and gives each column a meaning. Then every row is read,
//! refused by its number, or listed as passed over.
//!
//! The way of a file: `workbook`, or `delimiter` and `grid`, give rows of cells. `blocks` finds the
//! headers, `heading` reads each by its `words`, `stated` and `remarks` add what the titles say, and
//! `settle` checks that against the numbers. The user may then `assign` other meanings. `usable`
//! refuses meanings that will not do, `summaries` leaves out means and totals, `values` reads the
//! cells, and `rows` makes readings or samples of them. A part's `steps` have a reader of their own.

mod assign;
mod blocks;
mod cell;
mod columns;
mod delimiter;
mod error;
mod grid;
mod heading;
mod import;
mod note;
mod remarks;
mod rows;
mod separators;
mod settle;
mod stated;
mod steps;
mod summaries;
mod survey;
mod usable;
mod values;
mod words;
mod workbook;

#[cfg(test)]
pub(crate) use columns::Column;
pub(crate) use columns::Kind;
pub(crate) use error::TableError;
pub(crate) use grid::LIMIT_MIB;
pub(crate) use import::Import;
pub(crate) use steps::steps;
pub(crate) use survey::Survey;
#[cfg(feature = "gui")]
pub(crate) use {blocks::Heading, heading::UnitOf, survey::Layout};
