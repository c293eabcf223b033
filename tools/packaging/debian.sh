#!/usr/bin/env bash
# Builds target/packages/shaftline_VERSION_ARCH.deb. It needs dpkg-dev.
set -euo pipefail
cd "$(dirname "$0")/../.."
umask 022
cargo build --release --locked
version=$(sed -n '0,/^version = "\(.*\)"/s//\1/p' Cargo.toml)
architecture=$(dpkg --print-architecture)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
usr=$work/root/usr

install -Dt "$usr/bin" target/release/shaftline target/release/shaftline-cli
install -Dm644 -t "$usr/share/applications" tools/packaging/shaftline.desktop
install -Dm644 -t "$usr/share/mime/packages" tools/packaging/shaftline.xml
install -Dm644 assets/icon.svg "$usr/share/icons/hicolor/scalable/apps/shaftline.svg"
install -Dm644 assets/fonts/LICENSE.txt "$usr/share/doc/shaftline/LICENSE-font.txt"
cp -r README.md docs assets/examples "$usr/share/doc/shaftline"

mkdir -p "$work/debian" "$work/root/DEBIAN" target/packages
touch "$work/debian/control"
linked=$(cd "$work" && dpkg-shlibdeps -O "$usr"/bin/* | sed 's/^shlibs:Depends=//')
# The window loads these as it starts, so dpkg-shlibdeps cannot see them.
loaded="libgl1, libegl1, libx11-6, libx11-xcb1, libxcb1, libxcursor1, libxi6, libxkbcommon0, libxkbcommon-x11-0"
loaded+=", libwayland-client0, libwayland-egl1"
cat >"$work/root/DEBIAN/control" <<CONTROL
Package: shaftline
Version: $version
Architecture: $architecture
Maintainer: The Shaftline developers
Installed-Size: $(du -sk "$usr" | cut -f1)
Depends: $linked, $loaded
Recommends: xdg-desktop-portal | zenity, xdg-utils
Section: science
Priority: optional
Description: deflection and cutting modes of slender shafts on a lathe
 Finds the form error of a turning pass, checks the pass against the lathe,
 and plans the fastest one that holds the tolerance.
CONTROL
dpkg-deb --root-owner-group --build "$work/root" "target/packages/shaftline_${version}_$architecture.deb"
