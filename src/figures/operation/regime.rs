//! The figures of a cut that an operation card lists: its sizes, feed, rpm and speed.

use crate::mechanics::numeric::extent;
use crate::mechanics::operation::route::{Clamping, Cut, CutKind, Stroke, Work};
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

pub(super) fn regimes(cut: &Cut, clamping: &Clamping) -> Vec<Regime> {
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

fn regime_of(strokes: &[Stroke], cut: &Cut, clamping: &Clamping) -> Regime {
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
        Work::Along(_) => along,
        Work::Across(across) => Regime {
            diameter: if cut.kind == CutKind::Groove {
                along.diameter
            } else {
                across.outer
            },
            length: across.travel,
            depth: if cut.kind == CutKind::Centre {
                across.outer / 2.0
            } else {
                across.bite
            },
            passes: across.tips.len(),
            ..along
        },
    }
}

/// The diameter of the metal that a stroke meets.
fn diameter_before(stroke: &Stroke, cut: &Cut, clamping: &Clamping) -> f64 {
    match &cut.work {
        Work::Across(across) => across.outer,
        Work::Along(along) => {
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

/// One figure, or the two ends of a range.
pub(super) fn figure_or_range(Range { min, max }: Range, unit: Unit, text: Text) -> String {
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
