//! Runs each set-up's program on a lathe whose tools, jaws, centre and rests have a shape.

use super::drawings::RANDOM;
use super::replay::{SLICE, Slice, ensure, length_of, raw_bar, replay};
use super::{EXAMPLES, Planned, list, number};
use crate::files::gcode::path::{Chore, Motion};
use crate::files::gcode::{Dialect, set_up_program};
use crate::files::tests::lathe_model::read;
use crate::files::tests::programs::interpreted;
use crate::mechanics::numeric::spaced;
use serde_json::Value;

/// From the tip to the back of an insert, and the length of its main edge's cut, mm.
const HEEL: f64 = 7.0;
const EDGE: f64 = 5.0;

/// Z is the program's, and X a diameter.
struct Lathe<'a> {
    set_up: &'a Value,
    /// The diameter of each slice, from the headstock, and the Z of the first.
    diameters: Vec<f64>,
    first: f64,
    held_to: f64,
    /// The mouth of the centre hole.
    mouth: f64,
    tool: &'a Value,
    tip: (f64, f64),
    rest: Option<f64>,
    follower_is_closed: bool,
}

impl Lathe<'_> {
    /// How far the tool reaches ahead of its tip and behind it, and how steeply each side rises.
    fn shape(&self) -> [(f64, f64); 2] {
        let slope = |name: &str| number(&self.tool[name]).min(89.999).to_radians().tan();
        match self.tool["kind"].as_str().unwrap() {
            "turning" => [
                (EDGE / slope("approach"), slope("approach")),
                (HEEL.min(EDGE / slope("trailing")), slope("trailing")),
            ],
            "centre-drill" => [(0.0, 0.0); 2],
            _ => [(0.0, 0.0), (number(&self.tool["width"]), 0.0)],
        }
    }

    fn go(&mut self, x: f64, z: f64, is_rapid: bool) -> Result<(), String> {
        let (from_x, from_z) = std::mem::replace(&mut self.tip, (x, z));
        ensure!(
            !(is_rapid && z != from_z && self.follower_is_closed),
            "a rapid with the follower closed"
        );
        let [(ahead, front), (behind, back)] = self.shape();
        let steps = ((z - from_z).abs().max((x - from_x).abs().min(2.0)) / SLICE * 2.0)
            .ceil()
            .max(1.0);
        for share in spaced(0.0, 1.0, steps as usize) {
            let (x, z) = (from_x + share * (x - from_x), from_z + share * (z - from_z));
            ensure!(
                z - ahead >= self.held_to + 3.0 - 0.002,
                "the holding, at Z {z}"
            );
            ensure!(
                self.rest
                    .is_none_or(|rest| z - ahead >= rest + 10.0 || z + behind <= rest - 10.0),
                "the steady rest, at Z {z}"
            );
            if self.set_up["scheme"] != "chuck" {
                let cone = |z: f64| {
                    if z > 0.0 {
                        self.mouth + 2.0 * z / 3f64.sqrt()
                    } else {
                        0.0
                    }
                };
                ensure!(
                    x >= cone(z) && x + 2.0 * behind * back >= cone(z + behind),
                    "the centre, at X {x} Z {z}"
                );
            }
            let index = |z: f64| ((z - self.first) / SLICE).ceil().max(0.0) as usize;
            for slice in index(z - ahead)..index(z + behind).min(self.diameters.len()) {
                let off = self.first + slice as f64 * SLICE - z;
                let underside = x + 2.0 * if off < 0.0 { -off * front } else { off * back };
                ensure!(
                    !is_rapid || underside >= self.diameters[slice],
                    "the metal, in rapid at X {x} Z {z}"
                );
                self.diameters[slice] = self.diameters[slice].min(underside);
            }
        }
        Ok(())
    }

    fn run(&mut self, motions: &[Motion]) -> Result<(), String> {
        for motion in motions {
            match *motion {
                Motion::Rapid { x, z } => self.go(x, z, true)?,
                Motion::Cut { x, z, .. } => {
                    let is_facing = self.tool["kind"] == "turning"
                        && z == 0.0
                        && self.tip.1 == 0.0
                        && self.diameters.len() as f64 * SLICE + self.first > SLICE;
                    self.go(x, z, false)?;
                    if is_facing {
                        // The last ring of a face falls off.
                        self.diameters
                            .truncate((-self.first / SLICE).ceil() as usize);
                    }
                }
                Motion::Tool(wanted) => {
                    let mut tools = list(&self.set_up["cuts"]).iter().map(|cut| &cut["tool"]);
                    self.tool = tools
                        .find(|tool| tool["number"] == wanted)
                        .ok_or("a tool that no cut has")?;
                }
                Motion::Stop(Chore::SetRest { z }) => self.rest = Some(z),
                Motion::Stop(Chore::TakeRestOff { .. }) => self.rest = None,
                Motion::Stop(Chore::SetFollower { .. }) => self.follower_is_closed = true,
                Motion::Stop(Chore::OpenFollower) => self.follower_is_closed = false,
                _ => {}
            }
        }
        Ok(())
    }
}

