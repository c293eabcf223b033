//! Advice in words.

use super::Text;
use super::message::Message;
use crate::mechanics::job::goal::RESERVE_AFTER_TRIAL;
use crate::mechanics::pass::advice::Advice;
use crate::mechanics::units::Unit;

impl Text {
    pub fn advice(self, advice: Advice) -> String {
        let message = |key: &str| Message::new(self, key);
        let message = match advice {
            Advice::Depth { at_most } => message("advice-depth").typed("depth", at_most, Unit::Mm),
            Advice::Feed { feed } => message("advice-feed").typed("feed", feed, Unit::Feed),
            Advice::Speed { rpm } => message("advice-speed").exact("rpm", rpm),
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
