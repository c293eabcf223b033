//! What a part is made with: locked choices, tools and rests, the goal, and the times of handling.

use std::fmt::Debug;

use eframe::egui::{Sense, Ui};

use super::goal::{chatter, plan_limits, program_number, tolerance};
use super::holding::SCHEMES;
use super::picker::picker;
use super::rows::remove_button;
use super::tool::codes;
use crate::figures::palette::Role;
use crate::mechanics::job::cutters::{MAX_TOOLS, Purpose, ordinary_tools};
use crate::mechanics::job::field::{self, Field};
use crate::mechanics::job::goal::USUAL_LIFE;
use crate::mechanics::job::route_edits::{ListEdit, follow_tools};
use crate::mechanics::job::typed::{Job, TypedTool};
use crate::mechanics::job::typed_part::{Order, Rest, TypedLocks, TypedTooling};
use crate::mechanics::job::typed_route::SetUp;
use crate::mechanics::job::workshop::Workshop;
use crate::mechanics::operation::outcome::Operation;
use crate::mechanics::shop::names::Named;
use crate::mechanics::shop::tool::GRADES;
use crate::ui::widgets::form::{Fallback, Form};
use crate::ui::widgets::paragraph;

const CELL_WIDTH: f32 = 36.0;

/// A list whose first entry leaves the choice to the planner.
fn lock<T: Copy + Debug>(
    ui: &mut Ui,
    form: &mut Form,
    key: &str,
    prefix: &str,
    all: &[T],
    value: &mut Option<T>,
) {
    let text = form.text;
    let words =
        |value: Option<T>| value.map_or(text.get("lock-free"), |value| text.variant(prefix, value));
    let options = std::iter::once(None)
        .chain(all.iter().copied().map(Some))
        .map(|value| (value, words(value)));
    if let Some(picked) = picker(ui, form, key, words(*value), options, None) {
        *value = picked;
    }
}

pub(super) fn locks(ui: &mut Ui, form: &mut Form, locks: &mut TypedLocks) {
    lock(
        ui,
        form,
        "form-scheme",
        "scheme",
        &SCHEMES,
        &mut locks.holding,
    );
    lock(
        ui,
        form,
        "form-rest",
        "lock",
        &[Rest::Without, Rest::Steady, Rest::Follower],
        &mut locks.rest,
    );
    lock(
        ui,
        form,
        "form-order",
        "lock",
        &[Order::RoughFirst, Order::LengthByLength],
        &mut locks.order,
    );
    for (field, value) in [
        (field::LOCK_TOOL, &mut locks.tool),
        (field::ROUGH_DEPTH, &mut locks.rough_depth),
        (field::ROUGH_FEED, &mut locks.rough_feed),
        (field::FINISH_DEPTH, &mut locks.finish_depth),
        (field::FINISH_FEED, &mut locks.finish_feed),
    ] {
        form.optional(ui, field, value, None);
    }
}

pub(super) fn tooling(
    ui: &mut Ui,
    form: &mut Form,
    tooling: &mut TypedTooling,
    route: &mut [SetUp],
    last: Option<&Operation>,
) {
    let (text, shop) = (form.text, last.map(|operation| &operation.shop));
    let name = |typed: Option<&String>| match typed {
        None => text.get("form-usual-grade"),
        Some(typed) => GRADES
            .iter()
            .find(|grade| grade.is_called(typed))
            .map_or(typed.clone(), |grade| {
                text.name(&grade.name, &grade.aliases)
            }),
    };
    let options = std::iter::once(None)
        .chain(GRADES.iter().map(|grade| Some(&grade.name)))
        .map(|grade| (grade, name(grade)));
    if let Some(picked) = picker(
        ui,
        form,
        "form-grade",
        name(tooling.grade.as_ref()),
        options,
        None,
    ) {
        tooling.grade = picked.cloned();
    }

    // The ordinary tools are shown to be edited, and are saved only once they are.
    let mut tools = if tooling.tools.is_empty() {
        ordinary_tools(last.map_or(0.0, |operation| operation.part.bar), route)
    } else {
        tooling.tools.clone()
    };
    let before = tools.clone();
    follow_tools(route, turning_tools(ui, form, &mut tools, shop));
    if tools != before {
        tooling.tools = tools;
    }

    let blade = shop.and_then(|shop| {
        shop.cutters
            .iter()
            .find(|cutter| matches!(cutter.purpose, Purpose::Grooving { .. }))?
            .width()
    });
    form.optional(
        ui,
        field::GROOVE_WIDTH,
        &mut tooling.groove_width,
        blade.and_then(Fallback::of),
    );
    for (key, typed) in [
        ("form-has-steady", &mut tooling.steady_rest),
        ("form-has-follower", &mut tooling.follower_rest),
    ] {
        let mut at_hand = typed.unwrap_or(true);
        if ui.checkbox(&mut at_hand, text.get(key)).changed() {
            *typed = (!at_hand).then_some(false);
        }
    }
}

