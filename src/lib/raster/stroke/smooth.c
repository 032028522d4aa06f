/* Thin, anti-aliased paths. Each segment is one of Wu's lines. */
#include "lib/raster/line/wu.h"
#include "lib/raster/stroke/stroke.h"

struct wu {
	struct fbl_path_sink input;
	struct fbl_sink *sink;
	const struct fbl_dashes *dashes;
	bool steep;	  /* of the segment in hand */
	int64_t position; /* along the contour, within the dashes' period */
};

static void cover(const struct wu *wu, int32_t column, int64_t row, uint32_t coverage)
{
	const int64_t x = wu->steep ? row : column, y = wu->steep ? column : row;

	if (coverage > 0 && fbl_box_contains(wu->sink->clip, x, y))
		wu->sink->partial(wu->sink, (int32_t)x, (int32_t)y, coverage);
}

static void cover_column(void *wu, int32_t column, int64_t row, uint32_t first, uint32_t second)
{
	cover(wu, column, row, first);
	cover(wu, column, row + 1, second);
}

/* The same without a call. It is a copy, so that no store to the mask can alias it. */
struct masked {
	struct fbl_alpha_mask mask;
	bool steep;
};

static FBL_INLINE void mask_pixel(const struct masked *masked, int32_t column, int64_t row,
				  uint32_t coverage)
{
	const struct fbl_box box = masked->mask.box;

	if (masked->steep && row >= box.x0 && row <= box.x1)
		fbl_alpha_cover(&masked->mask, (size_t)(row - box.x0), (size_t)(column - box.y0),
				coverage);
	if (!masked->steep && row >= box.y0 && row <= box.y1)
		fbl_alpha_cover(&masked->mask, (size_t)(column - box.x0), (size_t)(row - box.y0),
				coverage);
}

static FBL_INLINE void mask_column(void *masked, int32_t column, int64_t row, uint32_t first,
				   uint32_t second)
{
	mask_pixel(masked, column, row, first);
	mask_pixel(masked, column, row + 1, second);
}

static void draw_segment(struct wu *wu, const struct fbl_path_segment *segment,
			 const struct fbl_axes *axes)
{
	struct fbl_crossings at;

	if (!fbl_crossings_clip(&at, segment, FBL_PIXEL - 1, wu->sink->clip))
		return;

	const int64_t distance = fbl_axes_distance(axes, at.column);

	/* The first pixel of a closed contour already has its place in the dash pattern. */
	if (segment->closes && wu->dashes->count > 0)
		at.count = (int32_t)fbl_min64(at.count, fbl_ceil(axes->run - distance));

	const struct fbl_dash_cursor dash =
		fbl_dash_at(wu->dashes, fbl_round(wu->position + distance));
	const struct fbl_alpha_mask *mask = wu->sink->alpha;
	const bool dashed = wu->dashes->count > 0;

	wu->steep = axes->steep;
	if (!mask)
		fbl_wu_draw(*axes, at, dash, dashed, false, cover_column, wu);
	else if (axes->steep)
		fbl_wu_draw(*axes, at, dash, dashed, false, mask_column,
			    &(struct masked){ *mask, true });
	else
		fbl_wu_draw(*axes, at, dash, dashed, false, mask_column,
			    &(struct masked){ *mask, false });
}

static void add_segment(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct wu *wu = (struct wu *)input;
	const struct fbl_axes axes = fbl_axes_of(segment);

	draw_segment(wu, segment, &axes);
	if (wu->dashes->count > 0) {
		wu->position += segment->length == FBL_UNMEASURED ? axes.run : segment->length;
		wu->position %= wu->dashes->period * FBL_PIXEL;
	}
}

static void end_contour(struct fbl_path_sink *input, bool closed)
{
	(void)closed;
	((struct wu *)input)->position = 0;
}

void fbl_stroke_smooth(struct fbl_sink *sink, const struct fbl_style *style,
		       const struct fbl_outline *outline)
{
	struct wu wu = { .input = { .segment = add_segment,
				    .end_contour = end_contour,
				    .reach = fbl_area_around(sink->clip, 3 * FBL_PIXEL),
				    .measure = style->dashes.count ? fbl_major : NULL },
			 .sink = sink,
			 .dashes = &style->dashes };

	outline->trace(outline, &wu.input);
}
