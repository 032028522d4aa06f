"""What the libraries and the headers show to a program."""

import re
import unittest

from cli import ROOT
from project import BUILD, CALLS, HEADERS, SONAME, scratch, tool

LIBRARY = BUILD / "libfbline.so"
STRICT = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror"]
COMPILERS = [
    ["gcc", "-xc", "-std=c99"],
    ["clang", "-xc", "-std=c99"],
    ["g++", "-xc++", "-std=c++11"],
    ["clang++", "-xc++", "-std=c++20"],
]


def symbols(*arguments):
    listing = tool("nm", "--defined-only", "--extern-only", *arguments)
    return set(re.findall(r"^\w+ [^A] (\S+)", listing, re.M))


class Interface(unittest.TestCase):
    def test_the_exports_are_the_calls_of_the_headers(self):
        exports = symbols("--dynamic", LIBRARY)
        names = {re.fullmatch(r"(\w+)@@FBLINE_[\d.]+", export)[1] for export in exports}
        listed = set(re.findall(r"fbl_\w+", (ROOT / "src/lib/libfbline.map").read_text()))
        self.assertEqual(listed, CALLS, "src/lib/libfbline.map must list each public call")
        self.assertEqual(names, CALLS)

    def test_the_static_library_keeps_to_its_prefix(self):
        names = symbols(BUILD / "libfbline.a")
        self.assertLessEqual(CALLS, names)
        self.assertEqual({name for name in names if not name.startswith(("fbl_", "__"))}, set())

    def test_the_soname_and_the_dependencies(self):
        dynamic = tool("readelf", "--dynamic", LIBRARY)
        self.assertIn(f"soname: [{SONAME}]", dynamic)
        needed = set(re.findall(r"Shared library: \[lib(\w+)", dynamic))
        self.assertEqual(needed - {"pthread"}, {"c", "drm", "m", "z"})
        self.assertNotIn("undefined symbol", tool("ldd", "-r", LIBRARY))

    def test_no_pixel_depends_on_the_accuracy_of_libm(self):
        imports = set(re.findall(r" U (\w+)", tool("nm", "--dynamic", LIBRARY)))
        inexact = r"(a?(sin|cos|tan)h?|sincos|atan2|exp.?.?|log.?.?|pow|cbrt|hypot)[fl]?"
        self.assertIn("malloc", imports)
        self.assertEqual({name for name in imports if re.fullmatch(inexact, name)}, set())

    def test_each_header_stands_alone_in_c99_and_in_cxx(self):
        for compiler in COMPILERS:
            command = [*compiler, *STRICT, "-I", ROOT / "include", "-fsyntax-only", "-"]
            for header in HEADERS:
                tool(*command, input=f"#include <fbline/{header.name}>\n" * 2)

    def test_every_call_links_from_c99_and_from_cxx(self):
        program = scratch(self) / "program"
        source = f"""#include <fbline/fbline.h>
            typedef void (*call)(void);
            call calls[] = {{ {", ".join(f"(call){name}" for name in sorted(CALLS))} }};
            struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
            int main(void) {{ return !fbl_format_name(FBL_FORMAT_RGB565_BE); }}\n"""
        for compiler in COMPILERS:
            flags = [*STRICT, "-I", ROOT / "include", "-", "-L", BUILD, "-lfbline", "-o", program]
            tool(*compiler, *flags, input=source)
            tool(program, env={"LD_LIBRARY_PATH": str(BUILD)})
