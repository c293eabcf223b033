//! Job files, and the RON reading that the other stored files share.

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::disk;
use super::error::FileError;
use super::ron_text::{has_comments, refuse_decimal_comma, stated_version};
use crate::mechanics::job::typed::Job;
use crate::mechanics::job::versions::FORMAT_VERSION;
use crate::mechanics::stored::ron_options;

pub(crate) const LIMIT_MIB: u64 = 1;

pub(crate) fn open(path: &Path) -> Result<Job, FileError> {
    parse(&disk::read(path, LIMIT_MIB)?)
}

/// Reads a job without judging its values, so that one saved halfway through an edit still opens.
pub(crate) fn parse(bytes: &[u8]) -> Result<Job, FileError> {
    parse_stored(bytes, FORMAT_VERSION, |job: &Job| job.version).map(Job::migrated)
}

pub(crate) fn save(path: &Path, job: &Job) -> Result<(), FileError> {
    disk::write(path, job_to_ron(job)?.as_bytes())
}

/// Before a file with comments is saved over, copies it beside itself and gives the copy's name.
pub(crate) fn copy_if_commented(path: &Path) -> Result<Option<PathBuf>, FileError> {
    // Reading a device or a pipe could wait for ever.
    if !path.is_file() {
        return Ok(None);
    }
    let Some(bytes) = disk::read(path, LIMIT_MIB)
        .ok()
        .filter(|bytes| has_comments(bytes))
    else {
        return Ok(None);
    };
    let copy = disk::free_name(path, "comments")
        .ok_or(FileError::Write(std::io::ErrorKind::AlreadyExists.into()))?;
    disk::write(&copy, &bytes)?;
    Ok(Some(copy))
}

/// The route lies a level deeper than the job's other lists. It is written apart, so that each of its
/// lines gets a line of the file.
pub(crate) fn job_to_ron(job: &Job) -> Result<String, FileError> {
    if job.route.is_empty() {
        return to_ron(job);
    }
    let others = to_ron(&Job {
        route: Vec::new(),
        ..job.clone()
    })?;
    let fields = others
        .strip_suffix(")\n")
        .expect("a job is written as a struct");
    let route = to_ron(&job.route)?.trim_end().replace('\n', "\n    ");
    let text = format!("{fields}    route: {route},\n)\n");
    disk::check_size(text.as_bytes(), LIMIT_MIB)?;
    Ok(text)
}

pub(crate) fn to_ron(value: &impl Serialize) -> Result<String, FileError> {
    let style = ron::ser::PrettyConfig::new()
        .depth_limit(3)
        .new_line("\n")
        .escape_strings(true);
    let text = ron_options()
        .to_string_pretty(value, style)
        .map_err(FileError::render)?
        + "\n";
    // What could not be opened again must not be saved.
    disk::check_size(text.as_bytes(), LIMIT_MIB)?;
    Ok(text)
}

pub(super) fn parse_stored<T: DeserializeOwned + Serialize>(
    bytes: &[u8],
    known: u32,
    version: impl Fn(&T) -> u32,
) -> Result<T, FileError> {
    disk::check_size(bytes, LIMIT_MIB)?;
    let text = disk::decode(bytes);
    let parsed: Result<T, FileError> = deserialize(&text);
    // A newer file fails on its new fields, but what the user must hear is that it is newer.
    let found = match &parsed {
        Ok(value) => Some(version(value)),
        Err(_) => stated_version(&text),
    };
    if let Some(found) = found
        && (found == 0 || found > known)
    {
        return Err(FileError::NewerVersion { found, known });
    }
    refuse_decimal_comma(&text)?;
    let value = parsed?;
    if let Ok(json) = serde_json::to_value(&value)
        && let Some(path) = first_null(&json)
    {
        return Err(FileError::NotFinite {
            path: path.trim_start_matches('.').into(),
        });
    }
    Ok(value)
}

fn deserialize<T: DeserializeOwned>(text: &str) -> Result<T, FileError> {
    let mut reader = ron::Deserializer::from_str_with_options(text, &ron_options())
        .map_err(|error| syntax_error(error, String::new()))?;
    let value = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
        let path = error.path().to_string().trim_matches(['.', '?']).to_owned();
        syntax_error(reader.span_error(error.into_inner()), path)
    })?;
    reader
        .end()
        .map_err(|error| syntax_error(reader.span_error(error), String::new()))?;
    Ok(value)
}

fn syntax_error(error: ron::error::SpannedError, path: String) -> FileError {
    FileError::Syntax {
        line: error.span.end.line,
        path,
        error: Box::new(error.code),
    }
}

/// RON reads `inf` and `NaN`. JSON has neither and writes null, which nothing else here is written
/// as.
fn first_null(value: &Value) -> Option<String> {
    match value {
        Value::Null => Some(String::new()),
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                if let Some(rest) = first_null(item) {
                    return Some(format!("[{index}]{rest}"));
                }
            }
            None
        }
        Value::Object(fields) => {
            for (name, field) in fields {
                if let Some(rest) = first_null(field) {
                    return Some(format!(".{name}{rest}"));
                }
            }
            None
        }
        _ => None,
    }
}
