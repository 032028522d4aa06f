"""Usage: fuzzer.py NAME CORPUS [LIBFUZZER-OPTION]...; BUILD names the fuzzers' build folder."""

import os
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
NAMES = sorted(path.stem.removeprefix("fuzz_") for path in HERE.glob("fuzz_*.c"))


def command(name, corpus, *options):
    """New inputs go into `corpus`, and one that fails into the build folder. Later options win."""
    build = Path(os.environ["BUILD"])
    dictionary, flags = HERE / f"{name}.dict", HERE / f"{name}.flags"
    return [
        build / "tests/fuzz" / f"fuzz_{name}",
        f"-artifact_prefix={build}/{name}-",
        *("-runs=10000", "-max_len=4096", "-close_fd_mask=3"),
        *([f"-dict={dictionary}"] if dictionary.exists() else []),
        *(flags.read_text().split() if flags.exists() else []),
        *options,
        corpus,
        HERE / "seeds" / name,
    ]


if __name__ == "__main__":
    os.makedirs(sys.argv[2], exist_ok=True)
    arguments = command(*sys.argv[1:])
    os.execv(arguments[0], arguments)
