"""Debian's stock kernels, each downloaded once into a cache outside the tree."""

import fcntl
import lzma
import os
import re
import subprocess
import tempfile
import zlib
from pathlib import Path

HERE = Path(__file__).resolve().parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fbline-vm"
# For the tests that run on any: 6.1 or 6.12.
DEFAULT = os.environ.get("VM_KERNEL", "6.1")


def fetch(name):
    """Return the kernel's folder. 6.12 has modules of ours, so a change to them gives a new one."""
    sources = sorted(HERE.glob("modules/*")) if name == "6.12" else []
    folder = CACHE / f"linux-{name}-{zlib.crc32(b''.join(map(Path.read_bytes, sources))):08x}"
    CACHE.mkdir(parents=True, exist_ok=True)
    with open(CACHE / f"{name}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not folder.exists():
            with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                unpacked = Path(scratch, "kernel")
                unpacked.mkdir()
                subprocess.check_call([HERE / "fetch-kernel", name, unpacked])
                unpacked.rename(folder)
    return folder


def module_name(path):
    return Path(path).name.split(".")[0].replace("-", "_")


class Kernel:
    def __init__(self, name=DEFAULT):
        self.dir = fetch(name)
        self.paths = {module_name(path): path for path in self.dir.rglob("*.ko*")}
        listing = next(self.dir.rglob("modules.builtin")).read_text()
        self.built_in = set(map(module_name, listing.split()))

    def image(self, command_line):
        """Only the packed image starts in real mode, where vga= takes effect."""
        elf = self.dir / "vmlinux"
        return elf if elf.exists() and "vga=" not in command_line else self.dir / "vmlinuz"

    def modules(self, names):
        """Return {name: content} for the modules, each after those that it depends on."""
        found = {}
        for name in names:
            if name in self.built_in:
                continue
            path = self.paths[name]
            content = path.read_bytes()
            if path.suffix == ".xz":
                content = lzma.decompress(content)
            depends = re.search(rb"\0depends=([^\0]*)", content)[1].decode().replace("-", "_")
            found.update(self.modules(filter(None, depends.split(","))))
            found[name] = content
        return found
