//! A chart as data, its bounds and ticks, and its drawing for the exports.

use super::font;
use super::palette::Role;
use super::scene::{Anchor, Point, Scene, Shape, rectangle};
use crate::mechanics::numeric::extent;
use crate::text::Text;

/// A curve is thinned to about this many points.
const MOST_POINTS: usize = 600;
pub(crate) const BAND_OPACITY: f64 = 0.14;
pub(crate) const AREA_OPACITY: f64 = 0.55;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Style {
    Line,
    Dashed,
    Dots,
    /// Filled down to these values, one for each point.
    Area(Vec<f64>),
}

/// Series that share a name are pieces of one curve, and have one entry in the legend.
#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub name: String,
    pub role: Role,
    pub style: Style,
    pub points: Vec<Point>,
}

/// A shaded range of y, drawn as far as it lies inside the chart.
#[derive(Clone, Debug)]
pub(crate) struct Band {
    pub name: String,
    pub role: Role,
    pub low: f64,
    pub high: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Chart {
    /// Says what y is, with its unit.
    pub title: String,
    pub x_label: String,
    pub series: Vec<Series>,
    pub bands: Vec<Band>,
    /// Upright lines.
    pub marks: Vec<(f64, Role)>,
    /// The shaft's length, when x is Z.
    pub along: Option<f64>,
    pub from_zero: bool,
    pub log_x: bool,
    /// Use a log scale if y spans decades.
    pub may_log_y: bool,
}

/// One axis in plot coordinates, which are log₁₀ of the values on a log scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub low: f64,
    pub high: f64,
    pub log: bool,
}

impl Scale {
    fn fit((low, high): (f64, f64), log: bool, margin: f64) -> Self {
        let (low, high) = if low > high { (1.0, 1.0) } else { (low, high) };
        let (low, high) = if log { (low.log10(), high.log10()) } else { (low, high) };
        let size = low.abs().max(high.abs());
        // A flat curve still needs a span.
        let pad = if high - low > 1e-6 * size {
            margin * (high - low)
        } else if size > 0.0 {
            0.1 * size
        } else {
            1.0
        };
        Self { low: low - pad, high: high + pad, log }
    }

    pub fn place(&self, value: f64) -> f64 {
        (if self.log { value.max(1e-300).log10() } else { value }).clamp(self.low, self.high)
    }

    pub fn value(&self, place: f64) -> f64 {
        if self.log { 10f64.powf(place) } else { place }
    }

    /// Round values, at most about `count` of them, in plot coordinates.
    pub fn ticks(&self, count: f64) -> Vec<f64> {
        let rough = (self.high - self.low) / count.max(2.0);
        let multiples = |step: f64| {
            ((self.low / step).ceil() as i64..=(self.high / step).floor() as i64).map(move |i| i as f64 * step)
        };
        if !self.log {
            return multiples(round_up(rough)).collect();
        } else if rough > 0.6 {
            return multiples(rough.ceil()).collect();
        }
        let within: &[f64] = if rough > 0.33 { &[1.0, 3.0] } else { &[1.0, 2.0, 5.0] };
        let decades = self.low.floor() as i32..=self.high.floor() as i32;
        let all = decades.flat_map(|decade| within.iter().map(move |m| f64::from(decade) + m.log10()));
        all.filter(|tick| (self.low..=self.high).contains(tick)).collect()
    }

    pub fn tick_label(&self, place: f64, text: Text) -> String {
        text.significant(self.value(place), 8)
    }
}

/// The next of 1, 2, 5, 10, 20 … at or above `value`.
pub(crate) fn round_up(value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    decade * [1.0, 2.0, 5.0].into_iter().find(|m| m * decade >= value).unwrap_or(10.0)
}

/// Keeps the first, lowest and highest point of each bucket, so that no peak is lost.
pub(crate) fn thinned<T>(items: &[T], share: f64, point: impl Fn(&T) -> Point) -> Vec<Point> {
    let room = ((MOST_POINTS as f64 * share) as usize).max(6);
    if items.len() <= room {
        return items.iter().map(point).collect();
    }
    let mut points = Vec::with_capacity(room + 4);
    for bucket in items.chunks(items.len().div_ceil(room / 3)) {
        let first = (0, point(&bucket[0]));
        let mut kept = [first; 3];
        for (i, p) in bucket.iter().map(&point).enumerate() {
            if p.1 < kept[1].1.1 {
                kept[1] = (i, p);
            } else if p.1 > kept[2].1.1 {
                kept[2] = (i, p);
            }
        }
        kept.sort_by_key(|kept| kept.0);
        points.extend(kept.map(|kept| kept.1));
    }
    points.extend(items.last().map(point));
    points.dedup();
    points
}

impl Chart {
    pub fn new(title: String, x_label: String) -> Self {
        Self { title, x_label, ..Self::default() }
    }

    pub fn add(&mut self, name: &str, role: Role, style: Style, points: impl IntoIterator<Item = Point>) {
        let points =
            points.into_iter().filter(|(x, y)| matches!(style, Style::Area(_)) || (x + y).is_finite()).collect();
        self.series.push(Series { name: name.into(), role, style, points });
    }

