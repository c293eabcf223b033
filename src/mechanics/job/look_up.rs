//! The material and the lathe that a job names: built in, or the user's own, whose figures are
//! checked.

use super::field::{self, Field};
use super::input_error::{InputError, Problem, at_most, refuse_if};
use super::typed::{Machine, Shaft};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::everyday_names::{by_everyday_name, nearest_materials};
use crate::mechanics::shop::hardness::brinell_of;
use crate::mechanics::shop::lathe::{Compliance, Drive, LATHES, Lathe};
use crate::mechanics::shop::material::{Coefficients, Group, MATERIALS, Material};
use crate::mechanics::shop::names::{Named, same_name};

/// Of a copper or an aluminium alloy, HB.
const HARDEST_SOFT_METAL: f64 = 300.0;
const MAX_SPINDLE_RANGES: usize = 10;
/// In any one list of a lathe: its speeds, its feeds or its bed lengths.
const MAX_LISTED: usize = 100;

/// The entry of the handbook with this name. `path` is where the name was typed.
pub(crate) fn built_in<T: Named>(
    all: &'static [T],
    name: &str,
    path: &str,
) -> Result<&'static T, InputError> {
    all.iter()
        .find(|entry| entry.is_called(name))
        .ok_or_else(|| {
            let known = all.iter().map(|entry| entry.name().into()).collect();
            InputError::new(
                path,
                Problem::UnknownName {
                    name: name.into(),
                    known,
                },
            )
        })
}

pub(crate) fn built_in_material(name: &str) -> Result<&'static Material, InputError> {
    let listed = MATERIALS.iter().find(|material| material.is_called(name));
    listed.or_else(|| by_everyday_name(name)).ok_or_else(|| {
        let problem = Problem::UnknownMaterial {
            name: name.into(),
            nearest: nearest_materials(name),
        };
        InputError::new("shaft.material", problem)
    })
}

pub(crate) fn built_in_lathe(name: &str) -> Result<&'static Lathe, InputError> {
    built_in(&LATHES, name, "machine.name")
}

pub(crate) fn material_of(shaft: &Shaft) -> Result<&Material, InputError> {
    let Some(own) = &shaft.own_material else {
        return built_in_material(&shaft.material);
    };
    check_copy_name("shaft.material", &shaft.material, &own.name)?;
    check_material(own)?;
    Ok(own)
}

/// With the hardness that the job types.
pub(crate) fn material_of_bar(shaft: &Shaft) -> Result<Material, InputError> {
    let listed = material_of(shaft)?;
    let is_soft = matches!(listed.group, Group::Copper | Group::Aluminium);
    let hardness = match (shaft.hardness, shaft.hardness_hrc) {
        (None, None) => return Ok(listed.clone()),
        (None, Some(_)) if is_soft => {
            return Err(InputError::in_field(
                field::ROCKWELL,
                Problem::TooSoftForRockwell,
            ));
        }
        (Some(brinell), None) if is_soft => field::BAR_HARDNESS
            .within(0.0, HARDEST_SOFT_METAL)
            .check(brinell)?,
        (Some(brinell), None) => field::BAR_HARDNESS.check(brinell)?,
        (None, Some(rockwell)) => brinell_of(field::ROCKWELL.check(rockwell)?),
        (Some(_), Some(_)) => {
            return Err(InputError::in_field(
                field::ROCKWELL,
                Problem::Conflicts("hardness"),
            ));
        }
    };
    Ok(listed.with_hardness(hardness))
}

pub(crate) fn lathe_of(machine: &Machine) -> Result<&Lathe, InputError> {
    let Some(own) = &machine.own_lathe else {
        return built_in_lathe(&machine.name);
    };
    check_copy_name("machine.name", &machine.name, &own.name)?;
    check_lathe(own)?;
    Ok(own)
}

/// A job that carries a copy of a material or a lathe must call it by the copy's name.
fn check_copy_name(path: &str, name: &str, copy: &str) -> Result<(), InputError> {
    refuse_if(
        !same_name(name, copy),
        path,
        Problem::UnknownName {
            name: name.into(),
            known: vec![copy.into()],
        },
    )
}

pub(crate) fn check_coefficients(law: &Coefficients, part: &'static str) -> Result<(), InputError> {
    for (field, value) in field::COEFFICIENTS
        .into_iter()
        .zip([law.c, law.x, law.y, law.n])
    {
        field.under(part).check(value)?;
    }
    Ok(())
}

