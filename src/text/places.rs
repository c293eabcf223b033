//! A job's fault as the window words it: by the labels on screen, not by the names in the file.

use super::{Text, brief};
use crate::mechanics::job::field;
use crate::mechanics::job::input_error::{InputError, Problem};

impl Text {
    /// "Section 2, Finished diameter: …".
    pub fn fault(self, error: &InputError) -> String {
        let (row, problem) = match &error.problem {
            Problem::InRoute {
                set_up,
                line,
                problem,
            } => (Some(self.place_in_route(*set_up, *line)), &**problem),
            other => (self.row_of(&error.path), other),
        };
        let mut place: Vec<String> = row.into_iter().collect();
        // That problem's own words begin with the label.
        if !matches!(problem, Problem::OutOfRange { .. }) {
            place.extend(self.label_of(&error.path));
        }
        let problem = self.problem_on_screen(problem);
        if place.is_empty() {
            problem
        } else {
            format!("{}: {problem}", place.join(", "))
        }
    }

    pub fn problem_on_screen(self, problem: &Problem) -> String {
        match problem {
            Problem::Conflicts(other) => {
                let name = other.split(':').next().unwrap_or(other);
                let label = self.label_of(name).unwrap_or_default();
                self.with("problem-conflicts", &[("other", &label)])
            }
            Problem::UnknownName { name, .. } => {
                self.with("problem-not-listed", &[("name", &brief(name))])
            }
            Problem::NoPlan => self.get("problem-no-plan-on-screen"),
            other => self.problem(other),
        }
    }

    /// "Section 2", for a path through an item of a list.
    fn row_of(self, path: &str) -> Option<String> {
        let (list, rest) = path.split_once('[')?;
        let (index, _) = rest.split_once(']')?;
        let number = index.parse::<usize>().ok()? + 1;
        let key = match list {
            "shaft.sections" => "row-section",
            "part.steps" => "row-step",
            "holding.steady_rests" => "row-rest",
            "tooling.tools" => "row-tool",
            _ => "row-of-table",
        };
        Some(self.with(key, &[("number", &number.to_string())]))
    }

    /// The label of what a path ends in.
    fn label_of(self, path: &str) -> Option<String> {
        let (part, name) = path.rsplit_once('.').unwrap_or(("", path));
        let part = if part.contains(".cuts[") {
            "route.cuts"
        } else {
            part
        };
        let part = part.split('[').next().unwrap_or(part);
        if let Some(field) = field::ALL
            .iter()
            .find(|field| field.part == part && field.name == name)
        {
            return Some(self.label(field));
        }
        let key = match name {
            "grade" if matches!(part, "goal" | "shaft.sections") => "field-TOLERANCE",
            "grade" => "form-grade",
            "insert" => "field-INSERT",
            "holder" => "field-HOLDER",
            "hardness" => "field-BAR_HARDNESS",
            "depth" => "field-DEPTH",
            "shaft" => "group-shaft",
            "sections" => "table-sections",
            "material" => "form-material",
            "holding" => "group-holding",
            "steady_rests" | "rest" => "form-rest",
            "machine" | "name" => "group-lathe",
            "spindle" | "spindle_ranges" => "field-RPM",
            "tool" | "tools" => "group-tool",
            "cut" => "group-cut",
            "model" => "form-model",
            "by_plan" => "mode-by-plan",
            "part" | "steps" => "group-part",
            "grind" => "form-grind",
            "trial" | "dynamometer" | "measured" => "group-measured",
            "tap_test" => "form-tap-test",
            "boring" => "group-boring",
            "route" | "stairs" | "zones" => "page-Route",
            "strategy" => "column-strategy",
            "follower_rest" => "form-rest",
            "leave_for" => "part-leave-for",
            "kind" => "form-kind",
            _ => {
                let field = field::ALL.iter().find(|field| field.name == name)?;
                return Some(self.label(field));
            }
        };
        Some(self.get(key))
    }
}
