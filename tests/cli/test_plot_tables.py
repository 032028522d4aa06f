"""What `fbline plot --summary` makes of tables as people, tools and instruments save them."""

import json
import re

from cli import CommandTest

# Name, count, minimum, maximum and role of each numeric column.
TAB = "t 3 0 2 x; a 3 1.5 3.5 y; b 3 -6 20 y"
AB = "a 3 1.5 3.5 y; b 3 -6 20 y"
NAMELESS = "column 1 3 1.5 3.5 y; column 2 3 -6 20 y"
ROWS = "0,2.5,10\n1,1.5,-6\n2,3.5,20\n"
CSV = "t,a,b\n" + ROWS
COLUMNS = {"t": [0, 1, 2], "a": [2.5, 1.5, 3.5], "b": [10, -6, 20]}
RECORDS = [dict(zip(COLUMNS, row)) for row in zip(*COLUMNS.values())]

SAME_TABLE = {
    "commas": CSV,
    "semicolons and decimal commas": CSV.replace(",", ";").replace(".", ","),
    "tabs and decimal commas": CSV.replace(",", "\t").replace(".", ","),
    "blanks and decimal commas": CSV.replace(",", "  ").replace(".", ","),
    "quoted decimal commas": 't,a,b\n0,"2,5",10\n1,"1,5",-6\n2,"3,5",20\n',
    "tabs that only align": "t\ta\tb\n0\t2.5\t\t10\n1\t1.5\t-6\n2 3.5\t\t\t20\n",
    "padding": CSV.replace(",", " ,  "),
    "hard spaces": CSV.replace(",", "\u00a0,\u00a0 "),
    "trailing separators": CSV.replace("\n", ",\n") + ",,,\n",
    "no last line ending": CSV[:-1],
    "UTF-16": CSV.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CSV.encode("utf-16-be"),
    "byte-order mark": "\ufeff" + CSV,
    "end-of-file character": CSV + "\x1a",
    "declared separator": "sep=~\n" + CSV.replace(",", "~"),
    "Markdown": "| t | a | b |\n|---|--:|---|\n| 0 | 2.5 | 10 |\n| 1 | 1.5 | -6 |\n|2|3.5|20|\n",
    "title": "Run 7, second try\n\n" + CSV,
    "settings": "Model,X200\nPoints,3\nGain,1.5,dB\n" + CSV,
    "a long preamble": "".join(f"Setting {i},{i}\n" for i in range(60)) + CSV,
    "pairs above": "rate: 100\ngain=2 offset=0.5\nserial: 1234\n" + CSV,
    "tuples": "(t, a, b)\n(0, 2.5, 10)\n[1, 1.5, -6]\n(2, 3.5, 20),\n",
    "a semicolon at each end": "t,a,b\n" + ROWS.replace("\n", ";\n"),
    "units after blanks": "t a b\n0 2.5 V 10 %\n1 1500 mV -6 %\n2 3.5 V 20 %\n",
    "remarks after blanks": "t a b\n0 2.5 10 # cold\n1 1.5 -6\n2 3.5 20\n",
    "group names": ",left,left\n" + CSV,
    "unit row": "t,a,b\ns,V,slpm\n" + ROWS,
    "unit and process rows": "Logger,7\nt,a,b\ns,V,V\n,Avg,Max\n" + ROWS,
    "commented header": "# run 7\n# t a b\n" + ROWS.replace(",", " "),
    "a title in a commented header": "# columns t a b\n" + ROWS.replace(",", " "),
    "a tab after the comment's mark": "#\t" + CSV.replace(",", "\t"),
    "a commented header that ends in a comma": "# t,a,b,\n" + ROWS,
    "a remark with a word more": "t a b\n# all cold and dry\n" + ROWS.replace(",", " "),
    "comments": "# one, two, three\n" + CSV.replace("\n1,", "\n# 9,9,9\n// 8,8,8\n1,"),
    "a remark as wide as the names": "t,a,b\n# cold, dry, idle\n" + ROWS,
    "commented units": "t a b\n# s furlong firkin\n" + ROWS.replace(",", " "),
    "rare units below commented names": "#t a b\n#s dbar PSU\n" + ROWS.replace(",", " "),
    "repeated header": CSV.replace("\n1,", "\nt,a,b\n1,"),
    "colour codes": CSV.replace("2.5", "\x1b[1;31m2.5\x1b[0m"),
    "units in cells": "t,a,b\n0,2.5 V,10%\n1,1500 mV,-6%\n2,3.5 V,20%\n",
    "other spellings": "t,a,b\n0,+2.50E+00,0xA\n1,1.5,−6\n2,.35e1,20.\n",
    "a text column": 't,note,a,b\n0,"x, ""y""",2.5,10\n1,,1.5,-6\n2,gain=2,3.5,20\n',
    "a line break in a cell": 't,note,a,b\n0,"one\ntwo",2.5,10\n1,x,1.5,-6\n2,y,3.5,20\n',
    "pairs": "t=0 a=2.5 b=10\nt=1 b=-6 a=1.5\nt=2,a=3.5,b=20\n",
    "names lined up over tabs": "t     a     b\n-----------\n" + ROWS.replace(",", "\t"),
    "a word before the names": "cpu: t a b\n" + ROWS.replace(",", " "),
    "a blank line above the units": "t,a,b\n\ns,V,V\n" + ROWS,
    "a minus after the number": CSV.replace("-6", "6-"),
    "a negative in brackets": CSV.replace("-6", "(6)"),
    "a padded sign": CSV.replace("-6", "-  6"),
    "a padded sign between blanks": "t a b\n0 2.5   10\n1 1.5 -  6\n2 3.5   20\n",
    "uncertainties": "t a error b\n0 2.5 (0.1) 10\n1 1.5 (0.2) -6\n2 3.5 (0.1) 20\n",
    "packets": "<t,a,b>\n<0,2.5,10>\n<1,1.5,-6>\n<2,3.5,20>\n",
    "formulas for text": CSV.replace("2.5", '="2.5"'),
    "wide digits": CSV.replace("2.5", "２．５").replace("-6", "－６").replace("20", "2０"),
    "plus or minus": CSV.replace(".5", ".5±0.1"),
    "comments after semicolons": "t a b\n; by hand\n" + ROWS.replace(",", " "),
    "an array of objects": json.dumps(RECORDS),
    "an array of objects in an object": json.dumps({"unit": "V", "data": RECORDS}),
    "the same over many lines": json.dumps({"unit": "V", "data": RECORDS}, indent=2),
    "an array of arrays": json.dumps([list(COLUMNS), *zip(*COLUMNS.values())]),
    "arrays as columns": json.dumps(COLUMNS),
    "arrays as columns over many lines": json.dumps(COLUMNS, indent=1),
    "JSON": '{"t":0,"a":2.5,"b":10}\n{"t": 1, "a": 1.5, "b": -6}\n{"t":2,"a":3.5,"b":20}\n',
}

