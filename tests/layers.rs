//! The layers of the source import one way only, and no files of `mechanics` or `ui` import each
//! other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

const MECHANICS: &[&str] = &[
    "mechanics::numeric",
    "mechanics::stored",
    "mechanics::units",
    "mechanics::shop",
    "mechanics::physics",
    "mechanics::job",
    "mechanics::pass",
    "mechanics::plan",
    "mechanics::operation",
    "mechanics::studies",
];

const UI: &[&str] = &[
    "ui::theme",
    "ui::state",
    "ui::widgets",
    "ui::panels",
    "ui::views",
    "ui::app",
];

/// Each layer may use only those before it in its list.
const ORDERS: [&[&str]; 4] = [
    &["mechanics", "text", "figures", "files", "cli", "ui"],
    MECHANICS,
    UI,
    &["mechanics", "api"],
];

/// The source of each module, without its comments. Tests may use anything, and are left out.
fn modules(folder: &Path, parent: &str) -> BTreeMap<String, String> {
    let mut found = BTreeMap::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let name = match (parent, stem) {
            (_, "tests") => continue,
            (_, "mod") => parent.to_owned(),
            ("", _) => stem.to_owned(),
            _ => format!("{parent}::{stem}"),
        };
        if path.is_dir() {
            found.extend(modules(&path, &name));
        } else {
            let source = std::fs::read_to_string(&path).unwrap();
            let code = source
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"));
            found.insert(name, code.collect::<Vec<_>>().join("\n"));
        }
    }
    found
}

/// Every path in a tree such as `a::{b, c::d}` at the start of `source`, and what follows the tree.
fn paths_in(source: &str) -> (Vec<String>, &str) {
    let is_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
    let source = source.trim_start();
    let (head, mut rest) = source.split_at(source.find(|c| !is_path(c)).unwrap_or(source.len()));
    if !(head.ends_with("::") && rest.starts_with('{')) {
        return (vec![head.to_owned()], rest);
    }
    let mut paths = Vec::new();
    while !rest.starts_with('}') {
        let (tails, after) = paths_in(&rest[1..]);
        paths.extend(
            tails
                .iter()
                .filter(|tail| !tail.is_empty())
                .map(|tail| format!("{head}{tail}")),
        );
        rest = &after[after.find([',', '}']).unwrap()..];
    }
    (paths, &rest[1..])
}

fn is_within(path: &str, module: &str) -> bool {
    path.strip_prefix(module)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

/// The paths that a module names through `crate::` or `super::`, from the crate's root.
fn named_by(module: &str, source: &str) -> Vec<String> {
    let mut named = Vec::new();
    for (at, _) in source
        .match_indices("crate::")
        .chain(source.match_indices("super::"))
    {
        // Neither the second `super::` of a path nor a `pub(in crate::a)` is an import.
        if source[..at].ends_with("::") || source[..at].ends_with("(in ") {
            continue;
        }
        for path in paths_in(&source[at..]).0 {
            let mut parts: Vec<&str> = module.split("::").collect();
            for part in path.split("::") {
                match part {
                    "crate" => parts.clear(),
                    "super" => parts.truncate(parts.len() - 1),
                    "self" => {}
                    _ => parts.push(part),
                }
            }
            named.push(parts.join("::"));
        }
    }
    named
}

/// The modules that each module uses.
fn imports(modules: &BTreeMap<String, String>) -> BTreeMap<&str, BTreeSet<&str>> {
    let owner = |path: &String| {
        modules
            .keys()
            .rfind(|module| is_within(path, module))
            .map(String::as_str)
    };
    let used_by =
        |module: &str, source: &str| named_by(module, source).iter().filter_map(owner).collect();
    modules
        .iter()
        .map(|(module, source)| (module.as_str(), used_by(module, source)))
        .collect()
}

fn wrong_way(modules: &BTreeMap<String, String>) -> Vec<String> {
    let mut wrong = Vec::new();
    for (module, used) in imports(modules) {
        for order in ORDERS {
            let Some(own) = order.iter().position(|layer| is_within(module, layer)) else {
                continue;
            };
            let above = used
                .iter()
                .filter(|used| order[own + 1..].iter().any(|layer| is_within(used, layer)));
            wrong.extend(above.map(|used| format!("{module} uses {used}")));
        }
    }
    wrong
}

/// What is left when modules that use nothing else, or that nothing uses, are taken away in turn.
fn in_circles(modules: &BTreeMap<String, String>) -> Vec<&str> {
    let mut left = imports(modules);
    loop {
        let is_tied = |module: &&str| {
            let uses_another = left[module]
                .iter()
                .any(|used| used != module && left.contains_key(used));
            uses_another
                && left
                    .iter()
                    .any(|(other, used)| other != module && used.contains(module))
        };
        let tied: Vec<&str> = left.keys().copied().filter(is_tied).collect();
        if tied.len() == left.len() {
            return tied;
        }
        left.retain(|module, _| tied.contains(module));
    }
}

fn source() -> BTreeMap<String, String> {
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "")
}

