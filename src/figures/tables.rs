//! The tables of every result.

use super::table::{Cell, Table};
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::turning::{Spindle, Target, Turning};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::run::Run;
use crate::mechanics::physics::loads::{Corner, Loads};
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::life::LONGEST_LIFE;
use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::shop::range::Range;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::Prediction;
use crate::mechanics::studies::torsion::{RELIEF_TABLE, Torsion};
use crate::mechanics::studies::vibration::{MODES_SHOWN, Stability};
use crate::mechanics::units::Unit;
use crate::text::Text;
use Cell::{Fixed, Number};
use std::sync::Arc;

fn symbols(text: Text, columns: &[(&str, Unit)]) -> Vec<String> {
    columns
        .iter()
        .map(|(symbol, unit)| text.heading(symbol, *unit))
        .collect()
}

fn worded(text: Text, columns: &[(&str, Unit)]) -> Vec<String> {
    columns
        .iter()
        .map(|(key, unit)| text.heading(&text.get(key), *unit))
        .collect()
}

fn figures<'a>(
    title: &str,
    text: Text,
    rows: impl IntoIterator<Item = (&'a str, f64, Unit)>,
) -> Table {
    Table::of_figures(
        title,
        rows.into_iter()
            .map(|(key, value, unit)| (text.get(key), value, unit)),
        text,
    )
}

pub(crate) fn stations(analysis: &Arc<Analysis>, text: Text) -> Table {
    use Unit::{Feed, Mm, Newton, Rpm, Speed};
    let columns = [
        ("Z", Mm),
        ("S", Feed),
        ("V", Speed),
        ("n", Rpm),
        ("P_y", Newton),
        ("P_z", Newton),
        ("P_x", Newton),
        ("y", Mm),
        ("ΔD", Mm),
    ];
    let mut headers = symbols(text, &columns);
    headers.extend(worded(
        text,
        &[
            ("column-lathe-feed", Feed),
            ("column-lathe-rpm", Rpm),
            ("column-lathe-error", Mm),
        ],
    ));
    let (analysis, scale) = (analysis.clone(), text.shown(Newton).1);
    let force = move |newtons: f64| Fixed(newtons * scale, if scale < 1.0 { 2 } else { 1 });
    Table::lazy(
        text.get("table-stations"),
        headers,
        analysis.wanted.stations.len(),
        move |i| {
            let (s, run) = (analysis.wanted.stations[i], analysis.on_machine.stations[i]);
            let z = if analysis.turning.cut.step < 0.1 {
                Fixed(s.z, 5)
            } else {
                Number(s.z)
            };
            let wanted = [
                z,
                Fixed(s.feed, 4),
                Fixed(s.speed, 2),
                Fixed(s.rpm, 0),
                force(s.force_y),
                force(s.force_z),
                force(s.force_x),
            ];
            let results = [
                Fixed(s.deflection, 5),
                Fixed(s.diameter_error, 4),
                Fixed(run.feed, 4),
                Number(run.rpm),
                Fixed(run.diameter_error, 4),
            ];
            wanted.into_iter().chain(results).collect()
        },
    )
    .main()
}

pub(crate) fn pass_summary(analysis: &Analysis, text: Text) -> Table {
    let Analysis {
        wanted, on_machine, ..
    } = analysis;
    let rows = [
        ("figure-form-wanted", wanted.form_error(), Unit::Mm),
        ("figure-time-wanted", wanted.time, Unit::Minute),
        ("figure-form-lathe", on_machine.form_error(), Unit::Mm),
        ("figure-time-lathe", on_machine.time, Unit::Minute),
        (
            "figure-form-run",
            analysis.run.profile.form_error(),
            Unit::Mm,
        ),
    ];
    let targets = analysis
        .targets
        .iter()
        .map(|target| ("field-TARGET", target.deflection, Unit::Mm));
    let life = analysis
        .tool_life()
        .filter(|(minutes, _)| *minutes <= LONGEST_LIFE)
        .map(|(minutes, _)| ("field-TOOL_LIFE", minutes, Unit::Minute));
    figures(
        "table-results",
        text,
        rows.into_iter().chain(life).chain(targets),
    )
}

