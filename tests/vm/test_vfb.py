"""vfb has no screen, but it can change its depth and size, so its memory is compared instead."""

import zlib

import case
import cli
from guest import wait_until


class Vfb(case.GuestTest):
    devices = ("vfb",)
    target = "fb"
    console_head = None

    def test_each_depth_and_the_return_to_the_first(self):
        found = self.probe("fb0")
        for name in "C8", "BGR565", "BGR888", "XBGR8888", "D1_LSB":
            options = ["pattern", "--size", "320x200", "--format", name]
            raw = self.guest.dir / "expected.raw"
            cli.run(*options, "-o", raw)
            expected = raw.read_bytes()
            if name == "XBGR8888":  # padding is ones in memory, and zeros in a dump
                expected = bytearray(expected)
                expected[3::4] = b"\xff" * (320 * 200)
            job = self.start(" ".join(options))
            wait_until(
                lambda: self.guest.check(f"head -c {len(expected)} /dev/fb0", text=False)
                == expected,
                lambda: f"{name} differs: {job.read('err')}",
            )
            if name != "C8":
                checksum = self.fbline("grab --checksum").stdout
                self.assertEqual(checksum, f"{zlib.crc32(raw.read_bytes()):08x}\n")
            self.stop(job)
            self.assertEqual(self.probe("fb0"), found)

    def test_format_with_red_on_top_is_refused(self):
        found = self.probe("fb0")
        result = self.fbline("pattern --target fb --format RGB565", 1)
        self.assertIn("the driver offers BGR565", result.stderr)
        self.assertEqual(self.probe("fb0"), found)

    def test_self_test(self):
        self.assertIn(" 0 failed", self.fbline("test --target fb").stdout)

    def test_a_folder_is_compared_at_each_frame_and_page(self):
        self.guest.check("mkdir -p /tmp/s")
        self.guest.write("/tmp/s/a.fbl", "0 0 9 9\nframe\nclear\ncircle 9 9 5\nframe\n")
        self.guest.write("/tmp/s/b.plt", "IN;SP1;PD100,100;PG;IN;SP1;CI50;PG;")
        report = self.fbline("test /tmp/s --target fb --tap").stdout
        self.assertRegex(report, r"(?s)frame 1.*frame 2.*page 1.*page 2.*# 4 passed, 0 failed")
