"""The script finds a Debian mirror on a machine whose apt has never fetched an index."""

import hashlib
import os
import shutil
import subprocess
import unittest

from cli import ROOT
from project import scratch

PACKAGES = b"Package: a\nVersion: 1\nArchitecture: all\n"


@unittest.skipUnless(shutil.which("apt-get"), "needs apt")
class Mirror(unittest.TestCase):
    def complaint(self, label):
        """Run it where apt knows only an empty local mirror with this label."""
        root = scratch(self)
        suite = root / "mirror/dists/stable"
        index = "main/binary-all/Packages"
        (suite / index).parent.mkdir(parents=True)
        (suite / index).write_bytes(PACKAGES)
        digest = hashlib.sha256(PACKAGES).hexdigest()
        (suite / "Release").write_text(
            f"Label: {label}\nSuite: stable\nDate: Sat, 01 Jan 2000 00:00:00 UTC\n"
            f"Architectures: all\nComponents: main\nSHA256:\n {digest} {len(PACKAGES)} {index}\n"
        )
        (root / "sources.list").write_text(f"deb [trusted=yes] file:{root}/mirror stable main\n")
        (root / "apt.conf").write_text(f'Dir::Etc "{root}";\nDir::State::Lists "{root}/lists";\n')
        before = sorted(root.rglob("*"))

        result = subprocess.run(
            [ROOT / "scripts/musl-sysroot", root / "musl"],
            env={**os.environ, "APT_CONFIG": str(root / "apt.conf")},
            capture_output=True,
            text=True,
        )
        self.assertEqual(result.returncode, 1)
        self.assertEqual(sorted(root.rglob("*")), before)
        return result.stderr

    def test_it_asks_the_mirror_for_source_packages(self):
        self.assertIn("does not supply source packages", self.complaint("Debian"))

    def test_it_says_so_if_no_mirror_is_debians(self):
        self.assertIn("none of apt's sources is a Debian mirror", self.complaint("Other"))
