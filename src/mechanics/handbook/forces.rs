//! Fills the three force laws from the material and the tool, under whatever the user typed.

use super::{Cutter, Group, Material, Origin, ToolClass, embedded};
use crate::mechanics::field;
use crate::mechanics::finding::{Code, Finding};
use crate::mechanics::force::{Coefficients, ForceLaw, TANGENTIAL};
use crate::mechanics::input_error::InputError;
use crate::mechanics::job::Forces;
use crate::mechanics::numeric::interpolate;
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
    laws: [Option<(Origin, Coefficients)>; 3],
    source: String,
}

#[derive(Deserialize)]
struct ExponentRow {
    groups: Vec<Group>,
    class: ToolClass,
    up_to_strength: Option<f64>,
    exponents: [(Origin, f64); 3],
    source: String,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
enum Factor {
    Approach,
    Rake,
    Inclination,
    Radius,
    Wear,
}

#[derive(Deserialize)]
struct FactorRow {
    factor: Factor,
    classes: Vec<ToolClass>,
    at: Vec<f64>,
    values: [(Origin, Vec<f64>); 3],
    source: String,
}

static TABLES: LazyLock<Tables> = LazyLock::new(|| embedded(include_str!("../../../assets/handbook/forces.ron")));

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sourced {
    pub value: f64,
    pub origin: Origin,
    pub source: &'static str,
}

/// One law with the origin of each value, in the order of [`field::LAW`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct SourcedLaw {
    pub values: [Sourced; 10],
    pub typed_k_p: Option<f64>,
}

impl SourcedLaw {
    pub fn factor_product(&self) -> f64 {
        self.values[4..].iter().map(|factor| factor.value).product()
    }

    /// The product of the factors that depend on the tool alone.
    pub fn tool_factor(&self) -> f64 {
        self.factor_product() / self.values[4].value
    }

    pub fn law(&self, scale: f64) -> ForceLaw {
        let [c, x, y, n] = [0, 1, 2, 3].map(|i| self.values[i].value);
        let k_p = scale * self.typed_k_p.unwrap_or_else(|| self.factor_product());
        ForceLaw { coefficients: Coefficients { c, x, y, n }, k_p }
    }

    /// The values that the force rests on: a whole K_p replaces the factors.
    pub fn in_use(&self) -> &[Sourced] {
        &self.values[..if self.typed_k_p.is_some() { 4 } else { 10 }]
    }
}

/// The three laws, and a warning for each tool value in use that lies outside its table.
pub(crate) fn fill(
    material: &Material,
    cutter: &Cutter,
    mut typed: Forces,
) -> Result<([SourcedLaw; 3], Vec<Finding>), InputError> {
    let mut findings: Vec<Finding> = Vec::new();
    let mut fill_one = |component: usize| {
        let typed = &mut *typed.laws_mut()[component];
        let part = field::LAW_PARTS[component];
        let typed_k_p = field::K_P.under(part).check_some(typed.k_p)?;
        let (law, origin, source) = coefficients(material, cutter.grade.class, component);
        let [c, x, y, n] = [law.c, law.x, law.y, law.n].map(|value| (Sourced { value, origin, source }, None));
        let k_m = (material_factor(material, cutter.grade.class, component), None);
        let [k1, k2, k3, k4, k5] = [Factor::Approach, Factor::Rake, Factor::Inclination, Factor::Radius, Factor::Wear]
            .map(|factor| tool_factor(factor, cutter, component));
        let mut values = [c, x, y, n, k_m, k1, k2, k3, k4, k5];
        for (((value, outside), typed), field) in values.iter_mut().zip(typed.values_mut()).zip(field::LAW) {
            if let Some(typed) = field.under(part).check_some(*typed)? {
                *value = Sourced { value: typed, origin: Origin::Typed, source: "" };
            } else if let Some(outside) = outside.filter(|f| typed_k_p.is_none() && !findings.contains(f)) {
                findings.push(outside);
            }
        }
        Ok(SourcedLaw { values: values.map(|value| value.0), typed_k_p })
    };
    let laws = [fill_one(0)?, fill_one(1)?, fill_one(2)?];
    if laws.iter().any(|law| law.values[0].origin == Origin::Estimated) {
        findings.push(Finding::plain(Code::EstimatedForce));
    }
    Ok((laws, findings))
}

