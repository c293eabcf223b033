//! What each lesson tells the class is what the program computes.

use super::*;
use crate::mechanics::pass::profile::FormKind;
use crate::mechanics::studies::what_if::{Input, sweep};

macro_rules! lesson {
    ($name:literal $(, $edit:expr)*) => {
        job(include_str!(concat!("../../../assets/examples/lesson-", $name, ".ron")), &[$($edit),*])
    };
}

fn error(job: &Job) -> f64 {
    analyse(job).wanted.form_error()
}

#[test]
fn the_barrel_grows_about_eight_times_at_twice_the_length() {
    assert_eq!(
        analyse(&lesson!("barrel")).wanted.worst().form,
        FormKind::Barrel
    );
    close(
        error(&lesson!("barrel", ("length: 400", "length: 800"))) / error(&lesson!("barrel")),
        8.0,
        0.15,
    );
}

#[test]
fn the_four_holdings() {
    let gain =
        |scheme: &str| error(&lesson!("holding")) / error(&lesson!("holding", ("Chuck", scheme)));
    close(gain("Centres"), 16.0, 0.01);
    close(gain("ChuckAndCentre"), 34.0, 0.01);
    close(
        gain("Chuck, steady_rests: [(z: 300, compliance: 0)]"),
        34.0,
        0.01,
    );
    assert!(gain("Centres, steady_rests: [(z: 150, compliance: 0)]") > 100.0);
}

#[test]
fn the_two_loops() {
    let looped = analyse(&lesson!("feed"));
    assert_eq!(
        (
            looped.wanted.time.round(),
            (looped.wanted.nearest(200.0).feed * 1000.0).round()
        ),
        (59.0, 9.0)
    );
    close(
        analyse(&lesson!("feed", ("FeedLoop", "Constant")))
            .wanted
            .time,
        4.8,
        0.01,
    );
    let looped = analyse(&lesson!("speed"));
    close(looped.wanted.nearest(200.0).rpm, 225_000.0, 0.005);
    close(
        looped.cutting.law.forces_at(2.0, 0.21, 500.0).radial
            / looped.cutting.law.forces_at(2.0, 0.21, 50.0).radial,
        0.5,
        0.01,
    );
}

#[test]
fn a_square_tool_halves_the_force_and_the_barrel() {
    let (before, after) = (
        analyse(&lesson!("approach")).wanted,
        analyse(&lesson!("approach", ("approach: 45", "approach: 90"))).wanted,
    );
    close(
        after.stations[0].force_y / before.stations[0].force_y,
        0.5,
        0.1,
    );
    close(after.form_error() / before.form_error(), 0.5, 0.15);
    assert_eq!(after.time, before.time);
}

#[test]
fn the_rest_belongs_near_mid_span() {
    let job = lesson!("rest");
    let points = sweep(
        &job,
        &Turning::new(&job).unwrap(),
        Input::RestPosition,
        &Cancel::default(),
    )
    .unwrap()
    .points;
    close(
        points
            .iter()
            .min_by(|a, b| a.form_error.total_cmp(&b.form_error))
            .unwrap()
            .input,
        270.0,
        0.08,
    );
    assert!(error(&lesson!("rest", ("z: 80", "z: 270"))) < error(&job) / 2.0);
}

#[test]
fn every_what_if_curve_passes_through_the_job() {
    let job = lesson!("rest");
    for input in Input::ALL {
        let curve = sweep(
            &job,
            &Turning::new(&job).unwrap(),
            input,
            &Cancel::default(),
        )
        .unwrap();
        assert_eq!(curve.points.len(), 50);
        let errors: Vec<(f64, f64)> = curve
            .points
            .iter()
            .map(|point| (point.input, point.form_error))
            .collect();
        let now = errors.iter().find(|(input, _)| *input == curve.now);
        close(now.unwrap().1, analyse(&job).form_error(), 0.01);
    }
}
