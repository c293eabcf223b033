//! The Plan view: the strategies side by side, and the chosen one in full.

use std::sync::Arc;

use eframe::egui::{self, Sense, Ui};

use super::marks::{Card, Unfolded, not_asked};
use super::offer::Offering;
use super::program;
use super::verdict::signed;
use super::workbench::{room, workbench_with_verdict};
use crate::figures::card::concerns_the_turner;
use crate::figures::chart::Chart;
use crate::figures::palette::Role;
use crate::figures::steps::steps;
use crate::figures::table::Table;
use crate::figures::{charts, sketches, tables};
use crate::files::gcode::Dialect;
use crate::mechanics::job::by_plan::{ByPlan, Strategy};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Job;
use crate::mechanics::pass::finding::{Severity, Topic, Verdict};
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::panels::{self, Goal};
use crate::ui::state::command::Command;
use crate::ui::state::view::View;
use crate::ui::theme::{BODY, SMALL};
use crate::ui::widgets::form::Form;
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, main_button, paint, plot, tabs};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::ui) enum Page {
    #[default]
    Steps,
    Moves,
    Program,
}

/// What the Steps and Moves pages show of one plan.
struct Pages {
    steps: Vec<String>,
    charts: [Chart; 2],
    moves: Table,
}

impl Pages {
    fn new(turning: &Turning, plan: &Plan, text: Text) -> Self {
        Self {
            steps: steps(&plan.runs, text),
            charts: [
                charts::plan::diameter(plan.finishing(), turning, text),
                charts::plan::settings(&plan.runs, plan.strategy, text),
            ],
            moves: tables::moves(&plan.runs, text),
        }
    }
}

#[derive(Default)]
pub(in crate::ui) struct PlanView {
    /// Until the job takes a plan; from then on the choice is the job's.
    chosen: Option<Strategy>,
    unfolded: Option<Unfolded>,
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
        workbench_with_verdict(
            ui,
            editing,
            |_, _| {},
            |context, editing| editing.results.planning(context, editing.job),
            |ui, editing, _| inputs(ui, editing),
            |ui, editing, planning| self.outputs(ui, editing, planning),
        );
    }

    fn choose(&mut self, job: &mut Job, strategy: Strategy) {
        self.chosen = Some(strategy);
        if job.by_plan.is_some() {
            job.by_plan = Some(ByPlan {
                strategy: self.chosen,
                pass: None,
            });
        }
    }

    fn outputs(&mut self, ui: &mut Ui, editing: &mut Editing, planning: &Arc<Planning>) {
        let text = editing.form.text;
        if let Some(by_plan) = editing.job.by_plan {
            self.chosen = by_plan.strategy;
        }
        let strategy = self.strategy_in(planning);
        let card = card(planning, strategy, text);
        card.show(ui, editing, &mut self.unfolded);
        if strategy.is_none() {
            card.list_ways_round(ui, editing);
            if editing.results.is_advising() {
                widgets::paragraph(ui, &text.get("plan-seeking"), Role::Warning);
            }
        }
        let figures = &mut editing.results.figures;
        let strategies = figures.of_choice(planning, strategy, text, |planning, chosen, text| {
            tables::FoldedStrategies::new(planning, *chosen, text)
        });
        let marked = strategies
            .listed
            .iter()
            .position(|listed| Some(*listed) == strategy);
        if let Some(row) = table(ui, &strategies.table, text, 200.0, marked)
            && let Ok(clicked) = planning.plan(Some(strategies.listed[row]))
        {
            self.choose(editing.job, clicked.strategy);
        }
        if !strategies.others.is_empty() {
            editing.form.small_print(ui, &strategies.others);
        }
        ui.add_space(4.0);
        let Ok(plan) = planning.plan(strategy) else {
            return;
        };
        ui.horizontal_wrapped(|ui| self.selectors(ui, editing, planning, plan));
        let figures = &mut editing.results.figures;
        let pages = figures.of_choice(planning, plan.strategy, text, |planning, strategy, text| {
            let plan = planning
                .plan(Some(*strategy))
                .expect("the plan that is shown");
            Pages::new(&planning.turning, plan, text)
        });
        match self.page {
            Page::Steps => steps_page(ui, &mut editing.form, &planning.turning, plan, &pages),
            Page::Moves => {
                table(ui, &pages.moves, text, room(ui, 200.0), None);
            }
            Page::Program => program::show(ui, editing, &mut self.dialect, planning, plan.strategy),
        }
    }

    fn selectors(&mut self, ui: &mut Ui, editing: &mut Editing, planning: &Planning, plan: &Plan) {
        let text = editing.form.text;
        let pages = [Page::Steps, Page::Moves, Page::Program]
            .map(|page| (page, text.variant("page", page)));
        tabs(ui, &mut self.page, pages);
        let feasible = planning
            .plans
            .iter()
            .filter(|(_, plan)| plan.is_ok())
            .map(|(strategy, _)| (*strategy, text.variant("strategy", strategy)));
        let shown = text.variant("strategy", plan.strategy);
        if let Some(picked) = widgets::choice(ui, &text.get("column-strategy"), shown, feasible) {
            self.choose(editing.job, picked);
        }
        if ui
            .button(text.get("plan-take"))
            .on_hover_text(text.get("plan-take-tip"))
            .clicked()
        {
            let strategy = self.chosen.filter(|chosen| *chosen == plan.strategy);
            editing.job.by_plan = Some(ByPlan {
                strategy,
                pass: None,
            });
            editing.form.commands.push(Command::Show(View::Pass));
        }
        if main_button(ui, &Command::ExportCard.label(text)) {
            editing.form.commands.push(Command::ExportCard);
        }
    }
}

