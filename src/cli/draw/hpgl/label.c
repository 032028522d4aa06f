/* Lays out labels, symbols and user-defined characters. */
#include <errno.h>
#include <fbline/text.h>

#include "cli/draw/hpgl/plotter.h"

/* In UC, a number of at least this lowers the pen, and its negative lifts it. */
#define PEN_CONTROL 99

#define NARROW_SPACE 0.25

_Static_assert(FBL_GLYPH_MAX_POINTS <= HPGL_MAX_GLYPH_POINTS, "the font's glyphs must fit");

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
	const struct hpgl_character next = hpgl_next_character(text, charsets);
	struct fbl_glyph unused;

	if (!plotter->doubtful_line &&
	    (next.is_doubtful || (next.code >= 0xa0 && !fbl_get_glyph(next.code, &unused)))) {
		plotter->doubtful_line = plotter->scanner.line;
		plotter->doubtful_set = charsets->sets[charsets->is_shifted].number;
	}
	return next.code;
}

static struct box load_glyph(uint32_t code, struct hpgl_glyph *glyph)
{
	struct fbl_glyph strokes;
	struct box bounds = BOX_EMPTY;
	size_t count = 0;

	fbl_get_glyph(code, &strokes);
	for (size_t i = 0; i < strokes.stroke_count; i++) {
		for (size_t first = count; count < strokes.stroke_ends[i]; count++) {
			struct vec at = { (double)strokes.points[count].x / FBL_GLYPH_UNIT,
					  (double)strokes.points[count].y / FBL_GLYPH_UNIT };

			glyph->vertices[count].at = at;
			glyph->vertices[count].edge =
				count == first ? HPGL_EDGE_NONE : HPGL_EDGE_DRAWN;
			bounds = box_union(bounds, box_of(at, at));
		}
	}
	glyph->count = count;
	return bounds;
}

/* Returns the advance, in widths. In a proportional font it follows the glyph's own width. */
static double load_letter(const struct hpgl_plotter *plotter, const struct layout *layout,
			  uint32_t code, struct hpgl_glyph *glyph)
{
	struct box bounds = load_glyph(code, glyph);

	if (!plotter->lettering.font.proportional || (code >= '0' && code <= '9'))
		return layout->advance;
	for (size_t i = 0; i < glyph->count; i++)
		glyph->vertices[i].at.x -= bounds.min.x;
	return layout->advance - 1 + (glyph->count ? box_size(bounds).x : NARROW_SPACE);
}

/* `shift` is from the pen, in widths and heights. */
static void draw_glyph(struct hpgl_plotter *plotter, const struct layout *layout,
		       const struct hpgl_glyph *glyph, struct vec shift)
{
	struct hpgl_cell cell = {
		.origin = vec_step(vec_step(plotter->at, layout->right, shift.x), layout->up,
				   shift.y),
		.right = layout->right,
		.up = vec_step(layout->up, vec_rotate(layout->up, 3), plotter->lettering.slant),
	};

	hpgl_record_glyph(plotter, &cell, glyph);
}

static void return_carriage(struct hpgl_plotter *plotter, const struct layout *layout)
{
	plotter->at = vec_step(plotter->at, layout->direction,
			       vec_dot(vec_sub(plotter->margin, plotter->at), layout->direction));
}

/* The width of the text up to its first carriage return, without the space after it. */
static double measure_line(const struct hpgl_plotter *plotter, const struct layout *layout,
			   struct hpgl_text text)
{
	struct hpgl_glyph glyph;
	struct hpgl_charsets charsets = plotter->lettering.charsets;
	double width = 0, advance = layout->advance;

	while (text.at < text.end && *text.at != '\r') {
		uint32_t code = hpgl_next_character(&text, &charsets).code;

		if (code == '\b')
			width -= advance;
		else if (is_printable(code))
			width += advance = load_letter(plotter, layout, code, &glyph);
	}
	return width - (layout->advance - 1);
}

