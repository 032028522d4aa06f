"""The project's files and tools, for tests of what is shipped."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

from cli import ROOT

BUILD = Path(os.environ.get("BUILD", ROOT / "build"))
HEADERS = sorted((ROOT / "include/fbline").glob("*.h"))
API = "".join(header.read_text() for header in HEADERS)
CALLS = set(re.findall(r"^FBL_API [^(]*?(fbl_\w+)\(", API, re.M))
VERSION = re.search(r'FBL_VERSION "(.*)"', API)[1]
SONAME = f"libfbline.so.{VERSION.split('.')[0]}"
README_EXAMPLE = re.search(r"```c\n(#include.*?)```", (ROOT / "README.md").read_text(), re.S)[1]

# What the make that started the tests would hand down to one that they start.
INHERITED = "MAKEFLAGS MFLAGS MAKELEVEL BUILD CC CFLAGS WERROR".split()


def tool(*command, status=0, env=None, **popen):
    """Run a program that must end with `status`, and return all that it printed."""
    result = subprocess.run(
        list(map(str, command)),
        env={**{k: v for k, v in os.environ.items() if k not in INHERITED}, **(env or {})},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **popen,
    )
    assert result.returncode == status, f"{command}: status {result.returncode}\n{result.stdout}"
    return result.stdout


def make(*arguments, **options):
    # Relative, since make cannot name a target in a checkout whose path has a blank.
    folder = os.path.relpath(BUILD, ROOT)
    return tool("make", "--silent", "-C", ROOT, f"BUILD={folder}", *arguments, **options)


def scratch(case):
    """Return an empty folder outside the checkout, which lasts as long as the test's class."""
    folder = tempfile.TemporaryDirectory(prefix="fbline-")
    case.addClassCleanup(folder.cleanup)
    return Path(folder.name)


def subcommands():
    return re.findall(r"^  ([a-z]+) ", tool(BUILD / "fbline", "--help"), re.M)


def scene_commands():
    """Return the names in the scene reader's tables, such as "line" and "fill rect"."""
    source = "".join(path.read_text() for path in (ROOT / "src/cli/draw/scene").glob("*.c"))
    tables = re.findall(r"struct scene_command \w+\[\] = \{(.*?)^\};", source, re.S | re.M)
    fills = re.findall(r'{ "(\w+)",[^{}]*TAKES_FILL', source)
    return {*re.findall(r'^\t\{ "(\w+)"', "".join(tables), re.M), *(f"fill {s}" for s in fills)}
