//! A whole part: its drawing, and its route cut by cut.

use std::sync::Arc;

use eframe::egui::{self, Key, Sense, Ui, vec2};

use super::lesson;
use super::marks::{Card, Unfolded};
use super::offer::Offering;
use super::program::{dialect_row, listing};
use super::verdict::signed;
use super::workbench::{invitation, room, workbench};
use crate::figures::operation::sketch;
use crate::figures::operation::words::{CutWords, blank};
use crate::figures::palette::Role;
use crate::files::export::Format;
use crate::files::gcode::{self, Dialect};
use crate::mechanics::job::part::Part;
use crate::mechanics::operation::planning::Operation;
use crate::mechanics::operation::route::{Route, SetUp};
use crate::mechanics::pass::finding::{Severity, Topic};
use crate::text::Text;
use crate::ui::panels;
use crate::ui::panels::editing::Editing;
use crate::ui::state::change::Change;
use crate::ui::state::command::Command;
use crate::ui::state::results::PartResult;
use crate::ui::theme::{self, BODY, SMALL};
use crate::ui::widgets::form::Form;
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, heading, main_button, paint, paragraph, segments, styled, tabs};

/// A set-up's sketch is as high as its lettering and its bar need, within these.
const LOWEST_SKETCH: f32 = 150.0;
const HIGHEST_SKETCH: f32 = 235.0;
const LETTERING: f64 = SMALL as f64 + 0.5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::ui) enum Page {
    #[default]
    Route,
    Sizes,
    Program,
}

#[derive(Default)]
pub(in crate::ui) struct PartView {
    /// The number of the cut that is shown, from 1; 0 shows the drawing.
    cut: usize,
    /// The list is to bring that cut into sight.
    has_stepped: bool,
    pub page: Page,
    set_up: usize,
    dialect: Dialect,
    unfolded: Option<Unfolded>,
}

/// The set-up of a cut that is numbered from 1, and the cut's place in it.
fn find_cut(route: &Route, number: usize) -> Option<(&SetUp, usize)> {
    let mut places = route
        .set_ups
        .iter()
        .flat_map(|set_up| (0..set_up.cuts.len()).map(move |index| (set_up, index)));
    places.nth(number.checked_sub(1)?)
}

fn card(operation: &Operation, text: Text) -> Card {
    let (headline, role) = signed(operation.verdict(), &text.operation_headline(operation));
    let mut unchecked = Vec::new();
    if operation.route.is_err() {
        unchecked.extend(Topic::ALL);
    } else if operation
        .part
        .steps
        .iter()
        .all(|step| step.drawn.ra.is_none())
    {
        unchecked.push(Topic::Finish);
    }
    Card {
        headline,
        role,
        offer: Offering::Nothing,
        notes: Vec::new(),
        notices: text.notices(&operation.remarks),
        unchecked,
    }
}

/// The sizes, and the times if there is a route.
fn sizes_page(ui: &mut Ui, result: &PartResult, text: Text) {
    table(ui, &result.sizes, text, f32::MAX, None);
    if let Some(times) = &result.times {
        ui.push_id("times", |ui| table(ui, times, text, f32::MAX, None));
    }
}

