//! What a job is called on its card, its files and the window.

use super::{Text, brief};
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Shaft};
use crate::mechanics::units::Unit;

impl Text {
    /// The title, or with none a description of the shaft. Empty if there is neither.
    pub fn job_name(self, job: &Job) -> String {
        if job.title.trim().is_empty() {
            self.description(job).unwrap_or_default()
        } else {
            job.title.clone()
        }
    }

    /// The same for the job's pass, which may be only one cut of its part.
    pub fn pass_name(self, job: &Job) -> String {
        self.job_name(&Job {
            part: None,
            ..job.clone()
        })
    }

    /// "Shaft Ø40h9 × 520, Steel 45": the largest finished size, and the length.
    fn description(self, job: &Job) -> Option<String> {
        if let Some(typed) = &job.part {
            let part = Part::new(job).ok()?;
            let diameters = part.steps.iter().map(|step| step.drawn.size.nominal);
            let size = self.length(diameters.fold(0.0, f64::max));
            return self.shaft_words(&size, part.length(), &typed.as_shaft());
        }
        let turning = Turning::new(job).ok()?;
        let sizes = turning.drawing.sizes();
        let largest = sizes.max_by(|a, b| a.diameter.total_cmp(&b.diameter))?;
        let grade = largest.grade.as_deref().unwrap_or_default();
        // A fit follows its size directly, as on a drawing.
        let gap = if grade.to_uppercase().starts_with("IT") {
            " "
        } else {
            ""
        };
        let size = format!("{}{gap}{}", self.length(largest.diameter), brief(grade));
        let jaw_room = if job.has_jaw_room() {
            turning.allowance.stock[0].length()
        } else {
            0.0
        };
        self.shaft_words(&size, turning.length() - jaw_room, job.shaft.as_ref()?)
    }

    fn shaft_words(self, size: &str, length: f64, shaft: &Shaft) -> Option<String> {
        let material = material_of(shaft).ok()?;
        let mut length = self.position(length);
        if self.inches {
            length = self.with_unit(length, Unit::Mm);
        }
        let material = brief(&self.name(&material.name, &material.aliases));
        let values = [("size", size), ("length", &length), ("material", &material)];
        Some(self.with("card-shaft-name", &values))
    }
}
