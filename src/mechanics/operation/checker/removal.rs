//! What a line asks for, as metal to come off the workpiece: its span, the diameters, and the passes.

use super::review::Review;
use super::state::Checker;
use crate::mechanics::job::end::End;
use crate::mechanics::job::field;
use crate::mechanics::job::surface::SurfaceSpec;
use crate::mechanics::job::turning::LEAST_METAL;
use crate::mechanics::job::typed_route::{CutKind, Line};
use crate::mechanics::numeric::{extent, round_to};
use crate::mechanics::operation::allowance::rough_diameter;
use crate::mechanics::operation::checked::Level;
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Outcome, Remark};
use crate::mechanics::operation::workpiece::{Piece, SAME_SIZE, span_of};
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::plan::layers::{LEAST_DEPTH, layer_count};
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::range::Range;

/// A size's aim is rounded to a micrometre, so its band is known no better, mm.
const ROUNDING: f64 = 0.001;

/// Metal to come off in one span.
#[derive(Clone, Debug)]
pub(super) struct Removal {
    pub kind: CutKind,
    pub step: Option<usize>,
    /// It takes its step to a diameter inside the band, which the cut must then hold.
    pub is_to_size: bool,
    /// It runs parallel to its step's cone, with more to come off.
    pub is_a_cones_layer: bool,
    /// It ends on the edges of pieces.
    pub span: Range,
    /// The diameter that each piece of the span is cut to.
    pub down_to: Vec<f64>,
}

/// The span that a line names, from the headstock. `None` if it names none.
pub(super) fn span_named(checker: &Checker, line: &Line) -> Option<Range> {
    let workpiece = &checker.workpiece;
    let position = |on_drawing: f64| {
        workpiece
            .headstock
            .distance_to(on_drawing, workpiece.length)
    };
    let of_step = line
        .step_index()
        .and_then(|step| workpiece.span_of_step(step));
    let to = line.to.map(position).or(of_step.map(|span| span.min))?;
    let from = line.from.map(position).or(of_step.map(|span| span.max));
    Some(Range::of([from.unwrap_or(workpiece.length), to]))
}

impl Removal {
    /// All that a turning or a grooving line takes off. Splits the workpiece where the line begins,
    /// ends or changes its diameter. `None` if no free metal lies in its span.
    pub fn of_line(checker: &mut Checker, line: &Line, review: &mut Review) -> Option<Self> {
        let clamping = checker.clamping();
        let mut span = span_named(checker, line)?;
        let workpiece = &mut checker.workpiece;
        // The tool comes from the air, so it takes what is still to be faced off as well.
        if span.max >= workpiece.length - SAME_PLACE {
            span.max = workpiece.far_end().end;
        }
        span.min = span
            .min
            .max(clamping.origin())
            .max(workpiece.pieces[0].start);
        if span.max - span.min <= 2.0 * SAME_PLACE {
            return None;
        }
        let stairs = line
            .stairs
            .iter()
            .map(|stair| clamping.on_drawing(stair.from));
        for position in stairs
            .filter(|at| span.contains(*at))
            .chain([span.min, span.max])
        {
            workpiece.split_at(position);
        }
        let span = span_of(workpiece.within(span));

        let is_for_a_step = line.kind.makes_a_size();
        let step = line
            .step_index()
            .or_else(|| main_step(checker, span, line.diameter).filter(|_| is_for_a_step));
        let typed = typed_diameter(checker, line, step, review);
        let pieces = checker.workpiece.within(span);
        let down_to = |piece: &Piece| {
            let on_the_way = line.stairs.iter().filter_map(|stair| {
                let from = clamping.on_drawing(stair.from);
                (from > piece.middle()).then_some((from, stair.diameter))
            });
            let stair = on_the_way.min_by(|(a, _), (b, _)| a.total_cmp(b));
            let of_the_step = || Some(usual_diameter(checker, line.kind, step?, piece));
            (stair
                .map(|(_, diameter)| diameter)
                .or(typed)
                .or_else(of_the_step))
            .unwrap_or(piece.diameter)
        };
        let down_to: Vec<f64> = pieces.iter().map(down_to).collect();
        // A groove has no dial to hold a size with, so it must aim at the middle of the band.
        let is_in_its_band = |(piece, diameter): (&Piece, &f64)| {
            let is_finish = line.kind == CutKind::Finish;
            let leeway = if is_finish {
                checker.leeway(piece)
            } else {
                0.0
            };
            let is_flat_on_a_cone = piece.slope != 0.0 && (typed.is_some() || !is_finish);
            (diameter - piece.target).abs() <= leeway + ROUNDING && !is_flat_on_a_cone
        };
        let mut own = pieces
            .iter()
            .zip(&down_to)
            .filter(|(piece, _)| piece.step == step)
            .peekable();
        let is_turned = step.is_some_and(|step| checker.part.steps[step].turned.is_some());
        let is_to_size =
            is_for_a_step && is_turned && own.peek().is_some() && own.all(is_in_its_band);
        Some(Self {
            kind: line.kind,
            step,
            is_to_size,
            is_a_cones_layer: false,
            span,
            down_to,
        })
    }

