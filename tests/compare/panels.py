#!/usr/bin/env python3
"""Count what frames send to an SPI panel under Linux 6.12 in QEMU, and print a Markdown table."""

import os
import statistics
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
os.environ.setdefault("FBLINE", str(TESTS.parent / "build/fbline"))
sys.path[:0] = [str(TESTS / "vm"), str(TESTS / "support")]

from guest import Guest  # noqa: E402
from panel import WORKLOADS, Panel, moving_line  # noqa: E402

FRAMES = 110  # more than one sweep
LEAST_RATE = 59


def seconds_to_play(guest, frames):
    guest.write("/tmp/scene", "".join(map(moving_line, range(frames))))
    play = "fbline draw /tmp/scene --target drm --hold 0"
    lines = guest.check(f"cat /proc/uptime; {play}; cat /proc/uptime").splitlines()
    start, end = (float(line.split()[0]) for line in lines)
    return end - start


def main():
    print("| A frame that | Median bytes | Most | Limit |\n|---|--:|--:|--:|")
    holds = True
    with Guest(["spi"], [os.environ["FBLINE"]], kernel="6.12") as guest:
        guest.write("/dev/tty1", "\033[?25l")
        for workload in WORKLOADS:
            counts = Panel(guest).measure(workload, "drm", FRAMES)
            median, most = statistics.median_low(counts), max(counts)
            holds &= most <= workload.limit
            print(f"| {workload.name} | {median:,} | {most:,} | {workload.limit:,} |", flush=True)
        # The difference leaves out starting and ending.
        rate = 900 / (seconds_to_play(guest, 960) - seconds_to_play(guest, 60))
    print(f"\nThe short line moves at {rate:.0f} frames/s.")
    return 0 if holds and rate >= LEAST_RATE else "A limit was not kept."


if __name__ == "__main__":
    sys.exit(main())
