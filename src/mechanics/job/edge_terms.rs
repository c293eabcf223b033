//! The edge law's P_y in the handbook's form, so that the same five figures can change it.

use crate::mechanics::numeric::round_significant;
use crate::mechanics::physics::force::{EdgeLaw, ForceLaw, PowerLaw};
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::edge_tables::EdgeConstants;
use crate::mechanics::shop::force_tables::{SourcedLaw, Term};
use crate::mechanics::shop::insert::Geometry;
use crate::mechanics::shop::material::Material;
use crate::mechanics::shop::tool::Tool;

// The cut on which the two forms agree: mm, mm/rev and m/min. It is fixed, so that the figures
// do not change with the cut.
const DEPTH: f64 = 1.0;
const FEED: f64 = 0.2;
const SPEED: f64 = 100.0;

/// The C_py, K_φ, K_γ, K_λ and K_r with which the handbook's formula gives the edge law's P_y for a
/// sharp tool. They are rounded as they are shown, so that typing the shown one changes nothing.
pub(super) fn main_terms(material: &Material, edge: &EdgeConstants, tool: &Tool) -> [f64; 5] {
    let force = |tool: &Tool| {
        let law = ForceLaw::Edge(EdgeLaw::new(edge, tool, 1.0));
        law.forces_at(DEPTH, FEED, SPEED).radial
    };
    let usual = Geometry::of_the_handbook(tool.grade.class);
    // From the handbook's tool to this one, a figure at a time.
    let mut changed = Tool {
        approach: usual.approach,
        rake: usual.rake,
        nose_radius: usual.nose_radius,
        wear: 0.0,
        ..*tool
    };
    let with_usual_tool = force(&changed);
    changed.approach = tool.approach;
    let with_approach = force(&changed);
    changed.rake = tool.rake;
    let with_rake = force(&changed);
    changed.nose_radius = tool.nose_radius;
    let with_nose = force(&changed);

    let listed = SourcedLaw::listed(material, tool, Component::Radial);
    let handbook = PowerLaw::new(listed.coefficients(), listed.term(Term::Material).value);
    let c = listed.term(Term::C).value * with_usual_tool / handbook.force(DEPTH, FEED, SPEED);
    // The edge law takes no account of λ.
    let k_lambda = 1.0;
    [
        c,
        with_approach / with_usual_tool,
        with_rake / with_approach,
        k_lambda,
        with_nose / with_rake,
    ]
    .map(|value| round_significant(value, 3))
}
