"""The options that pick and transform readings, and the manual's recipes that use them."""

import re
import shlex
import unittest

from cli import COMMAND, ROOT, CommandTest

# What each recipe's program prints for sample i, in the form of its Debian 12 release.
NET = (
    "Inter-|   Receive                                                |  Transmit\n"
    " face |bytes    packets errs drop fifo frame compressed multicast|"
    "bytes    packets errs drop fifo colls carrier compressed\n"
    "    lo: 3435 31 0 0 0 0 0 0 3435 31 0 0 0 0 0 0\n"
)
TOOLS = {
    "ping": (
        lambda i: f"64 bytes from 192.0.2.1: icmp_seq={i + 1} ttl=57 time=1{i % 3}.5 ms\n"
        if i != 2
        else "no answer yet for icmp_seq=3\n",
        "time 5 10.5 12.5",
    ),
    "free": (
        lambda i: "        total   used   free  shared  buff/cache   available\n"
        f"Mem:    24102    65{i}  22223      13        1532       2344{i}\n"
        "Swap:       0      0      0\n\n",
        "used 6 650 655; available 6 23440 23445",
    ),
    "iostat": (
        lambda i: "Device   tps   kB_read/s   kB_wrtn/s   kB_dscd/s   kB_read   kB_wrtn   kB_dscd\n"
        f"sda     1.00        {i}.00       20.00        0.00         {i}        20         0\n"
        f"sdb     2.00        9.00       3{i}.00        0.00         9        3{i}         0\n\n\n",
        "sda kB_read/s 6 0 5; sdb kB_read/s 6 9 9; sda kB_wrtn/s 6 20 20; sdb kB_wrtn/s 6 30 35",
    ),
    "mpstat": (
        lambda i: f"\n10:00:0{i}  CPU   %usr  %nice  %idle\n"
        + "".join(
            f"10:00:0{i + 1}  {cpu:>3}  {load}{i}.00   0.00   1.00\n"
            for cpu, load in (("all", 5), (0, 9), (1, 1))
        ),
        "all 6 50 55; 0 6 90 95; 1 6 10 15",
    ),
    "sensors": (
        lambda i: "coretemp-isa-0000\nAdapter: ISA adapter\n"
        f"Package id 0:  +4{i}.0°C  (high = +80.0°C, crit = +100.0°C)\n"
        f"Core 0:        +3{i}.5 C  (high = +80.0 C, crit = +100.0 C)\n"
        "in0:           +1.20 V\nfan1:          1200 RPM\n\n",
        "Package id 0 6 40 45; Core 0 6 30.5 35.5",
    ),
    "/proc/net/dev": (
        lambda i: f"{NET}  eth0:{2100000000 + 900 * i * i} 9 0 0 0 0 0 0 {70 * i} 7 0 0 0 0 0 0\n",
        "rx 5 900 8100; tx 5 70 70",
    ),
    "mosquitto_sub": (
        lambda i: f'home/attic {{"temp":31.{i},"battery":97}}\nhome/cellar {{"temp":9.{i}}}\n',
        "home/attic 6 31 31.5; home/cellar 6 9 9.5",
    ),
}


