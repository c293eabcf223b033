//! The bar over the Pass view: what sets the feed and the speed, and the model.

use eframe::egui::{self, Ui};

use crate::figures::palette::Role;
use crate::mechanics::job::by_plan::ByPlan;
use crate::mechanics::job::typed::{Job, Mode, Model};
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::theme::BODY;
use crate::ui::widgets::{choice_of_width, segments, styled};

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Typed(Mode),
    Plan,
}

/// A narrower bar has lists in place of some buttons, and no captions, so that it keeps to one line.
const WIDTH_FOR_BUTTONS: f32 = 880.0;
const LIST_WIDTH: f32 = 130.0;
const MOST_PASS_BUTTONS: usize = 4;

pub(super) fn show(ui: &mut Ui, editing: &mut Editing) {
    let text = editing.form.text;
    let is_wide = ui.available_width() >= WIDTH_FOR_BUTTONS;
    ui.horizontal_wrapped(|ui| {
        ui.set_min_height(22.0);
        if is_wide {
            caption(ui, &text.get("form-mode"));
        }
        source(ui, editing.job, text);
        if ui.available_size_before_wrap().x < LIST_WIDTH {
            ui.end_row();
        }
        if editing.job.by_plan.is_some() {
            passes(ui, editing, is_wide);
        } else {
            model(ui, editing.job, is_wide, text);
        }
    });
}

fn caption(ui: &mut Ui, words: &str) {
    ui.add(egui::Label::new(styled(ui, words, BODY, false, Role::Faint)).extend());
}

fn source(ui: &mut Ui, job: &mut Job, text: Text) {
    let typed = [Mode::Constant, Mode::FeedLoop, Mode::SpeedLoop]
        .map(|mode| (Source::Typed(mode), text.variant("mode", mode)));
    let options = typed
        .into_iter()
        .chain([(Source::Plan, text.get("mode-by-plan"))]);
    let mut source = match job.by_plan {
        Some(_) => Source::Plan,
        None => Source::Typed(job.mode.unwrap_or_default()),
    };
    if !segments(ui, &mut source, options) {
        return;
    }
    match source {
        Source::Typed(mode) => {
            job.mode = Some(mode);
            job.by_plan = None;
        }
        Source::Plan => job.by_plan = Some(ByPlan::default()),
    }
}

fn model(ui: &mut Ui, job: &mut Job, is_wide: bool, text: Text) {
    let name = text.get("form-model");
    let models =
        [Model::MidspanLoad, Model::UnderTool].map(|model| (model, text.variant("model", model)));
    if is_wide {
        caption(ui, &name);
        segments(ui, &mut job.model, models);
    } else {
        let shown = text.variant("model", job.model);
        job.model = choice_of_width(ui, &name, shown, models, LIST_WIDTH).unwrap_or(job.model);
    }
}

/// Which of the plan's passes is shown.
fn passes(ui: &mut Ui, editing: &mut Editing, is_wide: bool) {
    let text = editing.form.text;
    let latest = editing.results.pass(ui.ctx(), editing.job, text);
    let Some(plan) = latest
        .current()
        .and_then(|result| result.analysis.of_plan.as_ref())
    else {
        return;
    };
    if is_wide {
        caption(ui, &text.variant("strategy", plan.strategy));
    }
    let count = plan.runs.len();
    if count == 1 {
        return;
    }
    let name = text.get("column-pass");
    let mut number = plan.shown + 1;
    if is_wide && count <= MOST_PASS_BUTTONS {
        caption(ui, &format!("· {name}"));
        segments(
            ui,
            &mut number,
            (1..=count).map(|number| (number, number.to_string())),
        );
    } else {
        let words = |number: usize| format!("{name} {number} / {count}");
        let options = (1..=count).map(|number| (number, words(number)));
        number = choice_of_width(ui, &name, words(number), options, LIST_WIDTH).unwrap_or(number);
    }
    if number != plan.shown + 1
        && let Some(by_plan) = &mut editing.job.by_plan
    {
        by_plan.pass = (number < count).then_some(number as f64);
    }
}
