/* Short lines have few shapes, so the mask takes their bits from a table. */
#ifndef FBL_KERNEL_STAMP_H
#define FBL_KERNEL_STAMP_H

#include "lib/pixel/surface.h"
#include "lib/raster/turn.h"

/* The side of a stamp, and so the most pixels that its line has. */
#define FBL_STAMP 16
#define FBL_STAMP_SPAN (2 * FBL_STAMP)

/* Bit x of rows[y], from the top left corner of the line's bounds in the buffer. */
struct fbl_stamp {
	uint16_t rows[FBL_STAMP];
};

/* A line's shape is (dy + FBL_STAMP) * FBL_STAMP_SPAN + dx + FBL_STAMP. Shape 0 is blank. */
struct fbl_stamps {
	struct fbl_stamp shapes[FBL_STAMP_SPAN * FBL_STAMP_SPAN];
	uint32_t made_for; /* 0 if they are not made yet */
};

/* Makes the stamps, unless they are those for this tie rule and turn already. */
void fbl_make_stamps(struct fbl_stamps *stamps, enum fbl_ties ties, const struct fbl_turn *turn);

/* What stamping needs to know. */
struct fbl_press {
	const struct fbl_stamps *stamps;
	struct fbl_caster caster;
	struct fbl_turn turn;
	uint32_t *words; /* of a plane whose strips run down the buffer; see kernel.h */
	uint32_t origin, pitch;
};

/* So many lines are placed at once. */
#define FBL_GANG 32

struct fbl_gang {
	uint32_t shapes[FBL_GANG]; /* 0 for a line that is long, or not wholly visible */
	uint32_t places[FBL_GANG], shifts[FBL_GANG];
};

/* ORs rows << shift into words[0] to words[15], and the bits that fall off into the next strip. */
typedef void fbl_stamper(uint32_t *words, ptrdiff_t pitch, const struct fbl_stamp *stamp,
			 uint32_t shift);

/* The lesser of two coordinates once their axis is mirrored, or not. */
static FBL_INLINE uint32_t fbl_least_mirrored(uint32_t a, uint32_t b, bool mirror, int32_t last)
{
	const uint32_t flip = -(uint32_t)mirror;

	return ((a ^ flip) < (b ^ flip) ? a ^ flip : b ^ flip) + ((uint32_t)(last + 1) & flip);
}

/* With no branch and a fixed count, this loop becomes vector code for each kernel. */
static FBL_INLINE uint32_t fbl_place_gang(struct fbl_press press, const struct fbl_segment *lines,
					  struct fbl_gang *restrict gang, bool swaps)
{
	const struct fbl_caster *window = &press.caster;
	uint32_t taken = 0;

	for (size_t i = 0; i < FBL_GANG; i++) {
		const uint32_t x0 = (uint32_t)lines[i].x0, y0 = (uint32_t)lines[i].y0;
		const uint32_t x1 = (uint32_t)lines[i].x1, y1 = (uint32_t)lines[i].y1;
		const uint32_t column = x1 - x0 + FBL_STAMP, row = y1 - y0 + FBL_STAMP;
		const uint32_t fits = -(uint32_t)((x0 - window->x < window->width) &
						  (x1 - window->x < window->width) &
						  (y0 - window->y < window->height) &
						  (y1 - window->y < window->height) &
						  (column - 1 < FBL_STAMP_SPAN - 1) &
						  (row - 1 < FBL_STAMP_SPAN - 1));
		const uint32_t x =
			fbl_least_mirrored(x0, x1, press.turn.mirror_x, press.turn.last_x);
		const uint32_t y =
			fbl_least_mirrored(y0, y1, press.turn.mirror_y, press.turn.last_y);
		const uint32_t left = swaps ? y : x, top = swaps ? x : y;

		gang->shapes[i] = (row * FBL_STAMP_SPAN + column) & fits;
		gang->places[i] = (press.origin + left / 32 * press.pitch + top) & fits;
		gang->shifts[i] = left % 32;
		taken -= fits;
	}
	return taken;
}

/* The body of a kernel's stamp(). The last few lines, too few for a gang, are left to others. */
static FBL_INLINE size_t fbl_stamp_lines(const struct fbl_press *shared,
					 const struct fbl_segment *lines, size_t count,
					 struct fbl_segment *others, fbl_stamper *stamper)
{
	const struct fbl_press press = *shared;
	size_t left_over = 0;

	for (; count >= FBL_GANG; count -= FBL_GANG, lines += FBL_GANG) {
		struct fbl_gang gang;
		const uint32_t taken = press.turn.swap ? fbl_place_gang(press, lines, &gang, true)
						       : fbl_place_gang(press, lines, &gang, false);

		for (size_t i = 0; taken > 0 && i < FBL_GANG; i++)
			stamper(press.words + gang.places[i], (ptrdiff_t)press.pitch,
				&press.stamps->shapes[gang.shapes[i]], gang.shifts[i]);
		for (size_t i = 0; taken < FBL_GANG && i < FBL_GANG; i++) {
			others[left_over] = lines[i];
			left_over += gang.shapes[i] == 0;
		}
	}
	memmove(others + left_over, lines, count * sizeof(*lines));
	return left_over + count;
}

#endif
