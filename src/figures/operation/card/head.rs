//! The head of the card: the metal, the blank, the lathe and the times.

use std::f64::consts::PI;

use crate::figures::operation::words::blank;
use crate::figures::table::Cell;
use crate::mechanics::job::part::Part;
use crate::mechanics::numeric::round_significant;
use crate::mechanics::operation::checked::CheckedRoute;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::workpiece::{Stretch, finished_outline};
use crate::mechanics::units::Unit;
use crate::text::{Text, brief};

/// One box of the head.
pub(super) struct Item {
    /// On the sheet, mm.
    pub width: f64,
    /// The key of the message above it.
    pub caption: &'static str,
    pub value: Cell,
}

impl Item {
    fn new(width: f64, caption: &'static str, value: Cell) -> Self {
        Self {
            width,
            caption,
            value,
        }
    }
}

pub(super) fn rows(operation: &Operation, route: &CheckedRoute, text: Text) -> [Vec<Item>; 2] {
    [
        about_the_part(operation, route, text),
        about_the_work(operation, route, text),
    ]
}

fn about_the_part(operation: &Operation, route: &CheckedRoute, text: Text) -> Vec<Item> {
    let Operation { part, shop, .. } = operation;
    let metal = &shop.system().metal;
    let kind = text.get(if shop.lathe().cnc {
        "gost-turning-cnc"
    } else {
        "gost-turning"
    });
    let material = brief(&text.name(&metal.material.name, &metal.material.aliases));
    let hardness = format!("{} HB", text.exact(metal.material.hardness));
    let mass =
        |kilograms: f64| Cell::Number(round_significant(text.converted(kilograms, Unit::Kg), 3));
    let part_mass = mass(finished_mass(part, metal.density));
    let blank_mass = mass(part.mass_of_bar(route.blank_length, metal.density));
    vec![
        Item::new(78.0, "gost-operation", Cell::Text(kind)),
        Item::new(65.0, "gost-material", Cell::Text(material)),
        Item::new(28.6, "gost-hardness", Cell::Text(hardness)),
        Item::new(10.4, "gost-unit", Cell::Text(text.unit(Unit::Kg))),
        Item::new(18.2, "gost-part-mass", part_mass),
        Item::new(54.6, "gost-blank", Cell::Text(blank(operation, text))),
        Item::new(18.2, "gost-blank-mass", blank_mass),
        Item::new(13.0, "gost-at-once", Cell::Number(1.0)),
    ]
}

fn about_the_work(operation: &Operation, route: &CheckedRoute, text: Text) -> Vec<Item> {
    let shop = &operation.shop;
    let lathe = brief(&text.lathe(&shop.lathe().name));
    let programs = if shop.lathe().cnc && operation.sound_route().is_some() {
        let numbers = shop.program_numbers(route.set_ups.len());
        let (first, last) = (numbers[0], numbers[numbers.len() - 1]);
        Cell::Text(format!("O{first:04}…O{last:04}"))
    } else {
        Cell::EMPTY
    };
    let minutes = |minutes: f64| Cell::Fixed(minutes, 2);
    vec![
        Item::new(78.0, "gost-lathe", Cell::Text(lathe)),
        Item::new(65.0, "gost-program", programs),
        Item::new(18.2, "gost-cutting", minutes(route.cutting)),
        Item::new(20.8, "gost-handling", minutes(route.handling)),
        Item::new(18.2, "gost-preparation", minutes(shop.handling.preparation)),
        Item::new(20.8, "gost-piece", minutes(route.piece_time())),
        Item::new(65.0, "gost-coolant", Cell::EMPTY),
    ]
}

/// In kg, with each stretch of the outline taken as a bored cone.
fn finished_mass(part: &Part, density: f64) -> f64 {
    let of_stretch = |stretch: &Stretch| {
        let (first, last) = (stretch.start_diameter, stretch.end_diameter);
        let length = stretch.end - stretch.start;
        let mean_square = (first * first + first * last + last * last) / 3.0;
        1e-9 * density * PI / 4.0 * (mean_square - part.bore.powi(2)) * length
    };
    finished_outline(part).iter().map(of_stretch).sum()
}
