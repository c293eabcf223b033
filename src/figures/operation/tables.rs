//! The sizes and the times of an operation.

use crate::figures::table::{Cell, Table};
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::checked::CheckedRoute;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// Each step's band, and what the lathe is expected to leave in it.
pub(crate) fn sizes(operation: &Operation, text: Text) -> Table {
    let headers = [
        "column-step",
        "column-drawn",
        "column-turned",
        "column-least",
        "column-greatest",
        "column-expected-least",
        "column-expected-greatest",
        "column-ra-allowed",
        "column-ra",
    ]
    .map(|key| text.get(key));
    let mut rows = Vec::new();
    for (index, step) in operation.part.steps.iter().enumerate() {
        let spec = step.turned.as_ref().unwrap_or(&step.drawn);
        let (limits, expected) = (spec.size.limits(), operation.expected(index));
        let fixed = |value: Option<f64>, decimals| {
            value.map_or(Cell::EMPTY, |value| Cell::Fixed(value, decimals))
        };
        rows.push(vec![
            Cell::Number((index + 1) as f64),
            Cell::Text(text.sizes(&step.drawn)),
            Cell::Text(
                step.turned
                    .as_ref()
                    .map_or(text.get("route-as-the-bar"), |turned| text.sizes(turned)),
            ),
            Cell::Fixed(limits.min, 3),
            Cell::Fixed(limits.max, 3),
            fixed(expected.map(|expected| expected.diameters.min), 3),
            fixed(expected.map(|expected| expected.diameters.max), 3),
            spec.ra.map_or(Cell::EMPTY, Cell::Number),
            fixed(expected.and_then(|expected| expected.ra), 1),
        ]);
    }
    let units = [
        [Unit::None; 3].as_slice(),
        &[Unit::Mm; 4],
        &[Unit::Micron; 2],
    ]
    .concat();
    Table::new(text.get("table-sizes"), headers.into(), rows).in_units(units, text)
}

pub(crate) fn times(operation: &Operation, route: &CheckedRoute, text: Text) -> Table {
    let mut times = vec![
        ("time-cutting", route.cutting),
        ("time-handling", route.handling),
        ("time-piece", route.piece_time()),
        ("time-preparation", operation.shop.handling.preparation),
    ];
    times.extend(
        operation
            .batch_time()
            .map(|minutes| ("time-batch", minutes)),
    );
    Table::of_figures(
        "table-times",
        times
            .into_iter()
            .map(|(key, minutes)| (text.get(key), round_to(minutes, 2), Unit::Minute)),
        text,
    )
}
