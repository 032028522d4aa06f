/* PE: a polyline whose numbers are in base 64 or 32, with flags among them. */
#include "cli/draw/hpgl/plotter.h"

#define FIRST_DIGIT 63
#define MAX_FRACTION_BITS 26

struct decoder {
	struct hpgl_text text;
	unsigned base;
	bool lifted, absolute; /* for the next pair only */
	uint8_t prefix; /* ':' before a pen's number, '>' before that of fraction bits; else 0 */
};

/* The least significant digit comes first, and a number's lowest bit is its sign. */
static bool read_number(struct hpgl_plotter *plotter, struct decoder *decoder, double *out)
{
	double value = 0, weight = 1;

	while (decoder->text.at < decoder->text.end && !plotter->error) {
		const uint8_t byte = *decoder->text.at++, flag = byte & 0x7f;
		const unsigned digit = (unsigned)flag - FIRST_DIGIT;

		decoder->lifted |= flag == '<';
		decoder->absolute |= flag == '=';
		if (flag == ':' || flag == '>')
			decoder->prefix = flag;
		if (flag == '7')
			decoder->base = 32;
		if (digit >= 64)
			continue;
		value += digit % decoder->base * weight;
		weight = lesser(weight * decoder->base, 4 * HPGL_MAX_NUMBER);
		*out = fmod(value, 2) == 0 ? value / 2 : -floor(value / 2);
		if (decoder->base == 64 ? byte >= 0x80 : digit >= 32)
			return hpgl_check_number(plotter, *out);
	}
	return false;
}

void hpgl_polyline_encoded(struct hpgl_plotter *plotter)
{
	struct decoder decoder = { .text = hpgl_scan_text(&plotter->scanner, ';'), .base = 64 };
	double unit = 1;
	struct vec pair;

	for (; read_number(plotter, &decoder, &pair.x); decoder.prefix = 0) {
		if (decoder.prefix == ':') {
			hpgl_take_pen(plotter, (int)pair.x);
		} else if (decoder.prefix == '>') {
			unit = ldexp(1,
				     -(int)clamped(pair.x, -MAX_FRACTION_BITS, MAX_FRACTION_BITS));
		} else if (read_number(plotter, &decoder, &pair.y)) {
			plotter->pen_down = !decoder.lifted;
			hpgl_move(plotter,
				  hpgl_locate(plotter, vec_scale(pair, unit), !decoder.absolute));
			hpgl_draw_symbol(plotter);
			decoder.lifted = decoder.absolute = false;
		}
	}
}
