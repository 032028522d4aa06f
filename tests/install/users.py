"""What a user does with an installed fbline, in a folder outside the checkout."""

import shlex

from project import README_EXAMPLE, SONAME, VERSION, scratch, tool


def build(case, source, *options):
    """Compile a program with pkg-config's flags and the variables in `case.env`."""
    folder = scratch(case)
    (folder / "example.c").write_text(source)
    flags = tool("pkg-config", *options, "--cflags", "--libs", "fbline", env=case.env)
    tool("cc", "-Wall", "-Werror", *options, "example.c", *shlex.split(flags), cwd=folder)
    return folder / "a.out"


class Installed:
    """For a test class that sets `prefix`, `libdir` and, if they are not the system's, `env`."""

    env = {}

    def example(self, name):
        return (self.prefix / "share/doc/fbline/examples" / name).read_text()

    def test_the_command_checks_itself(self):
        command, folder = self.prefix / "bin/fbline", scratch(self)
        self.assertEqual(tool(command, "--version"), f"fbline {VERSION}\n")
        self.assertRegex(tool(command, "test", cwd=folder), r"[1-9]\d* passed, 0 failed")

    def test_the_readmes_example_links_to_this_library(self):
        libraries = tool("ldd", build(self, README_EXAMPLE), env=self.env)
        found = libraries.split(f"{SONAME} => ")[1].split(" (0x")[0]
        self.assertTrue((self.libdir / SONAME).samefile(found), libraries)

    def test_the_offscreen_example_passes_with_either_library(self):
        for options in [], ["--static"]:
            program = build(self, self.example("offscreen_test.c"), *options)
            self.assertIn("as expected", tool(program, env=self.env))

    def test_pkg_config_has_the_version(self):
        self.assertEqual(tool("pkg-config", "--modversion", "fbline", env=self.env), f"{VERSION}\n")

    def test_man_finds_the_pages(self):
        for name, title in ("fbline", "FBLINE(1)"), ("fbline-scene", "(5)"), ("fbl_line", "(3)"):
            page = tool("man", "-M", self.prefix / "share/man", name)
            self.assertIn(title, page.splitlines()[0])


def variables(libdir):
    """Return what a user sets for a library in a folder that the system does not search."""
    return {"PKG_CONFIG_PATH": str(libdir / "pkgconfig"), "LD_LIBRARY_PATH": str(libdir)}
