/* Solid, hatched and shaded fills. */
#include <fbline/canvas.h>
#include <fbline/pen.h>

#include "cli/draw/hpgl/view.h"

#define USUAL_PEN_WIDTH 14 /* 0.35 mm */
#define MIN_HATCH_GAP 2	   /* in pixels */
#define SLIVER 1.5
#define LIGHTEST_HATCHED_SHADE 0.125
#define DARKEST_HATCHED_SHADE 0.75

static int fill_solid(struct hpgl_painter *painter, enum fbl_fill_rule rule)
{
	struct vec size = box_size(painter->box);
	int error = hpgl_charge(painter, size.x * size.y * HPGL_AREA_WORK +
						 painter->length * HPGL_EDGE_WORK);

	if (error)
		return error;

	/* A shape this thin could miss every pixel centre, so stroke it instead. */
	if (lesser(size.x, size.y) < SLIVER)
		return hpgl_stroke(painter, 1, NULL);
	return fbl_fill_path(painter->canvas, painter->contours.items, painter->contours.count,
			     rule);
}

static int fill_hatched(struct hpgl_painter *painter, const struct hpgl_style *style,
			enum fbl_fill_rule rule)
{
	/* On paper, lines this close merge. */
	if (style->fill.spacing <= (style->width > 0 ? style->width : USUAL_PEN_WIDTH))
		return fill_solid(painter, rule);

	struct vec direction = vec_mul(vec_rotate(style->fill.direction, painter->view.rotation),
				       (struct vec){ 1, -1 });
	double width = hpgl_pen_pixels(painter, style->width);
	double spacing = clamped(style->fill.spacing * painter->view.scale, width + MIN_HATCH_GAP,
				 HPGL_MAX_PIXEL);
	int error = hpgl_set_pen(painter, width, &style->dashes);

	if (!error)
		error = hpgl_hatch(painter, rule, direction, spacing, width);
	if (!error && style->fill.kind == HPGL_FILL_CROSS_HATCH)
		error = hpgl_hatch(painter, rule, vec_rotate(direction, 1), spacing, width);
	return error;
}

static bool has_many_shades(const struct fbl_layout *layout)
{
	return layout->model != FBL_MODEL_PALETTE && layout->red.length >= 4;
}

/* A panel with few grey levels shows a shade as diagonal hatching, sparser for lighter shades. */
static int fill_shaded(struct hpgl_painter *painter, const struct hpgl_style *style,
		       enum fbl_fill_rule rule)
{
	const struct fbl_layout *layout = fbl_canvas_layout(painter->canvas);
	double shade = style->fill.shade;

	if (shade == 0)
		return 0;
	if (has_many_shades(layout)) {
		fbl_set_color(painter->canvas,
			      hpgl_shaded_color(hpgl_screen_color(style->color, layout), shade));
		return fill_solid(painter, rule);
	}
	if (shade > DARKEST_HATCHED_SHADE)
		return fill_solid(painter, rule);

	double spacing = M_SQRT1_2 / greater(shade, LIGHTEST_HATCHED_SHADE);
	int error = hpgl_set_pen(painter, 1, NULL);

	return error ? error : hpgl_hatch(painter, rule, vec_at_angle(-45), spacing, 1);
}

int hpgl_fill(struct hpgl_painter *painter, const struct hpgl_style *style, enum fbl_fill_rule rule)
{
	if (style->erases)
		fbl_set_color(painter->canvas, HPGL_BACKGROUND);
	if (style->fill.kind == HPGL_FILL_HATCH || style->fill.kind == HPGL_FILL_CROSS_HATCH)
		return fill_hatched(painter, style, rule);
	if (style->fill.kind == HPGL_FILL_SHADE && !style->erases)
		return fill_shaded(painter, style, rule);
	return fill_solid(painter, rule);
}
