//! A lesson's words and figures, and the buttons that go through it.

use eframe::egui::{self, Ui};

use super::slide::line;
use crate::figures::palette::Role;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::text::findings::Worded;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::state::lesson::{LessonStep, Quantity};
use crate::ui::widgets::{banner, command_button, heading, main_button, styled};

/// The question, what this step shows, and the figures that answer it.
pub(super) fn words(
    ui: &mut Ui,
    editing: &mut Editing,
    step: LessonStep,
    analysis: &Analysis,
    font_size: f32,
) {
    let text = editing.form.text;
    line(ui, &step.heading(text), 0.7 * font_size, false, Role::Faint);
    line(ui, &step.question(text), 1.05 * font_size, true, Role::Ink);
    // The caption is about the step's own job, and may be false of another.
    let own_job = editing
        .results
        .figures
        .of_key(step, text, |step, text| step.job(text));
    let titled_alike = Job {
        title: own_job.title.clone(),
        ..editing.job.clone()
    };
    if titled_alike == *own_job {
        line(ui, &step.caption(text), 0.85 * font_size, false, Role::Ink);
    } else if let Some(error) = analysis.findings.iter().find(|finding| finding.is_error()) {
        // What no lathe can run must not pass for the result of the user's own experiment.
        line(
            ui,
            &error.notice(text).with_sign(),
            0.85 * font_size,
            false,
            Role::Bad,
        );
    } else {
        line(
            ui,
            &text.get("lesson-edited"),
            0.85 * font_size,
            false,
            Role::Ink,
        );
    }
    let pinned = editing.results.pinned.as_deref();
    for &quantity in step.quantities() {
        ui.horizontal_wrapped(|ui| quantity_line(ui, quantity, analysis, pinned, font_size, text));
    }
}

fn quantity_line(
    ui: &mut Ui,
    quantity: Quantity,
    analysis: &Analysis,
    pinned: Option<&Analysis>,
    font_size: f32,
    text: Text,
) {
    ui.spacing_mut().item_spacing.x = 0.6 * font_size;
    let mut add = |words: &str, bold: bool, role: Role| {
        ui.add(egui::Label::new(styled(ui, words, font_size, bold, role)).extend());
    };
    add(&text.variant("answer", quantity), false, Role::Ink);
    add(&value(quantity, analysis, text), true, Role::Wanted);
    if let Some(pinned) = pinned {
        let before = value(quantity, pinned, text);
        add(
            &text.with("lesson-before", &[("value", &before)]),
            false,
            Role::Pinned,
        );
    } else if let Some(limit) = lathes_limit(quantity, analysis, text) {
        add(
            &text.with("lesson-lathe-has", &[("value", &limit)]),
            false,
            Role::Machine,
        );
    }
}

fn value(quantity: Quantity, analysis: &Analysis, text: Text) -> String {
    let span = |of: fn(&Station) -> f64| extent(analysis.wanted.stations.iter().map(of));
    match quantity {
        Quantity::FormError => text.form_error(analysis),
        Quantity::Force => text.quantity(span(|station| station.force_y).1, Unit::Newton),
        Quantity::Time => text.quantity(analysis.wanted.time, Unit::Minute),
        Quantity::LeastFeed => text.quantity(span(|station| station.feed).0, Unit::Feed),
        Quantity::GreatestRpm => text.quantity(span(|station| station.rpm).1, Unit::Rpm),
    }
}

fn lathes_limit(quantity: Quantity, analysis: &Analysis, text: Text) -> Option<String> {
    let lathe = &analysis.turning.system.lathe;
    match quantity {
        Quantity::LeastFeed => Some(text.quantity(lathe.feed.range().0, Unit::Feed)),
        Quantity::GreatestRpm => Some(text.quantity(lathe.spindle.range().1, Unit::Rpm)),
        Quantity::FormError | Quantity::Force | Quantity::Time => None,
    }
}

pub(super) fn buttons(ui: &mut Ui, editing: &mut Editing, step: LessonStep) {
    let text = editing.form.text;
    let previous = step.previous();
    let back = ui.add_enabled(
        previous.is_some(),
        egui::Button::new(text.get("lesson-back")),
    );
    let mut asked = previous.filter(|_| back.clicked());
    if let Some(next) = step.next() {
        let key = if next.starts_a_lesson() {
            "lesson-next"
        } else {
            "lesson-next-step"
        };
        if main_button(ui, &text.get(key)) {
            asked = Some(next);
        }
    }
    editing.form.commands.extend(asked.map(Command::ShowLesson));
    close_button(ui, editing);
}

fn close_button(ui: &mut Ui, editing: &mut Editing) {
    if ui.button(editing.form.text.get("lesson-close")).clicked() {
        editing.job.lesson = None;
        editing.job.lesson_step = 0;
        editing.results.pinned = None;
    }
}

/// For a view that does not show the job's lesson: its question, and the way to it.
pub(super) fn reminder(ui: &mut Ui, editing: &mut Editing) {
    let Some(step) = LessonStep::of(editing.job) else {
        return;
    };
    banner(ui, Role::Wanted, |ui| {
        heading(ui, &step.question(editing.form.text));
        ui.horizontal(|ui| {
            command_button(ui, &mut editing.form, Command::ShowLesson(step));
            close_button(ui, editing);
        });
    });
}
