//! Random valid jobs.

use super::{PAPER, job};
use crate::mechanics::job::typed::*;
use crate::mechanics::job::*;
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

/// A shaft, its holding and the lathe's give. `wild` spans what the fields allow, and not only what a shop turns.
pub(crate) fn shaft(wild: bool) -> impl Strategy<Value = Job> {
    let (length, diameter, give) =
        if wild { (wide(0.01, 5e4), wide(0.1, 3e3), 1e5) } else { (wide(40.0, 200.0), wide(25.0, 70.0), 80.0) };
    let section = (length, diameter, option::weighted(0.3, 0.1..0.6), option::weighted(0.8, 0.05..0.25));
    let rest = (prop_oneof![Just(0.0), Just(0.5), Just(1.0), 0.0..1.0], compliance(give));
    let scheme = select(vec![Scheme::Chuck, Scheme::Centres, Scheme::ChuckAndCentre]);
    let parts = (
        vec(section, 1..5),
        scheme,
        vec(rest, 0..3),
        option::weighted(0.25, (-0.1..0.2, compliance(give))),
        vec(compliance(give), 4),
    );
    parts.prop_map(|(sections, scheme, rests, follower, lathe)| {
        let section = |(i, (length, diameter, bore, depth)): (usize, (f64, f64, Option<f64>, Option<f64>))| {
            let bore = bore.unwrap_or(0.0) * diameter;
            let depth = depth
                .or((i == 0).then_some(0.1))
                .map_or(0.0, |share| (share * (diameter - bore) / 2.0).clamp(0.001, 100.0));
            TypedSection { length, diameter, bore, depth: Some(depth), finished: None }
        };
        let sections: Vec<TypedSection> = sections.into_iter().enumerate().map(section).collect();
        let length = round_to(sections.iter().map(|s| s.length).sum(), 9);
        let mut job = job(PAPER, &[("k_p: 2.48", "k_p: 1")]);
        job.shaft.as_mut().unwrap().sections = sections;
        job.holding = Some(Holding {
            scheme,
            steady_rests: rests
                .into_iter()
                .map(|(share, compliance)| SteadyRest { z: share * length, compliance })
                .collect(),
            follower_rest: follower.map(|(share, compliance): (f64, f64)| FollowerRest {
                offset: (share * length).clamp(-1000.0, 1000.0),
                compliance,
            }),
        });
        let [headstock, tailstock, carriage, chuck_tilt] = [lathe[0], lathe[1], lathe[2], lathe[3] / 20.0].map(Some);
        job.machine.as_mut().unwrap().compliance = TypedCompliance { headstock, tailstock, carriage, chuck_tilt };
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
    let cut =
        (feed, speed, select(vec![Mode::Constant, Mode::FeedLoop, Mode::SpeedLoop]), any::<[bool; 5]>(), -20.0..20.0);
    let tool = (wide(5.0, 135.0), option::of(wide(0.01, 5.0)), any::<String>());
    (shaft(wild), names, cut, tool, width, any::<[bool; 4]>()).prop_map(
        move |(mut job, names, cut, tool, width, flags)| {
            let (shaft, machine) = (job.shaft.as_mut().unwrap(), job.machine.as_mut().unwrap());
            shaft.set_material(&MATERIALS[names.0].name, None);
            (machine.name, machine.taper) = (LATHES[names.1].name.clone(), Some(cut.4).filter(|_| wild));
            let (grade, approach, nose_radius) =
                (Some(GRADES[names.2].name.clone()), Some(tool.0), Some(tool.1.unwrap_or(0.0)));
            (job.tool, job.title) = (Some(TypedTool { grade, approach, nose_radius, ..TypedTool::default() }), tool.2);
            job.cut = job.cut.map(|typed| TypedCut { feed: cut.0, speed: Some(cut.1), ..typed });
            let [shear, stock_removal, axial_moment, depth_feedback, tangential] = cut.3;
            (job.forces, job.mode) = (TypedForces::default(), Some(cut.2));
            job.effects = Effects { shear, stock_removal, axial_moment, depth_feedback, tangential };
            let [keep_speed, hold_size, two_passes, calm] = flags;
            let (max_passes, avoid_chatter) = (two_passes.then_some(2.0), calm && keep_speed);
            job.goal = Some(TypedGoal {
                form_tolerance: Some(width),
                keep_speed,
                hold_size,
                max_passes,
                avoid_chatter,
                ..TypedGoal::default()
            });
            job
        },
    )
}
