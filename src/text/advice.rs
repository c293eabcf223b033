//! Advice in words.

use super::Text;
use super::message::Message;
use crate::mechanics::job::goal::RESERVE_AFTER_TRIAL;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::pass::adviser::Help;
use crate::mechanics::pass::finding::Kind;
use crate::mechanics::units::Unit;

impl Text {
    /// The advice, and the warning that it brings.
    pub fn help(self, Help { advice, brings }: Help) -> String {
        self.advice(advice) + &self.brought_by_advice(brings)
    }

    /// A further sentence, if the advice brings a warning.
    pub(super) fn brought_by_advice(self, warning: Option<Kind>) -> String {
        warning.map_or(String::new(), |kind| {
            let caution = self.with("advice-brings", &[("cause", &self.cause(kind))]);
            format!(" {caution}")
        })
    }

    pub fn advice(self, advice: Advice) -> String {
        let message = |key: &str| Message::new(self, key);
        let message = match advice {
            Advice::Depth { at_most } => message("advice-depth").typed("depth", at_most, Unit::Mm),
            Advice::Feed { feed } => message("advice-feed").typed("feed", feed, Unit::Feed),
            Advice::Speed { rpm } => message("advice-speed").exact("rpm", rpm),
            Advice::Carbide { rpm } => message("advice-carbide").exact("rpm", rpm),
            Advice::Step { step } => message("advice-step").typed("step", step, Unit::Mm),
            Advice::Constant => message("advice-constant"),
            Advice::SquareTool => message("advice-square-tool"),
            Advice::PointedTool { trailing } => {
                message("advice-pointed-tool").exact("angle", trailing)
            }
            Advice::SteadyRest { z } => message("advice-steady-rest").typed("z", z, Unit::Mm),
            Advice::FollowerRest => message("advice-follower-rest"),
            Advice::NoFollowerRest => message("advice-no-follower-rest"),
            Advice::ChuckAndCentre => message("advice-chuck-and-centre"),
            Advice::PullOut { by } => message("advice-pull-out").typed("length", by, Unit::Mm),
            Advice::EndForEnd { z } => message("advice-end-for-end").typed("z", z, Unit::Mm),
            Advice::Groove { z, width } => {
                message("advice-groove")
                    .typed("z", z, Unit::Mm)
                    .typed("width", width, Unit::Mm)
            }
            Advice::Passes { count } => message("advice-passes").count("count", count),
            Advice::Nose { radius } => message("advice-nose").typed("radius", radius, Unit::Mm),
            Advice::TrialCut => {
                message("advice-trial-cut").quantity("reserve", RESERVE_AFTER_TRIAL, Unit::Percent)
            }
            Advice::FreeSpeed => message("advice-free-speed"),
            Advice::Ra { limit } => message("advice-ra").typed("ra", limit, Unit::Micron),
            Advice::Align => message("advice-align"),
            Advice::Tolerance { width } => message("advice-tolerance").mm("width", width),
            Advice::Grind { step } => message("advice-grind").count("step", step),
            Advice::GrindAll => message("advice-grind-all"),
            Advice::Rests => message("advice-rests"),
            Advice::OrdinaryTools => message("advice-ordinary-tools"),
            Advice::Unlock => message("advice-unlock"),
            Advice::FreeGoal => message("advice-free-goal"),
        };
        message.words()
    }
}
