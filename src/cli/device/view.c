/* fbline view: shows a stream of PPMs in the terminal, from a file, a pipe or a program. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/common/bitmap.h"
#include "cli/common/clock.h"
#include "cli/common/report.h"
#include "cli/common/screen.h"
#include "cli/common/terminal.h"

#define FILE_FRAME_NS (1000000000 / 60)
#define SECONDS_TO_END 5
#define CHILD_CHECK_MS 100

struct viewer {
	struct screen *screen;
	const char *name;
	int fd;
	enum screen_event event; /* of the latest wait */
	bool has_shown, has_ended;
	bool is_abandoned; /* while another process still writes it, so perhaps within a picture */

	pid_t child; /* or 0 */
	bool has_exited;
	int status, unread; /* at its exit: how, and the bytes that it left in the pipe */
};

/* The program's own children may hold the pipe open, so the stream ends with what it left there. */
static bool has_more(struct viewer *viewer)
{
	if (viewer->child && !viewer->has_exited &&
	    (viewer->has_exited = waitpid(viewer->child, &viewer->status, WNOHANG) > 0))
		ioctl(viewer->fd, FIONREAD, &viewer->unread);
	return !viewer->has_exited || viewer->unread > 0;
}

/* Keys and signals are served whenever the reader needs more. */
static ssize_t read_when_ready(void *context, char *bytes, size_t size)
{
	struct viewer *viewer = context;

	while (viewer->event != SCREEN_FAILED && !viewer->is_abandoned) {
		viewer->event = screen_wait(viewer->screen, viewer->fd,
					    viewer->child ? CHILD_CHECK_MS : -1);
		if (viewer->event == SCREEN_QUIT || viewer->event == SCREEN_FAILED)
			break;
		if (!has_more(viewer)) {
			if (!viewer->has_shown || poll(&(struct pollfd){ .fd = viewer->fd }, 1, 0))
				return 0;
			viewer->is_abandoned = true;
		} else if (viewer->event == SCREEN_READY) {
			const ssize_t count = read(viewer->fd, bytes, size);

			viewer->unread -= viewer->has_exited ? (int)count : 0;
			return count;
		}
	}
	errno = ECANCELED;
	return -1;
}

/* A pipe's writer sets the pace. A file holds no times, so it plays at a display's usual rate. */
static bool play(struct viewer *viewer)
{
	static char buffer[1 << 16];
	FILE *file = fopencookie(viewer, "r", (cookie_io_functions_t){ .read = read_when_ready });
	const int64_t period = lseek(viewer->fd, 0, SEEK_CUR) < 0 ? 0 : FILE_FRAME_NS;
	int64_t due = clock_ns();

	if (!file)
		return report_no_memory();
	setvbuf(file, buffer, _IOFBF, sizeof(buffer));

	bool shown = ppm_has_more(file) || report_at(viewer->name, 0, "no picture came from it");

	for (; shown && ppm_has_more(file); due += period) {
		struct bitmap picture = { 0 };

		shown = ppm_read(&picture, file, viewer->name);
		if (shown && due > clock_ns())
			viewer->event =
				screen_wait(viewer->screen, -1, due / 1000000 - clock_ms() + 1);
		viewer->has_shown |= shown;
		if (shown)
			terminal_show(picture);
		else
			bitmap_finish(&picture);
	}
	viewer->has_ended = feof(file);
	fclose(file);
	return viewer->event == SCREEN_QUIT || viewer->is_abandoned ||
	       (shown && viewer->event != SCREEN_FAILED);
}

/* Returns 0 or an errno. The program must not inherit ignored or blocked signals. */
static int spawn(pid_t *child, char **words, int frames)
{
	posix_spawnattr_t attributes;
	sigset_t all, none;
	char path[32];

	snprintf(path, sizeof(path), "/dev/fd/%d", frames);
	if (fcntl(frames, F_SETFD, 0) || setenv("FBLINE_TARGET", "mem", 1) ||
	    setenv("FBLINE_FRAMES", path, 1))
		return errno;
	sigfillset(&all);
	sigdelset(&all, SIGHUP); /* for nohup */
	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigdefault(&attributes, &all);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
	return posix_spawnp(child, words[0], NULL, &attributes, words, environ);
}

static bool play_program(struct viewer *viewer, char **words)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) || (errno = spawn(&viewer->child, words, ends[1])))
		return report_errno("cannot run %s", words[0]);
	close(ends[1]);
	viewer->fd = ends[0];

	const bool played = play(viewer);
	const bool is_cut_short = viewer->event == SCREEN_QUIT || !(played || viewer->has_ended);

	if (is_cut_short && !viewer->has_exited) {
		kill(viewer->child, SIGTERM);
		alarm(SECONDS_TO_END);
	}
	close(ends[0]);
	if (!viewer->has_exited)
		waitpid(viewer->child, &viewer->status, 0);
	alarm(0);

	const int status = viewer->status;

	if (is_cut_short || !status)
		return played;
	return WIFEXITED(status)
		       ? report("%s ended with status %d", words[0], WEXITSTATUS(status))
		       : report("%s was ended: %s", words[0], strsignal(WTERMSIG(status)));
}

static enum exit_status run_view(struct options *options)
{
	const bool runs = options->has_only_late_operands;
	const char *first = options->operands[0];
	const bool reads_input = !runs && (!first || !strcmp(first, "-"));
	struct viewer viewer = { .name = reads_input ? "<stdin>" : first, .fd = STDIN_FILENO };

	if (runs ? !first : options->operand_count > 1 || (reads_input && isatty(STDIN_FILENO)))
		return usage_error("give one FILE, a pipe, or -- and a PROGRAM");
	if (!runs && !reads_input && (viewer.fd = open(first, O_RDONLY | O_CLOEXEC)) < 0) {
		report_errno("cannot read %s", first);
		return EXIT_FAILED;
	}
	unsetenv("FBLINE_FRAMES"); /* it may well name the file to be read */
	options->display.kind = FBL_DISPLAY_MEMORY;
	options->terminal = runs ? TERMINAL_PROGRAM : TERMINAL_STREAM;
	if (!runs)
		screen_await_pipe(options, viewer.fd);
	viewer.screen = screen_open(options);
	if (!viewer.screen)
		return EXIT_FAILED;

	const bool played = runs ? play_program(&viewer, options->operands) : play(&viewer);

	return screen_close(viewer.screen, played ? EXIT_DONE : EXIT_FAILED);
}

static const struct option_spec specs[] = {
	{ "hold", "SECONDS", "show the last picture this long",
	  .thousandths = &shared_options.hold_ms, .most = MAX_HOLD_MS },
	{ 0 },
};

const struct command view_command = {
	.name = "view",
	.operands = "[FILE | -- PROGRAM [ARG]...]",
	.summary = "Show a stream of PPM pictures, or a program's, in the terminal.\n"
		   "The PROGRAM is one that draws with libfbline. A key or Ctrl-C ends a stream.",
	.examples = "ssh board fbline grab --follow | fbline view\n"
		    "fbline view film.ppm\n"
		    "FBLINE_SIZE=128x64 fbline view -- ./clock --seconds\n",
	.specs = specs,
	.run = run_view,
};
