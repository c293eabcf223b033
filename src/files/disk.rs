//! Bounded reads, text in the encodings that people save, and writes that are all or nothing.

use super::error::FileError;
use atomic_write_file::AtomicWriteFile;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};
use std::io::{ErrorKind, Read, Write};
use std::path::Path;

pub(crate) fn check_size(bytes: &[u8], mebibytes: u64) -> Result<(), FileError> {
    if bytes.len() as u64 > mebibytes << 20 { Err(FileError::TooLarge { mebibytes }) } else { Ok(()) }
}

pub(crate) fn read(path: &Path, mebibytes: u64) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path).map_err(FileError::Read)?;
    file.take((mebibytes << 20) + 1).read_to_end(&mut bytes).map_err(FileError::Read)?;
    check_size(&bytes, mebibytes).map(|()| bytes)
}

/// UTF-8 or UTF-16, with or without a byte order mark, and otherwise Windows-1251. Line ends become `\n`.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let zeros = |first: usize| bytes.iter().take(400).skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let unmarked: &Encoding = match (zeros(0), zeros(1)) {
        (even, odd) if odd > even => UTF_16LE,
        (even, odd) if even > odd => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1251,
    };
    unmarked.decode(bytes).0.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// Writes beside the file and renames over it, so that a failure leaves the old file whole and no part of a new one.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let write = || {
        // A rename would replace a link, a device or a write-protected file without asking.
        let target = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        match std::fs::metadata(&target) {
            Ok(old) if !old.is_file() => return std::fs::write(path, bytes),
            Ok(old) if old.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
            _ => {}
        }
        let mut file = AtomicWriteFile::open(target)?;
        file.write_all(bytes)?;
        file.commit()
    };
    write().map_err(FileError::Write)
}
