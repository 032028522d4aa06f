"""A followed file changes just before a read, which strace holds back."""

import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

PLOT = [os.environ["FBLINE"], "plot", "--size", "160x120", "--checksum"]
HOLE = 1 << 24


class Follow(unittest.TestCase):
    def setUp(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.log, self.trace = folder / "log", folder / "trace"
        self.log.write_bytes(b"5\n7\n")
        self.trace.touch()
        strace = ["strace", "-D", "-o", self.trace, "-P", self.log, "-etrace=read"]
        command = [*strace, "-einject=read:delay_enter=300ms", *PLOT, "--follow", self.log]
        self.process = self.enterContext(subprocess.Popen(command, stdout=subprocess.PIPE))
        self.addCleanup(self.process.kill)
        self.wait_for(lambda trace: "= 0" in trace)

    def wait_for(self, condition):
        deadline = time.monotonic() + 30
        while not condition(self.trace.read_text()):
            self.assertIsNone(self.process.poll())
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.005)

    def change_during_read(self, wake, offset):
        with self.log.open("r+b", buffering=0) as file:
            ends = self.trace.read_text().count("= 0")
            file.truncate(wake)
            self.wait_for(lambda trace: trace.endswith(", ") or trace.count("= 0") > ends)
            file.truncate(0)
            os.pwrite(file.fileno(), b"1\n9\n4\n", offset)
        self.wait_for(lambda trace: r"1\n9\n4\n" in trace)
        self.process.terminate()
        expected = subprocess.check_output(PLOT, input=b"5\n7\n1\n9\n4\n")
        self.assertEqual(self.process.communicate(timeout=30)[0], expected)

    def test_a_hole_appears_in_the_emptied_file(self):
        self.change_during_read(wake=0, offset=HOLE)

    def test_a_hole_appears_in_the_file_that_was_whole(self):
        self.change_during_read(wake=4, offset=HOLE)

    def test_the_file_is_written_anew(self):
        self.change_during_read(wake=4, offset=0)
