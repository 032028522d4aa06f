/* The line routines that can be chosen by name. */
#ifndef FBL_RASTER_ALGORITHM_H
#define FBL_RASTER_ALGORITHM_H

#include "lib/raster/line.h"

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
	int32_t reach; /* coordinates beyond this either way are refused; 0 if it takes any */
	void (*draw)(const struct fbl_segment *segment, enum fbl_ties ties,
		     const struct fbl_box *clip, void (*plot)(void *context, int32_t x, int32_t y),
		     void *context);

	/* For `trace`: the routine behind `draw`, the name of its value, and how it decides. */
	fbl_routine *routine;
	const char *value, *rule;
};

/* NULL past the last. The first is the general routine. */
const struct fbl_algorithm *fbl_algorithm_at(size_t index);

/* NULL for an unknown name. */
const struct fbl_algorithm *fbl_algorithm_named(const char *name);

#endif
