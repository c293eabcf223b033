//! A page of G-code: the listing, and for a plan its tool path.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::workbench::room;
use crate::figures::chart::{Chart, Style};
use crate::figures::palette::Role;
use crate::files::gcode::path::Motion;
use crate::files::gcode::{self, Dialect};
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::extent;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::panels::editing::Editing;
use crate::ui::state::command::Command;
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::Form;
use crate::ui::widgets::{command_button, paragraph, plot, segments};

struct Page {
    program: String,
    path: Chart,
}

pub(super) fn show(
    ui: &mut Ui,
    editing: &mut Editing,
    dialect: &mut Dialect,
    planning: &Arc<Planning>,
    strategy: Strategy,
) {
    let text = editing.form.text;
    ui.horizontal_wrapped(|ui| dialect_row(ui, &mut editing.form, dialect));
    paragraph(ui, &text.get("gcode-refitted"), Role::Faint);
    let choice = (strategy, *dialect, editing.job.title.clone());
    let figures = &mut editing.results.figures;
    let page = figures.of_choice(planning, choice, text, |planning, choice, text| {
        let (strategy, dialect, title) = choice;
        let plan = planning
            .plan(Some(*strategy))
            .expect("the plan that is shown");
        Page {
            program: gcode::program(title, &planning.turning, plan, *dialect),
            // Metric, as the program is.
            path: tool_path(&planning.turning, plan, Text::new(text.language)),
        }
    });
    let height = room(ui, 240.0);
    ui.columns_const(|[left, right]| {
        listing(left, &page.program, height);
        plot::charts(right, &mut editing.form, &[&page.path], 1, height, None);
    });
}

pub(super) fn dialect_row(ui: &mut Ui, form: &mut Form, dialect: &mut Dialect) {
    let names = ["LinuxCNC", "Fanuc", "Sinumerik"].map(String::from);
    segments(ui, dialect, Dialect::ALL.into_iter().zip(names));
    command_button(ui, form, Command::ExportProgram(*dialect));
    let warning = if *dialect == Dialect::LinuxCnc {
        "gcode-check"
    } else {
        "gcode-untried"
    };
    paragraph(ui, &form.text.get(warning), Role::Warning);
    if form.text.inches {
        paragraph(ui, &form.text.get("gcode-metric"), Role::Warning);
    }
}

pub(super) fn listing(ui: &mut Ui, program: &str, height: f32) {
    let lines: Vec<&str> = program.lines().collect();
    let area = egui::ScrollArea::both()
        .auto_shrink(false)
        .max_height(height)
        .min_scrolled_height(height - 14.0);
    area.show_rows(ui, 13.0, lines.len(), |ui, rows| {
        for line in &lines[rows] {
            let words = egui::RichText::new(*line).size(SMALL);
            ui.add(egui::Label::new(words).extend().selectable(true));
        }
    });
}

/// The program's own motions, over the stock.
fn tool_path(turning: &Turning, plan: &Plan, text: Text) -> Chart {
    let mut chart = Chart::new(
        text.heading(&text.get("chart-path"), Unit::Mm),
        text.heading(&text.get("axis-program-z"), Unit::Mm),
    );
    let mut stock = Vec::new();
    for section in turning.allowance.stock.iter() {
        for z in [section.start, section.end] {
            stock.push((z - turning.length(), section.diameter));
        }
    }
    let turned = turning.allowance.turned.iter();
    let (thinnest, _) = extent(turned.map(|section| section.diameter));
    let floor = (thinnest - 3.0).max(0.0);
    let area = Style::Area(vec![floor; stock.len()]);
    chart.add(&text.get("curve-stock"), Role::Stock, area, stock);
    let mut at = None;
    for motion in gcode::path::motions(turning, plan) {
        let (key, role, style, to) = match motion {
            Motion::Rapid { x, z } => ("curve-rapid", Role::Machine, Style::Dashed, (z, x)),
            Motion::Cut { x, z, .. } => ("curve-cutting", Role::Wanted, Style::Line, (z, x)),
            _ => continue,
        };
        if let Some(from) = at {
            chart.add(&text.get(key), role, style, [from, to]);
        }
        at = Some(to);
    }
    chart
}
