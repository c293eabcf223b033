//! Each result as a row of blocks. The terminal prints them, a PDF lays them out, a spreadsheet takes the tables and
//! a picture takes the charts.

use super::chart::Chart;
use super::charts::pass::PassCharts;
use super::scene::Scene;
use super::table::Table;
use super::working::Working;
use super::{charts, lathe, sketches, tables};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::analysis::{Analysis, Dial};
use crate::mechanics::pass::finding::Finding;
use crate::mechanics::plan::{Plan, PlannedPass, Planning, Strategy};
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::{Prediction, USUAL_SHARE};
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::{Remedy, Stability};
use crate::mechanics::units::Unit;
use crate::text::Text;
use std::sync::Arc;

/// The width of the text on an A4 page and the size of its type, in points.
pub(crate) const PAGE_WIDTH: f64 = 515.0;
pub(crate) const TYPE_SIZE: f64 = 8.5;

pub(crate) enum Block {
    /// The user's own words.
    Title(String),
    Heading(String),
    Paragraph(String),
    Table(Table),
    Chart(Chart),
    Drawing(Scene),
}

pub(crate) fn findings<'a>(findings: impl IntoIterator<Item = &'a Finding>, text: Text) -> impl Iterator<Item = Block> {
    findings
        .into_iter()
        .map(move |finding| Block::Paragraph(format!("{} {}", finding.severity.sign(), text.finding(finding))))
}

/// The lathe, the holding, the material and the tool, a line each.
pub(crate) fn set_up(turning: &Turning, text: Text) -> [String; 3] {
    let mut holding = text.variant("scheme", turning.setup.holding.scheme);
    for rest in &turning.setup.holding.steady_rests {
        holding += &format!("; {}", text.with("setup-steady-rest", &[("z", &text.exact(rest.z))]));
    }
    if let Some(rest) = turning.setup.holding.follower_rest {
        holding += &format!("; {}", text.with("setup-follower-rest", &[("offset", &text.exact(rest.offset))]));
    }
    let tool = &turning.setup.tool;
    let [a, b, c, d, r] =
        [tool.approach, tool.trailing, tool.rake, tool.inclination, tool.nose_radius].map(|v| text.exact(v));
    let grade = text.name(&tool.grade.name, &tool.grade.aliases);
    let tool = format!("{grade}; φ {a}°; φ_1 {b}°; γ {c}°; λ {d}°; r {}", text.with_unit(r, Unit::Mm));
    let material = text.name(&turning.setup.metal.material.name, &turning.setup.metal.material.aliases);
    [
        text.with("setup-lathe", &[("lathe", &crate::text::brief(&turning.setup.lathe.name)), ("holding", &holding)]),
        text.with("setup-material", &[("material", &crate::text::brief(&material))]),
        text.with("setup-tool", &[("tool", &tool)]),
    ]
}

/// What to set for each cut section: the spindle, the feed and the diameter.
pub(crate) fn levers(analysis: &Analysis, text: Text) -> Vec<[String; 3]> {
    let range = |values: (f64, f64), unit| match values {
        (least, greatest) if least == greatest => text.with_unit(text.significant(least, 4), unit),
        (least, greatest) => {
            text.with_unit(format!("{}…{}", text.significant(least, 3), text.significant(greatest, 3)), unit)
        }
    };
    let section = |(stations, dial): (&[crate::Station], &Dial)| {
        let of = |value: fn(&crate::Station) -> f64| extent(stations.iter().map(value));
        [
            range(of(|s| s.rpm), Unit::Rpm),
            range(of(|s| s.feed), Unit::Feed),
            format!("Ø{}", text.fixed(dial.diameter, 3)),
        ]
    };
    analysis.on_machine.by_section().zip(&analysis.dials).map(section).collect()
}

pub(crate) fn pass_results(analysis: &Arc<Analysis>, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Paragraph(text.verdict(analysis).1)];
    blocks.extend(findings(&analysis.findings, text));
    let lever = |[rpm, feed, diameter]: [String; 3]| {
        text.with("levers", &[("rpm", &rpm), ("feed", &feed), ("diameter", &diameter)])
    };
    blocks.extend(levers(analysis, text).into_iter().map(lever).map(Block::Paragraph));
    blocks.extend([tables::pass_summary(analysis, text), tables::stations(analysis, text)].map(Block::Table));
    blocks
}

