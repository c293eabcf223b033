//! The words around a field: its name, which can be dragged, its tooltip and its unit.

use eframe::egui::{self, Align, Layout, Response, Sense, Ui, vec2};

use super::fallback::Fallback;
use super::state::{Form, id_of};
use crate::figures::palette::Role;
use crate::mechanics::job::field::{EDGE_RATIO, Field, LAW_PARTS, OWN_LAW_PARTS};
use crate::mechanics::numeric::round_significant;
use crate::mechanics::shop::components::Component;
use crate::ui::theme::{BODY, SMALL};
use crate::ui::widgets::labels::{paragraph, styled};

const LABEL_WIDTH: f32 = 172.0;
/// A drag of this many pixels multiplies a value by e.
const PIXELS_PER_FACTOR_E: f64 = 150.0;
/// A value that cannot be scaled goes from zero to its field's greatest in this many pixels.
const PIXELS_TO_GREATEST: f64 = 200.0;
/// It never moves faster than this, in the field's own unit.
const MOST_PER_PIXEL: f64 = 0.25;

impl Form<'_> {
    /// The field's label, with what tells it from others of the same label.
    pub fn accessible_name(&self, field: &Field) -> String {
        let mut words = vec![self.text.label(field)];
        for index in field.index.into_iter().chain(field.stair) {
            words.push((index + 1).to_string());
        }
        if let Some(component) = component_of(field) {
            words.push(component.symbol().replace('_', ""));
        }
        if matches!(field.name, "min" | "max") {
            words.push(self.text.get(&format!("form-{}", field.name)));
        }
        words.join(" ")
    }

    pub(super) fn tooltip(&self, ui: &mut Ui, field: &Field, usual: Option<Fallback>) {
        let text = self.text;
        ui.set_max_width(320.0);
        let tip = text.get(&format!("tip-{}", field.key));
        paragraph(ui, &format!("{}. {tip}", text.label(field)), Role::Ink);
        if !field.is_a_code() {
            paragraph(ui, &text.allowed(field), Role::Faint);
        }
        if let Some(Fallback {
            origin: Some(origin),
            source,
            ..
        }) = usual
        {
            let mut origin = text.variant("origin", origin);
            if !source.is_empty() {
                origin = format!("{origin}; {}", text.source(source));
            }
            let words = text.with("form-origin", &[("origin", &origin)]);
            paragraph(ui, &words, Role::Faint);
        }
    }

    /// A name in the column of names.
    pub fn caption(&self, ui: &mut Ui, words: &str, width: f32, sense: Sense) -> Response {
        let label = egui::Label::new(styled(ui, words, BODY, false, Role::Ink))
            .wrap()
            .sense(sense);
        let column = |ui: &mut Ui| {
            ui.set_min_width(width);
            ui.add(label)
        };
        ui.allocate_ui_with_layout(
            vec2(width, 18.0),
            Layout::left_to_right(Align::Center),
            column,
        )
        .inner
    }

    /// The field's name. Dragging it sideways gives a new value.
    pub(super) fn label(&mut self, ui: &mut Ui, field: &Field, value: Option<f64>) -> Option<f64> {
        let words = self.text.label_with_symbol(field);
        let sense = if value.is_some() {
            Sense::DRAG
        } else {
            Sense::empty()
        };
        let response = self.caption(ui, &words, LABEL_WIDTH, sense);
        let response = response.on_hover_ui(|ui| self.tooltip(ui, field, None));
        let value = value?;
        let response = response.on_hover_cursor(egui::CursorIcon::ResizeHorizontal);
        if !response.dragged() {
            return None;
        }
        let pressed_at = ui.input(|input| input.pointer.press_origin())?;
        let now_at = ui.input(|input| input.pointer.interact_pos())?;
        let start = ui.data_mut(|data| {
            if response.drag_started() {
                data.insert_temp(response.id, value);
            }
            data.get_temp(response.id).unwrap_or(value)
        });
        self.drafts.by_field.remove(&id_of(ui, field));
        let pixels = f64::from(now_at.x - pressed_at.x);
        (pixels != 0.0).then(|| dragged_value(field, start, pixels))
    }

    pub(super) fn unit(&self, ui: &mut Ui, field: &Field) {
        self.small_print(ui, &self.text.unit(field.unit));
    }

    /// Small faint words beside a field or under it.
    pub fn small_print(&self, ui: &mut Ui, words: &str) {
        ui.label(styled(ui, words, SMALL, false, Role::Faint));
    }
}

/// The force whose law this field belongs to.
fn component_of(field: &Field) -> Option<Component> {
    if field.part == EDGE_RATIO.part {
        return Some(Component::Radial);
    }
    Component::ALL.into_iter().find(|&component| {
        field.part == LAW_PARTS[component] || field.part == OWN_LAW_PARTS[component]
    })
}

fn dragged_value(field: &Field, start: f64, pixels: f64) -> f64 {
    // Scaling could neither leave zero nor cross it.
    let moved = if field.min < 0.0 || start == 0.0 {
        start + pixels * (field.max / PIXELS_TO_GREATEST).min(MOST_PER_PIXEL)
    } else {
        start * (pixels / PIXELS_PER_FACTOR_E).exp()
    };
    let rounded = if field.whole {
        moved.round()
    } else {
        round_significant(moved, 3)
    };
    rounded.clamp(field.min, field.max)
}
