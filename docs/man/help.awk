# Copies fbline.1, and writes its section COMMANDS anew from the --help of the program `fbline`.

function roff(text) {
	gsub(/\\/, "&e", text)
	gsub(/-/, "\\-", text)
	gsub(/'/, "\\(aq", text)
	return text ~ /^\./ ? "\\&" text : text
}

function trimmed(text) {
	sub(/^ +/, "", text)
	return text
}

function print_option(line,    name, value) {
	match(line, /^ +(-., )?--[^ ]+/)
	name = substr(line, 1, RLENGTH)
	line = substr(line, RLENGTH + 1)
	if (match(line, /^ [^ ]+/)) {
		value = " \\fI" roff(substr(line, 2, RLENGTH - 1)) "\\fR"
		line = substr(line, RLENGTH + 1)
	}
	printf ".TP\n\\fB%s\\fR%s\n%s\n", roff(trimmed(name)), value, roff(trimmed(line))
}

function print_command(name,    help, line, part) {
	help = fbline " " name " --help"
	while ((help | getline line) > 0) {
		if (sub(/^Usage: /, "", line))
			print ".SS " roff(line)
		else if (line == "Options:" || line == "Examples:")
			printf "%s", (part = line) == "Options:" ? "" : ".PP\n.EX\n"
		else if (line == "" || line ~ /^  -h, --help/)
			continue
		else if (part == "Options:" && line ~ /^ +-/)
			print_option(line)
		else
			print roff(trimmed(line))
	}
	if (part == "Examples:")
		print ".EE"
	if (close(help))
		exit 1
}

/^\.SH/ { replacing = 0 }
!replacing { print }
$0 == ".SH COMMANDS" {
	replacing = 1
	print ".\\\" `make manual` writes this section from --help."
	while (((fbline " --help") | getline entry) > 0)
		if (entry ~ /^  [a-z]/ && split(entry, words))
			print_command(words[1])
}
