"""`fbline plot` on input that is still being written: pipes, ports and growing files."""

import contextlib
import fcntl
import os
import re
import signal
import subprocess
import sys
import termios
import time
from pathlib import Path

from cli import COMMAND, CommandTest

HEADER = b"t,a\n"
PIECES = [HEADER + b"0,1.5\n1,", b"2.5\n2,0", b".5\n3,4\n"]
WHOLE = b"".join(PIECES)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def unread(fd):
    return int.from_bytes(fcntl.ioctl(fd, termios.FIONREAD, bytes(4)), sys.byteorder)


def read_offset(process, path):
    """Return how far the process has read in the file, or None if it has not opened it."""
    for link in Path(f"/proc/{process.pid}/fd").iterdir():
        with contextlib.suppress(OSError):
            if link.samefile(path):
                return int(Path(f"/proc/{process.pid}/fdinfo/{link.name}").read_text().split()[1])
    return None


def wakeups(process):
    return re.findall(r"ctxt_switches:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())


class Live(CommandTest):
    def start(self, *arguments, **popen):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [*COMMAND, "plot", "--size", "160x120", *map(str, arguments)]
        process = subprocess.Popen(command, bufsize=0, **{**pipes, **popen})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def send(self, fd, pieces):
        for piece in pieces:
            os.write(fd, piece)
            wait_until(lambda: not unread(fd))

    def finish(self, process, status=0):
        self.assertEqual(process.wait(60), status)
        return process.stdout.read().decode(), process.stderr.read().decode()

    def check_shows(self, process, table):
        expected = self.fbline("plot", "--size", "160x120", "--checksum", stdin=table).stdout
        self.assertEqual(self.finish(process), (expected, ""))

    def test_a_pipe_in_pieces(self):
        process = self.start("--checksum")
        self.send(process.stdin.fileno(), PIECES)
        process.stdin.close()
        self.check_shows(process, WHOLE)

    def test_a_signal_ends_the_stream_without_its_half_row(self):
        process = self.start("--checksum")
        self.send(process.stdin.fileno(), [*PIECES, b"4,9"])
        process.send_signal(signal.SIGINT)
        self.check_shows(process, WHOLE)

    def test_a_signal_ends_a_summary(self):
        process = self.start("--summary")
        self.send(process.stdin.fileno(), PIECES)
        process.terminate()
        self.assertEqual(self.finish(process), ("t\t4\t0\t3\tx\na\t4\t0.5\t4\ty\n", ""))

    def test_a_fifo_whose_writer_comes_later(self):
        fifo = self.dir / "fifo"
        os.mkfifo(fifo)
        process = self.start(fifo, "--checksum")
        wait_until(lambda: read_offset(process, fifo) is not None)
        with open(fifo, "wb") as writer:
            self.send(writer.fileno(), PIECES)
        self.check_shows(process, WHOLE)

    def test_a_serial_port_is_set_up_and_put_back(self):
        sender, port = os.openpty()
        self.addCleanup(os.close, sender)
        self.addCleanup(os.close, port)
        before = termios.tcgetattr(port)
        process = self.start(os.ttyname(port), "--baud", 9600, "-y", "b", "--target", "mem")
        wait_until(lambda: termios.tcgetattr(port)[4] == termios.B9600)

        # Enough rows to be sure of the names, and bytes that a terminal would act on.
        os.write(sender, b"t,\x03\x13\x04a\r\n" + b"1,2\r\n" * 40)
        self.assertRegex(self.finish(process, 1)[1], "'b'; there are 1 't', 2 'a'")
        self.assertEqual(unread(sender), 0, "it echoed")
        self.assertEqual(termios.tcgetattr(port), before)

    def test_an_unplugged_port_ends_the_stream(self):
        sender, port = os.openpty()
        self.addCleanup(os.close, port)
        os.write(sender, WHOLE)
        wait_until(lambda: unread(port) == len(WHOLE))
        process = self.start(os.ttyname(port), "--checksum")
        wait_until(lambda: not unread(port))
        os.close(sender)
        self.check_shows(process, WHOLE)

    def test_following_a_file_that_grows_is_emptied_and_is_replaced(self):
        log = self.write("log", PIECES[0])
        process = self.start(log, "--follow", "--checksum")

        def add(mode, data):
            with log.open(mode) as file:
                file.write(data)
            wait_until(lambda: read_offset(process, log) == log.stat().st_size)

        for piece in b"", *PIECES[1:]:
            add("ab", piece)
        add("wb", b"4,7\n")
        log.rename(self.dir / "log.1")
        add("wb", HEADER + b"5,3\n")
        process.terminate()
        self.check_shows(process, WHOLE + b"4,7\n5,3\n")

    def test_bad_rows_are_counted_and_skipped(self):
        process = self.start("--target", "mem")
        noise = [b"\xff\xfe reset\n", b"4,1\n5,26,3\n", b"6,2\n7,\x001\x005\n8,1\n"]
        self.send(process.stdin.fileno(), PIECES + noise)
        process.stdin.close()
        self.assertRegex(self.finish(process)[1], r"^<stdin>:6: warning: skipped 3 rows[^\n]*\n$")

    def test_an_endless_row_is_an_error_before_it_ends(self):
        for byte in b"\0", b"1":
            process = self.start("--target", "mem")
            process.stdin.write(WHOLE + byte * 65537)
            self.assertRegex(self.finish(process, 1)[1], ":6: the row is longer than 65536")

    def test_an_idle_stream_wakes_nothing(self):
        piped = self.start("--target", "mem")
        self.send(piped.stdin.fileno(), [WHOLE])
        log = self.write("log", WHOLE)
        followed = self.start(log, "--follow", "--target", "mem")
        wait_until(lambda: read_offset(followed, log) == len(WHOLE))

        def both_sleep():
            before = wakeups(piped), wakeups(followed)
            time.sleep(0.5)
            return before == (wakeups(piped), wakeups(followed))

        wait_until(both_sleep)
        self.assertEqual((piped.poll(), followed.poll()), (None, None))
