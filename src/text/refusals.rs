//! Words for refusals.

use super::{Text, brief};
use crate::mechanics::job::field::Field;
use crate::mechanics::job::input_error::{InputError, Problem};
use crate::mechanics::units::Unit;

impl Text {
    /// "Allowed: 0.1 to 3000 mm".
    pub fn allowed(self, field: &Field) -> String {
        let (min, max) = (
            self.typed(field.min, field.unit),
            self.with_unit(self.typed(field.max, field.unit), field.unit),
        );
        self.with(
            if field.whole {
                "allowed-whole"
            } else {
                "allowed-range"
            },
            &[("min", &min), ("max", &max)],
        )
    }

    pub fn problem(self, problem: &Problem) -> String {
        let count = |key: &str, limit: usize| self.with(key, &[("limit", &limit.to_string())]);
        match problem {
            Problem::OutOfRange { field, value } => {
                let value = if value.is_finite() {
                    self.typed(*value, field.unit)
                } else {
                    self.get("not-a-number")
                };
                self.with(
                    "problem-range",
                    &[
                        ("label", &self.label(field)),
                        ("value", &value),
                        ("allowed", &self.allowed(field)),
                    ],
                )
            }
            Problem::ComputationFailed(cause) => {
                self.with("problem-computation-failed", &[("cause", &brief(cause))])
            }
            Problem::Missing => self.get("problem-missing"),
            Problem::Conflicts(other) => self.with("problem-conflicts", &[("other", other)]),
            Problem::TooMany { count, limit } => self.with(
                "problem-too-many",
                &[("count", &count.to_string()), ("limit", &limit.to_string())],
            ),
            Problem::TooManyStations { limit } => count("problem-too-many-stations", *limit),
            Problem::UnknownName { name, known } => self.with(
                "problem-unknown-name",
                &[("name", &brief(name)), ("known", &known.join(", "))],
            ),
            Problem::UnknownMaterial { name, nearest } => {
                let names = nearest
                    .iter()
                    .map(|material| self.name(&material.name, &material.aliases));
                let nearest = names.collect::<Vec<_>>().join("; ");
                self.with(
                    "problem-unknown-material",
                    &[("name", &brief(name)), ("nearest", &nearest)],
                )
            }
            Problem::BadGrade(grade) => self.with("problem-grade", &[("grade", &brief(grade))]),
            Problem::BadSize(size) => {
                let refusal = self.with("problem-size", &[("size", &brief(size))]);
                if self.inches {
                    format!("{refusal} {}", self.get("problem-size-in-inches"))
                } else {
                    refusal
                }
            }
            Problem::LargerThanBar { needed, bar } => self.with(
                "problem-larger-than-bar",
                &[
                    ("needed", &self.length(*needed)),
                    ("bar", &self.length(*bar)),
                ],
            ),
            Problem::BoreThroughStep {
                bore,
                step,
                diameter,
            } => self.with(
                "problem-bore-through-step",
                &[
                    ("bore", &self.length(*bore)),
                    ("step", &(step + 1).to_string()),
                    ("diameter", &self.length(*diameter)),
                ],
            ),
            Problem::ChamferTooLong { chamfer, room } => self.with(
                "problem-chamfer-too-long",
                &[
                    ("chamfer", &self.length(*chamfer)),
                    ("room", &self.figure(*room, Unit::Mm, 4)),
                ],
            ),
            Problem::NoEdgeToChamfer => self.get("problem-no-edge"),
            Problem::NotACone => self.get("problem-not-a-cone"),
            Problem::NotOnTheLathe { nearest } => self.with(
                "problem-not-on-the-lathe",
                &[("nearest", &self.typed(*nearest, Unit::Feed))],
            ),
            Problem::NoSuchRpm { nearest } => {
                self.with("problem-no-such-rpm", &[("nearest", &self.exact(*nearest))])
            }
            Problem::NeedsOwnCut => self.get("problem-needs-own-cut"),
            Problem::AllNominal => self.get("problem-all-nominal"),
            Problem::IncredibleScale(scale) => self.with(
                "problem-incredible-scale",
                &[("value", &self.significant(*scale, 2))],
            ),
            Problem::BadInsert(code) => self.with("problem-insert", &[("code", &brief(code))]),
            Problem::BadHolder { typed, usual } => self.with(
                "problem-holder",
                &[("code", &brief(typed)), ("usual", usual)],
            ),
            Problem::TooSoftForRockwell => self.get("problem-too-soft"),
            Problem::NoPlan => self.get("problem-no-plan"),
            Problem::NotAtHand => self.get("problem-not-at-hand"),
            Problem::NotForThisKind => self.get("problem-not-for-this-kind"),
            Problem::NoPlaceToCut => self.get("problem-no-place-to-cut"),
            Problem::InRoute {
                set_up,
                line,
                problem,
            } => {
                format!(
                    "{}: {}",
                    self.place_in_route(*set_up, *line),
                    self.problem(problem)
                )
            }
            Problem::NotRising => self.get("problem-not-rising"),
            Problem::NothingCut => self.get("problem-nothing-cut"),
            Problem::NeedsPlainShaft => self.get("problem-needs-plain-shaft"),
            Problem::NeedsRealModel => self.get("problem-needs-real-model"),
            Problem::NeedsTolerance => self.get("problem-needs-tolerance"),
            Problem::NeedsChuck => self.get("problem-needs-chuck"),
            Problem::NotOnCutSection(z) => {
                self.with("problem-not-on-cut", &[("z", &self.length(*z))])
            }
            Problem::FarFromTheCut {
                typed,
                expected,
                looks_like,
            } => self.with(
                "problem-far-from-the-cut",
                &[
                    ("typed", &self.length(*typed)),
                    ("expected", &self.mm(*expected)),
                    ("guess", &self.variant("resemblance", looks_like)),
                ],
            ),
            Problem::TooFewRows(least) => count("problem-too-few-rows", *least),
            Problem::VariesTogether => self.get("problem-varies-together"),
        }
    }

    /// "Set-up 3, line 7".
    pub fn place_in_route(self, set_up: usize, line: Option<usize>) -> String {
        let set_up = set_up.to_string();
        match line {
            Some(line) => self.with(
                "row-line-of-set-up",
                &[("setup", &set_up), ("number", &line.to_string())],
            ),
            None => self.with("part-set-up", &[("number", &set_up)]),
        }
    }

    pub fn input_error(self, error: &InputError) -> String {
        format!("{}: {}", error.path, self.problem(&error.problem))
    }
}
