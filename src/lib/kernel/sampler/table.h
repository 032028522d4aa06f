/* All of the sampler's loops, and the initialiser of their struct fbl_sampler_kernel. */
#ifndef FBL_KERNEL_SAMPLER_TABLE_H
#define FBL_KERNEL_SAMPLER_TABLE_H

#include "lib/kernel/sampler/polygon.h"

#define SAMPLER_KERNEL                                                         \
	{                                                                      \
		.has_vectors = HAS_VECTORS,                                    \
		.scanner = { scan_hull, scan_oval, scan_polygon, scan_strip }, \
		.paint_spans = paint_spans, .paint_alpha = paint_alpha,        \
		.paint_coverage = paint_coverage                               \
	}

#endif
