"""An SPI panel that counts its bytes: through DRM, DRM's fbdev emulation, and fbtft."""

import json

import case
from panel import SCREEN_BYTES, WORKLOADS, Panel, offscreen

ROW_BYTES = 240 * 2
NOTHING, LINE, CORNERS, READ_OUT, SWEEP = WORKLOADS


class PanelChecks:
    kernel = "6.12"
    devices = ("spi",)
    console_head = None

    def setUp(self):
        super().setUp()
        self.panel = Panel(self.guest)
        self.guest.write("/dev/tty1", "\033[?25l\033[2J")

    def most_bytes(self, workload, frames=4):
        return max(self.panel.measure(workload, self.target, frames))

    def test_pattern_is_exact(self):
        job = self.start("pattern")
        self.panel.wait_for(offscreen("pattern"))
        self.stop(job)

    def test_frame_that_changes_nothing_sends_nothing(self):
        self.assertEqual(self.most_bytes(NOTHING), 0)

    def test_present_without_frames_sends_only_changes_too(self):
        redrawn = "clear navy\n"
        job = self.start_on_pipe("draw")
        self.feed(redrawn)
        self.panel.wait_for(offscreen("draw", redrawn))
        self.panel.wait_until_idle(job)
        self.panel.take_bytes()
        scene = redrawn + "5 5 9 9\n"
        self.feed(scene)
        self.panel.wait_for(offscreen("draw", scene))
        self.assertLess(self.panel.take_bytes(), SCREEN_BYTES / 10)
        self.stop(job)

    def test_last_column_and_last_row_show(self):
        job, scene = self.start_on_pipe("draw"), ""
        for line in "230 7 239 7", "239 20 239 40", "0 50 239 50", "239 319 239 319":
            scene += f"{line}\n"
            self.feed(f"{line}\nframe\n")
            self.panel.wait_for(offscreen("draw", scene))
        self.stop(job)


class Replugging:
    """Not for fbtft, whose unbinding while it is open corrupts the kernel's memory."""

    def plug(self, action):
        self.guest.check(f"echo spi-panel >/sys/bus/spi/drivers/ili9341/{action}")

    def test_persist_waits_for_the_panel_and_repaints_it_when_plugged_in_again(self):
        self.spoil_guest()
        self.plug("unbind")
        job, scene = self.start_on_pipe("draw --persist"), "clear teal\n"
        self.feed(scene)
        for waits, color in enumerate(["red", "lime"], 1):
            job.wait_for_error("waiting for a display", waits)
            scene += f"color {color}\n0 {waits} 239 319\n"
            self.feed(f"color {color}\n0 {waits} 239 319\n")
            self.plug("bind")
            self.panel.wait_for(offscreen("draw", scene))
            self.plug("unbind")
        self.stop(job)
        self.assert_state("tty1", **case.TEXT_CONSOLE)


class Keeping:
    target = "fb"

    def test_kept_picture_shows_at_exit(self):
        self.guest.check("unclosed")
        self.panel.wait_for(offscreen("draw", "clear red"))

    def test_redrawing_covers_what_another_program_drew(self):
        job, other = self.start_on_pipe("draw --keep"), "fill rect 5 5 20 20"
        for scene in "clear blue\n", "clear red\nframe\n":
            for _ in range(2):
                self.feed(scene)
                self.panel.wait_for(offscreen("draw", scene))
                self.wait_until_idle(job)
                self.fbline(f"draw --keep -e '{other}'")
                self.panel.wait_for(offscreen("draw", scene + other))
        self.stop(job)

    def test_line_leaves_what_another_program_drew_beside_it(self):
        job, other = self.start_on_pipe("draw --keep"), "fill rect 100 5 20 20"
        self.feed("clear blue\n")
        self.panel.wait_for(offscreen("draw", "clear blue"))
        self.wait_until_idle(job)
        self.fbline(f"draw --keep -e '{other}'")
        self.feed("0 0 200 300\n")
        self.panel.wait_for(offscreen("draw", f"clear blue\n{other}\n0 0 200 300"))
        self.stop(job)


class Drm(PanelChecks, Replugging, case.GuestTest):
    def test_format_is_the_panels_own(self):
        card = json.loads(self.fbline("info --json").stdout)["displays"][0]
        self.assertEqual((card["kind"], card["format"]), ("drm", "RGB565"))

    def test_each_frame_keeps_to_its_limit(self):
        for workload in LINE, CORNERS, READ_OUT, SWEEP:
            with self.subTest(workload.name):
                self.assertLessEqual(self.most_bytes(workload, 8), workload.limit)


class Emulation(Keeping, PanelChecks, Replugging, case.GuestTest):
    def test_pattern_is_exact(self):
        """This framebuffer has 32 bits, of which the kernel sends each channel's top ones."""
        rgb = self.picture("pattern", size="240x320").rgb
        pixels = zip(rgb[0::3], rgb[1::3], rgb[2::3])
        words = (r >> 3 << 11 | g >> 2 << 5 | b >> 3 for r, g, b in pixels)
        job = self.start("pattern")
        self.panel.wait_for(b"".join(word.to_bytes(2, "little") for word in words))
        self.stop(job)

    def test_moving_line_keeps_to_its_rows(self):
        self.assertLessEqual(self.most_bytes(LINE), 24 * ROW_BYTES)


class Fbtft(Keeping, PanelChecks, case.GuestTest):
    """It sends whole rows, of each page of memory that was touched."""

    devices = ("fbtft",)

    def test_rows_between_two_corners_are_not_sent(self):
        self.assertLessEqual(self.most_bytes(CORNERS), 2 * (20 * ROW_BYTES + 4096))

    def test_plot_does_not_send_the_whole_screen(self):
        self.assertLess(self.most_bytes(SWEEP), SCREEN_BYTES / 2)
