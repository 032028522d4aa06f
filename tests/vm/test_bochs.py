"""The bochs driver, through DRM and through its fbdev emulation."""

import case
import checks


class Drm(checks.DrmPictures, case.GuestTest):
    devices = ("bochs",)
    flips = True
    formats = ("BGRX8888",)


class Fb(checks.FbPictures, case.GuestTest):
    devices = ("bochs",)
