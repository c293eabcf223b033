//! The working of the edge law. It cannot be solved for S or V on paper, so in a loop the working
//! starts from the S and V that were found.

use super::step::Step;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::force::ForceLaw;
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::units::Unit;

pub(super) fn values(system: &MachiningSystem, station: &Station) -> Vec<(&'static str, f64)> {
    let law = system.forces.law();
    let ForceLaw::Edge(edge) = law else {
        return Vec::new();
    };
    let (outline, constants) = (Outline::of(&system.tool), system.forces.edge);
    let chord = outline.chord(station.depth, station.feed);
    let by_wear = ForceLaw::added_by_wear(&law.regime(station.feed, station.speed), station.depth);
    vec![
        ("a", outline.main_reach(station.depth)),
        ("b_z", chord.along),
        ("b", chord.length),
        ("h", chord.thickness),
        ("v", edge.relative_speed(station.speed)),
        ("K_0", system.forces.scale),
        ("K_y", system.forces.edge_radial_factor),
        ("k_c", constants.k_c.value),
        ("m_c", constants.m_c.value),
        ("q", constants.q.value),
        ("γ", system.tool.rake),
        ("e", std::f64::consts::E),
        ("P_0", station.force_z - by_wear.tangential),
        ("P_h", by_wear.radial),
    ]
}

pub(super) fn steps(system: &MachiningSystem, station: &Station) -> Vec<Step> {
    let values = values(system, station);
    let step = |caption, symbol, formula, unit| {
        let known = values.iter().find(|(name, _)| *name == symbol);
        let result = known.map_or(station.force_y, |(_, value)| *value);
        Step {
            caption,
            symbol,
            formula,
            result,
            unit,
        }
    };
    vec![
        step("working-chord-along", "b_z", "<a> + [<S>|2]", Unit::Mm),
        step("working-chord", "b", "√{<t_r>^{2} + <b_z>^{2}}", Unit::Mm),
        step("working-thickness", "h", "[<t_r>·<S>|<b>]", Unit::Mm),
        step(
            "working-cutting-force",
            "P_0",
            "<K_0>·<k_c>·<b>·<h>^{1 − <m_c>}·(1 − [<γ>|100])·<v>^{-0.12}",
            Unit::Newton,
        ),
        step(
            "working-thrust",
            "P_y",
            "<K_y>·<q>·<P_0>·([<h>|0.1])^{-0.25}·<v>^{-0.2}·<e>^{-0.025·<γ>}·[<b_z>|<b>] + <P_h>",
            Unit::Newton,
        ),
    ]
}
