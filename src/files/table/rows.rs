//! A survey's numbers as readings, samples or values of Ra.

use super::columns::Column;
use super::error::TableError;
use super::import::Import;
use super::note::Note;
use super::survey::Survey;
use super::values::Entry;
use crate::mechanics::job::measured::{Reading, Sample};
use crate::mechanics::job::turning::Turning;
use crate::mechanics::numeric::round_to;

/// A Z this little past the end was rounded in other units, mm.
const PAST_THE_END: f64 = 0.15;
/// Feeds within this share of each other are one.
const SAME_FEED: f64 = 0.05;

impl Survey {
    /// `turning` is the job that the trial was cut for.
    pub fn readings(&self, turning: Option<&Turning>) -> Result<Import<Reading>, TableError> {
        let mut import = self.entries()?;
        let rows = import
            .rows
            .iter()
            .map(|entry| reading(entry, turning).ok_or(TableError::NeedsTheJob))
            .collect::<Result<_, _>>()?;
        let is_from_the_job = |entry: &Entry| {
            entry
                .mean(Column::Diameter)
                .or(entry.mean(Column::Nominal))
                .is_none()
        };
        if import.rows.iter().any(is_from_the_job) {
            import.notes.push(Note::NominalOfJob);
        }
        Ok(import.with_rows(rows))
    }

    pub fn samples(&self) -> Result<Import<Sample>, TableError> {
        let import = self.entries()?;
        let sample = |entry: &Entry| Sample {
            depth: entry.settings.depth.unwrap_or_default(),
            feed: entry.settings.feed.unwrap_or_default(),
            speed: entry.settings.speed,
            force_y: entry.mean(Column::ForceY),
            force_z: entry.mean(Column::ForceZ),
            force_x: entry.mean(Column::ForceX),
        };
        let rows = import.rows.iter().map(sample).collect();
        Ok(import.with_rows(rows))
    }

    /// Of a table that gives feeds, only the readings at this one.
    pub fn roughness(&self, feed: f64) -> Result<Import<f64>, TableError> {
        let mut import = self.entries()?;
        let (mut values, mut numbers, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (entry, &number) in import.rows.iter().zip(&import.numbers) {
            if entry
                .settings
                .feed
                .is_some_and(|own| (own / feed - 1.0).abs() > SAME_FEED)
            {
                others.push(number);
                continue;
            }
            values.extend(entry.all(Column::Ra));
            numbers.resize(values.len(), number);
        }
        if values.is_empty() {
            return Err(TableError::NoneAtTheFeed(feed));
        }
        others.dedup();
        import
            .notes
            .extend((!others.is_empty()).then_some(Note::OtherFeeds { rows: others, feed }));
        import.numbers = numbers;
        Ok(import.with_rows(values))
    }
}

/// `None` if its Z or its diameter can only be worked out from a job, and there is none.
fn reading(entry: &Entry, turning: Option<&Turning>) -> Option<Reading> {
    let mut z = match entry.mean(Column::Z) {
        Some(z) => z,
        None => round_to(turning?.length() - entry.mean(Column::ZFromEnd)?, 9),
    };
    if let Some(length) = turning.map(Turning::length)
        && (-PAST_THE_END..length + PAST_THE_END).contains(&z)
    {
        z = z.clamp(0.0, length);
    }
    let of_the_job = || {
        let allowance = &turning?.allowance;
        let section = allowance.section_at(z)?;
        Some(
            allowance.stock[section].diameter
                - 2.0 * entry.settings.depth.unwrap_or(allowance.depth(section)),
        )
    };
    let diameter = match entry.mean(Column::Diameter) {
        Some(diameter) => diameter,
        None => round_to(
            entry.mean(Column::Nominal).or_else(of_the_job)? + entry.mean(Column::Deviation)?,
            9,
        ),
    };
    let settings = entry.settings;
    Some(Reading {
        z,
        diameter: Some(diameter),
        depth: settings.depth,
        feed: settings.feed,
        speed: settings.speed,
        rpm: settings.rpm.filter(|_| settings.speed.is_none()),
    })
}
