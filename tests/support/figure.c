#include "support/figure.h"

#include <string.h>

#include "support/unit.h"

#define LINES 70

static void choose_style(struct fbl_canvas *canvas, uint64_t *seed)
{
	static const uint32_t dashes[] = { 3, 2 };
	static const fbl_fixed widths[] = { FBL_ONE, FBL_ONE, FBL_ONE / 3, FBL_FIXED(4.5),
					    FBL_FIXED(19) };

	fbl_reset_pen(canvas);
	fbl_set_color(canvas, random_next(seed));
	fbl_set_ties(canvas, random_between(seed, FBL_TIES_HOLD, FBL_TIES_OPENCV));
	if (random_next(seed) % 3 == 0)
		return;
	fbl_set_dash(canvas, dashes, random_next(seed) % 3 ? 0 : 2, 0);
	fbl_set_width(canvas, widths[random_between(seed, 0, 4)]);
	fbl_set_cap(canvas, random_between(seed, FBL_CAP_BUTT, FBL_CAP_FLUSH));
	fbl_set_join(canvas, random_between(seed, FBL_JOIN_MITRE, FBL_JOIN_BEVEL));
	fbl_set_mode(canvas, random_between(seed, FBL_MODE_COPY, FBL_MODE_ADD));
	fbl_set_antialias_mode(canvas, random_between(seed, FBL_ANTIALIAS_OFF, FBL_ANTIALIAS_AREA));
}

void draw_figure(struct fbl_canvas *canvas, uint64_t seed, int32_t size)
{
	const int32_t x = random_between(&seed, -size / 2, fbl_canvas_width(canvas) - size / 2);
	const int32_t y = random_between(&seed, -size / 2, fbl_canvas_height(canvas) - size / 2);
	const struct fbl_rect clip = { x + 2, y + 1, size * 2 / 3, size / 2 };
	const struct fbl_text_style style = { .size = size / 2 + 1,
					      .angle =
						      random_between(&seed, 0, 1) * FBL_FIXED(30) };
	struct fbl_segment segments[LINES];
	struct fbl_point points[2 * LINES];
	struct fbl_fixed_point fine[2 * LINES];
	float ends[4 * LINES];
	uint32_t colors[LINES];
	int error = 0;

	for (size_t i = 0; i < 2 * LINES; i++) {
		points[i].x = x + random_between(&seed, 0, size);
		points[i].y = y + random_between(&seed, 0, size);
		fine[i].x = points[i].x * FBL_ONE + random_between(&seed, 0, FBL_ONE);
		fine[i].y = points[i].y * FBL_ONE + random_between(&seed, 0, FBL_ONE);
		ends[2 * i] = (float)fine[i % 4].x / FBL_ONE;
		ends[2 * i + 1] = (float)fine[i % 4].y / FBL_ONE;
		colors[i / 2] = random_next(&seed);
	}
	memcpy(segments, points, sizeof(segments));
	choose_style(canvas, &seed);
	fbl_set_clip(canvas, random_next(&seed) % 4 ? NULL : &clip);
	switch (random_next(&seed) % 17) {
	case 0:
		for (size_t i = 0; i < 3; i++)
			error |= fbl_line(canvas, points[i].x, points[i].y, x, y);
		break;
	case 1:
		for (size_t i = 2; i < LINES; i++)
			segments[i] =
				segments[i % 2]; /* a batch that leaves room between its lines */
		error = fbl_segments(canvas, segments, seed % 2 ? colors : NULL, LINES);
		break;
	case 2:
		error = fbl_polyline(canvas, points, 4);
		break;
	case 3:
		error = fbl_fill_polygon(canvas, points, 5);
		break;
	case 4:
		error = fbl_arc(canvas, x, y, size * 2 / 3, size / 2, 0, FBL_FIXED(200)) ||
			fbl_circle(canvas, x, y, size / 4);
		break;
	case 5:
		error = fbl_fill_ellipse(canvas, x, y, size / 2, size / 3);
		break;
	case 6:
		error = fbl_text(canvas, x, y, "Ag", &style);
		break;
	case 7:
		error = fbl_path(canvas, &(struct fbl_contour){ fine, 3, seed % 2 }, 1);
		break;
	case 8:
		error = fbl_cubic(canvas, fine);
		break;
	case 9:
		error = fbl_line(canvas, x - 9999 * points[0].x, y - 9999 * points[0].y,
				 x + 9999 * points[0].x, y + 9999 * points[0].y);
		break;
	case 10:
		error = fbl_set_pixel(canvas, x, y, colors[0]) ||
			fbl_fill_rect(canvas, points[0].x, y, 17, 3) ||
			fbl_paint_mask(canvas, x, points[0].y, (const uint8_t *)colors, 19, 5, 19);
		break;
	case 11:
		error = fbl_blit(canvas, points[0].x, points[0].y, canvas, &clip);
		break;
	case 12:
		error = fbl_arc_around(canvas, ends[0], ends[1], size / 3.0, 10, 200) ||
			fbl_curve_to(canvas, ends[2], ends[3], ends[4], ends[5], ends[6],
				     ends[7]) ||
			fbl_line_to(canvas, x, y) ||
			(seed % 3 ? fbl_stroke(canvas) : fbl_fill(canvas, FBL_FILL_NONZERO));
		break;
	case 13:
		error = fbl_lines(canvas, ends, seed % 2 ? colors : NULL, seed % 3 ? LINES : 2);
		break;
	case 14:
		error = fbl_trace(canvas, ends, 20, x, size / 40.0);
		break;
	case 15:
		error = fbl_set_clip(canvas, &clip) || fbl_fade(canvas, colors[0], 0.3);
		break;
	default:
		error = fbl_set_clip(canvas, &clip) || fbl_clear(canvas, colors[0]);
	}
	assert_int_equal(error, 0);
}
