"""Sharing the console with a password prompt, a shell, other fblines and the blanking timer."""

import json
import signal

import case
from guest import wait_until

SCENE = "draw -e 'clear maroon' -e '0 0 639 479'"
ROWS = "0 0 9 9\n5 5 300 90\n"
# What sudo does before it runs its command.
PROMPT = (
    "exec </dev/tty; stty -echo; read -r word; stty echo; echo $word >/run/password; "
    f"printf '{ROWS}'"
)


class Console(case.GuestTest):
    programs = (*case.PROGRAMS, case.FBLINE.with_name("libfbline.so"))
    size = "640x480"
    arguments = "video=640x480"

    def test_password_prompt_comes_before_the_picture(self):
        for command in "plot", "plot --hold 9999", "draw":
            self.type(f"({PROMPT}) | fbline {command}")
            self.assert_state("tty1", echo=0)
            where = "cat /proc/$(pidof fbline)/wchan"
            wait_until(lambda: "poll" in self.guest.run(where).stdout, lambda: "it does not wait")
            self.assert_state("tty1", canonical=1, **case.TEXT_CONSOLE)
            self.guest.press("p", "w", "ret")
            self.assert_state("tty1", graphics=1, echo=0)
            self.assert_shows(self.picture(command.split()[0], ROWS))
            self.assertEqual(self.guest.check("cat /run/password; rm /run/password"), "pw\n")
            self.guest.press("ctrl-c" if "--hold" in command else "q")
            self.assertEqual(self.typed_status(), 0)
            self.assert_state("tty1", echo=1, canonical=1, **case.TEXT_CONSOLE)

    def test_next_fbline_takes_over_from_a_killed_one(self):
        for first, second in ("drm", "fb"), ("fb", "drm"):
            self.type(f"fbline pattern --target {first}; fbline {SCENE} --target {second}")
            self.assert_shows(self.picture("pattern"))
            self.assert_state("tty1", echo=0)
            self.guest.check("kill -KILL $(pidof fbline)")
            self.assert_shows(self.picture(SCENE))
            self.paint_console(41, "tty2")
            self.guest.press("alt-f2")
            self.assert_text_on(41)
            self.guest.press("alt-f1")
            self.assert_shows(self.picture(SCENE))
            self.guest.press("q")
            self.assertEqual(self.typed_status(), 0)
            self.assert_state("tty1", echo=1, canonical=1)
            self.paint_console(44)
            self.assert_console_is_back()

    def test_keys_typed_at_a_program_do_not_reach_the_shell(self):
        for ending in "all", "exit":
            self.type(f"client {ending}")
            self.assert_state("tty1", graphics=1)
            self.guest.press("x", "ret", "y", "alt-f2")
            self.assert_state("tty1", front=2)  # so the keys before have arrived
            self.guest.check("chvt 1; echo : >/run/script; kill $(pidof client)")
            self.assertEqual(self.typed_status(), 0)
            self.assertEqual(self.guest.check("cat /run/keys"), "\n")
            self.type(":")
            self.assertEqual(self.typed_status(), 0)
            self.assertEqual(self.guest.check("cat /run/keys"), "\n")

    def test_signal_handlers_outlast_dlclose(self):
        result = self.guest.run("unload /opt/bin/libfbline.so")
        self.assertEqual(result.status, 128 + signal.SIGUSR1, result.stderr)
        self.assert_console_is_back()

    def test_info_names_another_fbline(self):
        for self.target in "drm", "fb":
            job = self.show(SCENE)
            displays = json.loads(self.fbline("info --json").stdout)["displays"]
            self.assertEqual(len(displays), 2)
            for display in displays:
                self.assertIn("another program that uses fbline", display["obstacle"])
            self.stop(job)

    def test_space_pauses_a_chart_that_reads_on(self):
        def has_notice():
            rgb = self.guest.screen().rgb
            return bytes.fromhex("101418") in rgb and bytes.fromhex("ffc040") * 20 in rgb

        for options in "", "--hold 9999":
            self.guest.check("rm -f /run/pipe; mkfifo /run/pipe")
            writer = self.guest.start("sleep 9999 1<>/run/pipe")
            self.type(f"fbline plot --window 100 --range 0:50 {options} </run/pipe")
            self.feed("".join(f"{i % 50}\n" for i in range(120)))
            wait_until(has_notice, lambda: "it does not say that the data has stopped")
            stalled = self.guest.screen()
            self.guest.press("spc")
            self.assert_is_gone(stalled)
            paused = self.guest.screen()
            self.guest.check("yes 1 | head -n 600000 | timeout 99 cat >/run/pipe")  # over 1 MiB
            self.feed("25\n" * 100)
            writer.signal("TERM")
            writer.wait()
            self.assert_shows_now(paused)
            self.guest.press("spc")
            wait_until(lambda: not has_notice(), lambda: "it stays paused")
            self.assertIn(bytes.fromhex("4db8ff") * 400, self.guest.screen().rgb)  # a level line
            self.guest.press("ctrl-c")
            self.assertEqual(self.typed_status(), 0)
            self.assert_state("tty1", echo=1, canonical=1, **case.TEXT_CONSOLE)


class TwoCards(case.GuestTest):
    devices = ("bochs", "virtio")

    def test_living_owner_keeps_its_console(self):
        self.type("fbline pattern --target drm:/dev/dri/card0 --hold 9999 &")
        self.assert_state("tty1", graphics=1)
        owner = self.guest.check("pidof fbline")
        self.typed_status()
        self.type("fbline pattern --target drm:/dev/dri/card1 --hold 0")
        self.assertEqual(self.typed_status(), 0)
        self.assert_state("tty1", graphics=1, owned=1)
        self.guest.check(f"kill {owner}")
        self.assert_state("tty1", **case.TEXT_CONSOLE)


class Blanking(case.GuestTest):
    devices = ("virtio",)
    arguments = "video=640x480 consoleblank=1"
    size = "640x480"

    def test_kept_picture_outlasts_the_timer(self):
        self.guest.write("/dev/tty1", "\033[?25l")
        wait_until(
            lambda: not case.is_text_on(self.guest.screen(), case.BACKGROUNDS[44]),
            lambda: "the console does not go dark",
        )
        self.fbline(f"{SCENE} --keep")
        self.fbline("draw --keep -e '0 0 639 479'")
        self.assert_shows(self.picture(SCENE))
        self.guest.check("sleep 2")
        self.assert_shows_now(self.picture(SCENE))
