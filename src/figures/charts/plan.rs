//! The charts of a plan.

use super::{add_pass, along_z};
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::{Role, SERIES};
use crate::mechanics::job::drawing::Size;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::profile::{Profile, SectionForm};
use crate::mechanics::pass::run::Run;
use crate::mechanics::plan::strategy::Strategy;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// Each section's tolerance, about the level that `middle` gives it.
pub(super) fn add_tolerance(
    chart: &mut Chart,
    turning: &Turning,
    profile: &Profile,
    middle: impl Fn(&SectionForm) -> f64,
    text: Text,
) {
    for form in &profile.sections {
        let Some(tolerance) = turning.drawing.tolerance(form.section) else {
            continue;
        };
        let stock = turning.allowance.stock[form.section];
        for side in [-0.5, 0.5] {
            let level = middle(form) + side * tolerance.width;
            chart.add(
                &text.get("band-tolerance"),
                Role::Good,
                Style::Dashed,
                [(stock.start, level), (stock.end, level)],
            );
        }
    }
}

pub(crate) fn diameter(run: &Run, turning: &Turning, text: Text) -> Chart {
    let one = run.profile.sections.len() == 1;
    let base = |section: usize| if one { run.nominal(section) } else { 0.0 };
    let mut chart = along_z(
        text,
        if one {
            "chart-diameter"
        } else {
            "chart-diameter-error"
        },
        Unit::Mm,
        turning.length(),
    );
    add_pass(
        &mut chart,
        &text.get("curve-expected"),
        Role::Wanted,
        &Style::Line,
        &run.profile,
        |station| base(station.section) + station.diameter_error,
    );
    // A band that is not held may lie anywhere, and is drawn about the error.
    let middle = |form: &SectionForm| {
        let held = turning
            .drawing
            .size(form.section)
            .filter(|size| size.is_held(&turning.goal));
        base(form.section) + held.map_or(form.middle(), Size::aim)
    };
    add_tolerance(&mut chart, turning, &run.profile, middle, text);
    chart
}

/// What the strategy varies along Z, for each pass.
pub(crate) fn settings(passes: &[Run], strategy: Strategy, text: Text) -> Chart {
    let (key, unit) = match strategy {
        Strategy::SpeedLoop => ("chart-rpm", Unit::Rpm),
        Strategy::Compensation => ("chart-shift", Unit::Mm),
        _ => ("chart-feed", Unit::Feed),
    };
    let mut chart = Chart {
        from_zero: true,
        ..along_z(text, key, unit, passes[0].pass.allowance().stock.length())
    };
    for (i, pass) in passes.iter().enumerate() {
        let name = text.with("pass-number", &[("number", &(i + 1).to_string())]);
        for moves in pass.moves.chunk_by(|a, b| a.section == b.section) {
            let ends = moves.iter().flat_map(|step| match strategy {
                Strategy::SpeedLoop => [(step.from, step.rpm), (step.to, step.rpm)],
                Strategy::Compensation => [(step.from, step.shift_from), (step.to, step.shift_to)],
                _ => [(step.from, step.feed), (step.to, step.feed)],
            });
            let style = if i + 1 == passes.len() {
                Style::Line
            } else {
                Style::Dashed
            };
            chart.add(
                &name,
                SERIES[(passes.len() - 1 - i) % SERIES.len()],
                style,
                ends,
            );
        }
    }
    chart
}
