//! The working for one station, as a student would write it: the formula, the numbers, the result.
//!
//! Every number and every result is the computation's own; nothing is worked out a second time for show.

use super::font;
use super::formula::Set;
use super::palette::Role;
use super::scene::{Anchor, Scene};
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::beam::Beam;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::loads::Loads;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) struct Step {
    caption: &'static str,
    symbol: &'static str,
    /// Each `<name>` stands for a symbol in the formula and for its value in the numbers.
    pub formula: &'static str,
    pub result: f64,
    unit: Unit,
}

pub(crate) struct Working {
    pub values: Vec<(&'static str, f64)>,
    pub steps: Vec<Step>,
}

impl Working {
    pub fn new(analysis: &Analysis, s: &Station) -> Self {
        use Unit::{Feed, Mm, Mm4, Newton, Rpm, Speed};
        let Analysis {
            turning, cutting, ..
        } = analysis;
        let (stock, length) = (turning.allowance.stock[s.section], turning.length());
        let (figures, depth) = (&turning.setup.forces, turning.allowance.depth(s.section));
        let nominal = turning.allowance.turned[s.section].diameter;
        let Coefficients { c, x, y, n } = figures.laws.radial.coefficients();
        let parts = Loads::at(cutting, s).parts();
        let lift = cutting
            .displacement(&cutting.place(s.section, s.z), s.forces())
            .lift;
        let real = turning.cut.model == Model::UnderTool;
        let mut values = vec![
            ("V", s.speed),
            ("S", s.feed),
            ("t", depth),
            ("t_r", s.depth),
            ("P_y", s.force_y),
            ("P_z", s.force_z),
        ];
        values.extend([
            ("C_p", c),
            ("x_p", x),
            ("y_p", y),
            ("n_p", n),
            ("K_p", figures.scale * figures.laws.radial.k_p()),
        ]);
        values.extend([
            ("d", stock.diameter),
            ("d_0", stock.bore),
            ("L", length),
            ("Z", s.z),
            ("u", s.z.min(length - s.z)),
        ]);
        values.extend([
            ("E", turning.setup.metal.modulus),
            ("J", stock.second_moment()),
            ("y", s.deflection),
            ("w", lift),
            ("δ", cutting.taper_at(s.z)),
        ]);
        values.extend([
            ("y_M", parts.bending),
            ("y_Q", parts.shear),
            ("y_A", parts.headstock),
            ("y_B", parts.tailstock),
        ]);
        values.extend([
            ("y_R", parts.rests),
            ("y_C", parts.carriage),
            ("c_C", cutting.beam.supports.carriage),
        ]);
        values.extend([
            ("c", cutting.place(s.section, s.z).give.force),
            ("D", nominal + s.diameter_error),
        ]);
        let mut steps = Vec::new();
        let mut step = |caption, symbol, formula, result, unit| {
            steps.push(Step {
                caption,
                symbol,
                formula,
                result,
                unit,
            })
        };
        let looped =
            (s.feed, s.speed) != (turning.cut.feed, turning.cut.spindle.speed(stock.diameter));
        step(
            "working-moment",
            "J",
            "[π·(<d>^{4} − <d_0>^{4})|64]",
            stock.second_moment(),
            Mm4,
        );
        if looped && !real {
            step(
                "working-force-for-target",
                "P_y",
                "[48·<E>·<J>·<y>|3·<L>^{2}·<u> − 4·<u>^{3}]",
                s.force_y,
                Newton,
            );
        }
        match turning.cut.mode {
            Mode::FeedLoop if looped => {
                step(
                    "working-feed",
                    "S",
                    "([<P_y>|10·<C_p>·<t_r>^{<x_p>}·<V>^{<n_p>}·<K_p>])^{1/<y_p>}",
                    s.feed,
                    Feed,
                );
            }
            Mode::SpeedLoop if looped => {
                step(
                    "working-speed",
                    "V",
                    "([<P_y>|10·<C_p>·<t_r>^{<x_p>}·<S>^{<y_p>}·<K_p>])^{1/<n_p>}",
                    s.speed,
                    Speed,
                );
            }
            _ => step(
                "working-force",
                "P_y",
                "10·<C_p>·<t_r>^{<x_p>}·<S>^{<y_p>}·<V>^{<n_p>}·<K_p>",
                s.force_y,
                Newton,
            ),
        }
        step("working-rpm", "n", "[1000·<V>|π·<d>]", s.rpm, Rpm);
        if !real {
            step(
                "working-published",
                "y",
                "[<P_y>·(3·<L>^{2}·<u> − 4·<u>^{3})|48·<E>·<J>]",
                s.deflection,
                Mm,
            );
            step("working-error", "ΔD", "2·<y>", s.diameter_error, Mm);
            return Self { values, steps };
        }
        if turning.allowance.stock.len() == 1
            && turning.setup.holding.steady_rests.is_empty()
            && turning.setup.holding.follower_rest.is_none()
        {
            let formula = match turning.setup.holding.scheme {
                Scheme::Centres => "[<P_y>·<Z>^{2}·(<L> − <Z>)^{2}|3·<E>·<J>·<L>]",
                Scheme::Chuck => "[<P_y>·<Z>^{3}|3·<E>·<J>]",
                Scheme::ChuckAndCentre => {
                    "[<P_y>·<Z>^{3}·(<L> − <Z>)^{2}·(4·<L> − <Z>)|12·<E>·<J>·<L>^{3}]"
                }
            };
            step(
                "working-textbook",
                "y_0",
                formula,
                s.force_y
                    * Beam::new(&turning.allowance, &turning.setup.textbook_mounting())
                        .give(s.z)
                        .force,
                Mm,
            );
        }
        step("working-carriage", "y_C", "<c_C>·<P_y>", parts.carriage, Mm);
        step(
            "working-sum",
            "y",
            "<y_M> + <y_Q> + <y_A> + <y_B> + <y_R> + <y_C>",
            s.deflection,
            Mm,
        );
        if cutting.effects.tangential {
            step("working-lift", "w", "<c>·<P_z>", lift, Mm);
        }
        let diameter = nominal + s.diameter_error;
        step(
            "working-diameter",
            "D",
            "2·√{([<d> + <δ>|2] − <t> + <y>)^{2} + <w>^{2}}",
            diameter,
            Mm,
        );
        if cutting.effects.depth_feedback {
            step("working-depth", "t_r", "[<d> − <D>|2]", s.depth, Mm);
        }
        step(
            "working-error",
            "ΔD",
            "<D> − (<d> − 2·<t>)",
            s.diameter_error,
            Mm,
        );
        Self { values, steps }
    }

