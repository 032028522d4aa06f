/* Pens, line types and fill types. */
#include "cli/draw/hpgl/plotter.h"

#define PREVIOUS_LINE_TYPE 99
#define PATTERN_SPACING (1.5 * HPGL_UNITS_PER_MM) /* of PCL's hatches, roughly */

/* In percent of the pattern's length. A length of 0 is a dot. */
static const struct hpgl_dashes default_patterns[HPGL_LINE_TYPES] = {
	{ { 0, 100 }, 2 },
	{ { 50, 50 }, 2 },
	{ { 70, 30 }, 2 },
	{ { 80, 10, 0, 10 }, 4 },
	{ { 70, 10, 10, 10 }, 4 },
	{ { 50, 10, 10, 10, 10, 10 }, 6 },
	{ { 70, 10, 0, 10, 0, 10 }, 6 },
	{ { 50, 10, 0, 10, 10, 10, 0, 10 }, 8 },
};

static uint32_t default_color(size_t pen)
{
	static const uint32_t colors[] = { 0x000000, 0xff0000, 0x00ff00, 0xffff00,
					   0x0000ff, 0xff00ff, 0x00ffff };

	return pen ? colors[(pen - 1) % (sizeof(colors) / sizeof(*colors))] : HPGL_WHITE;
}

static struct hpgl_dashes scale_pattern(const struct hpgl_drawing *drawing, double length)
{
	const int index = drawing->line_type.number - 1;
	struct hpgl_dashes pattern =
		drawing->patterns[index].count ? drawing->patterns[index] : default_patterns[index];
	double sum = 0;

	for (size_t i = 0; i < pattern.count; i++)
		sum += pattern.lengths[i];
	for (size_t i = 0; i < pattern.count; i++)
		pattern.lengths[i] = pattern.lengths[i] / sum * length;
	return pattern;
}

struct hpgl_style hpgl_current_style(const struct hpgl_plotter *plotter)
{
	const struct hpgl_pen *pen = &plotter->pens.pens[plotter->pens.current];
	const struct hpgl_line_type *type = &plotter->drawing.line_type;
	const uint32_t color = pen->has_color ? pen->color : default_color(plotter->pens.current);
	double percent = vec_length(hpgl_span(plotter)) / 100;
	struct hpgl_style style = {
		.color = color,
		.erases = plotter->pens.opaque && color == HPGL_WHITE && !plotter->pen_0_draws,
		.width = pen->width * (pen->relative ? percent : HPGL_UNITS_PER_MM),
		.fill = plotter->drawing.fill,
	};

	if (type->patterned && type->number)
		style.dashes = scale_pattern(
			&plotter->drawing,
			type->length * (type->relative ? percent : HPGL_UNITS_PER_MM));
	if (style.fill.spacing == 0)
		style.fill.spacing = percent;
	style.fill.direction = vec_rotate(style.fill.direction, plotter->frame.rotation);
	return style;
}

/* Numbers past the last pen start again at pen 1. */
static size_t pen_index(int number)
{
	return number > 0 ? (size_t)(number - 1) % (HPGL_PENS - 1) + 1 : 0;
}

/* A command that names no pen is for all of them. */
static size_t last_pen(int number)
{
	return number < 0 ? HPGL_PENS - 1 : pen_index(number);
}

void hpgl_take_pen(struct hpgl_plotter *plotter, int number)
{
	if (number < 0)
		return;
	plotter->pens.current = pen_index(number);
	plotter->style_recorded = false;
}

void hpgl_select_pen(struct hpgl_plotter *plotter)
{
	hpgl_take_pen(plotter, hpgl_integer_or(plotter, 0));
}

void hpgl_pen_color(struct hpgl_plotter *plotter)
{
	struct hpgl_pens *pens = &plotter->pens;
	int number = hpgl_integer_or(plotter, -1);
	uint32_t color = 0;
	size_t channel = 0;
	double value;

	for (; channel < 3 && hpgl_number(plotter, &value); channel++) {
		double low = pens->color_min[channel], high = pens->color_max[channel];

		color = color << 8 |
			(uint32_t)nearest(255 * clamped((value - low) / (high - low), 0, 1));
	}
	for (size_t i = pen_index(number); i <= last_pen(number); i++) {
		pens->pens[i].has_color = number >= 0 && channel == 3;
		pens->pens[i].color = color;
	}
}

