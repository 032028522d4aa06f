"""`fbline plot` on input that is still being written: pipes, ports and growing files."""

import contextlib
import fcntl
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
import termios
import time
import unittest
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


def is_watching(process):
    with contextlib.suppress(OSError):
        infos = Path(f"/proc/{process.pid}/fdinfo").iterdir()
        return any("inotify wd" in info.read_text() for info in infos)
    return False


def baud(port):
    TCGETS2 = 0x802C542A
    return struct.unpack("40xI", fcntl.ioctl(port, TCGETS2, bytes(44)))[0]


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

    def check_shows(self, process, table, warning="^$"):
        expected = self.fbline("plot", "--size", "160x120", "--checksum", stdin=table).stdout
        shown, errors = self.finish(process)
        self.assertEqual(shown, expected)
        self.assertRegex(errors, warning)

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

    @unittest.skipIf(len(COMMAND) > 1, "the emulator lacks TCGETS2")
    def test_a_serial_port_is_set_up_and_put_back(self):
        sender, port = os.openpty()
        self.addCleanup(os.close, sender)
        self.addCleanup(os.close, port)
        before = termios.tcgetattr(port), baud(port)
        process = self.start(os.ttyname(port), "--baud", 74880, "-y", "b", "--target", "mem")
        wait_until(lambda: baud(port) == 74880)

        # Enough rows to be sure of the names, and bytes that a terminal would act on.
        os.write(sender, b"t,\x03\x13\x04a\r\n" + b"1,2\r\n" * 40)
        self.assertRegex(self.finish(process, 1)[1], "'b'; there are 1 't', 2 'a'")
        self.assertEqual(unread(sender), 0, "it echoed")
        self.assertEqual((termios.tcgetattr(port), baud(port)), before)

    def test_an_unplugged_port_ends_the_stream(self):
        sender, port = os.openpty()
        self.addCleanup(os.close, port)
        os.write(sender, WHOLE)
        wait_until(lambda: unread(port) == len(WHOLE))
        process = self.start(os.ttyname(port), "--checksum")
        wait_until(lambda: not unread(port))
        os.close(sender)
        self.check_shows(process, WHOLE)

    def test_a_port_may_be_opened_within_a_row(self):
        sender, port = os.openpty()
        self.addCleanup(os.close, port)
        os.write(sender, b"3.5\n23.6\n23.4\n")
        wait_until(lambda: unread(port) == 14)
        process = self.start(os.ttyname(port), "--checksum")
        wait_until(lambda: not unread(port))
        os.close(sender)
        self.check_shows(process, b"23.6\n23.4\n", warning=":1: .*skipped 1 row")

    def test_quitting_before_the_first_row_is_no_failure(self):
        process = self.start("--target", "mem")
        self.send(process.stdin.fileno(), [HEADER])
        process.send_signal(signal.SIGINT)
        self.assertEqual(self.finish(process), ("", ""))

    def test_following_into_folders_that_are_made_anew(self):
        log = self.write("logs/today/log", b"")
        process = self.follow(log)
        for i, remove in enumerate((shutil.rmtree, lambda _: log.parent.rename(self.dir / "old"))):
            before = wakeups(process)
            remove(self.dir / "logs")
            wait_until(lambda: wakeups(process) != before)
            log.parent.mkdir(parents=True)
            self.add(process, log, b"%d,5\n" % (i + 1))
        process.terminate()
        self.check_shows(process, HEADER + b"0,1\n1,5\n2,5\n")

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

    def follow(self, log, start=HEADER + b"0,1\n"):
        log.write_bytes(start)
        process = self.start(log, "--follow", "--checksum")
        self.catch_up(process, log)
        return process

    def catch_up(self, process, log):
        wait_until(lambda: read_offset(process, log) == log.stat().st_size)

    def add(self, process, log, data, at=None):
        fd = os.open(log, os.O_WRONLY | os.O_CREAT)
        os.pwrite(fd, data, os.fstat(fd).st_size if at is None else at)
        os.close(fd)
        self.catch_up(process, log)

    def test_following_past_the_hole_that_copy_and_truncate_leaves(self):
        rows = HEADER + b"".join(b"%d,%d\n" % (i, i % 9) for i in range(12000))
        log = self.dir / "log"
        process = self.follow(log, rows + b"12000,2")
        os.truncate(log, 0)
        self.add(process, log, b"1\n12001,3\n", at=len(rows) + 7)
        os.truncate(log, 0)
        self.add(process, log, b"12002,4\n", at=1 << 24)
        process.terminate()
        self.check_shows(process, rows + b"12000,21\n12001,3\n12002,4\n")
        self.assertEqual(self.fbline("plot", log, "--summary").stdout.split()[3], "12002")

    def test_a_hole_in_utf16(self):
        for encoding in "utf-16-le", "utf-16-be":
            log = self.dir / encoding
            process = self.follow(log, "5\n7\n".encode(encoding))
            os.truncate(log, 0)
            self.add(process, log, "1\n9\n4\n".encode(encoding), at=8)
            process.terminate()
            self.check_shows(process, b"5\n7\n1\n9\n4\n")

    def test_standard_input_that_starts_at_the_end_of_a_file_written_anew(self):
        log = self.dir / "log"
        log.write_bytes(b"5\n7\n")
        with log.open("rb") as file:
            file.seek(4)
            process = self.start("--follow", "--checksum", stdin=file)
        wait_until(lambda: is_watching(process))
        self.add(process, log, b"1\n9\n4\n2\n", at=0)
        process.terminate()
        self.check_shows(process, b"1\n9\n4\n2\n")

    def test_a_half_row_does_not_join_the_next_file(self):
        for rotate in lambda log: log.rename(self.dir / "old"), lambda log: os.truncate(log, 0):
            log = self.dir / "log"
            process = self.follow(log, b"20\n23\n21")
            rotate(log)
            self.add(process, log, b"22\n")
            process.terminate()
            self.check_shows(process, b"20\n23\n22\n", warning="half row '21'")

    def test_a_file_that_is_emptied_and_grows_again_unseen(self):
        log = self.dir / "log"
        process = self.follow(log, b"5\n7\n")
        self.add(process, log, b"1\n9\n4\n", at=0)
        process.terminate()
        self.check_shows(process, b"5\n7\n1\n9\n4\n")

    def test_the_renamed_file_is_still_read_in_its_own_order(self):
        log, old = self.dir / "log", self.dir / "old"
        process = self.follow(log, b"time,a,b\n9:00,1,10\n9:01,2,")
        log.rename(old)
        log.touch()
        self.add(process, old, b"20\n9:02,")
        self.add(process, log, b"b,c,time,a\n")
        self.add(process, old, b"3,15\n")
        self.add(process, log, b"".join(b"%d,%d,9:0%d,4\n" % (i * 9, i, i) for i in range(3, 9)))
        process.terminate()
        rows = "".join(f"9:0{i},4,{i * 9},{i}\n" for i in range(3, 9))
        self.check_shows(process, "time,a,b,c\n9:00,1,10,\n9:01,2,20,\n9:02,3,15,\n" + rows)

    def test_a_new_file_with_its_columns_reordered(self):
        for count in 2, 3000:
            rows = b"t,a,b\n" + b"".join(b"%d,%d,50\n" % (i, i % 3) for i in range(count))
            later = range(count, count + 9)
            log = self.dir / "log"
            process = self.follow(log, rows)
            log.unlink()
            self.add(process, log, b"b,t,a\n" + b"".join(b"60,%d,1\n" % i for i in later))
            process.terminate()
            self.check_shows(process, rows + b"".join(b"%d,1,60\n" % i for i in later))

    def test_following_a_link_whose_target_is_rotated(self):
        log, link = self.write("far/log", b""), self.dir / "link"
        link.symlink_to("far/log")
        process = self.follow(link)
        for i in 1, 2:
            log.rename(log.with_name("old"))
            self.add(process, log, b"%d,5\n" % i)
        process.terminate()
        self.check_shows(process, HEADER + b"0,1\n1,5\n2,5\n")

    def test_following_a_fifo_from_writer_to_writer(self):
        fifo = self.dir / "fifo"
        os.mkfifo(fifo)
        process = self.start(fifo, "--follow", "--checksum")
        for piece in HEADER + b"0,1\n", b"1,5\n", b"2,3\n":
            with open(fifo, "wb") as writer:
                self.send(writer.fileno(), [piece])
        process.terminate()
        self.check_shows(process, HEADER + b"0,1\n1,5\n2,3\n")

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
