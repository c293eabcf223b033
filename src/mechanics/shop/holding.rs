//! How a shaft is held.

use super::lathe::Drive;
use crate::mechanics::stored::stored;
use serde::{Deserialize, Serialize};

// Rules of thumb, mm.
/// Rests close on nothing thinner.
pub(crate) const THINNEST_RESTED: f64 = 8.0;
/// A thinner end has no room for a centre hole.
pub(crate) const THINNEST_CENTRED: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Scheme {
    Chuck,
    Centres,
    ChuckAndCentre,
}

stored! {
    struct Holding {
        scheme: Scheme,
    } optional {
        steady_rests: Vec<SteadyRest>,
        follower_rest: Option<FollowerRest>,
        /// The length of the bar that sticks out behind the spindle.
        rear_overhang: Option<f64>,
    }
}

stored! {
    #[derive(Copy)]
    struct SteadyRest {
        z: f64,
        compliance: f64,
    } optional {}
}

impl SteadyRest {
    /// What a new or a suggested rest starts with, µm/kN.
    pub const USUAL_COMPLIANCE: f64 = 40.0;
    /// Along the shaft, mm.
    pub const WIDTH: f64 = 20.0;
    pub const HALF_WIDTH: f64 = Self::WIDTH / 2.0;
    /// To take it off and set it again, by a published norm.
    pub const MINUTES_TO_MOVE: f64 = 3.0;
}

stored! {
    #[derive(Copy)]
    struct FollowerRest {
        offset: f64,
        compliance: f64,
    } optional {}
}

impl FollowerRest {
    pub const USUAL: Self = Self {
        offset: 15.0,
        compliance: 60.0,
    };
    /// To set its jaws: an estimate.
    pub const MINUTES_TO_SET: f64 = 1.0;
}

impl Holding {
    /// With no rest.
    pub fn of(scheme: Scheme) -> Self {
        Self {
            scheme,
            steady_rests: Vec::new(),
            follower_rest: None,
            rear_overhang: None,
        }
    }
}

impl Scheme {
    pub fn has_chuck(self) -> bool {
        self != Self::Centres
    }

    pub fn has_tailstock(self) -> bool {
        self != Self::Chuck
    }
}

/// The diameter of the 60° centre where it enters the end of a shaft. The centre holes are those of
/// GOST 14034, form A, recalled and unconfirmed.
pub(crate) fn centre_mouth(diameter: f64, bore: f64) -> f64 {
    /// From this diameter of the shaft, this mouth.
    const HOLES: [(f64, f64); 11] = [
        (0.0, 1.06),
        (4.0, 2.12),
        (6.0, 3.35),
        (10.0, 4.25),
        (14.0, 5.3),
        (20.0, 6.7),
        (30.0, 8.5),
        (40.0, 10.6),
        (60.0, 13.2),
        (80.0, 17.0),
        (100.0, 21.2),
    ];
    let holes = HOLES.iter().filter(|(from, _)| *from <= diameter);
    holes.map(|(_, mouth)| *mouth).fold(bore, f64::max)
}

/// The size of the centre drill that leaves this mouth, which is about 2.12 times as wide.
pub(crate) fn centre_drill(mouth: f64) -> f64 {
    const DRILLS: [f64; 11] = [0.5, 1.0, 1.6, 2.0, 2.5, 3.15, 4.0, 5.0, 6.3, 8.0, 10.0];
    Drive::Steps(DRILLS.into()).nearest(mouth / 2.12)
}
