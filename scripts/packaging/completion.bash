# Bash completion for fbline. Commands and options come from --help, so they match the program.

# _fbline_values PROGRAM OPTION: the words that the option takes, if there is a list of them.
_fbline_values() {
	case $2 in
	--target) echo auto drm fb term mem &&
		compgen -G '/dev/dri/card*' | sed 's/^/drm:/' &&
		compgen -G '/dev/fb[0-9]*' | sed 's/^/fb:/' ;;
	--connector) compgen -G '/sys/class/drm/card*-*' | sed 's/[^-]*-//' ;;
	--rotate) echo 0 90 180 270 ;;
	--ties) echo hold advance reversible opencv ;;
	--input) echo auto scene hpgl png ;;
	--panels) echo auto one each ;;
	--separator) echo comma semicolon tab space ;;
	--decimal) echo point comma ;;
	--date-order) echo ymd dmy mdy ;;
	--baud) echo 9600 19200 38400 57600 115200 230400 460800 921600 ;;
	--format | --algorithm) "$1" draw "$2" '?' 2>&1 |
		sed -n 's/.*one of \(.*\), not .*/\1/p' | tr -d , ;;
	esac
}

_fbline() {
	local program=${1/#\~/$HOME} command=${COMP_WORDS[1]} help words value=
	# Bash splits words at = and :, so the option and its value come from the line itself.
	local line=${COMP_LINE:0:COMP_POINT}
	local word=${line##* } before=${line% *}
	local option=${before##* }

	if [[ $word == --*=* ]]; then
		option=${word%%=*} word=${word#*=}
	fi
	if ((COMP_CWORD == 1)); then
		words="$("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p') --help --version"
	else
		help=$("$program" "$command" --help 2>/dev/null) || return 0
		[[ $option == -* && $help =~ \ $option(,\ --[a-z-]+)?\ ([A-Z]+) ]] &&
			value=${BASH_REMATCH[2]}
		if [[ $value && $value != FILE ]]; then
			words=$(_fbline_values "$program" "$option")
		elif [[ ! $value && $word == -* ]]; then
			words=$(sed -En 's/^  (-., |    )(--[a-z-]+).*/\2/p' <<<"$help")
		else
			case ${value:-${help%%$'\n'*}} in
			*FILE*) compopt -o default 2>/dev/null ;;
			*DIR*) compopt -o dirnames 2>/dev/null ;;
			esac
			return 0
		fi
	fi
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
	[[ $word != *:* || $COMP_WORDBREAKS != *:* ]] || COMPREPLY=("${COMPREPLY[@]#*:}")
}

complete -F _fbline fbline
