//! A whole part: one drawing over its route, which can be edited.

mod actions;
mod cells;
mod details;
mod route;
mod table;

use std::sync::Arc;

use eframe::egui::{self, Sense, Ui};

use self::route::{Chosen, ShownRoute};
use self::table::{ROW_HEIGHT, RouteTable};
use super::lesson;
use super::marks::{Card, Unfolded};
use super::offer::Offering;
use super::program::{dialect_row, listing};
use super::verdict::signed;
use super::workbench::{invitation, room, workbench_with_verdict};
use crate::figures::operation::sketch;
use crate::figures::palette::Role;
use crate::files::export::Format;
use crate::files::gcode::{self, Dialect};
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::part::Part;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::typed_route::SetUp;
use crate::mechanics::operation::checked::CheckedRoute;
use crate::mechanics::operation::finding::{Remark, RouteFinding};
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::pass::finding::{Severity, Topic};
use crate::text::Text;
use crate::ui::panels;
use crate::ui::panels::editing::Editing;
use crate::ui::state::change::Change;
use crate::ui::state::command::Command;
use crate::ui::state::opened_line::OpenedLine;
use crate::ui::state::results::PartResult;
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::Form;
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, main_button, paint, paragraph, segments, tabs};

/// The drawing takes what a dozen lines with their headings leave, within these heights.
const LOWEST_DRAWING: f32 = 150.0;
const HIGHEST_DRAWING: f32 = 320.0;
const USUAL_TABLE: f32 = 17.0 * ROW_HEIGHT;
const LOWEST_TABLE: f32 = 7.0 * ROW_HEIGHT;
const BUTTONS_HEIGHT: f32 = 34.0;
const LETTERING: f64 = SMALL as f64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::ui) enum Page {
    #[default]
    Route,
    Sizes,
    Program,
}

#[derive(Default)]
pub(in crate::ui) struct PartView {
    pub page: Page,
    table: RouteTable,
    /// What the chosen row's fields and words took in the last frame.
    details_height: f32,
    /// The set-up whose program is shown.
    set_up: usize,
    dialect: Dialect,
    unfolded: Option<Unfolded>,
}

fn notes(operation: &Operation) -> impl Iterator<Item = &RouteFinding> {
    let findings = operation.findings.iter();
    findings.filter(|finding| finding.remark.severity() == Severity::Note)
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
    let of_the_route =
        notes(operation).filter(|finding| !matches!(finding.remark, Remark::OfACut(_)));
    Card {
        headline,
        role,
        offer: Offering::Nothing,
        notes: text.notices(of_the_route),
        notices: text.notices(&operation.findings),
        unchecked,
    }
}

/// The job's own route, or else the planner's, which becomes the job's own with its first edit.
fn route_to_edit<'a>(job: &'a Job, result: &'a PartResult) -> &'a [SetUp] {
    if job.route.is_empty() {
        &result.route
    } else {
        &job.route
    }
}

/// The sizes; and the process, the times and the notes if there is a route.
fn sizes_page(ui: &mut Ui, form: &mut Form, result: &PartResult) {
    if let Some(process) = &result.process {
        paragraph(ui, process, Role::Ink);
    }
    table(ui, &result.sizes, form.text, f32::MAX, None);
    if let Some(times) = &result.times {
        ui.push_id("times", |ui| table(ui, times, form.text, f32::MAX, None));
        widgets::findings(ui, form, notes(&result.operation));
    }
}

