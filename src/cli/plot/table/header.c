/* Which row holds the names, and which the units. */
#include "cli/plot/table/layout.h"

#define ROWS_SEARCHED 12
#define TITLES "columns|column|cols|fields|names|header|variables|#|" /* before the names */

/* On the latest row's cells in the columns of numbers and times. */
struct verdict {
	size_t places, numbers, texts, units;
	int score; /* as a row of names; 0 if it cannot be one */
};

static bool holds_data(const struct layout *layout, size_t index)
{
	return layout->columns[index].kind == KIND_NUMBER ||
	       layout->columns[index].kind == KIND_TIME;
}

static size_t data_width(const struct layout *layout)
{
	size_t width = layout->width;

	while (width && !holds_data(layout, width - 1))
		width--;
	return width;
}

/* Joins "date time" over one timestamp, and "Mounted on", while the names are too many. */
static void join_words(struct layout *layout)
{
	struct cells *cells = &layout->cells;

	for (size_t i = 0; i < layout->width && cells->count > layout->width; i++) {
		const struct column_stats *stats = &layout->columns[i].stats;
		struct cell *cell = &cells->at[i];
		const struct span next = cell[1].text;

		if (!(stats->dates && stats->clocks && cell->kind == KIND_TEXT) &&
		    !(isupper((uint8_t)*cell->text.at) && islower((uint8_t)cell->text.at[1]) &&
		      islower((uint8_t)*next.at)))
			continue;
		cell->text = SPAN(cell->text.at, next.at + next.length);
		memmove(cell + 1, cell + 2, (--cells->count - i - 1) * sizeof(*cell));
	}
}

/* A first cell too many, as in "cpu: t a b" and "# columns t a b". */
static void drop_title(struct layout *layout)
{
	struct cells *cells = &layout->cells;
	const struct span first = cells->at[0].text;

	if (cells->count > layout->width &&
	    (!first.length || first.at[first.length - 1] == ':' || word_in(first, TITLES)))
		memmove(cells->at, cells->at + 1, --cells->count * sizeof(*cells->at));
}

/* Names may be aligned with spaces and hold single ones, or have bars between or a title before. */
static void cut_between_blanks(struct layout *layout, const char *row)
{
	struct cells *cells = &layout->cells;

	cells_split(row, (struct syntax){ .separator = WIDE_SEPARATOR }, cells);
	if (cells->count == layout->width)
		return;
	cells_split(row, (struct syntax){ .separator = ' ', .bars = true }, cells);
	drop_title(layout);
	join_words(layout);
}

bool header_cut(struct layout *layout, const char *row)
{
	const struct table_column *first = layout->columns;
	const bool indexed =
		first->kind == KIND_TIME || (first->stats.numbers && !first->stats.decimals);
	const char separator = layout->syntax.separator, *comment = comment_text(row);
	const struct syntax syntax = { .separator = separator };
	struct cells *cells = &layout->cells;

	/* What looks like the marker of a comment may be the name of a counter. */
	cells_split(row, syntax, cells);
	if (comment && !(is_among(separator, " \t") && cells->count == layout->width && indexed &&
			 word_in(cells->at[0].text, "#|")))
		cells_split(row = comment, syntax, cells);
	if (cells->count != layout->width &&
	    (separator == ' ' || (separator == '\t' && cells->count == 1))) {
		cut_between_blanks(layout, row);
		comment = row;
	} else if (comment && cells->count == layout->width + 1) {
		cells->count -= !cells->at[layout->width].text.length;
		drop_title(layout);
	}

	/* Rows may have a label that the header has no name for. */
	if (cells->count + 1 == layout->width && cells->count > 1 &&
	    (first->kind == KIND_TEXT ||
	     (separator == ' ' && !strncmp(row, "   ", 3) && indexed))) {
		memmove(cells->at + 1, cells->at, cells->count++ * sizeof(*cells->at));
		cells_set(cells, 0, SPAN_OF(""));
	}
	return comment ? cells->count == layout->width : cells->count >= data_width(layout);
}

static bool is_rule(struct span text)
{
	return !span_trim(text, "-=_:+*`~ ").length;
}

/* Names are text, differ from each other and are no units; one of them often names an axis. */
static struct verdict judge(const struct layout *layout)
{
	const struct cells *cells = &layout->cells;
	struct verdict v = { 0 };
	bool names_axis = false, has_year = false;
	size_t faults = 0;

	for (size_t i = 0; i < layout->width && i < cells->count; i++) {
		const struct cell *cell = &cells->at[i];

		v.places += holds_data(layout, i);
		if (!holds_data(layout, i) || is_rule(cell->text))
			continue;
		faults += word_is_fault(cell->text);
		has_year |= word_names_part(cell->text, 'Y');

		/* In "YY MM DD hh mm", mm is no length. */
		const bool unit = word_is_unit(cell->text) && !(has_year && i < 5);
		const bool text = cell->kind == KIND_TEXT || *cell->unit;

		v.numbers += cell->kind == KIND_NUMBER && !text;
		v.texts += text;
		v.units += unit;
		v.score += !text || unit ? 1 : 3 - (i && span_equals(cell[-1].text, cell->text));
		names_axis |= name_axis_hint(cell->text) &&
			      (!unit || (v.places == 1 && cells->texts > 1));
	}

