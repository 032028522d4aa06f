"""Running the command under test, and reading the pictures that it saves."""

import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# TEST_WRAPPER, such as qemu-arm, starts a command built for another CPU.
COMMAND = [
    *shlex.split(os.environ.get("TEST_WRAPPER", "")),
    os.path.abspath(os.environ.get("FBLINE", ROOT / "build/fbline")),
]
BLACK, WHITE = 0x000000, 0xFFFFFF


def run(*arguments, stdin=b"", env=None, **popen):
    """Run fbline with `stdin` (text or bytes) and extra variables. Its output comes as text."""
    result = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        env={**os.environ, **(env or {})},
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 120, **popen},
    )
    result.stdout = (result.stdout or b"").decode()
    result.stderr = (result.stderr or b"").decode()
    return result


class Picture:
    """A binary PPM file. picture[x, y] is 0xRRGGBB."""

    def __init__(self, path):
        data = Path(path).read_bytes()
        header = re.match(rb"P6\s(\d+)\s(\d+)\s255\s", data)
        self.width, self.height = int(header[1]), int(header[2])
        self.rgb = data[header.end() :]
        assert len(self.rgb) == 3 * self.width * self.height

    def __getitem__(self, point):
        x, y = point
        assert 0 <= x < self.width and 0 <= y < self.height
        at = 3 * (y * self.width + x)
        return int.from_bytes(self.rgb[at : at + 3], "big")

    def __eq__(self, other):
        return (self.width, self.rgb) == (other.width, other.rgb)

    def lit(self):
        """Return the set of (x, y) that are not black."""
        pixels = {match.start() // 3 for match in re.finditer(rb"[^\0]", self.rgb)}
        return {(pixel % self.width, pixel // self.width) for pixel in pixels}

    def colors(self):
        """Return the set of colours in use."""
        triples = set(zip(self.rgb[0::3], self.rgb[1::3], self.rgb[2::3]))
        return {red << 16 | green << 8 | blue for red, green, blue in triples}


class CommandTest(unittest.TestCase):
    """Each test gets an empty folder, self.dir, in which the command runs."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.dir = Path(folder.name)

    def write(self, name, content):
        """Save text or bytes in the folder, and return the path."""
        path = self.dir / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def fbline(self, *arguments, status=0, **options):
        """Run the command as run() does, and check its exit status."""
        result = run(*arguments, **{"cwd": self.dir, **options})
        self.assertEqual(result.returncode, status, result.stdout[-2000:] + result.stderr)
        # A sanitizer's report ends in status 1, like an ordinary failure.
        self.assertNotRegex(result.stderr, r"Sanitizer|runtime error:")
        return result

    def picture(self, *arguments, **options):
        """Run the command with -o, and return the Picture."""
        self.fbline(*arguments, "-o", self.dir / "picture.ppm", **options)
        return Picture(self.dir / "picture.ppm")
