//! Makes a part from its JSON, slice by slice, and says what is wrong on the way. It shares the
//! force law and the beam with the planner, and nothing else.

use super::{Planned, list, number};
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::typed::{Job, TypedTool};
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::pass::simulation::{Pass, PassStock, Surface};
use crate::mechanics::physics::shape::{Section, Shape};
use crate::mechanics::shop::holding::{FollowerRest, Holding, Scheme, SteadyRest};
use serde_json::Value;
use std::sync::Arc;

/// Every position in these routes is a whole number of slices, mm.
pub(super) const SLICE: f64 = 0.1;
/// The bar reaches this far past each end of the part, mm.
const SURPLUS: f64 = 40.0;
/// The expected force, and the ends of the reserve.
const FORCES: [f64; 3] = [1.0, 1.5, 1.0 / 1.5];

macro_rules! ensure {
    ($holds:expr, $($words:tt)*) => {
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($words)*));
        }
    };
}
pub(super) use ensure;

#[derive(Clone, Copy)]
pub(super) struct Slice {
    /// Of its middle, on the drawing.
    pub at: f64,
    /// The diameter that it was cut to.
    pub nominal: f64,
    /// What a cone adds to that here.
    pub taper: f64,
    /// At each force.
    errors: [f64; 3],
    is_finished: bool,
    pub is_chamfered: bool,
}

impl Slice {
    pub fn with_nominal(&self, nominal: f64) -> Self {
        Self { nominal, ..*self }
    }
}

pub(super) fn raw_bar(planned: &Planned) -> Vec<Slice> {
    let length = length_of(planned);
    let is_parted = planned.cuts().any(|cut| cut["kind"] == "part-off");
    let surplus = (number(&planned.json["stock"]["length"]) - length) / 2.0;
    let [left, right] = match (is_parted, planned.set_ups()[0]["headstock_end"] == "left") {
        (false, _) if comes_centred(planned) => [0.0, 0.0],
        (false, _) => [surplus, surplus],
        (true, true) => [SURPLUS, 1.5],
        (true, false) => [1.5, SURPLUS],
    };
    let slice = |index: usize| Slice {
        at: -left + (index as f64 + 0.5) * SLICE,
        nominal: number(&planned.json["stock"]["diameter"]),
        taper: 0.0,
        errors: [0.0; 3],
        is_finished: false,
        is_chamfered: false,
    };
    (0..((left + length + right) / SLICE).round() as usize)
        .map(slice)
        .collect()
}

pub(super) fn comes_centred(planned: &Planned) -> bool {
    planned.json["stock"]["centred"] == true
}

pub(super) fn length_of(planned: &Planned) -> f64 {
    planned
        .job
        .part
        .as_ref()
        .unwrap()
        .steps
        .iter()
        .map(|step| step.length)
        .sum()
}

/// A set-up's own axis: Z from the jaws or the front centre.
struct Axis {
    origin: f64,
    sign: f64,
}

impl Axis {
    fn z(&self, at: f64) -> f64 {
        ((at - self.origin) * self.sign * 1e6).round() / 1e6
    }
}

struct Replay<'a> {
    planned: &'a Planned,
    slices: Vec<Slice>,
    length: f64,
    /// The ends that have a centre hole, on the drawing.
    centred: Vec<f64>,
}

/// Gives the finished slices.
pub(super) fn replay(planned: &Planned) -> Result<Vec<Slice>, String> {
    let mut replay = Replay {
        planned,
        slices: raw_bar(planned),
        length: length_of(planned),
        centred: Vec::new(),
    };
    if comes_centred(planned) {
        replay.centred = vec![0.0, replay.length];
    }
    for (set_up, number) in planned.set_ups().iter().zip(1..) {
        replay
            .set_up(set_up)
            .map_err(|fault| format!("set-up {number}: {fault}"))?;
    }
    replay.is_the_drawing()?;
    Ok(replay.slices)
}

