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

impl Style {
    fn sign(&self) -> &'static str {
        match self {
            Self::Line => "━",
            Self::Dashed => "╍╍",
            Self::Dots => "●",
            Self::Area(_) => "■",
        }
    }

    fn floor(&self) -> &[f64] {
        match self {
            Self::Area(floor) => floor.as_slice(),
            Self::Line | Self::Dashed | Self::Dots => &[],
        }
    }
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
    pub factors: Factors,
}

/// What the metric values are multiplied by to be in the units that the axes name.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factors {
    pub x: f64,
    pub y: f64,
}

impl Default for Factors {
    fn default() -> Self {
        Self { x: 1.0, y: 1.0 }
    }
}

/// One axis in plot coordinates, which are log₁₀ of the values on a log scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub low: f64,
    pub high: f64,
    pub log: bool,
    factor: f64,
}

impl Scale {
    fn fit(mut low: f64, mut high: f64, log: bool, margin: f64, factor: f64) -> Self {
        low *= factor;
        high *= factor;
        let is_empty = low > high;
        if is_empty {
            low = 1.0;
            high = 1.0;
        }
        if log {
            low = low.log10();
            high = high.log10();
        }
        let size = low.abs().max(high.abs());
        // A flat curve still needs a span.
        let pad = if high - low > 1e-6 * size {
            margin * (high - low)
        } else if size > 0.0 {
            0.1 * size
        } else {
            1.0
        };
        Self {
            low: low - pad,
            high: high + pad,
            log,
            factor,
        }
    }

    /// Of a metric value.
    pub fn place(&self, value: f64) -> f64 {
        let value = value * self.factor;
        let place = if self.log {
            value.max(1e-300).log10()
        } else {
            value
        };
        place.clamp(self.low, self.high)
    }

    pub fn metric_value(&self, place: f64) -> f64 {
        self.value(place) / self.factor
    }

    /// In the unit that the axis names.
    pub fn value(&self, place: f64) -> f64 {
        if self.log { 10f64.powf(place) } else { place }
    }

    /// Round values, at most about `count` of them, in plot coordinates.
    pub fn ticks(&self, count: f64) -> Vec<f64> {
        let rough_step = (self.high - self.low) / count.max(2.0);
        if !self.log {
            self.multiples_of(round_up(rough_step))
        } else if rough_step > 0.6 {
            self.multiples_of(rough_step.ceil())
        } else if rough_step > 0.33 {
            self.in_each_decade(&[1.0, 3.0])
        } else {
            self.in_each_decade(&[1.0, 2.0, 5.0])
        }
    }

    fn multiples_of(&self, step: f64) -> Vec<f64> {
        let first = (self.low / step).ceil() as i64;
        let last = (self.high / step).floor() as i64;
        (first..=last).map(|i| i as f64 * step).collect()
    }

    fn in_each_decade(&self, factors: &[f64]) -> Vec<f64> {
        let first = self.low.floor() as i32;
        let last = self.high.floor() as i32;
        let mut ticks = Vec::new();
        for decade in first..=last {
            for factor in factors {
                let tick = f64::from(decade) + factor.log10();
                if (self.low..=self.high).contains(&tick) {
                    ticks.push(tick);
                }
            }
        }
        ticks
    }

    pub fn tick_label(&self, place: f64, text: Text) -> String {
        text.significant(self.value(place), 8)
    }
}

/// The next of 1, 2, 5, 10, 20 … at or above `value`.
pub(crate) fn round_up(value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    for factor in [1.0, 2.0, 5.0] {
        if decade * factor >= value {
            return decade * factor;
        }
    }
    decade * 10.0
}

/// A point, with its place in its bucket.
#[derive(Clone, Copy)]
struct Picked {
    index: usize,
    x: f64,
    y: f64,
}