/// The calculation report: the inputs, the results, the plots, the working at `z` and the stations.
pub(crate) fn pass(analysis: &Arc<Analysis>, z: Option<f64>, text: Text) -> Vec<Block> {
    let turning = &analysis.turning;
    let deepest = analysis.wanted.stations.iter().max_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()));
    // In a loop every station deflects alike, and the middle is where it works hardest.
    let usual = deepest.filter(|_| analysis.targets.is_empty()).map_or(turning.length() / 2.0, |s| s.z);
    let station = analysis.wanted.nearest(z.unwrap_or(usual));
    let mut results = pass_results(analysis, text);
    let stations = results.pop();
    let method = format!("{}; {}", text.variant("mode", turning.cut.mode), text.variant("model", turning.cut.model));
    let mut blocks = vec![Block::Heading(text.get("report-pass"))];
    blocks.extend(
        set_up(turning, text)
            .into_iter()
            .chain([text.with("setup-method", &[("method", &method)])])
            .map(Block::Paragraph),
    );
    blocks.extend(
        [tables::sections(turning, text), tables::inputs(turning, text), tables::force_laws(turning, text)]
            .map(Block::Table),
    );
    blocks.push(Block::Heading(text.get("report-verdict")));
    blocks.extend(results);
    blocks.push(Block::Drawing(lathe::cutting(analysis, None, station.z, (PAGE_WIDTH, 125.0), TYPE_SIZE, text).0));
    let charts = PassCharts { analysis, pinned: None, text };
    let all = charts.main().into_iter().chain([charts.diameter(), charts.parts()]).chain(charts.loads(station));
    blocks.extend(all.chain([charts.force_law(station), charts.roughness()]).map(Block::Chart));
    blocks.push(Block::Heading(text.with("report-working", &[("z", &text.exact(station.z))])));
    blocks.extend(Working::new(analysis, station).scenes(PAGE_WIDTH, TYPE_SIZE, text).into_iter().map(Block::Drawing));
    blocks.extend(stations);
    blocks
}

/// The passes in shop words. A pass with many moves gets a summary: those are for a program, not for levers.
pub(crate) fn steps(passes: &[PlannedPass], text: Text) -> Vec<String> {
    let mut lines = Vec::new();
    for (pass, number) in passes.iter().zip(1..) {
        for (moves, form) in pass.moves.chunk_by(|a, b| a.section == b.section).zip(&pass.result.sections) {
            let stock = pass.turning.allowance.stock[form.section];
            let ramps = moves.iter().any(|step| step.shift_from != step.shift_to);
            let values = [
                ("number", &*number.to_string()),
                ("stock", &*text.significant(stock.diameter, 6)),
                ("set", &*text.fixed(pass.set_diameter(&moves[0], moves[0].shift_from), 3)),
                ("least", &*text.fixed(pass.turning.allowance.turned[form.section].diameter + form.least, 3)),
                ("greatest", &*text.fixed(pass.turning.allowance.turned[form.section].diameter + form.greatest, 3)),
            ];
            lines.push(text.with(if ramps { "step-path" } else { "step-set" }, &values));
            let zones: Vec<_> = moves.chunk_by(|a, b| (a.feed, a.rpm) == (b.feed, b.rpm)).collect();
            if zones.len() > 12 {
                lines.push(format!("    {}", text.with("step-many", &[("count", &moves.len().to_string())])));
                continue;
            }
            for zone in zones {
                let (first, last) = (zone[0], zone[zone.len() - 1]);
                let from = match (first.from == pass.turning.length(), pass.turning.setup.holding.scheme) {
                    (true, Scheme::Chuck) => "step-from-end",
                    (true, _) => "step-from-tailstock",
                    (false, _) => "step-from",
                };
                let [start, end, rpm, feed] =
                    [first.from, last.to, first.rpm, first.feed].map(|v| text.significant(v, 5));
                lines.push(format!(
                    "    {}",
                    text.with(from, &[("from", &start), ("to", &end), ("rpm", &rpm), ("feed", &feed)])
                ));
            }
        }
    }
    lines
}

