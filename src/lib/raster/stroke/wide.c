/*
 * Wide paths: where the bodies, caps and joins go. A dash of n pixels is a stroke n - 1 long,
 * so that with butt caps it covers n. With flush ends it is n long.
 */
#include <string.h>

#include "lib/raster/stroke/joins.h"

struct wide {
	struct fbl_path_sink input;
	const struct fbl_job *job;
	bool curved;
	int64_t crowded_width; /* for draw_crowded(); 0 if that cannot be used */

	bool started;	  /* the contour has had a segment of some length */
	int64_t position; /* along the contour, within the dashes' period */
	struct fbl_vector start, end;
	struct fbl_direction first, latest; /* valid wherever they can be seen */
	struct fbl_vector skipped; /* unless it is zero, `latest` has yet to be taken from this */

	struct fbl_stroker stroker;
};

/* A solid line is one dash that no segment can outlast. */
#define ENDLESS (INT64_C(1) << 60)

/* The dash that `distance` past `position` is in, or else the next; relative to `position`. */
static struct fbl_range dash_from(const struct fbl_job *job, int64_t position, int64_t distance)
{
	const struct fbl_dashes *dashes = &job->dashes;
	const bool flush = job->cap == FBL_CAP_FLUSH;

	if (dashes->count == 0)
		return (struct fbl_range){ -ENDLESS, ENDLESS };

	int64_t step = flush ? fbl_floor(position + distance) : fbl_ceil(position + distance);
	struct fbl_dash_cursor cursor = fbl_dash_at(dashes, step);

	if (!fbl_dash_is_on(cursor)) {
		step += cursor.left;
		fbl_dash_next(&cursor);
	}

	const int64_t after = step + cursor.left;

	return (struct fbl_range){ (after - cursor.lengths[cursor.index]) * FBL_PIXEL - position,
				   (after - !flush) * FBL_PIXEL - position };
}

static void draw_join(struct wide *wide, struct fbl_vector at, struct fbl_direction out,
		      int64_t chord)
{
	if (wide->curved && !wide->input.at_corner)
		fbl_stroke_curve_join(&wide->stroker, at, wide->latest, out, chord);
	else
		fbl_stroke_join(&wide->stroker, wide->job->join, at, wide->latest, out);
}

static struct fbl_vector point_along(const struct fbl_path_segment *segment, int64_t distance,
				     int64_t length)
{
	if (distance <= 0)
		return segment->from;
	if (distance >= length)
		return segment->to;

	const struct fbl_vector delta = fbl_subtract(segment->to, segment->from);

	return (struct fbl_vector){
		segment->from.x + fbl_muldiv(delta.x, distance, length).quotient,
		segment->from.y + fbl_muldiv(delta.y, distance, length).quotient
	};
}

/* A cap that falls on a joint lies along the segment that holds the rest of its dash. */
static void draw_dash(struct wide *wide, const struct fbl_path_segment *segment, int64_t length,
		      struct fbl_range dash)
{
	const struct fbl_vector from = point_along(segment, dash.first, length);
	const struct fbl_vector to = point_along(segment, dash.last, length);
	const bool starts = dash.first > 0 || (wide->started ? dash.first == 0 : !segment->closed);

	if (starts && dash.first == dash.last) {
		fbl_stroke_dot(&wide->stroker, wide->job->cap, from, wide->latest);
		return;
	}
	if (starts)
		fbl_stroke_start_cap(&wide->stroker, wide->job->cap, from, wide->latest);
	if (!fbl_same(from, to))
		fbl_stroke_body(&wide->stroker, from, to, wide->latest);
	if (dash.last <= length && (dash.last > 0 || dash.first == 0 || !wide->started))
		fbl_stroke_end_cap(&wide->stroker, wide->job->cap, to, wide->latest);
}

