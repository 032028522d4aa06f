#include "lib/display/frame.h"

#include <errno.h>

#include "lib/canvas/video.h"
#include "lib/display/clock.h"

/* If a driver loses the flip event, give up after this long. It allows for slow e-paper. */
#define FLIP_TIMEOUT (3 * FBL_NS_PER_SECOND)

static struct fbl_damage full_damage(const struct fbl_display *display)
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
	display->stale = full_damage(display);
	return update_front(display, &display->stale);
}

void fbl_frame_wait_for_flip(struct fbl_display *display)
{
	while (display->flip_pending && fbl_now() < display->flip_deadline)
		display->ops->read_events(display, 100);
	display->flip_pending = false;
}

/* The back page is one frame behind, so it needs the damage of this frame and the previous one. */
static int flip_pages(struct fbl_display *display, const struct fbl_damage *damage)
{
	for (size_t i = 0; i < damage->count; i++)
		fbl_damage_add(&display->stale, damage->boxes[i]);
	fbl_frame_wait_for_flip(display);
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
	display->ops->wait_for_vblank(display);
	return 0;
}

int fbl_frame_show(struct fbl_display *display)
{
	const struct fbl_damage damage = fbl_video_take_damage(display->canvas);

	if (display->info.double_buffered)
		return flip_pages(display, &damage);
	if (display->flipping)
		display->ops->wait_for_vblank(display);
	return update_front(display, &damage);
}

int fbl_frame_start_flipping(struct fbl_display *display)
{
	const int error = fbl_video_start_shadow(display->canvas);

	if (error)
		return error;
	display->flipping = true;
	display->shadow_is_temporary = false;
	display->stale = full_damage(display);
	display->info.double_buffered = display->ops->add_page(display);
	return 0;
}
