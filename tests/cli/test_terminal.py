"""--target term and view, through a pty and a terminal emulator."""

import base64
import os
import random
import re
import shlex
import signal
import subprocess
import unittest

from cli import COMMAND, WHITE, CommandTest, run

FBLINE = shlex.join(COMMAND)
HAS_CHAFA = "without Chafa" not in run("view", os.devnull, start_new_session=True).stderr
if HAS_CHAFA:
    from terminal import END_OF_FRAME, Terminal


def ppm(width, height, pixels):
    colors = (pixels.get((x, y), 0) for y in range(height) for x in range(width))
    return b"P6\n%d %d\n255\n" % (width, height) + b"".join(c.to_bytes(3, "big") for c in colors)


def noise(width, height, colors):
    choose = random.Random(1).choice
    pixels = {(x, y): choose(colors) for y in range(height) for x in range(width)}
    return {point: color for point, color in pixels.items() if color}


def zoomed(pixels, factor):
    block = [(x, y) for x in range(factor) for y in range(factor)]
    return {(factor * x + i, factor * y + j): c for (x, y), c in pixels.items() for i, j in block}


def kitty_pixels(output):
    """Return what is not black in the first picture of kitty's graphics protocol."""
    width = int(re.search(rb"f=32,s=(\d+)", output)[1])
    chunks = re.findall(rb"\033_Gm=1;(.*?)\033", output.split(END_OF_FRAME)[0])
    rgba = b"".join(map(base64.b64decode, chunks))
    colors = [int(rgba[at : at + 3].hex(), 16) for at in range(0, len(rgba), 4)]
    return {(i % width, i // width): color for i, color in enumerate(colors) if color}


@unittest.skipIf(HAS_CHAFA, "built with Chafa")
class WithoutChafa(CommandTest):
    def test_says_so(self):
        for words in ["demo", "--target", "term"], ["view", "--", "true"]:
            self.assertIn("built without Chafa", self.fbline(*words, status=1).stderr)


class Usage(CommandTest):
    def test_what_cannot_work_is_refused(self):
        for words in (
            "view a b",
            "view a -- b",
            "view --",
            "grab --target term",
            "demo --target term --keep",
            "grab --follow --checksum",
        ):
            self.fbline(*words.split(), status=2)


@unittest.skipUnless(HAS_CHAFA, "built without Chafa")
class InTerminal(CommandTest):
    def start(self, words, *size, **options):
        """Run fbline with a list of words, or else a shell on a line."""
        command = ["sh", "-c", words] if isinstance(words, str) else [*COMMAND, *words]
        terminal = Terminal(command, *size, cwd=self.dir, **options)
        self.addCleanup(terminal.close)
        return terminal

    def view(self, picture, *size, **options):
        terminal = self.start(["view", self.write("a.ppm", picture)], *size, **options)
        terminal.next_frame()
        return terminal

    def assert_ends(self, terminal, status, text=""):
        self.assertEqual(terminal.end(), status, terminal.text())
        self.assertTrue(terminal.is_restored())
        self.assertRegex(terminal.text(), text or "^$")

    def test_half_blocks_show_every_pixel_in_its_colour(self):
        pixels = noise(128, 64, [0, 0xFF8800, 0x010203, 0x2040C0, WHITE])
        self.assertEqual(self.view(ppm(128, 64, pixels), 200, 50).pixels(), pixels)

    def test_a_panel_is_exact_in_a_small_window_and_after_each_resize(self):
        pixels = noise(128, 64, [0, WHITE])
        terminal = self.view(ppm(128, 64, pixels), 80, 24)
        self.assertEqual(terminal.pixels(across=2), pixels)
        for size, factor in ((270, 70), 2), ((128, 32), 1):
            terminal.resize(*size)
            terminal.next_frame()
            self.assertEqual(terminal.pixels(), zoomed(pixels, factor))

    def test_thin_lines_keep_their_colour_when_scaled_down(self):
        for paper, size in (0, 800), (WHITE, 800), (WHITE, 100):
            rows = "clear #%06x\ncolor #0000c0\nline 0 0 {0} {0}\nline 53 0 53 {0}\n" % paper
            self.write("a.fbl", rows.format(size - 1))
            words = f"draw a.fbl --size {size}x{size} --target term"
            terminal = self.start(words.split(), 80, 20)
            terminal.wait(lambda: 0xC0 in terminal.pixels().values())
            ink = {point for point, color in terminal.pixels().items() if color == 0xC0}
            column = next(x for x in range(40) if 53 < (x + 1) * size // 40)
            self.assertEqual(ink, {(i, i) for i in range(40)} | {(column, y) for y in range(40)})

    def test_a_chart_and_the_card_are_redrawn_at_the_size_of_the_window(self):
        self.write("a.csv", "x,y\n0,1\n1,4\n2,2\n")
        for words in ["plot", "a.csv"], ["pattern"]:
            terminal = self.start([*words, "--target", "term"], 140, 40)
            for columns, rows in (140, 40), (160, 35):
                saved = self.picture(*words, "--size", f"{columns}x{2 * rows}")
                terminal.resize(columns, rows)
                terminal.next_frame()
                terminal.wait(lambda: terminal.pixels() == {p: saved[p] for p in saved.lit()})

    def test_graphics_go_by_the_kind_of_terminal(self):
        pixels = noise(8, 4, [0, 0xFF8800, WHITE])
        picture = ppm(8, 4, pixels)
        for env, start in ({"TERM": "foot"}, b"\033P"), ({"LC_TERMINAL": "iTerm2"}, b"\033]1337"):
            self.assertIn(start, self.view(picture, env=env, emulates=False).output)

        sent = self.view(picture, 4, 2, env={"TERM": "xterm-kitty"}, emulates=False).output
        self.assertEqual(kitty_pixels(sent), zoomed(pixels, 5))

    def test_every_end_restores_the_terminal(self):
        ends = [(b"q", 0), (b"\3", 0), (signal.SIGTERM, 0), (signal.SIGUSR1, -signal.SIGUSR1)]
        for end, status in ends:
            terminal = self.start(["demo", "--target", "term"], 30, 10)
            terminal.next_frame()
            self.assertFalse(terminal.is_restored())
            (terminal.type if isinstance(end, bytes) else terminal.process.send_signal)(end)
            self.assert_ends(terminal, status)

    def test_a_stopped_job_gives_the_terminal_back_until_fg(self):
        script = f"set -m; {FBLINE} draw -e 'clear red' --target term; read key; fg >/dev/null"
        terminal = self.start(script, 8, 3)
        terminal.wait(lambda: terminal.screen.main and terminal.pixels())
        terminal.type(b"\x1a")
        terminal.wait(terminal.is_restored)
        terminal.type(b"\n")
        terminal.wait(lambda: terminal.screen.main and len(terminal.pixels()) == 8 * 6)
        terminal.type(b"\3")
        self.assert_ends(terminal, 0, ".*")

    def test_messages_outlast_the_picture(self):
        terminal = self.start(["draw", "--target", "term"], stdin=subprocess.PIPE)
        os.write(terminal.process.stdin.fileno(), b"clear red\n")
        terminal.next_frame()
        os.write(terminal.process.stdin.fileno(), b"nonsense\n")
        self.assert_ends(terminal, 1, "^<stdin>:2: ")

    def test_a_terminal_that_reads_nothing_holds_no_frame_back(self):
        self.write("a.fbl", "clear red\nframe\nclear blue\nframe\n" * 10 + "clear #00ff00\nframe\n")
        words = "draw a.fbl --size 800x24 --target term --frames -".split()
        terminal = self.start(words, 800, 12, stdout=subprocess.PIPE)
        size = len(ppm(800, 24, {}))
        self.assertEqual(len(terminal.process.stdout.read(21 * size)), 21 * size)
        terminal.wait(lambda: set(terminal.pixels().values()) == {0x00FF00})
        self.assertLess(terminal.frames(), 21)

    def test_view_shows_a_pipe_as_it_comes_and_quits_within_a_frame(self):
        terminal = self.start(["view"], 4, 2, stdin=subprocess.PIPE)
        for size, color in (4, 0xFF0000), (2, 0x0000FF):
            os.write(terminal.process.stdin.fileno(), ppm(size, size, {(0, 0): color}))
            terminal.next_frame()
            self.assertEqual(terminal.pixels(), zoomed({(0, 0): color}, 4 // size))
        os.write(terminal.process.stdin.fileno(), b"P6 4 4 255 abc")
        terminal.type(b"q")
        self.assert_ends(terminal, 0)

    def test_view_refuses_a_bad_stream(self):
        good = ppm(2, 2, {})
        for stream, cause in [
            (b"", "no picture"),
            (good + good[:-1], "ends before the picture does"),
            (good + b"Welcome to the board\n" + good, "expected a PPM"),
            (good + b"P6 30000 30000 255\n", "cannot be 30000x30000"),
            (good.replace(b"\n", b"\r\n") * 2, "expected a PPM|CR LF"),
        ]:
            self.write("a.ppm", stream)
            self.assert_ends(self.start(f"cat a.ppm | {FBLINE} view", 200, 3), 1, cause)

    def test_space_pauses_a_pattern_and_resumes_with_its_next_colour(self):
        terminal = self.start(["pattern", "--colors", "--target", "term", "--size", "8x8"])
        for color, keys in (0xFF0000, b"  "), (0x00FF00, b" q"):
            terminal.wait(lambda: set(terminal.pixels().values()) == {color})
            terminal.type(keys)
        self.assert_ends(terminal, 0)

    def test_view_runs_a_program_and_leaves_it_the_keys(self):
        program = f"{FBLINE} draw -e 'line 1 1 1 1' --hold 0; read word; echo $word; exit 3"
        terminal = self.start(["view", "--", "sh", "-c", program], env={"FBLINE_SIZE": "80x48"})
        terminal.wait(lambda: terminal.pixels() == {(1, 1): WHITE})
        terminal.type(b"typed\n")
        self.assert_ends(terminal, 1, "^typed +fbline: sh ended with status 3$")
        self.assert_ends(self.start(["view", "--", "./none"]), 1, "cannot run ./none: No such")

    def test_view_tells_how_a_program_ended_before_its_picture_did(self):
        for start in "", "P6 2 2 255 abc":
            program = f'printf "{start}" >$FBLINE_FRAMES; kill -USR1 $$'
            self.assert_ends(
                self.start(["view", "--", "sh", "-c", program]), 1, "sh was ended: User"
            )

    def test_stopping_view_lifts_its_programs_settings_until_fg(self):
        # The first is stuck on the pipe once view has stopped, and the second knows no Ctrl-Z.
        for program in f"{FBLINE} demo", "sh -c 'stty -echo; cat a.ppm >$FBLINE_FRAMES; read key'":
            self.write("a.ppm", ppm(2, 2, {}))
            script = f"set -m; {FBLINE} view -- {program}; echo stopped; read key; fg >/dev/null"
            terminal = self.start(script, 40, 6)
            terminal.next_frame()
            terminal.type(b"\x1a")
            terminal.wait(lambda: "stopped" in terminal.text())
            self.assertTrue(terminal.is_restored())
            terminal.type(b"\n")
            terminal.wait(lambda: terminal.screen.main and not terminal.echoes())
            terminal.type(b"\3")
            self.assert_ends(terminal, 0, ".*")

    def test_view_ends_with_a_program_whose_child_keeps_the_stream(self):
        self.write("a.ppm", ppm(2, 2, {}))
        os.mkfifo(self.dir / "fifo")
        self.addCleanup(os.close, os.open(self.dir / "fifo", os.O_RDWR))
        for child in "", "printf P6", "while cat a.ppm; do :; done":
            for code in 0, 3:
                program = f"exec >$FBLINE_FRAMES; cat a.ppm; ({child}\ncat fifo) & exit {code}"
                terminal = self.start(["view", "--", "sh", "-c", program])
                self.assert_ends(terminal, min(code, 1), "status 3" if code else "")

    def test_ending_view_ends_its_program(self):
        terminal = self.start(["view", "--", "sh", "-c", f"echo $$ >pid; exec {FBLINE} demo"], 9, 3)
        terminal.next_frame()
        terminal.process.terminate()
        self.assert_ends(terminal, 0, ".*")
        self.assertFalse(os.path.exists("/proc/" + (self.dir / "pid").read_text().strip()))

    def test_a_chart_in_graphics_is_not_scaled(self):
        self.write("a.csv", "1\n4\n2\n")
        words = "plot a.csv --target term".split()
        terminal = self.start(words, 20, 6, env={"TERM": "xterm-kitty"}, emulates=False)
        terminal.next_frame()
        chart = self.picture("plot", "a.csv", "--size", "200x100")
        self.assertEqual(kitty_pixels(terminal.output), {p: chart[p] for p in chart.lit()})

    def test_no_terminal(self):
        result = self.fbline("demo", "--target", "term", status=1, start_new_session=True)
        self.assertIn("there is no terminal", result.stderr)
