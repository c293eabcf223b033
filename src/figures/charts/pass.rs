//! The charts of one pass.

use super::{add_pass, along_z, titled};
use crate::figures::chart::{Band, Chart, LOG_SCALE_RATIO, Style};
use crate::figures::palette::Role;
use crate::figures::scene::Point;
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::numeric::{extent, spaced_log};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::pass::profile::{Profile, SectionForm};
use crate::mechanics::pass::run::Run;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::physics::loads::{Corner, Loads, Parts};
use crate::mechanics::studies::what_if::{Sweep, SweepPoint};
use crate::mechanics::units::Unit;
use crate::text::Text;

/// Form errors nearer than this need no second curve, mm.
const SAME_FORM: f64 = 0.002;

/// One source of deflection in the stacked chart.
struct Layer {
    key: &'static str,
    role: Role,
    of: fn(&Parts) -> f64,
}

/// The lathe's parts at the bottom, where they are easiest to read.
const LAYERS: [Layer; 6] = [
    Layer {
        key: "part-carriage",
        role: Role::Extra,
        of: |parts| parts.carriage,
    },
    Layer {
        key: "part-headstock",
        role: Role::Good,
        of: |parts| parts.headstock,
    },
    Layer {
        key: "part-tailstock",
        role: Role::Pinned,
        of: |parts| parts.tailstock,
    },
    Layer {
        key: "part-rests",
        role: Role::Faint,
        of: |parts| parts.rests,
    },
    Layer {
        key: "part-shear",
        role: Role::Machine,
        of: |parts| parts.shear,
    },
    Layer {
        key: "part-bending",
        role: Role::Wanted,
        of: |parts| parts.bending,
    },
];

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

