"""Ctrl-Z and fg."""

import os
import signal
import subprocess
import time

from cli import COMMAND, CommandTest


class JobControl(CommandTest):
    def setUp(self):
        super().setUp()
        os.mkfifo(self.dir / "fifo")
        arguments = [*COMMAND, "draw", "--follow", "fifo", "--checksum"]
        self.job = subprocess.Popen(
            arguments, cwd=self.dir, stdout=subprocess.DEVNULL, preexec_fn=os.setpgrp
        )
        self.addCleanup(self.job.wait)
        self.addCleanup(self.job.kill)
        self.fifo = open(self.dir / "fifo", "wb", buffering=0)
        self.addCleanup(self.fifo.close)

    def next_state(self):
        state = os.waitid(os.P_PID, self.job.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
        return state.si_code, state.si_status

    def assert_it_ends_with_its_input(self):
        (self.dir / "fifo").unlink()
        self.fifo.close()
        self.assertEqual(self.next_state(), (os.CLD_EXITED, 0))

    def test_it_stops_and_continues(self):
        self.job.send_signal(signal.SIGTSTP)
        self.assertEqual(self.next_state(), (os.CLD_STOPPED, signal.SIGTSTP))
        self.job.send_signal(signal.SIGCONT)
        self.assert_it_ends_with_its_input()

    def test_a_sigcont_before_it_has_stopped_counts(self):
        self.fifo.write(b"antialias on\nwidth 400\ndash 1 1\nline 0 0 799 599\n")  # a slow row
        for number in signal.SIGTSTP, signal.SIGCONT:
            time.sleep(0.005)
            self.job.send_signal(number)
        self.assert_it_ends_with_its_input()
