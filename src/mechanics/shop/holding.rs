//! How a shaft is held.

use crate::mechanics::stored::stored;
use serde::{Deserialize, Serialize};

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
}

stored! {
    #[derive(Copy)]
    struct FollowerRest {
        offset: f64,
        compliance: f64,
    } optional {}
}

impl FollowerRest {
    pub const USUAL: Self = Self { offset: 15.0, compliance: 60.0 };
}
