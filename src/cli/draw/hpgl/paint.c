/* Paints a fitted page, shape by shape: strokes, and solid, hatched and shaded fills. */
#include "cli/common/gfx.h"
#include "cli/draw/hpgl/view.h"

#define BACKGROUND 0xff000000
#define MAX_PIXEL 1e6

/* The work budget, in lines across the canvas: a base amount, and more for each byte of input. */
#define BASE_LINES 131072.0
#define LINES_PER_BYTE 4.0
#define MIN_LINE_WORK 1024.0

/* What is charged to it. A pixel of a thin line costs 1. */
#define EDGE_PIXEL_WORK 8.0
#define INNER_PIXEL_WORK 0.0625
#define HATCH_EDGE_WORK 4
#define HATCH_CROSSING_WORK 256

/* Letters of these sizes, in pixels, are fitted to the pixel grid. */
#define MIN_SNAPPED 1.5
#define MAX_SNAPPED 24
#define HEIGHT_PER_STROKE 12

#define SIDE_PER_HAIRLINE 720 /* a single pixel is too faint on a larger screen */
#define USUAL_PEN_WIDTH 14    /* 0.35 mm */
#define MIN_HATCH_GAP 2	      /* in pixels */
#define SLIVER 1.5
#define LIGHTEST_HATCHED_SHADE 0.125
#define DARKEST_HATCHED_SHADE 0.75

/* Of a hatch line and an edge. */
struct crossing {
	double along;
	int winding;
};

/* Lengths are in pixels. */
struct painter {
	const struct hpgl_page *page;
	struct fbl_canvas *canvas;
	struct hpgl_view view;
	double hairline, width; /* of the thinnest pen, and the current one */
	double budget;		/* the work left */
	const char *fault;	/* the first failure, which ends the painting */
	ARRAY_OF(struct crossing) crossings;

	/* The current shape. */
	ARRAY_OF(struct fbl_fixed_point) points;
	ARRAY_OF(struct fbl_contour) contours;
	enum fbl_fill_rule rule;
	struct box box;
	double length; /* of its contours */
};

/* Returns false once the painting has failed. */
static bool require(struct painter *painter, bool condition, const char *fault)
{
	if (!condition && !painter->fault)
		painter->fault = fault;
	return !painter->fault;
}

static void check(struct painter *painter, int library_result)
{
	require(painter, !library_result, fbl_last_error());
}

static bool charge(struct painter *painter, double work)
{
	painter->budget -= work;
	return require(painter, painter->budget >= 0,
		       "the plot paints too much for a file of its size");
}

static struct fbl_fixed_point to_fixed(struct vec pixel)
{
	return (struct fbl_fixed_point){
		(int32_t)nearest(clamped(pixel.x, -MAX_PIXEL, MAX_PIXEL) * FBL_ONE),
		(int32_t)nearest(clamped(pixel.y, -MAX_PIXEL, MAX_PIXEL) * FBL_ONE),
	};
}

/* The width is rounded to whole pixels, so that all lines of one pen look alike. */
static double pen_pixels(const struct painter *painter, double width)
{
	return clamped(nearest(width * painter->view.scale), painter->hairline,
		       (double)FBL_MAX_PEN_WIDTH / FBL_ONE);
}

/* No dash or gap is shorter than the pen's width, however fine the pattern. */
static void set_pen(struct painter *painter, double width, const struct hpgl_dashes *dashes)
{
	uint32_t lengths[HPGL_MAX_DASHES];
	size_t count = dashes && dashes->count > 1 ? dashes->count : 0;
	double spare = 0;

	for (size_t i = 0; i < count; i++) {
		double wanted = dashes->lengths[i] * painter->view.scale;
		double length = clamped(nearest(wanted + spare), width, FBL_MAX_DASH_LENGTH);

		spare = i % 2 ? 0 : wanted - length;
		lengths[i] = (uint32_t)length;
	}

	/* A pattern that ends with a dash is merged with its first dash. */
	uint32_t phase = count % 2 ? lengths[--count] : 0;

	if (phase)
		lengths[0] = (uint32_t)lesser(lengths[0] + phase, FBL_MAX_DASH_LENGTH);
	check(painter, fbl_set_dash(painter->canvas, lengths, count, phase));
	fbl_set_cap(painter->canvas, count ? FBL_CAP_BUTT : FBL_CAP_ROUND);
	fbl_set_line_width(painter->canvas, width);
	painter->width = width;
}

