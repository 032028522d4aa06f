"""Numbered random scenes of every pen, without the shapes whose pixels have been corrected.

Run with a release's command as the argument, this prints the rows of random-scenes.txt.
"""

import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

GROUPS, GROUP_SIZE = 30, 100
SIZE, FORMATS = 96, ["XRGB8888", "RGB565", "ARGB8888", "RGB888", "R1"]
# The record covers the first release's heading, where later ones write their own.
RECORDED_HEAD = b"# fbline checksums, version 1\n"


class Dice:
    """A linear congruential generator, since Python's own may change between versions."""

    def __init__(self, seed):
        self.state = seed

    def below(self, limit):
        self.state = (self.state * 6364136223846793005 + 1442695040888963407) % 2**64
        return (self.state >> 33) % limit

    def pick(self, *choices):
        return choices[self.below(len(choices))]


def shape(dice):
    smooth, dashed = dice.below(3) > 0, dice.below(4) == 0
    width = dice.pick(1, 2 + dice.below(7), 1 + dice.below(2000) / 256, dice.below(90))
    cap, join = dice.pick("butt", "round", "square"), dice.pick("mitre", "round", "bevel")
    spread, grid = dice.pick(5, 5, 5, 300, 20000), dice.pick(1, 2, 256)

    def points(count):
        values = (dice.below((SIZE + 2 * spread) * grid) / grid - spread for _ in range(2 * count))
        return " ".join(map(str, values))

    radius = dice.below(60)
    straight = [f"line {points(2)}", f"polyline {points(6)}", f"polygon {points(4)}"]
    curves = [f"cubic {points(4)}", f"quadratic {points(3)}"]
    curves += [f"ellipse {points(1)} {radius} {dice.pick(radius, 17)}"]
    arc = f"arc {points(1)} {radius} {dice.below(360)} {dice.below(700) - 350}"
    fills = [f"fill polygon {points(9)}", f"fill ellipse {points(1)} {radius} 25"]
    if width <= 1:
        choices = straight if smooth else [*straight, *curves, arc]
    elif smooth:
        choices = [*straight, *curves, arc]
    elif width % 1 == 0:
        cap, join = cap.replace("round", "butt"), join.replace("round", "mitre")
        choices = straight
    else:
        choices = [*straight, *curves[:2]]
    return f"""antialias {"on" if smooth else "off"}
width {width}
cap {cap}
join {join}
dash {f"{1 + dice.below(9)} {1 + dice.below(9)}" if dashed else "off"}
mode {dice.pick("copy", "copy", "xor", "blend")}
fillrule {dice.pick("evenodd", "nonzero")}
color #{dice.below(1 << 24):06x}{dice.pick("", "80")}
{dice.pick(*choices, *fills)}
"""


def rows(fbline, env=None):
    """Yield a checksum of the checksums of each group of scenes."""
    dice = Dice(1)
    for group in range(GROUPS):
        with tempfile.TemporaryDirectory() as folder:
            for number in range(GROUP_SIZE):
                Path(folder, f"{number:02}.fbl").write_text(shape(dice) + shape(dice))
            options = ["--size", f"{SIZE}x{SIZE}", "--format", FORMATS[group % len(FORMATS)]]
            command = [fbline, "test", folder, "--update", *options]
            subprocess.run(command, check=True, capture_output=True, env=env)
            found = Path(folder, "checksums.txt").read_bytes().partition(b"\n")[2]
            yield f"{group} {zlib.crc32(RECORDED_HEAD + found):08x}"


if __name__ == "__main__":
    print("\n".join(rows(sys.argv[1])))
