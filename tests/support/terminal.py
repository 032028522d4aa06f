"""A command on a pty, and what the terminal emulator pyte makes of its output."""

import fcntl
import os
import select
import struct
import subprocess
import sys
import termios
import time

# Debian's pyte is plain Python, so it serves any interpreter.
sys.path.append("/usr/lib/python3/dist-packages")
import pyte  # noqa: E402

ALTERNATE_SCREEN = 1049
END_OF_FRAME = b"\033[?2026l"
# Where Unicode's Braille patterns put the dot of each bit.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


class Screen(pyte.Screen):
    """With the alternate screen, which pyte lacks."""

    main = None

    def set_mode(self, *modes, **kind):
        if ALTERNATE_SCREEN in modes:
            self.main = dict(self.buffer), self.cursor.x, self.cursor.y
            self.buffer.clear()
        super().set_mode(*modes, **kind)

    def reset_mode(self, *modes, **kind):
        if ALTERNATE_SCREEN in modes and self.main:
            (rows, self.cursor.x, self.cursor.y), self.main = self.main, None
            self.buffer.clear()
            self.buffer.update(rows)
        super().reset_mode(*modes, **kind)


def cell_pixels(char):
    """Return a cell as rows of 0xRRGGBB: 1x2 for blocks, 2x4 for dots."""
    ink, paper = (0 if name == "default" else int(name, 16) for name in (char.fg, char.bg))
    if char.reverse:
        ink, paper = paper, ink
    if "\u2800" <= char.data <= "\u28ff":
        lit = {dot for bit, dot in enumerate(DOTS) if ord(char.data) >> bit & 1}
        return [[ink if (x, y) in lit else paper for x in range(2)] for y in range(4)]
    halves = {" ": (paper, paper), "▀": (ink, paper), "▄": (paper, ink), "█": (ink, ink)}
    return [[half] for half in halves[char.data]]


class Terminal:
    def __init__(self, command, columns=80, rows=24, env=None, emulates=True, **popen):
        self.master, self.slave = os.openpty()
        self.screen = Screen(columns, rows)
        self.stream = pyte.ByteStream(self.screen) if emulates else None
        self.output, self.unfed = bytearray(), b""
        self.resize(columns, rows)
        self.settings = termios.tcgetattr(self.slave)
        kept = {name: os.environ[name] for name in os.environ if "SAN_" in name or name == "PATH"}
        self.process = subprocess.Popen(
            list(map(str, command)),
            env={**kept, "TERM": "xterm-256color", "COLORTERM": "truecolor", **(env or {})},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(2, termios.TIOCSCTTY, 0),
            **{"stdin": self.slave, "stdout": self.slave, "stderr": self.slave, **popen},
        )

    def close(self):
        with self.process:
            self.process.kill()
        os.close(self.master)
        os.close(self.slave)

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        size = struct.pack("4H", rows, columns, 10 * columns, 20 * rows)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, size)

    def type(self, keys):
        os.write(self.master, keys)

    def read(self, timeout):
        """Take in what has come. As in a terminal that synchronises, no half frame shows."""
        ready = select.select([self.master], [], [], timeout)[0]
        data = os.read(self.master, 1 << 16) if ready else b""
        self.output += data
        self.unfed += data
        begun = self.unfed.rfind(b"\033[?2026h")
        whole = begun if begun > self.unfed.rfind(END_OF_FRAME) else len(self.unfed)
        if self.stream:
            self.stream.feed(self.unfed[:whole])
        self.unfed = self.unfed[whole:]
        return data

    def wait(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, bytes(self.output[-300:])
            self.read(0.02)

    def frames(self):
        return self.output.count(END_OF_FRAME)

    def next_frame(self):
        seen = self.frames()
        self.wait(lambda: self.frames() > seen)

    def end(self):
        """Wait for the command to end, and return its status."""
        self.wait(lambda: self.process.poll() is not None)
        while self.read(0):
            pass
        return self.process.returncode

    def echoes(self):
        return termios.tcgetattr(self.slave)[3] & termios.ECHO

    def is_restored(self):
        return (
            self.screen.main is None
            and not self.screen.cursor.hidden
            and self.screen.cursor.attrs == self.screen.default_char
            and termios.tcgetattr(self.slave) == self.settings
        )

    def text(self):
        return "".join(self.screen.display).strip()

    def pixels(self, across=1):
        """Return {(x, y): colour} of all that is not black, with 1 or 2 pixels across a cell."""
        lit = {}
        for row in range(self.screen.lines):
            for column, char in self.screen.buffer[row].items():
                cell = cell_pixels(char)
                for y in range(2 * across):
                    line = cell[y * len(cell) // (2 * across)]
                    for x in range(across):
                        if color := line[x * len(line) // across]:
                            lit[across * column + x, 2 * across * row + y] = color
        return lit
