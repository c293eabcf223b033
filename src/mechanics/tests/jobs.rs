//! Random valid jobs.

use super::{BARE, PAPER, job};
use crate::mechanics::job::typed::*;
use crate::mechanics::numeric::{round_significant, round_to};
use crate::mechanics::physics::beam::Effects;
use crate::mechanics::shop::holding::{FollowerRest, Holding, Scheme, SteadyRest};
use crate::mechanics::shop::lathe::LATHES;
use crate::mechanics::shop::material::MATERIALS;
use crate::mechanics::shop::tool::GRADES;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

/// Even on a log scale, to four digits.
pub(crate) fn wide(low: f64, high: f64) -> impl Strategy<Value = f64> + Clone {
    (low.ln()..high.ln()).prop_map(move |ln| round_significant(ln.exp(), 4).clamp(low, high))
}

fn compliance(most: f64) -> impl Strategy<Value = f64> + Clone {
    prop_oneof![1 => Just(0.0), 3 => wide(1.0, most)]
}

/// A shaft, its holding and the lathe's give. `wild` spans what the fields allow, and not only what
/// a shop turns.
pub(crate) fn shaft(wild: bool) -> impl Strategy<Value = Job> {
    let (length, diameter, give) = if wild {
        (wide(0.01, 5e4), wide(0.1, 3e3), 1e5)
    } else {
        (wide(40.0, 200.0), wide(25.0, 70.0), 80.0)
    };
    let section = (
        length,
        diameter,
        option::weighted(0.3, 0.1..0.6),
        option::weighted(0.8, 0.05..0.25),
    );
    let rest = (
        prop_oneof![Just(0.0), Just(0.5), Just(1.0), 0.0..1.0],
        compliance(give),
    );
    let scheme = select(vec![Scheme::Chuck, Scheme::Centres, Scheme::ChuckAndCentre]);
    let parts = (
        vec(section, 1..5),
        scheme,
        vec(rest, 0..3),
        option::weighted(0.25, (-0.1..0.2, compliance(give))),
        vec(compliance(give), 4),
    );
    parts.prop_map(|(sections, scheme, rests, follower, lathe)| {
        let section = |(i, (length, diameter, bore, depth)): (
            usize,
            (f64, f64, Option<f64>, Option<f64>),
        )| {
            let bore = bore.unwrap_or(0.0) * diameter;
            let depth = depth.or((i == 0).then_some(0.1)).map_or(0.0, |share| {
                (share * (diameter - bore) / 2.0).clamp(0.001, 100.0)
            });
            TypedSection {
                length,
                diameter,
                bore,
                depth: Some(depth),
                ..TypedSection::default()
            }
        };
        let sections: Vec<TypedSection> = sections.into_iter().enumerate().map(section).collect();
        let length = round_to(sections.iter().map(|s| s.length).sum(), 9);
        let mut job = job(PAPER, &[("k_p: 2.48", "k_p: 1")]);
        job.shaft.as_mut().unwrap().sections = sections;
        job.holding = Some(Holding {
            scheme,
            rear_overhang: None,
            steady_rests: rests
                .into_iter()
                .map(|(share, compliance)| SteadyRest {
                    z: share * length,
                    compliance,
                })
                .collect(),
            follower_rest: follower.map(|(share, compliance): (f64, f64)| FollowerRest {
                offset: (share * length).clamp(-1000.0, 1000.0),
                compliance,
            }),
        });
        let [headstock, tailstock, carriage, chuck_tilt] =
            [lathe[0], lathe[1], lathe[2], lathe[3] / 20.0].map(Some);
        job.machine.as_mut().unwrap().compliance = TypedCompliance {
            headstock,
            tailstock,
            carriage,
            chuck_tilt,
        };
        job.cut.as_mut().unwrap().step = length / 13.0;
        job
    })
}

