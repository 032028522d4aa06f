"""Whatever is on record is still there. Additions are free."""

import re
import unittest

from project import BUILD, scene_commands, tool
from surface import HERE, LISTS

SCENES = HERE / "scenes"


class Surface(unittest.TestCase):
    def kept(self, name):
        recorded = set((HERE / name).read_text().splitlines())
        self.assertTrue(recorded)
        self.assertEqual(recorded - LISTS[name](), set())

    def test_constants_keep_their_values(self):
        self.kept("constants.txt")

    def test_commands_keep_their_options(self):
        self.kept("options.txt")

    def test_json_keeps_its_keys(self):
        self.kept("json-keys.txt")

    def test_the_frozen_scenes_keep_their_checksums(self):
        rows = re.findall(r"^\w+\.fbl\t", (SCENES / "checksums.txt").read_text(), re.M)
        self.assertRegex(tool(BUILD / "fbline", "test", SCENES), rf"\b{len(rows)} passed, 0 failed")

    def test_the_frozen_scenes_use_every_command(self):
        text = "".join(scene.read_text() for scene in SCENES.glob("*.fbl"))
        used = set(re.findall(r"^(?:fill )?\w+", text, re.M))
        self.assertEqual(scene_commands() - used, {"image"})  # it needs --image
