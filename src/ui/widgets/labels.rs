//! Text, with real subscripts and colours by role.

use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Align, Color32, FontId, Response, TextFormat, Ui};

use crate::figures::font::SUBSCRIPT_SIZE;
use crate::figures::palette::Role;
use crate::text::subscript_runs;
use crate::ui::theme::{self, BODY, SMALL};

/// Text with real subscripts.
pub(in crate::ui) fn rich(words: &str, font: FontId, colour: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (run, is_subscript) in subscript_runs(words) {
        let size = if is_subscript {
            font.size * SUBSCRIPT_SIZE as f32
        } else {
            font.size
        };
        let font_id = FontId {
            size,
            ..font.clone()
        };
        job.append(
            run,
            0.0,
            TextFormat {
                font_id,
                color: colour,
                valign: Align::BOTTOM,
                ..Default::default()
            },
        );
    }
    job
}

pub(in crate::ui) fn styled(ui: &Ui, words: &str, size: f32, bold: bool, role: Role) -> LayoutJob {
    rich(words, theme::font(size, bold), theme::colour(ui, role))
}

pub(in crate::ui) fn paragraph(ui: &mut Ui, words: &str, role: Role) -> Response {
    ui.add(egui::Label::new(styled(ui, words, BODY, false, role)).wrap())
}

pub(in crate::ui) fn heading(ui: &mut Ui, words: &str) {
    headline(ui, words, Role::Ink);
}

pub(in crate::ui) fn headline(ui: &mut Ui, words: &str, role: Role) {
    ui.add(egui::Label::new(styled(ui, words, theme::HEADLINE, true, role)).wrap());
}

pub(in crate::ui) fn complaint(ui: &mut Ui, words: &str) {
    let line = egui::RichText::new(format!("✘ {words}"))
        .size(SMALL)
        .color(theme::colour(ui, Role::Bad));
    ui.add(egui::Label::new(line).wrap());
}

/// A tinted box as wide as its room, with a stripe of the role's colour.
pub(in crate::ui) fn banner<R>(ui: &mut Ui, role: Role, body: impl FnOnce(&mut Ui) -> R) -> R {
    let colour = theme::colour(ui, role);
    let margin = egui::Margin {
        left: 12,
        right: 8,
        top: 6,
        bottom: 6,
    };
    let frame = egui::Frame::new()
        .fill(colour.gamma_multiply(0.08))
        .corner_radius(theme::CORNER)
        .inner_margin(margin);
    let shown = frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        body(ui)
    });
    let rect = shown.response.rect;
    ui.painter()
        .rect_filled(rect.with_max_x(rect.left() + 4.0), 2.0, colour);
    shown.inner
}