/// Diagrams of Q and M for the two charts of the loads.
struct Diagrams {
    own: Vec<Corner>,
    pinned: Option<Vec<Corner>>,
    /// The corners with the tool at many stations, which set the scale.
    whole_pass: Vec<Corner>,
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
        let (slowest, fastest) = turning.setup.lathe.spindle.range();
        let least = speed_of(slowest, thinnest);
        let greatest = speed_of(fastest, thickest);
        let mut chart = self.curves("chart-speed", Unit::Speed, |_, station| station.speed);
        self.shade_out_of_reach(&mut chart, least, greatest);
        chart
    }

    fn feed(&self) -> Chart {
        let rpm = self.analysis.on_machine.stations[0].rpm;
        let (least, greatest) = self.analysis.turning.setup.lathe.feed_range(rpm);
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

    pub fn roughness(&self) -> Chart {
        let mut chart = self.curves("chart-ra", Unit::Micron, |analysis, station| {
            analysis.turning.setup.ra(station.feed, station.speed)
        });
        let sizes = self.analysis.turning.drawing.sizes();
        if let Some(loosest) = sizes.filter_map(|size| size.max_ra).reduce(f64::max) {
            let band = self.bad_band("band-over-limit", loosest, f64::INFINITY);
            chart.bands.push(band);
        }
        chart
    }

    /// P_y against the speed in loop II, and against the feed otherwise.
    pub fn force_law(&self, station: &Station) -> Chart {
        let Self { analysis, text, .. } = *self;
        let (varied, symbol, unit) = if analysis.turning.cut.mode == Mode::SpeedLoop {
            (Varied::Speed, "V", Unit::Speed)
        } else {
            (Varied::Feed, "S", Unit::Feed)
        };
        let stations = &analysis.wanted.stations;
        let (least, greatest) = extent(stations.iter().map(|station| varied.at(station)));
        let mut chart = Chart {
            from_zero: true,
            log_x: greatest > LOG_SCALE_RATIO * least,
            ..titled(text, "chart-force", Unit::Newton, symbol, unit)
        };

        let values: Vec<f64> = spaced_log(least / 2.0, greatest * 1.5, 60).collect();

        if let Some(pinned) = self.pinned {
            let nearest = pinned.wanted.nearest(station.z);
            let curve = varied.force_curve(pinned, nearest, &values);
            chart.add(&text.get("curve-pinned"), Role::Pinned, Style::Line, curve);
        }
        let curve = varied.force_curve(analysis, station, &values);
        chart.add(&text.get("curve-law"), Role::Wanted, Style::Line, curve);
        let dots = stations
            .iter()
            .step_by(stations.len().div_ceil(60))
            .map(|station| (varied.at(station), station.force_y));
        chart.add(
            &text.get("table-stations"),
            Role::Machine,
            Style::Dots,
            dots,
        );
        chart.marks.push((varied.at(station), Role::Ink));
        chart
    }

    /// Q and M with the tool at one station. The scales hold the whole pass, so that they stay
    /// still as it moves.
    pub fn loads(&self, station: &Station) -> [Chart; 2] {
        let stations = &self.analysis.wanted.stations;
        let mut whole_pass = Vec::new();
        for sample in stations.iter().step_by(stations.len().div_ceil(21)) {
            whole_pass.extend(diagram(self.analysis, sample));
        }
        let diagrams = Diagrams {
            own: diagram(self.analysis, station),
            pinned: self
                .pinned
                .map(|pinned| diagram(pinned, pinned.wanted.nearest(station.z))),
            whole_pass,
        };
        [
            self.load_chart(&diagrams, "chart-shear", Unit::Newton, |corner| {
                corner.shear_force
            }),
            self.load_chart(&diagrams, "chart-moment", Unit::NewtonMetre, |corner| {
                corner.moment
            }),
        ]
    }

    fn load_chart(
        &self,
        diagrams: &Diagrams,
        key: &str,
        unit: Unit,
        value: fn(&Corner) -> f64,
    ) -> Chart {
        let mut chart = self.along(key, unit);

        let (low, high) = extent(diagrams.whole_pass.iter().map(value));
        chart.add("", Role::Grid, Style::Line, [(0.0, low), (0.0, high)]);

        let outline = corner_points(&diagrams.own, value);
        let filled = with_zero_crossings(&outline);
        let floor = vec![0.0; filled.len()];
        chart.add("", Role::Wanted, Style::Area(floor), filled);
        chart.add("", Role::Wanted, Style::Line, outline);
        if let Some(pinned) = &diagrams.pinned {
            let name = self.text.get("curve-pinned");
            let outline = corner_points(pinned, value);
            chart.add(&name, Role::Pinned, Style::Line, outline);
        }
        chart
    }

    /// The deflection stacked by where it arises.
    pub fn parts(&self) -> Chart {
        let Self { analysis, text, .. } = *self;
        let mut chart = self.along("chart-parts", Unit::Mm);
        let stride = analysis.wanted.stations.len().div_ceil(120);
        for stations in analysis.wanted.by_section() {
            let picked: Vec<&Station> = stations
                .iter()
                .step_by(stride)
                .chain(stations.last())
                .collect();
            let all_parts: Vec<Parts> = picked
                .iter()
                .map(|station| self.parts_at(station))
                .collect();
            let mut floor = vec![0.0; picked.len()];
            for layer in LAYERS {
                let thickness: Vec<f64> = all_parts.iter().map(layer.of).collect();
                if thickness.iter().all(|part| part.abs() <= 1e-12) {
                    continue;
                }
                let top: Vec<f64> = floor
                    .iter()
                    .zip(thickness)
                    .map(|(floor, part)| floor + part)
                    .collect();
                let points = picked
                    .iter()
                    .map(|station| station.z)
                    .zip(top.iter().copied());
                chart.add(&text.get(layer.key), layer.role, Style::Area(floor), points);
                floor = top;
            }
        }
        add_pass(
            &mut chart,
            "",
            Role::Ink,
            &Style::Line,
            &analysis.wanted,
            |station| station.deflection,
        );
        if let Some(pinned) = self.pinned {
            add_pass(
                &mut chart,
                &text.get("curve-pinned"),
                Role::Pinned,
                &Style::Dashed,
                &pinned.wanted,
                |station| station.deflection,
            );
        }
        chart
    }

    fn parts_at(&self, station: &Station) -> Parts {
        match self.analysis.turning.cut.model {
            Model::UnderTool => Loads::at(&self.analysis.cutting, station).parts(),
            Model::MidspanLoad => Parts {
                bending: station.deflection,
                ..Parts::default()
            },
        }
    }

    /// The form error and the time against one input.
    pub fn what_if(&self, sweep: &Sweep) -> [Chart; 2] {
        let mut form = self.sweep_chart(sweep, "column-form", Unit::Mm, |point| point.form_error);
        let section = self.analysis.deciding_section().section;
        if let Some(tolerance) = self.analysis.turning.drawing.tolerance(section) {
            form.bands.push(Band {
                name: self.text.get("band-tolerance"),
                role: Role::Good,
                low: 0.0,
                high: tolerance.width,
            });
        }
        let time = self.sweep_chart(sweep, "column-time", Unit::Minute, |point| point.time);
        [form, time]
    }

    fn sweep_chart(
        &self,
        sweep: &Sweep,
        key: &str,
        unit: Unit,
        value: fn(&SweepPoint) -> f64,
    ) -> Chart {
        let text = self.text;
        let field = sweep.input.field();
        let x_name = format!("{} {}", text.label(&field), field.symbol);
        let mut chart = Chart {
            from_zero: true,
            marks: vec![(sweep.now, Role::Ink)],
            ..titled(text, key, unit, &x_name, field.unit)
        };
        let curve = sweep.points.iter().map(|point| (point.input, value(point)));
        chart.add("", Role::Wanted, Style::Line, curve);
        if let Some(pinned) = self.pinned
            && let Some(input) = sweep.input.value(&pinned.turning)
        {
            let point = SweepPoint {
                input,
                form_error: pinned.wanted.form_error(),
                time: pinned.wanted.time,
            };
            let dot = [(input, value(&point))];
            chart.add(&text.get("curve-pinned"), Role::Pinned, Style::Dots, dot);
        }
        chart
    }
}

