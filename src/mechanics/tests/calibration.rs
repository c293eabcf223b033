//! Fits to simulated measurements whose true values are known.

use super::*;
use crate::files::table::{Kind as Table, Survey};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::input_error::{Problem, Resemblance};
use crate::mechanics::job::measured::{Reading, Sample};
use crate::mechanics::job::typed::Law;
use crate::mechanics::pass::run::replay;
use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::studies::calibrate::readings::suggested_readings;
use crate::mechanics::studies::calibrate::{Calibration, Fitted};
use crate::mechanics::studies::finding::StudyFinding;
use crate::mechanics::studies::force_fit::ForceFit;

const TRIAL: &str = include_str!("../../../tests/cases/trial-cut.ron");
/// The edits that make the job's lathe the one that the readings were simulated on.
const TRUE_LATHE: [(&str, &str); 3] = [
    (
        "headstock: 17, tailstock: 28",
        "headstock: 12, tailstock: 45",
    ),
    ("\"16K20\",", "\"16K20\", taper: 8,"),
    ("forces: (", "forces: (scale: 1.3,"),
];

/// Simulated elsewhere, to 2 µm, on the true lathe.
fn readings() -> Vec<Reading> {
    let row = |line: &str| {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        Reading {
            z: cells[0],
            diameter: Some(cells[1]),
            depth: Some(cells[2]),
            ..Reading::default()
        }
    };
    include_str!("../../../tests/cases/trial-cut.csv")
        .lines()
        .skip(1)
        .map(row)
        .collect()
}

fn fit(readings: &[Reading]) -> Calibration {
    Calibration::new(&Turning::new(&job(TRIAL, &[])).unwrap(), readings).unwrap()
}

fn values(fit: &Calibration) -> [Fitted; 4] {
    [fit.force_scale, fit.headstock, fit.tailstock, fit.taper]
}

#[track_caller]
fn assert_recovered(fit: &Calibration) {
    for (fitted, (truth, share)) in
        values(fit)
            .iter()
            .zip([(1.3, 0.03), (12.0, 0.15), (45.0, 0.15), (8.0, 0.125)])
    {
        close(fitted.value, truth, share);
        assert!((fitted.value - truth).abs() < 3.0 * fitted.uncertainty.unwrap());
    }
}

#[test]
fn two_cuts_give_back_the_lathe_whatever_their_zeros() {
    let found = fit(&readings());
    assert_recovered(&found);
    assert!(found.findings.is_empty() && found.residual < 0.001);
    // Half of the true 8 µm on each 100 mm, over 400 mm.
    close(found.tailstock_move.unwrap(), 0.016, 0.1);
    let mut shifted = readings();
    shifted[9..]
        .iter_mut()
        .for_each(|reading| reading.diameter = reading.diameter.map(|d| d - 0.11));
    close(
        fit(&shifted).force_scale.value,
        found.force_scale.value,
        1e-4,
    );
}

#[test]
fn a_plan_from_the_fit_holds_on_the_true_lathe() {
    let truth = analyse(&job(TRIAL, &TRUE_LATHE));
    close(truth.wanted.form_error(), 0.223, 0.01);
    let goal = "goal: (form_tolerance: 0.05, max_feed: 0.2, keep_speed: true), mode:";
    let mut fitted = job(TRIAL, &[("16K20", "16K20F3"), ("mode:", goal)]);
    fit(&readings()).apply(&mut fitted);
    let planning = plan(&fitted);
    let runs = &planning.plan(Some(Strategy::Compensation)).unwrap().runs;
    assert!(replay(runs, &truth.turning.system).profile.form_error() < 0.01);
}

#[test]
fn what_the_readings_cannot_tell_keeps_its_prior() {
    let one_cut = fit(&readings()[9..]);
    assert_eq!(
        values(&one_cut).map(|v| v.uncertainty.is_some()),
        [true, false, false, false]
    );
    assert_eq!(values(&one_cut).map(|v| v.value)[1..], [17.0, 28.0, 0.0]);
    close(one_cut.force_scale.value, 1.3, 0.05);
    assert!(
        find_in_study(&one_cut.findings, "undetermined").is_some()
            && one_cut.tailstock_move.is_none()
    );
    let three_points = fit(&readings()[9..]
        .iter()
        .step_by(4)
        .copied()
        .collect::<Vec<_>>());
    assert_eq!(
        values(&three_points).map(|v| v.value),
        [1.0, 17.0, 28.0, 0.0]
    );
}

