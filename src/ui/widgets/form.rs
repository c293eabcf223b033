//! The one number field of the whole program. It takes a comma or a point, and never alters what was not edited.

use super::controls::{name, sign_button};
use super::labels::{complaint, paragraph, rich, styled};
use crate::figures::palette::Role;
use crate::mechanics::job::field::{COEFFICIENTS, Field, LAW_PARTS, OWN_LAW_PARTS};
use crate::mechanics::job::input_error::{InputError, Problem};
use crate::mechanics::numeric::round_significant;
use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::studies::roughness::bar::PAPER_LAW;
use crate::text::{Text, numbers};
use crate::ui::state::command::Command;
use crate::ui::theme::{self, BODY, SMALL};
use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{self, Align, Id, Layout, Response, Sense, TextEdit, Ui, vec2};
use std::collections::HashMap;

pub(in crate::ui) const LABEL_WIDTH: f32 = 172.0;
const VALUE_WIDTH: f32 = 66.0;

/// What stands in fields that are being typed in, or that cannot be read.
#[derive(Default)]
pub(in crate::ui) struct Drafts {
    typed: HashMap<Id, (String, bool)>,
    /// The path of the field to open up and focus.
    wanted: Option<String>,
}

/// The value that an empty field stands for.
#[derive(Clone, Copy)]
pub(in crate::ui) struct Fallback {
    pub value: f64,
    pub origin: Option<(Origin, &'static str)>,
}

impl Fallback {
    pub fn of(value: f64) -> Option<Self> {
        Some(Self {
            value,
            origin: None,
        })
    }

    pub fn from(value: f64, origin: Origin, source: &'static str) -> Option<Self> {
        Some(Self {
            value,
            origin: Some((origin, source)),
        })
    }
}

pub(in crate::ui) struct Form<'a> {
    pub text: Text,
    pub commands: &'a mut Vec<Command>,
    /// The job's fault, to be marked at its field.
    pub error: Option<InputError>,
    /// Some field on screen holds text that is not a value.
    pub unreadable: bool,
    drafts: &'a mut Drafts,
    wanted: Option<String>,
    complaints: Vec<String>,
}

/// How one text box looks.
struct Entry {
    field: Field,
    shown: String,
    usual: Option<Fallback>,
    width: f32,
    lines: bool,
    out_of_range: bool,
}

fn id_of(ui: &Ui, field: &Field) -> Id {
    ui.layer_id().id.with((field.key, field.path()))
}

impl<'a> Form<'a> {
    pub fn new(text: Text, drafts: &'a mut Drafts, commands: &'a mut Vec<Command>) -> Self {
        Self {
            text,
            wanted: drafts.wanted.take(),
            drafts,
            commands,
            error: None,
            unreadable: false,
            complaints: Vec::new(),
        }
    }

    pub fn reveal(&mut self, path: &str) {
        self.drafts.wanted = Some(path.to_owned()).filter(|path| !path.is_empty());
    }

    /// After rows have moved, a draft would land in the wrong one.
    pub fn forget_drafts(&mut self) {
        self.drafts.typed.clear();
    }

    /// A group of fields that opens by itself when one of `parts` is at fault or is asked for.
    pub fn group(
        &mut self,
        ui: &mut Ui,
        key: &str,
        parts: &[&str],
        open: bool,
        body: impl FnOnce(&mut Ui, &mut Self),
    ) {
        let mut paths = self
            .wanted
            .iter()
            .chain(self.error.iter().map(|error| &error.path));
        let needed = paths.any(|path| parts.iter().any(|part| path.starts_with(part)));
        let title = styled(ui, &self.text.get(key), BODY, true, Role::Ink);
        let header = egui::CollapsingHeader::new(title)
            .id_salt(key)
            .default_open(open)
            .open(needed.then_some(true));
        let shown = header.show_unindented(ui, |ui| body(ui, self));
        if needed && shown.openness < 1.0 {
            self.drafts.wanted = self.wanted.clone();
        }
        ui.add_space(3.0);
    }

