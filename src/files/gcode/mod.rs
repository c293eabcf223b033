//! Whole turning programs for three controls. Only a plan that the judge has accepted can be
//! written.

mod dialect;
mod header;
pub(crate) mod path;

pub(crate) use dialect::Dialect;

use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::run::spindle_speeds;
use crate::mechanics::plan::planned::Plan;
use dialect::number;
use path::{Chore, Motion};

pub(crate) fn program(title: &str, turning: &Turning, plan: &Plan, dialect: Dialect) -> String {
    let mut lines = Vec::new();
    if dialect == Dialect::Fanuc {
        lines.extend(["%".into(), format!("O{:04}", turning.program_number)]);
    }
    lines.extend(
        header::header(title, turning, plan)
            .iter()
            .map(|line| dialect.comment(line)),
    );
    lines.extend(dialect.preamble(spindle_speeds(&plan.runs).max));
    for motion in path::motions(turning, plan) {
        match motion {
            Motion::Pass(index) => {
                lines.push(dialect.comment(&format!("PASS {} OF {}", index + 1, plan.runs.len())))
            }
            Motion::Spindle(rpm) => lines.push(format!("G97 S{} M3", dialect.rpm(rpm))),
            Motion::Rapid { x, z } => lines.push(format!("G0 X{} Z{}", number(x, 3), number(z, 3))),
            Motion::Cut { x, z, feed } => lines.push(format!(
                "G1 X{} Z{} F{}",
                number(x, 3),
                number(z, 3),
                number(feed, 4)
            )),
            Motion::Stop(chore) => lines.extend([
                "M5".into(),
                dialect.comment(&instruction(chore)),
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

fn instruction(chore: Chore) -> String {
    match chore {
        Chore::TakeRestOff { z } => format!("TAKE THE STEADY REST AT Z {} OFF", number(z, 1)),
        Chore::SetRest { z } => format!("SET THE STEADY REST AT Z {}", number(z, 1)),
        Chore::MoveRest { from, to } => {
            format!(
                "MOVE THE STEADY REST FROM Z {} TO Z {}",
                number(from, 1),
                number(to, 1)
            )
        }
        Chore::SetFollower { diameter } => format!(
            "SET THE JAWS OF THE FOLLOWER REST ON DIA {}",
            number(diameter, 2)
        ),
        Chore::OpenFollower => "OPEN THE JAWS OF THE FOLLOWER REST".into(),
    }
}
