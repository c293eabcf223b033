//! What a job is called on its card, its files and the window.

use super::{Text, brief};
use crate::mechanics::job::drawing::Size;
use crate::mechanics::job::look_up::material_of;
use crate::mechanics::job::part::Part;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::{Job, Shaft};
use crate::mechanics::numeric::extent;
use crate::mechanics::units::Unit;

/// In one name.
const MOST_SIZES: usize = 3;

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

    /// "Shaft Ø40h9 × 520, Steel 45": the largest finished sizes, the length, and any bore.
    fn description(self, job: &Job) -> Option<String> {
        if let Some(typed) = &job.part {
            let part = Part::new(job).ok()?;
            let diameters = part.steps.iter().map(|step| step.drawn.size.nominal);
            let size = format!("Ø{}", self.length(extent(diameters).1));
            return self.shaft_words(&size, part.length(), &typed.as_shaft());
        }
        let turning = Turning::new(job).ok()?;
        let mut sizes: Vec<&Size> = turning.drawing.sizes().collect();
        sizes.sort_by(|a, b| b.diameter.total_cmp(&a.diameter));
        let mut sizes: Vec<String> = sizes
            .into_iter()
            .map(|size| self.size_words(size))
            .collect();
        sizes.dedup();
        if sizes.len() > MOST_SIZES {
            sizes.truncate(MOST_SIZES);
            sizes.push("…".into());
        }
        let jaw_room = if job.has_jaw_room() {
            turning.allowance.stock[0].length()
        } else {
            0.0
        };
        let length = turning.length() - jaw_room;
        let name = self.shaft_words(&sizes.join(", "), length, job.shaft.as_ref()?)?;
        let (_, bore) = extent(turning.allowance.stock.iter().map(|section| section.bore));
        if bore == 0.0 {
            return Some(name);
        }
        Some(self.with(
            "card-tube-name",
            &[("name", &name), ("bore", &self.length(bore))],
        ))
    }

    fn size_words(self, size: &Size) -> String {
        let grade = brief(size.grade.as_deref().unwrap_or_default());
        // A fit follows its size directly, as on a drawing.
        let gap = if grade.to_uppercase().starts_with("IT") {
            " "
        } else {
            ""
        };
        format!("Ø{}{gap}{grade}", self.length(size.diameter))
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