    fn accessible_name(&self, field: &Field) -> String {
        let law = LAW_PARTS
            .iter()
            .chain(OWN_LAW_PARTS.iter())
            .position(|part| *part == field.part)
            .map(|i| ["Py", "Pz", "Px"][i % 3].into());
        let end = ["min", "max"]
            .contains(&field.name)
            .then(|| field.name.into());
        let words = [
            Some(self.text.label(field)),
            field.index.map(|i| (i + 1).to_string()),
            law,
            end,
        ];
        words.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    fn tooltip(&self, ui: &mut Ui, field: &Field, usual: Option<Fallback>) {
        ui.set_max_width(320.0);
        paragraph(
            ui,
            &format!(
                "{}. {}",
                self.text.label(field),
                self.text.get(&format!("tip-{}", field.key))
            ),
            Role::Ink,
        );
        paragraph(ui, &self.text.allowed(field), Role::Faint);
        if let Some((origin, source)) = usual.and_then(|usual| usual.origin) {
            let origin = [self.text.variant("origin", origin), source.into()]
                .join(if source.is_empty() { "" } else { "; " });
            paragraph(
                ui,
                &self.text.with("form-origin", &[("origin", &origin)]),
                Role::Faint,
            );
        }
    }

    /// A text box whose every edit is offered to `accept`, which says whether it could be read.
    fn entry(&mut self, ui: &mut Ui, entry: Entry, accept: impl FnOnce(&str) -> bool) -> Response {
        let Entry { field, usual, .. } = entry;
        let (text, path) = (self.text, field.path());
        let id = id_of(ui, &field);
        let (mut typed, mut readable) =
            self.drafts.typed.remove(&id).unwrap_or((entry.shown, true));
        let blamed =
            self.error
                .as_ref()
                .filter(|error| error.path == path)
                .map(|error| match &error.problem {
                    Problem::OutOfRange { field, .. } => text.allowed(field),
                    other => text.problem(other),
                });
        let bad = !readable || entry.out_of_range || blamed.is_some();
        let hint = usual.map_or_else(String::new, |usual| {
            let mark = usual.origin.map_or("", |(origin, _)| origin.mark());
            text.significant(
                usual.value * text.shown(field.unit).1,
                if usual.origin.is_some() { 4 } else { 5 },
            ) + mark
        });
        let edit = if entry.lines {
            TextEdit::multiline(&mut typed).desired_rows(1)
        } else {
            TextEdit::singleline(&mut typed)
        };
        let hint = egui::RichText::new(hint)
            .italics()
            .color(theme::colour(ui, Role::Faint));
        let mut output = edit
            .id(id)
            .hint_text(hint)
            .desired_width(entry.width)
            .char_limit(if entry.lines { 100_000 } else { 40 })
            .show(ui);
        let response = (*output.response).clone();
        name(&response, &self.accessible_name(&field));
        if self.wanted.as_ref().is_some_and(|wanted| *wanted == path) {
            response.request_focus();
        }
        if response.gained_focus() {
            response.scroll_to_me(None);
            if !entry.lines {
                output.state.cursor.set_char_range(Some(CCursorRange::two(
                    CCursor::new(0),
                    CCursor::new(typed.chars().count()),
                )));
                output.state.store(ui.ctx(), id);
            }
        }
        if response.changed() {
            readable = accept(typed.trim());
        }
        let given_up =
            response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Escape));
        if !given_up
            && (!readable
                || response.changed()
                || (response.has_focus() && !response.gained_focus()))
        {
            self.drafts.typed.insert(id, (typed, readable));
        }
        self.unreadable |= !readable;
        if bad {
            ui.painter().rect_stroke(
                response.rect,
                2.0,
                (2.0, theme::colour(ui, Role::Bad)),
                egui::StrokeKind::Outside,
            );
            let why = blamed
                .filter(|_| readable)
                .unwrap_or_else(|| text.allowed(&field));
            self.complaints.push(format!(
                "{}: {}{why}",
                self.accessible_name(&field),
                if readable {
                    String::new()
                } else {
                    text.get("form-unreadable") + " "
                }
            ));
        }
        response.on_hover_ui(|ui| self.tooltip(ui, &field, usual))
    }

    /// Prints what is wrong in the row just drawn.
    pub fn end_row(&mut self, ui: &mut Ui) {
        self.complaints
            .drain(..)
            .for_each(|words| complaint(ui, &words));
    }

    fn read(&self, field: &Field, typed: &str) -> Option<f64> {
        let scale = self.text.shown(field.unit).1;
        numbers::parse(typed)
            .map(|value| {
                if scale == 1.0 {
                    value
                } else {
                    round_significant(value / scale, 12)
                }
            })
            .filter(|v| v.is_finite())
    }

    fn box_for(
        &mut self,
        ui: &mut Ui,
        field: Field,
        value: &mut Option<f64>,
        may_be_empty: bool,
        usual: Option<Fallback>,
        width: f32,
    ) -> bool {
        let (before, scale) = (*value, self.text.shown(field.unit).1);
        let shown = value.map_or_else(String::new, |value| self.text.exact(value * scale));
        let entry = Entry {
            field,
            shown,
            usual,
            width,
            lines: false,
            out_of_range: value.is_some_and(|value| !field.allows(value)),
        };
        let mut edited = None;
        self.entry(ui, entry, |typed| {
            edited = Some(typed.to_owned());
            (typed.is_empty() && may_be_empty) || numbers::parse(typed).is_some()
        });
        match edited.as_deref() {
            Some("") if may_be_empty => *value = None,
            Some(typed) => *value = self.read(&field, typed).or(*value),
            None => {}
        }
        *value != before
    }

    /// A table's cell that must be filled.
    pub fn cell(&mut self, ui: &mut Ui, field: Field, value: &mut f64, width: f32) {
        let mut edited = Some(*value);
        self.box_for(ui, field, &mut edited, false, None, width);
        *value = edited.unwrap_or(*value);
    }

    /// A table's cell that may be empty. True if it was changed.
    pub fn optional_cell(
        &mut self,
        ui: &mut Ui,
        field: Field,
        value: &mut Option<f64>,
        usual: Option<Fallback>,
        width: f32,
    ) -> bool {
        self.box_for(ui, field, value, true, usual, width)
    }

    /// A name in the column of names.
    pub fn caption(&self, ui: &mut Ui, words: &str, width: f32, sense: Sense) -> Response {
        let label = egui::Label::new(styled(ui, words, BODY, false, Role::Ink))
            .wrap()
            .sense(sense);
        let column = |ui: &mut Ui| {
            ui.set_min_width(width);
            ui.add(label)
        };
        ui.allocate_ui_with_layout(
            vec2(width, 18.0),
            Layout::left_to_right(Align::Center),
            column,
        )
        .inner
    }

    /// The field's name. Dragging it sideways changes the value.
    fn label(&mut self, ui: &mut Ui, field: &Field, value: Option<f64>) -> Option<f64> {
        let words = format!("{}\u{a0}{}", self.text.label(field), field.symbol);
        let response = self.caption(
            ui,
            words.trim_end(),
            LABEL_WIDTH,
            if value.is_some() {
                Sense::DRAG
            } else {
                Sense::empty()
            },
        );
        let response = response.on_hover_ui(|ui| self.tooltip(ui, field, None));
        let value = value?;
        let response = response.on_hover_cursor(egui::CursorIcon::ResizeHorizontal);
        let (origin, now) = ui
            .input(|input| {
                input
                    .pointer
                    .press_origin()
                    .zip(input.pointer.interact_pos())
            })
            .filter(|_| response.dragged())?;
        let start = ui.data_mut(|data| {
            if response.drag_started() {
                data.insert_temp(response.id, value);
            }
            data.get_temp(response.id).unwrap_or(value)
        });
        let pixels = f64::from(now.x - origin.x);
        let moved = if field.min < 0.0 || start == 0.0 {
            start + pixels * (field.max / 200.0).min(0.25)
        } else {
            start * (pixels / 150.0).exp()
        };
        self.drafts.typed.remove(&id_of(ui, field));
        (pixels != 0.0).then(|| {
            (if field.whole {
                moved.round()
            } else {
                round_significant(moved, 3)
            })
            .clamp(field.min, field.max)
        })
    }

    fn unit(&self, ui: &mut Ui, field: &Field) {
        ui.label(rich(
            &self.text.unit(field.unit),
            theme::font(SMALL, false),
            theme::colour(ui, Role::Faint),
        ));
    }

    pub fn number(&mut self, ui: &mut Ui, field: Field, value: &mut f64) {
        ui.horizontal(|ui| {
            *value = self.label(ui, &field, Some(*value)).unwrap_or(*value);
            self.cell(ui, field, value, VALUE_WIDTH);
            self.unit(ui, &field);
        });
        self.end_row(ui);
    }

    /// A value that may be left empty, and then shows the `usual` one faintly. True if it was changed.
    pub fn optional(
        &mut self,
        ui: &mut Ui,
        field: Field,
        value: &mut Option<f64>,
        usual: Option<Fallback>,
    ) -> bool {
        self.optional_row(ui, field, value, usual, true)
    }

    /// One of two ways to say a thing, such as V and n: typing one empties the other.
    pub fn either(
        &mut self,
        ui: &mut Ui,
        (field, value, usual): (Field, &mut Option<f64>, Option<Fallback>),
        other: &mut Option<f64>,
    ) {
        if self.optional_row(ui, field, value, usual, false) && value.is_some() {
            *other = None;
        }
    }

    fn optional_row(
        &mut self,
        ui: &mut Ui,
        field: Field,
        value: &mut Option<f64>,
        usual: Option<Fallback>,
        resettable: bool,
    ) -> bool {
        let before = *value;
        ui.horizontal(|ui| {
            *value = self
                .label(ui, &field, value.or(usual.map(|usual| usual.value)))
                .or(*value);
            self.optional_cell(ui, field, value, usual, VALUE_WIDTH);
            self.unit(ui, &field);
            let meaning = || {
                self.text
                    .with("form-reset", &[("name", &self.accessible_name(&field))])
            };
            if resettable && value.is_some() && sign_button(ui, "↺", &meaning()) {
                *value = None;
                self.forget_drafts();
            }
        });
        self.end_row(ui);
        *value != before
    }

    /// The least and the greatest of one quantity.
    pub fn range(&mut self, ui: &mut Ui, field: Field, min: &mut f64, max: &mut f64) {
        ui.horizontal(|ui| {
            // Dragging moves both, keeping their ratio.
            if let Some(moved) = self.label(ui, &field, Some(*max).filter(|max| *max > 0.0)) {
                (*min, *max) = (round_significant(*min * moved / *max, 4), moved);
            }
            self.cell(ui, field.named("min"), min, 50.0);
            self.cell(ui, field.named("max"), max, 50.0);
            self.unit(ui, &field);
        });
        self.end_row(ui);
    }

    /// Numbers with spaces or semicolons between them.
    pub fn list(&mut self, ui: &mut Ui, field: Field, values: &mut Vec<f64>) {
        let text = self.text;
        paragraph(
            ui,
            &text.heading(
                format!("{} {}", text.label(&field), field.symbol).trim_end(),
                field.unit,
            ),
            Role::Ink,
        );
        let shown = values
            .iter()
            .map(|value| text.exact(*value))
            .collect::<Vec<_>>()
            .join("; ");
        let out_of_range = values.iter().any(|value| !field.allows(*value));
        let entry = Entry {
            field,
            shown,
            usual: None,
            width: ui.available_width() - 8.0,
            lines: true,
            out_of_range,
        };
        self.entry(ui, entry, |typed| {
            let words = typed
                .split(|c: char| c == ';' || c.is_whitespace())
                .map(|word| word.trim_end_matches(','));
            let read: Option<Vec<f64>> = words
                .filter(|word| !word.is_empty())
                .map(numbers::parse)
                .collect();
            read.map(|read| *values = read).is_some()
        });
        self.end_row(ui);
    }

    /// A cell that takes a width in mm, or a grade.
    pub fn tolerance_cell(
        &mut self,
        ui: &mut Ui,
        field: Field,
        width: &mut Option<f64>,
        grade: &mut Option<String>,
    ) {
        if let Some(error) = self
            .error
            .as_mut()
            .filter(|error| error.path == field.named("grade").path())
        {
            error.path = field.path();
        }
        let shown = grade
            .clone()
            .or(width.map(|width| self.text.exact(width)))
            .unwrap_or_default();
        let entry = Entry {
            field,
            shown,
            usual: None,
            width: VALUE_WIDTH,
            lines: false,
            out_of_range: false,
        };
        self.entry(ui, entry, |typed| {
            *width = numbers::parse(typed);
            *grade = Some(typed.to_owned()).filter(|typed| width.is_none() && !typed.is_empty());
            true
        });
    }

    /// The same in a row of its own, followed by the `widths` that a grade comes to.
    pub fn tolerance(
        &mut self,
        ui: &mut Ui,
        field: Field,
        width: &mut Option<f64>,
        grade: &mut Option<String>,
        widths: Option<(f64, f64)>,
    ) {
        ui.horizontal(|ui| {
            *width = self.label(ui, &field, *width).or(*width);
            self.tolerance_cell(ui, field, width, grade);
            if let Some((least, greatest)) = widths.filter(|_| grade.is_some()) {
                let from = if least < greatest { "≥ " } else { "" };
                ui.small(format!("{from}{}", self.text.mm(least)));
            } else {
                self.unit(ui, &field);
            }
        });
        self.end_row(ui);
    }

    /// A line of the user's own text.
    pub fn words(&mut self, ui: &mut Ui, key: &str, words: &mut String) {
        let label = self.text.get(key);
        name(
            &ui.add(
                TextEdit::singleline(words)
                    .hint_text(&label)
                    .char_limit(500)
                    .desired_width(f32::INFINITY),
            ),
            &label,
        );
    }

    /// A tick for a force law of the user's own, and its C and exponents.
    pub fn own_law(
        &mut self,
        ui: &mut Ui,
        key: &str,
        part: &'static str,
        law: &mut Option<Coefficients>,
    ) {
        if let Some(law) = self.switch(ui, key, law, || PAPER_LAW) {
            for (field, value) in COEFFICIENTS
                .into_iter()
                .zip([&mut law.c, &mut law.x, &mut law.y, &mut law.n])
            {
                self.number(ui, field.under(part), value);
            }
        }
    }

    /// A tick that adds or removes a part.
    pub fn switch<'v, T>(
        &mut self,
        ui: &mut Ui,
        key: &str,
        part: &'v mut Option<T>,
        new: impl FnOnce() -> T,
    ) -> Option<&'v mut T> {
        let mut on = part.is_some();
        let label = styled(ui, &self.text.get(key), BODY, false, Role::Ink);
        if ui.checkbox(&mut on, label).changed() {
            *part = on.then(new);
        }
        part.as_mut()
    }
}
