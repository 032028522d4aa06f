"""The virtio driver, through DRM and through its fbdev emulation."""

import case
import checks


class Drm(checks.DrmPictures, case.GuestTest):
    devices = ("virtio",)
    formats = ("XRGB8888",)


class Fb(checks.FbPictures, case.GuestTest):
    devices = ("virtio",)
