/* Solid, hatched and shaded fills. */
#include "cli/common/gfx.h"
#include "cli/draw/hpgl/view.h"

#define USUAL_PEN_WIDTH 14 /* 0.35 mm */
#define MIN_HATCH_GAP 2	   /* in pixels */
#define SLIVER 1.5
#define LIGHTEST_HATCHED_SHADE 0.125
#define DARKEST_HATCHED_SHADE 0.75

static void fill_solid(struct hpgl_painter *painter, enum fbl_fill_rule rule)
{
	struct vec size = box_size(painter->box);

	if (!hpgl_charge(painter,
			 size.x * size.y * HPGL_AREA_WORK + painter->length * HPGL_EDGE_WORK))
		return;

	/* A shape this thin could miss every pixel centre, so stroke it instead. */
	if (lesser(size.x, size.y) < SLIVER)
		hpgl_stroke(painter, 1, NULL);
	else
		hpgl_check(painter, fbl_fill_path(painter->canvas, painter->contours.items,
						  painter->contours.count, rule));
}

static void fill_hatched(struct hpgl_painter *painter, const struct hpgl_style *style,
			 enum fbl_fill_rule rule)
{
	struct vec direction = vec_mul(vec_rotate(style->fill.direction, painter->view.rotation),
				       (struct vec){ 1, -1 });
	double width = hpgl_pen_pixels(painter, style->width);
	double spacing = clamped(style->fill.spacing * painter->view.scale, width + MIN_HATCH_GAP,
				 HPGL_MAX_PIXEL);

	hpgl_set_pen(painter, width, &style->dashes);
	hpgl_hatch(painter, rule, direction, spacing, width);
	if (style->fill.kind == HPGL_FILL_CROSS_HATCH)
		hpgl_hatch(painter, rule, vec_rotate(direction, 1), spacing, width);
}

/* A panel with few grey levels shows a shade as diagonal hatching, sparser for lighter shades. */
static void fill_shaded(struct hpgl_painter *painter, const struct hpgl_style *style,
			enum fbl_fill_rule rule)
{
	const struct fbl_layout *layout = fbl_canvas_layout(painter->canvas);
	double shade = style->fill.shade;

	if (layout_has_shades(layout))
		fbl_set_color(painter->canvas,
			      hpgl_shaded_color(hpgl_screen_color(style->color, layout), shade));
	if (layout_has_shades(layout) || shade > DARKEST_HATCHED_SHADE) {
		fill_solid(painter, rule);
	} else {
		hpgl_set_pen(painter, 1, NULL);
		hpgl_hatch(painter, rule, vec_at_angle(-45),
			   M_SQRT1_2 / greater(shade, LIGHTEST_HATCHED_SHADE), 1);
	}
}

void hpgl_fill(struct hpgl_painter *painter, const struct hpgl_style *style,
	       enum fbl_fill_rule rule)
{
	const struct hpgl_fill *fill = &style->fill;

	/* On paper, closer lines merge. */
	const bool is_hatched =
		(fill->kind == HPGL_FILL_HATCH || fill->kind == HPGL_FILL_CROSS_HATCH) &&
		fill->spacing > (style->width > 0 ? style->width : USUAL_PEN_WIDTH);

	if (style->erases)
		fbl_set_color(painter->canvas, HPGL_BACKGROUND);
	if (is_hatched)
		fill_hatched(painter, style, rule);
	else if (fill->kind != HPGL_FILL_SHADE || style->erases)
		fill_solid(painter, rule);
	else if (fill->shade > 0)
		fill_shaded(painter, style, rule);
}