fn inputs(ui: &mut Ui, editing: &mut Editing) {
    let turning = Turning::new(editing.job).ok();
    panels::turning(ui, editing, turning.as_ref(), Goal::Shown);
}

fn card(planning: &Planning, strategy: Option<Strategy>, text: Text) -> Card {
    match planning.plan(strategy) {
        Ok(plan) => {
            let (headline, role) = signed(plan.verdict(), &text.plan_headline(plan));
            Card {
                headline,
                role,
                offer: Offering::Nothing,
                notes: Vec::new(),
                notices: text.notices(&plan.findings),
                unchecked: not_asked(&planning.turning.drawing),
            }
        }
        Err(obstacle) => {
            let words = text.with("plan-none", &[("reason", &text.obstacle(obstacle))]);
            let (headline, role) = signed(Verdict::Bad, &words);
            Card {
                headline,
                role,
                offer: Offering::Nothing,
                notes: Vec::new(),
                notices: text.notices(&planning.findings),
                unchecked: Topic::ALL.into(),
            }
        }
    }
}

fn steps_page(ui: &mut Ui, form: &mut Form, turning: &Turning, plan: &Plan, pages: &Pages) {
    let text = form.text;
    instructions(ui, form, plan, &pages.steps);
    let size = (
        f64::from(ui.available_width()),
        f64::from(0.4 * ui.available_height()).max(140.0),
    );
    let font_size = f64::from(SMALL + 0.5);
    let sketch = sketches::zones(turning, plan.finishing(), size, font_size, text);
    paint::drawing(ui, &sketch, &text.get("plan-sketch"), Sense::empty());
    plot::charts(ui, form, &pages.charts.each_ref(), 2, room(ui, 140.0), None);
}

/// The steps, and the notes that a turner needs beside them. The risks are on the verdict's card.
fn instructions(ui: &mut Ui, form: &mut Form, plan: &Plan, steps: &[String]) {
    for step in steps {
        let words = widgets::styled(ui, step, BODY + 1.0, false, Role::Ink);
        ui.add(egui::Label::new(words).wrap());
    }
    let notes = plan
        .findings
        .iter()
        .filter(|finding| finding.severity() == Severity::Note && concerns_the_turner(finding));
    widgets::findings(ui, form, notes);
}
