//! Tool life, from V = C_v·K_v / (T^m·t^x·S^y).

use std::sync::LazyLock;

use serde::Deserialize;

use super::edge_tables::is_hardened;
use super::material::{GREY_IRON_HB, Group, MALLEABLE_IRON_HB, Material, STEEL_STRENGTH, Skin};
use super::origin::Origin;
use super::tool::Tool;
use crate::mechanics::numeric::interpolate;
use crate::mechanics::stored::embedded;

/// The law is fitted to lives of about an hour. Past this many minutes it says only that the edge
/// lasts.
pub(crate) const LONGEST_LIFE: f64 = 1000.0;

/// A factor on the speed, against HB. It is an estimate, which joins the law of soft steel to that
/// of hardened steel at 450 HB.
const NEARLY_HARDENED: [(f64, f64); 2] = [(350.0, 1.0), (450.0, 0.4)];
/// The hardness that the law of hardened steel is for, HB.
const AT_60_HRC: f64 = 654.0;
/// On a softer hardened steel, the factors for the hardness and the grade come to at most this.
const FASTEST_WHEN_HARD: f64 = 1.3;

#[derive(Deserialize)]
struct Tables {
    laws: Vec<Row>,
    skin: Vec<(Skin, f64)>,
    approach: Vec<(f64, f64)>,
}

#[derive(Debug, Deserialize)]
pub(crate) struct Row {
    group: Group,
    #[serde(default)]
    hardened: bool,
    /// The tool grades that the law holds for, each with its factor on the speed.
    grades: Vec<(String, f64)>,
    bands: Vec<Band>,
    origin: Origin,
    /// The grades whose factors are from a copy of the book's tables.
    #[serde(default)]
    second_hand: Vec<String>,
    /// The grades whose factors are estimates.
    #[serde(default)]
    estimated: Vec<String>,
    pub source: String,
}

/// The law's constants for one range of feeds.
#[derive(Debug, Deserialize)]
struct Band {
    up_to_feed: Option<f64>,
    c: f64,
    x: f64,
    y: f64,
    m: f64,
}

static TABLES: LazyLock<Tables> =
    LazyLock::new(|| embedded(include_str!("../../../assets/handbook/life.ron")));

#[derive(Clone, Copy, Debug)]
pub(crate) struct LifeLaw {
    pub row: &'static Row,
    pub origin: Origin,
    k_v: f64,
}

impl LifeLaw {
    /// `None` where the handbook has no law for this grade on this material.
    pub fn new(material: &Material, tool: &Tool, skin: Skin) -> Option<Self> {
        let row = TABLES
            .laws
            .iter()
            .find(|row| row.group == material.group && row.hardened == is_hardened(material))?;
        let by_grade = row
            .grades
            .iter()
            .find(|(name, _)| *name == tool.grade.name)?
            .1;
        let by_hardness = match material.group {
            Group::Steel if row.hardened => (AT_60_HRC / material.hardness)
                .powf(2.5)
                .min(FASTEST_WHEN_HARD / by_grade),
            Group::Steel => {
                STEEL_STRENGTH / material.strength
                    * interpolate(&NEARLY_HARDENED, material.hardness)
            }
            Group::GreyIron => (GREY_IRON_HB / material.hardness).powf(1.25),
            Group::MalleableIron => (MALLEABLE_IRON_HB / material.hardness).powf(1.25),
            _ => 1.0,
        };
        let by_skin = TABLES.skin.iter().find(|entry| entry.0 == skin)?.1;
        let origin = if row.estimated.contains(&tool.grade.name) || material.machinability.is_some()
        {
            Origin::Estimated
        } else if row.second_hand.contains(&tool.grade.name) {
            Origin::Unconfirmed
        } else {
            row.origin
        };
        Some(Self {
            row,
            origin,
            k_v: by_hardness
                * material.machinability.unwrap_or(1.0)
                * by_grade
                * by_skin
                * interpolate(&TABLES.approach, tool.approach),
        })
    }

    pub fn minutes(&self, depth: f64, feed: f64, speed: f64) -> f64 {
        let holds_the_feed = |band: &&Band| band.up_to_feed.is_none_or(|limit| feed <= limit);
        let band = self
            .row
            .bands
            .iter()
            .find(holds_the_feed)
            .expect("the last band has no upper feed");
        let one_minute_speed = band.c * self.k_v / (depth.powf(band.x) * feed.powf(band.y));
        (one_minute_speed / speed).powf(1.0 / band.m)
    }
}
