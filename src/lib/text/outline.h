/* From a character's drawing to strokes that are fitted to the pixel grid. */
#ifndef FBL_TEXT_OUTLINE_H
#define FBL_TEXT_OUTLINE_H

#include "lib/text/font.h"

enum fbl_vertex {
	FBL_VERTEX_START,
	FBL_VERTEX_SMOOTH,
	FBL_VERTEX_CORNER, /* every stroke ends with one */
};

/* Takes strokes point by point: x from the character's left edge, y up from the baseline. */
struct fbl_outline_sink {
	void (*add)(void *context, struct fbl_fixed_point point, enum fbl_vertex vertex);
	void *context;
	bool coarse; /* for fewer points: coarse arcs and hollow dots */
};

/* A length on the main grid, in whole pixels. */
int32_t fbl_font_scale(int32_t units, int32_t size);

/* Pixels from the character's first column to its last. */
int32_t fbl_outline_span(const struct fbl_character *character, int32_t size);

void fbl_outline_trace(const struct fbl_character *character, int32_t size,
		       const struct fbl_outline_sink *sink);

/* The integer nearest to value / divisor. Ties go away from `pivot` / divisor, or else up. */
static inline int32_t fbl_round_outwards(int64_t value, int64_t divisor, int64_t pivot)
{
	const int64_t raised = 2 * value + divisor - (value < pivot);

	return (int32_t)(raised / (2 * divisor) - (raised % (2 * divisor) < 0));
}

#endif
