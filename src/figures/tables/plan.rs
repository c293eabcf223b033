//! The strategies side by side, and the moves of one plan.

use super::labels::{units_of, worded_headers};
use crate::figures::table::Cell::{self, Fixed, Number};
use crate::figures::table::Table;
use crate::mechanics::job::by_plan::Strategy;
use crate::mechanics::numeric::round_to;
use crate::mechanics::pass::run::Run;
use crate::mechanics::plan::planning::Planning;
use crate::mechanics::units::Unit;
use crate::text::Text;

pub(crate) fn strategies(planning: &Planning, text: Text) -> Table {
    table_of(planning, &Strategy::ALL, text)
}

/// The strategies that differ and that the lathe can run, with the others folded into a line.
pub(crate) struct FoldedStrategies {
    pub table: Table,
    /// One for each row of the table.
    pub listed: Vec<Strategy>,
    /// Empty if none is folded.
    pub others: String,
}

impl FoldedStrategies {
    /// The `chosen` strategy always has its row.
    pub fn new(planning: &Planning, chosen: Option<Strategy>, text: Text) -> Self {
        let mut listed: Vec<Strategy> = Vec::new();
        // Each reason, with the strategies that it folds.
        let mut folded: Vec<(String, Vec<String>)> = Vec::new();
        for (strategy, outcome) in &planning.plans {
            let twin =
                listed
                    .iter()
                    .find(|earlier| match (planning.plan(Some(**earlier)), outcome) {
                        (Ok(earlier), Ok(plan)) => earlier.has_the_moves_of(plan),
                        (Err(earlier), Err(obstacle)) => earlier == *obstacle,
                        _ => false,
                    });
            let reason = match (outcome, twin) {
                _ if chosen == Some(*strategy) => None,
                (Err(obstacle), _) if !obstacle.is_of_the_job() => {
                    Some(text.get("plan-not-possible"))
                }
                (_, Some(twin)) => {
                    let name = text.variant("strategy", twin);
                    Some(text.with("plan-same-as", &[("strategy", &name)]))
                }
                _ => None,
            };
            let Some(reason) = reason else {
                listed.push(*strategy);
                continue;
            };
            let mut name = text.variant("strategy", strategy);
            if let (Err(obstacle), None) = (outcome, twin) {
                name = format!("{name} ({})", text.obstacle(*obstacle));
            }
            match folded.iter_mut().find(|(known, _)| *known == reason) {
                Some((_, names)) => names.push(name),
                None => folded.push((reason, vec![name])),
            }
        }
        let sentences: Vec<String> = folded
            .iter()
            .map(|(reason, names)| format!("{reason}: {}.", names.join(", ")))
            .collect();
        Self {
            table: table_of(planning, &listed, text),
            listed,
            others: sentences.join(" "),
        }
    }
}

fn table_of(planning: &Planning, listed: &[Strategy], text: Text) -> Table {
    let has_reserve = planning.turning.goal.reserve > 0.0;
    let mut columns = vec![
        ("column-strategy", Unit::None),
        ("column-time", Unit::Minute),
        ("column-form", Unit::Mm),
        ("column-margin", Unit::Mm),
    ];
    if has_reserve {
        columns.push(("column-in-reserve", Unit::Mm));
    } else {
        columns.extend([
            ("column-force-low", Unit::Mm),
            ("column-force-high", Unit::Mm),
        ]);
    }
    columns.extend([
        ("column-ra", Unit::Micron),
        ("column-passes", Unit::None),
        ("column-remark", Unit::None),
    ]);
    let mut rows = Vec::new();
    let plans = planning.plans.iter();
    for (strategy, outcome) in plans.filter(|(strategy, _)| listed.contains(strategy)) {
        let mut row = vec![Cell::Text(text.variant("strategy", strategy))];
        match outcome {
            Ok(plan) => {
                let mut remark = text.variant("verdict", plan.verdict());
                if planning.recommended == Some(*strategy) {
                    remark += &format!("; {}", text.get("plan-recommended"));
                }
                row.extend([
                    Fixed(plan.time, 2),
                    Fixed(plan.form_error(), 4),
                    Fixed(plan.margin(&planning.turning.drawing), 4),
                ]);
                if has_reserve {
                    row.push(Fixed(plan.form_error_in_reserve, 4));
                } else {
                    row.extend(
                        [plan.form_error_low_force, plan.form_error_high_force]
                            .map(|error| Fixed(error, 4)),
                    );
                }
                row.extend([
                    Fixed(plan.finishing().ra(), 1),
                    Number(plan.runs.len() as f64),
                    Cell::Text(remark),
                ]);
            }
            Err(obstacle) => {
                // No figures, and the obstacle as the remark.
                row.resize(columns.len() - 1, Cell::EMPTY);
                row.push(Cell::Text(text.obstacle(*obstacle)));
            }
        }
        rows.push(row);
    }
    let mut headers = worded_headers(text, &columns);
    if let Some(index) = columns
        .iter()
        .position(|(key, _)| *key == "column-in-reserve")
    {
        let reserve = text.exact(planning.turning.goal.reserve);
        let name = format!("{} +{reserve}\u{a0}%", text.get("column-in-reserve"));
        headers[index] = text.heading(&name, Unit::Mm);
    }
    Table::new(text.get("table-strategies"), headers, rows).in_units(units_of(&columns), text)
}

pub(crate) fn moves(runs: &[Run], text: Text) -> Table {
    let has_ramps = runs
        .iter()
        .flat_map(|run| &run.moves)
        .any(|step| step.shift_from != step.shift_to);
    let mut columns = vec![
        ("column-pass", Unit::None),
        ("column-from", Unit::Mm),
        ("column-to", Unit::Mm),
        ("column-rpm", Unit::Rpm),
        ("column-feed", Unit::Feed),
        ("column-depth", Unit::Mm),
        ("column-set", Unit::Mm),
    ];
    if has_ramps {
        columns.push(("column-set-end", Unit::Mm));
    }
    columns.extend([("column-time", Unit::Minute), ("column-speed", Unit::Speed)]);

    let mut rows = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        for step in &run.moves {
            let nominal = run.nominal(step.section);
            let mut row = vec![
                Number((index + 1) as f64),
                Number(round_to(step.from, 1)),
                Number(round_to(step.to, 1)),
                Number(step.rpm),
                Number(step.feed),
                Number(run.pass.allowance().depth(step.section)),
                Fixed(nominal + step.shift_from, 3),
            ];
            if has_ramps {
                row.push(Fixed(nominal + step.shift_to, 3));
            }
            row.extend([
                Fixed(step.minutes(), 2),
                Fixed(run.pass.speed(step.section, step.rpm), 0),
            ]);
            rows.push(row);
        }
    }
    Table::new(
        text.get("table-moves"),
        worded_headers(text, &columns),
        rows,
    )
    .in_units(units_of(&columns), text)
}
