//! All the inputs of a whole part, in their groups.

use eframe::egui::Ui;

use super::editing::Editing;
use super::rules::{Scope, rules};
use super::{forces, lathe, material, steps, workshop};
use crate::files::library::Library;
use crate::mechanics::job::field;
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::typed_part::{HeatTreatment, TypedPart};
use crate::mechanics::job::typed_route::SetUp;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::stored::is_default;
use crate::ui::state::change::Change;
use crate::ui::state::command::Command;
use crate::ui::widgets::form::{Fallback, Form};

/// What the field holds when a heat treatment has just been ticked, HRC.
const NEW_HARDNESS: f64 = 45.0;

/// `last` is the last good operation, for the values that empty fields stand for.
pub(in crate::ui) fn part(ui: &mut Ui, editing: &mut Editing, last: Option<&Operation>) {
    let Editing {
        form, job, library, ..
    } = editing;
    let shop = last.map(|operation| &operation.shop);
    let name = form.text.job_name(job);
    form.words(ui, "form-title", &mut job.title, &name);
    form.heading(ui, "group-part");
    let common_ra = job.part_goal().max_ra;
    if let Some(part) = &mut job.part {
        drawing(ui, form, part, &mut job.route, library, last, common_ra);
    }
    lathe::lathe(ui, form, job, library);
    form.group(
        ui,
        "group-locks",
        &["locks"],
        !is_default(&job.locks),
        |ui, form| workshop::locks(ui, form, &mut job.locks),
    );
    form.group(ui, "group-tooling", &["tooling"], false, |ui, form| {
        workshop::tooling(ui, form, &mut job.tooling, &mut job.route, last)
    });
    form.group(ui, "group-goal", &["goal", "program"], false, |ui, form| {
        workshop::goal(ui, form, job, shop)
    });
    form.group(
        ui,
        "group-handling",
        &["handling", "goal.change_time", "goal.reset_time"],
        false,
        |ui, form| workshop::handling(ui, form, job, shop),
    );
    let system = shop.map(|shop| shop.system());
    rules(ui, form, &mut job.rules, system, Scope::WholePart);

    // The forces' panel works on a pass, so it gets one on the part's metal with its first tool.
    let mut of_a_pass = Job {
        shaft: job.part.as_ref().map(TypedPart::as_shaft),
        tool: shop.map(|shop| shop.system().tool.into()),
        forces: job.forces,
        ..Job::default()
    };
    forces::forces(ui, form, &mut of_a_pass, None);
    job.forces = of_a_pass.forces;
}

fn drawing(
    ui: &mut Ui,
    form: &mut Form,
    part: &mut TypedPart,
    route: &mut [SetUp],
    library: &Library,
    last: Option<&Operation>,
    common_ra: Option<f64>,
) {
    let as_shaft = part.as_shaft();
    if let Some(picked) = ui
        .horizontal(|ui| material::list(ui, form, &as_shaft, library))
        .inner
    {
        form.commands.push(Command::Change(Change::PartMaterial {
            name: picked.name,
            own: picked.own.map(Box::new),
        }));
    }
    let checked = last.map(|operation| &operation.part);
    steps::steps(ui, form, part, route, checked);
    form.optional(
        ui,
        field::PART_RA,
        &mut part.ra,
        common_ra.and_then(Fallback::of),
    );
    form.optional(
        ui,
        field::BAR,
        &mut part.stock.diameter,
        checked.and_then(|part| Fallback::of(part.bar)),
    );
    let mut skin = part.stock.skin();
    material::skin(ui, form, &mut skin);
    if skin != part.stock.skin() {
        part.stock.skin = Some(skin);
    }
    ui.checkbox(&mut part.stock.centred, form.text.get("form-comes-centred"));
    material::hardness(
        ui,
        form,
        "part",
        [&mut part.hardness, &mut part.hardness_hrc],
        material_of(&as_shaft).ok(),
    );
    form.optional(ui, field::PART_BORE, &mut part.bore, None);
    form.optional(ui, field::BATCH, &mut part.batch, None);
    let is_used =
        part.heat_treatment.is_some() || part.grind_allowance.is_some() || part.centreless;
    let paths = ["part.heat_treatment", "part.grind_allowance"];
    form.group(ui, "group-after-turning", &paths, is_used, |ui, form| {
        after_turning(ui, form, part)
    });
}

fn after_turning(ui: &mut Ui, form: &mut Form, part: &mut TypedPart) {
    let hardened = || HeatTreatment {
        hardness_hrc: Some(NEW_HARDNESS),
        ..HeatTreatment::default()
    };
    if let Some(typed) = form.switch(ui, "stage-HeatTreat", &mut part.heat_treatment, hardened) {
        let (brinell, rockwell) = (&mut typed.hardness, &mut typed.hardness_hrc);
        form.either(ui, (field::FINAL_HARDNESS, brinell, None), rockwell);
        form.either(ui, (field::FINAL_ROCKWELL, rockwell, None), brinell);
        ui.checkbox(
            &mut typed.after_roughing,
            form.text.get("form-after-roughing"),
        );
    }
    form.optional(ui, field::GRIND_ALLOWANCE, &mut part.grind_allowance, None);
    ui.checkbox(&mut part.centreless, form.text.get("form-centreless"));
}
