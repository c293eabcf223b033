#!/usr/bin/env bash
# tools/fuzz/run.sh job|table|number|size|insert [SECONDS]. Needs a C++ compiler, for libFuzzer.
# An input that fails is written to tests/fuzz, where `cargo test` replays it from then on.
set -euo pipefail
cd "$(dirname "$0")/../.."
export FUZZ_TARGET=$1
host=$(rustc -vV | sed -n 's/^host: //p')
coverage="-Cllvm-args=-sanitizer-coverage"
cp Cargo.lock tools/fuzz/Cargo.lock
RUSTFLAGS="-Cpasses=sancov-module $coverage-level=4 $coverage-inline-8bit-counters $coverage-pc-table \
  $coverage-trace-compares -Coverflow-checks --cfg fuzzing" \
  cargo build --release --manifest-path tools/fuzz/Cargo.toml --target "$host" --target-dir target/fuzz
seeds=(tests/fuzz/"$1")
[ "$1" = job ] && seeds+=(tests/formats/v* assets/examples)
[ "$1" = table ] && seeds+=(tests/faults/tables)
mkdir -p "target/fuzz/corpus/$1"
"target/fuzz/$host/release/fuzz" -max_total_time="${2:-600}" -timeout=10 -max_len=8192 -print_final_stats=1 \
  -artifact_prefix="tests/fuzz/$1/" "target/fuzz/corpus/$1" "${seeds[@]}"
