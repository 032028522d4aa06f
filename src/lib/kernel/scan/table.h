/* All of the scan converter's loops, and the initialiser of their struct fbl_scan_kernel. */
#ifndef FBL_KERNEL_SCAN_TABLE_H
#define FBL_KERNEL_SCAN_TABLE_H

#include "lib/kernel/scan/polygon.h"

#define SCAN_KERNEL                                                                  \
	{                                                                            \
		.has_vectors = HAS_VECTORS,                                          \
		.converter = { scan_monotone, scan_oval, scan_polygon, scan_group }, \
		.paint_spans = paint_spans, .paint_alpha = paint_alpha,              \
		.paint_coverage = paint_coverage                                     \
	}

#endif
