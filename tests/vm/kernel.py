"""Debian's stock kernel, downloaded once into a cache outside the tree."""

import fcntl
import lzma
import os
import re
import subprocess
import tempfile
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fbline-vm"
XZ_MAGIC = b"\xfd7zXZ\0\0"


def download(into):
    depends = subprocess.check_output(
        ["apt-cache", "depends", "linux-image-amd64"], env={**os.environ, "LC_ALL": "C"}, text=True
    )
    package = re.search(r"Depends: (linux-image-\S+)", depends)
    if not package:
        raise RuntimeError("apt knows no linux-image-amd64; this needs Debian and apt-get update")
    subprocess.check_call(["apt-get", "-qq", "download", package[1]], cwd=into)
    subprocess.check_call(["dpkg-deb", "-x", next(into.glob("*.deb")), into / "kernel"])
    image = next(into.glob("kernel/boot/vmlinuz-*")).rename(into / "kernel/vmlinuz")
    packed = image.read_bytes()
    # Unpacking it here spares the emulated CPU a few seconds of each boot.
    if XZ_MAGIC in packed:
        elf = lzma.LZMADecompressor().decompress(packed[packed.index(XZ_MAGIC) :])
        image.with_name("vmlinux").write_bytes(elf)
    return into / "kernel"


class Kernel:
    def __init__(self):
        self.dir = CACHE / "kernel"
        CACHE.mkdir(parents=True, exist_ok=True)
        with open(CACHE / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not self.dir.exists():
                with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                    download(Path(scratch)).rename(self.dir)
        self.paths = {
            path.name.split(".")[0].replace("-", "_"): path for path in self.dir.rglob("*.ko*")
        }

    def image(self, command_line):
        """Only the packed image starts in real mode, where vga= takes effect."""
        elf = self.dir / "vmlinux"
        return elf if elf.exists() and "vga=" not in command_line else self.dir / "vmlinuz"

    def modules(self, names):
        """Return {name: content} for the modules, each after those that it depends on."""
        found = {}
        for name in names:
            path = self.paths[name]
            content = path.read_bytes()
            if path.suffix == ".xz":
                content = lzma.decompress(content)
            depends = re.search(rb"\0depends=([^\0]*)", content)[1].decode().replace("-", "_")
            found.update(self.modules(filter(None, depends.split(","))))
            found[name] = content
        return found


if __name__ == "__main__":
    print(Kernel().dir)
