//! A job as the user typed it. Nothing here is checked yet: [`super::setup::Setup`] does that.

use super::handbook::{Material, Skin};
use super::lathe::Lathe;
use super::{calibrate, force_fit, roughness, torsion};
use serde::{Deserialize, Serialize};

pub(crate) const FORMAT_VERSION: u32 = 1;

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares a part of a stored file. Fields after `optional` may be left out, and are left out when saved unset.
macro_rules! stored {
    ($(#[$meta:meta])* struct $name:ident { $($(#[$rmeta:meta])* $required:ident: $rtype:ty,)* }
     optional { $($(#[$ometa:meta])* $optional:ident: $otype:ty,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(crate) struct $name {
            $($(#[$rmeta])* pub $required: $rtype,)*
            $($(#[$ometa])*
              #[serde(default, skip_serializing_if = "crate::mechanics::job::is_default")]
              pub $optional: $otype,)*
        }
    };
}
pub(crate) use stored;

stored! {
    #[derive(Default)]
    struct Job {
        version: u32,
    } optional {
        title: String,
        shaft: Option<Shaft>,
        holding: Option<Holding>,
        machine: Option<Machine>,
        tool: Option<Tool>,
        forces: Forces,
        cut: Option<Cut>,
        mode: Option<Mode>,
        model: Model,
        effects: Effects,
        goal: Option<Goal>,
        vibration: Damping,
        trial: Vec<calibrate::Reading>,
        dynamometer: Vec<force_fit::Sample>,
        roughness: Option<roughness::Input>,
        axial_tool: Option<torsion::Input>,
        /// The built-in lesson whose question is shown with the job.
        lesson: Option<String>,
    }
}

stored! {
    struct Shaft {
        material: String,
        sections: Vec<Section>,
    } optional {
        modulus: Option<f64>,
        density: Option<f64>,
        skin: Skin,
        /// A copy of the user's own material, so that the job opens anywhere.
        own_material: Option<Material>,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct Section {
        length: f64,
        diameter: f64,
    } optional {
        bore: f64,
        depth: Option<f64>,
        /// The finished diameter, in place of `depth`.
        finished: Option<f64>,
    }
}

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

stored! {
    #[derive(Copy)]
    struct FollowerRest {
        offset: f64,
        compliance: f64,
    } optional {}
}

impl Shaft {
    /// The typed modulus and density were the old material's, so they go.
    pub fn set_material(&mut self, name: &str, own: Option<Material>) {
        (self.material, self.own_material, self.modulus, self.density) = (name.into(), own, None, None);
    }
}

impl Machine {
    pub fn named(name: &str, own_lathe: Option<Lathe>) -> Self {
        Self { name: name.into(), compliance: TypedCompliance::default(), taper: None, own_lathe }
    }
}

impl SteadyRest {
    /// What a new or a suggested rest starts with, µm/kN.
    pub const USUAL_COMPLIANCE: f64 = 40.0;
}

impl FollowerRest {
    pub const USUAL: Self = Self { offset: 15.0, compliance: 60.0 };
}

stored! {
    struct Machine {
        name: String,
    } optional {
        compliance: TypedCompliance,
        taper: Option<f64>,
        /// A copy of the user's own lathe, so that the job opens anywhere.
        own_lathe: Option<Lathe>,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct TypedCompliance {} optional {
        headstock: Option<f64>,
        tailstock: Option<f64>,
        carriage: Option<f64>,
        chuck_tilt: Option<f64>,
    }
}

stored! {
    #[derive(Default)]
    struct Tool {} optional {
        grade: Option<String>,
        approach: Option<f64>,
        trailing: Option<f64>,
        rake: Option<f64>,
        inclination: Option<f64>,
        nose_radius: Option<f64>,
        wear: Option<f64>,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct Forces {} optional {
        radial: TypedLaw,
        tangential: TypedLaw,
        axial: TypedLaw,
        /// Multiplies all three forces; a trial cut measures it.
        scale: Option<f64>,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct TypedLaw {} optional {
        c: Option<f64>,
        x: Option<f64>,
        y: Option<f64>,
        n: Option<f64>,
        k_m: Option<f64>,
        k_phi: Option<f64>,
        k_gamma: Option<f64>,
        k_lambda: Option<f64>,
        k_r: Option<f64>,
        k_wear: Option<f64>,
        k_p: Option<f64>,
    }
}

impl TypedLaw {
    /// C, x, y, n and the six factors, in the order of [`super::field::LAW`].
    pub fn values_mut(&mut self) -> [&mut Option<f64>; 10] {
        let Self { c, x, y, n, k_m, k_phi, k_gamma, k_lambda, k_r, k_wear, .. } = self;
        [c, x, y, n, k_m, k_phi, k_gamma, k_lambda, k_r, k_wear]
    }
}

impl Forces {
    /// Radial, tangential, axial: the order of every force triple.
    pub fn laws_mut(&mut self) -> [&mut TypedLaw; 3] {
        [&mut self.radial, &mut self.tangential, &mut self.axial]
    }
}

stored! {
    #[derive(Copy, Default)]
    struct Cut {
        feed: f64,
        step: f64,
    } optional {
        depth: Option<f64>,
        speed: Option<f64>,
        /// The spindle speed, in place of `speed`.
        rpm: Option<f64>,
        target_deflection: Option<f64>,
        start_force: Option<f64>,
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Mode {
    #[default]
    Constant,
    FeedLoop,
    SpeedLoop,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Model {
    #[default]
    UnderTool,
    MidspanLoad,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Effects {
    pub shear: bool,
    pub stock_removal: bool,
    pub axial_moment: bool,
    pub depth_feedback: bool,
    pub tangential: bool,
}

impl Effects {
    pub const fn all(on: bool) -> Self {
        Self { shear: on, stock_removal: on, axial_moment: on, depth_feedback: on, tangential: on }
    }
}

impl Default for Effects {
    fn default() -> Self {
        Self::all(true)
    }
}

stored! {
    #[derive(Default)]
    struct Goal {} optional {
        form_tolerance: Option<f64>,
        /// "IT9" or "h9", in place of `form_tolerance`.
        grade: Option<String>,
        max_feed: Option<f64>,
        max_zones: Option<f64>,
        max_passes: Option<f64>,
        keep_speed: bool,
        change_time: Option<f64>,
        reset_time: Option<f64>,
        max_ra: Option<f64>,
        tool_life: Option<f64>,
        avoid_chatter: bool,
        /// Plan with the constant error dialled out, allowing for the deeper cut that this takes.
        hold_size: bool,
    }
}

stored! {
    #[derive(Copy, Default)]
    struct Damping {} optional {
        damping: Option<f64>,
        tap_test: Option<TapTest>,
    }
}

stored! {
    /// Two peaks of a free vibration, in any one unit, and the cycles between them.
    #[derive(Copy)]
    struct TapTest {
        first: f64,
        later: f64,
        cycles: f64,
    } optional {}
}
