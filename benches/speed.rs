//! The speed targets. Run with `cargo bench --features workloads`.

use divan::{Bencher, counter::ItemsCount};
use shaftline::Job;
use shaftline::workloads::{self, Activity, Screen};

#[global_allocator]
static ALLOCATOR: divan::AllocProfiler = divan::AllocProfiler::system();

fn main() {
    divan::main();
}

const PAPER_PLAN: &str = include_str!("../tests/cases/plan-paper-shaft.ron");

/// Five sections in a chuck and a centre, every effect on, with about this many stations.
fn five_sections_source(stations: u32, mode: &str, lathe: &str) -> String {
    let step = 500.0 / f64::from(stations - 5);
    format!(
        r#"(version: 1, mode: {mode}, holding: (scheme: ChuckAndCentre), machine: (name: "{lathe}"),
        shaft: (material: "steel-45", sections: [(length: 100, diameter: 44), (length: 100, diameter: 40),
            (length: 100, diameter: 36, bore: 10), (length: 100, diameter: 32), (length: 100, diameter: 28)]),
        cut: (depth: 2, feed: 0.21, speed: 80, step: {step}),
        goal: (form_tolerance: 0.02, max_zones: 4, max_passes: 2, change_time: 0.1))"#
    )
}

fn five_sections(stations: u32, mode: &str, lathe: &str) -> Job {
    Job::parse(five_sections_source(stations, mode, lathe)).unwrap()
}

#[divan::bench(args = [205, 2005, 20_005, 199_005], max_time = 3)]
fn analyse(bencher: Bencher, stations: u32) {
    let job = five_sections(stations, "Constant", "16K20");
    bencher
        .counter(ItemsCount::new(stations))
        .bench(|| job.analyse().unwrap());
}

#[divan::bench(args = [205, 20_005], max_time = 3)]
fn analyse_feed_loop(bencher: Bencher, stations: u32) {
    let job = five_sections(stations, "FeedLoop", "16K20");
    bencher
        .counter(ItemsCount::new(stations))
        .bench(|| job.analyse().unwrap());
}

const PLANNED: [&str; 9] = [
    "published shaft, 16K20",
    "published shaft, 16K20F3",
    "one pass with the reserve, 16K20F3",
    "two passes, 16K20",
    "two passes, 16K20F3",
    // This lathe has no quiet plan for it, so the least chatter is searched for.
    "two passes with the reserve, 16K20",
    "two passes with the reserve, 16K20F3",
    "stepped example, 16K20",
    "stepped example, 16K20F3",
];

/// Version 2 brings the edge law, the reserve and the search for a quiet plan.
fn to_be_planned(name: &str) -> Job {
    let (shaft, lathe) = name.split_once(", ").unwrap();
    let two_passes = five_sections_source(105, "Constant", "16K20");
    let source = match shaft {
        "published shaft" => PAPER_PLAN.to_owned(),
        "one pass with the reserve" => include_str!("../assets/examples/shaft.ron").to_owned(),
        "two passes" => two_passes,
        "two passes with the reserve" => two_passes.replace("version: 1", "version: 2"),
        _ => include_str!("../assets/examples/stepped.ron").to_owned(),
    };
    Job::parse(source.replace("16K20", lathe)).unwrap()
}

#[divan::bench(args = PLANNED, sample_count = 15)]
fn plan(bencher: Bencher, name: &str) {
    bencher.bench(workloads::plan_without_advice(&to_be_planned(name)));
}

#[divan::bench(args = PLANNED, sample_count = 15)]
fn plan_with_advice(bencher: Bencher, name: &str) {
    bencher.bench(workloads::plan(&to_be_planned(name)));
}

const GEARBOX: &str = include_str!("../assets/examples/gearbox-shaft.ron");

#[divan::bench(args = ["16K20", "16K20F3"], sample_count = 11)]
fn operation_of_five_steps(bencher: Bencher, lathe: &str) {
    bencher.bench(workloads::operation(
        &Job::parse(GEARBOX.replace("16K20", lathe)).unwrap(),
    ));
}

#[divan::bench(args = [true, false], sample_count = 31)]
fn operation_stored_and_edited(bencher: Bencher, is_spelt_out: bool) {
    bencher.bench(workloads::edited_route(
        &Job::parse(GEARBOX).unwrap(),
        is_spelt_out,
    ));
}

/// As long and as thick as the gearbox shaft, with a fit on every second step.
#[divan::bench(args = ["16K20", "16K20F3"], sample_count = 11)]
fn operation_of_twenty_steps(bencher: Bencher, lathe: &str) {
    let step = |index: u32| {
        let size = 45.0 - 1.5 * f64::from(index.abs_diff(10));
        let fit = if index.is_multiple_of(2) { "" } else { "h9" };
        format!(r#"(length: 20, size: "{size}{fit}")"#)
    };
    let steps: Vec<String> = (0..20).map(step).collect();
    let source = format!(
        r#"(version: 2, part: (material: "40Kh", ra: 6.3, steps: [{}]), machine: (name: "{lathe}"))"#,
        steps.join(", ")
    );
    bencher.bench(workloads::operation(&Job::parse(source).unwrap()));
}

#[divan::bench(args = [205, 20_005], max_time = 3)]
fn analyse_by_the_edge_law(bencher: Bencher, stations: u32) {
    let source =
        five_sections_source(stations, "Constant", "16K20").replace("version: 1", "version: 2");
    let job = Job::parse(source).unwrap();
    bencher
        .counter(ItemsCount::new(stations))
        .bench(|| job.analyse().unwrap());
}

#[divan::bench(args = [1_000_000, 10_000_000], max_time = 3)]
fn roughness_draws(bencher: Bencher, draws: u32) {
    bencher.bench(workloads::draws(
        &Job::parse(include_str!("../tests/cases/roughness-paper.ron")).unwrap(),
        draws,
    ));
}

#[divan::bench]
fn bending_modes(bencher: Bencher) {
    bencher.bench(workloads::modes(&five_sections(205, "Constant", "16K20")));
}

#[divan::bench]
fn chatter_along_201_stations(bencher: Bencher) {
    bencher.bench(workloads::chatter(
        &Job::parse(PAPER_PLAN.replace("step: 5", "step: 2")).unwrap(),
    ));
}

#[divan::bench(sample_count = 20)]
fn torsion_constant(bencher: Bencher) {
    bencher.bench(workloads::torsion_constant(
        &Job::parse(include_str!("../tests/cases/drill-10.ron")).unwrap(),
    ));
}

#[divan::bench(args = [205, 1000, 199_005], sample_count = 200)]
fn frame_after_an_edit(bencher: Bencher, stations: u32) {
    bencher.bench_local(workloads::frames(
        &five_sections(stations, "Constant", "16K20"),
        Activity::Editing,
    ));
}

#[divan::bench(sample_count = 200)]
fn frame_of_the_animation(bencher: Bencher) {
    bencher.bench_local(workloads::frames(
        &five_sections(205, "Constant", "16K20"),
        Activity::Presenting,
    ));
}

#[divan::bench(args = workloads::SCREENS, sample_count = 200)]
fn still_frame(bencher: Bencher, screen: &Screen) {
    bencher.bench_local(workloads::still_frames(screen));
}