class Orders(CommandTest):
    def check(self, table, options, expected):
        result = self.fbline("plot", "--summary", self.write("table", table), *shlex.split(options))
        rows = [row.split("\t") for row in result.stdout.splitlines() if row.endswith("y")]
        if any(row[0].startswith(" ") for row in rows):
            rows = [row for row in rows if row[0].startswith(" ")]
        self.assertEqual("; ".join(" ".join(row[:4]).strip() for row in rows), expected)
        self.assertEqual(result.stderr, "")

    def test_the_recipes_of_the_manual(self):
        manual = (ROOT / "docs/plot.md").read_text()
        recipes = re.search(r"## Recipes\s+```sh\n(.*?)```", manual, re.S)[1].splitlines()
        self.assertEqual(len(recipes), len(TOOLS))
        for recipe, (tool, (output, expected)) in zip(recipes, TOOLS.items()):
            with self.subTest(tool):
                program, options = recipe.split(" | fbline plot ")
                self.assertIn(tool, program)
                self.check("".join(map(output, range(6))), options, expected)

    def test_match(self):
        log = "I (0) adc: 7\nW (5) low battery: 3\nI (10) adc: 9\n"
        self.check(log, r"--match '\(([0-9]+)\) adc: (.*)' --names ms,adc", "adc 2 7 9")
        self.check(log, "--match 'adc: (.*)'", "column 1 2 7 9")
        self.check("s,v\np,1\nq,5\np,2\n", "--match ^p --header 1", "v 2 1 2")
        self.check("#1 5\n#2 4\n", "--match '(#.) (.)'", "column 2 2 4 5")
        self.check("a=1\nb=5\n", "--match 'a=(.)|b=(.)' --names a,b", "a 1 1 1; b 1 5 5")
        self.check("v 1,5 x\nv 2,25 y\n", "--match 'v ([^ ]+)'", "column 1 2 1.5 2.25")
        self.assertIn(
            "--match",
            self.fbline("plot", "--summary", "--match", "x", stdin="1\n", status=1).stderr,
        )

    def test_a_dot_matches_a_character(self):
        self.check("T=20.5°C\nT=21.5°C\n", "--match 'T=([0-9.]+).C'", "column 1 2 20.5 21.5")

    def test_y_picks_one_of_several_tables(self):
        """As from mpstat -A, which has others as wide, and one with nearly the same names."""
        tables = {"CPU %usr %sys %idle": 1, "NODE %usr %sys %idle": 2, "CPU intr/s": 3}
        tables |= {"CPU " + " ".join(f"{n}/s" for n in range(30)): 4, "CPU HI/s RCU/s RX/s": 5}
        report = "".join(
            f"\n10:00:0{i} {names}\n"
            + "".join(f"10:00:0{i + 1} {cpu}{f' {n}{i}.00' * names.count(' ')}\n" for cpu in "ab")
            for i in range(6)
            for names, n in tables.items()
        )
        for name, n in ("%usr", 1), ("intr/s", 3), ("RCU/s", 5):
            result = self.fbline("plot", "--summary", "-y", name, stdin=report)
            drawn = [row.split() for row in result.stdout.splitlines() if row.startswith(" ")]
            self.assertEqual(drawn, [[cpu, "6", f"{n}0", f"{n}5", "y"] for cpu in "ab"])

    def test_rounding_is_no_change_of_rate(self):
        rows = [f"{1774738800 + i // 10}.{i % 10},{10 * i},{1e9 + i / 10}\n" for i in range(50)]
        self.check("time,rx,v\n" + "".join(rows), "--rate", "rx 49 100 100; v 49 1 1")
        self.check(
            "time,n\n1774738800.1,0\n1774738800.2,1e4\n1774738800.3,20001\n",
            "--rate",
            "n 2 100000 100010",
        )

    def test_names(self):
        self.check("a,b,c\n5,1,2\n", "--names p,,r", "p 1 5 5; b 1 1 1; r 1 2 2")
        self.check("a=1 b=2\n", "--names 'p,q (V)' -y q", "q (V) 1 2 2")
        error = self.fbline("plot", "--summary", "--names", "a,b", stdin="1\n", status=1).stderr
        self.assertIn("more names", error)

    def test_rate_and_scale(self):
        self.check("t,n\n0,100\n2,120\n4,160\n6,5\n8,25\n", "--rate", "n 3 10 20")
        self.check("t,n\n0,100\n2,120\n", "--rate --scale 8/1000", "n 1 0.08 0.08")
        self.check("time_ms,n\n0,100\n500,120\n1000,160\n", "--rate", "n 2 40 80")
        self.check("time,n\n10:00,0\n10:01,120\n", "--rate", "n 1 2 2")
        self.check("time,n\n10:02,360\n10:01,120\n10:00,0\n", "--rate", "n 2 2 4")
        self.check("t,n\n0,0\n0,5\n1,10\n1,15\n2,20\n", "--rate", "n 2 10 10")
        self.check("t,s,n\n0,p,0\n0,q,50\n2,p,2\n2,q,70\n", "--rate", "p 1 1 1; q 1 10 10")
        self.check("3\n5\n", "--scale -2", "column 1 2 -10 -6")

    def test_a_reset_is_a_gap(self):
        def picture(table, *options):
            return self.fbline(
                "plot", "--checksum", "--names", "t,n (B/s)", *options, stdin=table
            ).stdout

        counter, rates = "0,0\n1,5\n2,12\n3,1\n4,7\n5,11\n", "0,\n1,5\n2,7\n3,\n4,6\n5,4\n"
        self.assertEqual(picture(counter, "--rate"), picture(rates))

    @unittest.skipIf(len(COMMAND) > 1, "another CPU's C library comes without iconv's modules")
    def test_encodings(self):
        for encoding, name in ("shift_jis", "温度"), ("utf-32", "°C"), ("utf-16", "\U0001f321"):
            table = f"t,{name}\n" + "".join(f"{i},{i % 2}\n" for i in range(3000))
            self.check(table.encode(encoding), f"--encoding {encoding}", f"{name} 3000 0 1")
