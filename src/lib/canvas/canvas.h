/* The inside of a canvas. */
#ifndef FBL_CANVAS_CANVAS_H
#define FBL_CANVAS_CANVAS_H

#include <fbline/canvas.h>
#include <fbline/pen.h>

#include "lib/canvas/damage.h"
#include "lib/canvas/plan.h"
#include "lib/canvas/quick.h"
#include "lib/pixel/surface.h"
#include "lib/raster/box.h"

struct fbl_pen {
	uint32_t color;
	uint32_t pixel; /* `color`, packed for copy mode */
	enum fbl_ties ties;
	enum fbl_mode mode;
	int32_t width; /* fixed point */
	enum fbl_cap cap;
	enum fbl_join join;
	bool antialias;
	uint32_t dash_phase;  /* less than dash_period */
	uint32_t dash_period; /* the sum of `dashes` */
	size_t dash_count;    /* even; 0 for solid */
	uint32_t dashes[2 * FBL_MAX_DASHES];
};

/*
 * "Drawing" coordinates are the caller's; "buffer" coordinates are those after rotation.
 */
struct fbl_canvas {
	struct fbl_surface surface; /* where drawing goes: the shadow, while there is one */
	struct fbl_layout layout;
	uint32_t fourcc;
	int32_t rotation;    /* in degrees */
	struct fbl_box clip; /* in drawing coordinates, within the canvas */
	struct fbl_pen pen;

	/* If set, thin lines go through this classic routine, pixel by pixel. */
	const struct fbl_algorithm *algorithm;

	/* Video memory only; see video.h. */
	bool is_video;
	uint8_t *shadow;
	struct fbl_surface video;
	struct fbl_damage damage;

	/* The fast paths' own state. */
	struct fbl_target target;
	struct fbl_caster inside; /* lines within it need no clipping */
	struct fbl_caster quick;  /* and those within this no damage record: see quick.h */
	fbl_quick_line *quick_line;
	bool is_plain;	    /* the pen draws thin, solid, opaque lines by the general routine */
	uint32_t dash_bits; /* which of a line's first pixels are on, from the lowest bit */
	struct fbl_packer packer;
	const struct fbl_kernel *kernel;
	enum fbl_strategy strategy;
	size_t least_batch, threads;
	struct fbl_batcher *batcher;

	uint8_t *own_pixels;
	uint32_t *own_palette;
};

/* Derives the fast paths' state anew. Call it after any change but that of the colour. */
void fbl_canvas_refresh(struct fbl_canvas *canvas);

/* From drawing to buffer coordinates, for what lies on the canvas. */
struct fbl_point fbl_rotate_point(const struct fbl_canvas *canvas, int32_t x, int32_t y);
struct fbl_box fbl_rotate_box(const struct fbl_canvas *canvas, struct fbl_box box);

#endif