/// A whole turning job with a goal.
pub(crate) fn turning(wild: bool) -> impl Strategy<Value = Job> {
    let (feed, speed, width) = if wild {
        (wide(1e-4, 20.0), wide(0.1, 1e5), wide(1e-4, 100.0))
    } else {
        (wide(0.05, 0.6), wide(40.0, 200.0), wide(0.02, 0.2))
    };
    let names = (0..MATERIALS.len(), 0..LATHES.len(), 0..GRADES.len());
    let cut = (
        feed,
        speed,
        select(vec![Mode::Constant, Mode::FeedLoop, Mode::SpeedLoop]),
        any::<[bool; 5]>(),
        -20.0..20.0,
    );
    let tool = (
        wide(5.0, 135.0),
        option::of(wide(0.01, 5.0)),
        any::<String>(),
    );
    (shaft(wild), names, cut, tool, width, any::<[bool; 4]>()).prop_map(
        move |(mut job, names, cut, tool, width, flags)| {
            let (material, lathe, grade) = names;
            let (feed, speed, mode, effects, taper) = cut;
            let (approach, nose_radius, title) = tool;
            job.title = title;
            let shaft = job.shaft.as_mut().unwrap();
            shaft.set_material(&MATERIALS[material].name, None);
            let machine = job.machine.as_mut().unwrap();
            machine.name = LATHES[lathe].name.clone();
            machine.taper = wild.then_some(taper);
            job.tool = Some(TypedTool {
                grade: Some(GRADES[grade].name.clone()),
                approach: Some(approach),
                nose_radius: Some(nose_radius.unwrap_or(0.0)),
                ..TypedTool::default()
            });
            job.cut = job.cut.map(|typed| TypedCut {
                feed,
                speed: Some(speed),
                ..typed
            });
            let [
                shear,
                stock_removal,
                axial_moment,
                depth_feedback,
                tangential,
            ] = effects;
            let law = if shear == tangential {
                Law::Edge
            } else {
                Law::Handbook
            };
            job.forces = TypedForces {
                law: Some(law),
                ..TypedForces::default()
            };
            job.mode = Some(mode);
            job.effects = Effects {
                shear,
                stock_removal,
                axial_moment,
                depth_feedback,
                tangential,
            };
            let [keep_speed, hold_size, two_passes, calm] = flags;
            let (max_passes, avoid_chatter) = (two_passes.then_some(2.0), calm && keep_speed);
            job.goal = Some(TypedGoal {
                form_tolerance: Some(width),
                keep_speed,
                hold_size: Some(hold_size),
                max_passes,
                avoid_chatter: Some(avoid_chatter),
                force_reserve: Some(if calm { 0.0 } else { 30.0 }),
                ..TypedGoal::default()
            });
            job
        },
    )
}

/// A section of a shaft that a shop might be given.
#[derive(Clone, Debug)]
struct Step {
    length: f64,
    /// Of the finished diameter, from the section nearer to the headstock.
    fall: f64,
    own_grade: Option<&'static str>,
    own_ra: Option<f64>,
}

fn step() -> impl Strategy<Value = Step> {
    let grade = option::weighted(0.3, select(vec!["h8", "h11", "js9", "IT10"]));
    let ra = option::weighted(0.2, select(vec![1.6, 6.3]));
    (30..260u16, 0..9u8, grade, ra).prop_map(|(length, fall, own_grade, own_ra)| Step {
        length: length.into(),
        fall: f64::from(fall) / 2.0,
        own_grade,
        own_ra,
    })
}

