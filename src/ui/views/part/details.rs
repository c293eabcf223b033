//! Under the table: the fields of the chosen line or set-up that have no column, and its words.

use eframe::egui::{Label, Ui};

use super::route::{Chosen, ShownRoute};
use crate::figures::operation::words::blank;
use crate::figures::palette::Role;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::end::End;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::typed_route::{CutKind, LeftFor, Line, LinePlace, SetUp};
use crate::ui::panels::SCHEMES;
use crate::ui::theme::BODY;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{choice_of_width, label_of_rows, notice_words, styled, word_button};

/// A row of fields and two of words. More fields take their rows from the table.
pub(super) const LEAST_HEIGHT: f32 = 60.0;
const WORD_ROWS: usize = 2;
const MOST_STAIRS_SHOWN: usize = 12;
const BOX_WIDTH: f32 = 54.0;
const STRATEGIES: [Strategy; 5] = [
    Strategy::Constant,
    Strategy::Zones,
    Strategy::FeedLoop,
    Strategy::SpeedLoop,
    Strategy::Compensation,
];

pub(super) fn show(ui: &mut Ui, form: &mut Form, route: &mut ShownRoute, chosen: Chosen) {
    let (text, result) = (form.text, route.result);
    let plain = |ui: &Ui, words: &str| styled(ui, words, BODY, false, Role::Ink);
    let words = match chosen {
        Chosen::Line(place) => {
            ui.horizontal_wrapped(|ui| line_fields(ui, form, route, place));
            route.row(place).map(|row| match row.risks.first() {
                Some(risk) => notice_words(ui, risk),
                None => plain(ui, &row.words),
            })
        }
        Chosen::SetUp(index) => {
            ui.horizontal_wrapped(|ui| set_up_fields(ui, form, route, index));
            let words = route.checked_set_up(index).and(result.words.get(index));
            words.map(|words| plain(ui, &words.with_why(&words.order)))
        }
        Chosen::Nothing | Chosen::Step(_) => {
            let words = format!(
                "{}. {}",
                blank(&result.operation, text),
                text.get("part-how-to-edit")
            );
            Some(styled(ui, &words, BODY, false, Role::Faint))
        }
    };
    form.end_row(ui);
    if let Some(words) = words {
        ui.add(label_of_rows(ui, words, WORD_ROWS));
    }
}

/// Begins a new row unless a box fits after it.
fn label(ui: &mut Ui, words: &str) {
    let words = ui
        .painter()
        .layout_job(styled(ui, words, BODY, false, Role::Ink));
    if ui.available_size_before_wrap().x
        < words.size().x + 2.0 * ui.spacing().item_spacing.x + BOX_WIDTH
    {
        ui.end_row();
    }
    ui.add(Label::new(words));
}

fn position(
    ui: &mut Ui,
    form: &mut Form,
    field: Field,
    value: &mut Option<f64>,
    usual: Option<f64>,
) {
    label(ui, &form.text.label(&field));
    form.optional_cell(ui, field, value, usual.and_then(Fallback::of), BOX_WIDTH);
}

fn set_up_fields(ui: &mut Ui, form: &mut Form, route: &mut ShownRoute, index: usize) {
    let text = form.text;
    let clamping = route.checked_set_up(index).map(|checked| checked.clamping);
    let set_up = &mut route.set_ups[index];
    let scheme = |scheme| (scheme, text.variant("scheme", scheme));
    let shown = scheme(set_up.scheme).1;
    if let Some(picked) = choice_of_width(
        ui,
        &text.get("part-holding"),
        shown,
        SCHEMES.map(scheme),
        150.0,
    ) {
        set_up.scheme = picked;
    }
    let end = |end| (end, text.variant("part-headstock", end));
    let shown = end(set_up.headstock_end).1;
    if let Some(picked) = choice_of_width(
        ui,
        &text.get("part-headstock-end"),
        shown,
        End::BOTH.map(end),
        240.0,
    ) {
        set_up.headstock_end = picked;
        // The old grip would now be at the far end.
        set_up.held_to = None;
    }
    let usual = clamping.map(|clamping| clamping.on_drawing(clamping.held_to));
    position(
        ui,
        form,
        field::HELD_TO.at(index),
        &mut set_up.held_to,
        usual,
    );
}

