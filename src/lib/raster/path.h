/* Paths as a stream of straight links, so that none has to be held in memory. */
#ifndef FBL_RASTER_PATH_H
#define FBL_RASTER_PATH_H

#include <fbline/shape.h>

#include "lib/raster/fine.h"

#define FBL_UNMEASURED (-1)

/* Each link starts where the one before ended. A lone point is a link to itself. */
struct fbl_link {
	struct fbl_vector from, to;
	int64_t length; /* how far it carries the dashes, or FBL_UNMEASURED for its own length */
	bool closes;	/* it is the last of a closed contour */
};

/* Receives a path. */
struct fbl_tracer {
	void (*link)(struct fbl_tracer *tracer, const struct fbl_link *link);
	void (*end_contour)(struct fbl_tracer *tracer, bool closed);

	/* These three are for curves. What happens outside `reach` cannot be seen. */
	struct fbl_area reach;
	int64_t (*measure)(int64_t x, int64_t y); /* the dashes' length of a vector, or NULL */
	bool has_caps;				  /* the direction at the ends shows */
};

/* The first member of each kind of path. */
struct fbl_outline {
	void (*trace)(const struct fbl_outline *outline, struct fbl_tracer *tracer);
	struct fbl_area bounds;
	bool curved;
};

/* Points on whole pixels; at least one. */
struct fbl_chain {
	struct fbl_outline outline;
	const struct fbl_point *points;
	size_t count;
	bool closed;
};

/* Contours with at least one point among them. */
struct fbl_contours {
	struct fbl_outline outline;
	const struct fbl_contour *contours;
	size_t count;
};

struct fbl_chain fbl_chain_of(const struct fbl_point *points, size_t count, bool closed);
struct fbl_contours fbl_contours_of(const struct fbl_contour *contours, size_t count);

/* Distances along a link, inclusive. */
struct fbl_stretch {
	int64_t first, last;
};

/* The part of a link inside `area` or a hair more, where its end counts as `length`. */
bool fbl_link_crosses(const struct fbl_link *link, int64_t length, struct fbl_area area,
		      struct fbl_stretch *inside);

#endif
