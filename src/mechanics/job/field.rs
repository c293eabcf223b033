//! Every number that a user can type: its place in the file, symbol, unit and allowed range.

use super::typed_route::LinePlace;
use crate::mechanics::shop::components::Components;
use crate::mechanics::shop::force_tables::{Term, ToolFactor};
use crate::mechanics::units::Unit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Field {
    /// Names the label and the tooltip.
    pub key: &'static str,
    /// With `index` and `name`, its path in the job file: `part[index].name`.
    pub part: &'static str,
    pub index: Option<usize>,
    /// Set for a field of a route's line, whose path has two indices.
    pub line: Option<LinePlace>,
    /// Set for a field of one of that line's stairs.
    pub stair: Option<usize>,
    pub name: &'static str,
    pub symbol: &'static str,
    pub unit: Unit,
    pub min: f64,
    pub max: f64,
    pub whole: bool,
}

impl Field {
    pub fn at(self, index: usize) -> Self {
        Self {
            index: Some(index),
            ..self
        }
    }

    pub fn of_line(self, place: LinePlace) -> Self {
        Self {
            line: Some(place),
            ..self
        }
    }

    pub fn of_stair(self, index: usize) -> Self {
        Self {
            stair: Some(index),
            ..self
        }
    }

    /// The line that a path such as `route[2].cuts[0].feed` leads into.
    pub fn line_of(path: &str) -> Option<LinePlace> {
        let (set_up, rest) = path.strip_prefix("route[")?.split_once("].cuts[")?;
        Some(LinePlace {
            set_up: set_up.parse().ok()?,
            index: rest.split_once(']')?.0.parse().ok()?,
        })
    }

    pub fn under(self, part: &'static str) -> Self {
        Self { part, ..self }
    }

    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// Narrows the range where it depends on another value.
    pub fn within(self, min: f64, max: f64) -> Self {
        Self {
            min: self.min.max(min),
            max: self.max.min(max),
            ..self
        }
    }

    pub fn path(&self) -> String {
        if let Some(LinePlace { set_up, index }) = self.line {
            let stair = self
                .stair
                .map_or(String::new(), |stair| format!("stairs[{stair}]."));
            return format!("route[{set_up}].cuts[{index}].{stair}{}", self.name);
        }
        match self.index {
            Some(index) => format!("{}[{index}].{}", self.part, self.name),
            None => format!("{}.{}", self.part, self.name),
        }
    }

    /// It takes words, and has no range.
    pub fn is_a_code(&self) -> bool {
        self.min == self.max
    }

    pub fn allows(&self, value: f64) -> bool {
        (self.min..=self.max).contains(&value) && (!self.whole || value.fract() == 0.0)
    }
}

macro_rules! fields {
    (@whole) => { false };
    (@whole whole) => { true };
    ($($id:ident $part:literal $name:literal $symbol:literal $unit:ident $min:literal $max:literal $($whole:ident)?;)*) => {
        $(pub(crate) const $id: Field = Field {
            key: stringify!($id), part: $part, index: None, line: None, stair: None,
            name: $name, symbol: $symbol, unit: Unit::$unit, min: $min,
            max: $max, whole: fields!(@whole $($whole)?),
        };)*
        pub(crate) const ALL: &[Field] = &[$($id),*];
    };
}

