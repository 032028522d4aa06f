"""The checks that every display must pass. A test class mixes them into a GuestTest."""

import json

# Lines from off the screen, then styles that read pixels.
SCENE = (
    "draw -e 'clear #123' -e 'color orange' -e '-50 -20 2000 1500' -e '700 5 3 470' "
    "-e 'mode xor' -e 'width 9' -e 'polyline 20 20 600 90 40 400' -e 'mode blend' "
    "-e 'color #20c0ff80' -e 'antialias on' -e 'circle 300 240 200'"
)


class Pixels:
    """What depends on the pixel format, or on how a driver shows a change."""

    def test_pattern_is_exact_and_the_console_returns(self):
        self.stop(self.show("pattern"))
        self.assert_console_is_back()

    def test_scene_is_exact_when_turned(self):
        self.stop(self.show(f"{SCENE} --rotate 90"))

    def test_slow_pipe_shows_without_frame(self):
        job, scene = self.start_on_pipe("draw"), ""
        for rows in "color red\n301 20 420 45\n", "color aqua\n500 400 503 470\n7 9 8 9\n":
            scene += rows
            self.feed(rows)
            self.assert_shows(self.picture("draw", scene))
        self.stop(job)

    def test_switching_away_and_back(self):
        job = self.start_on_pipe("draw")
        self.feed("clear maroon\n0 0 600 400\n")
        self.assert_shows(self.picture("draw", "clear maroon\n0 0 600 400\n"))
        self.paint_console(41, "tty2")
        self.guest.press("alt-f2")
        self.assert_text_on(41)
        self.feed("clear teal\n")
        self.wait_until_idle(job)
        self.assert_text_on(41)
        self.guest.press("alt-f1")
        self.assert_shows(self.picture("draw", "clear teal\n"))
        self.guest.check("chvt 2")
        self.assert_text_on(41)
        self.guest.check("chvt 1")
        self.assert_shows(self.picture("draw", "clear teal\n"))
        self.stop(job)
        self.assert_console_is_back()

    def test_grab_saves_what_is_on_show(self):
        job = self.show("pattern")
        self.assert_shows_now(self.as_shown(self.grab(), self.format))
        self.assert_shows_now(self.picture("pattern"))
        self.stop(job)

    def test_info(self):
        displays = json.loads(self.fbline("info --json").stdout)["displays"]
        ours = next(each for each in displays if each["kind"] == self.target and each["usable"])
        self.assertEqual("{width}x{height}".format(**ours["mode"]), self.size)
        self.assertEqual(ours["format"], self.format)
        if self.target == "fb":
            self.assertEqual(ours["pitch"], self.probe("fb0")["pitch"])
        self.assert_console_is_back()


class Pictures(Pixels):
    """The rest, which one format of each kind of driver settles."""

    def test_frames_show_whole_and_keep_what_was_drawn(self):
        job, scene = self.start_on_pipe("draw"), "clear black\n"
        for i, color in enumerate(["red", "lime", "blue", "yellow"]):
            shown = self.picture("draw", scene)
            rows = f"color {color}\nrect {100 * i + 5} {90 * i} 80 70\n"
            scene += rows
            self.feed(rows)
            if i:
                self.wait_until_idle(job)
                self.assert_shows_now(shown)
            self.feed("frame\n")
            self.assert_shows(self.picture("draw", scene))
        self.stop(job)
        self.assert_console_is_back()

    def test_text_and_cursor_stay_off_the_picture(self):
        job = self.show("pattern")
        self.guest.check("echo text >/dev/tty1; sleep 0.5")  # the cursor would blink twice
        self.assert_shows_now(self.picture("pattern"))
        self.stop(job)

    def test_crash_restores_the_console(self):
        job = self.show("pattern")
        job.signal("SEGV")
        self.assertEqual(job.wait().status, 128 + 11)
        self.assert_console_is_back()

    def test_rescue_after_sigkill(self):
        job = self.show("pattern")
        self.assertIn("owns the display", self.fbline("rescue", status=1).stderr)
        self.assert_shows_now(self.picture("pattern"))
        job.signal("KILL")
        job.wait()
        self.assert_state("tty1", graphics=1)
        self.fbline("rescue")
        self.assert_console_is_back()

    def test_self_test_in_video_memory(self):
        report = self.fbline(f"test --target {self.target}").stdout
        self.assertRegex(report, r"\b[1-9]\d* passed, 0 failed")
        self.assert_console_is_back()

    def test_unbinding_the_driver_ends_with_a_message(self):
        self.spoil_guest()
        job = self.start("demo")
        self.assert_state("tty1", graphics=1)
        self.assert_moves()
        self.guest.check(
            "cd $(readlink -f /sys/class/graphics/fb0/device); echo ${PWD##*/} >driver/unbind"
        )
        result = job.wait()
        self.assertEqual(result.status, 1)
        self.assertIn("the device is gone", result.stderr)
        self.assert_state("tty1", graphics=0, owned=0)


class FbPixels(Pixels):
    target = "fb"

    def test_kept_commands_add_to_one_picture(self):
        parts = ["-e 'clear navy'", "-e '0 0 500 300'", "-e 'mode xor' -e '9 300 500 0'"]
        self.guest.write("/dev/tty1", "\033[?25l")
        for part in parts:
            self.fbline(f"draw --keep {part}")
        self.assert_shows(self.picture("draw " + " ".join(parts)))
        self.assert_state("tty1", graphics=0, owned=0)
        self.guest.check("printf '\\033[?25h' >/dev/tty1; chvt 2; chvt 1")
        self.assert_console_is_back()


class FbPictures(FbPixels, Pictures):
    pass


class DrmPictures(Pictures):
    formats = ()
    other_sizes = ("640x480", "1280x1024")
    flips = False

    def test_each_format(self):
        for name in self.formats:
            self.stop(self.show("pattern", f"--format {name}", format=name))
        self.assert_console_is_back()

    def test_other_modes(self):
        for size in self.other_sizes:
            self.stop(self.show("pattern", f"--size {size}", size=size))
            self.assert_console_is_back()

    def test_frames_change_pages_unless_the_driver_copies(self):
        job, buffers = self.start_on_pipe("draw --size 640x480"), []
        for color in "red", "lime", "blue":
            self.feed(f"clear {color}\nframe\n")
            self.assert_shows(self.picture("draw", f"clear {color}", size="640x480"))
            buffers.append(self.probe("dri/card0")["buffer"])
        self.assertEqual(buffers[0] != buffers[1], self.flips)
        self.assertEqual(buffers[0], buffers[2])
        self.assertEqual(self.stop(job).stderr, "")

    def test_console_returns_while_another_program_has_the_card_open(self):
        job = self.show("pattern")
        bystander = self.guest.start("sleep 9999 <>/dev/dri/card0")
        self.wait_until_in(bystander, "sleep")
        self.stop(job)
        self.assert_console_is_back()
        bystander.signal("TERM")
        bystander.wait()

    def test_second_fbline_is_refused(self):
        job = self.show("pattern")
        for target in "auto", "drm", "fb":
            result = self.fbline(f"draw -e 'clear red' --hold 0 --target {target}", status=1)
            self.assertIn("owns the display", result.stderr)
        self.assert_shows_now(self.picture("pattern"))
        self.stop(job)
        self.assert_console_is_back()
