"""The numpy example, on a real kernel's display."""

import os
import sys
import tarfile
import unittest

from cli import ROOT
from project import BUILD, SONAME, scratch, tool

sys.path.append(str(ROOT / "tests/vm"))
from guest import Guest, Screen, wait_until  # noqa: E402

PYTHON = "/usr/bin/python3"  # Debian's, which has Debian's numpy
LIST_FILES = """import ctypes, numpy, sys
for module in list(sys.modules.values()):
    print(*(vars(module).get(key) or "" for key in ("__file__", "__cached__")))"""


def pack_python(path):
    """Archive Python with the modules and libraries that the example loads."""
    files = {PYTHON, *tool(PYTHON, "-c", LIST_FILES).split()}
    for binary in PYTHON, BUILD / SONAME, *(name for name in files.copy() if name.endswith(".so")):
        files |= {word for word in tool("ldd", binary).split() if word.startswith("/")}
    with tarfile.open(path, "w", dereference=True) as archive:
        for name in filter(os.path.exists, sorted(files)):
            archive.add(name)


class NumpyExample(unittest.TestCase):
    def test_it_shows_its_lines(self):
        folder = scratch(self)
        pack_python(folder / "python.tar")
        files = [folder / "python.tar", BUILD / SONAME, ROOT / "examples/numpy_lines.py"]
        with Guest(["virtio"], programs=files, arguments="video=640x480") as guest:
            guest.check("tar -xf /opt/bin/python.tar -C / && mkfifo /run/keys")
            example = f"{PYTHON} /opt/bin/numpy_lines.py"
            job = guest.start(f"env LD_LIBRARY_PATH=/opt/bin {example} <>/run/keys")
            scene = "".join(
                f"color #ff{4 * i:02x}00\nline 0 {479 * i // 63} {639 * i // 63} 479\n"
                for i in range(64)
            )
            path = folder / "expected.ppm"
            tool(BUILD / "fbline", "draw", "--size", "640x480", "-o", path, input=scene)
            wait_until(lambda: guest.screen() == Screen.load(path), lambda: job.read("err"))
            guest.check("echo >/run/keys")
            self.assertEqual(job.wait(), (0, "", ""))