/// Keeps the first, lowest and highest point of each bucket, so that no peak is lost.
pub(crate) fn thinned<T>(items: &[T], share: f64, point: impl Fn(&T) -> Point) -> Vec<Point> {
    let room = ((MOST_POINTS as f64 * share) as usize).max(6);
    if items.len() <= room {
        return items.iter().map(point).collect();
    }
    let mut points = Vec::with_capacity(room + 4);
    for bucket in items.chunks(items.len().div_ceil(room / 3)) {
        let (x, y) = point(&bucket[0]);
        let first = Picked { index: 0, x, y };
        let mut lowest = first;
        let mut highest = first;
        for (index, item) in bucket.iter().enumerate() {
            let (x, y) = point(item);
            if y < lowest.y {
                lowest = Picked { index, x, y };
            } else if y > highest.y {
                highest = Picked { index, x, y };
            }
        }
        let mut kept = [first, lowest, highest];
        kept.sort_by_key(|picked| picked.index);
        for picked in kept {
            points.push((picked.x, picked.y));
        }
    }
    if let Some(last) = items.last() {
        points.push(point(last));
    }
    points.dedup();
    points
}

impl Chart {
    pub fn new(title: String, x_label: String) -> Self {
        Self {
            title,
            x_label,
            ..Self::default()
        }
    }

    pub fn add(
        &mut self,
        name: &str,
        role: Role,
        style: Style,
        points: impl IntoIterator<Item = Point>,
    ) {
        let mut points: Vec<Point> = points.into_iter().collect();
        // An area keeps every point, to stay in step with its floor.
        if !matches!(style, Style::Area(_)) {
            points.retain(|&(x, y)| (x + y).is_finite());
        }
        self.series.push(Series {
            name: name.into(),
            role,
            style,
            points,
        });
    }

    pub fn scales(&self) -> (Scale, Scale) {
        (self.x_scale(), self.y_scale())
    }

    fn x_scale(&self) -> Scale {
        let points = self.series.iter().flat_map(|series| &series.points);
        let (mut low, mut high) = extent(points.map(|&(x, _)| x));
        if let Some(length) = self.along {
            low = low.min(0.0).min(length);
            high = high.max(0.0).max(length);
        }
        let log = self.log_x && low > 0.0;
        Scale::fit(low, high, log, 0.02, self.factors.x)
    }

    fn y_scale(&self) -> Scale {
        let points = self.series.iter().flat_map(|series| &series.points);
        let floors = self.series.iter().flat_map(|series| series.style.floor());
        let (mut low, mut high) = extent(points.map(|&(_, y)| y).chain(floors.copied()));
        let log = self.may_log_y && low > 0.0 && high > 15.0 * low;
        if self.from_zero && !log {
            low = low.min(0.0);
            high = high.max(0.0);
        }
        Scale::fit(low, high, log, 0.09, self.factors.y)
    }

    /// The bands that show, in plot coordinates.
    pub fn visible_bands(&self, y: &Scale) -> impl Iterator<Item = (&Band, f64, f64)> {
        let placed = self
            .bands
            .iter()
            .map(|band| (band, y.place(band.low), y.place(band.high)));
        placed.filter(|(_, low, high)| low < high)
    }

    /// Each name once, with a sign that tells its kind without its colour.
    pub fn legend(&self, y: &Scale) -> Vec<(String, Role)> {
        let mut entries = Vec::new();
        for series in &self.series {
            add_legend_entry(&mut entries, series.style.sign(), &series.name, series.role);
        }
        for (band, _, _) in self.visible_bands(y) {
            add_legend_entry(&mut entries, "░", &band.name, band.role);
        }
        entries
    }

    pub fn scene(&self, width: f64, height: f64, size: f64, text: Text) -> Scene {
        let mut scene = Scene::new(width, height);
        let (x, y) = self.scales();
        let title = scene.label(
            (0.0, 0.8 * size),
            &self.title,
            size,
            Anchor::Start,
            Role::Ink,
        );
        title.bold = true;
        let last_legend_line = self.draw_legend(&mut scene, &y, size);
        let frame = Frame {
            x,
            y,
            left: 5.0 * size,
            right: width - 1.5 * size,
            top: last_legend_line + size,
            bottom: height - 3.0 * size,
            size,
        };
        for (band, low, high) in self.visible_bands(&y) {
            let area = rectangle((frame.left, frame.up(low)), (frame.right, frame.up(high)));
            scene.fill(area, band.role, BAND_OPACITY);
        }
        frame.draw_grid(&mut scene, text);
        frame.draw_axes(&mut scene, &self.x_label);
        for &(value, role) in &self.marks {
            frame.draw_mark(&mut scene, value, role);
        }
        for series in &self.series {
            frame.draw_series(&mut scene, series);
        }
        scene
    }

