"""A running compositor is never disturbed."""

import json

import case


class Compositor(case.GuestTest):
    devices = ("virtio",)

    def start_compositor(self, console=""):
        self.white = self.picture("draw -e 'clear white'")
        job = self.guest.start(f"compositor {console}")
        self.assert_shows(self.white, job=job)
        return job

    def assert_everything_is_refused(self):
        before = self.probe("tty1")
        for command in [
            "pattern",
            "pattern --target drm",
            "pattern --target fb",
            "pattern --keep",
            "grab --checksum --target fb",
            "rescue",
        ]:
            self.assertIn("(a compositor or X) owns the display", self.fbline(command, 1).stderr)
        displays = json.loads(self.fbline("info --json").stdout)["displays"]
        self.assertEqual([each["kind"] for each in displays], ["drm", "fb"])
        for each in displays:
            self.assertIn("compositor", each["obstacle"])
        self.assertEqual(self.probe("tty1"), before)
        self.assert_shows_now(self.white)

    def test_master_that_leaves_the_console_in_text_mode(self):
        job = self.start_compositor()
        self.assert_everything_is_refused()
        job.signal("TERM")
        job.wait()
        self.assert_console_is_back()

    def test_master_that_owns_the_console_and_is_killed(self):
        job = self.start_compositor("/dev/tty1")
        self.assert_everything_is_refused()
        job.signal("KILL")
        job.wait()
        self.assertIn("run 'fbline rescue'", self.fbline("pattern", 1).stderr)
        self.assert_state("tty1", graphics=1, keyboard=0)
        self.fbline("rescue")
        self.assert_console_is_back()

    def test_grab_reads_its_picture_and_needs_root(self):
        job = self.start_compositor()
        white = self.fbline(f"draw -e 'clear white' --size {self.size} --checksum").stdout
        for options in "", "--target drm", "--connector Virtual-1":
            self.assertEqual(self.fbline(f"grab --checksum {options}").stdout, white)
        self.guest.check("chmod 666 /dev/dri/card0")
        refused = self.guest.run("su user -c '/opt/bin/fbline grab --checksum'")
        self.assertEqual((refused.status, refused.stdout), (1, ""))
        self.assertIn("needs root", refused.stderr)
        self.assert_shows_now(self.white)
        job.signal("TERM")
        job.wait()
        self.assert_console_is_back()

    def test_grab_follows_the_screen_from_owner_to_owner(self):
        frame = len(b"P6\n1280 800\n255\n") + 3 * 1280 * 800
        # Of each frame, this keeps the last pixel.
        self.guest.check("rm -f /run/film; mkfifo /run/film")
        self.guest.write(
            "/run/reader",
            f"while dd bs={frame} count=1 iflag=fullblock of=/run/frame && [ -s /run/frame ]\n"
            "do echo $(wc -c </run/frame) $(tail -c 3 /run/frame | xxd -p) >>/run/seen; done",
        )
        reader = self.guest.start("sh /run/reader </run/film")
        grab = self.guest.start("fbline grab --follow >/run/film")

        def seen():
            return self.guest.run("tail -n 1 /run/seen").stdout.split()

        def assert_sees(color):
            case.wait_until(lambda: seen() == [str(frame), color], seen)

        assert_sees("0000aa")
        job = self.start_compositor()
        assert_sees("ffffff")
        job.signal("TERM")
        job.wait()
        assert_sees("0000aa")
        self.assertEqual(self.stop(grab).stderr, "")
        reader.wait()
        assert_sees("0000aa")
        self.assertEqual(self.fbline("grab --follow | head -c 2").stdout, "P6")

    def test_auto_says_why_for_each_device_and_what_to_do(self):
        job = self.start_compositor()
        self.assertRegex(
            self.fbline("pattern", 1).stderr,
            r"(?s)/dev/dri/card0: .*/dev/fb0: hidden.*-o picture.png",
        )
        job.signal("TERM")
        job.wait()

    def test_desktop_that_starts_over_a_splash_keeps_the_console(self):
        self.target = "fb"
        splash = self.show("pattern")
        compositor = self.start_compositor("/dev/tty1")
        self.stop(splash)
        self.assert_state("tty1", graphics=1, owned=1)
        self.assert_shows_now(self.white)
        compositor.signal("KILL")
        compositor.wait()
        self.fbline("rescue")
        self.assert_console_is_back()

    def test_master_that_comes_while_fbline_is_switched_away(self):
        for self.target in "drm", "fb":
            job = self.show("pattern")
            self.guest.check("chvt 2")
            compositor = self.start_compositor()
            self.guest.check("chvt 1")
            self.wait_until_idle(job)
            self.assert_shows_now(self.white)
            compositor.signal("TERM")
            self.assert_shows(self.picture("pattern"), job=job)
            self.stop(job)
            self.assert_console_is_back()
