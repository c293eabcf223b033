//! The figures of a cut that an operation card lists: its sizes, feed, rpm and speed.

use std::iter::repeat_n;
use std::sync::Arc;

use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::numeric::extent;
use crate::mechanics::operation::checked::{CheckedCut, Clamping, Stroke, Work};
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::shop::range::Range;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// More settings than this in one cut are a program's business, and are given as a range.
const MOST_SETTINGS: usize = 6;

/// A length of a cut that has one setting; or the whole of a cut that has too many to list.
pub(crate) struct Regime {
    /// From the far end.
    pub span: Range,
    pub diameter: f64,
    /// What the tool travels at its feed.
    pub length: f64,
    pub depth: f64,
    pub passes: usize,
    pub feeds: Range,
    pub rpms: Range,
    /// The greatest, m/min.
    pub speed: f64,
}

/// Of all the cuts of one line. Passes over one length at one setting are one regime, with the last
/// diameter and the greatest depth.
pub(super) fn regimes(cuts: &[Arc<CheckedCut>], clamping: &Clamping) -> Vec<Regime> {
    let mut all: Vec<Regime> = Vec::new();
    for next in cuts.iter().flat_map(|cut| regimes_of_cut(cut, clamping)) {
        match all.last_mut() {
            Some(last)
                if (last.span, last.feeds, last.rpms) == (next.span, next.feeds, next.rpms) =>
            {
                last.passes += next.passes;
                last.diameter = next.diameter;
                last.depth = last.depth.max(next.depth);
                last.speed = last.speed.max(next.speed);
            }
            _ => all.push(next),
        }
    }
    all
}

fn regimes_of_cut(cut: &CheckedCut, clamping: &Clamping) -> Vec<Regime> {
    let is_one_regime = |a: &Stroke, b: &Stroke| {
        a.feed == b.feed
            && a.rpm == b.rpm
            && (a.diameter == b.diameter || cut.kind == CutKind::Finish)
    };
    let lengths: Vec<&[Stroke]> = cut.strokes.chunk_by(is_one_regime).collect();
    if lengths.len() > MOST_SETTINGS {
        return vec![regime_of(&cut.strokes, cut, clamping)];
    }
    lengths
        .into_iter()
        .map(|strokes| regime_of(strokes, cut, clamping))
        .collect()
}

fn regime_of(strokes: &[Stroke], cut: &CheckedCut, clamping: &Clamping) -> Regime {
    let span = Range::of(
        strokes
            .iter()
            .flat_map(|stroke| [stroke.from, stroke.to])
            .map(|position| clamping.off_the_far_end(position)),
    );
    let outer = |stroke: &Stroke| diameter_before(stroke, cut, clamping);
    let greatest = |of: &dyn Fn(&Stroke) -> f64| extent(strokes.iter().map(of)).1;
    let along = Regime {
        span,
        diameter: greatest(&|stroke| stroke.diameter),
        length: span.max - span.min,
        depth: greatest(&|stroke| (outer(stroke) - stroke.diameter) / 2.0),
        passes: 1,
        feeds: Range::of(strokes.iter().map(|stroke| stroke.feed)),
        rpms: Range::of(strokes.iter().map(|stroke| stroke.rpm)),
        speed: greatest(&|stroke| speed_of(stroke.rpm, outer(stroke))),
    };
    match &cut.work {
        Work::Turning(_) => along,
        Work::Plunge(across) => Regime {
            diameter: if cut.kind == CutKind::Groove {
                along.diameter
            } else {
                across.outer
            },
            length: across.travel,
            depth: if cut.kind == CutKind::Centre {
                across.outer / 2.0
            } else {
                across.chip_width
            },
            passes: across.tips.len(),
            ..along
        },
    }
}

/// The diameter of the metal that a stroke meets.
fn diameter_before(stroke: &Stroke, cut: &CheckedCut, clamping: &Clamping) -> f64 {
    match &cut.work {
        Work::Plunge(across) => across.outer,
        Work::Turning(along) => {
            let stock = &along.turning.allowance.stock;
            let z = (stroke.from + stroke.to) / 2.0 - clamping.origin();
            stock
                .iter()
                .find(|section| section.contains(z))
                .unwrap_or(stock.far_end())
                .diameter
        }
    }
}

/// A line's feeds and speeds in words. Its passes are told apart only if their settings differ.
pub(super) fn settings(regimes: &[Regime], text: Text) -> String {
    // The words for each pass. A regime that begins before the last one ended is of another pass.
    let mut passes: Vec<String> = Vec::new();
    for pass in regimes.chunk_by(|a, b| b.span.min >= a.span.max) {
        let repeats: usize = pass.iter().map(|regime| regime.passes - 1).sum();
        passes.extend(repeat_n(settings_of_a_pass(pass, text), 1 + repeats));
    }
    if passes.iter().all(|pass| *pass == passes[0]) {
        return passes.pop().unwrap_or_default();
    }
    let mut sentences = Vec::new();
    let mut first = 1;
    for alike in passes.chunk_by(|a, b| a == b) {
        let numbers = match alike.len() {
            1 => first.to_string(),
            count => format!("{first}–{}", first + count - 1),
        };
        let values = [("numbers", &*numbers), ("settings", &*alike[0])];
        sentences.push(text.with("route-pass-numbers", &values));
        first += alike.len();
    }
    sentences.join(" ")
}

fn settings_of_a_pass(regimes: &[Regime], text: Text) -> String {
    let zones: Vec<&Regime> = regimes
        .chunk_by(|a, b| (a.feeds, a.rpms) == (b.feeds, b.rpms))
        .filter_map(<[Regime]>::last)
        .collect();
    let key = if zones.len() > 1 {
        "route-zone"
    } else {
        "route-setting"
    };
    let setting = |zone: &Regime| {
        let values = [
            ("rpm", &*figure_or_range(zone.rpms, Unit::Rpm, text)),
            ("feed", &*figure_or_range(zone.feeds, Unit::Feed, text)),
            ("to", &*text.position(zone.span.max)),
        ];
        text.with(key, &values)
    };
    zones.into_iter().map(setting).collect::<Vec<_>>().join(" ")
}

/// One figure, or the two ends of a range.
pub(crate) fn figure_or_range(Range { min, max }: Range, unit: Unit, text: Text) -> String {
    if min == max {
        text.figure(min, unit, 4)
    } else {
        format!(
            "{}…{}",
            text.figure(min, unit, 3),
            text.figure(max, unit, 3)
        )
    }
}
