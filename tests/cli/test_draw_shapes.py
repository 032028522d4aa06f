"""Scene commands reach their drawing calls with the right values; plots are told from scenes."""

from cli import CommandTest

SQUARE = "IN;SP1;PU0,0;PD1000,0,1000,1000,0,1000,0,0;"


def box(left, top, right, bottom):
    return {(x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)}


def bounds(pixels):
    xs, ys = zip(*pixels)
    return min(xs), min(ys), max(xs), max(ys)


class Shapes(CommandTest):
    def draw(self, *commands):
        return self.picture("draw", "--size", "64x48", stdin="\n".join(commands))

    def lit(self, *commands):
        return self.draw(*commands).lit()

    def test_extents(self):
        for command, expected in [
            ("circle 30 20 10", (20, 10, 40, 30)),
            ("ellipse 30 20 15 5", (15, 15, 45, 25)),
            ("arc 30 20 10 0 90", (30, 10, 40, 20)),
            ("arc 30 20 15 5 -540 90", (15, 20, 30, 25)),
            ("arc 30 20 10 0 -90", (30, 20, 40, 30)),
            ("arc 30 20 10 1e300 1e300", (20, 10, 40, 30)),
            ("quadratic 0 40 20 0 40 40", (0, 20, 40, 40)),
            ("cubic 0 40 0 0 40 0 40 40", (0, 10, 40, 40)),
            ("fill circle 30 20 10", (20, 10, 40, 30)),
            ("fill ellipse 30 20 15 5", (15, 15, 45, 25)),
        ]:
            lit = self.lit(command)
            self.assertEqual(bounds(lit), expected, command)
            if "circle" in command or "ellipse" in command:
                self.assertEqual((30, 20) in lit, command.startswith("fill"))

    def test_fills(self):
        self.assertEqual(self.lit("fill rect 2 3 4 5"), box(2, 3, 5, 7))
        self.assertEqual(self.lit("fill polygon 1.6 2.6 5.4 2.6 5.4 7.4 1.6 7.4"), box(2, 3, 5, 7))
        self.assertLessEqual(box(3, 4, 4, 6), self.lit("fill polygon 2 3 5 3 5 7 2 7"))

    def test_fill_rules(self):
        twice_around = "fill polygon" + " 2 3 6 3 6 8 2 8" * 2
        self.assertEqual(self.lit(twice_around), set())
        self.assertEqual(self.lit("fillrule nonzero", twice_around), box(2, 3, 5, 7))
        self.assertEqual(self.lit("fillrule nonzero", "fillrule evenodd", twice_around), set())

    def test_caps_and_joins(self):
        line, bend = "line 10 10 20 10", "polyline 10 10 30 10 30 30"
        self.assertEqual(self.lit("width 5", line), box(10, 8, 20, 12))
        self.assertEqual(self.lit("width 5", "cap square", line), box(8, 8, 22, 12))
        self.assertEqual(self.lit("width 5", "cap round", line) & {(8, 8), (8, 10)}, {(8, 10)})
        bevel, round_, miter = (
            self.lit("width 11", f"join {join}", bend) for join in ("bevel", "round", "miter")
        )
        self.assertTrue(bevel < round_ < miter)
        self.assertEqual(self.lit("width 5", "width 0", line), box(10, 10, 20, 10))

    def test_wide_and_smooth_pens_keep_fractions(self):
        for shape in "5 10.5 25 10.5", "polyline 5 10.5 25 10.5", "rect 5 10.5 21 20":
            column = self.draw("antialias on", shape)
            self.assertAlmostEqual(column[15, 10] & 0xFF, 127.5, delta=1)
            self.assertAlmostEqual(column[15, 11] & 0xFF, 127.5, delta=1)
            wide = self.lit("width 1.5", shape)
            self.assertEqual(wide & box(15, 0, 15, 15), {(15, 10), (15, 11)})

    def test_dash_phase_and_off(self):
        lit = self.lit("dash 2 3 phase 1", "0 0 9 0", "dash off", "0 1 9 1")
        self.assertEqual(lit, {(x, 0) for x in (0, 4, 5, 9)} | box(0, 1, 9, 1))

    def test_blending(self):
        picture = self.draw("clear #0000ff", "mode blend", "color #ff000080", "0 0 0 0")
        self.assertEqual(picture[0, 0], 0x80007F)

    def test_text_options(self):
        left, top, right, bottom = bounds(self.lit('text 30 30 "H"'))
        self.assertEqual((top, bottom), (19, 30))
        self.assertGreaterEqual(left, 30)
        self.assertEqual(bounds(self.lit("text 30 30 H size 7 baseline top"))[1::2], (30, 36))
        self.assertLessEqual(bounds(self.lit("text 30 30 H align right"))[2], 30)
        self.assertEqual(bounds(self.lit("text 30 30 H angle 90"))[::2], (19, 30))

    def test_quotes(self):
        plain = self.draw("""text 0 20 '#a,"' size 9 # note""")
        for text in r'"#a,\""', '"#a,"""':
            self.assertEqual(self.draw(f"text 0 20 {text} size 9"), plain)
        self.assertEqual(self.draw(r'text 0 20 "a\\"'), self.draw("text 0 20 a\\"))
        self.assertEqual(self.lit('text 0 20 ""'), set())

    def test_refusals_name_their_row(self):
        for row, cause in [
            ("circle 1 2 -3", "negative"),
            ("arc 1 2 3 4", "arc takes"),
            ("fill", "fill takes"),
            ("fill circle 1 2", "fill circle takes X Y RADIUS"),
            ("cubic 0 0 0 0 0 0 1e7 0", "too far out"),
            ("0.5 0 1e10 0", "is outside"),
            ("fade red", "fade takes"),
            ("fade #000 2", "from 0 to 1"),
            ("scale 1 2 3", "scale takes"),
            ("rotate", "rotate takes DEGREES"),
            ("text 1 2", "text takes"),
            ("text 1 2 two words", "expected size|angle|align|baseline, not 'words'"),
            ("text 1 2 a size", "size needs a value"),
            ("text 1 2 a size 0", "size"),
            ('text 1 2 "a"b', "a space after"),
            (r'text 1 2 "C:\dir"', "backslash"),
        ]:
            result = self.fbline("draw", "--checksum", stdin=f"width 2\n{row}\n0 0 1 1\n", status=1)
            self.assertRegex(result.stderr, "^<stdin>:2: ")
            self.assertIn(cause, result.stderr)


