#!/usr/bin/env bash
# Photographs the real window for the user guides. Needs xvfb, xdotool, imagemagick and poppler-utils.
set -euo pipefail
cd "$(dirname "$0")/.."
if [ -z "${ON_XVFB:-}" ]; then
  cargo build --release
  ON_XVFB=1 exec xvfb-run -a -s "-screen 0 1366x768x24 -noreset" tools/screenshots.sh
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# shot NAME EXAMPLE [KEY...]
shot() {
  SHAFTLINE_CONFIG=$scratch/$language-$1 target/release/shaftline --lang "$language" ${2:+"assets/examples/$2.ron"} &
  xdotool search --sync --onlyvisible --name Shaftline windowfocus mousemove 1100 10 sleep 1
  for key in "${@:3}"; do xdotool key "$key" sleep 0.5; done
  sleep 1
  import -window root +dither -colors 200 -strip "PNG8:docs/images/$1-$language.png"
  kill $!
  wait $! || true
}

for language in en ru; do
  shot pass ""
  shot plan shaft F3
  shot part gearbox-shaft
  shot route gearbox-shaft Down Down Down Down Down Down Down Down Down Down
  shot trial trial-cut F4
  shot vibration shaft F5
  shot roughness boring
  shot present lesson-approach F11 Next
  target/release/shaftline-cli --lang "$language" export assets/examples/shaft.ron -o "$scratch/card.pdf"
  pdftoppm -r 80 -gray -png -singlefile "$scratch/card.pdf" "docs/images/card-$language"
  target/release/shaftline-cli --lang "$language" export assets/examples/gearbox-shaft.ron -o "$scratch/card.pdf"
  pdftoppm -r 80 -gray -png -singlefile "$scratch/card.pdf" "docs/images/operation-card-$language"
done
