"""fbline diff, fbline test --pictures, and pictures on standard output."""

import os
import pty
import re
import struct
import subprocess
import zlib
from xml.etree import ElementTree

from cli import COMMAND, CommandTest, Picture

HEADER = "# fbline checksums, version 1\n"
GREY, RED = b"\x50\x50\x50", b"\xff\0\0"


def rgb(changes={}, width=4, height=3):
    return b"".join(changes.get((x, y), GREY) for y in range(height) for x in range(width))


def ppm(changes={}, width=4, height=3):
    return b"P6\n%d %d\n255\n" % (width, height) + rgb(changes, width, height)


def chunk(body):
    return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))


def png(rows, color_type, depth=8, more=(), size=(4, 3), interlace=0):
    header = b"IHDR" + struct.pack(">IIBBBBB", *size, depth, color_type, 0, 0, interlace)
    data = b"IDAT" + zlib.compress(b"".join(b"\0" + row for row in rows))
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, [header, *more, data, b"IEND"]))


class Diff(CommandTest):
    def diff(self, a, b, *options, status=0):
        self.write("a", a)
        self.write("b", b)
        return self.fbline("diff", "a", "b", *options, status=status)

    def test_it_counts_bounds_and_draws_what_differs(self):
        changed = ppm({(3, 0): b"\x50\x50\x51", (1, 1): RED})
        result = self.diff(ppm(), changed, "-o", "d.ppm", status=1)
        self.assertEqual(result.stdout, "2 pixels differ, within x 1..3, y 0..1\n")
        marks = {(x, y): bytes([3 * 0x50 // 8] * 3) for x in range(4) for y in range(3)}
        self.assertEqual(Picture(self.dir / "d.ppm").rgb, rgb({**marks, (3, 0): RED, (1, 1): RED}))

    def test_pixels_that_only_one_has_differ(self):
        text = self.diff(ppm(), ppm(width=5, height=2), status=1).stdout
        self.assertEqual(
            text, "the sizes are 4x3 and 5x2; 6 pixels differ, within x 0..4, y 0..2\n"
        )

    def test_the_encoding_does_not_matter(self):
        adam7 = [b"\x50" * width for width in (1, 1, 2, 2, 2, 4)]
        for same in (
            b"P6 # by hand\r\n4\t3#x\n255\n" + rgb() + b"\n",
            b"P3\r\n4 3\r\n255\r\n" + b"80 " * 35 + b"80",
            b"P6 4 3 65535\n" + rgb() * 2,
            b"P6 4 3 51\n" + b"\x10" * 36,
            png([GREY * 4] * 3, 2, more=[b"gAMA" + struct.pack(">I", 100000)]),
            png([GREY * 8] * 3, 2, depth=16),
            png([(GREY + b"\xff") * 4] * 3, 6),
            png([b"\0"] * 3, 3, depth=1, more=[b"PLTE" + GREY]),
            png(adam7, 0, interlace=1),
        ):
            self.assertEqual(self.diff(ppm(), same).stdout, "no pixel differs\n")

    def test_alpha_counts_but_an_invisible_colour_does_not(self):
        def flat(pixel):
            return png([pixel * 4] * 3, 6)

        self.diff(flat(GREY + b"\1"), flat(GREY + b"\2"), status=1)
        self.diff(flat(GREY + b"\1"), flat(b"\x50\x50\x51\1"), status=1)
        self.diff(flat(GREY + b"\0"), flat(RED + b"\0"))

    def test_a_bad_file_is_refused_with_the_cause(self):
        good = png([GREY * 4] * 3, 2)
        for content, cause in (
            (b"", "empty"),
            (b"GIF89a", "neither"),
            (ppm()[:-1], "ends before"),
            (good[:-9], "ends before"),
            (good[:20] + b"\1" + good[21:], "CRC"),
            (ppm() * 2, "more data"),
            (b"P6\r\n4 3\r\n255\r\n" + b" " * 36, "CR LF"),
            (b"P6 4 3 0\n", "maximum"),
            (b"P3 1 1 9\n1 2 10\n", "above"),
            (b"P6 4294967300 3 255\n" + rgb(), "a width"),
            (b"P6 20000 20000 255\n", "cannot be 20000x20000"),
            (png([b"\x50\x51" * 12] * 3, 2, depth=16), "more than 8 bits"),
        ):
            result = self.diff(ppm(), content, status=1)
            self.assertRegex(result.stderr, f"^b: .*{cause}")
            self.assertEqual(result.stdout, "")


class StandardOutput(CommandTest):
    DRAW = ["draw", "-e", "line 0 0 7 3", "--size", "8x4"]

    def test_it_gets_the_same_bytes_as_a_file_and_no_text(self):
        for name, ending in (
            ("-", "png"),
            ("/dev/stdout", "png"),
            ("ppm:-", "ppm"),
            ("raw:-", "raw"),
        ):
            checksum = self.fbline(*self.DRAW, "--checksum", "-o", f"file.{ending}").stdout
            with open(self.dir / "stream", "wb") as stream:
                result = self.fbline(*self.DRAW, "--checksum", "-o", name, stdout=stream)
            expected = (self.dir / f"file.{ending}").read_bytes()
            self.assertEqual((self.dir / "stream").read_bytes(), expected)
            self.assertEqual(result.stderr, checksum)
        self.fbline("diff", "-", "file.ppm", stdin=(self.dir / "file.png").read_bytes())

    def test_a_terminal_or_a_full_disk_is_an_error(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        with open(theirs) as terminal, open("/dev/full", "w") as full:
            for stream, cause in (terminal, "terminal"), (full, "No space"):
                result = self.fbline(*self.DRAW, "-o", "-", stdout=stream, status=1)
                self.assertIn(cause, result.stderr)


class Pictures(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("p/a.ppm", ppm())
        self.write("p/sub/b.PNG", png([b"\1\2\3\4" * 4] * 3, 6))
        self.check("--update", "--images")
        self.file = self.dir / "p/checksums.txt"

    def check(self, *options, status=0):
        return self.fbline("test", "p", "--pictures", *options, status=status)

    def names(self):
        return sorted(path.name for path in (self.dir / "p").glob("a.*"))

    def test_the_checksum_is_of_blue_green_red_alpha_bytes(self):
        pixels = {"a.ppm": GREY + b"\xff", "sub/b.PNG": b"\3\2\1\4"}
        rows = [f"{n}\t4x3\tARGB8888\t{zlib.crc32(p * 12):08x}\n" for n, p in pixels.items()]
        self.assertEqual(self.file.read_text(), HEADER + "".join(rows))
        self.assertEqual(self.check().stdout, "2 passed, 0 failed\n")
        self.fbline("diff", "p/sub/b.PNG", "p/sub/b.PNG.4x3.ARGB8888.png")

    def test_a_change_fails_until_it_is_mended(self):
        self.write("p/a.ppm", ppm({(2, 1): RED}))
        text = self.check("--tap", "--junit", "out.xml", status=1).stdout
        self.assertRegex(text, r"not ok 1 - a.ppm .*\n.*1 pixel differs, within x 2..2, y 1..1")
        self.assertEqual(ElementTree.parse(self.dir / "out.xml").getroot().get("failures"), "1")
        self.assertIn("a.ppm.4x3.ARGB8888.diff.png", self.names())
        self.write("p/a.ppm", ppm())
        self.assertEqual(self.check().stdout, "2 passed, 0 failed\n")
        self.assertEqual(self.names(), ["a.ppm", "a.ppm.4x3.ARGB8888.png"])

    def test_another_size_differs_and_an_update_replaces_the_old_one(self):
        self.write("p/a.ppm", ppm(width=5))
        self.assertIn("differs a.ppm 5x3 ARGB8888: expected 4x3", self.check(status=1).stdout)
        self.check("--update")
        self.assertEqual(self.names(), ["a.ppm", "a.ppm.5x3.ARGB8888.png"])
        self.assertEqual(self.file.read_text().count("a.ppm"), 1)

    def test_new_missing_and_damaged_pictures_fail(self):
        before = self.file.read_text()
        (self.dir / "p/sub/b.PNG").rename(self.dir / "p/c.png")
        self.write("p/a.ppm", ppm()[:-1])
        self.assertRegex(self.check(status=1).stdout, "error +a.ppm\nnew +c.png.*\nmissing sub/b")
        self.check("--update", status=1)
        self.assertEqual(self.file.read_text(), before)

    def test_scenes_and_pictures_share_a_folder(self):
        self.write("p/s.fbl", "line 0 0 3 3\n")
        text = self.fbline("test", "p", "--update", "--images").stdout
        self.assertRegex(text, r"^added +s.fbl 800x600 XRGB8888\n3 checksums")
        self.assertRegex(self.check("--update").stdout, "^3 checksums")
        self.assertEqual(self.check().stdout, "2 passed, 0 failed\n")
        self.assertEqual(self.fbline("test", "p").stdout, "1 passed, 0 failed\n")

    def test_nuls_in_the_checksum_file_are_refused(self):
        text = self.file.read_text()
        for damaged in text + "\0", text[: text.index("sub")] + "\0" * 4096, "\0" * 99:
            for encoding in "utf-8", "utf-16":
                self.file.write_text(damaged, encoding)
                for options in [], ["--update"]:
                    self.assertIn("NUL bytes", self.check(*options, status=1).stderr)

    def test_updates_at_once_lose_no_row(self):
        self.write("p/s.fbl", "fill circle 300 300 300\n")
        command = [*COMMAND, "test", self.dir / "p", "--update", "--images", "--size"]
        sizes = [f"{width}x400" for width in range(600, 606)]
        updates = [subprocess.Popen([*command, size], stdout=subprocess.DEVNULL) for size in sizes]
        self.assertEqual([update.wait() for update in updates], [0] * len(sizes))
        self.assertEqual(re.findall(r"s.fbl\t(\w+)", self.file.read_text()), sizes)
