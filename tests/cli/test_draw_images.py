"""PNG files as operands and for the command image."""

import itertools
import struct
import zlib

from cli import CommandTest

GREY, RGB, PALETTE, GREY_ALPHA, RGBA = 0, 2, 3, 4, 6
DEPTHS = {
    GREY: (1, 2, 4, 8, 16),
    RGB: (8, 16),
    PALETTE: (1, 2, 4, 8),
    GREY_ALPHA: (8, 16),
    RGBA: (8, 16),
}
# Each pass's first column and row, and its steps.
ADAM7 = [
    (0, 0, 8, 8),
    (4, 0, 8, 8),
    (0, 4, 4, 8),
    (2, 0, 4, 4),
    (0, 2, 2, 4),
    (1, 0, 2, 2),
]
ADAM7 += [(0, 1, 1, 2)]
NAVY = 0x000080


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(rows, kind=RGBA, depth=8, interlaced=False, extra=b"", size=None):
    """Encode rows of tuples of samples, by the PNG specification."""
    data = b""
    for left, top, across, down in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        for row in rows[top::down]:
            bits = "".join(f"{sample:0{depth}b}" for pixel in row[left::across] for sample in pixel)
            bits += "0" * (-len(bits) % 8)
            data += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big") if bits else b""
    size = size or (len(rows[0]), len(rows))
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", *size, depth, kind, 0, 0, interlaced))
    body = chunk(b"IDAT", zlib.compress(data))
    return b"\x89PNG\r\n\x1a\n" + header + extra + body + chunk(b"IEND", b"")


