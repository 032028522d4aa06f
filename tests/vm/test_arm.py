"""The static command on a 32-bit ARM kernel, where ioctls and offsets have other sizes."""

import case
import checks


class Arm:
    kernel = "armhf"
    devices = ("virtio-mmio",)
    programs = tuple(case.FBLINE.parent / "armhf/static" / name for name in ("fbline", "probe"))
    arguments = "video=640x480"
    size = "640x480"


class Drm(Arm, checks.DrmPictures, case.GuestTest):
    formats = ("XRGB8888",)


class Fb(Arm, checks.FbPictures, case.GuestTest):
    pass
