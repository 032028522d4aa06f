"""fbline test with no folder, and the checksums that it holds."""

import re

import line_model
from cli import ROOT, CommandTest

GOLDEN = ROOT / "src/cli/test/golden"
LINE_SCENES = ["clipping.fbl", "colors.fbl", "dashes.fbl", "lines.fbl", "paths.fbl", "ties.fbl"]


class BuiltIn(CommandTest):
    def test_checksums_of_line_scenes_follow_from_the_definitions(self):
        recorded = (GOLDEN / "checksums.txt").read_text().splitlines()
        for scene in LINE_SCENES:
            rows = line_model.render((GOLDEN / scene).read_text(), 131, 97)
            for name in line_model.FORMATS:
                row = f"{scene}\t131x97\t{name}\t{line_model.checksum(rows, name)}"
                self.assertTrue(row in recorded, row)

    def test_every_command_and_choice_has_a_golden_scene(self):
        golden = "".join(path.read_text(encoding="utf-8") for path in GOLDEN.glob("*.fbl"))
        source = "".join(path.read_text() for path in (ROOT / "src/cli/draw/scene").glob("*.c"))
        names = re.findall(r'^\t{ "(\w+)", .*, ([a-z_]+) },$', source, re.M)
        wanted = {f"fill {name}" if call.startswith("fill_") else name for name, call in names}
        wanted -= {"colour", "frame", "sleep", "image"}
        self.assertGreater(len(wanted), 20)
        for setting in "ties", "mode", "cap", "join", "fillrule":
            message = self.fbline("draw", "--checksum", "-e", f"{setting} ?", status=1).stderr
            choices = re.search(r"expected (\S+),", message)[1].split("|")
            wanted |= {f"{setting} {choice}" for choice in choices}
        self.assertEqual({row for row in wanted if not re.search(rf"\n{row}\b", golden)}, set())

    def test_everything_passes_in_every_format_on_every_kernel(self):
        output = self.fbline("test", "--tap").stdout
        kernels = re.search(r"kernels: (.*)", output)[1].split()
        passed = set(re.findall(r"^ok \d+ - (\S+) \S+ (.*)", output, re.M))
        self.assertTrue(kernels)
        for how in (f"{name} {kernel}" for name in line_model.FORMATS for kernel in kernels):
            for scene in GOLDEN.glob("*.fbl"):
                self.assertIn((scene.name, how), passed)
            for batches in "batches-one-color", "batches-many-colors":
                for strategy in "auto", "direct", "bands", "mask":
                    self.assertIn((batches, f"{how} {strategy}"), passed)

    def test_filter_and_format_narrow_it(self):
        output = self.fbline("test", "--tap", "--filter", "ties", "--format", "r1").stdout
        results = set(re.findall(r"^ok \d+ - (\S+ \S+ \S+)", output, re.M))
        self.assertEqual(results, {"ties.fbl 131x97 R1"})
        self.assertIn("no scene", self.fbline("test", "--filter", "nothing", status=1).stderr)

    def test_a_report_to_standard_output_joins_the_log_that_it_leads_to(self):
        log = self.write("log", "earlier\n")
        with log.open("a") as stream:
            self.fbline("test", "--filter=ties", "--junit=/dev/stdout", stdout=stream)
        self.assertRegex(log.read_text(), r"(?s)^earlier\n.* 0 failed\n<\?xml.*</testsuite>\n$")

    def test_a_display_that_is_not_there_fails(self):
        result = self.fbline("test", "--target", f"fb:{self.dir}/fb0", status=1)
        self.assertIn("0 passed, 1 failed", result.stdout)
