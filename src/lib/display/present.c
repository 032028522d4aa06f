/* The public calls that show a frame, and their pacing. */
#include <errno.h>
#include <time.h>

#include "lib/display/clock.h"
#include "lib/display/frame.h"

static int record(const struct fbl_display *display)
{
	return display->frames ? fbl_record_frame(display->frames, display->canvas) : 0;
}

static bool is_on_device(const struct fbl_display *display)
{
	return display->node && display->poll_set >= 0;
}

int fbl_display_present(struct fbl_display *display)
{
	int error = fbl_display_dispatch(display);

	if (!error && is_on_device(display))
		error = fbl_frame_present(display);
	return error ? error : record(display);
}

/* Paces frames by the clock when the driver does not report the vertical blank. */
static int sleep_until_next_frame(struct fbl_display *display)
{
	const int32_t refresh = display->info.mode.refresh;
	const int64_t period =
		1000 * FBL_NS_PER_SECOND / (refresh ? refresh : FBL_DEFAULT_MILLIHERTZ);
	const struct timespec due = { (time_t)(display->next_frame / FBL_NS_PER_SECOND),
				      (long)(display->next_frame % FBL_NS_PER_SECOND) };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL) == EINTR)
		continue;

	const int64_t now = fbl_now();

	display->next_frame += period;
	if (display->next_frame <= now)
		display->next_frame = now + period;
	return fbl_events_set_timer(display, now);
}

int fbl_display_flip(struct fbl_display *display)
{
	int error = fbl_display_dispatch(display);

	if (error)
		return error;
	if (is_on_device(display) && !display->flipping)
		fbl_frame_start_flipping(display);
	if (display->poll_set >= 0 &&
	    !(display->active && display->info.double_buffered && display->flips_are_vsynced))
		error = sleep_until_next_frame(display);
	if (!error && is_on_device(display))
		error = fbl_frame_flip(display);
	return error ? error : record(display);
}

bool fbl_display_is_ready(const struct fbl_display *display)
{
	return display->active && !display->flip_pending && fbl_now() >= display->next_frame;
}
