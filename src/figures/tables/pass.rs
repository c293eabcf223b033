//! The results of one pass.

use std::sync::Arc;

use super::labels::{symbol_headers, units_of, worded_figures, worded_headers};
use crate::figures::table::Cell::{self, Fixed, Number};
use crate::figures::table::Table;
use crate::mechanics::pass::analysis::Analysis;
use crate::mechanics::physics::loads::Loads;
use crate::mechanics::shop::life::LONGEST_LIFE;
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) fn stations(analysis: &Arc<Analysis>, text: Text) -> Table {
    let wanted_columns = [
        ("Z", Unit::Mm),
        ("S", Unit::Feed),
        ("V", Unit::Speed),
        ("n", Unit::Rpm),
        ("P_y", Unit::Newton),
        ("P_z", Unit::Newton),
        ("P_x", Unit::Newton),
        ("y", Unit::Mm),
        ("ΔD", Unit::Mm),
    ];
    let lathe_columns = [
        ("column-lathe-feed", Unit::Feed),
        ("column-lathe-rpm", Unit::Rpm),
        ("column-lathe-error", Unit::Mm),
    ];
    let mut headers = symbol_headers(text, &wanted_columns);
    headers.extend(worded_headers(text, &lathe_columns));

    let count = analysis.wanted.stations.len();
    let analysis = Arc::clone(analysis);

    let row = move |index| station_row(&analysis, index);
    Table::lazy(text.get("table-stations"), headers, count, row)
        .in_units(
            units_of(&[&wanted_columns[..], &lathe_columns].concat()),
            text,
        )
        .main()
}

fn station_row(analysis: &Analysis, index: usize) -> Vec<Cell> {
    let wanted = &analysis.wanted.stations[index];
    let on_machine = &analysis.on_machine.stations[index];
    // Five significant digits may not tell close stations apart.
    let z = if analysis.turning.cut.step < 0.1 {
        Fixed(wanted.z, 5)
    } else {
        Number(wanted.z)
    };

    vec![
        z,
        Fixed(wanted.feed, 4),
        Fixed(wanted.speed, 2),
        Fixed(wanted.rpm, 0),
        Fixed(wanted.force_y, 1),
        Fixed(wanted.force_z, 1),
        Fixed(wanted.force_x, 1),
        Fixed(wanted.deflection, 5),
        Fixed(wanted.diameter_error, 4),
        Fixed(on_machine.feed, 4),
        Number(on_machine.rpm),
        Fixed(on_machine.diameter_error, 4),
    ]
}

pub(crate) fn pass_summary(analysis: &Analysis, text: Text) -> Table {
    let Analysis {
        wanted,
        on_machine,
        run,
        ..
    } = analysis;
    let mut rows = vec![
        ("figure-form-wanted", wanted.form_error(), Unit::Mm),
        ("figure-time-wanted", wanted.time, Unit::Minute),
        ("figure-form-lathe", on_machine.form_error(), Unit::Mm),
        ("figure-time-lathe", on_machine.time, Unit::Minute),
        ("figure-form-run", run.profile.form_error(), Unit::Mm),
        ("figure-ra-on-metal", run.ra(), Unit::Micron),
    ];
    let radial = run.radial_by_each_law();
    rows.push(("figure-radial-edge", radial.edge, Unit::Newton));
    rows.push(("figure-radial-handbook", radial.handbook, Unit::Newton));
    if let Some((minutes, _)) = analysis.tool_life()
        && minutes <= LONGEST_LIFE
    {
        rows.push(("field-TOOL_LIFE", minutes, Unit::Minute));
    }
    for target in &analysis.targets {
        rows.push(("field-TARGET", target.deflection, Unit::Mm));
    }
    let mut table = worded_figures("table-results", &rows, text);
    if analysis.of_plan.is_some() {
        table.title = format!("{}. {}", table.title, text.mode(analysis));
    }
    table
}

/// Q and M with the tool at the station nearest to `z`. Each jump of Q is a reaction.
pub(crate) fn loads(analysis: &Analysis, z: f64, text: Text) -> Table {
    let loads = Loads::at(&analysis.cutting, analysis.wanted.nearest(z));

    let mut rows = Vec::new();
    for corner in loads.diagram() {
        let reaction = match reaction_at(&loads, corner.z) {
            Some(force) => Fixed(force, 1),
            None => Cell::EMPTY,
        };
        rows.push(vec![
            Number(corner.z),
            Fixed(corner.shear_force, 1),
            Fixed(corner.moment, 2),
            reaction,
        ]);
    }
    let columns = [
        ("Z", Unit::Mm),
        ("Q", Unit::Newton),
        ("M", Unit::NewtonMetre),
        ("R", Unit::Newton),
    ];
    let title = text.with("table-loads", &[("z", &text.length(loads.z))]);
    Table::new(title, symbol_headers(text, &columns), rows).in_units(units_of(&columns), text)
}

/// The summed reaction of the supports at `z`, if any stands there.
fn reaction_at(loads: &Loads, z: f64) -> Option<f64> {
    loads
        .reactions
        .iter()
        .filter(|(support, _)| support.z == z)
        .map(|(_, force)| *force)
        .reduce(|sum, force| sum + force)
}
