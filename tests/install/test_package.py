"""The Debian package. CI installs it for real; on a developer's machine it is only unpacked."""

import os
import re
import unittest
from pathlib import Path

from project import BUILD, VERSION, scratch, tool
from users import Installed, variables

ARCHITECTURE = tool("dpkg", "--print-architecture").strip()
MULTIARCH = tool("dpkg-architecture", "-qDEB_HOST_MULTIARCH").strip()
PACKAGE = BUILD / f"fbline_{VERSION}_{ARCHITECTURE}.deb"


class FromThePackage(Installed, unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        for_real = os.environ.get("CI") == "true" and os.geteuid() == 0
        root = Path("/") if for_real else scratch(cls)
        cls.prefix, cls.libdir = root / "usr", root / "usr/lib" / MULTIARCH
        if for_real:
            cls.addClassCleanup(tool, "dpkg", "--purge", "fbline")
            # Container images often tell dpkg to leave documents out.
            tool("dpkg", "--path-include=*", "--install", PACKAGE)
        else:
            tool("dpkg-deb", "--extract", PACKAGE, root)
            cls.env = {**variables(cls.libdir), "PKG_CONFIG_SYSROOT_DIR": str(root)}

    def test_it_depends_on_its_libraries_alone(self):
        depends = tool("dpkg-deb", "--field", PACKAGE, "Depends")
        names = [re.match(r"[a-z]+", package.strip())[0] for package in depends.split(",")]
        wanted = "libc libchafa libdrm libfreetype libglib libjansson libpng zlib"
        self.assertEqual(names, wanted.split())

    def test_the_kiosk_unit_is_valid(self):
        unit = scratch(self) / "fbline-plot.service"
        text = self.example(unit.name)
        for start in "=", "=-":
            text = text.replace(f"{start}fbline ", f"{start}{self.prefix}/bin/fbline ")
        unit.write_text(text)
        self.assertNotIn(unit.name, tool("systemd-analyze", "verify", unit))
