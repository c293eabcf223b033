//! Job files, and the RON reading that the other stored files share.

use super::disk;
use super::error::FileError;
use crate::mechanics::job::typed::{FORMAT_VERSION, Job};
use crate::mechanics::stored::ron_options;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::path::Path;

pub(crate) const LIMIT_MIB: u64 = 1;

pub(crate) fn open(path: &Path) -> Result<Job, FileError> {
    parse(&disk::read(path, LIMIT_MIB)?)
}

/// Reads a job without judging its values, so that one saved halfway through an edit still opens.
pub(crate) fn parse(bytes: &[u8]) -> Result<Job, FileError> {
    parse_stored(bytes, |job: &Job| job.version)
}

pub(crate) fn save(path: &Path, job: &Job) -> Result<(), FileError> {
    disk::write(path, to_ron(job)?.as_bytes())
}

pub(crate) fn to_ron(value: &impl Serialize) -> Result<String, FileError> {
    let style = ron::ser::PrettyConfig::new().depth_limit(3).new_line("\n").escape_strings(true);
    let text = ron_options().to_string_pretty(value, style).map_err(FileError::render)? + "\n";
    // What could not be opened again must not be saved.
    disk::check_size(text.as_bytes(), LIMIT_MIB).map(|()| text)
}

pub(super) fn parse_stored<T: DeserializeOwned + Serialize>(
    bytes: &[u8],
    version: impl Fn(&T) -> u32,
) -> Result<T, FileError> {
    disk::check_size(bytes, LIMIT_MIB)?;
    let text = disk::decode(bytes);
    let parsed: Result<T, FileError> = deserialize(&text);
    // A newer file fails on its new fields, but what the user must hear is that it is newer.
    let found = parsed.as_ref().ok().map(version).or_else(|| stated_version(&text));
    match found {
        Some(found) if found > FORMAT_VERSION => return Err(FileError::NewerVersion { found, known: FORMAT_VERSION }),
        Some(0) => return Err(FileError::NewerVersion { found: 0, known: FORMAT_VERSION }),
        _ => refuse_decimal_comma(&text)?,
    }
    let value = parsed?;
    match serde_json::to_value(&value).ok().as_ref().and_then(first_null) {
        Some(path) => Err(FileError::NotFinite { path: path.trim_start_matches('.').into() }),
        None => Ok(value),
    }
}

fn deserialize<T: DeserializeOwned>(text: &str) -> Result<T, FileError> {
    let fault = |error: ron::error::SpannedError, path: String| FileError::Syntax {
        line: error.span.end.line,
        path,
        error: Box::new(error.code),
    };
    let mut reader =
        ron::Deserializer::from_str_with_options(text, &ron_options()).map_err(|e| fault(e, String::new()))?;
    let value = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
        let path = error.path().to_string().trim_matches(['.', '?']).to_owned();
        fault(reader.span_error(error.into_inner()), path)
    })?;
    reader.end().map_err(|error| fault(reader.span_error(error), String::new()))?;
    Ok(value)
}

/// The text with its strings and comments blanked, line for line.
fn code_only(text: &str) -> String {
    let (mut code, mut chars) = (String::with_capacity(text.len()), text.chars().peekable());
    while let Some(c) = chars.next() {
        let closing = match (c, chars.peek()) {
            ('"', _) => "\"",
            ('/', Some('/')) => "\n",
            ('/', Some('*')) => "*/",
            _ => {
                code.push(c);
                continue;
            }
        };
        let mut previous = ' ';
        while let Some(c) = chars.next() {
            code.push(if c == '\n' { c } else { ' ' });
            match (closing, previous, c) {
                ("\"", _, '\\') => drop(chars.next()),
                ("\"", _, '"') | ("\n", _, '\n') | ("*/", '*', '/') => break,
                _ => previous = c,
            }
        }
    }
    code
}

fn stated_version(text: &str) -> Option<u32> {
    let code = code_only(text);
    let value = code.split_once("version")?.1.trim_start().strip_prefix(':')?.trim_start();
    value[..value.find(|c: char| !c.is_ascii_digit()).unwrap_or(value.len())].parse().ok()
}

/// In a list `1,5` would parse, as two numbers, so a comma between digits is refused everywhere.
fn refuse_decimal_comma(text: &str) -> Result<(), FileError> {
    for (index, line) in code_only(text).lines().enumerate() {
        let mut words = line.split(|c: char| !c.is_ascii_digit() && !",.".contains(c));
        let joined = |word: &&str| {
            word.as_bytes().windows(3).any(|w| w[1] == b',' && w[0].is_ascii_digit() && w[2].is_ascii_digit())
        };
        if let Some(number) = words.find(joined) {
            return Err(FileError::DecimalComma { line: index + 1, number: number.trim_matches(',').into() });
        }
    }
    Ok(())
}

/// RON reads `inf` and `NaN`. JSON has neither and writes null, which nothing else here is written as.
fn first_null(value: &Value) -> Option<String> {
    match value {
        Value::Null => Some(String::new()),
        Value::Array(items) => {
            items.iter().enumerate().find_map(|(i, item)| first_null(item).map(|rest| format!("[{i}]{rest}")))
        }
        Value::Object(fields) => {
            fields.iter().find_map(|(name, field)| first_null(field).map(|rest| format!(".{name}{rest}")))
        }
        _ => None,
    }
}