static inline bool is_covered(const struct fbl_sink *sink, struct fbl_vector a, struct fbl_vector b,
			      struct fbl_vector reach)
{
	const struct fbl_area path = fbl_area_spanning(a, b);

	return sink->has_all(sink, &(struct fbl_area){ path.x0 - reach.x, path.y0 - reach.y,
						       path.x1 + reach.x, path.y1 + reach.y });
}

/* Where many points share a column, most joins and bodies fall on what is covered already. */
static void draw_crowded(struct wide *wide, struct fbl_vector from, struct fbl_vector to,
			 const struct fbl_direction *out)
{
	struct fbl_stroker *stroker = &wide->stroker;
	const struct fbl_sink *sink = stroker->merged.sink;
	const struct fbl_vector reach =
		fbl_join_reach(stroker->half_width, wide->job->join, &wide->latest, out);

	if (wide->job->join == FBL_JOIN_ROUND || !is_covered(sink, from, to, reach)) {
		if (!is_covered(sink, from, to,
				(struct fbl_vector){ fbl_abs64(out->ahead.y),
						     fbl_abs64(out->ahead.x) }))
			fbl_stroke_body(stroker, from, to, *out);
		fbl_merged_flush(&stroker->merged);
		if (!is_covered(sink, from, from, reach))
			fbl_stroke_join(stroker, wide->job->join, from, wide->latest, *out);
	}
	wide->latest = *out;
}

static bool is_crowded(const struct wide *wide, const struct fbl_path_segment *segment)
{
	return 2 * fbl_abs64(segment->to.x - segment->from.x) < wide->crowded_width &&
	       wide->started;
}

static void catch_up(struct wide *wide)
{
	if (wide->skipped.x || wide->skipped.y)
		wide->latest = fbl_direction_of(wide->skipped, wide->stroker.half_width);
	wide->skipped = (struct fbl_vector){ 0, 0 };
}

static FBL_NOINLINE void draw_segment(struct wide *wide, const struct fbl_path_segment *segment,
				      int64_t length, struct fbl_range inside)
{
	const struct fbl_vector delta = fbl_subtract(segment->to, segment->from);
	const struct fbl_direction direction = fbl_direction_of(delta, wide->stroker.half_width);

	catch_up(wide);
	if (is_crowded(wide, segment) && inside.first == 0) {
		draw_crowded(wide, segment->from, segment->to, &direction);
		return;
	}

	struct fbl_range dash = dash_from(wide->job, wide->position, inside.first);

	if (wide->started && inside.first == 0 && dash.first < 0 && dash.last > 0)
		draw_join(wide, segment->from, direction, fbl_major(delta.x, delta.y));
	if (!wide->started)
		wide->first = direction;
	wide->latest = direction;
	while (dash.first <= inside.last && dash.first < length) {
		draw_dash(wide, segment, length, dash);
		if (dash.last >= inside.last)
			break;
		dash = dash_from(wide->job, wide->position, dash.last + 1);
	}
}

static int64_t length_of(const struct wide *wide, const struct fbl_path_segment *segment)
{
	const struct fbl_vector delta = fbl_subtract(segment->to, segment->from);

	if (segment->length != FBL_UNMEASURED)
		return segment->length;
	return wide->input.measure ? fbl_hypot(delta.x, delta.y) : fbl_major(delta.x, delta.y);
}

static void add_segment(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	struct wide *wide = (struct wide *)input;
	const struct fbl_dashes *dashes = &wide->job->dashes;
	const int64_t length = length_of(wide, segment);
	struct fbl_range inside;

	if (!wide->started)
		wide->start = segment->from;
	wide->end = segment->to;
	if (length == 0)
		return;

	/* A round join reaches as far in every direction, so that need not be worked out. */
	if (is_crowded(wide, segment) && wide->job->join == FBL_JOIN_ROUND &&
	    is_covered(wide->stroker.merged.sink, segment->from, segment->to,
		       (struct fbl_vector){ wide->job->half_width, wide->job->half_width }))
		wide->skipped = fbl_subtract(segment->to, segment->from);
	else if (fbl_path_segment_clip(segment, length, &input->reach, &inside))
		draw_segment(wide, segment, length, inside);
	wide->started = true;
	input->at_corner = false;
	if (dashes->count > 0)
		wide->position = (wide->position + length) % (dashes->period * FBL_PIXEL);
}

