//! What the benchmarks time. Each function prepares, and its result does the work.

use std::hint::black_box;

use crate::Job;
use crate::mechanics::job::roughness::RoughnessInput;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed_route::CutKind;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::write_back::spelt_out;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::studies::roughness;
use crate::mechanics::studies::torsion::{GRID, saint_venant};
use crate::mechanics::studies::vibration::Stability;

fn turning(job: &Job) -> Turning {
    Turning::new(&job.0).expect("a valid job")
}

pub fn plan(job: &Job) -> impl Fn() + use<> {
    let job = job.0.clone();
    move || {
        assert!(
            Planning::new(&job, &Cancel::default())
                .is_ok_and(|planning| planning.recommended.is_some())
        )
    }
}

/// What the window shows first.
pub fn plan_without_advice(job: &Job) -> impl Fn() + use<> {
    let job = job.0.clone();
    move || {
        assert!(
            Planning::without_advice(&job, &Cancel::default())
                .is_ok_and(|planning| planning.recommended.is_some())
        )
    }
}

pub fn operation(job: &Job) -> impl Fn() + use<> {
    let job = job.0.clone();
    move || {
        assert!(
            Operation::new(&job, &Cancel::default()).is_ok_and(|operation| operation.route.is_ok())
        )
    }
}

/// The planner's route, stored, with the feed of its last finishing line changed. With `is_spelt_out`
/// every setting is typed, as in a kept route; without, they are chosen again, as in the window.
pub fn edited_route(job: &Job, is_spelt_out: bool) -> impl Fn() + use<> {
    let (mut job, cancel) = (job.0.clone(), Cancel::default());
    let planned = Operation::new(&job, &cancel).expect("a valid job");
    job.store_route(match &planned.route {
        Ok(route) if is_spelt_out => spelt_out(route),
        _ => planned.editable_route(&cancel).expect("a route"),
    });
    let mut lines = job.route.iter_mut().flat_map(|set_up| &mut set_up.cuts);
    let line = lines.rfind(|line| line.kind == CutKind::Finish);
    line.expect("a finishing line").feed = Some(0.125);
    move || {
        assert!(
            Operation::new(&job, &cancel).is_ok_and(|operation| operation.sound_route().is_some())
        )
    }
}

pub fn modes(job: &Job) -> impl Fn() + use<> {
    let turning = turning(job);
    move || drop(black_box(turning.system.modes(&turning.allowance.stock)))
}

pub fn chatter(job: &Job) -> impl Fn() + use<> {
    let job = job.0.clone();
    move || drop(black_box(Stability::new(&job)))
}

pub fn draws(job: &Job, count: u32) -> impl Fn() + use<> {
    let input = RoughnessInput {
        draws: Some(count.into()),
        ..job.0.roughness.clone().expect("a roughness job")
    };
    let bar = input.check().expect("a valid job");
    move || {
        drop(black_box(roughness::draws::simulate(
            &input,
            bar.as_ref(),
            &Cancel::default(),
        )))
    }
}

pub fn torsion_constant(job: &Job) -> impl Fn() -> f64 + use<> {
    let input = job.0.axial_tool.expect("a drill or a tap");
    move || saint_venant::torsion_constant(&input.contour(), GRID)
}
