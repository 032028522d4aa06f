/* What the drawing calls share. */
#ifndef FBL_CANVAS_RENDER_H
#define FBL_CANVAS_RENDER_H

#include <fbline/text.h>

#include "lib/canvas/canvas.h"
#include "lib/raster/stroke/stroke.h"

/* Paints what the job sends. The caller marks it, unless that is whole pixels. */
int fbl_render(const struct fbl_renderer *renderer, const struct fbl_rop *rop,
	       const struct fbl_job *job);

/* Paints and marks a fill. */
int fbl_render_fill(const struct fbl_canvas *canvas, const struct fbl_job *job);

/* The same for an outline and for one line, with every style of the pen. */
int fbl_render_stroke(const struct fbl_renderer *renderer, const struct fbl_outline *outline);
int fbl_render_line(const struct fbl_renderer *renderer, struct fbl_segment line);

/* How far from a stroke's path its pixels can lie, along each axis. */
int64_t fbl_pen_reach(const struct fbl_pen *pen, bool has_joins);

/* The pen's op for a fill or a blit. Only those are dithered, so that lines and text stay solid. */
struct fbl_rop fbl_fill_rop(const struct fbl_canvas *canvas);

/* The pixel for a colour that is stored without the pen. */
static inline uint32_t fbl_plain_pixel(const struct fbl_canvas *canvas, uint32_t argb)
{
	const bool is_mono = canvas->state.pen.is_all_mono && canvas->context.rop.is_mono;

	return fbl_packer_pack(&canvas->packer, is_mono ? fbl_mono(argb) : argb);
}

/* Paints and marks a box that lies inside the clip. */
void fbl_paint_box(const struct fbl_canvas *canvas, const struct fbl_rop *rop, struct fbl_box box);

/* Paints through rows of coverage. `rop` is a smooth pen's, or from fbl_rop_for_coverage(). */
void fbl_paint_coverage(const struct fbl_canvas *canvas, const struct fbl_rop *rop,
			struct fbl_rect rect, const uint8_t *coverage, size_t stride);

/* Fails if a list of points is missing or too long. */
int fbl_check_points(const void *points, size_t count);

/* As fbl_segments(). */
int fbl_draw_segments(struct fbl_canvas *canvas, const struct fbl_segment *segments,
		      const uint32_t *colors, size_t count);

/* As fbl_lines(), for a thin pen that is not anti-aliased. */
int fbl_draw_rounded_lines(struct fbl_canvas *canvas, const float *ends, const uint32_t *colors,
			   size_t count);

/* Whether these styled lines are enough work to repay waking the threads that were asked for. */
bool fbl_threads_would_pay(const struct fbl_canvas *canvas, const struct fbl_segment *segments,
			   size_t count);
int fbl_draw_on_threads(struct fbl_canvas *canvas, struct fbl_batch *batch);

/* Strokes a path that was built in memory, and empties it. */
int fbl_stroke_built(struct fbl_canvas *canvas, struct fbl_builder *path);

/* As fbl_text(), without the glyph cache, for arguments that are known to be valid. */
int fbl_stroke_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
		    const struct fbl_text_style *style);

#endif
