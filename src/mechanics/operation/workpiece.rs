//! The metal in the lathe, as short pieces that each know what they must become.

use crate::mechanics::job::end::End;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::numeric::{round_to, spaced};
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::pass::rests::SAME_DIAMETER;
use crate::mechanics::pass::simulation::{ForceLevel, Surface};
use crate::mechanics::shop::range::Range;
use std::sync::Arc;

/// A cone is computed as steps about this high, mm on the diameter.
const CONE_STEP: f64 = 1.0;
/// The most such steps on one cone, and on each mm of its length.
const MOST_CONE_STEPS: f64 = 24.0;
const MOST_CONE_STEPS_PER_MM: f64 = 5.0;
/// Far enough past a shoulder to be off it, mm.
const JUST_BEHIND: f64 = 1e-3;
/// A smaller rise of the diameter is no wall, mm.
const LOWEST_WALL: f64 = 0.01;
/// Diameters nearer than this are one, mm.
pub(super) const SAME_SIZE: f64 = 1e-6;

/// What the last cut left, at each level of the force.
#[derive(Clone, Debug, Default)]
pub(super) struct Surfaces {
    pub expected: Option<Arc<Surface>>,
    pub high: Option<Arc<Surface>>,
    pub low: Option<Arc<Surface>>,
}

impl Surfaces {
    /// With each error at the Z that its place now has.
    pub fn moved(&self, new_z: impl Fn(f64) -> f64) -> Self {
        let moved = |surface: &Option<Arc<Surface>>| {
            let surface = surface.as_deref()?;
            let mut errors: Vec<_> = surface
                .errors
                .iter()
                .map(|&(z, error)| (new_z(z), error))
                .collect();
            if errors[0].0 > errors[errors.len() - 1].0 {
                errors.reverse();
            }
            Some(Arc::new(Surface { errors, ..*surface }))
        };
        Self {
            expected: moved(&self.expected),
            high: moved(&self.high),
            low: moved(&self.low),
        }
    }

    pub fn at(&self, force: ForceLevel) -> Option<&Surface> {
        match force {
            ForceLevel::Expected => self.expected.as_deref(),
            ForceLevel::High => self.high.as_deref(),
            ForceLevel::Low => self.low.as_deref(),
        }
    }
}

/// What a cut leaves on a surface.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SurfaceResult {
    /// On the diameter, from the one that the cut aimed at.
    pub errors: Range,
    pub ra: f64,
}

/// The cut that left a piece as it is.
#[derive(Clone, Copy, Debug)]
pub(super) struct LastCut {
    /// The number of its line.
    pub line: usize,
    pub kind: CutKind,
    /// It cut the piece's own step to size, and was judged against that step's band and Ra.
    pub is_to_size: bool,
    pub result: SurfaceResult,
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub start: f64,
    pub end: f64,
    /// The nominal diameter as it now stands, at its middle.
    pub diameter: f64,
    /// `None` for surplus.
    pub step: Option<usize>,
    /// The diameter that it must end with, at its middle.
    pub target: f64,
    /// How the target grows for each mm away from the headstock.
    pub slope: f64,
    pub last_cut: Option<LastCut>,
    pub surfaces: Surfaces,
    /// The cuts along the axis that it has had, for the goal's limit on passes.
    pub passes: usize,
}

impl Piece {
    pub fn length(&self) -> f64 {
        self.end - self.start
    }

    pub fn middle(&self) -> f64 {
        (self.start + self.end) / 2.0
    }

    pub fn target_at(&self, position: f64) -> f64 {
        self.target + self.slope * (position - self.middle())
    }

    /// How far its target stands above that of its middle, at the larger end.
    pub fn rise(&self) -> f64 {
        self.slope.abs() * self.length() / 2.0
    }

    /// Its target at its larger end.
    pub fn largest_target(&self) -> f64 {
        self.target + self.rise()
    }