pub(crate) fn sections(turning: &Turning, text: Text) -> Table {
    let headers = symbols(
        text,
        &[
            ("№", Unit::None),
            ("l", Unit::Mm),
            ("d", Unit::Mm),
            ("d_0", Unit::Mm),
            ("t", Unit::Mm),
            ("D", Unit::Mm),
        ],
    );
    let rows = turning.allowance.stock.iter().enumerate().map(|(i, s)| {
        vec![
            Number((i + 1) as f64),
            Number(s.length()),
            Number(s.diameter),
            Number(s.bore),
            Number(turning.allowance.depth(i)),
            Fixed(turning.allowance.turned[i].diameter, 3),
        ]
    });
    Table::new(text.get("table-sections"), headers, rows.collect())
}

pub(crate) fn inputs(turning: &Turning, text: Text) -> Table {
    let (tool, lathe) = (&turning.setup.tool, &turning.setup.lathe.compliance);
    let mut rows = vec![
        (field::MODULUS, turning.setup.metal.modulus),
        (field::DENSITY, turning.setup.metal.density),
        (field::FEED, turning.cut.feed),
        match turning.cut.spindle {
            Spindle::Speed(speed) => (field::SPEED, speed),
            Spindle::Rpm(rpm) => (field::RPM, rpm),
        },
        (field::STEP, turning.cut.step),
        (field::APPROACH, tool.approach),
        (field::TRAILING, tool.trailing),
        (field::RAKE, tool.rake),
        (field::INCLINATION, tool.inclination),
        (field::NOSE_RADIUS, tool.nose_radius),
        (field::WEAR, tool.wear),
        (field::TOOL_MAX_DEPTH, tool.max_depth),
        (field::TOOL_MAX_FEED, tool.max_feed),
        (field::FORCE_SCALE, turning.setup.forces.scale),
        (field::HEADSTOCK, lathe.headstock),
        (field::TAILSTOCK, lathe.tailstock),
        (field::CARRIAGE, lathe.carriage),
        (field::CHUCK_TILT, lathe.chuck_tilt),
        (field::TAPER, turning.setup.lathe.taper),
    ];
    rows.extend(
        turning
            .setup
            .holding
            .steady_rests
            .iter()
            .flat_map(|r| [(field::REST_Z, r.z), (field::REST_COMPLIANCE, r.compliance)]),
    );
    rows.extend(turning.setup.holding.follower_rest.iter().flat_map(|r| {
        [
            (field::FOLLOWER_OFFSET, r.offset),
            (field::REST_COMPLIANCE, r.compliance),
        ]
    }));
    match turning.cut.target {
        Target::Smallest => {}
        Target::Deflection(y) => rows.push((field::TARGET, y)),
        Target::StartForce(force) => rows.push((field::START_FORCE, force)),
    }
    let named = |(field, value): (Field, f64)| {
        (
            format!("{} {}", text.label(&field), field.symbol),
            value,
            field.unit,
        )
    };
    Table::of_figures("table-inputs", rows.into_iter().map(named), text)
}

pub(crate) fn force_laws(turning: &Turning, text: Text) -> Table {
    let mut headers: Vec<String> = ["", "C_p", "x", "y", "n", "K_p"].map(String::from).into();
    headers.push(text.get("column-origin"));
    let rows = Component::ALL.into_iter().map(|component| {
        let (law, symbol) = (&turning.setup.forces.laws[component], component.symbol());
        let Coefficients { c, x, y, n } = law.coefficients();
        let numbers = [c, x, y, n, law.k_p()].map(Number);
        let weakest = law.origins().max().unwrap_or(Origin::Typed);
        [Cell::Text(symbol.into())]
            .into_iter()
            .chain(numbers)
            .chain([Cell::Text(text.variant("origin", weakest))])
            .collect()
    });
    Table::new(text.get("table-force-laws"), headers, rows.collect())
}

