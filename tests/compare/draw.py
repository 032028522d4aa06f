#!/usr/bin/env python3
"""Measure `fbline draw` on large scenes beside awk, on one core, and print a Markdown table."""

import argparse
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
WIDTH, HEIGHT = 1920, 1080

# Random lines of ten pixels, in any direction. Each kind of scene prints them its own way.
GENERATOR = """BEGIN {
    srand(1)
    for (i = 0; i < count; i++) {
        x = 9 + int(rand() * (width - 18)); y = 9 + int(rand() * (height - 18))
        major = rand() < 0.5 ? 9 : -9; minor = int(rand() * 19) - 9
        if (rand() < 0.5) { u = x + major; v = y + minor } else { u = x + minor; v = y + major }
        %s
    }
}"""
SCENES = {
    "10 20 19 24": "print x, y, u, v",
    "line 10 20 19 24": 'print "line", x, y, u, v',
    "10.25,20.5,19.25,24.5": 'print x ".25," y ".5," u ".25," v ".5"',
    "color #ff8800` before each `10 20 19 24": (
        'printf "color #%06x\\n%d %d %d %d\\n", int(rand() * 16777216), x, y, u, v'
    ),
}


class Timing(NamedTuple):
    seconds: float
    megabytes: float


def write_scene(path: Path, statement: str, count: int) -> None:
    variables = [f"-vcount={count}", f"-vwidth={WIDTH}", f"-vheight={HEIGHT}"]
    with path.open("w") as scene:
        subprocess.run(["awk", *variables, GENERATOR % statement], stdout=scene, check=True)


def measure(*command: str) -> Timing:
    """The memory is an upper bound: Linux counts this script's own if that is more."""
    silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    began = time.perf_counter()
    child = os.posix_spawnp(command[0], command, os.environ, file_actions=silence)
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - began
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return Timing(seconds, usage.ru_maxrss * 1024 / 1e6)


def compare(fbline: str, scene: Path, count: int, runs: int) -> str:
    """Return the cells of a row: medians of runs that take turns."""
    ours, theirs = [], []
    for _ in range(runs):
        ours.append(measure(fbline, "draw", str(scene), f"--size={WIDTH}x{HEIGHT}", "--checksum"))
        theirs.append(measure("awk", "{s+=$1}", str(scene)))
    seconds = statistics.median(run.seconds for run in ours)
    awk_seconds = statistics.median(run.seconds for run in theirs)
    return (
        f"{count / seconds / 1e6:.1f} | {seconds:.2f} s | {awk_seconds:.2f} s | "
        f"{awk_seconds / seconds:.1f}× | {max(run.megabytes for run in ours):.0f} MB"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fbline", default=str(ROOT / "build/fbline"))
    parser.add_argument("--lines", type=int, default=10_000_000)
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()

    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    print(
        f"| {options.lines:,} short lines at {WIDTH}×{HEIGHT}, written as | Million lines/s "
        "| fbline | `awk '{s+=$1}'` | Ratio | Peak memory |\n|---|--:|--:|--:|--:|--:|"
    )
    with tempfile.TemporaryDirectory() as folder:
        scene = Path(folder, "lines.fbl")
        for sample, statement in SCENES.items():
            write_scene(scene, statement, options.lines)
            cells = compare(options.fbline, scene, options.lines, options.runs)
            print(f"| `{sample}` | {cells} |", flush=True)


if __name__ == "__main__":
    main()
