"""A throwaway QEMU machine with a real kernel and display drivers. It has no disk or network.

    with Guest(["virtio"], programs=["build/fbline"]) as guest:
        print(guest.run("fbline info").stdout)
        job = guest.start("fbline pattern")
        guest.screen().save("shot.ppm")
"""

import json
import os
import shlex
import shutil
import socket
import struct
import subprocess
import tempfile
import time
from collections import namedtuple
from pathlib import Path

import initramfs
from kernel import DEFAULT, Kernel

# In seconds. Nothing waits this long unless it has failed.
PATIENCE = int(os.environ.get("VM_PATIENCE", 90))

Machine = namedtuple("Machine", "qemu console modules")
PC = Machine("qemu-system-x86_64 -device virtio-serial-pci,addr=2", "ttyS0", "virtio_pci")
ARM = Machine(
    "qemu-system-arm -M virt,highmem=off -cpu cortex-a15 -global virtio-mmio.force-legacy=false "
    "-device virtio-serial-device -device virtio-keyboard-device",
    "ttyAMA0",
    "virtio_mmio virtio_input",
)

NO_VESAFB = "initcall_blacklist=sysfb_init,simplefb_driver_init"
Device = namedtuple("Device", "qemu modules arguments heads", defaults=["", "", "", 1])
DEVICES = {
    "bochs": Device("VGA", "bochs"),
    "cirrus": Device("cirrus-vga", "cirrus"),
    "qxl": Device("qxl-vga", "qxl"),
    "virtio": Device("virtio-gpu-pci", "virtio_gpu"),
    "virtio2": Device("virtio-gpu-pci,max_outputs=2", "virtio_gpu", "video=Virtual-2:800x600e", 2),
    "vesa8": Device("VGA", arguments="vga=0x305"),
    "vesa15": Device("VGA", arguments="vga=0x316"),
    "vesa16": Device("VGA", arguments="vga=0x317"),
    "vesa24": Device("VGA", arguments="vga=0x318"),
    "vesa32": Device("VGA", arguments="vga=0x344"),
    "cirrusfb": Device("cirrus-vga", "cirrusfb"),
    "vfb": Device(modules="vfb", arguments="vfb.vfb_enable=1 vfb.videomemorysize=4194304"),
    "vmware": Device("vmware-svga", "vmwgfx"),
    "vgem": Device(modules="vgem"),
    # These need Linux 6.12.
    "spi": Device(modules="spi_panel ili9341"),
    "fbtft": Device(modules="spi_panel fb_ili9341", arguments="spi_panel.model=ili9341"),
    "oled": Device(modules="oled"),
    "oled-fbtft": Device(modules="spi_panel fb_ssd1306", arguments="spi_panel.model=fb_ssd1306"),
    "vkms": Device(modules="vkms", arguments="vkms.enable_overlay=1"),
    "simpledrm16": Device("VGA", "firmware_fb simpledrm", f"vga=0x317 {NO_VESAFB}"),
    "simpledrm32": Device("VGA", "firmware_fb simpledrm", f"vga=0x344 {NO_VESAFB}"),
    # For the ARM machine, which has no PCI bus.
    "virtio-mmio": Device("virtio-gpu-device", "virtio_gpu"),
}
# Only one card can own the VGA ports.
AS_SECOND_CARD = {"VGA": "secondary-vga", "qxl-vga": "qxl"}

Result = namedtuple("Result", "status stdout stderr")
Traffic = namedtuple("Traffic", "full partial bytes_read")


def wait_until(condition, complaint):
    """Return the condition's first true value. `complaint()` says what is wrong without one."""
    deadline, pause = time.monotonic() + PATIENCE, 0.02
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(complaint())
        time.sleep(pause)
        pause = min(1.3 * pause, 0.33)
    return value


