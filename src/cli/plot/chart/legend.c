/* Above each panel: a sample of each line, its name, its latest value and its unit. */
#include <float.h>

#include "cli/plot/chart/painter.h"

#define FEWEST_LETTERS 3

/* Enough digits to tell a fifth of the `span` of its axis, if there is room for them. */
void legend_update(const struct painter *painter, struct series *series, double span)
{
	const char *symbol = si_symbol(series->unit), *unit = symbol ? "" : series->unit;
	const int usual = painter->is_compact ? 3 : painter->text_size < 10 ? 4 : 6;
	const double needed = floor(log10(fabs(series->latest))) - floor(log10(span / 5)) + 1;
	char number[LABEL_SIZE];

	format_value(number, series->latest, (int)fmin(fmax(needed, usual), DBL_DIG), symbol);
	if (text_width(painter, number) > painter->width / 2)
		format_value(number, series->latest, usual, symbol);
	snprintf(series->value, sizeof(series->value), "%s%s%s", number, *unit ? " " : "", unit);
	series->label_width = text_width(painter, series->label);

	/* The width only grows, so that entries do not move as the values change. */
	series->value_width = MAX(text_width(painter, series->value), series->value_width);
}

/* From the start of an entry to its name. A constant has no line, and so no key. */
static int32_t name_offset(const struct painter *painter, const struct series *series)
{
	return series->panel == NO_PANEL ? 0 : painter->key_width + painter->gap;
}

static int32_t entry_width(const struct painter *painter, const struct legend *legend,
			   const struct series *series)
{
	return name_offset(painter, series) + MIN(series->label_width, legend->label_limit) +
	       (legend->has_values ? painter->text_size - 1 + series->value_width : 0);
}

static int32_t count_rows(const struct painter *painter, const struct legend *legend)
{
	const int32_t width = legend->box.width;
	int32_t rows = 0, x = 0;

	FOR_PANEL (series, painter->chart, legend->panel) {
		const int32_t needed = entry_width(painter, legend, series);

		if (needed > width)
			return INT32_MAX;
		rows += !rows || x + needed > width;
		x = (x + needed > width ? 0 : x) + needed + painter->entry_gap;
	}
	return rows;
}

/* Shortens the names, and failing that drops the values of lines. */
struct legend legend_fit(const struct painter *painter, size_t panel, struct fbl_rect room)
{
	const int32_t most = MAX(room.height / painter->row_height, 1);
	struct legend legend = { .panel = panel, .box = room };
	int32_t longest = 0, rows = INT32_MAX;

	FOR_PANEL (series, painter->chart, panel)
		longest = MAX(longest, series->label_width);
	for (int pass = 0; pass < 2 && rows > most; pass++) {
		const int32_t shortest =
			painter->text_size * FEWEST_LETTERS * (pass || painter->is_compact ? 1 : 2);

		legend.has_values = !pass || panel == NO_PANEL;
		legend.label_limit = MIN(longest, room.width);
		while ((rows = count_rows(painter, &legend)) > most &&
		       legend.label_limit > shortest)
			legend.label_limit--;
	}
	legend.box.height = MIN(rows, most) * painter->row_height;
	return legend;
}

static void paint_key(struct painter *painter, const struct series *series, int32_t x, int32_t y)
{
	const int32_t middle = y + painter->text_size / 2, thickness = painter->text_size / 4 + 1;

	if (use_series_pen(painter, series) || painter->theme->series_count == 1)
		gfx_check(fbl_line(painter->canvas, x, middle, x + painter->key_width - 1, middle));
	else
		gfx_fill(painter->canvas, x, middle - thickness / 2, painter->key_width, thickness,
			 series_color(painter, series));
}

static void paint_entry(struct painter *painter, const struct legend *legend,
			const struct series *series, int32_t x, int32_t y)
{
	const struct theme *theme = painter->theme;
	const bool has_line = series->panel != NO_PANEL,
		   fits = series->label_width <= legend->label_limit;
	char shortened[SHORTENED_SIZE];

	if (has_line)
		paint_key(painter, series, x, y);
	if (!fits)
		text_shorten(painter, series->label, true, legend->label_limit, shortened);
	paint_text(painter, x + name_offset(painter, series), y, fits ? series->label : shortened,
		   has_line ? theme->text : theme->faint_text);
	x += entry_width(painter, legend, series) - series->value_width;
	if (legend->has_values && x + text_width(painter, series->value) <= painter->width)
		paint_text(painter, x, y, series->value,
			   has_line ? series_color(painter, series) : theme->text);
}

void paint_legend(struct painter *painter, const struct legend *legend)
{
	const struct fbl_rect box = legend->box;
	const int32_t right = box.x + box.width, last_y = box.y + box.height - painter->row_height;
	const bool crowded = count_rows(painter, legend) > box.height / painter->row_height;
	int32_t x = box.x, y = box.y, left = 0;

	FOR_PANEL (series, painter->chart, legend->panel)
		left++;
	FOR_PANEL (series, painter->chart, legend->panel) {
		const int32_t needed = entry_width(painter, legend, series);
		const bool is_first = x == box.x;
		char more[LABEL_SIZE];

		if (!is_first && x + needed > right && y < last_y) {
			x = box.x;
			y += painter->row_height;
		}
		snprintf(more, sizeof(more), "+%d", left--);
		if (!is_first && crowded && y >= last_y &&
		    x + needed + painter->entry_gap + text_width(painter, more) > right) {
			paint_text(painter, x, y, more, painter->theme->text);
			return;
		}
		paint_entry(painter, legend, series, x, y);
		x += needed + painter->entry_gap;
	}
}
