//! How many times the bend and the form error are magnified.

use super::layout::{Placement, thickest};
use crate::figures::chart::round_up;
use crate::figures::scene::Point;
use crate::mechanics::job::typed::Model;
use crate::mechanics::numeric::{extent, floor_significant, spaced};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::loads::Loads;
use crate::mechanics::physics::shape::Allowance;

/// The form error takes at most this share off a drawn radius.
const DEEPEST_FORM: f64 = 0.45;
const GREATEST: f64 = 100_000.0;
/// Beside a bend that is more times as large, a shaft looks straight.
const MOST_UNLIKE: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Magnification {
    pub bend: f64,
    pub form: f64,
}

impl Magnification {
    /// Round figures that show this pass clearly, and leave room for a worse one.
    pub fn to_show(analysis: &Analysis) -> Self {
        let turning = &analysis.turning;
        let radius = thickest(turning) / 2.0;
        let round = |value: f64, room: f64| {
            if value > 1e-9 {
                round_up(room / value / 2.5)
            } else {
                1.0
            }
        };
        let bend = greatest_bend(analysis);
        // A loop leaves next to no form error, but the same cut without it would.
        let form = analysis.wanted.form_error().max(bend) / 2.0;
        Self {
            bend: round(bend, 0.6 * radius.max(turning.length() / 40.0)),
            form: round(form, 0.25 * radius),
        }
    }

    /// With which the bend takes this `share` of the room that a drawing has for it: for a class, which
    /// must see it from afar.
    pub fn to_fill(analysis: &Analysis, z: f64, share: f64, room: Point, size: f64) -> Self {
        let turning = &analysis.turning;
        let layout = Placement::to_scale(turning, room, size);
        let axis = bent_axis(analysis, &analysis.station_at(z));
        let mut at_supports = axis[0].1.abs();
        if turning.system.holding.scheme.has_tailstock() {
            at_supports = at_supports.max(axis[axis.len() - 1].1.abs());
        }
        // A centre that moved further would be drawn clear of its quill.
        let furthest = layout.unit / layout.per_mm_across;
        let boldest = Self {
            bend: GREATEST,
            form: 2.0 * Self::to_show(analysis).form,
        };
        let mut filling = boldest.fitted(&[analysis], z, &layout);
        filling.bend = (share * filling.bend).min(furthest / at_supports);
        filling
    }

    /// Whether the `other` pass can be drawn on the same shaft, and leave this one's bend in sight.
    pub fn suits_both(analysis: &Analysis, other: &Analysis) -> bool {
        analysis.turning.allowance.stock[..] == other.turning.allowance.stock[..]
            && greatest_bend(other) <= MOST_UNLIKE * greatest_bend(analysis)
    }

    /// No greater than lets these passes fit the drawing. One that has to be lowered fills its
    /// room, so a shaft that bends more never looks straighter.
    pub(super) fn fitted(mut self, passes: &[&Analysis], z: f64, layout: &Placement) -> Self {
        let headroom = (layout.axis - layout.radius - 1.4 * layout.size).max(1.0);
        for analysis in passes {
            self.bend = self
                .bend
                .min(headroom / layout.per_mm_across / bend_to_fit(analysis, z));
            for form in &analysis.wanted.sections {
                let room = room_for_form(&analysis.turning.allowance, form.section);
                self.form = self.form.min(room / form.error().max(1e-9));
            }
        }
        Self {
            bend: floor_significant(self.bend, 2),
            form: floor_significant(self.form, 2),
        }
    }
}

/// How much thinner a turned section may be drawn and still be thicker than any that is thinner.
fn room_for_form(allowance: &Allowance, section: usize) -> f64 {
    let own = allowance.turned[section];
    let diameters = allowance
        .stock
        .iter()
        .chain(allowance.turned.iter())
        .map(|other| other.diameter);
    let next_thinner = diameters
        .filter(|other| *other < own.diameter - 1e-6)
        .fold(own.bore, f64::max);
    (DEEPEST_FORM * own.diameter).min(0.8 * (own.diameter - next_thinner))
}

/// The bent axis with the tool at a station.
pub(super) fn bent_axis(analysis: &Analysis, station: &Station) -> Vec<Point> {
    let places = spaced(0.0, analysis.turning.length(), 80);
    match analysis.turning.cut.model {
        Model::UnderTool => Loads::at(&analysis.cutting, station).shape(places),
        Model::MidspanLoad => places
            .map(|z| {
                (
                    z,
                    station.force_y * analysis.cutting.place(0, z).compliance.force,
                )
            })
            .collect(),
    }
}

/// The bend that a drawing needs room for. A loop by the published formula bends the shaft several
/// times as much near the centres as elsewhere, and would look straight if that set its scale.
fn bend_to_fit(analysis: &Analysis, z: f64) -> f64 {
    if analysis.turning.cut.model == Model::MidspanLoad && !analysis.targets.is_empty() {
        bend_at(analysis, &analysis.station_at(z))
    } else {
        greatest_bend(analysis)
    }
}

/// How far the axis bends during a pass, judged from a few of its stations.
fn greatest_bend(analysis: &Analysis) -> f64 {
    let stations = &analysis.wanted.stations;
    let probes = stations.iter().step_by(stations.len().div_ceil(8));
    extent(probes.map(|station| bend_at(analysis, station))).1
}

fn bend_at(analysis: &Analysis, station: &Station) -> f64 {
    let points = bent_axis(analysis, station).into_iter();
    let (_, greatest) = extent(points.map(|(_, deflection)| deflection.abs()));
    greatest.max(1e-12)
}
