"""The first line, the splash script and the instrument panel, as they are in examples/."""

import os
import subprocess
import tempfile

import case
from cli import ROOT
from guest import Screen

SPLASH, LOGO = ROOT / "examples/splash.sh", ROOT / "examples/data/logo.png"
FIRST_LINE = case.FBLINE.parent / "examples/first_line"
INSTRUMENT = case.FBLINE.parent / "examples/instrument"


def saved_by(*command):
    """Run an example on the host, with the name of a picture file as its last argument."""
    path = f"{case.FBLINE.parent}:{os.environ['PATH']}"
    with tempfile.NamedTemporaryFile(suffix=".ppm") as file:
        env = {**os.environ, "PATH": path, "SPLASH_PAUSE": "0"}
        subprocess.run([*command, file.name], env=env, check=True, timeout=60)
        return Screen.load(file.name)


class Examples(case.GuestTest):
    devices = ("virtio",)
    arguments = "video=800x480"
    size = "800x480"
    programs = (*case.PROGRAMS, INSTRUMENT, SPLASH, LOGO)

    def test_the_splash_reaches_its_last_step_and_gives_the_console_back(self):
        expected = saved_by("sh", SPLASH, "--size", self.size, "-o")
        self.guest.check("mkdir -p /opt/bin/data && cp /opt/bin/logo.png /opt/bin/data")
        for target in "drm", "fb":
            job = self.guest.start(f"env SPLASH_PAUSE=0 splash.sh --target {target}")
            self.assert_shows(expected, job=job)
            job.signal("TERM")
            self.assertRegex(job.wait().stderr, r"\A(.*motion may tear\n)?\Z")
            self.assert_console_is_back()

    def test_the_instrument_scrolls_as_it_does_offscreen(self):
        expected = saved_by(INSTRUMENT, "20", "800", "480", self.format)
        self.guest.check("rm -f /run/enter; mkfifo /run/enter")
        job = self.guest.start("instrument 20 <>/run/enter")
        self.assert_shows(expected, job=job)
        self.guest.check("echo >/run/enter")
        self.assertEqual(job.wait(), (0, "", ""))
        self.assert_console_is_back()


class FirstLineOnDrm(case.GuestTest):
    programs = (*case.PROGRAMS, FIRST_LINE)

    def test_the_line_shows_until_enter(self):
        right, bottom = (int(side) - 1 for side in self.size.split("x"))
        self.type("first_line")
        self.assert_shows(self.picture("draw", f"color #ff8800\n0 0 {right} {bottom}\n"))
        self.guest.press("ret")
        self.assertEqual(self.typed_status(), 0)
        self.assert_console_is_back()


class FirstLineOnFbdev(FirstLineOnDrm):
    devices = ("vesa32",)
    size = "1024x768"
