"""What programs and scripts rely on, as lines of text. Run as a script, it records the baseline."""

import json
import re
import sys
import tempfile
from pathlib import Path

from cli import ROOT
from project import API, BUILD, subcommands, tool

sys.path.append(str(ROOT / "tests/vm"))
from guest import Guest  # noqa: E402

HERE = Path(__file__).resolve().parent
ABI = HERE / "libfbline.abi"


def dump_abi(library, path):
    """Describe the exported calls and the public types, with no path of this machine."""
    options = """--no-architecture --no-comp-dir-path --no-corpus-path --no-elf-needed
        --no-parameter-names --no-show-locs --short-locs --type-id-style hash
        --exported-interfaces-only --drop-undefined-syms"""
    suppressions = ["--suppressions", HERE / "opaque.abignore"]
    tool("abidw", *options.split(), *suppressions, "--out-file", path, library)


def constants():
    """Macros and flags are compiled into callers, where abidiff cannot see them."""
    names = re.findall(r"^(?:#define |\t)(FBL_\w+)(?: +[(\dF]|,| =)", API, re.M)
    prints = "".join(f'printf("{name} %#llx\\n", (unsigned long long){name});' for name in names)
    source = f"#include <stdio.h>\n#include <fbline/fbline.h>\nint main(void) {{ {prints} }}"
    with tempfile.TemporaryDirectory() as folder:
        tool("cc", "-I", ROOT / "include", "-xc", "-", input=source, cwd=folder)
        return set(tool(f"{folder}/a.out").splitlines())


def options():
    found = set()
    for command in subcommands():
        found.add(command)
        text = tool(BUILD / "fbline", command, "--help")
        for letter, name, value in re.findall(r"^ +(?:(-\w), )?(--\S+)( \S)?", text, re.M):
            takes = " VALUE" if value else ""
            found |= {f"{command} {spelling}{takes}" for spelling in (letter, name) if spelling}
    return found


def keys(path, value):
    """Yield each key's path, and again with its type unless it is null."""
    kinds = {dict: "object", list: "array", str: "string", bool: "boolean"}
    yield path
    if value is not None:
        yield f"{path} {kinds.get(type(value), 'number')}"
    if isinstance(value, dict):
        for key, member in value.items():
            yield from keys(f"{path}.{key}", member)
    elif isinstance(value, list):
        for item in value:
            yield from keys(f"{path}[]", item)


def json_keys():
    """`info` has little to say without a display, so a guest gives it one."""
    with Guest(["virtio"], programs=[BUILD / "fbline"]) as guest:
        info = guest.check("fbline info --json")
        bench = guest.check("fbline bench --json --size 64x64 --seconds 0.1")
    return {*keys("info", json.loads(info)), *keys("bench", json.loads(bench))}


LISTS = {"constants.txt": constants, "options.txt": options, "json-keys.txt": json_keys}

if __name__ == "__main__":
    dump_abi(BUILD / "libfbline.so", ABI)
    for name, lines in LISTS.items():
        (HERE / name).write_text("".join(f"{line}\n" for line in sorted(lines())))