pub(crate) fn strategies(planning: &Planning, text: Text) -> Table {
    use Unit::{Micron, Minute, Mm, None};
    let columns = [
        ("column-strategy", None),
        ("column-time", Minute),
        ("column-form", Mm),
        ("column-margin", Mm),
        ("column-force-low", Mm),
        ("column-force-high", Mm),
        ("column-ra", Micron),
        ("column-passes", None),
        ("column-remark", None),
    ];
    let rows = planning.plans.iter().map(|(strategy, plan)| {
        let mut row = vec![Cell::Text(text.variant("strategy", strategy))];
        match plan {
            Ok(plan) => {
                row.extend([
                    Fixed(plan.time, 2),
                    Fixed(plan.form_error(), 4),
                    Fixed(plan.margin(&planning.turning.drawing), 4),
                    Fixed(plan.form_error_low_force, 4),
                    Fixed(plan.form_error_high_force, 4),
                ]);
                let mut remark = text.variant("verdict", plan.verdict());
                if planning.recommended == Some(*strategy) {
                    remark += &format!("; {}", text.get("plan-recommended"));
                }
                row.extend([
                    Fixed(plan.finishing().ra(), 1),
                    Number(plan.runs.len() as f64),
                    Cell::Text(remark),
                ]);
            }
            Err(obstacle) => row.extend(
                [Cell::EMPTY; 7]
                    .into_iter()
                    .chain([Cell::Text(text.obstacle(*obstacle))]),
            ),
        }
        row
    });
    Table::new(
        text.get("table-strategies"),
        worded(text, &columns),
        rows.collect(),
    )
}

pub(crate) fn moves(runs: &[Run], text: Text) -> Table {
    use Unit::{Feed, Minute, Mm, None, Rpm};
    let ramps = runs
        .iter()
        .flat_map(|run| &run.moves)
        .any(|step| step.shift_from != step.shift_to);
    let mut columns = vec![
        ("column-pass", None),
        ("column-from", Mm),
        ("column-to", Mm),
        ("column-rpm", Rpm),
        ("column-feed", Feed),
    ];
    columns.extend([("column-depth", Mm), ("column-set", Mm)]);
    columns.extend(
        ramps
            .then_some(("column-set-end", Mm))
            .into_iter()
            .chain([("column-time", Minute)]),
    );
    let mut rows = Vec::new();
    for (run, number) in runs.iter().zip(1..) {
        for step in &run.moves {
            let depth = run.pass.allowance().depth(step.section);
            let mut row: Vec<Cell> = [
                f64::from(number),
                step.from,
                step.to,
                step.rpm,
                step.feed,
                depth,
            ]
            .map(Number)
            .into();
            let set = |shift: f64| Fixed(run.nominal(step.section) + shift, 3);
            row.push(set(step.shift_from));
            row.extend(
                ramps
                    .then(|| set(step.shift_to))
                    .into_iter()
                    .chain([Fixed(step.minutes(), 2)]),
            );
            rows.push(row);
        }
    }
    Table::new(text.get("table-moves"), worded(text, &columns), rows)
}

pub(crate) fn calibration(fit: &Calibration, text: Text) -> Table {
    let rows = fit.values().into_iter().map(|(field, value)| {
        let decimals = if field.unit == Unit::None { 3 } else { 1 };
        let uncertainty = value
            .uncertainty
            .map_or(Cell::Text(text.get("fit-not-determined")), |u| {
                Fixed(u, decimals)
            });
        vec![
            Cell::Text(text.heading(&text.label(&field), field.unit)),
            Fixed(value.prior, decimals),
            Fixed(value.value, decimals),
            uncertainty,
        ]
    });
    let residuals = [
        Fixed(1000.0 * fit.residual_before, 1),
        Fixed(1000.0 * fit.residual, 1),
        Cell::EMPTY,
    ];
    let residual = [Cell::Text(
        text.heading(&text.get("figure-residual"), Unit::Micron),
    )]
    .into_iter()
    .chain(residuals)
    .collect();
    let headers = [
        "column-quantity",
        "curve-before",
        "curve-after",
        "column-uncertainty",
    ]
    .map(|key| text.get(key));
    Table::new(
        text.get("table-calibration"),
        headers.into(),
        rows.chain([residual]).collect(),
    )
}

