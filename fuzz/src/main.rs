#![no_main]

use shaftline::workloads::{fuzz_job, fuzz_number, fuzz_table};
use std::sync::LazyLock;

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("FUZZ_TARGET").as_deref() {
    Ok("job") => fuzz_job,
    Ok("table") => fuzz_table,
    Ok("number") => fuzz_number,
    _ => panic!("FUZZ_TARGET must be job, table or number"),
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));