/// A bar or a tube, with a length left uncut at the headstock, turned to steps that fall towards
/// the far end.
fn shop_shaft() -> impl Strategy<Value = Vec<TypedSection>> {
    let bore = option::weighted(0.25, 0.2..0.45);
    (26..90, bore, wide(0.1, 6.0), vec(step(), 1..4)).prop_map(|(bar, bore, depth, steps)| {
        let diameter = f64::from(bar);
        let bore = round_to(bore.unwrap_or(0.0) * (diameter - 12.0), 0);
        let uncut = TypedSection {
            length: 30.0,
            diameter,
            bore,
            depth: Some(0.0),
            ..TypedSection::default()
        };
        let mut finished = diameter - 2.0 * round_to(depth * diameter / 90.0, 2).max(0.1);
        let mut sections = vec![uncut.clone()];
        for step in steps {
            finished -= step.fall;
            sections.push(TypedSection {
                length: step.length,
                depth: None,
                finished: Some(round_to(finished, 2)),
                grade: step.own_grade.map(String::from),
                max_ra: step.own_ra,
                ..uncut.clone()
            });
        }
        sections
    })
}

/// Half of them leave all that they can to the defaults.
fn shop_goal() -> impl Strategy<Value = TypedGoal> {
    let grade = select(vec!["h7", "h9", "h11", "js9", "js12", "IT8", "IT11"]);
    let ra = option::of(select(vec![1.6, 3.2, 6.3]));
    (grade, ra, 1..5u8, 1..4u8, any::<[bool; 3]>()).prop_map(
        |(grade, max_ra, passes, zones, [keep_speed, hold_size, spelt_out])| TypedGoal {
            grade: Some(grade.into()),
            max_ra,
            max_zones: Some(zones.into()),
            keep_speed,
            max_passes: spelt_out.then_some(passes.into()),
            hold_size: spelt_out.then_some(hold_size),
            avoid_chatter: spelt_out.then_some(false),
            force_reserve: spelt_out.then_some(0.0),
            ..TypedGoal::default()
        },
    )
}

/// A job that a shop might be given, with the handbook's own figures. Most have a plan.
pub(crate) fn of_a_shop() -> impl Strategy<Value = Job> {
    let scheme = select(vec![
        Scheme::Chuck,
        Scheme::Centres,
        Scheme::ChuckAndCentre,
        Scheme::ChuckAndCentre,
    ]);
    let rests = (
        option::weighted(0.3, 0.3..0.7),
        proptest::bool::weighted(0.2),
    );
    let material = select(vec!["steel-45", "steel-20", "40Kh", "D16T"]);
    let tool = (
        select(vec![45.0, 60.0, 90.0, 90.0, 93.0]),
        select(vec![0.4, 0.8, 1.2]),
    );
    let cut = (wide(0.08, 0.9), wide(60.0, 220.0));
    let parts = (
        shop_shaft(),
        scheme,
        rests,
        material,
        0..LATHES.len(),
        tool,
        cut,
        shop_goal(),
    );
    parts.prop_map(
        |(
            sections,
            scheme,
            (steady, follower),
            material,
            lathe,
            (approach, radius),
            (feed, speed),
            goal,
        )| {
            let length: f64 = sections.iter().map(|section| section.length).sum();
            let rest_at = |share: f64| SteadyRest {
                z: (share * length).round(),
                compliance: 40.0,
            };
            let mut job = job(BARE, &[]);
            let shaft = job.shaft.as_mut().unwrap();
            shaft.set_material(material, None);
            shaft.sections = sections;
            job.holding = Some(Holding {
                scheme,
                steady_rests: steady.map(rest_at).into_iter().collect(),
                follower_rest: follower.then_some(FollowerRest::USUAL),
                rear_overhang: None,
            });
            job.machine = Some(Machine::named(&LATHES[lathe].name, None));
            job.tool = Some(TypedTool {
                approach: Some(approach),
                nose_radius: Some(radius),
                ..TypedTool::default()
            });
            job.cut = Some(TypedCut {
                feed,
                speed: Some(speed),
                step: 20.0,
                ..TypedCut::default()
            });
            // A goal that spells its values out has the force law spelt out too.
            job.forces.law = goal.force_reserve.map(|_| Law::Handbook);
            job.goal = Some(goal);
            job
        },
    )
}
