//! The charts of every result.

pub(crate) mod measured;
pub(crate) mod pass;
pub(crate) mod plan;
pub(crate) mod roughness;
pub(crate) mod vibration;

use crate::figures::chart::{Chart, Factors, Style, thinned};
use crate::figures::palette::Role;
use crate::mechanics::pass::profile::Profile;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// An empty chart of the message `key` against `x`, with both axes in the user's units.
fn titled(text: Text, key: &str, unit: Unit, x: &str, x_unit: Unit) -> Chart {
    Chart {
        factors: Factors {
            x: text.shown(x_unit).1,
            y: text.shown(unit).1,
        },
        ..Chart::new(text.heading(&text.get(key), unit), text.heading(x, x_unit))
    }
}

fn along_z(text: Text, key: &str, unit: Unit, length: f64) -> Chart {
    Chart {
        along: Some(length),
        ..titled(text, key, unit, "Z", Unit::Mm)
    }
}

/// One piece for each section, so that no line crosses an uncut stretch.
fn add_pass(
    chart: &mut Chart,
    name: &str,
    role: Role,
    style: &Style,
    pass: &Profile,
    value: impl Fn(&Station) -> f64,
) {
    for stations in pass.by_section() {
        let share = stations.len() as f64 / pass.stations.len() as f64;
        chart.add(
            name,
            role,
            style.clone(),
            thinned(stations, share, |s| (s.z, value(s))),
        );
    }
}
