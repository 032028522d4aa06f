/* Thin, anti-aliased paths. Each segment is one of Wu's lines. */
#include "lib/raster/line/wu.h"
#include "lib/raster/stroke/stroke.h"

/* How far past its ends a segment reaches for columns. */
#define FADE (FBL_PIXEL - 1)
#define NEAREST (FBL_PIXEL / 2)
#define SHORT_OF_END (-1)

struct placed_segment {
	struct fbl_path_segment segment;
	int64_t position; /* along the contour, within the dashes' period */
};

struct wu {
	struct fbl_path_sink input;
	struct fbl_sink *sink;
	const struct fbl_dashes *dashes;
	int64_t position; /* of the next segment */

	/* For a curve. */
	bool started;
	bool is_flush; /* an arc that has its first point but not its last, so that arcs tile */
	struct placed_segment first, latest;
};

struct masked {
	struct fbl_alpha_mask mask;
	ptrdiff_t origin, column_step, row_step;
	uint64_t rows; /* of the clip, counted from its first */
};

static FBL_INLINE void mask_column(void *context, int32_t column, int64_t row, uint32_t first,
				   uint32_t second)
{
	const struct masked *masked = context;
	const ptrdiff_t at =
		masked->origin + column * masked->column_step + (ptrdiff_t)row * masked->row_step;

	if ((uint64_t)row < masked->rows)
		fbl_alpha_cover(&masked->mask, at, first);
	if ((uint64_t)row + 1 < masked->rows)
		fbl_alpha_cover(&masked->mask, at + masked->row_step, second);
}

static FBL_INLINE void draw_segment(struct wu *wu, const struct fbl_path_segment *segment,
				    int64_t position, struct fbl_overhang overhang)
{
	const struct fbl_axes axes = fbl_axes_of(segment);
	const struct fbl_alpha_mask *mask = wu->sink->alpha;
	const bool dashed = wu->dashes->count > 0;
	const bool fades = overhang.before == FADE || overhang.after == FADE;
	struct fbl_crossings at;

	if (!fbl_crossings_clip(&at, segment, overhang, wu->sink->clip))
		return;

	const int64_t distance = fbl_axes_distance(&axes, at.column);

	/* The first pixel of a closed contour already has its place in the dash pattern. */
	if (segment->closes && dashed)
		at.count = (int32_t)fbl_min64(at.count, fbl_ceil(axes.run - distance));

	const ptrdiff_t column_step = axes.steep ? mask->stride : 1;
	struct masked masked = { *mask, -(axes.steep ? mask->box.y0 : mask->box.x0) * column_step,
				 column_step, axes.steep ? 1 : mask->stride,
				 (uint64_t)(at.high - at.low) + 1 };

	at.across.value -= at.low * FBL_PIXEL;
	if (dashed)
		fbl_wu_draw(axes, at, fbl_dash_at(wu->dashes, fbl_round(position + distance)), true,
			    !fades, mask_column, &masked);
	else
		fbl_wu_draw(axes, at, (struct fbl_dash_cursor){ 0 }, false, !fades, mask_column,
			    &masked);
}

static void advance(struct wu *wu, const struct fbl_path_segment *segment)
{
	if (wu->dashes->count == 0)
		return;
	wu->position +=
		segment->length == FBL_UNMEASURED ? fbl_axes_of(segment).run : segment->length;
	wu->position %= wu->dashes->period * FBL_PIXEL;
}

static void add_segment(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct wu *wu = (struct wu *)input;

	draw_segment(wu, segment, wu->position, (struct fbl_overhang){ FADE, FADE });
	advance(wu, segment);
}

/* A chord may be drawn again to extend it, since a pixel keeps its greatest coverage. */
static void draw_chord(struct wu *wu, const struct placed_segment *chord, int64_t before,
		       int64_t after)
{
	draw_segment(wu, &chord->segment, chord->position, (struct fbl_overhang){ before, after });
}

/*
 * Chords along one axis share out its columns. Where the axis or the direction changes, a pixel
 * could fall between the last column and the first row, so both go on to the nearest.
 */
static void join_chords(struct wu *wu, const struct placed_segment *in,
			const struct placed_segment *out)
{
	const struct fbl_axes before = fbl_axes_of(&in->segment),
			      after = fbl_axes_of(&out->segment);

	if (before.steep != after.steep || before.sign != after.sign) {
		draw_chord(wu, in, 0, NEAREST);
		draw_chord(wu, out, NEAREST, 0);
	}
}

/* Near a diagonal, the arc that adjoins a flush one may run along the other axis, as above. */
static int64_t past_end(const struct wu *wu, const struct placed_segment *chord)
{
	const struct fbl_axes axes = fbl_axes_of(&chord->segment);

	if (!wu->is_flush)
		return FADE;
	return fbl_abs64(axes.rise) > axes.run - axes.run / 8 ? NEAREST : 0;
}

static void add_chord(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct wu *wu = (struct wu *)input;
	const struct placed_segment chord = { *segment, wu->position };

	draw_chord(wu, &chord, wu->started || segment->closed ? 0 : past_end(wu, &chord),
		   wu->is_flush && !segment->closed ? SHORT_OF_END : 0);
	if (wu->started)
		join_chords(wu, &wu->latest, &chord);
	else
		wu->first = chord;
	wu->started = true;
	wu->latest = chord;
	advance(wu, segment);
}

static void end_contour(struct fbl_path_sink *input, bool closed)
{
	struct wu *wu = (struct wu *)input;

	if (wu->started && closed)
		join_chords(wu, &wu->latest, &wu->first);
	else if (wu->started && past_end(wu, &wu->latest) > 0)
		draw_chord(wu, &wu->latest, 0, past_end(wu, &wu->latest));
	wu->started = false;
	wu->position = 0;
}

void fbl_stroke_smooth(struct fbl_sink *sink, const struct fbl_job *job)
{
	struct wu wu = { .input = { .segment = job->outline->curved ? add_chord : add_segment,
				    .end_contour = end_contour,
				    .skips_unseen = true,
				    .reach = fbl_area_around(sink->clip, 3 * FBL_PIXEL),
				    .measure = job->dashes.count ? fbl_major : NULL },
			 .sink = sink,
			 .dashes = &job->dashes,
			 .is_flush = job->outline->is_arc && job->cap == FBL_CAP_FLUSH };

	job->outline->trace(job->outline, &wu.input);
}
