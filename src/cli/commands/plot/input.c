/* Where the numbers come from: a file, a growing file, a pipe or a serial device. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/commands/plot/plot.h"
#include "cli/common/report.h"

/* Without O_NONBLOCK, opening would wait for a FIFO's writer or a modem's carrier. */
#define OPEN_FLAGS (O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)

#define PIPE_BYTES (1 << 20)

static bool fail(const struct plot_input *input, const char *what)
{
	return report_at(input->name, 0, "%s%s", what, strerror(errno));
}

/* Left as a terminal, the port would echo to the sender and act on bytes of noise. */
static bool set_up_serial(struct plot_input *input, speed_t baud)
{
	if (tcgetattr(input->fd, &input->saved))
		return fail(input, "cannot read the port's settings: ");

	struct termios raw = input->saved;

	raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ECHONL | ISIG | IEXTEN);
	raw.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR | IXON | BRKINT | PARMRK);
	raw.c_cflag |= CLOCAL | CREAD;
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	if ((baud != B0 && cfsetspeed(&raw, baud)) || tcsetattr(input->fd, TCSANOW, &raw))
		return fail(input, "cannot set up the port: ");
	input->is_serial = true;
	return true;
}

static bool watch_file(struct plot_input *input)
{
	return inotify_add_watch(input->watch, input->path ? input->path : "/dev/stdin",
				 IN_MODIFY) >= 0 ||
	       fail(input, "cannot follow: ");
}

/* Watches the directory too, to notice log rotation. Following works without that watch. */
static bool start_following(struct plot_input *input)
{
	char folder[PATH_MAX];

	input->watch = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (input->watch < 0)
		return fail(input, "cannot follow: ");
	if (input->path) {
		snprintf(folder, sizeof(folder), "%s", input->path);
		inotify_add_watch(input->watch, dirname(folder), IN_CREATE | IN_MOVED_TO);
	}
	return watch_file(input);
}

static bool set_up(struct plot_input *input, const struct plot_settings *settings)
{
	struct stat status;

	if (input->fd < 0 || fstat(input->fd, &status))
		return fail(input, "");
	if (S_ISDIR(status.st_mode))
		return report_at(input->name, 0, "%s", strerror(EISDIR));
	input->is_file = S_ISREG(status.st_mode);
	input->start = input->is_file ? lseek(input->fd, 0, SEEK_CUR) : 0;

	/* A larger pipe lets the sender go on while a frame is shown. Any size works, though. */
	if (S_ISFIFO(status.st_mode))
		fcntl(input->fd, F_SETPIPE_SZ, PIPE_BYTES);

	/* The user's own terminal stays as it is, so that numbers can be typed into it. */
	if (isatty(input->fd) && tcgetsid(input->fd) < 0)
		return set_up_serial(input, settings->baud);
	if (settings->baud != B0)
		return report_at(input->name, 0, "--baud is for a serial port, which this is not");
	return !settings->follow || !input->is_file || start_following(input);
}

bool plot_input_open(struct plot_input *input, const char *path,
		     const struct plot_settings *settings)
{
	bool is_stdin = !strcmp(path, "-");

	*input = (struct plot_input){
		.name = is_stdin ? "<stdin>" : path,
		.path = is_stdin ? NULL : path,
		.fd = is_stdin ? STDIN_FILENO : open(path, OPEN_FLAGS),
		.watch = -1,
	};
	if (set_up(input, settings))
		return true;
	plot_input_close(input);
	return false;
}

void plot_input_close(struct plot_input *input)
{
	if (input->is_serial)
		tcsetattr(input->fd, TCSANOW, &input->saved);
	if (input->path && input->fd >= 0)
		close(input->fd);
	if (input->watch >= 0)
		close(input->watch);
}

int plot_input_fd(const struct plot_input *input)
{
	return input->caught_up ? input->watch : input->fd;
}

bool plot_input_rewind(struct plot_input *input)
{
	return lseek(input->fd, input->start, SEEK_SET) >= 0 || fail(input, "cannot read again: ");
}

/* At the end of a followed file: it may have been emptied, or replaced by a new one. */
static bool look_for_more(struct plot_input *input)
{
	struct stat held, named;

	if (fstat(input->fd, &held))
		return fail(input, "");
	if (held.st_size < lseek(input->fd, 0, SEEK_CUR))
		return lseek(input->fd, 0, SEEK_SET) == 0 || fail(input, "");
	input->caught_up = !input->path || stat(input->path, &named) || !S_ISREG(named.st_mode) ||
			   (named.st_ino == held.st_ino && named.st_dev == held.st_dev);
	if (input->caught_up)
		return true;
	close(input->fd);
	input->fd = open(input->path, OPEN_FLAGS);
	return input->fd >= 0 ? watch_file(input) : fail(input, "");
}

enum input_status plot_input_read(struct plot_input *input, void *buffer, size_t *size)
{
	if (input->caught_up && read(input->watch, buffer, *size) < 0 && errno != EAGAIN &&
	    errno != EINTR) {
		fail(input, "cannot follow: ");
		return INPUT_FAILED;
	}
	input->caught_up = false;

	ssize_t count = read(input->fd, buffer, *size);

	*size = count > 0 ? (size_t)count : 0;
	if (count > 0)
		return INPUT_BYTES;
	if (!count && input->watch >= 0)
		return look_for_more(input) ? INPUT_NOTHING_YET : INPUT_FAILED;

	/* A port that is unplugged ends its stream. */
	if (!count || (errno == EIO && input->is_serial))
		return INPUT_END;
	if (errno == EAGAIN || errno == EINTR)
		return INPUT_NOTHING_YET;
	fail(input, "");
	return INPUT_FAILED;
}
