//! The cut at one place: forces, deflection and the diameter that is left.

use super::beam::{Beam, Effects, Mounting, ToolCompliance};
use super::force::{Chip, ForceLaw, Forces, Regime, rpm_of};
use super::shape::Allowance;
use crate::mechanics::numeric::spaced;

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
    pub compliance: ToolCompliance,
    /// What an earlier pass left on the stock diameter.
    pub stock_error: f64,
}

impl Station {
    pub(crate) fn forces(&self) -> Forces {
        Forces {
            radial: self.force_y,
            tangential: self.force_z,
            axial: self.force_x,
        }
    }
}

/// How far the shaft's axis moves at the tool, mm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Displacement {
    /// y, away from the tool.
    pub away: f64,
    /// w, upwards.
    pub lift: f64,
}

/// One pass's shaft, lathe and tool, ready to be cut anywhere.
#[derive(Clone, Debug)]
pub(crate) struct Cutting {
    pub allowance: Allowance,
    pub beam: Beam,
    pub law: ForceLaw,
    pub effects: Effects,
    /// mm of diameter per mm of Z.
    taper: f64,
    /// 48·E·J when the published formula stands in for the beam.
    published: Option<f64>,
}

impl Cutting {
    /// `taper` is the lathe's, in µm of diameter per 100 mm.
    pub fn new(allowance: Allowance, mounting: &Mounting, law: ForceLaw, taper: f64) -> Self {
        let beam = Beam::new(&allowance, mounting);
        Self {
            allowance,
            beam,
            law,
            effects: mounting.effects,
            taper: taper * 1e-5,
            published: None,
        }
    }

    /// The papers' model: the shape of a plain shaft under a load at mid-span.
    pub fn published(allowance: Allowance, textbook: &Mounting, law: ForceLaw) -> Self {
        let stiffness = 48.0 * textbook.modulus * allowance.stock[0].second_moment();
        Self {
            published: Some(stiffness),
            ..Self::new(allowance, textbook, law, 0.0)
        }
    }

    pub fn place(&self, section: usize, z: f64) -> Place {
        let compliance = match self.published {
            Some(stiffness) => {
                let length = self.beam.length;
                let u = z.min(length - z);
                ToolCompliance {
                    force: (3.0 * length * length * u - 4.0 * u.powi(3)) / stiffness,
                    couple: 0.0,
                }
            }
            None => self.beam.compliance(z),
        };
        Place {
            z,
            section,
            compliance,
            stock_error: 0.0,
        }
    }

    /// `intervals` even steps from `from` down to `to`, and the corners among them, which must not
    /// be stepped over.
    pub fn samples(&self, from: f64, to: f64, intervals: usize) -> Vec<f64> {
        let corners = self
            .beam
            .corners()
            .into_iter()
            .filter(|z| to < *z && *z < from);
        let mut samples: Vec<f64> = spaced(from, to, intervals.max(1)).chain(corners).collect();
        samples.sort_by(|a, b| b.total_cmp(a));
        samples
    }

    pub fn regime(&self, feed: f64, speed: f64) -> Regime {
        self.law.regime(feed, speed)
    }

    /// The radius at which P_x acts; 0 when its couple is switched off.
    pub fn lever(&self, section: usize) -> f64 {
        if !self.effects.axial_moment {
            return 0.0;
        }
        (self.allowance.stock[section].diameter - self.allowance.depth(section)) / 2.0
    }

    pub fn taper_at(&self, z: f64) -> f64 {
        self.taper * z
    }

    /// Linear in the forces.
    #[inline]
    pub fn displacement(&self, place: &Place, forces: Forces) -> Displacement {
        let ToolCompliance { force, couple } = place.compliance;
        Displacement {
            away: force * forces.radial - couple * forces.axial * self.lever(place.section),
            lift: if self.effects.tangential {
                force * forces.tangential
            } else {
                0.0
            },
        }
    }

