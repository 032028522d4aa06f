/*
 * Turns strokes into chains of pixels for a thin pen without anti-aliasing. Rounding a curve's
 * points and joining them would leave lumps, and let the tie rule bend a letter out of shape.
 */
#ifndef FBL_TEXT_CHAIN_H
#define FBL_TEXT_CHAIN_H

#include "lib/text/outline.h"

/* Start with the first two fields set. The output is level, upright or diagonal runs of pixels. */
struct fbl_chain {
	struct fbl_outline_sink output;
	struct fbl_fixed_point middle; /* ties go away from here */

	struct fbl_fixed_point position;
	struct fbl_point settled; /* the last pixel that is sure to stay */
	struct fbl_point heading; /* the step that led to it, or zero if it has been sent on */
	struct fbl_point pending; /* the pixel after it, or the same */
};

void fbl_chain_add(struct fbl_chain *chain, struct fbl_fixed_point point, enum fbl_vertex vertex);

#endif
