//! Chamfers, each cut by feeding the bent tool straight in once the steps beside it are done.

use super::across::Plunge;
use super::billet::{Bevel, Piece};
use super::nose::at_a_chamfer;
use super::route::{Across, CutKind};
use super::turner::Turner;
use crate::mechanics::job::part::Chamfer;
use crate::mechanics::job::workshop::Cutter;
use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::moves::SAME_PLACE;
use crate::mechanics::shop::holding::centre_mouth;
use crate::mechanics::shop::range::Range;
use crate::mechanics::shop::tool::HEEL;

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
        let (_, below) = at_a_chamfer(self.shop.cutters[cutter].tool().nose_radius, outward > 0.0);
        let drawn = step.drawn.at(chamfer.end).nominal.min(outer) - 2.0 * chamfer.size;
        let tip = round_to(
            if is_an_end {
                drawn
            } else {
                drawn.max(neighbour.target_at(edge) + below)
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
        (size > 0.0 && self.has_room_for(&plunge, outward)).then_some((plunge, bevel))
    }

    /// Whether the tool clears the jaws, the rest, the centre, and the shoulders on both sides of
    /// it.
    fn has_room_for(&self, plunge: &Plunge, outward: f64) -> bool {
        let (tool, clamping) = (self.shop.cutters[plunge.cutter].tool(), self.clamping());
        let (edge, tip) = (plunge.across.tips[0], plunge.down_to);
        let (aside, below) = at_a_chamfer(tool.nose_radius, outward > 0.0);
        let place = edge + aside;
        let at_the_centre = edge == self.billet.length && clamping.scheme.has_tailstock();
        let clears_the_centre = !at_the_centre
            || tip - below
                >= centre_mouth(plunge.across.outer, self.part.bore) + 2.0 * tool.nose_radius;
        // A chamfer that faces the chuck is cut by the trailing edge.
        let is_cut_at_45 = outward > 0.0 || tool.trailing == 45.0;

        let clears = |piece: &Piece, side: f64| {
            let nearest = if side > 0.0 { piece.start } else { piece.end };
            let diameter = piece.diameter_at(nearest);
            // On the open side the whole nose lies between the edge and the other flank.
            let distance = (nearest - edge).abs()
                - if side == outward {
                    2.0 * tool.nose_radius
                } else {
                    0.0
                };
            let rise = if side > 0.0 {
                tool.rise_at(distance)
            } else {
                distance
            };
            (diameter - tip) / 2.0 <= rise.max(0.0) + 0.001
        };
        let clears_the_shoulders = [-1.0, 1.0].into_iter().all(|side: f64| {
            let beside = self.billet.within(Range::of([edge, edge + side * HEEL]));
            let must_stay = |piece: &&Piece| piece.step.is_some() && piece.step != plunge.step;
            beside
                .iter()
                .filter(must_stay)
                .all(|piece| clears(piece, side))
        });
        place - clamping.held_to >= tool.room_ahead()
            && self.is_clear_of_the_rest(Range::of([place]), tool)
            && clears_the_centre
            && is_cut_at_45
            && clears_the_shoulders
    }
}
