"""A 128x64 SSD1306 under both of its drivers, which report colour."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

import case
from guest import Screen, wait_until

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PIXELS = [(x, y) for y in range(64) for x in range(128)]
PLOT = "".join(f"{i} {i * i % 37}\n" for i in range(40))
MONO = "clear navy\nmono on\ncolor blue\nantialias on\ncircle 60 30 25\n0 0 127 40\n"
DITHER = "clear navy\ndither on\ncolor #406080\nfill rect 3 3 90 50\n"


class OneBit:
    kernel = "6.12"
    console_head = None
    size = "128x64"
    format = "R1"

    def setUp(self):
        super().setUp()
        self.guest.write("/dev/tty1", "\033[?25l\033[2J")

    def panel(self):
        memory = self.guest.check(
            f"head -c 1024 /sys/kernel/debug/{self.folder}/memory", text=False
        )
        levels = (255 * (memory[self.byte_of(x, y)] >> y % 8 & 1) for x, y in PIXELS)
        return Screen(128, 64, b"".join(bytes([level] * 3) for level in levels))

    def assert_lights(self, expected):
        self.assertEqual(set(expected.rgb), {0, 255})
        wait_until(
            lambda: self.panel() == expected,
            lambda: case.keep_for_inspection(expected=expected, shown=self.panel()),
        )

    def start_with(self, command, stdin=""):
        self.guest.write("/tmp/input", stdin)
        return self.start(f"{command} {'/tmp/input' if stdin else ''}")

    def test_panel_shows_what_one_bit_saves(self):
        commands = [
            ("pattern", ""),
            ("trace 0 0 9 4", ""),
            ("plot", PLOT),
            ("draw", MONO),
            ("draw --rotate 90", DITHER),
        ]
        for command, stdin in commands:
            job = self.start_with(command, stdin)
            self.assert_lights(self.picture(command, stdin))
            self.stop(job)

    def test_splash_is_what_one_bit_saves(self):
        with tempfile.NamedTemporaryFile(suffix=".ppm") as file:
            path = f"{case.FBLINE.parent}:{os.environ['PATH']}"
            options = ["--size", self.size, "--format", "R1", "-o", file.name]
            environment = {"PATH": path, "SPLASH_PAUSE": "0"}
            subprocess.check_call(["sh", EXAMPLES / "splash.sh", *options], env=environment)
            expected = Screen.load(file.name)
        self.guest.check("mkdir -p /tmp/data")
        for name in "splash.sh", "data/logo.png":
            escapes = "".join(f"\\{byte:03o}" for byte in (EXAMPLES / name).read_bytes())
            self.guest.check(f"printf '{escapes}' >/tmp/{name}")
        self.guest.check("SPLASH_PAUSE=0 sh /tmp/splash.sh --target fb --keep")
        self.assert_lights(expected)

    def test_plain_colors_light_what_the_driver_would(self):
        scene = "color blue\n0 1 127 1\ncolor lime\n0 3 127 3\n"
        expected = self.picture("draw", "mono on\n" * self.lights_blue + scene)
        for options in f"--format {self.own_format}", "":
            job = self.start_with(f"draw {options}", scene)
            self.assert_lights(expected)
            self.assertEqual(self.grab(), expected)
            result = self.stop(job)
        self.assertEqual("looks like the background" in result.stderr, not self.lights_blue)

    def test_plain_clear_lights_what_the_driver_would(self):
        rest = "color black\n0 1 127 1\nmono on\ncolor blue\n0 3 127 3\n"
        expected = self.picture("draw", f"clear {'white' if self.lights_blue else 'black'}\n{rest}")
        job = self.start_with("draw", f"clear red\n{rest}")
        self.assert_lights(expected)
        self.stop(job)

    def test_info_and_self_test(self):
        for display in json.loads(self.fbline("info --json").stdout)["displays"]:
            self.assertEqual(display["format"], "R1")
        report = self.fbline(f"test --target {self.target} --filter l").stdout
        self.assertRegex(report, r"\b[1-9]\d* passed, 0 failed")


class Ssd130x(OneBit, case.GuestTest):
    devices = ("oled",)
    folder, own_format, lights_blue = "oled_panel", "XRGB8888", False

    def byte_of(self, x, y):
        return y // 8 * 128 + x

    def test_small_change_sends_little_and_lands_in_place(self):
        count = "/sys/kernel/debug/oled_panel/bytes"
        for self.target, limit in ("drm", 64), ("fb", 2 * 128):
            job, scene = self.start_on_pipe("draw"), "circle 30 30 20\nframe\n"
            self.feed(scene)
            self.assert_lights(self.picture("draw", scene))
            self.wait_until_idle(job)
            self.guest.write(count, "0")
            self.feed("100 43 104 43\nframe\n")
            self.assert_lights(self.picture("draw", scene + "100 43 104 43"))
            self.assertLess(int(self.guest.check(f"cat {count}")), limit)
            self.stop(job)


class Fbtft(OneBit, case.GuestTest):
    devices = ("oled-fbtft",)
    target = "fb"
    folder, own_format, lights_blue = "spi_panel", "RGB565", True

    def byte_of(self, x, y):
        return x * 8 + y // 8
