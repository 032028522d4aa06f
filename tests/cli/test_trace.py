"""fbline trace, and --algorithm in draw."""

from cli import CommandTest

EXACT = {
    "midpoint": "hold",
    "normal": "advance",
    "integer-error": "advance",
    "swapped": "reversible",
}
FOLLOW_TIES = ["general", "run-slice", "parallel"]
FLOATING = ["slope", "dda", "float-error"]
FAN = "".join(f"20 20 {x} {y}\n" for x in range(-4, 45, 8) for y in range(-4, 45, 4))


class TraceTest(CommandTest):
    def rows(self, *arguments):
        lines = self.fbline("trace", *arguments).stdout.splitlines()
        return [line.split() for line in lines if not line.startswith("#")]

    def test_the_textbook_example(self):
        # p starts at 2 dy - dx = 6, and changes by 2 dy = 16 or by 2 dy - 2 dx = -4.
        decisions = [6, 2, -2, 14, 10, 6, 2, -2, 14, 10, 6]
        ys = [10, 11, 12, 12, 13, 14, 15, 16, 16, 17, 18]
        wanted = [[i, 20 + i, ys[i], decisions[i]] for i in range(11)]
        for name in "general", "midpoint", "normal", "parallel":
            rows = self.rows(20, 10, 30, 18, "--algorithm", name)
            self.assertEqual(sorted([*map(int, row[:4])] for row in rows), wanted, name)

    def test_values_of_the_other_routines(self):
        for name, values in {
            "integer-error": [1, 2, -1, 0, 1],
            "swapped": [1, 2, -1, 0, 1],
            "float-error": [0.25, 0.5, -0.25, 0, 0.25],
            "slope": [0, 0.25, 0.5, 0.75, 1],
            "dda": [0, 0.25, 0.5, 0.75, 1],
        }.items():
            rows = self.rows(0, 0, 4, 1, "--algorithm", name)
            self.assertEqual([float(row[3]) for row in rows], values, name)

    def test_negative_operands_and_ties(self):
        self.assertEqual(self.rows(0, 0, -4, -1)[2], ["2", "-2", "0", "2", "-0.500", "tie"])
        self.assertEqual(self.rows(0, 0, -4, -1, "--ties", "advance")[2][:3], ["2", "-2", "-1"])

    def test_the_ends_of_the_range(self):
        top = 2**31 - 1
        for name in [*EXACT, *FOLLOW_TIES]:
            rows = self.rows(top - 2, -top + 1, top, -top - 1, "--algorithm", name)
            self.assertIn(["2", str(top), str(-top - 1)], [row[:3] for row in rows])
        self.picture("trace", top - 2, -top + 1, top, -top - 1, "--size", "320x200")

    def test_a_single_pixel(self):
        for name in [*EXACT, *FOLLOW_TIES, *FLOATING]:
            rows = self.rows(3, -3, 3, -3, "--algorithm", name)
            self.assertEqual([row[:3] for row in rows], [["0", "3", "-3"]])

    def test_wrong_usage(self):
        for arguments, message in [
            ((1, 2, 3), "four numbers"),
            ((1, 2, 3, "4.5"), "whole numbers"),
            ((0, 0, 2**31, 0), "whole numbers"),
            ((0, 0, 10**6 + 1, 0), "limit"),
            ((0, 0, 65536, 0, "--algorithm", "dda"), "65535"),
        ]:
            self.assertIn(message, self.fbline("trace", *arguments, status=2).stderr)

    def test_the_picture_shows_the_pixels_and_the_line(self):
        picture = self.picture("trace", 0, 0, 4, 1, "--size", "320x200")
        cells = {point for point in picture.lit() if picture[point] in (0x74B8FF, 0xFFD060)}
        left, top = min(x for x, _ in cells), min(y for _, y in cells)
        side = (max(x for x, _ in cells) - left + 2) // 5
        for row, wanted in enumerate(["###..", "...##"]):
            middles = [(left + x * side + side // 2, top + row * side + 2) for x in range(5)]
            self.assertEqual("".join(".#"[point in cells] for point in middles), wanted)
        self.assertEqual(picture[left - 1 + side * 5 // 2, top - 1 + side], 0xE83C28)

    def test_a_line_too_long_to_draw(self):
        result = self.fbline("trace", 0, 0, 900, 1, "-o", "long.png", status=1)
        self.assertIn("--size", result.stderr)
        self.assertFalse((self.dir / "long.png").exists())

    def test_the_checksum_stands_alone(self):
        self.assertRegex(self.fbline("trace", 0, 0, 4, 1, "--checksum").stdout, r"\A\w{8}\n\Z")


class AlgorithmTest(CommandTest):
    def checksum(self, scene, *options):
        return self.fbline("draw", "--size", "40x40", "--checksum", *options, stdin=scene).stdout

    def test_each_routine_equals_its_tie_rule(self):
        scene = "mode xor\ndash 3 1\n" + FAN + "dash off\npolygon 1 1 37 10 19 38\n"
        rules = {ties: self.checksum(scene, "--ties", ties) for ties in {*EXACT.values(), "opencv"}}
        self.assertEqual(len(set(rules.values())), 4)
        for name, ties in [*EXACT.items(), *((name, "opencv") for name in FOLLOW_TIES)]:
            drawn = self.checksum(scene, "--algorithm", name, "--ties", "opencv")
            self.assertEqual(drawn, rules[ties], name)

    def test_other_primitives_ignore_the_routine(self):
        scene = "circle 20 20 15\ntext 2 20 Vy7\nantialias on\n1 1 37 10\nwidth 3\n1 9 37 30\n"
        for name in "normal", "dda":
            self.assertEqual(self.checksum(scene, "--algorithm", name), self.checksum(scene))

    def test_floating_point_routines_refuse_far_lines(self):
        for name in FLOATING:
            options = "--checksum", "--algorithm", name
            self.fbline("draw", *options, stdin="-65535 0 65535 9\n")
            result = self.fbline("draw", *options, stdin="\n0 0 65536 9\n" * 9, status=1)
            self.assertRegex(result.stderr, "^<stdin>:2: .*65535")
