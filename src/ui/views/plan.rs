//! The Plan view: the strategies side by side, and the chosen one in full.

use super::verdict::signed;
use super::workbench::{notes, workbench};
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::Role;
use crate::figures::steps::steps;
use crate::figures::{charts, sketches, tables};
use crate::files::gcode::path::Motion;
use crate::files::gcode::{self, Dialect};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::finding::{Finding, Kind, Severity, Verdict};
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::plan::strategy::Strategy;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::panels;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::theme::SMALL;
use crate::ui::widgets::table::table;
use crate::ui::widgets::{self, command_button, headline, paint, paragraph, plot, tabs};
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
        let inputs = |ui: &mut Ui, editing: &mut Editing, _: Option<&Planning>| {
            let turning = Turning::new(editing.job).ok();
            if editing.job.model != Default::default()
                && ui.button(editing.form.text.get("plan-use-real")).clicked()
            {
                editing.job.model = Default::default();
            }
            editing
                .form
                .group(ui, "group-goal", &["goal", "program"], true, |ui, form| {
                    panels::goal(ui, form, editing.job, turning.as_ref())
                });
            panels::turning(ui, editing, turning.as_ref(), false);
        };
        workbench(
            ui,
            editing,
            |context, editing| editing.results.planning(context, editing.job),
            inputs,
            |ui, editing, planning| self.outputs(ui, editing, planning),
        );
    }

    fn outputs(&mut self, ui: &mut Ui, editing: &mut Editing, planning: &Planning) {
        let (text, strategy) = (editing.form.text, self.strategy_in(planning));
        let plan = planning.plan(strategy).ok();
        let (words, role) = match planning.plan(strategy) {
            Ok(plan) => signed(plan.verdict(), &text.plan_headline(plan)),
            Err(obstacle) => signed(
                Verdict::Bad,
                &text.with("plan-none", &[("reason", &text.obstacle(obstacle))]),
            ),
        };
        headline(ui, &words, role);
        let marked = planning
            .plans
            .iter()
            .position(|(listed, _)| Some(*listed) == strategy);
        if let Some(row) = table(ui, &tables::strategies(planning, text), text, 200.0, marked) {
            self.chosen = Some(planning.plans[row].0);
        }
        ui.add_space(4.0);
        let Some(plan) = plan else {
            widgets::findings(
                ui,
                &mut editing.form,
                planning
                    .findings
                    .iter()
                    .filter(|finding| finding.kind != Kind::NoPlan),
            );
            return;
        };
        ui.horizontal_wrapped(|ui| {
            let feasible = planning
                .plans
                .iter()
                .filter(|(_, plan)| plan.is_ok())
                .map(|(strategy, _)| (*strategy, text.variant("strategy", strategy)));
            self.chosen = widgets::choice(
                ui,
                &text.get("column-strategy"),
                text.variant("strategy", plan.strategy),
                feasible,
            )
            .or(self.chosen);
            tabs(
                ui,
                &mut self.page,
                [Page::Steps, Page::Moves, Page::Program]
                    .map(|page| (page, text.variant("page", page))),
            );
            ui.add_space(12.0);
            command_button(ui, &mut editing.form, Command::ExportCard);
        });
        ui.separator();
        let height = ui.available_height();
        match self.page {
            Page::Steps => {
                notes(ui, 0.42 * height, |ui| {
                    let (risks, notes): (Vec<&Finding>, Vec<&Finding>) = plan
                        .findings
                        .iter()
                        .partition(|finding| finding.severity() != Severity::Note);
                    widgets::findings(ui, &mut editing.form, risks);
                    for step in steps(&plan.runs, text) {
                        ui.add(
                            egui::Label::new(widgets::styled(ui, &step, 14.0, false, Role::Ink))
                                .wrap(),
                        );
                    }
                    widgets::findings(ui, &mut editing.form, notes);
                });
                let size = (
                    ui.available_width().into(),
                    f64::from(0.27 * height).max(130.0),
                );
                let sketch = sketches::zones(
                    &planning.turning,
                    plan.finishing(),
                    size,
                    f64::from(SMALL + 0.5),
                    text,
                );
                paint::drawing(ui, &sketch, &text.get("plan-sketch"), Sense::empty());
                let both = [
                    charts::plan::diameter(plan.finishing(), &planning.turning, text),
                    charts::plan::settings(&plan.runs, plan.strategy, text),
                ];
                plot::charts(
                    ui,
                    &mut editing.form,
                    &both.each_ref(),
                    2,
                    ui.available_height(),
                    None,
                );
            }
            Page::Moves => {
                table(ui, &tables::moves(&plan.runs, text), text, height, None);
            }
            Page::Program => self.program(ui, editing, &planning.turning, plan),
        }
    }

    fn program(&mut self, ui: &mut Ui, editing: &mut Editing, turning: &Turning, plan: &Plan) {
        let text = editing.form.text;
        ui.horizontal_wrapped(|ui| {
            tabs(
                ui,
                &mut self.dialect,
                Dialect::ALL
                    .into_iter()
                    .zip(["LinuxCNC", "Fanuc", "Sinumerik"].map(String::from)),
            );
            command_button(ui, &mut editing.form, Command::ExportProgram(self.dialect));
            paragraph(
                ui,
                &text.get(if self.dialect == Dialect::LinuxCnc {
                    "gcode-check"
                } else {
                    "gcode-untried"
                }),
                Role::Warning,
            );
        });
        paragraph(ui, &text.get("gcode-refitted"), Role::Faint);
        let program = gcode::program(&editing.job.title, turning, plan, self.dialect);
        let lines: Vec<&str> = program.lines().collect();
        ui.columns_const(|[left, right]| {
            egui::ScrollArea::both().auto_shrink(false).show_rows(
                left,
                13.0,
                lines.len(),
                |ui, rows| {
                    lines[rows].iter().for_each(|line| {
                        drop(
                            ui.add(
                                egui::Label::new(egui::RichText::new(*line).size(SMALL))
                                    .extend()
                                    .selectable(true),
                            ),
                        )
                    });
                },
            );
            plot::charts(
                right,
                &mut editing.form,
                &[&tool_path(turning, plan, text)],
                1,
                right.available_height(),
                None,
            );
        });
    }
}

/// The program's own motions, over the stock.
fn tool_path(turning: &Turning, plan: &Plan, text: Text) -> Chart {
    let mut chart = Chart::new(
        text.heading(&text.get("chart-path"), Unit::Mm),
        text.heading(&text.get("axis-program-z"), Unit::Mm),
    );
    let stock: Vec<_> = turning
        .allowance
        .stock
        .iter()
        .flat_map(|s| [s.start, s.end].map(|z| (z - turning.length(), s.diameter)))
        .collect();
    let floor = extent(turning.allowance.turned.iter().map(|s| s.diameter)).0 - 3.0;
    chart.add(
        &text.get("curve-stock"),
        Role::Stock,
        Style::Area(vec![floor.max(0.0); stock.len()]),
        stock,
    );
    let mut at = None;
    for motion in gcode::path::motions(turning, plan) {
        let (key, role, style, to) = match motion {
            Motion::Rapid { x, z } => ("curve-rapid", Role::Machine, Style::Dashed, (z, x)),
            Motion::Cut { x, z, .. } => ("curve-cutting", Role::Wanted, Style::Line, (z, x)),
            _ => continue,
        };
        at.replace(to)
            .into_iter()
            .for_each(|from| chart.add(&text.get(key), role, style.clone(), [from, to]));
    }
    chart
}
