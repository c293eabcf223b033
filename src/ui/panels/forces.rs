//! The choice of force law, and its figures, which follow from the material and the tool unless
//! they are typed.

use eframe::egui::{self, Sense, Ui};

use crate::figures::palette::Role;
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::forces::ForceFigures;
use crate::mechanics::job::look_up::{material_of, material_of_bar};
use crate::mechanics::job::system::checked_tool;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Law, TypedEdge, TypedForces};
use crate::mechanics::numeric::round_significant;
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::force_tables::Term;
use crate::mechanics::shop::material::Material;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::state::change::Change;
use crate::ui::state::command::Command;
use crate::ui::theme::BODY;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::{paragraph, segments, styled};

const CELL_WIDTH: f32 = 72.0;
const SYMBOL_WIDTH: f32 = 60.0;
const MAIN_TERM_WIDTH: f32 = 60.0;
/// What the published example multiplies P_y by.
const PAPERS_K_P: f64 = 2.48;

/// Where the figures that are always folded away are in the job.
const OTHER_PARTS: [&str; 12] = [
    "forces.edge.k_c",
    "forces.edge.m_c",
    "forces.edge.q",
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
    let before = job.forces;
    let chosen = law_of(job);
    let mut folded = OTHER_PARTS.to_vec();
    folded.extend((chosen == Law::Edge).then_some(field::LAW_PARTS.radial));
    let has_more = form.heading_with_more(ui, "group-force", "group-forces", &folded);
    choose_law(ui, form, chosen);
    if has_more && let Some(turning) = turning {
        paragraph(ui, &both_laws(turning, form.text), Role::Ink);
    }
    // It changes every force, so a typed one is never folded away.
    if has_more || before.scale.is_some() {
        form.optional(
            ui,
            field::FORCE_SCALE,
            &mut job.forces.scale,
            Fallback::of(1.0),
        );
    }
    match chosen {
        Law::Edge => edge_law(ui, form, job, has_more),
        Law::Handbook => handbook_law(ui, form, job, has_more),
    }
    // The scale was measured, and is no figure of a law's.
    let untyped = TypedForces {
        law: job.forces.law,
        scale: job.forces.scale,
        ..TypedForces::default()
    };
    if has_more && job.forces != untyped && ui.button(form.text.get("form-reset-forces")).clicked()
    {
        job.forces = untyped;
        form.forget_drafts();
    }
    // A job that names no law has the one whose figures it types. An edit must not change it.
    if job.forces != before && law_of(job) != chosen {
        job.forces.law = Some(chosen);
    }
}

fn law_of(job: &Job) -> Law {
    let material = job.shaft.as_ref().and_then(|shaft| material_of(shaft).ok());
    job.forces.law_for(material)
}

fn edge_law(ui: &mut Ui, form: &mut Form, job: &mut Job, has_more: bool) {
    let in_use = figures(job, job.forces);
    // Under the other law the ratios are not checked, so one at fault does not blank the row.
    let constants_only = TypedForces {
        law: Some(Law::Handbook),
        edge: job.forces.edge,
        ..TypedForces::default()
    };
    let own = figures(job, constants_only)
        .zip(material(job))
        .map(|(figures, material)| figures.main_terms_of_edge(&material));
    // With a fault in the metal or the tool there is nothing to take a ratio to.
    ui.add_enabled_ui(own.is_some(), |ui| {
        main_terms(ui, form, |ui, form, index| {
            let ratio = &mut *job.forces.edge.ratios.each_mut()[index];
            ratio_cell(
                ui,
                form,
                Term::MAIN[index],
                ratio,
                own.map(|own| own[index]),
            );
        });
    });
    if let Some(in_use) = in_use.filter(|in_use| in_use.edge_radial_factor != 1.0) {
        let factor = form.text.significant(in_use.edge_radial_factor, 3);
        form.small_print(
            ui,
            &form.text.with("form-radial-factor", &[("factor", &factor)]),
        );
    }
    if !has_more {
        return;
    }
    let listed = figures(job, TypedForces::default());
    edge_constants(ui, form, &mut job.forces.edge, listed.as_ref());
    // They are shown so that they can be cleared, or put right.
    if job.forces.has_handbook_figures() {
        form.small_print(ui, &form.text.get("form-handbook-unused"));
        all_terms(ui, form, job);
    }
}

