"""Whatever is on record is still there. Additions are free."""

import re
import shutil
import unittest

import random_scenes
from project import BUILD, scene_commands, scratch, tool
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
        """corrected.txt overrides the rows whose pixels docs/compatibility.md lists as wrong."""
        folder = shutil.copytree(SCENES, scratch(self) / "scenes")
        head, *lines = (SCENES / "checksums.txt").read_text().splitlines()
        lines += (HERE / "corrected.txt").read_text().splitlines()
        rows = {line.rpartition("\t")[0]: line for line in lines}
        (folder / "checksums.txt").write_text("\n".join([head, *rows.values(), ""]))
        self.assertRegex(tool(BUILD / "fbline", "test", folder), rf"\b{len(rows)} passed, 0 failed")

    def test_every_kernel_draws_random_scenes_as_the_first_release_did(self):
        recorded = (HERE / "random-scenes.txt").read_text().splitlines()
        for kernel in re.search(r"kernels: (.*)", tool(BUILD / "fbline", "test"))[1].split():
            found = random_scenes.rows(BUILD / "fbline", {"FBLINE_KERNEL": kernel})
            self.assertEqual(list(found), recorded, kernel)

    def test_the_frozen_scenes_use_every_command(self):
        text = "".join(scene.read_text() for scene in SCENES.glob("*.fbl"))
        used = set(re.findall(r"^(?:fill )?\w+", text, re.M))
        self.assertEqual(scene_commands() - used, {"image"})  # it needs --image
