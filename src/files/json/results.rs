//! The JSON of a pass, a plan and each study.

use serde::Serialize;
use serde_json::{Value, json};

use super::common::{findings, without_nulls};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::drawing::Drawing;
use crate::mechanics::job::forces::RadialForces;
use crate::mechanics::job::typed::Law;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::finding::{Kind, Verdict};
use crate::mechanics::pass::itinerary::Itinerary;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::profile::{FormKind, Profile, SectionForm};
use crate::mechanics::pass::run::Run;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::loads::Loads;
use crate::mechanics::physics::supports::RestPlaces;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::shop::components::Components;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::{MODES_SHOWN, Margin, Stability, stable_depth};
use crate::text::Text;

#[derive(Serialize)]
struct PassJson<'a> {
    stations: &'a [Station],
    form_error: f64,
    form: FormKind,
    time: f64,
}

impl<'a> PassJson<'a> {
    fn new(pass: &'a Profile) -> Self {
        Self {
            stations: &pass.stations,
            form_error: pass.form_error(),
            form: pass.worst().form,
            time: pass.time,
        }
    }
}

/// Borrows the stations, of which there may be 200,001.
#[derive(Serialize)]
pub(crate) struct AnalysisJson<'a> {
    #[serde(flatten)]
    wanted: PassJson<'a>,
    on_machine: PassJson<'a>,
    verdict: Verdict,
    ra: f64,
    force_law: &'static str,
    force_y_by_law: RadialForces,
    as_run: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    plan: Option<Value>,
    sections: Value,
    loads: Value,
    findings: Value,
}

/// The loads are those with the tool at the station nearest to `z`.
pub(crate) fn analysis(analysis: &Analysis, z: f64, text: Text) -> AnalysisJson<'_> {
    let run = &analysis.run;
    let section = |(moves, form): (&[Move], &SectionForm)| {
        let target = analysis
            .targets
            .iter()
            .find(|target| target.section == form.section);
        let mut section = finished_section(run, form);
        section["set_diameter"] = run.set_diameter(&moves[0]).into();
        section["target_deflection"] = target.map(|target| target.deflection).into();
        section
    };
    let loads = Loads::at(&analysis.cutting, analysis.wanted.nearest(z));
    let reactions: Value = loads
        .reactions
        .iter()
        .map(|(support, force)| json!({ "support": support.kind, "z": support.z, "force": force }))
        .collect();
    let diagram = loads.diagram();
    let plan = analysis.of_plan.as_ref().map(|plan| {
        json!({
            "strategy": plan.strategy.name(),
            "pass": plan.shown + 1,
            "passes": plan.runs.len(),
            "time": plan.time,
        })
    });
    AnalysisJson {
        wanted: PassJson::new(&analysis.wanted),
        on_machine: PassJson::new(&analysis.on_machine),
        plan,
        verdict: analysis.verdict(),
        ra: run.ra(),
        force_law: match analysis.turning.system.forces.chosen {
            Law::Edge => "edge",
            Law::Handbook => "handbook",
        },
        force_y_by_law: run.radial_by_each_law(),
        as_run: json!({
            "form_error": run.profile.form_error(),
            "form": run.profile.worst().form,
            "steady_rests": steady_rests(run),
        }),
        sections: without_nulls(run.by_section().map(section).collect()),
        loads: json!({ "z": loads.z, "reactions": reactions, "diagram": diagram }),
        findings: findings(&analysis.findings, text),
    }
}

fn finished_section(run: &Run, form: &SectionForm) -> Value {
    let turned = run.pass.allowance().turned[form.section];
    let (diameters, reading) = (run.diameters(form), run.first_reading(form.section));
    json!({
        "from": turned.end,
        "to": turned.start,
        "diameter": turned.diameter,
        "least_diameter": diameters.min,
        "greatest_diameter": diameters.max,
        "first_reading": reading.diameter,
        "first_reading_z": reading.z,
    })
}

fn steady_rests(run: &Run) -> Value {
    let rest = |places: &RestPlaces| {
        json!({
            "z": places.first,
            "stop": places.moved.map(|moved| moved.stop),
            "moved_to": places.moved.map(|moved| moved.to),
        })
    };
    without_nulls(run.pass.rests.iter().flatten().map(rest).collect())
}

