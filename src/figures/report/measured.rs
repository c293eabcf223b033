//! The reports of a trial cut and of a force fit.

use super::block::{Block, findings, paragraphs};
use crate::figures::tables;
use crate::mechanics::studies::calibrate::Calibration;
use crate::mechanics::studies::force_fit::ForceFit;
use crate::text::Text;

/// No tailstock can be moved by less, mm.
const LEAST_MOVE: f64 = 0.001;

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
        let key = if fit.taper.value.abs() <= 2.0 * uncertainty || distance.abs() < LEAST_MOVE {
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
    let mut blocks = vec![Block::Table(tables::calibration(fit, text))];
    blocks.extend(paragraphs(calibration_words(fit, text)));
    blocks.extend(findings(&fit.findings, text));
    blocks
}

pub(crate) fn force_fit(fit: &ForceFit, text: Text) -> Vec<Block> {
    let mut blocks = vec![Block::Table(tables::force_fit(fit, text))];
    blocks.extend(findings(&fit.findings, text));
    blocks
}
