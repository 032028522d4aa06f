/*
 * Thin circles, ellipses and arcs, and their insides.
 *
 * A pixel is on the outline if the ellipse passes within half a pixel of its centre, along its
 * row or its column. For a circle those are Bresenham's pixels. Each row is solved by itself,
 * so clipped ones cost nothing. Here x and y are distances from the centre.
 */
#include "lib/raster/fill/fill.h"
#include "lib/raster/stroke/stroke.h"

/* The ellipse's x at y = half_rows / 2, in half pixels, rounded down; -1 beyond its top. */
static int64_t half_columns(const struct fbl_arc *arc, int64_t half_rows)
{
	const uint64_t a = (uint64_t)arc->radius_x, b = (uint64_t)arc->radius_y;

	if (half_rows == 0)
		return 2 * (int64_t)a;
	if ((uint64_t)fbl_abs64(half_rows) > 2 * b)
		return -1;

	const uint64_t room = 4 * b * b - (uint64_t)half_rows * (uint64_t)half_rows;

	return a == b ? fbl_sqrt(room) : fbl_sqrt_product(a * a, room) / (int64_t)b;
}

static int64_t nearest_column(const struct fbl_arc *arc, int64_t y)
{
	return (half_columns(arc, 2 * y) + 1) / 2;
}

static int64_t outer_column(const struct fbl_arc *arc, int64_t y, int64_t nearest)
{
	return y == 0 ? nearest : fbl_max64(nearest, half_columns(arc, 2 * y - 1) >> 1);
}

static int64_t inner_column(const struct fbl_arc *arc, int64_t y, int64_t nearest)
{
	return fbl_min64(nearest, (half_columns(arc, 2 * y + 1) >> 1) + 1);
}

/*
 * Arcs and dashes need the pixels numbered. From three o'clock, each step of a quarter goes up
 * a row as far as `flat_row`, and from there along a column.
 */
struct numbering {
	int64_t flat_row;
	int64_t quarter; /* steps; also the greatest x + y */
	int64_t first;	 /* the number of the arc's first pixel */
	int64_t steps;	 /* from there to its last */
};

static int64_t number_in_quarter(const struct numbering *numbering, int64_t x, int64_t y)
{
	return y < numbering->flat_row ? y : fbl_max64(numbering->quarter - x, numbering->flat_row);
}

/* The numbers run on past a whole turn, either way. */
static int64_t number_at_angle(const struct fbl_arc *arc, const struct numbering *numbering,
			       int64_t angle)
{
	const struct fbl_division halves =
		fbl_divide(angle + FBL_QUARTER_TURN, 2 * FBL_QUARTER_TURN);
	const int64_t from_axis = halves.remainder - FBL_QUARTER_TURN;
	const int64_t precise = fbl_precise_angle(fbl_abs64(from_axis));
	const int64_t number = number_in_quarter(numbering, fbl_scaled_cos(arc->radius_x, precise),
						 fbl_scaled_sin(arc->radius_y, precise));

	return 2 * halves.quotient * numbering->quarter + (from_axis < 0 ? -number : number);
}

static struct numbering number_pixels(const struct fbl_arc *arc)
{
	/* The slope is 1 at y = b^2 / hypot(a, b), and x + y is greatest next to that. */
	const int64_t b = arc->radius_y;
	const int64_t diagonal = b ? b * b / fbl_hypot(arc->radius_x, b) : 0;
	struct numbering numbering = { 0 };

	for (int64_t y = fbl_max64(diagonal - 2, 0); y <= fbl_min64(diagonal + 2, b); y++) {
		const int64_t sum = y + outer_column(arc, y, nearest_column(arc, y));

		if (sum > numbering.quarter)
			numbering = (struct numbering){ .flat_row = y, .quarter = sum };
	}
	numbering.first = number_at_angle(arc, &numbering, arc->start);
	numbering.steps =
		fbl_abs64(number_at_angle(arc, &numbering, (int64_t)arc->start + arc->sweep) -
			  numbering.first);
	return numbering;
}

struct painter {
	struct fbl_sink *sink;
	const struct fbl_arc *arc;
	const struct fbl_dashes *dashes; /* NULL if every pixel is drawn */
	struct numbering numbering;
	bool tiles; /* a pixel on an axis has one number only */
};

