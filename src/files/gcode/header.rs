//! The comments that a program opens with: what the operator must set up and check.

use super::dialect::{number, plain};
use crate::mechanics::job::system::MachiningSystem;
use crate::mechanics::job::turning::Turning;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::pass::itinerary::Itinerary;
use crate::mechanics::pass::run::spindle_speeds;
use crate::mechanics::plan::planned::Plan;

pub(super) const WHERE_TO_START: &str =
    "START WITH THE TOOL AT THE FAR END - CLEAR OF THE WORK AND TAILSTOCK";

pub(super) fn header(title: &str, turning: &Turning, plan: &Plan) -> Vec<String> {
    let MachiningSystem {
        metal,
        lathe,
        holding,
        tool,
        ..
    } = &turning.system;
    let z = |z: f64| number(z - turning.length(), 3);
    let mut lines = vec![
        job_line(title),
        format!(
            "SHAFTLINE {} PLAN FOR {}",
            plain(plan.strategy.name()),
            plain(&lathe.name)
        ),
        "ZERO - Z0 AT THE FAR END OF THE SHAFT - X IS A DIAMETER - MM".into(),
        format!("STOCK {}", plain(&metal.material.name)),
    ];
    for stock in turning.allowance.stock.iter().rev() {
        lines.push(format!(
            "STOCK DIA {} FROM Z {} TO {}",
            number(stock.diameter, 3),
            z(stock.end),
            z(stock.start)
        ));
    }
    lines.push(format!(
        "TOOL 1 - {} - APPROACH {} DEG - NOSE RADIUS {}",
        tool.grade.name,
        number(tool.approach, 1),
        number(tool.nose_radius, 2)
    ));
    for rest in Itinerary::new(&plan.runs).first_rests {
        lines.push(format!("STEADY REST AT Z {}", z(rest)));
    }
    if let Some(rest) = holding.follower_rest {
        let side = if rest.offset >= 0.0 {
            "BEHIND"
        } else {
            "AHEAD OF"
        };
        lines.push(format!(
            "FOLLOWER REST {} {side} THE TOOL - START WITH ITS JAWS OPEN",
            number(rest.offset.abs(), 1)
        ));
    }

    let finishing = plan.finishing();
    for form in &finishing.profile.sections {
        let stock = turning.allowance.stock[form.section];
        let (diameters, reading) = (
            finishing.diameters(form),
            finishing.first_reading(form.section),
        );
        lines.push(format!(
            "EXPECT DIA {} TO {} FROM Z {} TO {}",
            number(diameters.min, 3),
            number(diameters.max, 3),
            z(stock.end),
            z(stock.start)
        ));
        lines.push(format!(
            "FIRST READING DIA {} AT Z {}",
            number(reading.diameter, 3),
            z(reading.z)
        ));
    }

    let speeds = spindle_speeds(&plan.runs);
    lines.push(cap_and_time_line(speeds.max, plan.cutting_time()));
    if let Some(range) = lathe.spindle_range_for(speeds) {
        lines.push(spindle_range_line(range.min, range.max));
    }
    lines.push(WHERE_TO_START.into());
    for caution in plan
        .findings
        .iter()
        .filter_map(|finding| caution(finding.kind))
    {
        if !lines.contains(&caution) {
            lines.push(caution);
        }
    }
    lines
}

pub(super) fn job_line(title: &str) -> String {
    format!("JOB {}", plain(title)).trim_end().into()
}

pub(super) fn cap_and_time_line(fastest_rpm: f64, minutes: f64) -> String {
    format!(
        "SPINDLE CAP {} RPM - CUTTING TIME {} MIN",
        fastest_rpm.ceil(),
        number(minutes, 2)
    )
}

pub(super) fn spindle_range_line(min: f64, max: f64) -> String {
    format!("SPINDLE RANGE {min} TO {max} RPM - SELECT IT BY HAND")
}

/// The findings that the operator must act on before starting.
pub(super) fn caution(kind: Kind) -> Option<String> {
    Some(match kind {
        Kind::JawFace { gap, needed } => {
            format!(
                "THE TOOL REACHES THE JAWS - STOP {} MM SHORT OR PLAN AN UNCUT LENGTH",
                (needed - gap).ceil()
            )
        }
        Kind::FaceDriver => "THE CUT RUNS TO THE FRONT CENTRE - USE A FACE DRIVER".into(),
        Kind::CentreClose => "A FULL CENTRE FOULS THE TOOL - USE A HALF CENTRE".into(),
        Kind::FeedsIn { .. } => "THE TOOL FEEDS STRAIGHT IN BEHIND A SHOULDER".into(),
        _ => return None,
    })
}
