/* Paints a fitted page, shape by shape. */
#include <errno.h>
#include <fbline/fbline.h>

#include "cli/input/hpgl/view.h"

/* A plot may cost as much as this many lines across the canvas, and some more for each byte. */
#define BASE_LINES 131072.0
#define LINES_PER_BYTE 4.0
#define MIN_LINE_WORK 1024.0

/* Letters of these sizes, in pixels, are fitted to the pixel grid. */
#define MIN_SNAPPED 1.5
#define MAX_SNAPPED 24
#define HEIGHT_PER_STROKE 12

#define SIDE_PER_HAIRLINE 720 /* a single pixel is too faint on a larger screen */

int hpgl_out_of_memory(struct hpgl_painter *painter)
{
	painter->cause = "out of memory";
	return -ENOMEM;
}

int hpgl_charge(struct hpgl_painter *painter, double work)
{
	painter->allowance -= work;
	if (painter->allowance >= 0)
		return 0;
	painter->cause = "the plot paints too much for a file of its size";
	return -E2BIG;
}

int hpgl_charge_strokes(struct hpgl_painter *painter, double length, size_t points, double width)
{
	if (width > 1)
		length = (length + (double)points * width) *
			 (2 * HPGL_EDGE_WORK + width * HPGL_AREA_WORK);
	return hpgl_charge(painter, length);
}

struct fbl_fixed_point hpgl_to_fixed(struct vec pixel)
{
	return (struct fbl_fixed_point){
		(int32_t)nearest(clamped(pixel.x, -HPGL_MAX_PIXEL, HPGL_MAX_PIXEL) * FBL_ONE),
		(int32_t)nearest(clamped(pixel.y, -HPGL_MAX_PIXEL, HPGL_MAX_PIXEL) * FBL_ONE),
	};
}

static struct hpgl_growth growth_of(const struct hpgl_view *view, const struct hpgl_shape *glyph)
{
	return view->growths ? view->growths[glyph->label] : (struct hpgl_growth){ .factor = 1 };
}

/* The stretch that makes a length a whole number of pixels. */
static double snap(double length)
{
	length = fabs(length);
	return length >= MIN_SNAPPED && length <= MAX_SNAPPED ? nearest(length) / length : 1;
}

/* Whole corners make each letter come out the same wherever it stands. */
static struct vec glyph_pixel(const struct hpgl_view *view, const struct hpgl_shape *glyph,
			      struct vec point)
{
	struct hpgl_growth growth = growth_of(view, glyph);
	struct vec origin = hpgl_view_point(view, hpgl_grown_point(growth, glyph->origin));
	struct vec cell = hpgl_view_offset(view, vec_scale(glyph->cell, growth.factor));
	struct vec offset =
		hpgl_view_offset(view, vec_scale(vec_sub(point, glyph->origin), growth.factor));

	return (struct vec){ nearest(origin.x) + offset.x * snap(cell.x),
			     nearest(origin.y) + offset.y * snap(cell.y) };
}

/* Takes the shape in hand, as pixels. */
static bool place_shape(struct hpgl_painter *painter, const struct hpgl_shape *shape)
{
	const struct hpgl_page *page = painter->page;
	const struct hpgl_run *runs = &page->contours.items[shape->contours.first];
	struct vec previous = { 0, 0 };

	painter->points.count = painter->contours.count = 0;
	painter->box = BOX_EMPTY;
	painter->length = 0;
	for (size_t i = 0; i < shape->contours.count; i++) {
		for (size_t j = 0; j < runs[i].count; j++) {
			struct vec point = page->points.items[runs[i].first + j];
			struct vec pixel = shape->kind == HPGL_SHAPE_GLYPH
						   ? glyph_pixel(&painter->view, shape, point)
						   : hpgl_view_point(&painter->view, point);

			if (!array_push(&painter->points, hpgl_to_fixed(pixel)))
				return false;
			painter->box = box_union(painter->box, box_of(pixel, pixel));
			painter->length += j ? vec_length(vec_sub(pixel, previous)) : 1;
			previous = pixel;
		}
	}
	for (size_t i = 0; i < shape->contours.count; i++) {
		struct fbl_contour contour = {
			.points = &painter->points.items[runs[i].first - runs[0].first],
			.count = runs[i].count,
		};

		if (!array_push(&painter->contours, contour))
			return false;
	}
	return true;
}

