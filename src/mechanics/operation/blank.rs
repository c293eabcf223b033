//! The metal that a route starts from: a cut length of bar, perhaps centred already, or the end of a
//! bar that the part is parted off.

use super::workpiece::Workpiece;
use crate::mechanics::job::end::End;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_route::{CutKind, SetUp};
use crate::mechanics::shop::lathe::Lathe;
use crate::mechanics::shop::range::Range;

// Rules of thumb, mm.
/// What facing takes off each end.
const FACING: f64 = 1.5;
/// How far the bar is turned past a part that will be parted off, and how far past it the jaws are.
pub(super) const RUN_OUT: f64 = 6.0;
pub(super) const JAWS_BEYOND: f64 = 10.0;
/// The length of the bar that is in the jaws.
const IN_THE_JAWS: f64 = 20.0;
/// What parting leaves on an end that is faced afterwards.
const FACING_AFTER_PARTING: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Blank {
    CutLength,
    /// Faced to length and centred in an earlier operation.
    Centred,
    Bar {
        /// The end of the drawing at which the bar goes on.
        end: End,
        /// From that end to the jaws, where they are furthest from it.
        to_the_jaws: f64,
        /// What parting leaves to be faced off.
        parting_leaves: f64,
    },
}

impl Blank {
    /// Held as near to the part as parting allows.
    pub fn bar(end: End, is_faced_later: bool) -> Self {
        Self::Bar {
            end,
            to_the_jaws: JAWS_BEYOND,
            parting_leaves: parting_leaves(is_faced_later),
        }
    }

    /// A route works from the bar if it parts off, or grips beyond the part's end, before the part is
    /// first turned round or put between centres. One that begins on a centre, and has no line to prepare
    /// an end, takes a centred blank.
    pub fn of(route: &[SetUp], part: &Part) -> Self {
        let has = |set_up: &SetUp, kind| set_up.cuts.iter().any(|line| line.kind == kind);
        let beyond_the_end = |set_up: &SetUp| {
            let held_to = set_up.held_to?;
            Some(-set_up.headstock_end.distance_to(held_to, part.length()))
        };
        let Some(end) = route.first().map(|first| first.headstock_end) else {
            return Self::CutLength;
        };
        let prepares_an_end =
            |set_up: &SetUp| has(set_up, CutKind::Face) || has(set_up, CutKind::Centre);
        if part.comes_centred
            || (route[0].scheme.has_tailstock() && !route.iter().any(prepares_an_end))
        {
            return Self::Centred;
        }
        let as_first_held = route
            .iter()
            .take_while(|set_up| set_up.headstock_end == end && set_up.scheme.has_chuck());
        let is_on_the_bar =
            |set_up: &SetUp| has(set_up, CutKind::PartOff) || beyond_the_end(set_up) > Some(0.0);
        if !as_first_held.clone().any(is_on_the_bar) {
            return Self::CutLength;
        }
        let is_faced_later = route
            .iter()
            .any(|set_up| set_up.headstock_end != end && has(set_up, CutKind::Face));
        Self::Bar {
            end,
            to_the_jaws: as_first_held
                .filter_map(beyond_the_end)
                .fold(JAWS_BEYOND, f64::max),
            parting_leaves: parting_leaves(is_faced_later),
        }
    }

    pub fn bar_end(self) -> Option<End> {
        match self {
            Self::CutLength | Self::Centred => None,
            Self::Bar { end, .. } => Some(end),
        }
    }

    /// The metal before the first cut.
    pub(super) fn workpiece(self, part: &Part) -> Workpiece {
        match self {
            Self::Centred => Workpiece::new(part, End::Left),
            Self::CutLength => {
                let mut workpiece = Workpiece::new(part, End::Left);
                workpiece.add_surplus(FACING, FACING);
                workpiece
            }
            Self::Bar {
                end, to_the_jaws, ..
            } => {
                let mut workpiece = Workpiece::new(part, end);
                workpiece.add_run_out(RUN_OUT);
                workpiece.add_surplus(to_the_jaws - RUN_OUT + IN_THE_JAWS, FACING);
                workpiece
            }
        }
    }

    /// Where that metal lies on the drawing.
    pub fn span(self, part: &Part) -> Range {
        let length = part.length();
        match self {
            Self::Centred => Range::of([0.0, length]),
            Self::CutLength => Range::of([-FACING, length + FACING]),
            Self::Bar {
                end, to_the_jaws, ..
            } => Range::of(
                [-to_the_jaws - IN_THE_JAWS, length + FACING].map(|at| end.distance_to(at, length)),
            ),
        }
    }

    /// The length of bar that one part takes. What the jaws hold of a long bar is the next part's.
    pub fn length(self, part: &Part, lathe: &Lathe) -> f64 {
        match self {
            Self::CutLength | Self::Centred => part.length() + 2.0 * FACING,
            Self::Bar { .. } if lathe.passes_bar(part.bar) => FACING + part.length() + RUN_OUT,
            Self::Bar { to_the_jaws, .. } => FACING + part.length() + to_the_jaws + IN_THE_JAWS,
        }
    }
}

fn parting_leaves(is_faced_later: bool) -> f64 {
    if is_faced_later {
        FACING_AFTER_PARTING
    } else {
        0.0
    }
}
