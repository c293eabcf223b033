//! The handbook's force laws, P = 10·C·t^x·S^y·V^n·K_p, for a material and a tool.

use super::components::{Component, Components};
use super::material::{
    Coefficients, GREY_IRON_HB, Group, MALLEABLE_IRON_HB, Material, STEEL_STRENGTH,
};
use super::origin::Origin;
use super::tool::{Tool, ToolClass};
use crate::mechanics::numeric::interpolate;
use crate::mechanics::stored::embedded;
use serde::Deserialize;
use std::sync::LazyLock;

#[derive(Deserialize)]
struct Tables {
    laws: Vec<LawRow>,
    material_exponents: Vec<ExponentRow>,
    factors: Vec<FactorRow>,
}

#[derive(Deserialize)]
struct LawRow {
    group: Group,
    class: ToolClass,
    laws: Components<Option<(Origin, Coefficients)>>,
    source: String,
}

#[derive(Deserialize)]
struct ExponentRow {
    groups: Vec<Group>,
    class: ToolClass,
    up_to_strength: Option<f64>,
    exponents: Components<(Origin, f64)>,
    source: String,
}

/// What about a tool has a factor of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum ToolFactor {
    Approach,
    Rake,
    Inclination,
    Radius,
    Wear,
}

impl ToolFactor {
    pub const ALL: [Self; 5] = [
        Self::Approach,
        Self::Rake,
        Self::Inclination,
        Self::Radius,
        Self::Wear,
    ];

    fn of(self, tool: &Tool) -> f64 {
        match self {
            Self::Approach => tool.approach,
            Self::Rake => tool.rake,
            Self::Inclination => tool.inclination,
            Self::Radius => tool.nose_radius,
            Self::Wear => tool.wear,
        }
    }

    fn row(self, tool: &Tool) -> Option<&'static FactorRow> {
        TABLES
            .factors
            .iter()
            .find(|row| row.factor == self && row.classes.contains(&tool.grade.class))
    }

    /// Where the tool lies outside the factor's table, whose end value then stands in.
    pub fn outside_table(self, tool: &Tool) -> Option<OutsideTable> {
        let row = self.row(tool)?;
        let value = self.of(tool);
        let end = value.clamp(row.at[0], row.at[row.at.len() - 1]);
        (end != value).then_some(OutsideTable {
            factor: self,
            value,
            end,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct OutsideTable {
    pub factor: ToolFactor,
    pub value: f64,
    pub end: f64,
}

impl OutsideTable {
    /// Within a fifth of the table's end, as the usual 93° and 95° holders are.
    pub fn is_slight(self) -> bool {
        (self.value - self.end).abs() <= 0.2 * self.end.abs() + 1e-9
    }
}

/// One figure of a law.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    C,
    X,
    Y,
    N,
    Material,
    Tool(ToolFactor),
}

impl Term {
    pub const COEFFICIENTS: [Self; 4] = [Self::C, Self::X, Self::Y, Self::N];

    /// C_py, K_φ, K_γ, K_λ and K_r: the figures of P_y that the first screen shows.
    pub const MAIN: [Self; 5] = [
        Self::C,
        Self::Tool(ToolFactor::Approach),
        Self::Tool(ToolFactor::Rake),
        Self::Tool(ToolFactor::Inclination),
        Self::Tool(ToolFactor::Radius),
    ];

    /// The factors whose product is K_p.
    pub fn factors() -> impl Iterator<Item = Self> {
        std::iter::once(Self::Material).chain(ToolFactor::ALL.map(Self::Tool))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        Self::COEFFICIENTS.into_iter().chain(Self::factors())
    }

    pub fn is_factor(self) -> bool {
        !Self::COEFFICIENTS.contains(&self)
    }
}

#[derive(Deserialize)]
struct FactorRow {
    factor: ToolFactor,
    classes: Vec<ToolClass>,
    at: Vec<f64>,
    values: Components<(Origin, Vec<f64>)>,
    source: String,
}

static TABLES: LazyLock<Tables> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/forces.ron")));

/// A figure, and where it comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sourced {
    pub value: f64,
    pub origin: Origin,
    /// The book that gives it; empty if there is none to cite.
    pub source: &'static str,
}

impl Sourced {
    pub fn uncited(value: f64, origin: Origin) -> Self {
        Self {
            value,
            origin,
            source: "",
        }
    }
}

/// One component's law, with the origin of each figure.
#[derive(Clone, Debug)]
pub(crate) struct SourcedLaw {
    terms: Vec<(Term, Sourced)>,
    /// Typed whole, it replaces the factors.
    pub typed_k_p: Option<f64>,
}

impl SourcedLaw {
    /// The law as the handbook lists it.
    pub fn listed(material: &Material, tool: &Tool, component: Component) -> Self {
        let (law, origin, source) = coefficients(material, tool.grade.class, component);
        let from_law = |value| Sourced {
            value,
            origin,
            source,
        };
        let terms = Term::all().map(|term| {
            let sourced = match term {
                Term::C => from_law(law.c),
                Term::X => from_law(law.x),
                Term::Y => from_law(law.y),
                Term::N => from_law(law.n),
                Term::Material => material_factor(material, tool.grade.class, component),
                Term::Tool(factor) => tool_factor(factor, tool, component),
            };
            (term, sourced)
        });
        Self {
            terms: terms.collect(),
            typed_k_p: None,
        }
    }

    pub fn term(&self, wanted: Term) -> Sourced {
        let (_, sourced) = self
            .terms
            .iter()
            .find(|(term, _)| *term == wanted)
            .expect("a law has every term");
        *sourced
    }

    pub fn type_in(&mut self, typed: Term, value: f64) {
        for (term, sourced) in &mut self.terms {
            if *term == typed {
                *sourced = Sourced::uncited(value, Origin::Typed);
            }
        }
    }

    pub fn coefficients(&self) -> Coefficients {
        let [c, x, y, n] = Term::COEFFICIENTS.map(|term| self.term(term).value);
        Coefficients { c, x, y, n }
    }

    pub fn factor_product(&self) -> f64 {
        Term::factors().map(|term| self.term(term).value).product()
    }

    /// The product of the factors that depend on the tool alone.
    pub fn tool_factor(&self) -> f64 {
        self.factor_product() / self.term(Term::Material).value
    }

    pub fn k_p(&self) -> f64 {
        self.typed_k_p.unwrap_or_else(|| self.factor_product())
    }

    /// Without the factor for wear, unless K_p is typed whole.
    pub fn k_p_when_sharp(&self) -> f64 {
        let by_wear = self.term(Term::Tool(ToolFactor::Wear)).value;
        self.typed_k_p
            .unwrap_or_else(|| self.factor_product() / by_wear)
    }

    /// Whether the force rests on the handbook's figure for this term.
    pub fn takes_from_handbook(&self, term: Term) -> bool {
        self.uses(term) && self.term(term).origin != Origin::Typed
    }

    /// The origins of the figures that the force rests on.
    pub fn origins(&self) -> impl Iterator<Item = Origin> {
        self.terms
            .iter()
            .filter(|(term, _)| self.uses(*term))
            .map(|(_, sourced)| sourced.origin)
    }

    fn uses(&self, term: Term) -> bool {
        self.typed_k_p.is_none() || !term.is_factor()
    }
}

/// The group's row for this class of tool, or else its first.
fn law_row(group: Group, class: ToolClass) -> &'static LawRow {
    let rows = TABLES.laws.iter().filter(|row| row.group == group);
    rows.min_by_key(|row| row.class != class)
        .expect("every group has a law")
}