fn planned_pass(run: &Run) -> Value {
    let allowance = run.pass.allowance();
    let moves = run.moves.iter().map(|step| {
        json!({
            "from": step.from,
            "to": step.to,
            "feed": step.feed,
            "rpm": step.rpm,
            "shift_from": step.shift_from,
            "shift_to": step.shift_to,
            "depth": allowance.depth(step.section),
            "diameter": run.nominal(step.section),
        })
    });
    json!({
        "depth": allowance.deepest(),
        "moves": moves.collect::<Value>(),
        "steady_rests": steady_rests(run),
    })
}

fn feasible_plan(plan: &Plan, drawing: &Drawing, text: Text) -> Value {
    let finishing = plan.finishing();
    let sections = finishing
        .profile
        .sections
        .iter()
        .zip(plan.centred.by_section())
        .map(|(form, (moves, centred))| {
            let mut section = finished_section(finishing, form);
            let follows_a_path = plan.strategy == Strategy::Compensation;
            let set = if follows_a_path {
                finishing.nominal(form.section)
            } else {
                plan.centred.set_diameter(&moves[0])
            };
            section["set_diameter"] = set.into();
            section["form_error_when_set"] = centred.error().into();
            section["first_reading_when_set"] =
                plan.centred.first_reading(form.section).diameter.into();
            section
        });
    let step_height = plan.findings.iter().find_map(|finding| match finding.kind {
        Kind::FeedStep { height } => Some(height),
        _ => None,
    });
    json!({
        "strategy": plan.strategy.name(),
        "feasible": true,
        "verdict": plan.verdict(),
        "time": plan.time,
        "cutting_time": plan.cutting_time(),
        "rest_time": Itinerary::new(&plan.runs).minutes_standing(),
        "gear_changes": plan.gear_changes,
        "form_error": plan.form_error(),
        "margin": plan.margin(drawing),
        "form_error_in_reserve": plan.form_error_in_reserve,
        "chatter_margin": plan.chatter_margin,
        "form_error_low_force": plan.form_error_low_force,
        "form_error_high_force": plan.form_error_high_force,
        "ra": finishing.ra(),
        "step_height": step_height,
        "sections": sections.collect::<Value>(),
        "passes": plan.runs.iter().map(planned_pass).collect::<Value>(),
        "findings": findings(&plan.findings, text),
    })
}

pub(crate) fn planning(planning: &Planning, text: Text) -> Value {
    let plans = planning.plans.iter().map(|(strategy, plan)| match plan {
        Ok(plan) => feasible_plan(plan, &planning.turning.drawing, text),
        Err(obstacle) => json!({
            "strategy": strategy.name(),
            "feasible": false,
            "verdict": Verdict::Bad,
            "reason": obstacle,
            "message": text.obstacle(*obstacle),
        }),
    });
    let recommended = planning.recommended.map(|strategy| strategy.name());
    without_nulls(json!({
        "plans": plans.collect::<Value>(),
        "recommended": recommended,
        "force_reserve": planning.turning.goal.reserve,
        "trial_saves": planning.trial_saves,
        "findings": findings(&planning.findings, text),
    }))
}

pub(crate) fn calibration(fit: &Calibration, text: Text) -> Value {
    let values = [
        ("force_scale", fit.force_scale),
        ("headstock", fit.headstock),
        ("tailstock", fit.tailstock),
        ("taper", fit.taper),
    ];
    let uncertainty: Value = values
        .iter()
        .map(|(name, value)| (*name, value.uncertainty))
        .collect();
    let undetermined: Value = values
        .iter()
        .filter(|(_, value)| value.determined().is_none())
        .map(|(name, _)| *name)
        .collect();
    without_nulls(json!({
        "force_scale": fit.force_scale.value,
        "headstock": fit.headstock.value,
        "tailstock": fit.tailstock.value,
        "taper": fit.taper.value,
        "residual": fit.residual,
        "residual_before": fit.residual_before,
        "uncertainty": uncertainty,
        "undetermined": undetermined,
        "error_by_deflection": fit.by_deflection,
        "error_by_alignment": fit.by_alignment,
        "tailstock_move": fit.tailstock_move,
        "readings": fit.points.len(),
        "findings": findings(&fit.findings, text),
    }))
}

