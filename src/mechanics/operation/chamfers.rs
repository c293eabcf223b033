//! Chamfers, each cut by feeding the bent tool straight in once the steps beside it are done.

use super::across::Plunge;
use super::billet::Bevel;
use super::route::{Across, CutKind};
use super::turner::Turner;
use crate::mechanics::job::part::Chamfer;
use crate::mechanics::job::workshop::Cutter;
use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::shop::holding::{SteadyRest, centre_mouth};
use crate::mechanics::shop::range::Range;

impl Turner<'_> {
    /// Cuts those in a span that the tool can reach and the shaft can bear. The others stay to do.
    pub fn cut_chamfers(&mut self, span: Range) {
        let Some(cutter) = self.shop.find(Cutter::is_bent) else {
            return;
        };
        let mut chamfers = self.chamfers_left.clone();
        chamfers.sort_by(|a, b| self.edge_of(b).total_cmp(&self.edge_of(a)));
        for chamfer in chamfers {
            let edge = self.edge_of(&chamfer);
            if span.contains(edge)
                && let Some((plunge, bevel)) = self.plunge_for(&chamfer, cutter)
                && let Ok(setting) = self.setting_for(&plunge)
            {
                self.billet.bevels.push(bevel);
                self.chamfers_left.retain(|other| *other != chamfer);
                self.record_plunge(plunge, setting);
            }
        }
    }

    pub fn edge_of(&self, chamfer: &Chamfer) -> f64 {
        self.clamping()
            .on_drawing(self.part.steps[chamfer.step].position_of(chamfer.end))
    }

    fn plunge_for(&self, chamfer: &Chamfer, cutter: usize) -> Option<(Plunge, Bevel)> {
        let (step, edge) = (&self.part.steps[chamfer.step], self.edge_of(chamfer));
        let outward = if chamfer.end == self.billet.headstock {
            -1.0
        } else {
            1.0
        };
        let beside = |distance: f64| self.billet.piece_at(edge + outward * distance);
        let is_an_end = edge == 0.0 || edge == self.billet.length;
        let neighbour = beside(10.0 * SAME_PLACE);
        if !beside(-10.0 * SAME_PLACE).is_done() || !(is_an_end || neighbour.is_done()) {
            return None;
        }

        // It has its drawn size once the step is ground.
        let outer = step.aim_at(chamfer.end);
        let drawn = step.drawn.at(chamfer.end).nominal.min(outer) - 2.0 * chamfer.size;
        let tip = round_to(
            if is_an_end {
                drawn
            } else {
                drawn.max(neighbour.target_at(edge))
            },
            3,
        );
        let size = round_to((outer - tip) / 2.0, 4);
        let bevel = Bevel {
            edge,
            run_out: edge - outward * size,
        };
        let plunge = Plunge {
            kind: CutKind::Chamfer,
            cutter,
            step: Some(chamfer.step),
            span: Range::of([edge, bevel.run_out]),
            down_to: tip,
            across: Across::new(outer, tip, size, vec![edge]),
            band: None,
        };
        (size > 0.0 && self.has_room_for(&plunge, outward, is_an_end)).then_some((plunge, bevel))
    }

    /// Whether the tool clears the jaws, the rest, the centre, and the far wall of a neck.
    fn has_room_for(&self, plunge: &Plunge, outward: f64, is_an_end: bool) -> bool {
        let (tool, clamping) = (self.shop.cutters[plunge.cutter].tool(), self.clamping());
        let (edge, tip) = (plunge.across.tips[0], plunge.down_to);
        let clears_the_rest = self
            .steady_rest
            .is_none_or(|rest| (rest - edge).abs() >= SteadyRest::WIDTH / 2.0 + tool.room_behind());
        let at_the_centre = edge == self.billet.length && clamping.scheme.has_tailstock();
        let clears_the_centre =
            !at_the_centre || tip >= centre_mouth(plunge.across.outer, self.part.bore) + 0.5;
        // The tool's other edge is its trailing one, where the chamfer faces the far end.
        let rise_at = |distance: f64| {
            if outward > 0.0 {
                tool.rise_at(distance)
            } else {
                distance
            }
        };
        let own_side_is_cut_at_45 = outward > 0.0 || tool.trailing == 45.0;
        let beyond = self
            .billet
            .within(Range::of([edge, edge + outward * tool.room_behind()]));
        let clears_the_walls = is_an_end
            || beyond.iter().all(|piece| {
                let nearest = if outward > 0.0 {
                    piece.start
                } else {
                    piece.end
                };
                let diameter = if piece.is_done() {
                    piece.target_at(nearest)
                } else {
                    piece.diameter
                };
                (diameter - tip) / 2.0 <= rise_at((nearest - edge).abs()) + 0.001
            });
        edge - clamping.held_to >= tool.room_ahead()
            && clears_the_rest
            && clears_the_centre
            && own_side_is_cut_at_45
            && clears_the_walls
    }
}
