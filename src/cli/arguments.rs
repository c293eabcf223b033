//! The command line's grammar, with its help in the user's language.

use crate::files::gcode::Dialect;
use crate::mechanics::plan::strategy::Strategy;
use crate::text::{Language, Text};
use clap::{Arg, ArgAction, Command, value_parser};
use std::ffi::OsString;
use std::path::PathBuf;

pub(super) const PARTS: [&str; 5] = ["pass", "plan", "vibration", "roughness", "torsion"];

/// `--lang`, read ahead of the rest so that the help can be translated.
pub(crate) fn asked_language(arguments: &[OsString]) -> Option<Language> {
    let words: Vec<&str> = arguments
        .iter()
        .map(|word| word.to_str().unwrap_or(""))
        .collect();
    let asked = |(i, word): (usize, &&str)| {
        if *word == "--lang" {
            words.get(i + 1).copied()
        } else {
            words[i].strip_prefix("--lang=")
        }
    };
    words
        .iter()
        .enumerate()
        .find_map(asked)
        .and_then(Language::from_code)
}

pub(crate) fn option(name: &'static str, text: Text) -> Arg {
    Arg::new(name)
        .long(name)
        .help(text.get(&format!("help-{name}")))
}

pub(crate) fn flag(name: &'static str, text: Text) -> Arg {
    option(name, text).action(ArgAction::SetTrue)
}

pub(crate) fn file(name: &'static str, text: Text) -> Arg {
    Arg::new(name)
        .value_name(name.to_uppercase())
        .value_parser(value_parser!(PathBuf))
        .help(text.get(&format!("help-{name}")))
}

/// What both programs share.
pub(crate) fn program(name: &'static str, text: Text) -> Command {
    let language = option("lang", text)
        .value_parser(Language::ALL.map(Language::code))
        .ignore_case(true)
        .global(true);
    Command::new(name)
        .version(env!("CARGO_PKG_VERSION"))
        .about(text.get("about-short"))
        .arg(language)
}

pub(super) fn command(text: Text) -> Command {
    let named = |name: &'static str| Command::new(name).about(text.get(&format!("help-{name}")));
    let on_job = |name| named(name).arg(file("job", text).required(true));
    let output = || {
        file("output", text)
            .short('o')
            .long("output")
            .value_name("FILE")
    };
    let strategy = || option("strategy", text).value_parser(Strategy::ALL.map(Strategy::name));
    let table = || file("table", text).required(true);
    let at = || {
        option("at", text)
            .value_name("Z")
            .value_parser(move |typed: &str| {
                crate::text::numbers::parse(typed).ok_or(text.get("syntax-number"))
            })
    };
    program("shaftline-cli", text)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .arg(flag("json", text).global(true))
        .arg(flag("dan", text).global(true))
        .subcommand(on_job("analyse").alias("analyze").arg(at()))
        .subcommand(on_job("plan").arg(strategy()))
        .subcommand(on_job("calibrate").arg(table()).arg(output()))
        .subcommand(named("fit-forces").arg(table()))
        .subcommand(on_job("vibration"))
        .subcommand(
            on_job("roughness").arg(file("measured", text).long("measured").value_name("TABLE")),
        )
        .subcommand(on_job("torsion"))
        .subcommand(
            on_job("gcode").args([
                option("dialect", text)
                    .required(true)
                    .value_parser(Dialect::ALL.map(Dialect::name)),
                option("number", text)
                    .value_name("N")
                    .value_parser(value_parser!(u16).range(1..=9999)),
                strategy(),
                output(),
            ]),
        )
        .subcommand(on_job("export").args([
            output().required(true),
            flag("report", text),
            option("part", text).value_parser(PARTS),
            strategy(),
            at(),
        ]))
}
