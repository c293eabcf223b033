//! The Plan view: the strategies side by side, and the chosen one in full.

use super::program;
use super::verdict::signed;
use super::workbench::{notes, workbench};
use crate::figures::palette::Role;
use crate::figures::steps::steps;
use crate::figures::{charts, sketches, tables};
use crate::files::gcode::Dialect;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Model;
use crate::mechanics::pass::finding::{Finding, Kind, Severity, Verdict};
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::plan::strategy::Strategy;
use crate::text::Text;
use crate::ui::panels;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::Form;
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, command_button, headline, paint, plot, tabs};
use eframe::egui::{self, Sense, Ui};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::ui) enum Page {
    #[default]
    Steps,
    Moves,
    Program,
}

#[derive(Default)]
pub(in crate::ui) struct PlanView {
    chosen: Option<Strategy>,
    pub page: Page,
    dialect: Dialect,
}

impl PlanView {
    /// The user's choice while it is feasible, and else the recommended one.
    pub fn strategy_in(&self, planning: &Planning) -> Option<Strategy> {
        self.chosen
            .filter(|chosen| planning.plan(Some(*chosen)).is_ok())
            .or(planning.recommended)
    }

    pub fn show(&mut self, ui: &mut Ui, editing: &mut Editing) {
        workbench(
            ui,
            editing,
            |context, editing| editing.results.planning(context, editing.job),
            |ui, editing, _| inputs(ui, editing),
            |ui, editing, planning| self.outputs(ui, editing, planning),
        );
    }

    fn outputs(&mut self, ui: &mut Ui, editing: &mut Editing, planning: &Planning) {
        let text = editing.form.text;
        let strategy = self.strategy_in(planning);
        verdict(ui, planning, strategy, text);
        let marked = planning
            .plans
            .iter()
            .position(|(listed, _)| Some(*listed) == strategy);
        if let Some(row) = table(ui, &tables::strategies(planning, text), text, 200.0, marked) {
            self.chosen = Some(planning.plans[row].0);
        }
        ui.add_space(4.0);
        let Ok(plan) = planning.plan(strategy) else {
            // The headline has already said that there is no plan.
            let others = planning
                .findings
                .iter()
                .filter(|finding| finding.kind != Kind::NoPlan);
            widgets::findings(ui, &mut editing.form, others);
            return;
        };
        ui.horizontal_wrapped(|ui| self.selectors(ui, &mut editing.form, planning, plan));
        ui.separator();
        let height = ui.available_height();
        match self.page {
            Page::Steps => steps_page(ui, &mut editing.form, &planning.turning, plan, height),
            Page::Moves => {
                table(ui, &tables::moves(&plan.runs, text), text, height, None);
            }
            Page::Program => program::show(ui, editing, &mut self.dialect, &planning.turning, plan),
        }
    }

    fn selectors(&mut self, ui: &mut Ui, form: &mut Form, planning: &Planning, plan: &Plan) {
        let text = form.text;
        let feasible = planning
            .plans
            .iter()
            .filter(|(_, plan)| plan.is_ok())
            .map(|(strategy, _)| (*strategy, text.variant("strategy", strategy)));
        let shown = text.variant("strategy", plan.strategy);
        if let Some(picked) = widgets::choice(ui, &text.get("column-strategy"), shown, feasible) {
            self.chosen = Some(picked);
        }
        let pages = [Page::Steps, Page::Moves, Page::Program]
            .map(|page| (page, text.variant("page", page)));
        tabs(ui, &mut self.page, pages);
        ui.add_space(12.0);
        command_button(ui, form, Command::ExportCard);
    }
}

fn inputs(ui: &mut Ui, editing: &mut Editing) {
    let turning = Turning::new(editing.job).ok();
    let Editing { form, job, .. } = editing;
    if job.model != Model::default() && ui.button(form.text.get("plan-use-real")).clicked() {
        job.model = Model::default();
    }
    form.group(ui, "group-goal", &["goal", "program"], true, |ui, form| {
        panels::goal(ui, form, job, turning.as_ref())
    });
    panels::turning(ui, editing, turning.as_ref(), false);
}

fn verdict(ui: &mut Ui, planning: &Planning, strategy: Option<Strategy>, text: Text) {
    let (words, role) = match planning.plan(strategy) {
        Ok(plan) => signed(plan.verdict(), &text.plan_headline(plan)),
        Err(obstacle) => signed(
            Verdict::Bad,
            &text.with("plan-none", &[("reason", &text.obstacle(obstacle))]),
        ),
    };
    headline(ui, &words, role);
}

fn steps_page(ui: &mut Ui, form: &mut Form, turning: &Turning, plan: &Plan, height: f32) {
    let text = form.text;
    notes(ui, 0.42 * height, |ui| instructions(ui, form, plan));
    let size = (
        f64::from(ui.available_width()),
        f64::from(0.27 * height).max(130.0),
    );
    let font_size = f64::from(SMALL + 0.5);
    let sketch = sketches::zones(turning, plan.finishing(), size, font_size, text);
    paint::drawing(ui, &sketch, &text.get("plan-sketch"), Sense::empty());
    let diameter = charts::plan::diameter(plan.finishing(), turning, text);
    let settings = charts::plan::settings(&plan.runs, plan.strategy, text);
    let room = ui.available_height();
    plot::charts(ui, form, &[&diameter, &settings], 2, room, None);
}

/// The steps, with the risks before them and the lesser findings after.
fn instructions(ui: &mut Ui, form: &mut Form, plan: &Plan) {
    let (risks, remarks): (Vec<&Finding>, Vec<&Finding>) = plan
        .findings
        .iter()
        .partition(|finding| finding.severity() != Severity::Note);
    widgets::findings(ui, form, risks);
    for step in steps(&plan.runs, form.text) {
        let words = widgets::styled(ui, &step, 14.0, false, Role::Ink);
        ui.add(egui::Label::new(words).wrap());
    }
    widgets::findings(ui, form, remarks);
}
