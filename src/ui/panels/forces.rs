//! The choice of force law, and its figures, which follow from the material and the tool unless
//! they are typed.

use eframe::egui::{self, Sense, Ui};

use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::forces::ForceFigures;
use crate::mechanics::job::look_up::material_of_bar;
use crate::mechanics::job::setup::checked_tool;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Law, TypedEdge, TypedForces};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::force_tables::{Term, ToolFactor};
use crate::mechanics::stored::is_default;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::state::change::Change;
use crate::ui::state::command::Command;
use crate::ui::theme::BODY;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{paragraph, segments, styled};

const CELL_WIDTH: f32 = 72.0;
const SYMBOL_WIDTH: f32 = 60.0;
const FIRST_TERM_WIDTH: f32 = 60.0;
/// What the published example multiplies P_y by.
const PAPERS_K_P: f64 = 2.48;

/// The figures of P_y that are never folded away, with their symbols.
const FIRST_TERMS: [(Term, &str); 5] = [
    (Term::C, "C_py"),
    (Term::Tool(ToolFactor::Approach), "K_φ"),
    (Term::Tool(ToolFactor::Rake), "K_γ"),
    (Term::Tool(ToolFactor::Inclination), "K_λ"),
    (Term::Tool(ToolFactor::Radius), "K_r"),
];

/// Where all the other figures are in the job.
const OTHER_PARTS: [&str; 10] = [
    "forces.edge",
    "forces.scale",
    "forces.tangential",
    "forces.axial",
    "forces.radial.x",
    "forces.radial.y",
    "forces.radial.n",
    "forces.radial.k_m",
    "forces.radial.k_wear",
    "forces.radial.k_p",
];

pub(super) fn forces(ui: &mut Ui, form: &mut Form, job: &mut Job, turning: Option<&Turning>) {
    let text = form.text;
    let has_more = form.heading_with_more(ui, "group-force", "group-forces", &OTHER_PARTS);
    let listed = figures(job, TypedForces::default());
    let in_use = figures(job, job.forces);
    let chosen = in_use
        .as_ref()
        .map(|in_use| in_use.chosen)
        .or(job.forces.law);
    choose_law(ui, form, chosen);
    let forces = &mut job.forces;
    if has_more {
        if let Some(turning) = turning {
            paragraph(ui, &both_laws(turning, text), Role::Ink);
        }
        if chosen == Some(Law::Edge) || !is_default(&forces.edge) {
            edge_constants(ui, form, &mut forces.edge, listed.as_ref());
        }
    }
    // It changes every force, so a typed one is never folded away.
    if has_more || forces.scale.is_some() {
        form.optional(ui, field::FORCE_SCALE, &mut forces.scale, Fallback::of(1.0));
    }
    if chosen == Some(Law::Edge) {
        form.small_print(ui, &text.get("form-handbook-unused"));
    }
    if has_more {
        all_terms(ui, form, forces, listed.as_ref(), in_use.as_ref());
    } else {
        first_terms(ui, form, forces, listed.as_ref());
    }
    if forces.radial.k_p == Some(PAPERS_K_P) {
        form.small_print(ui, &text.get("form-papers-k-p"));
    }
}

fn first_terms(
    ui: &mut Ui,
    form: &mut Form,
    forces: &mut TypedForces,
    listed: Option<&ForceFigures>,
) {
    ui.horizontal(|ui| {
        for (term, symbol) in FIRST_TERMS {
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 1.0;
                ui.label(styled(ui, symbol, BODY, false, Role::Ink));
                term_cell(
                    ui,
                    form,
                    Component::Radial,
                    term,
                    forces,
                    listed,
                    FIRST_TERM_WIDTH,
                );
            });
        }
    });
    form.end_row(ui);
}

fn all_terms(
    ui: &mut Ui,
    form: &mut Form,
    forces: &mut TypedForces,
    listed: Option<&ForceFigures>,
    in_use: Option<&ForceFigures>,
) {
    ui.horizontal(|ui| headings(ui, form));
    for term in Term::all() {
        law_row(ui, form, field::of_term(term), |ui, form, component| {
            term_cell(ui, form, component, term, forces, listed, CELL_WIDTH)
        });
    }
    product_row(ui, form, forces, in_use);
    paragraph(ui, &form.text.get("form-marks"), Role::Faint);
    // The scale was measured, and is no figure of the handbook's.
    let untyped = TypedForces {
        law: forces.law,
        scale: forces.scale,
        ..TypedForces::default()
    };
    if *forces != untyped && ui.button(form.text.get("form-reset-forces")).clicked() {
        *forces = untyped;
        form.forget_drafts();
    }
}