/* `length` and `points` are those of all the contours. */
static void stroke(struct painter *painter, const struct fbl_contour *contours, size_t count,
		   double length, size_t points)
{
	const double width = painter->width;
	const double step_work = 2 * EDGE_PIXEL_WORK + width * INNER_PIXEL_WORK;

	charge(painter, width > 1 ? (length + (double)points * width) * step_work : length);
	for (size_t i = 0; i < count && !painter->fault; i++)
		check(painter, fbl_path(painter->canvas, &contours[i], 1));
}

static void stroke_shape(struct painter *painter, double width, const struct hpgl_dashes *dashes)
{
	set_pen(painter, width, dashes);
	stroke(painter, painter->contours.items, painter->contours.count, painter->length,
	       painter->points.count);
}

static int compare_crossings(const void *first, const void *second)
{
	const struct crossing *a = first, *b = second;

	if (a->along != b->along)
		return a->along < b->along ? -1 : 1;
	return a->winding - b->winding;
}

/* As x along the hatch lines and y across them. */
static struct vec project(struct fbl_fixed_point point, struct vec direction)
{
	const struct vec pixel = { (double)point.x / FBL_ONE, (double)point.y / FBL_ONE };

	return (struct vec){ vec_dot(pixel, direction), vec_cross(direction, pixel) };
}

static void cross_contour(struct painter *painter, const struct fbl_contour *contour,
			  struct vec direction, double across)
{
	struct vec from = project(contour->points[contour->count - 1], direction);

	for (size_t i = 0; i < contour->count; i++) {
		const struct vec to = project(contour->points[i], direction);

		if ((from.y <= across) != (to.y <= across)) {
			const struct crossing crossing = {
				vec_between(from, to, (across - from.y) / (to.y - from.y)).x,
				from.y < to.y ? 1 : -1,
			};

			require(painter, array_push(&painter->crossings, crossing), HPGL_NO_MEMORY);
		}
		from = to;
	}
}

static void draw_hatch_line(struct painter *painter, struct vec direction, double across)
{
	const struct vec base = vec_scale(vec_rotate(direction, 1), across);
	int winding = 0;

	painter->crossings.count = 0;
	for (size_t i = 0; i < painter->contours.count; i++)
		cross_contour(painter, &painter->contours.items[i], direction, across);
	if (charge(painter, (double)painter->points.count * HATCH_EDGE_WORK +
				    (double)painter->crossings.count * HATCH_CROSSING_WORK))
		array_sort(&painter->crossings, compare_crossings);
	for (size_t i = 0, start = 0; i < painter->crossings.count; i++) {
		const struct crossing *from = &painter->crossings.items[start],
				      *to = &painter->crossings.items[i];
		const struct fbl_fixed_point ends[] = {
			to_fixed(vec_step(base, direction, from->along)),
			to_fixed(vec_step(base, direction, to->along)),
		};

		winding += to->winding;
		if (painter->rule == FBL_FILL_NONZERO ? winding : winding % 2)
			continue;
		stroke(painter, &(struct fbl_contour){ ends, 2, false }, 1, to->along - from->along,
		       2);
		start = i + 1;
	}
}

/* The lines lie on one grid for the whole canvas, so neighbouring fills meet neatly. */
static void hatch(struct painter *painter, struct vec direction, double spacing)
{
	double low = INFINITY, high = -INFINITY;

	/* Lines that are a whole number of rows or columns apart show no moire. */
	const double step = greater(fabs(direction.x), fabs(direction.y));

	spacing = nearest(spacing / step) * step;
	for (size_t i = 0; i < painter->points.count; i++) {
		const double across = project(painter->points.items[i], direction).y;

		low = lesser(low, across);
		high = greater(high, across);
	}
	for (int32_t line = (int32_t)floor(low / spacing);
	     line * spacing <= high && !painter->fault; line++)
		draw_hatch_line(painter, direction, line * spacing);
}