/// What the force is plotted against.
#[derive(Clone, Copy)]
enum Varied {
    Feed,
    Speed,
}

impl Varied {
    fn at(self, station: &Station) -> f64 {
        match self {
            Self::Feed => station.feed,
            Self::Speed => station.speed,
        }
    }

    /// P_y at each of `values`, with the rest of the cut as it is at the station.
    fn force_curve(self, analysis: &Analysis, station: &Station, values: &[f64]) -> Vec<Point> {
        let law = &analysis.cutting.law;
        let mut points = Vec::new();
        for &value in values {
            let forces = match self {
                Self::Feed => law.forces_at(station.depth, value, station.speed),
                Self::Speed => law.forces_at(station.depth, station.feed, value),
            };
            points.push((value, forces.radial));
        }
        points
    }
}

fn diagram(analysis: &Analysis, station: &Station) -> Vec<Corner> {
    Loads::at(&analysis.cutting, station).diagram()
}

fn corner_points(corners: &[Corner], value: fn(&Corner) -> f64) -> Vec<Point> {
    corners
        .iter()
        .map(|corner| (corner.z, value(corner)))
        .collect()
}

/// An area that changes sign between two points needs a point of its own there.
fn with_zero_crossings(points: &[Point]) -> Vec<Point> {
    let mut all: Vec<Point> = Vec::new();
    for &(x1, y1) in points {
        if let Some(&(x0, y0)) = all.last()
            && y0 * y1 < 0.0
        {
            all.push((x0 + (x1 - x0) * y0 / (y0 - y1), 0.0));
        }
        all.push((x1, y1));
    }
    all
}
