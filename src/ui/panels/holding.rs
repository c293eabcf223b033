//! How the shaft is held and supported.

use eframe::egui::Ui;

use super::picker::variant_picker;
use crate::mechanics::job::field;
use crate::mechanics::job::system::MAX_RESTS;
use crate::mechanics::job::typed::Job;
use crate::mechanics::numeric::round_to;
use crate::mechanics::shop::holding::{FollowerRest, Scheme, SteadyRest};
use crate::ui::widgets::form::{Fallback, Form};

/// In the order of the lists.
pub(in crate::ui) const SCHEMES: [Scheme; 3] =
    [Scheme::Chuck, Scheme::Centres, Scheme::ChuckAndCentre];

pub(super) fn holding(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let text = form.text;
    let Some(before) = job.holding.as_ref().map(|holding| holding.scheme) else {
        return;
    };
    let mut scheme = before;
    variant_picker(ui, form, "form-scheme", "scheme", &SCHEMES, &mut scheme);
    if scheme != before && form.may_move_rows() {
        job.set_scheme(scheme);
        form.forget_drafts();
    }
    let length = shaft_length(job);
    let Some(holding) = &mut job.holding else {
        return;
    };
    steady_rests(ui, form, &mut holding.steady_rests, length);
    ui.horizontal_wrapped(|ui| {
        if holding.steady_rests.len() < MAX_RESTS && ui.button(text.get("form-add-rest")).clicked()
        {
            // Where the shaft gives most.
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

/// The typed length, kept within what a rest's field takes, and rid of the sum's rounding error.
fn shaft_length(job: &Job) -> f64 {
    let sections = job.shaft.iter().flat_map(|shaft| &shaft.sections);
    let length: f64 = sections.map(|section| section.length).sum();
    round_to(length.clamp(0.0, field::REST_Z.max), 9)
}

fn steady_rests(ui: &mut Ui, form: &mut Form, rests: &mut Vec<SteadyRest>, length: f64) {
    let mut removed = None;
    // One too many is still shown, so that it can be removed.
    for (index, rest) in rests.iter_mut().enumerate().take(MAX_RESTS + 1) {
        form.number(ui, field::REST_Z.at(index).within(0.0, length), &mut rest.z);
        form.number(ui, field::REST_COMPLIANCE.at(index), &mut rest.compliance);
        let number = (index + 1).to_string();
        let remove = form.text.with("form-remove-rest", &[("number", &number)]);
        if ui.button(remove).clicked() {
            removed = Some(index);
        }
    }
    if let Some(index) = removed {
        form.remove_row(rests, index);
    }
}
