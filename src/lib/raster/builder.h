/* A path of lines and cubic curves, built in memory from finite points in pixels. */
#ifndef FBL_RASTER_BUILDER_H
#define FBL_RASTER_BUILDER_H

#include "lib/raster/path.h"
#include "lib/raster/transform.h"
#include "util/array.h"

enum fbl_node_kind {
	FBL_NODE_OPEN, /* these two start a contour */
	FBL_NODE_CLOSED,
	FBL_NODE_LINE,
	FBL_NODE_CURVE, /* three in a row */
	FBL_NODE_EDGE,	/* a line that only a fill has */
};

struct fbl_node {
	struct fbl_vector at;
	enum fbl_node_kind kind;
};

/* A line has two points, and a curve four. */
struct fbl_piece {
	struct fbl_xy points[4];
};

/* It starts as zeros. */
struct fbl_builder {
	struct fbl_outline outline;
	ARRAY_OF(struct fbl_node) nodes;
	ARRAY_OF(struct fbl_piece) halves; /* of a piece that is out of range, still to be added */
	size_t contour;			   /* the first node of the latest */
	struct fbl_xy start, current;
	bool has_point, in_contour;
	bool failed; /* for lack of memory, so it must not be drawn */
};

void fbl_builder_move(struct fbl_builder *path, struct fbl_xy to);
void fbl_builder_line(struct fbl_builder *path, double x, double y);
void fbl_builder_curve(struct fbl_builder *path, const struct fbl_xy to[3]);
void fbl_builder_close(struct fbl_builder *path);

/* Leaves the path with no current point. A lone point before that becomes a dot. */
void fbl_builder_gap(struct fbl_builder *path);

/* Ends the last contour. Returns NULL if there is nothing to draw. */
const struct fbl_outline *fbl_builder_outline(struct fbl_builder *path);

void fbl_builder_empty(struct fbl_builder *path);
void fbl_builder_finish(struct fbl_builder *path);

#endif
