/* Reads a fuzzer's bytes as the library's drawing calls and their arguments. */
#ifndef FBL_TESTS_FUZZ_CALLS_H
#define FBL_TESTS_FUZZ_CALLS_H

#include <fbline/fbline.h>
#include <string.h>

#include "fuzz/fuzz.h"

#define MOST_POINTS 24
#define MOST_SEGMENTS 1024

struct input {
	const uint8_t *at;
	size_t left;
};

/* Past the end, all is zero. */
static uint32_t take(struct input *in, size_t bytes)
{
	uint32_t value = 0;

	for (; bytes && in->left; bytes--, in->left--)
		value = value << 8 | *in->at++;
	return value;
}

/* Mostly on or near a small canvas, but also far off, at a limit or anywhere. */
static int32_t take_number(struct input *in)
{
	const int32_t first = (int32_t)take(in, 1);

	switch (first) {
	case 0xff:
		return (int32_t)take(in, 4);
	case 0xfe:
		return INT32_MAX - (int32_t)take(in, 1);
	case 0xfd:
		return INT32_MIN + (int32_t)take(in, 1);
	case 0xfc:
		return (int16_t)take(in, 2);
	default:
		return first < 0xe0 ? first : 0xdf - first;
	}
}

static int32_t take_fixed(struct input *in)
{
	const int32_t whole = take_number(in);

	return whole == (int16_t)whole ? whole * FBL_ONE + (int32_t)take(in, 1) : whole;
}

static void take_numbers(struct input *in, int32_t *out, size_t count)
{
	for (size_t i = 0; i < count; i++)
		out[i] = take_number(in);
}

static size_t take_points(struct input *in, struct fbl_point points[MOST_POINTS])
{
	const size_t count = take(in, 1) % MOST_POINTS;

	for (size_t i = 0; i < count; i++) {
		points[i].x = take_number(in);
		points[i].y = take_number(in);
	}
	return count;
}

static void take_fixed_points(struct input *in, struct fbl_fixed_point *points, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		points[i].x = take_fixed(in);
		points[i].y = take_fixed(in);
	}
}

/* Each choice includes one value that must be refused. */
static int set_pen(struct fbl_canvas *canvas, struct input *in)
{
	uint32_t dashes[FBL_MAX_DASHES + 1];
	size_t count;

	switch (take(in, 1) % 11) {
	case 0:
		fbl_set_color(canvas, take(in, 4));
		return 0;
	case 1:
		return fbl_set_ties(canvas, take(in, 1) % 5);
	case 2:
		return fbl_set_mode(canvas, take(in, 1) % 5);
	case 3:
		return fbl_set_width(canvas, take_fixed(in));
	case 4:
		return fbl_set_cap(canvas, take(in, 1) % 5);
	case 5:
		return fbl_set_join(canvas, take(in, 1) % 4);
	case 6:
		return fbl_set_antialias_mode(canvas, take(in, 1) % 4);
	case 7:
		count = take(in, 1) % (FBL_MAX_DASHES + 2);
		take_numbers(in, (int32_t *)dashes, count);
		return fbl_set_dash(canvas, dashes, count, (uint32_t)take_number(in));
	case 9:
		return fbl_set_mono(canvas, take(in, 1) % 2);
	case 10:
		return fbl_set_dither(canvas, take(in, 1) % 2);
	default:
		fbl_reset_pen(canvas);
		return 0;
	}
}

static int draw_contours(struct fbl_canvas *canvas, struct input *in)
{
	struct fbl_fixed_point points[3][MOST_POINTS];
	struct fbl_contour contours[3];
	const size_t count = take(in, 1) % 4;
	const uint32_t rule = take(in, 1) % 4;

	for (size_t i = 0; i < count; i++) {
		const uint32_t kind = take(in, 1);

		contours[i] = (struct fbl_contour){ points[i], kind / 2 % MOST_POINTS, kind % 2 };
		take_fixed_points(in, points[i], contours[i].count);
	}
	return rule ? fbl_fill_path(canvas, contours, count, rule - 1)
		    : fbl_path(canvas, contours, count);
}

static int draw_text(struct fbl_canvas *canvas, struct input *in)
{
	char text[16] = "";
	int32_t n[3];
	struct fbl_text_extent extent;
	struct fbl_glyph glyph;

	take_numbers(in, n, 3);

	const int32_t angle = take_fixed(in);
	const uint32_t kind = take(in, 1);
	const struct fbl_text_style style = { n[2], angle, kind % 4, kind / 4 % 4 };

	for (size_t i = 0; i < kind / 16; i++)
		text[i] = (char)take(in, 1);
	fbl_get_glyph((uint32_t)n[0], &glyph);
	require(glyph.stroke_count <= FBL_GLYPH_MAX_STROKES);
	require(fbl_text_measure(text, style.size, &extent) || extent.width >= 0);
	return fbl_text(canvas, n[0], n[1], text, &style);
}

