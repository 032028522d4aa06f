#include "lib/display/frame.h"

#include <errno.h>
#include <fbline/line.h>
#include <stdlib.h>

#include "lib/display/clock.h"
#include "lib/display/update.h"

/* If a driver loses the flip event, give up after this long. It allows for slow e-paper. */
#define FLIP_TIMEOUT (3 * FBL_NS_PER_SECOND)

static struct fbl_box whole(const struct fbl_display *display)
{
	return fbl_surface_box(&fbl_outgoing(display)->picture);
}

static int read_picture(struct fbl_display *display)
{
	const struct fbl_surface *picture = &fbl_outgoing(display)->picture;
	const int error = fbl_read_screen(display, picture);

	if (!error && display->wide)
		fbl_one_bit_narrow(display, &fbl_canvas_damage(display->canvas)->picture, picture);
	return error;
}

static int create_canvases(struct fbl_display *display, uint32_t format)
{
	const struct fbl_video_mode mode = display->info.mode;
	const bool widens =
		display->info.format != FBL_FORMAT_R1 &&
		(format ? format == FBL_FORMAT_R1 : display->quirks & FBL_QUIRK_ONE_BIT);
	struct fbl_layout one_bit = *fbl_format_layout(FBL_FORMAT_R1);
	const int error =
		fbl_canvas_create_tracked(widens ? &display->wide : &display->canvas, mode.width,
					  mode.height, display->layout, display->info.format);

	if (error || !widens)
		return error;
	if (!format && display->quirks & FBL_QUIRK_MONO)
		one_bit.flags |= FBL_FORMAT_MONO;
	fbl_report_one_bit(&display->info);
	return fbl_canvas_create_tracked(&display->canvas, mode.width, mode.height, &one_bit, 0);
}

int fbl_frame_init(struct fbl_display *display, uint32_t format)
{
	const int error = create_canvases(display, format);

	if (error)
		return error;

	struct fbl_damage *damage = fbl_outgoing(display);

	damage->is_shared = fbl_canvas_damage(display->canvas)->is_shared = display->is_shared;
	if (!fbl_cells_init(&display->stale[0], &damage->picture) ||
	    !fbl_cells_init(&display->stale[1], &damage->picture))
		return fbl_fail(ENOMEM, "out of memory for a map of the screen");
	if (display->flags & (FBL_DISPLAY_KEEP | FBL_DISPLAY_SNAPSHOT))
		return read_picture(display);
	return fbl_clear(display->canvas, 0xff000000);
}

int fbl_display_refresh_snapshot(struct fbl_display *display)
{
	const int error = display->ops->find_picture(display);

	if (error == -ESTALE)
		return fbl_node_refuse(display->node, ESTALE, "its mode or its owner has changed");
	return error ? error : read_picture(display);
}

void fbl_frame_finish(struct fbl_display *display)
{
	if (display->canvas != display->borrowed)
		fbl_canvas_destroy(display->canvas);
	fbl_canvas_destroy(display->wide);
	if (!display->pages[0].is_copy)
		free(display->shown.pixels);
	fbl_cells_finish(&display->stale[0]);
	fbl_cells_finish(&display->stale[1]);
}

/* For a borrowed canvas that does not match the display's own. */
static int blit_borrowed(struct fbl_display *display)
{
	if (!display->borrowed || display->borrowed == display->canvas)
		return 0;

	struct fbl_damage *damage = fbl_canvas_damage(display->borrowed);
	const struct fbl_box box = fbl_box_union(damage->drawn.bounds, damage->erased.bounds);

	fbl_damage_take(damage, NULL, 0);
	return fbl_blit_buffer_box(display->canvas, display->borrowed, box);
}

/* Moves the canvas's marks to the pages' maps. */
static void collect(struct fbl_display *display)
{
	struct fbl_damage *damage = fbl_outgoing(display);

	if (display->wide)
		fbl_one_bit_widen(display);
	if (display->info.double_buffered)
		fbl_damage_take(damage, display->stale, 2);
	else
		fbl_damage_take(damage, &display->stale[display->front], 1);
}

static void send_to_page(struct fbl_display *display, unsigned page)
{
	const struct fbl_surface surface = fbl_page_surface(display, page);

	fbl_damage_send(fbl_outgoing(display), &display->stale[page], &surface);
	fbl_cells_empty(&display->stale[page]);
}

/* A driver that copies shows nothing until it is told to, so it gains nothing from a mirror. */
static void end_frame(struct fbl_display *display)
{
	const struct fbl_page *page = &display->pages[display->front];

	if (!display->flipping && !fbl_display_is_copied(display))
		fbl_canvas_set_mirror(display->canvas, page->pixels, page->stride);
}

/* `mirrored` holds what the page has got already. Some drivers must still be told of it. */
static int update_front(struct fbl_display *display, struct fbl_box mirrored, bool trusts_screen)
{
	struct fbl_cells *stale = &display->stale[display->front];
	const struct fbl_box bounds = fbl_box_union(stale->bounds, mirrored);
	int error = 0;

	if (fbl_needs_updates(display)) {
		error = trusts_screen ? fbl_update_changes(display, stale)
				      : fbl_update_all(display);
		fbl_cells_empty(stale);
	} else if (!fbl_box_is_empty(bounds)) {
		send_to_page(display, display->front);
		error = display->ops->flush(display, &(struct fbl_boxes){ 1, { bounds } });
	}
	display->unsent = error;
	return error;
}

