"""What the real-kernel tests share: one running guest, and ways to compare what it shows."""

import atexit
import contextlib
import functools
import json
import shlex
import tempfile
import unittest
from pathlib import Path

import cli
import kernel
from guest import Guest, Screen, wait_until

FBLINE = Path(cli.COMMAND[-1])
PROGRAMS = (FBLINE,) + tuple(
    FBLINE.parent / "tests/vm/programs" / source.stem
    for source in (Path(__file__).parent / "programs").glob("*.c")
)
BUS_PLUGIN = FBLINE.parent / "tests/vm/plugins/bus.so"
# The console's blue, green and red, by their escape codes.
BACKGROUNDS = {44: (0, 0, 170), 42: (0, 170, 0), 41: (170, 0, 0)}
TEXT_CONSOLE = {"graphics": 0, "owned": 0, "keyboard": 1}
# QEMU widens the channels of 15-bit pixels with zeros.
TOP_FIVE_BITS = bytes(value & 0xF8 for value in range(256))
# A login shell, less the line editor, which would hide a terminal that was left without echo.
SHELL = 'while read -r keys; do echo "$keys" >/run/keys; . /run/script; echo $? >/run/typed; done'

running = contextlib.ExitStack()
atexit.register(running.close)


@functools.lru_cache(1)
def boot(*options):
    """Tests share a guest for as long as they ask for the same one and leave it in order."""
    running.close()
    guest = running.enter_context(Guest(*options))
    guest.write("/etc/passwd", "root:x:0:0::/tmp:/bin/sh\nuser:x:1000:1000::/tmp:/bin/sh\n")
    guest.write("/etc/group", "root:x:0:\nvideo:x:44:\nuser:x:1000:\n")
    guest.check(f"setsid -c sh -mc {shlex.quote(SHELL)} <>/dev/tty1 >&0 2>&0 &")
    return guest


@functools.lru_cache(16)
def offscreen(command, size, pixel_format, stdin=""):
    """What the host's fbline draws in memory."""
    with tempfile.NamedTemporaryFile(suffix=".ppm") as file:
        options = ["--size", size, "--format", pixel_format, "-o", file.name]
        result = cli.run(*shlex.split(command), *options, stdin=stdin)
        assert result.returncode == 0, result.stderr
        return Screen.load(file.name)


def keep_for_inspection(**screens):
    folder = Path(tempfile.mkdtemp(prefix="fbline-screens-"))
    for name, screen in screens.items():
        screen.save(folder / f"{name}.ppm")
    return f"see {folder}"


