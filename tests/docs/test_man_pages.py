"""The manual pages are well formed, and say what the program and the headers say."""

import re
import unittest

from cli import ROOT
from project import API, BUILD, CALLS, scene_commands, subcommands, tool

COMMAND, SCENE = ROOT / "docs/man/fbline.1", ROOT / "docs/man/fbline-scene.5"
LIBRARY = BUILD / "libfbline.3"


def shown(page):
    """Return the page as a reader sees it, without bold type."""
    return re.sub(".\b", "", tool("mandoc", "-Tascii", "-Owidth=200", page))


def squeezed(text):
    return " ".join(text.split())


class ManPages(unittest.TestCase):
    def test_they_are_well_formed(self):
        self.assertEqual(tool("mandoc", "-Tlint", "-Wwarning", COMMAND, SCENE, LIBRARY), "")

    def test_the_commands_page_is_current(self):
        fresh = (BUILD / "fbline.1").read_text()
        self.assertTrue(COMMAND.read_text() == fresh, "--help has changed: run `make manual`")

    def test_the_commands_page_holds_every_line_of_help(self):
        page = squeezed(shown(COMMAND))
        for command in subcommands():
            for line in tool(BUILD / "fbline", command, "--help").splitlines():
                if not re.match(r"Options:|Examples:|  -h, ", line):
                    self.assertTrue(squeezed(line.replace("Usage: ", "")) in page, line)

    def test_the_commands_page_names_every_variable(self):
        source = "".join(path.read_text() for path in (ROOT / "src").rglob("*.c"))
        variables = set(re.findall(r'getenv\("(FBLINE_\w+)"', source))
        self.assertEqual(set(re.findall(r"FBLINE_\w+", shown(COMMAND))), variables)

    def test_the_scene_page_has_the_readers_commands(self):
        described = set()
        for entry in re.findall(r"^\.TP\n(.*)", SCENE.read_text(), re.M):
            first, second = (re.sub(r"\\f.", "", entry) + " ").split(" ")[:2]
            fills = [f"fill {shape}" for shape in second.split("|")]
            described.update(fills if first == "fill" else first.split("|"))
        self.assertEqual(described, scene_commands())

    def test_the_scene_pages_example_draws(self):
        example = re.search(r"^\.EX\n(.*?)^\.EE", SCENE.read_text(), re.S | re.M)[1]
        checksum = tool(BUILD / "fbline", "draw", "--checksum", input=example)
        self.assertRegex(checksum, r"^[0-9a-f]{8}\n$")

    def test_the_library_page_holds_every_declaration(self):
        page = squeezed(shown(LIBRARY))
        declarations = re.findall(r"^FBL_API (.*?;)", API, re.S | re.M)
        self.assertEqual(len(declarations), len(CALLS))
        for declaration in declarations:
            self.assertTrue(squeezed(declaration) in page, declaration)
