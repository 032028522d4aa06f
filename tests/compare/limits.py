#!/usr/bin/env python3
"""Measure time and memory at a usual size and at ten times that, and print a Markdown table."""

import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, NamedTuple

ROOT = Path(__file__).resolve().parents[2]
FBLINE = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "build/fbline")
SCREEN = ["--size=1920x1080", "--checksum"]
RUNS = 3


def wander(count: int, separator: str) -> str:
    """Return `count` points, in thousands: a loop of short steps, again and again."""
    points = (
        (960 + 900 * math.sin(3 * t), 540 + 500 * math.sin(4 * t))
        for t in (i * math.tau / 1000 for i in range(1000))
    )
    return separator.join([separator.join(f"{x:.0f},{y:.0f}" for x, y in points)] * (count // 1000))


def table(rows: int, columns: int) -> str:
    block = [",".join(str(random.randrange(1000)) for _ in range(columns)) for _ in range(1000)]
    return "".join(f"{row},{block[row % 1000]}\n" for row in range(rows))


def command(name: str, path: Path, text: str, *options: str) -> list[str]:
    path.write_text(text)
    return [name, str(path), *SCREEN, *options]


def canvas(path: Path, megapixels: int) -> list[str]:
    side = math.isqrt(megapixels * 10**6)
    scene = f"mode blend\ncolor #f808\nantialias on\nfill circle 0 0 {side}\n"
    return command("draw", path, scene, f"--size={side}x{side}")


def folder(path: Path, scenes: int) -> list[str]:
    path.mkdir()
    for i in range(scenes):
        (path / f"{i}.fbl").write_text(f"circle 64 32 {i % 50}\n")
    update = [FBLINE, "test", str(path), "--update", "--size=128x64"]
    subprocess.run(update, stdout=subprocess.DEVNULL, check=True)
    return ["test", str(path)]


def draw(scene: Callable[[int], str]) -> Callable[[Path, int], list[str]]:
    return lambda path, size: command("draw", path, scene(size))


class Case(NamedTuple):
    name: str
    usual: int
    prepare: Callable[[Path, int], list[str]]


SMOOTH = "antialias on\n"
CASES = [
    Case("Megapixels of canvas, under a blended disc", 2, canvas),
    Case("Rows of a scene, each a short line", 10**6, draw(lambda n: "10 20 19 24\n" * n)),
    Case(
        "Points in one XOR polyline",
        10**5,
        draw(lambda n: f"mode xor\npolyline {wander(n, ' ')}"),
    ),
    Case(
        "Points in one smooth polyline, 3 wide",
        10**4,
        draw(lambda n: f"{SMOOTH}width 3\npolyline {wander(n, ' ')}"),
    ),
    Case("Points in one filled polygon", 10**5, draw(lambda n: f"fill polygon {wander(n, ' ')}")),
    Case(
        "Width of a smooth line with `dash 1 1`",
        400,
        draw(lambda n: f"{SMOOTH}width {n}\ndash 1 1\n0 0 1919 1079"),
    ),
    Case("Bytes of text, mostly off the screen", 6000, draw(lambda n: f"text 0 99 {'@' * n}")),
    Case("Points of HP-GL", 10**5, draw(lambda n: f"IN;SP1;PD{wander(n, ',')};")),
    Case("Rows of a table of 4 series", 10**5, lambda p, n: command("plot", p, table(n, 4))),
    Case("Columns in 1,000 rows of noise", 100, lambda p, n: command("plot", p, table(1000, n))),
    Case("Scenes in a folder of tests", 100, folder),
]


def measure(arguments: list[str], report: Path) -> str:
    """GNU time gives the memory, since a child of this script would count the script's too."""
    seconds = []
    for _ in range(RUNS):
        began = time.perf_counter()
        timed = ["time", "-f", "%M", "-o", str(report), FBLINE, *arguments]
        subprocess.run(timed, capture_output=True, check=True)
        seconds.append(time.perf_counter() - began)
    megabytes = int(report.read_text()) * 1024 / 1e6
    return f"{statistics.median(seconds) * 1000:.0f} ms | {megabytes:.0f} MB"


def main() -> None:
    random.seed(1)
    print("| What | Usual | Time | Memory | Time at 10× | Memory at 10× |")
    print("|---|--:|--:|--:|--:|--:|")
    for case in CASES:
        with tempfile.TemporaryDirectory() as name:
            cells = [
                measure(case.prepare(Path(name, str(size)), size), Path(name, "report"))
                for size in (case.usual, 10 * case.usual)
            ]
        print(f"| {case.name} | {case.usual:,} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
