//! The charts of a plan.

use super::{add_pass, along_z};
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::{Role, SERIES};
use crate::figures::scene::Point;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::drawing::Size;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::moves::{Move, by_section};
use crate::mechanics::pass::profile::{Profile, SectionForm};
use crate::mechanics::pass::run::Run;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// Each section's tolerance, about the level that `middle` gives it.
fn add_tolerance(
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
    // One section is shown by its diameter. Several would not fit one scale, and show their errors.
    let is_one_section = run.profile.sections.len() == 1;
    let key = if is_one_section {
        "chart-diameter"
    } else {
        "chart-diameter-error"
    };
    let base = |section: usize| {
        if is_one_section {
            run.nominal(section)
        } else {
            0.0
        }
    };
    let mut chart = along_z(text, key, Unit::Mm, turning.length());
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
    for (index, pass) in passes.iter().enumerate() {
        let name = text.with("pass-number", &[("number", &(index + 1).to_string())]);
        // Counted from the end, so that the finishing pass always looks the same.
        let passes_after = passes.len() - 1 - index;
        let role = SERIES[passes_after % SERIES.len()];
        let style = if passes_after == 0 {
            Style::Line
        } else {
            Style::Dashed
        };
        for moves in by_section(&pass.moves) {
            let ends = moves
                .iter()
                .flat_map(|step| setting_at_ends(step, strategy));
            chart.add(&name, role, style.clone(), ends);
        }
    }
    chart
}

fn setting_at_ends(step: &Move, strategy: Strategy) -> [Point; 2] {
    match strategy {
        Strategy::SpeedLoop => [(step.from, step.rpm), (step.to, step.rpm)],
        Strategy::Compensation => [(step.from, step.shift_from), (step.to, step.shift_to)],
        _ => [(step.from, step.feed), (step.to, step.feed)],
    }
}