    /// The cut with `shift` added to the set diameter.
    pub fn cut(&self, place: &Place, regime: &Regime, shift: f64) -> Station {
        let stock = self.allowance.stock[place.section].diameter;
        let nominal = self.allowance.turned[place.section].diameter;
        let tool_radius = (nominal + shift + self.taper_at(place.z)) / 2.0;
        let stock_radius = (stock + place.stock_error) / 2.0;
        let (depth, forces) = if self.effects.depth_feedback {
            self.real_depth(place, regime, tool_radius, stock_radius)
        } else {
            let depth = self.allowance.depth(place.section);
            (depth, self.law.forces(regime, depth))
        };
        let Displacement { away, lift } = self.displacement(place, forces);
        let diameter_error = if away == 0.0 && lift == 0.0 && depth > 0.0 {
            // Where nothing gives, rounding must not invent an error.
            shift + self.taper_at(place.z)
        } else if self.effects.depth_feedback {
            2.0 * (stock_radius - depth) - nominal
        } else {
            2.0 * (tool_radius + away).hypot(lift) - nominal
        };
        Station {
            z: place.z,
            feed: regime.feed,
            speed: regime.speed,
            rpm: rpm_of(regime.speed, stock),
            force_y: forces.radial,
            force_z: forces.tangential,
            force_x: forces.axial,
            deflection: away,
            diameter_error,
            depth,
            section: place.section,
        }
    }

    /// Solves a = R_stock − √((R_tool + y(a))² + w(a)²) for the depth a, to about 10⁻¹⁰ of it, by
    /// Newton's method inside a bracket: plain iteration diverges on a thin bar. A tool that misses
    /// the stock gives 0.
    fn real_depth(
        &self,
        place: &Place,
        regime: &Regime,
        tool_radius: f64,
        stock_radius: f64,
    ) -> (f64, Forces) {
        const NEWTON_TURNS: usize = 30;
        /// Over a step of this share of the depth, the forces are a straight line to 10⁻¹⁰.
        const LAST_STEP: f64 = 2e-5;
        let mut depth = stock_radius - tool_radius.abs();
        if depth <= 0.0 {
            return (0.0, Forces::default());
        }
        let (mut low, mut high) = (0.0, stock_radius);
        let mut forces = self.law.forces(regime, depth);
        for turn in 0..200 {
            let Displacement { away, lift } = self.displacement(place, forces);
            let radius = ((tool_radius + away).powi(2) + lift * lift).sqrt();
            let excess = depth + radius - stock_radius;
            if excess.abs() <= 1e-13 * stock_radius || high - low <= 1e-15 * high {
                break;
            }
            if excess > 0.0 {
                high = depth;
            } else {
                low = depth;
            }
            let per_mm = self.law.per_mm_of_depth(regime, depth, forces);
            let rate = self.displacement(place, per_mm);
            let newton = depth
                - excess / (1.0 + ((tool_radius + away) * rate.away + lift * rate.lift) / radius);
            let step = newton - depth;
            if step.abs() < LAST_STEP * depth {
                let forces =
                    Forces::from_fn(|component| forces[component] + per_mm[component] * step);
                return (newton, forces);
            }
            let trusted = turn < NEWTON_TURNS && low < newton && newton < high;
            depth = if trusted { newton } else { (low + high) / 2.0 };
            forces = self.law.forces(regime, depth);
        }
        (depth, forces)
    }

    /// The depth of the cut that leaves exactly this diameter error.
    #[inline]
    pub fn depth_to_leave(&self, place: &Place, error: f64) -> f64 {
        self.allowance.depth(place.section) + (place.stock_error - error) / 2.0
    }

    /// The chip of that cut.
    pub fn chip_to_leave(&self, place: &Place, feed: f64, error: f64) -> Chip {
        let depth = if self.effects.depth_feedback {
            self.depth_to_leave(place, error)
        } else {
            self.allowance.depth(place.section)
        };
        self.law.chip(feed, depth)
    }

    /// The shift for that cut. Its depth is known, so nothing needs solving. `None` when no setting
    /// does it.
    pub fn shift_for(&self, place: &Place, regime: &Regime, error: f64) -> Option<f64> {
        let chip = self.chip_to_leave(place, regime.feed, error);
        self.shift_under(place, regime.forces_on(&chip), error)
    }

    /// The same, once the forces are known.
    #[inline(always)]
    pub fn shift_under(&self, place: &Place, forces: Forces, error: f64) -> Option<f64> {
        let nominal = self.allowance.turned[place.section].diameter;
        let Displacement { away, lift } = self.displacement(place, forces);
        let tool_radius = (((nominal + error) / 2.0).powi(2) - lift * lift).sqrt() - away;
        let shift = 2.0 * tool_radius - nominal - self.taper_at(place.z);
        (tool_radius > 0.0 && self.depth_to_leave(place, error) > 0.0).then_some(shift)
    }
}
