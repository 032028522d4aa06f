"""A guess of `fbline plot` is right, or a warning names the option that gives the right result."""

from pathlib import Path

from cli import COMMAND, CommandTest

TABLES = Path(__file__).with_name("tables")

# For each file: the options, the drawn lines as "name minimum maximum", and the warning of a run
# without the options. With them there is no guess left, so only skipped rows are reported.
CASES = {
    "json-sources.jsonl": ("", "attic 31 31.5; cellar 9 9.5", None),
    "mqtt-json.txt": ("", "home/attic 31 31.5; home/cellar 9 9.5", None),
    "numeric-source-id.csv": ("--by 2", "1 21 21.5; 2 4 4.5", "--by 2"),
    "per-cpu.txt": ("-y %usr", "all 50 50; 0 90 94; 1 10 14", None),
    "prometheus-numeric-label.txt": (
        "",
        'fan_rpm{fan="1"} 900 905; fan_rpm{fan="2"} 1500 1505',
        None,
    ),
    "iostat-default.txt": ("-y %user,%idle", "%user 0.5 4.5; %idle 93.3 97.3", "left out"),
    "minutes.csv": ("", "took 5 60", None),
    "two-wire-as-watts.csv": ("-y Ohms", "Ohms 100.5 102.5", "'Wiring' may be codes.*-y"),
    "proc-net-dev.txt": ("-y bytes", "lo 100 104; eth0 9000 11000", None),
    "prefix-from-settings.csv": ("", "Level (V) 0.5 2.5; Level (V) 0.25 3.25", None),
    "nbsp-header.txt": ("", "volts 1.5 1.7; amps 0.1 0.3", None),
    "two-ints-header.txt": ("", "column 1 511 520; column 2 298 322", "a separator.*--decimal"),
    "uptime.txt": (
        "",
        "load average 0.5 0.55; load average 2 0.4 0.45; load average 3 0.3 0.35",
        None,
    ),
    "esp-log.txt": ("", "adc 1034 1734", "left out; --match"),
    "sensors-loop.txt": (
        "-y 1,4,5",
        "Core 0 40 45; Core 1 50 55; fan1 1200 1250",
        "'high' may be several.*--match",
    ),
    "first-row-dropped.txt": ("-x 0", "column 1 5 145; column 2 1.5 2.7", "-x 0"),
    "ping-loss.txt": ("", "ttl 57 57; time 10.2 12.2", None),
    "rising-temp-long.txt": ("-x 0", "column 1 20 68.48; column 2 50 54", "-x 0"),
    "bytes-as-date.txt": ("-x 0", "column 1 2100000000 2100756929; column 2 700000 701450", "-x 0"),
    "latency-as-x.csv": ("-x 0", "response_time 12 90; errors 0 4", "-x 0"),
    "step-count-hidden.csv": ("", "step_count 4000 8410; weight 70.5 72.5", None),
    "cp1251.csv": ("--encoding cp1251", "Температура 20.5 27.5", "--encoding"),
    "utf8-cyrillic.csv": ("", "Температура 20.5 27.5; Влажность 20 22", None),
    "many-columns.csv": ("-y 2", "Pressure_Upper 30.1 70", None),
}


def rows(row, count=12):
    return "".join(row(i) + "\n" for i in range(count))


def level(i):
    """Two sources in turn: 20 to 30 and 101 to 111."""
    return (20, 100)[i % 2] + i


