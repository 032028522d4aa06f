/*
 * The picture is compared in tiles. Each tile gives a tight box around its changes, and boxes merge
 * where that costs little, so that a diagonal line becomes a staircase and not one large square.
 */
#include "lib/canvas/changes.h"

#include <errno.h>
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"
#include "lib/canvas/video.h"

#define TILE_WIDTH 32
#define TILE_HEIGHT 8

/* The assumed cost of one more update: at 16 bits, 64 microseconds of a 32 MHz bus. */
#define PIXELS_PER_UPDATE 128

struct comparison {
	const struct fbl_surface *now;
	struct fbl_surface before;
	size_t count, limit;
	struct fbl_box boxes[FBL_DAMAGE_BOXES + 1];
};

/* Merges the pair that wastes least, if that pays or there is one box too many. */
static bool merge_a_pair(struct comparison *found)
{
	struct fbl_box *const end = found->boxes + found->count, *first = NULL, *second = NULL;
	int64_t least = found->count > found->limit ? INT64_MAX : PIXELS_PER_UPDATE;

	for (struct fbl_box *a = found->boxes; a < end; a++) {
		for (struct fbl_box *b = a + 1; b < end; b++) {
			if (fbl_damage_waste(*a, *b) < least) {
				least = fbl_damage_waste(*a, *b);
				first = a;
				second = b;
			}
		}
	}
	if (!first)
		return false;
	*first = fbl_box_union(*first, *second);
	*second = found->boxes[--found->count];
	return true;
}

/* Compares bytes `from` to `to`, exclusive, of the rows whose bits are set, counted from `top`. */
static void compare_tile(struct comparison *found, size_t from, size_t to, int32_t top,
			 uint32_t rows)
{
	const struct fbl_surface *surface = found->now;
	struct fbl_box box = { .y0 = INT32_MAX };
	size_t first = to, end = from;

	for (; rows; rows &= rows - 1) {
		const int32_t y = top + __builtin_ctz(rows);
		const uint8_t *now = fbl_surface_row(surface, y);
		uint8_t *before = fbl_surface_row(&found->before, y);
		size_t left = from, right = to;

		if (!memcmp(now + from, before + from, to - from))
			continue;
		while (left < first && now[left] == before[left])
			left++;
		while (right > end && now[right - 1] == before[right - 1])
			right--;
		first = left;
		end = right;
		box.y0 = fbl_min(box.y0, y);
		box.y1 = y;
		memcpy(before + from, now + from, to - from);
	}
	if (first >= end)
		return;
	box.x0 = (int32_t)(first * 8 / surface->bits);
	box.x1 = fbl_min((int32_t)((end * 8 - 1) / surface->bits), surface->width - 1);
	found->boxes[found->count++] = box;
	while (merge_a_pair(found))
		continue;
}

/* Most rows are unchanged, and one long comparison is faster than one for each tile. */
static void compare_box(struct comparison *found, struct fbl_box box)
{
	const uint32_t bits = found->now->bits;
	const size_t from = (size_t)box.x0 * bits / 8, to = fbl_row_bytes(box.x1 + 1, bits);
	const size_t tile = fbl_row_bytes(TILE_WIDTH, bits);

	for (int32_t top = box.y0; top <= box.y1; top += TILE_HEIGHT) {
		uint32_t rows = 0;

		for (int32_t y = top; y <= box.y1 && y < top + TILE_HEIGHT; y++)
			if (memcmp(fbl_surface_row(found->now, y) + from,
				   fbl_surface_row(&found->before, y) + from, to - from) != 0)
				rows |= 1U << (y - top);
		for (size_t at = from; rows && at < to; at += tile)
			compare_tile(found, at, to - at < tile ? to : at + tile, top, rows);
	}
}

static struct fbl_surface packed_like(const struct fbl_surface *surface, uint8_t *pixels)
{
	struct fbl_surface packed = *surface;

	packed.pixels = pixels;
	packed.stride = fbl_row_bytes(surface->width, surface->bits);
	return packed;
}

struct fbl_damage fbl_changes_find(const struct fbl_canvas *canvas, uint8_t *previous,
				   const struct fbl_damage *within, size_t limit)
{
	struct comparison found = {
		.now = &canvas->state.surface,
		.before = packed_like(&canvas->state.surface, previous),
		.limit = limit < FBL_DAMAGE_BOXES ? limit : FBL_DAMAGE_BOXES,
	};
	struct fbl_damage changes = { 0 };
	struct fbl_box bounds = FBL_EMPTY_BOX;
	int64_t cost = -PIXELS_PER_UPDATE;

	for (size_t i = 0; i < within->count; i++)
		compare_box(&found, within->boxes[i]);
	for (size_t i = 0; i < found.count; i++) {
		changes.boxes[changes.count++] = found.boxes[i];
		bounds = fbl_box_union(bounds, found.boxes[i]);
		cost += fbl_damage_area(found.boxes[i]) + PIXELS_PER_UPDATE;
	}
	/* Boxes that cross may together cost more than the one around them all. */
	return cost >= fbl_damage_area(bounds) ? (struct fbl_damage){ 1, { bounds } } : changes;
}

static void copy_picture(const struct fbl_surface *surface, uint8_t *previous)
{
	const struct fbl_surface copy = packed_like(surface, previous);

	for (int32_t y = 0; y < surface->height; y++)
		memcpy(fbl_surface_row(&copy, y), fbl_surface_row(surface, y), copy.stride);
}

int fbl_changes_start(struct fbl_canvas *canvas, uint8_t **previous)
{
	const struct fbl_surface *surface = &canvas->state.surface;
	const int error = canvas->state.is_video ? fbl_video_start_shadow(canvas) : 0;

	if (error)
		return error;
	*previous = malloc(fbl_dump_size(canvas));
	if (!*previous)
		return fbl_fail(ENOMEM, "out of memory for a copy of the %dx%d picture",
				surface->width, surface->height);
	copy_picture(surface, *previous);
	return 0;
}

void fbl_changes_copy_video(const struct fbl_canvas *canvas, uint8_t *previous)
{
	copy_picture(&canvas->video, previous);
}

int fbl_canvas_changes(struct fbl_canvas *canvas, struct fbl_rect *rects, size_t capacity,
		       size_t *count)
{
	struct fbl_damage changes =
		fbl_damage_whole(canvas->state.surface.width, canvas->state.surface.height);
	int error = 0;

	if (!count)
		return fbl_fail(EINVAL, "the pointer for the count of changes is NULL");
	*count = 0;
	if (!rects || !capacity)
		return fbl_fail(EINVAL, "a canvas's changes need room for at least one rectangle");
	if (canvas->reported)
		changes = fbl_changes_find(canvas, canvas->reported, &changes, capacity);
	else
		error = fbl_changes_start(canvas, &canvas->reported);
	for (; !error && *count < changes.count; ++*count) {
		const struct fbl_box box = changes.boxes[*count];

		rects[*count] = (struct fbl_rect){ box.x0, box.y0, box.x1 - box.x0 + 1,
						   box.y1 - box.y0 + 1 };
	}
	return error;
}
