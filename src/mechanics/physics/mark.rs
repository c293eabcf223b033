//! One feed mark: the lower envelope of the tool's outline at 0 and at S, in closed form.
//!
//! Everything follows from the groove's width at a height h. The mark is as high as where that
//! width is S, and Ra is twice the groove's area below the mean line, over S.

use crate::mechanics::numeric::{root, spaced};
use crate::mechanics::shop::tool::Tool;

/// Which parts of the tool draw the mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum MarkType {
    Arc,
    ArcAndMain,
    ArcAndTrailing,
    BothEdges,
}

/// Heights in µm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub kind: MarkType,
    pub ra: f64,
    /// Rz: every mark is alike, so the peak-to-valley height.
    pub height: f64,
    pub mean_line: f64,
}

/// The straight line across the edge in the cut, from the last mark's ridge to the stock, mm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chord {
    /// How far it reaches along Z.
    pub along: f64,
    /// The chip's width.
    pub length: f64,
    /// The chip's mean thickness.
    pub thickness: f64,
}

/// The ridge where two neighbouring grooves meet.
struct Cusp {
    kind: MarkType,
    /// Above the tool's tip, mm.
    height: f64,
}

/// A straight edge, and where it leaves the nose arc.
#[derive(Clone, Copy, Debug)]
struct Edge {
    angle: f64,
    cotangent: f64,
    height: f64,
    reach: f64,
}

impl Edge {
    fn new(degrees: f64, radius: f64) -> Self {
        // Past 90° the edge leans back over the groove, whose wall is then upright.
        let angle = degrees.min(90.0).to_radians();
        let (sin, cos) = angle.sin_cos();
        Self {
            angle,
            cotangent: cos / sin,
            height: radius * (1.0 - cos),
            reach: radius * sin,
        }
    }