#[test]
fn a_mistyped_reading_is_pointed_out_and_left_out() {
    for (row, typed) in [
        (13, 36.380),
        (13, 3.6308),
        (3, 39.564),
        (17, 36.32),
        (11, 362.06),
    ] {
        let mut all = readings();
        let z = all[row].z;
        all[row].diameter = Some(typed);
        let found = fit(&all);
        let [
            StudyFinding::MistypedReading {
                z: at,
                typed: reading,
                ..
            },
        ] = found.findings[..]
        else {
            panic!("{:?}", found.findings)
        };
        assert_eq!((at, reading), (z, typed));
        close(found.force_scale.value, 1.3, 0.03);
    }
}

#[test]
fn a_compliance_is_never_negative() {
    let mut all = readings();
    for reading in &mut all[9..] {
        reading.diameter = reading
            .diameter
            .map(|d| d - 0.07 * (1.0 - reading.z / 400.0).powi(2));
    }
    let found = fit(&all);
    assert_eq!(found.headstock.value, 0.0);
    assert!(find_in_study(&found.findings, "compliance-at-zero").is_some());
}

#[test]
fn the_suggested_cuts_determine_everything() {
    let mut rows = suggested_readings(&Turning::new(&job(TRIAL, &[])).unwrap());
    for row in &mut rows {
        let mut truth = job(TRIAL, &TRUE_LATHE);
        truth.cut.as_mut().unwrap().depth = row.depth.or(Some(2.0));
        let truth = analyse(&truth);
        row.diameter = Some(
            ((truth.turning.allowance.turned[0].diameter + truth.station_at(row.z).diameter_error)
                * 1000.0)
                .round()
                / 1000.0,
        );
    }
    assert_recovered(&fit(&rows));
}

fn dynamometer(speeds: &[f64]) -> Vec<Sample> {
    let cuts = [0.5, 1.0, 3.0].into_iter().flat_map(|t| {
        [0.1, 0.4]
            .into_iter()
            .flat_map(move |s| speeds.iter().map(move |v| (t, s, *v)))
    });
    let sample = |(depth, feed, speed): (f64, f64, f64)| {
        let force_y = Some(2430.0 * depth.powf(0.9) * feed.powf(0.6) * speed.powf(-0.3));
        Sample {
            depth,
            feed,
            speed: Some(speed),
            force_y,
            ..Sample::default()
        }
    };
    cuts.map(sample).collect()
}

#[test]
fn a_force_law_is_recovered() {
    let fit = ForceFit::new(&dynamometer(&[60.0, 200.0])).unwrap();
    let law = fit.laws.radial.as_ref().unwrap();
    [law.law.c, law.law.x, law.law.y, law.law.n, law.r_squared]
        .into_iter()
        .zip([243.0, 0.9, 0.6, -0.3, 1.0])
        .for_each(|(a, b)| close(a, b, 1e-9));
    assert!(fit.laws.tangential.is_none() && fit.findings.is_empty() && law.range.depth.max == 3.0);
}

#[test]
fn an_input_that_never_varies_is_not_fitted() {
    let fit = ForceFit::new(&dynamometer(&[100.0])).unwrap();
    let law = fit.laws.radial.as_ref().unwrap();
    assert_eq!(
        (law.fitted, law.law.n, fit.findings[0].code()),
        ([true, true, false], 0.0, "speed-not-varied")
    );
    close(
        law.completed(Coefficients { n: -0.3, ..law.law }).c,
        243.0,
        1e-9,
    );
    assert!(ForceFit::new(&dynamometer(&[100.0])[..1]).is_ok_and(|fit| fit.findings.len() == 4));
    let mut together = dynamometer(&[100.0]);
    together
        .iter_mut()
        .for_each(|sample| sample.feed = sample.depth / 10.0);
    assert_eq!(
        ForceFit::new(&together).unwrap_err().problem,
        Problem::VariesTogether
    );
}

