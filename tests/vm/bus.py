"""Counting the traffic to video memory that the calls of programs/steps.c make."""

import functools
import subprocess
import tempfile

import case
from guest import Screen

STEPS = case.FBLINE.parent / "tests/vm/programs/steps"


@functools.lru_cache(16)
def offscreen(steps, size, pixel_format):
    with tempfile.NamedTemporaryFile(suffix=".ppm") as file:
        command = [STEPS, *size.split("x"), pixel_format, file.name]
        subprocess.run(command, input=steps, text=True, check=True, timeout=60)
        return Screen.load(file.name)


class Steps:
    """The program, with a display open in the guest."""

    def __init__(self, guest, node, pixel_format):
        self.guest = guest
        guest.check("cd /run; rm -f steps answers; mkfifo steps answers")
        self.job = guest.start(f"steps {node} {pixel_format} <>/run/steps 1<>/run/answers")
        self.take("")

    def take(self, steps):
        """Return the traffic of these steps alone."""
        self.guest.take_traffic()
        answer = self.guest.run(
            f"exec 4<>/run/answers; echo {steps} answer 1<>/run/steps; "
            "until read -t 1 answer <&4; do "
            f"kill -0 {self.job.pid} || exit; done; echo $answer"
        )
        assert answer.status == 0, f"{steps}: {self.job.wait()}"
        self.changes_pages = answer.stdout == "1\n"
        return self.guest.take_traffic()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.guest.run(f"kill {self.job.pid}")
        self.job.wait()
