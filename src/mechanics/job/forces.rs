//! The figures of both force laws for a job, and which of them it uses.

use super::edge_terms::main_terms;
use super::field;
use super::input_error::InputError;
use super::typed::{Law, TypedForces, TypedRatios};
use crate::mechanics::physics::force::{EdgeLaw, ForceLaw, HandbookLaw, PowerLaw};
use crate::mechanics::shop::components::Components;
use crate::mechanics::shop::edge_tables::EdgeConstants;
use crate::mechanics::shop::force_tables::{Sourced, SourcedLaw, Term};
use crate::mechanics::shop::material::Material;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::shop::tool::Tool;
use crate::mechanics::stored::is_default;

#[derive(Clone, Debug)]
pub(crate) struct ForceFigures {
    pub chosen: Law,
    pub handbook: Components<SourcedLaw>,
    pub edge: EdgeConstants,
    /// Multiplies all three forces of the chosen law.
    pub scale: f64,
    /// K_y: what the typed C_py and factors multiply the edge law's P_y by.
    pub edge_radial_factor: f64,
    /// Whether the user has typed or fitted any of the handbook law's figures for P_y.
    has_own_radial: bool,
    tool: Tool,
}

/// P_y of one cut.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct RadialForces {
    pub edge: f64,
    pub handbook: f64,
}

impl ForceFigures {
    /// The listed figures, under whatever the user typed.
    pub fn new(
        material: &Material,
        tool: &Tool,
        mut typed: TypedForces,
    ) -> Result<Self, InputError> {
        let handbook = Components::try_from_fn(|component| {
            let part = field::LAW_PARTS[component];
            let typed = typed.law_mut(component);
            let mut law = SourcedLaw::listed(material, tool, component);
            law.typed_k_p = field::K_P.under(part).check_some(typed.k_p)?;
            for term in Term::all() {
                if let Some(value) = *typed.term_mut(term) {
                    law.type_in(term, field::of_term(term).under(part).check(value)?);
                }
            }
            Ok(law)
        })?;

        let mut edge = EdgeConstants::listed(material);
        for (field, typed, figure) in [
            (field::EDGE_K_C, typed.edge.k_c, &mut edge.k_c),
            (field::EDGE_M_C, typed.edge.m_c, &mut edge.m_c),
            (field::EDGE_Q, typed.edge.q, &mut edge.q),
        ] {
            if let Some(value) = field.check_some(typed)? {
                *figure = Sourced::uncited(value, Origin::Typed);
            }
        }

        let chosen = typed.law_for(Some(material));
        Ok(Self {
            chosen,
            handbook,
            edge,
            scale: field::FORCE_SCALE.check_or(typed.scale, 1.0)?,
            edge_radial_factor: match chosen {
                Law::Edge => product_of(typed.edge.ratios)?,
                Law::Handbook => 1.0,
            },
            has_own_radial: !is_default(&typed.radial) || material.laws().radial.is_some(),
            tool: *tool,
        })
    }

    /// The edge law's own C_py, K_φ, K_γ, K_λ and K_r.
    pub fn main_terms_of_edge(&self, material: &Material) -> [f64; 5] {
        main_terms(material, &self.edge, &self.tool)
    }

    pub fn law(&self) -> ForceLaw {
        self.law_of(self.chosen)
    }

    fn law_of(&self, law: Law) -> ForceLaw {
        // The scale was measured against the chosen law, and says nothing of the other.
        let scale = if law == self.chosen { self.scale } else { 1.0 };
        match law {
            Law::Handbook => self.handbook_law(|law| scale * law.k_p()),
            Law::Edge => self.edge_law(&self.tool, scale),
        }
    }

    pub fn radial_by_each_law(&self, depth: f64, feed: f64, speed: f64) -> RadialForces {
        let by = |law: Law| self.law_of(law).forces_at(depth, feed, speed).radial;
        RadialForces {
            edge: by(Law::Edge),
            handbook: by(Law::Handbook),
        }
    }

    /// With a new edge, as wear does not stiffen a cut. The handbook's own figures leave the nose
    /// out, which carries a light cut, so the edge law is kept beside them.
    pub fn laws_for_chatter(&self) -> Vec<ForceLaw> {
        let sharp = Tool {
            wear: 0.0,
            ..self.tool
        };
        let edge = |scale| self.edge_law(&sharp, scale);
        let handbook = || self.handbook_law(|law| self.scale * law.k_p_when_sharp());
        match self.chosen {
            Law::Edge => vec![edge(self.scale)],
            Law::Handbook if self.has_own_radial => vec![handbook()],
            Law::Handbook => vec![handbook(), edge(self.scale.min(1.0))],
        }
    }

    fn edge_law(&self, tool: &Tool, scale: f64) -> ForceLaw {
        let law = EdgeLaw::new(&self.edge, tool, scale);
        ForceLaw::Edge(law.with_radial_factor(self.edge_radial_factor))
    }

    fn handbook_law(&self, k_p: impl Fn(&SourcedLaw) -> f64) -> ForceLaw {
        ForceLaw::Handbook(HandbookLaw(
            self.handbook
                .map(|law| PowerLaw::new(law.coefficients(), k_p(law))),
        ))
    }
}

fn product_of(mut ratios: TypedRatios) -> Result<f64, InputError> {
    let mut product = 1.0;
    for (term, ratio) in Term::MAIN.into_iter().zip(ratios.each_mut()) {
        let field = field::EDGE_RATIO.named(field::of_term(term).name);
        product *= field.check_or(*ratio, 1.0)?;
    }
    Ok(product)
}
