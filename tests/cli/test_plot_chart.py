"""The pictures of `fbline plot`, and the options that shape them."""

import math
import re
import time
import unittest

from cli import BLACK, WHITE, CommandTest
from test_draw_screens import FONT, HAS_FREETYPE

WIDTH, HEIGHT = 240, 160
PANEL = bytes.fromhex("101418")


def table(header, rows):
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


class Chart(CommandTest):
    def plot(self, text, *options, size=f"{WIDTH}x{HEIGHT}"):
        return self.picture("plot", "--size", size, *options, stdin=text)

    def curve(self, text, *options):
        """Return the first series' pixels as shares of its one panel, with y upward."""
        picture = self.plot(text, *options)
        runs = re.finditer(b"(?:%b)+" % PANEL, picture.rgb)
        ys, xs = zip(
            *(divmod(at // 3, WIDTH) for run in runs for at in (run.start(), run.end() - 1))
        )
        bright = {divmod(at.start() // 3, WIDTH) for at in re.finditer(rb"[P-\xff]", picture.rgb)}
        left, top, right, bottom = min(xs), min(ys), max(xs), max(ys)
        return [
            ((x - left) / (right - left), (bottom - y) / (bottom - top))
            for y, x in bright
            if left <= x <= right and top <= y <= bottom
            if (picture[x, y] & 0xFF) - (picture[x, y] >> 16) > 70
        ]

    def check_shape(self, curve, function):
        self.assertGreater(len(curve), 100)
        for x, y in curve:
            self.assertAlmostEqual(y, function(x), delta=0.03)

    def test_uneven_steps_are_to_scale_in_a_fixed_range(self):
        curve = self.curve("t,a\n0,20\n1,26\n9,74\n10,80\n", "--range", "0:100")
        self.check_shape(curve, lambda x: 0.2 + 0.6 * x)

    def test_the_time_axis_follows_a_change_of_the_clocks(self):
        zone = {"TZ": "CET-1CEST,M3.5.0,M10.5.0/3"}
        change = 1774746000  # 2026-03-29 01:00 UTC
        times = range(change - 3600, change + 7 * 3600, 600)

        def draw(stamp, times, *options):
            text = table("time,a", ((stamp(t), t // 600 % 7) for t in times))
            return self.picture("plot", "--range", "0:9", *options, stdin=text, env=zone)

        def on_the_wall(t):
            return time.strftime("%FT%T", time.gmtime(t + (7200 if t >= change else 3600)))

        def with_offset(t):
            return on_the_wall(t) + ("+02:00" if t >= change else "+01:00")

        self.assertEqual(draw(str, times), draw(with_offset, times))
        late = draw(on_the_wall, times[6:], "--window", "4h")
        self.assertEqual(draw(str, times, "--window", "4h"), late)

    def test_the_read_out_has_the_digits_that_the_axis_needs(self):
        def legend(last, size):
            picture = self.plot(f"hPa\n1013.15\n1013.3\n{last}\n", size=size)
            return picture.rgb[: 3 * picture.width * (picture.height // 40 + 5)]

        for size in "128x64", "800x600":
            self.assertNotEqual(legend(1013.21, size), legend(1013.22, size))
            self.assertEqual(legend(1013.2201, size), legend(1013.22, size))

    def test_labels_that_do_not_fit_leave_their_room_to_the_line(self):
        rows = table("ns", ([-123456700123.5 + i / 100] for i in range(40)))
        lit = self.plot(rows, "--format", "R1", size="84x48").lit()
        axis = min(x for x in range(84) if all((x, y) in lit for y in range(10, 35)))
        self.assertLess(axis, 6)
        self.assertFalse([(x, y) for x, y in lit if x < axis - 1 and 8 < y < 38])

    def test_without_room_for_axes_the_line_takes_the_screen(self):
        lit = self.plot("0\n1\n", "--format", "R1", "--range", "0:1", size="128x16").lit()
        self.assertEqual(lit, {(x, round(15 - x * 15 / 127)) for x in range(128)})

    def test_logarithmic_axes(self):
        powers = table("t,a", ((i, 10**i) for i in range(1, 6)))
        self.check_shape(self.curve(powers, "--log", "--range", "1:1e6"), lambda x: (1 + 4 * x) / 6)
        curve = self.curve(powers, "-x", "a", "-y", "t", "--log-x", "--range", "0:6")
        self.check_shape(curve, lambda x: (1 + 4 * x) / 6)
        result = self.fbline("plot", "--log", "--checksum", stdin="5\n0\n-1\n7\n")
        self.assertIn("no place for 2 values", result.stderr)

    def test_steps_hold_each_value_until_the_next(self):
        curve = self.curve("t,a\n0,20\n1,80\n3,50\n4,50\n", "--steps", "--range", "0:100")
        risers = [[y for x, y in curve if abs(x - at) < 0.01] for at in (0.25, 0.75)]
        levels = [(x, y) for x, y in curve if min(abs(x - 0.25), abs(x - 0.75)) >= 0.01]
        self.check_shape(levels, lambda x: 0.2 if x < 0.25 else 0.8 if x < 0.75 else 0.5)
        for riser, rise in zip(risers, (0.6, 0.3)):
            self.assertAlmostEqual(max(riser) - min(riser), rise, delta=0.03)

    def test_a_sweep_overwrites_from_the_left_behind_a_gap(self):
        ramp = table("t (s),a", ((i, i) for i in range(241)))
        for window in "100", "100s":
            curve = self.curve(ramp, "--sweep", "--window", window, "--range", "0:300")
            self.check_shape(curve, lambda x: (x + (2 if x < 0.41 else 1)) / 3)
            self.assertEqual([x for x, _ in curve if 0.41 < x < 0.43], [])
            self.assertGreater(len([x for x, _ in curve if x > 0.5]), 80)
        self.fbline("plot", "--sweep", "--xy", status=2)

    def test_the_last_x_label_keeps_off_the_edge(self):
        for size in "128x64", "320x240", "800x480":
            picture = self.plot("t,a\n0,1\n5000,2\n10000,4\n", size=size)
            bottom = [x for x, y in picture.lit() if y > picture.height - picture.height // 11]
            self.assertLess(max(bottom), picture.width - 2)

    def test_a_constant_shows_in_the_middle(self):
        for value in 0, 7, -3e-9:
            self.check_shape(self.curve(f"{value}\n" * 5), lambda x: 0.5)

    def test_a_constant_beside_a_reading_is_a_value(self):
        def rows(constant):
            return table("t,ttl,rtt", ((i, constant, 10 + i) for i in range(5)))

        self.check_shape(self.curve(rows(57)), lambda x: (0.06 + x) / 1.12)
        changed = self.plot(rows(57)).lit() ^ self.plot(rows(63)).lit()
        self.assertLess(max(y for _, y in changed), 12)
        self.assertNotEqual(self.plot(rows(57)), self.plot(rows(57), "--panels", "each"))

    def test_a_gap_is_neither_zero_nor_bridged(self):
        for gap in "", "NaN":
            rows = table("t,a", ((i, gap if i == 2 else 5) for i in range(5)))
            curve = self.curve(rows, "--range", "0:10")
            self.check_shape(curve, lambda x: 0.5)
            self.assertEqual([x for x, _ in curve if 0.27 < x < 0.73], [])

    def test_a_sample_between_gaps_is_a_dot(self):
        curve = self.curve("t,a\n0,\n1,5\n2,\n")
        self.assertIn(len(curve), range(4, 17))
        self.assertLess(max(math.dist(point, (0.5, 0.5)) for point in curve), 0.03)

    def test_spikes_of_one_sample_survive_thinning(self):
        rows = "0\n" * 100_000 + "9\n" + "0\n" * 199_999 + "-9\n" + "0\n" * 99_999
        curve = self.curve(rows, "--range", "-10:10")
        for (x, y), spike in zip(
            (max(curve, key=lambda p: p[1]), min(curve, key=lambda p: p[1])),
            ((0.25, 0.95), (0.75, 0.05)),
        ):
            self.assertLess(math.dist((x, y), spike), 0.02)

    def test_only_a_tangle_gives_up_wide_smooth_lines(self):
        def tones(swings):
            rgb = self.plot("0\n1\n" * swings, size="1120x672").rgb
            row = rgb[3 * (1120 * 300 + 200) : 3 * (1120 * 300 + 1000)]
            return len({row[at : at + 3] for at in range(0, len(row), 3)})

        self.assertGreater(tones(10), 10)
        self.assertLessEqual(tones(300), 3)  # the panel, the grid and the line

    def test_windows(self):
        ramp = table("t (ms),a", ((10 * i, i) for i in range(1001)))
        for window in "101", "1s", "1000ms":
            curve = self.curve(ramp, "--window", window, "--range", "850:1050")
            self.check_shape(curve, lambda x: 0.25 + x / 2)
        self.write("bare", "1\n5\n2\n")
        error = self.fbline("plot", "bare", "-w", "5s", "--checksum", status=1).stderr
        self.assertIn("no time column", error)

    def test_xy_draws_a_loop(self):
        ring = table("p,q", ((math.cos(i / 10), math.sin(i / 10)) for i in range(64)))
        curve = self.curve(ring, "--xy")
        radii = [math.dist(point, (0.5, 0.5)) for point in curve]
        self.assertLess(max(radii) - min(radii), 0.04)
        self.assertEqual(len({(x > 0.5, y > 0.5) for x, y in curve}), 4)

    def test_rows_of_several_sources_are_a_line_each(self):
        wide = self.plot("t,1,2\ns,,\n0,1,5\n1,2,7\n2,4,6\n")
        rows = [(0, 1, 1), (0, 2, 5), (1, 1, 2), (1, 2, 7), (2, 1, 4), (2, 2, 6)]
        self.assertEqual(self.plot(table("t (s),id,v", rows), "--by", "id"), wide)

        named = table("t,id,v", ((t, "pq"[n - 1], v) for t, n, v in rows))
        self.assertEqual(self.plot(named), self.plot("t,p,q\n0,1,5\n1,2,7\n2,4,6\n"))
        merged = self.plot(table("t,v", ((t, v) for t, _, v in rows)))
        self.assertEqual(self.plot(named, "--by", "0"), merged)
        error = self.fbline("plot", "--by", "who", "--summary", stdin=named, status=1).stderr
        self.assertRegex(error, "'who'.*2 'id'")

    def test_one_bit_tells_series_apart_by_dashes(self):
        picture = self.plot("t,a,b\n0,3,7\n1,3,7\n", "--format", "R1", size="128x64")
        shares = [sum(picture[x, y] == WHITE for x in range(30, 120)) / 90 for y in range(9, 55)]
        dashed, solid = (share for share in shares if share > 0.3)
        self.assertAlmostEqual(dashed, 2 / 3, delta=0.1)
        self.assertEqual(solid, 1)

    def test_title_and_light(self):
        self.assertNotEqual(self.plot("1\n", "--title", "A"), self.plot("1\n", "--title", "B"))
        self.assertEqual(
            (self.plot("1\n")[0, 0], self.plot("1\n", "--light")[0, 0]), (BLACK, WHITE)
        )

    def test_any_size_and_any_numbers(self):
        rows = "t,a,b,c\n-1e308,1e308,5e-324,1\n0,-1e308,0,1\n1e308,0,1e-320,1\n"
        for size in "1x1", "9x7", "16x300", "300x16", "128x32":
            for options in (
                (),
                ("--log", "--log-x"),
                ("--xy", "--title", "Ω" * 200),
                ("--sweep", "--steps", "--window", "2"),
            ):
                self.fbline("plot", "--checksum", "--size", size, *options, stdin=rows)

    def test_missing_characters_get_one_warning(self):
        result = self.fbline("plot", "--checksum", stdin="Время;Давление\n10:00;1\n10:01;3\n")
        self.assertRegex(result.stderr, r"\A.*--font.*\n\Z")

    @unittest.skipUnless(HAS_FREETYPE and FONT.exists(), "needs FreeType and DejaVu Sans")
    def test_a_font_sets_other_scripts(self):
        def plot(name):
            rows = f"{name}\n1\n3\n"
            self.assertEqual(
                self.fbline("plot", "--font", FONT, "--checksum", stdin=rows).stderr, ""
            )
            return self.plot(rows, "--font", FONT, size="480x320")

        self.assertEqual(plot("\u0422\u041e\u041d"), plot("TOH"))  # these look alike in Cyrillic
        self.assertNotEqual(plot("ТОН"), plot("ТОК"))

    def test_wrong_options(self):
        for options, cause in (
            ("--range 5:1", "low end first"),
            ("--window 1", "2 to"),
            ("--window 3kg", "30s"),
            ("--log --range 0:1", "above zero"),
            ("--xy --window 5s", "number of samples"),
            ("--summary --follow", "does not go with"),
            ("--baud fast", "bits a second"),
            ("a b", "one file"),
            ("--match (", "regular expression"),
            ("--scale 0", "other than zero"),
            ("--scale 1/0", "other than zero"),
            ("--encoding none-such", "iconv"),
            ("--rate --xy", "does not go with"),
        ):
            self.assertIn(cause, self.fbline("plot", *options.split(), status=2).stderr)

    def test_input_is_only_ever_text(self):
        names = "$(touch made),`touch made`,%n%s,\x1b]0;x\x07,|touch made"
        rows = f"{names}\n1,2,3,4,5\n!touch made\n"
        self.assertNotIn("\x1b", self.fbline("plot", "--summary", stdin=rows).stdout)
        self.fbline("plot", "--checksum", stdin=rows)
        self.assertEqual(list(self.dir.iterdir()), [])
