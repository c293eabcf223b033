//! The cut at one place: forces, deflection and the diameter that is left.

use super::beam::{Beam, Give, Segment};
use super::force::{AXIAL, ForceLaw, RADIAL, TANGENTIAL, rpm_of};
use super::job::{Effects, Model};
use super::setup::Setup;

/// The state of the cut with the tool at one place.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Station {
    /// The distance from the headstock, mm.
    pub z: f64,
    /// mm/rev.
    pub feed: f64,
    /// The cutting speed on the stock diameter, m/min.
    pub speed: f64,
    /// The spindle speed, rev/min.
    pub rpm: f64,
    /// The radial force, N.
    pub force_y: f64,
    /// The tangential force, N.
    pub force_z: f64,
    /// The axial force, N.
    pub force_x: f64,
    /// Positive away from the tool, mm.
    pub deflection: f64,
    /// The diameter that is left, less the nominal one, mm.
    pub diameter_error: f64,
    /// The depth that the forces were taken at.
    #[serde(skip)]
    pub(crate) depth: f64,
    #[serde(skip)]
    pub(crate) section: usize,
}

/// A place on the shaft with all that does not depend on the feed and the speed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub z: f64,
    pub section: usize,
    pub give: Give,
    /// What an earlier pass left on the stock diameter.
    pub stock_error: f64,
}

/// A feed and a speed, with the forces that they give at a depth of 1 mm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Regime {
    pub feed: f64,
    pub speed: f64,
    unit_forces: [f64; 3],
}

/// One pass's shaft, lathe and tool, ready to be cut anywhere.
#[derive(Clone, Debug)]
pub(crate) struct Cutting {
    pub beam: Beam,
    pub segments: Vec<Segment>,
    pub laws: [ForceLaw; 3],
    pub effects: Effects,
    /// mm of diameter per mm of Z.
    taper: f64,
    /// 48·E·J when the published formula stands in for the beam.
    published: Option<f64>,
}

impl Cutting {
    pub fn new(setup: &Setup) -> Self {
        let published = setup.model == Model::MidspanLoad;
        Self {
            beam: setup.beam(),
            segments: setup.segments.clone(),
            laws: setup.laws(),
            effects: setup.modelled().0,
            taper: if published { 0.0 } else { setup.taper * 1e-5 },
            published: published.then(|| 48.0 * setup.modulus * setup.segments[0].second_moment()),
        }
    }

    pub fn place(&self, section: usize, z: f64) -> Place {
        let give = match self.published {
            Some(stiffness) => {
                let (length, u) = (self.beam.length, z.min(self.beam.length - z));
                Give { force: (3.0 * length * length * u - 4.0 * u.powi(3)) / stiffness, couple: 0.0 }
            }
            None => self.beam.give(z),
        };
        Place { z, section, give, stock_error: 0.0 }
    }

    pub fn regime(&self, feed: f64, speed: f64) -> Regime {
        let (ln_feed, ln_speed) = (feed.ln(), speed.ln());
        Regime { feed, speed, unit_forces: self.laws.map(|law| law.at_unit_depth(ln_feed, ln_speed)) }
    }

    /// The radius at which P_x acts; 0 when its couple is switched off.
    pub fn lever(&self, section: usize) -> f64 {
        let segment = &self.segments[section];
        if self.effects.axial_moment { (segment.diameter - segment.depth) / 2.0 } else { 0.0 }
    }

    pub fn taper_at(&self, z: f64) -> f64 {
        self.taper * z
    }

    pub fn forces(&self, regime: &Regime, depth: f64) -> [f64; 3] {
        if depth <= 0.0 {
            return [0.0; 3];
        }
        let ln_depth = depth.ln();
        std::array::from_fn(|i| {
            let x = self.laws[i].coefficients.x;
            regime.unit_forces[i] * if x == 1.0 { depth } else { (x * ln_depth).exp() }
        })
    }