# Others of the same kinds: the table, its drawn lines, and the warning.
KINDS = {
    "pairs with a name": (
        rows(lambda i: f"room={'pq'[i % 2]} t1={level(i)}"),
        "p 20 30; q 101 111",
        "its own line; --by 2",
    ),
    "an address in JSON": (
        rows(lambda i: f'{{"mac":"00:11:22:33:44:5{i % 2}","v":{level(i)}}}'),
        "00:11:22:33:44:50 20 30; 00:11:22:33:44:51 101 111",
        "its own line; --by 2",
    ),
    "JSON over several lines": (
        rows(lambda i: f'{{\n "v": {level(i)},\n "name": "{"pq"[i % 2]}"\n}}'),
        "p 20 30; q 101 111",
        "its own line; --by 2",
    ),
    "topics in any order": ("a/p 1\na/q 7\na/q 8\na/p 2\na/q 9\n", "a/p 1 2; a/q 7 9", None),
    "one scrape of metrics": (
        "# TYPE pump_speed gauge\npump_speed 900\npump_bar 2.5\nup 1\n",
        "pump_speed 900 900; pump_bar 2.5 2.5; up 1 1",
        None,
    ),
    "a list of readings": ("speed 900\nhours 12\nfaults 0\n", "column 2 0 900", "--by 1"),
    "two columns of labels": (
        "t,host,disk,v\n" + rows(lambda i: f"{i // 4},{'pq'[i // 2 % 2]},{'ab'[i % 2]},{i}"),
        "p a 0 8; p b 1 9; q a 2 10; q b 3 11",
        None,
    ),
    "names in no order": (
        rows(lambda i: f'{{"room":"{"ppqpqqqpqppq"[i]}","v":{i}}}'),
        "v 0 11",
        "'room'.*--by 2",
    ),
    "numbers in turn at their own times": (
        "time,k,v\n" + rows(lambda i: f"10:{i:02},{i % 2},{level(i)}"),
        "k 0 1; v 20 111",
        "'k'.*--by 2",
    ),
    "each time twice": ("time,v\n" + rows(lambda i: f"{i // 2},{level(i)}"), "v 20 111", "--by"),
    "each clock time twice in pairs": (
        rows(lambda i: f"10:0{i // 2}:00 v={level(i)}"),
        "v 20 111",
        "x repeats.*--by",
    ),
    "each clock time once for each name": (
        rows(lambda i: f"10:0{i // 2}:00 {'pq'[i % 2]}={level(i)}"),
        "q 101 111; p 20 30",
        None,
    ),
    "times without a reading": (
        rows(lambda i: f"10:0{i // 2}:00 " + (f"v={i}" if i % 2 else "no answer")),
        "v 1 11",
        None,
    ),
    "each time twice, newest first": (
        "time,v\n" + rows(lambda i: f"10:0{9 - i // 2},{level(i)}"),
        "v 20 111",
        "x repeats",
    ),
    "the same times again": ("time,v\n" + rows(lambda i: f"{i % 12},{i}", 24), "v 0 23", "--by"),
    "a second source after the sample": (
        "time,room,v\n" + rows(lambda i: f"{i},{'pq'[i > 3000 and i % 2]},{i % 7}", 3010),
        "v 0 6",
        "'room'.*--by 2",
    ),
    "an unnamed number beside a topic": (
        rows(lambda i: f"home/{'pq'[i % 2]} v={level(i)} {1000 + i}"),
        "home/p 20 30; home/q 101 111",
        "unnamed numbers.*--match",
    ),
    "a topic with a digit": (
        rows(lambda i: f"home/{i % 2} v={level(i)}"),
        "home/0 20 30; home/1 101 111",
        None,
    ),
    "a key in two places": (
        rows(lambda i: f"Chip {'pq'[i % 2]}\ntemp1: {level(i)}"),
        "temp1 20 111",
        "'temp1'.*--match",
    ),
    "a second table": (
        "time,v\n1,5\n2,7\n3,6\n\nname,size\n" + rows(lambda i: f"f{i},{100 + i}"),
        "v 5 7",
        "skipped 13 rows",
    ),
    "a second table of the same shape": (
        "a b\n1.5 7\n1.2 8\n1.7 3\n\nc d\n100 200\n",
        "a 1.2 1.7; b 3 8",
        "left out; --skip 5",
    ),
    "a short table above a longer one": (
        "a,b\n21,50\n23,51\n22,52\nd,c,e\n" + rows(lambda i: f"{level(i)},{50 - i % 3},{i % 2}"),
        "d 20 111; c 48 50; e 0 1",
        "left out; --match",
    ),
    "names in other places": (
        "t,a,b\n0,1,10\n1,2,20\nb,t,a\n30,2,3\n40,3,4\nb,c,a,t\n50,7,5,4\n",
        "a 1 5; b 10 50; c 7 7",
        None,
    ),
    "a banner as wide as the table": ("t,a\n0,1\n1,2\n\nplease,wait\n2,3\n", "a 1 3", "added"),
    "one row of settings above": (
        "lat,lon,tz\n52.5,13.4,0\n\ntime,sky,v\n" + rows(lambda i: f"10:{i:02},clear,{i}.5"),
        "v 0.5 11.5",
        None,
    ),
    "bars in a name": ("|U| phase\n1.5 2\n1.2 3\n", "|U| 1.2 1.5; phase 2 3", None),
    "lists after keys": ("p: 1, 2 q: 3\np: 0, 2 q: 4\n", "p 0 1; p 2 2 2; q 3 4", None),
    "durations": ("took\n30s\n2m\n1h\n", "took 30 3600", None),
    "a letter that is no prefix": ("v\n5\n1h\n20\n", "v 5 20", "skipped.*1h"),
    "prefixes alone": ("v\n900K\n1.5M\n", "v 900 1500", "SI prefixes; --match"),
    "names that repeat below a row of settings": (
        "Filter,LP,HP\nt,v,v\n0,1,2\n1,1,2\n",
        "v 1 1; v 2 2",
        None,
    ),
    "an even rise far from zero": (
        rows(lambda i: f"{20 + i / 2} {i % 5}"),
        "column 2 0 4",
        "-x 0",
    ),
}


