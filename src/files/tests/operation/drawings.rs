//! A hundred seeded drawings: fits, threads, cones, necks, tubes and small bores, pins from Ø3, rods to L/d 45,
//! and Ra down to 1.6.

use super::Planned;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;
use std::sync::LazyLock;

pub(super) static RANDOM: LazyLock<Vec<Planned>> = LazyLock::new(|| {
    (0..100)
        .into_par_iter()
        .map(|seed| Planned::of(&drawing(seed), &[]))
        .collect()
});

pub(super) struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn between(&mut self, least: u32, greatest: u32) -> u32 {
        least + self.0.next_u32() % (greatest - least + 1)
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.between(1, count) == 1
    }

    pub fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.between(0, all.len() as u32 - 1) as usize]
    }
}

fn drawing(seed: u64) -> String {
    let mut dice = Dice::new(seed);
    let part = match seed % 10 {
        0 => pin(&mut dice),
        1 | 2 => rod(&mut dice),
        _ => stepped_shaft(&mut dice),
    };
    let is_long = seed % 10 == 1;
    format!(
        r#"(version: 2, part: (material: "{}", ra: 6.3, {part}), machine: (name: "{}"), tooling: (follower_rest: {}))"#,
        dice.pick(&[
            "steel-45",
            "steel-45",
            "40Kh",
            "steel-20",
            "12Kh18N10T",
            "D16T",
            "SCh20"
        ]),
        dice.pick(&["16K20", "16K20", "1K62", "16K20F3", "16A20F3"]),
        dice.one_in(2) || is_long,
    )
}

/// Under Ø6, with a head.
fn pin(dice: &mut Dice) -> String {
    let diameter = dice.between(3, 5);
    let (length, fit) = (
        diameter * dice.between(2, 8),
        dice.pick(&["", "h12", "h11", "h9"]),
    );
    let ra = dice.pick(&["", ", ra: 3.2", ", ra: 1.6"]);
    format!(
        r#"steps: [(length: 3, size: "{}"), (length: {length}, size: "{diameter}{fit}"{ra})]"#,
        diameter + 2
    )
}

/// One long body, of L/d 25 to 45, between short ends.
fn rod(dice: &mut Dice) -> String {
    let slenderness = dice.pick(&[25, 30, 35, 40, 45]);
    let diameter = dice.pick(&[12, 16, 20, 22, 25, 32]).min(990 / slenderness);
    let fit = dice.pick(&["h12", "h11", "h9", "f9", "f7"]);
    let ra = dice.pick(&["", ", ra: 3.2", ", ra: 1.6", ", ra: 0.4"]);
    let mut end = || {
        let size = dice.pick(&["M#x1", "#h11", "#h8"]);
        let size = size.replace('#', &(diameter - 4).to_string());
        format!(r#"(length: {}, size: "{size}", chamfer: 1)"#, 2 * diameter)
    };
    let (left, right) = (end(), end());
    let length = (slenderness - 4) * diameter;
    format!(r#"steps: [{left}, (length: {length}, size: "{diameter}{fit}"{ra}), {right}]"#)
}

fn stepped_shaft(dice: &mut Dice) -> String {
    let largest = dice.pick(&[16, 24, 30, 36, 45, 45, 60, 80]);
    let length = (largest * dice.pick(&[2, 3, 6, 8, 10, 14, 22])).min(800);
    let count = dice.between(1, 6);
    let thickest = dice.between(0, count - 1);
    let mut steps = Vec::new();
    let mut thinnest = largest;
    for index in 0..count {
        let fall = index.abs_diff(thickest) * dice.between(1, largest / 8);
        let diameter = (largest - fall).max(largest / 2);
        let own = (length / count * dice.between(5, 15) / 10).max(8);
        let is_at_an_end = index == 0 || index + 1 == count;
        let fit = dice.pick(&[
            "", "", "", "h12", "h11", "d11", "h10", "h9", "f9", "h8", "k6", "±0,1",
        ]);
        let mut step = format!("length: {own}, size: \"{diameter}{fit}\"");
        if is_at_an_end && index != thickest && dice.one_in(4) {
            step = format!("length: {own}, size: \"M{diameter}x1.5\"");
        } else if index > thickest && dice.one_in(4) {
            step = format!(
                "length: {own}, size: \"{diameter}\", size_to: \"{}\"",
                diameter - 2
            );
        } else if largest >= 30 && dice.one_in(3) {
            step += dice.pick(&[", ra: 3.2", ", ra: 1.6"]);
        }
        if is_at_an_end && !dice.one_in(3) {
            step += ", chamfer: 1";
        }
        steps.push(format!("({step})"));
        if index + 1 < count && dice.one_in(5) {
            steps.push(format!(
                "(length: {}, size: \"{}{}\")",
                dice.pick(&[2, 3, 5, 12, 30]),
                diameter - largest / 6,
                dice.pick(&["", "", "h10"])
            ));
        }
        thinnest = thinnest.min(diameter - largest / 6);
    }
    let bore = if thinnest > 20 && dice.one_in(4) {
        dice.pick(&[4, 6, thinnest / 2])
    } else {
        0
    };
    format!("bore: {bore}, steps: [{}]", steps.join(", "))
}
