//! A neck: metal that a larger step hides from a tool coming from the far end. A blade opens it,
//! widely enough for a turning tool to go on from there.

use super::across::Plunge;
use super::billet::{Duty, Piece, span_of};
use super::finding::{Failure, Outcome, Reason};
use super::route::{Across, CutKind};
use super::sweep::Sweep;
use super::turner::Turner;
use crate::mechanics::job::workshop::Purpose;
use crate::mechanics::numeric::{extent, round_to, spaced};
use crate::mechanics::physics::finish::RA_SCATTER;
use crate::mechanics::plan::obstacle::Obstacle;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::HEEL;

// Rules of thumb.
/// The width of a groove that a turning tool fits into, mm.
pub(super) const MOUTH: f64 = HEEL + 2.0;
/// A neck of up to this length is made by the blade alone, mm.
pub(super) const NARROW: f64 = 15.0;
/// What plunging leaves for the blade to skim along the floor, mm.
const SKIM: f64 = 0.15;
/// A blade goes no deeper than so many of its widths.
const DEEPEST: f64 = 8.0;
/// Each plunge after the first takes this share of the blade's width.
const STEP_OVER: f64 = 0.85;
/// A shorter end of a piece is grooved with the mouth, and not left for a cut of its own, mm.
const SHORTEST_LEFT: f64 = 3.0;
/// The least that a blade travels to skim a floor, mm.
const SHORTEST_SKIM: f64 = 0.1;

impl Turner<'_> {
    /// Grooves the neck's mouth. Gives what is left of the neck, if anything is.
    pub fn open_neck(&mut self, neck: Range) -> Outcome<Option<Range>> {
        let mut inner = if neck.max - neck.min <= NARROW {
            neck.min
        } else {
            neck.max - MOUTH
        };
        // Neither a groove nor a cut of a hair's breadth is worth making.
        let piece = self.billet.piece_behind(inner);
        if inner - piece.start < SHORTEST_LEFT {
            inner = piece.start;
        }
        self.billet.split_at(inner);
        let steps = self
            .billet
            .within(Range {
                min: inner,
                max: neck.max,
            })
            .chunk_by(|a, b| a.step == b.step);
        let floors: Vec<(Range, usize)> = steps
            .filter_map(|pieces| Some((span_of(pieces), pieces[0].step?)))
            .collect();
        for (span, step) in floors.into_iter().rev() {
            self.make_floor(span, step)?;
        }
        Ok((inner > neck.min).then_some(Range {
            min: neck.min,
            max: inner,
        }))
    }

    /// Plunged to size if that is good enough, and else plunged and then skimmed.
    fn make_floor(&mut self, span: Range, step: usize) -> Outcome {
        let pieces = self.billet.within(span).to_vec();
        let Some(demand) = &self.part.steps[step].turned else {
            return Ok(());
        };
        if pieces.iter().any(|piece| piece.slope > 0.0) {
            return Err(Failure {
                step: Some(step),
                reason: Reason::ConeOutOfReach,
            });
        }
        let blade = self.blade_for(span);
        let width = self.shop.cutters[blade].width().unwrap_or_default();
        let is_cone = self.part.steps[step].is_cone();
        let room = self.wall_behind(span.max, pieces[pieces.len() - 1].target) - width;
        if is_cone && room < span.max - 1e-6 {
            return Err(Failure {
                step: Some(step),
                reason: Reason::ConeOutOfReach,
            });
        }
        let can_be_skimmed = room > span.min + SHORTEST_SKIM;
        if !is_cone && (!demand.is_within(10) || !can_be_skimmed) {
            let mut trial = self.clone();
            let outcome = trial.groove(span, step, pieces[0].target, Some(demand.width()));
            if outcome.is_ok() || !can_be_skimmed {
                *self = trial;
                return outcome;
            }
        }

        let one_floor = |a: &Piece, b: &Piece| a.target == b.target;
        for floor in pieces.chunk_by(one_floor).rev() {
            let down_to = round_to(floor[0].largest_target() + 2.0 * SKIM, 1);
            if floor.iter().any(|piece| piece.diameter > down_to) {
                self.groove(span_of(floor), step, down_to, None)?;
            }
        }
        for piece in self.billet.within_mut(span) {
            piece.duty = Duty {
                down_to: piece.target,
                finishes: Some(step),
                spare: SKIM,
            };
        }
        self.quietly(|turner| {
            turner.cut_along_with(&Sweep::finishing(&turner.billet, span, step), blade)
        })
    }

    /// The widest that fits between the start of a floor and the wall behind it, and else the
    /// narrowest.
    fn blade_for(&self, span: Range) -> usize {
        let room = self.wall_behind(span.max, self.billet.piece_at(span.max).target_at(span.max))
            - span.min;
        let blades = self
            .shop
            .cutters
            .iter()
            .enumerate()
            .filter(|(_, cutter)| matches!(cutter.purpose, Purpose::Grooving { .. }));
        let blades: Vec<(usize, Option<f64>)> = blades
            .map(|(index, cutter)| (index, cutter.width()))
            .collect();
        let fitting = blades.iter().find(|(_, width)| *width <= Some(room + 1e-6));
        let (index, _) = fitting
            .or(blades.last())
            .expect("a workshop has a grooving tool");
        *index
    }

    fn groove(&mut self, span: Range, step: usize, down_to: f64, band: Option<f64>) -> Outcome {
        let cutter = self.blade_for(span);
        let width = self.shop.cutters[cutter].width().unwrap_or_default();
        let failure = |reason| Failure {
            step: Some(step),
            reason,
        };
        let outer = extent(self.billet.within(span).iter().map(|piece| piece.diameter)).1;
        let fits = span.min + width <= self.wall_behind(span.max, down_to) + 1e-6;
        if !fits || (outer - down_to) / 2.0 > DEEPEST * width {
            return Err(failure(Reason::NeckTooNarrow));
        }
        let first = (span.max - width).max(span.min);
        let further = ((first - span.min) / (STEP_OVER * width) - 1e-6)
            .ceil()
            .max(0.0) as usize;
        let tips = spaced(first, span.min, further)
            .map(|tip| round_to(tip, 6))
            .collect();
        let plunge = Plunge {
            kind: CutKind::Groove,
            cutter,
            step: Some(step),
            span,
            down_to,
            across: Across::new(outer, down_to, width, tips),
            band,
        };
        let setting = self.setting_for(&plunge)?;
        let allowed = self.part.steps[step]
            .turned
            .as_ref()
            .and_then(|demand| demand.ra);
        if band.is_some() && allowed.is_some_and(|allowed| RA_SCATTER * setting.ra > allowed) {
            return Err(failure(Reason::OfACut(Obstacle::Roughness)));
        }
        for piece in self.billet.within_mut(span) {
            piece.diameter = piece.diameter.min(down_to);
            piece.surfaces = Default::default();
            piece.cuts = 0;
        }
        self.record_plunge(plunge, setting);
        Ok(())
    }
}
