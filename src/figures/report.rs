//! Each result as a row of blocks. The terminal prints them, a PDF lays them out, a spreadsheet takes the tables and
//! a picture takes the charts.

use super::chart::Chart;
use super::charts::pass::PassCharts;
use super::scene::Scene;
use super::table::Table;
use super::working::Working;
use super::{charts, lathe, sketches, steps, tables};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::plan::strategy::Strategy;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::mechanics::studies::roughness::{Prediction, USUAL_SHARE};
use crate::mechanics::studies::torsion::Torsion;
use crate::mechanics::studies::vibration::Stability;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::text::findings::Worded;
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

pub(crate) fn findings<'a, F: Worded + 'a>(
    findings: impl IntoIterator<Item = &'a F>,
    text: Text,
) -> Vec<Block> {
    text.notices(findings)
        .iter()
        .map(|notice| Block::Paragraph(notice.with_sign()))
        .collect()
}

/// The lathe, the holding, the material and the tool, a line each.
pub(crate) fn set_up(turning: &Turning, text: Text) -> [String; 3] {
    let mut holding = text.variant("scheme", turning.setup.holding.scheme);
    for rest in &turning.setup.holding.steady_rests {
        holding += &format!(
            "; {}",
            text.with("setup-steady-rest", &[("z", &text.exact(rest.z))])
        );
    }
    if let Some(rest) = turning.setup.holding.follower_rest {
        holding += &format!(
            "; {}",
            text.with(
                "setup-follower-rest",
                &[("offset", &text.exact(rest.offset))]
            )
        );
    }
    if let Some(length) = turning
        .setup
        .holding
        .rear_overhang
        .filter(|length| *length > 0.0)
    {
        holding += &format!(
            "; {}",
            text.with("setup-rear-overhang", &[("length", &text.exact(length))])
        );
    }
    let tool = &turning.setup.tool;
    let [a, b, c, d, r] = [
        tool.approach,
        tool.trailing,
        tool.rake,
        tool.inclination,
        tool.nose_radius,
    ]
    .map(|v| text.exact(v));
    let grade = text.name(&tool.grade.name, &tool.grade.aliases);
    let tool = format!(
        "{grade}; φ {a}°; φ_1 {b}°; γ {c}°; λ {d}°; r {}",
        text.with_unit(r, Unit::Mm)
    );
    let material = text.name(
        &turning.setup.metal.material.name,
        &turning.setup.metal.material.aliases,
    );
    [
        text.with(
            "setup-lathe",
            &[
                ("lathe", &crate::text::brief(&turning.setup.lathe.name)),
                ("holding", &holding),
            ],
        ),
        text.with(
            "setup-material",
            &[("material", &crate::text::brief(&material))],
        ),
        text.with("setup-tool", &[("tool", &tool)]),
    ]
}

pub(crate) fn pass_results(analysis: &Arc<Analysis>, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Paragraph(text.verdict(analysis))];
    blocks.extend(findings(&analysis.findings, text));
    blocks.extend(
        steps::levers(analysis, text)
            .iter()
            .map(|levers| Block::Paragraph(levers.sentence(text))),
    );
    blocks.extend(
        [
            tables::pass_summary(analysis, text),
            tables::stations(analysis, text),
        ]
        .map(Block::Table),
    );
    blocks
}

/// The calculation report: the inputs, the results, the plots, the working at `z` and the stations.
pub(crate) fn pass(analysis: &Arc<Analysis>, z: Option<f64>, text: Text) -> Vec<Block> {
    let turning = &analysis.turning;
    let deepest = analysis
        .wanted
        .stations
        .iter()
        .max_by(|a, b| a.deflection.abs().total_cmp(&b.deflection.abs()));
    // In a loop every station deflects alike, and the middle is where it works hardest.
    let usual = deepest
        .filter(|_| analysis.targets.is_empty())
        .map_or(turning.length() / 2.0, |s| s.z);
    let station = analysis.wanted.nearest(z.unwrap_or(usual));
    let mut results = pass_results(analysis, text);
    let stations = results.pop();
    let method = format!(
        "{}; {}",
        text.variant("mode", turning.cut.mode),
        text.variant("model", turning.cut.model)
    );
    let mut blocks = vec![Block::Heading(text.get("report-pass"))];
    blocks.extend(
        set_up(turning, text)
            .into_iter()
            .chain([text.with("setup-method", &[("method", &method)])])
            .map(Block::Paragraph),
    );
    blocks.extend(
        [
            tables::sections(turning, text),
            tables::inputs(turning, text),
            tables::force_laws(turning, text),
        ]
        .map(Block::Table),
    );
    blocks.push(Block::Heading(text.get("report-verdict")));
    blocks.extend(results);
    blocks.push(Block::Drawing(
        lathe::cutting(
            analysis,
            None,
            station.z,
            (PAGE_WIDTH, 125.0),
            TYPE_SIZE,
            text,
        )
        .0,
    ));
    let charts = PassCharts {
        analysis,
        pinned: None,
        text,
    };
    let all = charts
        .main()
        .into_iter()
        .chain([charts.diameter(), charts.parts()])
        .chain(charts.loads(station));
    blocks.extend(
        all.chain([charts.force_law(station), charts.roughness()])
            .map(Block::Chart),
    );
    blocks.push(Block::Heading(
        text.with("report-working", &[("z", &text.exact(station.z))]),
    ));
    blocks.extend(
        Working::new(analysis, station)
            .scenes(PAGE_WIDTH, TYPE_SIZE, text)
            .into_iter()
            .map(Block::Drawing),
    );
    blocks.extend(stations);
    blocks
}

