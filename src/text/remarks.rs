//! What is found in a whole part's route, in words.

use super::Text;
use super::findings::{Notice, Worded};
use super::message::Message;
use crate::mechanics::operation::fault::Fault;
use crate::mechanics::operation::finding::{Remark, RouteFinding};
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::units::Unit;

/// A finding names no more of its lines than this.
const MOST_LINES_NAMED: usize = 8;

/// With each of its figures, and `$step` if it is about one.
fn message_of(remark: Remark, text: Text) -> Message {
    let step = remark.step().map_or(0, |step| step + 1);
    let message = Message::new(text, &format!("remark-{}", remark.code())).count("step", step);
    match remark {
        Remark::Fault(fault) => with_figures_of(fault, message, text),
        Remark::WouldDo { advice, minutes } => Message::new(text, "remark-would-do")
            .with("advice", text.advice(advice))
            .quantity("time", minutes, Unit::Minute),
        Remark::NoReserve { percent, overrun } => message
            .against(overrun.error, overrun.allowed, Unit::Mm)
            .quantity("share", percent, Unit::Percent),
        Remark::NoSetting(obstacle) => message.with("reason", text.obstacle(obstacle)),
        Remark::DrillTooFast { speed } => message.quantity("value", speed, Unit::Speed),
        Remark::SpeedNotKept { rpm } => message.exact("value", rpm),
        Remark::PlungeBends { deflection: mm, .. } | Remark::BehindSpindle { length: mm } => {
            message.quantity("value", mm, Unit::Mm)
        }
        Remark::BevelsShoulder { depth, .. } => message.quantity("value", depth, Unit::Mm),
        Remark::Heavy { mass, is_checked } => {
            let message = if is_checked {
                message.variant("hoist")
            } else {
                message
            };
            message.quantity("value", mass, Unit::Kg)
        }
        Remark::HardBlank { hardness } => message.exact("value", hardness),
        Remark::ShallowSeat { depth, needed } => message.against(depth, needed, Unit::Mm),
        Remark::ManyDiameters { count, limit } | Remark::ManyTools { count, limit, .. } => {
            message.count("count", count).count("limit", limit)
        }
        Remark::SlowBlade { rpm, .. } => message.exact("value", rpm),
        Remark::NoGrindingCentre { end } => message.variant(end.name()),
        Remark::RoughGroove { ra, .. } => message.quantity("value", ra, Unit::Micron),
        Remark::PolishingLeft { allowance, .. } => message.quantity("value", allowance, Unit::Mm),
        _ => message,
    }
}

fn with_figures_of(fault: Fault, message: Message, text: Text) -> Message {
    let diameter_of = |mm: f64| text.figure(mm, Unit::Mm, 5);
    let lacking = |message: Message, typed: f64, [below, above]: [f64; 2], unit: Unit| {
        message
            .typed("value", typed, unit)
            .typed("below", below, unit)
            .typed("above", above, unit)
    };
    match fault {
        Fault::PoorGrip { least } => message.quantity("value", least, Unit::Mm),
        Fault::IntoHolding { furthest, needed } => message
            .quantity("value", needed, Unit::Mm)
            .with("z", text.position(furthest)),
        Fault::Unmade {
            diameter, stretch, ..
        } => message
            .with("diameter", diameter_of(diameter))
            .with("from", text.position(stretch.min))
            .with("to", text.position(stretch.max)),
        Fault::WiderThanSpindle { diameter } => message.with("diameter", diameter_of(diameter)),
        Fault::Undersize {
            diameter, least, ..
        } => message
            .with("diameter", diameter_of(diameter))
            .with("least", diameter_of(least)),
        Fault::WrongCentreHole { allowed } => {
            let mut ends = vec![diameter_of(allowed.min), diameter_of(allowed.max)];
            ends.dedup();
            message.with("sizes", ends.join("…"))
        }
        Fault::PlungeTooDeep { depth, reach } => message.against(depth, reach, Unit::Mm),
        Fault::NoSuchFeed { typed, nearest } => lacking(message, typed, nearest, Unit::Feed),
        Fault::NoSuchRpm { typed, nearest } => lacking(message, typed, nearest, Unit::Rpm),
        Fault::WrongTool { cutter } => message.count("tool", cutter + 1),
        Fault::TooManyPasses { limit } => message.count("limit", limit),
        Fault::EndNotFaced { end } | Fault::NoCentreHole { end } => message.variant(end.name()),
        _ => message,
    }
}

impl Worded for Remark {
    fn notice(&self, text: Text) -> Notice {
        let message = match *self {
            // The finding's field belongs to a typed pass, and a whole part has none.
            Self::OfACut(finding) => {
                let mut notice = finding.notice(text);
                notice.field = None;
                if matches!(finding.kind, Kind::BehindShoulder { .. }) {
                    notice.message =
                        format!("{} {}", notice.message, text.get("remark-how-to-enter"));
                }
                return notice;
            }
            Self::NoRoute(failure) => text.failure(failure),
            other => message_of(other, text).words(),
        };
        Notice {
            code: self.code(),
            severity: self.severity(),
            message,
            stretch: None,
            field: None,
            advice: match *self {
                Self::WouldDo { advice, .. } => Some(advice),
                _ => None,
            },
            topic: Some(self.topic()),
        }
    }
}

impl Worded for RouteFinding {
    /// A risk begins with its lines, or with its set-up if that has none.
    fn notice(&self, text: Text) -> Notice {
        let mut notice = self.remark.notice(text);
        let mut lines = self.lines.clone();
        lines.sort_unstable();
        let mut numbers: Vec<String> = lines
            .iter()
            .take(MOST_LINES_NAMED)
            .map(usize::to_string)
            .collect();
        if lines.len() > MOST_LINES_NAMED {
            numbers.push("…".into());
        }
        let place = match (lines.len(), self.set_up) {
            (0, None) => return notice,
            (0, Some(set_up)) => text.place_in_route(set_up + 1, None),
            (1, _) => text.with("row-line", &[("number", &numbers[0])]),
            _ => text.with("row-lines", &[("numbers", &numbers.join(", "))]),
        };
        if notice.is_a_risk() {
            notice.message = format!("{place}: {}", notice.message);
        }
        notice
    }
}
