"""The commands that move: plot, demo and bench."""

import json
import re

import case
from guest import wait_until


class Commands:
    devices = ("virtio",)
    arguments = "video=640x480"
    size = "640x480"

    def spike(self):
        """Where the coloured curve crosses the middle row, as a share of the width, or None."""
        screen = self.guest.screen()
        pixels = [screen.pixel(x, screen.height // 2) for x in range(screen.width)]
        columns = [x for x, pixel in enumerate(pixels) if max(pixel) - min(pixel) > 60]
        return sum(columns) / len(columns) / screen.width if columns else None

    def assert_spike_near(self, share):
        wait_until(
            lambda: abs((self.spike() or -1) - share) < 0.07,
            lambda: f"the spike is at {self.spike()}, not {share}",
        )

    def test_live_plot_scrolls(self):
        job = self.start_on_pipe("plot --window 100 --range 0:10")
        self.feed("1\n" * 180 + "9\n" + "1\n" * 19)
        self.assert_spike_near(0.8)
        for share in 0.55, 0.3:
            self.feed("1\n" * 27)
            self.assert_spike_near(share)
        self.feed("1\n" * 50)
        wait_until(lambda: self.spike() is None, lambda: "the spike has not left")
        self.stop(job)
        self.assert_console_is_back()

    def test_plot_reads_on_while_switched_away(self):
        job = self.start_on_pipe("plot --window 100 --range 0:10")
        self.feed("1\n" * 180 + "9\n" + "1\n" * 19)
        self.assert_spike_near(0.8)
        self.paint_console(41, "tty2")
        self.guest.check("chvt 2")
        self.guest.check("yes 1 | head -n 80000 | timeout 99 cat >/run/pipe")  # more than it holds
        self.feed("9\n" + "1\n" * 73)
        self.assert_text_on(41)
        self.guest.check("chvt 1")
        self.assert_spike_near(0.3)
        self.stop(job)

    def test_demo_moves_and_pauses_while_switched_away(self):
        job = self.start("demo")
        self.assert_state("tty1", graphics=1)
        self.assert_moves()
        self.paint_console(41, "tty2")
        self.guest.check("chvt 2")
        self.wait_until_idle(job)
        self.assert_text_on(41)
        self.guest.check("chvt 1")
        self.assert_moves()
        self.stop(job)
        self.assert_console_is_back()

    def test_bench_checks_its_work_in_video_memory(self):
        report = json.loads(self.fbline(f"bench --target {self.target} --seconds 1 --json").stdout)
        self.assertIn("virtio_gpu", report["driver"])
        self.assertEqual((report["width"], report["height"]), (640, 480))
        self.assertEqual([row["checked"] for row in report["workloads"]], [True] * 12)
        self.assertFalse(report["straight"])
        self.assertEqual([row["name"] for row in report["whole_frames"]], ["frame20", "frame20000"])
        for row in report["workloads"] + report["whole_frames"]:
            self.assertGreater(row["textbook"]["peak_per_second"], 0)
        shown = report["animation"]
        self.assertGreater(shown["present_seconds"], 0)
        if report["refresh_hz"]:
            refreshes = shown["frames"] / shown["frames_per_second"] * report["refresh_hz"]
            missed = max(refreshes - shown["frames"], 0)
            self.assertAlmostEqual(shown["missed_refreshes"], missed, delta=1)
        else:
            self.assertIsNone(shown["missed_refreshes"])
        self.assert_console_is_back()

    def test_bench_can_leave_its_chart_up(self):
        options = f"--target {self.target} --seconds 0 --filter=*an* --hold 999"
        job = self.guest.start(f"fbline bench {options}")
        bar = b"\xff\xb0\x40" * 20
        wait_until(lambda: bar in self.guest.screen().rgb, lambda: "no bar is on show")
        job.signal("TERM")
        text = job.wait().stdout
        self.assertIn("On the display, the panel ran at", text)
        self.assertIn("never straight into video memory: the driver copies", text)
        self.assert_console_is_back()

    def test_checksum_on_the_device_is_that_of_memory(self):
        on_device = self.fbline(f"pattern --target {self.target} --checksum --hold 0").stdout
        self.assertEqual(on_device, self.fbline("pattern --size 640x480 --checksum").stdout)


class Drm(Commands, case.GuestTest):
    pass


class Fb(Commands, case.GuestTest):
    target = "fb"


class StraightBench(case.GuestTest):
    devices = ("vesa16",)

    def test_lines_go_straight_and_the_ratios_are_those_of_the_figures(self):
        options = "--target fb --seconds 0 --rotate 90 --ties advance --filter=*[ge][12]0*"
        text = self.fbline(f"bench {options}").stdout
        self.assertIn("go straight into video memory", text)
        self.assertRegex(text, r"Drawn by .*\nseg10/one +(?!bresenham)\S+ +bresenham\n")
        figure = r" +([\d.]+) ?([kMG]?)"
        rows = re.findall(rf"^(\S+){figure}{figure} +([\d.]+)x$", text, re.M)
        lines = [f"{shape}/{colors}" for colors in ("one", "each") for shape in ("seg10", "seg100")]
        names = [*lines, "frame20", "frame20000", "write", "read"]
        self.assertEqual([row[0] for row in rows], names)
        scale = {"": 1, "k": 1e3, "M": 1e6, "G": 1e9}
        for _, first, first_prefix, second, second_prefix, ratio in rows:
            expected = float(second) * scale[second_prefix] / (float(first) * scale[first_prefix])
            self.assertAlmostEqual(float(ratio), expected, delta=0.006 + 0.02 * expected)
        self.assert_console_is_back()
