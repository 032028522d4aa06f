"""Bash completion, in a real shell on a terminal."""

import os
import pty
import re
import select
import subprocess
import unittest

from cli import ROOT
from project import BUILD, scratch, subcommands, tool

SCRIPT = ROOT / "scripts/packaging/completion.bash"


def offers(line):
    """Return what the function offers at the end of the line."""
    call = """source "$0"; COMP_LINE=$1 COMP_POINT=${#1}; read -ra COMP_WORDS <<<"$1."
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _fbline "$2"; echo "${COMPREPLY[*]}" """
    return tool("bash", "-c", call, SCRIPT, line, BUILD / "fbline").split()


class Completion(unittest.TestCase):
    def typed(self, keys):
        """Return the command line that bash holds after these keys."""
        folder = scratch(self)
        (folder / "my scene.fbl").touch()
        (folder / "scenes").mkdir()
        (folder / ".rc").write_text(f'source "{SCRIPT}"; PS1=ready:; PATH="{BUILD}:$PATH"')
        terminal, line = pty.openpty()
        self.addCleanup(os.close, terminal)
        shell = subprocess.Popen(
            ["setsid", "--ctty", "bash", "--rcfile", ".rc", "-i"],
            env={"PATH": os.environ["PATH"], "HOME": str(folder), "TERM": "dumb"},
            cwd=folder,
            **dict.fromkeys(["stdin", "stdout", "stderr"], line),
        )
        self.addCleanup(os.close, line)
        self.addCleanup(shell.wait)
        self.addCleanup(shell.kill)

        def read_until(pattern, output=""):
            while not (match := re.search(pattern, output)):
                self.assertTrue(select.select([terminal], [], [], 90)[0], output)
                output += os.read(terminal, 4096).decode()
            return match

        read_until("ready:")
        os.write(terminal, f"{keys}\x01echo got:\n".encode())
        return read_until(r"\ngot:(.*)\r")[1]

    def test_tab_completes_a_whole_command(self):
        self.assertEqual(
            self.typed("fbline dr\t--ti\trev\t--format=RGB565_\t--target m\tmy\t-o my\t"),
            "fbline draw --ties reversible --format=RGB565_BE --target mem "
            "my scene.fbl -o my scene.fbl",
        )

    def test_test_takes_only_folders(self):
        self.assertEqual(self.typed("fbline test \t"), "fbline test scenes/")

    def test_a_number_is_no_file(self):
        self.assertEqual(self.typed("fbline draw --hold my\t"), "fbline draw --hold my")

    def test_every_command_and_option_is_offered(self):
        self.assertEqual(offers("fbline "), [*subcommands(), "--help", "--version"])
        for command in subcommands():
            rows = tool(BUILD / "fbline", command, "--help").split("Options:")[1]
            options = re.findall(r"^ +(?:-\w, )?(--[\w-]+)", rows, re.M)
            self.assertEqual(offers(f"fbline {command} -"), options)

    def test_every_value_offered_is_taken(self):
        lists = {
            "draw": "target rotate ties input format algorithm",
            "plot": "panels separator decimal date-order baud",
        }
        for command, names in lists.items():
            for option in (f"--{name}" for name in names.split()):
                values = offers(f"fbline {command} {option} ")
                self.assertGreater(len(values), 1, option)
                for value in values:
                    tool(BUILD / "fbline", command, option, value, "--help")
