/* Single anti-aliased thin lines, blended straight into the surface. */
#include "lib/raster/line/wu.h"
#include "lib/kernel/line.h"

/* A load that misses the cache stalls where a store would not, so a line fetches this far ahead. */
#define LOOKAHEAD 16

struct painter {
	struct fbl_surface surface;
	struct fbl_rop rop;
	ptrdiff_t origin, column_step, row_step;
	int32_t low, high; /* the rows of the clip */
	ptrdiff_t ahead;   /* about LOOKAHEAD pixels along the line */
	int32_t fetches;   /* those still to make */
	size_t bytes;
};

static FBL_INLINE void paint_column(void *context, int32_t column, int64_t row, uint32_t first,
				    uint32_t second)
{
	struct painter *painter = context;
	const struct fbl_rop *rop = &painter->rop;
	const ptrdiff_t at = painter->origin + column * painter->column_step +
			     (ptrdiff_t)row * painter->row_step;
	const ptrdiff_t next = at + painter->row_step;
	const bool has_first = first > 0 && row >= painter->low && row <= painter->high;
	const bool has_second = second > 0 && row >= painter->low - 1 && row < painter->high;
	uint8_t *const pixels = painter->surface.pixels;

	if (painter->fetches-- > 0)
		fbl_prefetch(pixels, at + painter->ahead);
	if (has_first)
		fbl_blend_pair(pixels + at, fbl_rop_weight(rop, first),
			       pixels + (has_second ? next : at), fbl_rop_weight(rop, second), rop,
			       painter->bytes);
	else if (has_second)
		fbl_blend_pixel(&painter->surface, next, rop, fbl_rop_weight(rop, second),
				painter->bytes);
}

static FBL_INLINE void draw(struct painter painter, struct fbl_axes axes, struct fbl_crossings at,
			    struct fbl_dash_cursor dash, bool plain, size_t bytes)
{
	painter.bytes = bytes;
	if (plain)
		painter.rop.opacity = 255;
	fbl_wu_draw(axes, at, dash, !plain, true, paint_column, &painter);
}

void fbl_draw_wu_line(const struct fbl_target *target, const struct fbl_rop *rop,
		      const struct fbl_segment *line, struct fbl_box clip,
		      const struct fbl_dashes *dashes)
{
	const struct fbl_path_segment segment = { .from = fbl_from_pixel(line->x0, line->y0),
						  .to = fbl_from_pixel(line->x1, line->y1) };
	const struct fbl_axes axes = fbl_axes_of(&segment);
	struct fbl_crossings at;

	if (!fbl_crossings_clip(&at, &segment, (struct fbl_overhang){ 0 }, clip))
		return;

	const struct fbl_dash_cursor dash =
		fbl_dash_at(dashes, fbl_floor(fbl_axes_distance(&axes, at.column)));
	struct painter painter = { .surface = target->surface,
				   .rop = *rop,
				   .origin = target->origin,
				   .column_step = axes.steep ? target->down : target->right,
				   .row_step = axes.steep ? target->right : target->down,
				   .low = at.low,
				   .high = at.high,
				   .fetches = at.count - LOOKAHEAD };

	for (int32_t i = 0; i < fbl_min(at.count, LOOKAHEAD); i++) {
		const ptrdiff_t row = (ptrdiff_t)fbl_floor(at.across.value + i * at.across.step);

		fbl_prefetch(target->surface.pixels,
			     painter.origin + (at.column + i * axes.sign) * painter.column_step +
				     row * painter.row_step);
	}
	painter.ahead = LOOKAHEAD * axes.sign * painter.column_step +
			(ptrdiff_t)fbl_round(LOOKAHEAD * at.across.step) * painter.row_step;
	if (dashes->count == 0 && rop->opacity == 255)
		FBL_BY_SIZE(target->bytes, draw, painter, axes, at, dash, true);
	else
		FBL_BY_SIZE(target->bytes, draw, painter, axes, at, dash, false);
}
