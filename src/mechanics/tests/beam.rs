//! The beam against closed forms, another solver, and what must hold for any beam.

use super::finite_elements::Mesh;
use super::*;
use crate::mechanics::pass::profile::FormKind;
use crate::mechanics::physics::beam::Effects;
use crate::mechanics::physics::loads::{Corner, Loads};
use crate::mechanics::shop::holding::SteadyRest;
use proptest::prelude::*;
use std::f64::consts::PI;

const TEXTBOOK: &str = include_str!("../../../tests/cases/textbook-centres.ron");
/// E·J of its Ø40 shaft, N·mm².
const RIGIDITY: f64 = 210_000.0 * PI * 2_560_000.0 / 64.0;

#[test]
fn the_textbook_schemes_give_the_textbook_formulas() {
    let propped = |z: f64| z.powi(3) * (400.0 - z).powi(2) * (1600.0 - z) / (12.0 * 400f64.powi(3));
    let two_spans = |z: f64| {
        let u = z.min(400.0 - z);
        (u * (200.0 - u)).powi(2) / 600.0
            - (u * (40_000.0 - u * u)).powi(2) / (24.0 * 200f64.powi(3))
    };
    let schemes: [(&str, &dyn Fn(f64) -> f64); 5] = [
        ("Chuck", &|z| z.powi(3) / 3.0),
        ("Centres", &|z| (z * (400.0 - z)).powi(2) / 1200.0),
        ("ChuckAndCentre", &propped),
        ("Chuck, steady_rests: [(z: 400, compliance: 0)]", &propped),
        (
            "Centres, steady_rests: [(z: 200, compliance: 0), (z: 200, compliance: 0), (z: 0, compliance: 0)]",
            &two_spans,
        ),
    ];
    for (scheme, formula) in schemes {
        for station in analyse(&job(
            TEXTBOOK,
            &[("scheme: Centres", &format!("scheme: {scheme}"))],
        ))
        .wanted
        .stations
        {
            close(
                station.deflection,
                station.force_y * formula(station.z) / RIGIDITY,
                1e-9,
            );
        }
    }
}

#[test]
fn shear_adds_timoshenkos_term() {
    let station = *analyse(&job(TEXTBOOK, &[("shear: false", "shear: true")]))
        .wanted
        .nearest(200.0);
    let shear_stiffness = 7.8 / 8.8 * 210_000.0 / 2.6 * PI * 400.0;
    close(
        station.deflection / station.force_y,
        400f64.powi(3) / (48.0 * RIGIDITY) + 100.0 / shear_stiffness,
        1e-9,
    );
}

#[test]
fn reactions_and_moments_between_centres() {
    let analysis = analyse(&job(TEXTBOOK, &[]));
    for (z, share) in [(100.0, 0.1875), (200.0, 0.25)] {
        let station = analysis.wanted.nearest(z);
        let loads = Loads::at(&analysis.cutting, station);
        close(
            loads.reactions[0].1,
            station.force_y * (400.0 - z) / 400.0,
            1e-12,
        );
        close(loads.reactions[1].1, station.force_y * z / 400.0, 1e-12);
        let Corner {
            shear_force: shear,
            moment,
            ..
        } = loads.diagram()[1];
        close(shear, loads.reactions[0].1, 1e-12);
        close(moment, share * station.force_y * 0.4, 1e-12);
    }
}

#[test]
fn the_parts_of_the_deflection_are_the_closed_forms() {
    let analysis = analyse(&job(
        PAPER,
        &[(
            "model: UnderTool,",
            "effects: (stock_removal: false, axial_moment: false),",
        )],
    ));
    let station = analysis.wanted.nearest(100.0);
    let (parts, force) = (
        Loads::at(&analysis.cutting, station).parts(),
        station.force_y,
    );
    close(parts.headstock, 17e-6 * force * 0.75 * 0.75, 1e-9);
    close(parts.tailstock, 28e-6 * force * 0.25 * 0.25, 1e-9);
    close(parts.carriage, 20e-6 * force, 1e-9);
    close(parts.bending, force * 9e8 / 1200.0 / RIGIDITY, 1e-9);
}

#[test]
fn the_form_is_named() {
    let form = |edits: &[(&str, &str)]| analyse(&job(PAPER, edits)).wanted.worst().form;
    assert_eq!(form(&[]), FormKind::Barrel);
    assert_eq!(
        form(&[
            ("diameter: 40", "diameter: 200"),
            ("tailstock: 28", "tailstock: 17")
        ]),
        FormKind::Saddle
    );
    assert_eq!(
        form(&[("\"16K20\",", "\"16K20\", taper: 100,")]),
        FormKind::Taper
    );
}

