//! A table as data. Rows are made on demand, so a long one costs nothing until it is shown.

use std::sync::Arc;

use crate::mechanics::units::Unit;
use crate::text::Text;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    /// With this many decimals.
    Fixed(f64, usize),
    /// With five significant digits.
    Number(f64),
}

impl Cell {
    pub const EMPTY: Self = Self::Text(String::new());

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Text(_) => None,
            Self::Fixed(value, _) | Self::Number(value) => Some(*value),
        }
    }

    /// A metric value of this unit, in the user's.
    pub fn in_unit(self, unit: Unit, text: Text) -> Self {
        match self {
            Self::Text(_) => self,
            Self::Fixed(value, decimals) => Self::Fixed(
                text.converted(value, unit),
                text.decimals(decimals, unit) + usize::from(text.inches && unit == Unit::Feed),
            ),
            Self::Number(value) => Self::Number(text.converted(value, unit)),
        }
    }

    pub fn shown(&self, text: Text) -> String {
        match self {
            Self::Text(words) => words.clone(),
            Self::Fixed(value, decimals) => text.fixed(*value, *decimals),
            Self::Number(value) => text.significant(*value, 5),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Table {
    pub title: String,
    pub headers: Vec<String>,
    /// How many there are.
    pub rows: usize,
    /// Comes first in a workbook, and is the one table that a CSV file holds.
    pub is_main: bool,
    row: Arc<dyn Fn(usize) -> Vec<Cell> + Send + Sync>,
}

impl Table {
    pub fn lazy(
        title: String,
        headers: Vec<String>,
        rows: usize,
        row: impl Fn(usize) -> Vec<Cell> + Send + Sync + 'static,
    ) -> Self {
        Self {
            title,
            headers,
            rows,
            is_main: false,
            row: Arc::new(row),
        }
    }

    pub fn new(title: String, headers: Vec<String>, rows: Vec<Vec<Cell>>) -> Self {
        Self::lazy(title, headers, rows.len(), move |i| rows[i].clone())
    }

    /// A row for each name, metric value and unit. `title` is the key of a message.
    pub fn of_figures(
        title: &str,
        figures: impl IntoIterator<Item = (String, f64, Unit)>,
        text: Text,
    ) -> Self {
        let headers = vec![
            text.get("column-quantity"),
            text.get("column-value"),
            text.get("column-unit"),
        ];
        let mut rows = Vec::new();
        for (name, value, unit) in figures {
            rows.push(vec![
                Cell::Text(name),
                Cell::Number(value).in_unit(unit, text),
                Cell::Text(text.unit(unit)),
            ]);
        }
        Self::new(text.get(title), headers, rows)
    }

    /// For metric rows under headers in the user's units. `units` are those of the first columns.
    pub fn in_units(self, units: impl IntoIterator<Item = Unit>, text: Text) -> Self {
        let units: Vec<Unit> = units.into_iter().collect();
        let metric = self.row;
        let row = move |index| {
            let units = units.iter().copied().chain(std::iter::repeat(Unit::None));
            metric(index)
                .into_iter()
                .zip(units)
                .map(|(cell, unit)| cell.in_unit(unit, text))
                .collect()
        };
        Self {
            row: Arc::new(row),
            ..self
        }
    }

    pub fn main(self) -> Self {
        Self {
            is_main: true,
            ..self
        }
    }

    pub fn row(&self, index: usize) -> Vec<Cell> {
        (self.row)(index)
    }

    pub fn all_rows(&self) -> impl Iterator<Item = Vec<Cell>> {
        (0..self.rows).map(|index| self.row(index))
    }

    /// At most about `most` evenly picked rows, with the last; the title says so.
    pub fn thinned(self, most: usize, text: Text) -> Self {
        let stride = self.rows.div_ceil(most);
        if stride <= 1 {
            return self;
        }
        let title = text.with(
            "table-thinned",
            &[("title", &self.title), ("stride", &stride.to_string())],
        );
        let last = self.rows - 1;
        let mut rows: Vec<Vec<Cell>> = (0..last)
            .step_by(stride)
            .map(|index| self.row(index))
            .collect();
        rows.push(self.row(last));
        let mut thinned = Self::new(title, self.headers, rows);
        thinned.is_main = self.is_main;
        thinned
    }
}
