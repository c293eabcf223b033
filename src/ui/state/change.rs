//! Edits that may wipe what was measured or typed, and so may need asking about.

use super::document::Document;
use super::opened_line::OpenedLine;
use crate::mechanics::job::measured::{Reading, Sample};
use crate::mechanics::job::typed::{Law, Machine, Shaft};
use crate::mechanics::job::typed_part::{TypedPart, TypedStep};
use crate::mechanics::shop::material::Material;
use crate::mechanics::stored::is_default;

#[derive(Clone, Debug)]
pub(in crate::ui) enum Change {
    Lathe(Box<Machine>),
    Material {
        name: String,
        own: Option<Box<Material>>,
    },
    PartMaterial {
        name: String,
        own: Option<Box<Material>>,
    },
    Law(Law),
    Readings(Vec<Reading>),
    Samples(Vec<Sample>),
    MeasuredRa(Vec<f64>),
    Steps(Vec<TypedStep>),
    /// Gives the whole route back to the planner.
    Replan,
    /// The job with one of its part's cuts as its pass. `over_own`: the present one is no such cut.
    Pass {
        line: Box<OpenedLine>,
        over_own: bool,
    },
}

impl Change {
    /// The key of the question to ask first, if something would be lost.
    pub fn question(&self, document: &Document) -> Option<&'static str> {
        let job = &document.job;
        let (loses, key) = match self {
            Self::Lathe(_) => {
                let is_calibrated =
                    |machine: &Machine| !is_default(&machine.compliance) || machine.taper.is_some();
                (
                    job.machine.as_ref().is_some_and(is_calibrated),
                    "prompt-lose-calibration",
                )
            }
            Self::Material { .. } | Self::PartMaterial { .. } if job.forces.scale.is_some() => {
                (true, "prompt-lose-force")
            }
            Self::Material { .. } => {
                let has_own = |shaft: &Shaft| {
                    [
                        shaft.modulus,
                        shaft.density,
                        shaft.hardness,
                        shaft.hardness_hrc,
                    ]
                    .iter()
                    .any(Option::is_some)
                };
                (
                    job.shaft.as_ref().is_some_and(has_own),
                    "prompt-lose-properties",
                )
            }
            Self::PartMaterial { .. } => (
                job.part
                    .iter()
                    .any(|part| part.hardness.or(part.hardness_hrc).is_some()),
                "prompt-lose-properties",
            ),
            Self::Law(_) => (job.forces.scale.is_some(), "prompt-lose-scale"),
            Self::Readings(_) => (
                job.trial.iter().any(|reading| reading.diameter.is_some()),
                "prompt-lose-measurements",
            ),
            Self::Samples(_) => (
                job.dynamometer.iter().any(Sample::has_a_force),
                "prompt-lose-measurements",
            ),
            Self::MeasuredRa(_) => (
                job.roughness.iter().any(|study| !study.measured.is_empty()),
                "prompt-lose-measurements",
            ),
            Self::Steps(_) => (
                job.part
                    .iter()
                    .any(|part| part.steps != TypedPart::plain().steps),
                "prompt-lose-steps",
            ),
            Self::Replan => (!job.route.is_empty(), "prompt-lose-route"),
            Self::Pass { over_own, .. } => (
                *over_own && !document.pass_is_an_opened_line(),
                "prompt-lose-pass",
            ),
        };
        loses.then_some(key)
    }

    pub fn make(self, document: &mut Document) {
        let job = &mut document.job;
        // A trial cut measured the force on one material, against one law.
        if matches!(
            self,
            Self::Material { .. } | Self::PartMaterial { .. } | Self::Law(_)
        ) {
            job.forces.scale = None;
        }
        match self {
            Self::Lathe(machine) => job.machine = Some(*machine),
            Self::Material { name, own } => {
                if let Some(shaft) = &mut job.shaft {
                    shaft.set_material(&name, own.map(|own| *own));
                }
            }
            Self::PartMaterial { name, own } => {
                if let Some(part) = &mut job.part {
                    part.material = name;
                    part.own_material = own.map(|own| *own);
                    part.hardness = None;
                    part.hardness_hrc = None;
                }
            }
            Self::Law(law) => job.forces.law = Some(law),
            Self::Readings(rows) => job.trial = rows,
            Self::Samples(rows) => job.dynamometer = rows,
            Self::MeasuredRa(values) => {
                if let Some(study) = &mut job.roughness {
                    study.measured = values;
                }
            }
            Self::Steps(steps) => {
                if let Some(part) = &mut job.part {
                    part.steps = steps;
                }
            }
            Self::Replan => job.route.clear(),
            Self::Pass { line, .. } => document.open_line(*line),
        }
    }
}
