//! Whether the lathe, the tool and the shaft stand the cut, and the turner can keep up with it.

use super::worst::Worst;
use crate::mechanics::job::goal::Goal;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::limits::{Limits, Load};
use crate::mechanics::pass::moves::Move;
use crate::mechanics::pass::run::Run;
use crate::mechanics::pass::simulation::Pass;

pub(super) fn findings(run: &Run, limits: &Limits, goal: &Goal) -> Vec<Finding> {
    let shaft_limits = run.pass.shaft_limits();
    let mut worst = Worst::default();
    let mut edges_worn = 0.0;
    for (motion, stations) in run.by_move() {
        let setting = limits.setting_of(motion, stations);
        for breach in limits.broken_by_setting(&setting) {
            worst.add(breach, motion.from, motion.to);
        }
        for station in stations {
            let bearing = shaft_limits.at(motion.section, station.z);
            let mut found = |breach| worst.add(breach, station.z, station.z);
            limits.broken_by_load(&setting, &bearing, &Load::at(station), &mut found);
            if let Some(breach) = limits.chatter(setting.dynamics.margin(&bearing.troughs)) {
                found(breach);
            }
        }
        edges_worn += setting.life.map_or(0.0, |life| motion.minutes() / life);
    }
    let mut findings = worst.findings();
    if edges_worn > 1.0 {
        // A short life goes without saying then, unless the goal demands a longer one.
        findings.retain(|finding| {
            !matches!(
                finding.kind,
                Kind::ToolLife {
                    demanded: false,
                    ..
                }
            )
        });
        let minutes = run.cutting_time();
        findings.push(
            Kind::EdgeWearsOut {
                life: minutes / edges_worn,
                minutes,
            }
            .overall(),
        );
    }
    findings.extend(changes_by_hand(run, goal));
    findings
}

/// A new rpm for a new diameter is not counted.
fn changes_by_hand(run: &Run, goal: &Goal) -> Option<Finding> {
    let lathe = &run.pass.system.lathe;
    let is_change = |[before, after]: &&[Move; 2]| {
        let of_feed = before.feed != after.feed && lathe.is_set_by_hand(&lathe.feed);
        let of_speed = before.rpm != after.rpm
            && before.section == after.section
            && lathe.is_set_by_hand(&lathe.spindle);
        of_feed || of_speed
    };
    let (changes, allowed) = (
        run.moves.array_windows().filter(is_change).count(),
        goal.max_zones - 1,
    );
    (changes > allowed).then(|| Kind::GearChanges { changes, allowed }.overall())
}

/// Where the tool takes less than the lathe, its own limit says all.
pub(super) fn too_deep_for_the_lathe(pass: &Pass) -> Option<Finding> {
    let (depth, system) = (pass.allowance().deepest(), &pass.system);
    let greatest = system.deepest_for_the_lathe();
    (depth > greatest + 1e-6 && greatest < system.tool.max_depth)
        .then(|| Kind::LightLathe { depth, greatest }.overall())
}
