/* What happens to a display between frames: console switches, suspension, unplugging. */
#include <errno.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "lib/display/clock.h"
#include "lib/display/console.h"
#include "lib/display/frame.h"

/* How often to poll for changes that raise no event: a device was unplugged, or became free. */
#define CHECK_INTERVAL FBL_NS_PER_SECOND

int fbl_events_set_timer(struct fbl_display *display, int64_t now)
{
	const bool frame_first =
		display->next_frame > now && display->next_frame < display->next_check;
	const int64_t due = frame_first ? display->next_frame : display->next_check;
	const struct itimerspec setting = { .it_value = { (time_t)(due / FBL_NS_PER_SECOND),
							  (long)(due % FBL_NS_PER_SECOND) } };

	if (timerfd_settime(display->timer, TFD_TIMER_ABSTIME, &setting, NULL) < 0)
		return fbl_node_fail(display->node, "set a timer");
	return 0;
}

static bool may_show(const struct fbl_display *display)
{
	return !display->suspended && (!display->uses_console || fbl_console_is_foreground());
}

static int activate(struct fbl_display *display)
{
	if (display->uses_console)
		fbl_console_hide_text();

	int error = display->ops->acquire(display);

	if (!error)
		error = fbl_frame_resume(display);
	if (error)
		display->ops->release(display);
	display->active = !error;
	return error;
}

/* All consoles share the video memory, so nothing more may be stored there. */
static void deactivate(struct fbl_display *display)
{
	fbl_frame_pause(display);
	display->ops->release(display);
	display->active = false;
}

/* EBUSY is no error: the previous owner may still hold the screen, and the next check retries. */
static int try_to_reactivate(struct fbl_display *display)
{
	const int error = !display->active && may_show(display) ? activate(display) : 0;

	return error == -EBUSY ? 0 : error;
}

static bool watch(const struct fbl_display *display, int fd)
{
	struct epoll_event event = { .events = EPOLLIN };

	return fd < 0 || epoll_ctl(display->poll_set, EPOLL_CTL_ADD, fd, &event) == 0;
}

int fbl_events_start(struct fbl_display *display)
{
	const int64_t now = fbl_now();

	display->timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	if (display->timer >= 0)
		display->poll_set = epoll_create1(EPOLL_CLOEXEC);
	if (display->poll_set < 0 || !watch(display, display->timer) ||
	    !watch(display, display->device_events) ||
	    !watch(display, display->uses_console ? fbl_console_fd() : -1))
		return fbl_node_fail(display->node, "watch for events");
	display->next_check = now + CHECK_INTERVAL;

	const int error = fbl_events_set_timer(display, now);

	if (error || !display->node)
		return error;
	if (may_show(display))
		return activate(display);
	deactivate(display);
	return 0;
}

void fbl_events_stop(struct fbl_display *display)
{
	if (display->poll_set >= 0)
		close(display->poll_set);
	if (display->timer >= 0)
		close(display->timer);
}

static int follow_console(void)
{
	bool must_release;
	int error = 0;

	if (!fbl_console_read_event(&must_release))
		return 0;
	if (must_release) {
		for (struct fbl_display *each = fbl_displays; each; each = each->next)
			if (each->uses_console)
				deactivate(each);
		fbl_console_allow_switch();
	}
	for (struct fbl_display *each = fbl_displays; each && !error; each = each->next)
		if (each->uses_console)
			error = try_to_reactivate(each);
	return error;
}

static int check(struct fbl_display *display)
{
	int error = fbl_node_check(display->node);

	if (!error)
		error = display->ops->check(display);
	if (error == -ENOLINK)
		deactivate(display);
	if (!error || error == -ENOLINK)
		error = try_to_reactivate(display);
	if (fbl_now() >= display->flip_deadline)
		display->flip_pending = false;
	return error;
}

static int handle_timer(struct fbl_display *display)
{
	const int64_t now = fbl_now();

	if (now >= display->next_check) {
		const int error = display->node ? check(display) : 0;

		if (error)
			return error;
		display->next_check = now + CHECK_INTERVAL;
	}
	return fbl_events_set_timer(display, now);
}

int fbl_display_dispatch(struct fbl_display *display)
{
	if (display->poll_set < 0)
		return 0;
	if (display->faulted) {
		errno = ENODEV;
		return fbl_node_fail(display->node, "draw");
	}
	if (display->device_events >= 0)
		display->ops->read_events(display, 0);

	const int error = display->uses_console ? follow_console() : 0;

	return error ? error : handle_timer(display);
}

int fbl_display_fd(const struct fbl_display *display)
{
	return display->poll_set;
}

bool fbl_display_is_active(const struct fbl_display *display)
{
	return display->active;
}

bool fbl_display_is_connected(const struct fbl_display *display)
{
	return !display->disconnected;
}

int fbl_display_suspend(struct fbl_display *display)
{
	if (!display->node || display->poll_set < 0)
		return 0;
	deactivate(display);
	display->suspended = true;
	fbl_console_release_if_unused();
	return 0;
}

int fbl_display_resume(struct fbl_display *display)
{
	if (!display->suspended)
		return 0;
	display->suspended = false;
	if (display->uses_console)
		fbl_console_take();
	return try_to_reactivate(display);
}
