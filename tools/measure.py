#!/usr/bin/env python3
"""Measures the release programs from outside: tools/measure.py pynite | limits | window

pynite  needs `pip install PyniteFEA`; window needs a display (use xvfb-run) and xdotool. Linux only.
"""

import json
import math
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASE = ROOT / "target/release"
SECTIONS = [(100, 44), (100, 40), (100, 36), (100, 32), (100, 28)]
MEMORY_CAP, TIME_CAP = 1 << 30, 60


def job(step: float, sections: Sequence[tuple[int, int]] = SECTIONS, rests: Sequence[float] = (), more: str = "") -> str:
    listed = ", ".join(f"(length: {length}, diameter: {diameter})" for length, diameter in sections)
    rested = ", ".join(f"(z: {z}, compliance: 40)" for z in rests)
    return f"""(version: 1, shaft: (material: "steel-45", sections: [{listed}]), machine: (name: "16K20"),
        holding: (scheme: ChuckAndCentre, steady_rests: [{rested}]),
        cut: (depth: 2, feed: 0.21, speed: 80, step: {step}), {more})"""


def part(steps: int, tools: int = 0) -> str:
    """A shaft 400 mm long that is thickest in the middle."""
    sizes = [45 - 20 * abs(2 * i - steps) / steps for i in range(steps)]
    listed = ", ".join(f'(length: {max(400 / steps, 0.5)}, size: "{size:.1f}")' for size in sizes)
    at_hand = ", ".join(f"(approach: {95 - 5 * (i % 11)})" for i in range(tools))
    return f"""(version: 2, part: (material: "steel-45", ra: 6.3, steps: [{listed}]), machine: (name: "16K20"),
        tooling: (tools: [{at_hand}]))"""


def typed_route(lines: int) -> str:
    """A shaft 400 mm long, roughed in four layers of very short lines that leave their settings out."""
    per_layer = lines // 4 - 1
    cuts = ", ".join(
        f"(kind: Rough, to: {400 - 350 * (i + 1) / per_layer:.2f}, diameter: {diameter})"
        for diameter in (48, 46, 44, 42)
        for i in range(per_layer)
    )
    ends = "".join(f"(headstock_end: {end}, scheme: Chuck, cuts: [(kind: Face), (kind: Centre)])," for end in ("Left", "Right"))
    return f"""(version: 2, machine: (name: "16K20"),
        part: (material: "steel-45", stock: (diameter: 50), steps: [(length: 50, size: "50"), (length: 350, size: "42")]),
        route: [{ends} (headstock_end: Left, scheme: Centres, cuts: [{cuts}])])"""


def planned(limit: str) -> str:
    return job(2, more=f"goal: (form_tolerance: 0.02, {limit})").replace("version: 1", "version: 2")


def run(command: str, *contents: str, options: Sequence[str] = ("--json",)) -> tuple[int, float, float, Path, str]:
    """Runs shaftline-cli on files with these contents, under the caps: status, seconds, peak MB, output, message."""
    paths = [Path(f"input-{i}") for i in range(len(contents))]
    for path, text in zip(paths, contents):
        path.write_text(text)

    def capped() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
        resource.setrlimit(resource.RLIMIT_CPU, (TIME_CAP, TIME_CAP))

    # GNU time reports the program's own memory, and not this script's.
    words = ["/usr/bin/time", "-qf%M", "-opeak", RELEASE / "shaftline-cli", "--lang=en", command, *paths, *options]
    with open("output", "wb") as output:
        start = time.perf_counter()
        done = subprocess.run(words, stdout=output, stderr=subprocess.PIPE, text=True, preexec_fn=capped)
        seconds = time.perf_counter() - start
    return done.returncode, seconds, int(Path("peak").read_text()) / 1024, Path("output"), done.stderr.strip()


