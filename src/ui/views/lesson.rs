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
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::state::lesson::{Figure, LessonStep};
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
    let caption = if titled_alike == *own_job {
        step.caption(text)
    } else {
        text.get("lesson-edited")
    };
    line(ui, &caption, 0.85 * font_size, false, Role::Ink);
    let pinned = editing.results.pinned.as_deref();
    for &figure in step.figures() {
        ui.horizontal_wrapped(|ui| figure_line(ui, figure, analysis, pinned, font_size, text));
    }
}

fn figure_line(
    ui: &mut Ui,
    figure: Figure,
    analysis: &Analysis,
    pinned: Option<&Analysis>,
    font_size: f32,
    text: Text,
) {
    ui.spacing_mut().item_spacing.x = 0.6 * font_size;
    let mut add = |words: &str, bold: bool, role: Role| {
        ui.add(egui::Label::new(styled(ui, words, font_size, bold, role)).extend());
    };
    add(&text.variant("lesson-figure", figure), false, Role::Ink);
    add(&value(figure, analysis, text), true, Role::Wanted);
    if let Some(pinned) = pinned {
        let before = value(figure, pinned, text);
        add(
            &text.with("lesson-before", &[("value", &before)]),
            false,
            Role::Pinned,
        );
    } else if let Some(limit) = lathes_limit(figure, analysis, text) {
        add(
            &text.with("lesson-lathe-has", &[("value", &limit)]),
            false,
            Role::Machine,
        );
    }
}

fn value(figure: Figure, analysis: &Analysis, text: Text) -> String {
    let span = |of: fn(&Station) -> f64| extent(analysis.wanted.stations.iter().map(of));
    match figure {
        Figure::FormError => text.form_error(analysis),
        Figure::Force => text.quantity(span(|station| station.force_y).1, Unit::Newton),
        Figure::Time => text.quantity(analysis.wanted.time, Unit::Minute),
        Figure::LeastFeed => text.quantity(span(|station| station.feed).0, Unit::Feed),
        Figure::GreatestRpm => text.quantity(span(|station| station.rpm).1, Unit::Rpm),
    }
}

fn lathes_limit(figure: Figure, analysis: &Analysis, text: Text) -> Option<String> {
    let lathe = &analysis.turning.setup.lathe;
    match figure {
        Figure::LeastFeed => Some(text.quantity(lathe.feed.range().0, Unit::Feed)),
        Figure::GreatestRpm => Some(text.quantity(lathe.spindle.range().1, Unit::Rpm)),
        Figure::FormError | Figure::Force | Figure::Time => None,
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
