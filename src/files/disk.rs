//! Bounded reads, text in the encodings that people save, and writes that are all or nothing.

use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};

use super::error::FileError;

/// A longer chain of symbolic links is taken for a circle.
const MOST_LINKS: usize = 40;
/// Of a name that is offered for a file, in bytes.
const LONGEST_STEM: usize = 160;
/// UTF-16 is recognised by this many bytes at the start of a file.
const FIRST_BYTES: usize = 400;

pub(crate) fn check_size(bytes: &[u8], mebibytes: u64) -> Result<(), FileError> {
    if bytes.len() as u64 > mebibytes << 20 {
        return Err(FileError::TooLarge { mebibytes });
    }
    Ok(())
}

pub(crate) fn read(path: &Path, mebibytes: u64) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path).map_err(FileError::Read)?;
    file.take((mebibytes << 20) + 1)
        .read_to_end(&mut bytes)
        .map_err(FileError::Read)?;
    check_size(&bytes, mebibytes)?;
    Ok(bytes)
}

/// UTF-8 or UTF-16, with or without a byte order mark, and otherwise Windows-1251. Line ends become
/// `\n`.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let (text, _, _) = guess_encoding(bytes).decode(bytes);
    let text = text.trim_start_matches('\u{feff}');
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// For text with no byte order mark. In UTF-16 the high byte of a digit or a Latin letter is zero.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(FIRST_BYTES)];
    let even_zeros = start.iter().step_by(2).filter(|byte| **byte == 0).count();
    let odd_zeros = start
        .iter()
        .skip(1)
        .step_by(2)
        .filter(|byte| **byte == 0)
        .count();
    if odd_zeros > even_zeros {
        UTF_16LE
    } else if even_zeros > odd_zeros {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1251
    }
}

/// Writes beside the file and renames over it, so that a failure leaves the old file whole and no
/// part of a new one.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    write_atomically(path, bytes).map_err(FileError::Write)
}

fn write_atomically(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    // A rename would replace a link, a device or a write-protected file without asking.
    let target = link_target(path)?;
    if let Ok(old) = std::fs::metadata(path) {
        if !old.is_file() {
            return std::fs::write(path, bytes);
        }
        if old.permissions().readonly() {
            return Err(ErrorKind::PermissionDenied.into());
        }
    }
    let mut file = AtomicWriteFile::open(target)?;
    file.write_all(bytes)?;
    file.commit()
}

/// Where a chain of links ends, whether or not a file is there yet.
fn link_target(path: &Path) -> std::io::Result<PathBuf> {
    let mut target = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = std::fs::read_link(&target) else {
            return Ok(target);
        };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    Err(ErrorKind::NotFound.into())
}

/// The first unused name beside a file, such as `job.damaged-1.txt`.
pub(super) fn free_name(path: &Path, word: &str) -> Option<PathBuf> {
    let mut names = (1..1000).map(|i| path.with_extension(format!("{word}-{i}.txt")));
    names.find(|name| !name.exists())
}

/// As much of a title as makes a file's name on any system. It may be empty.
pub(crate) fn file_stem_of(title: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || r#"<>:"/\|?*"#.contains(c);
    let words = title.split(|c: char| is_forbidden(c) || c.is_whitespace());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let stem = words.join(" ");
    let short = &stem[..stem.floor_char_boundary(LONGEST_STEM)];
    short.trim_matches([' ', '.']).into()
}