pub(crate) fn check_material(material: &Material) -> Result<(), InputError> {
    const PART: &str = "shaft.own_material";
    field::MODULUS.under(PART).check(material.modulus)?;
    field::DENSITY.under(PART).check(material.density)?;
    field::STRENGTH.check(material.strength)?;
    field::HARDNESS.check(material.hardness)?;
    field::K_M.under(PART).check_some(material.k_m)?;
    field::EDGE_K_C.under(PART).check_some(material.k_c)?;
    field::MACHINABILITY.check_some(material.machinability)?;
    for component in Component::ALL {
        if let Some(law) = material.laws()[component] {
            check_coefficients(&law, field::OWN_LAW_PARTS[component])?;
        }
    }
    if let Some(fitted) = material.fitted_range {
        for (field, range) in [
            (field::DEPTH, fitted.depth),
            (field::FEED, fitted.feed),
            (field::SPEED, fitted.speed),
        ] {
            let field = field.under("shaft.own_material.fitted_range");
            field.check(range.min)?;
            field.within(range.min, f64::INFINITY).check(range.max)?;
        }
    }
    Ok(())
}

pub(crate) fn check_lathe(lathe: &Lathe) -> Result<(), InputError> {
    const PART: &str = "machine.own_lathe";
    const RANGES: &str = "machine.own_lathe.spindle_ranges";
    field::SWING.check(lathe.swing)?;
    check_rising(&lathe.centres, field::CENTRES)?;
    check_drive(&lathe.spindle, field::RPM.under(PART).named("spindle"))?;
    check_drive(&lathe.feed, field::FEED.under(PART))?;
    field::POWER.check(lathe.power)?;
    field::SPINDLE_BORE.check_some(lathe.spindle_bore)?;
    field::TOOL_POSITIONS.check_some(lathe.tool_positions)?;
    field::TRAVEL.check_some(lathe.travel)?;
    field::CHUCK_MASS.check_some(lathe.chuck_mass)?;
    if !lathe.centres_mass.is_empty() {
        check_rising(&lathe.centres_mass, field::CENTRES_MASS)?;
    }
    field::CROSS_FEED_RATIO.check_some(lathe.cross_feed_ratio)?;
    for (field, range) in [
        (field::STEADY_RANGE, lathe.steady_rest),
        (field::FOLLOWER_RANGE, lathe.follower_rest),
    ] {
        if let Some(range) = range {
            check_rising(&[range.min, range.max], field)?;
        }
    }
    field::EFFICIENCY.check(lathe.efficiency)?;
    field::TORQUE.check_some(lathe.torque)?;
    field::FEED_FORCE.check_some(lathe.feed_force)?;
    field::TAPER.under(PART).check(lathe.taper)?;
    if let Some(rate) = lathe.feed_rate {
        check_rising(&[rate.min, rate.max], field::FEED_RATE)?;
    }
    at_most(lathe.spindle_ranges.len(), MAX_SPINDLE_RANGES, RANGES)?;
    let (slowest, fastest) = lathe.spindle.range();
    for range in &lathe.spindle_ranges {
        refuse_if(
            !lathe.spindle.is_stepless(),
            RANGES,
            Problem::Conflicts("spindle: Steps"),
        )?;
        check_rising(
            &[range.min, range.max],
            field::RPM
                .under(PART)
                .named("spindle_ranges")
                .within(slowest, fastest),
        )?;
    }
    let Compliance {
        headstock,
        tailstock,
        carriage,
        chuck_tilt,
    } = lathe.compliance;
    for (field, value) in field::COMPLIANCES
        .into_iter()
        .zip([headstock, tailstock, carriage, chuck_tilt])
    {
        field.under("machine.own_lathe.compliance").check(value)?;
    }
    Ok(())
}

fn check_drive(drive: &Drive, field: Field) -> Result<(), InputError> {
    match drive {
        Drive::Steps(steps) => check_rising(steps, field),
        Drive::Stepless { min, max } => check_rising(&[*min, *max], field),
    }
}

fn check_rising(values: &[f64], field: Field) -> Result<(), InputError> {
    at_most(values.len(), MAX_LISTED, &field.path())?;
    for value in values {
        field.check(*value)?;
    }
    refuse_if(
        values.is_empty() || !values.is_sorted_by(|a, b| a < b),
        &field.path(),
        Problem::NotRising,
    )
}
