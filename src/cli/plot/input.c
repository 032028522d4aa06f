/* Where the numbers come from: a file, a growing file, a pipe or a serial device. */
#include <asm/ioctls.h> /* before the C library defines the same */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/common/report.h"
#include "cli/plot/plot.h"

#define PIPE_BYTES (1 << 20)
#define BAUD_TOLERANCE 25 /* a UART still reads bits that are off by one part in this many */

static bool fail(const struct plot_input *input, const char *what)
{
	return report_at(input->name, 0, "%s%s", what, strerror(errno));
}

/* Only --baud needs the newer call, which emulators lack. The older one reads a part of it. */
static int set_port(const struct plot_input *input, const struct termios2 *port)
{
	return input->has_baud ? ioctl(input->fd, TCSETS2, port) : ioctl(input->fd, TCSETS, port);
}

/* Left as a terminal, the port would echo to the sender and act on bytes of noise. */
static bool set_up_serial(struct plot_input *input, int64_t baud)
{
	if (baud ? ioctl(input->fd, TCGETS2, &input->saved)
		 : ioctl(input->fd, TCGETS, &input->saved))
		return fail(input, "cannot read the port's settings: ");

	struct termios2 raw = input->saved;

	raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ECHONL | ISIG | IEXTEN);
	raw.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR | IXON | BRKINT | PARMRK);
	raw.c_cflag = baud ? (raw.c_cflag & ~(tcflag_t)(CBAUD | CIBAUD)) | BOTHER : raw.c_cflag;
	raw.c_cflag |= CLOCAL | CREAD;
	raw.c_ispeed = raw.c_ospeed = baud ? (speed_t)baud : raw.c_ospeed;
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	input->is_serial = true;
	input->has_baud = baud;
	if (set_port(input, &raw) || (baud && ioctl(input->fd, TCGETS2, &raw)))
		return fail(input, "cannot set up the port: ");

	/* A driver that cannot reach the rate takes another, without an error. */
	return !baud || llabs(raw.c_ospeed - baud) <= baud / BAUD_TOLERANCE ||
	       report_at(input->name, 0, "the port does not take this --baud; it chose %u",
			 raw.c_ospeed);
}

bool plot_input_open(struct plot_input *input, const char *path,
		     const struct plot_settings *settings)
{
	struct stat status;
	pid_t session;

	input->path = strcmp(path, "-") != 0 ? path : NULL;
	input->name = input->path ? path : "<stdin>";
	input->fd = input->path ? open(path, INPUT_OPEN_FLAGS) : STDIN_FILENO;
	input->watch = input->former = -1;
	if (input->fd < 0 || fstat(input->fd, &status))
		return fail(input, "");
	if (S_ISDIR(status.st_mode))
		return report_at(input->name, 0, "%s", strerror(EISDIR));
	input->is_file = S_ISREG(status.st_mode);
	input->skips_holes = input->is_file && !settings->table.encoding;
	input->reopens = settings->follow && input->path && S_ISFIFO(status.st_mode);
	if (input->is_file)
		follow_skip_hole(input);
	input->start = input->is_file ? lseek(input->fd, 0, SEEK_CUR) : 0;

	/* A larger pipe lets the sender go on while a frame is shown. Any size works, though. */
	if (S_ISFIFO(status.st_mode))
		fcntl(input->fd, F_SETPIPE_SZ, PIPE_BYTES);

	/* The user's own terminal stays as it is, so that numbers can be typed into it. */
	if (isatty(input->fd) && ioctl(input->fd, TIOCGSID, &session))
		return set_up_serial(input, settings->baud);
	if (settings->baud)
		return report_at(input->name, 0, "--baud is for a serial port, which this is not");
	return !settings->follow || !input->is_file || follow_start(input);
}

void plot_input_close(struct plot_input *input)
{
	if (input->is_serial)
		set_port(input, &input->saved);
	if (input->path && input->fd >= 0)
		close(input->fd);
	if (input->former >= 0)
		close(input->former);
	if (input->watch >= 0)
		close(input->watch);
}

bool plot_input_rewind(struct plot_input *input)
{
	input->has_ended = false;
	return lseek(input->fd, input->start, SEEK_SET) >= 0 || fail(input, "cannot read again: ");
}

/* Only a fresh descriptor waits for the next writer. The last one's row ends with it. */
static bool await_next_writer(struct plot_input *input, struct table_chunk *out)
{
	const int next = open(input->path, INPUT_OPEN_FLAGS);

	if (next < 0)
		return fail(input, "cannot follow: ");
	close(input->fd);
	input->fd = next;
	*input->buffer = '\n';
	out->size = input->in_row;
	input->in_row = false;
	return true;
}

bool plot_input_read(struct plot_input *input, struct table_chunk *out)
{
	if (input->watch >= 0)
		return follow_read(input, out);

	const ssize_t count = read(input->fd, input->buffer, sizeof(input->buffer));

	if (count > 0) {
		out->size = (size_t)count;
		input->in_row = input->buffer[count - 1] != '\n' && input->buffer[count - 1];
		return true;
	}
	if (!count && input->reopens)
		return await_next_writer(input, out);

	/* A port that is unplugged ends its stream. */
	input->has_ended = !count || (errno == EIO && input->is_serial);
	return input->has_ended || errno == EAGAIN || errno == EINTR || fail(input, "");
}
