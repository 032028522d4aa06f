"""What a user does with an installed fbline, in a folder outside the checkout."""

import re
import shlex
import shutil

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

    def test_the_cmake_example_passes_fails_and_is_updated(self):
        project = scratch(self) / "with space"
        shutil.copytree(self.prefix / "share/doc/fbline/examples/ctest", project)

        def run_tests(status):
            tool("cmake", "--build", "build", cwd=project)
            arguments = ["--test-dir", "build", "--output-on-failure"]
            return tool("ctest", *arguments, cwd=project, status=status)

        def edit(name, old, new):
            (project / name).write_text((project / name).read_text().replace(old, new))

        tool("cmake", "-B", "build", f"-Dfbline_DIR={self.libdir}/cmake/fbline", cwd=project)
        self.assertIn("100% tests passed", run_tests(0))
        edit("draw_pictures.c", "-1.8", "-1.7")
        edit("CMakeLists.txt", "fbline::fbline", "fbline::static")
        self.assertRegex(run_tests(8), r"differs dial-25.ppm .* pixels differ")
        tool("cmake", "--build", "build", "--target", "update-pictures", cwd=project)
        run_tests(0)

    def test_the_manuals_picture_test_fails_and_is_mended(self):
        manual = (self.prefix / "share/doc/fbline/docs/testing.md").read_text()
        source, commands = re.search(r"```c\n(.*?)```\s*```sh\n(.*?)```", manual, re.S).groups()
        folder = scratch(self)
        (folder / "dial.c").write_text(source)
        # The shell would split pkg-config's answer at a space in the prefix.
        commands = re.sub(r"cc dial.c .* -o dial", r'eval "\g<0>"', commands)
        text = tool(
            "sh", "-c", f'PATH="{self.prefix}/bin:$PATH"\n{commands}', cwd=folder, env=self.env
        )
        self.assertRegex(text, r"^added .*\n.*\ndiffers .*diff.png\n0 passed.*\n1 passed, 0 failed")

    def test_pkg_config_has_the_version(self):
        self.assertEqual(tool("pkg-config", "--modversion", "fbline", env=self.env), f"{VERSION}\n")

    def test_man_finds_the_pages(self):
        for name, title in ("fbline", "FBLINE(1)"), ("fbline-scene", "(5)"), ("fbl_line", "(3)"):
            page = tool("man", "-M", self.prefix / "share/man", name)
            self.assertIn(title, page.splitlines()[0])


def variables(libdir):
    """Return what a user sets for a library in a folder that the system does not search."""
    return {"PKG_CONFIG_PATH": str(libdir / "pkgconfig"), "LD_LIBRARY_PATH": str(libdir)}
