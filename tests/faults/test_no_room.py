"""A full disk or a closed pipe is never success."""

import os
import resource
import signal

import verdict
from jobs import BEFORE, perform


def limit_files(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class NoRoom(verdict.FaultTest):
    def check(self, job):
        sound = perform(job)
        self.assert_sound(job, sound)
        self.assertTrue(sound.stdout or sound.files != BEFORE)
        if sound.stdout:
            self.check_standard_output(job)
        if sound.files != BEFORE:
            outcome = perform(job, preexec_fn=limit_files(40))
            self.assertTrue(self.assert_right_or_refused(job, sound, outcome, "File too large"))

    def check_standard_output(self, job):
        with open("/dev/full", "w") as full:
            outcome = perform(job, stdout=full)
        self.assertEqual(outcome.status, 1)
        self.assertIn("No space left", outcome.stderr)

        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        outcome = perform(job, stdout=writer)
        self.assertIn(outcome.status, (1, -signal.SIGPIPE))
        self.assertNotRegex(" ".join(outcome.files), r"\.fbline-")
        # Python ignores SIGPIPE, and so do the children that inherit that.
        outcome = perform(job, stdout=writer, restore_signals=False)
        self.assertEqual(outcome.status, 1)
        self.assertIn("Broken pipe", outcome.stderr)
