"""fbline bench: what it reports. Speeds themselves are never tested."""

import json
import math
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

    def test_it_ends_with_a_line_to_quote(self):
        for options in [], ["--format=R1", "--rotate=90"]:
            text = self.fbline(*QUICK, "--filter=seg10", *options).stdout
            rate = r" +([\d.]+) ([ kMG])"
            row = re.search(rf"^seg100/one +100{rate}{rate} .*{rate}$", text, re.M).groups()
            _, pixels, textbook = (
                float(number) * 1000 ** " kMG".index(prefix)
                for number, prefix in zip(row[::2], row[1::2])
            )
            last = re.match(rf"fbline draws{rate} lines/s, ([\d.]+) times", text.splitlines()[-1])
            self.assertEqual(last.groups()[:2], row[:2])
            self.assertAlmostEqual(
                float(last[3]), pixels / textbook, delta=0.006 + 0.011 * pixels / textbook
            )

    def test_the_line_to_quote_names_settings_that_change_it(self):
        for options, said in ([], ""), (
            ["--threads=2", "--algorithm=dda"],
            "routine dda, threads 2, ",
        ):
            text = self.fbline(*QUICK, "--filter=seg10/one", *options).stdout
            self.assertIn(f"(seg10/one in batches, {said}160x120 XRGB8888, memory).\n", text)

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


def with_rates(text, rate):
    return re.sub(r'(_per_second": )[\d.]+', rf"\g<1>{rate}", text)


class Saved(CommandTest):
    OLD, PEAKS = ((ROOT / f"tests/compat/bench-{v}.json").read_text() for v in ("1.0", "1.1"))

    def setUp(self):
        super().setUp()
        if "without" in run("bench", "--baseline", "missing").stderr:
            self.skipTest("built without Jansson")


class Baseline(Saved):
    """The baselines' rates are so far from any real one that no timing matters."""

    def compare(self, text, rate, *options, status=0, encoding="utf-8"):
        self.write("b", with_rates(text, rate).encode(encoding))
        return self.fbline(*QUICK, "--filter=seg500/", "--baseline=b", *options, status=status)

    def with_spread(self, text, spread):
        return re.sub(r'("spread": )[\d.]+', rf"\g<1>{spread}", text)

    def test_earlier_releases_are_read_however_they_were_saved(self):
        for text, encoding in (self.OLD, "utf-8"), (self.OLD, "utf-16"), (self.PEAKS, "utf-8-sig"):
            result = self.compare(text.replace("\n", "\r\n"), 1, encoding=encoding)
            self.assertEqual(len(re.findall(r"pixels/s +\d.\d\d .* faster", result.stdout)), 12)

    def test_release_1_0_had_another_name_for_the_default_routine(self):
        self.assertNotIn("its algorithm", self.compare(self.OLD, 1).stderr)
        warnings = self.compare(self.OLD, 1, "--algorithm=general").stderr
        self.assertIn("its algorithm is auto, but this run's is general", warnings)

    def test_a_slower_run_fails_unless_it_is_tolerated(self):
        result = self.compare(self.OLD, 1e18, "--json", status=1)
        self.assertRegex(result.stderr, r"seg500/one +batch .* -100% .*SLOWER")
        self.assertEqual(len(json.loads(result.stdout)["workloads"]), 6)
        self.compare(self.OLD, 1e18, "--tolerance=100")

    def test_a_run_that_cannot_be_judged_does_not_pass(self):
        result = self.compare(self.with_spread(self.OLD, 1), 1e18, status=3)
        self.assertIn("cannot judge 12 of 12", result.stderr)

    def test_peaks_are_compared_where_the_baseline_has_them(self):
        text = self.with_spread(with_rates(self.PEAKS, 1), 0)
        for peak, said in (1e18, "12 of 12 figures are slower"), (0, "no valid rate"):
            self.write(
                "b", text.replace('"peak_per_second": 1', f'"peak_per_second": {peak}').encode()
            )
            self.assertIn(
                said, self.fbline(*QUICK, "--filter=seg500/", "--baseline=b", status=1).stderr
            )

    def test_a_change_of_the_textbook_loop_is_divided_out(self):
        saved = json.loads(self.fbline(*QUICK, "--json", "--filter=*an[ed]*").stdout)
        rows = saved["workloads"] + saved["strokes"]
        for score in [row[way] for row in rows[:2] for way in ("batch", "single")] + rows[2:]:
            score["best_per_second"] /= 1e3
        for slowdown, status in (1, 0), (1e6, 1):
            for row in rows:
                row["textbook"]["best_per_second"] /= slowdown
            self.write("b", json.dumps(saved).encode())
            self.fbline("bench", "--seconds=0", "--baseline=b", status=status)

    def test_it_runs_exactly_the_baselines_workloads(self):
        new = self.fbline(*QUICK, "--json", "--format=R8", "--filter=*an[ed]*").stdout
        self.write(
            "b", re.sub(r'"best_per_second": [\d.]+', '"other": 0', with_rates(new, 1e-3)).encode()
        )
        result = self.fbline("bench", "--seconds=0", "--baseline=b", "--json")
        now = json.loads(result.stdout)
        self.assertEqual([row["shape"] for row in now["workloads"]], ["random"] * 2)
        self.assertEqual([row["name"] for row in now["strokes"]], ["panel"])
        self.assertEqual((now["width"], now["format"]), (160, "R8"))
        self.assertNotIn("warning: its", result.stderr)
        self.assertIn("none of", self.compare(self.OLD, 1, "--filter=panel", status=1).stderr)
        unknown = self.OLD.replace('"seg500"', '"arcseg500"')
        self.assertIn(
            "cannot time its workload arcseg500/one", self.compare(unknown, 1, status=1).stderr
        )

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
            (self.OLD.replace("seg10", "\\u001b"), 1, "no workload's name"),
            (self.OLD, 0, "no valid rate"),
        ):
            result = self.compare(text, rate, status=1)
            self.assertRegex(result.stderr, f"^b:.*{cause}")
            self.assertEqual(result.stdout, "")


