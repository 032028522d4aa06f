"""What a splash or a small panel needs: view, save, fonts, one-bit colours and --follow."""

import os
import subprocess
import unittest
from pathlib import Path

from cli import COMMAND, CommandTest, Picture, run

FONT = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
HAS_FREETYPE = "built without" not in run("draw", "--font", os.devnull, "--checksum").stderr


def bounds(pixels):
    xs, ys = zip(*pixels)
    return min(xs), min(ys), max(xs), max(ys)


class Scenes(CommandTest):
    def drawn(self, scene, *options, size="80x60"):
        return self.picture("draw", "--size", size, *options, stdin=scene.replace("|", "\n") + "\n")

    def warnings(self, scene, *options):
        return self.fbline("draw", "--checksum", *options, stdin=scene.replace("|", "\n")).stderr

    def assert_same(self, scene, like, *options, **size):
        expected = self.drawn(like, *options, **size)
        self.assertTrue(expected.lit())
        self.assertTrue(self.drawn(scene, *options, **size) == expected, scene)


class Transforms(Scenes):
    def test_they_move_shapes_exactly(self):
        for scene, like in [
            ("translate 9 7|circle 9 9 5|text 1 30 Ag", "circle 18 16 5|text 10 37 Ag"),
            ("translate 9 7|width 2|rect 1.5 1 9 9", "width 2|rect 10.5 8 9 9"),
            ("scale 3 2|width 2|circle 9 9 5|1 1 9 2", "width 2|ellipse 27 18 15 10|3 2 27 4"),
            (
                "translate 40 50|rotate 90|0 0 30 0|fill rect 0 0 9 4",
                "40 50 40 20|fill rect 40 41 4 9",
            ),
            ("translate 0 50|scale 2 -1|fill rect 1 5 9 4", "fill rect 2 41 18 4"),
            (
                "translate 40 30|rotate 30|fill circle 0 0 9|0 0 -40 0",
                "fill circle 40 30 9|40 30 5 50",
            ),
            ("view 20 20|translate 2 0|1 2 9 7", "19 6 43 21"),
            ("rotate 9|view 20 20|save|scale 9|restore|1 2 19 7", "13 6 67 21"),
            ("scale 2|rotate -90|clip 1 -9 3 4|clear red", "clip 10 2 8 6|clear red"),
            ("rotate 10|rotate 20|rotate -30|rect 2 2 10 10", "rect 2 2 10 10"),
            ("rotate 30|rotate 30|rotate 30|clip -9 0 9 5|clear red", "clip 0 0 5 9|clear red"),
            ("rotate -30|fill rect 20 0 30 9", "rotate -30|fill polygon 20 0 50 0 50 9 20 9"),
        ]:
            self.assert_same(scene, like)

    def test_an_ellipse_and_an_arc_turn(self):
        ellipse = self.drawn("translate 40 30|rotate 45|ellipse 0 0 31 5").lit()
        self.assertEqual(bounds(ellipse), (18, 8, 62, 52))  # sqrt((31**2 + 5**2) / 2) = 22.2
        self.assertEqual(max(abs(x + y - 70) for x, y in ellipse), 7)  # 5 * sqrt(2)
        arc = self.drawn("translate 40 30|scale 1 -1|arc 0 0 20 0 90").lit()
        self.assertEqual(bounds(arc), (40, 30, 60, 50))

    def test_a_zoom_clips(self):
        for shape, like in [
            ("0 0 2 1", "0 0 200 100"),
            ("polyline -2 -2 2 2|text 9 9 far", "0 0 99 99"),
            ("quadratic -1 0 0 0 1 0", "0 0 99 0"),
            ("fill circle 0 0 1", "clear white"),
            ("fill rect -1 -1 2 2", "clear white"),
            ("clip -1 -1 1.00000000001 2|clear red", "clip 0 0 10 99|clear red"),
            ("clear red|clip 1 1 2 2|clear blue", "clear red"),
        ]:
            self.assert_same(f"scale 1e12|{shape}", like)

    def test_what_cannot_be_drawn_is_refused(self):
        for scene, cause in [
            ("rotate 9|clip 0 0 9 9", "cannot slant"),
            ("rotate 9|rect 0 0 -9 9", "negative"),
            ("rotate 9|ellipse 0 0 -9 5", "negative"),
            ("scale 1e300|0 0 1e300 0", "outside"),
            ("scale 1e300|scale 1e300", "not finite"),
        ]:
            result = self.fbline("draw", "--checksum", stdin=scene.replace("|", "\n"), status=1)
            self.assertRegex(result.stderr, f"^<stdin>:2: .*{cause}")

    def test_fading_reaches_its_colour_and_adding_saturates(self):
        fades = "|fade #00f 0.05" * 63
        self.assert_same(f"color lime|0 0 70 50{fades}", "clear blue", "--format", "RGB565")
        self.assert_same("color #c04000|mode add|0 0 9 0|0 0 9 0", "color #ff8000|0 0 9 0")


