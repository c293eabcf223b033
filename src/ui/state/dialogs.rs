//! The system's file dialogs and its viewer, behind a seam that tests can fill.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub saving: bool,
    /// The first is added to a name that has none of them.
    pub endings: &'static [&'static str],
    /// Where to start, and the name to offer.
    pub suggestion: PathBuf,
}

impl Request {
    /// Each ending as `ron`, `RON` and `Ron`: Linux dialogs match the case.
    pub fn patterns(&self) -> Vec<String> {
        let mut patterns = Vec::new();
        for ending in self.endings {
            let (first, rest) = ending.split_at(1);
            patterns.extend([
                ending.to_string(),
                ending.to_uppercase(),
                first.to_uppercase() + rest,
            ]);
        }
        patterns
    }
}

pub(crate) enum Answer {
    Picked(PathBuf),
    Cancelled,
    /// The system has no file dialog, so the path must be typed.
    Unavailable,
}

pub(crate) trait Dialogs {
    /// Returns at once, and calls `reply` later from any thread.
    fn ask(&self, request: Request, reply: Box<dyn FnOnce(Answer) + Send>);

    /// Opens a file in the program that the system has for it, and does not wait for that.
    fn show_file(&self, path: &Path) -> std::io::Result<()>;
}

#[derive(Default)]
pub(in crate::ui) struct NativeDialogs {
    /// What each dialog starts from.
    blank: rfd::AsyncFileDialog,
}

impl NativeDialogs {
    /// Without its parent, a dialog on Windows can fall behind the window that waits for it.
    pub fn over(window: &eframe::CreationContext) -> Self {
        Self {
            blank: rfd::AsyncFileDialog::new().set_parent(window),
        }
    }
}

/// With no portal and no zenity, rfd answers as Cancel does, but sooner than a person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(600);

impl Dialogs for NativeDialogs {
    fn ask(&self, request: Request, reply: Box<dyn FnOnce(Answer) + Send>) {
        let blank = self.blank.clone();
        std::thread::spawn(move || reply(wait_for_answer(blank, &request)));
    }

    fn show_file(&self, path: &Path) -> std::io::Result<()> {
        open::that_detached(std::path::absolute(path)?)
    }
}

fn wait_for_answer(blank: rfd::AsyncFileDialog, request: &Request) -> Answer {
    let mut dialog = blank.add_filter(request.endings.join(", "), &request.patterns());
    if let Some(folder) = request.suggestion.parent()
        && folder.is_dir()
    {
        dialog = dialog.set_directory(folder);
    }
    let started = Instant::now();
    let picked = if request.saving {
        let name = request
            .suggestion
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        pollster::block_on(dialog.set_file_name(name).save_file())
    } else {
        pollster::block_on(dialog.pick_file())
    };
    match picked {
        Some(file) => Answer::Picked(file.path().into()),
        None if started.elapsed() < QUICKEST_CANCEL => Answer::Unavailable,
        None => Answer::Cancelled,
    }
}
