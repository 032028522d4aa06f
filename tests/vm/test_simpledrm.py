"""The firmware's screen at boot, and the real driver that replaces it."""

import case
import checks

SCENE = "draw -e 'clear maroon' -e '0 0 1023 767'"


class Simpledrm:
    kernel = "6.12"
    devices = ("simpledrm32",)
    size = "1024x768"


class Drm16(Simpledrm, checks.Pictures, case.GuestTest):
    devices = ("simpledrm16",)
    format = "RGB565"


class Replaced(Simpledrm, case.GuestTest):
    spare_modules = ("bochs",)
    target = "auto"

    def replace(self):
        self.spoil_guest()
        self.assertEqual(self.guest.start("load-spare").wait().status, 0)

    def test_driver_loads_after_keep_and_grab(self):
        self.guest.write("/dev/tty1", "\033[?25l")
        self.fbline(f"{SCENE} --keep")
        self.assert_shows(self.picture(SCENE))
        self.assertEqual(
            self.fbline("grab --checksum").stdout,
            self.fbline(f"{SCENE} --size {self.size} --checksum").stdout,
        )
        self.replace()
        self.stop(self.show("pattern", size="1280x800"))

    def test_without_persist_the_run_ends_and_the_console_returns(self):
        self.target = "fb"
        job = self.show(SCENE)
        self.replace()
        self.assertIn("the device is gone", job.wait().stderr)
        self.assert_console_is_back()

    def test_picture_keeps_its_size(self):
        job = self.show(SCENE, "--persist")
        self.replace()
        same = "draw -e 'clip 0 0 1024 768' -e 'clear maroon' -e '0 0 1023 767'"
        self.assert_shows(self.picture(same, size="1280x800"), job=job)
        self.stop(job)
        self.assert_console_is_back()

    def test_plot_takes_the_new_size_with_its_history(self):
        self.target = "fb"
        job, rows = self.start_on_pipe("plot --persist"), "1\n5\n2\n8\n"
        self.feed(rows)
        self.assert_state("tty1", graphics=1)
        self.writer.signal("TERM")
        self.assert_shows(self.picture("plot", rows), job=job)
        self.replace()
        self.assert_shows(self.picture("plot", rows, size="1280x800"), job=job)
        self.stop(job)

    def test_demo_takes_the_new_size(self):
        job = self.start("demo --persist -o /tmp/still.ppm")
        self.assert_state("tty1", graphics=1)
        self.assert_moves()
        self.replace()
        job.wait_for_error("waiting for a display")
        self.assert_state("tty1", graphics=1)
        self.assert_moves()
        self.stop(job)
        self.fbline("demo --size 1280x800 -o /tmp/expected.ppm")
        self.guest.check("cmp /tmp/still.ppm /tmp/expected.ppm")
