"""Several cards and connectors, and descriptors that the caller opened."""

import case


def client_scene(number):
    return f"draw -e 'color red' -e '0 0 300 200' -e 'color lime' -e '10 {50 * number} 400 100'"


class TwoHeads(case.GuestTest):
    """The console is 800x600 on both heads, in a buffer of 1280x800."""

    devices = ("virtio2",)

    def test_connector_by_name(self):
        job = self.show("pattern", "--connector virtual-2", head=1, size="800x600")
        self.stop(job)
        self.assert_text_on(44, head=1)

    def test_unknown_connector_and_mode_list_the_choices(self):
        self.assertIn("Virtual-1, Virtual-2", self.fbline("pattern --connector DP-9", 1).stderr)
        self.assertIn("800x600", self.fbline("pattern --target drm --size 9x9", 1).stderr)
        self.assertIn("XRGB8888", self.fbline("pattern --target drm --format C4", 1).stderr)
        self.assertIn("60.00", self.fbline("pattern --target drm --size 640x480@99", 1).stderr)

    def test_mode_by_refresh_rate(self):
        self.stop(self.show("pattern", "--size 640x480@59.94", size="640x480"))

    def test_fbdev_with_rows_longer_than_the_screen(self):
        self.assert_state("fb0", width=800, pitch=5120)
        self.target = "fb"
        self.stop(self.show("pattern", head=1, size="800x600"))

    def test_one_program_drives_both(self):
        job = self.guest.start("client all")
        for _ in range(2):
            self.assert_shows(self.picture(client_scene(0)), 0, job)
            self.assert_shows(self.picture(client_scene(1), size="800x600"), 1, job)
            self.paint_console(41, "tty2")
            self.guest.check("chvt 2")
            self.assert_text_on(41, head=1)
            self.guest.check("chvt 1")
        self.assertIn("displays: 2", self.stop(job).stdout)
        self.assert_text_on(44, head=1)

    def test_exit_without_closing(self):
        job = self.guest.start("client exit")
        self.assert_shows(self.picture(client_scene(0)), job=job)
        self.assert_state("tty1", graphics=1)
        self.stop(job)
        self.assert_state("tty1", **case.TEXT_CONSOLE)
        self.assert_text_on(44, head=1)

    def test_callers_card_stays_open_and_master_and_the_console_untouched(self):
        job = self.guest.start("client fd /dev/dri/card0")
        self.assert_shows(self.picture(client_scene(0)), job=job)
        self.assert_state("tty1", **case.TEXT_CONSOLE)
        self.assertIn("descriptor open: 1, master: 1", self.stop(job).stdout)

    def test_callers_framebuffer(self):
        job = self.guest.start("client fd /dev/fb0")
        self.assert_shows(self.picture(client_scene(0), size="800x600"), 1, job)
        self.assertIn("descriptor open: 1", self.stop(job).stdout)

    def test_lease(self):
        job = self.guest.start("client lease")
        self.assert_shows(self.picture(client_scene(0), size="800x600"), 1, job)
        self.stop(job)
        self.assert_text_on(44, head=1)


class SecondCard(case.GuestTest):
    devices = ("bochs", "cirrus")
    arguments = "fbcon=map:0"
    target = "fb:/dev/fb1"

    def test_framebuffer_is_lit(self):
        self.stop(self.show("pattern", head=1, size="1024x768", format="RGB565"))


class ManyCards(case.GuestTest):
    """The first card only renders, and the console is on cirrus, the only VGA card."""

    devices = ("vgem", "virtio", "bochs", "cirrus", "qxl")
    console_head = 2
    screens = [
        ("1280x800", "XRGB8888"),
        ("1280x800", "XRGB8888"),
        ("1024x768", "RGB565"),
        ("1024x768", "XRGB8888"),
    ]

    def setUp(self):
        """No console paints over what earlier tests left on the further framebuffers."""
        super().setUp()
        for number in 0, 1, 3:
            self.guest.run(f"cat /dev/zero >/dev/fb{number}")

    def test_card_that_only_renders_is_skipped_unless_named(self):
        self.stop(self.show("pattern"))
        for node in "card0", "renderD128", "renderD129":
            result = self.fbline(f"pattern --target drm:/dev/dri/{node}", 1)
            self.assertIn("only renders", result.stderr)

    def test_each_further_framebuffer_is_lit(self):
        for head in 0, 1, 3:
            size, name = self.screens[head]
            self.target = f"fb:/dev/fb{head}"
            job = self.show("pattern", head=head, size=size, format=name)
            self.assert_console_is_back()
            self.stop(job)

    def test_service_on_a_further_card_leaves_the_console_working(self):
        self.target = "drm:/dev/dri/card1"
        job = self.show("pattern")
        self.assert_console_is_back()
        self.stop(job)

    def test_further_card_is_given_up_with_the_users_own_console(self):
        self.assert_is_gone(self.picture("pattern"))
        self.type("fbline pattern --target drm:/dev/dri/card1")
        self.assert_shows(self.picture("pattern"))
        self.guest.check("chvt 2")
        self.fbline("pattern --hold 0 --target drm:/dev/dri/card1")
        self.guest.check("chvt 1")
        self.assert_shows(self.picture("pattern"))
        self.guest.press("q")
        self.assertEqual(self.typed_status(), 0)

    def test_card_is_busy_while_its_framebuffer_is_drawn_on(self):
        self.target = "fb:/dev/fb1"
        job = self.show("pattern", head=1)
        result = self.fbline("pattern --hold 0 --target drm:/dev/dri/card2", 1)
        self.assertIn("owns the display", result.stderr)
        self.stop(job)

    def test_one_program_drives_all(self):
        job = self.guest.start("client all")
        for head, (size, _) in enumerate(self.screens):
            self.assert_shows(self.picture(client_scene(head), size=size), head, job)
        self.stop(job)
        self.assert_console_is_back()

    def test_wrong_kind_of_node(self):
        self.assertIn("not a DRM", self.fbline("pattern --target drm:/dev/fb0", 1).stderr)
        self.assertIn("not a frameb", self.fbline("pattern --target fb:/dev/dri/card1", 1).stderr)
        self.assertIn("'fbline info'", self.fbline("pattern --target fb:/dev/fb9", 1).stderr)
        self.assertIn("cannot be kept", self.fbline("pattern --target drm --keep", 1).stderr)
