//! Two discs on two equal springs: the working part J₁, then the shank J₂, then the holder.

use crate::mechanics::physics::chatter::amplitude;
use crate::mechanics::physics::modes::Oscillator;
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Discs {
    /// Moments of mass, kg·m².
    pub working: f64,
    pub shank: f64,
    /// N·m/rad.
    pub stiffness: f64,
    /// ζ, the same for both modes.
    pub damping: f64,
}

impl Discs {
    /// ω² over the stiffness, for each of the two modes.
    fn roots(&self) -> [f64; 2] {
        let a = 0.5 / self.working;
        let b = 1.0 / self.shank;
        let upper = a + b + a.hypot(b);
        // From the product of the roots, since their difference cancels.
        [2.0 * a * b / upper, upper]
    }

    /// Hz, the lower first.
    pub fn frequencies(&self) -> [f64; 2] {
        self.roots()
            .map(|root| (root * self.stiffness).sqrt() / TAU)
    }

    /// The same discs, with the stiffness that gives this first frequency.
    pub fn tuned_to(self, hertz: f64) -> Self {
        let [first, _] = self.roots();
        Self {
            stiffness: (TAU * hertz).powi(2) / first,
            ..self
        }
    }

    /// η of I·θ″ + η·θ′ + C·θ = M for the first mode, referred to the working part, N·m·s.
    pub fn resistance(&self) -> f64 {
        let [first, _] = self.modes();
        2.0 * self.damping / (first.compliance * TAU * first.hertz)
    }

    /// A mode's compliance is its share of the working part's static twist, rad/(N·m).
    fn modes(&self) -> [Oscillator; 2] {
        self.roots().map(|root| {
            let shank_twist = 1.0 - root * self.working;
            let inertia = self.working + self.shank * shank_twist * shank_twist;
            Oscillator {
                hertz: (root * self.stiffness).sqrt() / TAU,
                compliance: 1.0 / (inertia * root * self.stiffness),
                damping: self.damping,
            }
        })
    }

    /// The working part's twist after a torque of 1 N·m is applied at time 0, rad.
    pub fn step_response(&self, seconds: f64) -> f64 {
        self.modes()
            .iter()
            .map(|mode| mode_step_response(mode, seconds))
            .sum()
    }

    /// Its amplitude under a torque of 1 N·m that swings at this frequency, rad.
    pub fn amplitude(&self, hertz: f64) -> f64 {
        amplitude(&self.modes(), hertz)
    }
}

fn mode_step_response(mode: &Oscillator, seconds: f64) -> f64 {
    let damped = (1.0 - mode.damping.powi(2)).sqrt();
    let phase = TAU * mode.hertz * seconds;
    let (sin, cos) = (damped * phase).sin_cos();
    let decay = (-mode.damping * phase).exp();
    mode.compliance * (1.0 - decay * (cos + mode.damping / damped * sin))
}