    pub fn scales(&self) -> (Scale, Scale) {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let floors = self.series.iter().flat_map(|s| if let Style::Area(floor) = &s.style { &floor[..] } else { &[] });
        let x = extent(points().map(|p| p.0).chain(self.along.into_iter().flat_map(|length| [0.0, length])));
        let (low, high) = extent(points().map(|p| p.1).chain(floors.copied()));
        let log_y = self.may_log_y && low > 0.0 && high > 15.0 * low;
        let y = if self.from_zero && !log_y { (low.min(0.0), high.max(0.0)) } else { (low, high) };
        (Scale::fit(x, self.log_x && x.0 > 0.0, 0.02), Scale::fit(y, log_y, 0.09))
    }

    /// The bands that show, in plot coordinates.
    pub fn visible_bands(&self, y: &Scale) -> impl Iterator<Item = (&Band, f64, f64)> {
        self.bands.iter().map(|band| (band, y.place(band.low), y.place(band.high))).filter(|(_, low, high)| low < high)
    }

    /// Each name once, with a sign that tells its kind without its colour.
    pub fn legend(&self, y: &Scale) -> Vec<(String, Role)> {
        let sign = |style: &Style| match style {
            Style::Line => "━",
            Style::Dashed => "╍╍",
            Style::Dots => "●",
            Style::Area(_) => "■",
        };
        let series = self.series.iter().map(|s| (sign(&s.style), &s.name, s.role));
        let mut entries = Vec::new();
        for (sign, name, role) in series.chain(self.visible_bands(y).map(|(band, ..)| ("░", &band.name, band.role))) {
            let entry = (format!("{sign}\u{a0}{}", name.replace(' ', "\u{a0}")), role);
            if !name.is_empty() && !entries.contains(&entry) {
                entries.push(entry);
            }
        }
        entries
    }

    pub fn scene(&self, width: f64, height: f64, size: f64, text: Text) -> Scene {
        let mut scene = Scene::new(width, height);
        let (x, y) = self.scales();
        scene.label((0.0, 0.8 * size), &self.title, size, Anchor::Start, Role::Ink).bold = true;
        let mut pen = (0.0, 2.2 * size);
        for (entry, role) in self.legend(&y) {
            let room = font::width(&entry, 0.9 * size, false) + size;
            if pen.0 > 0.0 && pen.0 + room > width {
                pen = (0.0, pen.1 + 1.2 * size);
            }
            scene.label(pen, entry, 0.9 * size, Anchor::Start, role);
            pen.0 += room;
        }
        let (left, right, top, bottom) = (5.0 * size, width - 1.5 * size, pen.1 + size, height - 3.0 * size);
        let across = |place: f64| left + (place - x.low) / (x.high - x.low) * (right - left);
        let up = |place: f64| bottom - (place - y.low) / (y.high - y.low) * (bottom - top);
        for (band, low, high) in self.visible_bands(&y) {
            scene.fill(rectangle((left, up(low)), (right, up(high))), band.role, BAND_OPACITY);
        }
        for tick in x.ticks((right - left) / size / 5.0) {
            scene.line([(across(tick), top), (across(tick), bottom)], 0.5, Role::Grid);
            scene.label(
                (across(tick), bottom + 0.9 * size),
                x.tick_label(tick, text),
                0.9 * size,
                Anchor::Middle,
                Role::Ink,
            );
        }
        for tick in y.ticks((bottom - top) / size / 1.8) {
            scene.line([(left, up(tick)), (right, up(tick))], 0.5, Role::Grid);
            scene.label((left - 0.4 * size, up(tick)), y.tick_label(tick, text), 0.9 * size, Anchor::End, Role::Ink);
        }
        scene.line([(left, top), (left, bottom), (right, bottom)], 0.7, Role::Ink);
        scene.label(((left + right) / 2.0, bottom + 2.2 * size), &self.x_label, 0.9 * size, Anchor::Middle, Role::Ink);
        for (at, role) in self.marks.iter().filter(|(at, _)| x.low < x.place(*at) && x.place(*at) < x.high) {
            scene.dashed([(across(x.place(*at)), top), (across(x.place(*at)), bottom)], 0.7, *role);
        }
        let to_page = |p: Point| (across(x.place(p.0)), up(y.place(p.1)));
        for Series { role, style, points, .. } in &self.series {
            let on_page = points.iter().copied().map(to_page);
            match style {
                Style::Line => scene.line(on_page, size / 6.0, *role),
                Style::Dashed => scene.dashed(on_page, size / 7.0, *role),
                Style::Dots => {
                    scene.shapes.extend(on_page.map(|at| Shape::Dot { at, radius: size / 4.0, role: *role }))
                }
                Style::Area(floor) => {
                    let below = points.iter().zip(floor).map(|(p, low)| to_page((p.0, *low)));
                    scene.fill([on_page.collect(), below.collect()], *role, AREA_OPACITY);
                }
            }
        }
        scene
    }
}
