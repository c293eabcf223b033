//! The JSON of a whole part. Positions are the drawing's, from the left end of the finished part.

use super::common::{findings, without_nulls};
use crate::figures::operation::process::{StageWords, process_words};
use crate::figures::operation::words::{LineWords, SetUpWords, route_words};
use crate::mechanics::job::cutters::Purpose;
use crate::mechanics::job::end::End;
use crate::mechanics::job::step::Step;
use crate::mechanics::job::typed_route::{CutKind, LeftFor};
use crate::mechanics::operation::blank::Blank;
use crate::mechanics::operation::checked::{CheckedCut, CheckedSetUp, Clamping, Stroke, Work};
use crate::mechanics::operation::finding::Remark;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::operation::planner::methods::Why;
use crate::mechanics::shop::holding::{Scheme, SteadyRest};
use crate::text::Text;
use serde_json::{Value, json};

pub(crate) fn operation(operation: &Operation, text: Text) -> Value {
    let route = operation.route.as_ref().ok();
    let mut remarks = findings(&operation.findings, text);
    for (index, finding) in operation.findings.iter().enumerate() {
        remarks[index]["step"] = finding.remark.step().map(|step| step + 1).into();
        if let Remark::NoRoute(failure) = finding.remark {
            remarks[index]["cut"] = failure.cut.map(CutKind::name).into();
        }
        remarks[index]["setup"] = finding.set_up.map(|set_up| set_up + 1).into();
        remarks[index]["line"] = finding.line().into();
        remarks[index]["lines"] = (finding.lines.len() > 1)
            .then(|| finding.lines.clone())
            .into();
    }
    let time = route.map(|route| {
        json!({
            "cutting": route.cutting,
            "handling": route.handling,
            "piece": route.piece_time(),
            "preparation": operation.shop.handling.preparation,
            "batch": operation.batch_time(),
        })
    });
    let words = route.map_or(Vec::new(), |route| route_words(operation, route, text));
    let set_ups = route
        .into_iter()
        .flat_map(|route| &route.set_ups)
        .zip(&words)
        .enumerate();
    let why = |index: usize| Some(operation.reasons.as_ref()?.holdings[index]);
    let steps = operation.part.steps.iter().enumerate();
    without_nulls(json!({
        "feasible": operation.sound_route().is_some(),
        "verdict": operation.verdict(),
        "time": time,
        "stock": {
            "diameter": operation.part.bar,
            "bore": operation.part.bore,
            "skin": format!("{:?}", operation.part.skin).to_lowercase(),
            "centred": route.map(|route| route.blank == Blank::Centred),
            "length": route.map(|route| route.blank_length),
        },
        "steps": steps.map(|(index, drawn)| step(operation, index, drawn)).collect::<Value>(),
        "process": process_words(operation, text).iter().map(stage).collect::<Value>(),
        "setups": set_ups.map(|(index, (checked, words))| set_up(operation, checked, why(index), words)).collect::<Value>(),
        "findings": remarks,
    }))
}

fn stage(
    StageWords {
        stage,
        number,
        words,
    }: &StageWords,
) -> Value {
    let from_one = |indices: Vec<usize>| {
        (!indices.is_empty()).then(|| Vec::from_iter(indices.iter().map(|index| index + 1)))
    };
    json!({
        "number": number,
        "kind": stage.kind.name(),
        "setups": from_one(stage.set_ups.clone().collect()),
        "steps": from_one(stage.steps.clone()),
        "words": words,
    })
}

fn step(operation: &Operation, index: usize, step: &Step) -> Value {
    let (limits, expected) = (step.drawn.size.limits(), operation.expected(index));
    let turned = step.turned.as_ref().map(|turned| turned.size.limits());
    let right_end = step.is_cone().then(|| step.drawn.at(End::Right).limits());
    json!({
        "from": step.start,
        "to": step.end,
        "least": limits.min,
        "greatest": limits.max,
        "least_to": right_end.map(|limits| limits.min),
        "greatest_to": right_end.map(|limits| limits.max),
        "ground": step.is_ground,
        "polished": step.left_for == Some(LeftFor::Polishing),
        "turned_least": turned.map(|limits| limits.min),
        "turned_greatest": turned.map(|limits| limits.max),
        "expected_least": expected.map(|expected| expected.diameters.min),
        "expected_greatest": expected.map(|expected| expected.diameters.max),
        "ra": expected.and_then(|expected| expected.ra),
    })
}

fn set_up(
    operation: &Operation,
    set_up: &CheckedSetUp,
    why: Option<Why>,
    words: &SetUpWords,
) -> Value {
    let clamping = &set_up.clamping;
    let scheme = match clamping.scheme {
        Scheme::Chuck => "chuck",
        Scheme::Centres => "centres",
        Scheme::ChuckAndCentre => "chuck-and-centre",
    };
    let cuts = words.lines.iter().flat_map(|line| {
        let cuts = set_up.cuts_of(line.number).iter();
        cuts.map(|checked| cut(operation, checked, clamping, line))
    });
    json!({
        "headstock_end": clamping.headstock.name(),
        "scheme": scheme,
        "held_to": clamping.on_drawing(clamping.held_to),
        "why": why.map_or(json!("typed"), |why| json!(why)),
        "words": words.with_why(&words.order),
        "cuts": cuts.collect::<Value>(),
    })
}

fn cut(operation: &Operation, cut: &CheckedCut, clamping: &Clamping, words: &LineWords) -> Value {
    let stroke = |stroke: &Stroke| {
        json!({
            "from": clamping.on_drawing(stroke.from),
            "to": clamping.on_drawing(stroke.to),
            "feed": stroke.feed,
            "rpm": stroke.rpm,
            "diameter": stroke.diameter,
            "shift_from": stroke.shift_from,
            "shift_to": stroke.shift_to,
        })
    };
    let steady = |place: f64| {
        json!([{
            "at": clamping.on_drawing(place),
            "compliance": SteadyRest::USUAL_COMPLIANCE,
        }])
    };
    let reading = cut.first_reading(clamping);
    let plunges = match &cut.work {
        Work::Plunge(across) => Some(across.tips.len()),
        Work::Turning(_) => None,
    };
    json!({
        "line": cut.line,
        "kind": cut.kind.name(),
        "step": cut.step.map(|step| step + 1),
        "words": words.order,
        "tool": tool(operation, cut.cutter),
        "strategy": cut.turning().map(|along| along.strategy.name()),
        "moves": cut.strokes.iter().map(stroke).collect::<Value>(),
        "plunges": plunges,
        "steady_rests": cut.steady_rest.map(steady),
        "follower_rest": cut.follower_rest(),
        "first_reading": reading.map(|reading| reading.diameter),
        "first_reading_at": reading.map(|reading| clamping.on_drawing(reading.z)),
        "time": { "cutting": cut.cutting, "handling": cut.handling },
    })
}

fn tool(operation: &Operation, index: usize) -> Value {
    let cutter = &operation.shop.cutters[index];
    let tool = cutter.tool();
    let kind = match cutter.purpose {
        Purpose::Turning | Purpose::Facing => "turning",
        Purpose::Grooving { .. } => "grooving",
        Purpose::Parting { .. } => "parting",
        Purpose::CentreDrill => "centre-drill",
    };
    json!({
        "number": index + 1,
        "kind": kind,
        "grade": tool.grade.name,
        "approach": tool.approach,
        "trailing": tool.trailing,
        "nose_radius": tool.nose_radius,
        "width": cutter.width(),
    })
}