fn turning_tools(
    ui: &mut Ui,
    form: &mut Form,
    tools: &mut Vec<TypedTool>,
    shop: Option<&Workshop>,
) -> ListEdit {
    let (text, count) = (form.text, tools.len());
    let mut removed = None;
    // One too many is still shown, so that it can be removed.
    for (index, tool) in tools.iter_mut().enumerate().take(MAX_TOOLS + 1) {
        let in_use = shop
            .and_then(|shop| shop.cutters.get(index))
            .map(|cutter| cutter.tool());
        let number = (index + 1).to_string();
        let placed = |field: Field| field.under("tooling.tools").at(index);
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            form.caption(ui, &format!("T{number}"), 30.0, Sense::empty());
            for (field, value, usual) in [
                (
                    field::APPROACH,
                    &mut tool.approach,
                    in_use.map(|tool| tool.approach),
                ),
                (
                    field::TRAILING,
                    &mut tool.trailing,
                    in_use.map(|tool| tool.trailing),
                ),
                (
                    field::NOSE_RADIUS,
                    &mut tool.nose_radius,
                    in_use.map(|tool| tool.nose_radius),
                ),
                (
                    field::TOOL_MAX_DEPTH,
                    &mut tool.max_depth,
                    in_use.map(|tool| tool.max_depth),
                ),
            ] {
                form.caption(ui, field.symbol, 18.0, Sense::empty());
                form.optional_cell(
                    ui,
                    placed(field),
                    value,
                    usual.and_then(Fallback::of),
                    CELL_WIDTH,
                );
            }
            if count > 1 && remove_button(ui, text, "form-remove-tool", &number) {
                removed = Some(index);
            }
        });
        codes(ui, form, tool, placed);
    }
    if let Some(index) = removed {
        form.remove_row(tools, index);
    }
    if count < MAX_TOOLS && ui.button(text.get("form-add-tool")).clicked() {
        tools.push(ordinary_tools(0.0, &[]).remove(0));
    }
    match removed {
        Some(index) if tools.len() < count => ListEdit::RemovedAt(index),
        _ if tools.len() > count => ListEdit::InsertedAt(count),
        _ => ListEdit::InPlace,
    }
}

pub(super) fn goal(ui: &mut Ui, form: &mut Form, job: &mut Job, shop: Option<&Workshop>) {
    job.edit_part_goal(|goal| {
        let reserve = shop.and_then(|shop| Fallback::of(shop.goal.reserve));
        form.optional(ui, field::FORCE_RESERVE, &mut goal.force_reserve, reserve);
        plan_limits(ui, form, goal);
        form.optional(
            ui,
            field::TOOL_LIFE,
            &mut goal.tool_life,
            Fallback::of(USUAL_LIFE),
        );
        chatter(ui, form, &mut goal.avoid_chatter);
        paragraph(ui, &form.text.get("form-general-tolerance"), Role::Faint);
        tolerance(ui, form, goal, None);
        // A part has these two only from a goal that it once shared with a pass.
        if goal.max_ra.is_some() {
            form.optional(ui, field::MAX_RA, &mut goal.max_ra, None);
        }
        if goal.keep_speed {
            ui.checkbox(&mut goal.keep_speed, form.text.get("form-keep-speed"));
        }
    });
    program_number(ui, form, job);
}

pub(super) fn handling(ui: &mut Ui, form: &mut Form, job: &mut Job, shop: Option<&Workshop>) {
    let estimate = |minutes: Option<f64>| minutes.and_then(Fallback::estimated);
    let (typed, usual) = (&mut job.handling, shop.map(|shop| shop.handling));
    for (field, value, minutes) in [
        (
            field::CLAMP_TIME,
            &mut typed.clamp,
            usual.map(|times| times.clamp),
        ),
        (
            field::TOOL_TIME,
            &mut typed.tool_change,
            usual.map(|times| times.tool_change),
        ),
        (
            field::MEASURE_TIME,
            &mut typed.measure,
            usual.map(|times| times.measure),
        ),
        (
            field::STEADY_TIME,
            &mut typed.steady_rest,
            usual.map(|times| times.steady_rest),
        ),
        (
            field::FOLLOWER_TIME,
            &mut typed.follower_rest,
            usual.map(|times| times.follower_rest),
        ),
        (
            field::PREPARATION,
            &mut typed.preparation,
            usual.map(|times| times.preparation),
        ),
    ] {
        form.optional(ui, field, value, estimate(minutes));
    }
    job.edit_part_goal(|goal| {
        form.optional(
            ui,
            field::CHANGE_TIME,
            &mut goal.change_time,
            estimate(shop.map(|shop| shop.goal.change_time)),
        );
        form.optional(
            ui,
            field::RESET_TIME,
            &mut goal.reset_time,
            estimate(shop.map(|shop| shop.goal.reset_time)),
        );
    });
}