    /// Returns the y of its last line.
    fn draw_legend(&self, scene: &mut Scene, y_scale: &Scale, size: f64) -> f64 {
        let mut x = 0.0;
        let mut y = 2.2 * size;
        for (entry, role) in self.legend(y_scale) {
            let room = font::width(&entry, 0.9 * size, false) + size;
            if x > 0.0 && x + room > scene.width {
                x = 0.0;
                y += 1.2 * size;
            }
            scene.label((x, y), entry, 0.9 * size, Anchor::Start, role);
            x += room;
        }
        y
    }
}

fn add_legend_entry(entries: &mut Vec<(String, Role)>, sign: &str, name: &str, role: Role) {
    let unbroken = name.replace(' ', "\u{a0}");
    let entry = (format!("{sign}\u{a0}{unbroken}"), role);
    if !name.is_empty() && !entries.contains(&entry) {
        entries.push(entry);
    }
}

/// The part of a scene that lies between the axes.
struct Frame {
    x: Scale,
    y: Scale,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
    /// The size of the lettering; lines follow it.
    size: f64,
}

impl Frame {
    /// The scene's x for a plot coordinate.
    fn across(&self, place: f64) -> f64 {
        self.left + (place - self.x.low) / (self.x.high - self.x.low) * (self.right - self.left)
    }

    /// The scene's y for a plot coordinate.
    fn up(&self, place: f64) -> f64 {
        self.bottom - (place - self.y.low) / (self.y.high - self.y.low) * (self.bottom - self.top)
    }

    /// Where a pair of values is drawn.
    fn point(&self, x: f64, y: f64) -> Point {
        (self.across(self.x.place(x)), self.up(self.y.place(y)))
    }

    fn draw_grid(&self, scene: &mut Scene, text: Text) {
        let size = self.size;
        for tick in self.x.ticks((self.right - self.left) / size / 5.0) {
            let x = self.across(tick);
            let words = self.x.tick_label(tick, text);
            scene.line([(x, self.top), (x, self.bottom)], 0.5, Role::Grid);
            scene.label(
                (x, self.bottom + 0.9 * size),
                words,
                0.9 * size,
                Anchor::Middle,
                Role::Ink,
            );
        }
        for tick in self.y.ticks((self.bottom - self.top) / size / 1.8) {
            let y = self.up(tick);
            let words = self.y.tick_label(tick, text);
            scene.line([(self.left, y), (self.right, y)], 0.5, Role::Grid);
            scene.label(
                (self.left - 0.4 * size, y),
                words,
                0.9 * size,
                Anchor::End,
                Role::Ink,
            );
        }
    }

    fn draw_axes(&self, scene: &mut Scene, x_label: &str) {
        scene.line(
            [
                (self.left, self.top),
                (self.left, self.bottom),
                (self.right, self.bottom),
            ],
            0.7,
            Role::Ink,
        );
        let middle = (self.left + self.right) / 2.0;
        scene.label(
            (middle, self.bottom + 2.2 * self.size),
            x_label,
            0.9 * self.size,
            Anchor::Middle,
            Role::Ink,
        );
    }

    fn draw_mark(&self, scene: &mut Scene, value: f64, role: Role) {
        let place = self.x.place(value);
        if self.x.low < place && place < self.x.high {
            let x = self.across(place);
            scene.dashed([(x, self.top), (x, self.bottom)], 0.7, role);
        }
    }

    fn draw_series(&self, scene: &mut Scene, series: &Series) {
        let role = series.role;
        let points: Vec<Point> = series
            .points
            .iter()
            .map(|&(x, y)| self.point(x, y))
            .collect();
        match &series.style {
            Style::Line => scene.line(points, self.size / 6.0, role),
            Style::Dashed => scene.dashed(points, self.size / 7.0, role),
            Style::Dots => {
                for at in points {
                    scene.shapes.push(Shape::Dot {
                        at,
                        radius: self.size / 4.0,
                        role,
                    });
                }
            }
            Style::Area(floor) => {
                let below = series
                    .points
                    .iter()
                    .zip(floor)
                    .map(|(&(x, _), &low)| self.point(x, low));
                scene.fill([points, below.collect()], role, AREA_OPACITY);
            }
        }
    }
}
