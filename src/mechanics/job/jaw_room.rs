//! The short uncut length of bar that keeps the tool off the chuck's jaws. It is the shaft's first
//! section.

use super::turning::Turning;
use super::typed::{Job, Shaft, TypedSection};
use crate::mechanics::numeric::round_to;
use crate::mechanics::shop::holding::{Holding, Scheme};

/// Enough for the usual tools, so that changing the tool does not undo it, mm.
const USUAL_ROOM: f64 = 10.0;

/// Lets the bar stand further out of the jaws, and leaves that length uncut.
pub(crate) fn pull_out(shaft: &mut Shaft, holding: &mut Holding, by: f64) {
    let TypedSection { diameter, bore, .. } = shaft.sections[0];
    let room = TypedSection {
        length: by,
        diameter,
        bore,
        jaw_room: true,
        depth: Some(0.0),
        ..TypedSection::default()
    };
    shaft.sections.insert(0, room);
    for rest in &mut holding.steady_rests {
        rest.z = round_to(rest.z + by, 9);
    }
}

impl Job {
    /// Changes the holding. A chuck gets room for its jaws if the cut would reach them, and centres
    /// take that room away again.
    pub fn set_scheme(&mut self, scheme: Scheme) {
        let had_room = self.has_jaw_room();
        let turning = Turning::new(self).ok();
        // Measurements are tied to their Z, and a lesson compares holdings on one shaft.
        let may_move_z = self.trial.is_empty() && self.shown_lesson().is_none();
        let (Some(shaft), Some(holding)) = (&mut self.shaft, &mut self.holding) else {
            return;
        };
        holding.scheme = scheme;
        let Some(first) = shaft.sections.first().filter(|_| may_move_z) else {
            return;
        };
        let needed = turning.map_or(0.0, |turning| turning.system.tool.room_ahead());
        let is_cut = first.depth != Some(0.0) && first.finished != Some(first.diameter);
        if scheme.has_chuck() && is_cut {
            pull_out(shaft, holding, USUAL_ROOM.max(needed));
        } else if !scheme.has_chuck() && had_room {
            let room = shaft.sections.remove(0).length;
            for rest in &mut holding.steady_rests {
                rest.z = round_to(rest.z - room, 9).max(0.0);
            }
        }
    }
}
