//! Text, with real subscripts and colours by role.

use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Align, Color32, FontId, Response, TextFormat, Ui};

use crate::figures::font::SUBSCRIPT_SIZE;
use crate::figures::palette::Role;
use crate::text::subscript_runs;
use crate::ui::theme::{self, BODY, SMALL};

/// Above and below what a banner holds.
pub(in crate::ui) const BANNER_MARGIN: f32 = 6.0;

/// Text with real subscripts.
pub(in crate::ui) fn rich(words: &str, font: FontId, colour: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    append_rich(&mut job, words, font, colour);
    job
}

pub(in crate::ui) fn append_rich(job: &mut LayoutJob, words: &str, font: FontId, colour: Color32) {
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
}

pub(in crate::ui) fn styled(ui: &Ui, words: &str, size: f32, bold: bool, role: Role) -> LayoutJob {
    rich(words, theme::font(size, bold), theme::colour(ui, role))
}

/// How high the text is when it wraps at this width.
pub(in crate::ui) fn height_of(ui: &Ui, mut job: LayoutJob, width: f32) -> f32 {
    job.wrap.max_width = width;
    ui.painter().layout_job(job).size().y
}

/// A label of no more than these rows. What is cut off is in its tooltip.
pub(in crate::ui) fn label_of_rows(ui: &Ui, mut job: LayoutJob, rows: usize) -> egui::Label {
    job.wrap.max_width = ui.available_width();
    job.wrap.max_rows = rows;
    egui::Label::new(ui.painter().layout_job(job))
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
        top: BANNER_MARGIN as i8,
        bottom: BANNER_MARGIN as i8,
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
