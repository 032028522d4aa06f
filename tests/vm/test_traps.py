"""Drivers and kernel arguments that spoil the picture of a program which does the obvious."""

import unittest

import case
import kernel

ONLY_ON_6_1 = unittest.skipUnless(kernel.DEFAULT == "6.1", "newer kernels refuse the mode")


class BochsWithoutFbdev(case.GuestTest):
    """A mode set erases all that was drawn before it."""

    arguments = "drm_kms_helper.fbdev_emulation=0"
    console_head = None

    def test_picture_is_whole_also_after_a_switch(self):
        job = self.show("pattern")
        self.guest.check("chvt 2; chvt 1")
        self.wait_until_idle(job)
        self.assert_shows(self.picture("pattern"))
        self.stop(job)


class QxlWithoutFbdev(BochsWithoutFbdev):
    """The first mode set leaves the screen black."""

    devices = ("qxl",)
    size = "1024x768"


class BochsShears(case.GuestTest):
    """It shows 1360 of 1366 columns, each row six pixels further along."""

    arguments = "video=1366x768"
    size = "1360x768"

    def test_drm_narrows_the_mode(self):
        self.stop(self.show("pattern"))

    def test_fbdev_warns(self):
        self.assertIn("shears", self.fbline("pattern --target fb --hold 0").stderr)


@ONLY_ON_6_1
class CirrusShears(BochsShears):
    devices = ("cirrus",)
    format = "RGB565"


class BochsShortOfMemory(case.GuestTest):
    """At 1920x1080 a mode set erases half of the picture, and two pages do not fit."""

    size = "1920x1080"

    def test_frames_show_without_flips(self):
        job, scene = self.start_on_pipe("draw --size 1920x1080"), "clear teal\n"
        self.feed(scene)
        for y in 0, 500, 1000:
            scene += f"0 {y} 1919 1079\n"
            self.feed(f"0 {y} 1919 1079\nframe\n")
            self.assert_shows(self.picture("draw", scene))
        self.assertEqual(self.stop(job).stderr.count("may tear"), 1)
        self.assert_console_is_back()

    def test_fbdev_refuses_a_mode_that_it_would_only_pretend_to_set(self):
        for option in "--size 640x480", "--format RGB565":
            self.assertIn("cannot show", self.fbline(f"pattern --target fb {option}", 1).stderr)
        self.assert_state("fb0", width=1280, bits=32)
        self.assert_console_is_back()

    def test_removal_from_the_bus_under_a_still_picture(self):
        self.spoil_guest()
        job = self.show("pattern", size="1280x800")
        self.guest.check("echo 1 >/sys/class/graphics/fb0/device/remove")
        self.assertIn("the device is gone", job.wait().stderr)


class SparePageThatNeverShows(case.GuestTest):
    """DRM's emulation can pan to a second page, but sends no change below the first."""

    devices = ("virtio",)
    arguments = "drm_kms_helper.drm_fbdev_overalloc=200 video=333x217M"
    target = "fb"
    size = "328x217"

    def test_frames_show(self):
        job, scene = self.start_on_pipe("draw"), ""
        for y in 10, 20, 30:
            scene += f"0 {y} 300 {y}\n"
            self.feed(f"0 {y} 300 {y}\nframe\n")
            self.assert_shows(self.picture("draw", scene))
        self.stop(job)

    def test_screen_that_was_found_panned(self):
        self.spoil_guest()
        # The kernel resets the pan when text mode returns, so draw as a user without a console.
        self.guest.write("/dev/tty1", "\033[?25l")
        self.guest.check("chmod 666 /dev/fb0; echo 0,100 >/sys/class/graphics/fb0/pan")
        job = self.guest.start('su user -c "exec /opt/bin/fbline pattern --target fb"')
        self.assert_shows(self.picture("pattern"), job=job)
        self.stop(job)
        self.assert_state("fb0", top=100)