    /// The diameter that it now has at a position. A finished cone follows its slope.
    pub fn diameter_at(&self, position: f64) -> f64 {
        if self.is_cut_to_size() {
            self.diameter + self.slope * (position - self.middle())
        } else {
            self.diameter
        }
    }

    /// The greatest diameter that it now has.
    pub fn widest(&self) -> f64 {
        self.diameter_at(self.start).max(self.diameter_at(self.end))
    }

    /// As it now stands: a cone's pieces are cylinders until it is finished.
    pub fn is_cylinder(&self) -> bool {
        self.slope == 0.0 || !self.is_cut_to_size()
    }

    pub fn is_cut_to_size(&self) -> bool {
        self.last_cut.is_some_and(|cut| cut.is_to_size)
    }

    /// The diameters that are expected on it, with the errors of its last cut.
    pub fn comes_out(&self) -> Range {
        let errors = self
            .last_cut
            .map_or(Range::of([0.0]), |cut| cut.result.errors);
        Range::of([self.diameter + errors.min, self.diameter + errors.max])
    }

    /// Whether its nominal diameter has reached its target.
    pub fn is_done(&self) -> bool {
        self.is_cut_to_size() || (self.slope == 0.0 && self.diameter <= self.target + SAME_SIZE)
    }

    fn between(&self, start: f64, end: f64) -> Self {
        let middle = (start + end) / 2.0;
        Self {
            start,
            end,
            diameter: round_to(self.diameter_at(middle), 6),
            target: round_to(self.target_at(middle), 6),
            ..self.clone()
        }
    }
}

/// A stretch of the outline, for a sketch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub start: f64,
    pub end: f64,
    pub start_diameter: f64,
    pub end_diameter: f64,
    /// It has the size that leaves the lathe.
    pub is_done: bool,
}

/// A chamfer that has been cut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bevel {
    pub edge: f64,
    /// Where it runs out on the step.
    pub run_out: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Workpiece {
    /// From the headstock, without a gap.
    pub pieces: Vec<Piece>,
    pub bevels: Vec<Bevel>,
    /// The end of the drawing that is at the headstock.
    pub headstock: End,
    /// The length of the finished part.
    pub length: f64,
}

impl Workpiece {
    /// Raw bar of just the part's length.
    pub fn new(part: &Part, headstock: End) -> Self {
        let mut pieces = Vec::new();
        for (index, step) in part.steps.iter().enumerate() {
            let (left, right) = (step.aim_at(End::Left), step.aim_at(End::Right));
            let whole = Piece {
                step: Some(index),
                target: (left + right) / 2.0,
                slope: (right - left) / step.length(),
                ..surplus(step.start, step.end, part.bar)
            };
            let count = ((right - left).abs() / CONE_STEP)
                .ceil()
                .clamp(1.0, MOST_CONE_STEPS);
            let count = count.min((MOST_CONE_STEPS_PER_MM * step.length()).floor());
            let inner = spaced(step.start, step.end, count as usize)
                .skip(1)
                .map(|edge| {
                    if edge == step.end {
                        edge
                    } else {
                        round_to(edge, 1)
                    }
                });
            let mut start = step.start;
            for end in inner {
                pieces.push(whole.between(start, end));
                start = end;
            }
        }
        let mut workpiece = Self {
            pieces,
            bevels: Vec::new(),
            headstock: End::Left,
            length: part.length(),
        };
        workpiece.turn_to(headstock);
        workpiece
    }

    /// Adds bar that will be faced off, or that the jaws hold.
    pub fn add_surplus(&mut self, at_the_headstock: f64, at_the_far_end: f64) {
        let (start, bar) = (self.pieces[0].start, self.pieces[0].diameter);
        self.pieces
            .insert(0, surplus(start - at_the_headstock, start, bar));
        self.pieces
            .push(surplus(self.length, self.length + at_the_far_end, bar));
    }