class Compare(Saved):
    def setUp(self):
        super().setUp()
        other = json.loads(with_rates(self.PEAKS, 2000))
        other["cpu"] = "Z80\x1b"
        other["workloads"][0]["batch"]["pixels_per_second"] = 8000
        self.write("a", with_rates(self.OLD, 1000).encode())
        self.write("b", json.dumps(other).encode())

    def test_it_gives_each_ratio_their_mean_and_what_differs(self):
        text = self.fbline("bench", "--compare", "a", "b", "a").stdout
        self.assertRegex(
            text, r"seg10/one +batch +pixels/s +1.00 k +8.00 k +8.00x +1.00 k +1.00x\n"
        )
        self.assertRegex(
            text, rf"geometric mean +{math.prod([8] + [2] * 23) ** (1 / 24):.2f}x +1.00x\n"
        )
        self.assertIn("some of the runs lack", text)
        self.assertRegex(text, r"\ncpu +A  AMD.*\n +B  Z80\\x1b\n +C  AMD")
        self.assertNotIn("format", text)

    def test_bars_are_paired_and_each_workload_has_its_own_scale(self):
        self.fbline("bench", "--compare", "a", "b", "--filter=seg10*/one", "-o", "bars.ppm")
        rgb = (self.dir / "bars.ppm").read_bytes()
        first, second = (
            list(dict.fromkeys(len(bar) // 3 for bar in re.findall(b"(?:%s){30,}" % color, rgb)))
            for color in (b"\xff\xb0\x40", b"\x60\xc0\xff")
        )
        full = second[0]
        self.assertEqual(first, [math.ceil(full / 8), math.ceil(full / 2)])
        self.assertEqual(second, [full, math.ceil(full / 4)])

    def test_no_chart_replaces_a_saved_run(self):
        before = (self.dir / "a").read_bytes()
        for arguments in ["--compare", "a", "b"], ["--compare", "b", "a"], ["--baseline", "a"]:
            result = self.fbline("bench", *arguments, "-o", "png:./a", status=1)
            self.assertIn("is both an input and the file of -o", result.stderr)
            self.assertEqual((self.dir / "a").read_bytes(), before)

    def test_long_names_fit_beside_their_bars(self):
        name = "raspberry-pi-5-with-the-performance-governor.json"
        (self.dir / name).write_bytes((self.dir / "b").read_bytes())
        self.fbline("bench", "--compare", "a", name, "-o", "chart.ppm")
        _, size, _, rgb = (self.dir / "chart.ppm").read_bytes().split(b"\n", 3)
        stride = 3 * int(size.split()[0])
        rows = [rgb[at : at + stride] for at in range(0, len(rgb), stride)]
        with_bars = [row for row in rows if b"\x60\xc0\xff" * 50 in row]
        self.assertEqual({row[-9:] for row in with_bars}, {bytes(9)})

    def test_bars_tell_apart_files_of_one_name(self):
        for board in "pi4", "pi5":
            (self.dir / "runs" / board).mkdir(parents=True)
            self.write(f"runs/{board}/a", self.PEAKS.encode())
        self.fbline("bench", "--compare", "runs/pi4/a", "runs/pi5/a", "-o", "1.ppm")
        self.fbline("bench", "--compare", "runs/pi5/a", "runs/pi4/a", "-o", "2.ppm")
        first, second = ((self.dir / name).read_bytes() for name in ("1.ppm", "2.ppm"))
        self.assertTrue(first[len(first) // 2 :] != second[len(second) // 2 :])  # below the heading

    def test_wrong_use_is_refused(self):
        for arguments in ["--compare", "a"], ["a", "b"], ["--compare", "a", "b", "--json"]:
            self.fbline("bench", *arguments, status=2)
        self.assertIn(
            "no workload",
            self.fbline("bench", "--compare", "a", "b", "--filter=panel", status=1).stderr,
        )
