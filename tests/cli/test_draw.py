"""fbline draw: how scenes are read, and thin lines against the formula."""

import os
import random
import threading

import line_model
from cli import WHITE, CommandTest

SCENE = "color #ff8800\nline 1 2 30 9\n\n3 14 20 0\npolyline 0 0 5 8 10 0\n"


class Draw(CommandTest):
    def checksum(self, *arguments, **options):
        return self.fbline("draw", "--size", "32x16", "--checksum", *arguments, **options).stdout

    def assert_draws(self, scene, like=None, arguments=()):
        expected = line_model.checksum(line_model.render(like or scene, 32, 16))
        self.assertEqual(self.checksum(*arguments, stdin=scene), expected + "\n", scene[:200])

    def test_nothing_is_a_black_picture_of_the_default_size(self):
        picture = self.picture("draw", "-e", "")
        self.assertEqual((picture.width, picture.height, picture.lit()), (800, 600, set()))

    def test_ordinary_spellings(self):
        for scene in [
            SCENE.rstrip(),
            SCENE.upper(),
            SCENE.replace(" ", ","),
            SCENE.replace(" ", ";").replace("\n", ";;\n"),
            SCENE.replace(" ", " ,\t"),
            SCENE.replace(" ", "\t"),
            SCENE.replace(" ", "\u00a0"),
            SCENE.replace("\n", "\r\n  "),
            SCENE.replace("\n", "\r"),
            SCENE.replace("\n", ' # 1 2 "\n#3 4\n'),
            SCENE.replace("\n", "#\n"),
            SCENE.replace("color #ff8800", "colour #F80"),
            SCENE.replace("1 2 30 9", '"+1" 2.0 3e1 009'),
            SCENE + "frame\nsleep 86400000\n",
            "clear # to black\n" + SCENE,
            SCENE.encode("utf-8-sig"),
            SCENE.encode("utf-16"),
        ]:
            self.assert_draws(scene, like=SCENE)

    def test_fractions_round_half_up(self):
        for x, column in ("0.5", 1), ("-0.5", 0), ("2.5", 3), ("0.49999999999999994", 0):
            for row in f"{x} 0 {x} 0", f"polyline {x} 0":
                self.assert_draws(row, like=f"{column} 0 {column} 0")
        self.assert_draws("-0.51 0 -0.51 9", like="# nothing")
        self.assert_draws("\u22123 0 9 9", like="-3 0 9 9")
        self.assert_draws("-2147483648.5 -2147483648 2147483647.49 2147483647")

    def test_colors(self):
        for word, rgb in ("Orange", 0xFFA500), ("#1234", 0x112233), ("#A1b2C3d4", 0xA1B2C3):
            self.assertEqual(self.picture("draw", "--size=1x1", "-e", f"clear {word}")[0, 0], rgb)

    def test_batches_keep_their_order_and_colors(self):
        numbers = random.Random(1)
        hidden = "-9 -9 -5 -5\n"
        rows = []
        # Runs that end just before, at and after the end of a batch
        for filler in 32760, 2040, 0, 32767, 5000:
            rows.append(hidden * filler)
            for _ in range(20):
                rows.append(" ".join(str(numbers.randint(-4, 36)) for _ in range(4)) + "\n")
                rows.append(numbers.choice(["", "", f"color #{numbers.getrandbits(24):06x}\n"]))
            rows.append(numbers.choice(["ties advance\n", "rect 3 3 9 9\n", "clip 1 1 29 14\n"]))
        scene = "".join(rows)
        self.assert_draws(scene, like=scene.replace(hidden, ""))

    def test_sources_run_in_order_with_one_pen(self):
        self.write("a.fbl", "0 0 9 0\ncolor blue")
        self.assert_draws(
            "3 0 9 0",
            like="color red\n0 0 9 0\ncolor blue\n3 0 9 0\ncolor lime\n6 0 9 0",
            arguments=["-e", "color red", "a.fbl", "-", "-e", "color lime\n6 0 9 0"],
        )

    def test_ties_option(self):
        self.assert_draws("0 0 4 1", like="ties advance\n0 0 4 1", arguments=["--ties", "advance"])

    def test_rotation(self):
        picture = self.picture("draw", "--size", "8x4", "--rotate", "90", "-e", "0 0 0 7")
        self.assertEqual((picture.width, picture.lit()), (8, {(x, 0) for x in range(8)}))
        self.assertEqual(picture[0, 0], WHITE)

    def test_a_fifo_that_trickles(self):
        def trickle():
            with open(self.dir / "fifo", "wb", buffering=0) as fifo:
                for byte in SCENE.encode():
                    fifo.write(bytes([byte]))
                    os.sched_yield()

        os.mkfifo(self.dir / "fifo")
        threading.Thread(target=trickle, daemon=True).start()
        self.assert_draws("", like=SCENE, arguments=["fifo"])

    def test_long_rows_of_every_length_around_a_step_of_growth(self):
        rows = [f"polyline {i} 0{' ' * (4084 + i)}{i} 9\n" for i in range(-8, 9)]
        self.assert_draws("".join(rows) + "polyline" + " 20 3 30 12" * 10000 + "\n0 15 9 15")

    def test_a_long_row_in_latin_1(self):
        self.assert_draws(b"1 1 9 9 #" + b"\x80" * 20000, like="1 1 9 9")

    def test_bad_rows(self):
        for row, cause in [
            ("lien 1 2 3 4", "unknown command 'lien'"),
            ("\u2030PNG", "unknown command"),
            ("1 2 3", "a line takes X0 Y0 X1 Y1, but has 3 values"),
            ("line 1 2 3 4 5", "but has 5 values"),
            ("1 2 3 4x", "'4x' is not a number"),
            ("1 2 3 nan", "'nan' is not a number"),
            ("1 2 3 0x10", "'0x10' is not a number"),
            ("1 2 3 1e999", "too large"),
            ("1 2 3 2147483648", "2147483648 is outside"),
            ("1 2 3 4294967297", "4294967297 is outside"),
            ("1,2,,3,4", "an empty field after '2'"),
            ("polyline;1,5;2,5", "write fractions with a point"),
            ("polyline 1 2 3", "pairs of X Y"),
            ("polygon", "pairs of X Y"),
            ("rect 0 0 -1 5", "negative"),
            ("clip 0 0 5", "clip takes off, or"),
            ("color", "one colour"),
            ("color #12345", "'#12345' is not a colour"),
            ("color #ff88gg", "not a colour"),
            ("color ff8800", "not a colour"),
            ("clear red blue", "one colour"),
            ("mode or", "expected copy|xor|blend|add, not 'or'"),
            ("width -1", "from 0 to 4096"),
            ("dash", "1 to 32 lengths"),
            ("dash" + 33 * " 1", "1 to 32 lengths"),
            ("dash 65536", "be 1 to 65535"),
            ("dash -1", "be 1 to 65535"),
            ("sleep -1", "from 0 to 86400000"),
            ("frame 1", "takes nothing"),
            ("1 2 3 4\x005", "NUL"),
            ('color "red', "closing"),
            ("#" * (32 << 20) + "#", "longer than 32 MiB"),
        ]:
            self.write("a.fbl", f"# fine\n0 0 1 1\n{row}\n")
            old = self.write("old.png", "old")
            result = self.fbline("draw", "a.fbl", "-o", "old.png", "--checksum", status=1)
            self.assertRegex(result.stderr, r"^a.fbl:3: .*\n$")
            self.assertIn(cause, result.stderr)
            self.assertEqual((result.stdout, old.read_text()), ("", "old"))

    def test_messages_name_the_source(self):
        for arguments, start in [
            (["-"], "<stdin>:2: "),
            (["-e", "frame\nframe", "-e", "oops"], "-e:3: "),
            (["."], ".: Is a directory"),
            (["/dev/zero"], "/dev/zero:1: "),
        ]:
            result = self.fbline("draw", "--checksum", *arguments, stdin="\noops", status=1)
            self.assertTrue(result.stderr.startswith(start), result.stderr)
