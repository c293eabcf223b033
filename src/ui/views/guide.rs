//! The user guide, in a window that stays open beside the work.

use eframe::egui::text::LayoutJob;
use eframe::egui::{self, Align, Context, Layout, Ui, vec2};

use crate::figures::palette::Role;
use crate::files::guide::{Passage, Span, chapters};
use crate::text::Text;
use crate::ui::state::figures::Figures;
use crate::ui::theme::{self, BODY, HEADLINE};
use crate::ui::widgets::{append_rich, tabs};

const SIZE: f32 = BODY + 1.0;
const MARKER_WIDTH: f32 = 22.0;

#[derive(Default)]
pub(in crate::ui) struct Guide {
    pub is_open: bool,
    chapter: usize,
}

impl Guide {
    pub fn show(&mut self, context: &Context, figures: &mut Figures, text: Text) {
        if !self.is_open {
            return;
        }
        let chapters = figures.fixed(text, |text| chapters(text.language));
        let screen = context.content_rect().shrink(40.0);
        let size = vec2(screen.width().min(720.0), screen.height() - 50.0);
        egui::Window::new(text.get("command-Guide"))
            .id(egui::Id::unique("guide"))
            .open(&mut self.is_open)
            .collapsible(false)
            .default_size(size)
            .default_pos(screen.right_top() + vec2(-size.x, 20.0))
            .show(context, |ui| {
                let titles = chapters.iter().map(|chapter| chapter.title.clone());
                ui.horizontal_wrapped(|ui| tabs(ui, &mut self.chapter, titles.enumerate()));
                let Some(chapter) = chapters.get(self.chapter) else {
                    return;
                };
                egui::ScrollArea::vertical()
                    .id_salt(self.chapter)
                    .auto_shrink(false)
                    .show(ui, |ui| {
                        chapter.passages.iter().for_each(|one| passage(ui, one))
                    });
            });
    }
}

fn passage(ui: &mut Ui, passage: &Passage) {
    match passage {
        Passage::Heading(spans) => {
            ui.add_space(10.0);
            words(ui, spans, HEADLINE + 1.0, true);
        }
        Passage::Paragraph(spans) => {
            ui.add_space(4.0);
            words(ui, spans, SIZE, false);
        }
        Passage::Item(marker, spans) => {
            ui.horizontal_top(|ui| {
                column(ui, MARKER_WIDTH, |ui| {
                    ui.label(egui::RichText::new(marker).size(SIZE));
                });
                column(ui, ui.available_width(), |ui| words(ui, spans, SIZE, false));
            });
        }
        Passage::Row(cells) => {
            let width = ui.available_width() / cells.len() as f32 - ui.spacing().item_spacing.x;
            ui.horizontal_top(|ui| {
                for cell in cells {
                    column(ui, width, |ui| words(ui, cell, SIZE, false));
                }
            });
            ui.separator();
        }
    }
}

fn column(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), |ui| {
        ui.set_width(width);
        contents(ui);
    });
}

fn words(ui: &mut Ui, spans: &[Span], size: f32, is_bold: bool) {
    let mut job = LayoutJob::default();
    for span in spans {
        let font = theme::font(size, is_bold || span.is_bold);
        append_rich(&mut job, &span.words, font, theme::colour(ui, Role::Ink));
    }
    ui.add(egui::Label::new(job).wrap());
}
