//! Builds the window's frames with no window, to time them. Each function prepares, and each call
//! of its result lays out and tessellates one frame at 1366 × 768, and gives its number of meshes.

use eframe::egui;

use super::screens::Screen;
use super::state::{App, Start};
use crate::ui::state::dialogs::NativeDialogs;
use crate::ui::state::document::Document;
use crate::{Job, Language};

/// What the user is doing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    /// The feed changes before every frame.
    Editing,
    /// The pass plays in the presentation.
    Presenting,
}

/// Frames of the Pass view, each unlike the last.
pub fn frames(job: &Job, activity: Activity) -> impl FnMut() -> usize + use<> {
    let mut app = new_app();
    app.load(Document::new(job.0.clone()));
    app.views.presenting = activity == Activity::Presenting;
    wait_for_results(&mut app);
    let mut count = 0.0;
    move || {
        count = (count + 1.0) % 100.0;
        match activity {
            Activity::Editing => {
                let cut = app.document.job.cut.as_mut().expect("a job with a cut");
                cut.feed = 0.2 + 0.001 * count;
            }
            Activity::Presenting => {
                app.views.player.playing = true;
                app.views.player.z = Some(390.0 - 3.0 * count);
            }
        }
        draw(&mut app)
    }
}

/// Frames in which nothing has changed.
pub fn still_frames(screen: &Screen) -> impl FnMut() -> usize + use<> {
    let mut app = new_app();
    screen.open_in(&mut app);
    wait_for_results(&mut app);
    move || draw(&mut app)
}

fn new_app() -> App {
    let start = Start {
        language: Some(Language::Russian),
        ..Start::default()
    };
    App::new(
        &egui::Context::default(),
        start,
        Box::<NativeDialogs>::default(),
    )
}

/// Several times over, as some results are asked for only once another is drawn.
fn wait_for_results(app: &mut App) {
    for _ in 0..4 {
        draw(app);
        while app.results.is_busy() {
            std::thread::yield_now();
        }
    }
}

fn draw(app: &mut App) -> usize {
    let context = app.context.clone();
    let size = egui::vec2(1366.0, 768.0);
    let input = egui::RawInput {
        screen_rect: Some(egui::Rect::from_min_size(egui::Pos2::ZERO, size)),
        ..Default::default()
    };
    let mut output = context.run_ui(input, |ui| app.frame(ui));
    output.textures_delta.clear();
    context
        .tessellate(output.shapes, output.pixels_per_point)
        .len()
}
