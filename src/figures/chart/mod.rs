//! A chart as data: its series and bands, and the scales and the legend that follow from them.

mod drawing;
mod scale;
mod thinning;

pub(crate) use scale::{Scale, round_up};
pub(crate) use thinning::thinned;

use super::palette::Role;
use super::scene::Point;
use crate::mechanics::numeric::extent;

/// Values whose greatest is more than this many times their least read better on a log scale.
pub(super) const LOG_SCALE_RATIO: f64 = 15.0;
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
    /// Upright lines, each at its x.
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

    /// Whether every curve keeps one value all along the shaft.
    pub fn is_flat(&self) -> bool {
        let is_level = |series: &Series| {
            let (low, high) = extent(series.points.iter().map(|&(_, y)| y));
            high - low <= 1e-9 * high.abs()
        };
        self.along.is_some() && self.series.iter().all(is_level)
    }

    /// Of x and of y.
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
        let log = self.may_log_y && low > 0.0 && high > LOG_SCALE_RATIO * low;
        if self.from_zero && !log {
            low = low.min(0.0);
            high = high.max(0.0);
        }
        Scale::fit(low, high, log, 0.09, self.factors.y)
    }

    /// The bands that show, each with its lower and upper edge in plot coordinates.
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
}

fn add_legend_entry(entries: &mut Vec<(String, Role)>, sign: &str, name: &str, role: Role) {
    let unbroken = name.replace(' ', "\u{a0}");
    let entry = (format!("{sign}\u{a0}{unbroken}"), role);
    if !name.is_empty() && !entries.contains(&entry) {
        entries.push(entry);
    }
}
