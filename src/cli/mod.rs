//! The commands of `shaftline-cli`.

pub(crate) mod arguments;
mod commands;
mod export;
mod invocation;
mod operation;
mod part;
mod terminal;

pub(crate) use terminal::remark;

use std::process::ExitCode;

use invocation::Invocation;

use crate::text::{Language, Text};

/// The exit code for bad input, the same as clap gives for bad arguments.
const REFUSED: u8 = 2;

pub(crate) fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().collect();
    let text = Text::new(arguments::asked_language(&words).unwrap_or_else(Language::of_system));
    let matches = arguments::command(text).get_matches_from(words);
    let Some((name, arguments)) = matches.subcommand() else {
        return ExitCode::from(REFUSED);
    };
    let invocation = Invocation {
        arguments,
        text: Text {
            decanewtons: arguments.get_flag("dan"),
            inches: arguments.get_flag("inch"),
            ..text
        },
    };
    let outcome = match name {
        "analyse" => commands::analyse(&invocation),
        "plan" => commands::plan(&invocation),
        "operation" => operation::run(&invocation),
        "calibrate" => commands::calibrate(&invocation),
        "fit-forces" => commands::fit_forces(&invocation),
        "vibration" => commands::vibration(&invocation),
        "roughness" => commands::roughness(&invocation),
        "torsion" => commands::torsion(&invocation),
        "gcode" => commands::gcode(&invocation),
        // Only `export` is left: clap has refused any other name.
        _ => export::run(&invocation),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            remark(&message);
            ExitCode::from(REFUSED)
        }
    }
}