DIALECTS = {
    "one bare number": ("7\n", "column 1 1 7 7 y"),
    "a name that is also a fault": ("error\n2\n1\n", "error 2 1 2 y"),
    "a ramp alone": ("1\n2\n3\n4\n", "column 1 4 1 4 y"),
    "no header": ("2.5,10\n1.5,-6\n3.5,20\n", NAMELESS),
    "counter without a name": ("1 5\n2 3\n3 4\n", "column 1 3 1 3 x; column 2 3 3 5 y"),
    "a reading that rises": ("a,b\n1.5,10\n2.5,-6\n3.5,20\n", AB),
    "a duration called time": ("time,n2\n5,1\n2,2\n9,1\n4,3\n", "time 4 2 9 y; n2 4 1 3 y"),
    "gaps": (
        "t,a,b\n0,,1\n1,NaN,2\n2,4,N/A\n3,5,9.91E+37\n",
        "t 4 0 3 x; a 2 4 5 y; b 2 1 2 y",
    ),
    "short rows": ("t,a,b\n0,1,5\n1,2,6\n2,3\n3,4,7\n", "t 4 0 3 x; a 4 1 4 y; b 3 5 7 y"),
    "Latin-1": ("t;°C\n0;1,5\n1;2\n".encode("latin-1"), "t 2 0 1 x; °C 2 1.5 2 y"),
    "thousands": ('n,a\n1,"1,234.5"\n2,"2,000"\n3,7\n', "n 3 1 3 x; a 3 7 2000 y"),
    "German thousands": ("n;a\n1;1.234,5\n2;2.000\n3;7\n", "n 3 1 3 x; a 3 7 2000 y"),
    "French thousands": ("n;a\n1;1\u202f234,5\n2;2 000\n", "n 2 1 2 x; a 2 1234.5 2000 y"),
    "numbered channels": (
        "x-axis,1,2\ns,V,V\n0,5,6\n1,7,8\n",
        "x-axis 2 0 1 x; 1 2 5 7 y; 2 2 6 8 y",
    ),
    "row labels": ('"a" "b"\n"p" 2.5 10\n"q" 1.5 -6\n"r" 3.5 20\n', AB),
    "names with blanks": (
        "Time (s)  Air temp  Flow\n0  5  6\n1  7  8\n",
        "Time (s) 2 0 1 x; Air temp 2 5 7 y; Flow 2 6 8 y",
    ),
    "a counter beside a date": (
        '"#","Date","T, °C (S/N: 1)"\n1,2024-01-01,5\n2,2024-01-02,6\n3,2024-01-03,\n',
        "# 3 1 3 -; T, °C 2 5 6 y",
    ),
    "a counter by any name": (
        "Lap,Time,a\n" + "".join(f"{i},10:0{i},7\n" for i in range(1, 6)),
        "Lap 5 1 5 -; a 5 7 7 y",
    ),
    "two ISO times in a row": (
        "from,to,a\n"
        + "".join(f"2024-03-14T10:0{i}:00,2024-03-14T11:00:00,{i}\n" for i in range(3)),
        "a 3 0 2 y",
    ),
    "date and time apart": (
        "date time a b\n2024-01-31 23:59:00 2.5 10\n2024-02-01 00:00:00 1.5 -6\n"
        "2024-02-01 00:01:00 3.5 20\n",
        AB,
    ),
    "a header that tells the time": (
        "Linux 6.1 (box) \t01/31/24 \t_x86_64_\t(2 CPU)\n\n11:59:59 AM CPU a b\n"
        "12:00:00 PM all 2.5 10\n12:00:01 PM all 1.5 -6\n12:00:02 PM all 3.5 20\n",
        AB,
    ),
    "commands with blanks": ("a b cmd\n2.5 10 sh\n1.5 -6 sleep 5\n3.5 20 init\n", AB),
    "settings beside the data": (
        "Length,4,,0.1,5,\nSource,CH2,,0.2,6,\nHorizontal Units,s,,0.3,4,\n,,,0.4,5,\n",
        "time 4 0.1 0.4 x; CH2 4 4 6 y",
    ),
    "settings in the unit row": (
        "X,CH1,Start,Increment,\nSequence,Volt,-3e-7,5e-10\n0,5,\n1,6,\n",
        "X 2 0 1 x; CH1 2 5 6 y",
    ),
    "settings as wide as the data": (
        'MIN=0\t-1\nMAX=9,5\t1\nDEF="Zeit" t / s\t"Weg" s / m\n0\t0,5\n0,1\t-0,25\n',
        "Zeit 2 0 0.1 x; Weg 2 -0.25 0.5 y",
    ),
    "network analyser": (
        "! S11\n# Hz S RI R 50\n1e6 0.5 -0.1\n2e6 0.4 -0.2\n3e6 0.3 -0.4\n",
        "column 1 3 1e6 3e6 x; column 2 3 0.3 0.5 y; column 3 3 -0.4 -0.1 y",
    ),
    "pairs for people": (
        "Air temp: 21.5 °C, Wind = 3 m/s\nAir temp: 22 °C, Wind = 4 m/s\n",
        "Air temp 2 21.5 22 y; Wind 2 3 4 y",
    ),
    "a pair to a line": (">a:2.5\n>b:10\n>a:1.5\n>b:-6\n>a:3.5\n>b:20\n", AB),
    "pairs after a time": ("12:00:01.5 -> a:1\n12:00:02.5 -> a:2\n", "a 2 1 2 y"),
    "ping": (
        "64 bytes from 10.0.0.1: icmp_seq=1 ttl=57 time=9.5 ms\n"
        "64 bytes from 10.0.0.1: icmp_seq=2 ttl=57 time=8 ms\n"
        "64 bytes from 10.0.0.1: icmp_seq=3 ttl=57 time=12 ms\n",
        "icmp_seq 3 1 3 x; ttl 3 57 57 y; time 3 8 12 y",
    ),
    "a thermometer": ("temp=42.8'C\ntemp=43.3'C\n", "temp 2 42.8 43.3 y"),
    "a banner with a pair": ("baud=9600\n" + "a:1\n" * 9, "baud 1 9600 9600 -; a 9 1 1 y"),
    "a torn key": ("mp:1,hum:4\n" + "temp:1,hum:4\n" * 9, "mp 1 1 1 -; hum 10 4 4 y; temp 9 1 1 y"),
    "words before numbers": (
        "a 2.5 b 10\na 1.5 b -6\na 3.5 b 20\n",
        "column 2 3 1.5 3.5 y; column 4 3 -6 20 y",
    ),
    "names like numbers": ("5V,12V\n5.1,12\n4.9,11\n", "5V 2 4.9 5.1 y; 12V 2 11 12 y"),
    "a balance": ("+   1.25 g\n-   0.50 g\n+  12.00 g\n", "column 1 3 -0.5 12 y"),
    "a balance below zero": ("-   1.25\n-   0.50\n", "column 1 2 -1.25 -0.5 y"),
    "a dash after the time": ("10:00:00 - 1.5\n10:00:01 - 2.5\n", "column 3 2 1.5 2.5 y"),
    "a column of dashes": ("9 - 5\n2 - 6\n", "column 1 2 2 9 y; column 3 2 5 6 y"),
    "a dash for a gap": ("a b\n- 1\n2 3\n- 4\n", "a 1 2 2 y; b 3 1 4 y"),
    "one column of accounts": ("sum\n5\n(7)\n6\n", "sum 3 -7 6 y"),
    "an index without a name": (
        "      a   b\n0   2.5  10\n1   1.5  -6\n2   3.5  20\n",
        "column 1 3 0 2 x; " + AB,
    ),
    "a unit that names the time": (
        "Sample Interval,CH1:1E-09\nModel,X200\nSource,CH1\nSecond,Value\n0,5\n1e-9,6\n",
        "Second 2 0 1e-9 x; Value 2 5 6 y",
    ),
    "settings over an empty column": (
        "Version\t2\nChannels\t2\t\t\nSamples\t9\t9\t\nX0\t0\t0\t\nX_Value\ta\tb\tComment\n"
        + "\t2.5\t10\n\t1.5\t-6\n\t3.5\t20\n",
        AB,
    ),
    "a date in parts": (
        "Year,Month,Day,a\n2024,1,31,5\n2024,2,1,6\n",
        "Year 2 2024 2024 x; Month 2 1 2 x; Day 2 1 31 x; a 2 5 6 y",
    ),
    "a date in parts over commented units": (
        "#YY MM DD hh mm WSPD\n#yr mo dy hr mn m/s\n2024 3 14 10 5 7.5\n",
        "YY 1 2024 2024 x; MM 1 3 3 x; DD 1 14 14 x; hh 1 10 10 x; mm 1 5 5 x; WSPD 1 7.5 7.5 y",
    ),
    "years and months": (
        "year,month,a\n2023,12,5\n2024,1,6\n",
        "year 2 2023 2024 x; month 2 1 12 x; a 2 5 6 y",
    ),
    "names that repeat under groups": (
        ",in,,out,\ntime,a,b,a,b\n0,1,2,3,4\n",
        "time 1 0 0 x; a 1 1 1 y; b 1 2 2 y; a 1 3 3 y; b 1 4 4 y",
    ),
    "one time twice": ("t,a,t,b\n0,5,0,6\n1,4,1,7\n", None),
    "binary prefixes": ("a\n900MiB\n1000MiB\n1.5GiB\n", "a 3 900 1536 y"),
    "averages on every row": (
        "avg 2.5 b 10\navg 1.5 b -6\n",
        "column 2 2 1.5 2.5 y; column 4 2 -6 10 y",
    ),
    "nested JSON": (
        '{"in":{"t":20},"out":{"t":5},"v":[1,2]}\n{"in":{"t":21},"out":{"t":4},"v":[3,null]}\n',
        "in.t 2 20 21 y; out.t 2 4 5 y; v 2 1 3 y; v 2 1 2 2 y",
    ),
    "the same keys in two objects": (
        '{"a":{"in":{"t":20},"h":1}}\n{"b":{"in":{"t":5},"h":2}}\n',
        "a.in.t 1 20 20 y; a.h 1 1 1 y; b.in.t 1 5 5 y; b.h 1 2 2 y",
    ),
    "nested JSON on many lines": (
        "".join(json.dumps({"in": {"v": i}, "out": {"v": -i}}, indent=1) + "\n" for i in (1, 2)),
        "in.v 2 1 2 y; out.v 2 -2 -1 y",
    ),
    "lists of times": ('{"h":{"time":["10:00","10:01"],"v":[4,null]}}', "h.v 1 4 4 y"),
    "a last name of two words": (
        "Volume Size Used Mounted on\n/dev/mmc1 80 30 /data\n" * 2,
        "Size 2 80 80 y; Used 2 30 30 y",
    ),
    "pairs among other numbers": (
        "9/9 [==] - 2s 20ms/step - loss: 0.5 - gain: 3\n" * 2,
        "loss 2 0.5 0.5 y; gain 2 3 3 y",
    ),
    "JSON on many lines": (
        '[\n{\n "time": "10:00",\n "v": 1\n},\n{\n "time": "10:01",\n "v": 2\n}\n]\n',
        "v 2 1 2 y",
    ),
    "settings and no names": (
        "Type;X;\ny-Unit;dBm;\nValues;3;\n10;-8;\n20;-7;\n30;-9;\n",
        "column 1 3 10 30 x; column 2 3 -9 -7 y",
    ),
    "an array": (
        "[1. 2. 30.]\n[0. 3. 31.]\n",
        "column 1 2 0 1 y; column 2 2 2 3 y; column 3 2 30 31 y",
    ),
}

