//! The shop's rules, checked on a route's JSON with figures and geometry of the tests' own. Nothing here
//! calls the judge. A route may break a rule only if it warns of that very thing.

use super::drawings::RANDOM;
use super::replay::{comes_centred, ensure, length_of};
use super::{Planned, list, number};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::PI;

/// The outline is kept in cells of this length, mm.
const CELL: f64 = 0.1;
/// ISO 286: up to this diameter, IT8, IT9 and IT11 in µm.
const GRADES: [(f64, [f64; 3]); 9] = [
    (3.0, [14.0, 25.0, 60.0]),
    (6.0, [18.0, 30.0, 75.0]),
    (10.0, [22.0, 36.0, 90.0]),
    (18.0, [27.0, 43.0, 110.0]),
    (30.0, [33.0, 52.0, 130.0]),
    (50.0, [39.0, 62.0, 160.0]),
    (80.0, [46.0, 74.0, 190.0]),
    (120.0, [54.0, 87.0, 220.0]),
    (180.0, [63.0, 100.0, 250.0]),
];
const IT8: usize = 0;
const IT9: usize = 1;
const IT11: usize = 2;

/// Whether the band that a step is turned to is within a grade.
fn is_within(step: &Value, grade: usize) -> bool {
    let Some(least) = step["turned_least"].as_f64() else {
        return false;
    };
    let nominal = number(&step["greatest"]).round();
    let (_, widths) = GRADES.iter().find(|(up_to, _)| nominal <= *up_to).unwrap();
    1000.0 * (number(&step["turned_greatest"]) - least) <= widths[grade] + 1e-6
}

fn is_fit(step: &Value) -> bool {
    step["ground"] == true || is_within(step, IT9)
}

struct Shaft<'a> {
    planned: &'a Planned,
    length: f64,
    bar: f64,
    /// From the drawing's left end.
    diameters: Vec<f64>,
    /// The numbers of the tools that have cut through the skin.
    dulled: Vec<u64>,
    has_a_finished_fit: bool,
    /// The warnings that excuse the rules that are broken.
    excuses: BTreeSet<&'static str>,
}

/// Gives the warnings that a route breaks a rule with.
pub(super) fn broken_with_a_warning(planned: &Planned) -> Result<BTreeSet<&'static str>, String> {
    let (length, bar) = (
        length_of(planned),
        number(&planned.json["stock"]["diameter"]),
    );
    let mut shaft = Shaft {
        planned,
        length,
        bar,
        diameters: vec![bar; (length / CELL).round() as usize],
        dulled: Vec::new(),
        has_a_finished_fit: false,
        excuses: BTreeSet::new(),
    };
    for set_up in planned.set_ups() {
        shaft.fits_the_lathe(set_up)?;
        for cut in list(&set_up["cuts"]) {
            shaft
                .cut(set_up, cut)
                .map_err(|fault| format!("line {}: {fault}", cut["line"]))?;
        }
    }
    shaft.is_ready_for_grinding()?;
    shaft.has_its_process()?;
    Ok(shaft.excuses)
}