class Television(case.GuestTest):
    """QEMU's EDID has this CEA mode, whose aspect ratio is 16:9."""

    devices = ("virtio",)
    arguments = "video=Virtual-1:1920x1080@50"
    size = "1920x1080"

    def test_kept_mode_keeps_its_aspect_ratio(self):
        self.assert_state("dri/card0", aspect=2)
        job = self.show("pattern")
        self.assertEqual(self.probe("dri/card0")["aspect"], 2)
        self.stop(job)


class TurnedPanel(case.GuestTest):
    devices = ("virtio",)
    arguments = "video=Virtual-1:640x480,panel_orientation=right_side_up"
    size = "640x480"

    def test_picture_is_upright_unless_told_otherwise(self):
        job = self.start("pattern")
        self.assert_shows(self.picture("pattern --rotate 90"), job=job)
        self.stop(job)
        self.stop(self.show("pattern --rotate 0"))
        self.assertIn("90 degrees", self.fbline("info").stdout)


class QxlAt16Bits(case.GuestTest):
    """Its framebuffer device never shows, unless the kernel is new enough to keep to 32 bits."""

    devices = ("qxl",)
    arguments = "video=640x480-16"
    size = "640x480"

    def test_drm_shows_and_fbdev_shows_or_warns(self):
        self.stop(self.show("pattern", "--size 640x480"))
        self.target = "fb"
        if self.kernel == "6.1":
            self.assertIn("32 bits", self.fbline("pattern --target fb --hold 0").stderr)
        else:
            self.assertEqual(self.stop(self.show("pattern")).stderr, "")


class CirrusDepths(case.GuestTest):
    devices = ("cirrus",)
    arguments = "video=800x600-24"

    def test_fbdev_at_24_bits(self):
        self.target = "fb"
        self.stop(self.show("pattern", size="800x600", format="RGB888"))

    @ONLY_ON_6_1
    def test_wide_mode_shows_16_of_32_bits(self):
        scene = "draw -e 'clear #18f' -e 'color #c96' -e '0 899 1599 0'"
        self.stop(
            self.show(scene, "--size 1600x900 --format XRGB8888", size="1600x900", format="RGB565")
        )


class Monitor(case.GuestTest):
    devices = ("virtio",)
    arguments = "video=640x480"
    size = "640x480"
    target = "auto"

    def set_status(self, status):
        self.guest.write("/sys/class/drm/card0-Virtual-1/status", status)

    def test_refresh_that_is_not_waited_for_gives_a_warning(self):
        frames = "-e frame " * 8
        self.assertIn("may tear", self.fbline(f"draw --target fb --hold 0 {frames}").stderr)

    def test_persist_waits_for_a_monitor_and_again_when_it_is_unplugged(self):
        self.set_status("off")
        job = self.start("pattern --persist")
        job.wait_for_error("no free monitor")
        for unplugged in 1, 2:
            self.set_status("detect")
            self.assert_shows(self.picture("pattern"), job=job)
            self.set_status("off")
            job.wait_for_error("the monitor was unplugged", unplugged)
        self.set_status("detect")
        self.stop(job)

    def test_bench_waits_for_a_display_and_measures_that(self):
        self.set_status("off")
        job = self.start("bench --persist --seconds 0 --filter seg10 --json")
        job.wait_for_error("waiting for a display")
        self.set_status("detect")
        self.assertIn('"virtio_gpu"', job.wait().stdout)

    def test_persist_does_not_wait_on_a_wrong_option_and_ends_normally_while_waiting(self):
        self.assertIn("no mode 9x9", self.fbline("pattern --persist --size 9x9", 1).stderr)
        job = self.start("demo --persist --connector DP-9")
        job.wait_for_error("waiting for a display")
        self.stop(job)


class NoDisplay(case.GuestTest):
    """The driver rejects QEMU's card."""

    devices = ("vmware",)
    console_head = None

    def test_says_what_is_missing(self):
        self.assertRegex(self.fbline("pattern", 1).stderr, "(?s)no DRM device.*no fbdev.*-o ")
        self.assertIn("There is no display", self.fbline("info").stdout)
