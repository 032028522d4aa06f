/* Above each panel: a sample of each line, its name, its latest value and its unit. */
#include <float.h>
#include <stdio.h>
#include <sys/param.h>

#include "cli/plot/chart/painter.h"

#define FEWEST_LETTERS 3

struct legend {
	const struct chart *chart;
	size_t count;
	const struct series *entries[CHART_MAX_SERIES];
	const char *labels[CHART_MAX_SERIES]; /* of the whole chart */
	int32_t key_width; /* with the gap after it; 0 for constants, which have no line */
	int32_t value_gap, space;
	int32_t label_limit;
	bool has_values;
};

int32_t legend_row_height(const struct painter *painter)
{
	return painter->text_size + painter->gap + (painter->text_size > 5);
}

/* Enough digits to tell a fifth of the `span` of its axis, if there is room for them. */
static void write_value(const struct painter *painter, struct series *series, double span)
{
	const char *symbol = si_symbol(series->unit), *unit = symbol ? "" : series->unit;
	const int usual = is_compact(painter) ? 3 : painter->text_size < 10 ? 4 : 6;
	const double needed = floor(log10(fabs(series->latest))) - floor(log10(span / 5)) + 1;
	char number[LABEL_SIZE];

	format_value(number, series->latest, (int)fmin(fmax(needed, usual), DBL_DIG), symbol);
	if (text_width(painter, number) > painter->width / 2)
		format_value(number, series->latest, usual, symbol);
	snprintf(series->value, sizeof(series->value), "%s%s%s", number, *unit ? " " : "", unit);
}

void legend_update(const struct painter *painter, struct chart *chart, size_t panel, double span)
{
	for (size_t i = 0; i < chart->series_count; i++) {
		struct series *series = chart->series[i];

		if (!series_is_in(series, panel))
			continue;
		write_value(painter, series, span);
		series->label_width = text_width(painter, series->label);

		/* The width only grows, so that entries do not move as the values change. */
		series->value_width = MAX(text_width(painter, series->value), series->value_width);
	}
}

static void gather(const struct painter *painter, struct chart *chart, size_t panel,
		   struct legend *legend)
{
	legend->chart = chart;
	legend->count = 0;
	legend->key_width = painter->text_size * (painter->theme->series_count > 1 ? 3 : 4) / 2;
	legend->key_width = panel == NO_PANEL ? 0 : legend->key_width + painter->gap;
	legend->value_gap = painter->text_size - 1;
	legend->space = is_compact(painter) ? 4 : painter->text_size * 3 / 2;
	for (size_t i = 0; i < chart->series_count; i++) {
		struct series *series = chart->series[i];

		legend->labels[i] = series->label;
		if (series_is_in(series, panel))
			legend->entries[legend->count++] = series;
	}
}

static int32_t name_width(const struct legend *legend, const struct series *series)
{
	return MIN(series->label_width, legend->label_limit);
}

static int32_t entry_width(const struct legend *legend, const struct series *series)
{
	return legend->key_width + name_width(legend, series) +
	       (legend->has_values ? legend->value_gap + series->value_width : 0);
}

static int32_t count_rows(const struct legend *legend, int32_t width)
{
	int32_t rows = 1, x = 0;

	for (size_t i = 0; i < legend->count; i++) {
		int32_t needed = entry_width(legend, legend->entries[i]);

		if (needed > width)
			return INT32_MAX;
		rows += x + needed > width;
		x = (x + needed > width ? 0 : x) + needed + legend->space;
	}
	return rows;
}

/* Shortens the names, and failing that drops the values of lines. Returns the rows needed. */
static int32_t fit(const struct painter *painter, struct legend *legend, int32_t width,
		   int32_t most)
{
	int32_t longest = 0;

	for (size_t i = 0; i < legend->count; i++)
		longest = MAX(longest, legend->entries[i]->label_width);
	for (int pass = 0; pass < 2; pass++) {
		int32_t shortest =
			painter->text_size * FEWEST_LETTERS * (pass || is_compact(painter) ? 1 : 2);

		legend->has_values = !pass || !legend->key_width;
		legend->label_limit = MIN(longest, width);
		while (count_rows(legend, width) > most && legend->label_limit > shortest)
			legend->label_limit--;
		if (count_rows(legend, width) <= most)
			return count_rows(legend, width);
	}
	return most;
}

int32_t legend_rows(struct painter *painter, struct chart *chart, size_t panel, int32_t width,
		    int32_t most)
{
	struct legend legend;

	gather(painter, chart, panel, &legend);
	return legend.count ? fit(painter, &legend, width, most) : 0;
}

static void paint_key(struct painter *painter, const struct legend *legend,
		      const struct series *series, int32_t x, int32_t y)
{
	int32_t middle = y + painter->text_size / 2, thickness = painter->text_size / 4 + 1;
	int32_t length = legend->key_width - painter->gap;

	if (use_series_pen(painter, legend->chart, series) || painter->theme->series_count == 1)
		gfx_check(&painter->gfx,
			  fbl_line(painter->gfx.canvas, x, middle, x + length - 1, middle));
	else
		gfx_fill(&painter->gfx, x, middle - thickness / 2, length, thickness,
			 series_color(painter, series));
}

static void paint_entry(struct painter *painter, const struct legend *legend,
			const struct series *series, int32_t x, int32_t y)
{
	const struct theme *theme = painter->theme;
	const bool has_line = series->panel != NO_PANEL;
	const char *label = series->label;
	char shortened[SHORTENED_SIZE];

	if (has_line)
		paint_key(painter, legend, series, x, y);
	x += legend->key_width;
	if (series->label_width > legend->label_limit) {
		text_shorten(painter, label, legend->labels, legend->chart->series_count,
			     legend->label_limit, shortened);
		label = shortened;
	}
	paint_text(painter, x, y, label, has_line ? theme->text : theme->faint_text);
	x += name_width(legend, series) + legend->value_gap;
	if (legend->has_values && x + text_width(painter, series->value) <= painter->width)
		paint_text(painter, x, y, series->value,
			   has_line ? series_color(painter, series) : theme->text);
}

void paint_legend(struct painter *painter, struct chart *chart, size_t panel, struct fbl_rect box)
{
	int32_t row_height = legend_row_height(painter), right = box.x + box.width;
	int32_t x = box.x, y = box.y, last_y = box.y + box.height - row_height;
	struct legend legend;

	gather(painter, chart, panel, &legend);
	fit(painter, &legend, box.width, box.height / row_height);

	bool crowded = count_rows(&legend, box.width) > box.height / row_height;

	for (size_t i = 0; i < legend.count; i++) {
		int32_t needed = entry_width(&legend, legend.entries[i]);
		char more[LABEL_SIZE];

		if (i && x + needed > right && y < last_y) {
			x = box.x;
			y += row_height;
		}
		if (crowded)
			snprintf(more, sizeof(more), "+%zu", legend.count - i);
		if (i && crowded && y >= last_y &&
		    x + needed + legend.space + text_width(painter, more) > right) {
			paint_text(painter, x, y, more, painter->theme->text);
			return;
		}
		paint_entry(painter, &legend, legend.entries[i], x, y);
		x += needed + legend.space;
	}
}