    /// Carries the step at the headstock on past the part's end, to where it will be parted off.
    pub fn add_run_out(&mut self, length: f64) {
        let first = &self.pieces[0];
        let run_out = Piece {
            start: -length,
            end: 0.0,
            target: round_to(first.target_at(0.0), 6),
            slope: 0.0,
            ..first.clone()
        };
        self.pieces.insert(0, run_out);
    }

    /// Turns it end for end, unless this end is at the headstock already.
    pub fn turn_to(&mut self, headstock: End) {
        if headstock == self.headstock {
            return;
        }
        let mirrored = |position: f64| round_to(self.length - position, 6);
        self.pieces.reverse();
        for piece in &mut self.pieces {
            (piece.start, piece.end) = (mirrored(piece.end), mirrored(piece.start));
            piece.slope = -piece.slope;
        }
        for bevel in &mut self.bevels {
            *bevel = Bevel {
                edge: mirrored(bevel.edge),
                run_out: mirrored(bevel.run_out),
            };
        }
        self.headstock = headstock;
    }

    pub fn far_end(&self) -> &Piece {
        &self.pieces[self.pieces.len() - 1]
    }

    /// The piece that holds a position; on a shoulder, the one nearer the headstock.
    pub fn piece_at(&self, position: f64) -> &Piece {
        self.pieces
            .iter()
            .find(|piece| position <= piece.end + SAME_PLACE)
            .unwrap_or(self.far_end())
    }

    /// The piece that holds a position; on a shoulder, the one further from the headstock.
    pub fn piece_behind(&self, position: f64) -> &Piece {
        self.piece_at(position + JUST_BEHIND)
    }

    pub fn split_at(&mut self, position: f64) {
        let holds_it = |piece: &Piece| {
            piece.start + SAME_PLACE < position && position < piece.end - SAME_PLACE
        };
        if let Some(index) = self.pieces.iter().position(holds_it) {
            let whole = &self.pieces[index];
            let halves = [
                whole.between(whole.start, position),
                whole.between(position, whole.end),
            ];
            self.pieces.splice(index..=index, halves);
        }
    }

    /// The places in the list of the pieces that reach into a span.
    pub fn indices(&self, span: Range) -> std::ops::Range<usize> {
        let first = self
            .pieces
            .partition_point(|piece| piece.end <= span.min + SAME_PLACE);
        first
            ..self
                .pieces
                .partition_point(|piece| piece.start < span.max - SAME_PLACE)
                .max(first)
    }

    pub fn within(&self, span: Range) -> &[Piece] {
        &self.pieces[self.indices(span)]
    }

    pub fn within_mut(&mut self, span: Range) -> &mut [Piece] {
        let indices = self.indices(span);
        &mut self.pieces[indices]
    }

    /// With the run-out, for the step that has one.
    pub fn span_of_step(&self, step: usize) -> Option<Range> {
        let mut steps = self.pieces.chunk_by(|a, b| a.step == b.step);
        steps
            .find(|pieces| pieces[0].step == Some(step))
            .map(span_of)
    }

    /// The length of a span over its mean diameter.
    pub fn slenderness(&self, span: Range) -> f64 {
        let side_view =
            |piece: &Piece| piece.diameter * (piece.end.min(span.max) - piece.start.max(span.min));
        (span.max - span.min).powi(2) / self.within(span).iter().map(side_view).sum::<f64>()
    }

    /// Whether all of a span lies on metal of one diameter.
    pub fn is_one_cylinder(&self, span: Range) -> bool {
        let pieces = self.within(span);
        let (Some(first), Some(last)) = (pieces.first(), pieces.last()) else {
            return false;
        };
        let is_like_the_first = |piece: &Piece| {
            piece.is_cylinder() && (piece.diameter - first.diameter).abs() < SAME_DIAMETER
        };
        first.start <= span.min + SAME_PLACE
            && span.max - SAME_PLACE <= last.end
            && pieces.iter().all(is_like_the_first)
    }

