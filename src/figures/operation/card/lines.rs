//! The lines of the card: each set-up, each cut with its tool and figures, and then the remarks.

use crate::figures::card::concerns_the_turner;
use crate::figures::operation::process::process_in_a_line;
use crate::figures::operation::regime::{Regime, figure_or_range};
use crate::figures::operation::report::beside_the_headline;
use crate::figures::operation::words::{LineWords, route_words};
use crate::figures::table::Cell;
use crate::mechanics::numeric::round_to;
use crate::mechanics::operation::checked::CheckedRoute;
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// What a line holds, which the form shows by a letter before its number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mark {
    /// What to do.
    Order,
    Tooling,
    /// The figures of a cut.
    Regime,
    /// Anything else. It has no letter.
    Note,
}

impl Mark {
    pub fn letter(self, text: Text) -> String {
        if self == Self::Note {
            String::new()
        } else {
            text.variant("mark", self)
        }
    }
}

pub(super) struct CardRow {
    pub mark: Mark,
    pub words: String,
    /// One for each of the columns, on a regime's line.
    pub figures: Vec<Cell>,
    /// A set-up's heading is bold.
    pub bold: bool,
}

impl CardRow {
    pub fn of(mark: Mark, words: String) -> Self {
        Self {
            mark,
            words,
            figures: Vec::new(),
            bold: false,
        }
    }
}

pub(super) fn of_route(operation: &Operation, route: &CheckedRoute, text: Text) -> Vec<CardRow> {
    let heading = |mark, words| CardRow {
        bold: true,
        ..CardRow::of(mark, words)
    };
    let mut lines = vec![CardRow::of(Mark::Note, process_in_a_line(operation, text))];
    for words in route_words(operation, route, text) {
        lines.extend(words.begins.map(|words| heading(Mark::Note, words)));
        lines.push(heading(
            Mark::Order,
            format!("{}. {}", words.heading, words.order),
        ));
        let mut in_use = None;
        for words in words.lines {
            let is_another_tool = words.cutter.is_some() && words.cutter != in_use;
            in_use = words.cutter.or(in_use);
            lines.extend(of_line(words, is_another_tool, text));
        }
    }
    let for_the_shop = beside_the_headline(operation).filter(|finding| match &finding.remark {
        Remark::OfACut(finding) => concerns_the_turner(finding),
        _ => true,
    });
    for notice in text.notices(for_the_shop) {
        lines.push(CardRow::of(Mark::Note, notice.with_sign()));
    }
    let caution = format!(
        "{} {}",
        text.get("route-measured-from"),
        text.get("gost-caution")
    );
    lines.push(CardRow::of(Mark::Note, caution));
    lines
}

fn of_line(words: LineWords, is_another_tool: bool, text: Text) -> Vec<CardRow> {
    let mut order = vec![format!("{}. {}", words.number, words.order)];
    order.extend(words.notes);
    let mut lines = vec![CardRow::of(Mark::Order, order.join(" "))];
    if is_another_tool {
        lines.push(CardRow::of(Mark::Tooling, words.tool));
    }
    for regime in &words.regimes {
        let place = if words.regimes.len() > 1 {
            text.with(
                "route-between",
                &[
                    ("from", &text.position(regime.span.min)),
                    ("to", &text.position(regime.span.max)),
                ],
            )
        } else {
            String::new()
        };
        lines.push(CardRow {
            figures: figures(regime, words.cutter.unwrap_or_default(), text),
            ..CardRow::of(Mark::Regime, place)
        });
    }
    lines
}

/// What stands above the `figures`, in their order.
pub(super) fn column_names(text: Text) -> Vec<String> {
    // The form takes metric units for granted.
    let named = |symbol: &str, unit: Unit| -> String {
        if text.inches {
            text.heading(symbol, unit)
        } else {
            symbol.into()
        }
    };
    vec![
        text.get("gost-tool"),
        text.get("gost-diameter"),
        named("L", Unit::Mm),
        named("t", Unit::Mm),
        "i".into(),
        named("S", Unit::Feed),
        "n".into(),
        named("V", Unit::Speed),
    ]
}

fn figures(regime: &Regime, cutter: usize, text: Text) -> Vec<Cell> {
    let one_or_range = |range: Range, unit: Unit| {
        if range.min == range.max {
            Cell::Number(range.min).in_unit(unit, text)
        } else {
            Cell::Text(figure_or_range(range, unit, text))
        }
    };
    let more_decimals = if text.inches { 2 } else { 0 };
    let length = |mm: f64, decimals: i32| {
        let shown = text.converted(mm, Unit::Mm);
        Cell::Number(round_to(shown, decimals + more_decimals))
    };
    vec![
        Cell::Number((cutter + 1) as f64),
        length(regime.diameter, 2),
        length(regime.length, 1),
        length(regime.depth, 2),
        Cell::Number(regime.passes as f64),
        one_or_range(regime.feeds, Unit::Feed),
        one_or_range(regime.rpms, Unit::Rpm),
        Cell::Number(text.converted(regime.speed, Unit::Speed).round()),
    ]
}