class Screen(namedtuple("Screen", "width height rgb")):
    @classmethod
    def load(cls, path):
        """Read a PPM file, also one whose rows QEMU has padded."""
        _, size, _, data = Path(path).read_bytes().split(b"\n", 3)
        width, height = map(int, size.split())
        starts = range(0, len(data), len(data) // height)
        return cls(width, height, b"".join(data[at : at + 3 * width] for at in starts))

    def save(self, path):
        Path(path).write_bytes(b"P6\n%d %d\n255\n" % (self.width, self.height) + self.rgb)

    def pixel(self, x, y):
        at = 3 * (y * self.width + x)
        return tuple(self.rgb[at : at + 3])

    def with_levels(self, table):
        return self._replace(rgb=self.rgb.translate(table))

    def __repr__(self):
        return f"<{self.width}x{self.height} screen>"


class Job:
    """A command that runs in the guest while the test goes on."""

    def __init__(self, guest, command, number):
        self.guest, self.files = guest, f"/run/job{number}"
        files = self.files
        quoted = shlex.quote(f"echo $$ >{files}.pid; exec >{files}.out 2>{files}.err; {command}")
        guest.check(f"(sh -c {quoted}; echo $? >{files}.status) >/dev/null 2>&1 &")
        self.pid = int(wait_until(lambda: self.read("pid"), lambda: f"{command} did not start"))

    def read(self, suffix):
        return self.guest.run(f"cat {self.files}.{suffix}").stdout

    def signal(self, name):
        self.guest.check(f"kill -{name} {self.pid}")

    def wait_for_output(self, text):
        wait_until(lambda: text in self.read("out"), lambda: f"no {text!r}: {self.read('err')}")

    def wait_for_error(self, text, times=1):
        wait_until(lambda: self.read("err").count(text) >= times, lambda: self.read("err"))

    def wait(self):
        status = wait_until(lambda: self.read("status"), lambda: "the job did not end")
        return Result(int(status), self.read("out"), self.read("err"))


class Guest:
    """`programs` go on the guest's PATH, with the shared libraries that they need.

    `kernel` is 6.1, 6.12 or armhf. The guest's command `load-spare` loads `spare_modules`.
    `bus_plugin` is plugins/bus.c as built, for take_traffic(). It slows the guest down.
    """

    def __init__(
        self, devices, programs=(), arguments="", kernel=DEFAULT, spare_modules=(), bus_plugin=None
    ):
        self.kernel, self.spare_modules = Kernel(kernel), spare_modules
        self.machine = ARM if kernel == "armhf" else PC
        self.devices = [DEVICES[name] for name in devices]
        self.programs, self.bus_plugin = programs, bus_plugin
        self.command_line = " ".join(
            [f"console={self.machine.console} loglevel=5 panic=-1"]
            + ["no_timer_check mitigations=off cryptomgr.notests"]
            + [device.arguments for device in self.devices]
            + [arguments]
        )
        self.heads, self.jobs, self.streams, self.qemu = [], [], [], None

    def __enter__(self):
        self.scratch = tempfile.TemporaryDirectory(prefix="fbline-vm")
        self.dir = Path(self.scratch.name)
        try:
            self.boot()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        if self.qemu:
            self.qemu.kill()
            self.qemu.wait()
        for stream in self.streams:
            stream.close()
        self.scratch.cleanup()

    def qemu_command(self):
        command = shlex.split(
            f"setpriv --pdeathsig KILL {self.machine.qemu} -accel tcg -m 512 -nodefaults "
            "-no-reboot -nic none -display none -initrd initramfs -serial file:kernel.log "
            "-qmp unix:qmp -chardev socket,id=shell,path=shell "
            "-device virtserialport,chardev=shell"
        )
        command += ["-kernel", self.kernel.image(self.command_line), "-append", self.command_line]
        if self.bus_plugin:
            # The default CPU has no AVX2, which most real ones would copy with.
            command += ["-cpu", "max", "-plugin", f"{self.bus_plugin},counts=traffic"]
        for i, device in enumerate(device for device in self.devices if device.qemu):
            model = AS_SECOND_CARD.get(device.qemu, device.qemu) if i else device.qemu
            command += ["-device", f"{model},id=card{i}"]
            self.heads += [{"device": f"card{i}", "head": head} for head in range(device.heads)]
        return command

    def accept(self, server):
        server.settimeout(3 * PATIENCE)
        with server, server.accept()[0] as connection:
            connection.settimeout(3 * PATIENCE)
            self.streams.append(connection.makefile("rwb"))
        return self.streams[-1]

    def make_initramfs(self):
        busybox = (
            self.kernel.dir / "bin/busybox" if self.machine is ARM else shutil.which("busybox")
        )
        if not busybox:
            raise RuntimeError("busybox is missing; install busybox-static")
        names = [*self.machine.modules.split(), "virtio_console"]
        names += [name for device in self.devices for name in device.modules.split()]
        modules, spare = self.kernel.modules(names), self.kernel.modules(self.spare_modules)
        return initramfs.build(busybox, self.programs, modules, spare, self.command_line)

    def boot(self):
        (self.dir / "initramfs").write_bytes(self.make_initramfs())
        servers = [
            socket.create_server(str(self.dir / name), family=socket.AF_UNIX)
            for name in ("shell", "qmp")
        ]
        self.qemu = subprocess.Popen(self.qemu_command(), cwd=self.dir)
        self.shell, self.monitor = map(self.accept, servers)
        self.qmp("qmp_capabilities")
        self.read_until(b"ready\n")

    def kernel_log(self):
        return (self.dir / "kernel.log").read_text(errors="replace")

    def qmp(self, command, **arguments):
        self.monitor.write(json.dumps({"execute": command, "arguments": arguments}).encode())
        self.monitor.flush()
        for reply in map(json.loads, self.monitor):
            if "error" in reply:
                raise RuntimeError(reply["error"]["desc"])
            if "return" in reply:
                return

    def read_until(self, end):
        data = bytearray()
        while not data.endswith(end):
            line = self.shell.readline()
            if not line:
                raise RuntimeError(f"the guest has stopped:\n{self.kernel_log()[-3000:]}")
            data += line
        return bytes(data[: -len(end)])

    def run(self, command, text=True):
        """Run a shell command as root, and wait for it."""
        mark = "end-of-this-part"
        self.shell.write(
            f"(eval {shlex.quote(command)}) </dev/null 2>/run/stderr; set -- $?; echo {mark}; "
            f"[ -s /run/stderr ] && cat /run/stderr; echo {mark}; echo $1\n".encode()
        )
        self.shell.flush()
        stdout, stderr = (self.read_until(f"{mark}\n".encode()) for _ in range(2))
        status = int(self.read_until(b"\n"))
        return Result(status, stdout.decode(errors="replace") if text else stdout, stderr.decode())

    def check(self, command, **options):
        """Run a command that must succeed, and return its output."""
        result = self.run(command, **options)
        assert result.status == 0, f"{command}: {result}"
        return result.stdout

    def write(self, path, text):
        self.check(f"printf %s {shlex.quote(text)} >{path}")

    def start(self, command):
        """Start one program in the background."""
        self.jobs.append(Job(self, f"exec {command}", len(self.jobs)))
        return self.jobs[-1]

    def screen(self, head=0):
        """Return what a monitor shows. Heads count from 0, in the order of the devices."""
        self.qmp("screendump", filename="screen.ppm", **self.heads[head])
        return Screen.load(self.dir / "screen.ppm")

    def take_traffic(self):
        """Return what programs have done to video memory since the last call. They must be idle."""
        with open(self.dir / "traffic", "r+b") as file:
            state = file.read()
            file.seek(0)
            file.write(bytes(len(state)))
        return Traffic(*struct.unpack_from("3Q", state))

    def press(self, *chords):
        """Press keys by QEMU's names, such as q, ret and alt-f2. It can queue about 8."""
        for keys in (chord.split("-") for chord in chords):
            strokes = [(key, True) for key in keys] + [(key, False) for key in reversed(keys)]
            events = [
                {"type": "key", "data": {"down": down, "key": {"type": "qcode", "data": key}}}
                for key, down in strokes
            ]
            self.qmp("input-send-event", events=events)