pub(crate) fn plan_headline(plan: &Plan, text: Text) -> String {
    let (time, strategy) = (text.quantity(plan.time, Unit::Minute), text.variant("strategy", plan.strategy));
    text.with("plan-headline", &[("strategy", &strategy), ("time", &time), ("form", &text.mm(plan.form_error()))])
}

pub(crate) fn plan(planning: &Planning, strategy: Option<Strategy>, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Table(tables::strategies(planning, text))];
    if let Ok(plan) = planning.plan(strategy) {
        blocks.push(Block::Heading(plan_headline(plan, text)));
        blocks.extend(steps(&plan.passes, text).into_iter().map(Block::Paragraph));
        blocks.extend(findings(&plan.findings, text));
        blocks.push(Block::Drawing(sketches::zones(
            &planning.turning,
            plan.finishing(),
            (PAGE_WIDTH, 110.0),
            TYPE_SIZE,
            text,
        )));
        blocks.extend(
            [charts::plan::diameter(plan.finishing(), text), charts::plan::settings(&plan.passes, plan.strategy, text)]
                .map(Block::Chart),
        );
        blocks.push(Block::Table(tables::moves(&plan.passes, text)));
    }
    blocks.extend(findings(&planning.findings, text));
    blocks
}

pub(crate) fn calibration_words(fit: &Calibration, text: Text) -> Vec<String> {
    let split = [("deflection", &*text.mm(fit.by_deflection)), ("alignment", &*text.mm(fit.by_alignment))];
    let mut lines: Vec<String> =
        fit.values[3].uncertainty.map(|_| text.with("trial-split", &split)).into_iter().collect();
    lines.extend(fit.tailstock_move.map(|distance| {
        let key = match fit.values[3].value / fit.values[3].uncertainty.unwrap_or(1.0) {
            sure if sure > 2.0 => "trial-move-towards",
            sure if sure < -2.0 => "trial-move-away",
            _ => "trial-aligned",
        };
        text.with(key, &[("distance", &text.mm(distance.abs()))])
    }));
    lines
}

pub(crate) fn calibration(fit: &Calibration, text: Text) -> Vec<Block> {
    let words = calibration_words(fit, text).into_iter().map(Block::Paragraph);
    [Block::Table(tables::calibration(fit, text))]
        .into_iter()
        .chain(words)
        .chain(findings(&fit.findings, text))
        .collect()
}

pub(crate) fn force_fit(fit: &ForceFit, text: Text) -> Vec<Block> {
    [Block::Table(tables::force_fit(fit, text))].into_iter().chain(findings(&fit.findings, text)).collect()
}

pub(crate) fn roughness_words(result: &Prediction, text: Text) -> Vec<String> {
    let micron = |value: f64| text.with_unit(text.significant(value, 3), Unit::Micron);
    let chance =
        |p: f64| if p < 0.001 { format!("< {}", text.exact(0.001)) } else { format!("= {}", text.significant(p, 2)) };
    let (mean, sigma, mark) =
        (micron(result.draws.mean), micron(result.draws.sigma), text.variant("mark", result.mark.kind));
    let mut lines = vec![text.with("roughness-headline", &[("mean", &mean), ("sigma", &sigma), ("mark", &mark)])];
    if let Some(limit) = result.input.limit {
        let share = text.exact(result.input.share.unwrap_or(USUAL_SHARE));
        let feed =
            result.largest_feed.map(|feed| text.with_unit(text.significant((feed * 1e4).floor() / 1e4, 4), Unit::Feed));
        let key = if feed.is_some() { "roughness-feed" } else { "roughness-no-feed" };
        let mut line =
            text.with(key, &[("share", &share), ("limit", &micron(limit)), ("feed", &feed.unwrap_or_default())]);
        if let Some(step) = result.largest_step {
            line += &format!(" {}", text.with("roughness-step", &[("feed", &text.quantity(step, Unit::Feed))]));
        }
        lines.push(line);
    }
    lines.extend(result.chi_square.map(|test| {
        let values = [
            ("statistic", &*text.significant(test.statistic, 3)),
            ("freedom", &*test.freedom.to_string()),
            ("p", &*chance(test.p)),
        ];
        text.with(if test.p < 0.05 { "roughness-not-normal" } else { "roughness-normal" }, &values)
    }));
    if let Some(seen) = result.comparison {
        lines.push(
            text.with("roughness-inside", &[("inside", &seen.inside.to_string()), ("count", &seen.count.to_string())]),
        );
        let key = match seen.p {
            None => "roughness-mean-untested",
            Some(p) if p < 0.05 => "roughness-mean-differs",
            Some(_) => "roughness-mean-agrees",
        };
        let difference = format!("{}{}", if seen.difference > 0.0 { "+" } else { "" }, micron(seen.difference));
        lines.push(text.with(
            key,
            &[("mean", &micron(seen.mean)), ("difference", &difference), ("p", &chance(seen.p.unwrap_or(1.0)))],
        ));
    }
    lines
}

