"""Each allocation fails in turn: alone, and with all that follow it."""

import verdict
from jobs import perform

CAUSE = "(?i)out of memory|cannot allocate memory|insufficient memory"


class Allocations(verdict.FaultTest):
    def check(self, job):
        sound = perform(job)
        self.assert_sound(job, sound)
        refusals = 0
        for first in range(1, sound.report[0] + 1):
            for last in first, 1 << 30:
                with self.subTest(first=first, last=last):
                    outcome = perform(job, failing=f"{first} {last}")
                    refusals += self.assert_right_or_refused(job, sound, outcome, CAUSE)
                    self.assertEqual(outcome.report[2], 0, "files left")
        self.assertGreater(refusals, 0)