#[test]
fn stations_run_from_the_far_end_and_a_shoulder_appears_twice() {
    let sections = "(length: 25, diameter: 40), (length: 10, diameter: 40, depth: 0), (length: 30, diameter: 36), (length: 20, diameter: 30)";
    let stations = analyse(&job(PAPER, &[("(length: 400, diameter: 40)", sections)]))
        .wanted
        .stations;
    assert_eq!(
        stations.iter().map(|s| s.z).collect::<Vec<_>>(),
        [85.0, 65.0, 65.0, 45.0, 35.0, 25.0, 5.0, 0.0]
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn agrees_with_finite_elements(mut job in jobs::shaft(false), share in 0.02..0.98) {
        job.effects = Effects { shear: false, ..Effects::default() };
        let turning = Turning::new(&job).unwrap();
        let z = share * turning.length();
        let (mesh, compliance) = (Mesh::new(&turning, Some(z), 1), turning.cutting().beam.compliance(z));
        // A sliver of an element ruins the stiffness method's own accuracy.
        prop_assume!(mesh.shortest_element() > 1.0);
        let ours = 1000.0 * (compliance.force - turning.system.lathe.compliance.carriage * 1e-6) + 20_000.0 * compliance.couple;
        prop_assert!((ours - mesh.deflection(z, 1000.0, 20_000.0)).abs() < 1e-5 * ours.abs() + 1e-8);
    }

    #[test]
    fn deflections_are_reciprocal(job in jobs::shaft(false), a in 0.0..1.0, b in 0.0..1.0) {
        let mut job = job;
        (job.effects.stock_removal, job.holding.as_mut().unwrap().follower_rest) = (false, None);
        let beam = Turning::new(&job).unwrap().cutting().beam;
        let at = |load: f64, place: f64| beam.with_tool_at(load * beam.length).shape(1e6, 0.0, [place * beam.length].into_iter())[0].1;
        prop_assert!((at(a, b) - at(b, a)).abs() < 1e-6 * (1.0 + at(a, a)));
    }

    #[test]
    fn a_stiffer_or_further_support_never_deflects_more(job in jobs::shaft(false), at in 0.0..1.0, rest in 0.0..1.0) {
        let turning = Turning::new(&job).unwrap();
        let compliance = |turning: &Turning| turning.cutting().beam.compliance(at * turning.length()).force;
        let (mut stiffer, mut rested) = (turning.clone(), turning.clone());
        stiffer.system.lathe.compliance.headstock /= 2.0;
        stiffer.system.lathe.compliance.tailstock /= 3.0;
        rested.system.holding.steady_rests.push(SteadyRest { z: rest * turning.length(), compliance: 30.0 });
        prop_assert!(compliance(&stiffer).max(compliance(&rested)) <= compliance(&turning) * (1.0 + 1e-9) + 1e-15);
    }

    #[test]
    fn a_mirrored_shaft_between_centres_gives_the_mirrored_curve(job in jobs::shaft(false), at in 0.0..1.0) {
        let mut job = job;
        job.effects.stock_removal = false;
        job.holding = super::job(PAPER, &[]).holding;
        let turning = Turning::new(&job).unwrap();
        job.shaft.as_mut().unwrap().sections.reverse();
        let mut mirrored = Turning::new(&job).unwrap();
        std::mem::swap(&mut mirrored.system.lathe.compliance.headstock, &mut mirrored.system.lathe.compliance.tailstock);
        close(mirrored.cutting().beam.compliance((1.0 - at) * turning.length()).force, turning.cutting().beam.compliance(at * turning.length()).force, 1e-7);
    }

    #[test]
    fn the_depth_that_the_forces_use_is_the_depth_that_is_cut(job in jobs::shaft(true)) {
        let analysis = analyse(&job);
        for s in &analysis.wanted.stations {
            let stock = analysis.turning.allowance.stock[s.section];
            let lift = analysis.cutting.beam.compliance(s.z).force * s.force_z;
            let diameter = 2.0 * (analysis.turning.allowance.turned[s.section].diameter / 2.0 + s.deflection).hypot(lift);
            prop_assert!((stock.diameter - 2.0 * s.depth - diameter).abs() < 1e-6 * stock.diameter, "{s:?}");
        }
    }
}
