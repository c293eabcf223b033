//! Shows how each column of a table was understood, and lets the user say otherwise.

use eframe::egui::{self, Ui};

use crate::figures::palette::Role;
use crate::files::table::{Heading, Import, Kind, Layout, Survey, TableError, UnitOf};
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::at_most;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::text::Text;
use crate::ui::state::change::Change;
use crate::ui::theme::BODY;
use crate::ui::widgets::form::{Drafts, Form};
use crate::ui::widgets::{choice, complaint, heading, paragraph, styled};

/// An imported table is kept in the job file, which has a size limit of its own.
const MOST_ROWS: usize = 2000;
const ROWS_SHOWN: usize = 4;
const COLUMNS_SHOWN: usize = 60;
const COLUMN_WIDTH: f32 = 170.0;
/// Of the window's height, what the title and the buttons need.
const FRAME_HEIGHT: f32 = 130.0;

pub(in crate::ui) struct Review {
    survey: Survey,
    job: Box<Job>,
    drafts: Drafts,
    /// What the meanings as they stand would give.
    outcome: Result<Outcome, String>,
}

struct Outcome {
    change: Change,
    lines: Vec<String>,
}

impl Review {
    pub fn new(survey: Survey, job: &Job, text: Text) -> Self {
        Self {
            outcome: read(&survey, job, text),
            survey,
            job: Box::new(job.clone()),
            drafts: Drafts::default(),
        }
    }

    pub fn can_be_read(&self, text: Text) -> bool {
        self.outcome.is_ok() && self.drafts.complaint(text).is_none()
    }

    pub fn into_change(self) -> Option<Change> {
        self.outcome.ok().map(|outcome| outcome.change)
    }

    pub fn show(&mut self, ui: &mut Ui, text: Text) {
        heading(ui, &text.get("review-title"));
        let kind = self.survey.kind;
        let mut commands = Vec::new();
        let mut form = Form::new(text, &mut self.drafts, &mut commands);
        let mut is_changed = false;
        let room = ui.ctx().content_rect().height() - FRAME_HEIGHT;
        egui::ScrollArea::vertical()
            .max_height(room)
            .min_scrolled_height(room)
            .show(ui, |ui| {
                for (index, layout) in self.survey.layouts.iter_mut().enumerate() {
                    egui::ScrollArea::horizontal()
                        .id_salt(index)
                        .show(ui, |ui| {
                            ui.horizontal_top(|ui| {
                                is_changed |= columns(ui, &mut form, index, layout, kind)
                            });
                        });
                    ui.separator();
                }
                match &self.outcome {
                    Ok(outcome) => {
                        for line in &outcome.lines {
                            paragraph(ui, line, Role::Ink);
                        }
                    }
                    Err(refusal) => {
                        paragraph(ui, &format!("✘ {refusal}"), Role::Bad);
                    }
                }
            });
        if let Some(unread) = self.drafts.complaint(text) {
            complaint(ui, &unread);
        }
        if is_changed {
            self.outcome = read(&self.survey, &self.job, text);
            ui.ctx().request_repaint();
        }
    }
}

/// True if a meaning was changed.
fn columns(
    ui: &mut Ui,
    form: &mut Form,
    layout_index: usize,
    layout: &mut Layout,
    kind: Kind,
) -> bool {
    let mut is_changed = false;
    for index in 0..layout.headings.len().min(COLUMNS_SHOWN) {
        if layout.is_empty_at(&layout.headings[index]) {
            continue;
        }
        let cells = layout.first_cells(&layout.headings[index], ROWS_SHOWN, form.text);
        let heading = &mut layout.headings[index];
        let before = heading.meaning;
        ui.vertical(|ui| {
            ui.set_width(COLUMN_WIDTH);
            let title =
                egui::RichText::new(format!("{}: {}", heading.letter(), heading.words)).strong();
            ui.add(egui::Label::new(title).truncate());
            meaning(ui, form.text, heading, kind);
            let role = if heading.meaning.column.is_some() {
                Role::Ink
            } else {
                Role::Faint
            };
            for cell in cells {
                ui.add(egui::Label::new(styled(ui, &cell, BODY, false, role)).truncate());
            }
            if heading
                .meaning
                .column
                .is_some_and(|column| column.is_measured())
            {
                // Each box needs an index that no other layout uses.
                let unique = layout_index * COLUMNS_SHOWN + index;
                own_cut(ui, form, heading, unique, kind);
            }
        });
        is_changed |= heading.meaning != before;
    }
    is_changed
}

/// The two lists that say what a column holds, and in which unit.
fn meaning(ui: &mut Ui, text: Text, heading: &mut Heading, kind: Kind) {
    let letter = heading.letter();
    let meaning = &mut heading.meaning;
    let all = std::iter::once(None).chain(kind.columns().iter().copied().map(Some));
    let options: Vec<_> = all
        .map(|column| {
            (
                column,
                column.map_or(text.get("meaning-none"), |column| {
                    column.name(text).replace('_', "")
                }),
            )
        })
        .collect();
    let shown = options
        .iter()
        .find(|(column, _)| *column == meaning.column)
        .map(|(_, name)| name.clone());
    if let Some(picked) = choice(
        ui,
        &text.with("review-meaning", &[("letter", &letter)]),
        shown.unwrap_or_default(),
        options,
    ) {
        *meaning = meaning.as_column(picked);
    }
    let units = meaning.column.map_or(&[][..], |column| column.units());
    let shown = meaning.measure().map_or("?".into(), |unit| unit.name(text));
    let options = units.iter().map(|unit| (unit, unit.name(text)));
    let label = text.with("review-unit", &[("letter", &letter)]);
    if let Some(picked) = ui
        .add_enabled_ui(!units.is_empty(), |ui| choice(ui, &label, shown, options))
        .inner
    {
        meaning.unit = UnitOf::Known(picked);
    }
}

/// For a table with a column for each cut: the setting that tells the cuts apart.
fn own_cut(ui: &mut Ui, form: &mut Form, heading: &mut Heading, index: usize, kind: Kind) {
    let settings = &mut heading.meaning.settings;
    let (field, value) = match kind {
        Kind::Readings => (field::DEPTH, &mut settings.depth),
        Kind::Roughness => (field::FEED, &mut settings.feed),
        Kind::Samples => return,
    };
    let name = form.text.with(
        "review-own-cut",
        &[("name", &form.text.heading(field.symbol, field.unit))],
    );
    form.small_print(ui, &name);
    form.optional_cell(ui, field.under("table").at(index), value, None, 66.0);
    form.end_row(ui);
}

fn read(survey: &Survey, job: &Job, text: Text) -> Result<Outcome, String> {
    match survey.kind {
        Kind::Readings => {
            let turning = Turning::new(job).ok();
            outcome(survey.readings(turning.as_ref()), Change::Readings, text)
        }
        Kind::Samples => outcome(survey.samples(), Change::Samples, text),
        Kind::Roughness => {
            let feed = job.roughness.as_ref().map_or(0.0, |study| study.feed);
            outcome(survey.roughness(feed), Change::MeasuredRa, text)
        }
    }
}

fn outcome<T>(
    import: Result<Import<T>, TableError>,
    change: fn(Vec<T>) -> Change,
    text: Text,
) -> Result<Outcome, String> {
    let import = import.map_err(|error| error.describe(text))?;
    let count = import.rows.len();
    at_most(count, MOST_ROWS, "trial").map_err(|error| text.fault(&error))?;
    let mut lines = vec![text.with("status-imported", &[("count", &count.to_string())])];
    lines.extend(import.remarks(text));
    Ok(Outcome {
        change: change(import.rows),
        lines,
    })
}
