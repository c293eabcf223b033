//! Opens the window, or says why it cannot.

use std::panic::AssertUnwindSafe;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Arc, Mutex};

use eframe::egui;

use super::state::{App, Start};
use crate::cli::{arguments, remark};
use crate::files::library::config_folder;
use crate::text::{Language, Text};
use crate::ui::state::dialogs::NativeDialogs;

/// It fits a 1920 × 1080 screen at 200 %, beside the task bar and under the title bar.
pub(in crate::ui) const LEAST_SIZE: [f32; 2] = [900.0, 440.0];
const FIRST_SIZE: [f32; 2] = [1366.0, 768.0];
/// In pixels.
const ICON_SIDE: u32 = 64;

pub(crate) fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().collect();
    let language = arguments::asked_language(&words);
    let text = Text::new(language.unwrap_or_else(Language::of_system));
    let command = arguments::program("shaftline", text).args([
        arguments::file("job", text),
        arguments::flag("present", text),
        arguments::flag("inch", text),
    ]);
    let matches = match command.try_get_matches_from(words) {
        Ok(matches) => matches,
        Err(error) if cfg!(windows) => return fail(&error.to_string(), error.exit_code() as u8),
        Err(error) => error.exit(),
    };
    let start = Start {
        job: matches.get_one::<PathBuf>("job").cloned(),
        language,
        present: matches.get_flag("present"),
        inches: matches.get_flag("inch"),
        config: config_folder(),
    };
    if cfg!(target_os = "linux") && !has_display() {
        return fail(&text.get("start-no-display"), 1);
    }
    let outcome = run(&start, eframe::Renderer::Glow);
    // Remote desktop often lacks OpenGL 2. Direct3D 12 has a software renderer on every Windows 10.
    #[cfg(windows)]
    let outcome = outcome.or_else(|first| {
        run(&start, eframe::Renderer::Wgpu).map_err(|second| format!("{first}; {second}"))
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => fail(&text.with("start-no-graphics", &[("cause", &cause)]), 1),
    }
}

fn has_display() -> bool {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    is_set("DISPLAY") || is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET")
}

fn viewport(fullscreen: bool) -> egui::ViewportBuilder {
    let icon = crate::files::picture::icon(ICON_SIDE).map(|rgba| egui::IconData {
        rgba,
        width: ICON_SIDE,
        height: ICON_SIDE,
    });
    egui::ViewportBuilder::default()
        .with_app_id("shaftline")
        .with_icon(icon.unwrap_or_default())
        .with_drag_and_drop(true)
        .with_inner_size(FIRST_SIZE)
        .with_clamp_size_to_monitor_size(true)
        .with_min_inner_size(LEAST_SIZE)
        .with_fullscreen(fullscreen)
}

fn run(start: &Start, renderer: eframe::Renderer) -> Result<(), String> {
    let options = eframe::NativeOptions {
        viewport: viewport(start.present),
        renderer,
        ..Default::default()
    };
    // The windowing libraries panic when a system library is missing. Until the window is up, that
    // is a message.
    let noted = note_panics();
    let create = |creation: &eframe::CreationContext| {
        // Taking the hook out puts the default one back.
        let _ = std::panic::take_hook();
        let app = App::new(
            &creation.egui_ctx,
            start.clone(),
            Box::new(NativeDialogs::over(creation)),
        );
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    let ended = std::panic::catch_unwind(AssertUnwindSafe(|| {
        eframe::run_native("Shaftline", options, Box::new(create))
    }));
    match ended {
        Ok(outcome) => outcome.map_err(|error| gist(&error.to_string())),
        Err(panic) => {
            let cause: String = noted
                .lock()
                .map(|message| message.clone())
                .unwrap_or_default();
            if cause.is_empty() {
                std::panic::resume_unwind(panic);
            }
            Err(cause)
        }
    }
}

/// From now on a panic's message is kept in the returned string, and not printed.
fn note_panics() -> Arc<Mutex<String>> {
    let message = Arc::new(Mutex::new(String::new()));
    let noted = message.clone();
    std::panic::set_hook(Box::new(move |panic| {
        if let Ok(mut noted) = noted.lock() {
            *noted = panic.payload_as_str().unwrap_or_default().into();
        }
    }));
    message
}

/// A library's error without the path of its source file in front, or the dump of a structure
/// behind.
fn gist(error: &str) -> String {
    let after_path = error.rsplit(".rs:").next().unwrap_or_default();
    let words = after_path.trim_start_matches(|c: char| !c.is_alphabetic());
    let before_dump = words.split(" {").next().unwrap_or_default();
    before_dump.trim_end_matches([':', '.']).into()
}

fn fail(message: &str, status: u8) -> ExitCode {
    remark(message);
    // A Windows GUI program has no console.
    if cfg!(windows) {
        rfd::MessageDialog::new()
            .set_title("Shaftline")
            .set_description(message)
            .show();
    }
    ExitCode::from(status)
}
