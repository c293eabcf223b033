//! The whole process in words, each operation with its number.

use crate::mechanics::job::typed_part::HeatTreatment;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::process::{Stage, StageKind};
use crate::text::Text;

pub(crate) struct StageWords {
    pub stage: Stage,
    /// 005, 010, and so on.
    pub number: String,
    /// Its name, and what it works on.
    pub words: String,
}

impl StageWords {
    pub fn in_full(&self) -> String {
        format!("{} {}", self.number, self.words)
    }
}

pub(crate) fn process_words(operation: &Operation, text: Text) -> Vec<StageWords> {
    let worded = |(index, stage): (usize, Stage)| {
        let mut words = text.variant("stage", stage.kind);
        if let Some(details) = details(&stage, operation, text) {
            words = format!("{words}: {details}");
        }
        StageWords {
            number: format!("{:03}", 5 * (index + 1)),
            words,
            stage,
        }
    };
    operation
        .process()
        .into_iter()
        .enumerate()
        .map(worded)
        .collect()
}

pub(crate) fn process_in_a_line(operation: &Operation, text: Text) -> String {
    let stages = process_words(operation, text);
    let each: Vec<String> = stages.iter().map(StageWords::in_full).collect();
    format!("{}. {}.", text.get("stage-process"), each.join("; "))
}

fn details(stage: &Stage, operation: &Operation, text: Text) -> Option<String> {
    let part = &operation.part;
    let numbered = |[one, several]: [&str; 2], each: Vec<String>| {
        let key = if each.len() == 1 { one } else { several };
        text.with(key, &[("list", &each.join(", "))])
    };
    if !stage.set_ups.is_empty() {
        let numbers = stage.set_ups.clone().map(|index| (index + 1).to_string());
        return Some(numbered(
            ["stage-set-up", "stage-set-ups"],
            numbers.collect(),
        ));
    }
    if !stage.steps.is_empty() {
        let surface =
            |&step: &usize| format!("{} ({})", step + 1, text.sizes(&part.steps[step].drawn));
        return Some(numbered(
            ["stage-surface", "stage-surfaces"],
            stage.steps.iter().map(surface).collect(),
        ));
    }
    match stage.kind {
        StageKind::Drill => Some(text.with("stage-bore", &[("bore", &text.length(part.bore))])),
        StageKind::Centre => {
            Some(text.with("stage-ends", &[("length", &text.length(part.length()))]))
        }
        StageKind::HeatTreat => hardness(part.heat_treatment?, text),
        _ => None,
    }
}

fn hardness(treatment: HeatTreatment, text: Text) -> Option<String> {
    let in_scale =
        |value: Option<f64>, scale: &str| Some(format!("{}\u{a0}{scale}", text.exact(value?)));
    in_scale(treatment.hardness, "HB").or(in_scale(treatment.hardness_hrc, "HRC"))
}
