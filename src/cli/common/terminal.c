#include "cli/common/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/common/report.h"
#include "cli/common/terminal_picture.h"

#define TICK_MS 50
#define TICKS_TO_GIVE_UP 60

/* The alternate screen with no cursor; and a frame that shows at once, where the terminal can. */
#define ENTER "\033[?1049h\033[?25l"
#define CLEAR "\033[0m\033[2J"
#define BEGIN_FRAME "\033[?2026h\033[H"
#define END_FRAME "\033[?2026l"
#define LEAVE END_FRAME "\033[0m\033[?25h\033[?1049l"
/* Ends whichever sequence a frame was cut off in. */
#define CANCEL "\033\\"

enum state {
	SHOWING,
	RESUMING,
	GIVEN_BACK,
	CLOSED,
};

static int tty = -1, wake = -1, held_text = -1, real_streams[] = { -1, -1, -1 };
static const struct terminal_encoder *encoder;
static pthread_t painter;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct bitmap latest; /* under the lock */
static _Atomic enum state state = CLOSED;
static atomic_bool is_painting, has_entered;

/* A frame waits for as long as it is wanted; other text, while the terminal makes progress. */
static bool put(const char *text, size_t length, bool is_frame)
{
	for (int ticks = 0; length && (is_frame ? state == SHOWING : ticks < TICKS_TO_GIVE_UP);) {
		const ssize_t done = write(tty, text, length);

		if (done > 0) {
			text += done;
			length -= (size_t)done;
			ticks = 0;
		} else if (errno != EAGAIN) {
			break;
		} else {
			ticks += !is_frame;
			poll(&(struct pollfd){ tty, POLLOUT, 0 }, 1, TICK_MS);
		}
	}
	return !length;
}

static void put_all(const char *const *parts, bool is_frame)
{
	while (*parts && put(*parts, strlen(*parts), is_frame))
		parts++;
}

/* A serial line has no size. */
static struct winsize window_size(void)
{
	struct winsize window = { 0 };

	ioctl(tty, TIOCGWINSZ, &window);
	return window.ws_col && window.ws_row ? window : (struct winsize){ 24, 80, 0, 0 };
}

struct fbl_video_mode terminal_size(void)
{
	return encoder->size(window_size());
}

static void paint(const struct bitmap *picture, struct winsize window, bool clears)
{
	char *text = encoder->text(picture, window);

	is_painting = true;
	if (state == SHOWING)
		put_all((const char *[]){ atomic_exchange(&has_entered, true) ? "" : ENTER CLEAR,
					  BEGIN_FRAME, clears ? CLEAR : "", encoder->eraser, text,
					  END_FRAME, NULL },
			true);
	is_painting = false;
	free(text);
}

/* It also wakes by the clock: no signal tells of every resize, or of a return to the foreground. */
static void *keep_painting(void *unused)
{
	struct bitmap shown = { 0 };
	struct winsize former = { 0 };

	while (state != CLOSED) {
		poll(&(struct pollfd){ wake, POLLIN, 0 }, 1, 2 * TICK_MS);
		eventfd_read(wake, &(eventfd_t){ 0 });
		if (tcgetpgrp(tty) < 0 || tcgetpgrp(tty) == getpgrp())
			atomic_compare_exchange_strong(&state, &(enum state){ RESUMING }, SHOWING);
		pthread_mutex_lock(&lock);

		const struct bitmap next = latest;
		const struct winsize window = window_size();
		bool clears = !has_entered || memcmp(&window, &former, sizeof(window)) != 0;

		latest = (struct bitmap){ 0 };
		pthread_mutex_unlock(&lock);
		if (next.pixels) {
			clears |= next.width != shown.width || next.height != shown.height;
			bitmap_finish(&shown);
			shown = next;
		}
		if (state == SHOWING && shown.pixels && (next.pixels || clears))
			paint(&shown, window, clears);
		former = window;
	}
	bitmap_finish(&shown);
	return unused;
}

void terminal_show(struct bitmap picture)
{
	pthread_mutex_lock(&lock);
	bitmap_finish(&latest);
	latest = picture;
	pthread_mutex_unlock(&lock);
	eventfd_write(wake, 1);
}

bool terminal_open(void)
{
	if (!(encoder = terminal_encoder()))
		return report(
			"this fbline was built without Chafa (make WITH_CHAFA=1), so it cannot "
			"show pictures in a terminal");

	/* A descriptor of its own, since others that share one do not expect O_NONBLOCK. */
	const char *other = tcgetpgrp(STDOUT_FILENO) < 0 ? ttyname(STDOUT_FILENO) : NULL;

	tty = open(other ? other : "/dev/tty", O_WRONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	if (tty < 0)
		return report_errno(
			"there is no terminal to show the picture in (over ssh, use -t)");
	if ((wake = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) < 0 ||
	    (held_text = memfd_create("text", MFD_CLOEXEC)) < 0 ||
	    fcntl(held_text, F_SETFL, O_APPEND))
		return report_errno("cannot use the terminal");
	state = SHOWING;
	if ((errno = pthread_create(&painter, NULL, keep_painting, NULL))) {
		state = CLOSED;
		return report_errno("cannot start a thread");
	}
	for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++)
		if (isatty(fd) && (tcgetpgrp(fd) < 0) == !!other &&
		    (real_streams[fd] = fcntl(fd, F_DUPFD_CLOEXEC, 3)) >= 0)
			dup2(held_text, fd);
	return true;
}

void terminal_give_back(void)
{
	static off_t printed;
	char text[1024];

	if (state == CLOSED)
		return;
	state = GIVEN_BACK;
	/* The wait has an end, since a signal may have interrupted the painter itself. */
	for (int ms = 0; is_painting && ms < 4 * TICK_MS; ms++)
		poll(NULL, 0, 1);
	if (atomic_exchange(&has_entered, false))
		put_all((const char *[]){ CANCEL, encoder->eraser, LEAVE, NULL }, false);
	for (ssize_t length; (length = pread(held_text, text, sizeof(text), printed)) > 0;
	     printed += length)
		if (!put(text, (size_t)length, false))
			break;
}

void terminal_resume(void)
{
	atomic_compare_exchange_strong(&state, &(enum state){ GIVEN_BACK }, RESUMING);
}

void terminal_close(void)
{
	if (state != CLOSED) {
		flush_output();
		terminal_give_back();
		state = CLOSED;
		terminal_show((struct bitmap){ 0 });
		pthread_join(painter, NULL);
		for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++)
			if (real_streams[fd] >= 0 && dup2(real_streams[fd], fd) >= 0)
				close(real_streams[fd]);
	}
}
