/* Short lines have few shapes, so the mask takes their bits from a table. */
#ifndef FBL_KERNEL_STAMP_H
#define FBL_KERNEL_STAMP_H

#include "pixel/surface.h"
#include "raster/turn.h"

/* The side of a stamp, and so the most pixels that its line has. */
#define FBL_STAMP 16
#define FBL_STAMP_SPAN (2 * FBL_STAMP - 1)

/* Bit x of rows[y], from the top left corner of the line's bounds in the buffer. */
struct fbl_stamp {
	uint16_t rows[FBL_STAMP];
};

struct fbl_stamps {
	/* By dy and dx in the buffer, each plus FBL_STAMP - 1. */
	struct fbl_stamp shapes[FBL_STAMP_SPAN][FBL_STAMP_SPAN + 1];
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
	ptrdiff_t origin, pitch;
};

/* ORs rows << shift into words[0] to words[15], and the bits that fall off into the next strip. */
typedef void fbl_stamper(uint32_t *words, ptrdiff_t pitch, const struct fbl_stamp *stamp,
			 uint32_t shift);

static FBL_INLINE size_t fbl_stamp_lines_as(struct fbl_press press, const struct fbl_segment *lines,
					    size_t count, struct fbl_segment *others,
					    fbl_stamper *stamper, bool turned)
{
	struct fbl_segment *other = others;

	for (const struct fbl_segment *line = lines; line < lines + count; line++) {
		if (!fbl_caster_takes(&press.caster, *line)) {
			*other++ = *line;
			continue;
		}

		const struct fbl_point from =
			turned ? fbl_turn_point(&press.turn, line->x0, line->y0)
			       : (struct fbl_point){ line->x0, line->y0 };
		const struct fbl_point to = turned ? fbl_turn_point(&press.turn, line->x1, line->y1)
						   : (struct fbl_point){ line->x1, line->y1 };
		const uint32_t column = (uint32_t)(to.x - from.x + FBL_STAMP - 1);
		const uint32_t row = (uint32_t)(to.y - from.y + FBL_STAMP - 1);
		const uint32_t left = (uint32_t)fbl_min(from.x, to.x);
		const uint32_t top = (uint32_t)fbl_min(from.y, to.y);

		if (column < FBL_STAMP_SPAN && row < FBL_STAMP_SPAN)
			stamper(press.words + (press.origin + (ptrdiff_t)(left / 32) * press.pitch +
					       (ptrdiff_t)top),
				press.pitch, &press.stamps->shapes[row][column], left % 32);
		else
			*other++ = *line;
	}
	return (size_t)(other - others);
}

/* The body of a kernel's stamp(). */
static FBL_INLINE size_t fbl_stamp_lines(const struct fbl_press *press,
					 const struct fbl_segment *lines, size_t count,
					 struct fbl_segment *others, fbl_stamper *stamper)
{
	if (fbl_is_turned(&press->turn))
		return fbl_stamp_lines_as(*press, lines, count, others, stamper, true);
	return fbl_stamp_lines_as(*press, lines, count, others, stamper, false);
}

#endif
