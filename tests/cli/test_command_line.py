"""Help, wrong usage, and the files that -o writes."""

import os
import re
import resource
import stat
import struct
import unittest
import zlib

from cli import CommandTest, Picture

DRAW = "draw", "--size", "2x1", "-e", "clear #123456"
PPM = b"P6\n2 1\n255\n" + 2 * b"\x12\x34\x56"


class Usage(CommandTest):
    def test_every_command_has_help_with_examples(self):
        names = re.findall(r"^  (\w+)  ", self.fbline("--help").stdout, re.M)
        self.assertIn("draw", names)
        for name in names:
            text = self.fbline(name, "--help").stdout
            self.assertRegex(text, rf"(?s)^Usage: fbline {name}.*Examples:.*fbline {name}")
            self.assertEqual(self.fbline("help", name).stdout, text)

    def test_version(self):
        self.assertRegex(self.fbline("--version").stdout, r"^fbline \d+\.\d+\.\d+\n$")

    def test_wrong_usage_names_the_fault(self):
        self.assertIn("Usage", self.fbline(status=2).stderr)
        self.assertIn("'paint'", self.fbline("paint", status=2).stderr)
        for wrong in """--siz; --size; --size 0x5; --size 32768x1; --size 8x8x8; --size 8x8@;
            --size 18446744073709551617x1; --format YUYV; --target mem:x; --target fb:;
            --rotate 45; -o a.jpg; --hold -1; --hold .; --hold 1s; --ties x; --algorithm x;
            --threads -1; --page 0; --input svg; -x""".split(
            ";"
        ):
            result = self.fbline("draw", "--checksum", *wrong.split(), status=2)
            self.assertIn(wrong.split()[0], result.stderr)
            self.assertEqual(result.stdout, "")
        self.fbline("draw", "--checksum=yes", status=2)

    def test_spellings_of_options(self):
        self.write("-e", "clear #123456")
        self.fbline("draw", "--size=2X1", "--hold", ".5", "-oa.PPM", "--", "-e")
        self.assertEqual((self.dir / "a.PPM").read_bytes(), PPM)

    def test_lost_output_is_a_failure(self):
        for arguments in ["--version"], ["draw", "--help"], [*DRAW, "--checksum"]:
            with open("/dev/full", "w") as full:
                self.assertIn("output", self.fbline(*arguments, stdout=full, status=1).stderr)
            self.fbline(*arguments, preexec_fn=lambda: os.close(1), status=1)

    def test_messages_show_control_characters(self):
        result = self.fbline("draw", "--checksum", os.fsdecode(b"\x1b[2J\n\xff"), status=1)
        self.assertEqual(result.stderr, "\\x1b[2J\\x0a\\xff: No such file or directory\n")


class Files(CommandTest):
    def test_three_kinds(self):
        for name in "a.png", "a.ppm", "a.raw":
            checksum = self.fbline(*DRAW, "-o", name, "--checksum").stdout
        png, raw = (self.dir / "a.png").read_bytes(), (self.dir / "a.raw").read_bytes()
        self.assertEqual(raw, 2 * b"\x56\x34\x12\0")
        self.assertEqual(checksum, f"{zlib.crc32(raw):08x}\n")
        self.assertEqual(Picture(self.dir / "a.ppm")[1, 0], 0x123456)
        self.assertEqual(struct.unpack(">IIBB", png[16:26]), (2, 1, 8, 2))
        rows = zlib.decompressobj().decompress(png[png.index(b"IDAT") + 4 :])
        self.assertEqual(rows, b"\0" + PPM[-6:])

    def test_permissions(self):
        self.write("old.ppm", "").chmod(0o604)
        for name, mode in ("old.ppm", 0o604), ("new.ppm", 0o640):
            self.fbline(*DRAW, "-o", name, preexec_fn=lambda: os.umask(0o027))
            self.assertEqual(stat.S_IMODE((self.dir / name).stat().st_mode), mode)

    @unittest.skipIf(os.geteuid() == 0, "root may write any file")
    def test_write_protection_holds(self):
        self.write("a.ppm", "old").chmod(0o444)
        self.assertIn("Permission denied", self.fbline(*DRAW, "-o", "a.ppm", status=1).stderr)
        self.assertEqual((self.dir / "a.ppm").read_text(), "old")

    def test_links_stay_links(self):
        self.write("in/old", "")
        for target in "old", "new":
            link = self.dir / f"in/{target}.ppm"
            link.symlink_to(target)
            self.fbline(*DRAW, "-o", f"in/{target}.ppm")
            self.assertTrue(link.is_symlink())
            self.assertEqual((self.dir / "in" / target).read_bytes(), PPM)

    def test_a_pipe_is_written_in_place(self):
        os.mkfifo(self.dir / "a.ppm")
        with open(os.open(self.dir / "a.ppm", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
            self.fbline(*DRAW, "-o", "a.ppm")
            self.assertEqual(pipe.read(), PPM)

    def test_a_failed_write_leaves_the_old_file(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (4, 4))

        for name in "a.png", "a.ppm", "a.raw":
            for size in "2x1", "1500x1500":
                path = self.write(name, "old")
                result = self.fbline(*DRAW, "--size", size, "-o", name, preexec_fn=limit, status=1)
                self.assertIn(f"{name}: File too large", result.stderr)
                self.assertEqual((os.listdir(self.dir), path.read_text()), ([name], "old"))
            path.unlink()

    def test_impossible_places(self):
        (self.dir / "folder.png").mkdir()
        (self.dir / "loop.png").symlink_to("loop.png")
        for name in "folder.png", "loop.png", "absent/a.png", 5000 * "a" + ".png":
            self.assertIn("cannot write", self.fbline(*DRAW, "-o", name, status=1).stderr)