static bool number_is_drawn(const struct painter *painter, int64_t number)
{
	const struct numbering *numbering = &painter->numbering;
	const int64_t ahead = number - numbering->first;
	const int64_t step = fbl_divide(painter->arc->sweep < 0 ? -ahead : ahead,
					fbl_max64(4 * numbering->quarter, 1))
				     .remainder;

	return step <= numbering->steps && fbl_dash_is_on(fbl_dash_at(painter->dashes, step));
}

/* `dy` grows upwards. A pixel on an axis is in two quarters, and in a slim tip has two numbers. */
static bool pixel_is_drawn(const struct painter *painter, int64_t dx, int64_t dy)
{
	const int64_t right = number_in_quarter(&painter->numbering, fbl_abs64(dx), fbl_abs64(dy));
	const int64_t left = 2 * painter->numbering.quarter - right;
	const bool goes_left = dx < !painter->tiles, goes_down = dy < !painter->tiles;

	return (dx >= 0 && dy >= 0 && number_is_drawn(painter, right)) ||
	       (goes_left && dy >= 0 && number_is_drawn(painter, left)) ||
	       (goes_left && goes_down && number_is_drawn(painter, -left)) ||
	       (dx >= 0 && goes_down && number_is_drawn(painter, -right));
}

static void draw_span(const struct painter *painter, int64_t dy, int64_t dx0, int64_t dx1)
{
	struct fbl_sink *sink = painter->sink;
	const int64_t y = painter->arc->y - dy;
	const int64_t x0 = fbl_max64(painter->arc->x + dx0, sink->clip.x0);
	const int64_t x1 = fbl_min64(painter->arc->x + dx1, sink->clip.x1);

	if (x0 > x1 || y < sink->clip.y0 || y > sink->clip.y1)
		return;
	if (!painter->dashes) {
		sink->span(sink, (int32_t)y, (int32_t)x0, (int32_t)x1);
		return;
	}
	for (int64_t x = x0; x <= x1; x++)
		if (pixel_is_drawn(painter, x - painter->arc->x, dy))
			fbl_sink_plot(sink, x, y);
}

static void draw_row(const struct painter *painter, int64_t dy, int64_t inner, int64_t outer)
{
	if (inner > 0) {
		draw_span(painter, dy, -outer, -inner);
		draw_span(painter, dy, inner, outer);
	} else {
		draw_span(painter, dy, -outer, outer);
	}
}

static void draw_rows(const struct painter *painter, bool filled)
{
	const struct fbl_arc *arc = painter->arc;
	const int64_t top = (int64_t)arc->y - painter->sink->clip.y0;
	const int64_t bottom = (int64_t)painter->sink->clip.y1 - arc->y;
	const int64_t last = fbl_min64(fbl_max64(top, bottom), arc->radius_y);

	for (int64_t y = fbl_max64(0, -fbl_min64(top, bottom)); y <= last; y++) {
		const int64_t nearest = nearest_column(arc, y);
		const int64_t outer = outer_column(arc, y, nearest);
		const int64_t inner = filled ? 0 : inner_column(arc, y, nearest);

		draw_row(painter, y, inner, outer);
		if (y > 0)
			draw_row(painter, -y, inner, outer);
	}
}

void fbl_stroke_thin_arc(struct fbl_sink *sink, const struct fbl_job *job)
{
	const struct fbl_arc *arc = fbl_arc_of(job->outline);
	const bool omits_last = job->cap == FBL_CAP_FLUSH;
	struct painter painter = { .sink = sink, .arc = arc };

	if (job->dashes.count > 0 || !fbl_arc_is_whole(arc)) {
		painter.dashes = &job->dashes;
		painter.tiles = omits_last && job->dashes.count == 0;
		painter.numbering = number_pixels(arc);
		painter.numbering.steps -= omits_last && !fbl_arc_is_whole(arc);
	}
	draw_rows(&painter, false);
}

void fbl_scan_ellipse(struct fbl_sink *sink, const struct fbl_job *job)
{
	const struct fbl_arc *arc = fbl_arc_of(job->outline);
	const struct fbl_oval oval = fbl_oval_around(arc, FBL_PIXEL / 2, 0);

	if (sink->antialias)
		fbl_scan_oval(sink, &oval);
	else
		draw_rows(&(struct painter){ .sink = sink, .arc = arc }, true);
}