/* Whole, so that lines of one pen look alike. */
double hpgl_pen_pixels(const struct hpgl_painter *painter, double width)
{
	return clamped(nearest(width * painter->view.scale), painter->hairline,
		       (double)FBL_MAX_PEN_WIDTH / FBL_ONE);
}

/* A dot is as long as the pen is wide, and so is the least gap, however fine the pattern. */
int hpgl_set_pen(struct hpgl_painter *painter, double width, const struct hpgl_dashes *dashes)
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

	/* A pattern that ends on a dash runs into its first one. */
	uint32_t phase = count % 2 ? lengths[--count] : 0;

	if (phase)
		lengths[0] = (uint32_t)lesser(lengths[0] + phase, FBL_MAX_DASH_LENGTH);

	int error = fbl_set_dash(painter->canvas, lengths, count, phase);

	if (!error)
		error = fbl_set_cap(painter->canvas, count ? FBL_CAP_BUTT : FBL_CAP_ROUND);
	return error ? error : fbl_set_width(painter->canvas, (int32_t)width * FBL_ONE);
}

int hpgl_stroke(struct hpgl_painter *painter, double width, const struct hpgl_dashes *dashes)
{
	int error = hpgl_charge_strokes(painter, painter->length, painter->points.count, width);

	if (!error)
		error = hpgl_set_pen(painter, width, dashes);
	for (size_t i = 0; i < painter->contours.count && !error; i++)
		error = fbl_path(painter->canvas, &painter->contours.items[i], 1);
	return error;
}

static int paint_shape(struct hpgl_painter *painter, const struct hpgl_shape *shape)
{
	const struct hpgl_style *style = &painter->page->styles.items[shape->style];
	double width = style->width;

	if (!place_shape(painter, shape))
		return hpgl_out_of_memory(painter);
	fbl_set_color(painter->canvas,
		      hpgl_screen_color(style->color, fbl_canvas_layout(painter->canvas)));
	if (shape->kind == HPGL_SHAPE_EVEN_ODD_FILL)
		return hpgl_fill(painter, style, FBL_FILL_EVEN_ODD);
	if (shape->kind == HPGL_SHAPE_NONZERO_FILL)
		return hpgl_fill(painter, style, FBL_FILL_NONZERO);

	/* A wide pen would blot small letters. */
	if (shape->kind == HPGL_SHAPE_GLYPH)
		width = lesser(width, painter->page->labels.items[shape->label].height /
					      HEIGHT_PER_STROKE);
	return hpgl_stroke(painter, hpgl_pen_pixels(painter, width),
			   shape->kind == HPGL_SHAPE_LINES ? &style->dashes : NULL);
}

static void restore_pen(struct fbl_canvas *canvas)
{
	fbl_set_color(canvas, 0xffffffff);
	fbl_set_dash(canvas, NULL, 0, 0);
	fbl_set_width(canvas, FBL_ONE);
	fbl_set_cap(canvas, FBL_CAP_BUTT);
	fbl_set_join(canvas, FBL_JOIN_MITRE);
}

int hpgl_paint(const struct hpgl_page *page, struct fbl_canvas *canvas,
	       const struct hpgl_reporter *reporter)
{
	int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	struct hpgl_painter painter = {
		.page = page,
		.canvas = canvas,
		.hairline = greater(floor(lesser(width, height) / SIDE_PER_HAIRLINE), 1),
		.allowance = greater(greater(width, height), MIN_LINE_WORK) *
			     (BASE_LINES + LINES_PER_BYTE * (double)page->source_size),
	};
	size_t line = 1;
	int error = hpgl_fit(&painter.view, page, width, height)
			    ? fbl_clear(canvas, HPGL_BACKGROUND)
			    : hpgl_out_of_memory(&painter);

	fbl_set_join(canvas, FBL_JOIN_ROUND);
	for (size_t i = 0; i < page->shapes.count && !error; i++) {
		line = page->shapes.items[i].line;
		error = paint_shape(&painter, &page->shapes.items[i]);
	}
	if (error)
		reporter->report(reporter->context, HPGL_ERROR, line,
				 painter.cause ? painter.cause : fbl_last_error());
	restore_pen(canvas);
	free(painter.view.growths);
	free(painter.points.items);
	free(painter.contours.items);
	return error;
}
