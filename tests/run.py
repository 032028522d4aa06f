#!/usr/bin/env python3
"""Run cmocka programs and Python tests (files, or folders of test_*.py), and count the results.

FBLINE names the command under test. TEST_WRAPPER, if set, starts each cmocka program.
"""
import os
import re
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

TESTS = Path(__file__).resolve().parent
TIME_LIMIT = 1200
SKIPS = r"^\[ +SKIPPED \] (\w+)$|^(\w+) .* \.\.\. skipped "


class Outcome(NamedTuple):
    output: str
    passed: int
    failed: int
    seconds: float


def run(suite: Path) -> Outcome:
    began = time.monotonic()
    env = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1"}
    env.setdefault("FBLINE", str(TESTS.parent / "build/fbline"))
    if suite.suffix == ".py":
        env["PYTHONPATH"] = os.pathsep.join([str(suite.resolve().parent), str(TESTS / "support")])
        command = [sys.executable, "-m", "unittest", "-v", suite.stem]
        passes, failures = r"^(?:.* \.\.\. )?ok$", r"^(?:FAIL|ERROR): "
    else:
        command = [*shlex.split(env.get("TEST_WRAPPER", "")), str(suite)]
        passes, failures = r"^\[ +OK \] ", r"^\[ +(?:FAILED|ERROR) +\] \w+$"
    result = subprocess.run(
        ["timeout", str(TIME_LIMIT), *command],
        env=env,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
    )
    passed = len(re.findall(passes, result.stdout, re.M))
    failed = len(set(re.findall(failures + ".*", result.stdout, re.M)))
    if result.returncode or not passed:
        result.stdout += f"{suite} ended with status {result.returncode}\n"
        failed = max(failed, 1)
    return Outcome(result.stdout, passed, failed, time.monotonic() - began)


def main() -> int:
    suites: list[Path] = []
    for path in map(Path, sys.argv[1:]):
        suites += sorted(path.glob("test_*.py")) if path.is_dir() else [path]
    total_passed = total_failed = 0
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for suite, (output, passed, failed, seconds) in zip(suites, pool.map(run, suites)):
            if failed:
                print(output)
            verdict = "FAIL" if failed else "ok  "
            print(f"{verdict} {suite} ({passed + failed} in {seconds:.1f} s)")
            for name in sorted(set(re.findall(SKIPS, output, re.M))):
                print(f"skip {''.join(name)}")
            sys.stdout.flush()
            total_passed += passed
            total_failed += failed
    print(f"{total_passed} passed, {total_failed} failed")
    return 1 if total_failed or not total_passed else 0


if __name__ == "__main__":
    sys.exit(main())