void hpgl_color_range(struct hpgl_plotter *plotter)
{
	for (size_t channel = 0; channel < 3; channel++) {
		struct vec range = { 0, 255 };

		hpgl_pair(plotter, &range);
		if (range.x == range.y)
			continue;
		plotter->pens.color_min[channel] = range.x;
		plotter->pens.color_max[channel] = range.y;
	}
}

void hpgl_pen_width(struct hpgl_plotter *plotter)
{
	double width = greater(hpgl_number_or(plotter, 0), 0);
	int number = hpgl_integer_or(plotter, -1);

	for (size_t i = pen_index(number); i <= last_pen(number); i++) {
		plotter->pens.pens[i].width = width;
		plotter->pens.pens[i].relative = plotter->pens.relative_widths;
	}
}

void hpgl_width_unit(struct hpgl_plotter *plotter)
{
	plotter->pens.relative_widths = hpgl_integer_or(plotter, 0) == 1;
}

void hpgl_transparency(struct hpgl_plotter *plotter)
{
	plotter->pens.opaque = hpgl_integer_or(plotter, 1) == 0;
}

void hpgl_line_type(struct hpgl_plotter *plotter)
{
	struct hpgl_line_type *type = &plotter->drawing.line_type;
	int number = abs(hpgl_integer_or(plotter, 0));
	double length;

	if (!plotter->scanner.number_count) {
		type->patterned = false;
	} else if (number == PREVIOUS_LINE_TYPE) {
		type->patterned = type->was_patterned;
	} else if (number <= HPGL_LINE_TYPES) {
		type->patterned = type->was_patterned = true;
		type->number = number;
		if (hpgl_number(plotter, &length) && length > 0) {
			type->length = length;
			type->relative = hpgl_integer_or(plotter, 0) != 1;
		}
	}
}

void hpgl_user_line_type(struct hpgl_plotter *plotter)
{
	int number = abs(hpgl_integer_or(plotter, 0));
	struct hpgl_dashes pattern = { .count = 0 };
	double length, sum = 0;

	while (pattern.count < HPGL_MAX_DASHES && hpgl_number(plotter, &length))
		sum += pattern.lengths[pattern.count++] = greater(length, 0);
	for (int i = 0; i < HPGL_LINE_TYPES; i++)
		if (!number || i + 1 == number)
			plotter->drawing.patterns[i] = sum > 0 ? pattern : default_patterns[i];
}

/* PCL's six hatch patterns: horizontal, vertical, two diagonals and two grids. */
static void set_pcl_hatch(struct hpgl_fill *fill, int number)
{
	static const double angles[] = { 0, 90, 45, 135, 0, 45 };

	fill->kind = number > 4 ? HPGL_FILL_CROSS_HATCH : HPGL_FILL_HATCH;
	fill->spacing = PATTERN_SPACING;
	fill->direction = vec_at_angle(angles[(int)clamped(number, 1, 6) - 1]);
}

void hpgl_fill_type(struct hpgl_plotter *plotter)
{
	struct hpgl_fill *fill = &plotter->drawing.fill;
	int type = hpgl_integer_or(plotter, 1);
	double value;

	if (type == 1 || type == 2) {
		fill->kind = HPGL_FILL_SOLID;
	} else if (type == 3 || type == 4) {
		fill->kind = type == 3 ? HPGL_FILL_HATCH : HPGL_FILL_CROSS_HATCH;
		if (hpgl_number(plotter, &value))
			fill->spacing = fabs(value * plotter->frame.scale.x);
		if (hpgl_number(plotter, &value))
			fill->direction = vec_at_angle(value);
	} else if (type == 10) {
		fill->kind = HPGL_FILL_SHADE;
		if (hpgl_number(plotter, &value))
			fill->shade = clamped(value / 100, 0, 1);
	} else if (type == 21) {
		set_pcl_hatch(fill, hpgl_integer_or(plotter, 1));
	} else if (type == 11 || type == 22) {
		/* These name raster patterns, which are not read. */
		fill->kind = HPGL_FILL_SHADE;
		fill->shade = 0.5;
	}
}
