//! Any valid job gives finite results or a finding in every command, and survives saving and
//! reopening.

use std::sync::Arc;

use proptest::prelude::*;

use super::english;
use crate::figures::card;
use crate::figures::report::{self, Block};
use crate::files::export::{Document, Format};
use crate::files::gcode::{self, Dialect};
use crate::files::{job_file, json};
use crate::mechanics::job::axial_tool::{AxialTool, Kind};
use crate::mechanics::job::input_error::Problem;
use crate::mechanics::job::measured::Sample;
use crate::mechanics::job::roughness::Boring;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::versions::FORMAT_VERSION;
use crate::mechanics::numeric::Cancel;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::calibrate::readings::suggested_readings;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::tests::jobs::{self, wide};
use crate::mechanics::tests::{analyse, job, plan, seeded};
use crate::workloads::are_finite;

/// JSON writes what is not finite as null, and a picture writes it out.
#[track_caller]
fn assert_finite(
    job: &Job,
    json: impl serde::Serialize,
    findings: &impl std::fmt::Debug,
    blocks: Vec<Block>,
) {
    assert!(!serde_json::to_string(&json).unwrap().contains("null"));
    assert!(are_finite(findings), "{findings:?}");
    let tables = blocks.iter().filter_map(|block| {
        if let Block::Table(table) = block {
            Some(table)
        } else {
            None
        }
    });
    assert!(
        tables
            .flat_map(|table| table.all_rows().flatten())
            .filter_map(|cell| cell.number())
            .all(f64::is_finite)
    );
    let pages = format!("{:?}", crate::files::pages::lay_out(&blocks, english()));
    let picture = String::from_utf8(
        Document::new("", blocks, english())
            .bytes(Format::Svg)
            .unwrap(),
    )
    .unwrap();
    assert!(
        [pages, picture].iter().all(|drawn| !drawn.contains("NaN")
            && !drawn.contains("inf,")
            && !drawn.contains("inf)"))
    );
    assert_eq!(
        &job_file::parse(job_file::to_ron(job).unwrap().as_bytes()).unwrap(),
        job
    );
}

