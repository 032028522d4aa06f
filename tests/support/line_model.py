"""Thin-line scenes and the pixel formats, from their definitions. It shares no code with fbline."""

import math
import re
import zlib
from fractions import Fraction

FORMATS = """XRGB8888 XBGR8888 RGBX8888 BGRX8888 ARGB8888 ABGR8888 RGBA8888 BGRA8888 XRGB2101010
    XBGR2101010 RGB888 BGR888 RGB565 BGR565 RGB565_BE XRGB1555 XRGB4444 RGB332 C8 R8 R4 R2 R1 D1
    R4_LSB R2_LSB R1_LSB D1_LSB""".split()
CSS = dict(
    pair.split("=")
    for pair in """black=000000 silver=c0c0c0 gray=808080 white=ffffff maroon=800000 red=ff0000
    purple=800080 fuchsia=ff00ff green=008000 lime=00ff00 olive=808000 yellow=ffff00 navy=000080
    blue=0000ff teal=008080 aqua=00ffff""".split()
)


def line_pixels(x0, y0, x1, y1, box, ties="hold"):
    """Return the line's pixels that lie in `box`, a range of x and one of y."""
    start, delta = (x0, y0), (x1 - x0, y1 - y0)
    major = 0 if abs(delta[0]) >= abs(delta[1]) else 1
    minor = 1 - major
    long, short = abs(delta[major]), abs(delta[minor])
    sign = [-1 if part < 0 else 1 for part in delta]
    tie = dict(hold=0, advance=1, reversible=delta[major] > 0, opencv=delta[0] < 0)[ties]
    pixels = set()
    for along in box[major]:
        i = (along - start[major]) * sign[major]
        steps = (2 * short * i + long - 1 + tie) // (2 * long) if long else 0
        across = start[minor] + sign[minor] * steps
        if 0 <= i <= long and across in box[minor]:
            pixels.add((across, along) if major else (along, across))
    return pixels


def parse_color(word):
    digits = CSS.get(word, word[1:])
    if len(digits) == 3:
        digits = "".join(2 * digit for digit in digits)
    return tuple(bytes.fromhex(digits.ljust(8, "f")))


def corners(name, numbers):
    """Return the points that a command joins."""
    if name == "rect":
        x, y, width, height = numbers
        right, bottom = x + width - 1, y + height - 1
        return [(x, y), (right, y), (right, bottom), (x, bottom), (x, y)] if width * height else []
    points = list(zip(numbers[::2], numbers[1::2]))
    return {"line": points, "polyline": points + points[-1:], "polygon": points + points[:1]}[name]


def path_pixels(points, closed, box, ties, pattern):
    """Yield the pixels whose step along the path is on in `pattern`."""
    first_step = 0
    for index, (start, end) in enumerate(zip(points, points[1:])):
        for x, y in line_pixels(*start, *end, box, ties):
            step = first_step + max(abs(x - start[0]), abs(y - start[1]))
            returned = closed and step and index == len(points) - 2 and (x, y) == end
            if pattern[step % len(pattern)] and not returned:
                yield x, y
        first_step += max(abs(end[0] - start[0]), abs(end[1] - start[1]))


def dash_pattern(words):
    """Return whether each step of one period is drawn."""
    lengths, _, phase = " ".join(words).partition("phase")
    pattern = [i % 2 == 0 for i, n in enumerate(2 * lengths.split()) for _ in range(int(n))]
    return pattern[int(phase or 0) :] + pattern[: int(phase or 0)]


def render(scene, width, height):
    """Return rows of (r, g, b, a)."""
    rows = [[parse_color("black")] * width for _ in range(height)]
    color, ties, box = parse_color("white"), "hold", (range(width), range(height))
    pattern = [True]
    for words in map(str.split, scene.splitlines()):
        if not words or words[0] == "#":
            continue
        name, *words = words if words[0].isalpha() else ["line", *words]
        if name == "color":
            color = parse_color(words[0])
        elif name == "ties":
            ties = words[0]
        elif name == "dash":
            pattern = dash_pattern(words)
        elif name == "clear":
            for y in box[1]:
                rows[y][box[0].start : box[0].stop] = [parse_color(words[0])] * len(box[0])
        elif name == "clip":
            x, y, w, h = (0, 0, width, height) if words == ["off"] else map(int, words)
            box = range(max(x, 0), min(x + w, width)), range(max(y, 0), min(y + h, height))
        else:
            points = corners(name, [math.floor(Fraction(word) + Fraction(1, 2)) for word in words])
            for x, y in path_pixels(points, name in ("polygon", "rect"), box, ties, pattern):
                rows[y][x] = color
    return rows


def channels(name):
    """Return (letter, bits) from the highest bits down, as DRM's names list them."""
    letters, digits = re.match(r"([A-Z]+)(\d+)", name.replace("C8", "RGB332")).groups()
    return list(zip(letters, map(int, re.findall(r"10|\d", digits))))


def pack(name, color):
    """Return the pixel's value, with unused bits zero."""
    red, green, blue, alpha = color
    layout = channels(name)
    values = dict(R=red, G=green, B=blue, X=0)
    if len(layout) == 1:
        grey = (77 * red + 150 * green + 29 * blue + 128) >> 8
        values = dict(R=grey, D=255 - grey)
    elif "A" in dict(layout):
        values = {key: (value * alpha + 127) // 255 for key, value in values.items()}
        values["A"] = alpha
    pixel = 0
    for letter, bits in layout:
        pixel = pixel << bits | (values[letter] * 0x101) >> (16 - bits)
    return pixel


def raw_dump(rows, name):
    bits = sum(length for _, length in channels(name))
    values = {color: pack(name, color) for color in set().union(*rows)}
    if bits >= 8:
        order = "big" if name.endswith("_BE") else "little"
        packed = {color: value.to_bytes(bits // 8, order) for color, value in values.items()}
        return b"".join(b"".join(map(packed.get, row)) for row in rows)
    step, order = (-1, "little") if name.endswith("_LSB") else (1, "big")
    digits = {color: format(value, f"0{bits}b") for color, value in values.items()}
    size = (len(rows[0]) * bits + 7) // 8
    dump = b""
    for row in rows:
        text = "".join(map(digits.get, row[::step]))
        text = text.ljust(8 * size, "0") if order == "big" else text
        dump += int(text, 2).to_bytes(size, order)
    return dump


def checksum(rows, name="XRGB8888"):
    return f"{zlib.crc32(raw_dump(rows, name)):08x}"
