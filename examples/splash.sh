#!/bin/sh
# A boot splash with a logo and a progress bar, for any panel from 128x64 at one bit up.
# Usage: sh splash.sh [OPTION]...   The options go to `fbline draw`, as in: --target fb --keep
set -eu

folder=$(mktemp -d)
fifo=$folder/splash
mkfifo "$fifo"
fbline draw --follow --keep-going --image "logo=$(dirname "$0")/data/logo.png" "$@" "$fifo" &
fbline=$!
trap 'kill $fbline 2>/dev/null || true; rm -r "$folder"' EXIT
trap 'exit 1' INT TERM

# Any process may write to the FIFO. Should fbline be gone, the timeout keeps the boot from hanging.
send() {
	timeout 20 tee "$fifo" >/dev/null
}

# progress PERCENT MESSAGE. The message is quoted, and may hold any character but a newline.
progress() {
	message=$(printf %s "$2" | sed 's/["\\]/\\&/g')
	send <<-END
		save
		clip 0 53 128 11
		clear #101c30
		restore
		color #ff9a20
		fill rect 14 45 $1 3
		color #b8c8e0
		text 64 60 "$message" size 5 align center
		frame
	END
}

send <<-END
	view 128 64
	clear #101c30
	mono on
	image logo 29 21 size 34 align center baseline middle
	antialias on
	width 1
	text 51 21 fbline size 14 baseline middle
	antialias off
	width 0.4
	color #506888
	rect 12 43 104 7
	antialias on
	width 0.5
END

for step in '20 Checking disks' '45 Loading drivers' '70 Starting network'; do
	progress "${step%% *}" "${step#* }"
	sleep "${SPLASH_PAUSE:-1}"
done

# Removing the FIFO while writing to it ends the input. The picture then stays as --hold says.
# shellcheck disable=SC2094
rm "$fifo" >"$fifo"
wait $fbline
