/* Thin lines, painted straight into the surface. */
#ifndef FBL_KERNEL_LINE_H
#define FBL_KERNEL_LINE_H

#include "lib/kernel/kernel.h"
#include "lib/kernel/paint.h"
#include "lib/raster/dash.h"

/* The ways to find a line's pixels. All give the same ones. */
enum fbl_walk {
	FBL_WALK_BRESENHAM,
	FBL_WALK_DDA,
	FBL_WALK_SPAN, /* for a line in one row or column */
};

/* Up to this length, it costs more to mispredict a choice of walk than the choice can save. */
#define FBL_LONG_LINE 24

/* Whether an unclipped line is short enough to skip fbl_choose_walk() and use fixed point. */
static FBL_INLINE bool fbl_is_short_dda(const struct fbl_target *target, struct fbl_segment line)
{
	return target->prefers_dda &&
	       (uint32_t)(line.x1 - line.x0 + FBL_LONG_LINE) <= 2 * FBL_LONG_LINE &&
	       (uint32_t)(line.y1 - line.y0 + FBL_LONG_LINE) <= 2 * FBL_LONG_LINE;
}

static FBL_INLINE bool fbl_is_long_span(struct fbl_dda dda)
{
	return FBL_SELECT(dda.slope, 0, dda.count) > FBL_LONG_LINE;
}

/* What the line body needs. `op`, `dashed` and `bytes` must be constants. */
struct fbl_line_painter {
	struct fbl_surface surface;
	struct fbl_rop rop;
	struct fbl_dash_cursor dash;
	bool dashed;
	enum fbl_mode op;
	size_t bytes;
};

/* The body of every thin line's loop, for any pixel size, raster op and dash pattern. */
static FBL_INLINE void fbl_line_body(void *context, ptrdiff_t at, int64_t value)
{
	struct fbl_line_painter *painter = context;

	(void)value;
	if (!painter->dashed || fbl_dash_is_on(painter->dash))
		fbl_paint(&painter->surface, at, &painter->rop, painter->op, painter->bytes);
	if (painter->dashed)
		fbl_dash_step(&painter->dash);
}

static FBL_INLINE struct fbl_line_painter
fbl_solid_painter(const struct fbl_target *target, uint32_t pixel, enum fbl_mode op, size_t bytes)
{
	return (struct fbl_line_painter){
		.surface = target->surface, .rop.pixel = pixel, .op = op, .bytes = bytes
	};
}

static FBL_INLINE void fbl_walk_bresenham(const struct fbl_target *target,
					  struct fbl_bresenham line,
					  struct fbl_line_painter painter)
{
	fbl_bresenham_draw(line, fbl_position(target, line.x, line.y), target->steps[line.octant],
			   fbl_line_body, &painter);
}

static FBL_INLINE void fbl_walk_dda(const struct fbl_target *target, struct fbl_dda line,
				    struct fbl_line_painter painter)
{
	fbl_dda_draw(line, fbl_position(target, line.x, line.y), target->steps[line.octant],
		     fbl_line_body, &painter);
}

/* Walking both halves of a solid line at once keeps more cache misses in flight. */
static FBL_INLINE void fbl_walk_halves(const struct fbl_target *target, struct fbl_dda first,
				       ptrdiff_t at, struct fbl_line_painter painter)
{
	const struct fbl_steps steps = target->steps[first.octant];
	const int32_t half = first.count / 2;
	const uint64_t travel = first.fraction + (uint64_t)(uint32_t)half * first.slope;
	struct fbl_dda second = { .fraction = (uint32_t)travel, .slope = first.slope };
	ptrdiff_t second_at = at + half * steps.straight +
			      (ptrdiff_t)(travel >> 32) * (steps.diagonal - steps.straight);

	/* Unrolled by hand, the steps' selects would become branches. */
#pragma GCC unroll 2
	for (int32_t left = half; left > 0; left--) {
		fbl_prefetch(painter.surface.pixels, at);
		fbl_prefetch(painter.surface.pixels, second_at);
		fbl_line_body(&painter, at, 0);
		fbl_line_body(&painter, second_at, 0);
		at += fbl_dda_step(&first, steps);
		second_at += fbl_dda_step(&second, steps);
	}
	if (first.count % 2)
		fbl_line_body(&painter, second_at, 0);
}

static FBL_INLINE void fbl_walk_plain(const struct fbl_target *target, struct fbl_dda dda,
				      ptrdiff_t at, uint32_t pixel, size_t bytes)
{
	struct fbl_line_painter painter = fbl_solid_painter(target, pixel, FBL_MODE_COPY, bytes);
	const struct fbl_steps steps = target->steps[dda.octant];

	if (dda.count > (target->is_small ? 128 : FBL_LONG_LINE)) {
		fbl_walk_halves(target, dda, at, painter);
		return;
	}

	/* Not unrolled, the loop's speed would depend on its alignment. */
#pragma GCC unroll 4
	for (int32_t left = dda.count; left > 0; left--) {
		fbl_line_body(&painter, at, 0);
		at += fbl_dda_step(&dda, steps);
	}
}

/* A solid line in one opaque colour. Only a long span may lack `target->prefers_dda`. */
static FBL_INLINE void fbl_draw_plain_dda(const struct fbl_target *target, struct fbl_dda dda,
					  uint32_t pixel)
{
	target->kernel->walk(target, &dda, pixel);
}

/* The fastest walk for a clipped line. */
enum fbl_walk fbl_choose_walk(const struct fbl_target *target, enum fbl_mode op,
			      const struct fbl_bresenham *line);

/* Draws a clipped line, whose first pixel is number `step` of the dashes. */
void fbl_draw_line(const struct fbl_target *target, const struct fbl_rop *rop,
		   const struct fbl_bresenham *line, enum fbl_walk walk,
		   const struct fbl_dashes *dashes, int64_t step);

/* The same for a solid line in one opaque colour, by the fastest walk. */
void fbl_draw_plain_line(const struct fbl_target *target, const struct fbl_bresenham *line,
			 uint32_t pixel);

/* The same for any line of a batch. */
void fbl_draw_plain_segment(const struct fbl_batch_context *context,
			    const struct fbl_segment *segment, uint32_t pixel);

/* A kernel's expand(), which touches only the row's pixels from `first` up to `end`. */
void fbl_expand_row(const struct fbl_target *target, uint8_t *row, const uint32_t *words,
		    ptrdiff_t pitch, size_t first, size_t end, uint32_t pixel);

/* Anti-aliased. Not for FBL_BLENDER_ANY, XOR or an empty clip. */
void fbl_draw_wu_line(const struct fbl_target *target, const struct fbl_rop *rop,
		      const struct fbl_segment *line, struct fbl_box clip,
		      const struct fbl_dashes *dashes);

/* What the fast paths need, for single lines that need no clipping. */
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
