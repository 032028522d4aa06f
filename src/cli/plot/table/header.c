/* Which row holds the names, and which the units. */
#include "cli/plot/table/layout.h"

#define ROWS_SEARCHED 12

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

static void remove_cell(struct cells *cells, size_t index)
{
	memmove(cells->at + index, cells->at + index + 1,
		(--cells->count - index) * sizeof(*cells->at));
}

/* Names between blanks may have several words, bars between them, or a title before them. */
static void cut_between_blanks(struct layout *layout, const char *row)
{
	struct cells *cells = &layout->cells;
	const struct syntax syntax = { .separator = ' ', .bars = cells->count != layout->width };

	cells_split(row, syntax, cells);
	for (size_t i = 0; i < layout->width && cells->count == layout->width + 1; i++) {
		struct span *text = &cells->at[i].text, next = cells->at[i + 1].text;

		/* "date time" are two words over one timestamp. */
		if (layout->columns[i].stats.dates && layout->columns[i].stats.clocks) {
			*text = SPAN(text->at, next.at + next.length);
			remove_cell(cells, i + 1);
		}
	}
	if (cells->count > layout->width)
		cells_split(row, (struct syntax){ .separator = WIDE_SEPARATOR }, cells);
	if (cells->count < layout->width || strchr(row, '|'))
		cells_split(row, syntax, cells);
	if (cells->count == layout->width + 1 && layout->width > 1 && cells->at[0].text.length &&
	    cells->at[0].text.at[cells->at[0].text.length - 1] == ':')
		remove_cell(cells, 0);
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

	/* Names may be aligned with spaces even though tabs separate the numbers. */
	if (cells->count == 1 && separator == '\t' && data_width(layout) > 1) {
		cells_split(row, (struct syntax){ .separator = WIDE_SEPARATOR }, cells);
		return cells->count == data_width(layout);
	}
	if (separator == ' ')
		cut_between_blanks(layout, row);

	/* Rows may have a label that the header has no name for. */
	if (cells->count + 1 == layout->width && cells->count > 1 &&
	    (first->kind == KIND_TEXT ||
	     (separator == ' ' && !strncmp(row, "   ", 3) && indexed))) {
		memmove(cells->at + 1, cells->at, cells->count++ * sizeof(*cells->at));
		cells_set(cells, 0, SPAN_OF(""));
	}
	return separator == ' ' || comment ? cells->count == layout->width
					   : cells->count >= data_width(layout);
}

static bool is_rule(struct span text)
{
	return !span_trim(text, "-=_:+*`~ ").length;
}

/* In "YY MM DD hh mm", mm is not a unit of length. */
static bool is_unit(const struct cells *cells, size_t index)
{
	for (size_t back = 1; back <= index && back < 6; back++)
		if (dates_names_part(cells->at[index - back].text, 'Y') &&
		    dates_names_part(cells->at[index].text, "YMDhms"[back]))
			return false;
	return word_is_unit(cells->at[index].text);
}

/* Names are text, differ from each other and are no units; one of them often names an axis. */
struct verdict header_judge(const struct layout *layout)
{
	const struct cells *cells = &layout->cells;
	struct verdict v = { 0 };
	bool opens_with_time = false;

	for (size_t i = 0; i < layout->width; i++) {
		const struct cell *cell = &cells->at[i];

		v.places += holds_data(layout, i);
		if (!holds_data(layout, i) || i >= cells->count)
			continue;

		/* A number in an alien unit, such as 12V, is a name. */
		const bool alien = *cell->unit && cell->kind == KIND_NUMBER &&
				   isnan(column_convert(layout, i));
		const enum kind kind = alien ? KIND_TEXT : cell->kind;
		const bool unit = is_unit(cells, i),
			   repeats = i && span_equals(cell[-1].text, cell->text);

		v.starts_with_data |= v.places == 1 && (kind == KIND_NUMBER || kind == KIND_TIME);
		v.fitting += kind == KIND_EMPTY || kind == layout->columns[i].kind;
		v.filled += cell->text.length > 0;
		if (is_rule(cell->text))
			continue;
		v.numbers += kind == KIND_NUMBER;
		v.times += kind == KIND_TIME;
		v.texts += kind == KIND_TEXT;
		v.faults += kind == KIND_TEXT && word_is_fault(cell->text);
		v.units += unit;
		v.score += kind != KIND_TEXT || unit ? 1 : 3 - repeats;
		v.names_axis |= name_axis_hint(cell->text) && !word_is_unit(cell->text);
		opens_with_time |= v.places == 1 && name_axis_hint(cell->text) == HINT_TIME;
	}
	v.names_axis |= opens_with_time && v.units == 1 && v.texts > 1;

	/* Some tools print the time at the start of their header too. */
	v.starts_with_data &= layout->syntax.separator != ' ' || !v.times || v.numbers || !v.texts;
	if (v.score)
		v.score += 4 * (v.names_axis && !v.numbers && !v.times) +
			   2 * (cells->count == layout->width);
	v.score = v.starts_with_data ? 0 : v.score;
	return v;
}

