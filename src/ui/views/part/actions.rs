//! The buttons that add, move and remove what is chosen in the route.

use eframe::egui::{self, Ui};

use super::route::{Chosen, ShownRoute};
use crate::mechanics::job::end::End;
use crate::mechanics::job::route_edits::{Direction, move_line};
use crate::mechanics::job::typed_route::{CutKind, Line, LinePlace, SetUp};
use crate::mechanics::operation::refusals::{MAX_LINES, MAX_SET_UPS};
use crate::mechanics::shop::holding::Scheme;
use crate::ui::widgets::form::Form;
use crate::ui::widgets::name;

#[derive(Clone, Copy)]
enum Action {
    AddLine(CutKind),
    AddSetUp,
    Move(Direction),
    Remove,
}

/// Gives what is to be chosen, if a button has changed the route.
pub(super) fn buttons(
    ui: &mut Ui,
    form: &mut Form,
    route: &mut ShownRoute,
    chosen: Chosen,
) -> Option<Chosen> {
    let text = form.text;
    let mut action = None;
    ui.menu_button(text.get("part-add"), |ui| {
        let has_room =
            LinePlace::all_in(&route.set_ups).count() < MAX_LINES && !route.set_ups.is_empty();
        for kind in CutKind::ALL {
            if ui
                .add_enabled(has_room, egui::Button::new(text.variant("line", kind)))
                .clicked()
            {
                action = Some(Action::AddLine(kind));
            }
        }
        ui.separator();
        let button = egui::Button::new(text.get("part-add-set-up"));
        if ui
            .add_enabled(route.set_ups.len() < MAX_SET_UPS, button)
            .clicked()
        {
            action = Some(Action::AddSetUp);
        }
    });
    let has_choice = matches!(chosen, Chosen::Line(_) | Chosen::SetUp(_));
    for (sign, key, meant) in [
        ("↑", "part-move-up", Action::Move(Direction::Earlier)),
        ("↓", "part-move-down", Action::Move(Direction::Later)),
        ("✕", "part-remove", Action::Remove),
    ] {
        let meaning = text.get(key);
        let button = ui.add_enabled(has_choice, egui::Button::new(sign));
        name(&button, &meaning);
        if button
            .on_hover_text(&meaning)
            .on_disabled_hover_text(&meaning)
            .clicked()
        {
            action = Some(meant);
        }
    }
    let action = action.filter(|_| form.may_move_rows())?;
    form.forget_drafts();
    Some(carry_out(action, route, chosen))
}

fn carry_out(action: Action, route: &mut ShownRoute, chosen: Chosen) -> Chosen {
    if let Action::AddLine(kind) = action {
        return add_line(kind, route, chosen);
    }
    let set_ups = &mut route.set_ups;
    match (action, chosen) {
        (Action::AddSetUp, _) => {
            let index = match chosen {
                Chosen::SetUp(index) | Chosen::Line(LinePlace { set_up: index, .. }) => index + 1,
                Chosen::Nothing | Chosen::Step(_) => set_ups.len(),
            };
            // Most set-ups turn the part of the last one end for end.
            let before = index.checked_sub(1).map(|before| &set_ups[before]);
            let set_up = SetUp {
                headstock_end: before.map_or(End::Left, |before| before.headstock_end.other()),
                scheme: before.map_or(Scheme::Chuck, |before| before.scheme),
                held_to: None,
                cuts: Vec::new(),
            };
            set_ups.insert(index, set_up);
            Chosen::SetUp(index)
        }
        (Action::Move(direction), Chosen::Line(place)) => {
            Chosen::Line(move_line(set_ups, place, direction))
        }
        (Action::Move(direction), Chosen::SetUp(index)) => {
            let other = direction.beside(index, set_ups.len()).unwrap_or(index);
            set_ups.swap(index, other);
            Chosen::SetUp(other)
        }
        (Action::Remove, Chosen::Line(place)) => {
            set_ups[place.set_up].cuts.remove(place.index);
            Chosen::Nothing
        }
        (Action::Remove, Chosen::SetUp(index)) => {
            set_ups.remove(index);
            Chosen::Nothing
        }
        _ => chosen,
    }
}

/// After the chosen line, on its step and with its rests; or first in the chosen set-up; or last.
fn add_line(kind: CutKind, route: &mut ShownRoute, chosen: Chosen) -> Chosen {
    let last = route.set_ups.len() - 1;
    let (place, after) = match chosen {
        Chosen::Line(after) => (
            LinePlace {
                index: after.index + 1,
                ..after
            },
            Some(after),
        ),
        Chosen::SetUp(set_up) => (LinePlace { set_up, index: 0 }, None),
        _ => (
            LinePlace {
                set_up: last,
                index: route.set_ups[last].cuts.len(),
            },
            None,
        ),
    };
    let outermost = match route.set_ups[place.set_up].headstock_end {
        End::Left => route.result.operation.part.steps.len() - 1,
        End::Right => 0,
    };
    let neighbour = after.and_then(|after| after.line_in(&route.set_ups));
    let its_step = neighbour.and_then(Line::step_index).or_else(|| {
        let steps = route.row(after?)?.steps.iter().copied();
        steps.min_by_key(|step| step.abs_diff(outermost))
    });
    let step = match chosen {
        Chosen::Step(step) => step,
        _ => its_step.unwrap_or(outermost),
    };
    let line = Line {
        step: (!kind.is_at_an_end()).then_some(step + 1),
        steady_rest: neighbour.and_then(|line| line.steady_rest),
        follower_rest: kind.is_turning() && neighbour.is_some_and(|line| line.follower_rest),
        ..Line::of(kind)
    };
    route.set_ups[place.set_up].cuts.insert(place.index, line);
    Chosen::Line(place)
}
