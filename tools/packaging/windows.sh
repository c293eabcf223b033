#!/usr/bin/env bash
# Builds target/packages/shaftline-VERSION-windows.zip on Debian 12, with Debian's own Rust. It needs:
#   apt-get install rustc-web cargo-web rust-web-src gcc-mingw-w64-x86-64 imagemagick librsvg2-bin zip
set -euo pipefail
cd "$(dirname "$0")/../.."
name=shaftline-$(sed -n '0,/^version = "\(.*\)"/s//\1/p' Cargo.toml)-windows
work=$PWD/target/windows
target=x86_64-pc-windows-gnu
rm -rf "${work:?}/$name"
mkdir -p "$work/$name" target/packages

rsvg-convert assets/icon.svg | convert png:- -define icon:auto-resize=256,48,32,16 "$work/icon.ico"
echo "1 ICON \"$work/icon.ico\"" | x86_64-w64-mingw32-windres -O coff -o "$work/icon.o"

# build PROGRAM [FLAG...]
build() {
  # Debian has no standard library for Windows, so it is built from source.
  # This target's linker drops no unused code; link-time optimisation does.
  PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 CARGO_PROFILE_RELEASE_LTO=thin \
    cargo rustc --release --locked -Zbuild-std=std,panic_unwind \
    --target "$target" --target-dir "$work" --bin "$@" -- -C link-arg="$work/icon.o"
  cp "$work/$target/release/$1.exe" "$work/$name"
}
build shaftline
build shaftline-cli --no-default-features
cp -r README.md docs assets/examples "$work/$name"
cp assets/fonts/LICENSE.txt "$work/$name/LICENSE-font.txt"
(cd "$work" && zip -qr --filesync "../packages/$name.zip" "$name")
echo "target/packages/$name.zip"
