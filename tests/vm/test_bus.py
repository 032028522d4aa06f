"""Traffic to video memory, on the displays that give a program the card's own memory."""

import itertools

import bus
import case
import cli

SPARSE, DENSE = 20, 20000
MOST_SPARSE_BURSTS, MOST_PARTIAL_BURSTS = 8000, 100
PENS = "thin", "smooth", "wide"
SCENE = "draw -e 'clear navy' -e 'antialias on' -e '0 0 600 400' -e 'mode xor' -e 'circle 99 99 80'"
TABLE = cli.ROOT / "examples/data/greenhouse.csv"


class Frames:
    bus_plugin = case.BUS_PLUGIN
    programs = (*case.PROGRAMS, TABLE)
    console_head = None
    changes_pages = False

    def steps(self):
        node = "/dev/dri/card0" if self.target == "drm" else "/dev/fb0"
        return bus.Steps(self.guest, node, self.format)

    def screenful(self):
        """In bursts."""
        width, height = map(int, self.size.split("x"))
        return width * height * (2 if self.format == "RGB565" else 4) // 64

    def assert_drawn(self, steps):
        self.assert_shows_now(bus.offscreen(steps, self.size, self.format))

    def assert_frame(self, steps, drawing, show, most):
        traffic = steps.take(f"{drawing} {show}")
        complaint = f"{drawing} {show}: {traffic}"
        self.assertTrue(0 < traffic.full <= most, complaint)
        self.assertLessEqual(traffic.partial, MOST_PARTIAL_BURSTS, complaint)
        self.assertEqual(traffic.bytes_read, 0, complaint)

    def check_frames(self, show, dense_work):
        """Dense frames are slow under the plugin, so presents and flips share out their kinds."""
        seeds = itertools.count()
        with self.steps() as steps:
            # Each page gets the background once.
            self.assertEqual(steps.take(f"clear {show} clear {show}").bytes_read, 0)
            self.assertEqual(steps.changes_pages, self.changes_pages and show == "flip")
            for pen, call in itertools.product(PENS, ("lines", "batch")):
                for _ in range(3):
                    drawing = f"{pen} clear {call} {SPARSE} {next(seeds)}"
                    self.assert_frame(steps, drawing, show, MOST_SPARSE_BURSTS)
                self.assert_drawn(drawing)
            for pen, call in dense_work:
                drawing = f"{pen} clear {call} {DENSE} {next(seeds)}"
                self.assert_frame(steps, drawing, show, self.screenful())
                self.assert_drawn(drawing)

            # Once both pages are rid of the dense frame, an empty one is free.
            steps.take(f"clear {show} clear {show}")
            self.assertEqual(steps.take(f"clear {show}"), (0, 0, 0))
            drawing = f"thin clear lines {SPARSE} {next(seeds)}"
            self.assert_frame(steps, drawing, show, MOST_SPARSE_BURSTS)
            if steps.changes_pages:
                steps.take(show)  # the other page catches up
            self.assertEqual(steps.take(f"{show} {show}"), (0, 0, 0))
            self.assert_drawn(drawing)

    def test_flipped_frames(self):
        self.check_frames("flip", [("thin", "batch"), ("smooth", "lines")])


class Everything(Frames):
    def test_presented_frames(self):
        self.check_frames("present", [("thin", "lines"), ("smooth", "batch")])

    def test_outside_a_frame_lines_need_no_present(self):
        """Their scattered stores also show that the plugin sees partial bursts."""
        with self.steps() as steps:
            drawn = ""
            for seed, before in enumerate(["", "get_pixel", "checksum", "clear present"]):
                self.assertEqual(steps.take(before).bytes_read, 0, before)
                drawing = f"lines {SPARSE} {seed}"
                traffic = steps.take(drawing)
                self.assertGreater(traffic.partial, 1000, before)
                self.assertEqual(traffic.bytes_read, 0, before)
                drawn += f" {before.removesuffix('present')} {drawing}"
                self.assert_drawn(drawn)
            for drawing in f"batch {SPARSE} 8", "batch 3000 9":
                self.assertEqual(steps.take(drawing).bytes_read, 0, drawing)
                drawn += f" {drawing}"
                self.assert_drawn(drawn)
            self.assertEqual(steps.take("get_pixel checksum"), (0, 0, 0))

    def assert_only_wrote(self, what):
        traffic = self.guest.take_traffic()
        self.assertGreaterEqual(traffic.full, self.screenful(), what)
        self.assertEqual(traffic.bytes_read, 0, what)

    def test_commands_read_nothing_to_draw_or_save(self):
        self.guest.take_traffic()
        for command in "demo", "pattern", "plot /opt/bin/greenhouse.csv", SCENE:
            self.fbline(f"{command} --target {self.target} --hold 0.1 --checksum -o /tmp/saved.raw")
            self.assert_only_wrote(command)

    def test_a_console_switch_reads_nothing(self):
        self.guest.take_traffic()
        job = self.show(SCENE)
        self.assert_only_wrote("draw")
        self.guest.check("chvt 2")
        self.assert_is_gone(self.picture(SCENE))
        self.guest.check("chvt 1")
        self.assert_shows(self.picture(SCENE), job=job)
        self.stop(job)
        self.assert_only_wrote("the switch")


class Vesa32(Everything, case.GuestTest):
    devices = ("vesa32",)
    target = "fb"
    size = "1024x768"

    def test_the_plugin_sees_the_reads_of_grab(self):
        self.guest.take_traffic()
        self.fbline("grab --checksum")
        self.assertGreaterEqual(self.guest.take_traffic().bytes_read, 64 * self.screenful())


class Vesa16(Everything, case.GuestTest):
    devices = ("vesa16",)
    target = "fb"
    size = "1024x768"
    format = "RGB565"


class Cirrusfb(Frames, case.GuestTest):
    """vesafb cannot pan, so this is the framebuffer whose flips change pages."""

    devices = ("cirrusfb",)
    target = "fb"
    size = "640x480"
    format = "RGB565"
    changes_pages = True

    def setUp(self):
        super().setUp()
        self.guest.check("echo 640,960 >/sys/class/graphics/fb0/virtual_size")


class Bochs(Everything, case.GuestTest):
    """No DRM driver in QEMU maps the card's memory in a 16-bit format."""

    devices = ("bochs",)
    changes_pages = True
