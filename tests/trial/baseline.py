"""Usage: baseline.py FBLINE SLOWED-FBLINE ROUNDS [BENCH-OPTION]...

Each round records a new baseline. The same build must pass it, and the slowed one fail.
"""

import collections
import subprocess
import sys
import tempfile
import time

VERDICTS = {0: "passed", 1: "failed", 3: "unjudged"}
same, slowed, rounds, *options = sys.argv[1:]
counts = collections.Counter()


def gate(name, command, baseline):
    began = time.monotonic()
    result = subprocess.run(
        [command, "bench", "--baseline", baseline, *options], capture_output=True, text=True
    )
    verdict = VERDICTS[result.returncode]
    assert (verdict == "failed") == ("SLOWER" in result.stdout), result.stderr
    counts[f"{name} {verdict}"] += 1
    return f"{name} {verdict} in {time.monotonic() - began:.0f} s"


for number in range(1, int(rounds) + 1):
    with tempfile.NamedTemporaryFile() as file:
        recording = [same, "bench", "--json", *options]
        subprocess.run(recording, stdout=file, stderr=subprocess.DEVNULL, check=True)
        verdicts = gate("unchanged", same, file.name), gate("slowed", slowed, file.name)
    print(f"round {number}:", ", ".join(verdicts), flush=True)
print(", ".join(f"{what} {count}" for what, count in sorted(counts.items())))
sys.exit(counts["unchanged passed"] + counts["slowed failed"] < 2 * int(rounds))
