#!/usr/bin/env bash
# Runs the Windows zip under Wine from a Cyrillic folder, and photographs the window into target/packages.
# The second photograph is from a screen with no OpenGL.
# It needs wine, wine64, xvfb, xdotool, unzip, imagemagick and gcc-mingw-w64-x86-64. Run tools/packaging/windows.sh first.
set -euo pipefail
cd "$(dirname "$0")/../.."
if [ $# = 0 ]; then
  screen="-screen 0 1400x830x24 -noreset"
  xvfb-run -a -s "$screen" tools/packaging/wine-check.sh wine
  exec xvfb-run -a -s "$screen -extension GLX" tools/packaging/wine-check.sh wine-without-opengl
fi
packages=$PWD/target/packages
work=$(mktemp -d)
export LC_ALL=C.UTF-8 WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
trap 'wineserver -k || true; sleep 1; rm -rf "$work"' EXIT
unzip -q "$packages"/shaftline-*-windows.zip -d "$work/Расчёт валов"
cd "$work/Расчёт валов"/*

# Wine 8 lacks this library, and a Rust program then exits in silence.
x86_64-w64-mingw32-gcc -shared -o bcryptprimitives.dll -xc - -ladvapi32 <<'C'
unsigned char SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *to, unsigned long long size) { return SystemFunction036(to, size); }
C

cp examples/shaft.ron "вал №1.ron"
wine shaftline-cli.exe --lang ru plan "вал №1.ron" | grep "рекомендуется"
sed s/16K20/16K20F3/ examples/gearbox-shaft.ron >"вал №2.ron"
wine shaftline-cli.exe operation "вал №2.ron" --json | grep -o '"feasible": *true'
wine shaftline-cli.exe gcode "вал №2.ron" --dialect linuxcnc --setup 1 -o "установ 1.ngc"
wine shaftline-cli.exe export "вал №2.ron" -o "карта.pdf"
test -s "установ 1.ngc" -a -s "карта.pdf"

wine shaftline.exe --lang ru "вал №2.ron" &
timeout 90 xdotool search --sync --onlyvisible --name Shaftline sleep 8 >/dev/null
import -window root "$packages/$1.png"
