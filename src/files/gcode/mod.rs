//! Whole turning programs for three controls. Only a plan that the judge has accepted can be
//! written.

mod dialect;
mod header;
pub(crate) mod path;
mod set_up;
mod set_up_header;

pub(crate) use dialect::Dialect;

use crate::mechanics::job::turning::Turning;
use crate::mechanics::operation::checked::CheckedRoute;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::plan::planned::Plan;
use dialect::number;
use path::{Motion, OperatorAction};

/// The program of all the passes of a plan.
pub(crate) fn program(title: &str, turning: &Turning, plan: &Plan, dialect: Dialect) -> String {
    let count = plan.runs.len();
    let program = Program {
        number: turning.program_number.into(),
        header: header::header(title, turning, plan),
        first_tool: 1,
        pass_comments: (1..=count)
            .map(|pass| format!("PASS {pass} OF {count}"))
            .collect(),
        motions: path::motions(turning, plan),
    };
    program.written(dialect)
}

/// The program of one set-up of a sound route. `index` counts the set-ups from 0.
pub(crate) fn set_up_program(
    title: &str,
    operation: &Operation,
    route: &CheckedRoute,
    index: usize,
    dialect: Dialect,
) -> String {
    let planned = &route.set_ups[index];
    let program = Program {
        number: operation.shop.program_numbers(route.set_ups.len())[index],
        header: set_up_header::header(title, operation, route, index),
        first_tool: planned.cuts[0].cutter + 1,
        pass_comments: set_up_header::cut_comments(planned),
        motions: set_up::motions(operation, planned),
    };
    program.written(dialect)
}

struct Program {
    /// Fanuc's O number.
    number: usize,
    header: Vec<String>,
    first_tool: usize,
    /// One for each `Motion::Pass`.
    pass_comments: Vec<String>,
    motions: Vec<Motion>,
}

impl Program {
    fn written(&self, dialect: Dialect) -> String {
        let mut lines = Vec::new();
        if dialect == Dialect::Fanuc {
            lines.extend(["%".into(), format!("O{:04}", self.number)]);
        }
        lines.extend(self.header.iter().map(|line| dialect.comment(line)));
        let speeds = self.motions.iter().filter_map(|motion| match motion {
            Motion::Spindle(rpm) => Some(*rpm),
            _ => None,
        });
        lines.extend(dialect.preamble(speeds.fold(0.0, f64::max), self.first_tool));
        for motion in &self.motions {
            match *motion {
                Motion::Pass(index) => lines.push(dialect.comment(&self.pass_comments[index])),
                Motion::Tool(tool) => lines.push(dialect.tool(tool)),
                Motion::Spindle(rpm) => lines.push(format!("G97 S{} M3", dialect.rpm(rpm))),
                Motion::Rapid { x, z } => {
                    lines.push(format!("G0 X{} Z{}", number(x, 3), number(z, 3)))
                }
                Motion::Cut { x, z, feed } => lines.push(format!(
                    "G1 X{} Z{} F{}",
                    number(x, 3),
                    number(z, 3),
                    number(feed, 4)
                )),
                Motion::Stop(action) => lines.extend([
                    "M5".into(),
                    dialect.comment(&instruction(action)),
                    "M0".into(),
                ]),
            }
        }
        lines.extend(["M5".into(), "M30".into()]);
        if dialect == Dialect::Fanuc {
            lines.push("%".into());
        }
        lines.join("\n") + "\n"
    }
}

fn instruction(action: OperatorAction) -> String {
    match action {
        OperatorAction::TakeRestOff { z } => {
            format!("TAKE THE STEADY REST AT Z {} OFF", number(z, 1))
        }
        OperatorAction::SetRest { z } => format!("SET THE STEADY REST AT Z {}", number(z, 1)),
        OperatorAction::MoveRest { from, to } => {
            format!(
                "MOVE THE STEADY REST FROM Z {} TO Z {}",
                number(from, 1),
                number(to, 1)
            )
        }
        OperatorAction::SetFollower { diameter } => format!(
            "SET THE JAWS OF THE FOLLOWER REST ON DIA {}",
            number(diameter, 2)
        ),
        OperatorAction::Measure { z, diameter } => format!(
            "FIRST READING DIA {} AT Z {} - CORRECT THE OFFSET IF IT DIFFERS",
            number(diameter, 3),
            number(z, 1)
        ),
        OperatorAction::OpenFollower => "OPEN THE JAWS OF THE FOLLOWER REST".into(),
    }
}