// The columns: the constant, its part of the job file, its name there, its symbol and its unit, its
// least and its greatest value, and `whole` if it is a whole number.
fields! {
    LENGTH "shaft.sections" "length" "l" Mm 0.01 50000.0;
    DIAMETER "shaft.sections" "diameter" "d" Mm 0.1 3000.0;
    BORE "shaft.sections" "bore" "d_0" Mm 0.0 3000.0;
    SECTION_DEPTH "shaft.sections" "depth" "t" Mm 0.0 100.0;
    FINISHED "shaft.sections" "finished" "D" Mm 0.01 3000.0;
    MODULUS "shaft" "modulus" "E" Mpa 100.0 1500000.0;
    DENSITY "shaft" "density" "ρ" Density 100.0 25000.0;
    STRENGTH "shaft.own_material" "strength" "σ_B" Mpa 10.0 3000.0;
    HARDNESS "shaft.own_material" "hardness" "HB" None 10.0 800.0;
    MACHINABILITY "shaft.own_material" "machinability" "K_v" None 0.01 20.0;
    BAR_HARDNESS "shaft" "hardness" "HB" None 30.0 750.0;
    ROCKWELL "shaft" "hardness_hrc" "HRC" None 20.0 65.0;
    REST_Z "holding.steady_rests" "z" "Z" Mm 0.0 10000000.0;
    REST_COMPLIANCE "holding.steady_rests" "compliance" "c" Compliance 0.0 1000000.0;
    FOLLOWER_OFFSET "holding.follower_rest" "offset" "a" Mm -1000.0 1000.0;
    REAR_OVERHANG "holding" "rear_overhang" "" Mm 0.0 50000.0;
    HEADSTOCK "machine.compliance" "headstock" "c_A" Compliance 0.0 100000.0;
    TAILSTOCK "machine.compliance" "tailstock" "c_B" Compliance 0.0 100000.0;
    CARRIAGE "machine.compliance" "carriage" "c_C" Compliance 0.0 100000.0;
    CHUCK_TILT "machine.compliance" "chuck_tilt" "c_θ" Tilt 0.0 10000.0;
    TAPER "machine" "taper" "k" Taper -1000.0 1000.0;
    SWING "machine.own_lathe" "swing" "" Mm 1.0 10000.0;
    CENTRES "machine.own_lathe" "centres" "" Mm 10.0 100000.0;
    POWER "machine.own_lathe" "power" "N" Kw 0.01 1000.0;
    EFFICIENCY "machine.own_lathe" "efficiency" "η" None 0.1 1.0;
    TORQUE "machine.own_lathe" "torque" "M" NewtonMetre 0.1 1000000.0;
    FEED_FORCE "machine.own_lathe" "feed_force" "P_x" Newton 1.0 1000000.0;
    FEED_RATE "machine.own_lathe" "feed_rate" "" FeedRate 0.01 100000.0;
    INSERT "tool" "insert" "" None 0.0 0.0;
    HOLDER "tool" "holder" "" None 0.0 0.0;
    APPROACH "tool" "approach" "φ" Degree 5.0 135.0;
    TRAILING "tool" "trailing" "φ_1" Degree 0.5 85.0;
    RAKE "tool" "rake" "γ" Degree -45.0 45.0;
    INCLINATION "tool" "inclination" "λ" Degree -45.0 45.0;
    NOSE_RADIUS "tool" "nose_radius" "r" Mm 0.0 25.0;
    WEAR "tool" "wear" "h" Mm 0.0 3.0;
    TOOL_MAX_DEPTH "tool" "max_depth" "t" Mm 0.01 100.0;
    TOOL_MAX_FEED "tool" "max_feed" "S" Feed 0.001 20.0;
    LAW_C "forces" "c" "C_p" None 0.001 100000.0;
    LAW_X "forces" "x" "x" None 0.05 2.0;
    LAW_Y "forces" "y" "y" None 0.0 2.0;
    LAW_N "forces" "n" "n" None -2.0 2.0;
    K_M "forces" "k_m" "K_m" None 0.001 100.0;
    K_PHI "forces" "k_phi" "K_φ" None 0.001 100.0;
    K_GAMMA "forces" "k_gamma" "K_γ" None 0.001 100.0;
    K_LAMBDA "forces" "k_lambda" "K_λ" None 0.001 100.0;
    K_R "forces" "k_r" "K_r" None 0.001 100.0;
    K_WEAR "forces" "k_wear" "K_h" None 0.001 100.0;
    K_P "forces" "k_p" "K_p" None 0.001 100.0;
    EDGE_K_C "forces.edge" "k_c" "k_c" Mpa 10.0 20000.0;
    EDGE_M_C "forces.edge" "m_c" "m_c" None 0.0 0.6;
    EDGE_Q "forces.edge" "q" "q" None 0.01 5.0;
    EDGE_RATIO "forces.edge.ratios" "c" "" None 0.001 100.0;
    FORCE_SCALE "forces" "scale" "K_0" None 0.01 100.0;
    DEPTH "cut" "depth" "t" Mm 0.001 100.0;
    FEED "cut" "feed" "S" Feed 0.0001 20.0;
    SPEED "cut" "speed" "V" Speed 0.1 100000.0;
    RPM "cut" "rpm" "n" Rpm 0.1 100000.0;
    STEP "cut" "step" "ΔZ" Mm 0.00001 100000.0;
    TARGET "cut" "target_deflection" "y" Mm 0.000001 100.0;
    START_FORCE "cut" "start_force" "P_y" Newton 0.001 1000000.0;
    TOLERANCE "goal" "form_tolerance" "T" Mm 0.0001 100.0;
    MAX_FEED "goal" "max_feed" "S" Feed 0.0001 20.0;
    MAX_ZONES "goal" "max_zones" "" None 1.0 50.0 whole;
    MAX_PASSES "goal" "max_passes" "" None 1.0 30.0 whole;
    FORCE_RESERVE "goal" "force_reserve" "" Percent 0.0 400.0;
    CHANGE_TIME "goal" "change_time" "" Minute 0.0 1000.0;
    RESET_TIME "goal" "reset_time" "" Minute 0.0 1000.0;
    MAX_RA "goal" "max_ra" "Ra" Micron 0.01 400.0;
    TOOL_LIFE "goal" "tool_life" "T" Minute 0.1 100000.0;
    SHOWN_PASS "by_plan" "pass" "" None 1.0 30.0 whole;
    PROGRAM_NUMBER "program" "number" "" None 1.0 9999.0 whole;
    SPINDLE_BORE "machine.own_lathe" "spindle_bore" "" Mm 1.0 1000.0;
    TOOL_POSITIONS "machine.own_lathe" "tool_positions" "" None 1.0 100.0 whole;
    TRAVEL "machine.own_lathe" "travel" "" Mm 10.0 100000.0;
    CHUCK_MASS "machine.own_lathe" "chuck_mass" "" Kg 0.1 1000000.0;
    CENTRES_MASS "machine.own_lathe" "centres_mass" "" Kg 0.1 1000000.0;
    CROSS_FEED_RATIO "machine.own_lathe" "cross_feed_ratio" "" None 0.05 2.0;
    STEADY_RANGE "machine.own_lathe" "steady_rest" "" Mm 0.5 3000.0;
    FOLLOWER_RANGE "machine.own_lathe" "follower_rest" "" Mm 0.5 3000.0;
    REST_SPEED "rules" "rest_speed" "" Speed 10.0 2000.0;
    STEADY_LEAST "rules" "steady_least" "" Mm 0.0 3000.0;
    STEADY_GREATEST "rules" "steady_greatest" "" Mm 1.0 3000.0;
    FOLLOWER_LEAST "rules" "follower_least" "" Mm 0.0 3000.0;
    FOLLOWER_GREATEST "rules" "follower_greatest" "" Mm 1.0 3000.0;
    SLENDER "rules" "slender" "" None 4.0 100.0;
    FREE_OVERHANG "rules" "overhang" "" None 1.0 20.0;
    STRAIGHTEN_FROM "rules" "straighten_from" "" None 4.0 1000.0;
    NEAR_MISS "rules" "near_miss" "" Percent 0.0 50.0;
    BOW "rules" "bow" "" Percent 0.0 2.0;
    POWER_RESERVE "rules" "power_reserve" "" Percent 0.0 80.0;
    DEEPEST_CUT "rules" "deepest_cut" "" Mm 0.5 100.0;
    SLOW_PARTING "rules" "slow_parting" "" Rpm 10.0 10000.0;
    MOST_DIAMETERS "rules" "most_diameters" "" None 1.0 100.0 whole;
    HARD_BLANK "rules" "hard_blank" "" None 20.0 65.0;
    POLISH_ALLOWANCE "rules" "polish_allowance" "" Mm 0.0 0.1;
    STEP_LENGTH "part.steps" "length" "l" Mm 0.5 20000.0;
    STEP_SIZE "part.steps" "size" "Ø" Mm 0.5 500.0;
    STEP_SIZE_TO "part.steps" "size_to" "Ø" Mm 0.5 500.0;
    STEP_RA "part.steps" "ra" "Ra" Micron 0.01 400.0;
    CHAMFER "part.steps" "chamfer" "c" Mm 0.0 5.0;
    STEP_GRIND_ALLOWANCE "part.steps" "grind_allowance" "" Mm 0.05 3.0;
    GRIND_ALLOWANCE "part" "grind_allowance" "" Mm 0.05 3.0;
    FINAL_HARDNESS "part.heat_treatment" "hardness" "HB" None 100.0 750.0;
    FINAL_ROCKWELL "part.heat_treatment" "hardness_hrc" "HRC" None 20.0 65.0;
    PART_RA "part" "ra" "Ra" Micron 0.01 400.0;
    PART_BORE "part" "bore" "d_0" Mm 0.0 500.0;
    BATCH "part" "batch" "" None 1.0 1000000.0 whole;
    BAR "part.stock" "diameter" "Ø" Mm 1.0 600.0;
    GROOVE_WIDTH "tooling" "groove_width" "b" Mm 0.5 5.0;
    LOCK_TOOL "locks" "tool" "" None 1.0 12.0 whole;
    ROUGH_DEPTH "locks" "rough_depth" "t" Mm 0.3 100.0;
    FINISH_DEPTH "locks" "finish_depth" "t" Mm 0.05 1.0;
    ROUGH_FEED "locks" "rough_feed" "S" Feed 0.01 20.0;
    FINISH_FEED "locks" "finish_feed" "S" Feed 0.01 20.0;
    HELD_TO "route" "held_to" "" Mm -10000000.0 10000000.0;
    LINE_STEP "route.cuts" "step" "" None 1.0 200.0 whole;
    LINE_FROM "route.cuts" "from" "" Mm -10000000.0 10000000.0;
    LINE_TO "route.cuts" "to" "" Mm -10000000.0 10000000.0;
    LINE_DIAMETER "route.cuts" "diameter" "D" Mm 0.1 3000.0;
    LINE_TOOL "route.cuts" "tool" "" None 1.0 1000.0 whole;
    LINE_DEPTH "route.cuts" "depth" "t" Mm 0.05 100.0;
    LINE_FEED "route.cuts" "feed" "S" Feed 0.001 20.0;
    LINE_RPM "route.cuts" "rpm" "n" Rpm 0.1 100000.0;
    LINE_REST "route.cuts" "steady_rest" "" Mm -10000000.0 10000000.0;
    CLAMP_TIME "handling" "clamp" "" Minute 0.0 1000.0;
    TOOL_TIME "handling" "tool_change" "" Minute 0.0 1000.0;
    MEASURE_TIME "handling" "measure" "" Minute 0.0 1000.0;
    STEADY_TIME "handling" "steady_rest" "" Minute 0.0 1000.0;
    FOLLOWER_TIME "handling" "follower_rest" "" Minute 0.0 1000.0;
    PREPARATION "handling" "preparation" "" Minute 0.0 10000.0;
    DAMPING "vibration" "damping" "ζ" None 0.0005 0.5;
    TAP_FIRST "vibration.tap_test" "first" "A_1" None 0.000001 1000000.0;
    TAP_LATER "vibration.tap_test" "later" "A_2" None 0.000001 1000000.0;
    TAP_CYCLES "vibration.tap_test" "cycles" "" None 1.0 1000.0 whole;
    READING_Z "trial" "z" "Z" Mm 0.0 10000000.0;
    READING "trial" "diameter" "D" Mm 0.1 3000.0;
    FORCE "dynamometer" "force_y" "P" Newton 0.001 1000000.0;
    DRAWS "roughness" "draws" "" None 2.0 10000000.0 whole;
    SEED "roughness" "seed" "" None 0.0 9000000000000000.0 whole;
    SHARE "roughness" "share" "" Percent 1.0 99.99;
    MEASURED_RA "roughness.measured" "ra" "Ra" Micron 0.001 1000.0;
    BAR_WIDTH "roughness.boring" "shank_width" "a" Mm 0.5 500.0;
    BAR_HEIGHT "roughness.boring" "shank_height" "b" Mm 0.5 500.0;
    OVERHANG "roughness.boring" "overhang" "l" Mm 1.0 5000.0;
    SHANK_DIAMETER "axial_tool" "shank_diameter" "d_s" Mm 0.1 500.0;
    SHANK_LENGTH "axial_tool" "shank_length" "l_2" Mm 0.1 5000.0;
    WORKING_LENGTH "axial_tool" "working_length" "l_1" Mm 0.1 5000.0;
    WEB "axial_tool" "web" "d" Mm 0.001 3000.0;
    MINOR_DIAMETER "axial_tool" "minor_diameter" "d_1" Mm 0.05 3000.0;
    RELIEF "axial_tool" "relief" "α" Degree 0.0 12.0;
    FREQUENCY "axial_tool" "measured_frequency" "f" Hz 0.1 1000000.0;
    DECREMENT "axial_tool" "decrement" "δ" None 0.001 3.0;
    CUTTING_TORQUE "axial_tool" "torque" "M" NewtonMetre 0.0001 100000.0;
}

