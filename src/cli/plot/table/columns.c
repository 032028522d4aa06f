/* What each column holds, by the vote of its cells. */
#include "cli/plot/table/layout.h"

/* A number is not `whole` if the input may start or end within it. */
static void count_number(struct table_column *column, const struct cell *cell, uint64_t line,
			 bool whole)
{
	struct column_stats *stats = &column->stats;
	const bool agrees = !stats->unit_votes || unit_ratio(cell->unit, column->cell_unit) != 0;

	/* Boyer-Moore majority vote, in which units that can be converted count as the same. */
	if (!stats->unit_votes || (agrees && strlen(cell->unit) < strlen(column->cell_unit)))
		memcpy(column->cell_unit, cell->unit, TABLE_UNIT_SIZE);
	stats->unit_votes = agrees ? stats->unit_votes + 1 : stats->unit_votes - 1;
	stats->numbers++;
	stats->bracketed += cell->bracketed;
	stats->codes += cell->text.length == 2 && is_letter(*cell->unit);
	if (cell->ambiguous && !stats->ambiguous_line)
		stats->ambiguous_line = line;
	*(cell->ambiguous ? &stats->ambiguous_points : &stats->points) += cell->mark == '.';
	*(cell->ambiguous ? &stats->ambiguous_commas : &stats->commas) += cell->mark == ',';
	if (!whole)
		return;
	stats->decimals =
		!stats->whole_cells++ || stats->decimals == cell->decimals ? cell->decimals : -1;
	stats->padded |= cell->decimals && cell->text.at[cell->text.length - 1] == '0';
}

static void count_text(struct column_stats *stats, struct span text)
{
	const char *start = span_trim(text, "([+-").at;
	double unused;
	const char *end = number_parse(start, '.', &unused);

	stats->texts += !word_is_fault(text);
	stats->totals += word_is_total(text);
	stats->numerals += end != NULL;
	stats->fractions += end && *end != '.' && memchr(start, '.', (size_t)(end - start));
}

void columns_count(struct layout *layout)
{
	FOR_COLUMNS (column, layout)
		column->stats = (struct column_stats){ .last = NAN };
	FOR_DATA (row, layout) {
		for (size_t i = 0; i < layout->cells.count; i++) {
			const struct cell *cell = &layout->cells.at[i];
			struct column_stats *stats = &layout->columns[i].stats;

			if (cell->kind == KIND_NUMBER)
				count_number(&layout->columns[i], cell, row->line,
					     row->ended && (row->line > 1 || i));
			if (cell->kind == KIND_TEXT)
				count_text(stats, cell->text);
			stats->times += cell->kind == KIND_TIME;
			stats->dates += cell->kind == KIND_TIME && cell->time.date.orders;
			stats->clocks += cell->kind == KIND_TIME && cell->time.has_clock;
		}
	}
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

/* For a column whose numbers are all like 1,234 or 12, in a table that shows no more. */
static char guess_mark(struct layout *layout, char mark, bool has_integers, uint64_t line)
{
	const bool thousands = has_integers || layout->syntax.separator == ',';

	if (mark == ',')
		announce(layout, line, COMMA_GUESS,
			 thousands ? "parting thousands" : "a decimal mark");
	else if (line && has_integers && layout->syntax.separator == ';')
		announce(layout, line,
			 "the point was read as a decimal mark; --decimal settles it");
	return mark == ',' && !thousands ? ',' : '.';
}

static void choose_marks(struct layout *layout)
{
	uint64_t points = 0, commas = 0, open = 0;

	FOR_COLUMNS (column, layout) {
		points += column->kind == KIND_NUMBER ? column->stats.points : 0;
		commas += column->kind == KIND_NUMBER ? column->stats.commas : 0;
		open |= column->kind == KIND_NUMBER ? column->stats.ambiguous_line : 0;
	}
	layout->mark_is_unknown = !points && !commas && !open;
	if (layout->shape.pairs && commas)
		announce(layout, 0, COMMA_GUESS, "a decimal mark");
	FOR_COLUMNS (column, layout) {
		const struct column_stats *stats = &column->stats;

		if (stats->points || stats->commas)
			column->mark = stats->commas > stats->points ? ',' : '.';
		else if (points || commas)
			column->mark = commas > points ? ',' : '.';
		else if (column->kind == KIND_NUMBER)
			column->mark = guess_mark(
				layout, stats->ambiguous_commas ? ',' : '.',
				stats->ambiguous_points + stats->ambiguous_commas < stats->numbers,
				stats->ambiguous_line);
	}
}

void columns_settle_mark(struct layout *layout, const struct cell *cell, uint64_t line)
{
	FOR_COLUMNS (column, layout)
		column->mark =
			cell->ambiguous ? guess_mark(layout, cell->mark, 1, line) : cell->mark;
	layout->mark_is_unknown = false;
}

double column_convert(const struct layout *layout, size_t index)
{
	const struct table_column *column = &layout->columns[index];
	const struct cell *cell = &layout->cells.at[index];
	const char given = layout->settings->decimal, *unit = column->cell_unit;

	if (cell->kind != KIND_NUMBER ||
	    (given && cell->mark && cell->mark != given && !cell->ambiguous))
		return NAN;

	const bool thousands = cell->ambiguous && cell->mark != column->mark;
	const double number = thousands ? round(cell->number * 1000) : cell->number;

	/* Among 12k and 15k, 900 is not 900k. */
	if (!*cell->unit && (!is_among(*unit, "kMG") || unit[1]))
		return number;

	double ratio = unit_ratio(cell->unit, *unit ? unit : column->unit);

	ratio = ratio == 0 && !*unit ? unit_ratio(cell->unit, "") : ratio;
	return ratio != 0 && isfinite(number * ratio) ? number * ratio : NAN;
}

/* Whether a number lacks decimals that all others of its column have. */
bool column_is_cut_short(const struct table_column *column, const struct cell *cell)
{
	return cell->kind == KIND_NUMBER && cell->decimals < column->stats.decimals &&
	       !cell->ambiguous && (column->stats.padded || column->stats.decimals > 2);
}

static void follow(struct column_stats *stats, double number)
{
	const double step = number - stats->last;

	stats->fractional |= number != floor(number);
	stats->first = isnan(step) ? number : stats->first;
	stats->last = number;
	if (isnan(step))
		return;
	stats->step = stats->steps++ ? stats->step : step;
	stats->rises += step > 0;
	stats->falls += step < 0;
	stats->even_steps += fabs(step - stats->step) < fabs(stats->step) / 20;
}

void columns_follow(struct layout *layout)
{
	/* A column of text that -y picks is read for its numbers, if it has any or may yet have. */
	FOR_COLUMNS (column, layout)
		if (column->kind == KIND_TEXT && (column->stats.numbers || layout->full) &&
		    choice_draws(layout, (size_t)(column - layout->columns)))
			column->kind = column->stats.numbers ? KIND_NUMBER : KIND_EMPTY;
	if (!layout->settings->decimal)
		choose_marks(layout);
	FOR_DATA (row, layout)
		for (size_t i = 0; i < layout->cells.count; i++)
			if (!isnan(column_convert(layout, i)))
				follow(&layout->columns[i].stats, column_convert(layout, i));
	FOR_COLUMNS (column, layout)
		if (column->kind == KIND_NUMBER && *column->cell_unit && !column->unit_is_given)
			memcpy(column->unit, column->cell_unit, TABLE_UNIT_SIZE);
}
