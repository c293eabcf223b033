//! One of a few options, side by side: tabs for what is looked at, segments for what is set.

use eframe::egui::{self, Color32, CornerRadius, Response, Stroke, Ui, vec2};

use super::labels::styled;
use crate::figures::palette::Role;
use crate::ui::theme::{self, BODY, CORNER, Surface, colour};

fn option(ui: &Ui, label: &str, is_chosen: bool) -> egui::Button<'static> {
    let role = if is_chosen { Role::Wanted } else { Role::Ink };
    egui::Button::new(styled(ui, label, BODY, false, role))
        .selected(is_chosen)
        .wrap_mode(egui::TextWrapMode::Extend)
}

/// A frameless button shows the keyboard's focus and the pointer by this outline alone.
fn outline_if_pointed_at(ui: &Ui, response: &Response) {
    if response.hovered() || response.has_focus() {
        let stroke = (1.0, theme::fill(ui, Surface::Edge));
        ui.painter()
            .rect_stroke(response.rect, CORNER, stroke, egui::StrokeKind::Inside);
    }
}

/// The tabs of a pane: the chosen one is underlined. True if another was chosen.
pub(in crate::ui) fn tabs<T: PartialEq + Copy>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) -> bool {
    let before = *value;
    let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, 0.0);
    for (one, label) in options {
        let button = option(ui, &label, before == one)
            .fill(Color32::TRANSPARENT)
            .stroke(Stroke::NONE)
            .min_size(vec2(0.0, 24.0));
        let response = ui.add(button);
        let (width, role) = if before == one {
            (2.5, Role::Wanted)
        } else {
            (1.0, Role::Grid)
        };
        ui.painter().hline(
            response.rect.x_range(),
            response.rect.bottom() - width / 2.0,
            (width, colour(ui, role)),
        );
        outline_if_pointed_at(ui, &response);
        if response.clicked() {
            *value = one;
        }
    }
    ui.spacing_mut().item_spacing.x = gap;
    ui.add_space(gap);
    before != *value
}

/// The tab of a view, which joins the sheet below it when it is chosen. True if clicked.
pub(in crate::ui) fn view_tab(ui: &mut Ui, label: &str, is_chosen: bool) -> bool {
    let fill = theme::fill(ui, Surface::Side).gamma_multiply(if is_chosen { 1.0 } else { 0.4 });
    let top = CornerRadius {
        nw: CORNER + 2,
        ne: CORNER + 2,
        sw: 0,
        se: 0,
    };
    let words = styled(ui, label, BODY + 0.5, is_chosen, Role::Ink);
    let button = egui::Button::new(words)
        .selected(is_chosen)
        .fill(fill)
        .stroke(Stroke::NONE)
        .corner_radius(top)
        .min_size(vec2(0.0, 27.0));
    let response = ui.add(button);
    if is_chosen {
        let across = response.rect.x_range().shrink(3.0);
        ui.painter().hline(
            across,
            response.rect.top() + 1.0,
            (2.5, colour(ui, Role::Wanted)),
        );
    }
    outline_if_pointed_at(ui, &response);
    response.clicked()
}

/// Buttons joined in a row, of which one is pressed. True if another was chosen.
pub(in crate::ui) fn segments<T: PartialEq + Copy>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) -> bool {
    let before = *value;
    let options: Vec<(T, String)> = options.into_iter().collect();
    let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, -1.0);
    for (index, (one, label)) in options.iter().enumerate() {
        let left = if index == 0 { CORNER } else { 0 };
        let right = if index + 1 == options.len() {
            CORNER
        } else {
            0
        };
        let corners = CornerRadius {
            nw: left,
            sw: left,
            ne: right,
            se: right,
        };
        let edge = (1.0, theme::fill(ui, Surface::Edge));
        let response = ui.add(
            option(ui, label, before == *one)
                .corner_radius(corners)
                .stroke(edge),
        );
        if response.clicked() {
            *value = *one;
        }
    }
    ui.spacing_mut().item_spacing.x = gap;
    ui.add_space(gap);
    before != *value
}
