/*
 * The picture is compared in tiles. Each tile gives a tight box around its changes, and boxes merge
 * where that costs little, so that a diagonal line becomes a staircase and not one large square.
 */
#include "lib/canvas/changes.h"

#include <errno.h>
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"

#define TILE_WIDTH 32
#define TILE_HEIGHT 8

/* The assumed cost of one more update: at 16 bits, 64 microseconds of a 32 MHz bus. */
#define PIXELS_PER_UPDATE 128

struct comparison {
	const struct fbl_surface *now, *before;
	size_t limit;
	struct fbl_boxes boxes;
};

/* The pixels that one box around both would send beyond what the two send apart. */
static int64_t waste(struct fbl_box a, struct fbl_box b)
{
	return fbl_box_area(fbl_box_union(a, b)) - fbl_box_area(a) - fbl_box_area(b);
}

/* Merges the pair that wastes least, if that pays or there is one box too many. */
static bool merge_a_pair(struct fbl_boxes *boxes, size_t limit)
{
	struct fbl_box *const end = boxes->items + boxes->count, *first = NULL, *second = NULL;
	int64_t least = boxes->count > limit ? INT64_MAX : PIXELS_PER_UPDATE;

	for (struct fbl_box *a = boxes->items; a < end; a++) {
		for (struct fbl_box *b = a + 1; b < end; b++) {
			if (waste(*a, *b) < least) {
				least = waste(*a, *b);
				first = a;
				second = b;
			}
		}
	}
	if (!first)
		return false;
	*first = fbl_box_union(*first, *second);
	*second = boxes->items[--boxes->count];
	return true;
}

void fbl_boxes_add(struct fbl_boxes *boxes, struct fbl_box box, size_t limit)
{
	boxes->items[boxes->count++] = box;
	while (merge_a_pair(boxes, limit))
		continue;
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
		size_t left = from, right = to;

		if (found->before) {
			const uint8_t *now = fbl_surface_row(surface, y);
			uint8_t *before = fbl_surface_row(found->before, y);

			if (!memcmp(now + from, before + from, to - from))
				continue;
			while (left < first && now[left] == before[left])
				left++;
			while (right > end && now[right - 1] == before[right - 1])
				right--;
			memcpy(before + from, now + from, to - from);
		}
		first = left;
		end = right;
		box.y0 = fbl_min(box.y0, y);
		box.y1 = y;
	}
	if (first >= end)
		return;
	box.x0 = (int32_t)(first * 8 / surface->bits);
	box.x1 = fbl_min((int32_t)((end * 8 - 1) / surface->bits), surface->width - 1);
	fbl_boxes_add(&found->boxes, box, found->limit);
}

/* Most rows are unchanged, and one long comparison is faster than one for each tile. */
static uint32_t differing_rows(const struct comparison *found, int32_t top, size_t length)
{
	uint32_t rows = 0;

	for (int32_t y = top; y < found->now->height && y < top + TILE_HEIGHT; y++)
		if (memcmp(fbl_surface_row(found->now, y), fbl_surface_row(found->before, y),
			   length) != 0)
			rows |= 1U << (y - top);
	return rows;
}

static uint32_t marked_rows(const struct fbl_cells *cells, size_t from, size_t to, int32_t top)
{
	uint32_t rows = fbl_cells_rows(cells, to - 1, top);

	for (; from < to; from += FBL_CELL)
		rows |= fbl_cells_rows(cells, from, top);
	return rows % (1U << TILE_HEIGHT);
}

static void compare(struct comparison *found, const struct fbl_cells *within)
{
	const struct fbl_box box = within ? within->bounds : fbl_surface_box(found->now);
	const uint32_t bits = found->now->bits;
	const size_t left = (size_t)box.x0 * bits / 8, right = fbl_row_bytes(box.x1 + 1, bits);
	const size_t tile = fbl_row_bytes(TILE_WIDTH, bits);

	for (int32_t top = box.y0 / TILE_HEIGHT * TILE_HEIGHT; top <= box.y1; top += TILE_HEIGHT) {
		const uint32_t rows = within ? UINT32_MAX : differing_rows(found, top, right);

		for (size_t from = left, to; rows && from < right; from = to) {
			to = right - from < tile ? right : from + tile;
			compare_tile(found, from, to, top,
				     within ? marked_rows(within, from, to, top) : rows);
		}
	}
}

struct fbl_boxes fbl_find_changes(const struct fbl_surface *now, const struct fbl_surface *before,
				  const struct fbl_cells *within, size_t limit)
{
	struct comparison found = { now, before,
				    .limit = limit < FBL_MAX_BOXES ? limit : FBL_MAX_BOXES };
	struct fbl_box bounds = FBL_EMPTY_BOX;
	int64_t cost = -PIXELS_PER_UPDATE;

	compare(&found, within);
	for (size_t i = 0; i < found.boxes.count; i++) {
		bounds = fbl_box_union(bounds, found.boxes.items[i]);
		cost += fbl_box_area(found.boxes.items[i]) + PIXELS_PER_UPDATE;
	}
	/* Boxes that cross may together cost more than the one around them all. */
	return cost >= fbl_box_area(bounds) ? (struct fbl_boxes){ 1, { bounds } } : found.boxes;
}

int fbl_copy_picture(struct fbl_surface *copy, const struct fbl_surface *picture)
{
	*copy = *picture;
	copy->stride = fbl_row_bytes(picture->width, picture->bits);
	copy->pixels = malloc(copy->stride * (size_t)picture->height);
	if (!copy->pixels)
		return fbl_fail(ENOMEM, "out of memory for a copy of the %dx%d picture",
				picture->width, picture->height);
	fbl_copy_box(copy, picture, fbl_surface_box(picture));
	return 0;
}

/* No map knows of the caller's own stores, which count too. So this compares the whole picture. */
int fbl_canvas_changes(struct fbl_canvas *canvas, struct fbl_rect *rects, size_t capacity,
		       size_t *count)
{
	const struct fbl_surface *picture = &canvas->state.surface;
	struct fbl_boxes changes = { 1, { fbl_surface_box(picture) } };
	int error = 0;

	if (!count)
		return fbl_fail(EINVAL, "the pointer for the count of changes is NULL");
	*count = 0;
	if (!rects || !capacity)
		return fbl_fail(EINVAL, "a canvas's changes need room for at least one rectangle");
	if (canvas->reported.pixels)
		changes = fbl_find_changes(picture, &canvas->reported, NULL, capacity);
	else
		error = fbl_copy_picture(&canvas->reported, picture);
	for (; !error && *count < changes.count; ++*count) {
		const struct fbl_box box = changes.items[*count];

		rects[*count] = (struct fbl_rect){ box.x0, box.y0, box.x1 - box.x0 + 1,
						   box.y1 - box.y0 + 1 };
	}
	return error;
}