class Plots(CommandTest):
    def draw(self, *arguments, **options):
        return self.picture("draw", "--size", "64x48", *arguments, **options)

    def test_content_decides_and_not_the_name(self):
        left, top, right, bottom = bounds(self.draw(self.write("a.fbl", SQUARE)).lit())
        self.assertAlmostEqual(right - left, bottom - top, delta=1)
        self.assertGreater(bottom - top, 40)
        self.assertEqual(self.draw(self.write("a.plt", "1 1 2 1")).lit(), {(1, 1), (2, 1)})

    def test_input_overrides(self):
        self.fbline("draw", "--checksum", "--input", "scene", stdin=SQUARE, status=1)
        self.fbline("draw", "--checksum", "--input", "hpgl", stdin="1 1 2 1", status=1)

    def test_pages(self):
        two_pages = "IN;SP1;PU0,0;PD500,900;PG;" + SQUARE
        self.assertEqual(self.draw("--page", "2", stdin=two_pages), self.draw(stdin=SQUARE))
        self.assertIn("warning", self.fbline("draw", "--checksum", stdin=two_pages).stderr)
        self.fbline("draw", "--checksum", "--page", "3", stdin=two_pages, status=1)

    def test_commands_draw_over_a_plot_with_a_new_pen(self):
        picture = self.draw("-e", "color red\nwidth 9", "-", "-e", "32 24 32 24", stdin=SQUARE)
        self.assertEqual(picture.lit(), self.draw(stdin=SQUARE).lit() | {(32, 24)})
        self.assertEqual(picture[32, 24], 0xFFFFFF)

    def test_a_folder_of_tests_may_hold_plots(self):
        self.write("s/a.hpgl", SQUARE)
        self.fbline("test", "s", "--update")
        checksum = self.fbline("draw", "s/a.hpgl", "--checksum").stdout
        self.assertIn(f"XRGB8888\t{checksum}", (self.dir / "s/checksums.txt").read_text())