fn limits(low: f64, high: f64) -> impl Strategy<Value = Range> {
    (wide(low, high), wide(low, high), any::<bool>()).prop_map(|(a, b, fixed)| Range {
        min: a.min(b),
        max: if fixed { a.min(b) } else { a.max(b) },
    })
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn analyse_and_vibration(job in prop_oneof![jobs::turning(true), jobs::turning(false)]) {
        let (analysis, text) = (Arc::new(Analysis::with_advice(&job).unwrap()), english());
        let blocks = report::pass(&analysis, None, text).into_iter().chain(card::of_pass(&analysis, text)).collect();
        assert_finite(&job, json::analysis(&analysis, 0.0, text), &analysis.findings, blocks);
        let stability = Stability::new(&job).unwrap();
        assert_finite(&job, json::vibration(&stability, text), &stability.findings, report::vibration(&stability, text));
    }

    #[test]
    fn calibrate(job in prop_oneof![jobs::turning(true), jobs::turning(false)], noise in proptest::collection::vec(-0.02..0.2f64, 30)) {
        let turning = analyse(&job).turning;
        let mut readings = suggested_readings(&turning);
        for (reading, noise) in readings.iter_mut().zip(noise) {
            let section = turning.allowance.section_at(reading.z).unwrap();
            let stock = turning.allowance.stock[section];
            let depth = reading.depth.unwrap_or(turning.allowance.depth(section));
            reading.diameter = Some((stock.diameter - 2.0 * depth + noise).clamp(0.1, 3000.0));
        }
        let fit = match Calibration::new(&turning, &readings) {
            Ok(fit) => fit,
            Err(error) => {
                prop_assert!(matches!(error.problem, Problem::FarFromTheCut { .. }), "{error:?}");
                return Ok(());
            }
        };
        prop_assert!(fit.residual <= fit.residual_before * (1.0 + 1e-9));
        let mut job = job;
        fit.apply(&mut job);
        prop_assert!(analyse(&job).wanted.form_error().is_finite());
        assert_finite(&job, json::calibration(&fit, english()), &fit.findings, report::calibration(&fit, english()));
    }

    #[test]
    fn fit_forces(rows in proptest::collection::vec((wide(0.001, 100.0), wide(1e-4, 20.0), wide(0.1, 1e5), wide(0.001, 1e6)), 1..9)) {
        let sample = |(depth, feed, speed, force)| Sample { depth, feed, speed: Some(speed), force_z: Some(force), ..Sample::default() };
        let job = Job { version: FORMAT_VERSION, dynamometer: rows.into_iter().map(sample).collect(), ..Job::default() };
        match ForceFit::new(&job.dynamometer) {
            Ok(fit) => assert_finite(&job, json::force_fit(&fit, english()), &fit.findings, report::force_fit(&fit, english())),
            Err(error) => prop_assert_eq!(error.path, "dynamometer"),
        }
    }

    #[test]
    fn roughness(
        (approach, trailing, radius, depth) in (limits(5.0, 135.0), limits(0.5, 85.0), limits(1e-3, 25.0), limits(0.001, 100.0)),
        (feed, draws, limit, rpm, overhang) in (wide(1e-4, 20.0), wide(2.0, 3000.0), wide(0.01, 400.0), wide(0.1, 1e5), wide(1.0, 5000.0)),
    ) {
        let mut job = job(include_str!("../../../assets/examples/boring.ron"), &[]);
        let input = job.roughness.as_mut().unwrap();
        (input.approach, input.trailing, input.nose_radius, input.feed) = (approach, trailing, radius, feed);
        (input.draws, input.limit) = (Some(draws.round()), Some(limit));
        input.boring = input.boring.map(|bar| Boring { depth, rpm, overhang, ..bar }).filter(|_| rpm > 1.0);
        let result = Prediction::new(&job, &Cancel::default()).unwrap();
        assert_finite(&job, json::roughness(&result, english()), &result.findings, report::roughness(&result, english()));
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn plan_and_gcode(job in prop_oneof![jobs::turning(true), jobs::turning(false)]) {
        let (planning, text) = (plan(&job), english());
        let mut blocks = report::plan(&planning, None, text);
        match planning.plan(None) {
            Ok(plan) => {
                prop_assert!(!gcode::program(&job.title, &planning.turning, plan, Dialect::Fanuc).contains(|c: char| !c.is_ascii() || c.is_lowercase()));
                blocks.extend(card::of_plan(&planning, plan, text));
            }
            Err(_) => prop_assert!(planning.findings.iter().any(|finding| finding.is_error())),
        }
        assert_finite(&job, json::planning(&planning, text), &planning.findings, blocks);
    }

    #[test]
    fn torsion(kind in 0..3usize, diameter in wide(0.1, 3000.0), web in 0.26..0.74, relief in 0.0..12.0, lengths in (wide(0.1, 5e3), wide(0.1, 5e3))) {
        let kind = [Kind::Drill, Kind::ThreeFluteTap, Kind::FourFluteTap][kind];
        let mut job = job(include_str!("../../../assets/examples/drill.ron"), &[]);
        let (minor_diameter, relief) = if kind == Kind::Drill { (None, 0.0) } else { (Some(diameter), relief) };
        let (working_length, shank_length) = lengths;
        job.axial_tool = job.axial_tool.map(|t| AxialTool { kind, diameter, web: web * diameter, minor_diameter, relief, working_length, shank_length, ..t });
        let result = Torsion::new(&job, &Cancel::default()).unwrap();
        prop_assert!(0.0 < result.torsion_constant && result.torsion_constant < result.polar_moment);
        assert_finite(&job, json::torsion(&result, english()), &result.findings, report::torsion(&result, english()));
    }
}