    /// The nearest place behind a position where the metal must stand above a diameter.
    pub fn wall_behind(&self, position: f64, diameter: f64) -> f64 {
        let behind = self.within(Range {
            min: position,
            max: f64::INFINITY,
        });
        behind
            .iter()
            .find(|piece| piece.target_at(piece.start) > diameter + LOWEST_WALL)
            .map_or(f64::INFINITY, |piece| piece.start)
    }

    pub fn outline(&self) -> Vec<Stretch> {
        let is_one = |a: &Piece, b: &Piece| match (a.is_done(), b.is_done()) {
            (true, true) => {
                let is_level = (a.diameter_at(a.end) - b.diameter_at(b.start)).abs() < 1e-4;
                a.step == b.step && a.slope == b.slope && is_level
            }
            (false, false) => a.diameter == b.diameter,
            _ => false,
        };
        let stretch = |pieces: &[Piece]| {
            let (first, last) = (&pieces[0], &pieces[pieces.len() - 1]);
            Stretch {
                start: first.start,
                end: last.end,
                start_diameter: first.diameter_at(first.start),
                end_diameter: last.diameter_at(last.end),
                is_done: first.is_done() && first.step.is_some(),
            }
        };
        let mut outline: Vec<Stretch> = self.pieces.chunk_by(is_one).map(stretch).collect();
        for bevel in &self.bevels {
            cut_bevel(&mut outline, *bevel);
        }
        outline
    }
}

/// The part as it leaves the lathe, from its left end.
pub(crate) fn finished_outline(part: &Part) -> Vec<Stretch> {
    let mut workpiece = Workpiece::new(part, End::Left);
    for piece in &mut workpiece.pieces {
        piece.diameter = piece.target;
        piece.last_cut = Some(LastCut {
            line: 0,
            kind: CutKind::Finish,
            is_to_size: true,
            result: SurfaceResult {
                errors: Range::of([0.0]),
                ra: 0.0,
            },
        });
    }
    for chamfer in &part.chamfers {
        let edge = part.edge_of(chamfer);
        let inward = if chamfer.end == End::Left {
            chamfer.size
        } else {
            -chamfer.size
        };
        workpiece.bevels.push(Bevel {
            edge,
            run_out: edge + inward,
        });
    }
    workpiece.outline()
}

/// The span of pieces that follow each other.
pub(super) fn span_of(pieces: &[Piece]) -> Range {
    Range {
        min: pieces[0].start,
        max: pieces[pieces.len() - 1].end,
    }
}

fn surplus(start: f64, end: f64, bar: f64) -> Piece {
    Piece {
        start,
        end,
        diameter: bar,
        step: None,
        target: bar,
        slope: 0.0,
        last_cut: None,
        surfaces: Surfaces::default(),
        passes: 0,
    }
}

fn cut_bevel(outline: &mut Vec<Stretch>, Bevel { edge, run_out }: Bevel) {
    let Range { min, max } = Range::of([edge, run_out]);
    let holds_it =
        |stretch: &Stretch| stretch.start <= min + SAME_PLACE && max <= stretch.end + SAME_PLACE;
    let Some(index) = outline.iter().position(holds_it) else {
        return;
    };
    let whole = outline[index];
    let uncut = |at: f64| {
        whole.start_diameter
            + (whole.end_diameter - whole.start_diameter) * (at - whole.start)
                / (whole.end - whole.start)
    };
    let bevelled = |at: f64| uncut(at) - 2.0 * (at - run_out).abs();
    let part = |start: f64, end: f64, diameter: &dyn Fn(f64) -> f64| Stretch {
        start,
        end,
        start_diameter: diameter(start),
        end_diameter: diameter(end),
        ..whole
    };
    let parts = [
        part(whole.start, min, &uncut),
        part(min, max, &bevelled),
        part(max, whole.end, &uncut),
    ];
    outline.splice(
        index..=index,
        parts
            .into_iter()
            .filter(|part| part.end - part.start > SAME_PLACE),
    );
}
