//! The bar over the Pass view: what sets the feed and the speed, and the model.

use eframe::egui::{self, Ui};

use crate::figures::palette::Role;
use crate::mechanics::job::by_plan::ByPlan;
use crate::mechanics::job::typed::{Job, Mode, Model};
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::theme::BODY;
use crate::ui::widgets::{segments, styled};

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Typed(Mode),
    Plan,
}

pub(super) fn show(ui: &mut Ui, editing: &mut Editing) {
    let text = editing.form.text;
    ui.horizontal_wrapped(|ui| {
        caption(ui, &text.get("form-mode"));
        source(ui, editing.job, text);
        ui.add_space(6.0);
        // The caption goes to the next line with its buttons.
        if ui.available_size_before_wrap().x < 250.0 {
            ui.end_row();
        }
        if editing.job.by_plan.is_some() {
            passes(ui, editing);
        } else {
            model(ui, editing.job, text);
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

fn model(ui: &mut Ui, job: &mut Job, text: Text) {
    caption(ui, &text.get("form-model"));
    let models =
        [Model::MidspanLoad, Model::UnderTool].map(|model| (model, text.variant("model", model)));
    segments(ui, &mut job.model, models);
}

/// Which of the plan's passes is shown.
fn passes(ui: &mut Ui, editing: &mut Editing) {
    let text = editing.form.text;
    let latest = editing.results.pass(ui.ctx(), editing.job, text);
    let Some(plan) = latest
        .current()
        .and_then(|result| result.analysis.of_plan.as_ref())
    else {
        return;
    };
    caption(ui, &text.variant("strategy", plan.strategy));
    let count = plan.runs.len();
    if count == 1 {
        return;
    }
    caption(ui, &format!("· {}", text.get("column-pass")));
    let mut number = plan.shown + 1;
    if segments(
        ui,
        &mut number,
        (1..=count).map(|number| (number, number.to_string())),
    ) && let Some(by_plan) = &mut editing.job.by_plan
    {
        by_plan.pass = (number < count).then_some(number as f64);
    }
}
