/*
 * Snaps strokes to the pixel grid, for a thin pen without anti-aliasing. Just rounding a curve's
 * points and joining them would leave lumps, and let the tie rule distort a letter.
 */
#ifndef FBL_TEXT_SNAP_H
#define FBL_TEXT_SNAP_H

#include "lib/text/outline.h"

/* Set the first two fields before use. The output is horizontal, vertical and diagonal segments. */
struct fbl_snapper {
	struct fbl_outline_sink output;
	struct fbl_fixed_point middle; /* ties are rounded away from this point */

	struct fbl_fixed_point position;
	struct fbl_point committed; /* the last pixel that is certain to be kept */
	struct fbl_point last_step; /* the step to it, or zero once it has been output */
	struct fbl_point pending;   /* the next candidate, or equal to `committed` */
};

void fbl_snapper_add(struct fbl_snapper *snapper, struct fbl_fixed_point point,
		     enum fbl_vertex vertex);

#endif
