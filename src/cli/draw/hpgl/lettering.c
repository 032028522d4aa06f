/* The settings of labels. */
#include "cli/draw/hpgl/plotter.h"

#define UNITS_PER_CM (10 * HPGL_UNITS_PER_MM)
#define UNITS_PER_INCH (25.4 * HPGL_UNITS_PER_MM)
#define UNITS_PER_POINT (UNITS_PER_INCH / 72)

/* A capital's size as a fraction of the font's. SI and SR imply a font size of two widths. */
#define CAPITAL_HEIGHT 0.7
#define CAPITAL_WIDTH 0.37

enum font_attribute {
	FONT_SYMBOL_SET = 1,
	FONT_SPACING,
	FONT_PITCH,
	FONT_HEIGHT,
};

static const struct vec default_relative_size = { 0.75, 1.5 };
static const struct vec default_size = { 0.187 * UNITS_PER_CM, 0.269 * UNITS_PER_CM };

static struct vec font_size(const struct hpgl_lettering *lettering)
{
	double size = lettering->font.points * UNITS_PER_POINT;

	if (lettering->font.pitch > 0 && !lettering->font.proportional) {
		double width = UNITS_PER_INCH / lettering->font.pitch / HPGL_ADVANCE;

		return (struct vec){ width, size > 0 ? size * CAPITAL_HEIGHT : width * 1.5 };
	}
	return size > 0 ? (struct vec){ size * CAPITAL_WIDTH, size * CAPITAL_HEIGHT }
			: default_size;
}

struct vec hpgl_letter_size(const struct hpgl_plotter *plotter)
{
	const struct hpgl_lettering *lettering = &plotter->lettering;
	struct vec percent = vec_scale(hpgl_span(plotter), 0.01), size = lettering->size;

	if (lettering->sizing == HPGL_SIZING_DEFAULT)
		return vec_mul(default_relative_size, percent);
	if (lettering->sizing == HPGL_SIZING_FONT)
		return font_size(lettering);
	size = lettering->sizing == HPGL_SIZING_RELATIVE ? vec_mul(size, percent)
							 : vec_scale(size, UNITS_PER_CM);
	if (lettering->font.proportional)
		size.x *= 2 * CAPITAL_WIDTH;
	return size;
}

struct vec hpgl_letter_direction(const struct hpgl_plotter *plotter)
{
	struct vec direction = plotter->lettering.direction;

	if (plotter->lettering.relative_direction)
		direction = vec_mul(direction, hpgl_span(plotter));

	double length = vec_length(direction);

	return length > 0 ? vec_div(direction, (struct vec){ length, length })
			  : (struct vec){ 1, 0 };
}

void hpgl_letter_sizing(struct hpgl_plotter *plotter)
{
	struct hpgl_lettering *lettering = &plotter->lettering;

	lettering->size = default_relative_size;
	lettering->sizing =
		hpgl_pair(plotter, &lettering->size) ? HPGL_SIZING_ABSOLUTE : HPGL_SIZING_FONT;
	if (plotter->traits & HPGL_RELATIVE)
		lettering->sizing = HPGL_SIZING_RELATIVE;
}

/* Of the alternate font, only the character set counts. */
void hpgl_define_font(struct hpgl_plotter *plotter)
{
	struct hpgl_lettering *lettering = &plotter->lettering;
	const bool is_alternate = plotter->traits & HPGL_ALTERNATE;
	struct hpgl_font font = lettering->font;
	struct vec attribute;

	while (hpgl_pair(plotter, &attribute)) {
		if (attribute.x == FONT_SYMBOL_SET)
			lettering->charsets.sets[is_alternate] =
				(struct hpgl_charset){ (int)attribute.y, true };
		else if (attribute.x == FONT_SPACING)
			font.proportional = attribute.y == 1;
		else if (attribute.x == FONT_PITCH)
			font.pitch = attribute.y;
		else if (attribute.x == FONT_HEIGHT)
			font.points = attribute.y;
	}
	if (!plotter->scanner.number_count) {
		font = (struct hpgl_font){ 0 };
		lettering->charsets.sets[is_alternate] = (struct hpgl_charset){ 0 };
	}
	if (is_alternate)
		return;
	lettering->font = font;
	if (lettering->sizing == HPGL_SIZING_DEFAULT)
		lettering->sizing = HPGL_SIZING_FONT;
}

void hpgl_character_set(struct hpgl_plotter *plotter)
{
	plotter->lettering.charsets.sets[!!(plotter->traits & HPGL_ALTERNATE)] =
		(struct hpgl_charset){ hpgl_integer_or(plotter, 0), false };
}

void hpgl_select_set(struct hpgl_plotter *plotter)
{
	plotter->lettering.charsets.is_shifted = plotter->traits & HPGL_ALTERNATE;
}

void hpgl_direction(struct hpgl_plotter *plotter)
{
	struct vec direction = { 1, 0 };

	hpgl_pair(plotter, &direction);
	if (direction.x == 0 && direction.y == 0)
		return;
	plotter->lettering.direction = direction;
	plotter->lettering.relative_direction = plotter->traits & HPGL_RELATIVE;
	plotter->margin = plotter->at;
}

void hpgl_slant(struct hpgl_plotter *plotter)
{
	plotter->lettering.slant = hpgl_number_or(plotter, 0);
}

void hpgl_extra_space(struct hpgl_plotter *plotter)
{
	plotter->lettering.extra_space.x = hpgl_number_or(plotter, 0);
	plotter->lettering.extra_space.y = hpgl_number_or(plotter, 0);
}

void hpgl_label_origin(struct hpgl_plotter *plotter)
{
	int origin = hpgl_integer_or(plotter, 1);

	if (origin == 21)
		origin = 1;
	if (origin > 0 && origin < 20 && origin != 10)
		plotter->lettering.origin = origin;
	plotter->margin = plotter->at;
}

void hpgl_define_terminator(struct hpgl_plotter *plotter)
{
	plotter->lettering.terminator = hpgl_scan_character(&plotter->scanner, ASCII_ETX);
	plotter->lettering.print_terminator = hpgl_integer_or(plotter, 1) == 0;
}

void hpgl_symbol_mode(struct hpgl_plotter *plotter)
{
	plotter->lettering.symbol = hpgl_scan_character(&plotter->scanner, 0);
}
