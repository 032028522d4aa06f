"""A root file system of busybox, kernel modules and the programs under test."""

import re
import stat
import subprocess
from pathlib import Path, PurePosixPath

# The host talks to the last shell. Like a service, it has no controlling terminal.
INIT = """#!/bin/busybox sh
/bin/busybox --install -s /bin
export PATH=/opt/bin:/bin HOME=/tmp TERM=linux
mount -t proc proc /proc
mount -t sysfs sys /sys
mount -t devtmpfs dev /dev
mount -t debugfs debug /sys/kernel/debug
. /etc/modules
: </dev/tty2 # Alt-F2 only switches to a console that has been opened
cd
until [ -c /dev/vport*p1 ]; do usleep 10000; done
exec 3<>"$(echo /dev/vport*p1)"
echo ready >&3
setsid sh <&3 >&3 3>&-
"""


def libraries(program):
    listing = subprocess.run(["ldd", program], capture_output=True, text=True).stdout
    return re.findall(r"(/\S+) \(0x", listing)


def entry(inode, name, mode, content):
    """One member of a cpio archive in the "newc" format."""
    fields = [inode, mode, 0, 0, 1, 0, len(content), 0, 0, 0, 0, len(name) + 1, 0]
    header = b"070701" + b"".join(b"%08x" % field for field in fields) + name.encode() + b"\0"
    return header + bytes(-len(header) % 4) + content + bytes(-len(content) % 4)


def build(busybox, programs, modules, spare_modules, command_line):
    """Return the archive. Modules get their MODULE.NAME=VALUE words of the kernel's arguments.

    The spare ones are loaded only by the guest's command `load-spare`.
    """
    copies = {"bin/busybox": busybox, **{f"opt/bin/{Path(p).name}": p for p in programs}}
    copies.update({lib[1:]: lib for program in copies.values() for lib in libraries(program)})
    files = {name: Path(source).read_bytes() for name, source in copies.items()}
    files.update({"init": INIT.encode(), "etc/modules": b"", "bin/load-spare": b"#!/bin/sh -e\n"})
    for name, content in (modules | spare_modules).items():
        script = "etc/modules" if name in modules else "bin/load-spare"
        parameters = " ".join(re.findall(rf"(?:^| ){name}\.(\S+)", command_line))
        files[f"lib/modules/{name}.ko"] = content
        files[script] += f"insmod /lib/modules/{name}.ko {parameters}\n".encode()

    folders = {str(parent) for name in files for parent in PurePosixPath(name).parents}
    folders |= {"dev", "proc", "run", "sys", "tmp"}
    members = [(name, stat.S_IFDIR | 0o777, b"") for name in sorted(folders)]
    members += [(name, stat.S_IFREG | 0o755, content) for name, content in files.items()]
    members.append(("TRAILER!!!", 0, b""))
    return b"".join(entry(inode, *member) for inode, member in enumerate(members, 1))
