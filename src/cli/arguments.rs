//! The command line's grammar, with its help in the user's language.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, Command, value_parser};

use super::part::Part;
use crate::files::gcode::Dialect;
use crate::mechanics::job::by_plan::Strategy;
use crate::text::{Language, Text};

/// `--lang`, read ahead of the rest so that the help can be translated.
pub(crate) fn asked_language(arguments: &[OsString]) -> Option<Language> {
    let mut words = arguments.iter().map(|word| word.to_str().unwrap_or(""));
    while let Some(word) = words.next() {
        if word == "--lang" {
            return words.next().and_then(Language::from_code);
        }
        if let Some(code) = word.strip_prefix("--lang=") {
            return Language::from_code(code);
        }
    }
    None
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
    let analyse = job_command("analyse", text).alias("analyze").arg(at(text));
    let plan = job_command("plan", text).args([strategy(text), output(text)]);
    let calibrate = job_command("calibrate", text).args([table(text), columns(text), output(text)]);
    let fit_forces = subcommand("fit-forces", text).args([table(text), columns(text)]);
    let measured = file("measured", text).long("measured").value_name("TABLE");
    let roughness =
        job_command("roughness", text).args([measured, columns(text).requires("measured")]);
    program("shaftline-cli", text)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .arg(flag("json", text).global(true))
        .arg(flag("dan", text).global(true))
        .arg(flag("inch", text).global(true))
        .subcommand(analyse)
        .subcommand(plan)
        .subcommand(operation_command(text))
        .subcommand(calibrate)
        .subcommand(fit_forces)
        .subcommand(job_command("vibration", text))
        .subcommand(roughness)
        .subcommand(job_command("torsion", text))
        .subcommand(gcode_command(text))
        .subcommand(export_command(text))
}

fn operation_command(text: Text) -> Command {
    let cut = ordinal("cut", text).requires("output");
    let keep_route = flag("keep-route", text).requires("output");
    job_command("operation", text)
        .args([cut, keep_route, output(text).requires("saved")])
        .group(ArgGroup::new("saved").args(["cut", "keep-route"]))
}

fn ordinal(name: &'static str, text: Text) -> Arg {
    option(name, text)
        .value_name("N")
        .value_parser(value_parser!(usize))
}

fn gcode_command(text: Text) -> Command {
    let dialect = option("dialect", text)
        .required(true)
        .value_parser(Dialect::ALL.map(Dialect::name));
    let number = option("number", text)
        .value_name("N")
        .value_parser(value_parser!(u16).range(1..=9999));
    job_command("gcode", text).args([
        dialect,
        number,
        strategy(text),
        ordinal("setup", text).conflicts_with("strategy"),
        output(text),
    ])
}

fn export_command(text: Text) -> Command {
    job_command("export", text).args([
        output(text).required(true),
        flag("report", text),
        option("part", text).value_parser(Part::ALL.map(Part::name)),
        strategy(text),
        at(text),
    ])
}

fn subcommand(name: &'static str, text: Text) -> Command {
    Command::new(name).about(text.get(&format!("help-{name}")))
}

/// A command whose first argument is a job file.
fn job_command(name: &'static str, text: Text) -> Command {
    subcommand(name, text).arg(file("job", text).required(true))
}

fn output(text: Text) -> Arg {
    file("output", text)
        .short('o')
        .long("output")
        .value_name("FILE")
}

fn strategy(text: Text) -> Arg {
    option("strategy", text).value_parser(Strategy::ALL.map(Strategy::name))
}

fn table(text: Text) -> Arg {
    file("table", text).required(true)
}

fn columns(text: Text) -> Arg {
    option("columns", text)
        .value_name("LIST")
        .action(ArgAction::Append)
}

fn at(text: Text) -> Arg {
    option("at", text).value_name("Z")
}
