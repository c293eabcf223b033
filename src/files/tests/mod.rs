mod any_job;
mod exports;
mod inches;
mod job_files;
mod lathe_model;
mod operation;
mod programs;
mod shop_tables;
mod tables;

use crate::text::{Language, Text};

fn english() -> Text {
    Text::new(Language::English)
}

/// The same text as people's editors and spreadsheets save it.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let mut all = vec![
        text.into(),
        marked.clone().into(),
        text.replace('\n', "\r").into(),
    ];
    for units in [marked.encode_utf16(), text.encode_utf16()] {
        all.extend([
            units.clone().flat_map(u16::to_le_bytes).collect(),
            units.flat_map(u16::to_be_bytes).collect(),
        ]);
    }
    let (windows, _, lossy) = encoding_rs::WINDOWS_1251.encode(text);
    all.extend((!lossy).then(|| windows.into_owned()));
    all
}

#[test]
fn the_fuzzers_seeds_and_finds_are_handled() {
    for (name, check) in crate::workloads::FUZZ_TARGETS {
        let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/fuzz")
            .join(name);
        let inputs: Vec<_> = std::fs::read_dir(folder)
            .unwrap()
            .map(|entry| std::fs::read(entry.unwrap().path()).unwrap())
            .collect();
        assert!(!inputs.is_empty());
        inputs.iter().for_each(|bytes| check(bytes));
    }
}