pub(crate) fn plan(planning: &Planning, strategy: Option<Strategy>, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Table(tables::strategies(planning, text))];
    let Ok(plan) = planning.plan(strategy) else {
        blocks.extend(findings(&planning.findings, text));
        return blocks;
    };
    blocks.push(Block::Heading(text.plan_headline(plan)));
    blocks.extend(
        steps::steps(&plan.runs, text)
            .into_iter()
            .map(Block::Paragraph),
    );
    blocks.extend(findings(&plan.findings, text));
    blocks.extend([
        Block::Drawing(sketches::zones(
            &planning.turning,
            plan.finishing(),
            (PAGE_WIDTH, 110.0),
            TYPE_SIZE,
            text,
        )),
        Block::Chart(charts::plan::diameter(
            plan.finishing(),
            &planning.turning,
            text,
        )),
        Block::Chart(charts::plan::settings(&plan.runs, plan.strategy, text)),
        Block::Table(tables::moves(&plan.runs, text)),
    ]);
    blocks
}

pub(crate) fn calibration_words(fit: &Calibration, text: Text) -> Vec<String> {
    let Some(uncertainty) = fit.taper.uncertainty else {
        return Vec::new();
    };
    let split = [
        ("deflection", &*text.mm(fit.by_deflection)),
        ("alignment", &*text.mm(fit.by_alignment)),
    ];
    let mut lines = vec![text.with("trial-split", &split)];
    if let Some(distance) = fit.tailstock_move {
        let key = if fit.taper.value.abs() <= 2.0 * uncertainty {
            "trial-aligned"
        } else if fit.taper.value > 0.0 {
            "trial-move-towards"
        } else {
            "trial-move-away"
        };
        lines.push(text.with(key, &[("distance", &text.mm(distance.abs()))]));
    }
    lines
}

pub(crate) fn calibration(fit: &Calibration, text: Text) -> Vec<Block> {
    let words = calibration_words(fit, text)
        .into_iter()
        .map(Block::Paragraph);
    [Block::Table(tables::calibration(fit, text))]
        .into_iter()
        .chain(words)
        .chain(findings(&fit.findings, text))
        .collect()
}

pub(crate) fn force_fit(fit: &ForceFit, text: Text) -> Vec<Block> {
    [Block::Table(tables::force_fit(fit, text))]
        .into_iter()
        .chain(findings(&fit.findings, text))
        .collect()
}

