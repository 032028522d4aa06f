"""vesafb at each depth. It has no DRM node."""

import json
import unittest

import case
import checks
import kernel


class Vesa(checks.FbPixels):
    size = "1024x768"

    def test_made_up_refresh_rate_is_not_believed(self):
        displays = json.loads(self.fbline("info --json").stdout)["displays"]
        self.assertIsNone(displays[0]["mode"]["refresh"])


@unittest.skipUnless(kernel.DEFAULT == "6.1", "newer kernels cannot set this palette")
class Vesa8(Vesa, checks.Pictures, case.GuestTest):
    devices = ("vesa8",)
    format = "C8"


@unittest.skipIf(kernel.DEFAULT == "6.1", "this kernel can set the palette")
class Vesa8WithFixedPalette(case.GuestTest):
    """It has the console's 16 colours, which QEMU shows at a quarter of their brightness."""

    devices = ("vesa8",)
    target = "fb"
    size = "1024x768"
    console_head = None

    def test_colors_become_the_nearest_of_the_palette(self):
        scene = "draw -e 'clear {}' -e 'color {}' -e '0 0 1023 767'"
        job = self.start(scene.format("#0010a0", "#b00808"))
        quarter = bytes(value // 4 for value in range(256))
        self.assert_shows(self.picture(scene.format("#0000aa", "#aa0000")).with_levels(quarter))
        self.stop(job)


class Vesa15(Vesa, case.GuestTest):
    devices = ("vesa15",)
    format = "XRGB1555"


class Vesa16(Vesa, case.GuestTest):
    devices = ("vesa16",)
    format = "RGB565"


class Vesa24(Vesa, case.GuestTest):
    devices = ("vesa24",)
    format = "RGB888"


class Vesa32(Vesa, checks.Pictures, case.GuestTest):
    devices = ("vesa32",)
    format = "XRGB8888"
