"""The lint fails each kind of include that goes the wrong way, and circles of calls."""

import itertools
import shutil
import unittest

from cli import ROOT
from project import scratch, tool

LIBRARY = [f"lib/{name}" for name in "raster pixel kernel batch text canvas display".split()]
PARTS = [f"cli/{name}" for name in "draw/scene draw/hpgl plot/table plot/chart".split()]
FOLDERS = [f"cli/{name}" for name in "draw plot bench test trace demo device".split()]
COMMAND = [*PARTS, *FOLDERS, "cli/common", "cli/trace/classic"]


class Layers(unittest.TestCase):
    def setUp(self):
        self.root = scratch(self)
        for folder in "util", *LIBRARY, *COMMAND:
            self.write(f"src/{folder}/a.h")
        for header in "include/fbline/a.h", "src/lib/internal.h", "src/lib/canvas/canvas.h":
            self.write(header)

    def write(self, path, text=""):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(text + "\n")

    def check(self, *paths, status):
        return tool(ROOT / "scripts/layers", *paths, status=status, cwd=self.root)

    def expect(self, allowed, cases):
        """Each case is a folder and a directive, which gets a file of its own there."""
        paths = []
        for index, (folder, directive) in enumerate(cases):
            paths.append(f"{folder}/case{index}.c")
            self.write(paths[-1], f"#include <stdio.h>\n{directive}")
        output = self.check(*paths, status=0 if allowed else 1)
        places = [line.partition(": ")[0] for line in output.splitlines()]
        self.assertEqual(places, [] if allowed else [f"{path}:2" for path in paths])

    def between(self, allowed, pairs):
        self.expect(allowed, [(f"src/{user}", f'#include "{used}/a.h"') for user, used in pairs])

    def test_util_includes_nothing_of_ours(self):
        self.between(False, [("util", used) for used in ("fbline", *LIBRARY, *COMMAND)])

    def test_all_may_use_util_the_api_and_their_own_folder(self):
        users = LIBRARY + COMMAND
        self.between(True, [(user, used) for user in users for used in ("util", "fbline", user)])

    def test_the_library_includes_only_lower_layers(self):
        pairs = list(itertools.combinations(LIBRARY, 2))
        self.between(False, [*pairs, ("lib/pixel", "lib/raster"), ("lib/raster/line", "lib/text")])
        self.between(True, [(upper, lower) for lower, upper in pairs if upper != "lib/pixel"])

    def test_display_cannot_reach_the_fields_of_the_canvas(self):
        self.write("src/lib/canvas/b.h", '#include "c.h"')
        self.write("src/lib/canvas/c.h", '#include "b.h"\n#include "canvas.h"')
        names = "canvas.h", "b.h"
        self.expect(False, [("src/lib/display/drm", f'#include "lib/canvas/{n}"') for n in names])

    def test_the_library_never_includes_the_command(self):
        self.between(False, itertools.product(LIBRARY, COMMAND))

    def test_the_command_sees_one_private_header_of_the_library(self):
        self.between(False, itertools.product(COMMAND, LIBRARY))
        self.expect(True, [(f"src/{user}", '#include "lib/internal.h"') for user in COMMAND])
        self.write("src/lib/internal.h", '#include "lib/canvas/canvas.h"')
        self.assertIn("may not include", self.check("src/lib/internal.h", status=1))

    def test_a_command_uses_only_its_own_parts_and_what_is_common(self):
        allowed = [(part.rpartition("/")[0], part) for part in PARTS] + [("cli/test", "cli/draw")]
        pairs = itertools.permutations(PARTS + FOLDERS, 2)
        self.between(False, [pair for pair in pairs if pair not in allowed])
        self.between(False, [("cli/common", used) for used in PARTS + FOLDERS])
        self.between(False, [("cli/trace/classic", "cli/common")])
        self.between(True, allowed + [(user, "cli/common") for user in PARTS + FOLDERS])

    def test_public_headers_and_examples_include_nothing_private(self):
        users = "include/fbline", "examples"
        self.expect(False, [(user, '#include "util/a.h"') for user in users])

    def test_no_spelling_slips_through(self):
        self.write("tests/a.h")
        directives = [
            '#include "../canvas/a.h"',
            '#include "lib/raster/../canvas/a.h"',
            '#include "./lib//canvas/a.h"',
            '#include "../../../tests/a.h"',
            f'#include "{self.root}/src/lib/canvas/a.h"',
            "#include <lib/canvas/a.h>",
            "#include <fbline/../../src/lib/canvas/a.h>",
            ' #\tinclude"lib/canvas/a.h" /* "a.h" */',
            "#include HEADER",
        ]
        self.expect(False, [("src/lib/raster", directive) for directive in directives])

    def test_a_new_folder_needs_a_layer(self):
        self.write("src/lib/rasters/a.c")
        self.assertIn("no layer", self.check("src/lib/rasters/a.c", status=1))

    def circles(self, status, **files):
        """Each file of src/util is its head and its functions, as (head, statement)."""
        paths = []
        for name, (top, *functions) in files.items():
            paths.append(f"src/util/{name.replace('_', '.')}")
            bodies = [f"{head}(void)\n{{\n\t{body};\n}}" for head, body in functions]
            self.write(paths[-1], "\n\n".join([top, *bodies]))
        return self.check(*paths, status=status).splitlines()

    def test_a_circle_of_calls_is_named(self):
        found = self.circles(
            1,
            p_c=["", ("int p", "q()")],
            q_c=["", ("__attribute__((cold)) char *q", "return r()")],
            r_c=["", ("void r", "if (1 > p()) {\n\t}")],
            s_c=["", ("void s", "p()")],
        )
        self.assertEqual(
            [line.partition(":")[0] for line in found], [f"src/util/{n}.c" for n in "pqr"]
        )
        self.assertRegex(found[0], r"q\(\) in \S+q.c -> r\(\) in \S+r.c -> p\(\) in \S+p.c$")

    def test_a_circle_through_an_inline_function(self):
        inline, caller = ["", ("static inline void q", "p()")], ("void p", "q()")
        self.assertEqual(len(self.circles(1, p_c=['#include "q.h"', caller], q_h=inline)), 2)

    def test_what_only_looks_like_a_call_back(self):
        for back in (
            ["void p(void);", ("void q", "q()")],
            ["", ("void q", 'puts("p()") /* p() */')],
            ["", ("void q", "ops->p(), ops.p(), up()")],
            ["", ("static void p", ""), ("void q", "p()")],
            ["", ("static void q", "p()")],
        ):
            self.circles(0, p_c=["", ("void p", "q()")], q_c=back)

    def test_a_file_may_call_its_own_header(self):
        inline = ["", ("static inline void q", "p()")]
        self.circles(0, p_c=['#include "p.h"', ("void p", "q()")], p_h=inline)

    def test_the_lint_runs_it(self):
        shutil.copytree(ROOT / "scripts", self.root / "scripts")
        self.write("src/util/b.h", '#include "lib/text/a.h"')
        output = tool(self.root / "scripts/lint", "./src/util/b.h", status=1)
        self.assertIn("src/util/b.h:1: src/util may not include src/lib/text/a.h", output)
