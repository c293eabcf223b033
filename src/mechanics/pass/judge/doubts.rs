//! What the inputs alone give cause to doubt, and what could not be checked.

use crate::mechanics::job::forces::{ForceFigures, RadialForces};
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::typed::Law;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::pass::run::Run;
use crate::mechanics::shop::force_tables::{SourcedLaw, Term, ToolFactor};
use crate::mechanics::shop::origin::Origin;

/// The laws disagree when one's P_y is this many times the other's.
const DISAGREEMENT: f64 = 1.5;

pub(super) fn findings(system: &MachiningSystem) -> Vec<Finding> {
    let MachiningSystem { metal, lathe, .. } = system;
    let mut kinds = of_the_force(system);
    if !(0.5..=2.0).contains(&(metal.modulus / metal.material.modulus)) {
        kinds.push(Kind::UnusualModulus {
            typed: metal.modulus,
            listed: metal.material.modulus,
        });
    }
    kinds.extend(metal.taken_as.map(|material| Kind::TakenAs { material }));
    if system.life().is_none() {
        kinds.push(Kind::NoLifeLaw);
        kinds.extend(system.tool.grade.is_brittle.then_some(Kind::UnsuitedGrade));
    }
    if lathe.torque.is_none() {
        kinds.push(Kind::TorqueUnknown);
    }
    if lathe.feed_force.is_none() {
        kinds.push(Kind::FeedForceUnknown);
    }
    let of_law = origins(&system.forces)
        .into_iter()
        .filter(|origin| *origin >= Origin::Unconfirmed);
    let of_lathe = ["compliance", "feed"]
        .into_iter()
        .filter(|name| lathe.is_unconfirmed(name));
    let count = of_law.count() + of_lathe.count() + usize::from(metal.material.is_unconfirmed());
    if count > 0 {
        kinds.push(Kind::Unconfirmed { count });
    }
    kinds.into_iter().map(Kind::overall).collect()
}

/// Of each figure that the forces rest on.
fn origins(forces: &ForceFigures) -> Vec<Origin> {
    match forces.chosen {
        Law::Handbook => forces
            .handbook
            .iter()
            .flat_map(SourcedLaw::origins)
            .collect(),
        Law::Edge => vec![
            forces.edge.k_c.origin,
            forces.edge.m_c.origin,
            forces.edge.q.origin,
        ],
    }
}

fn of_the_force(system: &MachiningSystem) -> Vec<Kind> {
    let forces = &system.forces;
    let reads_the_table = |factor: &ToolFactor| match forces.chosen {
        Law::Handbook => forces
            .handbook
            .iter()
            .any(|law| law.takes_from_handbook(Term::Tool(*factor))),
        // Both laws have their wear from the same measurements.
        Law::Edge => *factor == ToolFactor::Wear,
    };
    let outside = ToolFactor::ALL
        .into_iter()
        .filter(reads_the_table)
        .filter_map(|factor| factor.outside_table(&system.tool));
    let mut kinds: Vec<Kind> = outside
        .map(|outside| Kind::OutsideTable { outside })
        .collect();
    let is_estimated = match forces.chosen {
        Law::Handbook => forces
            .handbook
            .iter()
            .any(|law| law.term(Term::C).origin == Origin::Estimated),
        Law::Edge => forces.edge.q.origin == Origin::Estimated,
    };
    if is_estimated {
        kinds.push(Kind::EstimatedForce);
    }
    kinds
}

/// Where the shaft gives most.
pub(super) fn laws_disagree(run: &Run) -> Option<Finding> {
    let RadialForces { edge, handbook } = run.radial_by_each_law();
    let differ = edge > DISAGREEMENT * handbook || handbook > DISAGREEMENT * edge;
    let uses_the_smaller = match run.pass.system.forces.chosen {
        Law::Edge => edge < handbook,
        Law::Handbook => handbook < edge,
    };
    differ.then(|| {
        Kind::LawsDisagree {
            edge,
            handbook,
            uses_the_smaller,
        }
        .overall()
    })
}
