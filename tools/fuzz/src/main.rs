#![no_main]

use std::sync::LazyLock;

use shaftline::workloads::FUZZ_TARGETS;

static CHECK: LazyLock<fn(&[u8])> = LazyLock::new(|| {
    let asked = std::env::var("FUZZ_TARGET").unwrap_or_default();
    match FUZZ_TARGETS.into_iter().find(|(name, _)| *name == asked) {
        Some((_, check)) => check,
        None => panic!("FUZZ_TARGET must be one of {:?}", FUZZ_TARGETS.map(|(name, _)| name)),
    }
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| CHECK(bytes));
