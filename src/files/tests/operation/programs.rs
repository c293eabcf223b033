//! Runs each set-up's program on a lathe whose tools, jaws, centre and rests have a shape.

use super::drawings::RANDOM;
use super::replay::{SLICE, Slice, ensure, length_of, raw_bar, replay};
use super::{EXAMPLES, Planned, list, number};
use crate::files::gcode::path::{Motion, OperatorAction};
use crate::files::gcode::{Dialect, set_up_program};
use crate::files::tests::lathe_model::read;
use crate::files::tests::programs::interpreted;
use crate::mechanics::numeric::spaced;
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::shop::holding::centre_mouth;
use serde_json::Value;

/// From the tip to the back of an insert, and the length of its main edge's cut, mm.
const HEEL: f64 = 7.0;
const EDGE: f64 = 5.0;
/// The greatest of the ordinary tools' noses and blades, and of a drawing's chamfers, mm.
const GREATEST_NOSE: f64 = 1.2;
const BLADE: f64 = 3.0;
const LARGEST_CHAMFER: f64 = 5.5;

/// The tool on one side of its tip.
#[derive(Clone, Copy, Default)]
struct Side {
    /// Along Z, mm.
    reach: f64,
    /// How steeply it rises.
    slope: f64,
}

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
    /// The side ahead of the tip, and the side behind it.
    fn sides(&self) -> [Side; 2] {
        let slope = |name: &str| number(&self.tool[name]).min(89.999).to_radians().tan();
        match self.tool["kind"].as_str().unwrap() {
            "turning" => [
                Side {
                    reach: EDGE / slope("approach"),
                    slope: slope("approach"),
                },
                Side {
                    reach: HEEL.min(EDGE / slope("trailing")),
                    slope: slope("trailing"),
                },
            ],
            "centre-drill" => [Side::default(); 2],
            _ => [
                Side::default(),
                Side {
                    reach: number(&self.tool["width"]),
                    slope: 0.0,
                },
            ],
        }
    }

    /// How far above the imaginary tip the tool's underside is, at a distance behind that tip.
    fn underside(&self) -> impl Fn(f64) -> f64 + use<> {
        let [front, back] = self.sides().map(|side| side.slope);
        let radius = if self.tool["kind"] == "turning" {
            number(&self.tool["nose_radius"])
        } else {
            0.0
        };
        move |behind: f64| {
            let (off_centre, slope) = (
                (behind - radius).abs(),
                if behind < radius { front } else { back },
            );
            let on_the_nose = off_centre.min(radius * slope.atan().sin());
            radius - (radius.powi(2) - on_the_nose.powi(2)).max(0.0).sqrt()
                + (off_centre - on_the_nose) * slope
        }
    }

    fn go(&mut self, x: f64, z: f64, is_rapid: bool) -> Result<(), String> {
        let (from_x, from_z) = std::mem::replace(&mut self.tip, (x, z));
        ensure!(
            !(is_rapid && z != from_z && self.follower_is_closed),
            "a rapid with the follower closed"
        );
        let [ahead, behind] = self.sides().map(|side| side.reach);
        let rise = self.underside();
        let steps = ((z - from_z).abs().max((x - from_x).abs().min(2.0)) / SLICE * 2.0)
            .ceil()
            .max(1.0);
        for share in spaced(0.0, 1.0, steps as usize) {
            let (x, z) = (from_x + share * (x - from_x), from_z + share * (z - from_z));
            // A centre drill stays within the part, which the jaws are outside of.
            ensure!(
                z - ahead >= self.held_to + 3.0 - 0.002 || self.tool["kind"] == "centre-drill",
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
                    [1.0, behind]
                        .iter()
                        .all(|&off| x + 2.0 * rise(off) >= cone(z + off)),
                    "the centre, at X {x} Z {z}"
                );
            }
            let index = |z: f64| ((z - self.first) / SLICE).ceil().max(0.0) as usize;
            for slice in index(z - ahead)..index(z + behind).min(self.diameters.len()) {
                let off = self.first + slice as f64 * SLICE - z;
                let underside = x + 2.0 * rise(off);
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
                Motion::Stop(OperatorAction::SetRest { z }) => self.rest = Some(z),
                Motion::Stop(OperatorAction::TakeRestOff { .. }) => self.rest = None,
                Motion::Stop(OperatorAction::SetFollower { .. }) => self.follower_is_closed = true,
                Motion::Stop(OperatorAction::OpenFollower) => self.follower_is_closed = false,
                _ => {}
            }
        }
        Ok(())
    }
}

/// Runs the program of each set-up in turn. Nothing may be hit, and the part must be left.
pub(super) fn run_programs(
    planned: &Planned,
    dialect: Dialect,
    motions_of: fn(&str) -> Vec<Motion>,
) -> Result<(), String> {
    let (length, route) = (length_of(planned), planned.route());
    let part = &planned.operation.part;
    let ends = [&part.steps[0], &part.steps[part.steps.len() - 1]];
    let drilled_beforehand = centre_mouth(ends[0].largest().min(ends[1].largest()), part.bore);
    let mouth = planned
        .cuts()
        .find(|cut| cut["kind"] == "centre")
        .map_or(drilled_beforehand, |cut| {
            number(&cut["moves"][0]["diameter"])
        });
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
            .map(|(slice, nominal)| slice.with_nominal(nominal))
            .collect();
        let readings = list(&set_up["cuts"])
            .iter()
            .filter(|cut| cut.get("first_reading").is_some())
            .count();
        ensure!(
            program.is_ascii() && program.matches("FIRST READING").count() == readings,
            "{program}"
        );
    }
    compare_with_the_json(planned, slices)
}

