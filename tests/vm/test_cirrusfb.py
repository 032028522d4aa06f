"""A native fbdev driver, which changes modes and pans in hardware."""

import case

# The palette has 6 bits a channel, and QEMU repeats the lowest of them.
TOP_SIX_BITS = bytes(value & 0xFC | (value >> 2 & 1) * 3 for value in range(256))


class Cirrusfb(case.GuestTest):
    devices = ("cirrusfb",)
    target = "fb"
    size = "640x480"
    format = "C8"
    console_head = None  # this driver's console has no colours

    def as_shown(self, picture, format):
        return picture.with_levels(TOP_SIX_BITS) if format == "C8" else picture

    def test_other_modes_and_the_return_to_the_first(self):
        found = self.probe("fb0")
        for name in "C8", "RGB565", "RGB888":
            self.stop(self.show("pattern", f"--format {name}", format=name))
            self.assertEqual(self.probe("fb0"), found)

    def test_frames_flip_by_panning(self):
        self.guest.check("echo 640,960 >/sys/class/graphics/fb0/virtual_size")
        job, scene, tops = self.start_on_pipe("draw"), "", []
        for y in 10, 20, 30:
            scene += f"0 {y} 300 {y}\n"
            self.feed(f"0 {y} 300 {y}\nframe\n")
            self.assert_shows(self.picture("draw", scene))
            tops.append(self.probe("fb0")["top"])
        self.assertEqual(tops, [480, 0, 480])
        self.guest.check("chvt 2; chvt 1")
        self.wait_until_idle(job)
        self.assert_shows(self.picture("draw", scene))
        self.assertEqual(self.stop(job).stderr.count("may tear"), 1)
        self.assert_state("fb0", top=0)

    def test_kept_picture_goes_where_the_screen_is_panned_to(self):
        self.spoil_guest()
        self.guest.write("/dev/tty1", "\033[?25l")
        self.guest.check("cd /sys/class/graphics/fb0; echo 640,960 >virtual_size; echo 0,99 >pan")
        self.fbline("pattern --keep")
        self.assert_shows(self.picture("pattern"))
        self.assert_state("fb0", top=99)