pub(crate) fn force_fit(fit: &ForceFit, text: Text) -> Table {
    let mut headers: Vec<String> = ["", "C_p", "x", "y", "n", "R²"].map(String::from).into();
    headers.extend(worded(
        text,
        &[
            ("column-scatter", Unit::Percent),
            ("column-worst", Unit::Percent),
        ],
    ));
    headers.extend(symbols(
        text,
        &[("t", Unit::Mm), ("S", Unit::Feed), ("V", Unit::Speed)],
    ));
    let rows = fit
        .laws
        .iter()
        .zip(Component::ALL.map(Component::symbol))
        .filter_map(|(law, symbol)| {
            let fit = law.as_ref()?;
            let exponent = |(i, value): (usize, f64)| {
                if fit.fitted[i] {
                    Fixed(value, 3)
                } else {
                    Cell::Text("—".into())
                }
            };
            let range = |r: Range| {
                Cell::Text(format!(
                    "{}…{}",
                    text.significant(r.min, 3),
                    text.significant(r.max, 3)
                ))
            };
            let mut row = vec![Cell::Text(symbol.into()), Fixed(fit.law.c, 1)];
            row.extend(
                [fit.law.x, fit.law.y, fit.law.n]
                    .into_iter()
                    .enumerate()
                    .map(exponent),
            );
            row.extend([
                Fixed(fit.r_squared, 4),
                Fixed(fit.scatter, 1),
                Fixed(fit.worst, 1),
            ]);
            row.extend([fit.range.depth, fit.range.feed, fit.range.speed].map(range));
            Some(row)
        });
    Table::new(text.get("table-force-laws"), headers, rows.collect())
}

pub(crate) fn roughness(result: &Prediction, text: Text) -> Table {
    use Unit::{Feed, Kg, Micron, Mm4, Newton, NewtonPerMm, Percent, RadPerSecond, Speed};
    let (draws, feed) = (&result.draws, result.input.feed);
    let mut rows = vec![
        ("figure-ra-mean", draws.mean, Micron),
        ("figure-ra-sigma", draws.sigma, Micron),
        (
            "figure-ra-low",
            (draws.mean - 3.0 * draws.sigma).max(0.0),
            Micron,
        ),
        ("figure-ra-high", draws.mean + 3.0 * draws.sigma, Micron),
        ("figure-skew", draws.skew, Unit::None),
        ("figure-mark-ra", result.mark.ra, Micron),
        ("figure-mark-rz", result.mark.height, Micron),
    ];
    rows.extend(
        result
            .standard_ra
            .map(|ra| ("figure-ra-standard", ra, Micron)),
    );
    rows.extend(
        result
            .percent_over_limit()
            .map(|share| ("figure-over-limit", share, Percent)),
    );
    rows.extend(
        result
            .largest_feed
            .map(|feed| ("figure-largest-feed", feed, Feed)),
    );
    rows.extend(
        result
            .largest_step
            .map(|feed| ("figure-largest-step", feed, Feed)),
    );
    if let Some((bar, boring)) = result.bar.zip(result.input.boring) {
        rows.extend([
            ("figure-speed", bar.speed, Speed),
            (
                "figure-bar-force",
                bar.law.force(boring.depth.middle(), feed, bar.speed),
                Newton,
            ),
            ("figure-bar-moment", bar.second_moment, Mm4),
            ("figure-bar-stiffness", bar.stiffness, NewtonPerMm),
            (
                "figure-bar-deflection",
                bar.deflection(boring.depth.middle(), feed),
                Micron,
            ),
            ("figure-bar-mass", bar.mass, Kg),
            ("figure-bar-natural", bar.natural, RadPerSecond),
            ("figure-bar-forcing", bar.forcing, RadPerSecond),
            ("figure-bar-shift", result.vibration_shift, Micron),
        ]);
    }
    figures("table-roughness", text, rows)
}

pub(crate) fn histogram(result: &Prediction, text: Text) -> Table {
    let edge = |i: usize| {
        Fixed(
            result.draws.first_edge + i as f64 * result.draws.bin_width,
            4,
        )
    };
    let rows = result
        .draws
        .bins
        .iter()
        .enumerate()
        .map(|(i, count)| vec![edge(i), edge(i + 1), Number(*count as f64)]);
    let headers = worded(
        text,
        &[
            ("column-ra-from", Unit::Micron),
            ("column-ra-to", Unit::Micron),
            ("field-DRAWS", Unit::None),
        ],
    );
    Table::new(text.get("chart-histogram"), headers, rows.collect())
}

