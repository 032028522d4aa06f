"""fbline bench: what it reports. Speeds themselves are never tested."""

import json
import os
import pty
import re

from cli import CommandTest

SHAPES = ["seg10", "seg100", "seg500", "random", "hseg500", "vseg500"]
QUICK = ["bench", "--seconds", "0", "--size", "160x120"]


class Bench(CommandTest):
    def results(self, *arguments, **options):
        return json.loads(self.fbline(*QUICK, "--json", *arguments, **options).stdout)

    def test_twelve_workloads_with_lengths_that_fit(self):
        results = self.results("--format", "RGB565")
        self.assertEqual(
            [(row["shape"], row["colors"], row["length"]) for row in results["workloads"]],
            [
                (shape, colors, length)
                for colors in ("one", "each")
                for shape, length in zip(SHAPES, [10, 100, 120, None, 160, 120])
            ],
        )
        self.assertEqual([results[key] for key in ("width", "format")], [160, "RGB565"])

    def test_lines_times_length_is_pixels(self):
        for row in self.results()["workloads"]:
            for way in ("reference", "batch", "single") if row["length"] else ():
                pixels = row[way]["lines_per_second"] * row["length"]
                self.assertAlmostEqual(pixels, row[way]["pixels_per_second"], delta=row["length"])

    def test_the_table_names_the_machine_and_every_row(self):
        text = self.fbline(*QUICK).stdout
        self.assertRegex(text, r"CPU +\S.*\nKernel +\w+;.*\nDisplay +memory, 160x120, XRGB8888")
        self.assertEqual(re.findall(r"^(\w+) +(?:one|each) ", text, re.M), SHAPES * 2)
        self.assertRegex(text, r"Plain fill .*\nPlain read .*\nPresenting ")

    def test_kernels_and_strategies_can_be_compared_and_pinned(self):
        row = self.results("--kernels", "--strategies")["workloads"][0]
        self.assertLessEqual({"portable", "direct", "bands", "mask"}, set(row))
        pinned = self.results(env={"FBLINE_KERNEL": "portable", "FBLINE_STRATEGY": "mask"})
        self.assertEqual([pinned["kernel"], pinned["strategy"]], ["portable", "mask"])
        self.assertEqual(pinned["workloads"][0]["checksum"], row["checksum"])

    def test_an_unknown_kernel_is_refused_with_the_choices(self):
        for command in QUICK, ["test"], ["pattern", "--checksum"], ["grab", "--checksum"]:
            result = self.fbline(*command, env={"FBLINE_KERNEL": "mmx"}, status=1)
            self.assertRegex(result.stderr, "FBLINE_KERNEL: 'mmx'.*portable")

    def test_it_says_what_drew_each_figure(self):
        def methods(results, way):
            return {row[way]["method"] for row in results["workloads"]}

        auto, general = self.results(), self.results("--algorithm", "general")
        self.assertEqual([auto["algorithm"], general["algorithm"]], ["auto", "general"])
        self.assertEqual(methods(auto, "reference"), {"bresenham"})
        self.assertEqual(methods(auto, "single"), {"fixed-point", "span"})
        self.assertEqual(methods(general, "single") | methods(general, "batch"), {"bresenham"})
        self.assertEqual(methods(self.results("--algorithm", "dda"), "batch"), {"dda"})

    def test_only_a_drifting_routine_goes_unchecked(self):
        for name, checked in ("normal", True), ("dda", False):
            rows = self.results("--algorithm", name)["workloads"]
            self.assertEqual(all(row["checked"] for row in rows), checked, name)

    def test_progress_shows_on_a_terminal_only(self):
        self.assertEqual(self.fbline(*QUICK).stderr, "")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.fbline(*QUICK, stderr=theirs)
        os.close(theirs)
        self.assertIn(b"workload 1 of 12", os.read(ours, 4096))