    /// Each piece of the span, with the diameter that it is cut to.
    pub fn pieces<'a>(&'a self, checker: &'a Checker) -> impl Iterator<Item = (&'a Piece, f64)> {
        let pieces = checker.workpiece.within(self.span);
        pieces.iter().zip(self.down_to.iter().copied())
    }

    /// The greatest depth of metal that it takes.
    pub fn deepest(&self, checker: &Checker) -> f64 {
        let depths = self
            .pieces(checker)
            .map(|(piece, down_to)| (piece.diameter - down_to) / 2.0);
        depths.fold(0.0, f64::max)
    }

    /// The size and the Ra that it must hold, if it cuts its step to size.
    pub fn spec<'a>(&self, checker: &Checker<'a>) -> Option<&'a SurfaceSpec> {
        let step = self.step.filter(|_| self.is_to_size)?;
        checker.part.steps[step].turned.as_ref()
    }

    /// How far above the middle of its step's band it aims.
    pub fn off_the_aim(&self, checker: &Checker) -> f64 {
        let mut own = self
            .pieces(checker)
            .filter(|(piece, _)| piece.step == self.step);
        own.next()
            .map_or(0.0, |(piece, down_to)| down_to - piece.target)
    }

    /// The slope that it leaves on a piece. Only a cone's own finishing line leaves one.
    pub fn slope_on(&self, piece: &Piece) -> f64 {
        if (self.is_to_size || self.is_a_cones_layer) && piece.step == self.step {
            piece.slope
        } else {
            0.0
        }
    }

    /// Objects to each step that it takes below the band.
    pub fn check_sizes(&self, checker: &Checker, review: &mut Review) -> Outcome {
        let mut objected_to = None;
        for (piece, diameter) in self.pieces(checker) {
            let needed = if self.slope_on(piece) == 0.0 {
                piece.largest_target()
            } else {
                piece.target
            };
            if let Some(fault) = undersize(checker, piece, diameter, needed)
                && has_metal(piece, diameter)
                && objected_to.replace(fault.step()) != Some(fault.step())
            {
                review.object(fault)?;
            }
        }
        Ok(())
    }

    /// Whether it would leave no shaft to compute, which is an error.
    pub fn cuts_through(&self, checker: &Checker, review: &mut Review) -> Outcome<bool> {
        let (diameter, bore) = (extent(self.down_to.iter().copied()).0, checker.part.bore);
        if diameter >= bore + 2.0 * LEAST_METAL {
            return Ok(false);
        }
        review.refuse_for(Some(Obstacle::Wall))?;
        review.remarks.push(Remark::OfACut(
            Kind::WallCutThrough { diameter, bore }.overall(),
        ));
        Ok(true)
    }

    /// The unbroken stretches in which it meets metal, in the order cut.
    pub fn in_metal(&self, checker: &Checker) -> Vec<Self> {
        let pieces: Vec<(&Piece, f64)> = self.pieces(checker).collect();
        let is_cut = |&(piece, down_to): &(&Piece, f64)| has_metal(piece, down_to);
        let stretches = pieces.chunk_by(|a, b| is_cut(a) == is_cut(b));
        let stretch = |pieces: &[(&Piece, f64)]| Self {
            span: Range::of([pieces[0].0.start, pieces[pieces.len() - 1].0.end]),
            down_to: pieces.iter().map(|(_, down_to)| *down_to).collect(),
            ..*self
        };
        stretches
            .rev()
            .filter(|pieces| is_cut(&pieces[0]))
            .map(stretch)
            .collect()
    }

    /// The diameters that the tool is set to, from the first metal to the last.
    pub fn levels(&self, checker: &Checker) -> Vec<Level> {
        let in_metal = self.in_metal(checker);
        let met = Range::of(
            in_metal
                .iter()
                .flat_map(|part| [part.span.min, part.span.max]),
        );
        let mut levels: Vec<Level> = Vec::new();
        for (piece, diameter) in self
            .pieces(checker)
            .filter(|(piece, _)| met.contains(piece.middle()))
        {
            match levels.last_mut() {
                Some(last) if last.diameter == diameter => last.span.max = piece.end,
                _ => levels.push(Level {
                    span: Range::of([piece.start, piece.end]),
                    diameter,
                }),
            }
        }
        levels.reverse();
        levels
    }

    /// The layer that must come off first, if the whole is deeper than `depth`. The layers are even,
    /// and go from the outside in.
    pub fn outer_layer(&self, checker: &Checker, depth: f64) -> Option<Self> {
        if self
            .pieces(checker)
            .any(|(piece, _)| self.slope_on(piece) != 0.0)
        {
            return self.cones_layer(checker, depth);
        }
        let is_too_deep =
            |&(piece, down_to): &(&Piece, f64)| (piece.diameter - down_to) / 2.0 > depth + ROUNDING;
        let too_deep: Vec<(&Piece, f64)> = self.pieces(checker).filter(is_too_deep).collect();
        let top = too_deep
            .iter()
            .map(|(piece, _)| piece.diameter)
            .reduce(f64::max)?;
        let lowest = extent(too_deep.iter().map(|(_, down_to)| *down_to)).0;
        let count = layer_count((top - lowest) / 2.0 - ROUNDING, depth);
        let level = round_to(top - (top - lowest) / count as f64, 3);
        let down_to = |(piece, down_to): (&Piece, f64)| {
            // A finishing line's last pass must still find metal everywhere.
            let floor = if self.kind == CutKind::Finish {
                round_to(down_to + depth, 3)
            } else {
                down_to
            };
            let next = level.max(floor);
            let cannot_wait = piece.diameter == top && is_too_deep(&(piece, down_to));
            let is_a_sliver = piece.diameter - next < LEAST_DEPTH;
            if is_a_sliver && !cannot_wait {
                piece.diameter
            } else {
                next
            }
        };
        let layer = Self {
            kind: match self.kind {
                CutKind::Finish => CutKind::Rough,
                other => other,
            },
            is_to_size: false,
            down_to: self.pieces(checker).map(down_to).collect(),
            ..*self
        };
        let takes_metal = layer
            .pieces(checker)
            .any(|(piece, to)| has_metal(piece, to));
        takes_metal.then_some(layer)
    }

    /// The same for a cone, whose layers run parallel to it.
    fn cones_layer(&self, checker: &Checker, depth: f64) -> Option<Self> {
        let metal = self.deepest(checker);
        let count = layer_count(metal - ROUNDING, depth);
        if count < 2 {
            return None;
        }
        let layer = metal / count as f64;
        let down_to = |(piece, down_to): (&Piece, f64)| {
            let next = round_to(down_to + 2.0 * (metal - layer), 3);
            let is_a_sliver = (piece.diameter - next) / 2.0 < layer / 4.0;
            if is_a_sliver { piece.diameter } else { next }
        };
        Some(Self {
            is_to_size: false,
            is_a_cones_layer: true,
            down_to: self.pieces(checker).map(down_to).collect(),
            ..*self
        })
    }
}