static void fill_hatched(struct painter *painter, const struct hpgl_style *style)
{
	const struct vec turned = vec_rotate(style->fill.direction, painter->view.rotation);
	const struct vec direction = { turned.x, -turned.y };
	const double width = pen_pixels(painter, style->width);
	const double spacing = clamped(style->fill.spacing * painter->view.scale,
				       width + MIN_HATCH_GAP, MAX_PIXEL);

	set_pen(painter, width, &style->dashes);
	hatch(painter, direction, spacing);
	if (style->fill.kind == HPGL_FILL_CROSS_HATCH)
		hatch(painter, vec_rotate(direction, 1), spacing);
}

static void fill_solid(struct painter *painter)
{
	const struct vec size = box_size(painter->box);

	charge(painter, size.x * size.y * INNER_PIXEL_WORK + painter->length * EDGE_PIXEL_WORK);

	/* A shape this thin could miss every pixel centre, so stroke it instead. */
	if (lesser(size.x, size.y) < SLIVER)
		stroke_shape(painter, 1, NULL);
	else if (!painter->fault)
		check(painter, fbl_fill_path(painter->canvas, painter->contours.items,
					     painter->contours.count, painter->rule));
}

/* A panel with few grey levels shows a shade as diagonal hatching, sparser for lighter shades. */
static void fill_shaded(struct painter *painter, uint32_t color, double shade)
{
	const bool has_shades = gfx_has_shades(painter->canvas);

	if (has_shades)
		fbl_set_color(painter->canvas, hpgl_shaded_color(color, shade));
	if (has_shades || shade > DARKEST_HATCHED_SHADE) {
		fill_solid(painter);
	} else {
		set_pen(painter, 1, NULL);
		hatch(painter, vec_at_angle(-45),
		      M_SQRT1_2 / greater(shade, LIGHTEST_HATCHED_SHADE));
	}
}

static void fill_shape(struct painter *painter, const struct hpgl_style *style, uint32_t color)
{
	const struct hpgl_fill *fill = &style->fill;

	if (style->erases)
		fbl_set_color(painter->canvas, BACKGROUND);
	/* On paper, closer lines merge. */
	if ((fill->kind == HPGL_FILL_HATCH || fill->kind == HPGL_FILL_CROSS_HATCH) &&
	    fill->spacing > (style->width > 0 ? style->width : USUAL_PEN_WIDTH))
		fill_hatched(painter, style);
	else if (fill->kind != HPGL_FILL_SHADE || style->erases)
		fill_solid(painter);
	else if (fill->shade > 0)
		fill_shaded(painter, color, fill->shade);
}

/* The scale factor that makes a length a whole number of pixels. */
static double snap(double length)
{
	length = fabs(length);
	return length >= MIN_SNAPPED && length <= MAX_SNAPPED ? nearest(length) / length : 1;
}

/* Rounding a glyph's cell to whole pixels makes it look the same wherever it is. */
static struct vec to_pixel(const struct painter *painter, const struct hpgl_shape *shape,
			   struct vec point)
{
	const struct hpgl_view *view = &painter->view;

	if (shape->kind != HPGL_SHAPE_GLYPH)
		return hpgl_view_point(view, point);

	struct hpgl_growth growth = painter->page->labels.items[shape->label].growth;
	struct vec origin = hpgl_view_point(view, hpgl_grown_point(growth, shape->origin));
	struct vec cell = hpgl_view_offset(view, vec_scale(shape->cell, growth.factor));
	struct vec offset =
		hpgl_view_offset(view, vec_scale(vec_sub(point, shape->origin), growth.factor));

	return (struct vec){ nearest(origin.x) + offset.x * snap(cell.x),
			     nearest(origin.y) + offset.y * snap(cell.y) };
}

