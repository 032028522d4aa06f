/* What strokes, fills and hatches share: the work budget, the pen and stroking. */
#include <fbline/fbline.h>

#include "cli/draw/hpgl/view.h"

bool hpgl_require(struct hpgl_painter *painter, bool condition, const char *fault)
{
	if (!condition && !painter->fault)
		painter->fault = fault;
	return !painter->fault;
}

void hpgl_check(struct hpgl_painter *painter, int library_result)
{
	hpgl_require(painter, !library_result, fbl_last_error());
}

bool hpgl_charge(struct hpgl_painter *painter, double work)
{
	painter->budget -= work;
	return hpgl_require(painter, painter->budget >= 0,
			    "the plot paints too much for a file of its size");
}

bool hpgl_charge_strokes(struct hpgl_painter *painter, double length, size_t points, double width)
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

/* The width is rounded to whole pixels, so that all lines of one pen look alike. */
double hpgl_pen_pixels(const struct hpgl_painter *painter, double width)
{
	return clamped(nearest(width * painter->view.scale), painter->hairline,
		       (double)FBL_MAX_PEN_WIDTH / FBL_ONE);
}

/* No dash or gap is shorter than the pen's width, however fine the pattern. */
void hpgl_set_pen(struct hpgl_painter *painter, double width, const struct hpgl_dashes *dashes)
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
	hpgl_check(painter, fbl_set_dash(painter->canvas, lengths, count, phase));
	fbl_set_cap(painter->canvas, count ? FBL_CAP_BUTT : FBL_CAP_ROUND);
	fbl_set_width(painter->canvas, (int32_t)width * FBL_ONE);
}

void hpgl_stroke(struct hpgl_painter *painter, double width, const struct hpgl_dashes *dashes)
{
	hpgl_charge_strokes(painter, painter->length, painter->points.count, width);
	hpgl_set_pen(painter, width, dashes);
	for (size_t i = 0; i < painter->contours.count && !painter->fault; i++)
		hpgl_check(painter, fbl_path(painter->canvas, &painter->contours.items[i], 1));
}