impl Replay<'_> {
    fn set_up(&mut self, set_up: &Value) -> Result<(), String> {
        let (head, tail, sign) = if set_up["headstock_end"] == "left" {
            (0.0, self.length, 1.0)
        } else {
            (self.length, 0.0, -1.0)
        };
        let held_to = number(&set_up["held_to"]);
        let scheme = match set_up["scheme"].as_str() {
            Some("chuck") => Scheme::Chuck,
            Some("centres") => Scheme::Centres,
            _ => Scheme::ChuckAndCentre,
        };
        ensure!(
            scheme == Scheme::Chuck || self.centred.contains(&tail),
            "the tailstock has no centre hole"
        );
        ensure!(
            scheme != Scheme::Centres || self.centred.contains(&head),
            "the front centre has no hole"
        );
        let axis = Axis {
            origin: if scheme == Scheme::Centres {
                head
            } else {
                held_to
            },
            sign,
        };
        let held: Vec<f64> = self
            .slices
            .iter()
            .filter(|slice| axis.z(slice.at) < axis.z(held_to))
            .map(|slice| slice.nominal + slice.taper)
            .collect();
        let widest = held.iter().copied().fold(0.0, f64::max);
        let gripped = held.iter().filter(|diameter| **diameter == widest).count() as f64 * SLICE;
        ensure!(gripped >= 10.0 - 1e-6, "only {gripped} mm is held");

        for cut in list(&set_up["cuts"]) {
            self.cut(cut, &axis, scheme, axis.z(held_to), tail)
                .map_err(|fault| format!("{}: {fault}", cut["words"]))?;
        }
        Ok(())
    }

    fn cut(
        &mut self,
        cut: &Value,
        axis: &Axis,
        scheme: Scheme,
        held_to: f64,
        tail: f64,
    ) -> Result<(), String> {
        let (moves, kind) = (list(&cut["moves"]), cut["kind"].as_str().unwrap());
        let ends =
            [&moves[0]["from"], &moves[moves.len() - 1]["to"]].map(|end| axis.z(number(end)));
        let (near, far) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let lead = if cut["tool"]["approach"] == 45.0 {
            5.0
        } else {
            0.0
        };
        let tip = if kind == "chamfer" { ends[0] } else { near };
        ensure!(
            tip - lead - held_to >= 3.0 - 1e-6,
            "the tool comes within 3 mm of the holding"
        );
        let lathe = self.planned.operation.shop.lathe();
        for step in moves {
            let (feed, rpm) = (number(&step["feed"]), number(&step["rpm"]));
            let is_across = ["face", "groove", "chamfer", "part-off"].contains(&kind);
            let in_gear = feed / lathe.cross_feed_ratio.filter(|_| is_across).unwrap_or(1.0);
            ensure!(
                lathe.feed.nearest(in_gear) == in_gear && lathe.spindle.nearest(rpm) == rpm,
                "the lathe has no {feed} at {rpm}"
            );
        }
        for rest in list(&cut["steady_rests"]) {
            let z = axis.z(number(&rest["at"]));
            ensure!(
                z + 10.0 + 3.0 <= near - lead || far + 7.0 <= z - 10.0,
                "the tool hits the rest"
            );
            let mut seat = self
                .slices
                .iter()
                .filter(|slice| (axis.z(slice.at) - z).abs() < 10.0)
                .map(|slice| slice.nominal + slice.taper);
            let first = seat.next().unwrap();
            ensure!(
                seat.all(|diameter| diameter == first),
                "the rest stands on a shoulder"
            );
        }

        let diameter = number(&moves[0]["diameter"]);
        let covered = |slice: &&mut Slice| (near..far).contains(&axis.z(slice.at));
        match kind {
            "face" => {
                ensure!(far == axis.z(tail), "it is not the end that is faced");
                self.slices.retain(|slice| axis.z(slice.at) < far);
            }
            "part-off" => self.slices.retain(|slice| axis.z(slice.at) > far),
            "centre" => self.centred.push(tail),
            "groove" => {
                for slice in self.slices.iter_mut().filter(covered) {
                    *slice = Slice {
                        nominal: diameter,
                        errors: [0.0; 3],
                        is_finished: true,
                        ..*slice
                    };
                }
            }
            "chamfer" => {
                for slice in self.slices.iter_mut().filter(covered) {
                    slice.is_chamfered = true;
                }
            }
            _ => return self.turn(cut, axis, scheme),
        }
        Ok(())
    }

    fn turn(&mut self, cut: &Value, axis: &Axis, scheme: Scheme) -> Result<(), String> {
        // A cone's line may take several passes, of which the last makes the size.
        let of_its_line = self
            .planned
            .cuts()
            .filter(|other| other["line"] == cut["line"]);
        let is_last = of_its_line.last() == Some(cut);
        let (moves, is_finish) = (list(&cut["moves"]), cut["kind"] == "finish" && is_last);
        let span = |step: &Value| axis.z(number(&step["to"]))..axis.z(number(&step["from"]));
        let move_at = |z: f64| moves.iter().find(|step| span(step).contains(&z));
        let mut order: Vec<usize> = (0..self.slices.len())
            .filter(|&index| axis.z(self.slices[index].at) > 0.0)
            .collect();
        if axis.sign < 0.0 {
            order.reverse();
        }
        let wanted = |index: usize| {
            move_at(axis.z(self.slices[index].at)).map(|step| number(&step["diameter"]))
        };

        let (entry, first) = (span(&moves[0]).end, number(&moves[0]["diameter"]));
        let behind = order
            .iter()
            .map(|&index| self.slices[index])
            .find(|slice| axis.z(slice.at) > entry);
        ensure!(
            cut["tool"]["kind"] == "grooving"
                || behind.is_none_or(|slice| slice.nominal - first <= 2.0 + 1e-6),
            "the tool enters behind a shoulder"
        );

        let groups: Vec<&[usize]> = order
            .chunk_by(|&a, &b| {
                self.slices[a].nominal == self.slices[b].nominal && wanted(a) == wanted(b)
            })
            .collect();
        let (mut sections, mut depths) = (Vec::new(), Vec::new());
        for group in &groups {
            let [inner, outer] = [group[0], group[group.len() - 1]].map(|index| self.slices[index]);
            let edge = |slice: Slice, side: f64| axis.z(slice.at + side * axis.sign * SLICE / 2.0);
            sections.push(Section {
                start: edge(inner, -1.0),
                end: edge(outer, 1.0),
                diameter: inner.nominal,
                bore: number(&self.planned.json["stock"]["bore"]),
            });
            let depth = wanted(group[0]).map_or(0.0, |diameter| (inner.nominal - diameter) / 2.0);
            ensure!(
                wanted(group[0]).is_none() || (0.02..=5.0).contains(&depth),
                "a depth of {depth}"
            );
            depths.push(depth);
        }

        // A cone's shifts hold its slope, which the sections already have.
        let slope = self.slope_of(cut) * axis.sign;
        let mut path = Vec::new();
        for step in moves {
            let (to, from) = (span(step).start, span(step).end);
            let section = sections
                .iter()
                .position(|section| section.contains((from + to) / 2.0))
                .unwrap();
            let off_middle =
                |z: f64| slope * (z - (sections[section].start + sections[section].end) / 2.0);
            let [feed, rpm, shift_from, shift_to] =
                ["feed", "rpm", "shift_from", "shift_to"].map(|name| number(&step[name]));
            path.push(Move {
                section,
                from,
                to,
                feed,
                rpm,
                shift_from: shift_from - off_middle(from),
                shift_to: shift_to - off_middle(to),
            });
        }

        let system = self.system(cut, axis, scheme, sections[sections.len() - 1].end);
        let before = self.slices.clone();
        for (force, times) in FORCES.into_iter().enumerate() {
            let surface = |group: &&[usize]| {
                let errors = group
                    .iter()
                    .map(|&index| (axis.z(before[index].at), before[index].errors[force]))
                    .collect();
                Some(Arc::new(Surface {
                    errors,
                    marks: 0.0,
                    unevenness: 0.0,
                }))
            };
            let workpiece = PassStock {
                shape: Shape::new(sections.clone()),
                surfaces: groups.iter().map(surface).collect(),
            };
            let run = Run::new(
                &Pass::new(&system.with_force(times), workpiece, &depths),
                path.clone(),
            );
            for (section, group) in groups
                .iter()
                .enumerate()
                .filter(|(section, _)| depths[*section] > 0.0)
            {
                let middle = (sections[section].start + sections[section].end) / 2.0;
                for &index in *group {
                    let (slice, z) = (&mut self.slices[index], axis.z(before[index].at));
                    slice.errors[force] = run.profile.error_at(section, z);
                    slice.nominal = number(&move_at(z).unwrap()["diameter"]);
                    slice.taper = slope * (z - middle);
                    slice.is_finished = is_finish;
                }
            }
            if force == 0 && cut["kind"] == "rough" {
                let stations = run.profile.stations.iter();
                let kilowatts = stations.map(|at| at.forces().tangential * at.speed / 60_000.0);
                let (needed, lathe) = (kilowatts.fold(0.0, f64::max), &system.lathe);
                ensure!(
                    needed <= 0.905 * lathe.power * lathe.efficiency
                        || self.planned.says("power-reserve"),
                    "roughing takes {needed} kW"
                );
            }
            if is_finish && (force == 0 || !self.planned.says("no-reserve")) {
                let step = &self.planned.json["steps"][number(&cut["step"]) as usize - 1];
                let width = number(&step["turned_greatest"]) - number(&step["turned_least"]);
                ensure!(
                    run.profile.form_error() <= width + 0.001,
                    "the form is {} at {times} times the force",
                    run.profile.form_error()
                );
            }
        }
        Ok(())
    }

    /// Of the cone that a finishing cut finishes, along the drawing.
    fn slope_of(&self, cut: &Value) -> f64 {
        let Some(step) = cut["step"].as_u64() else {
            return 0.0;
        };
        let step = &self.planned.operation.part.steps[step as usize - 1];
        let turned = step.turned.as_ref().unwrap();
        turned.size_to.as_ref().map_or(0.0, |right| {
            (right.aim() - turned.size.aim()) / step.length()
        })
    }

    fn system(&self, cut: &Value, axis: &Axis, scheme: Scheme, length: f64) -> MachiningSystem {
        let (job, tool) = (&self.planned.job, &cut["tool"]);
        let steady = |rest: &Value| SteadyRest {
            z: axis.z(number(&rest["at"])),
            compliance: number(&rest["compliance"]),
        };
        let follower = cut.get("follower_rest").map(|rest| FollowerRest {
            offset: number(&rest["offset"]),
            compliance: number(&rest["compliance"]),
        });
        let job = Job {
            shaft: Some(job.part.as_ref().unwrap().as_shaft()),
            holding: Some(Holding {
                steady_rests: list(&cut["steady_rests"]).iter().map(steady).collect(),
                follower_rest: follower,
                ..Holding::of(scheme)
            }),
            tool: Some(TypedTool {
                grade: tool["grade"].as_str().map(String::from),
                approach: tool["approach"].as_f64(),
                trailing: tool["trailing"].as_f64(),
                nose_radius: tool["nose_radius"].as_f64(),
                ..TypedTool::default()
            }),
            ..job.clone()
        };
        MachiningSystem::new(&job, length).unwrap()
    }

    fn is_the_drawing(&self) -> Result<(), String> {
        let made = self.slices.len() as f64 * SLICE;
        ensure!(
            (made - self.length).abs() < 1e-6 && self.slices[0].at > 0.0,
            "the part is {made} long"
        );
        for (step, checked) in list(&self.planned.json["steps"])
            .iter()
            .zip(&self.planned.operation.part.steps)
        {
            let (from, to) = (number(&step["from"]), number(&step["to"]));
            for slice in self
                .slices
                .iter()
                .filter(|slice| (from..to).contains(&slice.at))
            {
                let diameter = slice.nominal + slice.taper + slice.errors[0];
                let Some(turned) = &checked.turned else {
                    ensure!(
                        diameter == number(&self.planned.json["stock"]["diameter"]),
                        "the bar is cut at {}",
                        slice.at
                    );
                    continue;
                };
                let (left, right) = (
                    turned.size.limits(),
                    turned.size_to.as_ref().unwrap_or(&turned.size).limits(),
                );
                let between =
                    |left: f64, right: f64| left + (right - left) * (slice.at - from) / (to - from);
                let band =
                    between(left.min, right.min) - 0.001..=between(left.max, right.max) + 0.001;
                ensure!(
                    slice.is_finished && band.contains(&diameter),
                    "Ø{diameter} at {} is outside {band:?}",
                    slice.at
                );
            }
        }
        let chamfers = self
            .slices
            .chunk_by(|a, b| a.is_chamfered == b.is_chamfered)
            .filter(|slices| slices[0].is_chamfered)
            .count();
        ensure!(
            chamfers == self.planned.operation.part.chamfers.len()
                || self.planned.says("chamfer-left"),
            "{chamfers} chamfers"
        );
        Ok(())
    }
}
