/* Thin, anti-aliased paths. Each column shares its coverage between two pixels. */
#include "lib/raster/crossing.h"
#include "lib/raster/style.h"

struct wu {
	struct fbl_tracer tracer;
	struct fbl_sink *sink;
	const struct fbl_dashes *dashes;
	int64_t position; /* along the contour, within the dashes' period */
};

static void shade(struct fbl_sink *sink, bool steep, int32_t column, int64_t row, uint32_t coverage)
{
	const int64_t x = steep ? row : column, y = steep ? column : row;

	if (coverage > 0 && fbl_box_contains(sink->clip, x, y))
		sink->partial(sink, (int32_t)x, (int32_t)y, coverage);
}

/* A column beyond either end fades out over one pixel. The result is 1 to FBL_PIXEL. */
static uint32_t column_weight(int64_t distance, int64_t run)
{
	return (uint32_t)(FBL_PIXEL - fbl_max64(0, fbl_max64(-distance, distance - run)));
}

static void draw_link(const struct wu *wu, const struct fbl_link *link,
		      const struct fbl_slant *slant)
{
	/* The first pixel of a closed contour has had its turn in the pattern. */
	const bool stops_short = link->closes && wu->dashes->count > 0;
	struct fbl_crossings at;

	if (!fbl_crossings_clip(&at, link, FBL_PIXEL - 1, wu->sink->clip))
		return;

	int64_t distance = fbl_slant_distance(slant, at.column);
	struct fbl_dash_cursor dash = fbl_dash_at(wu->dashes, fbl_round(wu->position + distance));

	for (; at.count > 0 && !(stops_short && distance >= slant->run); at.count--) {
		if (fbl_dash_is_on(dash)) {
			const uint32_t weight = column_weight(distance, slant->run);
			const uint32_t after = fbl_share_after(at.across.value);
			const int64_t row = fbl_floor(at.across.value);

			shade(wu->sink, slant->steep, at.column, row,
			      (uint32_t)fbl_round((255 - after) * weight));
			shade(wu->sink, slant->steep, at.column, row + 1,
			      (uint32_t)fbl_round(after * weight));
		}
		at.column += slant->sign;
		distance += FBL_PIXEL;
		fbl_ramp_step(&at.across);
		fbl_dash_step(&dash);
	}
}

static void add_link(struct fbl_tracer *tracer, const struct fbl_link *link)
{
	struct wu *wu = (struct wu *)tracer;
	const struct fbl_slant slant = fbl_slant_of(link);

	draw_link(wu, link, &slant);
	if (wu->dashes->count > 0) {
		wu->position += link->length == FBL_UNMEASURED ? slant.run : link->length;
		wu->position %= wu->dashes->period * FBL_PIXEL;
	}
}

static void end_contour(struct fbl_tracer *tracer, bool closed)
{
	(void)closed;
	((struct wu *)tracer)->position = 0;
}

void fbl_stroke_wu(struct fbl_sink *sink, const struct fbl_style *style,
		   const struct fbl_outline *outline)
{
	struct wu wu = { .tracer = { .link = add_link,
				     .end_contour = end_contour,
				     .reach = fbl_area_around(sink->clip, 3 * FBL_PIXEL),
				     .measure = style->dashes.count ? fbl_major : NULL },
			 .sink = sink,
			 .dashes = &style->dashes };

	outline->trace(outline, &wu.tracer);
}
