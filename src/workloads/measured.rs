//! Published means of forces and roughness, and what the program predicts for each. The sources
//! are credited in `docs/validation.md`.

use crate::figures::chart::{Chart, Style};
use crate::figures::palette::Role;
use crate::figures::report::Block;
use crate::files::export::Document;
use crate::files::job_file;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::job::typed::Law;
use crate::mechanics::numeric::extent;
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::shop::components::{Component, Components};
use crate::text::{Language, Text};
use std::path::Path;

/// One laboratory's cuts of one metal with one tool.
pub(crate) struct Series {
    pub name: &'static str,
    /// The fields of a material, and those of a tool, as a job file has them.
    material: &'static str,
    tool: &'static str,
    pub cuts: &'static [MeasuredCut],
}

pub(crate) struct MeasuredCut {
    depth: f64,
    feed: f64,
    speed: f64,
    pub forces: Components<Option<f64>>,
}

/// t, S and V; then P_y where it was measured, P_z and P_x.
const fn cut(
    [depth, feed, speed]: [f64; 3],
    radial: Option<f64>,
    tangential: f64,
    axial: f64,
) -> MeasuredCut {
    MeasuredCut {
        depth,
        feed,
        speed,
        forces: Components {
            radial,
            tangential: Some(tangential),
            axial: Some(axial),
        },
    }
}

/// The end of a tube is cut by a straight edge alone, so such a series has a nose radius of 0.
pub(crate) const FORCES: [Series; 4] = [
    Series {
        name: "H13",
        material: "group: Steel, strength: 640, hardness: 190",
        tool: "approach: 93, nose_radius: 0.4, rake: 3",
        cuts: &[
            cut([0.25, 0.07, 350.0], Some(43.3), 52.8, 21.1),
            cut([0.25, 0.13, 350.0], Some(59.1), 82.1, 25.5),
            cut([0.8, 0.07, 350.0], Some(61.6), 167.5, 121.3),
            cut([0.8, 0.13, 350.0], Some(98.7), 282.5, 218.2),
        ],
    },
    Series {
        name: "Ck45",
        material: "group: Steel, strength: 671, hardness: 200",
        tool: "approach: 90, nose_radius: 0, rake: 0",
        cuts: &[
            cut([2.0, 0.06, 150.0], None, 451.0, 484.0),
            cut([2.0, 0.1, 150.0], None, 689.0, 672.0),
            cut([2.0, 0.4, 150.0], None, 1820.0, 1014.0),
            cut([2.0, 0.1, 70.0], None, 767.0, 813.0),
            cut([2.0, 0.1, 350.0], None, 568.0, 430.0),
        ],
    },
    Series {
        name: "AISI 304",
        material: "group: Stainless, strength: 510, hardness: 179",
        tool: "approach: 90, nose_radius: 0, rake: 5",
        cuts: &[cut([1.5, 0.205, 67.0], None, 622.0, 306.0)],
    },
    Series {
        name: "AA6061-T6",
        // The handbook's law takes it for duralumin.
        material: "group: Aluminium, strength: 310, hardness: 95, k_m: 2.75",
        tool: "approach: 90, nose_radius: 0, rake: 17.5",
        cuts: &[
            cut([4.0, 0.16, 361.0], None, 420.0, 138.0),
            cut([4.0, 0.2, 950.0], None, 467.0, 81.0),
        ],
    },
];

/// On AISI 1045 at one speed and nose radius: the mean Ra at each of [`RA_FEEDS`], µm.
struct MeasuredRa {
    speed: f64,
    nose_radius: f64,
    ra: [f64; 3],
}

const RA_FEEDS: [f64; 3] = [0.05, 0.1, 0.15];
const ROUGHNESS: [MeasuredRa; 4] = [
    MeasuredRa {
        speed: 100.0,
        nose_radius: 0.4,
        ra: [1.40, 1.71, 1.99],
    },
    MeasuredRa {
        speed: 100.0,
        nose_radius: 0.8,
        ra: [1.60, 1.82, 2.12],
    },
    MeasuredRa {
        speed: 150.0,
        nose_radius: 0.4,
        ra: [0.86, 1.14, 1.59],
    },
    MeasuredRa {
        speed: 150.0,
        nose_radius: 0.8,
        ra: [0.70, 1.05, 1.31],
    },
];

