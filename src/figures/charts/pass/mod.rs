//! The charts of one pass. Those that are plain curves along Z are here, and each of the others
//! has a file.

mod force_law;
mod loads;
mod parts;
mod what_if;

use super::{add_pass, along_z};
use crate::figures::chart::{Band, Chart, Style};
use crate::figures::palette::Role;
use crate::mechanics::job::typed::Model;
use crate::mechanics::numeric::extent;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::profile::{Profile, SectionForm};
use crate::mechanics::pass::run::Run;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::units::Unit;
use crate::text::Text;

/// Form errors nearer than this need no second curve, mm.
const SAME_FORM: f64 = 0.002;

/// An analysis, and the one pinned for comparison.
#[derive(Clone, Copy)]
pub(crate) struct PassCharts<'a> {
    pub analysis: &'a Analysis,
    pub pinned: Option<&'a Analysis>,
    pub text: Text,
}

/// One curve of a chart along Z.
struct Curve<'a> {
    key: &'static str,
    role: Role,
    style: Style,
    analysis: &'a Analysis,
    profile: &'a Profile,
}

impl PassCharts<'_> {
    /// An empty chart along the longer of the two shafts, with its scale from zero.
    fn along(&self, key: &str, unit: Unit) -> Chart {
        let pinned_length = self.pinned.map_or(0.0, |pinned| pinned.turning.length());
        let length = self.analysis.turning.length().max(pinned_length);
        Chart {
            from_zero: true,
            ..along_z(self.text, key, unit, length)
        }
    }

    /// One value along Z: as pinned, as wanted, and as the lathe can run it.
    fn curves(&self, key: &str, unit: Unit, value: impl Fn(&Analysis, &Station) -> f64) -> Chart {
        let Self { analysis, text, .. } = *self;
        let mut curves = Vec::new();
        if let Some(pinned) = self.pinned {
            curves.push(Curve {
                key: "curve-pinned",
                role: Role::Pinned,
                style: Style::Line,
                analysis: pinned,
                profile: &pinned.wanted,
            });
        }
        curves.push(Curve {
            key: if analysis.of_plan.is_some() {
                "curve-planned"
            } else {
                "curve-wanted"
            },
            role: Role::Wanted,
            style: Style::Line,
            analysis,
            profile: &analysis.wanted,
        });
        // A plan asks only for what the lathe has.
        if analysis.of_plan.is_none() {
            curves.push(Curve {
                key: "curve-lathe",
                role: Role::Machine,
                style: Style::Dashed,
                analysis,
                profile: &analysis.on_machine,
            });
        }

        let mut chart = self.along(key, unit);

        for curve in curves {
            add_pass(
                &mut chart,
                &text.get(curve.key),
                curve.role,
                &curve.style,
                curve.profile,
                |station| value(curve.analysis, station),
            );
        }
        chart
    }

    /// Shades what lies beyond the lathe's range, on each side where a curve goes there.
    fn shade_out_of_reach(&self, chart: &mut Chart, least: f64, greatest: f64) {
        let points = chart.series.iter().flat_map(|series| &series.points);
        let (lowest, highest) = extent(points.map(|&(_, y)| y));
        let key = "band-out-of-reach";
        if lowest < least * 0.999 {
            chart
                .bands
                .push(self.bad_band(key, f64::NEG_INFINITY, least));
        }
        if highest > greatest * 1.001 {
            chart
                .bands
                .push(self.bad_band(key, greatest, f64::INFINITY));
        }
        chart.may_log_y = true;
    }

    fn bad_band(&self, key: &str, low: f64, high: f64) -> Band {
        Band {
            name: self.text.get(key),
            role: Role::Bad,
            low,
            high,
        }
    }

    /// V, S, P_y and the deflection along Z.
    pub fn main(&self) -> [Chart; 4] {
        [
            self.speed(),
            self.feed(),
            self.curves("chart-force", Unit::Newton, |_, station| station.force_y),
            self.deflection(),
        ]
    }

    fn deflection(&self) -> Chart {
        let mut chart = self.curves("chart-deflection", Unit::Mm, |_, station| {
            station.deflection
        });
        if let Some(constant) = self.analysis.without_loop() {
            add_pass(
                &mut chart,
                &self.text.get("curve-without-loop"),
                Role::Faint,
                &Style::Dashed,
                &constant,
                |station| station.deflection,
            );
        }
        chart
    }

    fn speed(&self) -> Chart {
        let turning = &self.analysis.turning;
        let allowance = &turning.allowance;
        let diameters = allowance
            .cut_sections()
            .map(|section| allowance.stock[section].diameter);
        let (thinnest, thickest) = extent(diameters);
        let (slowest, fastest) = turning.system.lathe.spindle.range();
        let least = speed_of(slowest, thinnest);
        let greatest = speed_of(fastest, thickest);
        let mut chart = self.curves("chart-speed", Unit::Speed, |_, station| station.speed);
        self.shade_out_of_reach(&mut chart, least, greatest);
        chart
    }

    fn feed(&self) -> Chart {
        let rpm = self.analysis.on_machine.stations[0].rpm;
        let (least, greatest) = self.analysis.turning.system.lathe.feed_range(rpm);
        let mut chart = self.curves("chart-feed", Unit::Feed, |_, station| station.feed);
        self.shade_out_of_reach(&mut chart, least, greatest);
        chart
    }

    /// The part as dialled, in the drawing's band. A form that was never dialled is centred on it.
    pub fn diameter(&self) -> Chart {
        let Self { analysis, text, .. } = *self;
        let Analysis {
            turning,
            run,
            wanted,
            on_machine,
            ..
        } = analysis;
        let mut chart = super::plan::diameter(run, turning, text);
        // As in that chart, one section shows its diameter and several show their errors.
        let level = |run: &Run, section: usize| {
            if analysis.run.profile.sections.len() == 1 {
                run.nominal(section)
            } else {
                0.0
            }
        };
        let mut add_centred = |key: &str, role: Role, profile: &Profile| {
            let middle = |profile: &Profile, section: usize| {
                let form = profile.sections.iter().find(|form| form.section == section);
                form.map_or(0.0, SectionForm::middle)
            };
            add_pass(
                &mut chart,
                &text.get(key),
                role,
                &Style::Dashed,
                profile,
                |station| {
                    let shift =
                        middle(&run.profile, station.section) - middle(profile, station.section);
                    level(run, station.section) + station.diameter_error + shift
                },
            );
        };
        if turning.cut.model == Model::MidspanLoad {
            add_centred("curve-published", Role::Machine, on_machine);
        }
        if (wanted.form_error() - on_machine.form_error()).abs() > SAME_FORM {
            add_centred("curve-wanted", Role::Extra, wanted);
        }
        if let Some(constant) = analysis.without_loop() {
            add_centred("curve-without-loop", Role::Faint, &constant);
        }
        if let Some(pinned) = self.pinned {
            add_pass(
                &mut chart,
                &text.get("curve-pinned"),
                Role::Pinned,
                &Style::Line,
                &pinned.run.profile,
                |station| level(&pinned.run, station.section) + station.diameter_error,
            );
            chart.along = Some(turning.length().max(pinned.turning.length()));
        }
        chart
    }

    /// How far the diameter stands above its least, so that shafts of any size can be compared. The
    /// height of a curve is its form error.
    pub fn form(&self) -> Chart {
        let mut chart = self.along("chart-form", Unit::Mm);
        let pinned = self
            .pinned
            .map(|pinned| (pinned, self.text.get("curve-pinned"), Role::Pinned));
        let own = (self.analysis, String::new(), Role::Wanted);
        for (analysis, name, role) in [own].into_iter().chain(pinned) {
            let profile = &analysis.run.profile;
            let least = |section: usize| {
                let form = profile.sections.iter().find(|form| form.section == section);
                form.map_or(0.0, |form| form.least)
            };
            add_pass(&mut chart, &name, role, &Style::Line, profile, |station| {
                station.diameter_error - least(station.section)
            });
        }
        chart
    }

    pub fn roughness(&self) -> Chart {
        let mut chart = self.curves("chart-ra", Unit::Micron, |analysis, station| {
            analysis.turning.system.ra(station.feed, station.speed)
        });
        let sizes = self.analysis.turning.drawing.sizes();
        if let Some(loosest) = sizes.filter_map(|size| size.max_ra).reduce(f64::max) {
            let band = self.bad_band("band-over-limit", loosest, f64::INFINITY);
            chart.bands.push(band);
        }
        chart
    }
}
