//! What a computation has to tell the user beside its numbers.

use crate::mechanics::units::Unit;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The pass cannot be run, or the part will be bad.
    Error,
    /// The pass can be run, with a risk.
    Warning,
    /// Good to know.
    Note,
}

macro_rules! codes {
    ($($variant:ident $code:literal $severity:ident $unit:ident $path:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code { $($variant),* }

        impl Code {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The fixed name in JSON.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $code),* }
            }

            fn severity(self) -> Severity {
                match self { $(Self::$variant => Severity::$severity),* }
            }

            /// The unit of the finding's value and limit.
            pub fn unit(self) -> Unit {
                match self { $(Self::$variant => Unit::$unit),* }
            }

            /// The field to change, or "".
            pub fn path(self) -> &'static str {
                match self { $(Self::$variant => $path),* }
            }
        }
    };
}

codes! {
    FeedBelowMachine "feed-below-machine" Error Feed "cut.feed";
    FeedAboveMachine "feed-above-machine" Error Feed "cut.feed";
    SpeedAboveMachine "speed-above-machine" Error Rpm "cut.speed";
    SpeedBelowMachine "speed-below-machine" Error Rpm "cut.speed";
    GearChanges "gear-changes" Warning None "";
    TargetUnreachable "target-unreachable" Error Mm "cut.target_deflection";
    Power "power" Error Kw "cut.depth";
    Torque "torque" Error NewtonMetre "cut.depth";
    FeedForce "feed-force" Error Newton "cut.depth";
    FeedRate "feed-rate" Error FeedRate "cut.feed";
    TooLong "too-long" Error Mm "shaft.sections[0].length";
    LongBed "long-bed" Note Mm "shaft.sections[0].length";
    TooWide "too-wide" Error Mm "shaft.sections[0].diameter";
    NonRigid "non-rigid" Note None "";
    RestDue "rest-due" Warning None "";
    LongOverhang "long-overhang" Warning None "";
    ToolLife "tool-life" Warning Minute "cut.speed";
    EdgeWearsOut "edge-wears-out" Warning Minute "cut.speed";
    NoLifeLaw "no-life-law" Note None "tool.grade";
    ThinChip "thin-chip" Warning Mm "cut.feed";
    SpeedOutsideLaw "speed-outside-law" Warning Speed "cut.speed";
    OutsideFit "outside-fit" Warning None "cut.feed";
    RestInTheWay "rest-in-the-way" Error Mm "holding.steady_rests[0].z";
    FormError "form-error" Error Mm "goal.form_tolerance";
    CoarseStep "coarse-step" Warning Mm "cut.step";
    DepthLost "depth-lost" Warning Percent "cut.depth";
    Roughness "roughness" Error Micron "cut.feed";
    ApproachOutsideTable "approach-outside-table" Warning Degree "tool.approach";
    RakeOutsideTable "rake-outside-table" Warning Degree "tool.rake";
    InclinationOutsideTable "inclination-outside-table" Warning Degree "tool.inclination";
    RadiusOutsideTable "radius-outside-table" Warning Mm "tool.nose_radius";
    WearOutsideTable "wear-outside-table" Warning Mm "tool.wear";
    UnusualModulus "unusual-modulus" Warning Mpa "shaft.modulus";
    EstimatedForce "estimated-force" Warning None "";
    Unconfirmed "unconfirmed" Note None "";
    PublishedModel "published-model" Note Mm "";
    Whip "whip" Error Rpm "cut.speed";
    Chatter "chatter" Warning Mm "cut.depth";
    NoPlan "no-plan" Error Mm "goal.form_tolerance";
    OffSize "off-size" Warning Mm "";
    Fragile "fragile" Note Mm "";
    CoarseFeed "coarse-feed" Warning Micron "goal.max_ra";
    TrySteadyRest "try-steady-rest" Note Minute "";
    TryFollowerRest "try-follower-rest" Note Minute "";
    TryChuckAndCentre "try-chuck-and-centre" Note Minute "";
    TrySquareTool "try-90-degree-tool" Note Minute "";
    TryAnotherPass "try-another-pass" Note Minute "";
    TryFreeSpeed "try-free-speed" Note Minute "";
    TryTolerance "try-tolerance" Note Minute "";
    NothingHelps "nothing-helps" Note None "";
    MistypedReading "mistyped-reading" Warning Mm "";
    Undetermined "undetermined" Warning None "";
    PoorFit "poor-fit" Warning Micron "";
    ComplianceAtZero "compliance-at-zero" Warning None "";
    DepthNotVaried "depth-not-varied" Warning Mm "";
    FeedNotVaried "feed-not-varied" Warning Feed "";
    SpeedNotVaried "speed-not-varied" Warning Speed "";
    ExactFit "exact-fit" Warning None "";
    Resonance "resonance" Error RadPerSecond "roughness.boring.rpm";
    DepthBelowMark "depth-below-mark" Warning Micron "roughness.feed";
    BarTooLarge "bar-too-large" Error Mm "roughness.boring.diameter";
    RaOverLimit "ra-over-limit" Warning Percent "roughness.feed";
    FineFeed "fine-feed" Note Feed "roughness.feed";
    FluteResonance "flute-resonance" Warning Hz "axial_tool.rpm";
    AssumedSection "assumed-section" Note Mm "axial_tool.web";
    ReliefMisprint "relief-misprint" Note Percent "axial_tool.relief";
}

/// A stretch of Z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub from: f64,
    pub to: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Finding {
    pub code: Code,
    pub severity: Severity,
    pub value: f64,
    pub limit: f64,
    /// A figure for the remedy; each message says of what.
    pub advice: f64,
    pub stretch: Option<Stretch>,
}

impl Finding {
    pub fn new(code: Code, value: f64, limit: f64) -> Self {
        Self { code, severity: code.severity(), value, limit, advice: 0.0, stretch: None }
    }

    pub fn plain(code: Code) -> Self {
        Self::new(code, 0.0, 0.0)
    }

    pub fn advise(self, advice: f64) -> Self {
        Self { advice, ..self }
    }

    pub fn over(self, a: f64, b: f64) -> Self {
        Self { stretch: Some(Stretch { from: a.min(b), to: a.max(b) }), ..self }
    }

    pub fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }
}
