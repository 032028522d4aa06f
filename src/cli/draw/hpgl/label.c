/* Lays out labels, symbols and user-defined characters. */
#include <fbline/text.h>

#include "cli/draw/hpgl/plotter.h"

/* In UC, a number of at least this lowers the pen, and its negative lifts it. */
#define PEN_CONTROL 99

#define NARROW_SPACE 0.25

/* The size of a capital in UC's grid units. */
static const struct vec user_grid = { 4, 8 };

/* The settings in force, as vectors. */
struct layout {
	struct vec direction;
	struct vec right, up; /* a capital's sides, without slant */
	double advance;	      /* in widths */
	struct vec line_feed;
};

static struct layout current_layout(const struct hpgl_plotter *plotter)
{
	struct vec size = hpgl_letter_size(plotter), extra = plotter->lettering.extra_space;
	struct layout layout = { .direction = hpgl_letter_direction(plotter) };

	layout.right = vec_scale(layout.direction, size.x);
	layout.up = vec_scale(vec_rotate(layout.direction, 1), size.y);
	layout.advance = HPGL_ADVANCE * (1 + extra.x);
	layout.line_feed = vec_scale(layout.up, -HPGL_LINE_PITCH * (1 + extra.y));
	return layout;
}

static bool is_printable(uint32_t code)
{
	return (code >= ' ' && code < 0x7f) || code >= 0xa0;
}

/* Notes the first character that is not certain, or that the font lacks. */
static uint32_t take_character(struct hpgl_plotter *plotter, struct hpgl_text *text)
{
	struct hpgl_charsets *charsets = &plotter->lettering.charsets;
	bool is_doubtful = false;
	const uint32_t code = hpgl_next_character(text, charsets, &is_doubtful);
	struct fbl_glyph unused;

	if (!plotter->doubtful_line &&
	    (is_doubtful || (code >= 0xa0 && !fbl_get_glyph(code, &unused)))) {
		plotter->doubtful_line = plotter->scanner.line;
		plotter->doubtful_set = charsets->sets[charsets->is_shifted].number;
	}
	return code;
}

static void add_to_glyph(struct hpgl_plotter *plotter, struct vec at, bool starts_stroke)
{
	const struct hpgl_vertex vertex = { at, starts_stroke ? HPGL_EDGE_NONE : HPGL_EDGE_DRAWN };

	if (!plotter->error)
		hpgl_allocated(plotter, array_push(&plotter->glyph, vertex));
}

static struct box load_glyph(struct hpgl_plotter *plotter, uint32_t code)
{
	struct fbl_glyph strokes;
	struct box bounds = BOX_EMPTY;

	plotter->glyph.count = 0;
	fbl_get_glyph(code, &strokes);
	for (size_t stroke = 0, i = 0; stroke < strokes.stroke_count; stroke++) {
		for (const size_t first = i; i < strokes.stroke_ends[stroke]; i++) {
			const struct vec at = { (double)strokes.points[i].x / FBL_GLYPH_UNIT,
						(double)strokes.points[i].y / FBL_GLYPH_UNIT };

			add_to_glyph(plotter, at, i == first);
			bounds = box_union(bounds, box_of(at, at));
		}
	}
	return bounds;
}

/* Returns the advance, in widths. In a proportional font it follows the glyph's own width. */
static double load_letter(struct hpgl_plotter *plotter, const struct layout *layout, uint32_t code)
{
	const struct box bounds = load_glyph(plotter, code);

	if (!plotter->lettering.font.proportional || (code >= '0' && code <= '9'))
		return layout->advance;
	for (size_t i = 0; i < plotter->glyph.count; i++)
		plotter->glyph.items[i].at.x -= bounds.min.x;
	return layout->advance - 1 + (plotter->glyph.count ? box_size(bounds).x : NARROW_SPACE);
}

/* `shift` is from the pen, in widths and heights. */
static void draw_glyph(struct hpgl_plotter *plotter, const struct layout *layout, struct vec shift)
{
	struct hpgl_cell cell = {
		.origin = vec_step(vec_step(plotter->at, layout->right, shift.x), layout->up,
				   shift.y),
		.right = layout->right,
		.up = vec_step(layout->up, vec_rotate(layout->up, 3), plotter->lettering.slant),
	};

	hpgl_record_glyph(plotter, &cell);
}

static void return_carriage(struct hpgl_plotter *plotter, const struct layout *layout)
{
	plotter->at = vec_step(plotter->at, layout->direction,
			       vec_dot(vec_sub(plotter->margin, plotter->at), layout->direction));
}

