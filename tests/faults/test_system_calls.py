"""Each system call fails in turn, by strace's injection."""

import re
from collections import Counter

import verdict
from jobs import perform

# They cannot fail, or only for the C library's own ends.
INFALLIBLE = """brk futex getpid gettid madvise munmap rseq rt_sigaction rt_sigprocmask sched_yield
set_robust_list umask clock_gettime getrandom""".split()
NO_MEMORY = "mmap mremap mprotect clone clone3".split()
IO_ERROR = "(?i)input/output error|read error|cannot write to standard output"


def fallible_calls(trace):
    """Yield the name and number of the command's own calls: those between the watcher's marks."""
    counts = Counter()
    for name in re.findall(r"^(\w+)\(", trace, re.M):
        counts[name] += 1
        if counts["getppid"] == 1 and name not in ("getppid", *INFALLIBLE):
            yield name, counts[name]


class SystemCalls(verdict.FaultTest):
    def check(self, job):
        sound = perform(job, strace=[])
        self.assert_sound(job, sound)
        refusals = 0
        for name, number in fallible_calls(sound.trace):
            error, cause = ("ENOMEM", "memory") if name in NO_MEMORY else ("EIO", IO_ERROR)
            with self.subTest(call=name, number=number):
                outcome = perform(job, strace=[f"-einject={name}:error={error}:when={number}"])
                # The clock decides how often a run polls, and whether a timed one warns of noise.
                # If this run made fewer calls, the fault missed it or struck the watcher.
                if (name, number) not in fallible_calls(outcome.trace):
                    self.assertTrue(name == "poll" or job.timed, "the call was not made")
                    continue
                self.assertIn("(INJECTED)", outcome.trace)
                refusals += self.assert_right_or_refused(job, sound, outcome, cause)
                # An injected failure keeps the call from being made at all.
                self.assertEqual(outcome.report[2], name == "close", "files left")
        self.assertGreater(refusals, 0)
