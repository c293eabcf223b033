//! Plans against the shop's rules, restated here. The check reads a plan's depths, moves and rests,
//! and cuts the shaft again with the physics alone: it calls neither the planner nor the judge.

use super::*;
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::numeric::{extent, spaced};
use crate::mechanics::pass::finding::Finding;
use crate::mechanics::pass::moves::Move;
use crate::mechanics::physics::beam::Mounting;
use crate::mechanics::physics::cutting::{Cutting, Place, Station};
use crate::mechanics::physics::mark::Outline;
use crate::mechanics::physics::modes::critical_rpm;
use crate::mechanics::physics::shape::Allowance;
use crate::mechanics::plan::planned::Plan;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::shop::tolerance::Tolerance;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use std::f64::consts::PI;

/// The check looks at other places than the judge does, and so may see this much more.
const BETWEEN_PLACES: f64 = 1.002;
/// The same for a diameter, mm.
const BETWEEN_DIAMETERS: f64 = 0.0002;

/// One pass of a plan, set up again to be cut.
struct Replayed {
    cutting: Cutting,
    moves: Vec<Move>,
}

impl Replayed {
    /// The cutting speed of one of its moves, m/min.
    fn speed(&self, step: &Move) -> f64 {
        PI * self.cutting.allowance.stock[step.section].diameter * step.rpm / 1000.0
    }
}

/// The plan's passes, with all forces `times` as large.
fn replayed(turning: &Turning, plan: &Plan, times: f64) -> Vec<Replayed> {
    let mut system = turning.system.clone();
    system.forces.scale *= times;
    let mut stock = turning.allowance.stock.clone();
    let mut passes = Vec::new();
    for run in &plan.runs {
        let allowance = Allowance::new(stock, run.pass.allowance().depths().to_vec());
        stock = allowance.turned.clone();
        let mut mounting = system.mounting();
        for (rest, places) in mounting.supports.rests.iter_mut().zip(&run.pass.rests) {
            rest.places = places.unwrap();
        }
        mounting.supports.follower_open = run.pass.cutting.beam.supports.follower_open.clone();
        let cutting = Cutting::new(
            allowance,
            &mounting,
            system.forces.law(),
            system.lathe.taper,
        );
        passes.push(Replayed {
            cutting,
            moves: run.moves.clone(),
        });
    }
    passes
}

/// The cut at one place in the last of these passes, on what those before it left.
fn cut_at(passes: &[Replayed], section: usize, z: f64) -> Option<Station> {
    let (last, earlier) = passes.split_last()?;
    let before = cut_at(earlier, section, z);
    let holds = |step: &&Move| step.section == section && step.to <= z && z <= step.from;
    let Some(step) = last.moves.iter().find(holds) else {
        return before;
    };
    let cutting = &last.cutting;
    let speed = last.speed(step);
    let place = Place {
        stock_error: before.map_or(0.0, |cut| cut.diameter_error),
        ..cutting.place(section, z)
    };
    Some(cutting.cut(&place, &cutting.regime(step.feed, speed), step.shift_at(z)))
}

/// Well inside a move, where there is no doubt which move cuts.
fn cuts_of(passes: &[Replayed], step: &Move) -> Vec<Station> {
    let places = spaced(0.001, 0.999, 23).map(|share| step.from - share * step.length());
    places
        .map(|z| cut_at(passes, step.section, z).unwrap())
        .collect()
}

fn mark_height(system: &MachiningSystem, feed: f64) -> f64 {
    Outline::of(&system.tool).mark(feed).height / 1000.0
}

fn assert_loads(system: &MachiningSystem, step: &Move, cut: &Station) {
    let MachiningSystem { lathe, tool, .. } = system;
    let radius = cut.speed / (2.0 * PI * step.rpm);
    let loads = [
        ("depth", cut.depth, tool.max_depth),
        ("feed", step.feed, tool.max_feed),
        ("mark", mark_height(system, step.feed), cut.depth / 2.0),
        (
            "power",
            cut.force_z * cut.speed / 60_000.0,
            lathe.power * lathe.efficiency,
        ),
        (
            "torque",
            cut.force_z * radius,
            lathe.torque.unwrap_or(f64::INFINITY),
        ),
        (
            "feed force",
            cut.force_x,
            lathe.feed_force.unwrap_or(f64::INFINITY),
        ),
    ];
    for (name, value, limit) in loads {
        assert!(
            value <= limit * BETWEEN_PLACES,
            "{name}: {value} is over {limit}"
        );
    }
}

