"""fbline bench: what it reports. Speeds themselves are never tested."""

import json
import os
import pty
import re
from datetime import datetime, timezone

from cli import ROOT, CommandTest, run

SHAPES = ["seg10", "seg100", "seg500", "random", "hseg500", "vseg500"]
QUICK = ["bench", "--seconds", "0", "--size", "160x120"]


class Bench(CommandTest):
    def results(self, *arguments, **options):
        """Of the thin lines, unless the arguments have a filter of their own."""
        return json.loads(self.fbline(*QUICK, "--json", "--filter=/", *arguments, **options).stdout)

    def test_it_records_the_machine_and_gives_every_row_enough_frames(self):
        began = datetime.now(timezone.utc).replace(microsecond=0)
        results = self.results("--filter=*")
        date = datetime.strptime(results["date"], "%Y-%m-%dT%H:%M:%S%z")
        self.assertTrue(began <= date <= datetime.now(timezone.utc))
        self.assertEqual(results["linux"], os.uname().release)
        self.assertRegex(results["compiler"], r"^(gcc|clang) \d")
        self.assertLessEqual({"flags", "board", "governor", "clock_mhz"}, set(results))
        rows = results["workloads"] + results["strokes"]
        self.assertEqual([row["frames"] for row in rows], [7] * 15)

    def test_frames_shrink_when_time_is_short(self):
        results = self.results("--size", "512x256", "--filter", "hseg500/one")
        self.assertEqual(results["frame_pixels"], 32768)

    def test_a_filter_picks_workloads(self):
        results = self.results("--filter", "[pr]an*[le]")
        rows = [(row["shape"], row["colors"]) for row in results["workloads"]]
        self.assertEqual(rows, [("random", "one")])
        self.assertEqual([row["name"] for row in results["strokes"]], ["panel"])
        self.assertIn("no workload", self.fbline(*QUICK, "--filter", "x", status=1).stderr)

    def test_the_charts_bars_are_in_proportion(self):
        results = self.results("--filter", "seg10/one", "-o", "chart.ppm")["workloads"][0]
        rgb = (self.dir / "chart.ppm").read_bytes()
        colors = {"batch": b"\xff\xb0\x40", "single": b"\x60\xc0\xff"}
        bars = {
            way: max(map(len, re.findall(b"(?:%s)+" % c, rgb))) / 3 for way, c in colors.items()
        }
        rates = {way: results[way]["pixels_per_second"] for way in colors}
        for way in colors:
            expected = max(bars.values()) * rates[way] / max(rates.values())
            self.assertAlmostEqual(bars[way], expected, delta=15)  # a letter's stroke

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
        self.assertEqual(re.findall(r"^(\w+)/(?:one|each) .*±", text, re.M), SHAPES * 2)
        self.assertRegex(
            text, r"^fbline +\d.*\nCompiler +\w+ \d.*\nLinux +\d.*\nBoard .*\nGovernor "
        )
        self.assertRegex(text, r"wide3-smooth .* shapes/s.*\ntrace2-smooth .*\npanel .* frames/s")
        self.assertRegex(text, r"Plain fill .*\nPlain read .*\nPresenting ")

    def test_memory_has_none_of_a_displays_figures(self):
        results = self.results("--filter=*e")
        self.assertEqual([results["straight"], results["whole_frames"]], [False, []])
        self.assertIn("on a display", self.fbline(*QUICK, "--filter=frame20", status=1).stderr)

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
        self.assertNotIn("measuring", self.fbline(*QUICK, "--filter=seg10/").stderr)
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.fbline(*QUICK, "--filter=seg10/", stderr=theirs)
        os.close(theirs)
        self.assertIn(b"measuring, frame 1", os.read(ours, 4096))


