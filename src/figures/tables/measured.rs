//! What was fitted to a trial cut or to dynamometer readings.

use super::labels::{symbol_headers, worded_headers};
use crate::figures::table::Cell::{self, Fixed};
use crate::figures::table::Table;
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::{ForceFit, LawFit};
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) fn calibration(fit: &Calibration, text: Text) -> Table {
    let headers = vec![
        text.get("column-quantity"),
        text.get("curve-before"),
        text.get("curve-after"),
        text.get("column-uncertainty"),
    ];
    let mut rows = Vec::new();
    for (field, fitted) in fit.values() {
        let decimals = if field.unit == Unit::None { 3 } else { 1 };
        let cell = |value: f64| Fixed(value, decimals).in_unit(field.unit, text);
        let uncertainty = match fitted.uncertainty {
            Some(uncertainty) => cell(uncertainty),
            None => Cell::Text(text.get("fit-not-determined")),
        };
        rows.push(vec![
            Cell::Text(text.heading(&text.label(&field), field.unit)),
            cell(fitted.prior),
            cell(fitted.value),
            uncertainty,
        ]);
    }
    rows.push(vec![
        Cell::Text(text.heading(&text.get("figure-residual"), Unit::Micron)),
        Fixed(1000.0 * fit.residual_before, 1).in_unit(Unit::Micron, text),
        Fixed(1000.0 * fit.residual, 1).in_unit(Unit::Micron, text),
        Cell::EMPTY,
    ]);
    Table::new(text.get("table-calibration"), headers, rows)
}

pub(crate) fn force_fit(fit: &ForceFit, text: Text) -> Table {
    let miss_columns = [
        ("column-scatter", Unit::Percent),
        ("column-worst", Unit::Percent),
    ];
    let range_columns = [("t", Unit::Mm), ("S", Unit::Feed), ("V", Unit::Speed)];
    let mut headers: Vec<String> = ["", "C_p", "x", "y", "n", "R²"].map(String::from).into();
    headers.extend(worded_headers(text, &miss_columns));
    headers.extend(symbol_headers(text, &range_columns));

    let mut rows = Vec::new();
    for component in Component::ALL {
        if let Some(law) = &fit.laws[component] {
            rows.push(law_row(component, law, fit.has_speed, text));
        }
    }
    Table::new(text.get("table-force-laws"), headers, rows)
}

fn law_row(component: Component, fit: &LawFit, has_speed: bool, text: Text) -> Vec<Cell> {
    let dash = || Cell::Text("—".into());
    let mut row = vec![Cell::Text(component.symbol().into()), Fixed(fit.law.c, 1)];
    let exponents = [fit.law.x, fit.law.y, fit.law.n];
    for (exponent, was_fitted) in exponents.into_iter().zip(fit.fitted) {
        if was_fitted {
            row.push(Fixed(exponent, 3));
        } else {
            row.push(dash());
        }
    }
    row.push(Fixed(fit.r_squared, 4));
    row.push(Fixed(fit.scatter, 1));
    row.push(Fixed(fit.worst, 1));
    let span = |range: Range, unit: Unit| {
        let least = text.figure(range.min, unit, 3);
        let greatest = text.figure(range.max, unit, 3);
        Cell::Text(format!("{least}…{greatest}"))
    };
    row.push(span(fit.range.depth, Unit::Mm));
    row.push(span(fit.range.feed, Unit::Feed));
    row.push(if has_speed {
        span(fit.range.speed, Unit::Speed)
    } else {
        dash()
    });
    row
}
