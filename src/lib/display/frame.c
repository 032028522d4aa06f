#include "lib/display/frame.h"

#include <errno.h>

#include "lib/canvas/changes.h"
#include "lib/canvas/video.h"
#include "lib/display/clock.h"

/* If a driver loses the flip event, give up after this long. It allows for slow e-paper. */
#define FLIP_TIMEOUT (3 * FBL_NS_PER_SECOND)

static struct fbl_damage full_damage(const struct fbl_display *display)
{
	return fbl_damage_whole(display->info.mode.width, display->info.mode.height);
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

static struct fbl_damage rows_of(const struct fbl_display *display, const struct fbl_damage *damage)
{
	struct fbl_damage rows = { 0 };

	for (size_t i = 0; i < damage->count; i++)
		fbl_damage_add(&rows, (struct fbl_box){ 0, damage->boxes[i].y0,
							display->info.mode.width - 1,
							damage->boxes[i].y1 });
	return rows;
}

static struct fbl_damage part_within(const struct fbl_damage *damage, struct fbl_box bounds)
{
	struct fbl_damage part = { 0 };

	for (size_t i = 0; i < damage->count; i++) {
		const struct fbl_box box = fbl_box_intersect(damage->boxes[i], bounds);

		if (!fbl_box_is_empty(box))
			part.boxes[part.count++] = box;
	}
	return part;
}

/* The bounds of each update. */
static struct fbl_damage plan_updates(const struct fbl_display *display,
				      const struct fbl_damage *damage)
{
	if (!damage->count || display->update == FBL_UPDATE_BY_BOX)
		return *damage;
	return display->update == FBL_UPDATE_BY_ROWS ? rows_of(display, damage)
						     : full_damage(display);
}

static int update_front(struct fbl_display *display, const struct fbl_damage *damage)
{
	const struct fbl_damage updates = plan_updates(display, damage);
	int error = 0;

	for (size_t i = 0; i < updates.count && !error; i++) {
		const struct fbl_damage part = part_within(damage, updates.boxes[i]);

		copy_out(display, &part, display->front);
		error = display->ops->flush(display, &part);
	}
	if (error)
		display->unsent = true;
	return error;
}

/* Programs clear and redraw each frame, so most of their damage is what the screen shows. */
static struct fbl_damage find_changes(struct fbl_display *display, const struct fbl_damage *damage)
{
	if (!display->shown)
		return *damage;
	return fbl_changes_find(display->canvas, display->shown, damage, FBL_DAMAGE_BOXES);
}

/*
 * A frame or a clear must also cover what others have drawn, so it is compared with the device's
 * own picture. Other drawing is not: the rest of its boxes may hold another program's pixels.
 */
static int learn_what_is_shown(struct fbl_display *display, const struct fbl_damage *damage)
{
	if (!display->shown || !display->is_shared || !damage->count)
		return 0;

	const int64_t screen = fbl_damage_area(full_damage(display).boxes[0]);

	if (!display->flipping && fbl_damage_area(damage->boxes[0]) < screen)
		return 0;

	const int error = display->ops->read_back(display);

	if (error)
		display->unsent = true;
	else
		fbl_changes_copy_video(display->canvas, display->shown);
	return error;
}

int fbl_frame_repaint(struct fbl_display *display)
{
	fbl_video_take_damage(display->canvas);
	display->stale = full_damage(display);
	display->unsent = false;
	find_changes(display, &display->stale); /* to bring `shown` up to date */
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
	fbl_damage_add_all(&display->stale, damage);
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
	struct fbl_damage damage = fbl_video_take_damage(display->canvas);

	if (display->info.double_buffered)
		return flip_pages(display, &damage);
	if (display->unsent)
		return fbl_frame_repaint(display);

	const int error = learn_what_is_shown(display, &damage);

	if (error)
		return error;
	damage = find_changes(display, &damage);
	if (display->flipping)
		display->ops->wait_for_vblank(display);
	return update_front(display, &damage);
}

void fbl_frame_finish_kept(struct fbl_display *display)
{
	if (display->flags & FBL_DISPLAY_KEEP && display->active && !display->flipping)
		fbl_frame_show(display);
}

int fbl_frame_start_flipping(struct fbl_display *display)
{
	const int error = fbl_video_start_shadow(display->canvas);

	if (error)
		return error;
	display->flipping = true;
	display->shadow_is_temporary = false;
	display->stale = full_damage(display);
	/* A flip carries no damage, so a driver that copies would copy the whole screen. */
	display->info.double_buffered = !display->is_copied && display->ops->add_page(display);
	return 0;
}

int fbl_frame_start_comparing(struct fbl_display *display)
{
	if (!display->is_copied || display->shown)
		return 0;
	display->shadow_is_temporary = display->info.double_buffered = false;
	return fbl_changes_start(display->canvas, &display->shown);
}
