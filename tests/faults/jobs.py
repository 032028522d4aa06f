"""Runs of every offscreen subcommand, each in a fresh folder, and what a run leaves behind."""

import os
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from cli import COMMAND, ROOT, run

# LD_PRELOAD splits at blanks, so it cannot hold the folder.
WATCHER = {
    "LD_LIBRARY_PATH": Path(os.environ.get("BUILD", ROOT / "build")) / "tests/faults",
    "LD_PRELOAD": "watcher.so",
}
STALE = b"an earlier picture"
SCENE = f"""clear navy
0 0 40 30
{'1 2 60 40' + ' ' * 5000}
mode xor
polyline 0 0 30 40 60 0 0 20
mode blend
color #ff880080
fill polygon 1 1 50 9 20 40
antialias on
circle 30 20 12
width 3
text 5 30 Ag size 20
"""
PLOT = """IN;SP1;PU0,0;PD900,700;CI200;PM0;PD500,0,500,500;PM2;FP;EP;FT3,40;RA100,300;
LT2;PD0,900;SP2;LBfbline\x03;ZZ;PG;
"""
INPUTS = {
    "scene.fbl": SCENE,
    "batch.fbl": "".join(f"color #{i % 7}f0\n{i} 0 {300 - i} 199\n" for i in range(300)),
    "one-colour.fbl": "".join(f"{i} 0 {i + i % 40} {i % 30}\n" for i in range(300)),
    "plot.plt": PLOT,
    "logo.png": (ROOT / "examples/data/logo.png").read_bytes(),
    "log.csv": "# a logger\ntime,air (°C),soil\n"
    + "".join(f"2024-05-01 06:{i:02},{i % 7}.5,{900 - i}\n" for i in range(40)),
    "long.csv": "t,room,value\n" + "".join(f"{i // 2},r{i % 2},{i % 5}\n" for i in range(40)),
    "pairs.txt": "".join(f"a={i} b={i * i}\n" for i in range(20)),
    "loop.txt": "".join(f"{i * 7 % 11} {i * 3 % 13}\n" for i in range(20)),
    "out.png": STALE,
    "out.xml": STALE,
}
FOLDER = {"a.fbl": "circle 9 9 5\n", "gone.fbl": "0 0 9 9\n", "sub/b.plt": "IN;SP1;PD90,70;"}


class Job(NamedTuple):
    arguments: str
    status: int = 0
    stdin: str = ""
    env: dict = {}
    timed: bool = False  # its output differs from run to run


SMALL = "--size 96x64"
JOBS = {
    "draw_png": Job(f"draw scene.fbl {SMALL} -o out.png --checksum"),
    "draw_ppm": Job(f"draw - -e 'rect 1 1 5 5' {SMALL} -o new.ppm", stdin=SCENE),
    "draw_raw": Job("draw scene.fbl --size 400x300 --format C4 --rotate 90 -o new.raw"),
    "draw_bands": Job(
        "draw batch.fbl --size 320x200 --threads 2 --checksum", env={"FBLINE_STRATEGY": "bands"}
    ),
    "draw_mask": Job(
        "draw one-colour.fbl --size 640x480 --threads 2 --checksum", env={"FBLINE_STRATEGY": "mask"}
    ),
    "draw_splash": Job(
        f"draw logo.png - --image a=logo.png {SMALL} --format R1 --checksum",
        stdin="view 9 9\nsave\nmono on\nimage a 1 1 size 4\ntext 1 8 a size 3\nrestore\n",
    ),
    "draw_hpgl": Job(f"draw plot.plt {SMALL} -o out.png"),
    "plot_file": Job("plot log.csv --size 320x200 --title Air -o out.png"),
    "plot_stream": Job(f"plot -w 9 {SMALL} --checksum", stdin=INPUTS["pairs.txt"]),
    "plot_groups": Job(f"plot long.csv --by room {SMALL} --checksum"),
    "plot_xy": Job(f"plot loop.txt --xy -x 1 {SMALL} --checksum"),
    "plot_summary": Job("plot log.csv --summary"),
    "demo": Job(f"demo {SMALL} --checksum"),
    "frames": Job(f"demo {SMALL} --hold 0 --frames /dev/null --checksum"),
    "pattern": Job(f"pattern {SMALL} -o out.png"),
    "trace": Job(f"trace 0 0 4 1 {SMALL} -o out.png"),
    "bench": Job("bench --size 32x24 --seconds 0 --json --filter seg10/", timed=True),
    "test_builtin": Job("test --filter ties --format R1 --tap"),
    "test_folder": Job("test scenes --junit out.xml --report new.html", status=1),
    "test_pictures": Job("test scenes --pictures --update --images"),
    "diff": Job("diff scenes/c.ppm scenes/a.fbl.32x24.XRGB8888.png -o out.png", status=1),
    "test_update": Job("test scenes --update"),
    "test_images": Job("test scenes --update --images --format RGB565"),
}


def put(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def files_in(folder):
    files = filter(Path.is_file, folder.rglob("*"))
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def starting_files():
    """The inputs, and a recorded folder in which one scene has since changed and one has gone."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        put(folder / "scenes", FOLDER)
        run("test", folder / "scenes", "--update", "--images", "--size", "32x24", check=True)
        put(folder, {**INPUTS, "scenes/a.fbl": "circle 9 9 6\n", "scenes/c.ppm": "P3 1 1 1 0 1 0"})
        (folder / "scenes/gone.fbl").unlink()
        return files_in(folder)


BEFORE = starting_files()


class Outcome(NamedTuple):
    status: int
    stdout: bytes
    stderr: str
    files: dict
    report: list  # the watcher's: allocations, blocks left and files left
    trace: str


def perform(job, failing="", strace=None, files=BEFORE, stdout=subprocess.PIPE, **popen):
    """Run a job under the watcher, and under strace if that is given options."""
    with tempfile.TemporaryDirectory() as name, tempfile.TemporaryFile() as report:
        folder, trace = Path(name, "work"), Path(name, "trace")
        put(folder, files)
        trace.touch()
        watching = {**WATCHER, "FAILING": failing, "REPORT_FD": report.fileno()}
        settings = [f"{key}={value}" for key, value in {**watching, **job.env}.items()]
        starter = ["env", *settings]
        if strace is not None:
            starter = ["strace", "-qq", "-o", trace, *strace, *(f"-E{s}" for s in settings)]
        result = subprocess.run(
            [*starter, *COMMAND, *shlex.split(job.arguments)],
            cwd=folder,
            # Freed memory is overwritten, so that its use shows.
            env={**os.environ, "MALLOC_PERTURB_": "165", "TZ": ":/etc/localtime"},
            input=job.stdin.encode(),
            stdout=stdout,
            stderr=subprocess.PIPE,
            pass_fds=[report.fileno()],
            timeout=300,
            **popen,
        )
        report.seek(0)
        return Outcome(
            result.returncode,
            result.stdout,
            result.stderr.decode(),
            files_in(folder),
            [int(number) for number in report.read().split()],
            trace.read_text(),
        )