fn line_fields(ui: &mut Ui, form: &mut Form, route: &mut ShownRoute, place: LinePlace) {
    let (text, number) = (form.text, place.number_in(&route.set_ups));
    let figures = route.row(place).and_then(|row| row.figures.as_ref());
    let line = &mut route.set_ups[place.set_up].cuts[place.index];
    let placed = |field: Field| field.of_line(place).at(number - 1);
    if !line.kind.is_at_an_end() {
        let steps = &route.result.operation.part.steps;
        let words = |number: Option<usize>| match number {
            None => text.get("part-no-step"),
            Some(number) => {
                let step = steps.get(number.wrapping_sub(1));
                format!(
                    "{number}: {}",
                    step.map_or("?".into(), |step| text.sizes(&step.drawn))
                )
            }
        };
        let options = std::iter::once(None)
            .chain((1..=steps.len()).map(Some))
            .map(|step| (step, words(step)));
        if let Some(picked) = choice_of_width(
            ui,
            &text.get("part-line-step"),
            words(line.step),
            options,
            110.0,
        ) {
            line.step = picked;
            // Without a step the line must say where it cuts, and with another it cuts elsewhere.
            let kept = figures.filter(|_| picked.is_none());
            (line.from, line.to) = kept.map(|figures| (figures.from, figures.to)).unzip();
            line.diameter = kept
                .map(|figures| figures.diameter)
                .filter(|_| line.kind.takes_a_diameter());
            line.stairs.clear();
            line.leave_for = None;
        }
        position(
            ui,
            form,
            placed(field::LINE_FROM),
            &mut line.from,
            figures.map(|figures| figures.from),
        );
        position(
            ui,
            form,
            placed(field::LINE_TO),
            &mut line.to,
            figures.map(|figures| figures.to),
        );
    }
    position(
        ui,
        form,
        placed(field::LINE_REST),
        &mut line.steady_rest,
        None,
    );
    if line.kind.is_turning() {
        ui.checkbox(&mut line.follower_rest, text.get("part-follower"));
    }
    if line.kind == CutKind::Finish {
        strategy(ui, form, line);
    }
    if !line.stairs.is_empty() {
        stairs(ui, form, line, placed(field::LINE_DIAMETER));
    }
    if let Some(step) = line.step.filter(|_| line.kind.makes_a_size()) {
        leave_for(ui, form, &mut route.set_ups, step);
    }
}

/// The allowance is the step's, so it is set on each line that makes the step.
fn leave_for(ui: &mut Ui, form: &Form, route: &mut [SetUp], step: usize) {
    let text = form.text;
    let all = route.iter_mut().flat_map(|set_up| &mut set_up.cuts);
    let lines: Vec<&mut Line> = all
        .filter(|line| line.step == Some(step) && line.kind.makes_a_size())
        .collect();
    let words = |later: Option<LeftFor>| {
        later.map_or(text.get("part-as-drawn"), |later| {
            text.variant("leave", later)
        })
    };
    let options = [None, Some(LeftFor::Polishing), Some(LeftFor::Grinding)];
    if let Some(picked) = choice_of_width(
        ui,
        &text.get("part-leave-for"),
        words(lines.iter().find_map(|line| line.leave_for)),
        options.map(|later| (later, words(later))),
        130.0,
    ) {
        for line in lines {
            line.leave_for = picked;
        }
    }
}

fn stairs(ui: &mut Ui, form: &mut Form, line: &mut Line, diameter: Field) {
    let text = form.text;
    // Without a gap, the first label reads as the end of the follower rest's.
    ui.add_space(2.0 * ui.spacing().item_spacing.x);
    for (index, stair) in line.stairs.iter_mut().enumerate().take(MOST_STAIRS_SHOWN) {
        label(
            ui,
            &text.with("part-stair-from", &[("at", &text.position(stair.from))]),
        );
        form.cell(ui, diameter.of_stair(index), &mut stair.diameter, BOX_WIDTH);
    }
    if line.stairs.len() > MOST_STAIRS_SHOWN {
        let count = (line.stairs.len() - MOST_STAIRS_SHOWN).to_string();
        label(ui, &text.with("part-more-stairs", &[("count", &count)]));
    }
    if word_button(
        ui,
        &text.get("part-no-stairs"),
        &text.get("part-no-stairs-tip"),
    ) {
        // The widest stair cuts no step undersize.
        let widest = line
            .stairs
            .drain(..)
            .map(|stair| stair.diameter)
            .chain(line.diameter);
        line.diameter = widest.reduce(f64::max);
    }
}

fn strategy(ui: &mut Ui, form: &Form, line: &mut Line) {
    let text = form.text;
    let words = |strategy: Option<Strategy>| {
        strategy.map_or(text.get("part-any-strategy"), |strategy| {
            text.variant("strategy", strategy)
        })
    };
    let options = std::iter::once(None)
        .chain(STRATEGIES.map(Some))
        .map(|one| (one, words(one)));
    let Some(picked) = choice_of_width(
        ui,
        &text.get("column-strategy"),
        words(line.strategy),
        options,
        150.0,
    ) else {
        return;
    };
    // What a strategy varies cannot stay typed, and nor can another strategy's zones.
    line.zones.clear();
    line.feed
        .take_if(|_| picked.is_some_and(Strategy::varies_the_feed));
    line.rpm.take_if(|_| picked == Some(Strategy::SpeedLoop));
    line.strategy = picked;
}
