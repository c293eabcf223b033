//! The JSON of every command. Its names are fixed, and only `message` depends on the language.

use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::analysis::{Analysis, Dial};
use crate::mechanics::pass::finding::Finding;
use crate::mechanics::pass::profile::{FormKind, Profile};
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::loads::Loads;
use crate::mechanics::plan::{Obstacle, Plan, PlannedPass, Planning};
use crate::mechanics::shop::components::Components;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::{MODES_SHOWN, Remedy, Stability};
use crate::text::Text;
use serde::Serialize;
use serde_json::{Value, json};

/// `FeedForce` as `feed-force`.
fn kebab(variant: impl std::fmt::Debug) -> String {
    let name = format!("{variant:?}");
    name.char_indices()
        .flat_map(|(i, c)| [(i > 0 && c.is_uppercase()).then_some('-'), Some(c.to_ascii_lowercase())])
        .flatten()
        .collect()
}

/// Leaves out what is unknown, so that no number is ever null.
fn without_nulls(mut value: Value) -> Value {
    match &mut value {
        Value::Object(fields) => {
            fields.retain(|_, field| !field.is_null());
            fields.values_mut().for_each(|field| *field = without_nulls(field.take()));
        }
        Value::Array(items) => items.iter_mut().for_each(|item| *item = without_nulls(item.take())),
        _ => {}
    }
    value
}

fn findings<'a>(findings: impl IntoIterator<Item = &'a Finding>, text: Text) -> Value {
    let finding = |f: &Finding| {
        let (from, to) = f.stretch.map(|s| (s.from, s.to)).unzip();
        json!({ "code": f.code.name(), "severity": kebab(f.severity), "message": text.finding(f), "from": from, "to": to })
    };
    without_nulls(findings.into_iter().map(finding).collect())
}

#[derive(Serialize)]
struct PassJson<'a> {
    stations: &'a [Station],
    form_error: f64,
    form: FormKind,
    time: f64,
}

impl<'a> PassJson<'a> {
    fn new(pass: &'a Profile) -> Self {
        Self { stations: &pass.stations, form_error: pass.form_error(), form: pass.worst().form, time: pass.time }
    }
}

/// Borrows the stations, of which there may be 200,001.
#[derive(Serialize)]
pub(crate) struct AnalysisJson<'a> {
    #[serde(flatten)]
    wanted: PassJson<'a>,
    on_machine: PassJson<'a>,
    sections: Value,
    loads: Value,
    findings: Value,
}

/// The loads are those with the tool at the station nearest to `z`.
pub(crate) fn analysis(analysis: &Analysis, z: f64, text: Text) -> AnalysisJson<'_> {
    let section = |dial: &Dial| {
        let stock = analysis.turning.allowance.turned[dial.section];
        let target = analysis.targets.iter().find(|target| target.0 == dial.section).map(|target| target.1);
        json!({ "from": stock.end, "to": stock.start, "diameter": stock.diameter, "set_diameter": dial.diameter, "target_deflection": target })
    };
    let loads = Loads::at(&analysis.cutting, analysis.wanted.nearest(z));
    let reactions: Value =
        loads.reactions.iter().map(|(s, force)| json!({ "support": s.kind, "z": s.z, "force": force })).collect();
    let diagram = loads.diagram();
    AnalysisJson {
        wanted: PassJson::new(&analysis.wanted),
        on_machine: PassJson::new(&analysis.on_machine),
        sections: without_nulls(analysis.dials.iter().map(section).collect()),
        loads: json!({ "z": loads.z, "reactions": reactions, "diagram": diagram }),
        findings: findings(&analysis.findings, text),
    }
}

fn planned_pass(pass: &PlannedPass) -> Value {
    let moves = pass.moves.iter().map(|m| {
        let stock = pass.turning.allowance.turned[m.section];
        json!({ "from": m.from, "to": m.to, "feed": m.feed, "rpm": m.rpm, "shift_from": m.shift_from, "shift_to": m.shift_to,
            "depth": pass.turning.allowance.depth(m.section), "diameter": stock.diameter })
    });
    json!({ "depth": pass.turning.allowance.deepest(), "moves": moves.collect::<Value>() })
}

fn feasible_plan(plan: &Plan, text: Text) -> Value {
    let PlannedPass { turning, result, .. } = plan.finishing();
    let sections = result.sections.iter().zip(&plan.dials).map(|(form, dial)| {
        let stock = turning.allowance.turned[form.section];
        json!({ "from": stock.end, "to": stock.start, "least_diameter": stock.diameter + form.least,
            "greatest_diameter": stock.diameter + form.greatest, "set_diameter": dial.diameter, "form_error_when_set": dial.form.error() })
    });
    json!({
        "strategy": plan.strategy.name(), "feasible": true, "time": plan.time, "cutting_time": plan.cutting_time,
        "gear_changes": plan.gear_changes, "form_error": plan.form_error(), "margin": plan.margin(),
        "form_error_low_force": plan.if_force_is_off[0], "form_error_high_force": plan.if_force_is_off[1], "ra": plan.ra,
        "sections": sections.collect::<Value>(), "passes": plan.passes.iter().map(planned_pass).collect::<Value>(),
        "findings": findings(&plan.findings, text),
    })
}

