# Reads the public headers and then libfbline.3.in, whose line @HEADERS@ becomes a section for each.
# A comment on lines of its own becomes prose, and the declarations below it stay as they are.

function add(text) {
	sections = sections text "\n"
}

function roff(text) {
	gsub(/\\/, "&e", text)
	gsub(/-/, "\\-", text)
	gsub(/é/, "\\('e", text)
	return text ~ /^[.']/ ? "\\&" text : text
}

function enter(kind) {
	if (kind == block)
		return
	if (block == "code")
		add(".EE\n.RE")
	if (kind != "" && !at_heading)
		add(".PP")
	if (kind == "code")
		add(".RS 2\n.EX")
	if (kind != "")
		at_heading = 0
	block = kind
}

FNR == 1 { enter("") }
FILENAME !~ /\.h$/ {
	printf "%s", $0 == "@HEADERS@" ? sections : $0 "\n"
	next
}
FNR == 1 {
	name = FILENAME
	sub(/.*\//, "", name)
	add(".SS <fbline/" name ">")
	at_heading = 1
}

/^#(if|else|endif|include)|_H$|_DECLS|define FBL_API/ { next }
/^$/ {
	enter("")
	next
}
/^\/\*/ { in_comment = 1 }
in_comment {
	in_comment = !sub(/ *\*\/$/, "")
	sub(/^(\/\*| \*) */, "")
	enter("prose")
	if ($0 != "")
		add(roff($0))
	next
}
{
	# Continued lines were aligned with tabs, after the FBL_API that goes here.
	if (sub(/^FBL_API /, "") || (in_call && sub(/^[\t ]+/, "    ")))
		in_call = !/;/
	gsub(/\t+/, "    ")
	sub(/ +\\$/, " \\")
	enter("code")
	$0 = roff($0)
	if (match($0, /fbl_[a-z0-9_]+\(/) && !/\/\*.*fbl_/)
		$0 = substr($0, 1, RSTART - 1) "\\fB" substr($0, RSTART, RLENGTH - 1) "\\fR" \
			substr($0, RSTART + RLENGTH - 1)
	add($0)
}