static void add_chords(struct fbl_path_sink *input, const struct fbl_vector *points, size_t count,
		       bool closed)
{
	struct wide *wide = (struct wide *)input;

	/* The first may need a cap, or follow an unseen chord, whose direction is unknown. */
	for (bool joins = false; count > 0 && !joins; points++, count--) {
		add_segment(input, &(struct fbl_path_segment){ points[0], points[1], FBL_UNMEASURED,
							       closed, false });
		joins = !fbl_same(points[0], points[1]) && fbl_area_holds(&input->reach, points[1]);
	}
	fbl_stroke_chords(&wide->stroker, &wide->latest, points, count);
	wide->end = points[count];
}

static void draw_ends(struct wide *wide, bool closed)
{
	const enum fbl_cap cap = wide->job->cap;
	const bool starts_on = dash_from(wide->job, 0, 0).first <= 0;
	const int64_t last_dash = dash_from(wide->job, wide->position, 0).first;

	if (!wide->started) {
		wide->first =
			fbl_direction_of((struct fbl_vector){ 0, 0 }, wide->stroker.half_width);
		wide->latest = wide->first;
		closed = false;
	}
	if (closed && starts_on && last_dash < 0) {
		draw_join(wide, wide->start, wide->first, 0);
	} else {
		/* A closed contour's first cap has waited until now, in case it was a join. */
		if (closed && starts_on)
			fbl_stroke_start_cap(&wide->stroker, cap, wide->start, wide->first);
		if (!closed && (wide->started ? last_dash == 0 : starts_on))
			fbl_stroke_dot(&wide->stroker, cap, wide->end, wide->latest);
		else if (last_dash < 0)
			fbl_stroke_end_cap(&wide->stroker, cap, wide->end, wide->latest);
	}
}

static void end_contour(struct fbl_path_sink *input, bool closed)
{
	struct wide *wide = (struct wide *)input;

	catch_up(wide);
	if (fbl_area_holds(&input->reach, wide->end))
		draw_ends(wide, closed);
	wide->started = false;
	wide->position = 0;
}

void fbl_stroke_wide(struct fbl_sink *sink, const struct fbl_job *job)
{
	struct fbl_area reach = fbl_area_around(sink->clip, fbl_stroke_margin(job) + FBL_PIXEL);
	struct wide wide;

	if (sink->sector) {
		if (!fbl_areas_meet(reach, job->bounds))
			return;
		reach = fbl_area_intersect(reach, job->bounds);
	}

	/* An initialiser would clear the merged corners, which takes as long as a short line. */
	memset(&wide, 0, offsetof(struct wide, stroker));
	wide.input = (struct fbl_path_sink){
		.segment = add_segment,
		.end_contour = end_contour,
		.skips_unseen = true,
		.reach = reach,
		.measure = job->dashes.count ? fbl_hypot : NULL,
		.chords = sink->converter && !job->dashes.count ? add_chords : NULL,
		.has_caps = true,
		.is_flush = job->cap == FBL_CAP_FLUSH,
	};
	wide.job = job;
	wide.curved = job->outline->curved;
	if (wide.input.chords && sink->has_all && !job->outline->curved)
		wide.crowded_width = job->half_width;
	wide.stroker.half_width = job->half_width;
	wide.stroker.merged.sink = sink;
	wide.stroker.merged.run.pairs = 0;
	job->outline->trace(job->outline, &wide.input);
	fbl_merged_flush(&wide.stroker.merged);
}