/// The programs must leave what the JSON's moves leave, but for the dial's shift and for broken
/// edges.
fn run_programs(
    planned: &Planned,
    dialect: Dialect,
    motions_of: fn(&str) -> Vec<Motion>,
) -> Result<(), String> {
    let (length, route) = (
        length_of(planned),
        planned.operation.route.as_ref().unwrap(),
    );
    let mouth = planned
        .cuts()
        .find(|cut| cut["kind"] == "centre")
        .map_or(0.0, |cut| number(&cut["moves"][0]["diameter"]));
    let mut slices = raw_bar(planned);
    for (index, set_up) in planned.set_ups().iter().enumerate() {
        let is_mirrored = set_up["headstock_end"] == "right";
        let z = |at: f64| if is_mirrored { -at } else { at - length };
        slices.sort_by(|a, b| z(a.at).total_cmp(&z(b.at)));
        let program = set_up_program("Вал (№ 1)", &planned.operation, route, index, dialect);
        let mut lathe = Lathe {
            set_up,
            diameters: slices.iter().map(|slice| slice.nominal).collect(),
            first: z(slices[0].at),
            held_to: z(number(&set_up["held_to"])),
            mouth,
            tool: &set_up["cuts"][0]["tool"],
            tip: (1000.0, 30.0),
            rest: None,
            follower_is_closed: false,
        };
        lathe
            .run(&motions_of(&program))
            .map_err(|hit| format!("set-up {}: {hit}\n{program}", index + 1))?;
        slices = slices
            .iter()
            .zip(lathe.diameters)
            .map(|(slice, nominal)| slice.with(nominal))
            .collect();
        let readings = list(&set_up["cuts"])
            .iter()
            .filter(|cut| cut["kind"] == "finish")
            .count();
        ensure!(
            program.is_ascii() && program.matches("FIRST READING").count() == readings,
            "{program}"
        );
    }

    let last_cuts = planned
        .cuts()
        .filter(|cut| cut["kind"] == "finish")
        .flat_map(|cut| list(&cut["moves"]));
    let dialled = last_cuts
        .map(|step| (number(&step["shift_from"]) + number(&step["shift_to"])).abs() / 2.0)
        .fold(0.0, f64::max);
    slices.retain(|slice| (0.0..length).contains(&slice.at));
    slices.sort_by(|a, b| a.at.total_cmp(&b.at));
    let shoulders: Vec<f64> = list(&planned.json["steps"])
        .iter()
        .map(|step| number(&step["to"]))
        .collect();
    let wanted: Vec<Slice> = replay(planned)?;
    ensure!(
        slices.len() == wanted.len(),
        "the programs leave another length"
    );
    for (made, wanted) in slices.iter().zip(wanted) {
        let under = wanted.nominal + wanted.taper - made.nominal;
        let is_at_an_edge = shoulders
            .iter()
            .chain([&0.0])
            .any(|shoulder| (shoulder - made.at).abs() < 1.5);
        let deepest = if wanted.is_chamfered {
            f64::INFINITY
        } else if is_at_an_edge {
            0.7
        } else {
            0.02
        };
        ensure!(
            (-0.02 - dialled..=deepest + dialled).contains(&under),
            "the programs leave Ø{} at {}, and not Ø{}",
            made.nominal,
            made.at,
            wanted.nominal
        );
    }
    Ok(())
}

#[test]
fn the_examples_programs_make_the_part_in_every_dialect() {
    for planned in EXAMPLES.map(Planned::example) {
        for dialect in Dialect::ALL {
            run_programs(&planned, dialect, read)
                .unwrap_or_else(|fault| panic!("{}: {fault}", planned.job.title));
        }
    }
}

#[test]
fn the_programs_of_random_parts_hit_nothing_and_make_the_part() {
    let routed = RANDOM
        .iter()
        .enumerate()
        .filter(|(_, planned)| planned.is_feasible());
    let faults: Vec<String> = routed
        .filter_map(|(seed, planned)| {
            Some(format!(
                "{seed}: {}",
                run_programs(planned, Dialect::Fanuc, read)
                    .err()?
                    .lines()
                    .next()?
            ))
        })
        .collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
#[ignore = "needs rs274 from linuxcnc-uspace"]
fn linuxcnc_reads_every_set_up_and_leaves_the_same_shape() {
    let examples = EXAMPLES.map(Planned::example);
    for planned in examples
        .iter()
        .chain(RANDOM.iter())
        .filter(|planned| planned.is_feasible())
    {
        run_programs(planned, Dialect::LinuxCnc, interpreted)
            .unwrap_or_else(|fault| panic!("{fault}\n{:?}", planned.job));
    }
}