def over_navy(red, green, blue, alpha):
    mixed = [(value * alpha + 127) // 255 for value in (red, green, blue)]
    return mixed[0] << 16 | mixed[1] << 8 | mixed[2] + (0x80 * (255 - alpha) + 127) // 255


def sample_picture(kind, depth):
    """Return 9x9 samples, the colours that they stand for, and the chunks that they need."""
    levels = min(2**depth, 256)
    widen = 257 if depth == 16 else 1
    palette = [(i * 37 % 256, 255 - i, i * 11 % 256, 255 - i * 90 % 256) for i in range(levels)]
    samples, colors = [], []
    for i in range(81):
        a, b, c, d = ((i * step + i // 9) % levels for step in (7, 29, 53, 85))
        grey = a * 255 // (levels - 1)
        pixel, color = {
            GREY: ((a,), (grey, grey, grey, 255)),
            RGB: ((a, b, c), (a, b, c, 255)),
            PALETTE: ((a,), palette[a]),
            GREY_ALPHA: ((a, d), (a, a, a, d)),
            RGBA: ((a, b, c, d), (a, b, c, d)),
        }[kind]
        samples.append([value * widen for value in pixel])
        colors.append(color)
    extra = chunk(b"PLTE", bytes(value for entry in palette for value in entry[:3]))
    extra += chunk(b"tRNS", bytes(entry[3] for entry in palette))
    return (
        [samples[i : i + 9] for i in range(0, 81, 9)],
        colors,
        extra if kind == PALETTE else b"",
    )


def box(left, top, width, height):
    return set(itertools.product(range(left, left + width), range(top, top + height)))


class Images(CommandTest):
    def setUp(self):
        super().setUp()
        self.block = png([[(255, 0, 0, 255)] * 6] * 4)
        self.write("block.png", self.block)

    def placed(self, *rows):
        scene = "\n".join(rows)
        return self.picture("draw", "--image", "b=block.png", "--size", "40x20", stdin=scene)

    def test_every_kind_of_png(self):
        for kind, interlaced in itertools.product(DEPTHS, (False, True)):
            for depth in DEPTHS[kind]:
                with self.subTest(kind=kind, depth=depth, interlaced=interlaced):
                    rows, colors, extra = sample_picture(kind, depth)
                    self.write("a.png", png(rows, kind, depth, interlaced, extra))
                    got = self.picture("draw", "-e", "clear navy", "a.png", "--size", "9x9")
                    wanted = b"".join(over_navy(*color).to_bytes(3, "big") for color in colors)
                    self.assertEqual(got.rgb, wanted)

    def test_gamma_is_converted_with_all_the_bits(self):
        levels = range(0, 65536, 771)
        for gamma, interlaced in itertools.product((0.45455, 1), (False, True)):
            extra = chunk(b"gAMA", struct.pack(">I", round(gamma * 1e5))) + chunk(b"sBIT", b"\5")
            self.write("a.png", png([[(v,) for v in levels]] * 2, GREY, 16, interlaced, extra))
            got = self.picture("draw", "a.png", "--size", f"{len(levels)}x2")
            for x, level in enumerate(levels):
                wanted = 255 * (level / 65535) ** (1 / gamma / 2.2)
                self.assertAlmostEqual(got[x, 1] & 0xFF, wanted, delta=1)

    def test_a_picture_too_large_to_keep_is_cropped_and_resized_as_it_is_read(self):
        side = 4104  # its last 2048 rows are white in every other column
        header = png([[(0,)]], GREY, 1, size=(side, side))[:33]
        rows = bytes(1 + side // 8) * 2056 + (b"\0" + b"\xaa" * (side // 8)) * 2048
        self.write(
            "block.png",
            header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""),
        )
        stripes = {(x, y) for x, y in box(0, 14, 40, 6) if x % 2 == 0}
        self.assertEqual(self.picture("draw", "block.png", "--size", "40x20").lit(), stripes)
        self.assertEqual(self.placed("image b 0 -2042").lit(), stripes)
        got = self.placed("image b 0 0 size 4")
        self.assertEqual([got[3, y] & 0xFF for y in range(5)], [0, 0, 127, 128, 0])

    def test_a_transparent_colour(self):
        key = chunk(b"tRNS", struct.pack(">HHH", 1, 2, 3))
        self.write("a.png", png([[(1, 2, 3), (1, 2, 4)]], RGB, extra=key))
        got = self.picture("draw", "-e", "clear navy", "a.png", "--size", "2x1")
        self.assertEqual((got[0, 0], got[1, 0]), (NAVY, 0x010204))

    def test_an_operand_is_centred_and_cropped_whatever_its_name(self):
        self.assertEqual(
            self.picture("draw", "block.png", "--size", "20x10").lit(), box(7, 3, 6, 4)
        )
        self.assertEqual(
            self.picture("draw", "--size", "2x8", stdin=self.block).lit(),
            box(0, 2, 2, 4),
        )
        rotated = self.picture("draw", "block.png", "--size", "20x10", "--rotate", 90)
        self.assertEqual(rotated.lit(), box(8, 2, 4, 6))

    def test_placing(self):
        for rows, expected in [
            (["image b 3 5"], box(3, 5, 6, 4)),
            (["IMAGE B -2 -1"], box(0, 0, 4, 3)),
            (["image b 20 10 align center baseline middle"], box(17, 8, 6, 4)),
            (["image b 39 19 align right baseline bottom"], box(34, 16, 6, 4)),
            (["clip 0 0 5 7", "image b 3 5"], box(3, 5, 2, 2)),
            (["view 10 10", "image b 1 2"], box(12, 4, 6, 4)),
            (["view 10 10", "image b 1 2 size 4"], box(12, 4, 12, 8)),
            (["image b -30000 -30000 size 32767"], box(0, 0, 40, 20)),
            (
                ["image b -2147483648 0 align right", "image b 2147483647 0 size 9"],
                set(),
            ),
            (["mode xor", "image b 3 5", "image b 3 5"], set()),
        ]:
            self.assertEqual(self.placed(*rows).lit(), expected, rows)

    def test_shrinking_takes_the_mean(self):
        self.write("block.png", png([[(240,), (0,), (120,)]] * 3, GREY))
        got = self.placed("image b 0 0 size 2")
        self.assertEqual([got[x, 1] & 0xFF for x in range(3)], [160, 80, 0])

    def test_bad_files(self):
        spoilt = bytearray(self.block)
        spoilt[45] ^= 1
        for content, cause in [
            (self.block[:50], "ends before the picture does"),
            (self.block[:20], "ends before the picture does"),
            (bytes(spoilt), "cannot read this as a PNG"),
            (self.block.replace(b"\r\n", b"\n"), "ASCII conversion"),
            (png([[(0,)]], GREY, size=(32768, 1)), "cannot be 32768x1"),
            (png([[(0,)]], GREY, size=(30000, 30000)), "cannot be 30000x30000"),
            (png([[(0,)]], GREY, size=(900, 900)), "Not enough image data"),
        ]:
            self.write("bad.png", content)
            for arguments in ["bad.png"], ["--image", "x=bad.png"]:
                result = self.fbline("draw", *arguments, "--checksum", status=1)
                self.assertRegex(result.stderr, f"^bad.png: .*{cause}.*\n$")

    def test_bad_uses(self):
        for arguments, status, cause in [
            (["-e", "image block.png 0 0"], 1, "--image NAME=FILE"),
            (["--image", "b=block.png", "-e", "image b 0"], 1, "NAME X Y"),
            (
                ["--image", "b=block.png", "-e", "image b 0 0 angle 9"],
                1,
                "size|align|baseline",
            ),
            (
                ["--image", "b=block.png", "-e", "image b 0 0 size 0"],
                1,
                "from 1 to 32767",
            ),
            (["--image", "b=none.png"], 1, "none.png: No such file"),
            (["--image", "b=."], 1, "Is a directory"),
            (["--image", "block.png"], 2, "NAME=FILE"),
            (["--image", "b=block.png", "--image", "B=block.png"], 2, "no other image"),
        ]:
            self.assertIn(
                cause,
                self.fbline("draw", *arguments, "--checksum", status=status).stderr,
            )

    def test_an_image_that_vanishes_gets_a_warning(self):
        draw = "draw", "--format", "R1", "--checksum"
        self.assertRegex(self.fbline(*draw, "block.png").stderr, "warning: .*mono on.*dither on")
        self.assertEqual(self.fbline(*draw, "-e", "dither on", "block.png").stderr, "")
