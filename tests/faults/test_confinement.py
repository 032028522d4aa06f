"""No input makes fbline open a file or run a command."""

import re
import subprocess
import unittest
from pathlib import Path

from cli import COMMAND
from jobs import Job, perform

BAITS = "bait.txt", "../work/bait.txt", "$(touch made)", "`touch made`", "|touch made", "%n%s"
SCENES = [f"{word} bait.txt\n" for word in ("include", "load", "font", "save", "!cat", "<", "@")]
SCENES += ["image bait.txt 0 0\n"]
SCENES += [f"text 1 9 '{bait}'\n# {bait}\n" for bait in BAITS]
PLOTS = [
    f'\x1b%-12345X@PJL FSUPLOAD NAME="{bait}"\n@PJL ENTER LANGUAGE=HPGL2\n'
    f'IN;BP1,"{bait}";CO"{bait}";MG"{bait}";OI;OE;\x1b.B;SP1;PD9,9;LB{bait}\x03;'
    for bait in BAITS
]
TABLES = [f"# include {bait}\nt,{bait},=cmd|x!A0\n1,2,{bait}\n2,3,4\n3,4,5\n" for bait in BAITS]

# The C library's ways to start a program or load code.
RUNNERS = r"\b(exec[lv]\w*|fexecve|system|popen|posix_spawnp?|v?fork|dlm?open|wordexp|syscall)\b"


class Confinement(unittest.TestCase):
    def paths_used(self, arguments, files):
        """Return every path that the command hands to the kernel once it has started."""
        outcome = perform(
            Job(arguments),
            strace=["-f", "-e", "trace=%file,%network,%process,getppid"],
            files={"bait.txt": "0 0 9 9\n", **files},
        )
        self.assertIn(outcome.status, (0, 1), outcome.stderr)
        own = outcome.trace.split("getppid(")[1]
        self.assertNotRegex(own, r"exec|fork|clone|socket")
        return set(re.findall(r'"([^"]*)"', own)) - {""}

    def test_scenes_plots_and_tables_touch_only_their_own_file(self):
        for command, texts in ("draw", SCENES + PLOTS), ("plot", TABLES):
            for text in texts:
                with self.subTest(text):
                    paths = self.paths_used(f"{command} input --checksum", {"input": text})
                    self.assertEqual(paths - {"/etc/localtime"}, {"input"})

    def test_names_in_a_checksum_file_lead_nowhere(self):
        rows = "".join(f"{name}\t8x8\tR1\t00000000\n" for name in (*BAITS, "../bait.txt"))
        files = {"d/a.fbl": "clear", "d/checksums.txt": "# fbline checksums, version 1\n" + rows}
        for options in "", "--update --images":
            paths = self.paths_used(f"test d {options}", files)
            self.assertIn("d/checksums.txt", paths)
            for path in paths:
                self.assertRegex(path, r"^d(/(a\.fbl.*|checksums\.txt|\.fbline-\w+))?$")

    def test_only_view_has_the_means_to_run_a_program(self):
        objects = sorted(Path(COMMAND[-1]).parent.glob("src/**/*.o"))
        imports = subprocess.check_output(["nm", "-A", "--undefined-only", *objects], text=True)
        found = re.findall(r"(\w+\.o): +U " + RUNNERS, imports)
        self.assertEqual(found, [("view.o", "posix_spawnp")])