static int repaint(struct fbl_display *display)
{
	collect(display);
	fbl_cells_mark_box(&display->stale[0], whole(display));
	fbl_cells_mark_box(&display->stale[1], whole(display));
	return update_front(display, FBL_EMPTY_BOX, false);
}

bool fbl_display_is_copied(const struct fbl_display *display)
{
	return fbl_needs_updates(display) || display->wide;
}

int fbl_display_repaint(struct fbl_display *display)
{
	return display->active && display->ops->node_prefix ? repaint(display) : 0;
}

int fbl_frame_resume(struct fbl_display *display)
{
	const bool is_on_show = display->flags & FBL_DISPLAY_KEEP && !display->unsent;
	int error = fbl_needs_updates(display) ? fbl_update_start(display) : 0;

	if (!error && !is_on_show)
		error = repaint(display);
	if (!error)
		end_frame(display);
	return error;
}

static void wait_for_flip(struct fbl_display *display)
{
	while (display->flip_pending && fbl_now() < display->flip_deadline)
		display->ops->read_events(display, 100);
	display->flip_pending = false;
}

void fbl_frame_pause(struct fbl_display *display)
{
	if (display->canvas)
		fbl_canvas_set_mirror(display->canvas, NULL, 0);
	display->unsent = true;
	wait_for_flip(display);
}

static int flip_pages(struct fbl_display *display)
{
	wait_for_flip(display);
	send_to_page(display, !display->front);

	const int error = display->ops->flip(display);

	if (error == -ENOTSUP) {
		display->info.double_buffered = false;
		return repaint(display);
	}
	if (error)
		return error;
	display->front = !display->front;
	display->flip_deadline = fbl_now() + FLIP_TIMEOUT;
	display->ops->wait_for_vblank(display);
	return 0;
}

static int show(struct fbl_display *display)
{
	const struct fbl_damage *damage = fbl_outgoing(display);
	const struct fbl_box mirrored = damage->has_mirrored ? damage->sent.bounds : FBL_EMPTY_BOX;

	collect(display);
	if (display->info.double_buffered)
		return flip_pages(display);
	if (display->flipping)
		display->ops->wait_for_vblank(display);
	return display->unsent ? repaint(display) : update_front(display, mirrored, true);
}

int fbl_frame_flip(struct fbl_display *display)
{
	const int error = blit_borrowed(display);

	return error || !display->active ? error : show(display);
}

int fbl_frame_present(struct fbl_display *display)
{
	int error = blit_borrowed(display);

	if (error || !display->active)
		return error;
	if (display->unsent || fbl_damage_is_pending(fbl_canvas_damage(display->canvas)) ||
	    !fbl_box_is_empty(display->stale[display->front].bounds))
		error = show(display);
	end_frame(display);
	return error;
}

void fbl_frame_start_flipping(struct fbl_display *display)
{
	display->flipping = true;
	fbl_canvas_set_mirror(display->canvas, NULL, 0);
	fbl_cells_mark_box(&display->stale[!display->front], whole(display));
	/* A flip carries no damage, so a driver that copies would copy the whole screen. */
	display->info.double_buffered =
		!display->is_manual_update && display->ops->add_page(display);
}

void fbl_frame_leave_picture(struct fbl_display *display)
{
	if (display->info.kind == FBL_DISPLAY_FBDEV && display->active && !display->flipping)
		fbl_frame_present(display);
}

void fbl_display_borrow_canvas(struct fbl_display *display, struct fbl_canvas *canvas)
{
	struct fbl_damage *damage = fbl_canvas_damage(canvas);

	display->borrowed = canvas;
	if (canvas == display->canvas)
		return;
	damage->is_shared = display->is_shared;
	fbl_cells_mark_box(&damage->erased, fbl_surface_box(&damage->picture));
	if (fbl_canvases_match(canvas, display->canvas)) {
		fbl_canvas_destroy(display->canvas);
		display->canvas = canvas;
	}
}

int fbl_display_wrap_memory(struct fbl_display *display, struct fbl_canvas **out)
{
	const struct fbl_video_mode mode = display->info.mode;
	const struct fbl_page *page = &display->pages[display->front];
	void *pixels = page->pixels;
	size_t stride = page->stride;
	int error = page->is_copy ? display->ops->read_back(display)
		    : pixels	  ? 0
				  : fbl_canvas_pixels(display->canvas, &pixels, &stride);

	if (error)
		return error;
	if (!display->wide)
		return fbl_canvas_wrap_layout(out, pixels, mode.width, mode.height, stride,
					      fbl_canvas_layout(display->canvas));

	const struct fbl_surface wide = fbl_page_surface(display, display->front);

	error = fbl_canvas_create_tracked(out, mode.width, mode.height,
					  fbl_canvas_layout(display->canvas), 0);
	if (!error)
		fbl_one_bit_narrow(display, &fbl_canvas_damage(*out)->picture, &wide);
	return error;
}