pub(crate) fn roughness_words(result: &Prediction, text: Text) -> Vec<String> {
    let micron = |value: f64| text.with_unit(text.significant(value, 3), Unit::Micron);
    let chance = |p: f64| {
        if p < 0.001 {
            format!("< {}", text.exact(0.001))
        } else {
            format!("= {}", text.significant(p, 2))
        }
    };
    let (mean, sigma, mark) = (
        micron(result.draws.mean),
        micron(result.draws.sigma),
        text.variant("mark", result.mark.kind),
    );
    let mut lines = vec![text.with(
        "roughness-headline",
        &[("mean", &mean), ("sigma", &sigma), ("mark", &mark)],
    )];
    if let Some(limit) = result.input.limit {
        let share = text.exact(result.input.share.unwrap_or(USUAL_SHARE));
        let feed = result.largest_feed.map(|feed| {
            text.with_unit(text.significant((feed * 1e4).floor() / 1e4, 4), Unit::Feed)
        });
        let key = if feed.is_some() {
            "roughness-feed"
        } else {
            "roughness-no-feed"
        };
        let mut line = text.with(
            key,
            &[
                ("share", &share),
                ("limit", &micron(limit)),
                ("feed", &feed.unwrap_or_default()),
            ],
        );
        if let Some(step) = result.largest_step {
            line += &format!(
                " {}",
                text.with(
                    "roughness-step",
                    &[("feed", &text.quantity(step, Unit::Feed))]
                )
            );
        }
        lines.push(line);
    }
    lines.extend(result.chi_square.map(|test| {
        let values = [
            ("statistic", &*text.significant(test.statistic, 3)),
            ("freedom", &*test.freedom.to_string()),
            ("p", &*chance(test.p)),
        ];
        text.with(
            if test.p < 0.05 {
                "roughness-not-normal"
            } else {
                "roughness-normal"
            },
            &values,
        )
    }));
    if let Some(seen) = result.comparison {
        lines.push(text.with(
            "roughness-inside",
            &[
                ("inside", &seen.inside.to_string()),
                ("count", &seen.count.to_string()),
            ],
        ));
        let key = match seen.p {
            None => "roughness-mean-untested",
            Some(p) if p < 0.05 => "roughness-mean-differs",
            Some(_) => "roughness-mean-agrees",
        };
        let difference = format!(
            "{}{}",
            if seen.difference > 0.0 { "+" } else { "" },
            micron(seen.difference)
        );
        lines.push(text.with(
            key,
            &[
                ("mean", &micron(seen.mean)),
                ("difference", &difference),
                ("p", &chance(seen.p.unwrap_or(1.0))),
            ],
        ));
    }
    lines
}

pub(crate) fn roughness(result: &Prediction, text: Text) -> Vec<Block> {
    let mut blocks: Vec<Block> = roughness_words(result, text)
        .into_iter()
        .map(Block::Paragraph)
        .collect();
    blocks.extend(findings(&result.findings, text));
    blocks.extend(
        [
            charts::roughness::profile(result, text),
            charts::roughness::histogram(result, text),
        ]
        .map(Block::Chart),
    );
    blocks.push(Block::Table(tables::roughness(result, text)));
    blocks
}

/// The headline, and then each remedy.
pub(crate) fn vibration_words(stability: &Stability, text: Text) -> Vec<String> {
    let weakest = stability.weakest;
    let key = if weakest.is_none() {
        "vibration-none-stable"
    } else if weakest.is_any() {
        "vibration-all-stable"
    } else {
        "vibration-headline"
    };
    let values = [
        (
            "hertz",
            &*text.quantity(stability.modes.modes[0].hertz, Unit::Hz),
        ),
        ("depth", &*text.quantity(weakest.depth, Unit::Mm)),
        ("z", &*text.significant(weakest.station.z, 4)),
        (
            "damping",
            &*text.significant(stability.analysis.turning.setup.damping, 2),
        ),
    ];
    let remedies = stability
        .remedies
        .iter()
        .map(|remedy| text.with("remedy", &[("advice", &text.advice(remedy.advice))]));
    std::iter::once(text.with(key, &values))
        .chain(remedies)
        .collect()
}

pub(crate) fn vibration(stability: &Stability, text: Text) -> Vec<Block> {
    let turning = &stability.analysis.turning;
    let mut blocks = findings(&stability.findings, text);
    blocks.extend(
        vibration_words(stability, text)
            .into_iter()
            .map(Block::Paragraph),
    );
    blocks.push(Block::Drawing(
        sketches::mode_shapes(
            turning,
            &stability.modes,
            (PAGE_WIDTH, 110.0),
            TYPE_SIZE,
            text,
        )
        .0,
    ));
    blocks.push(Block::Chart(charts::vibration::chatter_limit(
        stability, text,
    )));
    blocks.push(Block::Chart(charts::vibration::lobes(
        stability,
        &stability.weakest.station,
        text,
    )));
    blocks.push(Block::Table(tables::vibration(stability, text)));
    blocks
}

pub(crate) fn torsion_headline(result: &Torsion, text: Text) -> String {
    let [first, second] = result
        .discs
        .frequencies()
        .map(|hertz| text.quantity(hertz, Unit::Hz));
    let times = text.significant(result.polar_moment / result.torsion_constant, 2);
    text.with(
        "torsion-headline",
        &[("first", &first), ("second", &second), ("times", &times)],
    )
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
