/* Straight moves, with plain or encoded coordinates, and tick marks. */
#include "cli/draw/hpgl/plotter.h"

#define FIRST_DIGIT 63
#define MAX_FRACTION_BITS 26

/* PE has its numbers in base 64 or 32, with flags among them. */
struct decoder {
	struct hpgl_text text;
	unsigned base;
	bool lifted, absolute; /* for the next pair only */
	uint8_t prefix; /* ':' before a pen's number, '>' before that of fraction bits; else 0 */
};

static void plot_point(struct hpgl_plotter *plotter, struct vec user, bool relative)
{
	hpgl_move(plotter, hpgl_locate(plotter, user, relative));
	hpgl_draw_symbol(plotter);
}

static void plot_pairs(struct hpgl_plotter *plotter)
{
	for (struct vec pair; hpgl_pair(plotter, &pair);)
		plot_point(plotter, pair, plotter->drawing.relative);
}

void hpgl_plot(struct hpgl_plotter *plotter)
{
	plotter->drawing.relative = plotter->traits & HPGL_RELATIVE;
	plot_pairs(plotter);
}

void hpgl_pen_up(struct hpgl_plotter *plotter)
{
	plotter->pen_down = false;
	plot_pairs(plotter);
}

/* The pen leaves a dot where it lands, even if it goes nowhere. */
void hpgl_pen_down(struct hpgl_plotter *plotter)
{
	if (!plotter->pen_down && !plotter->polygon.recording)
		hpgl_record_line(plotter, HPGL_SHAPE_LINES, plotter->at, plotter->at);
	plotter->pen_down = true;
	plot_pairs(plotter);
}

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
	struct decoder decoder = { .text = plotter->scanner.text, .base = 64 };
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
			plot_point(plotter, vec_scale(pair, unit), !decoder.absolute);
			decoder.lifted = decoder.absolute = false;
		}
	}
}

void hpgl_tick_length(struct hpgl_plotter *plotter)
{
	struct hpgl_drawing *drawing = &plotter->drawing;

	if (hpgl_number(plotter, &drawing->tick_up))
		drawing->tick_down = hpgl_number_or(plotter, 0);
	else
		drawing->tick_up = drawing->tick_down = 0.5;
}

/* XT marks the x axis, and so is upright. */
void hpgl_tick(struct hpgl_plotter *plotter)
{
	const bool is_x = plotter->scanner.name[0] == 'X';
	const struct vec span = vec_mul(hpgl_span(plotter), (struct vec){ !is_x, is_x });

	hpgl_record_line(plotter, HPGL_SHAPE_SOLID_LINES,
			 vec_step(plotter->at, span, -plotter->drawing.tick_down / 100),
			 vec_step(plotter->at, span, plotter->drawing.tick_up / 100));
}