def is_text_on(screen, background):
    """Whether the screen is nearly all that colour, with some light grey."""

    def near(pixel, color):
        return all(abs(a - b) <= 8 for a, b in zip(pixel, color))

    middle = screen.pixel(screen.width // 2, screen.height // 2)
    return (
        near(middle, background)
        and screen.rgb.count(bytes(middle)) > 0.9 * screen.width * screen.height
        and any(near(screen.pixel(x, 8), (170, 170, 170)) for x in range(64))
    )


class GuestTest(unittest.TestCase):
    """Each test starts with text on blue on tty1, where a shell waits."""

    devices = ("bochs",)
    programs = PROGRAMS
    arguments = ""
    kernel = kernel.DEFAULT
    spare_modules = ()
    bus_plugin = None
    target = "drm"
    size = "1280x800"
    format = "XRGB8888"
    console_head = 0  # None if no monitor shows the console

    def run(self, result=None):
        before = len(result.failures) + len(result.errors)
        super().run(result)
        if len(result.failures) + len(result.errors) > before:
            boot.cache_clear()

    def setUp(self):
        self.guest = boot(
            self.devices,
            self.programs,
            self.arguments,
            self.kernel,
            self.spare_modules,
            self.bus_plugin,
        )
        if self.console_head is not None:
            self.paint_console(44)

    def spoil_guest(self):
        """Give the next test a new one."""
        boot.cache_clear()

    def start(self, command):
        """Start fbline as a service or an ssh login would: on no console."""
        return self.guest.start(f"fbline {command} --target {self.target}")

    def fbline(self, command, status=0):
        result = self.guest.run(f"fbline {command}")
        self.assertEqual(result.status, status, result.stdout[-2000:] + result.stderr)
        return result

    def stop(self, job):
        job.signal("TERM")
        result = job.wait()
        self.assertEqual(result.status, 0, result.stderr)
        return result

    def type(self, script):
        """Have the shell on tty1 run a script, and note its status."""
        self.guest.check("rm -f /run/typed")
        self.guest.write("/run/script", script)
        self.guest.press("ret")

    def typed_status(self):
        read = functools.partial(self.guest.run, "cat /run/typed")
        return int(wait_until(lambda: read().stdout, lambda: "the shell has not come back"))

    def start_on_pipe(self, command):
        """Start fbline on a pipe that stays open, for feed()."""
        self.guest.check("rm -f /run/pipe; mkfifo /run/pipe")
        self.writer = self.guest.start("sleep 9999 1<>/run/pipe")
        self.addCleanup(self.guest.run, f"kill {self.writer.pid}")
        return self.start(f"{command} </run/pipe")

    def feed(self, text):
        self.guest.write("/run/pipe", text)

    def wait_until_in(self, job, call):
        where = functools.partial(self.guest.check, f"cat /proc/{job.pid}/wchan")
        wait_until(lambda: call in where(), where)

    def wait_until_idle(self, job):
        """A process that has been sent something sleeps in poll() only once it has read it."""
        self.wait_until_in(job, "poll")

    def probe(self, node):
        return json.loads(self.guest.check(f"probe /dev/{node}"))

    def assert_state(self, node, **expected):
        wait_until(
            lambda: expected.items() <= self.probe(node).items(),
            lambda: f"{node} is {self.probe(node)}, not {expected}",
        )

    def picture(self, command, stdin="", size=None, format=None):
        format = format or self.format
        return self.as_shown(offscreen(command, size or self.size, format, stdin), format)

    def grab(self):
        self.fbline("grab -o /tmp/shot.ppm")
        path = self.guest.dir / "shot.ppm"
        path.write_bytes(self.guest.check("cat /tmp/shot.ppm", text=False))
        return Screen.load(path)

    def as_shown(self, picture, format):
        return picture.with_levels(TOP_FIVE_BITS) if format == "XRGB1555" else picture

    def difference(self, expected, head=0):
        shown = self.guest.screen(head)
        return f"the screen differs; {keep_for_inspection(expected=expected, shown=shown)}"

    def assert_shows(self, expected, head=0, job=None):
        def shows():
            if job and job.read("status"):
                self.fail(f"it has ended: {job.wait()}")
            return self.guest.screen(head) == expected

        wait_until(shows, lambda: self.difference(expected, head))

    def assert_is_gone(self, picture, head=0):
        """One that an earlier run left behind would pass for that of the next."""
        wait_until(lambda: self.guest.screen(head) != picture, lambda: "the picture is still up")

    def assert_shows_now(self, expected):
        if self.guest.screen() != expected:
            self.fail(self.difference(expected))

    def show(self, command, options="", head=0, **offscreen_options):
        """Start fbline, and wait until the screen is what the command draws offscreen."""
        expected = self.picture(command, **offscreen_options)
        self.assert_is_gone(expected, head)
        job = self.start(f"{command} {options}")
        self.assert_shows(expected, head, job)
        return job

    def assert_moves(self):
        seen = set()

        def has_changed_often():
            seen.add(hash(self.guest.screen()))
            return len(seen) > 6

        wait_until(has_changed_often, lambda: "the picture stands still")

    def paint_console(self, code, tty="tty1"):
        self.guest.write(f"/dev/{tty}", f"\033[{code}m\033[2J\033[HHHHHHHHH\n")

    def assert_text_on(self, code, head=None):
        head = self.console_head if head is None else head
        wait_until(
            lambda: is_text_on(self.guest.screen(head), BACKGROUNDS[code]),
            lambda: f"no console shows; {keep_for_inspection(shown=self.guest.screen(head))}",
        )

    def assert_console_is_back(self):
        """The old text shows in the old mode, and so does new text."""
        self.assert_state("tty1", **TEXT_CONSOLE)
        self.assert_text_on(44)
        self.paint_console(42)
        self.assert_text_on(42)
        self.paint_console(44)
