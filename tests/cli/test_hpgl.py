"""HP-GL plots as pictures: the fit, pens, fills and labels."""

import math

from cli import WHITE, CommandTest

FRAME = "IN;SP1;PU0,0;EA10000,10000;"


def extent(points):
    """Return the least x, the least y, the greatest x and the greatest y."""
    xs, ys = zip(*points)
    return min(xs), min(ys), max(xs), max(ys)


class PlotTest(CommandTest):
    """A side of 103 has a margin of 1, which leaves one pixel for each 100 units of FRAME."""

    def plot(self, text, *arguments, size="103x103"):
        return self.picture("draw", "--size", size, *arguments, stdin=text.encode("latin-1"))

    def inside(self, text, *arguments, size="103x103"):
        """Return what `text` adds to FRAME."""
        framed = self.plot(FRAME + text, *arguments, size=size).lit()
        return framed - self.plot(FRAME, *arguments, size=size).lit()


class Titles(PlotTest):
    def test_text_before_a_plot_is_refused_or_skipped(self):
        expected = self.picture("draw", stdin=FRAME)
        for title in "Plot of 14 March\r\n", "\ufeffAlbum 3\n\nSpan: 10 MHz\n":
            refusal = self.fbline("draw", "--checksum", stdin=title + FRAME, status=1)
            self.assertIn("--input hpgl", refusal.stderr)
            self.assertEqual(self.picture("draw", "--input", "hpgl", stdin=title + FRAME), expected)

    def test_other_kinds_of_picture_are_refused_as_such(self):
        for start in (
            b'<svg xmlns="x"/>\n',
            b"%PDF-1.4\n",
            b"\xff\xd8\xff\xe0\0\x10JFIF\0\1\1\n",
        ):
            refusal = self.fbline("draw", "--checksum", stdin=start, status=1)
            self.assertIn("no scene, HP-GL or PNG", refusal.stderr)
            self.assertEqual(refusal.stderr.count("scene"), 1)


class Fit(PlotTest):
    def test_the_ink_is_centred_with_its_aspect_and_y_upward(self):
        expected = {(1, y) for y in range(26, 77)} | {(x, 76) for x in range(1, 102)}
        for plot in (
            "PU0,50;PD0,0,100,0;",
            "PU-9000000,500000;PR;PD0,-500000,1000000,0;",
        ):
            self.assertEqual(self.plot(plot).lit(), expected)

    def test_a_lone_dot_and_the_smallest_canvas(self):
        self.assertEqual(self.plot("IN;PU5,5;PD;PU;").lit(), {(51, 51)})
        self.assertEqual(self.plot(FRAME + "LBA\3", size="1x1").lit(), {(0, 0)})

    def test_a_turned_sheet_is_shown_upright(self):
        body = "PU0,0;PD4000,0,0,2000;PU;SI1,1.5;LBF7\3"
        for degrees in 90, 180, 270:
            self.assertEqual(self.plot(f"IN;RO{degrees};{body}RO;"), self.plot(f"IN;{body}"))

    def test_ink_outside_the_window_takes_no_room(self):
        clipped = self.plot("IN;IW0,0,100,100;PU-900,-900;PD900,900;PU500,0;LBfar\3")
        self.assertEqual(clipped.lit(), {(1 + i, 101 - i) for i in range(101)})

    def test_a_circle_is_round(self):
        for x, y in self.plot("IN;CI700;").lit():
            self.assertAlmostEqual(math.hypot(x - 51, y - 51), 50, delta=1)


class Pens(PlotTest):
    def test_every_pen_shows_in_every_kind_of_format(self):
        pens = [f"SP{pen};" for pen in range(1, 10)]
        colors = "0,0,0", "255,255,255", "0,0,30", "0,0,128", "40,0,0", "128,128,128"
        pens += [f"SP1;PC1,{color};" for color in colors]
        plot = "".join(f"{pen}PU0,{row};PD100,{row};" for row, pen in enumerate(pens))
        expected = {(x, y) for x in range(1, 102) for y in range(44, 59)}
        for name in "XRGB8888", "RGB565", "RGB332", "C8", "R8", "R4", "R2", "R1", "D1":
            with self.subTest(name):
                self.assertEqual(self.plot(plot, "--format", name).lit(), expected)

    def test_lines_keep_the_colour_that_their_pen_had(self):
        picture = self.plot("IN;PD100,0;PC1,0,255,0;PU0,100;PD100,100;")
        self.assertEqual((picture[50, 101], picture[50, 1]), (WHITE, 0x00FF00))

    def test_width_is_to_scale(self):
        line = self.inside("PW12.5;PU2000,5000;PD8000,5000;")
        self.assertEqual({y for x, y in line if x == 51}, set(range(49, 54)))

    def test_the_thinnest_line_is_wider_on_a_large_screen(self):
        for side, width in (1080, 1), (1440, 2):
            picture = self.plot("IN;PD100,0;", "--format", "R1", size=f"{side}x{side}")
            self.assertEqual(sum(picture[500, y] == WHITE for y in range(side)), width)

    def test_dashes_are_to_scale(self):
        line = self.inside("LT3,25,1;PU1000,5000;PD8900,5000;")
        self.assertEqual(line, {(11 + i, 51) for i in range(80) if i % 10 < 7})

    def test_a_pattern_finer_than_pixels_is_still_broken(self):
        line = self.inside("LT2,.0001;PU1000,5000;PD8900,5000;")
        self.assertEqual(line, {(11 + i, 51) for i in range(0, 80, 2)})

    def test_a_scene_may_go_on_with_a_fresh_pen(self):
        self.write("wide.plt", "IN;SP2;LT2;PW9;PD0,9000;")
        picture = self.picture("draw", "wide.plt", "-e", "line 0 0 99 0")
        self.assertEqual({picture[x, 0] for x in range(100)}, {WHITE})
        self.assertEqual(picture[50, 1], 0)