fn assert_pass(turning: &Turning, passes: &[Replayed]) {
    let (system, lathe) = (&turning.system, &turning.system.lathe);
    let Replayed { cutting, moves } = &passes[passes.len() - 1];
    let first_rests = Mounting {
        supports: cutting.beam.supports.as_with_tool_at(f64::INFINITY),
        ..system.mounting()
    };
    let critical = critical_rpm(&cutting.allowance, &first_rests);
    let mut edges_worn = 0.0;
    for step in moves {
        assert_eq!(lathe.spindle.nearest(step.rpm), step.rpm);
        close(lathe.feed_for(step.feed, step.rpm), step.feed, 1e-9);
        assert!(step.rpm <= 0.8 * critical);
        let cuts = cuts_of(passes, step);
        for cut in &cuts {
            assert_loads(system, step, cut);
            if let Some(life) = system.life() {
                edges_worn += step.minutes()
                    / cuts.len() as f64
                    / life.minutes(cut.depth, cut.feed, cut.speed);
            }
        }
    }
    assert!(edges_worn <= 1.0);
    let covered: f64 = moves.iter().map(Move::length).sum();
    close(covered, cutting.allowance.cut_length(), 1e-6);
    if !lathe.cnc {
        let feeds = moves.chunk_by(|a, b| a.feed == b.feed).count();
        assert!(feeds <= turning.goal.max_zones);
    }
}

/// The least and the greatest diameter error that the last of these passes leaves on a section.
fn errors_on(passes: &[Replayed], section: usize) -> (f64, f64) {
    let moves = passes[passes.len() - 1]
        .moves
        .iter()
        .filter(|step| step.section == section);
    extent(
        moves
            .flat_map(|step| cuts_of(passes, step))
            .map(|cut| cut.diameter_error),
    )
}

fn coarsest_feed(pass: &Replayed, section: usize) -> f64 {
    extent(
        pass.moves
            .iter()
            .filter(|step| step.section == section)
            .map(|step| step.feed),
    )
    .1
}

fn assert_section(turning: &Turning, passes: &[Replayed], section: usize) {
    let Turning {
        system,
        allowance,
        drawing,
        goal,
        ..
    } = turning;
    let depth_in = |pass: usize| passes[pass].cutting.allowance.depth(section);
    let own: Vec<usize> = (0..passes.len())
        .filter(|&pass| depth_in(pass) > 0.0)
        .collect();
    close(
        own.iter().map(|&pass| depth_in(pass)).sum(),
        allowance.depth(section),
        1e-6,
    );
    for &[before, after] in own.array_windows() {
        let (least, greatest) = errors_on(&passes[..=before], section);
        let left =
            mark_height(system, coarsest_feed(&passes[before], section)) + (greatest - least) / 2.0;
        assert!(
            depth_in(after) * BETWEEN_PLACES >= 1.5 * left,
            "the marks stay"
        );
    }

    let (size, last) = (drawing.size(section).unwrap(), own[own.len() - 1]);
    let (least, greatest) = errors_on(&passes[..=last], section);
    let width = size.tolerance.unwrap().width;
    assert!(
        greatest - least <= width + BETWEEN_DIAMETERS,
        "{} is wider than {width}",
        greatest - least
    );
    let band = match size.grade.as_deref() {
        Some(grade) if grade.starts_with('h') => Some((-width, 0.0)),
        Some(grade) if grade.starts_with("js") => Some((-width / 2.0, width / 2.0)),
        _ => goal.hold_size.then_some((-width / 2.0, width / 2.0)),
    };
    if let Some((low, high)) = band {
        assert!(
            low - BETWEEN_DIAMETERS <= least && greatest <= high + BETWEEN_DIAMETERS,
            "{least}…{greatest} is outside {low}…{high}"
        );
    }
    assert!(size.diameter + least > allowance.stock[section].bore);

    let max_ra = size.max_ra.unwrap_or(f64::INFINITY);
    for step in passes[last]
        .moves
        .iter()
        .filter(|step| step.section == section)
    {
        let speed = passes[last].speed(step);
        assert!(1.3 * system.ra(step.feed, speed) <= max_ra * (1.0 + 1e-9));
    }
    let is_fine =
        max_ra <= 3.2 || width <= Tolerance::of_grade("IT9", size.diameter).unwrap().width;
    assert!(
        !is_fine || goal.max_passes == 1 || depth_in(last) <= 1.0,
        "no finishing cut"
    );
}

