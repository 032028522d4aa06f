"""Each way of ending and stopping, on the console of the shell that started fbline."""

import signal

import case
from guest import wait_until

SCENE = "draw -e 'clear maroon' -e '0 0 639 479'"


class OwnConsole:
    size = "640x480"
    arguments = "video=640x480"

    def command(self, options=""):
        return f"fbline {SCENE} --target {self.target} {options}"

    def show_from_shell(self, options="", wrapper="{}"):
        self.type(wrapper.format(self.command(options)))
        self.assert_shows(self.picture(SCENE))
        self.assert_state("tty1", graphics=1, owned=1, echo=0)

    def kill(self, name):
        self.guest.check(f"kill -{name} $(pidof fbline)")

    def assert_all_is_back(self):
        self.assert_state("tty1", echo=1, canonical=1)
        self.assert_console_is_back()

    def assert_shell_got_no_keys(self):
        self.assertFalse(self.guest.run("grep . /run/keys").stdout)
        self.type(":")
        self.assertEqual(self.typed_status(), 0)
        self.assertEqual(self.guest.check("cat /run/keys"), "\n")

    def test_key_ends_it_and_does_not_reach_the_shell(self):
        self.show_from_shell()
        self.guest.press("up")  # three bytes
        self.assertEqual(self.typed_status(), 0)
        self.assert_all_is_back()
        self.assert_shell_got_no_keys()

    def test_keys_during_a_hold_do_not_reach_the_shell(self):
        self.show_from_shell("--hold 9999")
        self.guest.press("x", "ret", "y", "alt-f2")
        self.assert_state("tty1", front=2)  # so the keys before have arrived
        self.guest.check("chvt 1")
        self.assert_shows(self.picture(SCENE))
        self.kill("TERM")
        self.assertEqual(self.typed_status(), 0)
        self.assertEqual(self.guest.check("echo $(cat /dev/vcs1)"), "HHHHHHHH\n")
        self.assert_shell_got_no_keys()

    def test_hold_runs_out(self):
        self.type(self.command("--hold 0.2"))
        self.assertEqual(self.typed_status(), 0)
        self.assert_all_is_back()

    def test_ctrl_c_and_ctrl_backslash(self):
        for key in "ctrl-c", "ctrl-backslash":
            self.show_from_shell("--hold 9999")
            self.guest.press(key)
            self.assertEqual(self.typed_status(), 0)
            self.assert_all_is_back()

    def test_signals_that_ask_it_to_end(self):
        for name in "INT", "TERM", "HUP", "QUIT":
            self.show_from_shell()
            self.kill(name)
            self.assertEqual(self.typed_status(), 0)
            self.assert_all_is_back()

    def test_fatal_signals(self):
        for name in "ABRT SEGV BUS FPE ILL TRAP SYS USR1 ALRM XCPU".split():
            self.show_from_shell()
            self.kill(name)
            self.assertEqual(self.typed_status(), 128 + signal.Signals[f"SIG{name}"])
            self.assert_all_is_back()

    def test_error_in_a_scene_is_left_to_read(self):
        self.type(self.command("-e 'line 1 2'"))
        self.assertEqual(self.typed_status(), 1)
        self.assertIn("-e:3:", self.guest.check("cat /dev/vcs1"))
        self.assert_all_is_back()

    def test_ctrl_z_and_fg(self):
        self.show_from_shell()
        for _ in range(2):
            self.guest.press("ctrl-z")
            self.assertEqual(self.typed_status(), 128 + signal.SIGTSTP)
            self.assert_all_is_back()
            self.guest.check("chvt 2; chvt 1")  # a stopped owner would block this
            self.type("fg")
            self.assert_shows(self.picture(SCENE))
            self.assert_state("tty1", graphics=1, owned=1, echo=0)
        self.guest.press("q")
        self.assertEqual(self.typed_status(), 0)
        self.assert_all_is_back()

    def test_shell_that_takes_the_terminal_back_keeps_its_settings(self):
        self.spoil_guest()
        self.show_from_shell()
        self.kill("STOP")
        self.typed_status()
        self.type("stty -echo time 0; bg")  # as a line editor would
        self.typed_status()
        self.type("sleep 9999")
        self.guest.press("ret")  # reading it from the background would stop fbline
        self.guest.press("alt-f2")
        self.assert_state("tty1", front=2)
        self.kill("TERM")
        wait_until(lambda: self.guest.run("pidof fbline").status, lambda: "it runs on")
        self.assert_state("tty1", echo=0, graphics=0)

    def test_ending_while_switched_away(self):
        self.show_from_shell()
        self.paint_console(41, "tty2")
        self.guest.check("chvt 2")
        self.kill("TERM")
        self.assertEqual(self.typed_status(), 0)
        self.assert_text_on(41)
        self.guest.check("chvt 1")
        self.assert_all_is_back()

    def test_killed_while_switched_away_needs_no_rescue(self):
        job = self.show(SCENE)
        self.guest.check("chvt 2")
        self.wait_until_idle(job)
        job.signal("KILL")
        job.wait()
        self.guest.check("chvt 1")
        self.assert_console_is_back()

    def test_start_on_a_console_in_the_background(self):
        job = self.guest.start(f"setsid -c {self.command()} <>/dev/tty2")
        self.assert_state("tty2", owned=1)
        self.assert_console_is_back()
        self.guest.check("chvt 2")
        self.assert_shows(self.picture(SCENE))
        self.stop(job)
        self.assert_state("tty2", **case.TEXT_CONSOLE)
        self.guest.check("chvt 1")

    def test_logout_hangs_up_the_console(self):
        shell = self.guest.start(f'setsid -c sh -c "{self.command()}; exit" <>/dev/tty2')
        self.guest.check("chvt 2")
        self.assert_shows(self.picture(SCENE))
        shell.signal("KILL")
        wait_until(lambda: self.guest.run("pidof fbline").status, lambda: "it runs on")
        self.assert_state("tty2", **case.TEXT_CONSOLE)
        self.guest.check("chvt 1")
        self.assert_console_is_back()

    def test_rescue_brings_back_the_echo(self):
        self.show_from_shell(wrapper="{}; sleep 9999")
        self.kill("KILL")
        wait_until(lambda: self.guest.run("pidof fbline").status, lambda: "it runs on")
        self.assert_state("tty1", graphics=1, echo=0)
        self.fbline("rescue")
        self.assert_all_is_back()
        self.guest.check("kill $(pidof sleep)")
        self.typed_status()

    def test_rescue_thaws_a_screen_that_froze_in_a_switch(self):
        job = self.show(SCENE)
        job.signal("KILL")
        job.wait()
        self.paint_console(41, "tty2")
        self.guest.press("alt-f2")
        self.assert_state("tty1", front=2)
        self.fbline("rescue")
        self.assert_text_on(41)
        self.guest.check("chvt 1")
        self.assert_console_is_back()

    def test_blanked_screen_wakes(self):
        self.guest.check("echo 4 >/sys/class/graphics/fb0/blank")
        self.stop(self.show(SCENE))
        self.assert_console_is_back()

    def give_nodes_to_video(self, members):
        self.guest.check(
            "for n in /dev/fb0 /dev/dri/card0; do chgrp video $n; chmod 660 $n; done; "
            f"sed -i 's/^video.*/video:x:44:{members}/' /etc/group; chmod 666 /dev/tty"
        )

    def test_user_outside_the_video_group_is_told_to_join(self):
        self.give_nodes_to_video("")
        result = self.guest.run(f'su user -c "/opt/bin/{self.command()}"')
        self.assertEqual(result.status, 1)
        self.assertRegex(result.stderr, "/dev/.*: permission denied; join the group video")

    def test_user_on_its_own_console(self):
        self.give_nodes_to_video("user")
        self.show_from_shell(wrapper='su user -c "exec /opt/bin/{}"')
        self.paint_console(41, "tty2")
        self.guest.press("alt-f2")
        self.assert_text_on(41)
        self.guest.press("alt-f1")
        self.assert_shows(self.picture(SCENE))
        self.guest.press("q")
        self.assertEqual(self.typed_status(), 0)
        self.assert_all_is_back()

    def test_user_without_a_console_draws_anyway(self):
        self.give_nodes_to_video("user")
        self.guest.write("/dev/tty1", "\033[?25l")
        job = self.guest.start(f'su user -c "exec /opt/bin/{self.command()}"')
        self.assert_shows(self.picture(SCENE), job=job)
        self.assert_state("tty1", **case.TEXT_CONSOLE)
        self.assertEqual("warning" in self.stop(job).stderr, self.target == "fb")
        self.guest.check("printf '\\033[?25h' >/dev/tty1; chvt 2; chvt 1")
        self.assert_console_is_back()


class Drm(OwnConsole, case.GuestTest):
    pass


class Fb(OwnConsole, case.GuestTest):
    target = "fb"
