"""make install and uninstall, from the checkout and from the tarball."""

import shutil
import stat
import unittest

from project import BUILD, README_EXAMPLE, VERSION, make, scratch, tool
from users import Installed, build, variables

TARBALL = BUILD / f"fbline-{VERSION}.tar.gz"


def files(folder):
    return [path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir()]


class FromTheCheckout(Installed, unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.prefix = scratch(cls) / "with space"
        cls.libdir = cls.prefix / "lib"
        cls.env = variables(cls.libdir)
        make("install", f"PREFIX={cls.prefix}", "LDCONFIG=true")


class FromTheTarball(Installed, unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = scratch(cls)
        cls.prefix, cls.libdir = folder / "prefix", folder / "elsewhere/lib64"
        cls.env = variables(cls.libdir)
        tool("tar", "-xf", TARBALL, cwd=folder)
        source = folder / f"fbline-{VERSION}"
        flags = {"CC": "clang", "CFLAGS": "-Og", "LDFLAGS": "-Wl,--build-id=0xfb11fb11"}
        places = [f"PREFIX={cls.prefix}", f"LIBDIR={cls.libdir}", "LDCONFIG=true"]
        tool("make", "--silent", "install", *places, cwd=source, env=flags)
        shutil.rmtree(source)

    def test_the_builders_compiler_and_flags_were_used(self):
        for path in self.prefix / "bin/fbline", self.libdir / "libfbline.so":
            self.assertIn("Build ID: fb11fb11", tool("readelf", "--notes", path))
            self.assertIn("clang", tool("readelf", "-p", ".comment", path))
            self.assertNotIn("debug_info", tool("readelf", "--sections", path))


class SmallestBuild(unittest.TestCase):
    def test_the_library_needs_only_zlib_without_drm(self):
        folder = scratch(self)
        shutil.copy(tool("pkg-config", "--path", "zlib").strip(), folder)
        self.env = {**variables(folder / "lib"), "PKG_CONFIG_LIBDIR": str(folder)}
        options = [
            f"BUILD={folder}/build",
            f"PREFIX={folder}",
            "CFLAGS=-O0",
            "LDCONFIG=true",
        ]

        self.assertIn("needs pkg-config and libdrm", make("lib", *options, env=self.env, status=2))
        make("install-lib", "WITH_DRM=0", *options, env=self.env)
        self.assertIn("libpng", make("WITH_DRM=0", *options, env=self.env, status=2))
        self.assertNotIn("libdrm", tool("readelf", "--dynamic", folder / "lib/libfbline.so"))
        source = README_EXAMPLE.replace(
            "config.flags", "config.kind = FBL_DISPLAY_DRM; config.flags"
        )
        self.assertIn("built without DRM", tool(build(self, source, "--static"), status=1))


class Staged(unittest.TestCase):
    def setUp(self):
        self.stage = scratch(self)
        self.places = [
            f"DESTDIR={self.stage}",
            "PREFIX=/opt/fb",
            "LDCONFIG=/bin/echo ldconfig",
        ]
        self.output = make("install", *self.places, umask=0o077)

    def test_nothing_refers_to_the_stage(self):
        self.assertNotIn("ldconfig", self.output)
        for path in files(self.stage):
            self.assertTrue(path.resolve().is_relative_to(self.stage / "opt/fb"), path)
            self.assertFalse(bytes(self.stage) in path.read_bytes(), path)

    def test_cmake_honours_versions_and_ranges(self):
        project = scratch(self)
        for wanted, is_found in (
            ("1.0", True),
            ("0.9", False),
            ("1.99", False),
            ("0.9...<2", True),
            (f"1.0...{VERSION}", True),
            (f"1.0...<{VERSION}", False),
            ("1.0...1.1", False),
            ("1.99...3", False),
        ):
            (project / "CMakeLists.txt").write_text(
                "cmake_minimum_required(VERSION 3.19)\nproject(p NONE)\n"
                f"find_package(fbline {wanted} REQUIRED PATHS {self.stage}/opt/fb NO_DEFAULT_PATH)"
            )
            tool("cmake", "-B", wanted, cwd=project, status=0 if is_found else 1)

    def test_everyone_can_read_it_whatever_the_umask(self):
        for path in self.stage.rglob("*"):
            runs = path.is_dir() or path.parent.name == "bin"
            self.assertEqual(stat.S_IMODE(path.stat().st_mode), 0o755 if runs else 0o644, path)

    def test_a_prefix_that_is_not_absolute_is_refused(self):
        before = files(self.stage)
        output = make("install", f"DESTDIR={self.stage}/", "PREFIX=~/.local", status=2)
        self.assertIn("absolute", output)
        self.assertEqual(files(self.stage), before)

    def test_uninstall_removes_all_of_it_and_nothing_else(self):
        neighbour = self.stage / "opt/fb/lib/libfblinear.so"
        neighbour.touch()
        make("install", *self.places)
        make("uninstall", *self.places)
        self.assertEqual(files(self.stage), [neighbour])
