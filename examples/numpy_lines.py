#!/usr/bin/env python3
"""Draws a numpy array of lines on the display, through ctypes, until Enter is pressed."""
import ctypes as c
import sys

import numpy as np

DISPLAY_CONSOLE = 1  # keeps the console's text off the picture


class Config(c.Structure):
    """struct fbl_display_config"""

    _fields_ = [
        ("size", c.c_size_t),
        ("kind", c.c_int),
        ("flags", c.c_uint32),
        ("fd", c.c_int),
        ("rotation", c.c_int32),
        ("mode", c.c_int32 * 3),
        ("format", c.c_uint32),
        ("node", c.c_char_p),
        ("connector", c.c_char_p),
    ]


fbl = c.CDLL("libfbline.so.1")
fbl.fbl_last_error.restype = c.c_char_p
fbl.fbl_display_canvas.restype = c.c_void_p
fbl.fbl_segments.argtypes = [
    c.c_void_p,
    np.ctypeslib.ndpointer(np.int32, ndim=2, flags="C"),
    np.ctypeslib.ndpointer(np.uint32, ndim=1, flags="C"),
    c.c_size_t,
]


def check(result: int) -> None:
    if result < 0:
        sys.exit(fbl.fbl_last_error().decode())


config, display = Config(), c.c_void_p()
fbl.fbl_display_config_init(c.byref(config), c.c_size_t(c.sizeof(config)))
config.flags = DISPLAY_CONSOLE
check(fbl.fbl_catch_fatal_signals(None))
check(fbl.fbl_display_open(c.byref(display), c.byref(config)))
try:
    canvas = c.c_void_p(fbl.fbl_display_canvas(display))
    right, bottom = fbl.fbl_canvas_width(canvas) - 1, fbl.fbl_canvas_height(canvas) - 1

    # A row is x0, y0, x1, y1, and a colour is 0xAARRGGBB.
    i = np.arange(64)
    lines = np.column_stack([0 * i, bottom * i // 63, right * i // 63, 0 * i + bottom])
    colors = 0xFFFF0000 + 0x400 * i.astype(np.uint32)
    check(fbl.fbl_segments(canvas, lines.astype(np.int32), colors, len(lines)))
    check(fbl.fbl_display_present(display))
    sys.stdin.readline()
finally:
    fbl.fbl_display_close(display)