pub(crate) fn vibration(stability: &Stability, text: Text) -> Table {
    let mode = |(hertz, i): (f64, usize)| {
        (
            text.with("figure-mode", &[("number", &i.to_string())]),
            hertz,
            Unit::Hz,
        )
    };
    let modes = stability
        .modes
        .modes
        .iter()
        .take(MODES_SHOWN)
        .map(|mode| mode.hertz)
        .zip(1..)
        .map(mode);
    let mut rows: Vec<(String, f64, Unit)> = modes.collect();
    rows.push((
        text.get("figure-critical"),
        stability.critical_rpm(),
        Unit::Rpm,
    ));
    let least = stability
        .limits
        .iter()
        .min_by(|a, b| a.depth.total_cmp(&b.depth));
    if let Some(least) = least.filter(|least| !least.is_none() && !least.is_any()) {
        rows.push((text.get("figure-stable-depth"), least.depth, Unit::Mm));
    }
    rows.push((
        text.get("field-DAMPING"),
        stability.analysis.turning.setup.damping,
        Unit::None,
    ));
    Table::of_figures("table-vibration", rows, text)
}

pub(crate) fn torsion(result: &Torsion, text: Text) -> Table {
    use Unit::{Degree, Hz, KgMm2, Mm2, Mm4, NewtonMetrePerRad, NewtonMetreSecond, Percent};
    let (discs, input) = (&result.discs, &result.input);
    let mut rows = vec![
        ("figure-area", result.area, Mm2),
        ("figure-polar-rule", result.polar_moment_by_rule, Mm4),
    ];
    rows.extend((input.relief > 0.0).then(|| ("figure-relief-loss", input.relief_loss(), Percent)));
    rows.extend([
        ("figure-polar-exact", result.polar_moment, Mm4),
        ("figure-torsion-constant", result.torsion_constant, Mm4),
        ("figure-inertia-working", 1e6 * discs.working, KgMm2),
        ("figure-inertia-shank", 1e6 * discs.shank, KgMm2),
        (
            "figure-stiffness",
            result.computed.stiffness,
            NewtonMetrePerRad,
        ),
    ]);
    rows.extend(input.measured_frequency.map(|_| {
        (
            "figure-stiffness-measured",
            discs.stiffness,
            NewtonMetrePerRad,
        )
    }));
    rows.extend([
        ("figure-first-frequency", discs.frequencies()[0], Hz),
        ("figure-second-frequency", discs.frequencies()[1], Hz),
        (
            "figure-frequency-by-polar",
            result.by_polar_moment.frequencies()[0],
            Hz,
        ),
        ("figure-resistance", discs.resistance(), NewtonMetreSecond),
    ]);
    rows.extend(input.torque.map(|torque| {
        (
            "figure-static-twist",
            (2.0 * torque / discs.stiffness).to_degrees(),
            Degree,
        )
    }));
    figures("table-torsion", text, rows)
}

pub(crate) fn relief(text: Text) -> Table {
    let headers = worded(
        text,
        &[
            ("field-RELIEF", Unit::Degree),
            ("kind-ThreeFluteTap", Unit::Percent),
            ("kind-FourFluteTap", Unit::Percent),
        ],
    );
    let rows = RELIEF_TABLE[1..]
        .iter()
        .map(|(angle, loss)| vec![Number(*angle), Fixed(loss[0], 2), Fixed(loss[1], 2)]);
    Table::new(text.get("figure-relief-loss"), headers, rows.collect())
}

/// Q and M with the tool at the station nearest to `z`. Each jump of Q is a reaction.
pub(crate) fn loads(analysis: &Analysis, z: f64, text: Text) -> Table {
    let loads = Loads::at(&analysis.cutting, analysis.wanted.nearest(z));
    let scale = text.shown(Unit::Newton).1;
    let reaction = |z: f64| {
        loads
            .reactions
            .iter()
            .filter(|r| r.0.z == z)
            .map(|r| r.1)
            .reduce(|a, b| a + b)
    };
    let row = |Corner {
                   z,
                   shear_force,
                   moment,
               }| {
        vec![
            Number(z),
            Fixed(shear_force * scale, 1),
            Fixed(moment, 2),
            reaction(z).map_or(Cell::EMPTY, |r| Fixed(r * scale, 1)),
        ]
    };
    let headers = symbols(
        text,
        &[
            ("Z", Unit::Mm),
            ("Q", Unit::Newton),
            ("M", Unit::NewtonMetre),
            ("R", Unit::Newton),
        ],
    );
    Table::new(
        text.with("table-loads", &[("z", &text.exact(loads.z))]),
        headers,
        loads.diagram().into_iter().map(row).collect(),
    )
}
