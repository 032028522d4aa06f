"""fbline demo and fbline pattern."""

import time

from cli import BLACK, WHITE, CommandTest

ACTS = 3, 20, 35, 52
RED, GREEN, BLUE = 0xFF0000, 0x00FF00, 0x0000FF
ODD_SIZES = "1x1", "2x300", "300x2", "17x9"


class DemoTest(CommandTest):
    def checksum(self, *options):
        return self.fbline("demo", "--size", "160x120", "--checksum", *options).stdout

    def test_the_still_is_the_same_after_playing(self):
        began = time.monotonic()
        played = self.checksum("--hold", "0.2")
        self.assertGreaterEqual(time.monotonic() - began, 0.2)
        self.assertEqual(played, self.checksum())

    def test_every_act_moves(self):
        moments = [act + later for act in ACTS for later in (0, 0.1)]
        self.assertEqual(len({self.checksum("--at", moment) for moment in moments}), len(moments))

    def test_every_act_shows_on_a_small_panel(self):
        for act in ACTS:
            for name in "R1", "RGB332", "RGB565":
                picture = self.picture("demo", "--size", "128x64", "--format", name, "--at", act)
                self.assertTrue(0.03 < len(picture.lit()) / (128 * 64) < 0.6, (act, name))

    def test_odd_sizes(self):
        for size in ODD_SIZES:
            for act in ACTS:
                self.assertEqual(len(self.checksum("--size", size, "--at", act)), 9)

    def test_a_wrong_moment(self):
        self.assertIn("seconds", self.fbline("demo", "--at", "soon", status=2).stderr)


class PatternTest(CommandTest):
    def test_moving_patterns_save_their_first_frame(self):
        for name, color in ("RGB565", RED), ("R4", WHITE), ("R1", WHITE):
            picture = self.picture("pattern", "--colors", "--size", "32x8", "--format", name)
            self.assertEqual(picture.colors(), {color})
        bar = self.picture("pattern", "--bar", "--size", "32x8")
        self.assertEqual(bar.lit(), {(x, y) for x in range(3) for y in range(8)})
        self.fbline("pattern", "--bar", "--colors", status=2)

    def test_the_border_is_one_pixel_wide(self):
        for size, name in ("128x64", "R1"), ("64x128", "R4"), ("320x240", "RGB565"):
            card = self.picture("pattern", "--size", size, "--format", name)
            right, bottom = card.width - 1, card.height - 1
            edges = [(x, y) for x in range(right + 1) for y in (0, bottom)]
            edges += [(x, y) for x in (0, right) for y in range(bottom + 1)]
            self.assertEqual({card[point] for point in edges}, {WHITE})
            self.assertEqual({card[x, y] for x in (1, right - 1) for y in (1, bottom - 1)}, {BLACK})

    def test_the_corners_differ_in_colour(self):
        card = self.picture("pattern", "--size", "320x240")
        marks = [card[x, y] for y in (10, 230) for x in (9, 310)]
        self.assertEqual(marks, [RED, GREEN, BLUE, BLACK])

    def test_the_corners_differ_without_colour(self):
        card = self.picture("pattern", "--size", "128x64", "--format", "R1")
        corners = [(x, y) for x in (2, 119) for y in (2, 55)]
        areas = {sum(card[x + i % 7, y + i // 7] == WHITE for i in range(49)) for x, y in corners}
        self.assertEqual(len(areas), 4)

    def test_the_ramps_have_every_level(self):
        ramps = {level * unit for level in range(256) for unit in (0x10000, 0x100, 1, 0x10101)}
        self.assertLessEqual(ramps, self.picture("pattern", "--size", "600x600").colors())

    def test_odd_sizes(self):
        for size in ODD_SIZES:
            self.assertEqual(self.picture("pattern", "--size", size)[0, 0], WHITE)