    /// The formula with each `<name>` replaced.
    pub fn filled(&self, formula: &str, write: impl Fn(&str, f64) -> String) -> String {
        self.values
            .iter()
            .fold(formula.to_owned(), |filled, (name, value)| {
                filled.replace(&format!("<{name}>"), &write(name, *value))
            })
    }

    /// One drawing for each step. Forces stay in N, which the formulas are written for.
    pub fn scenes(&self, width: f64, size: f64, text: Text) -> Vec<Scene> {
        let text = Text::new(text.language);
        let number = |value: f64| {
            let written = text
                .significant(if value.abs() < 1e-12 { 0.0 } else { value }, 5)
                .replace('-', "−");
            if value < -1e-12 {
                format!("({written})")
            } else {
                written
            }
        };
        let scene = |step: &Step| {
            let mut scene = Scene::new(width, 0.0);
            for line in font::wrap(&text.get(step.caption), 0.9 * size, false, width) {
                scene.label(
                    (0.0, scene.height + 0.7 * size),
                    line,
                    0.9 * size,
                    Anchor::Start,
                    Role::Faint,
                );
                scene.height += 1.25 * size;
            }
            let pieces = [
                format!(
                    "{} = {}",
                    step.symbol,
                    self.filled(step.formula, |name, _| name.into())
                ),
                format!(" = {}", self.filled(step.formula, |_, value| number(value))),
                format!(
                    " = {}",
                    text.with_unit(number(step.result).replace(['(', ')'], ""), step.unit)
                ),
            ];
            let mut lines = vec![Set::default()];
            for piece in pieces.map(|piece| Set::new(&piece, size)) {
                match lines.last_mut().filter(|line| {
                    line.width() == 0.0 || size + line.width() + piece.width() <= width
                }) {
                    Some(line) => line.append(piece),
                    None => lines.push(piece),
                }
            }
            for line in lines {
                let middle = scene.height + line.above + 0.15 * size;
                scene.height = middle + line.below + 0.3 * size;
                scene.place(line.scene, (size, middle));
            }
            scene
        };
        self.steps.iter().map(scene).collect()
    }
}