/// A job of `tests/faults` with the table beside it.
fn fit_fault(name: &str) -> Calibration {
    let table = std::fs::read(format!(
        "{}/tests/faults/{name}.csv",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap();
    let readings = Survey::new(&table, Table::Readings, false)
        .unwrap()
        .readings(None)
        .unwrap()
        .rows;
    Calibration::new(&Turning::new(&faults::fault(name, &[])).unwrap(), &readings).unwrap()
}

#[test]
fn two_readings_on_a_skim_give_the_taper() {
    let found = fit_fault("two-ends");
    close(found.taper.determined().unwrap(), 50.0, 0.02);
    close(found.tailstock_move.unwrap(), 0.05, 0.03);
    assert_eq!(found.force_scale.determined(), None);
}

#[test]
fn the_feed_and_the_speed_are_the_gearboxs() {
    close(fit_fault("gearbox-trial").force_scale.value, 1.0, 0.005);
}

#[test]
fn a_value_that_keeps_its_prior_does_not_spoil_the_others() {
    let found = fit_fault("overhang-trial");
    close(found.force_scale.value, 1.0, 0.01);
    assert!(found.residual <= found.residual_before);
}

#[test]
fn readings_that_are_not_diameters_are_refused_as_what_they_look_like() {
    let turning = Turning::new(&job(TRIAL, &[])).unwrap();
    let looks_like = |change: fn(&mut Reading)| {
        let mut all = readings();
        all.iter_mut().for_each(change);
        match Calibration::new(&turning, &all).unwrap_err().problem {
            Problem::FarFromTheCut { looks_like, .. } => looks_like,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(
        looks_like(|row| row.diameter = row.diameter.map(|d| d / 25.4)),
        Resemblance::Inches
    );
    assert_eq!(
        looks_like(|row| row.diameter = row.diameter.map(|d| d / 2.0)),
        Resemblance::Radii
    );
    assert_eq!(
        looks_like(
            |row| row.diameter = Some(row.diameter.unwrap() + 2.0 * row.depth.unwrap() - 40.1)
        ),
        Resemblance::Deviations
    );
    assert_eq!(looks_like(|row| row.depth = None), Resemblance::AnotherCut);
}

#[test]
fn an_unlikely_force_scale_is_questioned() {
    let weak = Turning::new(&job(
        TRIAL,
        &[
            ("k_p: 2.48", "k_p: 0.496"),
            ("k_p: 1)", "k_p: 0.2)"),
            ("k_p: 1)", "k_p: 0.2)"),
        ],
    ))
    .unwrap();
    let found = Calibration::new(&weak, &readings()).unwrap();
    assert!(
        found.force_scale.value > 4.0 && find_in_study(&found.findings, "unlikely-scale").is_some()
    );
}

#[test]
fn the_edge_law_is_calibrated_and_stays_chosen() {
    let mut rows = suggested_readings(&Turning::new(&job(TRIAL, &[])).unwrap());
    let mut typed = job(
        BARE,
        &[
            VERSION_2,
            ("length: 300, diameter: 50", "length: 400, diameter: 32"),
        ],
    );
    for row in &mut rows {
        let mut truth = typed.clone();
        truth.forces.scale = Some(1.4);
        truth.cut.as_mut().unwrap().depth = row.depth.or(Some(2.0));
        let truth = analyse(&truth);
        let left = truth.turning.allowance.turned[0].diameter + truth.undialled.error_at(0, row.z);
        row.diameter = Some((left * 1000.0).round() / 1000.0);
    }
    Calibration::new(&Turning::new(&typed).unwrap(), &rows)
        .unwrap()
        .apply(&mut typed);
    close(typed.forces.scale.unwrap(), 1.4, 0.03);
    assert_eq!(typed.forces.law, Some(Law::Edge));
}

fn on_a_heavy_cut(rows: &[(f64, f64)]) -> Calibration {
    let typed = r#"(version: 2, shaft: (material: "steel-45", sections: [(length: 400, diameter: 30)]),
        holding: (scheme: ChuckAndCentre), machine: (name: "16K20"),
        cut: (feed: 0.25, speed: 120, depth: 1, step: 20))"#;
    let reading = |&(z, diameter): &(f64, f64)| Reading {
        z,
        diameter: Some(diameter),
        ..Reading::default()
    };
    let readings: Vec<Reading> = rows.iter().map(reading).collect();
    Calibration::new(&Turning::new(&job(typed, &[])).unwrap(), &readings).unwrap()
}

#[test]
fn two_readings_say_nothing_of_the_force_or_the_lathes_give() {
    let found = on_a_heavy_cut(&[(20.0, 28.03), (390.0, 28.11)]);
    assert_eq!(values(&found).map(Fitted::determined)[..3], [None; 3]);
}

#[test]
fn a_reading_with_its_digits_swapped_is_named_and_left_out() {
    let found = on_a_heavy_cut(&[
        (400.0, 28.03),
        (340.0, 28.048),
        (280.0, 28.074),
        (220.0, 82.1),
        (160.0, 28.066),
        (100.0, 28.041),
        (40.0, 28.026),
    ]);
    let left_out: Vec<f64> = found
        .points
        .iter()
        .filter(|point| !point.used)
        .map(|point| point.z)
        .collect();
    assert_eq!(left_out, [220.0]);
    assert!(find_in_study(&found.findings, "mistyped-reading").is_some());
}
