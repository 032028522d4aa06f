"""The cirrus driver, through DRM and through its fbdev emulation."""

import case
import checks


class Drm(checks.DrmPictures, case.GuestTest):
    devices = ("cirrus",)
    size = "1024x768"
    format = "RGB565"
    formats = ("RGB888", "XRGB8888")
    other_sizes = ("640x480", "1280x800")


class Fb(checks.FbPixels, case.GuestTest):
    devices = ("cirrus",)
    size = "1024x768"
    format = "RGB565"
