"""Line-drawing faults that other libraries have had."""

from cli import WHITE, CommandTest


class LineFaults(CommandTest):
    def lit(self, size, *commands):
        picture = self.picture("draw", "--size", size, stdin="\n".join(commands))
        self.assertLessEqual(picture.colors(), {0, WHITE})
        return picture.lit()

    def test_clipping_shifts_no_pixel(self):
        for line in "-2 0 7 2", "7 2 -2 0":
            self.assertEqual(self.lit("8x4", line), set(enumerate([0, 1, 1, 1, 1, 2, 2, 2])))

    def test_huge_coordinates_do_not_overflow(self):
        expected = set(enumerate([0, 0, 1, 1, 1, 2, 2, 2]))
        self.assertEqual(self.lit("8x4", "0 0 2100000000 700000000"), expected)

    def test_the_longest_line(self):
        # Walking them all, unclipped, would take hours.
        lines = 2000 * ["-2147483648 -2147483648 2147483647 2147483647"]
        self.assertEqual(self.lit("8x8", *lines), {(i, i) for i in range(8)})

    def test_both_ends_are_drawn(self):
        for line in "1 2 6 2", "6 2 1 2":
            for name in "XRGB8888", "RGB888", "RGB565", "C8", "R4", "R1_LSB", "D1":
                picture = self.picture("draw", "--size", "8x4", "--format", name, "-e", line)
                self.assertEqual(picture.lit(), {(x, 2) for x in range(1, 7)})

    def test_a_line_of_no_length_is_one_pixel(self):
        for style in "mode copy", "mode xor", "antialias on":
            self.assertEqual(self.lit("8x8", style, "3 3 3 3"), {(3, 3)})
            self.assertEqual(self.lit("8x8", style, "-1 3 -1 3"), set())

    def test_reversible_lines_cancel(self):
        there_and_back = "mode xor", "0 0 4 1", "4 1 0 0"
        self.assertEqual(self.lit("8x4", "ties reversible", *there_and_back), set())
        self.assertEqual(self.lit("8x4", *there_and_back), {(2, 0), (2, 1)})

    def test_xor_keeps_corners(self):
        frame = {(x, y) for x in range(1, 6) for y in range(1, 5) if x in (1, 5) or y in (1, 4)}
        for shape in "polygon 1 1 5 1 5 4 1 4", "polyline 1 1 5 1 5 4 1 4 1 1", "rect 1 1 5 4":
            self.assertEqual(self.lit("8x8", "mode xor", shape), frame)
            self.assertEqual(self.lit("8x8", "mode xor", shape, shape), set())

    def test_dashes_keep_their_phase(self):
        columns = 1, 2, 3, 6, 7, 8, 11
        for line in "-4 1 11 1", "polyline -4 1 2 1 11 1":
            self.assertEqual(self.lit("12x4", "dash 3 2", line), {(x, 1) for x in columns})
            wide = {(x, y) for x in columns for y in range(3)}
            self.assertEqual(self.lit("12x4", "dash 3 2", "width 3", line), wide)

    def test_dashes_agree_in_every_direction(self):
        for x, y in (1, 0), (0, 1), (1, 1):
            expected = {(i * x, i * y) for i in (0, 2, 4, 6)}
            self.assertEqual(self.lit("8x8", "dash 1 1", f"0 0 {7 * x} {7 * y}"), expected)

    def test_wide_bends_have_no_notch(self):
        for join in "bevel", "round", "mitre":
            lit = self.lit("16x20", "width 5", f"join {join}", "polyline 2 8 10 8 10 16")
            self.assertIn((11, 7), lit)
