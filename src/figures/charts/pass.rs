//! The charts of one pass.

use super::{add_pass, along_z, titled};
use crate::figures::chart::{Band, Chart, Style};
use crate::figures::palette::Role;
use crate::mechanics::job::typed::{Mode, Model};
use crate::mechanics::numeric::{extent, spaced_log};
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::cutting::Station;
use crate::mechanics::physics::force::speed_of;
use crate::mechanics::physics::loads::{Corner, Loads, Parts};
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::studies::what_if::{Sweep, SweepPoint};
use crate::mechanics::units::Unit;
use crate::text::Text;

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

impl PassCharts<'_> {
    fn along(&self, key: &str, unit: Unit) -> Chart {
        along_z(
            self.text,
            key,
            unit,
            self.analysis
                .turning
                .length()
                .max(self.pinned.map_or(0.0, |p| p.turning.length())),
        )
    }

    fn curves(&self, key: &str, unit: Unit, value: impl Fn(&Analysis, &Station) -> f64) -> Chart {
        let Self { analysis, text, .. } = *self;
        let mut chart = Chart {
            from_zero: true,
            ..self.along(key, unit)
        };
        let mut add = |name: &str, role, style, analysis: &Analysis, pass| {
            let scale = text.shown(unit).1;
            add_pass(&mut chart, &text.get(name), role, &style, pass, |s| {
                scale * value(analysis, s)
            });
        };
        if let Some(pinned) = self.pinned {
            add(
                "curve-pinned",
                Role::Pinned,
                Style::Line,
                pinned,
                &pinned.wanted,
            );
        }
        add(
            "curve-wanted",
            Role::Wanted,
            Style::Line,
            analysis,
            &analysis.wanted,
        );
        add(
            "curve-lathe",
            Role::Machine,
            Style::Dashed,
            analysis,
            &analysis.on_machine,
        );
        chart
    }

    fn out_of_reach(&self, chart: Chart, (least, greatest): (f64, f64)) -> Chart {
        let band = |low, high| Band {
            name: self.text.get("band-out-of-reach"),
            role: Role::Bad,
            low,
            high,
        };
        let (lowest, highest) = extent(chart.series.iter().flat_map(|s| &s.points).map(|p| p.1));
        let below = (lowest < least * 0.999).then(|| band(f64::NEG_INFINITY, least));
        let above = (highest > greatest * 1.001).then(|| band(greatest, f64::INFINITY));
        Chart {
            bands: below.into_iter().chain(above).collect(),
            may_log_y: true,
            ..chart
        }
    }

    /// V, S, P_y and the deflection along Z.
    pub fn main(&self) -> [Chart; 4] {
        let turning = &self.analysis.turning;
        let (thinnest, thickest) = extent(
            turning
                .allowance
                .cut_sections()
                .map(|i| turning.allowance.stock[i].diameter),
        );
        let (slowest, fastest) = turning.setup.lathe.spindle.range();
        let feeds = turning
            .setup
            .lathe
            .feed_range(self.analysis.on_machine.stations[0].rpm);
        [
            self.out_of_reach(
                self.curves("chart-speed", Unit::Speed, |_, s| s.speed),
                (speed_of(slowest, thinnest), speed_of(fastest, thickest)),
            ),
            self.out_of_reach(self.curves("chart-feed", Unit::Feed, |_, s| s.feed), feeds),
            self.curves("chart-force", Unit::Newton, |_, s| s.force_y),
            self.curves("chart-deflection", Unit::Mm, |_, s| s.deflection),
        ]
    }

    pub fn diameter(&self) -> Chart {
        let Analysis {
            turning, undialled, ..
        } = self.analysis;
        let mut chart = match turning.allowance.cut_sections().count() {
            1 => self.curves("chart-diameter", Unit::Mm, |a, s| {
                a.turning.allowance.turned[s.section].diameter + s.diameter_error
            }),
            _ => self.curves("chart-diameter-error", Unit::Mm, |_, s| s.diameter_error),
        };
        let base = |section: usize| {
            if undialled.sections.len() == 1 {
                turning.allowance.turned[section].diameter
            } else {
                0.0
            }
        };
        if turning.cut.model == Model::MidspanLoad {
            add_pass(
                &mut chart,
                &self.text.get("curve-real"),
                Role::Extra,
                &Style::Line,
                undialled,
                |s| base(s.section) + s.diameter_error,
            );
        }
        super::plan::add_tolerance(
            &mut chart,
            turning,
            undialled,
            |form| base(form.section) + form.middle(),
            self.text,
        );
        Chart {
            from_zero: false,
            ..chart
        }
    }

    pub fn roughness(&self) -> Chart {
        let mut chart = self.curves("chart-ra", Unit::Micron, |a, s| {
            Outline::of(&a.turning.setup.tool).mark(s.feed).ra
        });
        let over = |low| Band {
            name: self.text.get("band-over-limit"),
            role: Role::Bad,
            low,
            high: f64::INFINITY,
        };
        chart.bands.extend(
            self.analysis
                .turning
                .drawing
                .sizes()
                .filter_map(|size| size.max_ra)
                .reduce(f64::max)
                .map(over),
        );
        chart
    }

    /// P_y against the speed in loop II, and against the feed otherwise.
    pub fn force_law(&self, station: &Station) -> Chart {
        let Self { analysis, text, .. } = *self;
        let by_speed = analysis.turning.cut.mode == Mode::SpeedLoop;
        let varied = |s: &Station| if by_speed { s.speed } else { s.feed };
        let (x, unit) = if by_speed {
            ("V", Unit::Speed)
        } else {
            ("S", Unit::Feed)
        };
        let (least, greatest) = extent(analysis.wanted.stations.iter().map(varied));
        let mut chart = Chart {
            from_zero: true,
            log_x: greatest > 15.0 * least,
            ..titled(text, "chart-force", Unit::Newton, x, unit)
        };
        let scale = text.shown(Unit::Newton).1;
        let curve = |analysis: &Analysis, at: &Station| {
            let (law, at) = (analysis.cutting.law, *at);
            let force = move |v: f64| {
                if by_speed {
                    law.forces_at(at.depth, at.feed, v).radial
                } else {
                    law.forces_at(at.depth, v, at.speed).radial
                }
            };
            spaced_log(least / 2.0, greatest * 1.5, 60).map(move |v| (v, scale * force(v)))
        };
        if let Some(pinned) = self.pinned {
            chart.add(
                &text.get("curve-pinned"),
                Role::Pinned,
                Style::Line,
                curve(pinned, pinned.wanted.nearest(station.z)),
            );
        }
        chart.add(
            &text.get("curve-law"),
            Role::Wanted,
            Style::Line,
            curve(analysis, station),
        );
        let stations = analysis
            .wanted
            .stations
            .iter()
            .step_by(analysis.wanted.stations.len().div_ceil(60));
        chart.add(
            &text.get("table-stations"),
            Role::Machine,
            Style::Dots,
            stations.map(|s| (varied(s), scale * s.force_y)),
        );
        chart.marks.push((varied(station), Role::Ink));
        chart
    }

    /// Q and M with the tool at one station. The scales hold the whole pass, so that they stay still as it moves.
    pub fn loads(&self, station: &Station) -> [Chart; 2] {
        let Self { analysis, text, .. } = *self;
        let diagram =
            |analysis: &Analysis, at: &Station| Loads::at(&analysis.cutting, at).diagram();
        let own = diagram(analysis, station);
        let pinned = self
            .pinned
            .map(|pinned| diagram(pinned, pinned.wanted.nearest(station.z)));
        let stations = &analysis.wanted.stations;
        let all: Vec<Corner> = stations
            .iter()
            .step_by(stations.len().div_ceil(21))
            .flat_map(|s| diagram(analysis, s))
            .collect();
        let chart = |key: &str, unit: Unit, value: fn(&Corner) -> f64| {
            let points = |corners: &[Corner]| {
                corners
                    .iter()
                    .map(|c| (c.z, value(c) * text.shown(unit).1))
                    .collect::<Vec<_>>()
            };
            let mut chart = Chart {
                from_zero: true,
                ..self.along(key, unit)
            };
            let (low, high) = extent(points(&all).into_iter().map(|p| p.1));
            chart.add("", Role::Grid, Style::Line, [(0.0, low), (0.0, high)]);
            let filled = with_zero_crossings(&points(&own));
            chart.add(
                "",
                Role::Wanted,
                Style::Area(vec![0.0; filled.len()]),
                filled,
            );
            chart.add("", Role::Wanted, Style::Line, points(&own));
            pinned.iter().for_each(|pinned| {
                chart.add(
                    &text.get("curve-pinned"),
                    Role::Pinned,
                    Style::Line,
                    points(pinned),
                )
            });
            chart
        };
        [
            chart("chart-shear", Unit::Newton, |corner| corner.shear_force),
            chart("chart-moment", Unit::NewtonMetre, |corner| corner.moment),
        ]
    }

    /// The deflection stacked by where it arises.
    pub fn parts(&self) -> Chart {
        let Self { analysis, text, .. } = *self;
        let mut chart = Chart {
            from_zero: true,
            ..self.along("chart-parts", Unit::Mm)
        };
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
        let (text, field) = (self.text, sweep.input.field());
        let x = format!("{} {}", text.label(&field), field.symbol);
        let chart = |key: &str, unit: Unit, value: fn(&SweepPoint) -> f64| {
            let mut chart = Chart {
                from_zero: true,
                marks: vec![(sweep.now, Role::Ink)],
                ..titled(text, key, unit, &x, field.unit)
            };
            chart.add(
                "",
                Role::Wanted,
                Style::Line,
                sweep.points.iter().map(|point| (point.input, value(point))),
            );
            if let Some((pinned, at)) = self
                .pinned
                .and_then(|pinned| Some((pinned, sweep.input.value(&pinned.turning)?)))
            {
                let point = SweepPoint {
                    input: at,
                    form_error: pinned.wanted.form_error(),
                    time: pinned.wanted.time,
                };
                chart.add(
                    &text.get("curve-pinned"),
                    Role::Pinned,
                    Style::Dots,
                    [(at, value(&point))],
                );
            }
            chart
        };
        let mut form = chart("column-form", Unit::Mm, |point| point.form_error);
        if let Some(tolerance) = self
            .analysis
            .turning
            .drawing
            .tolerance(self.analysis.deciding_section().section)
        {
            form.bands.push(Band {
                name: text.get("band-tolerance"),
                role: Role::Good,
                low: 0.0,
                high: tolerance.width,
            });
        }
        [form, chart("column-time", Unit::Minute, |point| point.time)]
    }
}

/// An area that changes sign between two points needs a point of its own there.
fn with_zero_crossings(points: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let onward = points.windows(2).flat_map(|pair| {
        let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
        (y0 * y1 < 0.0)
            .then(|| (x0 + (x1 - x0) * y0 / (y0 - y1), 0.0))
            .into_iter()
            .chain([pair[1]])
    });
    points.first().copied().into_iter().chain(onward).collect()
}
