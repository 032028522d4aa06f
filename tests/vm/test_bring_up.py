"""What `info` and `pattern` give someone who brings up a panel."""

import json

import case
from guest import wait_until


def blanking(front_porch, sync, back_porch):
    return dict(front_porch=front_porch, sync=sync, back_porch=back_porch, polarity="negative")


# VESA's DMT timing of 640x480 at 60 Hz, with the borders counted as porch.
VGA = dict(
    pixel_clock_khz=25175,
    interlaced=False,
    horizontal=blanking(16, 96, 48),
    vertical=blanking(10, 2, 33),
)


class BringUp(case.GuestTest):
    kernel = "6.12"
    size = "640x480"
    arguments = "video=640x480"

    def test_info_agrees_with_vesa_and_the_edid(self):
        card, framebuffer = json.loads(self.fbline("info --json").stdout)["displays"]
        edid = self.guest.check("cat /sys/class/drm/card0-Virtual-1/edid", text=False)
        first = edid[54:72]  # the first detailed timing is the preferred one
        preferred = [first[at] | first[at + 2] >> 4 << 8 for at in (2, 5)]
        self.assertEqual(card["timing"], VGA)
        self.assertEqual(card["timings"][card["modes"].index(card["mode"])], VGA)
        self.assertEqual([card["preferred_mode"][side] for side in ("width", "height")], preferred)
        self.assertEqual(card["size_mm"], dict(width=10 * edid[21], height=10 * edid[22]))
        self.assertEqual(card["link_status"], "good")
        self.assertEqual((framebuffer["timing"], framebuffer["link_status"]), (None, None))
        text = self.fbline("info").stdout
        for row in (
            "clock     25.175 MHz",
            "hsync     front porch 16, sync 96 negative, back porch 48",
            "vsync     front porch 10, sync 2 negative, back porch 33",
            "preferred {}x{}".format(*preferred),
            "size      {width} x {height} mm".format(**card["size_mm"]),
            "link      good",
        ):
            self.assertIn(row, text)

    def test_colors_cycle(self):
        job = self.start("pattern --colors")
        for color in "ff0000", "00ff00", "0000ff":
            solid = bytes.fromhex(color) * 640 * 480
            wait_until(lambda: self.guest.screen().rgb == solid, lambda: f"no {color}")
        self.stop(job)
        self.assert_console_is_back()

    def test_bar_moves_until_space_and_ends_with_the_hold(self):
        self.type("fbline pattern --bar")
        self.assert_state("tty1", graphics=1, canonical=0)
        self.assert_moves()
        self.guest.press("spc")
        seen = [None]

        def stands_still():
            self.guest.check("usleep 200000")
            seen.append(self.guest.screen())
            return seen[-1] == seen[-2]

        wait_until(stands_still, lambda: "it moves on")
        row = seen[-1].rgb[: 3 * 640]
        self.assertEqual((row.count(0xFF), row.count(0)), (3 * 41, 3 * 599))
        self.assertEqual(seen[-1].rgb, row * 480)
        self.guest.press("spc")
        self.assert_moves()
        self.guest.press("q")
        self.assertEqual(self.typed_status(), 0)
        self.fbline("pattern --bar --hold 0.2")
        self.assert_console_is_back()


class Framebuffer(case.GuestTest):
    kernel = "6.12"
    devices = ("cirrusfb",)

    def test_info_gives_the_drivers_timing(self):
        (framebuffer,) = json.loads(self.fbline("info --json").stdout)["displays"]
        timing = framebuffer["timing"]
        # The kernel's table of modes has 39721 ps a pixel, and porches of its own.
        self.assertEqual(timing["pixel_clock_khz"], round(1e9 / 39721))
        self.assertEqual(timing["horizontal"], blanking(24, 96, 40))
        self.assertEqual(timing["vertical"], blanking(11, 2, 32))