def pynite_compliance(z: int) -> float:
    """The shaft turned down behind z, on the 16K20's springs, under a unit force at z."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("steel", 200000, 200000 / 2.6, 0.3, 7.81e-9)
    nodes = sorted({0, 100, 200, 300, 400, 500, z})
    for x in nodes:
        model.add_node(str(x), x, 0, 0)
        model.def_support(str(x), True, False, True, True, True, False)
    for a, b in zip(nodes, nodes[1:]):
        d = SECTIONS[int(a // 100)][1] - (4 if a >= z else 0)
        moment = math.pi * d**4 / 64
        model.add_section(str(a), math.pi * d * d / 4, moment, moment, 2 * moment)
        model.add_member(str(a), str(a), str(b), "steel", str(a))
    for node, freedom, stiffness in [("0", "DY", 1 / 17e-6), ("0", "RZ", 1 / 1.5e-9), ("500", "DY", 1 / 28e-6)]:
        model.def_support_spring(node, freedom, stiffness)
    model.add_node_load(str(z), "FY", 1)
    model.analyze_linear(check_stability=False, sparse=False)
    return model.nodes[str(z)].DY["Combo 1"] + 20e-6


def pynite() -> None:
    plain = job(10, more="effects: (shear: false, axial_moment: false)")
    stations = json.loads(run("analyse", plain)[3].read_text())["stations"]
    pynite_compliance(250)
    start = time.perf_counter()
    theirs = [pynite_compliance(round(station["z"])) for station in stations]
    per_station = (time.perf_counter() - start) / len(stations)
    worst = max(abs(s["deflection"] / s["force_y"] / c - 1) for s, c in zip(stations, theirs))
    print(f"Pynite: {per_station * 1e3:.2f} ms a station; the largest difference is {worst:.1e}")
    for count in (10_001, 100_001):
        runs = [run("analyse", job(500 / (count - 1))) for _ in range(9)]
        seconds = statistics.median(one[1] for one in runs)
        print(f"{count} stations: {seconds:.3f} s, {runs[0][2]:.0f} MB, {per_station * count / seconds:.0f} times faster")


def limits() -> None:
    bore = (ROOT / "tests/cases/roughness-paper.ron").read_text()
    trial = [(ROOT / "tests/cases" / name).read_text() for name in ("trial-cut.ron", "trial-cut.csv")]
    header, rows = trial[1].split("\n", 1)
    forces = "1,0.1,50,300\n2,0.1,50,600\n1,0.2,50,500\n1,0.1,99,270\n"
    goal = "goal: (form_tolerance: 0.03, max_passes: 2, max_zones: 5)"
    stepped = lambda count: job(1, [(3, 40 + i % 7) for i in range(count)], more=goal)
    rested = lambda count: job(1, rests=[490 * (i + 1) / count for i in range(count)], more=goal)
    below = (1 << 20) - 1000
    cases = [
        ("job file", "analyse", [job(10, more=f'title: "{"x" * below}"')], [job(10) + " " * (200 << 20)]),
        ("table", "calibrate", [trial[0], header + "\n" + rows * (20 * below // len(rows))], [trial[0], rows * (1 << 20)]),
        ("table", "fit-forces", ["t,S,V,Pz\n" + forces * (20 * below // len(forces))], [forces * (4 << 20)]),
        ("draws", "roughness", [bore.replace("200000", "10000000")], [bore.replace("200000", "1000000000000")]),
    ]
    side_by_side = lambda count: ";;".join(["z;d"] * 20) + "\n" + (";;".join(["0;36.1"] * 20) + "\n") * count
    cases += [
        ("rows", "calibrate", [trial[0], "z,d\n" + "0,36.1\n" * 1_999_999], [trial[0], "z,d\n" + "0,36\n" * 4_000_000]),
        ("rows", "fit-forces", ["t,S,Pz\n" + "1,1,300\n2,1,600\n" * 999_999], ["t,S,Pz\n" + "1,1,9\n" * 3_000_000]),
        ("readings", "calibrate", [trial[0], side_by_side(100_000)], [trial[0], side_by_side(120_000)]),
        ("steps", "operation", [part(200)], [part(20_000)]),
        ("lines", "operation", [typed_route(2000)], [typed_route(20_000)]),
        ("tools", "operation", [part(5, tools=12)], [part(5, tools=10_000)]),
        ("zones", "plan", [planned("max_zones: 50")], [planned("max_zones: 1e9")]),
        ("passes", "plan", [planned("max_passes: 30")], [planned("max_passes: 1e9")]),
        ("blocks", "calibrate", [trial[0], (trial[1] + "\n") * 300], [trial[0], (trial[1] + "\n") * 30_000]),
    ]
    for command in ("analyse", "vibration", "plan"):
        cases.append(("sections", command, [stepped(200)], [stepped(20_000)]))
        cases.append(("rests", command, [rested(20)], [rested(10_000)]))
        cases.append(("stations", command, [job(0.002, [(400, 40)], more=goal)], [job(0.00001, [(50000, 40)], more=goal)]))
    failed = False
    for limit, command, inside, outside in cases:
        for contents, expected in ((inside, 0), (outside, 2)):
            status, seconds, peak, _, message = run(command, *contents)
            failed |= status != expected
            print(f"{limit:9} {command:10} status {status} {seconds:6.2f} s {peak:4.0f} MB  {message[:90]}", flush=True)
    sys.exit(failed)


def window() -> None:
    def start(program: Path) -> tuple[subprocess.Popen[bytes], float]:
        began = time.perf_counter()
        running = subprocess.Popen([program], env={**os.environ, "SHAFTLINE_CONFIG": "config"})
        # eframe shows its window only once the first frame is drawn.
        while subprocess.run(["xdotool", "search", "--onlyvisible", "--name", "Shaftline"], capture_output=True).returncode:
            time.sleep(0.004)
        return running, time.perf_counter() - began

    def stop(running: subprocess.Popen[bytes]) -> None:
        running.kill()
        running.wait()
        time.sleep(0.2)

    def median_start(program: Path) -> float:
        times = []
        for _ in range(15):
            running, seconds = start(program)
            times.append(seconds)
            stop(running)
        return statistics.median(times)

    subprocess.run(["cargo", "build", "--release", "--example", "empty_window"], cwd=ROOT, check=True)
    empty, ours = median_start(RELEASE / "examples/empty_window"), median_start(RELEASE / "shaftline")
    print(f"empty window {empty * 1e3:.0f} ms, Shaftline {ours * 1e3:.0f} ms: {ours / empty:.2f} times")
    running, _ = start(RELEASE / "shaftline")
    ticks = lambda: sum(map(int, Path(f"/proc/{running.pid}/stat").read_text().split()[13:15]))
    time.sleep(3)
    before = ticks()
    time.sleep(10)
    print(f"idle for 10 s: {ticks() - before} clock ticks of CPU")
    stop(running)


if __name__ == "__main__":
    measure = {"pynite": pynite, "limits": limits, "window": window}.get(sys.argv[-1]) or sys.exit(__doc__)
    subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        measure()
