//! A study of roughness, as typed.

use crate::mechanics::shop::material::Coefficients;
use crate::mechanics::shop::range::Range;
use crate::mechanics::stored::stored;

stored! {
    struct RoughnessInput as "Input" {
        approach: Range,
        trailing: Range,
        nose_radius: Range,
        feed: f64,
    } optional {
        draws: Option<f64>,
        seed: Option<f64>,
        /// The depth when turning; a bore has its own.
        depth: Option<Range>,
        /// The drawing's Ra, and the share of parts in % that must meet it.
        limit: Option<f64>,
        share: Option<f64>,
        boring: Option<Boring>,
        measured: Vec<f64>,
    }
}

stored! {
    #[derive(Copy)]
    struct Boring {
        diameter: f64,
        rpm: f64,
        depth: Range,
        overhang: f64,
    } optional {
        k_p: Option<f64>,
        law: Option<Coefficients>,
        shank_width: Option<f64>,
        shank_height: Option<f64>,
        /// A round bar, in place of the width and the height.
        shank_diameter: Option<f64>,
        modulus: Option<f64>,
        density: Option<f64>,
    }
}

pub(crate) const USUAL_DRAWS: f64 = 100_000.0;

impl RoughnessInput {
    pub fn draw_count(&self) -> usize {
        self.draws.unwrap_or(USUAL_DRAWS) as usize
    }

    pub fn depth_limits(&self) -> Option<Range> {
        self.boring.map(|boring| boring.depth).or(self.depth)
    }
}
