//! A route as it is stored: set-ups, each with its lines. Positions are the drawing's, from its left
//! end. What a line leaves out is chosen when the line is run.

use serde::{Deserialize, Serialize};

use super::by_plan::Strategy;
use super::end::End;
use crate::mechanics::shop::holding::Scheme;
use crate::mechanics::stored::stored;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum CutKind {
    Face,
    Centre,
    #[default]
    Rough,
    Finish,
    RestSeat,
    Groove,
    Chamfer,
    PartOff,
}

impl CutKind {
    pub const ALL: [Self; 8] = [
        Self::Face,
        Self::Centre,
        Self::Rough,
        Self::Finish,
        Self::RestSeat,
        Self::Groove,
        Self::Chamfer,
        Self::PartOff,
    ];

    /// The fixed name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Face => "face",
            Self::Centre => "centre",
            Self::Rough => "rough",
            Self::Finish => "finish",
            Self::RestSeat => "rest-seat",
            Self::Groove => "groove",
            Self::Chamfer => "chamfer",
            Self::PartOff => "part-off",
        }
    }

    /// Whether the tool travels along the axis. In the other kinds it is fed straight in.
    pub fn is_turning(self) -> bool {
        matches!(self, Self::Rough | Self::Finish | Self::RestSeat)
    }

    pub fn takes_a_diameter(self) -> bool {
        self.is_turning() || matches!(self, Self::Groove | Self::Centre)
    }

    /// Whether it may cut a step to its size.
    pub fn makes_a_size(self) -> bool {
        matches!(self, Self::Finish | Self::Groove)
    }

    /// Whether the cross slide feeds it.
    pub fn feeds_across(self) -> bool {
        !self.is_turning() && self != Self::Centre
    }

    /// Whether it works on an end of the part, and so names no step and no position.
    pub fn is_at_an_end(self) -> bool {
        matches!(self, Self::Face | Self::Centre | Self::PartOff)
    }
}

/// What a surface is left to, that the lathe does not bring to the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum LeftFor {
    Polishing,
    Grinding,
}

stored! {
    struct SetUp {
        headstock_end: End,
        scheme: Scheme,
    } optional {
        /// The face of the jaws, or the inner edge of the driver.
        held_to: Option<f64>,
        cuts: Vec<Line>,
    }
}

stored! {
    #[derive(Default)]
    struct Line {
        kind: CutKind,
    } optional {
        /// Counted from 1.
        step: Option<usize>,
        from: Option<f64>,
        to: Option<f64>,
        diameter: Option<f64>,
        /// Changes of the diameter on the way.
        stairs: Vec<Stair>,
        /// Counted from 1.
        tool: Option<usize>,
        /// The greatest layer. More metal than that comes off in several passes.
        depth: Option<f64>,
        feed: Option<f64>,
        rpm: Option<f64>,
        /// Changes of the feed or the speed on the way.
        zones: Vec<Zone>,
        strategy: Option<Strategy>,
        steady_rest: Option<f64>,
        follower_rest: bool,
        /// Its step gets an allowance for this, though the drawing asks for none.
        leave_for: Option<LeftFor>,
    }
}

stored! {
    /// The diameter from this position on, towards the headstock.
    #[derive(Copy)]
    struct Stair {
        from: f64,
        diameter: f64,
    } optional {}
}

stored! {
    /// The setting from this position on, towards the headstock.
    #[derive(Copy)]
    struct Zone {
        from: f64,
        feed: f64,
        rpm: f64,
    } optional {}
}

impl SetUp {
    /// Whether it does more than prepare the ends and rough.
    pub fn finishes(&self) -> bool {
        self.cuts.iter().any(|line| match line.kind {
            CutKind::Finish | CutKind::Chamfer => true,
            CutKind::Groove => line.diameter.is_none(),
            _ => false,
        })
    }
}

impl Line {
    /// With all else left out.
    pub fn of(kind: CutKind) -> Self {
        Self {
            kind,
            ..Self::default()
        }
    }

    /// Among the part's steps, from 0.
    pub fn step_index(&self) -> Option<usize> {
        self.step?.checked_sub(1)
    }

    /// Among the workshop's cutters, from 0.
    pub fn tool_index(&self) -> Option<usize> {
        self.tool?.checked_sub(1)
    }

    pub fn feeds(&self) -> impl Iterator<Item = f64> {
        let of_zones = self.zones.iter().map(|zone| zone.feed);
        self.feed.into_iter().chain(of_zones)
    }

    pub fn rpms(&self) -> impl Iterator<Item = f64> {
        let of_zones = self.zones.iter().map(|zone| zone.rpm);
        self.rpm.into_iter().chain(of_zones)
    }

    /// One feed for the whole line. Its zones keep their speeds, unless the feed is left out.
    pub fn set_feed(&mut self, feed: Option<f64>) {
        self.feed = feed;
        self.strategy
            .take_if(|strategy| feed.is_some() && strategy.varies_the_feed());
        for zone in &mut self.zones {
            zone.feed = feed.unwrap_or(zone.feed);
        }
        self.drop_what_no_longer_varies();
    }

    /// One speed for the whole line. Its zones keep their feeds, unless the speed is left out.
    pub fn set_rpm(&mut self, rpm: Option<f64>) {
        self.rpm = rpm;
        self.strategy
            .take_if(|strategy| rpm.is_some() && *strategy == Strategy::SpeedLoop);
        for zone in &mut self.zones {
            zone.rpm = rpm.unwrap_or(zone.rpm);
        }
        self.drop_what_no_longer_varies();
    }

    fn drop_what_no_longer_varies(&mut self) {
        let Some(first) = self.feed.zip(self.rpm) else {
            return self.zones.clear();
        };
        if self.zones.iter().all(|zone| (zone.feed, zone.rpm) == first) {
            self.zones.clear();
            self.strategy.take_if(|strategy| {
                !matches!(strategy, Strategy::Constant | Strategy::Compensation)
            });
        }
    }
}

/// Where a line stands in its route. Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LinePlace {
    pub set_up: usize,
    /// Among the lines of that set-up.
    pub index: usize,
}

impl LinePlace {
    /// The number on the card, which counts from 1 through all the set-ups.
    pub fn number_in(self, route: &[SetUp]) -> usize {
        let earlier = route.iter().take(self.set_up);
        earlier.map(|set_up| set_up.cuts.len()).sum::<usize>() + self.index + 1
    }

    pub fn line_in(self, route: &[SetUp]) -> Option<&Line> {
        route.get(self.set_up)?.cuts.get(self.index)
    }

    /// Every line's, in order.
    pub fn all_in(route: &[SetUp]) -> impl Iterator<Item = Self> {
        route.iter().enumerate().flat_map(|(set_up, typed)| {
            (0..typed.cuts.len()).map(move |index| Self { set_up, index })
        })
    }
}
