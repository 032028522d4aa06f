"""What a run with a fault must have in common with a sound one."""

import unittest

from jobs import BEFORE, JOBS

REPORTS = {
    "out.xml": r"(?s)<(error|failure) .*</testsuite>\n$",
    "new.html": r"(?s)passed, [1-9] failed.*</(p|figure)>\n$",
}


class FaultTest(unittest.TestCase):
    """A subclass gets a test for each job, which calls its check(job)."""

    def __init_subclass__(cls):
        for name, job in JOBS.items():
            setattr(cls, f"test_{name}", lambda self, job=job: self.check(job))

    def assert_sound(self, job, outcome):
        self.assertEqual(outcome.status, job.status, outcome.stderr)
        self.assertEqual(outcome.report[1:], [0, 0], "blocks and files left")

    def assert_right_or_refused(self, job, sound, outcome, cause):
        """Return whether it was refused: with status 1, a message of `cause`, and whole files."""
        self.assertIn(outcome.status, (job.status, 1), outcome.stderr)
        self.assertEqual(outcome.report[1:2], [0], "blocks left")
        same_output = job.timed or outcome.stdout == sound.stdout
        if (outcome.status, outcome.files) == (job.status, sound.files) and same_output:
            return False
        self.assertEqual(outcome.status, 1, "success with another result")
        self.assertRegex(outcome.stderr, cause)
        for name in {*BEFORE, *outcome.files}:
            content = outcome.files.get(name)
            if content not in (BEFORE.get(name), sound.files.get(name)):
                # A report of the failure, which is whole.
                self.assertIn(name, REPORTS)
                self.assertRegex(content.decode(), REPORTS[name])
        return True
