//! The figures of roughness, vibration and torsion.

use super::labels::{units_of, worded_figures, worded_headers};
use crate::figures::table::Cell::{Fixed, Number};
use crate::figures::table::Table;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::{RELIEF_TABLE, Torsion};
use crate::mechanics::studies::vibration::{MODES_SHOWN, Stability};
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) fn roughness(result: &Prediction, text: Text) -> Table {
    use Unit::{Feed, Kg, Micron, Mm4, Newton, NewtonPerMm, Percent, RadPerSecond, Speed};
    let draws = &result.draws;
    let lowest = (draws.mean - 3.0 * draws.sigma).max(0.0);
    let highest = draws.mean + 3.0 * draws.sigma;
    let mut rows = vec![
        ("figure-ra-mean", draws.mean, Micron),
        ("figure-ra-sigma", draws.sigma, Micron),
        ("figure-ra-low", lowest, Micron),
        ("figure-ra-high", highest, Micron),
        ("figure-skew", draws.skew, Unit::None),
        ("figure-mark-ra", result.mark.ra, Micron),
        ("figure-mark-rz", result.mark.height, Micron),
    ];
    if let Some(ra) = result.ra_on_metal {
        rows.push(("figure-ra-on-metal", ra, Micron));
    }
    if let Some(ra) = result.standard_ra {
        rows.push(("figure-ra-standard", ra, Micron));
    }
    if let Some(share) = result.percent_over_limit() {
        rows.push(("figure-over-limit", share, Percent));
    }
    if let Some(feed) = result.largest_feed {
        rows.push(("figure-largest-feed", feed, Feed));
    }
    if let Some(feed) = result.largest_step {
        rows.push(("figure-largest-step", feed, Feed));
    }
    if let (Some(bar), Some(boring)) = (result.bar, result.input.boring) {
        let depth = boring.depth.middle();
        let feed = result.input.feed;
        let force = bar.law.force(depth, feed, bar.speed);
        rows.extend([
            ("figure-speed", bar.speed, Speed),
            ("figure-bar-force", force, Newton),
            ("figure-bar-moment", bar.second_moment, Mm4),
            ("figure-bar-stiffness", bar.stiffness, NewtonPerMm),
            ("figure-bar-deflection", bar.deflection(depth, feed), Micron),
            ("figure-bar-mass", bar.mass, Kg),
            ("figure-bar-natural", bar.natural, RadPerSecond),
            ("figure-bar-forcing", bar.forcing, RadPerSecond),
            ("figure-bar-shift", result.vibration_shift, Micron),
        ]);
    }
    worded_figures("table-roughness", &rows, text)
}

pub(crate) fn histogram(result: &Prediction, text: Text) -> Table {
    let columns = [
        ("column-ra-from", Unit::Micron),
        ("column-ra-to", Unit::Micron),
        ("field-DRAWS", Unit::None),
    ];
    let draws = &result.draws;
    let mut rows = Vec::new();
    for (bin, count) in draws.bins.iter().enumerate() {
        let from = draws.first_edge + bin as f64 * draws.bin_width;
        let to = draws.first_edge + (bin + 1) as f64 * draws.bin_width;
        rows.push(vec![Fixed(from, 4), Fixed(to, 4), Number(*count as f64)]);
    }
    let headers = worded_headers(text, &columns);
    Table::new(text.get("chart-histogram"), headers, rows).in_units(units_of(&columns), text)
}

pub(crate) fn vibration(stability: &Stability, text: Text) -> Table {
    let mut rows = Vec::new();
    for (index, mode) in stability.modes.modes.iter().take(MODES_SHOWN).enumerate() {
        let name = text.with("figure-mode", &[("number", &(index + 1).to_string())]);
        rows.push((name, mode.hertz, Unit::Hz));
    }
    let critical_rpm = stability.critical_rpm();
    rows.push((text.get("figure-critical"), critical_rpm, Unit::Rpm));

    rows.push((
        text.get("chart-margin"),
        stability.weakest.margin,
        Unit::None,
    ));
    let damping = stability.analysis.turning.system.damping;
    rows.push((text.get("field-DAMPING"), damping, Unit::None));
    Table::of_figures("table-vibration", rows, text)
}

pub(crate) fn torsion(result: &Torsion, text: Text) -> Table {
    use Unit::{Degree, Hz, KgMm2, Mm2, Mm4, NewtonMetrePerRad, NewtonMetreSecond, Percent};
    let Torsion {
        discs,
        input,
        computed,
        ..
    } = result;
    let mut rows = vec![
        ("figure-area", result.area, Mm2),
        ("figure-polar-rule", result.polar_moment_by_rule, Mm4),
    ];
    if input.relief > 0.0 {
        rows.push(("figure-relief-loss", input.relief_loss(), Percent));
    }
    rows.extend([
        ("figure-polar-exact", result.polar_moment, Mm4),
        ("figure-torsion-constant", result.torsion_constant, Mm4),
        ("figure-inertia-working", 1e6 * discs.working, KgMm2),
        ("figure-inertia-shank", 1e6 * discs.shank, KgMm2),
        ("figure-stiffness", computed.stiffness, NewtonMetrePerRad),
    ]);
    if input.measured_frequency.is_some() {
        rows.push((
            "figure-stiffness-measured",
            discs.stiffness,
            NewtonMetrePerRad,
        ));
    }
    let [first, second] = discs.frequencies();
    let [first_by_polar_moment, _] = result.by_polar_moment.frequencies();
    rows.extend([
        ("figure-first-frequency", first, Hz),
        ("figure-second-frequency", second, Hz),
        ("figure-frequency-by-polar", first_by_polar_moment, Hz),
        ("figure-resistance", discs.resistance(), NewtonMetreSecond),
    ]);
    if let Some(torque) = input.torque {
        let twist = (2.0 * torque / discs.stiffness).to_degrees();
        rows.push(("figure-static-twist", twist, Degree));
    }
    worded_figures("table-torsion", &rows, text)
}

pub(crate) fn relief(text: Text) -> Table {
    let columns = [
        ("field-RELIEF", Unit::Degree),
        ("kind-ThreeFluteTap", Unit::Percent),
        ("kind-FourFluteTap", Unit::Percent),
    ];
    let mut rows = Vec::new();
    for &(angle, [three_flutes, four_flutes]) in &RELIEF_TABLE[1..] {
        rows.push(vec![
            Number(angle),
            Fixed(three_flutes, 2),
            Fixed(four_flutes, 2),
        ]);
    }
    let headers = worded_headers(text, &columns);
    Table::new(text.get("figure-relief-loss"), headers, rows)
}
