//! What a calculation started from.

use super::labels::{symbol_headers, units_of};
use crate::figures::table::Cell::{self, Fixed, Number};
use crate::figures::table::Table;
use crate::mechanics::job::field;
use crate::mechanics::job::forces::ForceFigures;
use crate::mechanics::job::turning::{Spindle, Target, Turning};
use crate::mechanics::job::typed::Law;
use crate::mechanics::shop::components::Component;
use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::shop::origin::Origin;
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) fn sections(turning: &Turning, text: Text) -> Table {
    let columns = [
        ("№", Unit::None),
        ("l", Unit::Mm),
        ("d", Unit::Mm),
        ("d_0", Unit::Mm),
        ("t", Unit::Mm),
        ("D", Unit::Mm),
    ];
    let allowance = &turning.allowance;
    let mut rows = Vec::new();
    for (section, stock) in allowance.stock.iter().enumerate() {
        rows.push(vec![
            Number((section + 1) as f64),
            Number(stock.length()),
            Number(stock.diameter),
            Number(stock.bore),
            Number(allowance.depth(section)),
            Fixed(allowance.turned[section].diameter, 3),
        ]);
    }
    Table::new(
        text.get("table-sections"),
        symbol_headers(text, &columns),
        rows,
    )
    .in_units(units_of(&columns), text)
}

pub(crate) fn inputs(turning: &Turning, text: Text) -> Table {
    let Turning { system, cut, .. } = turning;
    let tool = &system.tool;
    let compliance = &system.lathe.compliance;
    let mut rows = vec![
        (field::MODULUS, system.metal.modulus),
        (field::DENSITY, system.metal.density),
        (field::FEED, cut.feed),
        match cut.spindle {
            Spindle::Speed(speed) => (field::SPEED, speed),
            Spindle::Rpm(rpm) => (field::RPM, rpm),
        },
        (field::STEP, cut.step),
        (field::APPROACH, tool.approach),
        (field::TRAILING, tool.trailing),
        (field::RAKE, tool.rake),
        (field::INCLINATION, tool.inclination),
        (field::NOSE_RADIUS, tool.nose_radius),
        (field::WEAR, tool.wear),
        (field::TOOL_MAX_DEPTH, tool.max_depth),
        (field::TOOL_MAX_FEED, tool.max_feed),
        (field::FORCE_SCALE, system.forces.scale),
        (field::HEADSTOCK, compliance.headstock),
        (field::TAILSTOCK, compliance.tailstock),
        (field::CARRIAGE, compliance.carriage),
        (field::CHUCK_TILT, compliance.chuck_tilt),
        (field::TAPER, system.lathe.taper),
    ];
    for rest in &system.holding.steady_rests {
        rows.push((field::REST_Z, rest.z));
        rows.push((field::REST_COMPLIANCE, rest.compliance));
    }
    if let Some(rest) = &system.holding.follower_rest {
        rows.push((field::FOLLOWER_OFFSET, rest.offset));
        rows.push((field::REST_COMPLIANCE, rest.compliance));
    }
    match cut.target {
        Target::Smallest => {}
        Target::Deflection(deflection) => rows.push((field::TARGET, deflection)),
        Target::StartForce(force) => rows.push((field::START_FORCE, force)),
    }

    let mut figures = Vec::new();
    for (field, value) in rows {
        let name = format!("{} {}", text.label(&field), field.symbol);
        figures.push((name, value, field.unit));
    }
    Table::of_figures("table-inputs", figures, text)
}

pub(crate) fn force_laws(turning: &Turning, text: Text) -> Table {
    match turning.system.forces.chosen {
        Law::Edge => edge_law(&turning.system.forces, text),
        Law::Handbook => handbook_law(turning, text),
    }
}

fn edge_law(forces: &ForceFigures, text: Text) -> Table {
    let constants = &forces.edge;
    let figures = [
        (field::EDGE_K_C, constants.k_c),
        (field::EDGE_M_C, constants.m_c),
        (field::EDGE_Q, constants.q),
    ];
    let rows = figures.map(|(field, figure)| {
        let name = format!("{} {}", text.label(&field), field.symbol);
        vec![
            Cell::Text(text.heading(&name, field.unit)),
            Number(figure.value),
            Cell::Text(text.variant("origin", figure.origin)),
        ]
    });
    let mut rows = Vec::from(rows);
    if forces.edge_radial_factor != 1.0 {
        rows.push(vec![
            Cell::Text(text.get("figure-radial-factor")),
            Fixed(forces.edge_radial_factor, 3),
            Cell::Text(text.variant("origin", Origin::Typed)),
        ]);
    }
    let headers = ["column-quantity", "column-value", "column-source"].map(|key| text.get(key));
    Table::new(text.variant("law", Law::Edge), headers.into(), rows)
}

fn handbook_law(turning: &Turning, text: Text) -> Table {
    let mut headers: Vec<String> = ["", "C_p", "x", "y", "n", "K_p"].map(String::from).into();
    headers.push(text.get("column-origin"));
    let mut rows = Vec::new();
    for component in Component::ALL {
        let law = &turning.system.forces.handbook[component];
        let Coefficients { c, x, y, n } = law.coefficients();
        let weakest_origin = law.origins().max().unwrap_or(Origin::Typed);
        rows.push(vec![
            Cell::Text(component.symbol().into()),
            Number(c),
            Number(x),
            Number(y),
            Number(n),
            Number(law.k_p()),
            Cell::Text(text.variant("origin", weakest_origin)),
        ]);
    }
    Table::new(text.get("table-force-laws"), headers, rows)
}
