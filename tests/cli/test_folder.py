"""fbline test DIR: the checksum file, reference pictures, TAP and JUnit."""

import os
import struct
import zlib
from xml.etree import ElementTree

import line_model
from cli import CommandTest

HEADER = "# fbline checksums, version 2\n"
SLOPE, BAR = "line 0 0 15 7\n", "color #f80\nline 2 3 9 3\n"


def row(name, scene, size="16x8", pixel_format="XRGB8888"):
    rows = line_model.render(scene, *map(int, size.split("x")))
    return f"{name}\t{size}\t{pixel_format}\t{line_model.checksum(rows, pixel_format)}\n"


def red_pixels(path):
    """Of an RGB PNG with one IDAT chunk and no filters."""
    data = path.read_bytes()
    width, height = struct.unpack(">II", data[16:24])
    raw = zlib.decompressobj().decompress(data[data.index(b"IDAT") + 4 :])
    lines = [raw[y * (3 * width + 1) + 1 :] for y in range(height)]
    points = [(x, y) for x in range(width) for y in range(height)]
    return {(x, y) for x, y in points if lines[y][3 * x : 3 * x + 3] == b"\xff\0\0"}


class Folder(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("s/slope.fbl", SLOPE)
        self.write("s/bar.fbl", BAR)
        self.rows = row("bar.fbl", BAR) + row("slope.fbl", SLOPE)
        self.file = self.write("s/checksums.txt", HEADER + self.rows)

    def check(self, *options, status=0):
        return self.fbline("test", "s", *options, status=status)

    def test_passes(self):
        self.assertEqual(self.check().stdout, "2 passed, 0 failed\n")

    def test_names_what_differs_is_new_or_is_missing(self):
        self.write("s/slope.fbl", BAR)
        (self.dir / "s/bar.fbl").rename(self.dir / "s/other.fbl")
        output = self.check(status=1).stdout
        self.assertRegex(output, r"differs slope.fbl 16x8 XRGB8888: expected \w{8}, got \w{8}\n")
        self.assertRegex(output, r"new +other.fbl 16x8")
        self.assertIn("missing bar.fbl", output)
        self.assertIn("0 passed, 3 failed", output)
        output = self.check("--update").stdout
        self.assertRegex(output, r"added +other.fbl.*\nchanged slope.fbl.*\nremoved bar.fbl")
        self.assertEqual(
            self.file.read_text(),
            HEADER + row("other.fbl", BAR) + row("slope.fbl", BAR),
        )

    def test_first_update_takes_the_default_size_and_format(self):
        self.file.unlink()
        self.check(status=1)
        self.check("--update", "--filter", "bar")
        self.assertEqual(self.file.read_text(), HEADER + row("bar.fbl", BAR, "800x600"))

    def test_sizes_and_formats_add_sorted_rows(self):
        self.check("--update", "--size", "9x5,100x4", "--format", "R1", "--format", "rgb565,r1")
        added = [
            row(name, scene, size, pixel_format)
            for name, scene in [("bar.fbl", BAR), ("slope.fbl", SLOPE)]
            for size in ["9x5", "100x4"]
            for pixel_format in ["R1", "RGB565"]
        ]
        expected = sorted(added + self.rows.splitlines(keepends=True))
        self.assertEqual(self.file.read_text(), HEADER + "".join(expected))
        self.assertIn("10 passed", self.check().stdout)
        self.assertIn("4 passed", self.check("--size", "9x5").stdout)
        self.assertIn("0 passed, 6 failed", self.check("--size", "7x7", status=1).stdout)

    def test_a_filter_leaves_other_scenes_alone(self):
        self.write("s/slope.fbl", BAR)
        self.assertIn("1 passed", self.check("--filter", "b*.fbl").stdout)
        (self.dir / "s/slope.fbl").unlink()
        self.check("--filter", "bar", "--update")
        self.check("--filter", "zebra", status=1)
        self.check("--filter", "zebra", "--update", status=1)
        self.assertEqual(self.file.read_text(), HEADER + self.rows)

    def test_no_scenes_is_a_failure(self):
        self.write("empty/notes.txt", "")
        for arguments in ["empty"], ["empty", "--update"], ["absent"], ["s/bar.fbl"]:
            self.assertIn(arguments[0], self.fbline("test", *arguments, status=1).stderr)

    def test_a_faulty_scene_fails_and_is_never_recorded(self):
        self.write("s/slope.fbl", "\nline 1 2\n")
        self.write("s/bar.fbl", SLOPE)
        self.assertIn("s/slope.fbl:2: ", self.check(status=1).stderr)
        self.check("--update", "--images", status=1)
        self.assertEqual(self.file.read_text(), HEADER + self.rows)
        self.assertEqual(len(os.listdir(self.dir / "s")), 3)

    def test_subfolders_count_but_hidden_ones_loops_and_pipes_do_not(self):
        self.write("s/deep/er/a.FBL", BAR + "frame\nsleep 86400000\n")
        self.write("s/.git/b.fbl", BAR)
        os.symlink(".", self.dir / "s/loop")
        os.mkfifo(self.dir / "s/pipe.fbl")
        self.check("--update")
        rows = row("bar.fbl", BAR) + row("deep/er/a.FBL", BAR) + row("slope.fbl", SLOPE)
        self.assertEqual(self.file.read_text(), HEADER + rows)

    def test_reference_pictures_locate_a_difference(self):
        difference = self.dir / "s/bar.fbl.16x8.XRGB8888.diff.png"
        self.check("--update", "--images")
        self.write("s/bar.fbl", BAR + "line 12 1 12 1\nline 5 6 6 6\n")
        self.assertIn("3 pixels differ, within x 5..12, y 1..6", self.check(status=1).stdout)
        self.assertEqual(red_pixels(difference), {(12, 1), (5, 6), (6, 6)})
        self.check("--update")
        self.assertFalse(difference.exists())
        self.write("s/bar.fbl", BAR + "line 5 6 6 6\n")
        self.assertIn("1 pixel differs, within x 12..12, y 1..1", self.check(status=1).stdout)

    def test_update_removes_the_pictures_of_a_scene_that_is_gone(self):
        self.write("s/odd #.fbl", BAR)
        self.check("--update", "--images")
        self.write("s/odd #.fbl", SLOPE)
        self.check(status=1)
        (self.dir / "s/odd #.fbl").unlink()
        self.write("s/odd #.fbl.png", "the user's own")
        outside = self.write("far.fbl.16x8.XRGB8888.png", "not in the folder")
        self.write("s/checksums.txt", self.file.read_text() + row("../far.fbl", BAR))
        self.check("--update", "--filter", "bar")
        self.assertEqual(len(list(self.dir.glob("s/odd*"))), 3)
        self.check("--update")
        self.assertEqual([path.name for path in self.dir.glob("s/odd*")], ["odd #.fbl.png"])
        self.assertEqual(len(list(self.dir.glob("s/*.16x8.XRGB8888.png"))), 2)
        self.assertTrue(outside.exists())

    def test_a_name_may_start_with_a_byte_order_mark(self):
        self.write("s/\ufeffa.fbl", BAR)
        self.check("--update")
        self.assertIn("3 passed", self.check().stdout)

    def test_a_damaged_reference_picture_still_fails(self):
        self.write("s/bar.fbl.16x8.XRGB8888.png", "not a picture")
        self.write("s/bar.fbl", SLOPE)
        self.assertIn("bar.fbl.16x8.XRGB8888.png: ", self.check(status=1).stderr)

    def test_an_edited_checksum_file_is_read(self):
        text = HEADER + "\n# a note\n" + "".join(reversed(self.rows.splitlines(True)))
        self.write(
            "s/checksums.txt",
            "\ufeff" + text.replace("\t", "  ").replace("\n", " \r\n"),
        )
        self.assertIn("2 passed", self.check().stdout)

    def test_a_damaged_checksum_file_is_refused_and_kept(self):
        for text, message in [
            (self.rows, ":1: expected '# fbline"),
            (HEADER.replace("2", "3"), ":1: version 3 needs a newer"),
            (HEADER + "bar.fbl 16x8 R1 12345678 #0\n", ":2: expected a scene"),
            (HEADER + "<<<<<<< HEAD\n", ":2: expected a scene"),
            (HEADER + "bar.fbl 16x8 XRGB8888 1234\n", ":2: expected a scene"),
            (HEADER + "bar.fbl 16x8 YUYV 12345678\n", ":2: unknown format 'YUYV'"),
            (
                HEADER + self.rows + row("bar.fbl", SLOPE),
                "the same scene, size, format and",
            ),
        ]:
            self.write("s/checksums.txt", text)
            self.assertIn(message, self.check(status=1).stderr)
            self.check("--update", status=1)
            self.assertEqual(self.file.read_text(), text)

    def test_tap(self):
        self.write("s/bar.fbl", SLOPE)
        lines = self.check("--tap", status=1).stdout.splitlines()
        self.assertEqual(
            [line for line in lines if not line.startswith("#")],
            [
                "TAP version 13",
                "not ok 1 - bar.fbl 16x8 XRGB8888",
                "ok 2 - slope.fbl 16x8 XRGB8888",
                "1..2",
            ],
        )

    def test_junit(self):
        self.write("s/bar.fbl", SLOPE)
        self.write("s/wrong.fbl", "<b>")
        self.check("--junit", "out.xml", status=1)
        suite = ElementTree.parse(self.dir / "out.xml").getroot()
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")], list("311"))
        self.assertEqual([[x.tag for x in case] for case in suite], [["failure"], [], ["error"]])
        self.assertEqual(suite[2][0].get("message"), "s/wrong.fbl:1: unknown command '<b>'")
        self.check("--filter", "slope", "--junit", "/dev/full", status=1)

    def test_update_lists_its_changes_in_junit_and_fails_only_on_an_error(self):
        self.write("s/bar.fbl", SLOPE)
        self.write("s/new.fbl", BAR)
        self.check("--update", "--junit", "out.xml")
        suite = ElementTree.parse(self.dir / "out.xml").getroot()
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")], list("300"))
        self.assertEqual([x.findtext("system-out") for x in suite], ["changed", "added", None])
        self.assertIn("3 passed", self.check().stdout)
        self.write("s/new.fbl", "<b>")
        self.check("--update", "--junit", "out.xml", status=1)
        self.assertIn("unknown command", (self.dir / "out.xml").read_text())

    def test_odd_names_stay_text(self):
        name = os.fsdecode(b'# TODO <&"> \\ \x1b[2J\n\t\xff \xc2\xb5.fbl')
        shown = '\\x23 TODO <&"> \\x5c \\x1b[2J\\x0a\\x09\\xff \u00b5.fbl'
        self.write(f"s/{name}", BAR)
        self.assertIn(shown, self.check("--update").stdout)
        self.assertEqual(
            self.file.read_text("utf-8"),
            HEADER + self.rows.replace("bar.fbl", row(shown, BAR) + "bar.fbl"),
        )
        self.assertIn(f"ok 1 - {shown} ", self.check("--tap", "--junit", "out.xml").stdout)
        self.assertEqual(
            ElementTree.parse(self.dir / "out.xml").getroot()[0].get("classname"), shown
        )

    def test_wrong_usage(self):
        for arguments in [
            "--update",
            "s s",
            "s --images",
            "s --update --tap",
            "s --tolerance 1",
            "s --pictures --update --tolerance 1",
            "s --pictures --tolerance 256",
            "s --rotate 90",
            "s --size 8x8,",
            "--size 8x8",
            "--target fb --format all",
        ]:
            self.fbline("test", *arguments.split(), status=2)
