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
	const struct hpgl_range *ranges = &painter->page->contours.items[shape->contours.first];
	const struct hpgl_range *last = &ranges[shape->contours.count - 1];
	const struct vec *point = &painter->page->points.items[ranges->first];
	struct vec previous = { 0, 0 };

	painter->points.count = painter->contours.count = 0;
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
			struct vec pixel = shape->kind == HPGL_SHAPE_GLYPH
						   ? glyph_pixel(&painter->view, shape, *point)
						   : hpgl_view_point(&painter->view, *point);

			painter->points.items[painter->points.count++] = hpgl_to_fixed(pixel);
			painter->box = box_union(painter->box, box_of(pixel, pixel));
			painter->length += i ? vec_length(vec_sub(pixel, previous)) : 1;
			previous = pixel;
		}
	}
	return true;
}

static void paint_shape(struct hpgl_painter *painter, const struct hpgl_shape *shape)
{
	const struct hpgl_style *style = &painter->page->styles.items[shape->style];
	double width = style->width;

	fbl_set_color(painter->canvas,
		      hpgl_screen_color(style->color, fbl_canvas_layout(painter->canvas)));

	/* A wide pen would blot small letters. */
	if (shape->kind == HPGL_SHAPE_GLYPH)
		width = lesser(width, painter->page->labels.items[shape->label].height /
					      HEIGHT_PER_STROKE);
	if (shape->kind == HPGL_SHAPE_EVEN_ODD_FILL || shape->kind == HPGL_SHAPE_NONZERO_FILL)
		hpgl_fill(painter, style,
			  shape->kind == HPGL_SHAPE_NONZERO_FILL ? FBL_FILL_NONZERO
								 : FBL_FILL_EVEN_ODD);
	else
		hpgl_stroke(painter, hpgl_pen_pixels(painter, width),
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

	if (hpgl_require(&painter, hpgl_fit(&painter.view, page, width, height), HPGL_NO_MEMORY))
		hpgl_check(&painter, fbl_clear(canvas, HPGL_BACKGROUND));
	fbl_set_join(canvas, FBL_JOIN_ROUND);
	for (size_t i = 0; i < page->shapes.count && !painter.fault; i++) {
		line = page->shapes.items[i].line;
		if (hpgl_require(&painter, place_shape(&painter, &page->shapes.items[i]),
				 HPGL_NO_MEMORY))
			paint_shape(&painter, &page->shapes.items[i]);
	}
	if (painter.fault)
		reporter->report(reporter->context, HPGL_ERROR, line, painter.fault);
	restore_pen(canvas);
	free(painter.view.growths);
	free(painter.points.items);
	free(painter.contours.items);
	return painter.fault ? -1 : 0;
}
