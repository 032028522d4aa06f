"""--frames: every frame of a command, as a stream of PPMs."""

import subprocess

from cli import COMMAND, CommandTest

HEADER = b"P6\n4 2\n255\n"
RED, BLUE = (HEADER + rgb * 8 for rgb in (b"\xff\0\0", b"\0\0\xff"))


class Frames(CommandTest):
    def frames(self, *words, **options):
        self.fbline(*words, "--frames", "film", **options)
        return (self.dir / "film").read_bytes()

    def still(self, *words):
        self.picture(*words)
        return (self.dir / "picture.ppm").read_bytes()

    def test_a_scene_gives_one_picture_for_each_frame(self):
        scene = "clear red\nframe\nframe\nclear blue\nframe\n"
        self.assertEqual(self.frames("draw", "--size", "4x2", "-e", scene), RED + RED + BLUE)

    def test_latest_skips_frames_that_are_replaced(self):
        words = "draw", "--size", "4x2", "--latest"
        scene = "clear red\nframe\nclear blue\nFRAME # last\n"
        self.assertEqual(self.frames(*words, "-e", scene), BLUE)
        # Each of these frames is longer than one read.
        scene = ("0 0 3 1\n" * 9000 + "clear red\nframe\n") * 12 + "clear blue\nframe\n"
        film = self.frames(*words, self.write("a.fbl", scene))
        self.assertTrue(film.endswith(BLUE))
        self.assertLess(film.count(RED), 10)

    def test_a_still_is_one_frame(self):
        self.write("a.csv", "1\n3\n2\n")
        for words in "pattern", "plot a.csv", "trace 0 0 9 4", "demo --hold 0":
            words = [*words.split(), "--size", "200x120"]
            self.assertEqual(self.frames(*words), self.still(*words))

    def test_the_demo_has_a_frame_for_each_refresh(self):
        stills = [self.still("demo", "--size", "64x48", "--at", at) for at in (5, 5.02, 5.04)]
        film = self.frames("demo", "--size", "64x48@50", "--at", 5, "--hold", 0.06)
        self.assertEqual(film, b"".join(stills))

    def test_standard_output_holds_only_the_frames(self):
        words = "draw", "--size", "4x2", "-e", "clear red", "--frames", "-"
        with open(self.dir / "out", "wb") as out:
            self.assertRegex(self.fbline(*words, "--checksum", stdout=out).stderr, r"^\w{8}\n$")
        self.assertEqual((self.dir / "out").read_bytes(), RED)
        self.assertIn("cannot both", self.fbline(*words, "-o", "-", status=1).stderr)

    def test_the_variable_stands_in_for_the_option(self):
        words, env = ("draw", "--size", "4x2", "-e", "clear red"), {"FBLINE_FRAMES": "-"}
        with open(self.dir / "out", "wb") as out:
            result = self.fbline(*words, "--checksum", stdout=out, env=env)
        self.assertRegex(result.stderr, r"^\w{8}\n$")
        self.assertEqual((self.dir / "out").read_bytes(), RED)
        self.assertIn("cannot both", self.fbline(*words, "-o", "-", status=1, env=env).stderr)
        self.assertEqual(self.frames(*words, env={"FBLINE_FRAMES": "unused"}), RED)
        self.assertFalse((self.dir / "unused").exists())

    def test_the_reader_ends_an_endless_stream(self):
        words = [*COMMAND, "demo", "--size", "4x2", "--frames", "-"]
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as demo:
            self.assertEqual(demo.stdout.read(len(HEADER)), HEADER)
            demo.stdout.close()
            self.assertEqual((demo.wait(60), demo.stderr.read()), (0, b""))

    def test_failures_are_reported_and_lose_nothing(self):
        self.assertIn("No space", self.fbline("demo", "--frames", "/dev/full", status=1).stderr)
        scene = self.write("a.fbl", "clear red\n")
        self.fbline("draw", scene, "--frames", scene, status=1)
        self.assertEqual(scene.read_text(), "clear red\n")
