//! Everything that is read from or written to a file.

pub(crate) mod disk;
pub(crate) mod error;
pub(crate) mod examples;
pub(crate) mod export;
pub(crate) mod gcode;
#[cfg(feature = "gui")]
pub(crate) mod guide;
pub(crate) mod job_file;
pub(crate) mod json;
pub(crate) mod library;
mod pages;
pub(crate) mod picture;
#[cfg(feature = "gui")]
pub(crate) mod recovery;
pub(crate) mod ron_text;
#[cfg(feature = "gui")]
pub(crate) mod settings;
pub(crate) mod sheets;
pub(crate) mod table;

#[cfg(test)]
mod tests;
