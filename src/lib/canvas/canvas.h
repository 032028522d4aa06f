/* The inside of a canvas. Callers use drawing coordinates; rotation gives buffer coordinates. */
#ifndef FBL_CANVAS_CANVAS_H
#define FBL_CANVAS_CANVAS_H

#include <fbline/canvas.h>
#include <fbline/pen.h>

#include "lib/batch/draw.h"
#include "lib/canvas/damage.h"
#include "lib/kernel/line.h"
#include "lib/raster/builder.h"
#include "lib/raster/line/algorithm.h"
#include "lib/text/cache.h"
#include "util/array.h"

/* All of the pen but its colour, which changes too often to be part of the state. */
struct fbl_pen {
	enum fbl_ties ties;
	enum fbl_mode mode;
	int32_t width; /* in 1/FBL_ONE pixels */
	enum fbl_cap cap;
	enum fbl_join join;
	bool antialias;
	bool by_area; /* at any width; implies `antialias` */
	bool mono, dither;
	bool is_all_mono;     /* clears and single pixels too; see FBL_FORMAT_MONO */
	uint32_t dash_phase;  /* less than dash_period */
	uint32_t dash_period; /* the sum of `dashes` */
	uint32_t dash_count;  /* even; 0 for solid */
	uint32_t dashes[2 * FBL_MAX_DASHES];
};

/* Everything that the fast paths are derived from. */
struct fbl_state {
	struct fbl_surface surface;
	struct fbl_surface mirror; /* see fbl_canvas_set_mirror(); its pixels may be NULL */
	int32_t rotation;	   /* in degrees */
	struct fbl_box clip;	   /* in drawing coordinates, within the canvas */
	struct fbl_pen pen;
	const struct fbl_kernel *kernel;
	const struct fbl_algorithm *algorithm; /* NULL for `auto` */
	bool is_reference;		       /* see fbl_use_reference() */
};

struct fbl_saved {
	struct fbl_pen pen;
	uint32_t color;
	struct fbl_transform transform;
	struct fbl_box clip; /* in buffer coordinates, since the rotation may change */
};

/* What drawing a shape needs. A canvas has one, and so has each thread that helps it. */
struct fbl_renderer {
	const struct fbl_state *state;
	struct fbl_line_context *context;
	struct fbl_scan_memory *scan_memory;
	struct fbl_box clip;		 /* the state's, or a part of it */
	struct fbl_damage *damage;	 /* or NULL */
	const struct fbl_target *mirror; /* or NULL */
};

struct fbl_canvas {
	/* Const, so that only fbl_set_state() changes it. That derives the next seven members. */
	const struct fbl_state state;

	struct fbl_line_context context;
	fbl_unclipped_line *unclipped_line; /* or NULL */
	struct fbl_window window;	    /* lines inside can go to `unclipped_line` */
	struct fbl_renderer renderer;
	struct fbl_target mirror;
	bool is_plain; /* thin, solid, opaque lines, which may be drawn in batches */
	struct fbl_dither dither;

	struct fbl_transform transform;
	struct fbl_builder path;
	struct fbl_builder samples; /* for traces, lines and text, which leave `path` alone */
	ARRAY_OF(struct fbl_saved) saved;

	struct fbl_layout layout;
	uint32_t palette[256];
	struct fbl_packer packer;
	uint32_t fourcc;

	struct fbl_damage *damage;   /* or NULL; see tracked.h */
	struct fbl_surface reported; /* the picture at the latest fbl_canvas_changes(), if any */

	enum fbl_strategy strategy, last_strategy;
	size_t min_batch;
	struct fbl_batch_resources resources;
	struct fbl_scan_memory scan_memory;
	struct fbl_glyph_cache glyphs;

	uint8_t *own_pixels;
};

void fbl_set_state(struct fbl_canvas *canvas, const struct fbl_state *state);

#define FBL_CHANGE_STATE(canvas, member, value)             \
	do {                                                \
		struct fbl_state changed = (canvas)->state; \
                                                            \
		changed.member = (value);                   \
		fbl_set_state(canvas, &changed);            \
	} while (0)

/* Applies FBLINE_KERNEL and FBLINE_STRATEGY. A name that cannot be used gives the default. */
void fbl_tune_from_environment(struct fbl_canvas *canvas);

/* Whether its strokes are areas. */
static inline bool fbl_pen_is_wide(const struct fbl_pen *pen)
{
	return pen->width > FBL_ONE || pen->by_area;
}

static inline bool fbl_pen_keeps_fractions(const struct fbl_pen *pen)
{
	return fbl_pen_is_wide(pen) || pen->antialias;
}

/* The routine that draws thin lines pixel by pixel, or NULL. */
static inline fbl_routine *fbl_classic_routine(const struct fbl_state *state)
{
	return state->algorithm ? state->algorithm->routine : NULL;
}

static inline enum fbl_walk fbl_walk_for(const struct fbl_renderer *renderer,
					 const struct fbl_bresenham *line)
{
	return renderer->state->algorithm || renderer->mirror
		       ? FBL_WALK_BRESENHAM
		       : fbl_choose_walk(&renderer->context->target, renderer->context->rop.op,
					 line);
}

/* In drawing coordinates. */
static inline struct fbl_box fbl_canvas_box(const struct fbl_canvas *canvas)
{
	const struct fbl_rotation *rotation = &canvas->context.target.rotation;

	return (struct fbl_box){ 0, 0, rotation->last_x, rotation->last_y };
}

/* From drawing to buffer coordinates, for a box that lies on the canvas. */
static inline struct fbl_box fbl_buffer_box(const struct fbl_canvas *canvas, struct fbl_box box)
{
	return fbl_rotate_box(&canvas->context.target.rotation, box);
}

#endif