fn law_row(group: Group, class: ToolClass) -> &'static LawRow {
    let rows = TABLES.laws.iter().filter(|row| row.group == group);
    rows.min_by_key(|row| row.class != class).expect("every group has a law")
}

fn coefficients(material: &Material, class: ToolClass, component: usize) -> (Coefficients, Origin, &'static str) {
    if let Some(own) = material.laws()[component] {
        return (own, Origin::Own, "");
    }
    let row = law_row(material.group, class);
    if let Some((origin, law)) = row.laws[component] {
        return (law, if row.class == class { origin } else { Origin::Estimated }, &row.source);
    }
    // No fixed share of P_z is safe, so take steel's share, which varies with the depth, feed and speed.
    let listed = |row: &LawRow, component: usize| row.laws[component].expect("the handbook lists this law").1;
    let steel = law_row(Group::Steel, row.class);
    let (own, top, bottom) = (listed(row, TANGENTIAL), listed(steel, component), listed(steel, TANGENTIAL));
    let law = Coefficients {
        c: own.c * top.c / bottom.c,
        x: own.x + top.x - bottom.x,
        y: own.y + top.y - bottom.y,
        n: own.n + top.n - bottom.n,
    };
    (law, Origin::Estimated, &row.source)
}

fn material_factor(material: &Material, class: ToolClass, component: usize) -> Sourced {
    if material.laws()[component].is_some() {
        return Sourced { value: 1.0, origin: Origin::Own, source: "" };
    }
    let row = TABLES.material_exponents.iter().find(|row| {
        row.groups.contains(&material.group)
            && row.class == class
            && row.up_to_strength.is_none_or(|limit| material.strength <= limit)
    });
    let (None, Some(row)) = (material.k_m, row) else {
        let doubtful = material.k_m.is_none() || material.unconfirmed.iter().any(|name| name == "k_m");
        let origin = match (doubtful, material.source.is_empty()) {
            (true, _) => Origin::Unconfirmed,
            (false, true) => Origin::Own,
            (false, false) => Origin::Confirmed,
        };
        return Sourced { value: material.k_m.unwrap_or(1.0), origin, source: &law_row(material.group, class).source };
    };
    let ratio = match material.group {
        Group::GreyIron => material.hardness / 190.0,
        Group::MalleableIron => material.hardness / 150.0,
        _ => material.strength / 750.0,
    };
    let (origin, exponent) = row.exponents[component];
    Sourced { value: ratio.powf(exponent), origin, source: &row.source }
}

fn tool_factor(factor: Factor, cutter: &Cutter, component: usize) -> (Sourced, Option<Finding>) {
    let (x, code) = match factor {
        Factor::Approach => (cutter.approach, Code::ApproachOutsideTable),
        Factor::Rake => (cutter.rake, Code::RakeOutsideTable),
        Factor::Inclination => (cutter.inclination, Code::InclinationOutsideTable),
        Factor::Radius => (cutter.nose_radius, Code::RadiusOutsideTable),
        Factor::Wear => (cutter.wear, Code::WearOutsideTable),
    };
    let row = TABLES.factors.iter().find(|row| row.factor == factor && row.classes.contains(&cutter.grade.class));
    let Some(row) = row else {
        return (Sourced { value: 1.0, origin: Origin::Unconfirmed, source: "" }, None);
    };
    let (origin, values) = &row.values[component];
    let points: Vec<_> = row.at.iter().copied().zip(values.iter().copied()).collect();
    let value = interpolate(&points, x);
    let edge = x.clamp(row.at[0], row.at[row.at.len() - 1]);
    // A sharp tool is what the laws were measured with: its factor of 1 is no estimate.
    let origin = if factor == Factor::Wear && x == 0.0 { Origin::Confirmed } else { *origin };
    (Sourced { value, origin, source: &row.source }, (edge != x).then(|| Finding::new(code, x, edge)))
}