    /// Where the edge's line meets the level of the tool's tip.
    fn foot(&self) -> f64 {
        self.reach - self.height * self.cotangent
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Outline {
    radius: f64,
    main: Edge,
    trailing: Edge,
}

impl Outline {
    pub fn new(radius: f64, approach: f64, trailing: f64) -> Self {
        Self {
            radius,
            main: Edge::new(approach, radius),
            trailing: Edge::new(trailing, radius),
        }
    }

    pub fn of(tool: &Tool) -> Self {
        Self::new(tool.nose_radius, tool.approach, tool.trailing)
    }

    /// The mark of a tool that is used once. Where the nose alone draws it, the edges' sines are
    /// not worked out.
    pub fn single_mark(radius: f64, approach: f64, trailing: f64, feed: f64) -> Mark {
        let flatter = approach.min(trailing).min(90.0).to_radians();
        // x − x³/6 is never above sin x.
        let nose_alone = feed < 2.0 * radius * flatter * (1.0 - flatter * flatter / 6.0);
        if nose_alone {
            let upright = Edge {
                angle: std::f64::consts::FRAC_PI_2,
                cotangent: 0.0,
                height: radius,
                reach: radius,
            };
            Self {
                radius,
                main: upright,
                trailing: upright,
            }
            .mark(feed)
        } else {
            Self::new(radius, approach, trailing).mark(feed)
        }
    }

    fn half_width(&self, edge: &Edge, h: f64) -> f64 {
        if h < edge.height {
            (h * (2.0 * self.radius - h)).sqrt()
        } else {
            edge.foot() + h * edge.cotangent
        }
    }

    /// How far along the shaft the main edge reaches at a height `h` above the tip.
    pub fn main_reach(&self, h: f64) -> f64 {
        self.half_width(&self.main, h)
    }

    /// How fast that reach grows with the height.
    pub fn main_flare(&self, h: f64) -> f64 {
        if h < self.main.height {
            (self.radius - h) / self.main_reach(h)
        } else {
            self.main.cotangent
        }
    }

    pub fn chord(&self, depth: f64, feed: f64) -> Chord {
        let along = self.main_reach(depth) + feed / 2.0;
        let length = (depth * depth + along * along).sqrt();
        Chord {
            along,
            length,
            thickness: depth * feed / length,
        }
    }

    fn half_area(&self, edge: &Edge, h: f64) -> f64 {
        let r = self.radius;
        let width = self.half_width(edge, h);
        if h < edge.height {
            let u = width / r;
            // On a shallow arc the two terms nearly cancel. Their series does not, is good to 10⁻⁷,
            // and is quicker.
            if u < 0.25 {
                let v = u.powi(2);
                let series = 1.0 / 3.0
                    + v * (0.1 + v * (3.0 / 56.0 + v * (5.0 / 144.0 + v * 35.0 / 1408.0)));
                return r * width * v * series;
            }
            return (r * r * u.min(1.0).asin() - (r - h) * width) / 2.0;
        }
        (r * r * edge.angle - (r - edge.height) * edge.reach
            + (edge.reach + width) * (h - edge.height))
            / 2.0
    }

    fn area(&self, h: f64) -> f64 {
        if h < self.main.height.min(self.trailing.height) {
            2.0 * self.half_area(&self.main, h)
        } else {
            self.half_area(&self.main, h) + self.half_area(&self.trailing, h)
        }
    }

    fn cusp(&self, feed: f64) -> Cusp {
        let trailing_is_flatter = self.trailing.angle <= self.main.angle;
        let flat = if trailing_is_flatter {
            &self.trailing
        } else {
            &self.main
        };
        let steep = if trailing_is_flatter {
            &self.main
        } else {
            &self.trailing
        };
        let r = self.radius;
        if feed <= 2.0 * flat.reach {
            let half_feed_squared = feed * feed / 4.0;
            let height = half_feed_squared / (r + (r * r - half_feed_squared).max(0.0).sqrt());
            Cusp {
                kind: MarkType::Arc,
                height,
            }
        } else if feed < steep.reach + self.half_width(flat, steep.height) {
            // The lower root of √(2rh − h²) = a − h·cot.
            let a = feed - flat.foot();
            let cot = flat.cotangent;
            let b = r + a * cot;
            let height = a * a / (b + (b * b - (1.0 + cot * cot) * a * a).max(0.0).sqrt());
            let kind = if trailing_is_flatter {
                MarkType::ArcAndTrailing
            } else {
                MarkType::ArcAndMain
            };
            Cusp { kind, height }
        } else {
            let height = (feed - flat.foot() - steep.foot()) / (flat.cotangent + steep.cotangent);
            Cusp {
                kind: MarkType::BothEdges,
                height,
            }
        }
    }

    pub fn mark(&self, feed: f64) -> Mark {
        let Cusp { kind, height } = self.cusp(feed);
        let mean_line = (height - self.area(height) / feed).max(0.0);
        let ra = (2.0 * self.area(mean_line) / feed).max(0.0);
        Mark {
            kind,
            ra: 1000.0 * ra,
            height: 1000.0 * height,
            mean_line: 1000.0 * mean_line,
        }
    }

    /// The largest feed whose Ra is within `ra`, between 10⁻⁴ and 100 mm/rev.
    pub fn feed_for(&self, ra: f64) -> f64 {
        let finest = 1e-4f64;
        let coarsest = 100f64;
        let excess = |ln_feed: f64| (self.mark(ln_feed.exp()).ra.max(1e-12) / ra).ln() + 1e-11;
        let unreached = if self.mark(finest).ra > ra {
            finest
        } else {
            coarsest
        };
        root(excess, finest.ln(), coarsest.ln(), 1e-12).map_or(unreached, f64::exp)
    }

    /// The outline up to `height` µm: mm along the feed from the tip, and µm up.
    pub fn points(&self, height: f64) -> Vec<(f64, f64)> {
        let heights = spaced(0.0, 1.0, 40).map(move |share| share * share * height);
        let trailing = heights
            .clone()
            .rev()
            .map(|h| (-self.half_width(&self.trailing, h / 1000.0), h));
        let main = heights.map(|h| (self.main_reach(h / 1000.0), h));
        trailing.chain(main).collect()
    }
}