class Fills(PlotTest):
    RING = "PU5000,5000;PM0;CI4000;CI2000;PM2;"

    def test_fill_rules(self):
        for command, hole in ("FP;", 20), ("FP1;", 0):
            area = len(self.inside(self.RING + command))
            self.assertAlmostEqual(area, math.pi * (40**2 - hole**2), delta=40)

    def test_hatching(self):
        box = "PU1050,1050;RA8950,8950;"
        rows = sorted({y for _, y in self.inside("FT3,1000;" + box)})
        self.assertEqual([b - a for a, b in zip(rows, rows[1:])], [10] * 7)
        self.assertAlmostEqual(len(self.inside("FT4,1000;" + box)), 2 * 8 * 80 - 8 * 8, delta=20)
        rising = {x + y for x, y in self.inside("FT3,1000,45;" + box)}
        self.assertEqual({b - a for a, b in zip(sorted(rising), sorted(rising)[1:])}, {14})

    def test_hatching_leaves_holes(self):
        for x, y in self.inside("FT4,500,30;" + self.RING + "FP;"):
            self.assertAlmostEqual(math.hypot(x - 51, y - 51), 30, delta=11.5)

    def test_lines_that_would_merge_are_a_solid_fill(self):
        self.assertEqual(
            self.inside("FT3,1e-9;" + self.RING + "FP;"), self.inside(self.RING + "FP;")
        )

    def test_a_shade_on_one_bit_is_that_part_of_the_pixels(self):
        lit = self.inside("FT10,25;PU1000,1000;RA9000,9000;", "--format", "R1")
        self.assertAlmostEqual(len(lit) / 80**2, 0.25, delta=0.06)

    def test_opaque_paper_hides_what_is_under_it(self):
        for mode, remains in (0, False), (1, True):
            lit = self.inside(f"PU5000,5000;CI500;TR{mode};SP0;PU4000,4000;RA6000,6000;")
            self.assertEqual(bool(lit), remains)

    def test_endless_overpainting_is_refused(self):
        plot = "IN;PM0;PD" + "0,1000,1,0," * 200 + ";PM2;FT3,15;" + "FP;" * 1500
        result = self.fbline("draw", "--checksum", stdin=plot, status=1)
        self.assertRegex(result.stderr, r":1: the plot paints too much")


class Labels(PlotTest):
    def height(self, labels, side):
        """Return how many rows the labels take, between two dots 10000 units apart."""
        lit = self.plot("IN;PD;PU10000,10000;PD;" + labels, size=f"{side}x{side}").lit()
        _, top, _, bottom = extent(sorted(lit)[1:-1])
        return bottom - top + 1

    def test_national_character_sets(self):
        for choice, label, meant in (
            ("CS3;SS;", "1[[ Hz", "1ØØ Hz"),
            ("CS33;", "[\\]{|}~", "ÄÖÜäöüß"),
            ("CS2;", "a}A{e'5|", "äÄé5°"),
            ("CA3;", "[\x0e[\x0f[", "[Ø["),
            ("CA7;SA;LO4;", "3s", "°µ"),
            ("AD1,37;SA;", "#", "£"),
            ("CS3;DF;", "[", "["),
        ):
            origin = "LO4;" if "LO4" in choice else ""
            wanted = self.picture("draw", "--size", "103x103", stdin=f"IN;{origin}LB{meant}\3")
            self.assertEqual(self.plot(f"IN;{choice}LB{label}\3"), wanted, choice)

    def test_an_unknown_character_set_gets_a_warning_if_a_label_uses_it(self):
        for plot, warns in (
            ("CS5;", True),
            ("CA5;", False),
            ("SD1,173;", True),
            ("SD1,341;", False),
        ):
            result = self.fbline("draw", "--checksum", stdin=f"IN;{plot}LBA\3")
            self.assertEqual("characters of set" in result.stderr, warns, plot)

    def test_tiny_labels_grow_on_small_panels_only(self):
        tiny = "SI.05,.075;PU5000,5000;LBHE\3"
        self.assertEqual(self.height(tiny, 240), 7)
        self.assertEqual(self.height(tiny, 1033), 1 + 30 // 10)

    def test_legible_labels_keep_their_size(self):
        self.assertEqual(self.height("SI2,2.5;PU5000,5000;LBHE\3", 103), 1 + 1000 // 100)

    def test_labels_do_not_grow_into_each_other(self):
        lines = "".join(f"PU5000,{5000 + 400 * row};LBHE\3" for row in range(5))
        self.assertEqual(self.height("SI.3,.5;" + lines, 103), 1 + (4 * 400 + 200) // 100)

    def test_a_label_sent_letter_by_letter_grows_as_one(self):
        start = FRAME + "SI.1,.15;PU5000,5000;"
        self.assertEqual(self.plot(start + "LBH\3SP1;LB \3LBE\3"), self.plot(start + "LBH E\3"))

    def test_a_symbol_stays_on_its_point(self):
        left, top, right, bottom = extent(self.inside("SI.1,.1;SMH;PU400,5000;"))
        self.assertEqual((left + right, top + bottom), (2 * 5, 2 * 51))

    def test_character_sets(self):
        roman8 = self.plot("IN;LB\xb3\xf3\3")
        self.assertEqual(self.plot("IN;SD1,14;SR;LB\xb0\xb5\3"), roman8)
        self.assertEqual(self.plot("IN;LB\xc2\xb0\xc2\xb5\3"), roman8)
        self.assertEqual(self.plot("\33%0BIN;\33%1A\xc2\xb0\xc2\xb5\33%1B"), roman8)
