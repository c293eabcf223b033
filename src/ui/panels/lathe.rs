//! The lathe.

use eframe::egui::Ui;

use super::picker::picker;
use crate::figures::palette::Role;
use crate::files::library::Library;
use crate::mechanics::job::field;
use crate::mechanics::job::look_up::lathe_of;
use crate::mechanics::job::typed::{Job, Machine};
use crate::mechanics::shop::lathe::{Drive, LATHES, Lathe};
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::units::Unit;
use crate::text::Text;
use crate::ui::state::change::Change;
use crate::ui::state::command::Command;
use crate::ui::state::library_item::Item;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::paragraph;

pub(super) fn lathe(ui: &mut Ui, form: &mut Form, job: &mut Job, library: &Library) {
    let Some(machine) = &job.machine else { return };
    let parts = ["machine.compliance", "machine.taper"];
    let has_more = form.heading_with_more(ui, "group-lathe", "group-compliance", &parts);
    let lathe = lathe_of(machine).ok().cloned();
    let shown = form
        .text
        .lathe(lathe.as_ref().map_or(&machine.name, |lathe| &lathe.name));
    pick_lathe(ui, form, job, library, shown);
    if lathe.as_ref().is_some_and(Lathe::is_a_refit) {
        form.small_print(ui, &form.text.get("lathe-refit"));
    }
    if has_more && let (Some(machine), Some(lathe)) = (&mut job.machine, lathe) {
        compliance_and_taper(ui, form, machine, &lathe);
        for line in limits(&lathe, form.text) {
            paragraph(ui, &line, Role::Faint);
        }
    }
}

fn pick_lathe(ui: &mut Ui, form: &mut Form, job: &Job, library: &Library, shown: String) {
    let mut options = Vec::new();
    for lathe in LATHES.iter() {
        options.push(((lathe, None), form.text.lathe(&lathe.name)));
    }
    // The job keeps a copy of one of the user's own, so that it opens without their library.
    for lathe in &library.lathes {
        options.push(((lathe, Some(lathe)), lathe.name.clone()));
    }
    let to_edit = || Item::lathe_of(job);
    if let Some((lathe, own)) = picker(ui, form, "form-lathe", shown, options, Some(&to_edit)) {
        let machine = Box::new(Machine::named(&lathe.name, own.cloned()));
        form.commands.push(Command::Change(Change::Lathe(machine)));
    }
}

fn compliance_and_taper(ui: &mut Ui, form: &mut Form, machine: &mut Machine, lathe: &Lathe) {
    let origin = if lathe.is_unconfirmed("compliance") {
        Origin::Unconfirmed
    } else {
        Origin::Own
    };
    let typed = &mut machine.compliance;
    let listed = lathe.compliance;
    let rows = [
        (&mut typed.headstock, listed.headstock),
        (&mut typed.tailstock, listed.tailstock),
        (&mut typed.carriage, listed.carriage),
        (&mut typed.chuck_tilt, listed.chuck_tilt),
    ];
    for (field, (value, usual)) in field::COMPLIANCES.into_iter().zip(rows) {
        form.optional(ui, field, value, Fallback::with_origin(usual, origin));
    }
    let taper = Fallback::of(lathe.taper);
    form.optional(ui, field::TAPER, &mut machine.taper, taper);
}

/// What the lathe can give, a line for each figure.
fn limits(lathe: &Lathe, text: Text) -> Vec<String> {
    let line = |field: field::Field, name: &str, value: String| {
        let value = text.with_unit(value, field.unit);
        format!("{}: {value}{}", text.label(&field), mark(lathe, name))
    };
    let mut lines = vec![
        line(
            field::RPM,
            "spindle",
            drive_words(&lathe.spindle, Unit::Rpm, text),
        ),
        line(
            field::FEED,
            "feed",
            drive_words(&lathe.feed, Unit::Feed, text),
        ),
    ];
    if !lathe.spindle_ranges.is_empty() {
        let ranges: Vec<String> = lathe
            .spindle_ranges
            .iter()
            .map(|range| format!("{}…{}", text.exact(range.min), text.exact(range.max)))
            .collect();
        lines.push(text.with(
            "lathe-spindle-ranges",
            &[("ranges", &text.with_unit(ranges.join("; "), Unit::Rpm))],
        ));
    }
    lines.push(line(
        field::POWER,
        "power",
        text.typed(lathe.power, Unit::Kw),
    ));
    if let Some(bore) = lathe.spindle_bore {
        lines.push(line(field::SPINDLE_BORE, "spindle_bore", text.length(bore)));
    }
    if let Some(travel) = lathe.travel {
        lines.push(line(field::TRAVEL, "travel", text.length(travel)));
    }
    for (field, range) in [
        (field::STEADY_RANGE, lathe.steady_rest),
        (field::FOLLOWER_RANGE, lathe.follower_rest),
    ] {
        if let Some(range) = range {
            let diameters = format!("{}…{}", text.length(range.min), text.length(range.max));
            lines.push(line(field, field.name, diameters));
        }
    }
    if let Some(torque) = lathe.torque {
        lines.push(line(
            field::TORQUE,
            "torque",
            text.typed(torque, Unit::NewtonMetre),
        ));
    }
    if let Some(newtons) = lathe.feed_force {
        let force = text.typed(newtons, Unit::Newton);
        lines.push(line(field::FEED_FORCE, "feed_force", force));
    }
    lines
}

/// The sign after a figure that is estimated or unconfirmed. `name` is its field in `Lathe`.
fn mark(lathe: &Lathe, name: &str) -> String {
    let origin = if lathe.is_estimated(name) {
        Origin::Estimated
    } else if lathe.is_unconfirmed(name) {
        Origin::Unconfirmed
    } else {
        return String::new();
    };
    format!("\u{a0}{}", origin.mark())
}

fn drive_words(drive: &Drive, unit: Unit, text: Text) -> String {
    match drive {
        Drive::Steps(steps) => {
            let steps: Vec<String> = steps.iter().map(|step| text.typed(*step, unit)).collect();
            steps.join("; ")
        }
        Drive::Stepless { min, max } => {
            format!("{}…{}", text.typed(*min, unit), text.typed(*max, unit))
        }
    }
}