	/* A row like "ERR,ERR" is data, unless nothing above it could be the names. */
	if (faults && faults == v.places)
		return (struct verdict){ .places = faults, .numbers = faults, .score = 1 };
	names_axis &= v.units < 2 || v.units < v.texts;
	if (v.score)
		v.score += 4 * (names_axis && !v.numbers) + 2 * (cells->count == layout->width);
	return v;
}

/* The best of the block of rows just above the data. The higher a row, the better it must be. */
static const struct text_row *find_names_above(struct layout *layout)
{
	const struct text_row *best = NULL;
	int best_score = 0;
	bool has_only_units = false;

	for (size_t i = layout->first_row;
	     i-- > layout->top && layout->first_row - i <= ROWS_SEARCHED;) {
		const struct text_row *row = &layout->sample.at[i];
		const bool fits = header_cut(layout, row->text), comment = comment_text(row->text);
		const struct verdict verdict = judge(layout);

		if (best && (!fits || (row[1].after_blank && !has_only_units) ||
			     (comment && !comment_text(best->text))))
			break;
		/* Over two columns, "Points,1000" ends a list of settings and names nothing. */
		if (!best && fits && i >= 2 && verdict.places == 2 && verdict.numbers == 1 &&
		    !name_axis_hint(layout->cells.at[0].text))
			break;
		/* A comment below a plain row of names is a remark, or holds their units. */
		if (best && comment_text(best->text) && !comment && verdict.texts == verdict.places)
			best_score = 0;
		if (fits && verdict.score > best_score) {
			best = row;
			best_score = verdict.score;
			has_only_units = verdict.units == verdict.places;
		} else if (best && !verdict.units) {
			best_score++;
		}
	}
	return best;
}

/* A comment is taken for names that do not fit if it has one word too many, but not a metric's. */
static void announce_misfit(struct layout *layout, const struct text_row *names)
{
	const struct text_row *top = layout->sample.at, *row = top + layout->first_row - 1;
	const struct cells *cells = &layout->cells;
	const bool blanks = layout->syntax.separator == ' ';

	while (row > top && comment_text(row->text) && is_rule(SPAN_OF(comment_text(row->text))))
		row--;
	if (comment_text(row->text)) {
		if ((names && !comment_text(names->text)) || !strncmp(row->text, "# TYPE ", 7) ||
		    header_cut(layout, row->text) || cells->count != layout->width + 1)
			return;
	} else if (names || (blanks && row[1].after_blank) ||
		   layout_cut(layout, row->text)->count == layout->width) {
		return;
	}
	if (cells_are_names(cells))
		announce(layout, row->line,
			 "these names are %s than the columns and were not used; %s",
			 cells->count > layout->width ? "more" : "fewer",
			 blanks || cells->count > layout->width
				 ? "--names gives others"
				 : "do decimal commas split the numbers? --header LINE or --header "
				   "0 settles it");
}

static void take_names(struct layout *layout, const struct text_row *names)
{
	const struct cells *cells = &layout->cells;
	const struct text_row *rows = layout->sample.at;
	bool has_units = false;

	if (names->is_latin1)
		announce(layout, names->line, LATIN1_GUESS);
	header_cut(layout, names->text);
	while (layout->syntax.separator != ' ' && layout->shape.count < cells->count)
		layout_add_column(layout, SPAN_OF(""));
	for (size_t i = 0; i < cells->count && i < layout->shape.count; i++) {
		struct table_column *column = &layout->columns[i];

		if (cells->at[i].kind == KIND_TIME && column->kind == KIND_TIME)
			continue;
		span_copy(column->key, sizeof(column->key), cells->at[i].text);
		name_column(column, cells->at[i].text);
	}

	/* Above the first clean row lie units, remarks, and data with a bad cell. */
	for (const struct text_row *row = names + 1; row < rows + layout->first_row; row++) {
		const bool fits = header_cut(layout, row->text);
		const struct verdict verdict = judge(layout);

		if (verdict.numbers && !comment_text(row->text))
			layout->first_row = (size_t)(row - rows);
		if (!fits || has_units || !verdict.units || verdict.numbers)
			continue;
		has_units = true;
		for (size_t i = 0; i < cells->count && i < layout->width; i++)
			if (!is_rule(cells->at[i].text))
				name_unit(&layout->columns[i], cells->at[i].text);
	}
}

void guess_header(struct layout *layout)
{
	const int64_t given = layout->settings->header;
	const struct text_row *rows = layout->sample.at, *names = NULL;
	const size_t count = layout->sample.count - layout->first_row;

	for (size_t i = 0; i < layout->sample.count; i++)
		names = (int64_t)rows[i].line == given ? &rows[i] : names;
	if (given < 0)
		names = find_names_above(layout);
	if (given < 0 && layout->first_row && !layout->settings->names)
		announce_misfit(layout, names);
	if (given < 0 && !names && layout->complete && count && count <= 8 &&
	    layout->width >= 5 * count && !layout->settings->match)
		announce(layout, rows[layout->first_row].line,
			 "there are far more columns than rows; --header 0 confirms it");
	if ((layout->has_names = names))
		take_names(layout, names);
	FOR_COLUMNS (column, layout)
		name_as_given(layout, column);
}
