"""Usage: baseline.py FBLINE SLOWED-FBLINE [BENCH-OPTION]...

Each of ten rounds records a new baseline. The same build must pass it, and the slowed one fail.
"""

import subprocess
import sys
import tempfile

ROUNDS = 10
same, slowed, *options = sys.argv[1:]


def gate(command, baseline):
    """Return how many figures were slower, and a remark on noise."""
    arguments = [command, "bench", "--baseline", baseline, *options]
    result = subprocess.run(arguments, capture_output=True, text=True)
    slower = result.stdout.count("SLOWER")
    assert result.returncode == bool(slower), result.stderr
    return slower, " (noisy)" if "too noisy" in result.stderr else ""


passed = caught = 0
for number in range(1, ROUNDS + 1):
    with tempfile.NamedTemporaryFile() as file:
        recording = [same, "bench", "--json", *options]
        subprocess.run(recording, stdout=file, stderr=subprocess.DEVNULL, check=True)
        alarms, finds = gate(same, file.name), gate(slowed, file.name)
    print("round %d: figures slower: unchanged %d%s, slowed %d%s" % (number, *alarms, *finds))
    sys.stdout.flush()
    passed += alarms[0] == 0
    caught += finds[0] > 0
print(f"The unchanged build passed {passed} of {ROUNDS}; the slowed one failed {caught}.")
sys.exit(passed + caught < 2 * ROUNDS)
