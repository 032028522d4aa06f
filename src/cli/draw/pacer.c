#include "cli/draw/pacer.h"

#include <errno.h>
#include <poll.h>

#include "cli/common/clock.h"
#include "cli/common/report.h"

#define SHOW_EVERY_MS 30
#define POLL_EVERY_MS 5

struct pacer pacer_for(struct screen *screen)
{
	return (struct pacer){ .screen = screen,
			       .live = screen && screen_is_live(screen),
			       .shown_at = clock_ms() };
}

int64_t pacer_time_to_show(const struct pacer *pacer)
{
	if (!pacer->live || !pacer->dirty || pacer->framed)
		return -1;

	const int64_t left = pacer->shown_at + SHOW_EVERY_MS - clock_ms();

	return left > 0 ? left : 0;
}

bool pacer_must_poll(const struct pacer *pacer)
{
	return pacer->screen && clock_ms() - pacer->polled_at >= POLL_EVERY_MS;
}

bool pacer_show(struct pacer *pacer)
{
	if (!(pacer->framed ? screen_flip(pacer->screen) : screen_present(pacer->screen)))
		return false;
	pacer->dirty = false;
	pacer->shown_at = clock_ms();
	return true;
}

bool pacer_show_for(struct pacer *pacer, int64_t ms)
{
	const int64_t end = clock_ms() + ms;
	bool ready;

	if (!pacer_show(pacer))
		return false;
	for (int64_t now = clock_ms(); now < end; now = clock_ms())
		if (!pacer_wait(pacer, -1, end - now, &ready))
			return false;
	return true;
}

bool pacer_wait(struct pacer *pacer, int fd, int64_t timeout_ms, bool *ready)
{
	if (!pacer->screen) {
		*ready = poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, -1) > 0;
		return *ready || errno == EINTR || report_errno("cannot wait for input");
	}

	const enum screen_event event = screen_wait(pacer->screen, fd, timeout_ms);

	pacer->polled_at = clock_ms();
	pacer->quit = event == SCREEN_QUIT;
	*ready = event == SCREEN_READY;
	return *ready || event == SCREEN_TIMEOUT;
}
