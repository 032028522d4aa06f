/* Where the numbers come from: a file, a growing file, a pipe or a serial device. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/common/report.h"
#include "cli/plot/baud.h"
#include "cli/plot/plot.h"

#define PIPE_BYTES (1 << 20)

static bool fail(const struct plot_input *input, const char *what)
{
	return report_at(input->name, 0, "%s%s", what, strerror(errno));
}

/* Left as a terminal, the port would echo to the sender and act on bytes of noise. */
static bool set_up_serial(struct plot_input *input, uint32_t baud)
{
	if (tcgetattr(input->fd, &input->saved))
		return fail(input, "cannot read the port's settings: ");

	struct termios raw = input->saved;

	raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ECHONL | ISIG | IEXTEN);
	raw.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR | IXON | BRKINT | PARMRK);
	raw.c_cflag |= CLOCAL | CREAD;
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	if (tcsetattr(input->fd, TCSANOW, &raw))
		return fail(input, "cannot set up the port: ");
	input->is_serial = true;
	input->saved_baud = baud;
	return !baud || baud_swap(input->fd, &input->saved_baud) ||
	       fail(input, "the port does not take this --baud: ");
}

static bool set_up(struct plot_input *input, const struct plot_settings *settings)
{
	struct stat status;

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
	if (isatty(input->fd) && tcgetsid(input->fd) < 0)
		return set_up_serial(input, (uint32_t)settings->baud);
	if (settings->baud)
		return report_at(input->name, 0, "--baud is for a serial port, which this is not");
	return !settings->follow || !input->is_file || follow_start(input);
}

bool plot_input_open(struct plot_input *input, const char *path,
		     const struct plot_settings *settings)
{
	bool is_stdin = !strcmp(path, "-");

	*input = (struct plot_input){
		.name = is_stdin ? "<stdin>" : path,
		.path = is_stdin ? NULL : path,
		.fd = is_stdin ? STDIN_FILENO : open(path, INPUT_OPEN_FLAGS),
		.watch = -1,
		.former = -1,
	};
	if (set_up(input, settings))
		return true;
	plot_input_close(input);
	return false;
}

void plot_input_close(struct plot_input *input)
{
	if (input->saved_baud)
		baud_swap(input->fd, &input->saved_baud);
	if (input->is_serial)
		tcsetattr(input->fd, TCSANOW, &input->saved);
	if (input->path && input->fd >= 0)
		close(input->fd);
	if (input->former >= 0)
		close(input->former);
	if (input->watch >= 0)
		close(input->watch);
}

bool plot_input_rewind(struct plot_input *input)
{
	return lseek(input->fd, input->start, SEEK_SET) >= 0 || fail(input, "cannot read again: ");
}

/* Only a fresh descriptor waits for the next writer. The last one's row ends with it. */
static enum input_status await_next_writer(struct plot_input *input, char *buffer, size_t *size)
{
	const int next = open(input->path, INPUT_OPEN_FLAGS);

	if (next < 0) {
		fail(input, "cannot follow: ");
		return INPUT_FAILED;
	}
	close(input->fd);
	input->fd = next;
	*buffer = '\n';
	*size = input->in_row;
	input->in_row = false;
	return INPUT_BYTES;
}

enum input_status plot_input_read(struct plot_input *input, char *buffer, size_t *size)
{
	if (input->watch >= 0)
		return follow_read(input, buffer, size);

	ssize_t count = read(input->fd, buffer, *size);

	*size = count > 0 ? (size_t)count : 0;
	if (count > 0) {
		input->in_row = buffer[count - 1] != '\n' && buffer[count - 1];
		return INPUT_BYTES;
	}
	if (!count && input->reopens)
		return await_next_writer(input, buffer, size);

	/* A port that is unplugged ends its stream. */
	if (!count || (errno == EIO && input->is_serial))
		return INPUT_END;
	if (errno == EAGAIN || errno == EINTR)
		return INPUT_NOTHING_YET;
	fail(input, "");
	return INPUT_FAILED;
}