/*
 * LO 1 to 9 are a 3 x 3 grid, numbered upwards in columns from the left. 11 to 19 are the same,
 * offset by half a letter.
 */
static struct vec line_shift(const struct hpgl_plotter *plotter, const struct layout *layout,
			     struct hpgl_text text)
{
	int origin = plotter->lettering.origin, place = origin % 10 - 1;
	int column = place / 3, row = place % 3;
	struct vec shift = { column ? -measure_line(plotter, layout, text) * column / 2 : 0,
			     -row / 2.0 };

	return origin > 10 ? vec_step(shift, (struct vec){ 1 - column, 1 - row }, 0.5) : shift;
}

void hpgl_draw_text(struct hpgl_plotter *plotter, struct hpgl_text text)
{
	struct layout layout = current_layout(plotter);
	struct vec shift = line_shift(plotter, &layout, text);
	double advance = layout.advance;
	struct hpgl_glyph glyph;

	while (text.at < text.end && !plotter->error) {
		uint32_t code = take_character(plotter, &text);

		if (is_printable(code)) {
			advance = load_letter(plotter, &layout, code, &glyph);
			draw_glyph(plotter, &layout, &glyph, shift);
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

static struct hpgl_text read_text(struct hpgl_plotter *plotter)
{
	struct hpgl_text text = hpgl_scan_text(&plotter->scanner, plotter->lettering.terminator);

	if (plotter->lettering.print_terminator)
		text.end = plotter->scanner.at;
	return text;
}

void hpgl_label(struct hpgl_plotter *plotter)
{
	hpgl_draw_text(plotter, read_text(plotter));
}

void hpgl_buffer_label(struct hpgl_plotter *plotter)
{
	plotter->lettering.buffered = read_text(plotter);
}

void hpgl_print_buffered_label(struct hpgl_plotter *plotter)
{
	struct hpgl_text text = plotter->lettering.buffered;

	if (text.at && hpgl_spend(plotter, (size_t)(text.end - text.at) * 16))
		hpgl_draw_text(plotter, text);
}

void hpgl_skip_label(struct hpgl_plotter *plotter)
{
	read_text(plotter);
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
	struct hpgl_glyph glyph;

	if (!*text.at)
		return;

	struct layout layout = current_layout(plotter);
	struct box bounds = load_glyph(take_character(plotter, &text), &glyph);

	draw_glyph(plotter, &layout, &glyph, vec_scale(vec_add(bounds.min, bounds.max), -0.5));
	if (plotter->label_recorded)
		array_last(&plotter->page->labels)->marks_point = true;
	plotter->label_recorded = false;
}

static void add_user_point(struct hpgl_plotter *plotter, struct hpgl_glyph *glyph, struct vec steps,
			   enum hpgl_edge edge)
{
	if (glyph->count == HPGL_MAX_GLYPH_POINTS)
		hpgl_fail(plotter, E2BIG, "UC is past the limit of %d points",
			  HPGL_MAX_GLYPH_POINTS);
	else
		glyph->vertices[glyph->count++] =
			(struct hpgl_vertex){ vec_div(steps, user_grid), edge };
}

void hpgl_user_character(struct hpgl_plotter *plotter)
{
	struct layout layout = current_layout(plotter);
	struct hpgl_glyph glyph;
	struct vec at = { 0, 0 }, step;
	bool down = false;

	glyph.count = 0;
	while (hpgl_number(plotter, &step.x)) {
		if (fabs(step.x) >= PEN_CONTROL) {
			down = step.x > 0;
			if (down)
				add_user_point(plotter, &glyph, at, HPGL_EDGE_NONE);
		} else if (hpgl_number(plotter, &step.y)) {
			at = vec_add(at, step);
			if (down)
				add_user_point(plotter, &glyph, at, HPGL_EDGE_DRAWN);
		}
	}
	draw_glyph(plotter, &layout, &glyph, (struct vec){ 0, 0 });
	if (plotter->scanner.number_count)
		plotter->at = vec_step(plotter->at, layout.right, layout.advance);
	else
		return_carriage(plotter, &layout);
}
