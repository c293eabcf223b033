//! The lathe.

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
use crate::ui::state::library_item::Item;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::paragraph;
use eframe::egui::Ui;

pub(super) fn lathe(ui: &mut Ui, form: &mut Form, job: &mut Job, library: &Library) {
    let Some(machine) = &job.machine else { return };
    let lathe = lathe_of(machine).ok().cloned();
    let shown = lathe
        .as_ref()
        .map_or(&machine.name, |lathe| &lathe.name)
        .clone();
    let all = LATHES
        .iter()
        .map(|l| (l, None))
        .chain(library.lathes.iter().map(|l| (l, Some(l))));
    let options = all.map(|(l, own)| ((l, own), l.name.clone()));
    if let Some((lathe, own)) = picker(
        ui,
        form,
        "form-lathe",
        shown,
        options,
        Some(&|| Item::lathe_of(job)),
    ) {
        job.machine = Some(Machine::named(&lathe.name, own.cloned()));
    }
    let (Some(machine), Some(lathe)) = (&mut job.machine, lathe) else {
        return;
    };
    form.group(
        ui,
        "group-compliance",
        &["machine.compliance", "machine.taper"],
        false,
        |ui, form| {
            let origin = if lathe.is_unconfirmed("compliance") {
                Origin::Unconfirmed
            } else {
                Origin::Own
            };
            let (typed, own) = (&mut machine.compliance, lathe.compliance);
            let values = [
                &mut typed.headstock,
                &mut typed.tailstock,
                &mut typed.carriage,
                &mut typed.chuck_tilt,
            ];
            for ((field, value), usual) in field::COMPLIANCES.into_iter().zip(values).zip([
                own.headstock,
                own.tailstock,
                own.carriage,
                own.chuck_tilt,
            ]) {
                form.optional(ui, field, value, Fallback::from(usual, origin, ""));
            }
            form.optional(
                ui,
                field::TAPER,
                &mut machine.taper,
                Fallback::of(lathe.taper),
            );
            for line in limits(&lathe, form.text) {
                paragraph(ui, &line, Role::Faint);
            }
        },
    );
}

fn limits(lathe: &Lathe, text: Text) -> Vec<String> {
    let mark = |name: &str| {
        if lathe.is_estimated(name) {
            "\u{a0}≈"
        } else if lathe.is_unconfirmed(name) {
            "\u{a0}†"
        } else {
            ""
        }
    };
    let line = |field: field::Field, name: &str, value: String| {
        format!(
            "{}: {}{}",
            text.label(&field),
            text.with_unit(value, field.unit),
            mark(name)
        )
    };
    let drive = |drive: &Drive| match drive {
        Drive::Steps(steps) => steps
            .iter()
            .map(|step| text.exact(*step))
            .collect::<Vec<_>>()
            .join("; "),
        Drive::Stepless { min, max } => format!("{}…{}", text.exact(*min), text.exact(*max)),
    };
    let force = |newtons: f64| text.exact(newtons * text.shown(Unit::Newton).1);
    let mut lines = vec![
        line(field::RPM, "spindle", drive(&lathe.spindle)),
        line(field::FEED, "feed", drive(&lathe.feed)),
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
    lines.push(line(field::POWER, "power", text.exact(lathe.power)));
    lines.extend(
        lathe
            .torque
            .map(|torque| line(field::TORQUE, "torque", text.exact(torque))),
    );
    lines.extend(
        lathe
            .feed_force
            .map(|newtons| line(field::FEED_FORCE, "feed_force", force(newtons))),
    );
    lines
}
