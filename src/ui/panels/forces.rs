//! The three force laws, which follow from the material and the tool unless they are typed.

use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::setup::{ForceFigures, checked_tool};
use crate::mechanics::job::typed::{Job, TypedForces};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::force_tables::Term;
use crate::mechanics::stored::is_default;
use crate::ui::theme::BODY;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{paragraph, styled};
use eframe::egui::{self, Sense, Ui};

const CELL: f32 = 72.0;
const NAME: f32 = 60.0;

pub(super) fn forces(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let text = form.text;
    let listed = figures(job, TypedForces::default());
    let in_use = figures(job, job.forces);
    ui.horizontal(|ui| headings(ui, form));
    for term in Term::all() {
        term_row(ui, form, term, &mut job.forces, listed.as_ref());
    }
    product_row(ui, form, &mut job.forces, in_use.as_ref());
    form.optional(
        ui,
        field::FORCE_SCALE,
        &mut job.forces.scale,
        Fallback::of(1.0),
    );
    paragraph(ui, &text.get("form-marks"), Role::Faint);
    if !is_default(&job.forces) && ui.button(text.get("form-reset-forces")).clicked() {
        job.forces = TypedForces::default();
        form.forget_drafts();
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
        let figure = listed.map(|listed| listed.laws[component].term(term));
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
        let product = in_use.map(|in_use| in_use.laws[component].factor_product());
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
