/* Getting what is drawn on to the screen: presenting and flipping. */
#include <errno.h>
#include <time.h>

#include "lib/canvas/video.h"
#include "lib/display/display.h"

#define DEFAULT_MILLIHERTZ 60000

/* Long enough for e-paper. A driver that loses the event must not hang the program. */
#define FLIP_TIMEOUT (3 * FBL_NS_PER_SECOND)

static struct fbl_damage everything(const struct fbl_display *display)
{
	const struct fbl_video_mode mode = display->info.mode;

	return (struct fbl_damage){ 1, { { 0, 0, mode.width - 1, mode.height - 1 } } };
}

static void copy_out(const struct fbl_display *display, const struct fbl_damage *damage,
		     unsigned page)
{
	if (!fbl_video_has_shadow(display->canvas))
		return;
	for (size_t i = 0; i < damage->count; i++)
		fbl_video_copy_out(display->canvas, damage->boxes[i], display->pages[page].pixels,
				   display->pages[page].stride);
}

static int update_front(struct fbl_display *display, const struct fbl_damage *damage)
{
	copy_out(display, damage, display->front);
	return damage->count ? display->ops->flush(display, damage) : 0;
}

int fbl_frame_repaint(struct fbl_display *display)
{
	fbl_video_take_damage(display->canvas);
	display->stale = everything(display);
	return update_front(display, &display->stale);
}

void fbl_frame_settle(struct fbl_display *display)
{
	while (display->flip_pending && fbl_now() < display->flip_deadline)
		display->ops->read_events(display, 100);
	display->flip_pending = false;
}

/* The hidden page is a frame behind, so it takes the damage of two. */
static int change_pages(struct fbl_display *display, const struct fbl_damage *damage)
{
	for (size_t i = 0; i < damage->count; i++)
		fbl_damage_add(&display->stale, damage->boxes[i]);
	fbl_frame_settle(display);
	copy_out(display, &display->stale, !display->front);

	const int error = display->ops->flip(display);

	if (error == -ENOTSUP) {
		display->info.double_buffered = false;
		return fbl_frame_repaint(display);
	}
	if (error)
		return error;
	display->front = !display->front;
	display->stale = *damage;
	display->flip_deadline = fbl_now() + FLIP_TIMEOUT;
	display->ops->await_refresh(display);
	return 0;
}

static int show(struct fbl_display *display)
{
	const struct fbl_damage damage = fbl_video_take_damage(display->canvas);

	if (display->info.double_buffered)
		return change_pages(display, &damage);
	if (display->flipping)
		display->ops->await_refresh(display);
	return update_front(display, &damage);
}

static bool is_on_device(const struct fbl_display *display)
{
	return display->poll_set >= 0;
}

int fbl_display_present(struct fbl_display *display)
{
	const int error = fbl_display_dispatch(display);

	if (error || !is_on_device(display) || !display->active ||
	    !fbl_video_has_damage(display->canvas))
		return error;
	return show(display);
}

static int start_flipping(struct fbl_display *display)
{
	const int error = fbl_video_start_shadow(display->canvas);

	if (error)
		return error;
	display->flipping = true;
	display->shadow_is_temporary = false;
	display->stale = everything(display);
	display->info.double_buffered = display->ops->add_page(display);
	return 0;
}

/* Stands in for the refresh where the driver does not report it. */
static int keep_time(struct fbl_display *display)
{
	const int32_t refresh = display->info.mode.refresh;
	const int64_t period = 1000 * FBL_NS_PER_SECOND / (refresh ? refresh : DEFAULT_MILLIHERTZ);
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

	if (error || !is_on_device(display))
		return error;
	if (!display->flipping)
		error = start_flipping(display);
	if (!error &&
	    !(display->active && display->info.double_buffered && display->flips_keep_time))
		error = keep_time(display);
	return error || !display->active ? error : show(display);
}

bool fbl_display_is_ready(const struct fbl_display *display)
{
	return display->active && !display->flip_pending && fbl_now() >= display->next_frame;
}
