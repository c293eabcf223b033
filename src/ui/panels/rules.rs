//! The thresholds of the shop's rules.

use eframe::egui::Ui;

use super::picker::variant_picker;
use crate::mechanics::job::field;
use crate::mechanics::job::rules::{POLISH_ALLOWANCE, RestJaws, TypedRules};
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::stored::is_default;
use crate::ui::widgets::form::{Fallback, Form};

/// Which of the rules a view has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    OnePass,
    WholePart,
}

/// `system` is the last good one, for the values that empty fields stand for.
pub(super) fn rules(
    ui: &mut Ui,
    form: &mut Form,
    typed: &mut TypedRules,
    system: Option<&MachiningSystem>,
    scope: Scope,
) {
    form.group(
        ui,
        "group-rules",
        &["rules"],
        !is_default(typed),
        |ui, form| {
            let all = [RestJaws::Pads, RestJaws::Rollers];
            variant_picker(
                ui,
                form,
                "form-rest-jaws",
                "jaws",
                &all,
                &mut typed.rest_jaws,
            );
            let usual = system.map(|system| system.rules);
            let mut rows = vec![
                (
                    field::REST_SPEED,
                    &mut typed.rest_speed,
                    usual.map(|rules| rules.rest_speed),
                ),
                (
                    field::STEADY_LEAST,
                    &mut typed.steady_least,
                    usual.map(|rules| rules.steady.min),
                ),
                (
                    field::STEADY_GREATEST,
                    &mut typed.steady_greatest,
                    usual.map(|rules| rules.steady.max),
                ),
                (
                    field::FOLLOWER_LEAST,
                    &mut typed.follower_least,
                    usual.map(|rules| rules.follower.min),
                ),
                (
                    field::FOLLOWER_GREATEST,
                    &mut typed.follower_greatest,
                    usual.map(|rules| rules.follower.max),
                ),
                (
                    field::SLENDER,
                    &mut typed.slender,
                    usual.map(|rules| rules.slender),
                ),
                (
                    field::FREE_OVERHANG,
                    &mut typed.overhang,
                    usual.map(|rules| rules.overhang),
                ),
                (
                    field::NEAR_MISS,
                    &mut typed.near_miss,
                    usual.map(|rules| rules.near_miss),
                ),
                (
                    field::POWER_RESERVE,
                    &mut typed.power_reserve,
                    usual.map(|rules| rules.power_reserve),
                ),
                (
                    field::DEEPEST_CUT,
                    &mut typed.deepest_cut,
                    system.map(MachiningSystem::deepest_for_the_lathe),
                ),
            ];
            if scope == Scope::WholePart {
                rows.extend([
                    (
                        field::SLOW_PARTING,
                        &mut typed.slow_parting,
                        usual.map(|rules| rules.slow_parting),
                    ),
                    (
                        field::STRAIGHTEN_FROM,
                        &mut typed.straighten_from,
                        usual.map(|rules| rules.straighten_from),
                    ),
                    (field::BOW, &mut typed.bow, usual.map(|rules| rules.bow)),
                    (
                        field::MOST_DIAMETERS,
                        &mut typed.most_diameters,
                        usual.map(|rules| rules.most_diameters as f64),
                    ),
                    (
                        field::HARD_BLANK,
                        &mut typed.hard_blank,
                        usual.map(|rules| rules.hard_blank),
                    ),
                    (
                        field::POLISH_ALLOWANCE,
                        &mut typed.polish_allowance,
                        Some(POLISH_ALLOWANCE),
                    ),
                ]);
            }
            for (field, value, usual) in rows {
                let usual = usual.filter(|usual| usual.is_finite());
                form.optional(ui, field, value, usual.and_then(Fallback::estimated));
            }
        },
    );
}