/// Shows and takes the figure itself, and keeps its ratio to the law's `own`.
fn ratio_cell(ui: &mut Ui, form: &mut Form, term: Term, ratio: &mut Option<f64>, own: Option<f64>) {
    let scale = own.unwrap_or(1.0);
    let field = Field {
        part: field::EDGE_RATIO.part,
        min: round_significant(scale * field::EDGE_RATIO.min, 6),
        max: round_significant(scale * field::EDGE_RATIO.max, 6),
        ..field::of_term(term)
    };
    // The job's own fault would give the range of the ratio here, and not that of the figure.
    form.error.take_if(|error| error.path == field.path());
    let mut value = ratio
        .zip(own)
        .map(|(ratio, own)| round_significant(ratio * own, 6));
    if form.optional_cell(
        ui,
        field,
        &mut value,
        own.and_then(Fallback::of),
        MAIN_TERM_WIDTH,
    ) {
        *ratio = value.map(|value| round_significant(value / scale, 9));
    }
}

fn handbook_law(ui: &mut Ui, form: &mut Form, job: &mut Job, has_more: bool) {
    let listed = figures(job, TypedForces::default());
    if has_more {
        all_terms(ui, form, job);
        // They act on chatter under this law too.
        if job.forces.edge.has_constants() {
            edge_constants(ui, form, &mut job.forces.edge, listed.as_ref());
        }
    } else {
        main_terms(ui, form, |ui, form, index| {
            let (term, forces) = (Term::MAIN[index], &mut job.forces);
            term_cell(
                ui,
                form,
                Component::Radial,
                term,
                forces,
                listed.as_ref(),
                MAIN_TERM_WIDTH,
            );
        });
    }
    // These two hide behind "more", and may well be the largest part of P_y.
    let radial = job.forces.radial;
    if radial.k_p == Some(PAPERS_K_P) {
        form.small_print(ui, &form.text.get("form-papers-k-p"));
    } else if radial.k_p.or(radial.k_m).is_some()
        && let Some(in_use) = figures(job, job.forces)
    {
        let k_p = form.text.significant(in_use.handbook.radial.k_p(), 3);
        form.small_print(
            ui,
            &form.text.with("form-whole-factor", &[("factor", &k_p)]),
        );
    }
}

/// The row of C_py and the tool's four factors. `cell` draws the one at this place in `Term::MAIN`.
fn main_terms(ui: &mut Ui, form: &mut Form, mut cell: impl FnMut(&mut Ui, &mut Form, usize)) {
    ui.horizontal(|ui| {
        for (index, term) in Term::MAIN.into_iter().enumerate() {
            let field = field::of_term(term);
            let symbol = if term == Term::C {
                "C_py"
            } else {
                field.symbol
            };
            ui.vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 1.0;
                ui.label(styled(ui, symbol, BODY, false, Role::Ink))
                    .on_hover_text(form.text.label(&field));
                cell(ui, form, index);
            });
        }
    });
    form.end_row(ui);
}

fn all_terms(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let listed = figures(job, TypedForces::default());
    let in_use = figures(job, job.forces);
    let forces = &mut job.forces;
    ui.horizontal(|ui| headings(ui, form));
    for term in Term::all() {
        law_row(ui, form, field::of_term(term), |ui, form, component| {
            term_cell(
                ui,
                form,
                component,
                term,
                forces,
                listed.as_ref(),
                CELL_WIDTH,
            )
        });
    }
    product_row(ui, form, forces, in_use.as_ref());
    paragraph(ui, &form.text.get("form-marks"), Role::Faint);
}

fn choose_law(ui: &mut Ui, form: &mut Form, mut law: Law) {
    let options = [Law::Edge, Law::Handbook].map(|law| (law, form.text.variant("law", law)));
    if ui.horizontal(|ui| segments(ui, &mut law, options)).inner {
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
            .system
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

fn material(job: &Job) -> Option<Material> {
    material_of_bar(job.shaft.as_ref()?).ok()
}

/// The handbook's figures for the job's material and tool, with the `typed` ones over them.
fn figures(job: &Job, typed: TypedForces) -> Option<ForceFigures> {
    let material = material(job)?;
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
    let listed = listed.map(|listed| &listed.handbook[component]);
    let usual = listed.and_then(|listed| Fallback::sourced(listed.term(term)));
    let mut value = *typed.term_mut(term);
    // K_m is what is left of a typed K_p, and cannot be typed beside it.
    let is_replaced = term == Term::Material && typed.k_p.is_some() && value.is_none();
    let cell = ui.add_enabled_ui(!is_replaced, |ui| {
        form.optional_cell(ui, field, &mut value, usual, width)
    });
    if !cell.inner {
        return;
    }
    if let (Term::Tool(_), Some(listed)) = (term, listed) {
        typed.split_k_p(listed);
    }
    *typed.term_mut(term) = value;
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