class Baseline(CommandTest):
    """The baselines' rates are so far from any real one that no timing matters."""

    OLD = (ROOT / "tests/compat/bench-1.0.json").read_text()

    def setUp(self):
        super().setUp()
        if "without" in run("bench", "--baseline", "missing").stderr:
            self.skipTest("built without Jansson")

    def compare(self, text, rate, *options, status=0, encoding="utf-8"):
        self.write("b", re.sub(r'(_per_second": )[\d.]+', rf"\g<1>{rate}", text).encode(encoding))
        return self.fbline(*QUICK, "--filter=seg500/", "--baseline=b", *options, status=status)

    def test_release_1_0_is_read_however_it_was_saved(self):
        for encoding in "utf-8", "utf-8-sig", "utf-16":
            result = self.compare(self.OLD.replace("\n", "\r\n"), 1, encoding=encoding)
            self.assertEqual(len(re.findall(r"pixels/s +1.00 .* faster", result.stdout)), 12)

    def test_release_1_0_had_another_name_for_the_default_routine(self):
        self.assertNotIn("its algorithm", self.compare(self.OLD, 1).stderr)
        warnings = self.compare(self.OLD, 1, "--algorithm=general").stderr
        self.assertIn("its algorithm is auto, but this run's is general", warnings)

    def test_a_slower_run_fails_unless_it_is_tolerated(self):
        result = self.compare(self.OLD, 1e18, "--json", status=1)
        self.assertRegex(result.stderr, r"seg500/one +batch .* -100% .*SLOWER")
        self.assertEqual(len(json.loads(result.stdout)["workloads"]), 6)
        self.compare(self.OLD, 1e18, "--tolerance=100")

    def test_noise_excuses_a_change_with_a_warning(self):
        result = self.compare(re.sub(r'("spread": )[\d.]+', r"\g<1>1", self.OLD), 1e18)
        self.assertIn("the machine was too noisy to judge: 12 of 12", result.stderr)

    def test_peaks_are_compared_where_the_baseline_has_them(self):
        def baseline(peak, gap):
            added = f'"peak_per_second": {peak}, "peak_gap": {gap}, "spread"'
            self.write("b", self.OLD.replace('"spread"', added).encode())
            return *QUICK, "--filter=seg500/", "--baseline=b"

        self.assertIn("SLOWER", self.fbline(*baseline(1e18, 0), status=1).stdout)
        self.assertIn("too noisy to judge: 12 of 12", self.fbline(*baseline(1e18, 1)).stderr)
        self.assertIn("no valid rate", self.fbline(*baseline(0, 0), status=1).stderr)

    def test_strokes_are_compared_if_the_baseline_has_them(self):
        new = self.fbline(*QUICK, "--json", "--filter=*an[ed]*").stdout
        result = self.compare(new, 1e-3, "--filter=*[el]")
        self.assertRegex(result.stdout, r"seg10/one .* not in the baseline(?s:.*)panel .* faster")
        self.assertIn("it lacks 5 of the 7 workloads", result.stderr)
        self.assertNotIn("warning: its", result.stderr)
        self.assertIn("none of", self.compare(self.OLD, 1, "--filter=panel", status=1).stderr)

    def test_it_draws_frames_of_the_baselines_size(self):
        text = self.OLD.replace("{", '{"frame_pixels": 5000,', 1)
        self.assertEqual(json.loads(self.compare(text, 1, "--json").stdout)["frame_pixels"], 5000)

    def test_it_says_what_else_differs(self):
        text = re.sub(r'"cpu": ".*"', '"cpu": "Z80"', self.OLD)
        warnings = self.compare(text, 1, "--size=64x48", "--format=R8").stderr
        for warning in "size is 160x120, .* 64x48", "format is XRGB8888, .* R8", "cpu is Z80":
            self.assertRegex(warnings, f"b: warning: its {warning}")

    def test_a_bad_baseline_is_refused_before_measuring(self):
        for text, rate, cause in (
            ("", 1, "empty"),
            ("fbline 1.0", 1, "expected the output"),
            (self.OLD[:900], 1, "expected the output"),
            (self.OLD + "\0" * 9, 1, "NUL"),
            (self.OLD + " " * 2**20, 1, "over 1 MiB"),
            ('{"displays": []}', 1, "not the output"),
            (self.OLD, 0, "no valid rate"),
        ):
            result = self.compare(text, rate, status=1)
            self.assertRegex(result.stderr, f"^b:.*{cause}")
            self.assertEqual(result.stdout, "")