/* Makes this the current shape. Returns false if memory has run out. */
static bool place_shape(struct painter *painter, const struct hpgl_shape *shape)
{
	const struct hpgl_range *ranges = &painter->page->contours.items[shape->contours.first];
	const struct hpgl_range *last = &ranges[shape->contours.count - 1];
	const struct vec *point = &painter->page->points.items[ranges->first];
	struct vec previous = { 0, 0 };

	painter->points.count = painter->contours.count = 0;
	painter->rule =
		shape->kind == HPGL_SHAPE_NONZERO_FILL ? FBL_FILL_NONZERO : FBL_FILL_EVEN_ODD;
	painter->box = BOX_EMPTY;
	painter->length = 0;
	if (!array_reserve(&painter->points, last->first + last->count - ranges->first) ||
	    !array_reserve(&painter->contours, shape->contours.count))
		return false;
	for (; ranges <= last; ranges++) {
		painter->contours.items[painter->contours.count++] =
			(struct fbl_contour){ &painter->points.items[painter->points.count],
					      ranges->count, false };
		for (size_t i = 0; i < ranges->count; i++, point++) {
			const struct vec pixel = to_pixel(painter, shape, *point);

			painter->points.items[painter->points.count++] = to_fixed(pixel);
			painter->box = box_union(painter->box, box_of(pixel, pixel));
			painter->length += i ? vec_length(vec_sub(pixel, previous)) : 1;
			previous = pixel;
		}
	}
	return true;
}

static void paint_shape(struct painter *painter, const struct hpgl_shape *shape)
{
	const struct hpgl_style *style = &painter->page->styles.items[shape->style];
	const uint32_t color = hpgl_screen_color(style->color, fbl_canvas_layout(painter->canvas));
	double width = style->width;

	fbl_set_color(painter->canvas, color);

	/* A wide pen would blot small letters. */
	if (shape->kind == HPGL_SHAPE_GLYPH)
		width = lesser(width, painter->page->labels.items[shape->label].height /
					      HEIGHT_PER_STROKE);
	if (shape->kind == HPGL_SHAPE_EVEN_ODD_FILL || shape->kind == HPGL_SHAPE_NONZERO_FILL)
		fill_shape(painter, style, color);
	else
		stroke_shape(painter, pen_pixels(painter, width),
			     shape->kind == HPGL_SHAPE_LINES ? &style->dashes : NULL);
}

int hpgl_paint(struct hpgl_page *page, struct fbl_canvas *canvas,
	       const struct hpgl_reporter *reporter)
{
	int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	struct painter painter = {
		.page = page,
		.canvas = canvas,
		.hairline = greater(floor(lesser(width, height) / SIDE_PER_HAIRLINE), 1),
		.budget = greater(greater(width, height), MIN_LINE_WORK) *
			  (BASE_LINES + LINES_PER_BYTE * (double)page->source_size),
	};
	size_t line = 1;

	if (require(&painter, hpgl_fit(&painter.view, page, width, height), HPGL_NO_MEMORY))
		check(&painter, fbl_clear(canvas, BACKGROUND));
	fbl_set_join(canvas, FBL_JOIN_ROUND);
	for (size_t i = 0; i < page->shapes.count && !painter.fault; i++) {
		line = page->shapes.items[i].line;
		if (require(&painter, place_shape(&painter, &page->shapes.items[i]),
			    HPGL_NO_MEMORY))
			paint_shape(&painter, &page->shapes.items[i]);
	}
	if (painter.fault)
		reporter->report(reporter->context, HPGL_ERROR, line, painter.fault);
	set_pen(&painter, 1, NULL);
	fbl_set_color(canvas, 0xffffffff);
	fbl_set_cap(canvas, FBL_CAP_BUTT);
	fbl_set_join(canvas, FBL_JOIN_MITRE);
	free(painter.crossings.items);
	free(painter.points.items);
	free(painter.contours.items);
	return painter.fault ? -1 : 0;
}
