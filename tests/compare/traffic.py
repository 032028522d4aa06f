#!/usr/bin/env python3
"""Count what frames do to a card's memory under Linux 6.12 in QEMU, and print a Markdown table."""

import os
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
os.environ.setdefault("FBLINE", str(TESTS.parent / "build/fbline"))
sys.path[:0] = [str(TESTS / "vm"), str(TESTS / "support")]

from bus import STEPS, Steps  # noqa: E402
from case import BUS_PLUGIN  # noqa: E402
from guest import Guest  # noqa: E402

WORK = [(20, "thin"), (20, "smooth"), (20, "wide"), (20000, "thin")]

print("| Lines | Shown by | Full bursts | Partial | Bytes read |\n|---|---|--:|--:|--:|")
with Guest(["bochs"], [STEPS], kernel="6.12", bus_plugin=BUS_PLUGIN) as guest:
    for show in "present", "flip":
        with Steps(guest, "/dev/dri/card0", "XRGB8888") as steps:
            for count, pen in WORK:
                frames = [steps.take(f"{pen} clear lines {count} {i} {show}") for i in range(8)]
                most = " | ".join(f"{max(column):,}" for column in zip(*frames[3:]))
                print(f"| {count:,} {pen} | {show} | {most} |", flush=True)
