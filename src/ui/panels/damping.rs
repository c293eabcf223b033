//! The damping, typed or found by a tap test.

use eframe::egui::Ui;

use crate::mechanics::job::field;
use crate::mechanics::job::system::USUAL_DAMPING;
use crate::mechanics::job::typed::{Job, TapTest};
use crate::ui::widgets::form::{Fallback, Form};

/// What the fields hold when the test has just been ticked.
const NEW_TAP_TEST: TapTest = TapTest {
    first: 10.0,
    later: 3.9,
    cycles: 5.0,
};

pub(in crate::ui) fn damping(ui: &mut Ui, form: &mut Form, job: &mut Job) {
    let typed = &mut job.vibration;
    let had_test = typed.tap_test.is_some();
    let tap = form.switch(ui, "form-tap-test", &mut typed.tap_test, || NEW_TAP_TEST);
    if let Some(tap) = tap {
        // A test that has just been ticked takes the typed damping's place.
        if !had_test {
            typed.damping = None;
        }
        form.number(ui, field::TAP_FIRST, &mut tap.first);
        form.number(ui, field::TAP_LATER, &mut tap.later);
        form.number(ui, field::TAP_CYCLES, &mut tap.cycles);
    }
    if typed.tap_test.is_none() || typed.damping.is_some() {
        form.optional(
            ui,
            field::DAMPING,
            &mut typed.damping,
            Fallback::estimated(USUAL_DAMPING),
        );
    }
}