impl PartView {
    /// The one whose program is shown.
    pub fn set_up_in(&self, route: &Route) -> usize {
        self.set_up.min(route.set_ups.len() - 1)
    }

    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing) {
        if editing.job.part.is_none() {
            if invitation(ui, editing, "empty-part", "command-NewPart") {
                editing.form.commands.push(Command::NewPart);
            }
            return;
        }
        workbench(
            ui,
            editing,
            |context, editing| {
                editing
                    .results
                    .part(context, editing.job, editing.form.text)
            },
            |ui, editing, last| panels::part(ui, editing, last.map(|last| &last.operation)),
            |ui, editing, result| self.outputs(ui, editing, result),
        );
    }

    fn outputs(&mut self, ui: &mut Ui, editing: &mut Editing, result: &Arc<PartResult>) {
        let (text, operation) = (editing.form.text, &result.operation);
        if !editing.is_current {
            self.cut = 0;
        }
        lesson::reminder(ui, editing);
        let card = card(operation, text);
        card.show(ui, editing, &mut self.unfolded);
        if operation.route.is_err() {
            card.list_ways_round(ui, editing);
        }
        self.picture(ui, editing, operation);

        let Ok(route) = &operation.route else {
            sizes_page(ui, result, text);
            return;
        };
        ui.horizontal_wrapped(|ui| {
            tabs(
                ui,
                &mut self.page,
                [Page::Route, Page::Sizes, Page::Program]
                    .map(|page| (page, text.variant("page", page))),
            );
            self.stepper(ui, editing, route);
            if ui.button(text.get("part-card-xlsx")).clicked() {
                editing.form.commands.push(Command::Export(Format::Xlsx));
            }
            if main_button(ui, &text.get("part-card-pdf")) {
                editing.form.commands.push(Command::ExportCard);
            }
        });
        let height = room(ui, 240.0);
        match self.page {
            // In a low window the route scrolls with the picture.
            Page::Route if ui.available_height() < height => {
                self.route_page(ui, &mut editing.form, result, route)
            }
            Page::Route => {
                egui::ScrollArea::vertical()
                    .id_salt("route")
                    .max_height(height)
                    .min_scrolled_height(height)
                    .auto_shrink(false)
                    .show(ui, |ui| {
                        self.route_page(ui, &mut editing.form, result, route)
                    });
            }
            Page::Sizes => sizes_page(ui, result, text),
            Page::Program => self.program_page(ui, editing, result, route),
        }
    }

    /// The chosen cut; or the drawing, which follows the typing without waiting for the route.
    fn picture(&self, ui: &mut Ui, editing: &Editing, operation: &Operation) {
        let text = editing.form.text;
        let room = (
            f64::from(ui.available_width()),
            f64::from(0.36 * ui.available_height()).clamp(170.0, 360.0),
        );
        let scene = match operation
            .route
            .as_ref()
            .ok()
            .and_then(|route| find_cut(route, self.cut))
        {
            Some((set_up, index)) => sketch::cut(operation, set_up, index, room, LETTERING, text),
            None => sketch::drawing(
                Part::new(editing.job).as_ref().unwrap_or(&operation.part),
                room,
                LETTERING,
                text,
            ),
        };
        paint::drawing(ui, &scene, &text.get("part-sketch"), Sense::empty());
    }

    fn stepper(&mut self, ui: &mut Ui, editing: &mut Editing, route: &Route) {
        let (text, count) = (editing.form.text, route.cuts().count());
        let is_typing = ui.memory(|memory| memory.focused().is_some());
        let steps = |ui: &mut Ui, sign: &str, key: &str, arrow: Key| {
            let button = ui.button(sign).on_hover_text(text.get(key));
            widgets::name(&button, &text.get(key));
            button.clicked() || (!is_typing && ui.input(|input| input.key_pressed(arrow)))
        };
        let before = self.cut;
        if steps(ui, "←", "part-previous", Key::ArrowLeft) {
            self.cut = self.cut.saturating_sub(1);
        }
        if steps(ui, "→", "part-next", Key::ArrowRight) {
            self.cut += 1;
        }
        self.cut = self.cut.min(count);
        self.has_stepped |= self.cut != before;
        let shown = if self.cut == 0 {
            text.get("part-drawing")
        } else {
            text.with(
                "part-cut",
                &[
                    ("number", &self.cut.to_string()),
                    ("count", &count.to_string()),
                ],
            )
        };
        editing.form.caption(ui, &shown, 125.0, Sense::empty());

        let along = find_cut(route, self.cut)
            .and_then(|(set_up, index)| set_up.cuts[index].along())
            .filter(|_| editing.is_current);
        let button = ui.add_enabled(
            along.is_some(),
            egui::Button::new(text.get("part-open-cut")),
        );
        let tip = text.get("part-open-cut-tip");
        if button
            .on_hover_text(&tip)
            .on_disabled_hover_text(&tip)
            .clicked()
            && let Some(along) = along
        {
            let job = &*editing.job;
            let mut passes = route.cuts().filter_map(|(_, cut)| cut.along());
            let over_own =
                job.shaft.is_some() && !passes.any(|other| other.as_pass_of(job) == *job);
            let job = Box::new(along.as_pass_of(job));
            editing
                .form
                .commands
                .push(Command::Change(Change::Pass { job, over_own }));
        }
    }

    /// Each set-up with its cuts, then the notes. The risks are on the verdict's card.
    fn route_page(&mut self, ui: &mut Ui, form: &mut Form, result: &PartResult, route: &Route) {
        let (text, operation) = (form.text, &result.operation);
        let notes = operation
            .remarks
            .iter()
            .filter(|remark| remark.severity() == Severity::Note);
        paragraph(
            ui,
            &format!(
                "{}. {}",
                blank(operation, text),
                text.get("route-measured-from")
            ),
            Role::Ink,
        );
        for (set_up, words) in route.set_ups.iter().zip(&result.words) {
            ui.add_space(8.0);
            heading(ui, &words.heading);
            paragraph(ui, &words.order, Role::Ink);
            paragraph(ui, &words.why, Role::Faint);
            let bar = ui.available_width() * (operation.part.bar / operation.part.length()) as f32;
            let (room, _) = ui.allocate_exact_size(
                vec2(
                    ui.available_width() - 12.0,
                    (LOWEST_SKETCH + bar).min(HIGHEST_SKETCH),
                ),
                Sense::empty(),
            );
            if ui.is_rect_visible(room) {
                paint::paint(
                    ui,
                    room.min,
                    &sketch::set_up(
                        operation,
                        set_up,
                        (room.width().into(), room.height().into()),
                        LETTERING,
                        text,
                    ),
                );
            }
            for cut in &words.cuts {
                self.cut_row(ui, form, cut);
            }
        }
        ui.add_space(8.0);
        widgets::findings(ui, form, notes);
        self.has_stepped = false;
    }

    fn cut_row(&mut self, ui: &mut Ui, form: &Form, cut: &CutWords) {
        let is_shown = self.cut == cut.number;
        let tint =
            theme::colour(ui, Role::Wanted).gamma_multiply(if is_shown { 0.15 } else { 0.0 });
        let row = egui::Frame::new()
            .fill(tint)
            .inner_margin(3.0)
            .corner_radius(3.0)
            .show(ui, |ui| {
                ui.set_width(ui.available_width());
                let order = styled(
                    ui,
                    &format!("{}. {}", cut.number, cut.order),
                    BODY + 0.5,
                    false,
                    Role::Ink,
                );
                let details = styled(ui, &cut.details(form.text), SMALL + 0.5, false, Role::Faint);
                let [order, details] = [order, details].map(|words| {
                    ui.add(
                        egui::Label::new(words)
                            .wrap()
                            .selectable(false)
                            .sense(Sense::CLICK),
                    )
                });
                (order | details)
                    .on_hover_cursor(egui::CursorIcon::PointingHand)
                    .clicked()
            });
        if row.inner {
            self.cut = if is_shown { 0 } else { cut.number };
        }
        if is_shown && self.has_stepped {
            row.response.scroll_to_me(None);
        }
    }

    fn program_page(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        result: &Arc<PartResult>,
        route: &Route,
    ) {
        let text = editing.form.text;
        self.set_up = self.set_up_in(route);
        let set_ups = (0..route.set_ups.len()).map(|index| {
            (
                index,
                text.with("part-set-up", &[("number", &(index + 1).to_string())]),
            )
        });
        ui.horizontal_wrapped(|ui| segments(ui, &mut self.set_up, set_ups));
        ui.horizontal_wrapped(|ui| dialect_row(ui, &mut editing.form, &mut self.dialect));
        paragraph(ui, &text.get("gcode-refitted"), Role::Faint);
        let choice = (self.set_up, self.dialect, editing.job.title.clone());
        let figures = &mut editing.results.figures;
        let program = figures.of_choice(result, choice, text, |result, choice, _| {
            let (set_up, dialect, title) = choice;
            let route = result
                .operation
                .route
                .as_ref()
                .expect("the route that is shown");
            gcode::set_up_program(title, &result.operation, route, *set_up, *dialect)
        });
        listing(ui, &program, room(ui, 240.0));
    }
}
