//! What a path is asked for, and the answers that come back from dialogs and other threads.

use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};

use crate::files::error::FileError;
use crate::files::export::{self, Format};
use crate::files::gcode;
use crate::ui::state::command::{Command, TableKind};
use crate::ui::state::dialogs::{Answer, Dialogs};

/// What a path is wanted for.
pub(in crate::ui) enum Purpose {
    OpenJob,
    /// Then carry on with the command that asked about unsaved work.
    SaveJob(Option<Command>),
    OpenTable(TableKind),
    Export(Box<export::Document>, Format),
    /// It is opened once it is saved, to be printed.
    Card(Box<export::Document>),
    Program(String, gcode::Dialect),
}

impl Purpose {
    /// The first is the usual one.
    pub fn endings(&self) -> &'static [&'static str] {
        match self {
            Self::OpenJob | Self::SaveJob(_) => &["ron"],
            Self::OpenTable(_) => &["csv", "tsv", "txt", "xlsx", "xls", "ods"],
            Self::Export(_, format) => std::slice::from_ref(&Format::ENDINGS[*format as usize]),
            Self::Card(_) => &["pdf"],
            Self::Program(_, gcode::Dialect::LinuxCnc) => &["ngc", "nc", "txt"],
            Self::Program(_, gcode::Dialect::Fanuc) => &["nc", "tap", "txt"],
            Self::Program(_, gcode::Dialect::Sinumerik) => &["mpf", "nc", "txt"],
        }
    }

    pub fn is_saving(&self) -> bool {
        !matches!(self, Self::OpenJob | Self::OpenTable(_))
    }

    /// The path that would really be used: a file to be saved gets an ending if it has no known
    /// one.
    pub fn complete(&self, path: PathBuf) -> PathBuf {
        let endings = self.endings();
        let ending = path.extension().unwrap_or_default();
        let is_known = endings
            .iter()
            .any(|known| ending.eq_ignore_ascii_case(known));
        if is_known || !self.is_saving() {
            path
        } else {
            path.with_added_extension(endings[0])
        }
    }
}

pub(in crate::ui) enum Arrival {
    Answer(Purpose, Answer),
    Written {
        path: PathBuf,
        outcome: Result<(), FileError>,
        is_to_be_shown: bool,
    },
}

pub(in crate::ui) struct Mailbox {
    pub dialogs: Box<dyn Dialogs>,
    pub sender: Sender<Arrival>,
    pub arrivals: Receiver<Arrival>,
    /// A dialog is open. The job is locked meanwhile, or an edit could slip past the question about
    /// unsaved work.
    pub asking: bool,
}

impl Mailbox {
    pub fn new(dialogs: Box<dyn Dialogs>) -> Self {
        let (sender, arrivals) = channel();
        Self {
            dialogs,
            sender,
            arrivals,
            asking: false,
        }
    }
}