/* A few bytes make a large batch: each line is the one before with its numbers moved on. */
static size_t take_segments(struct input *in, struct fbl_segment *segments, uint32_t *colors)
{
	const size_t count = take(in, 2) % MOST_SEGMENTS;
	const uint32_t wrap = 1 + take(in, 1);
	int32_t start[4], step[4];

	take_numbers(in, start, 4);
	take_numbers(in, step, 4);
	for (uint32_t i = 0; i < count; i++) {
		int32_t n[4];

		for (size_t k = 0; k < 4; k++)
			n[k] = (int32_t)((uint32_t)start[k] + (uint32_t)step[k] * i % wrap);
		segments[i] = (struct fbl_segment){ n[0], n[1], n[2], n[3] };
		colors[i] = 0x9e3779b9 * (i + wrap);
	}
	return count;
}

/* Mostly a small fraction, but also any double: huge, tiny or not a number. */
static double take_double(struct input *in)
{
	const int32_t fixed = take_fixed(in);
	const uint64_t bits = (uint64_t)(uint32_t)fixed << 32;
	double any;

	memcpy(&any, &bits, sizeof(any));
	return fixed >> 24 == fixed >> 31 ? fixed / 256.0 : any;
}

static int draw_floats(struct fbl_canvas *canvas, struct input *in)
{
	const uint32_t kind = take(in, 1) % 13;
	const size_t count = take(in, 1);
	float values[256];
	uint32_t colors[64];
	double n[7];

	for (size_t i = 0; i < 7; i++)
		n[i] = take_double(in);
	for (size_t i = 0; i < 256; i++) {
		values[i] = (float)(n[i % 7] + (double)(i % 5));
		colors[i / 4] = 0x9e3779b9 * (uint32_t)i;
	}
	switch (kind) {
	case 0:
		return fbl_set_transform(canvas, count % 2 ? n : NULL);
	case 1:
		return count % 2 ? fbl_translate(canvas, n[0], n[1])
				 : fbl_scale(canvas, n[0], n[1]);
	case 2:
		return count % 2 ? fbl_rotate(canvas, n[0]) : fbl_set_line_width(canvas, n[0]);
	case 3:
		return count % 2 ? fbl_move_to(canvas, n[0], n[1]) : fbl_close_path(canvas);
	case 4:
		return fbl_lines(canvas, values, count % 2 ? colors : NULL,
				 count < 250 ? count % 4 : 64);
	case 5:
		return fbl_trace(canvas, values, count < 250 ? count % 16 : count, n[5], n[6]);
	case 6:
		return fbl_fade(canvas, colors[count / 4], n[0] / 200);
	case 7 ... 8:
		(void)fbl_line_to(canvas, n[0], n[1]);
		(void)fbl_line_to(canvas, n[2], n[3]);
		break;
	case 9 ... 10:
		(void)fbl_curve_to(canvas, n[0], n[1], n[2], n[3], n[4], n[5]);
		break;
	default:
		(void)fbl_arc_around(canvas, n[0], n[1], n[2], n[3], n[4]);
	}
	return count % 8 < 3   ? fbl_stroke(canvas)
	       : count % 8 < 6 ? fbl_fill(canvas, count % 8 - 3)
			       : 0;
}

static int draw_shape(struct fbl_canvas *canvas, struct input *in)
{
	static int (*const of_points[])(struct fbl_canvas *, const struct fbl_point *, size_t) = {
		fbl_polyline,
		fbl_polygon,
		fbl_fill_polygon,
	};
	static int (*const of_four[])(struct fbl_canvas *, int32_t, int32_t, int32_t, int32_t) = {
		fbl_line, fbl_stroke_rect, fbl_fill_rect, fbl_ellipse, fbl_fill_ellipse,
	};
	const uint32_t kind = take(in, 1) % 16;
	struct fbl_point points[MOST_POINTS];
	struct fbl_fixed_point control[4];
	int32_t n[4];

	switch (kind) {
	case 0 ... 4:
		take_numbers(in, n, 4);
		return of_four[kind](canvas, n[0], n[1], n[2], n[3]);
	case 5 ... 7:
		return of_points[kind - 5](canvas, points, take_points(in, points));
	case 8 ... 9:
		take_numbers(in, n, 3);
		return (kind == 8 ? fbl_circle : fbl_fill_circle)(canvas, n[0], n[1], n[2]);
	case 10 ... 11:
		take_fixed_points(in, control, kind - 7);
		return (kind == 10 ? fbl_quadratic : fbl_cubic)(canvas, control);
	case 12:
		take_numbers(in, n, 4);
		take_fixed_points(in, control, 1);
		return fbl_arc(canvas, n[0], n[1], n[2], n[3], control[0].x, control[0].y);
	case 13:
		return draw_contours(canvas, in);
	case 14:
		return draw_text(canvas, in);
	default:
		return fbl_clear(canvas, take(in, 4));
	}
}

#endif