    /// The deflection y and the lift w. Both are linear in the forces.
    pub fn displacement(&self, place: &Place, forces: [f64; 3]) -> (f64, f64) {
        let y = place.give.force * forces[RADIAL] - place.give.couple * forces[AXIAL] * self.lever(place.section);
        (y, if self.effects.tangential { place.give.force * forces[TANGENTIAL] } else { 0.0 })
    }

    /// The cut with `shift` added to the set diameter.
    pub fn cut(&self, place: &Place, regime: &Regime, shift: f64) -> Station {
        let segment = &self.segments[place.section];
        let tool_radius = (segment.finished() + shift + self.taper_at(place.z)) / 2.0;
        let stock_radius = (segment.diameter + place.stock_error) / 2.0;
        let (depth, forces) = match self.effects.depth_feedback {
            true => self.real_depth(place, regime, tool_radius, stock_radius),
            false => (segment.depth, self.forces(regime, segment.depth)),
        };
        let (y, w) = self.displacement(place, forces);
        let radius = if self.effects.depth_feedback { stock_radius - depth } else { (tool_radius + y).hypot(w) };
        // Where nothing gives, rounding must not invent an error.
        let rigid = y == 0.0 && w == 0.0 && depth > 0.0;
        Station {
            z: place.z,
            feed: regime.feed,
            speed: regime.speed,
            rpm: rpm_of(regime.speed, segment.diameter),
            force_y: forces[RADIAL],
            force_z: forces[TANGENTIAL],
            force_x: forces[AXIAL],
            deflection: y,
            diameter_error: if rigid { shift + self.taper_at(place.z) } else { 2.0 * radius - segment.finished() },
            depth,
            section: place.section,
        }
    }

    /// Solves a = R_stock − √((R_tool + y(a))² + w(a)²) for the depth a, to about 10⁻¹² mm, by Newton's method
    /// inside a bracket: plain iteration diverges on a thin bar. A tool that misses the stock gives 0.
    fn real_depth(&self, place: &Place, regime: &Regime, tool_radius: f64, stock_radius: f64) -> (f64, [f64; 3]) {
        let (mut low, mut high) = (0.0, stock_radius);
        let mut depth = (stock_radius - tool_radius.abs()).max(0.0);
        let mut forces = self.forces(regime, depth);
        for turn in 0..if depth > 0.0 { 200 } else { 0 } {
            let (y, w) = self.displacement(place, forces);
            let radius = ((tool_radius + y).powi(2) + w * w).sqrt();
            let excess = depth + radius - stock_radius;
            if excess.abs() <= 1e-13 * stock_radius || high - low <= 1e-15 * high {
                break;
            }
            *(if excess > 0.0 { &mut high } else { &mut low }) = depth;
            let slopes = std::array::from_fn(|i| forces[i] * self.laws[i].coefficients.x / depth);
            let (dy, dw) = self.displacement(place, slopes);
            let newton = depth - excess / (1.0 + ((tool_radius + y) * dy + w * dw) / radius);
            depth = if turn < 30 && low < newton && newton < high { newton } else { (low + high) / 2.0 };
            forces = self.forces(regime, depth);
        }
        (depth, forces)
    }

    /// The shift that leaves exactly this diameter error, and the forces then. The depth is known, so nothing needs
    /// solving. `None` when no setting does it.
    pub fn shift_for(&self, place: &Place, regime: &Regime, error: f64) -> Option<(f64, [f64; 3])> {
        let segment = &self.segments[place.section];
        let real_depth = segment.depth + (place.stock_error - error) / 2.0;
        let forces = self.forces(regime, if self.effects.depth_feedback { real_depth } else { segment.depth });
        let (y, w) = self.displacement(place, forces);
        let tool_radius = (((segment.finished() + error) / 2.0).powi(2) - w * w).sqrt() - y;
        let shift = 2.0 * tool_radius - segment.finished() - self.taper_at(place.z);
        (tool_radius > 0.0 && real_depth > 0.0).then_some((shift, forces))
    }
}
