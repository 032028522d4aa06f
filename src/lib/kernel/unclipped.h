/* The fast path for single lines that need no clipping: one function for each pen and format. */
#ifndef FBL_KERNEL_UNCLIPPED_H
#define FBL_KERNEL_UNCLIPPED_H

#include "lib/kernel/line.h"

struct fbl_line_context {
	struct fbl_target target;
	struct fbl_rop rop;
	struct fbl_dda_setup setup; /* for `ties` */
	struct fbl_dashes dashes;
	struct fbl_dash_cursor first_dash;
	struct fbl_short_lines short_lines;
};

/* Returns 0, so that fbl_line() can jump to it. */
typedef int fbl_unclipped_line(struct fbl_line_context *context, int32_t x0, int32_t y0, int32_t x1,
			       int32_t y1);

/* NULL if there is none for this pen. With `general`, only the Bresenham routine will do. */
fbl_unclipped_line *fbl_unclipped_line_for(const struct fbl_line_context *context, bool general);

#endif