/* The width of the text up to its first carriage return, without the space after it. */
static double measure_line(struct hpgl_plotter *plotter, const struct layout *layout,
			   struct hpgl_text text)
{
	struct hpgl_charsets charsets = plotter->lettering.charsets;
	double width = 0, advance = layout->advance;

	while (text.at < text.end && *text.at != '\r') {
		uint32_t code = hpgl_next_character(&text, &charsets, &(bool){ false });

		if (code == '\b')
			width -= advance;
		else if (is_printable(code))
			width += advance = load_letter(plotter, layout, code);
	}
	return width - (layout->advance - 1);
}

/*
 * LO 1 to 9 are a 3 x 3 grid, numbered upwards in columns from the left. 11 to 19 are the same,
 * offset by half a letter.
 */
static struct vec line_shift(struct hpgl_plotter *plotter, const struct layout *layout,
			     struct hpgl_text text)
{
	int origin = plotter->lettering.origin, place = origin % 10 - 1;
	int column = place / 3, row = place % 3;
	struct vec shift = { column ? -measure_line(plotter, layout, text) * column / 2 : 0,
			     -row / 2.0 };

	return origin > 10 ? vec_step(shift, (struct vec){ 1 - column, 1 - row }, 0.5) : shift;
}

void hpgl_label(struct hpgl_plotter *plotter)
{
	struct hpgl_text text = plotter->scanner.text;
	struct layout layout = current_layout(plotter);
	struct vec shift = line_shift(plotter, &layout, text);
	double advance = layout.advance;

	while (text.at < text.end && !plotter->error) {
		uint32_t code = take_character(plotter, &text);

		if (is_printable(code)) {
			advance = load_letter(plotter, &layout, code);
			draw_glyph(plotter, &layout, shift);
			plotter->at = vec_step(plotter->at, layout.right, advance);
		} else if (code == '\b') {
			plotter->at = vec_step(plotter->at, layout.right, -advance);
		} else if (code == '\n' || code == '\v') {
			plotter->at =
				vec_step(plotter->at, layout.line_feed, code == '\n' ? 1 : -1);
		} else if (code == '\r') {
			return_carriage(plotter, &layout);
			shift = line_shift(plotter, &layout, text);
		}
	}

	/* Centred and right-aligned text does not move the pen. */
	if (plotter->lettering.origin % 10 > 3)
		return_carriage(plotter, &layout);
}

void hpgl_buffer_label(struct hpgl_plotter *plotter)
{
	plotter->lettering.buffered = plotter->scanner.text;
}

void hpgl_print_buffered_label(struct hpgl_plotter *plotter)
{
	struct hpgl_text text = plotter->scanner.text = plotter->lettering.buffered;

	if (text.at && hpgl_spend(plotter, (size_t)(text.end - text.at) * 16))
		hpgl_label(plotter);
}

void hpgl_character_plot(struct hpgl_plotter *plotter)
{
	struct layout layout = current_layout(plotter);
	struct vec cells = { 0, -1 };

	if (!hpgl_pair(plotter, &cells))
		return_carriage(plotter, &layout);
	plotter->at = vec_step(plotter->at, layout.right, cells.x * layout.advance);
	plotter->at = vec_step(plotter->at, layout.line_feed, -cells.y);
}

void hpgl_draw_symbol(struct hpgl_plotter *plotter)
{
	struct hpgl_text text = { &plotter->lettering.symbol, &plotter->lettering.symbol + 1 };

	if (*text.at <= ' ')
		return;

	struct layout layout = current_layout(plotter);
	struct box bounds = load_glyph(plotter, take_character(plotter, &text));

	draw_glyph(plotter, &layout, vec_scale(vec_add(bounds.min, bounds.max), -0.5));
	if (plotter->label_recorded)
		array_last(&plotter->page.labels)->marks_point = true;
	plotter->label_recorded = false;
}

void hpgl_user_character(struct hpgl_plotter *plotter)
{
	struct layout layout = current_layout(plotter);
	struct vec at = { 0, 0 }, step;
	bool down = false;

	plotter->glyph.count = 0;
	while (hpgl_number(plotter, &step.x)) {
		const bool is_control = fabs(step.x) >= PEN_CONTROL;

		if (is_control)
			down = step.x > 0;
		else if (hpgl_number(plotter, &step.y))
			at = vec_add(at, step);
		else
			break;
		if (down)
			add_to_glyph(plotter, vec_div(at, user_grid), is_control);
	}
	draw_glyph(plotter, &layout, (struct vec){ 0, 0 });
	if (plotter->scanner.number_count)
		plotter->at = vec_step(plotter->at, layout.right, layout.advance);
	else
		return_carriage(plotter, &layout);
}
