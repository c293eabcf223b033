//! The shaft and how it is held.

use super::picker::picker;
use crate::figures::palette::Role;
use crate::files::library::Library;
use crate::mechanics::job::field;
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::setup::MAX_RESTS;
use crate::mechanics::job::turning::MAX_SECTIONS;
use crate::mechanics::job::typed::{Job, TypedSection};
use crate::mechanics::numeric::round_to;
use crate::mechanics::shop::holding::{FollowerRest, Scheme, SteadyRest};
use crate::mechanics::shop::material::{MATERIALS, Skin};
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::units::Unit;
use crate::ui::state::library_item::Item;
use crate::ui::theme::SMALL;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::paragraph;
use crate::ui::widgets::{sign_button, styled};
use eframe::egui::{self, Sense, Ui};

const CELL: f32 = 54.0;

pub(super) fn shaft(ui: &mut Ui, form: &mut Form, job: &mut Job, library: &Library) {
    let (text, common_depth) = (form.text, job.cut.and_then(|cut| cut.depth));
    let Some(shaft) = &job.shaft else { return };
    let material = material_of(shaft).ok().cloned();
    let shown = material.as_ref().map_or_else(
        || shaft.material.clone(),
        |m| text.name(&m.name, &m.aliases),
    );
    let all = MATERIALS
        .iter()
        .map(|m| (m, None))
        .chain(library.materials.iter().map(|m| (m, Some(m))));
    let options = all.map(|(m, own)| ((m, own), text.name(&m.name, &m.aliases)));
    let picked = picker(
        ui,
        form,
        "form-material",
        shown,
        options,
        Some(&|| Item::material_of(job).map(Item::Material)),
    );
    let Some(shaft) = &mut job.shaft else { return };
    if let Some((material, own)) = picked {
        shaft.set_material(&material.name, own.cloned());
    }
    sections(ui, form, &mut shaft.sections, common_depth);
    own_requirements(ui, form, &mut shaft.sections);
    form.group(
        ui,
        "group-properties",
        &["shaft.modulus", "shaft.density"],
        false,
        |ui, form| {
            let origin = if shaft.own_material.is_some() {
                Origin::Own
            } else {
                Origin::Confirmed
            };
            form.optional(
                ui,
                field::MODULUS,
                &mut shaft.modulus,
                material
                    .as_ref()
                    .and_then(|m| Fallback::from(m.modulus, origin, "")),
            );
            form.optional(
                ui,
                field::DENSITY,
                &mut shaft.density,
                material
                    .as_ref()
                    .and_then(|m| Fallback::from(m.density, origin, "")),
            );
            let skins = [Skin::Clean, Skin::Rolled, Skin::Forged, Skin::Cast]
                .map(|skin| (skin, text.variant("skin", skin)));
            shaft.skin = picker(
                ui,
                form,
                "form-skin",
                text.variant("skin", shaft.skin),
                skins,
                None,
            )
            .unwrap_or(shaft.skin);
        },
    );
}

fn sections(
    ui: &mut Ui,
    form: &mut Form,
    sections: &mut Vec<TypedSection>,
    common_depth: Option<f64>,
) {
    let text = form.text;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.add_space(17.0);
        let fields = [
            field::LENGTH,
            field::DIAMETER,
            field::BORE,
            field::SECTION_DEPTH,
            field::FINISHED,
        ];
        for field in fields {
            let words = format!(
                "{}\n{}",
                text.get(&format!("short-{}", field.key)),
                text.heading(field.symbol, Unit::Mm)
            );
            let label =
                egui::Label::new(styled(ui, &words, SMALL - 1.0, false, Role::Faint)).extend();
            ui.add_sized([CELL, 24.0], label)
                .on_hover_text(text.label(&field));
        }
    });
    let (mut removed, count) = (None, sections.len());
    for (i, section) in sections.iter_mut().enumerate().take(MAX_SECTIONS + 1) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            ui.add_sized(
                [14.0, 18.0],
                egui::Label::new(styled(ui, &(i + 1).to_string(), SMALL, false, Role::Faint))
                    .sense(Sense::empty()),
            );
            form.cell(ui, field::LENGTH.at(i), &mut section.length, CELL);
            form.cell(ui, field::DIAMETER.at(i), &mut section.diameter, CELL);
            form.cell(ui, field::BORE.at(i), &mut section.bore, CELL);
            let depth = section
                .finished
                .map(|finished| (section.diameter - finished) / 2.0)
                .or(section.depth)
                .or(common_depth);
            if form.optional_cell(
                ui,
                field::SECTION_DEPTH.at(i),
                &mut section.depth,
                depth.and_then(Fallback::of),
                CELL,
            ) {
                section.finished = None;
            }
            let finished = depth.and_then(|depth| Fallback::of(section.diameter - 2.0 * depth));
            if form.optional_cell(
                ui,
                field::FINISHED.at(i),
                &mut section.finished,
                finished,
                CELL,
            ) {
                section.depth = None;
            }
            if count > 1
                && sign_button(
                    ui,
                    "✕",
                    &text.with("form-remove-row", &[("number", &(i + 1).to_string())]),
                )
            {
                removed = Some(i);
            }
        });
        form.end_row(ui);
    }
    if let Some(i) = removed {
        sections.remove(i);
        form.forget_drafts();
    }
    if count < MAX_SECTIONS && ui.button(text.get("form-add-section")).clicked() {
        sections.push(TypedSection {
            length: 100.0,
            ..sections.last().cloned().unwrap_or(TypedSection {
                diameter: 40.0,
                ..TypedSection::default()
            })
        });
    }
}