/* The best of the block of rows just above the data. The higher a row, the better it must be. */
static const struct text_row *find_names_above(struct layout *layout)
{
	const struct text_row *best = NULL;
	int best_score = 0;
	bool may_cross_blank = false; /* to a row that is unlikely to fit by chance */

	for (size_t i = layout->first_row;
	     i-- > layout->first_stray && layout->first_row - i <= ROWS_SEARCHED;) {
		const struct text_row *row = &layout->sample.at[i];
		const bool fits = header_cut(layout, row->text), comment = comment_text(row->text);
		const struct verdict verdict = header_judge(layout);

		if (best && (!fits || (row[1].after_blank && !may_cross_blank) ||
			     (comment && !comment_text(best->text))))
			break;
		/* Over two columns, "Points,1000" ends a list of settings and names nothing. */
		if (!best && fits && i >= 2 && data_width(layout) == 2 && verdict.score &&
		    verdict.numbers == 1 && !verdict.names_axis)
			break;
		/* A comment below a plain row of names is a remark, or holds their units. */
		if (best && comment_text(best->text) && !comment && verdict.score &&
		    verdict.texts == verdict.places)
			best_score = 0;
		if (fits && verdict.score > best_score) {
			best = row;
			best_score = verdict.score;
			may_cross_blank =
				verdict.units >= data_width(layout) ||
				(layout->syntax.separator != ' ' && data_width(layout) > 3);
		} else if (best && !verdict.units) {
			best_score++;
		}
	}
	return best;
}

/* A stream that was joined late shows its header only when that comes round again. */
static const struct text_row *find_names_below(struct layout *layout)
{
	const struct text_row *best = NULL, *row = &layout->sample.at[layout->first_row];

	for (; row < layout->sample.at + layout->sample.count && layout->width > 2; row++) {
		if (!header_cut(layout, row->text) || comment_text(row->text))
			continue;
		if (header_judge(layout).score && !header_judge(layout).numbers)
			best = row;
		else if (best)
			return best;
	}
	return NULL;
}

static void announce_no_names(struct layout *layout)
{
	const struct text_row *first = &layout->sample.at[layout->first_row];
	const size_t rows = layout->sample.count - layout->first_row;

	if (layout->first_row && layout->syntax.separator != ' ' &&
	    layout_cut(layout, first[-1].text)->count > 1 && header_judge(layout).score &&
	    !header_judge(layout).numbers && !comment_text(first[-1].text))
		announce(layout, first[-1].line,
			 "these names are fewer than the columns and were not used; do decimal "
			 "commas split the numbers? --header LINE or --header 0 settles it");
	if (layout->complete && rows && rows <= 8 && layout->width >= 5 * rows &&
	    !layout->settings->match)
		announce(layout, first->line,
			 "there are far more columns than rows; --header 0 confirms it");
}

static bool has_namesakes(const struct layout *layout)
{
	for (size_t i = 0; i < layout->width; i++)
		for (size_t j = 0; j < i && holds_data(layout, i); j++)
			if (!strcmp(layout->columns[i].name, layout->columns[j].name))
				return true;
	return false;
}

/* Names that repeat are told apart by the row above, whose cells may each span several. */
static void take_prefixes(struct layout *layout, const struct text_row *above)
{
	const struct cells *cells = &layout->cells;
	struct span prefix = { 0 };

	if (above[1].after_blank || !has_namesakes(layout) || !header_cut(layout, above->text) ||
	    header_judge(layout).numbers || cells->texts < 2)
		return;
	for (size_t i = 0; i < layout->width; i++) {
		struct table_column *column = &layout->columns[i];
		char name[TABLE_NAME_SIZE] = "";

		prefix = i < cells->count && cells->at[i].text.length ? cells->at[i].text : prefix;
		span_append(name, "", prefix);
		span_append(name, " ", SPAN_OF(column->name));
		if (column->named)
			name_column(column, SPAN_OF(name));
	}
	if (has_namesakes(layout))
		FOR_COLUMNS (column, layout)
			name_column(column, SPAN_OF(column->key));
	else if (cells->at[0].text.length && !layout->settings->names)
		announce(layout, above->line,
			 "names that repeat took a prefix from this row; --names gives others");
}

static void take_names(struct layout *layout, const struct text_row *names)
{
	const struct cells *cells = &layout->cells;
	const struct text_row *rows = layout->sample.at;
	bool has_units = false;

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
	if (names > rows && layout->syntax.separator != ' ')
		take_prefixes(layout, names - 1);

	/* Above the first clean row lie units, remarks, and data with a bad cell. */
	for (const struct text_row *row = names + 1; row < rows + layout->first_row; row++) {
		const bool fits = header_cut(layout, row->text);
		const struct verdict verdict = header_judge(layout);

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
	const size_t top = layout->first_stray + layout->stray_count;
	const struct text_row *rows = layout->sample.at, *names = NULL;

	/* The data may open with rows that are short or have bad cells. */
	for (; layout->first_row > top; layout->first_row--) {
		const struct text_row *row = &rows[layout->first_row - 1];

		layout_cut(layout, row->text);
		if (comment_text(row->text) || !header_judge(layout).starts_with_data ||
		    (int64_t)row->line <= given)
			break;
	}
	for (size_t i = 0; i < layout->sample.count; i++)
		names = (int64_t)rows[i].line == given ? &rows[i] : names;
	if (given < 0 && !(names = find_names_above(layout))) {
		announce_no_names(layout);
		names = find_names_below(layout);
	}
	if (names)
		take_names(layout, names);
	layout->heading_count = layout->first_row > top ? layout->first_row - top : 0;
}
