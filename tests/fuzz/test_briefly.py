"""Each fuzzer runs on its seeds and on a fixed number of inputs made from them."""

import subprocess
import tempfile
import unittest

import fuzzer

# Compared values include addresses, and reloading goes by the clock: either would vary the run.
REPEATABLE = "-seed=1", "-use_cmp=0", "-reload=0"


class Briefly(unittest.TestCase):
    def fuzz(self, name):
        with tempfile.TemporaryDirectory() as corpus:
            result = subprocess.run(
                fuzzer.command(name, corpus, *REPEATABLE, "-timeout=120"),
                stderr=subprocess.PIPE,
                errors="replace",
            )
        self.assertEqual(result.returncode, 0, result.stderr[-8000:])
        self.assertRegex(result.stderr, r"Done \d+ runs")


for name in fuzzer.NAMES:
    setattr(Briefly, f"test_{name}", lambda self, name=name: self.fuzz(name))
