/*
 * cairo on an image surface, at its default quality. CAIRO_ANTIALIAS_FAST is not used: it takes
 * 16 samples a pixel, where every other contender resolves 256 levels.
 */
#include <cairo.h>
#include <err.h>
#include <math.h>

#include "painter.h"

static void *open_cairo(uint8_t *pixels, int32_t width, int32_t height)
{
	cairo_surface_t *surface = cairo_image_surface_create_for_data(pixels, CAIRO_FORMAT_RGB24,
								       width, height, 4 * width);
	cairo_font_options_t *options = cairo_font_options_create();
	cairo_t *cairo = cairo_create(surface);

	cairo_surface_destroy(surface);
	cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
	cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_EVEN_ODD);
	cairo_select_font_face(cairo, FONT_FAMILY, CAIRO_FONT_SLANT_NORMAL,
			       CAIRO_FONT_WEIGHT_NORMAL);
	cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
	cairo_set_font_options(cairo, options);
	cairo_font_options_destroy(options);
	return cairo;
}

static void set_pen(cairo_t *cairo, struct figure_pen pen)
{
	static const double dashes[] = { FIGURE_DASH_ON, FIGURE_DASH_OFF };

	cairo_set_line_width(cairo, pen.width);
	cairo_set_antialias(cairo, pen.aliased ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
	cairo_set_line_cap(cairo, pen.round_caps ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
	cairo_set_dash(cairo, dashes, pen.dashed ? 2 : 0, 0);
}

static void add_path(cairo_t *cairo, const struct figure *figure,
		     const struct fbl_fixed_point *points)
{
	const double x = from_fixed(points[0].x), y = from_fixed(points[0].y);

	switch (figure->kind) {
	case FIGURE_CUBIC:
		cairo_move_to(cairo, x, y);
		cairo_curve_to(cairo, from_fixed(points[1].x), from_fixed(points[1].y),
			       from_fixed(points[2].x), from_fixed(points[2].y),
			       from_fixed(points[3].x), from_fixed(points[3].y));
		break;
	case FIGURE_CIRCLE:
	case FIGURE_DISC:
		cairo_arc(cairo, x, y, figure->size, 0, 2 * M_PI);
		cairo_close_path(cairo);
		break;
	case FIGURE_ARC:
		cairo_arc(cairo, x, y, figure->size, -figure->start * M_PI / 180,
			  -(figure->start + figure->sweep) * M_PI / 180);
		break;
	default:
		for (size_t i = 0; i < figure->count; i++)
			cairo_line_to(cairo, from_fixed(points[i].x), from_fixed(points[i].y));
	}
}

static void draw_text(cairo_t *cairo, const struct figure *figure, struct fbl_fixed_point origin)
{
	cairo_set_font_size(cairo, font_size(figure->size));
	cairo_move_to(cairo, from_fixed(origin.x) - 0.5, from_fixed(origin.y) + 0.5);
	cairo_show_text(cairo, figure->text);
	cairo_new_path(cairo);
}

static void draw_cairo(void *cairo, const struct figure *figure,
		       const struct fbl_fixed_point *points)
{
	const uint32_t color = figure->color;

	if (figure->changes_pen)
		set_pen(cairo, figure->pen);
	cairo_set_source_rgba(cairo, (color >> 16 & 255) / 255.0, (color >> 8 & 255) / 255.0,
			      (color & 255) / 255.0, (color >> 24) / 255.0);
	if (figure->kind == FIGURE_CLEAR) {
		cairo_paint(cairo);
	} else if (figure->kind == FIGURE_TEXT) {
		draw_text(cairo, figure, points[0]);
	} else {
		add_path(cairo, figure, points);
		if (figure->kind == FIGURE_DISC || figure->kind == FIGURE_POLYGON)
			cairo_fill(cairo);
		else
			cairo_stroke(cairo);
	}
}

static void close_cairo(void *cairo)
{
	if (cairo_status(cairo) != CAIRO_STATUS_SUCCESS)
		errx(EXIT_FAILURE, "cairo: %s", cairo_status_to_string(cairo_status(cairo)));
	cairo_destroy(cairo);
}

const struct painter painter_cairo = { "cairo", open_cairo, draw_cairo, close_cairo };