pub(super) fn assert_sound(turning: &Turning, plan: &Plan) {
    assert!(
        !plan.findings.iter().any(Finding::is_error),
        "{:?}",
        plan.findings
    );
    assert!(plan.runs.len() <= turning.goal.max_passes);
    let passes = replayed(turning, plan, 1.0);
    for count in 1..=passes.len() {
        assert_pass(turning, &passes[..count]);
    }
    for section in turning.allowance.cut_sections() {
        assert_section(turning, &passes, section);
    }
    let high = 1.0 + turning.goal.reserve / 100.0;
    for times in [high, 1.0 / high] {
        let passes = replayed(turning, plan, times);
        for section in turning.allowance.cut_sections() {
            let (least, greatest) = errors_on(&passes, section);
            let width = turning.drawing.tolerance(section).unwrap().width;
            assert!(
                greatest - least <= width + BETWEEN_DIAMETERS,
                "{} at {times} times the force",
                greatest - least
            );
        }
    }
}

/// The same jobs on every run.
pub(crate) fn sample(jobs: impl Strategy<Value = Job>, count: usize) -> Vec<Job> {
    let mut runner = TestRunner::new(seeded(0));
    (0..count)
        .map(|_| jobs.new_tree(&mut runner).unwrap().current())
        .collect()
}

/// Shared by the tests, as they take long to plan.
pub(crate) static SHOP_PLANS: std::sync::LazyLock<Vec<(Job, Planning)>> =
    std::sync::LazyLock::new(|| {
        let with_plans = |job: Job| (job.clone(), plan(&job));
        sample(jobs::of_a_shop(), 60)
            .into_iter()
            .map(with_plans)
            .collect()
    });

#[test]
fn every_plan_for_a_shops_job_keeps_every_rule() {
    let mut solved = Vec::new();
    for (job, planning) in SHOP_PLANS.iter() {
        println!("{}", ron::to_string(job).unwrap());
        for plan in feasible(planning) {
            assert_sound(&planning.turning, plan);
        }
        solved.extend(planning.recommended.map(|_| &planning.turning));
    }
    // The sample must be worth the checking.
    let kinds: [fn(&Turning) -> bool; 6] = [
        |turning| turning.goal.reserve == 50.0,
        |turning| turning.system.lathe.cnc,
        |turning| !turning.system.lathe.cnc,
        |turning| turning.allowance.stock[0].bore > 0.0,
        |turning| !turning.system.holding.steady_rests.is_empty(),
        |turning| turning.system.holding.follower_rest.is_some(),
    ];
    let counts =
        kinds.map(|is_of_kind| solved.iter().filter(|turning| is_of_kind(turning)).count());
    assert!(
        solved.len() >= 25 && counts.iter().all(|count| *count >= 3),
        "{} {counts:?}",
        solved.len()
    );
}

#[test]
fn every_plan_for_an_odd_job_keeps_every_rule() {
    let mut checked = 0;
    for job in sample(jobs::turning(false), 40) {
        println!("{}", ron::to_string(&job).unwrap());
        let planning = plan(&job);
        for plan in feasible(&planning) {
            assert_sound(&planning.turning, plan);
            checked += 1;
        }
    }
    assert!(checked >= 10, "{checked}");
}

#[test]
fn the_first_reading_is_what_the_planned_cut_leaves_there() {
    for (_, planning) in SHOP_PLANS.iter() {
        let Ok(plan) = planning.plan(None) else {
            continue;
        };
        let (allowance, passes) = (
            &planning.turning.allowance,
            replayed(&planning.turning, plan, 1.0),
        );
        for section in allowance.cut_sections() {
            let (reading, turned) = (
                plan.finishing().first_reading(section),
                allowance.turned[section],
            );
            assert_eq!(reading.z, turned.end - 5.0);
            let left =
                turned.diameter + cut_at(&passes, section, reading.z).unwrap().diameter_error;
            // The reading lies between two of the places that the cut is computed at.
            assert!(
                (reading.diameter - left).abs() < 0.002,
                "{reading:?} {left}"
            );
        }
    }
}
