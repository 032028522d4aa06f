/* What each column holds, by the vote of its cells, and where such rows start. */
#include "cli/plot/table/layout.h"

/* A number is not `whole` if the input may start or end within it. */
static void count_number(struct table_column *column, const struct cell *cell, bool whole)
{
	struct column_stats *stats = &column->stats;
	const bool agrees = !stats->unit_votes || unit_ratio(cell->unit, column->cell_unit) != 0;

	/* Boyer-Moore majority vote, in which units that can be converted count as the same. */
	if (!stats->unit_votes || (agrees && strlen(cell->unit) < strlen(column->cell_unit)))
		memcpy(column->cell_unit, cell->unit, TABLE_UNIT_SIZE);
	stats->unit_votes = agrees ? stats->unit_votes + 1 : stats->unit_votes - 1;
	stats->numbers++;
	stats->integers += !cell->mark;
	stats->bracketed += cell->bracketed;
	stats->codes += cell->text.length == 2 && is_letter(*cell->unit);
	if (!whole)
		return;
	stats->decimals =
		!stats->whole_cells++ || stats->decimals == cell->decimals ? cell->decimals : -1;
	stats->padded |= cell->decimals && cell->text.at[cell->text.length - 1] == '0';
}

static void count_cell(struct table_column *column, const struct cell *cell, bool whole)
{
	struct column_stats *stats = &column->stats;

	if (cell->kind == KIND_NUMBER) {
		count_number(column, cell, whole);
	} else if (cell->kind == KIND_TIME) {
		stats->times++;
		stats->dates += cell->time.date.orders != 0;
		stats->clocks += cell->time.has_clock;
	} else if (cell->kind == KIND_TEXT) {
		const struct span text = span_trim(cell->text, "([<+-");
		const char *point = memchr(text.at, '.', text.length);

		stats->texts += !word_is_fault(cell->text);
		stats->totals += word_is_total(cell->text);
		stats->numerals +=
			span_digit_sum(text) && (memchr(text.at, ':', text.length) ||
						 (point && memchr(text.at, ' ', text.length)) ||
						 (!is_letter(*text.at) && *text.at != '/'));
		stats->fractions += point && is_digit(point[1]) &&
				    point[1 + strspn(point + 1, "0123456789")] != '.';
	}
}

static void count_columns(struct layout *layout, size_t first_row)
{
	layout->first_row = first_row;
	FOR_COLUMNS (column, layout)
		column->stats = (struct column_stats){ .last = NAN };
	FOR_DATA (row, layout)
		for (size_t i = 0; i < layout->cells.count; i++)
			count_cell(&layout->columns[i], &layout->cells.at[i],
				   row->ended && (row->line > 1 || i));
	FOR_COLUMNS (column, layout) {
		struct column_stats *stats = &column->stats;

		column->kind = stats->texts || stats->bracketed ? KIND_TEXT : KIND_EMPTY;
		if (stats->times > stats->numbers && stats->times >= stats->texts)
			column->kind = KIND_TIME;
		else if (stats->numbers > stats->bracketed && stats->numbers * 4 > stats->texts)
			column->kind = KIND_NUMBER;
		stats->decimals = stats->whole_cells >= 3 ? stats->decimals : -1;
	}
}

/* A cell like 1,234 leaves its mark open. Beside integers, or if commas separate, it is 1234. */
void settle_mark(struct layout *layout, const struct cell *cell, bool has_integers, uint64_t line)
{
	const bool thousands = cell->ambiguous && (has_integers || layout->syntax.separator == ',');

	layout->mark = thousands ? '.' : cell->mark;
	if (cell->mark == ',' && (cell->ambiguous || layout->shape.pairs ||
				  (layout->syntax.separator == ' ' && !layout->first_row)))
		announce(layout, line, COMMA_GUESS,
			 thousands ? "parting thousands" : "a decimal mark");
	else if (thousands && layout->syntax.separator == ';')
		announce(layout, line,
			 "the point was read as a decimal mark; --decimal settles it");
}

