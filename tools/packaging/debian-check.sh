#!/usr/bin/env bash
# Unpacks the .deb outside the checkout, runs both programs, and asks the desktop which files are jobs.
# It photographs the window into target/packages.
# It needs shared-mime-info, libglib2.0-bin, xvfb, xdotool and imagemagick. Run tools/packaging/debian.sh first.
set -euo pipefail
cd "$(dirname "$0")/../.."
[ $# = 0 ] && exec xvfb-run -a -s "-screen 0 1366x768x24 -noreset" tools/packaging/debian-check.sh on-xvfb
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dpkg-deb --extract target/packages/shaftline_*.deb "$work"
cd "$work"
export PATH=$work/usr/bin:$PATH SHAFTLINE_CONFIG=$work/config
examples=usr/share/doc/shaftline/examples

cp /usr/share/mime/packages/freedesktop.org.xml usr/share/mime/packages
XDG_DATA_DIRS=$work/usr/share update-mime-database usr/share/mime
is_a_job() {
  XDG_DATA_DIRS=$work/usr/share gio info -a standard::content-type "$1" | grep -q x-shaftline-job
}
for job in "$examples"/*.ron "$checkout"/tests/formats/*/job*.ron; do
  is_a_job "$job" || { echo "not taken for a job: $job"; exit 1; }
done
echo '(version: 1, window: (width: 800), steps: [1, 2], part: "intro")' >game.ron
for other in game.ron "$checkout"/tests/formats/v1/{library,settings}.ron "$checkout"/assets/handbook/*.ron; do
  ! is_a_job "$other" || { echo "taken for a job: $other"; exit 1; }
done

shaftline-cli operation "$examples/gearbox-shaft.ron" --json | grep -o '"feasible": *true'
shaftline-cli export "$examples/gearbox-shaft.ron" -o card.pdf
test -s card.pdf

shaftline --lang ru "$examples/gearbox-shaft.ron" &
timeout 60 xdotool search --sync --onlyvisible --name Shaftline sleep 3 >/dev/null
import -window root "$checkout/target/packages/debian.png"
kill $!