def lines(summary):
    """The drawn lines. A column with sources stands for the indented rows below it."""
    cells = [row.split("\t") for row in summary.splitlines()] + [[""]]
    return "; ".join(
        f"{row[0].strip()} {row[2]} {row[3]}"
        for row, below in zip(cells, cells[1:])
        if row[4] == "y" and (row[0].startswith(" ") or not below[0].startswith(" "))
    )


class Guesses(CommandTest):
    def test_cases(self):
        self.assertEqual(sorted(CASES), sorted(path.name for path in TABLES.iterdir()))
        for name, (options, expected, warning) in CASES.items():
            with self.subTest(name):
                if "--encoding" in options and len(COMMAND) > 1:
                    continue  # another CPU's C library comes without iconv's modules
                result = self.fbline("plot", "--summary", TABLES / name)
                self.assertRegex(result.stderr, warning or "^$")
                if options:
                    result = self.fbline("plot", "--summary", TABLES / name, *options.split())
                    self.assertNotRegex(result.stderr, "settles|confirms|may ")
                self.assertEqual(lines(result.stdout), expected)

    def test_kinds(self):
        for name, (table, expected, warning) in KINDS.items():
            with self.subTest(name):
                result = self.fbline("plot", "--summary", self.write("table", table))
                self.assertEqual(lines(result.stdout), expected)
                self.assertRegex(result.stderr, warning or "^$")

    def picture(self, *arguments, **options):
        return self.fbline("plot", "--size", "320x240", "--checksum", *arguments, **options).stdout

    def test_sources_in_json_are_drawn_as_columns_are(self):
        wide = "time,attic,cellar\n" + rows(lambda i: f"2024-05-01 10:0{i}:00,31.{i},9.{i}", 6)
        table = TABLES / "json-sources.jsonl"
        self.assertEqual(self.picture(table), self.picture(stdin=wide))
        self.assertEqual(self.picture(table, "--by", "room"), self.picture(stdin=wide))
        self.assertNotEqual(self.picture(table, "--by", "0"), self.picture(stdin=wide))

    def test_readings_among_limits_are_lines(self):
        wide = "Core 0 (°C),Core 1 (°C)\n" + rows(lambda i: f"4{i},5{i}", 6)
        drawn = self.picture(TABLES / "sensors-loop.txt", "-y", "Core 0,Core 1")
        self.assertEqual(drawn, self.picture("-x", "0", stdin=wide))

    def test_a_day_of_the_year_and_a_time_without_a_colon(self):
        parts = "year,doy,hhmm,v\n2023,40,1830,5\n2023,40,2400,7\n2023,41,600,6\n"
        dates = "year,v\n2023-02-09 18:30,5\n2023-02-10 00:00,7\n2023-02-10 06:00,6\n"
        self.assertEqual(self.picture(stdin=parts), self.picture(stdin=dates))
