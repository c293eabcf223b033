//! Everything that the user can ask for beyond editing a value.

use std::path::PathBuf;

use eframe::egui::{Key, KeyboardShortcut, Modifiers};

use super::change::Change;
use super::document::Document;
use super::lesson::LessonStep;
use super::library_item::Item;
use super::view::View;
use crate::figures::chart::Chart;
use crate::files::examples::Example;
use crate::files::export::Format;
use crate::files::gcode::Dialect;
use crate::files::settings::Theme;
use crate::text::{Language, Text};

/// Which of the job's tables an import fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ui) enum TableKind {
    Readings,
    Samples,
    Roughness,
    Steps,
}

#[derive(Clone, Debug)]
pub(in crate::ui) enum Command {
    New,
    /// A job with a whole part, of one plain step.
    NewPart,
    Open,
    OpenByPath,
    OpenFile(PathBuf),
    OpenExample(Example),
    ShowLesson(LessonStep),
    Save,
    SaveAs,
    Quit,
    Undo,
    Redo,
    Show(View),
    Present,
    SetLanguage(Language),
    SetTheme(Theme),
    SetDecanewtons(bool),
    SetInches(bool),
    Guide,
    About,
    /// The card of the view's pass, plan or part.
    ExportCard,
    /// The view's report, tables or plots.
    Export(Format),
    ExportChart(Box<Chart>, Format),
    ExportProgram(Dialect),
    OpenTable(TableKind),
    PasteTable(TableKind),
    EditLibrary(Box<Item>),
    Change(Change),
}

impl Command {
    /// Longer shortcuts first: Ctrl+S also matches with Shift held.
    pub fn with_shortcuts() -> impl Iterator<Item = Self> {
        let fixed = [
            Self::SaveAs,
            Self::Save,
            Self::New,
            Self::Open,
            Self::Quit,
            Self::Redo,
            Self::Undo,
            Self::Present,
            Self::Guide,
            Self::ExportCard,
        ];
        fixed.into_iter().chain(View::ALL.map(Self::Show))
    }

    /// Letters and F-keys only: digits and punctuation move with the Russian and Kazakh layouts.
    pub fn shortcut(&self) -> Option<KeyboardShortcut> {
        let (modifiers, key) = match self {
            Self::New => (Modifiers::COMMAND, Key::N),
            Self::Open => (Modifiers::COMMAND, Key::O),
            Self::Save => (Modifiers::COMMAND, Key::S),
            Self::SaveAs => (Modifiers::COMMAND | Modifiers::SHIFT, Key::S),
            Self::Quit => (Modifiers::COMMAND, Key::Q),
            Self::Undo => (Modifiers::COMMAND, Key::Z),
            Self::Redo => (Modifiers::COMMAND, Key::Y),
            Self::ExportCard => (Modifiers::COMMAND, Key::P),
            Self::Guide => (Modifiers::NONE, Key::F1),
            Self::Present => (Modifiers::NONE, Key::F11),
            Self::Show(view) => (Modifiers::NONE, view_key(*view)),
            _ => return None,
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }

    pub fn label(&self, text: Text) -> String {
        match self {
            Self::OpenFile(path) => path
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            Self::OpenExample(example) => example.title(text),
            Self::ShowLesson(_) => text.get("lesson-show"),
            Self::Show(view) => text.variant("view", view),
            Self::SetLanguage(language) => language.code().to_uppercase(),
            Self::SetTheme(theme) => text.variant("theme", theme),
            Self::SetDecanewtons(_) => text.get("command-decanewtons"),
            Self::SetInches(_) => text.get("command-inches"),
            Self::Export(format) => text.variant("export", format),
            Self::ExportChart(_, format) => text.with(
                "command-save-chart",
                &[("format", &format.ending().to_uppercase())],
            ),
            Self::ExportProgram(_) => text.get("command-save-program"),
            Self::OpenTable(_) => text.get("command-open-table"),
            Self::PasteTable(_) => text.get("command-paste-table"),
            Self::EditLibrary(item) => text.get(item.title_key()),
            Self::Change(_) => text.get("button-replace"),
            plain => text.variant("command", plain),
        }
    }

    /// Whether it would drop the open job.
    pub fn discards(&self, document: &Document) -> bool {
        if let Self::ShowLesson(_) = self {
            return !document.is_only_a_lesson();
        }
        matches!(
            self,
            Self::New
                | Self::NewPart
                | Self::Open
                | Self::OpenByPath
                | Self::OpenFile(_)
                | Self::OpenExample(_)
                | Self::Quit
        )
    }
}

fn view_key(view: View) -> Key {
    match view {
        View::Pass => Key::F2,
        View::Plan => Key::F3,
        View::Part => Key::F8,
        View::Trial => Key::F4,
        View::Vibration => Key::F5,
        View::Roughness => Key::F6,
        View::Torsion => Key::F7,
    }
}