pub(super) fn holding(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let text = form.text;
    let lengths = job
        .shaft
        .iter()
        .flat_map(|shaft| &shaft.sections)
        .map(|section| section.length);
    let length = round_to(lengths.sum::<f64>().clamp(0.0, field::REST_Z.max), 9);
    let Some(holding) = &mut job.holding else {
        return;
    };
    let schemes = [Scheme::Chuck, Scheme::Centres, Scheme::ChuckAndCentre]
        .map(|scheme| (scheme, text.variant("scheme", scheme)));
    holding.scheme = picker(
        ui,
        form,
        "form-scheme",
        text.variant("scheme", holding.scheme),
        schemes,
        None,
    )
    .unwrap_or(holding.scheme);
    let mut removed = None;
    for (i, rest) in holding
        .steady_rests
        .iter_mut()
        .enumerate()
        .take(MAX_RESTS + 1)
    {
        form.number(ui, field::REST_Z.at(i).within(0.0, length), &mut rest.z);
        form.number(ui, field::REST_COMPLIANCE.at(i), &mut rest.compliance);
        if ui
            .button(text.with("form-remove-rest", &[("number", &(i + 1).to_string())]))
            .clicked()
        {
            removed = Some(i);
        }
    }
    if let Some(i) = removed {
        holding.steady_rests.remove(i);
        form.forget_drafts();
    }
    ui.horizontal_wrapped(|ui| {
        if holding.steady_rests.len() < MAX_RESTS && ui.button(text.get("form-add-rest")).clicked()
        {
            let z = if holding.scheme == Scheme::Chuck {
                length
            } else {
                length / 2.0
            };
            holding.steady_rests.push(SteadyRest {
                z,
                compliance: SteadyRest::USUAL_COMPLIANCE,
            });
        }
        form.switch(ui, "form-follower", &mut holding.follower_rest, || {
            FollowerRest::USUAL
        });
    });
    if let Some(rest) = &mut holding.follower_rest {
        form.number(ui, field::FOLLOWER_OFFSET, &mut rest.offset);
        form.number(
            ui,
            field::REST_COMPLIANCE.under("holding.follower_rest"),
            &mut rest.compliance,
        );
    }
    if holding.scheme.has_chuck() || holding.rear_overhang.is_some() {
        form.optional(
            ui,
            field::REAR_OVERHANG,
            &mut holding.rear_overhang,
            Fallback::of(0.0),
        );
    }
}

/// A tolerance and an Ra for each section, where they differ from the goal's.
fn own_requirements(ui: &mut Ui, form: &mut Form, sections: &mut [TypedSection]) {
    let has_own = |section: &TypedSection| {
        section.form_tolerance.is_some() || section.grade.is_some() || section.max_ra.is_some()
    };
    let any_has_own = sections.iter().any(has_own);
    if sections.len() < 2 && !any_has_own {
        return;
    }
    let text = form.text;
    let paths = (0..sections.len().min(MAX_SECTIONS)).flat_map(|index| {
        let tolerance = field::SECTION_TOLERANCE.at(index);
        [
            tolerance,
            tolerance.named("grade"),
            field::SECTION_RA.at(index),
        ]
        .map(|field| field.path())
    });
    let paths: Vec<String> = paths.collect();
    let paths: Vec<&str> = paths.iter().map(String::as_str).collect();
    form.group(
        ui,
        "group-own-requirements",
        &paths,
        any_has_own,
        |ui, form| {
            paragraph(ui, &text.get("form-own-requirements"), Role::Faint);
            for (index, section) in sections.iter_mut().enumerate().take(MAX_SECTIONS) {
                ui.horizontal(|ui| {
                    form.caption(ui, &(index + 1).to_string(), 20.0, Sense::empty());
                    form.caption(ui, &text.get("short-TOLERANCE"), 62.0, Sense::empty());
                    form.tolerance_cell(
                        ui,
                        field::SECTION_TOLERANCE.at(index),
                        &mut section.form_tolerance,
                        &mut section.grade,
                    );
                    form.caption(ui, &text.heading("Ra", Unit::Micron), 56.0, Sense::empty());
                    form.optional_cell(
                        ui,
                        field::SECTION_RA.at(index),
                        &mut section.max_ra,
                        None,
                        CELL,
                    );
                });
                form.end_row(ui);
            }
        },
    );
}
