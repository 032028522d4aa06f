#!/usr/bin/env python3
"""Measure `fbline plot` beside gnuplot, and print a Markdown table."""

import argparse
import math
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import IO, Callable, NamedTuple

ROOT = Path(__file__).resolve().parents[2]
# The faster of gnuplot's two PNG terminals: on a large table, pngcairo takes ten times as long.
TERMINAL = "set terminal png size 800,480; set grid; set datafile separator comma"
ROUNDS = 9  # a shared machine changes speed, so the round with the median ratio counts
WINDOW = 500
ROW_PAUSE = 0.04  # longer than fbline's frame interval, so that each row costs a frame
STALL_NOTICE = 3.0  # by then fbline has drawn its one notice that the stream is silent


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def readings(index: int) -> str:
    noise = (index * 2654435761 % 1000) / 5000
    return f"{20 + 3 * math.sin(index / 80) + noise:.3f},{22 + 2 * math.cos(index / 50):.3f}"


def long_readings(index: int) -> str:
    return f"{20 + 3 * math.sin(index / 80)!r},{math.cos(index / 50) / 7!r}"


def rows(start: int, count: int) -> str:
    return "".join(f"{i},{readings(i)}\n" for i in range(start, start + count))


def write_table(path: Path, count: int, spell: Callable[[int], str]) -> None:
    period = [spell(i) for i in range(10007)]
    with path.open("w") as table:
        table.writelines(f"{i},{period[i % len(period)]}\n" for i in range(count))
        table.flush()
        os.fsync(table.fileno())  # or writing it back would overlap the first runs


def run(command: list[str]) -> Cost:
    """The memory is never less than this script's own, which the child starts from."""
    start = time.perf_counter()
    with subprocess.Popen(command) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command[0]} failed")
    return Cost(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6)


def gnuplot_script(table: Path, picture: Path) -> str:
    return (
        f"{TERMINAL}; set output '{picture}'; "
        f"plot '{table}' using 1:2 with lines, '' using 1:3 with lines; unset output"
    )


def cpu_seconds(process: "subprocess.Popen[str]") -> float:
    tasks = Path(f"/proc/{process.pid}/task").glob("*/schedstat")
    return sum(int(task.read_text().split()[0]) for task in tasks) / 1e9


def send(pipe: IO[str] | None, text: str) -> None:
    assert pipe
    pipe.write(text)
    pipe.flush()


def fbline_stream(fbline: str, frames: int, idle: float) -> tuple[float, float]:
    """Return the CPU seconds of one frame, and of the idle time."""
    command = [fbline, "plot", "--target", "mem", "--size", "800x480", "--window", str(WINDOW)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, text=True) as process:
        send(process.stdin, rows(0, 5 * WINDOW))
        time.sleep(0.2)
        before = cpu_seconds(process)
        for frame in range(frames):
            send(process.stdin, rows(5 * WINDOW + frame, 1))
            time.sleep(ROW_PAUSE)
        busy = cpu_seconds(process) - before
        time.sleep(STALL_NOTICE)
        before = cpu_seconds(process)
        time.sleep(idle)
        quiet = cpu_seconds(process) - before
    if process.returncode:
        raise SystemExit("fbline failed")
    return busy / frames, quiet


def gnuplot_stream(folder: Path, frames: int) -> tuple[float, float]:
    """Return the seconds of a frame from a gnuplot that is started for it, and that stays up."""
    table = folder / "window.csv"
    table.write_text(rows(0, WINDOW))
    script = gnuplot_script(table, folder / "frame.png")
    started = statistics.median(run(["gnuplot", "-e", script]).seconds for _ in range(9))
    pipe = subprocess.PIPE
    with subprocess.Popen(["gnuplot"], stdin=pipe, stdout=pipe, text=True) as process:
        assert process.stdout
        times = []
        for _ in range(frames + 1):
            send(process.stdin, f"{script}; set print '-'; print 1\n")
            process.stdout.readline()
            time.sleep(ROW_PAUSE)  # as for fbline, whose caches cool between frames
            times.append(cpu_seconds(process))
    return started, (times[-1] - times[0]) / frames


def race(fbline: str, folder: Path, count: int, spell: Callable[[int], str]) -> tuple[Cost, Cost]:
    table, picture = folder / "table.csv", folder / "table.png"
    write_table(table, count, spell)
    command = [fbline, "plot", str(table), "--size", "800x480", "-o", str(picture)]
    peer = ["gnuplot", "-e", gnuplot_script(table, picture)]
    rounds = [(run(command), run(peer)) for _ in range(ROUNDS)]
    return sorted(rounds, key=lambda pair: pair[1].seconds / pair[0].seconds)[ROUNDS // 2]


def print_row(what: str, ours: float, theirs: float, unit: str) -> None:
    print(f"| {what} | {ours:.3g} {unit} | {theirs:.4g} {unit} | {theirs / ours:.0f}× |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fbline", default=str(ROOT / "build/fbline"))
    parser.add_argument("--rows", type=int, default=10_000_000)
    parser.add_argument("--frames", type=int, default=50)
    parser.add_argument("--idle", type=float, default=2, help="seconds")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as name:
        ours, theirs = race(options.fbline, Path(name), options.rows, readings)
        long = race(options.fbline, Path(name), options.rows // 5, long_readings)
        frame, idle = fbline_stream(options.fbline, options.frames, options.idle)
        started, resident = gnuplot_stream(Path(name), options.frames)

    print("| At 800×480 | fbline | gnuplot, `png` terminal | Ratio |\n|---|--:|--:|--:|")
    print_row(f"{options.rows:,} rows of 3 columns to a PNG", ours.seconds, theirs.seconds, "s")
    print_row("Peak memory for that, at most", ours.megabytes, theirs.megabytes, "MB")
    print_row(f"{options.rows // 5:,} rows of 17 digits", long[0].seconds, long[1].seconds, "s")
    print_row("A live frame; gnuplot started for each", frame * 1e3, started * 1e3, "ms")
    print_row("A live frame; gnuplot kept running", frame * 1e3, resident * 1e3, "ms")
    print(f"| CPU time in {options.idle:g} s of an idle stream | {idle * 1e3:.3g} ms | | |")


if __name__ == "__main__":
    main()
