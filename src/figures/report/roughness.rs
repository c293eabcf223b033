//! The report of a roughness prediction.

use super::block::{Block, findings, paragraphs};
use crate::figures::{charts, tables};
use crate::mechanics::studies::roughness::statistics::{ChiSquare, Comparison};
use crate::mechanics::studies::roughness::{Prediction, USUAL_SHARE};
use crate::mechanics::units::Unit;
use crate::text::Text;

/// A test whose p is below this shows a real difference.
const SIGNIFICANCE: f64 = 0.05;

pub(crate) fn roughness(result: &Prediction, text: Text) -> Vec<Block> {
    let mut blocks = paragraphs(roughness_words(result, text));
    blocks.extend(findings(&result.findings, text));
    blocks.extend([
        Block::Chart(charts::roughness::profile(result, text)),
        Block::Chart(charts::roughness::histogram(result, text)),
        Block::Table(tables::roughness(result, text)),
    ]);
    blocks
}

pub(crate) fn roughness_words(result: &Prediction, text: Text) -> Vec<String> {
    let mut lines = vec![headline(result, text)];
    if let Some(ra) = result.ra_on_metal {
        lines.push(text.with("roughness-on-metal", &[("ra", &microns(ra, text))]));
    }
    if let Some(limit) = result.input.limit {
        lines.push(feed_for_limit(result, limit, text));
    }
    if let Some(test) = result.chi_square {
        lines.push(normality(test, text));
    }
    if let Some(comparison) = result.comparison {
        lines.push(readings_inside(comparison, text));
        lines.push(measured_mean(comparison, text));
    }
    lines
}

fn headline(result: &Prediction, text: Text) -> String {
    let mean = microns(result.draws.mean, text);
    let sigma = microns(result.draws.sigma, text);
    let mark = text.variant("mark", result.mark.kind);
    text.with(
        "roughness-headline",
        &[("mean", &mean), ("sigma", &sigma), ("mark", &mark)],
    )
}

fn feed_for_limit(result: &Prediction, limit: f64, text: Text) -> String {
    let share = text.exact(result.input.share.unwrap_or(USUAL_SHARE));
    let limit = microns(limit, text);
    let (key, feed) = match result.largest_feed {
        Some(feed) => {
            // Rounded down, so that the feed as written still keeps the limit.
            let written = text.significant(
                floor_to(
                    feed * text.shown(Unit::Feed).1,
                    text.decimals(4, Unit::Feed),
                ),
                4,
            );
            ("roughness-feed", text.with_unit(written, Unit::Feed))
        }
        None => ("roughness-no-feed", String::new()),
    };
    let mut line = text.with(
        key,
        &[("share", &share), ("limit", &limit), ("feed", &feed)],
    );
    if let Some(step) = result.largest_step {
        let step = text.quantity(step, Unit::Feed);
        line.push(' ');
        line += &text.with("roughness-step", &[("feed", &step)]);
    }
    line
}

fn normality(test: ChiSquare, text: Text) -> String {
    let key = if test.p < SIGNIFICANCE {
        "roughness-not-normal"
    } else {
        "roughness-normal"
    };
    let statistic = text.significant(test.statistic, 3);
    let freedom = test.freedom.to_string();
    let p = chance(test.p, text);
    text.with(
        key,
        &[("statistic", &statistic), ("freedom", &freedom), ("p", &p)],
    )
}

fn readings_inside(comparison: Comparison, text: Text) -> String {
    let inside = comparison.inside.to_string();
    let count = comparison.count.to_string();
    text.with(
        "roughness-inside",
        &[("inside", &inside), ("count", &count)],
    )
}

fn measured_mean(comparison: Comparison, text: Text) -> String {
    let key = match comparison.p {
        None => "roughness-mean-untested",
        Some(p) if p < SIGNIFICANCE => "roughness-mean-differs",
        Some(_) => "roughness-mean-agrees",
    };
    let mean = microns(comparison.mean, text);
    let sign = if comparison.difference > 0.0 { "+" } else { "" };
    let difference = format!("{sign}{}", microns(comparison.difference, text));
    let p = chance(comparison.p.unwrap_or(1.0), text);
    text.with(
        key,
        &[("mean", &mean), ("difference", &difference), ("p", &p)],
    )
}

fn microns(value: f64, text: Text) -> String {
    text.quantity(value, Unit::Micron)
}

/// What follows the letter p in a sentence.
fn chance(p: f64, text: Text) -> String {
    if p < 0.001 {
        format!("< {}", text.exact(0.001))
    } else {
        format!("= {}", text.significant(p, 2))
    }
}

fn floor_to(value: f64, decimals: usize) -> f64 {
    let shift = 10f64.powi(decimals as i32);
    (value * shift).floor() / shift
}
