#include "lib/display/update.h"

static const struct fbl_surface *picture_of(const struct fbl_display *display)
{
	return &fbl_outgoing(display)->picture;
}

struct fbl_surface fbl_page_surface(const struct fbl_display *display, unsigned page)
{
	struct fbl_surface surface = *picture_of(display);

	surface.pixels = display->pages[page].pixels;
	surface.stride = display->pages[page].stride;
	return surface;
}

int fbl_read_screen(struct fbl_display *display, const struct fbl_surface *to)
{
	const struct fbl_surface page = fbl_page_surface(display, display->front);
	const int error = display->pages[0].is_copy ? display->ops->read_back(display) : 0;

	if (!error && to->pixels != page.pixels)
		fbl_copy_box(to, &page, fbl_surface_box(to));
	return error;
}

int fbl_update_start(struct fbl_display *display)
{
	display->info.double_buffered = false;
	if (display->pages[0].is_copy)
		display->shown = fbl_page_surface(display, 0);
	return display->shown.pixels ? 0 : fbl_copy_picture(&display->shown, picture_of(display));
}

/* The bounds of each update. A driver that merges an update's boxes gets distant ones apart. */
static struct fbl_boxes plan_updates(const struct fbl_display *display,
				     const struct fbl_boxes *changes)
{
	struct fbl_boxes updates = { 0 };

	if (display->quirks & FBL_QUIRK_MERGES_BOXES)
		return *changes;
	for (size_t i = 0; i < changes->count; i++) {
		struct fbl_box bounds = fbl_surface_box(&display->shown);

		if (display->quirks & FBL_QUIRK_MERGES_ROWS) {
			bounds.y0 = changes->items[i].y0;
			bounds.y1 = changes->items[i].y1;
		}
		fbl_boxes_add(&updates, bounds, FBL_MAX_BOXES);
	}
	return updates;
}

static int send_within(struct fbl_display *display, const struct fbl_boxes *changes,
		       struct fbl_box bounds)
{
	const struct fbl_surface page = fbl_page_surface(display, display->front);
	struct fbl_boxes part = { 0 };

	for (size_t i = 0; i < changes->count; i++) {
		const struct fbl_box box = fbl_box_intersect(changes->items[i], bounds);

		if (fbl_box_is_empty(box))
			continue;
		part.items[part.count++] = box;
		fbl_copy_box(&page, picture_of(display), box);
	}
	return display->ops->flush(display, &part);
}

/*
 * A frame or a clear must also cover what others have drawn, so it is compared with the device's
 * own picture. Other drawing is not: the rest of its cells may hold another program's pixels.
 */
static bool must_cover_others(const struct fbl_display *display, const struct fbl_cells *cells)
{
	return display->is_manual_update && display->is_shared &&
	       !fbl_box_is_empty(cells->bounds) &&
	       (display->flipping || fbl_box_holds(cells->full, fbl_surface_box(&display->shown)));
}

int fbl_update_changes(struct fbl_display *display, const struct fbl_cells *cells)
{
	int error =
		must_cover_others(display, cells) ? fbl_read_screen(display, &display->shown) : 0;

	if (error)
		return error;

	const bool from_top = display->quirks & FBL_QUIRK_FROM_TOP;
	struct fbl_boxes changes = fbl_find_changes(
		picture_of(display), display->is_manual_update ? &display->shown : NULL, cells,
		from_top ? 1 : FBL_MAX_BOXES);

	if (from_top)
		changes.items[0] =
			(struct fbl_box){ 0, 0, display->shown.width - 1, changes.items[0].y1 };

	const struct fbl_boxes updates = plan_updates(display, &changes);

	for (size_t i = 0; i < updates.count && !error; i++)
		error = send_within(display, &changes, updates.items[i]);
	return error;
}

int fbl_update_all(struct fbl_display *display)
{
	const struct fbl_box whole = fbl_surface_box(&display->shown);

	fbl_copy_box(&display->shown, picture_of(display), whole);
	return send_within(display, &(struct fbl_boxes){ 1, { whole } }, whole);
}
