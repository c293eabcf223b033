//! What is read off the text of a stored file, apart from parsing it.

use std::iter::Peekable;
use std::str::Chars;

use super::disk;
use super::error::FileError;

/// Whether a stored file has comments, which saving does not keep.
pub(crate) fn has_comments(bytes: &[u8]) -> bool {
    let text = disk::decode(bytes);
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        match (c, chars.peek()) {
            ('"', _) => blank_string(&mut chars, &mut String::new()),
            ('/', Some('/' | '*')) => return true,
            _ => {}
        }
    }
    false
}

/// The text with its strings and comments blanked, line for line.
fn code_only(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let next = chars.peek().copied();
        match (c, next) {
            ('"', _) => blank_string(&mut chars, &mut code),
            ('/', Some('/')) => blank_line_comment(&mut chars, &mut code),
            ('/', Some('*')) => blank_block_comment(&mut chars, &mut code),
            _ => code.push(c),
        }
    }
    code
}

fn blanked(c: char) -> char {
    if c == '\n' { c } else { ' ' }
}

fn blank_string(chars: &mut Peekable<Chars>, code: &mut String) {
    while let Some(c) = chars.next() {
        code.push(blanked(c));
        if c == '"' {
            return;
        }
        if c == '\\' {
            // An escaped quote does not end the string.
            chars.next();
        }
    }
}

fn blank_line_comment(chars: &mut Peekable<Chars>, code: &mut String) {
    for c in chars {
        code.push(blanked(c));
        if c == '\n' {
            return;
        }
    }
}

fn blank_block_comment(chars: &mut Peekable<Chars>, code: &mut String) {
    let mut previous = ' ';
    for c in chars {
        code.push(blanked(c));
        if previous == '*' && c == '/' {
            return;
        }
        previous = c;
    }
}

pub(super) fn stated_version(text: &str) -> Option<u32> {
    let code = code_only(text);
    let (_, after_name) = code.split_once("version")?;
    let value = after_name.trim_start().strip_prefix(':')?.trim_start();
    let end = value
        .find(|c: char| !c.is_ascii_digit())
        .unwrap_or(value.len());
    value[..end].parse().ok()
}

/// In a list `1,5` would parse, as two numbers, so a comma between digits is refused everywhere.
pub(super) fn refuse_decimal_comma(text: &str) -> Result<(), FileError> {
    for (index, line) in code_only(text).lines().enumerate() {
        for number in line.split(|c: char| !c.is_ascii_digit() && !",.".contains(c)) {
            if has_comma_between_digits(number) {
                return Err(FileError::DecimalComma {
                    line: index + 1,
                    number: number.trim_matches(',').into(),
                });
            }
        }
    }
    Ok(())
}

fn has_comma_between_digits(word: &str) -> bool {
    word.as_bytes()
        .windows(3)
        .any(|three| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']))
}