/// The programs must leave what the JSON's moves leave, but for the dial's shift and for broken
/// edges.
fn compare_with_the_json(planned: &Planned, mut slices: Vec<Slice>) -> Result<(), String> {
    let length = length_of(planned);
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
    let wanted_all: Vec<Slice> = replay(planned)?;
    let is_on_one_step = |pair: &&[Slice]| {
        pair[0].nominal == pair[1].nominal
            && !shoulders
                .iter()
                .any(|at| (pair[0].at..=pair[1].at).contains(at))
    };
    let steepest = wanted_all
        .windows(2)
        .filter(is_on_one_step)
        .map(|pair| (pair[0].taper - pair[1].taper).abs() / SLICE)
        .fold(0.0, f64::max);
    let edge_and_tip = |step: &Value| {
        (
            number(&step["from"]),
            number(&step["diameter"]) + number(&step["shift_from"]),
        )
    };
    let chamfers: Vec<(f64, f64)> = planned
        .cuts()
        .filter(|cut| cut["kind"] == "chamfer")
        .map(|cut| edge_and_tip(&cut["moves"][0]))
        .collect();
    // A blade that begins beside a wall leaves a cone flat for its own width.
    let is_under_a_blade = |at: f64| {
        planned.cuts().any(|cut| {
            let is_a_skim = cut["kind"] == "finish" && cut["tool"]["kind"] == "grooving";
            is_a_skim && (number(&cut["moves"][0]["from"]) - at).abs() < BLADE
        })
    };
    ensure!(
        slices.len() == wanted_all.len(),
        "the programs leave another length"
    );
    for (index, (made, wanted)) in slices.iter().zip(&wanted_all).enumerate() {
        let under = wanted.nominal + wanted.taper - made.nominal;
        // A fillet stays in the corner of a shoulder, and a tool that is fed in breaks the edge
        // behind it.
        let near = || wanted_all[index.saturating_sub(15)..(index + 16).min(slices.len())].iter();
        let size = |slice: &Slice| slice.nominal + slice.taper;
        let fillet = if near().any(|other| size(other) > size(wanted) + 0.01 + 1.5 * steepest) {
            2.0 * GREATEST_NOSE
        } else if is_under_a_blade(made.at) {
            0.02 + BLADE * steepest
        } else {
            0.02
        };
        let is_at_an_edge = shoulders
            .iter()
            .any(|shoulder| (shoulder - made.at).abs() < 1.5);
        let chamfer = chamfers
            .iter()
            .filter(|(edge, _)| (made.at - edge).abs() <= LARGEST_CHAMFER)
            .map(|(edge, tip)| size(wanted) - tip - 2.0 * (made.at - edge).abs())
            .fold(0.0, f64::max);
        let under = under - if wanted.is_chamfered { chamfer } else { 0.0 };
        let deepest = if is_on_a_bevel(planned, made.at) {
            2.0
        } else if is_at_an_edge && !wanted.is_chamfered {
            0.7
        } else {
            0.02
        };
        ensure!(
            (-fillet - dialled..=deepest + dialled).contains(&under),
            "the programs leave Ø{} at {}, and not Ø{}",
            made.nominal,
            made.at,
            wanted.nominal
        );
    }
    Ok(())
}

/// Within 4.5 mm of an end of a step, whose shoulder the route says that it bevels.
fn is_on_a_bevel(planned: &Planned, at: f64) -> bool {
    planned.route().remarks().any(|remark| {
        let Remark::BevelsShoulder { step, .. } = *remark else {
            return false;
        };
        let step = &planned.operation.part.steps[step];
        (at - step.start).abs().min((at - step.end).abs()) < 4.5
    })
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
fn the_nose_is_allowed_for_on_cones_at_joints_and_beside_shoulders() {
    for (steps, more) in [
        (
            r#"(length: 30, size: "45"), (length: 40, size: "40h9", size_to: "24h9")"#,
            "",
        ),
        (
            r#"(length: 20, size: "40"), (length: 30, size: "30h10", size_to: "36h10"), (length: 10, size: "28")"#,
            "",
        ),
        (r#"(length: 300, size: "40f9", chamfer: 2)"#, ""),
        (
            r#"(length: 30, size: "50"), (length: 3, size: "30h9", chamfer: 1)"#,
            "",
        ),
        (
            r#"(length: 12.5, size: "30"), (length: 30, size: "40", chamfer: 2), (length: 25.3, size: "30")"#,
            "",
        ),
        (
            r#"(length: 200, size: "40")"#,
            "tooling: (tools: [(approach: 45, trailing: 45)])",
        ),
        (
            r#"(length: 20, size: "50"), (length: 12, size: "28"), (length: 20, size: "48"), (length: 1.1, size: "45"), (length: 9, size: "48")"#,
            "",
        ),
    ] {
        let planned = Planned::of_steps(steps, more);
        assert!(planned.is_feasible(), "{steps}");
        run_programs(&planned, Dialect::Fanuc, read)
            .unwrap_or_else(|fault| panic!("{steps}: {fault}"));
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
