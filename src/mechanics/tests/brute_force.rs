//! Geared zones against every way of giving each cell a setting.

use proptest::option;
use proptest::prelude::{any, prop_assert, proptest};
use proptest::sample::select;

use super::*;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::job::typed::{Law, Machine, TypedGoal};
use crate::mechanics::numeric::{extent, spaced};
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::shop::lathe::Drive;

#[derive(Clone, Copy)]
struct Setting {
    feed: f64,
    rpm: f64,
}

/// From one station to the next.
struct Cell {
    section: usize,
    length: f64,
    /// For each force and each setting, the least and the greatest error at 201 places.
    errors: Vec<Vec<(f64, f64)>>,
}

fn cells(turning: &Turning, settings: &[Setting], forces: &[f64]) -> Vec<Cell> {
    let Turning {
        system,
        allowance,
        cut,
        ..
    } = turning;
    let mut cells = Vec::new();
    for section in allowance.cut_sections() {
        let stations: Vec<f64> = allowance.stock.stations(section, cut.step).collect();
        for &[from, to] in stations.array_windows() {
            let at_force = |times: &f64| {
                let cutting = system.with_force(*times).cutting(allowance);
                let errors = |setting: &Setting| {
                    let regime = cutting.regime(
                        setting.feed,
                        speed_of(setting.rpm, allowance.stock[section].diameter),
                    );
                    extent(spaced(from, to, 200).map(|z| {
                        cutting
                            .cut(&cutting.place(section, z), &regime, 0.0)
                            .diameter_error
                    }))
                };
                settings.iter().map(errors).collect()
            };
            cells.push(Cell {
                section,
                length: from - to,
                errors: forces.iter().map(at_force).collect(),
            });
        }
    }
    cells
}

/// Tries every choice of settings. A choice is a number with one digit for each cell, in the base of
/// the number of settings.
fn least_time(turning: &Turning, settings: &[Setting], forces: &[f64], width: f64) -> Option<f64> {
    let cells = cells(turning, settings, forces);
    let time = |code: usize| {
        let chosen: Vec<usize> = (0..cells.len() as u32)
            .map(|i| code / settings.len().pow(i) % settings.len())
            .collect();
        let changes = chosen.array_windows().filter(|[a, b]| a != b).count();
        let holds = |section: usize, force: usize| {
            let own = cells
                .iter()
                .zip(&chosen)
                .filter(|(cell, _)| cell.section == section);
            let (least, greatest) = extent(
                own.flat_map(|(cell, &setting)| <[f64; 2]>::from(cell.errors[force][setting])),
            );
            greatest - least <= width
        };
        let mut sections = turning.allowance.cut_sections();
        if changes >= turning.goal.max_zones
            || !sections.all(|section| (0..forces.len()).all(|force| holds(section, force)))
        {
            return None;
        }
        let minutes = cells
            .iter()
            .zip(&chosen)
            .map(|(cell, &i)| cell.length / (settings[i].feed * settings[i].rpm));
        Some(minutes.sum::<f64>() + changes as f64 * turning.goal.change_time)
    };
    (0..settings.len().pow(cells.len() as u32))
        .filter_map(time)
        .reduce(f64::min)
}

/// The published shaft at another size, perhaps with a step, on a lathe with four settings.
fn shaft(
    length: f64,
    diameter: f64,
    split: Option<f64>,
    scheme: &str,
    two_speeds: bool,
) -> (Job, Vec<Setting>) {
    let sections = match split {
        Some(at) => format!(
            "(length: {}, diameter: {}), (length: {}, diameter: {diameter})",
            at * length,
            diameter + 4.0,
            (1.0 - at) * length
        ),
        None => format!("(length: {length}, diameter: {diameter})"),
    };
    let step = format!("rpm: 400, step: {}", length / 6.0);
    let mut job = job(
        PAPER,
        &[
            ("(length: 400, diameter: 40)", &sections),
            ("speed: 50.27, step: 20", &step),
            ("Centres", scheme),
        ],
    );
    let (feeds, speeds) = if two_speeds {
        (vec![0.08, 0.2], vec![315.0, 500.0])
    } else {
        (vec![0.05, 0.08, 0.13, 0.2], vec![400.0])
    };
    let settings = feeds
        .iter()
        .flat_map(|&feed| speeds.iter().map(move |&rpm| Setting { feed, rpm }))
        .collect();
    let mut lathe = Turning::new(&job).unwrap().system.lathe;
    (lathe.feed, lathe.spindle) = (Drive::Steps(feeds), Drive::Steps(speeds));
    job.machine = Some(Machine::named("16K20", Some(lathe)));
    (job, settings)
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A taper that works against the deflection lets the low force decide.
    #[test]
    fn zones_take_the_least_time(
        (length, diameter, split) in (300.0..500.0, 30.0..45.0, option::of(0.2..0.8)),
        scheme in select(vec!["Centres", "ChuckAndCentre"]),
        (zones, change_time, share) in (1..5u8, 0.0..0.4, 0.3..1.0),
        (two_speeds, in_reserve) in any::<(bool, bool)>(),
        taper in option::of(-40.0..10.0),
        law in select(vec![Law::Handbook, Law::Edge]),
    ) {
        let (mut job, settings) = shaft(length, diameter, split, scheme, two_speeds);
        job.forces.law = Some(law);
        job.machine.as_mut().unwrap().taper = taper;
        let forces = if in_reserve { vec![1.5, 1.0, 1.0 / 1.5] } else { vec![1.0] };
        let width = share * forces[0] * analyse(&job).undialled.form_error();
        job.goal = job.goal.map(|goal| TypedGoal {
            form_tolerance: Some(width),
            max_zones: Some(zones.into()),
            change_time: Some(change_time),
            force_reserve: Some(if in_reserve { 50.0 } else { 0.0 }),
            ..goal
        });
        let found = plan(&job).plan(Some(Strategy::Zones)).ok().map(|plan| plan.time);
        let best = least_time(&Turning::new(&job).unwrap(), &settings, &forces, width);
        let agree = found.zip(best).is_none_or(|(a, b)| (a - b).abs() < 1e-6);
        prop_assert!(agree && found.is_some() == best.is_some(), "{found:?} {best:?}");
    }
}