pub(crate) fn force_fit(fit: &ForceFit, text: Text) -> Value {
    let has_speed = fit.has_speed;
    let Components {
        radial,
        tangential,
        axial,
    } = fit.laws.map(|law| {
        law.as_ref().map(|fit| {
            let not_fitted: Vec<&str> = ["x", "y", "n"]
                .into_iter()
                .zip(fit.fitted)
                .filter(|(_, is_fitted)| !is_fitted)
                .map(|(exponent, _)| exponent)
                .collect();
            let [x, y, n] = fit.uncertainty;
            json!({
                "c": fit.law.c,
                "x": fit.law.x,
                "y": fit.law.y,
                "n": fit.law.n,
                "not_fitted": not_fitted,
                "uncertainty": { "x": x, "y": y, "n": n },
                "r_squared": fit.r_squared,
                "scatter": fit.scatter,
                "worst_miss": fit.worst,
                "range": {
                    "depth": fit.range.depth,
                    "feed": fit.range.feed,
                    "speed": has_speed.then_some(fit.range.speed),
                },
                "rows": fit.points.len(),
            })
        })
    });
    without_nulls(json!({
        "radial": radial,
        "tangential": tangential,
        "axial": axial,
        "findings": findings(&fit.findings, text),
    }))
}

pub(crate) fn vibration(stability: &Stability, text: Text) -> Value {
    let frequencies: Vec<f64> = stability
        .modes
        .modes
        .iter()
        .take(MODES_SHOWN)
        .map(|mode| mode.hertz)
        .collect();
    let limit = |Margin { station, margin }: &Margin| {
        json!({
            "z": station.z,
            "depth": stable_depth(&stability.analysis, station),
            "margin": margin,
        })
    };
    let limits: Value = stability.margins.iter().map(limit).collect();
    let remedies = stability.remedies.iter().map(|remedy| {
        let mut fields = json!(remedy.help.advice);
        fields["remedy"] = fields["change"].clone();
        if let Some(warning) = remedy.help.brings {
            fields["brings"] = warning.code().into();
        }
        fields["depth"] = remedy.stable_depth.into();
        fields["margin"] = remedy.margin.into();
        fields
    });
    json!({
        "frequencies": frequencies,
        "critical_rpm": stability.critical_rpm(),
        "damping": stability.analysis.turning.system.damping,
        "chatter_margin": stability.weakest.margin,
        "chatter_limits": limits,
        "remedies": remedies.collect::<Value>(),
        "findings": findings(&stability.findings, text),
    })
}

pub(crate) fn roughness(result: &Prediction, text: Text) -> Value {
    let (draws, feed) = (&result.draws, result.input.feed);
    let bar = result.bar.zip(result.input.boring).map(|(bar, boring)| {
        let depth = boring.depth.middle();
        json!({
            "speed": bar.speed,
            "force_z": bar.law.force(depth, feed, bar.speed),
            "stiffness": bar.stiffness,
            "deflection": bar.deflection(depth, feed),
            "mass": bar.mass,
            "natural": bar.natural,
            "forcing": bar.forcing,
        })
    });
    without_nulls(json!({
        "ra_mean": draws.mean,
        "ra_sigma": draws.sigma,
        "ra_on_metal": result.ra_on_metal,
        "vibration_shift": result.vibration_shift,
        "skew": draws.skew,
        "standard_ra": result.standard_ra,
        "mark": { "type": result.mark.kind, "ra": result.mark.ra, "rz": result.mark.height },
        "bar": bar,
        "chi_square": result.chi_square,
        "percent_over_limit": result.percent_over_limit(),
        "largest_feed": result.largest_feed,
        "largest_step": result.largest_step,
        "measured": result.comparison,
        "histogram": {
            "first_edge": draws.first_edge,
            "bin_width": draws.bin_width,
            "counts": draws.bins,
        },
        "findings": findings(&result.findings, text),
    }))
}

pub(crate) fn torsion(result: &Torsion, text: Text) -> Value {
    json!({
        "area": result.area,
        "polar_moment": result.polar_moment,
        "polar_moment_by_rule": result.polar_moment_by_rule,
        "torsion_constant": result.torsion_constant,
        "frequencies": result.discs.frequencies(),
        "stiffness": result.discs.stiffness,
        "frequencies_by_polar_moment": result.by_polar_moment.frequencies(),
        "resistance": result.discs.resistance(),
        "findings": findings(&result.findings, text),
    })
}