fn choose_law(ui: &mut Ui, form: &mut Form, chosen: Option<Law>) {
    let mut picked = chosen;
    let options = [Law::Edge, Law::Handbook].map(|law| (Some(law), form.text.variant("law", law)));
    if ui.horizontal(|ui| segments(ui, &mut picked, options)).inner
        && let Some(law) = picked
    {
        form.commands.push(Command::Change(Change::Law(law)));
    }
}

/// A sentence that compares P_y by the two laws, for the typed cut on its deepest section.
fn both_laws(turning: &Turning, text: Text) -> String {
    let allowance = &turning.allowance;
    let is_deepest = |section: &usize| allowance.depth(*section) == allowance.deepest();
    let section = allowance
        .cut_sections()
        .find(is_deepest)
        .unwrap_or_default();
    let speed = turning.cut.spindle.speed(allowance.stock[section].diameter);
    let radial =
        turning
            .setup
            .forces
            .radial_by_each_law(allowance.deepest(), turning.cut.feed, speed);
    let [edge, handbook] =
        [radial.edge, radial.handbook].map(|force| text.quantity(force, Unit::Newton));
    text.with(
        "form-both-laws",
        &[("edge", &edge), ("handbook", &handbook)],
    )
}

fn edge_constants(
    ui: &mut Ui,
    form: &mut Form,
    typed: &mut TypedEdge,
    listed: Option<&ForceFigures>,
) {
    let listed = listed.map(|listed| listed.edge);
    for (field, value, figure) in [
        (field::EDGE_K_C, &mut typed.k_c, listed.map(|edge| edge.k_c)),
        (field::EDGE_M_C, &mut typed.m_c, listed.map(|edge| edge.m_c)),
        (field::EDGE_Q, &mut typed.q, listed.map(|edge| edge.q)),
    ] {
        let usual = figure.and_then(Fallback::sourced);
        form.optional(ui, field, value, usual);
    }
}

/// The handbook's figures for the job's material and tool, with the `typed` ones over them.
fn figures(job: &Job, typed: TypedForces) -> Option<ForceFigures> {
    let material = material_of_bar(job.shaft.as_ref()?).ok()?;
    let tool = checked_tool(&job.tool.clone().unwrap_or_default(), Some(&material)).ok()?;
    ForceFigures::new(&material, &tool, typed).ok()
}

fn headings(ui: &mut Ui, form: &Form) {
    form.caption(ui, "", SYMBOL_WIDTH, Sense::empty());
    for component in Component::ALL {
        let symbol = styled(ui, component.symbol(), BODY, false, Role::Ink);
        ui.add_sized([CELL_WIDTH, 16.0], egui::Label::new(symbol));
    }
}

fn term_cell(
    ui: &mut Ui,
    form: &mut Form,
    component: Component,
    term: Term,
    forces: &mut TypedForces,
    listed: Option<&ForceFigures>,
    width: f32,
) {
    let field = field::of_term(term).under(field::LAW_PARTS[component]);
    let typed = forces.law_mut(component);
    // A typed K_p takes the place of all the factors.
    let replaced = term.is_factor() && typed.k_p.is_some();
    let figure = listed.map(|listed| listed.handbook[component].term(term));
    let usual = figure.and_then(Fallback::sourced);
    let value = typed.term_mut(term);
    ui.add_enabled_ui(!replaced || value.is_some(), |ui| {
        form.optional_cell(ui, field, value, usual, width)
    });
}

/// K_p, the product of a law's factors.
fn product_row(
    ui: &mut Ui,
    form: &mut Form,
    forces: &mut TypedForces,
    in_use: Option<&ForceFigures>,
) {
    law_row(ui, form, field::K_P, |ui, form, component| {
        let field = field::K_P.under(field::LAW_PARTS[component]);
        let product = in_use.map(|in_use| in_use.handbook[component].factor_product());
        let value = &mut forces.law_mut(component).k_p;
        form.optional_cell(ui, field, value, product.and_then(Fallback::of), CELL_WIDTH);
    });
}

/// One figure of the three laws: its symbol, and a cell for each.
fn law_row(
    ui: &mut Ui,
    form: &mut Form,
    field: Field,
    mut cell: impl FnMut(&mut Ui, &mut Form, Component),
) {
    ui.horizontal(|ui| {
        form.caption(ui, field.symbol, SYMBOL_WIDTH, Sense::hover())
            .on_hover_text(form.text.label(&field));
        for component in Component::ALL {
            cell(ui, form, component);
        }
    });
    form.end_row(ui);
}
