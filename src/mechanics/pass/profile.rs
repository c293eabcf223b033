//! The stations of a pass, and the form and the time that follow from them.

use crate::mechanics::numeric::extent;
use crate::mechanics::physics::cutting::Station;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum FormKind {
    Cylinder,
    Barrel,
    Saddle,
    Taper,
}

/// The diameter error of one cut section.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SectionForm {
    pub section: usize,
    pub least: f64,
    pub greatest: f64,
    pub form: FormKind,
}

impl SectionForm {
    pub fn new(stations: &[Station]) -> Self {
        let (least, greatest) = extent(stations.iter().map(|s| s.diameter_error));
        let (first, last) = (stations[0], stations[stations.len() - 1]);
        let rise = last.diameter_error - first.diameter_error;
        let off_chord = |s: &Station| {
            s.diameter_error - first.diameter_error - rise * (s.z - first.z) / (last.z - first.z)
        };
        let (hollow, bulge) = extent(stations.iter().map(off_chord));
        // The larger of the ends' difference and the bow from their chord names the form.
        let form = if greatest - least < 5e-4 {
            FormKind::Cylinder
        } else if rise.abs() >= bulge.max(-hollow) {
            FormKind::Taper
        } else if bulge >= -hollow {
            FormKind::Barrel
        } else {
            FormKind::Saddle
        };
        Self {
            section: first.section,
            least,
            greatest,
            form,
        }
    }

    pub fn error(&self) -> f64 {
        self.greatest - self.least
    }

    pub fn middle(&self) -> f64 {
        (self.greatest + self.least) / 2.0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Profile {
    /// In the order cut; never empty.
    pub stations: Vec<Station>,
    pub sections: Vec<SectionForm>,
    /// The cutting time, minutes.
    pub time: f64,
}

impl Profile {
    pub fn new(stations: Vec<Station>) -> Self {
        let sections = stations
            .chunk_by(|a, b| a.section == b.section)
            .map(SectionForm::new)
            .collect();
        let time = cutting_time(&stations);
        Self {
            stations,
            sections,
            time,
        }
    }

    pub fn worst(&self) -> &SectionForm {
        self.sections
            .iter()
            .max_by(|a, b| a.error().total_cmp(&b.error()))
            .expect("a pass cuts some section")
    }

    pub fn form_error(&self) -> f64 {
        self.worst().error()
    }

    pub fn by_section(&self) -> impl Iterator<Item = &[Station]> {
        self.stations.chunk_by(|a, b| a.section == b.section)
    }

    pub fn nearest_index(&self, z: f64) -> usize {
        let after = self
            .stations
            .partition_point(|s| s.z > z)
            .min(self.stations.len() - 1);
        let before = after.saturating_sub(1);
        if self.stations[before].z - z < z - self.stations[after].z {
            before
        } else {
            after
        }
    }

    pub fn nearest(&self, z: f64) -> &Station {
        &self.stations[self.nearest_index(z)]
    }

    /// The diameter error between stations, within one section.
    pub fn error_at(&self, section: usize, z: f64) -> f64 {
        let from = self.stations.partition_point(|s| s.section > section);
        let stations =
            &self.stations[from..self.stations.partition_point(|s| s.section >= section)];
        let after = stations
            .partition_point(|s| s.z > z)
            .clamp(1, stations.len() - 1);
        let (a, b) = (stations[after - 1], stations[after]);
        let share = if a.z == b.z {
            0.0
        } else {
            ((z - a.z) / (b.z - a.z)).clamp(0.0, 1.0)
        };
        a.diameter_error + share * (b.diameter_error - a.diameter_error)
    }
}

/// By the trapezoid rule on 1/(S·n).
fn cutting_time(stations: &[Station]) -> f64 {
    let minutes_per_mm = |station: &Station| 1.0 / (station.feed * station.rpm);
    let within_sections = stations
        .array_windows()
        .filter(|[from, to]| from.section == to.section);
    within_sections
        .map(|[from, to]| (from.z - to.z) * (minutes_per_mm(from) + minutes_per_mm(to)) / 2.0)
        .sum()
}