#[test]
fn no_import_points_the_wrong_way() {
    assert_eq!(wrong_way(&source()), [""; 0]);
}

#[test]
fn every_part_of_mechanics_and_ui_has_its_layer() {
    let modules = source();
    let inner = modules
        .keys()
        .filter(|module| module.starts_with("mechanics::") || module.starts_with("ui::"));
    let layers = [MECHANICS, UI].concat();
    let loose: Vec<_> = inner
        .filter(|module| !layers.iter().any(|layer| is_within(module, layer)))
        .collect();
    assert!(loose.is_empty(), "{loose:?}");
}

#[test]
fn mechanics_and_ui_have_no_circle() {
    let mut modules = source();
    modules.retain(|module, _| is_within(module, "mechanics") || is_within(module, "ui"));
    assert_eq!(in_circles(&modules), [""; 0]);
}

#[test]
fn the_planner_reaches_the_physics_only_through_the_checker() {
    /// Names of findings, rules of thumb, and the order in which chatter margins are tried.
    const NO_PHYSICS: [&str; 6] = [
        "mechanics::pass::advice",
        "mechanics::pass::finding",
        "mechanics::pass::limits::DEEPEST_",
        "mechanics::plan::layers",
        "mechanics::plan::obstacle",
        "mechanics::plan::quiet::quietest",
    ];
    let (planner, checker) = (
        "mechanics::operation::planner",
        "mechanics::operation::checker",
    );
    let modules = source();
    let named_within = |layer: &str| -> Vec<String> {
        let within = modules
            .iter()
            .filter(|(module, _)| is_within(module, layer));
        within
            .flat_map(|(module, code)| named_by(module, code))
            .collect()
    };
    let is_physics = |path: &&String| {
        let layers = ["mechanics::physics", "mechanics::pass", "mechanics::plan"];
        layers.iter().any(|layer| is_within(path, layer))
            && !NO_PHYSICS.iter().any(|known| path.starts_with(known))
    };
    let (by_planner, by_checker) = (named_within(planner), named_within(checker));
    assert_eq!(by_planner.iter().find(is_physics), None);
    assert!(by_checker.iter().any(|path| is_physics(&path)));
    assert_eq!(
        by_checker.iter().find(|path| is_within(path, planner)),
        None
    );
}

#[test]
fn mechanics_has_no_window_files_or_clock() {
    for (module, code) in source()
        .iter()
        .filter(|(module, _)| is_within(module, "mechanics"))
    {
        for word in ["egui", "std::fs", "std::time", "fluent"] {
            assert!(!code.contains(word), "{module} has {word}");
        }
    }
}

#[test]
fn a_wrong_import_is_found() {
    let mut modules = source();
    let beam = modules.get_mut("mechanics::physics::beam").unwrap();
    beam.push_str("use crate::mechanics::{numeric, plan::{planning::Planning, self}};");
    let expected = [
        "mechanics::physics::beam uses mechanics::plan",
        "mechanics::physics::beam uses mechanics::plan::planning",
    ];
    assert_eq!(wrong_way(&modules), expected);
    assert!(in_circles(&modules).contains(&"mechanics::physics::beam"));
}
