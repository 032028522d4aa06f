/* Fills a polygon with parallel lines, by cutting each against every edge. */
#include "cli/draw/hpgl/view.h"

#define WORK_PER_EDGE 4
#define WORK_PER_CROSSING 256

struct crossing {
	double along;
	int winding;
};

struct hatching {
	struct hpgl_painter *painter;
	enum fbl_fill_rule rule;
	struct vec direction, normal;
	double width;
	ARRAY_OF(struct crossing) crossings;
};

static int compare_crossings(const void *first, const void *second)
{
	const struct crossing *a = first, *b = second;

	if (a->along != b->along)
		return a->along < b->along ? -1 : 1;
	return a->winding - b->winding;
}

/* As x along the hatch lines and y across them, in pixels. */
static struct vec project(const struct hatching *hatching, struct fbl_fixed_point point)
{
	struct vec pixel = { (double)point.x / FBL_ONE, (double)point.y / FBL_ONE };

	return (struct vec){ vec_dot(pixel, hatching->direction),
			     vec_dot(pixel, hatching->normal) };
}

static void cross_contour(struct hatching *hatching, const struct fbl_contour *contour,
			  double across)
{
	struct vec from = project(hatching, contour->points[contour->count - 1]);

	for (size_t i = 0; i < contour->count; i++) {
		struct vec to = project(hatching, contour->points[i]);

		if ((from.y <= across) != (to.y <= across)) {
			struct crossing crossing = {
				vec_between(from, to, (across - from.y) / (to.y - from.y)).x,
				from.y < to.y ? 1 : -1,
			};

			hpgl_require(hatching->painter, array_push(&hatching->crossings, crossing),
				     HPGL_NO_MEMORY);
		}
		from = to;
	}
}

static void draw_span(const struct hatching *hatching, double across, double from, double to)
{
	struct vec base = vec_scale(hatching->normal, across);
	struct fbl_fixed_point ends[] = { hpgl_to_fixed(vec_step(base, hatching->direction, from)),
					  hpgl_to_fixed(vec_step(base, hatching->direction, to)) };
	struct fbl_contour span = { .points = ends, .count = 2 };

	if (hpgl_charge_strokes(hatching->painter, to - from, 2, hatching->width))
		hpgl_check(hatching->painter, fbl_path(hatching->painter->canvas, &span, 1));
}

static void draw_hatch_line(struct hatching *hatching, double across)
{
	struct hpgl_painter *painter = hatching->painter;

	hatching->crossings.count = 0;
	for (size_t i = 0; i < painter->contours.count; i++)
		cross_contour(hatching, &painter->contours.items[i], across);

	struct crossing *crossings = hatching->crossings.items;
	size_t count = hatching->crossings.count, start = 0;
	int winding = 0;

	if (hpgl_charge(painter, (double)painter->points.count * WORK_PER_EDGE +
					 (double)count * WORK_PER_CROSSING) &&
	    count)
		qsort(crossings, count, sizeof(*crossings), compare_crossings);
	for (size_t i = 0; i < count; i++) {
		winding += crossings[i].winding;
		if (hatching->rule == FBL_FILL_NONZERO ? winding : winding % 2)
			continue;
		draw_span(hatching, across, crossings[start].along, crossings[i].along);
		start = i + 1;
	}
}

/* The lines lie on one grid for the whole canvas, so neighbouring fills meet neatly. */
void hpgl_hatch(struct hpgl_painter *painter, enum fbl_fill_rule rule, struct vec direction,
		double spacing, double width)
{
	struct hatching hatching = { .painter = painter,
				     .rule = rule,
				     .direction = direction,
				     .normal = vec_rotate(direction, 1),
				     .width = width };
	double low = INFINITY, high = -INFINITY;

	/* Lines that are a whole number of rows or columns apart show no moire. */
	double step = greater(fabs(direction.x), fabs(direction.y));

	spacing = nearest(spacing / step) * step;
	for (size_t i = 0; i < painter->points.count; i++) {
		double across = project(&hatching, painter->points.items[i]).y;

		low = lesser(low, across);
		high = greater(high, across);
	}
	for (int32_t line = (int32_t)floor(low / spacing);
	     line * spacing <= high && !painter->fault; line++)
		draw_hatch_line(&hatching, line * spacing);
	free(hatching.crossings.items);
}
