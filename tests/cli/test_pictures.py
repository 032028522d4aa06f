"""fbline diff, fbline test --pictures, and pictures on standard output."""

import base64
import os
import pty
import re
import struct
import subprocess
import zlib
from html.parser import HTMLParser
from xml.etree import ElementTree

from cli import COMMAND, CommandTest, Picture

HEADER = "# fbline checksums, version 2\n"
GREY, RED, BLUE = b"\x50\x50\x50", b"\xff\0\0", b"\x28\x50\xc8"
LINEAR = b"gAMA" + struct.pack(">I", 100000)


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


def grey(level, *more):
    return png([bytes([level] * 4)] * 3, 0, more=more)


def animation(second_level):
    def control(number):
        return b"fcTL" + struct.pack(">5I2H2B", number, 4, 3, 0, 0, 1, 10, 0, 0)

    first = grey(0x50, b"acTL" + struct.pack(">II", 2, 0), control(0))
    data = zlib.compress(bytes([0] + [second_level] * 4) * 3)
    return first[:-12] + chunk(control(1)) + chunk(b"fdAT\0\0\0\2" + data) + first[-12:]


class Diff(CommandTest):
    def diff(self, a, b, *options, status=0):
        self.write("a", a)
        self.write("b", b)
        return self.fbline("diff", "a", "b", *options, status=status)

    def test_it_counts_bounds_and_draws_what_differs(self):
        changed = ppm({(3, 0): b"\x50\x50\x51", (1, 1): RED})
        result = self.diff(ppm(), changed, "-o", "d.ppm", status=1)
        self.assertEqual(
            result.stdout,
            "2 pixels differ, within x 1..3, y 0..1, by up to 175 levels\n",
        )
        marks = {(x, y): bytes([3 * 0x50 // 8] * 3) for x in range(4) for y in range(3)}
        self.assertEqual(Picture(self.dir / "d.ppm").rgb, rgb({**marks, (3, 0): BLUE, (1, 1): RED}))

    def test_the_marks_are_graded_and_a_tolerance_hides_the_small_ones(self):
        levels = 0, 1, 2, 3, 15, 16, 63, 64
        changed = ppm({(x, 0): bytes([0x50, 0x50 + n, 0x50]) for x, n in enumerate(levels)}, 8, 1)
        faint, blue, green, yellow, red = (
            0x1E1E1E,
            0x2850C8,
            0x00B478,
            0xFFC800,
            0xFF0000,
        )
        for tolerance, marks in (
            (0, [faint, blue, blue, green, green, yellow, yellow, red]),
            (15, [faint] * 5 + [yellow, yellow, red]),
            (63, [faint] * 7 + [red]),
        ):
            self.diff(
                ppm({}, 8, 1),
                changed,
                "--tolerance",
                tolerance,
                "-o",
                "d.ppm",
                status=1,
            )
            self.assertEqual([Picture(self.dir / "d.ppm")[x, 0] for x in range(8)], marks)
        result = self.diff(ppm({}, 8, 1), changed, "--tolerance", 64)
        self.assertEqual(result.stdout, "no pixel differs by more than 64 levels\n")
        self.diff(ppm(), ppm(width=5), "--tolerance", 255, status=1)

    def test_gamma_counts(self):
        shown = round(255 * (0x40 / 255) ** (1 / 2.2))
        result = self.diff(grey(0x40), grey(0x40, LINEAR), status=1)
        self.assertIn(f"by up to {shown - 0x40} levels; the gamma differs", result.stdout)
        self.diff(grey(shown), grey(0x40, LINEAR))
        self.diff(grey(0xFE, LINEAR), grey(0xFF, LINEAR), status=1)  # both show as white

    def test_an_animation_is_more_than_its_first_frame(self):
        self.diff(animation(1), animation(1))
        for other in animation(2), grey(0x50):
            self.assertIn("as animations", self.diff(animation(1), other, status=1).stdout)

    def test_streams_are_compared_frame_by_frame(self):
        same, changed = ppm() * 3, ppm() + ppm({(1, 1): RED}) + ppm({(2, 2): RED})
        self.assertEqual(self.diff(same, same).stdout, "0 of 3 frames differ\n")
        text = self.diff(same, changed, "-o", "d.ppm", status=1).stdout
        self.assertRegex(text, "^frame 2: 1 pixel.*\nframe 3: 1 pixel.*\n2 of 3 frames differ\n$")
        self.assertEqual(Picture(self.dir / "d.ppm")[1, 1], 0xFF0000)
        self.assertIn("first file has a frame 2", self.diff(same, ppm(), status=1).stdout)
        self.assertIn("ends before", self.diff(same, same[:-1], status=1).stderr)

    def test_a_saved_png_keeps_its_alpha(self):
        # At alpha 128, a red of 200 is held as 100, which stands for 100 * 255 / 128 = 199.
        for color, pixel in ("transparent", bytes(4)), ("#c8640080", b"\xc7\x64\0\x80"):
            options = "--size", "4x3", "--format", "ARGB8888", "-o", "c.png"
            self.fbline("draw", "-e", f"clear {color}", *options)
            saved = (self.dir / "c.png").read_bytes()
            self.diff(saved, png([pixel * 4] * 3, 6))
            self.diff(saved, grey(0), status=1)

    def test_pixels_that_only_one_has_differ(self):
        text = self.diff(ppm(), ppm(width=5, height=2), status=1).stdout
        self.assertEqual(
            text,
            "the sizes are 4x3 and 5x2; 6 pixels differ, within x 0..4, y 0..2, "
            "by up to 255 levels\n",
        )

    def test_the_encoding_does_not_matter(self):
        adam7 = [b"\x50" * width for width in (1, 1, 2, 2, 2, 4)]
        for same in (
            b"P6 # by hand\r\n4\t3#x\n255\n" + rgb() + b"\n",
            b"P3\r\n4 3\r\n255\r\n" + b"80 " * 35 + b"80",
            b"P6 4 3 65535\n" + rgb() * 2,
            b"P6 4 3 51\n" + b"\x10" * 36,
            png([GREY * 4] * 3, 2, more=[b"gAMA" + struct.pack(">I", 45000)]),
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
            (ppm() + RED, "more data"),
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


class Page(HTMLParser):
    PLAIN_TAGS = {"html", "meta", "title", "style", "h1", "h2", "b", "p", "span"}

    def __init__(self, text):
        super().__init__()
        self.tags, self.text, self.pictures = set(), "", []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "img":
            data = dict(attributes)["src"].removeprefix("data:image/png;base64,")
            self.pictures.append(base64.b64decode(data, validate=True))

    def handle_data(self, data):
        self.text += data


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

    def test_gamma_and_later_frames_are_recorded(self):
        for before, after in (
            (grey(0x40), grey(0x40, LINEAR)),
            (grey(0x40, LINEAR), grey(0x40)),
            (animation(1), animation(2)),
            (grey(0x50), animation(2)),
        ):
            self.write("p/c.png", before)
            self.check("--update", "--images")
            self.check()
            self.write("p/c.png", after)
            for tolerance in 0, 9:
                self.assertIn(
                    "differs c.png",
                    self.check("--tolerance", tolerance, status=1).stdout,
                )

    def test_a_stream_is_tested_frame_by_frame(self):
        self.write("p/a.ppm", ppm() * 3)
        self.assertIn("new     a.ppm 4x3 ARGB8888 frame 3", self.check(status=1).stdout)
        self.check("--update")
        self.assertEqual(self.check().stdout, "4 passed, 0 failed\n")
        self.write("p/a.ppm", ppm() + ppm({(2, 1): RED}))
        self.assertRegex(
            self.check(status=1).stdout,
            "^differs a.ppm 4x3 ARGB8888 frame 2: .*1 pixel.* see p/a.ppm.4x3.ARGB8888.2.diff.png\n"
            "missing a.ppm 4x3 ARGB8888 frame 3: .*\n2 passed, 2 failed",
        )
        self.check("--update")
        self.assertEqual(self.names()[1:], ["a.ppm.4x3.ARGB8888.2.png", "a.ppm.4x3.ARGB8888.png"])

    def test_a_tolerance_needs_the_recorded_reference(self):
        self.write("p/a.ppm", ppm({(2, 1): b"\x52\x50\x4e"}))
        self.check(status=1)
        self.check("--tolerance", 1, status=1)
        self.check("--tolerance", 2)
        reference = self.write("p/a.ppm.4x3.ARGB8888.png", grey(0x51))
        self.check("--tolerance", 9, status=1)
        reference.unlink()
        self.assertIn("no reference picture", self.check("--tolerance", 9, status=1).stdout)

    def test_the_report_holds_each_failure_with_its_pictures(self):
        name = '<img src=x onerror="&lt;">.ppm'
        self.write(f"p/{name}", ppm(width=7))
        self.write("p/a.ppm", ppm({(2, 1): RED}))
        self.check("--report", "out.html", status=1)
        page = Page((self.dir / "out.html").read_text())
        self.assertEqual(page.tags - {"img", "figure", "figcaption"}, Page.PLAIN_TAGS)
        for words in (
            name,
            "1 passed, 2 failed",
            "1 pixel differs",
            "by up to 175 levels",
        ):
            self.assertIn(words, page.text)
        files = name, "a.ppm.4x3.ARGB8888.png", "a.ppm", "a.ppm.4x3.ARGB8888.diff.png"
        self.assertEqual(len(page.pictures), len(files))
        for picture, file in zip(page.pictures, files):
            self.fbline("diff", "-", f"p/{file}", stdin=picture)

    def test_a_row_of_version_1_has_no_gamma(self):
        self.write("p/c.png", grey(0x50, LINEAR))
        row = self.file.read_text().splitlines()[1].replace("a.ppm", "c.png")
        self.file.write_text(f"# fbline checksums, version 1\n{row}\n")
        self.assertIn("adds the rest", self.check("--filter", "c.png").stderr)
        self.write("p/c.png", grey(0x51, LINEAR))
        self.check("--filter", "c.png", status=1)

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
