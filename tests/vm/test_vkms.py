"""vkms has a real refresh, overlays, a cursor, gamma and plane rotation. It gives checksums."""

import json
import re
import zlib

import case
from guest import Screen, wait_until

DEBUG = "/sys/kernel/debug/dri/0"


def checksum(screen):
    """The kernel's CRC-32, which inverts nothing, of pixels as 16-bit A, R, G and B."""
    pixels = bytearray(b"\xff" * (8 * screen.width * screen.height))
    for byte in range(6):
        pixels[2 + byte :: 8] = screen.rgb[byte // 2 :: 3]
    return zlib.crc32(pixels, 0xFFFFFFFF) ^ 0xFFFFFFFF


def upside_down(screen):
    row = 3 * screen.width
    rows = [screen.rgb[at : at + row] for at in range(0, len(screen.rgb), row)]
    return Screen(screen.width, screen.height, b"".join(reversed(rows)))


class VkmsTest(case.GuestTest):
    kernel = "6.12"
    devices = ("vkms",)
    arguments = "video=Virtual-1:640x480"
    size = "640x480"
    console_head = None

    def shown_checksum(self):
        lines = self.guest.check(f"cd {DEBUG}/crtc-0/crc; echo auto >control; head -n2 data")
        return int(lines.split()[-1], 16)

    def assert_shows(self, expected, head=0, job=None):
        wanted = checksum(expected)
        wait_until(lambda: self.shown_checksum() == wanted, lambda: f"it differs: {self.state()}")

    def state(self):
        return self.guest.check(f"cat {DEBUG}/state")

    def plane_positions(self):
        return re.findall(r"\tfb=[1-9].*?crtc-pos=(\S+)", self.state(), re.S)

    def show(self, command, expected=None):
        job = self.start(command)
        self.assert_shows(expected or self.picture(command))
        return job


class Vkms(VkmsTest):
    def test_frames_really_flip(self):
        job, buffers = self.start_on_pipe("draw"), []
        for color in "red", "lime":
            self.feed(f"clear {color}\nframe\n")
            self.assert_shows(self.picture("draw", f"clear {color}"))
            buffers.append(self.probe("dri/card0")["buffer"])
        self.assertNotEqual(*buffers)
        self.assertEqual(self.stop(job).stderr, "")

    def test_real_refresh_gives_no_warning_on_fbdev(self):
        frames = "-e frame " * 8
        self.assertEqual(self.fbline(f"draw --target fb --hold 0 {frames}").stderr, "")

    def test_former_owners_gamma_overlay_and_cursor_are_cleared_and_put_back(self):
        self.spoil_guest()
        # In text mode, the console would clear them itself when it came back.
        holder = self.start("pattern --target fb")
        self.assert_state("tty1", graphics=1)
        holder.signal("KILL")
        holder.wait()
        self.guest.check("cat /dev/zero >/dev/fb0; true")
        self.guest.start("former").wait_for_output("ready")
        self.assertEqual(len(self.plane_positions()), 3)
        client = self.guest.start("client fd /dev/dri/card0")
        self.assert_shows(
            self.picture("draw -e 'color red' -e '0 0 300 200' -e 'color lime' -e '10 0 400 100'")
        )
        self.stop(client)
        # The cursor's buffer went with it.
        self.assertEqual(self.plane_positions(), ["640x480+0+0", "64x64+100+50"])
        inverted = "draw -e 'clear white' -e 'color black' -e 'fill rect 100 50 64 64'"
        self.assert_shows(self.picture(inverted))


class TurnedByTheCommandLine(VkmsTest):
    arguments = "video=Virtual-1:640x480,rotate=180"

    def test_picture_is_turned_like_the_console_unless_told_otherwise(self):
        self.stop(self.show("pattern", self.picture("pattern --rotate 180")))
        self.assertIn("rotation=4", self.state())
        self.stop(self.show("pattern --rotate 0"))


class ReflectedByTheCommandLine(VkmsTest):
    arguments = "video=Virtual-1:640x480,reflect_y"

    def test_picture_is_reflected_like_the_console(self):
        self.stop(self.show("pattern", upside_down(self.picture("pattern"))))


class BadLink(VkmsTest):
    spare_modules = ("bad_link",)

    def link_status(self):
        displays = json.loads(self.fbline("info --json").stdout)["displays"]
        return displays[0]["link_status"]

    def test_mode_is_set_again(self):
        job = self.show("pattern")
        job.signal("STOP")
        self.guest.check("load-spare")
        self.assertEqual(self.link_status(), "bad")
        job.signal("CONT")
        wait_until(lambda: self.link_status() == "good", self.link_status)
        self.assert_shows(self.picture("pattern"))
        self.stop(job)
