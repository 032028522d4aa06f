"""The example scenes still draw, and the gallery shows each."""

import re

from cli import ROOT, CommandTest


class GalleryTest(CommandTest):
    def test_each_scene_draws_and_is_shown(self):
        scenes = sorted((ROOT / "examples/scenes").glob("*.fbl"))
        page = (ROOT / "docs/gallery.md").read_text(encoding="utf-8")
        self.assertTrue(scenes)
        for scene in scenes:
            options = re.search(r"^# Options:(.*)", scene.read_text(encoding="utf-8"), re.M)[1]
            self.assertGreater(len(set(self.picture("draw", scene, *options.split()).rgb)), 1)
            self.assertIn(f"(images/{scene.stem}.png)", page)
            self.assertTrue((ROOT / f"docs/images/{scene.stem}.png").exists())