class View(Scenes):
    def test_it_scales_and_centres(self):
        for scene, like in [
            ("1 2 19 7|" * 4, "13 6 67 21"),
            ("polygon 1 1 9 2 4 12", "polygon 13 3 37 6 22 36"),
            ("rect 1 1 5 4|fill rect 0 10 20 10", "rect 13 3 15 12|fill rect 10 30 60 30"),
            ("circle 9 9 5|fill ellipse 9 9 3 1", "circle 37 27 15|fill ellipse 37 27 9 3"),
            ("arc 9 9 5 4 30 100", "arc 37 27 15 12 30 100"),
            ("cubic 0 0 9 0 0 9 9 9", "cubic 10 0 37 0 10 27 37 27"),
            ("width 1.5|dash 2 1 phase 1|1 1 19 9", "width 4.5|dash 6 3 phase 3|13 3 67 27"),
            ("clip 2 2 3 4|clear red", "clip 16 6 9 12|clear red"),
            ("text 1 15 Ag|text 1 19 x size 3", "text 13 45 Ag size 36|text 13 57 x size 9"),
            ("view off|1 2 19 7", "1 2 19 7"),
        ]:
            self.assert_same(f"view 20 20|{scene}", like)

    def test_rectangles_that_met_still_meet(self):
        bars = "|".join(f"fill rect {x} 0 1 7" for x in range(7))
        self.assert_same(f"view 7 7|mode xor|{bars}", "fill rect 10 0 60 60")

    def test_nothing_shrinks_away(self):
        self.assert_same("view 800 600|fill rect 100 100 2 2", "fill rect 10 10 1 1")
        self.assert_same("view 800 600|dash 2 2|0 0 790 0", "dash 1 1|0 0 79 0")

    def test_save_and_restore(self):
        changes = "view 9 9|color red|width 3|mode xor|antialias on|clip 0 0 2 2|fillrule nonzero"
        shapes = "0.5 0 70 9|fill polygon 9 9 50 9 50 50 0 20 60 20 30 55"
        self.assert_same(
            f"color teal|save|{changes}|save|restore|restore|{shapes}", f"color teal|{shapes}"
        )
        self.assert_same("save|clip 0 0 9 9|0 0 50 50|restore", "0 0 8 8")

    def test_bad_rows(self):
        for scene, cause in [
            ("view 0 9", "a view's width"),
            ("view 9", "view takes"),
            ("view 0.001 0.001\n0 0 1e308 1", "outside"),
            ("restore", "needs a save"),
            ("save\n" * 257, "at most 256"),
        ]:
            self.assertIn(cause, self.fbline("draw", "--checksum", stdin=scene, status=1).stderr)


class OneBit(Scenes):
    DARK = "color red|line 0 0 9 9"
    SMOOTH = "antialias on|color orange|line 0 0 16 8|line 0 12.5 16 12.5"

    def test_a_colour_that_vanishes_gets_one_warning(self):
        for scene, pixel_format, advice in [
            (f"{self.DARK}|color blue|circle 5 5 5", "R1", "#ff0000 .*`mono on`"),
            ("0 0 9 9|" * 3 + "color #000080|" + "0 0 9 9|" * 3, "R2", "#000080 .*`mono on`"),
            (self.SMOOTH, "R1", "#ffa500 .*`mono on`"),
            ("color red|fill rect 0 0 9 9", "D1", "`dither on`"),
            ("clear white|color yellow|text 9 9 a", "R1", "#ffff00 .*contrast"),
        ]:
            warnings = self.warnings(scene, "--format", pixel_format)
            self.assertRegex(warnings, f"^<stdin>: warning: .*{advice}.*\n$")

    def test_what_shows_gets_none(self):
        for scene in [
            f"mono on|{self.DARK}",
            f"clear white|{self.DARK}",
            "color red|dither on|fill rect 0 0 9 9",
            "color red|color black|0 0 9 9",
            "antialias on|0 0 16 8",
        ]:
            self.assertEqual(self.warnings(scene, "--format", "R1"), "", scene)

    def test_thin_mono_text_stays_crisp(self):
        text = "text 3 9 Ready size 5"
        self.assert_same(f"mono on|antialias on|color red|{text}", text, "--format", "R1")

    def test_mono_lights_every_column(self):
        self.assert_same(f"mono on|{self.DARK}", "0 0 9 9", "--format", "R1")
        lit = self.drawn(f"mono on|{self.SMOOTH}", "--format", "R1").lit()
        self.assertEqual(sorted(x for x, y in lit if y < 10), list(range(17)))
        self.assertEqual(sorted(x for x, y in lit if y > 10), list(range(17)))


class Text(Scenes):
    def test_a_newline_starts_a_line(self):
        self.assert_same(
            r'text 40 20 "ab\n\nc" size 8 align right',
            "text 40 20 ab size 8 align right|text 40 44 c size 8 align right",
        )
        self.assert_same(
            r'text 20 50 "a\nb" angle 90', "text 20 50 a angle 90|text 38 50 b angle 90"
        )
        self.assert_same(r'text 5 20 "a\\nb"', r"text 5 20 a\nb")

    def test_a_missing_character_gets_one_warning(self):
        self.assertRegex(self.warnings("text 9 9 żó|text 9 9 ≤"), r"^[^\n]*'ż'.*--font.*\n$")
        self.assertEqual(self.warnings(r'text 9 9 "25 °C\né"'), "")


