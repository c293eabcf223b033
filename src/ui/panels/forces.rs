//! The choice of force law, and its figures, which follow from the material and the tool unless
//! they are typed.

use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Law;
use crate::mechanics::job::typed::TypedEdge;
use crate::mechanics::job::typed::{Job, TypedForces};
use crate::mechanics::job::{forces::ForceFigures, setup::checked_tool};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::force_tables::Term;
use crate::mechanics::stored::is_default;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::theme::BODY;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::tabs;
use crate::ui::widgets::{paragraph, styled};
use eframe::egui::{self, Sense, Ui};

const CELL: f32 = 72.0;
const NAME: f32 = 60.0;
/// What the published example multiplies P_y by.
const PAPERS_K_P: f64 = 2.48;

pub(super) fn forces(ui: &mut Ui, form: &mut Form, job: &mut Job, turning: Option<&Turning>) {
    let text = form.text;
    let listed = figures(job, TypedForces::default());
    let in_use = figures(job, job.forces);
    let chosen = in_use
        .as_ref()
        .map(|in_use| in_use.chosen)
        .or(job.forces.law);
    choose_law(ui, form, &mut job.forces, chosen);
    if let Some(turning) = turning {
        paragraph(ui, &both_laws(turning, text), Role::Ink);
    }
    if chosen == Some(Law::Edge) || !is_default(&job.forces.edge) {
        edge_constants(ui, form, &mut job.forces.edge, listed.as_ref());
    }
    form.optional(
        ui,
        field::FORCE_SCALE,
        &mut job.forces.scale,
        Fallback::of(1.0),
    );

    if chosen == Some(Law::Edge) {
        paragraph(ui, &text.get("form-handbook-unused"), Role::Faint);
    }
    ui.horizontal(|ui| headings(ui, form));
    for term in Term::all() {
        term_row(ui, form, term, &mut job.forces, listed.as_ref());
    }
    product_row(ui, form, &mut job.forces, in_use.as_ref());
    if job.forces.radial.k_p == Some(PAPERS_K_P) {
        paragraph(ui, &text.get("form-papers-k-p"), Role::Ink);
    }
    paragraph(ui, &text.get("form-marks"), Role::Faint);

    let untyped = TypedForces {
        law: job.forces.law,
        ..TypedForces::default()
    };
    if job.forces != untyped && ui.button(text.get("form-reset-forces")).clicked() {
        job.forces = untyped;
        form.forget_drafts();
    }
}

fn choose_law(ui: &mut Ui, form: &mut Form, forces: &mut TypedForces, chosen: Option<Law>) {
    let mut picked = chosen;
    let options = [Law::Edge, Law::Handbook].map(|law| (Some(law), form.text.variant("law", law)));
    if ui.horizontal(|ui| tabs(ui, &mut picked, options)).inner {
        forces.law = picked;
        // A trial cut measured it against the other law.
        forces.scale = None;
        form.forget_drafts();
    }
}

/// P_y of the typed cut on its deepest section.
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
        let usual =
            figure.and_then(|figure| Fallback::from(figure.value, figure.origin, figure.source));
        form.optional(ui, field, value, usual);
    }
}

/// The handbook's figures for the job's material and tool, with the `typed` ones over them.
fn figures(job: &Job, typed: TypedForces) -> Option<ForceFigures> {
    let material = material_of(job.shaft.as_ref()?).ok()?;
    let tool = checked_tool(&job.tool.clone().unwrap_or_default(), material.group).ok()?;
    ForceFigures::new(material, &tool, typed).ok()
}

fn headings(ui: &mut Ui, form: &Form) {
    form.caption(ui, "", NAME, Sense::empty());
    for component in Component::ALL {
        let symbol = styled(ui, component.symbol(), BODY, false, Role::Ink);
        ui.add_sized([CELL, 16.0], egui::Label::new(symbol));
    }
}

fn term_row(
    ui: &mut Ui,
    form: &mut Form,
    term: Term,
    forces: &mut TypedForces,
    listed: Option<&ForceFigures>,
) {
    let field = field::of_term(term);
    law_row(ui, form, field, |ui, form, component, field| {
        let typed = forces.law_mut(component);
        // A typed K_p takes the place of all the factors.
        let replaced = term.is_factor() && typed.k_p.is_some();
        let figure = listed.map(|listed| listed.handbook[component].term(term));
        let usual =
            figure.and_then(|figure| Fallback::from(figure.value, figure.origin, figure.source));
        let value = typed.term_mut(term);
        ui.add_enabled_ui(!replaced || value.is_some(), |ui| {
            form.optional_cell(ui, field, value, usual, CELL)
        });
    });
}

/// K_p, the product of a law's factors.
fn product_row(
    ui: &mut Ui,
    form: &mut Form,
    forces: &mut TypedForces,
    in_use: Option<&ForceFigures>,
) {
    law_row(ui, form, field::K_P, |ui, form, component, field| {
        let product = in_use.map(|in_use| in_use.handbook[component].factor_product());
        let value = &mut forces.law_mut(component).k_p;
        form.optional_cell(ui, field, value, product.and_then(Fallback::of), CELL);
    });
}

/// One figure of the three laws: its symbol, and a cell for each.
fn law_row(
    ui: &mut Ui,
    form: &mut Form,
    field: Field,
    mut cell: impl FnMut(&mut Ui, &mut Form, Component, Field),
) {
    ui.horizontal(|ui| {
        form.caption(ui, field.symbol, NAME, Sense::hover())
            .on_hover_text(form.text.label(&field));
        for component in Component::ALL {
            cell(
                ui,
                form,
                component,
                field.under(field::LAW_PARTS[component]),
            );
        }
    });
    form.end_row(ui);
}
