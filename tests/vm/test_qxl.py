"""The qxl driver, through DRM and through its fbdev emulation."""

import case
import checks


class Drm(checks.DrmPictures, case.GuestTest):
    devices = ("qxl",)
    size = "1024x768"
    formats = ("ARGB8888",)


class Fb(checks.FbPixels, case.GuestTest):
    devices = ("qxl",)
    size = "1024x768"