# These are read too, with a warning that matches the pattern.
WARNED = {
    "numbers above": ("3,100,7\n" + CSV, TAB, ":1: .*skipped"),
    "a sensor that starts late": (
        "t,a\n" + "".join(f"{i},OL\n" for i in range(30)) + "30,5\n",
        "t 31 0 30 x; a 1 5 5 y",
        ":2: .*30 cells",
    ),
    "a fault beside a label": ("p,a\nq,1\nr,broken\ns,2\nt,3\nu,4\nv,5\n", "a 5 1 5 y", ":3: "),
    "a fault in the first row": ("temp\nERR\n2\n1\n", "temp 2 1 2 y", ":2: .*ERR"),
    "a footer": (CSV + "Total,7.5,24\n", TAB, r":5: .*skipped 1 row.*Total"),
    "a labelled total": ("p,a,b\nq,2.5,10\nr,1.5,-6\ns,3.5,20\nTotal,7.5,24\n", AB, "Total"),
    "rows of statistics": (
        "p,a,b\nq,2.5,10\nr,1.5,-6\ns,3.5,20\nStd Dev,1,13\nCount,3,3\n",
        AB,
        "skipped 2 rows.*Std Dev",
    ),
    "numbers among words": ("a,b\n1,2.5\n" + "1,open\n" * 9, "a 10 1 1 y", ":2: .*'b'.*-y"),
    "names and no more data": (ROWS + "t,a,b\n" + "x,y,z\n" * 2100, None, ":4: .*skipped 2101"),
    "a bad cell": (
        "t,a,b\n0,ERR,10\n1,1.5,-6\n2,3.5,20\n",
        "t 3 0 2 x; a 2 1.5 3.5 y; b 3 -6 20 y",
        r":2: .*gap for 1 cell.*ERR",
    ),
    "another unit": ("a\n1 V\n2 V\n3 A\n", "a 2 1 2 y", r":4: .*3 A"),
    "rows run together": (CSV + "3,1.5,14,2.5,9\n", TAB, r":5: .*skipped"),
    "a NUL inside a number": ("1\n2\n3\x004\n", "column 1 2 1 2 y", ":3: "),
    "a torn first row": ("5\n2.5,10\n1.5,-6\n3.5,20\n", NAMELESS, None),
    "a torn first number": ("50\n1.25\n1.50\n1.75\n", "column 1 3 1.25 1.75 y", ":1: "),
    "a torn last row": (CSV + "3,4", TAB, ":5: "),
    "a torn last number": ("1.25\n1.50\n1.75\n1.00\n2.", "column 1 4 1 1.75 y", ":5: "),
    "one comma": ("5,2\n1,7\n", "column 1 2 1 5 y; column 2 2 2 7 y", "--decimal comma"),
    "one comma and a zero": ("5,02\n1,70\n", "column 1 2 1.7 5.02 y", "--separator comma"),
    "three digits after it": ("t;a\n0;1,234\n1;2,500\n", "t 2 0 1 x; a 2 1.234 2.5 y", "--decimal"),
    "commas for both": ("t,a\n0,1,5\n1,2,5\n", None, ":1: .*fewer"),
    "day or month": ("date,a\n01/02/2024,1\n01/03/2024,2\n", "a 2 1 2 y", "--date-order"),
    "dates in an unknown spelling": ("when,a\n2024-W01,5\n2024-W02,6\n", "a 2 5 6 y", "'when'"),
    "a series along a row": ("1.5,4,2,8,5,7\n", None, ":1: .*more columns than rows"),
    "a comma after a time": ("10:00 21,5\n10:01 22,5\n", "column 2 2 21.5 22.5 y", "--separator"),
    "readings in an unknown spelling": ("t,a,z\n0,1,1.5+2j\n1,3,2.5+1j\n", None, "'z'"),
    "a time for each series": ("t,a,t,b\n0,5,0,6\n1,4,2,7\n", None, "column 3 .*-x"),
    "a label against the first number": ("acc:1.5,5,9\nacc:3.5,4,9\n", None, "--match"),
    "a time before the row": ("10:00:00 -> 2.5,10\n10:00:01 -> 1.5,-6\n", None, "--match"),
    "printed bytes": ("b'0,2.5,10\\n'\nb'1,1.5,-6\\n'\n", None, "--match"),
    "a unit of two words": (CSV.replace(".5", ".5 V DC"), None, "'a'.*--match"),
    "a word before the first number": ("acc 1.5,5,9\nacc 3.5,4,9\n", None, "'column 1'.*--match"),
    "a name too many": ("t air temp b\n" + ROWS.replace(",", " "), None, ":1: .*more.*--names"),
    "a commented name too many": ("# t,a,b,c\n" + ROWS, None, ":1: .*more.*--names"),
    "a commented word too many": (
        "# run three today\n# t air temp b\n# -----\n\n" + ROWS.replace(",", " "),
        None,
        ":2: .*more.*--names",
    ),
    "a name too few": ("a b\n" + ROWS.replace(",", " "), None, ":1: .*fewer.*--names"),
    "Shift JIS": ("t,温度\n0,1\n1,2\n".encode("sjis"), None, "Latin-1; --encoding"),
    "numbered names": (",0,1\n0,5,6\n1,7,8\n2,6,7\n", None, ":1: .*skipped"),
    "two arrays of objects": ('{"a":[{"v":1},{"v":2}],"b":[{"v":9}]}', None, "several arrays"),
    "a torn object": ('{"a":12\n{"a":123}\n{"a":124}\n', "a 2 123 124 y", ":1: .*skipped"),
    "lists of two lengths": ('{"t":[0,1,2],"a":[5,6]}', "t 3 0 2 x; a 2 5 6 y", "differ"),
    "another code page": ("t,Ток\n0,1\n1,2\n".encode("cp1251"), None, "Latin-1; --encoding"),
    "a second table": (CSV + "p,c,d\n0,1,1\n", None, ":5: .*--skip 4"),
}


