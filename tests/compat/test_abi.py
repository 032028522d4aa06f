"""The shared library against the recorded ABI."""

import re
import shutil
import unittest

from cli import ROOT
from project import BUILD, CALLS, scratch, tool
from surface import ABI, dump_abi

CHANGED = 4  # abidiff's exit status


class Abi(unittest.TestCase):
    def compare(self, library, status=0):
        dump = scratch(self) / "current.abi"
        dump_abi(library, dump)
        # Without debugging information there would be no types to differ.
        described = re.findall(r"<function-decl name='(\w+)'", dump.read_text())
        self.assertEqual(CALLS - set(described), set())
        return tool("abidiff", "--no-added-syms", ABI, dump, status=status)

    def build_with(self, header, pattern, replacement):
        """Return the library from a copy of the source with one edit."""
        copy = scratch(self)
        for folder in "include", "scripts", "src":
            shutil.copytree(ROOT / folder, copy / folder)
        shutil.copy(ROOT / "Makefile", copy)
        text, count = re.subn(pattern, replacement, (copy / header).read_text(), flags=re.S)
        self.assertEqual(count, 1)
        (copy / header).write_text(text)
        tool("make", "--silent", "CC=gcc", "CFLAGS=-g", "build/libfbline.so", cwd=copy)
        return copy / "build/libfbline.so"

    def test_it_is_unchanged(self):
        self.compare(BUILD / "libfbline.so")

    def test_a_change_to_a_public_type_is_caught(self):
        library = self.build_with("include/fbline/types.h", "x0, y0, x1, y1;", "x0, x1, y0, y1;")
        self.assertIn("fbl_segment", self.compare(library, status=CHANGED))

    def test_a_change_to_a_private_type_is_free(self):
        ending = r"(struct fbl_canvas \{.*?\n)\};"
        self.compare(self.build_with("src/lib/canvas/canvas.h", ending, r"\1long more[8];\n};"))

    def test_the_record_names_no_folder(self):
        self.assertNotRegex(ABI.read_text(), r"='/")
