/* PE: a polyline whose numbers are in base 64 or 32, with flags among them. */
#include <errno.h>

#include "cli/draw/hpgl/commands.h"
#include "cli/draw/hpgl/plotter.h"

#define FIRST_DIGIT 63
#define MAX_FRACTION_BITS 26

enum meaning {
	MEANS_X,
	MEANS_Y,
	MEANS_PEN,
	MEANS_FRACTION_BITS,
};

struct decoder {
	unsigned base;
	double value, weight; /* of the digits so far, and of the next */
	enum meaning next;
	double unit;
	double x;
	bool lifted, absolute; /* for the next pair only */
};

static double unit_of(double fraction_bits)
{
	double power = 1 << (int)lesser(fabs(fraction_bits), MAX_FRACTION_BITS);

	return fraction_bits < 0 ? power : 1 / power;
}

static void take_number(struct hpgl_plotter *plotter, struct decoder *decoder, double number)
{
	enum meaning meaning = decoder->next;

	decoder->next = meaning == MEANS_X ? MEANS_Y : MEANS_X;
	if (meaning == MEANS_X) {
		decoder->x = number;
	} else if (meaning == MEANS_Y) {
		struct vec pair = vec_scale((struct vec){ decoder->x, number }, decoder->unit);

		plotter->pen_down = !decoder->lifted;
		hpgl_move(plotter, hpgl_locate(plotter, pair, !decoder->absolute));
		hpgl_draw_symbol(plotter);
		decoder->lifted = decoder->absolute = false;
	} else if (meaning == MEANS_PEN) {
		hpgl_take_pen(plotter, (int)number);
	} else {
		decoder->unit = unit_of(number);
	}
}

/* The least significant digit comes first, and a number's lowest bit is its sign. */
static void take_digit(struct hpgl_plotter *plotter, struct decoder *decoder, unsigned digit,
		       bool last)
{
	decoder->value += digit * decoder->weight;
	decoder->weight = lesser(decoder->weight * decoder->base, 4 * HPGL_MAX_NUMBER);

	double size = floor(decoder->value / 2);

	if (size > HPGL_MAX_NUMBER) {
		hpgl_fail(plotter, ERANGE, "PE has a number past the limit of %.0f",
			  HPGL_MAX_NUMBER);
	} else if (last) {
		take_number(plotter, decoder, decoder->value == 2 * size ? size : -size);
		decoder->value = 0;
		decoder->weight = 1;
	}
}

static void take_flag(struct decoder *decoder, unsigned flag)
{
	if (flag == '<')
		decoder->lifted = true;
	else if (flag == '=')
		decoder->absolute = true;
	else if (flag == ':')
		decoder->next = MEANS_PEN;
	else if (flag == '>')
		decoder->next = MEANS_FRACTION_BITS;
	else if (flag == '7')
		decoder->base = 32;
}

void hpgl_polyline_encoded(struct hpgl_plotter *plotter)
{
	struct hpgl_text text = hpgl_scan_text(&plotter->scanner, ';');
	struct decoder decoder = { .base = 64, .weight = 1, .unit = 1 };

	for (; text.at < text.end && !plotter->error; text.at++) {
		unsigned low_bits = *text.at & 0x7fU, digit = low_bits - FIRST_DIGIT;

		if (low_bits < FIRST_DIGIT)
			take_flag(&decoder, low_bits);
		else if (digit < 64)
			take_digit(plotter, &decoder, digit % decoder.base,
				   decoder.base == 64 ? *text.at >= 0x80 : digit >= 32);
	}
}
