/*
 * Wide paths: where the bodies, caps and joins go. A dash of n pixels is a stroke n - 1 long,
 * so that with butt caps it covers n.
 */
#include "lib/raster/stroke/nib.h"

struct wide {
	struct fbl_tracer tracer;
	struct fbl_nib nib;
	const struct fbl_style *style;
	bool curved;

	bool under_way;	  /* the contour has had a link of some length */
	int64_t position; /* along the contour, within the dashes' period */
	struct fbl_vector start, end;
	struct fbl_heading first, latest; /* valid wherever they can be seen */
};

/* A solid line is one dash that no link can outlast. */
#define ENDLESS (INT64_C(1) << 60)

/* The dash that `distance` past `position` is in, or else the next; relative to `position`. */
static struct fbl_stretch dash_from(const struct fbl_dashes *dashes, int64_t position,
				    int64_t distance)
{
	if (dashes->count == 0)
		return (struct fbl_stretch){ -ENDLESS, ENDLESS };

	int64_t step = fbl_ceil(position + distance);
	struct fbl_dash_cursor cursor = fbl_dash_at(dashes, step);

	if (!fbl_dash_is_on(cursor)) {
		step += cursor.left;
		fbl_dash_turn(&cursor);
	}

	const int64_t after = step + cursor.left;

	return (struct fbl_stretch){ (after - cursor.lengths[cursor.index]) * FBL_PIXEL - position,
				     (after - 1) * FBL_PIXEL - position };
}

static void draw_cap(const struct wide *wide, struct fbl_vector at, struct fbl_heading outwards)
{
	fbl_nib_cap(&wide->nib, wide->style->cap, at, outwards);
}

static void draw_join(const struct wide *wide, struct fbl_vector at, struct fbl_heading out,
		      int64_t chord)
{
	if (wide->curved)
		fbl_nib_bend(&wide->nib, at, wide->latest, out, chord);
	else
		fbl_nib_join(&wide->nib, wide->style->join, at, wide->latest, out);
}

static struct fbl_vector point_along(const struct fbl_link *link, int64_t distance, int64_t length)
{
	if (distance <= 0)
		return link->from;
	if (distance >= length)
		return link->to;

	const struct fbl_vector delta = fbl_subtract(link->to, link->from);

	return (struct fbl_vector){ link->from.x + fbl_muldiv(delta.x, distance, length).quotient,
				    link->from.y + fbl_muldiv(delta.y, distance, length).quotient };
}

/* A cap that falls on a joint lies along the link that holds the rest of its dash. */
static void draw_dash(const struct wide *wide, const struct fbl_link *link, int64_t length,
		      struct fbl_stretch dash)
{
	const struct fbl_vector from = point_along(link, dash.first, length);
	const struct fbl_vector to = point_along(link, dash.last, length);

	if (!fbl_same(from, to))
		fbl_nib_body(&wide->nib, from, to, wide->latest);
	if (dash.first > 0 || (dash.first == 0 && wide->under_way))
		draw_cap(wide, from, fbl_heading_back(wide->latest));
	if (dash.last <= length && (dash.last > 0 || dash.first == 0 || !wide->under_way))
		draw_cap(wide, to, wide->latest);
}

static void draw_link(struct wide *wide, const struct fbl_link *link, int64_t length,
		      struct fbl_stretch inside)
{
	const struct fbl_dashes *dashes = &wide->style->dashes;
	const struct fbl_vector delta = fbl_subtract(link->to, link->from);
	const struct fbl_heading heading = fbl_heading_of(delta, wide->nib.half_width);
	struct fbl_stretch dash = dash_from(dashes, wide->position, inside.first);

	if (wide->under_way && inside.first == 0 && dash.first < 0 && dash.last > 0)
		draw_join(wide, link->from, heading, fbl_major(delta.x, delta.y));
	if (!wide->under_way)
		wide->first = heading;
	wide->latest = heading;
	while (dash.first <= inside.last && dash.first < length) {
		draw_dash(wide, link, length, dash);
		if (dash.last >= inside.last)
			break;
		dash = dash_from(dashes, wide->position, dash.last + 1);
	}
}

static int64_t length_of(const struct wide *wide, const struct fbl_link *link)
{
	const struct fbl_vector delta = fbl_subtract(link->to, link->from);

	if (link->length != FBL_UNMEASURED)
		return link->length;
	return wide->tracer.measure ? fbl_hypot(delta.x, delta.y) : fbl_major(delta.x, delta.y);
}

static void add_link(struct fbl_tracer *tracer, const struct fbl_link *link)
{
	struct wide *wide = (struct wide *)tracer;
	const struct fbl_dashes *dashes = &wide->style->dashes;
	const int64_t length = length_of(wide, link);
	struct fbl_stretch inside;

	if (!wide->under_way)
		wide->start = link->from;
	wide->end = link->to;
	if (length == 0)
		return;
	if (fbl_link_crosses(link, length, tracer->reach, &inside))
		draw_link(wide, link, length, inside);
	wide->under_way = true;
	if (dashes->count > 0)
		wide->position = (wide->position + length) % (dashes->period * FBL_PIXEL);
}

static void end_contour(struct fbl_tracer *tracer, bool closed)
{
	struct wide *wide = (struct wide *)tracer;
	const bool starts_on = dash_from(&wide->style->dashes, 0, 0).first <= 0;
	const int64_t last_dash = dash_from(&wide->style->dashes, wide->position, 0).first;

	if (!wide->under_way) {
		wide->first = fbl_heading_of((struct fbl_vector){ 0, 0 }, wide->nib.half_width);
		wide->latest = wide->first;
		closed = false;
	}
	if (closed && starts_on && last_dash < 0) {
		draw_join(wide, wide->start, wide->first, 0);
	} else {
		if (starts_on)
			draw_cap(wide, wide->start, fbl_heading_back(wide->first));
		if (last_dash == 0 && !closed)
			draw_cap(wide, wide->end, fbl_heading_back(wide->latest));
		if (last_dash < 0 || (last_dash == 0 && !closed))
			draw_cap(wide, wide->end, wide->latest);
	}
	wide->under_way = false;
	wide->position = 0;
}

void fbl_stroke_wide(struct fbl_sink *sink, const struct fbl_style *style,
		     const struct fbl_outline *outline)
{
	struct wide wide = {
		.tracer = { .link = add_link,
			    .end_contour = end_contour,
			    .reach = fbl_area_around(sink->clip,
						     fbl_style_margin(style) + FBL_PIXEL),
			    .measure = style->dashes.count ? fbl_hypot : NULL,
			    .has_caps = true },
		.nib = { sink, style->half_width },
		.style = style,
		.curved = outline->curved,
	};

	outline->trace(outline, &wide.tracer);
}