def parse(rows):
    cells = [row.rsplit(None, 4) for row in rows]
    return [(name, int(n), float(low), float(high), role) for name, n, low, high, role in cells]


class Tables(CommandTest):
    def check(self, table, expected, *options, warning="^$"):
        result = self.fbline("plot", "--summary", *options, stdin=table)
        if expected:
            self.assertEqual(
                parse(
                    row for row in result.stdout.splitlines() if not re.search(r":\d\d[\t.]", row)
                ),
                parse(expected.split("; ")),
            )
        if warning:
            self.assertRegex(result.stderr, warning)

    def test_one_table_in_many_forms(self):
        for name, table in SAME_TABLE.items():
            with self.subTest(name):
                self.check(table, TAB)

    def test_dialects(self):
        for name, (table, expected) in DIALECTS.items():
            with self.subTest(name):
                self.check(table, expected)

    def test_what_is_lost_or_guessed_is_said(self):
        for name, (table, expected, warning) in WARNED.items():
            with self.subTest(name):
                self.check(table, expected, warning=warning)

    def test_options_settle_each_guess(self):
        self.check("5,2\n1,7\n", "column 1 2 1.7 5.2 y", "--decimal", "comma")
        self.check("5,02\n1,70\n", "column 1 2 1 5 y; column 2 2 2 70 y", "--separator", "comma")
        self.check("t;a\n0;1,234\n1;2,500\n", "t 2 0 1 x; a 2 1234 2500 y", "--decimal", "point")
        self.check("date,a\n01/02/2024,1\n", "a 1 1 1 y", "--date-order", "dmy")
        self.check("400,500\n1.5,2\n", "400 1 1.5 1.5 y; 500 1 2 2 y", "--header", "1")
        self.check("9:00 21,5\n", "column 2 1 21.5 21.5 y", "--decimal", "comma")
        self.check("a\n1\n", "column 1 1 1 1 y", "--header", "0")
        self.check("p,q,r\n" + ROWS + CSV, TAB, "--skip", "4")

    def test_a_summary_spells_out_times(self):
        for table, expected in (
            (
                "d,v\n14.03.2024 9:05,1\n2.1.2041 0:00,2\n",
                "2024-03-14T09:05:00 2041-01-02T00:00:00",
            ),
            ("d,v\n23:59:59.25,1\n00:00:01,2\n", "23:59:59.250 24:00:01"),
        ):
            row = self.fbline("plot", "--summary", stdin=table).stdout.splitlines()[0]
            self.assertEqual(row.split("\t"), f"d 2 {expected} x".split())

    def test_columns_by_name_or_number(self):
        self.check(CSV, "t 3 0 2 -; a 3 1.5 3.5 x; b 3 -6 20 y", "-x", "A", "-y", "3")
        self.check(CSV, "t 3 0 2 y; a 3 1.5 3.5 y; b 3 -6 20 y", "-x", "0")
        self.check(CSV, "t 3 0 2 -; a 3 1.5 3.5 y; b 3 -6 20 y", "-x", "0", "-y", "b,a")
        self.check(
            '"T, °C",p (Pa),q\n1,2,3\n', "T, °C 1 1 1 y; p (Pa) 1 2 2 y; q 1 3 3 -", "-y", "T, °C,p"
        )
        error = self.fbline("plot", "--summary", "-y", "c", stdin=CSV, status=1).stderr
        self.assertRegex(error, r"'c'.*2 'a', 3 'b'")

    def test_rows_after_the_opening_are_read_alike(self):
        start = "t;a;b\n" + "".join(f"{i};1,5;\n" for i in range(3000))
        end = "t;a;b\n3000;;4\n3001;1.234,5;\n3002;NA;5\n3003;-2;\n"
        self.check(start + end, "t 3004 0 3003 x; a 3002 -2 1234.5 y; b 2 4 5 y")
        self.check("2k\n" * 3000 + "500\n", "column 1 3001 0.5 2 y", warning="SI prefixes")
        self.check("booting\n" * 3000 + CSV, TAB)

    def test_a_mark_that_first_shows_after_the_opening(self):
        start = "a;b\n" + "7;1\n" * 3000
        self.check(start + "1,5;1\n1,250;1\n", "a 3002 1.25 7 y; b 3002 1 1 y")
        for number, warning in ("1,250", "thousands"), ("1.250", "decimal mark"):
            self.check(f"{start}{number};1\n", None, warning=f":3002: .*{warning}.*--decimal")

    def test_a_file_is_read_again_if_late_dates_settle_their_order(self):
        path = self.write("log", "date,v\n" + "01/02/2024,1\n" * 2100 + "13/02/2024,2\n")
        result = self.fbline("plot", "--summary", path)
        self.assertIn("2024-02-01T00:00:00\t2024-02-13T00:00:00", result.stdout)
        self.assertEqual(result.stderr, "")

    def test_numbers_among_words_can_be_chosen(self):
        early, late = "a,b\n1,2.5\n" + "1,open\n" * 9, "a,b\n" + "1,off\n" * 3000 + "1,2.5\n"
        self.check(early, "a 10 1 1 -; b 1 2.5 2.5 y", "-y", "b", warning="gap for 9 cells")
        self.check(late, "a 3001 1 1 y", warning=":3002: .*'b'")
        self.check(late, "a 3001 1 1 -; b 1 2.5 2.5 y", "-y", "b")

    def test_sources_in_blocks(self):
        def blocks(rows):
            return "id,t,v\n" + "".join(
                f"{name},{t + lag},{lag}\n"
                for name, lag in (("p", 0), ("q", 0.5))
                for t in range(rows)
            )

        def picture(table, *options):
            return self.fbline("plot", "--checksum", *options, stdin=table).stdout

        self.assertEqual(picture(blocks(30)), picture(blocks(30), "--by", "id"))
        self.assertNotEqual(picture(blocks(30)), picture(blocks(30), "--by", "0"))
        self.check(blocks(3000), None, warning=":3002: .*'id'.*--by 1")
        self.check(blocks(3000), None, "--by", "1")

    def test_short_and_long_numbers_after_the_opening(self):
        for text in "-0.1", "0.3", "123456789.012345", "1234567890.1234567", "-.5", "+2.", "1e-7":
            self.check(
                "a;b;\n" + f"{text};0.5;\n" * 2100, f"a 2100 {text} {text} y; b 2100 .5 .5 y"
            )

    def test_lines_are_counted_through_a_large_table(self):
        rows = ["t,a"] + [f"{i},{i % 7}.5" for i in range(30000)]
        rows[25000] = "oops"
        for ending, encoding in ("\n", "ascii"), ("\r\n", "ascii"), ("\r\r\n", "utf-16"):
            table = "".join(row + ending for row in rows).encode(encoding)
            self.check(table, "t 29999 0 29999 x; a 29999 0.5 6.5 y", warning=":25001: .*oops")

    def test_a_long_array_on_one_line(self):
        records = [{"t": i, "v": i % 7} for i in range(20000)]
        for table in records, {"data": records}, [["t", "v"], *([*r.values()] for r in records)]:
            self.check(json.dumps(table), "t 20000 0 19999 x; v 20000 0 6 y")
        columns = {"v": [1] * 30000}
        for text in *map(json.dumps, ([{"v": "x" * 70000}], columns)), json.dumps(
            columns, indent=1
        ):
            error = self.fbline("plot", "--summary", stdin=text, status=1).stderr
            self.assertRegex(error, "object of columns is longer than 65536.*array of records")

    def test_inner_keys_pick_a_nested_value(self):
        for choice in "t", "in.t", "a.in.t":
            self.check('{"a":{"in":{"t":5}},"v":1}', "a.in.t 1 5 5 y; v 1 1 1 -", "-y", choice)

    def test_no_numbers(self):
        for table in "", "t,a,b\n", "Run: 7\nt,a\n", "hello world\n", b"PK\x03\x04\xff\xfe\x80\n":
            self.assertIn(
                "no numbers", self.fbline("plot", "--summary", stdin=table, status=1).stderr
            )

    def test_limits(self):
        def error(table):
            return self.fbline("plot", "--summary", stdin=table, status=1).stderr

        self.assertRegex(error(CSV + "\0" * 65537 + "\n"), ":5: .*longer than 65536")
        self.assertRegex(error("1," * 1024 + "1\n"), ":1: more than 1024 columns")
        wide = self.fbline("plot", "--summary", stdin="1," * 1023 + "1\n")
        self.assertEqual([row[-1] for row in wide.stdout.splitlines()], ["y"] * 64 + ["-"] * 960)
        self.assertIn("first 64 series", wide.stderr)
