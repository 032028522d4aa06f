#include "lib/kernel/cells.h"

#include <stdlib.h>

#include "lib/kernel/kernel.h"

/* Fewer cells than this are not worth counting. */
#define LEAST_COUNTED 1024

/* More than the rounding errors of a line's ends and slope, in pixels. */
#define SLACK (1.0 / 64)

bool fbl_cells_init(struct fbl_cells *cells, const struct fbl_surface *surface)
{
	const size_t columns = (fbl_row_bytes(surface->width, surface->bits) - 1) / FBL_CELL + 1;

	*cells = (struct fbl_cells){ .pitch = ((columns - 1) / FBL_STRIP + 1) * FBL_STRIP,
				     .bits = surface->bits,
				     .bounds = FBL_EMPTY_BOX,
				     .full = FBL_EMPTY_BOX };
	/* mark_column() needs a spare strip. */
	cells->words = calloc(((size_t)(surface->height - 1) / FBL_STRIP + 2) * cells->pitch,
			      sizeof(*cells->words));
	return cells->words;
}

void fbl_cells_finish(struct fbl_cells *cells)
{
	free(cells->words);
}

struct fbl_box fbl_cells_blocks(const struct fbl_cells *cells)
{
	if (fbl_box_is_empty(cells->bounds))
		return FBL_EMPTY_BOX;

	const struct fbl_box box = fbl_cells_of(cells, cells->bounds);

	return (struct fbl_box){ box.x0 / FBL_STRIP, box.y0 / FBL_STRIP, box.x1 / FBL_STRIP,
				 box.y1 / FBL_STRIP };
}

void fbl_cells_empty(struct fbl_cells *cells)
{
	const struct fbl_box blocks = fbl_cells_blocks(cells);

	for (int32_t strip = blocks.y0; strip <= blocks.y1; strip++)
		memset(fbl_cells_block(cells, blocks.x0, strip), 0,
		       (size_t)(blocks.x1 - blocks.x0 + 1) * FBL_STRIP * sizeof(*cells->words));
	cells->bounds = cells->full = FBL_EMPTY_BOX;
	cells->uncounted = 0;
}

static void note_full(struct fbl_cells *cells, struct fbl_box box)
{
	if (fbl_box_area(box) > fbl_box_area(cells->full))
		cells->full = box;
}

static void add_block(uint32_t *restrict to, const uint32_t *restrict from)
{
#pragma GCC unroll 8
	for (size_t i = 0; i < FBL_STRIP; i++)
		to[i] |= from[i];
}

void fbl_cells_add(struct fbl_cells *cells, const struct fbl_cells *more)
{
	const struct fbl_box blocks = fbl_cells_blocks(more);

	for (int32_t strip = blocks.y0; strip <= blocks.y1; strip++)
		for (int32_t block = blocks.x0; block <= blocks.x1; block++)
			add_block(fbl_cells_block(cells, block, strip),
				  fbl_cells_block(more, block, strip));
	cells->bounds = fbl_box_union(cells->bounds, more->bounds);
	note_full(cells, more->full);
}

/* Whether some rows lie in one word or two cannot be predicted, so both are always written. */
static FBL_INLINE void mark_column(uint32_t *column, size_t pitch, uint32_t top, uint32_t bottom)
{
	uint32_t *word = column + top / FBL_STRIP * pitch;
	uint64_t rows = UINT64_MAX << top % FBL_STRIP;
	uint32_t last = bottom - top / FBL_STRIP * FBL_STRIP;

	for (; last >= 2 * FBL_STRIP; last -= FBL_STRIP, word += pitch, rows = UINT64_MAX)
		*word |= (uint32_t)rows;
	rows &= UINT64_MAX >> (63 - last);
	word[0] |= (uint32_t)rows;
	word[pitch] |= (uint32_t)(rows >> 32);
}

void fbl_cells_mark_box(struct fbl_cells *cells, struct fbl_box box)
{
	if (fbl_box_is_empty(box) || fbl_box_holds(cells->full, box))
		return;

	const struct fbl_box marked = fbl_cells_of(cells, box);

	for (int32_t column = marked.x0; column <= marked.x1; column++)
		mark_column(cells->words + column, cells->pitch, (uint32_t)box.y0,
			    (uint32_t)box.y1);
	cells->bounds = fbl_box_union(cells->bounds, box);
	note_full(cells, box);
}

void fbl_cells_fill_if_crowded(struct fbl_cells *cells, int64_t share)
{
	if (fbl_box_is_empty(cells->bounds))
		return;

	const struct fbl_box box = fbl_cells_of(cells, cells->bounds);
	int64_t marked = 0;

	cells->uncounted = 0;
	for (int32_t strip = box.y0 / FBL_STRIP; strip <= box.y1 / FBL_STRIP; strip++)
		for (int32_t column = box.x0; column <= box.x1; column++)
			marked += __builtin_popcount(fbl_cells_block(cells, 0, strip)[column]);
	if (share * marked >= fbl_box_area(box))
		fbl_cells_mark_box(cells, cells->bounds);
}

void fbl_cells_mark_line(struct fbl_cells *cells, const struct fbl_box *within,
			 const struct fbl_vector ends[2], int64_t reach)
{
	const struct fbl_vector from = ends[0], to = ends[1];
	const struct fbl_box box = *within;

	if (fbl_abs64(to.x - from.x) < FBL_PIXEL) {
		fbl_cells_mark_box(cells, box);
		return;
	}

	/* The range of x that a column holds. At 24 bits a pixel can lie in two. */
	const struct fbl_box columns = fbl_cells_of(cells, box);
	const double width = 8.0 * FBL_CELL / cells->bits, split = cells->bits == 24;
	const double margin = (double)reach / FBL_PIXEL + SLACK;
	const double left = columns.x0 * width - split - margin - (double)from.x / FBL_PIXEL;
	const double right = left + width - 1 + 2 * (split + margin);

	/* The line's rows over that range. Adding almost 1 makes truncation round `top` up. */
	const double slope = (double)(to.y - from.y) / (double)(to.x - from.x);
	const double at_left = (double)from.y / FBL_PIXEL + slope * left;
	const double at_right = (double)from.y / FBL_PIXEL + slope * right;
	double top = (at_left < at_right ? at_left : at_right) - margin + (1 - SLACK / 2);
	double bottom = (at_left < at_right ? at_right : at_left) + margin;

	for (int32_t column = columns.x0; column <= columns.x1; column++) {
		const double first = top > box.y0 ? top : box.y0;
		const double last = bottom < box.y1 ? bottom : box.y1;

		if (first < box.y1 + 1 && last >= box.y0)
			mark_column(cells->words + column, cells->pitch, (uint32_t)first,
				    (uint32_t)last);
		top += slope * width;
		bottom += slope * width;
	}
	cells->bounds = fbl_box_union(cells->bounds, box);
	cells->uncounted += box.y1 - box.y0 + columns.x1 - columns.x0 + 1;
	if (cells->uncounted >
	    fbl_max64(4 * fbl_box_area(fbl_cells_of(cells, cells->bounds)) / 5, LEAST_COUNTED))
		fbl_cells_fill_if_crowded(cells, 2);
}