/* Only a cell that leaves its mark open needs the table's, which the other cells vote on. */
static void guess_mark(struct layout *layout)
{
	struct cell open = { 0 };
	uint64_t line = 0, points = 0, commas = 0;
	bool has_integers = false;

	FOR_DATA (row, layout) {
		for (size_t i = 0; i < layout->cells.count; i++) {
			const struct cell *cell = &layout->cells.at[i];

			if (cell->kind != KIND_NUMBER || layout->columns[i].kind != KIND_NUMBER)
				continue;
			points += !cell->ambiguous && cell->mark == '.';
			commas += !cell->ambiguous && cell->mark == ',';
			has_integers |= cell->ambiguous && layout->columns[i].stats.integers;
			if (cell->ambiguous && (!line || cell->mark != open.mark)) {
				open = *cell;
				line = row->line;
			}
		}
	}
	if (points || commas)
		open = (struct cell){ .mark = commas > points ? ',' : '.' };
	if (points && commas && line)
		announce(layout, line, "there are decimal points and commas; --decimal settles it");
	settle_mark(layout, &open, has_integers, line);
}

double column_value(const struct layout *layout, size_t index)
{
	const struct table_column *column = &layout->columns[index];
	const struct cell *cell = &layout->cells.at[index];
	const char given = layout->settings->decimal, *unit = column->cell_unit;

	if (cell->kind != KIND_NUMBER ||
	    (given && cell->mark && cell->mark != given && !cell->ambiguous))
		return NAN;

	const bool thousands = cell->ambiguous && cell->mark != (layout->mark ? layout->mark : '.');
	const double number = thousands ? round(cell->number * 1000) : cell->number;

	/* Among 12k and 15k, 900 is not 900k. */
	if (!*cell->unit && (!is_among(*unit, "kMG") || unit[1]))
		return number;

	double ratio = unit_ratio(cell->unit, *unit ? unit : column->unit);

	ratio = ratio == 0 && !*unit ? unit_ratio(cell->unit, "") : ratio;
	return ratio != 0 && isfinite(number * ratio) ? number * ratio : NAN;
}

enum likeness {
	UNLIKE_DATA,
	STARTS_AS_DATA, /* but is short, or has a bad cell */
	CLEAN_DATA,
};

static enum likeness liken(struct layout *layout, size_t row)
{
	const struct cells *cells = layout_cut(layout, layout->sample.at[row].text);
	const bool blanks = layout->syntax.separator == ' ';
	bool clean =
		cells->count == layout->width || (!blanks && cells->count <= layout->width + 1);
	size_t filled = 0, places = 0;
	bool starts = false;

	for (size_t i = 0; i < layout->width; i++) {
		if (i >= cells->count) {
			clean &= layout->columns[i].kind != KIND_NUMBER;
			continue;
		}

		const enum kind own = layout->columns[i].kind, kind = cells->at[i].kind;
		/* A number in an alien unit, such as 12V, is a name. */
		const bool fits =
			kind == own && (kind == KIND_TIME || !isnan(column_value(layout, i)));

		/* A label where the data has nothing, in a wider row, is that of a setting. */
		clean &= own || i || cells->count <= layout->width || !kind;
		if (own != KIND_NUMBER && own != KIND_TIME)
			continue;
		starts |= !places++ && fits;
		filled += cells->at[i].text.length > 0;
		clean &= fits || !kind;
	}
	/* Some tools print the time at the start of their header too. */
	if (comment_text(layout->sample.at[row].text) || (blanks && cells_are_names(cells)))
		return UNLIKE_DATA;
	return clean && filled ? CLEAN_DATA : starts ? STARTS_AS_DATA : UNLIKE_DATA;
}

void guess_types(struct layout *layout)
{
	const size_t count = layout->sample.count;
	size_t start = layout->top;
	bool enough = false;

	while (start < count && (int64_t)layout->sample.at[start].line <= layout->settings->header)
		start++;

	size_t first = start;

	if (!layout->shape.pairs) {
		/* The later rows are the likeliest to be data, unless they are all footer. */
		count_columns(layout, start + (count - start) / 2);
		FOR_COLUMNS (column, layout)
			enough |= column->stats.numbers + column->stats.times >= 8;
		if (!enough)
			count_columns(layout, start);
		while (first < count && liken(layout, first) != CLEAN_DATA)
			first++;
		while (first > start && (first == count || liken(layout, first - 1) != UNLIKE_DATA))
			first--;
	}
	count_columns(layout, first);
	if (!(layout->mark = layout->settings->decimal))
		guess_mark(layout);
}