@unittest.skipUnless(HAS_FREETYPE and FONT.exists(), "needs FreeType and DejaVu Sans")
class Fonts(Scenes):
    def test_size_and_alignment_mean_what_they_do_in_the_built_in_font(self):
        for size, pixel_format in (7, "R1"), (12, "R1"), (9, "R8"), (25, "RGB565"):
            options = "--font", FONT, "--format", pixel_format
            left, top, _, bottom = bounds(self.drawn(f"text 9 40 HE size {size}", *options).lit())
            self.assertEqual((left, top, bottom), (9, 41 - size, 40))
            scene = f"text 70 9 HE size {size} align right baseline top"
            self.assertEqual(bounds(self.drawn(scene, *options).lit())[1:], (9, 70, 8 + size))

    def test_a_quarter_turn_covers_the_rotated_box(self):
        left, top, right, bottom = bounds(self.drawn("text 30 30 Жg", "--font", FONT).lit())
        turned = self.drawn("text 30 30 Жg angle 90", "--font", FONT).lit()
        self.assertEqual(bounds(turned), (top, 60 - right, bottom, 60 - left))

    def test_other_scripts_are_no_boxes(self):
        pictures = {self.drawn(f"text 9 40 {c}", "--font", FONT).rgb for c in "żřЖλ→≤温"}
        self.assertEqual(len(pictures), 7)
        self.assertEqual(self.warnings("text 9 9 żřЖλ→≤", "--font", FONT), "")
        self.assertRegex(self.warnings("text 9 9 温度", "--font", FONT), r"^.*U\+6E29.*--font.*\n$")

    def test_far_and_large_text(self):
        scene = "text 2147483647 -2147483648 far|text -900 2000 H size 4096"
        self.assertEqual(self.warnings(scene, "--font", FONT), "")

    def test_bad_fonts(self):
        self.write("cut.ttf", FONT.read_bytes()[:300])
        for name, cause in ("cut.ttf", "cannot read this"), ("none.ttf", "No such file"):
            result = self.fbline("draw", "--font", name, "--checksum", status=1)
            self.assertIn(f"{name}: {cause}", result.stderr)


class Streams(Scenes):
    def test_keep_going_skips_only_the_bad_rows(self):
        scene = 'color red\ntext 1 1 "oops\ncolor reed\n0 0 9 9\n1 2 3\nline 9 0 0 9'
        options = "--size", "80x60", "--keep-going", "-o", "out.ppm"
        result = self.fbline("draw", *options, stdin=scene, status=1)
        self.assertEqual([row.split(":")[1] for row in result.stderr.splitlines()], ["2", "3", "5"])
        self.assertTrue(Picture(self.dir / "out.ppm") == self.drawn("color red|0 0 9 9|9 0 0 9"))

    def test_an_empty_scene_gets_a_warning(self):
        for scene in "", "# nothing||":
            self.assertEqual(self.warnings(scene), "<stdin>: warning: the scene is empty\n")

    def test_a_foreign_file_is_named_as_such(self):
        result = self.fbline("draw", "--checksum", stdin="<svg>\n", status=1)
        self.assertRegex(result.stderr, "no scene, HP-GL or PNG.*--input hpgl")

    def test_follow_takes_one_writer_after_another_until_the_fifo_is_removed(self):
        fifo = self.dir / "fifo"
        os.mkfifo(fifo)
        options = "--follow", "--keep-going", "--size", "80x60", "-o", self.dir / "out.ppm"
        with subprocess.Popen([*COMMAND, "draw", fifo, *options], stderr=subprocess.PIPE) as draw:
            self.addCleanup(draw.kill)
            fifo.write_text("color red\nwrong")
            self.assertIn(b"fifo:2: unknown command", draw.stderr.readline())
            for y in range(50):
                fifo.write_text(f"0 {y} 9 {y}\n")
            with fifo.open("w"):
                fifo.unlink()
            self.assertEqual(draw.communicate(timeout=60)[1], b"")
        self.assertTrue(
            Picture(self.dir / "out.ppm") == self.drawn("color red|fill rect 0 0 10 50")
        )

    def test_a_signal_ends_follow_with_the_picture(self):
        fifo = self.dir / "fifo"
        os.mkfifo(fifo)
        command = [*COMMAND, "draw", fifo, "--follow", "--checksum"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as draw:
            self.addCleanup(draw.kill)
            fifo.write_text("text 9 20 ż\n", encoding="utf-8")
            self.assertIn(b"warning", draw.stderr.readline())
            draw.terminate()
            checksum = draw.communicate(timeout=60)[0].decode()
        self.assertEqual(draw.returncode, 0)
        self.assertEqual(checksum, self.fbline("draw", "-e", "text 9 20 ż", "--checksum").stdout)

    def test_follow_needs_a_fifo(self):
        result = self.fbline("draw", "--follow", self.write("a.fbl", ""), "--checksum", status=2)
        self.assertIn("mkfifo", result.stderr)
