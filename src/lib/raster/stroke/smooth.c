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
	wu->steep = axes->steep;
	fbl_wu_draw(*axes, at, fbl_dash_at(wu->dashes, fbl_round(wu->position + distance)), true,
		    false, cover_column, wu);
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
