//! What the inputs alone give cause to doubt, and what could not be checked.

use crate::mechanics::job::setup::Setup;
use crate::mechanics::pass::finding::{Finding, Kind};
use crate::mechanics::shop::force_tables::{SourcedLaw, Term, ToolFactor};
use crate::mechanics::shop::origin::Origin;

pub(super) fn findings(setup: &Setup) -> Vec<Finding> {
    let Setup {
        metal,
        lathe,
        tool,
        forces,
        ..
    } = setup;
    let mut kinds = Vec::new();
    for factor in ToolFactor::ALL {
        if forces
            .laws
            .iter()
            .any(|law| law.takes_from_handbook(Term::Tool(factor)))
        {
            kinds.extend(
                factor
                    .outside_table(tool)
                    .map(|outside| Kind::OutsideTable { outside }),
            );
        }
    }
    if forces
        .laws
        .iter()
        .any(|law| law.term(Term::C).origin == Origin::Estimated)
    {
        kinds.push(Kind::EstimatedForce);
    }
    if !(0.5..=2.0).contains(&(metal.modulus / metal.material.modulus)) {
        kinds.push(Kind::UnusualModulus {
            typed: metal.modulus,
            listed: metal.material.modulus,
        });
    }
    if setup.life().is_none() {
        kinds.push(Kind::NoLifeLaw);
    }
    if lathe.torque.is_none() {
        kinds.push(Kind::TorqueUnknown);
    }
    if lathe.feed_force.is_none() {
        kinds.push(Kind::FeedForceUnknown);
    }
    let of_laws = forces
        .laws
        .iter()
        .flat_map(SourcedLaw::origins)
        .filter(|origin| *origin >= Origin::Unconfirmed);
    let of_lathe = ["compliance", "feed"]
        .into_iter()
        .filter(|name| lathe.is_unconfirmed(name));
    let count = of_laws.count() + of_lathe.count();
    if count > 0 {
        kinds.push(Kind::Unconfirmed { count });
    }
    kinds.into_iter().map(Kind::overall).collect()
}
