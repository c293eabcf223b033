//! The short uncut length of bar that keeps the tool off the chuck's jaws. It is the shaft's first
//! section.

use super::turning::Turning;
use super::typed::{Job, Shaft, TypedSection};
use crate::mechanics::shop::holding::{Holding, Scheme};

/// Enough for the usual tools, so that changing the tool does not undo it, mm.
const USUAL_ROOM: f64 = 10.0;
/// A longer uncut section is taken for a step of the part, mm.
const LONGEST_ROOM: f64 = 20.0;

/// Lets the bar stand further out of the jaws, and leaves that length uncut.
pub(crate) fn pull_out(shaft: &mut Shaft, holding: &mut Holding, by: f64) {
    let TypedSection { diameter, bore, .. } = shaft.sections[0];
    let room = TypedSection {
        length: by,
        diameter,
        bore,
        depth: Some(0.0),
        ..TypedSection::default()
    };
    shaft.sections.insert(0, room);
    for rest in &mut holding.steady_rests {
        rest.z += by;
    }
}

impl Job {
    /// Whether the first section is only more of the bar that the second is cut from.
    pub fn has_jaw_room(&self) -> bool {
        let (Some(shaft), Some(holding)) = (&self.shaft, &self.holding) else {
            return false;
        };
        let [room, next, ..] = &shaft.sections[..] else {
            return false;
        };
        holding.scheme.has_chuck()
            && room.depth == Some(0.0)
            && room.length <= LONGEST_ROOM
            && next.depth != Some(0.0)
            && (room.diameter, room.bore) == (next.diameter, next.bore)
    }

    /// Changes the holding. Going into a chuck adds room for its jaws if the cut would reach them,
    /// and leaving the chuck takes that room away again.
    pub fn set_scheme(&mut self, scheme: Scheme) {
        let had_room = self.has_jaw_room();
        let turning = Turning::new(self).ok();
        // Measurements are tied to their Z, and a lesson compares holdings on one shaft.
        let may_move_z = self.trial.is_empty() && self.lesson.is_none();
        let (Some(shaft), Some(holding)) = (&mut self.shaft, &mut self.holding) else {
            return;
        };
        holding.scheme = scheme;
        let Some(first) = shaft.sections.first().filter(|_| may_move_z) else {
            return;
        };
        let needed = turning.map_or(0.0, |turning| turning.setup.tool.room_ahead());
        let room = USUAL_ROOM.max(needed);
        let is_cut = first.depth != Some(0.0) && first.finished != Some(first.diameter);
        if scheme.has_chuck() && is_cut {
            pull_out(shaft, holding, room);
        } else if !scheme.has_chuck() && had_room && first.length == room {
            shaft.sections.remove(0);
            for rest in &mut holding.steady_rests {
                rest.z = (rest.z - room).max(0.0);
            }
        }
    }
}
