"""The static command and the examples, on a real kernel with nothing but BusyBox beside them."""

import os
import re
import shlex
import sys
import unittest

from cli import ROOT
from project import BUILD, README_EXAMPLE, make, scratch, tool
from users import build, variables

sys.path.append(str(ROOT / "tests/vm"))
from guest import Guest, Screen, wait_until  # noqa: E402

STATIC = BUILD / "static/fbline"


class BareInitramfs(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.dir = scratch(cls)
        make("install", f"PREFIX={cls.dir}", "LDCONFIG=true")
        cls.env = variables(cls.dir / "lib")
        animation = (ROOT / "examples/animation.c").read_text()
        programs = [
            build(cls, source, "--static").rename(cls.dir / name)
            for name, source in [("first_line", README_EXAMPLE), ("animation", animation)]
        ]
        guest = Guest(["virtio"], programs=[STATIC, *programs])
        cls.guest = guest.__enter__()
        cls.addClassCleanup(guest.__exit__)
        cls.width, cls.height, _ = guest.screen()
        guest.check("mkfifo /run/keys")

    def offscreen(self, *arguments):
        path = self.dir / "expected.ppm"
        tool(BUILD / "fbline", *arguments, "--size", f"{self.width}x{self.height}", "-o", path)
        return Screen.load(path)

    def shows(self, expected):
        wait_until(lambda: self.guest.screen() == expected, lambda: "the picture is not on show")

    def press_enter(self, job):
        self.guest.check("echo >/run/keys")
        self.assertEqual(job.wait(), (0, "", ""))

    def test_there_is_no_shared_library(self):
        self.assertEqual(self.guest.check("find / -xdev -name '*.so*'"), "")

    @unittest.skipIf(os.environ.get("WITH_CHAFA") == "1", "it was asked for")
    def test_chafa_is_left_out(self):
        self.assertIn("without Chafa", tool(STATIC, "view", "/dev/null", status=1))

    def test_the_command_draws_and_checks_itself(self):
        self.assertRegex(self.guest.check("fbline test --format RGB565"), r"[1-9]\d* passed, 0 f")
        for target, color in ("drm", "navy"), ("fb", "teal"):
            scene = ["draw", "-e", f"clear {color}", "-e", "circle 300 200 150"]
            job = self.guest.start(f"fbline {shlex.join(scene)} --target {target}")
            self.shows(self.offscreen(*scene))
            job.signal("TERM")
            job.wait()

    def test_the_usual_encodings_need_no_modules_of_iconv(self):
        for encoding in "utf-16", "utf-16-be", "cp1252":
            table = "".join(f"\\{byte:03o}" for byte in "t,°€\n0,1\n1,2\n".encode(encoding))
            summary = self.guest.check(f"printf '{table}' | fbline plot --summary")
            self.assertIn("°€\t2\t1\t2\ty", summary)

    def test_the_readmes_example_shows_its_line(self):
        job = self.guest.start("first_line <>/run/keys")
        line = f"line 0 0 {self.width - 1} {self.height - 1}"
        self.shows(self.offscreen("draw", "-e", "color #ff8800", "-e", line))
        self.press_enter(job)

    def test_the_animation_moves(self):
        job = self.guest.start("animation <>/run/keys")
        tops = set()

        def has_moved_twice():
            top = self.guest.screen().rgb[: 3 * self.width]
            if top.count(b"\0\0\x40") == self.width - 1:
                tops.add(top.index(b"\xff\xff\xff"))
            return len(tops) == 3

        wait_until(has_moved_twice, lambda: f"the line began only at {tops}")
        self.press_enter(job)

    def test_the_kiosks_commands_chart_its_log(self):
        unit = (ROOT / "examples/fbline-plot.service").read_text()
        start, stop = re.findall(r"^Exec\w+=-?(.*)", unit, re.M)
        log = next(word for word in shlex.split(start) if word.endswith(".csv"))
        self.guest.check(f"mkdir -p $(dirname {log})")
        self.guest.write(log, "time,boiler\n2026-01-01 10:00,61\n2026-01-01 10:30,64\n")
        job = self.guest.start(start)

        def has_color():
            rgb = self.guest.screen().rgb
            return any(abs(red - blue) > 64 for red, blue in set(zip(rgb[0::3], rgb[2::3])))

        wait_until(has_color, lambda: f"no curve: {job.read('err')}")
        job.signal("KILL")
        job.wait()
        self.guest.check(stop)
        wait_until(lambda: not has_color(), lambda: "the chart is still on show")
