/* A line routine that takes the place of the library's own choice, as --algorithm asks. */
#ifndef FBL_RASTER_LINE_ALGORITHM_H
#define FBL_RASTER_LINE_ALGORITHM_H

#include <fbline/pen.h>

#include "lib/raster/box.h"

struct fbl_plotter {
	void (*plot)(void *context, int32_t x, int32_t y);
	/* If set, it is told before each pixel the value that the routine tests there. */
	void (*note)(void *context, double value);
	void *context;
};

/* Plots each visible pixel once, though not always from the start to the end. */
typedef void fbl_routine(struct fbl_segment line, enum fbl_ties ties, const struct fbl_box *clip,
			 const struct fbl_plotter *out);

struct fbl_algorithm {
	const char *name;
	int32_t limit;	      /* coordinates beyond this either way are refused; 0 for none */
	fbl_routine *routine; /* NULL for the library's Bresenham routine, inlined */
};

#endif
