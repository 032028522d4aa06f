"""The shared library against the recorded ABI."""

import re
import shutil
import unittest
from xml.etree import ElementTree

from cli import ROOT
from project import BUILD, CALLS, scratch, tool
from surface import ABI, dump_abi

CHANGED = 4  # abidiff's exit status
MAY_GROW = "fbl_display_config", "fbl_display_info"


def drop_added_members(dump):
    """Cut the structs that may grow to their recorded size. A suppression would hide too much."""
    recorded, current = ElementTree.parse(ABI), ElementTree.parse(dump)
    for name in MAY_GROW:
        path = f".//class-decl[@name='{name}'][@size-in-bits]"
        size = int(recorded.find(path).get("size-in-bits"))
        for struct in current.iterfind(path):
            struct.set("size-in-bits", str(min(size, int(struct.get("size-in-bits")))))
            for member in struct.findall("data-member"):
                if int(member.get("layout-offset-in-bits")) >= size:
                    struct.remove(member)
    current.write(dump)


class Abi(unittest.TestCase):
    def compare(self, library, status=0):
        dump = scratch(self) / "current.abi"
        dump_abi(library, dump)
        # Without debugging information there would be no types to differ.
        described = re.findall(r"<function-decl name='(\w+)'", dump.read_text())
        self.assertEqual(CALLS - set(described), set())
        drop_added_members(dump)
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

    def test_a_change_to_a_public_type_is_caught_even_where_it_may_grow(self):
        library = self.build_with("include/fbline/display.h", r"\*node, \*driver", "*driver, *node")
        self.assertIn("fbl_display_info", self.compare(library, status=CHANGED))

    def test_a_change_to_a_private_type_is_free(self):
        ending = r"(struct fbl_canvas \{.*?\n)\};"
        self.compare(self.build_with("src/lib/canvas/canvas.h", ending, r"\1long more[8];\n};"))

    def test_the_record_names_no_folder(self):
        self.assertNotRegex(ABI.read_text(), r"='/")