/// The fault of cutting a piece to `diameter` where the middle of its band is `target`, if that is too
/// small.
pub(super) fn undersize(
    checker: &Checker,
    piece: &Piece,
    diameter: f64,
    target: f64,
) -> Option<Fault> {
    let (step, least) = (checker.drawn_step(piece)?, target - checker.leeway(piece));
    (diameter < least - ROUNDING).then(|| Fault::Undersize {
        step,
        diameter,
        least: round_to(least, 3),
    })
}

fn has_metal(piece: &Piece, down_to: f64) -> bool {
    (piece.diameter - down_to) / 2.0 >= field::DEPTH.min
}

/// The step that a line is for, when it names none: one whose size is the typed diameter, and of those
/// the one that has the most of the span.
fn main_step(checker: &Checker, span: Range, typed: Option<f64>) -> Option<usize> {
    let has_the_size = |step: usize| {
        let turned = checker.part.steps[step].turned.as_ref();
        turned.zip(typed).is_some_and(|(turned, typed)| {
            let sizes = End::BOTH.map(|end| turned.at(end));
            sizes
                .iter()
                .any(|size| size.nominal == typed || size.limits().contains(typed))
        })
    };
    let steps = checker
        .workpiece
        .within(span)
        .chunk_by(|a, b| a.step == b.step);
    let lengths = steps.filter_map(|pieces| {
        Some((
            pieces[0].step?,
            pieces.iter().map(Piece::length).sum::<f64>(),
        ))
    });
    let (step, _) = lengths.max_by(|(a, a_length), (b, b_length)| {
        has_the_size(*a)
            .cmp(&has_the_size(*b))
            .then(a_length.total_cmp(b_length))
    })?;
    Some(step)
}