/// The set-up of a series, read from a job file as a user would type it.
fn system(material: &str, tool: &str, law: Law) -> MachiningSystem {
    let source = format!(
        r#"(version: 2, holding: (scheme: Chuck), machine: (name: "16K20"), tool: ({tool}),
        shaft: (material: "m", own_material: (name: "m", modulus: 2e5, density: 7800, {material}),
            sections: [(length: 50, diameter: 100)]),
        forces: (law: {law:?}), cut: (depth: 1, feed: 0.1, speed: 100, step: 50))"#
    );
    let job = job_file::parse(source.as_bytes()).expect("a valid file");
    Turning::new(&job).expect("a valid job").system
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub measured: f64,
    pub predicted: f64,
}

impl Pair {
    pub fn ratio(self) -> f64 {
        self.predicted / self.measured
    }
}

impl Series {
    pub fn pairs(&self, law: Law, component: Component) -> Vec<Pair> {
        let law = system(self.material, self.tool, law).forces.law();
        let pair = |cut: &MeasuredCut| {
            let predicted = law.forces_at(cut.depth, cut.feed, cut.speed)[component];
            Some(Pair {
                measured: cut.forces[component]?,
                predicted,
            })
        };
        self.cuts.iter().filter_map(pair).collect()
    }
}

/// `predict` is given the set-up, the feed and the speed.
pub(crate) fn roughness_pairs(predict: fn(&MachiningSystem, f64, f64) -> f64) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for row in &ROUGHNESS {
        let tool = format!("approach: 90, nose_radius: {}", row.nose_radius);
        let system = system(
            "group: Steel, strength: 600, hardness: 200",
            &tool,
            Law::Edge,
        );
        for (feed, measured) in RA_FEEDS.into_iter().zip(row.ra) {
            pairs.push(Pair {
                measured,
                predicted: predict(&system, feed, row.speed),
            });
        }
    }
    pairs
}

fn ra_of_the_mark(system: &MachiningSystem, feed: f64, _: f64) -> f64 {
    Outline::of(&system.tool).mark(feed).ra
}

/// Predicted against measured values of one quantity, by two named models.
fn chart(quantity: &str, predictions: [(&str, Vec<Pair>); 2]) -> Chart {
    let mut chart = Chart::new(
        format!("Predicted {quantity}"),
        format!("Measured {quantity}"),
    );
    let (least, greatest) = extent(predictions[0].1.iter().map(|pair| pair.measured));
    let spans_decades = greatest > 15.0 * least;
    (chart.log_x, chart.may_log_y, chart.from_zero) =
        (spans_decades, spans_decades, !spans_decades);
    chart.add(
        "equal",
        Role::Faint,
        Style::Dashed,
        [(least, least), (greatest, greatest)],
    );
    for ((name, pairs), role) in predictions.into_iter().zip([Role::Wanted, Role::Machine]) {
        chart.add(
            name,
            role,
            Style::Dots,
            pairs.iter().map(|pair| (pair.measured, pair.predicted)),
        );
    }
    chart
}

/// The range of predicted over measured, for a cell of the table.
fn ratios(pairs: &[Pair]) -> String {
    match extent(pairs.iter().map(|pair| pair.ratio())) {
        (least, greatest) if least < greatest => format!("{least:.2} to {greatest:.2}"),
        (only, _) => format!("{only:.2}"),
    }
}

/// Writes the plots, and gives the rows of a table of predicted over measured.
pub fn plot_against_measurements(path: &Path) -> Result<Vec<String>, String> {
    let (mut charts, mut rows) = (Vec::new(), Vec::new());
    for component in Component::ALL {
        let all = |law| {
            FORCES
                .iter()
                .flat_map(|series| series.pairs(law, component))
                .collect()
        };
        let predictions = [
            ("edge law", all(Law::Edge)),
            ("handbook law", all(Law::Handbook)),
        ];
        charts.push(chart(&format!("{}, N", component.symbol()), predictions));
        for series in &FORCES {
            let [edge, handbook] =
                [Law::Edge, Law::Handbook].map(|law| series.pairs(law, component));
            if !edge.is_empty() {
                rows.push(format!(
                    "| {}, {} | {} | {} | {} |",
                    component.symbol(),
                    series.name,
                    edge.len(),
                    ratios(&edge),
                    ratios(&handbook)
                ));
            }
        }
    }
    let [on_metal, of_the_mark] = [MachiningSystem::ra, ra_of_the_mark].map(roughness_pairs);
    rows.push(format!(
        "| Ra, AISI 1045 | {} | {} | {} |",
        on_metal.len(),
        ratios(&on_metal),
        ratios(&of_the_mark)
    ));
    charts.push(chart(
        "Ra, µm",
        [("on metal", on_metal), ("feed mark alone", of_the_mark)],
    ));

    let text = Text::new(Language::English);
    let document = Document::new("", charts.into_iter().map(Block::Chart).collect(), text);
    document
        .save(path)
        .map_err(|error| error.about(path, text))?;
    Ok(rows)
}
