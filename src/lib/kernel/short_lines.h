/* Short lines have few shapes, so the mask takes their bits from a table. */
#ifndef FBL_KERNEL_SHORT_LINES_H
#define FBL_KERNEL_SHORT_LINES_H

#include "lib/pixel/surface.h"
#include "lib/raster/rotation.h"

/* The most pixels that a short line has, and so the side of its bitmap. */
#define FBL_SHORT_LINE 16
#define FBL_SHORT_DELTAS (2 * FBL_SHORT_LINE)

/* Bit x of rows[y], from the top left corner of the line's bounds in the buffer. */
struct fbl_short_bitmap {
	uint16_t rows[FBL_SHORT_LINE];
};

/* A line's shape is (dy + FBL_SHORT_LINE) * FBL_SHORT_DELTAS + dx + FBL_SHORT_LINE. Shape 0 is
 * blank. */
struct fbl_short_table {
	struct fbl_short_bitmap shapes[FBL_SHORT_DELTAS * FBL_SHORT_DELTAS];
	uint32_t made_for; /* 0 if it is not made yet */
};

/* Fills the table, unless it was already made for this tie rule and rotation. */
void fbl_make_short_table(struct fbl_short_table *short_table, enum fbl_ties ties,
			  const struct fbl_rotation *rotation);

/* What marking short lines needs. */
struct fbl_short_context {
	const struct fbl_short_table *short_table;
	struct fbl_window window;
	struct fbl_rotation rotation;
	uint32_t *words; /* of a plane whose strips run down the buffer; see kernel.h */
	uint32_t origin, pitch;
};

/* The lines whose places are computed together, in vectors. */
#define FBL_GROUP 32

struct fbl_group {
	uint32_t shapes[FBL_GROUP]; /* 0 for a line that is long, or not wholly visible */
	uint32_t places[FBL_GROUP], shifts[FBL_GROUP];
};

/* ORs rows << shift into words[0] to words[15], and the bits that fall off into the next strip. */
typedef void fbl_bitmap_marker(uint32_t *words, ptrdiff_t pitch,
			       const struct fbl_short_bitmap *bitmap, uint32_t shift);

/* The lesser of two coordinates once their axis is mirrored, or not. */
static FBL_INLINE uint32_t fbl_least_mirrored(uint32_t a, uint32_t b, bool mirror, int32_t last)
{
	const uint32_t invert = -(uint32_t)mirror;

	return ((a ^ invert) < (b ^ invert) ? a ^ invert : b ^ invert) +
	       ((uint32_t)(last + 1) & invert);
}

/* With no branch and a fixed count, this loop becomes vector code for each kernel. */
static FBL_INLINE uint32_t fbl_place_group(struct fbl_short_context context,
					   const struct fbl_segment *lines,
					   struct fbl_group *restrict group, bool swaps)
{
	const struct fbl_window *window = &context.window;
	uint32_t taken = 0;

	for (size_t i = 0; i < FBL_GROUP; i++) {
		const uint32_t x0 = (uint32_t)lines[i].x0, y0 = (uint32_t)lines[i].y0;
		const uint32_t x1 = (uint32_t)lines[i].x1, y1 = (uint32_t)lines[i].y1;
		const uint32_t column = x1 - x0 + FBL_SHORT_LINE, row = y1 - y0 + FBL_SHORT_LINE;
		const uint32_t fits = -(uint32_t)((x0 - window->x < window->width) &
						  (x1 - window->x < window->width) &
						  (y0 - window->y < window->height) &
						  (y1 - window->y < window->height) &
						  (column - 1 < FBL_SHORT_DELTAS - 1) &
						  (row - 1 < FBL_SHORT_DELTAS - 1));
		const uint32_t x = fbl_least_mirrored(x0, x1, context.rotation.mirror_x,
						      context.rotation.last_x);
		const uint32_t y = fbl_least_mirrored(y0, y1, context.rotation.mirror_y,
						      context.rotation.last_y);
		const uint32_t left = swaps ? y : x, top = swaps ? x : y;

		group->shapes[i] = (row * FBL_SHORT_DELTAS + column) & fits;
		group->places[i] = (context.origin + left / 32 * context.pitch + top) & fits;
		group->shifts[i] = left % 32;
		taken -= fits;
	}
	return taken;
}

/* The body of a kernel's mark_short(). The last few lines, too few for a group, are left to others.
 */
static FBL_INLINE size_t fbl_mark_short_lines(const struct fbl_short_context *shared,
					      const struct fbl_segment *lines, size_t count,
					      struct fbl_segment *others,
					      fbl_bitmap_marker *mark_bitmap)
{
	const struct fbl_short_context context = *shared;
	size_t left_over = 0;

	for (; count >= FBL_GROUP; count -= FBL_GROUP, lines += FBL_GROUP) {
		struct fbl_group group;
		const uint32_t taken = context.rotation.swap
					       ? fbl_place_group(context, lines, &group, true)
					       : fbl_place_group(context, lines, &group, false);

		for (size_t i = 0; taken > 0 && i < FBL_GROUP; i++)
			mark_bitmap(context.words + group.places[i], (ptrdiff_t)context.pitch,
				    &context.short_table->shapes[group.shapes[i]], group.shifts[i]);
		for (size_t i = 0; taken < FBL_GROUP && i < FBL_GROUP; i++) {
			others[left_over] = lines[i];
			left_over += group.shapes[i] == 0;
		}
	}
	memmove(others + left_over, lines, count * sizeof(*lines));
	return left_over + count;
}

#endif