/// The diameter that a line types. On a finishing or a grooving line the step's nominal size stands
/// for that size with its band, as it does on a card, and the line is told so.
fn typed_diameter(
    checker: &Checker,
    line: &Line,
    step: Option<usize>,
    review: &mut Review,
) -> Option<f64> {
    let typed = line.diameter?;
    let names_the_size = |step: &usize| {
        let turned = checker.part.steps[*step].turned.as_ref();
        line.kind.makes_a_size()
            && turned.is_some_and(|turned| {
                if turned.size_to.is_some() {
                    line.kind == CutKind::Finish
                        && End::BOTH.iter().any(|end| turned.at(*end).nominal == typed)
                } else {
                    turned.size.nominal == typed && (turned.size.aim() - typed).abs() > SAME_SIZE
                }
            })
    };
    match step.filter(names_the_size) {
        Some(step) => {
            review.remarks.push(Remark::AimsAtMiddle { step });
            None
        }
        None => Some(typed),
    }
}

/// The diameter of a line that names only its step. Past the step's ends, the cut runs on at the
/// diameter that it has there.
fn usual_diameter(checker: &Checker, kind: CutKind, step: usize, piece: &Piece) -> f64 {
    let workpiece = &checker.workpiece;
    let (own, position) = match workpiece.span_of_step(step) {
        Some(span) if piece.middle() < span.min => (workpiece.piece_behind(span.min), span.min),
        Some(span) if piece.middle() > span.max => (workpiece.piece_at(span.max), span.max),
        _ => (piece, piece.middle()),
    };
    match kind {
        CutKind::Finish => own.target_at(position),
        CutKind::Groove => own.largest_target(),
        _ => rough_diameter(checker.part, checker.shop, own),
    }
}
