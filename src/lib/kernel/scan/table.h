/* All of the scan converter's loops, and the initialiser of their struct fbl_scan_kernel. */
#ifndef FBL_KERNEL_SCAN_TABLE_H
#define FBL_KERNEL_SCAN_TABLE_H

#include "lib/kernel/scan/polygon.h"

static const struct fbl_converter converter = { scan_monotone, scan_oval, scan_polygon };

#define SCAN_KERNEL                                                                                \
	{                                                                                          \
		HAS_VECTORS ? &converter : NULL, add_scanlines, has_all, paint_spans, paint_alpha, \
			paint_coverage                                                             \
	}

#endif
