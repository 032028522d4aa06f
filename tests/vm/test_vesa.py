"""vesafb at each depth. It has no DRM node."""

import case
import checks


class Vesa(checks.FbPictures):
    size = "1024x768"


class Vesa8(Vesa, case.GuestTest):
    devices = ("vesa8",)
    format = "C8"


class Vesa15(Vesa, case.GuestTest):
    devices = ("vesa15",)
    format = "XRGB1555"


class Vesa16(Vesa, case.GuestTest):
    devices = ("vesa16",)
    format = "RGB565"


class Vesa24(Vesa, case.GuestTest):
    devices = ("vesa24",)
    format = "RGB888"


class Vesa32(Vesa, case.GuestTest):
    devices = ("vesa32",)
    format = "XRGB8888"