pub(crate) fn roughness(result: &Prediction, text: Text) -> Vec<Block> {
    let mut blocks: Vec<Block> = roughness_words(result, text).into_iter().map(Block::Paragraph).collect();
    blocks.extend(findings(&result.findings, text));
    blocks.extend(
        [charts::roughness::profile(result, text), charts::roughness::histogram(result, text)].map(Block::Chart),
    );
    blocks.push(Block::Table(tables::roughness(result, text)));
    blocks
}

pub(crate) fn vibration_words(stability: &Stability, turning: &Turning, text: Text) -> Vec<String> {
    let (station, least) = stability.weakest;
    let values = [
        ("hertz", &*text.quantity(stability.modes.modes[0].hertz, Unit::Hz)),
        ("depth", &*text.quantity(least, Unit::Mm)),
        ("z", &*text.significant(station.z, 4)),
        ("damping", &*text.significant(turning.setup.damping, 2)),
    ];
    let remedy = |(remedy, depth): &(Remedy, f64)| {
        let (key, figure) = match *remedy {
            Remedy::SteadyRest { z } => ("remedy-steady-rest", z),
            Remedy::FollowerRest => ("remedy-follower-rest", 0.0),
            Remedy::SquareTool => ("remedy-square-tool", 0.0),
            Remedy::Speed { rpm } => ("remedy-speed", rpm),
        };
        let outcome = if *depth >= turning.allowance.depth(station.section) { "remedy-enough" } else { "remedy-helps" };
        let change = text.with(key, &[("figure", &text.significant(figure, 4))]);
        text.with(outcome, &[("change", &change), ("depth", &text.quantity(*depth, Unit::Mm))])
    };
    [text.with("vibration-headline", &values)].into_iter().chain(stability.remedies.iter().map(remedy)).collect()
}

pub(crate) fn vibration(stability: &Stability, turning: &Turning, text: Text) -> Vec<Block> {
    let mut blocks: Vec<Block> = findings(&stability.findings, text).collect();
    blocks.extend(vibration_words(stability, turning, text).into_iter().map(Block::Paragraph));
    blocks
        .push(Block::Drawing(sketches::mode_shapes(turning, &stability.modes, (PAGE_WIDTH, 110.0), TYPE_SIZE, text).0));
    blocks.push(Block::Chart(charts::vibration::chatter_limit(stability, turning, text)));
    blocks.push(Block::Chart(charts::vibration::lobes(stability, turning, &stability.weakest.0, text)));
    blocks.push(Block::Table(tables::vibration(stability, turning, text)));
    blocks
}

pub(crate) fn torsion_headline(result: &Torsion, text: Text) -> String {
    let [first, second] = result.discs.frequencies().map(|hertz| text.quantity(hertz, Unit::Hz));
    let times = text.significant(result.polar_moment / result.torsion_constant, 2);
    text.with("torsion-headline", &[("first", &first), ("second", &second), ("times", &times)])
}

pub(crate) fn torsion(result: &Torsion, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Paragraph(torsion_headline(result, text))];
    blocks.extend(findings(&result.findings, text));
    blocks.extend([
        Block::Drawing(sketches::section(result, 150.0, TYPE_SIZE, text)),
        Block::Table(tables::torsion(result, text)),
    ]);
    blocks.extend(
        charts::vibration::twist(result, text)
            .into_iter()
            .chain(charts::vibration::section_sweeps(result, text))
            .map(Block::Chart),
    );
    blocks.extend((!result.against_relief.is_empty()).then(|| Block::Table(tables::relief(text))));
    blocks
}