pub(crate) fn planning(planning: &Planning, text: Text) -> Value {
    let plans = planning.plans.iter().map(|(strategy, plan)| match plan {
        Ok(plan) => feasible_plan(plan, text),
        Err(obstacle) => {
            let reason = if let Obstacle::Limit(limit) = obstacle { kebab(limit) } else { kebab(obstacle) };
            json!({ "strategy": strategy.name(), "feasible": false, "reason": reason, "message": text.obstacle(*obstacle) })
        }
    });
    let recommended = planning.recommended.map(|strategy| strategy.name());
    without_nulls(
        json!({ "plans": plans.collect::<Value>(), "recommended": recommended, "findings": findings(&planning.findings, text) }),
    )
}

pub(crate) fn calibration(fit: &Calibration, text: Text) -> Value {
    const NAMES: [&str; 4] = ["force_scale", "headstock", "tailstock", "taper"];
    let [scale, headstock, tailstock, taper] = fit.values;
    let uncertainty: Value = NAMES.iter().zip(fit.values).map(|(name, value)| (*name, value.uncertainty)).collect();
    let undetermined: Vec<&str> =
        NAMES.into_iter().zip(fit.values).filter(|(_, v)| v.uncertainty.is_none()).map(|pair| pair.0).collect();
    without_nulls(json!({
        "force_scale": scale.value, "headstock": headstock.value, "tailstock": tailstock.value, "taper": taper.value,
        "residual": fit.residual, "residual_before": fit.residual_before, "uncertainty": uncertainty, "undetermined": undetermined,
        "error_by_deflection": fit.by_deflection, "error_by_alignment": fit.by_alignment, "tailstock_move": fit.tailstock_move,
        "readings": fit.points.len(), "findings": findings(&fit.findings, text),
    }))
}

pub(crate) fn force_fit(fit: &ForceFit, text: Text) -> Value {
    let Components { radial, tangential, axial } = fit.laws.map(|law| {
        law.as_ref().map(|fit| {
            let not_fitted: Vec<&str> =
                ["x", "y", "n"].into_iter().zip(fit.fitted).filter(|pair| !pair.1).map(|pair| pair.0).collect();
            let [x, y, n] = fit.uncertainty;
            json!({ "c": fit.law.c, "x": fit.law.x, "y": fit.law.y, "n": fit.law.n, "not_fitted": not_fitted,
                "uncertainty": { "x": x, "y": y, "n": n }, "r_squared": fit.r_squared, "scatter": fit.scatter,
                "worst_miss": fit.worst, "range": fit.range, "rows": fit.points.len() })
        })
    });
    without_nulls(
        json!({ "radial": radial, "tangential": tangential, "axial": axial, "findings": findings(&fit.findings, text) }),
    )
}

pub(crate) fn vibration(stability: &Stability, turning: &Turning, text: Text) -> Value {
    let frequencies: Vec<f64> = stability.modes.modes.iter().take(MODES_SHOWN).map(|mode| mode.hertz).collect();
    let limits: Value = stability.limits.iter().map(|(s, depth)| json!({ "z": s.z, "depth": depth })).collect();
    let remedies = stability.remedies.iter().map(|(remedy, depth)| match remedy {
        Remedy::SteadyRest { z } => json!({ "remedy": "steady-rest", "z": z, "depth": depth }),
        Remedy::Speed { rpm } => json!({ "remedy": "speed", "rpm": rpm, "depth": depth }),
        other => json!({ "remedy": kebab(other), "depth": depth }),
    });
    json!({ "frequencies": frequencies, "critical_rpm": stability.critical_rpm, "damping": turning.setup.damping, "chatter_limits": limits,
        "remedies": remedies.collect::<Value>(), "findings": findings(&stability.findings, text) })
}

pub(crate) fn roughness(result: &Prediction, text: Text) -> Value {
    let (draws, feed) = (&result.draws, result.input.feed);
    let bar = result.bar.zip(result.input.boring).map(|(bar, boring)| {
        let depth = boring.depth.middle();
        json!({ "speed": bar.speed, "force_z": bar.law.force(depth, feed, bar.speed), "stiffness": bar.stiffness,
            "deflection": bar.deflection(depth, feed), "mass": bar.mass, "natural": bar.natural, "forcing": bar.forcing })
    });
    without_nulls(json!({
        "ra_mean": draws.mean, "ra_sigma": draws.sigma, "vibration_shift": result.vibration_shift, "skew": draws.skew,
        "standard_ra": result.standard_ra, "mark": { "type": result.mark.kind, "ra": result.mark.ra, "rz": result.mark.height },
        "bar": bar, "chi_square": result.chi_square, "percent_over_limit": result.percent_over_limit(),
        "largest_feed": result.largest_feed, "largest_step": result.largest_step, "measured": result.comparison,
        "histogram": { "first_edge": draws.first_edge, "bin_width": draws.bin_width, "counts": draws.bins },
        "findings": findings(&result.findings, text),
    }))
}

pub(crate) fn torsion(result: &Torsion, text: Text) -> Value {
    json!({
        "area": result.area, "polar_moment": result.polar_moment, "polar_moment_by_rule": result.polar_moment_by_rule,
        "torsion_constant": result.torsion_constant, "frequencies": result.discs.frequencies(), "stiffness": result.discs.stiffness,
        "frequencies_by_polar_moment": result.by_polar_moment.frequencies(), "resistance": result.discs.resistance(),
        "findings": findings(&result.findings, text),
    })
}
