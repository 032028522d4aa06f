"""The SPI panel of modules/spi_panel.c, and frames whose traffic has a limit."""

import math
import tempfile
from collections import namedtuple
from pathlib import Path

import cli
from guest import wait_until

FILES = "/sys/kernel/debug/spi_panel"
WARM_UP = 2  # frames, by which the start is over
SCREEN_BYTES = 240 * 320 * 2


def moving_line(i):
    x, y = 20 + 2 * (i % 90), 30 + 3 * (i % 90)
    return f"clear black\n{x} {y} {x + 30} {y + 20}\nframe\n"


def corners(i):
    color = ("red", "lime")[i % 2]
    return f"color {color}\nfill rect 0 0 20 20\nfill rect 220 300 20 20\nframe\n"


def dashboard(i):
    grid = "".join(f"{at} 0 {at} 319\n0 {at} 239 {at}\n" for at in range(0, 320, 40))
    return (
        f"clear navy\ncolor gray\n{grid}color white\ncircle 120 100 80\n"
        f'text 40 200 "Boiler" size 20\ntext 40 260 "{57.3 + 11.7 * i:.1f}" size 24\nframe\n'
    )


def sample(i):
    return f"{50 + 35 * math.sin(i / 6):.1f}\n"


# `before` inputs are sent first and not counted.
Workload = namedtuple("Workload", "name limit command input before", defaults=[1])
SWEEP = "plot --sweep --window 100 --range 0:100"
WORKLOADS = [
    Workload("changes nothing", 0, "draw", lambda i: dashboard(0)),
    Workload("moves a short line", 2000, "draw", moving_line),
    Workload("changes two opposite corners", 4000, "draw", corners),
    Workload("is cleared and redrawn with one read-out changed", 8000, "draw", dashboard),
    Workload("adds a sample to `plot --sweep`", 15000, SWEEP, sample, 194),
]


def offscreen(command, stdin=""):
    with tempfile.NamedTemporaryFile(suffix=".raw") as file:
        options = ["--size", "240x320", "--format", "RGB565", "-o", file.name]
        result = cli.run(*command.split(), *options, stdin=stdin)
        assert result.returncode == 0, result.stderr
        return Path(file.name).read_bytes()


class Panel:
    def __init__(self, guest):
        self.guest = guest

    def memory(self):
        return self.guest.check(f"cat {FILES}/memory", text=False)

    def wait_for(self, picture):
        wait_until(lambda: self.memory() == picture, lambda: "the panel has another picture")

    def take_bytes(self):
        """What was sent since the last call."""
        return int(self.guest.check(f"cat {FILES}/bytes; echo 0 >{FILES}/bytes"))

    def wait_until_idle(self, job):
        wchan = f"cat /proc/{job.pid}/wchan"
        wait_until(lambda: "poll" in self.guest.check(wchan), lambda: job.read("err"))

    def wait_for_traffic(self):
        wait_until(lambda: int(self.guest.check(f"cat {FILES}/bytes")), lambda: "nothing was sent")

    def measure(self, workload, target, frames):
        """Return the bytes of each frame. The panel must come to equal the offscreen picture."""
        guest, counts = self.guest, []
        guest.check("rm -f /run/frames /tmp/end.raw; mkfifo /run/frames")
        writer = guest.start("sleep 9999 1<>/run/frames")
        job = guest.start(
            f"fbline {workload.command} --target {target} -o /tmp/end.raw </run/frames"
        )
        inputs = [workload.input(i) for i in range(workload.before + WARM_UP + frames)]
        for end in range(workload.before, len(inputs) + 1):
            guest.write("/run/frames", "".join(inputs[end - 1 if counts else 0 : end]))
            if workload.command == "draw":
                self.wait_for(offscreen("draw", "".join(inputs[:end])))
            else:  # a live chart does not smooth thin curves, so no offscreen run draws it
                self.wait_for_traffic()
            self.wait_until_idle(job)
            counts.append(self.take_bytes())
        writer.signal("TERM")
        if workload.command != "draw":
            same = f"cmp /tmp/end.raw {FILES}/memory"
            wait_until(lambda: not guest.run(same).status, lambda: "the panel is not as saved")
        job.signal("TERM")
        job.wait()
        return counts[1 + WARM_UP :]
