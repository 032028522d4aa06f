/* Paints a fitted page, shape by shape. */
#include <fbline/fbline.h>

#include "cli/draw/hpgl/view.h"

/* The work budget, in lines across the canvas: a base amount, and more for each byte of input. */
#define BASE_LINES 131072.0
#define LINES_PER_BYTE 4.0
#define MIN_LINE_WORK 1024.0

/* Letters of these sizes, in pixels, are fitted to the pixel grid. */
#define MIN_SNAPPED 1.5
#define MAX_SNAPPED 24
#define HEIGHT_PER_STROKE 12

#define SIDE_PER_HAIRLINE 720 /* a single pixel is too faint on a larger screen */

static struct hpgl_growth growth_of(const struct hpgl_view *view, const struct hpgl_shape *glyph)
{
	return view->growths ? view->growths[glyph->label] : (struct hpgl_growth){ .factor = 1 };
}

/* The scale factor that makes a length a whole number of pixels. */
static double snap(double length)
{
	length = fabs(length);
	return length >= MIN_SNAPPED && length <= MAX_SNAPPED ? nearest(length) / length : 1;
}

/* Rounding the cell to whole pixels makes a letter look the same wherever it is. */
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

/* Makes this the current shape, converted to pixels. */
static bool place_shape(struct hpgl_painter *painter, const struct hpgl_shape *shape)
{
	const struct hpgl_page *page = painter->page;
	const struct hpgl_range *ranges = &page->contours.items[shape->contours.first];
	struct vec previous = { 0, 0 };

	painter->points.count = painter->contours.count = 0;
	painter->box = BOX_EMPTY;
	painter->length = 0;
	for (size_t i = 0; i < shape->contours.count; i++) {
		for (size_t j = 0; j < ranges[i].count; j++) {
			struct vec point = page->points.items[ranges[i].first + j];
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
			.points = &painter->points.items[ranges[i].first - ranges[0].first],
			.count = ranges[i].count,
		};

		if (!array_push(&painter->contours, contour))
			return false;
	}
	return true;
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
		.budget = greater(greater(width, height), MIN_LINE_WORK) *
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
