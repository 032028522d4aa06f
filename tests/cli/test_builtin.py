"""fbline test with no folder, and the checksums that it holds."""

import re

import line_model
from cli import ROOT, CommandTest

GOLDEN = ROOT / "src/cli/test/golden"
LINE_SCENES = ["clipping.fbl", "colors.fbl", "lines.fbl", "paths.fbl", "ties.fbl"]


class BuiltIn(CommandTest):
    def test_checksums_of_line_scenes_follow_from_the_definitions(self):
        recorded = (GOLDEN / "checksums.txt").read_text().splitlines()
        for scene in LINE_SCENES:
            rows = line_model.render((GOLDEN / scene).read_text(), 131, 97)
            for name in line_model.FORMATS:
                row = f"{scene}\t131x97\t{name}\t{line_model.checksum(rows, name)}"
                self.assertTrue(row in recorded, row)

    def test_everything_passes_in_every_format_on_every_kernel(self):
        output = self.fbline("test", "--tap").stdout
        kernels = re.search(r"kernels: (.*)", output)[1].split()
        passed = set(re.findall(r"^ok \d+ - (\S+) \S+ (.*)", output, re.M))
        self.assertTrue(kernels)
        for how in (f"{name} {kernel}" for name in line_model.FORMATS for kernel in kernels):
            for scene in GOLDEN.glob("*.fbl"):
                self.assertIn((scene.name, how), passed)
            for batches in "batches-one-color", "batches-many-colors":
                self.assertIn((batches, f"{how} auto"), passed)
                self.assertIn((batches, f"{how} direct"), passed)

    def test_filter_and_format_narrow_it(self):
        output = self.fbline("test", "--tap", "--filter", "ties", "--format", "r1").stdout
        results = set(re.findall(r"^ok \d+ - (\S+ \S+ \S+)", output, re.M))
        self.assertEqual(results, {"ties.fbl 131x97 R1"})
        self.assertIn("no scene", self.fbline("test", "--filter", "nothing", status=1).stderr)

    def test_a_display_that_is_not_there_fails(self):
        result = self.fbline("test", "--target", f"fb:{self.dir}/fb0", status=1)
        self.assertIn("0 passed, 1 failed", result.stdout)