impl Shaft<'_> {
    fn holds(&mut self, is_kept: bool, warning: &'static str) -> Result<(), String> {
        let mut findings = list(&self.planned.json["findings"]).iter();
        let is_said = findings.any(|one| one["code"] == warning && one["severity"] == "warning");
        ensure!(is_kept || is_said, "no warning of {warning}");
        self.excuses.extend((!is_kept).then_some(warning));
        Ok(())
    }

    fn cells(&self, a: f64, b: f64) -> std::ops::Range<usize> {
        let cell = |at: f64| ((at / CELL).round().max(0.0) as usize).min(self.diameters.len());
        cell(a.min(b))..cell(a.max(b))
    }

    fn diameter_at(&self, at: f64) -> f64 {
        self.diameters[self.cells(at, at + CELL).start]
    }

    /// What lies past the part's end counts as the bar.
    fn slenderness(&self, a: f64, b: f64) -> f64 {
        let (length, cells) = ((b - a).abs(), self.cells(a, b));
        let outside = length - CELL * cells.len() as f64;
        length * length / (CELL * self.diameters[cells].iter().sum::<f64>() + outside * self.bar)
    }

    fn steps(&self) -> &[Value] {
        list(&self.planned.json["steps"])
    }

    fn has_skin(&self) -> bool {
        self.planned.json["stock"]["skin"] != "clean"
    }

    /// Of all that is turned.
    fn mean_slenderness(&self) -> f64 {
        let turned = || {
            self.steps()
                .iter()
                .filter(|step| step.get("turned_least").is_some())
        };
        let length = |step: &Value| number(&step["to"]) - number(&step["from"]);
        let side_view = |step: &Value| {
            let left = number(&step["greatest"]);
            length(step) * (left + step["greatest_to"].as_f64().unwrap_or(left)) / 2.0
        };
        turned().map(length).sum::<f64>().powi(2) / turned().map(side_view).sum::<f64>()
    }

    fn is_roughed_first(&self) -> bool {
        self.mean_slenderness() > 12.1 && self.steps().iter().any(is_fit)
    }

    /// The drawing's positions of the headstock's end and of the far end.
    fn ends(&self, set_up: &Value) -> [f64; 2] {
        if set_up["headstock_end"] == "left" {
            [0.0, self.length]
        } else {
            [self.length, 0.0]
        }
    }

    fn fits_the_lathe(&mut self, set_up: &Value) -> Result<(), String> {
        let (lathe, held_to) = (
            self.planned.operation.shop.lathe(),
            number(&set_up["held_to"]),
        );
        let [head, tail] = self.ends(set_up);
        let inward = (tail - head).signum();
        let behind_the_chuck = held_to - 120.0 * inward;
        if set_up["scheme"] != "centres" && (behind_the_chuck - head) * inward > 0.0 {
            let mut inside = self.diameters[self.cells(head, behind_the_chuck)].iter();
            ensure!(
                inside.all(|one| Some(*one) <= lathe.spindle_bore),
                "it does not pass the spindle"
            );
        }
        let cuts = list(&set_up["cuts"]);
        let mut moves = cuts.iter().flat_map(|cut| list(&cut["moves"]));
        let travel = lathe.travel.unwrap_or(f64::INFINITY);
        ensure!(
            moves.all(|one| (tail - number(&one["to"])).abs() <= travel),
            "beyond the travel"
        );
        let tools = BTreeSet::from_iter(cuts.iter().map(|cut| cut["tool"]["number"].as_u64()));
        self.holds(
            !lathe.cnc || Some(tools.len() as f64) <= lathe.tool_positions,
            "many-tools",
        )
    }

    fn cut(&mut self, set_up: &Value, cut: &Value) -> Result<(), String> {
        let moves = list(&cut["moves"]);
        let fastest = moves
            .iter()
            .map(|one| number(&one["rpm"]))
            .fold(0.0, f64::max);
        let rules = *self.planned.operation.shop.rules();
        let steady = list(&cut["steady_rests"])
            .first()
            .map(|rest| number(&rest["at"]));
        if let Some(at) = steady {
            let seat = self.diameter_at(at);
            self.rest_on(seat, fastest, [rules.steady.min, rules.steady.max])?;
            ensure!(
                !self.has_skin() || seat < self.bar,
                "the steady rest is on the skin"
            );
            let along = at / self.length;
            let bow = 0.002 * self.length * 4.0 * along * (1.0 - along);
            self.holds(
                !self.has_skin() || (self.bar - seat) / 2.0 >= bow,
                "shallow-seat",
            )?;
        }
        if cut["kind"] == "groove" {
            self.take_off(&moves[0]);
        }
        if cut.get("strategy").is_none() {
            return Ok(());
        }

        let [from, to] = [&moves[0]["from"], &moves[moves.len() - 1]["to"]].map(number);
        if cut.get("follower_rest").is_some() {
            ensure!(
                (to - from).abs() >= 35.0,
                "the follower's jaws never come onto the cut"
            );
            for one in moves
                .iter()
                .filter(|one| (number(&one["to"]) - number(&one["from"])).abs() >= 30.0)
            {
                let taken = [rules.follower.min, rules.follower.max];
                self.rest_on(number(&one["diameter"]), number(&one["rpm"]), taken)?;
            }
        } else if cut["kind"] != "rest-seat" {
            self.is_supported(set_up, steady, from, to)?;
        }
        self.keeps_the_order(cut, from, to)?;
        if !self.planned.operation.shop.lathe().cnc && cut["kind"] == "rough" {
            let diameters: Vec<f64> = moves.iter().map(|one| number(&one["diameter"])).collect();
            self.holds(
                diameters.chunk_by(|a, b| a == b).count() <= 4,
                "many-diameters",
            )?;
        }
        for one in moves {
            self.take_off(one);
        }
        Ok(())
    }

    fn take_off(&mut self, stroke: &Value) {
        let cells = self.cells(number(&stroke["from"]), number(&stroke["to"]));
        self.diameters[cells].fill(number(&stroke["diameter"]));
    }

    fn rest_on(
        &mut self,
        diameter: f64,
        rpm: f64,
        [least, greatest]: [f64; 2],
    ) -> Result<(), String> {
        let speed = PI * diameter * rpm / 1000.0;
        ensure!(speed <= 120.0 + 1e-6, "{speed} m/min under the pads");
        ensure!(diameter <= greatest, "a rest on Ø{diameter}");
        self.holds(1.1 * diameter >= least, "needs-small-jaws")
    }

    /// With a tenth of each limit to spare, and twice the overhang for a short pin.
    fn is_supported(
        &mut self,
        set_up: &Value,
        steady: Option<f64>,
        from: f64,
        to: f64,
    ) -> Result<(), String> {
        let ([head, tail], held_to) = (self.ends(set_up), number(&set_up["held_to"]));
        if set_up["scheme"] == "chuck" {
            let allowed = if (tail - held_to).abs() <= 60.0 {
                6.6
            } else {
                3.3
            };
            return self.holds(
                self.slenderness(held_to, from) <= allowed + 0.01,
                "long-overhang",
            );
        }
        let near = if set_up["scheme"] == "centres" {
            head
        } else {
            held_to
        };
        let (a, b) = match steady {
            Some(at) if (at - tail).abs() > (to - tail).abs() => (at, tail),
            Some(at) => (near, at),
            None => (near, tail),
        };
        self.holds(self.slenderness(a, b) <= 13.21, "rest-due")
    }

    fn keeps_the_order(&mut self, cut: &Value, from: f64, to: f64) -> Result<(), String> {
        let depth_of = |one: &Value| {
            let before = &self.diameters[self.cells(number(&one["from"]), number(&one["to"]))];
            (before.iter().copied().fold(0.0, f64::max) - number(&one["diameter"])) / 2.0
        };
        let depth = list(&cut["moves"]).iter().map(depth_of).fold(0.0, f64::max);
        let bows_it = self.is_roughed_first() && cut["kind"] != "finish" && depth > 0.6;
        ensure!(
            !(bows_it && self.has_a_finished_fit),
            "roughing after a fit is finished"
        );

        let tool = cut["tool"]["number"].as_u64().unwrap();
        if self.has_skin() && self.diameters[self.cells(from, to)].contains(&self.bar) {
            self.dulled.push(tool);
        }
        if cut["kind"] != "finish" {
            return Ok(());
        }
        let step = self.steps()[number(&cut["step"]) as usize - 1].clone();
        self.has_a_finished_fit |= is_fit(&step);
        if let Some(reading) = cut["first_reading"].as_f64() {
            let is_a_cone = step.get("least_to").is_some();
            ensure!(
                is_within(&step, IT11) || is_a_cone,
                "a first reading of a coarse size"
            );
            ensure!(
                (100.0 * reading - (100.0 * reading).round()).abs() < 1e-6,
                "a reading of {reading}"
            );
        }
        self.holds(
            !is_within(&step, IT8) || !self.dulled.contains(&tool),
            "dulled-tool",
        )
    }

    fn is_ready_for_grinding(&mut self) -> Result<(), String> {
        let ground = || self.steps().iter().filter(|step| step["ground"] == true);
        // The least of the tables, on the shaft's length.
        let least = if self.length > 500.0 { 0.4 } else { 0.2 };
        for step in ground() {
            let left = number(&step["turned_greatest"]) - number(&step["least"]);
            ensure!(left >= least - 0.03, "only {left} is left for grinding");
        }
        let holes = self
            .planned
            .cuts()
            .filter(|cut| cut["kind"] == "centre")
            .count();
        let has_two = holes == 2 || comes_centred(self.planned);
        self.holds(has_two || ground().count() == 0, "no-grinding-centre")
    }

    fn has_its_process(&self) -> Result<(), String> {
        let process = list(&self.planned.json["process"]);
        let kinds: Vec<&str> = process
            .iter()
            .map(|one| one["kind"].as_str().unwrap())
            .collect();
        let kinds = kinds.join(" ");
        let set_ups = process.iter().flat_map(|one| list(&one["setups"]));
        ensure!(
            set_ups
                .map(|one| number(one) as usize)
                .eq(1..=self.planned.set_ups().len()),
            "the operations miss a set-up"
        );
        let has = |name: &str| self.steps().iter().any(|step| step[name] == true);
        let turning = match self.mean_slenderness() {
            _ if !self.is_roughed_first() => "turn",
            slenderness if slenderness > 25.2 => "turn straighten heat-treat turn",
            slenderness if slenderness < 24.8 => "turn turn",
            _ => "turn",
        };
        ensure!(
            kinds.contains(turning)
                && kinds.contains("grind") == has("ground")
                && kinds.contains("polish") == has("polished")
                && kinds.contains("centre") == comes_centred(self.planned)
                && kinds.ends_with("inspect"),
            "the process is {kinds}"
        );
        Ok(())
    }
}

#[test]
fn the_seeded_drawings_keep_every_rule_or_warn_of_it() {
    let (mut faults, mut warned) = (Vec::new(), BTreeMap::new());
    for (seed, planned) in RANDOM
        .iter()
        .enumerate()
        .filter(|(_, one)| one.is_feasible())
    {
        match broken_with_a_warning(planned) {
            Ok(codes) => codes
                .into_iter()
                .for_each(|code| *warned.entry(code).or_insert(0) += 1),
            Err(fault) => faults.push(format!("{seed}: {fault}")),
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert_eq!(
        Vec::from_iter(warned),
        [
            ("dulled-tool", 3),
            ("needs-small-jaws", 8),
            ("no-grinding-centre", 1),
            ("rest-due", 6)
        ]
    );
}
