//! Builds the window's frames with no window, to time them.

use eframe::egui;

use super::state::{App, Start};
use crate::ui::state::dialogs::NativeDialogs;
use crate::ui::state::document::Document;
use crate::{Job, Language};

/// What the user is doing.
pub enum Activity {
    /// The feed changes before every frame.
    Editing,
    /// The pass plays in the presentation.
    Presenting,
}

/// Each call of the result lays out and tessellates one frame at 1366 × 768, and gives its number
/// of meshes.
pub fn frames(job: &Job, activity: Activity) -> impl FnMut() -> usize + use<> {
    let context = egui::Context::default();
    let present = matches!(activity, Activity::Presenting);
    let mut app = App::new(
        &context,
        Start {
            language: Some(Language::Russian),
            present,
            ..Start::default()
        },
        Box::new(NativeDialogs),
    );
    app.load(Document::new(job.0.clone()));
    while app.results.pass(&context, &app.document.job, app.text).busy {
        std::thread::yield_now();
    }
    let mut count = 0;
    move || {
        count = (count + 1) % 100;
        match &mut app.document.job.cut {
            Some(cut) if !present => cut.feed = 0.2 + 0.001 * f64::from(count),
            _ => {
                (app.views.player.playing, app.views.player.z) =
                    (true, Some(390.0 - 3.0 * f64::from(count)))
            }
        }
        let screen_rect = Some(egui::Rect::from_min_size(
            egui::Pos2::ZERO,
            egui::vec2(1366.0, 768.0),
        ));
        let mut output = context.run_ui(
            egui::RawInput {
                screen_rect,
                ..Default::default()
            },
            |ui| app.frame(ui),
        );
        output.textures_delta.clear();
        context
            .tessellate(output.shapes, output.pixels_per_point)
            .len()
    }
}
