//! The working for one station, as a student would write it: the formula, the numbers, the result.
//!
//! Every number and every result is the computation's own; nothing is worked out a second time
//! for show.

mod edge;
mod scenes;
mod step;

pub(crate) use step::Step;

use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::beam::Beam;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::force::ForceLaw;
use crate::mechanics::physics::loads::{Loads, Parts};
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::units::Unit;

pub(crate) struct Working {
    pub values: Vec<(&'static str, f64)>,
    pub steps: Vec<Step>,
}

impl Working {
    pub fn new(analysis: &Analysis, station: &Station) -> Self {
        let response = Response::at(analysis, station);
        let mut steps = regime_steps(&analysis.turning, station);
        steps.extend(match analysis.turning.cut.model {
            Model::MidspanLoad => midspan_steps(station),
            Model::UnderTool => under_tool_steps(analysis, station, &response),
        });
        let mut values = symbol_values(analysis, station, &response);
        values.extend(edge::values(&analysis.turning.system, station));
        Self { values, steps }
    }

    /// The formula with each `<name>` replaced.
    pub fn filled(&self, formula: &str, write: impl Fn(&str, f64) -> String) -> String {
        let mut filled = formula.to_owned();
        for &(name, value) in &self.values {
            filled = filled.replace(&format!("<{name}>"), &write(name, value));
        }
        filled
    }
}

/// What the working needs that a station does not keep.
struct Response {
    parts: Parts,
    /// The deflection for each newton at the tool.
    compliance: f64,
    /// The displacement along P_z.
    lift: f64,
    /// As turned, with its error.
    diameter: f64,
}

impl Response {
    fn at(analysis: &Analysis, station: &Station) -> Self {
        let cutting = &analysis.cutting;
        let place = cutting.place(station.section, station.z);
        let nominal = analysis.turning.allowance.turned[station.section].diameter;
        Self {
            parts: Loads::at(cutting, station).parts(),
            compliance: place.compliance.force,
            lift: cutting.displacement(&place, station.forces()).lift,
            diameter: nominal + station.diameter_error,
        }
    }
}

/// The value of every `<name>` in the formulas.
fn symbol_values(
    analysis: &Analysis,
    station: &Station,
    response: &Response,
) -> Vec<(&'static str, f64)> {
    let Analysis {
        turning, cutting, ..
    } = analysis;
    let stock = turning.allowance.stock[station.section];
    let length = turning.length();
    let forces = &turning.system.forces;
    let Coefficients { c, x, y, n } = forces.handbook.radial.coefficients();
    vec![
        ("V", station.speed),
        ("S", station.feed),
        ("t", turning.allowance.depth(station.section)),
        ("t_r", station.depth),
        ("P_y", station.force_y),
        ("P_z", station.force_z),
        ("C_p", c),
        ("x_p", x),
        ("y_p", y),
        ("n_p", n),
        ("K_p", forces.scale * forces.handbook.radial.k_p()),
        ("d", stock.diameter),
        ("d_0", stock.bore),
        ("L", length),
        ("Z", station.z),
        ("u", station.z.min(length - station.z)),
        ("E", turning.system.metal.modulus),
        ("J", stock.second_moment()),
        ("y", station.deflection),
        ("w", response.lift),
        ("δ", cutting.taper_at(station.z)),
        ("y_M", response.parts.bending),
        ("y_Q", response.parts.shear),
        ("y_A", response.parts.headstock),
        ("y_B", response.parts.tailstock),
        ("y_R", response.parts.rests),
        ("y_C", response.parts.carriage),
        ("c_C", cutting.beam.supports.carriage),
        ("c", response.compliance),
        ("D", response.diameter),
    ]
}

/// The section, the force law and the rpm.
fn regime_steps(turning: &Turning, station: &Station) -> Vec<Step> {
    let cut = &turning.cut;
    let stock = turning.allowance.stock[station.section];
    let is_looped = station.feed != cut.feed || station.speed != cut.spindle.speed(stock.diameter);

    let mut steps = vec![Step {
        caption: "working-moment",
        symbol: "J",
        formula: "[π·(<d>^{4} − <d_0>^{4})|64]",
        result: stock.second_moment(),
        unit: Unit::Mm4,
    }];
    if is_looped && cut.model == Model::MidspanLoad {
        steps.push(Step {
            caption: "working-force-for-target",
            symbol: "P_y",
            formula: "[48·<E>·<J>·<y>|3·<L>^{2}·<u> − 4·<u>^{3}]",
            result: station.force_y,
            unit: Unit::Newton,
        });
    }
    match turning.system.forces.law() {
        ForceLaw::Edge(_) => steps.extend(edge::steps(&turning.system, station)),
        ForceLaw::Handbook(_) => steps.push(handbook_step(cut.mode, is_looped, station)),
    }
    steps.push(Step {
        caption: "working-rpm",
        symbol: "n",
        formula: "[1000·<V>|π·<d>]",
        result: station.rpm,
        unit: Unit::Rpm,
    });
    steps
}

/// The deflection and the error by the published model.
fn midspan_steps(station: &Station) -> Vec<Step> {
    vec![
        Step {
            caption: "working-published",
            symbol: "y",
            formula: "[<P_y>·(3·<L>^{2}·<u> − 4·<u>^{3})|48·<E>·<J>]",
            result: station.deflection,
            unit: Unit::Mm,
        },
        Step {
            caption: "working-error",
            symbol: "ΔD",
            formula: "2·<y>",
            result: station.diameter_error,
            unit: Unit::Mm,
        },
    ]
}

/// The deflection and the error with the force under the tool.
fn under_tool_steps(analysis: &Analysis, station: &Station, response: &Response) -> Vec<Step> {
    let effects = &analysis.cutting.effects;
    let mut steps = Vec::new();
    if let Some(step) = textbook_step(&analysis.turning, station) {
        steps.push(step);
    }
    steps.push(Step {
        caption: "working-carriage",
        symbol: "y_C",
        formula: "<c_C>·<P_y>",
        result: response.parts.carriage,
        unit: Unit::Mm,
    });
    steps.push(Step {
        caption: "working-sum",
        symbol: "y",
        formula: "<y_M> + <y_Q> + <y_A> + <y_B> + <y_R> + <y_C>",
        result: station.deflection,
        unit: Unit::Mm,
    });
    if effects.tangential {
        steps.push(Step {
            caption: "working-lift",
            symbol: "w",
            formula: "<c>·<P_z>",
            result: response.lift,
            unit: Unit::Mm,
        });
    }
    steps.push(Step {
        caption: "working-diameter",
        symbol: "D",
        formula: "2·√{([<d> + <δ>|2] − <t> + <y>)^{2} + <w>^{2}}",
        result: response.diameter,
        unit: Unit::Mm,
    });
    if effects.depth_feedback {
        steps.push(Step {
            caption: "working-depth",
            symbol: "t_r",
            formula: "[<d> − <D>|2]",
            result: station.depth,
            unit: Unit::Mm,
        });
    }
    steps.push(Step {
        caption: "working-error",
        symbol: "ΔD",
        formula: "<D> − (<d> − 2·<t>)",
        result: station.diameter_error,
        unit: Unit::Mm,
    });
    steps
}

/// The textbook's deflection, which has a formula only for a plain shaft without rests.
fn textbook_step(turning: &Turning, station: &Station) -> Option<Step> {
    let holding = &turning.system.holding;
    let has_rests = !holding.steady_rests.is_empty() || holding.follower_rest.is_some();
    if turning.allowance.stock.len() != 1 || has_rests {
        return None;
    }
    let formula = match holding.scheme {
        Scheme::Centres => "[<P_y>·<Z>^{2}·(<L> − <Z>)^{2}|3·<E>·<J>·<L>]",
        Scheme::Chuck => "[<P_y>·<Z>^{3}|3·<E>·<J>]",
        Scheme::ChuckAndCentre => {
            "[<P_y>·<Z>^{3}·(<L> − <Z>)^{2}·(4·<L> − <Z>)|12·<E>·<J>·<L>^{3}]"
        }
    };
    let mounting = turning.system.textbook_mounting();
    let beam = Beam::new(&turning.allowance, &mounting);
    Some(Step {
        caption: "working-textbook",
        symbol: "y_0",
        formula,
        result: station.force_y * beam.compliance(station.z).force,
        unit: Unit::Mm,
    })
}

/// The law solved for whichever of P_y, S and V is unknown.
fn handbook_step(mode: Mode, is_looped: bool, station: &Station) -> Step {
    match mode {
        Mode::FeedLoop if is_looped => Step {
            caption: "working-feed",
            symbol: "S",
            formula: "([<P_y>|10·<C_p>·<t_r>^{<x_p>}·<V>^{<n_p>}·<K_p>])^{1/<y_p>}",
            result: station.feed,
            unit: Unit::Feed,
        },
        Mode::SpeedLoop if is_looped => Step {
            caption: "working-speed",
            symbol: "V",
            formula: "([<P_y>|10·<C_p>·<t_r>^{<x_p>}·<S>^{<y_p>}·<K_p>])^{1/<n_p>}",
            result: station.speed,
            unit: Unit::Speed,
        },
        _ => Step {
            caption: "working-force",
            symbol: "P_y",
            formula: "10·<C_p>·<t_r>^{<x_p>}·<S>^{<y_p>}·<V>^{<n_p>}·<K_p>",
            result: station.force_y,
            unit: Unit::Newton,
        },
    }
}