pub(crate) fn of_term(term: Term) -> Field {
    match term {
        Term::C => LAW_C,
        Term::X => LAW_X,
        Term::Y => LAW_Y,
        Term::N => LAW_N,
        Term::Material => K_M,
        Term::Tool(ToolFactor::Approach) => K_PHI,
        Term::Tool(ToolFactor::Rake) => K_GAMMA,
        Term::Tool(ToolFactor::Inclination) => K_LAMBDA,
        Term::Tool(ToolFactor::Radius) => K_R,
        Term::Tool(ToolFactor::Wear) => K_WEAR,
    }
}

pub(crate) const SECTION_TOLERANCE: Field = Field {
    part: LENGTH.part,
    ..TOLERANCE
};
pub(crate) const SECTION_RA: Field = Field {
    part: LENGTH.part,
    ..MAX_RA
};
pub(crate) const COEFFICIENTS: [Field; 4] = [LAW_C, LAW_X, LAW_Y, LAW_N];
pub(crate) const LAW_PARTS: Components<&str> = Components {
    radial: "forces.radial",
    tangential: "forces.tangential",
    axial: "forces.axial",
};
pub(crate) const OWN_LAW_PARTS: Components<&str> = Components {
    radial: "shaft.own_material.radial",
    tangential: "shaft.own_material.tangential",
    axial: "shaft.own_material.axial",
};
pub(crate) const FORCES: Components<Field> = Components {
    radial: Field {
        name: "force_y",
        symbol: "P_y",
        ..FORCE
    },
    tangential: Field {
        name: "force_z",
        symbol: "P_z",
        ..FORCE
    },
    axial: Field {
        name: "force_x",
        symbol: "P_x",
        ..FORCE
    },
};
pub(crate) const COMPLIANCES: [Field; 4] = [HEADSTOCK, TAILSTOCK, CARRIAGE, CHUCK_TILT];