impl PartView {
    /// The one whose program is shown.
    pub fn set_up_in(&self, route: &CheckedRoute) -> usize {
        self.set_up.min(route.set_ups.len() - 1)
    }

    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing) {
        if editing.job.part.is_none() {
            if invitation(ui, editing, "empty-part", "command-NewPart") {
                editing.form.commands.push(Command::NewPart);
            }
            return;
        }
        workbench_with_verdict(
            ui,
            editing,
            |_, _| {},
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
        let card = card(operation, text);
        card.show(ui, editing, &mut self.unfolded);
        lesson::reminder(ui, editing);
        let is_typed = !editing.job.route.is_empty();
        if operation.route.is_err() && !is_typed {
            card.list_ways_round(ui, editing);
        }

        let mut route = ShownRoute {
            set_ups: route_to_edit(editing.job, result).to_vec(),
            result,
        };
        self.choose_what_is_wanted(&editing.form, &route);
        self.picture(ui, editing, &route);
        let may_edit = is_typed || editing.is_current || editing.form.is_unreadable();
        ui.horizontal_wrapped(|ui| self.buttons(ui, editing, &mut route, may_edit));
        match self.page {
            Page::Route if !route.set_ups.is_empty() => {
                let below = self.details_height.max(details::LEAST_HEIGHT);
                let height = (ui.available_height() - below).max(LOWEST_TABLE);
                let form = &mut editing.form;
                ui.add_enabled_ui(may_edit, |ui| {
                    ui.scope(|ui| self.table.show(ui, form, &mut route, height));
                    let details =
                        ui.scope(|ui| details::show(ui, form, &mut route, self.table.chosen));
                    let height = details.response.rect.height() + ui.spacing().item_spacing.y;
                    if std::mem::replace(&mut self.details_height, height) != height {
                        ui.request_repaint();
                    }
                });
            }
            Page::Route | Page::Sizes => sizes_page(ui, &mut editing.form, result),
            Page::Program => self.program_page(ui, editing, result),
        }
        if route.set_ups.is_empty() && is_typed {
            // With no set-up left the planner takes over, which is asked about first.
            editing.form.commands.push(Command::Change(Change::Replan));
        } else if route.set_ups != route_to_edit(editing.job, result) {
            editing.job.store_route(route.set_ups);
        }
    }

    /// A field that is to be shown is drawn only while its line or its set-up is chosen.
    fn choose_what_is_wanted(&mut self, form: &Form, route: &ShownRoute) {
        let of_set_up = |path: &str| {
            (0..route.set_ups.len()).find(|&index| field::HELD_TO.at(index).path() == path)
        };
        let wanted = form.wanted_path().and_then(|path| {
            Field::line_of(path)
                .map(Chosen::Line)
                .or(of_set_up(path).map(Chosen::SetUp))
        });
        if let Some(wanted) = wanted {
            self.page = Page::Route;
            self.table.choose(wanted);
        }
        if !route.has(self.table.chosen) {
            self.table.chosen = Chosen::Nothing;
        }
    }

    /// The chosen line or set-up; or the drawing, which follows the typing without waiting for the
    /// route. A click on a surface finds its step and its lines.
    fn picture(&mut self, ui: &mut Ui, editing: &mut Editing, route: &ShownRoute) {
        let (text, operation) = (editing.form.text, &route.result.operation);
        let left_over =
            ui.available_height() - BUTTONS_HEIGHT - USUAL_TABLE - details::LEAST_HEIGHT;
        let room = (
            f64::from(ui.available_width()),
            f64::from(left_over.clamp(LOWEST_DRAWING, HIGHEST_DRAWING)),
        );
        let typed = Part::new(editing.job);
        let part = typed.as_ref().unwrap_or(&operation.part);
        let (set_up, line) = match self.table.chosen {
            Chosen::Line(place) => (
                route.checked_set_up(place.set_up),
                route.checked_number(place),
            ),
            Chosen::SetUp(index) => (route.checked_set_up(index), None),
            Chosen::Nothing | Chosen::Step(_) => (None, None),
        };
        let scene = match (set_up, line) {
            (Some(set_up), Some(line)) => {
                sketch::line(operation, set_up, line, room, LETTERING, text)
            }
            (Some(set_up), None) => sketch::set_up(operation, set_up, room, LETTERING, text),
            (None, _) => sketch::drawing(part, room, LETTERING, text),
        };
        let drawing = paint::drawing(ui, &scene, &text.get("part-sketch"), Sense::CLICK);
        let Some(pointer) = drawing.interact_pointer_pos().filter(|_| drawing.clicked()) else {
            return;
        };
        let position = sketch::position_at(
            part,
            set_up,
            room,
            LETTERING,
            f64::from(pointer.x - drawing.rect.left()),
        );
        let step = part
            .steps
            .iter()
            .position(|step| (step.start..=step.end).contains(&position));
        self.table
            .choose(step.map_or(Chosen::Nothing, Chosen::Step));
        if let Some(step) = step {
            editing.form.reveal(&field::STEP_SIZE.at(step).path());
        }
    }

    fn buttons(
        &mut self,
        ui: &mut Ui,
        editing: &mut Editing,
        route: &mut ShownRoute,
        may_edit: bool,
    ) {
        let text = editing.form.text;
        let pages = [Page::Route, Page::Sizes, Page::Program];
        tabs(
            ui,
            &mut self.page,
            pages.map(|page| (page, text.variant("page", page))),
        );
        if self.page == Page::Route {
            let form = &mut editing.form;
            let chosen = ui.add_enabled_ui(may_edit, |ui| {
                actions::buttons(ui, form, route, self.table.chosen)
            });
            if let Some(chosen) = chosen.inner {
                self.table.choose(chosen);
            }
            self.open_button(ui, editing, route);
            let replan = ui.add_enabled(
                !editing.job.route.is_empty(),
                egui::Button::new(text.get("part-replan")),
            );
            let tip = text.get("part-replan-tip");
            if replan
                .on_hover_text(&tip)
                .on_disabled_hover_text(&tip)
                .clicked()
            {
                editing.form.commands.push(Command::Change(Change::Replan));
            }
        }
        if ui.button(text.get("part-card-xlsx")).clicked() {
            editing.form.commands.push(Command::Export(Format::Xlsx));
        }
        if main_button(ui, &text.get("part-card-pdf")) {
            editing.form.commands.push(Command::ExportCard);
        }
    }

    /// Opens the chosen line as the job's pass, with its four plots.
    fn open_button(&self, ui: &mut Ui, editing: &mut Editing, route: &ShownRoute) {
        let text = editing.form.text;
        let checked = route
            .result
            .operation
            .route
            .as_ref()
            .ok()
            .filter(|_| editing.is_current);
        let opened = match (self.table.chosen, checked) {
            (Chosen::Line(place), Some(checked)) => {
                let pass = route
                    .checked_number(place)
                    .and_then(|number| checked.pass_of(number));
                pass.map(|pass| (place, checked, pass))
            }
            _ => None,
        };
        let tip = text.get("part-open-cut-tip");
        let button = ui.add_enabled(
            opened.is_some(),
            egui::Button::new(text.get("part-open-cut")),
        );
        if button
            .on_hover_text(&tip)
            .on_disabled_hover_text(&tip)
            .clicked()
            && let Some((place, checked, pass)) = opened
        {
            let job = &*editing.job;
            let mut passes = checked.cuts().filter_map(|(_, cut)| cut.turning());
            let is_a_cut = passes.any(|other| other.as_pass_of(job) == *job);
            let line = OpenedLine {
                job: pass.as_pass_of(job),
                route: route.set_ups.clone(),
                place,
            };
            editing.form.commands.push(Command::Change(Change::Pass {
                line: Box::new(line),
                over_own: job.shaft.is_some() && !is_a_cut,
            }));
        }
    }

    fn program_page(&mut self, ui: &mut Ui, editing: &mut Editing, result: &Arc<PartResult>) {
        let text = editing.form.text;
        let Some(route) = result.operation.sound_route() else {
            paragraph(ui, &text.get("route-no-program"), Role::Bad);
            return;
        };
        self.set_up = self.set_up_in(route);
        let set_ups =
            (0..route.set_ups.len()).map(|index| (index, text.place_in_route(index + 1, None)));
        ui.horizontal_wrapped(|ui| segments(ui, &mut self.set_up, set_ups));
        ui.horizontal_wrapped(|ui| dialect_row(ui, &mut editing.form, &mut self.dialect));
        paragraph(ui, &text.get("gcode-refitted"), Role::Faint);
        let choice = (self.set_up, self.dialect, editing.job.title.clone());
        let figures = &mut editing.results.figures;
        let program = figures.of_choice(result, choice, text, |result, choice, _| {
            let (set_up, dialect, title) = choice;
            let route = result
                .operation
                .sound_route()
                .expect("the route that is shown");
            gcode::set_up_program(title, &result.operation, route, *set_up, *dialect)
        });
        listing(ui, &program, room(ui, 240.0));
    }
}