/// The material's own law, or else the listed one, or else an estimate. With its origin and source.
fn coefficients(
    material: &Material,
    class: ToolClass,
    component: Component,
) -> (Coefficients, Origin, &'static str) {
    if let Some(own) = material.laws()[component] {
        return (own, Origin::Own, "");
    }
    let row = law_row(material.group, class);
    if let Some((origin, law)) = row.laws[component] {
        let origin = if row.class == class {
            origin
        } else {
            Origin::Estimated
        };
        return (law, origin, &row.source);
    }
    // No fixed share of P_z is safe, so take steel's share, which varies with the depth, feed and
    // speed.
    let listed = |row: &LawRow, component: Component| {
        row.laws[component].expect("the handbook lists this law").1
    };
    let steel = law_row(Group::Steel, row.class);
    let own_p_z = listed(row, Component::Tangential);
    let of_steel = listed(steel, component);
    let steel_p_z = listed(steel, Component::Tangential);
    let law = Coefficients {
        c: own_p_z.c * of_steel.c / steel_p_z.c,
        x: own_p_z.x + of_steel.x - steel_p_z.x,
        y: own_p_z.y + of_steel.y - steel_p_z.y,
        n: own_p_z.n + of_steel.n - steel_p_z.n,
    };
    (law, Origin::Estimated, &row.source)
}

fn material_factor(material: &Material, class: ToolClass, component: Component) -> Sourced {
    if material.laws()[component].is_some() {
        return Sourced::uncited(1.0, Origin::Own);
    }
    let row = TABLES.material_exponents.iter().find(|row| {
        row.groups.contains(&material.group)
            && row.class == class
            && row
                .up_to_strength
                .is_none_or(|limit| material.strength <= limit)
    });
    // A material's own K_m comes before the formula. With neither, it is 1.
    let (None, Some(row)) = (material.k_m, row) else {
        let doubtful =
            material.k_m.is_none() || material.unconfirmed.iter().any(|name| name == "k_m");
        let origin = match (doubtful, material.source.is_empty()) {
            (true, _) => Origin::Unconfirmed,
            (false, true) => Origin::Own,
            (false, false) => Origin::Confirmed,
        };
        return Sourced {
            value: material.k_m.unwrap_or(1.0),
            origin,
            source: &law_row(material.group, class).source,
        };
    };
    let ratio = match material.group {
        Group::GreyIron => material.hardness / GREY_IRON_HB,
        Group::MalleableIron => material.hardness / MALLEABLE_IRON_HB,
        _ => material.strength / STEEL_STRENGTH,
    };
    let (origin, exponent) = row.exponents[component];
    Sourced {
        value: ratio.powf(exponent),
        origin,
        source: &row.source,
    }
}

fn tool_factor(factor: ToolFactor, tool: &Tool, component: Component) -> Sourced {
    let Some(row) = factor.row(tool) else {
        return Sourced::uncited(1.0, Origin::Unconfirmed);
    };
    let (origin, values) = &row.values[component];
    let points: Vec<_> = row.at.iter().copied().zip(values.iter().copied()).collect();
    // A sharp tool is what the laws were measured with: its factor of 1 is no estimate.
    let sharp = factor == ToolFactor::Wear && tool.wear == 0.0;
    Sourced {
        value: interpolate(&points, factor.of(tool)),
        origin: if sharp { Origin::Confirmed } else { *origin },
        source: &row.source,
    }
}
