//! Every page of every view, each with a job that fills it: for the benchmarks and the tests.

use super::state::App;
use crate::files::examples::Example;
use crate::files::table::{Kind, Survey};
use crate::ui::state::document::Document;
use crate::ui::state::view::View;
use crate::ui::views::current::Views;
use crate::ui::views::{Detail, PartPage, PlanPage};

const FORCES: &[u8] = include_bytes!("../../../tests/fuzz/table/forces-numbering-row.csv");

/// One page of one view. It displays as its name.
pub struct Screen {
    name: &'static str,
    example: &'static str,
    view: View,
    turn_to_page: fn(&mut Views),
}

const fn screen(
    name: &'static str,
    example: &'static str,
    view: View,
    turn_to_page: fn(&mut Views),
) -> Screen {
    Screen {
        name,
        example,
        view,
        turn_to_page,
    }
}

/// All that the window can show of a job.
pub const SCREENS: &[Screen] = &[
    screen("first screen", "feed-loop", View::Pass, |_| {}),
    screen("pass", "stepped", View::Pass, |_| {}),
    screen("pass, stations", "stepped", View::Pass, |views| {
        views.pass.detail = Detail::Stations
    }),
    screen("pass, loads", "stepped", View::Pass, |views| {
        views.pass.detail = Detail::Loads
    }),
    screen("pass, force law", "stepped", View::Pass, |views| {
        views.pass.detail = Detail::ForceLaw
    }),
    screen("pass, roughness", "stepped", View::Pass, |views| {
        views.pass.detail = Detail::Roughness
    }),
    screen("pass, working", "stepped", View::Pass, |views| {
        views.pass.detail = Detail::Working
    }),
    screen("pass, parts", "stepped", View::Pass, |views| {
        views.pass.detail = Detail::Parts
    }),
    screen("pass, what if", "stepped", View::Pass, |views| {
        views.pass.detail = Detail::WhatIf
    }),
    screen("plan", "stepped", View::Plan, |_| {}),
    screen("plan, moves", "cnc", View::Plan, |views| {
        views.plan.page = PlanPage::Moves
    }),
    screen("plan, program", "cnc", View::Plan, |views| {
        views.plan.page = PlanPage::Program
    }),
    screen("part", "gearbox-shaft", View::Part, |_| {}),
    screen("part, sizes", "gearbox-shaft", View::Part, |views| {
        views.part.page = PartPage::Sizes
    }),
    screen("part, program", "gearbox-shaft", View::Part, |views| {
        views.part.page = PartPage::Program
    }),
    screen("trial cut", "trial-cut", View::Trial, |_| {}),
    screen("dynamometer", "trial-cut", View::Trial, |views| {
        views.trial.dynamometer = true
    }),
    screen("vibration", "stepped", View::Vibration, |_| {}),
    screen("roughness", "boring", View::Roughness, |_| {}),
    screen("torsion", "tap", View::Torsion, |_| {}),
    screen("lesson", "lesson-rest", View::Pass, |_| {}),
    screen("presentation", "feed-loop", View::Pass, |views| {
        views.presenting = true
    }),
    screen(
        "presentation, lesson",
        "lesson-barrel",
        View::Pass,
        |views| views.presenting = true,
    ),
];

impl Screen {
    pub(in crate::ui) fn open_in(&self, app: &mut App) {
        let mut job = Example::named(self.example).job(app.text);
        let forces = Survey::new(FORCES, Kind::Samples, false).expect("a table");
        job.dynamometer = forces.samples().expect("a table of forces").rows;
        app.load(Document::new(job));
        app.views.current = self.view;
        (self.turn_to_page)(&mut app.views);
    }
}

impl std::fmt::Display for Screen {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(self.name)
    }
}
