/* Which column is the x axis, and which are drawn. */
#include "cli/plot/table/layout.h"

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

static void follow_columns(struct layout *layout)
{
	struct table_column *c = layout->columns;

	/* An oscilloscope's settings stand left of its samples, with an empty column between. */
	if (!layout->shape.pairs && layout->width > 4 && c[0].kind == KIND_TEXT && !c[1].named &&
	    !c[2].kind && c[3].kind == KIND_NUMBER && c[1].stats.numbers < c[3].stats.numbers)
		c[1].kind = KIND_TEXT;

	/* A column of text that -y picks is read for its numbers, if it has any or may yet have. */
	for (size_t i = 0; i < layout->shape.count; i++) {
		if (c[i].kind == KIND_TEXT && (c[i].stats.numbers || layout->full) &&
		    choice_picks(layout, layout->settings->y, i))
			c[i].kind = c[i].stats.numbers ? KIND_NUMBER : KIND_EMPTY;
		if (c[i].kind == KIND_NUMBER && *c[i].cell_unit && !c[i].unit_is_given)
			memcpy(c[i].unit, c[i].cell_unit, TABLE_UNIT_SIZE);
	}
	FOR_DATA (row, layout)
		for (size_t i = 0; i < layout->cells.count; i++)
			if (!isnan(column_value(layout, i)))
				follow(&c[i].stats, column_value(layout, i));
}

static enum axis_hint hint_of(const struct layout *layout, size_t index)
{
	const struct table_column *column = &layout->columns[index];
	const enum axis_hint hint = name_axis_hint(SPAN_OF(column->label));
	const bool in_seconds = unit_seconds(column->unit) != 0;

	/* T and t are temperatures too, and I is a current. */
	if (!column->named || (!column->label[1] && hint != HINT_SWEEP && !in_seconds &&
			       (*column->unit || (index && is_among(*column->label, "TIN")))))
		return HINT_NONE;
	return !hint && !index && !layout->shape.pairs && in_seconds ? HINT_TIME : hint;
}

/* A clock may stand still for a few rows, and be set back once in a while. */
static bool advances(const struct column_stats *stats, enum axis_hint hint)
{
	const uint32_t with = stats->rises > stats->falls ? stats->rises : stats->falls;
	const uint32_t against = stats->rises + stats->falls - with;

	if (!stats->steps)
		return hint != HINT_SWEEP;
	return hint == HINT_TIME ? with && against * 8 <= with
				 : against * 16 <= with && with * 10 >= stats->steps * 9;
}

static bool counts_rows(const struct column_stats *stats)
{
	return stats->even_steps == stats->steps && stats->step == 1 && !stats->fractional;
}

/* Whether a first column is an axis though its name does not say so. */
static bool runs_like_an_axis(const struct layout *layout, const struct table_column *column)
{
	const struct column_stats *stats = &column->stats;
	const bool even = stats->even_steps == stats->steps, counters = layout->settings->counters;

	if (counts_rows(stats) && fabs(stats->first) <= 1)
		return stats->steps >= (column->named ? 4 : 2);
	if (column->named)
		return even && stats->steps >= 19 && !counters;
	return (stats->first > 1e9 && stats->rises && !stats->falls) ||
	       (stats->steps >= (layout->complete ? 3u - even
				 : even		  ? 15
						  : 63) &&
		(even || (!counters && stats->rises > stats->falls && advances(stats, HINT_NONE))));
}

static bool is_free_number(const struct layout *layout, size_t index)
{
	return layout->columns[index].kind == KIND_NUMBER &&
	       !choice_picks(layout, layout->settings->y, index) &&
	       !choice_picks(layout, layout->settings->by, index);
}

/* The first column of numbers, or the second where a clock stands before two others. */
static size_t guess_xy(const struct layout *layout)
{
	size_t found[3], count = 0;

	for (size_t i = 0; i < layout->shape.count && count < 3; i++)
		if (is_free_number(layout, i))
			found[count++] = i;
	count -= count && !layout->settings->y;
	if (count < 2)
		return count ? found[0] : NO_COLUMN;

	const struct table_column *first = &layout->columns[found[0]];
	const enum axis_hint hint = hint_of(layout, found[0]);

	return found[hint == HINT_TIME || hint == HINT_COUNTER ||
		     (!first->named && first->stats.steps > 2 &&
		      first->stats.even_steps == first->stats.steps)];
}

/* Readings rise too. x is certain by a name that means nothing else, or by even steps from 0. */
static size_t announce_x(struct layout *layout, size_t x, bool is_first)
{
	const struct table_column *column = &layout->columns[x];
	const struct column_stats *stats = &column->stats;
	const enum axis_hint hint = hint_of(layout, x);
	const bool even =
		hint ? stats->even_steps * 2 > stats->steps : stats->even_steps == stats->steps;
	const bool is_clock =
		stats->first > 1e9 && (hint || (stats->first < 2e9 && stats->step <= 60));
	const bool counts = hint == HINT_COUNTER && !stats->fractional;
	const bool plain =
		hint && word_axis_hint(SPAN_OF(column->label)) && (is_first || stats->steps >= 8);

	if (!plain && !(even && (stats->first <= fabs(stats->step) || is_clock || counts)))
		announce(layout, 0, "'%s' was taken for x; -x %zu confirms it, and -x 0 draws it",
			 column->name, x + 1);
	return x;
}

static size_t guess_x(struct layout *layout)
{
	const struct table_column *columns = layout->columns;
	size_t best = NO_COLUMN, first = NO_COLUMN, time = NO_COLUMN, numeric = 0;

	for (size_t i = 0; i < layout->shape.count; i++) {
		const struct column_stats *stats = &columns[i].stats;
		const enum axis_hint hint = hint_of(layout, i);

		if (columns[i].kind == KIND_TIME &&
		    (time == NO_COLUMN || stats->times > 2 * columns[time].stats.times ||
		     hint > hint_of(layout, time)))
			time = i;
		numeric += columns[i].kind == KIND_NUMBER;
		if (!is_free_number(layout, i))
			continue;
		first = numeric == 1 ? i : first;
		if (hint > (best == NO_COLUMN ? HINT_NONE : hint_of(layout, best)) &&
		    advances(stats, hint) && (stats->steps || numeric == 1))
			best = i;
	}
	if (time != NO_COLUMN || axis_find_parts(layout) || numeric < 2)
		return layout->x_parts ? layout->x : time;
	if (best == NO_COLUMN && first != NO_COLUMN && !layout->shape.pairs &&
	    runs_like_an_axis(layout, &columns[first]))
		best = first;
	return best == NO_COLUMN ? best : announce_x(layout, best, best == first);
}

/* Clocks and counters besides the x axis would only draw a slope. */
static bool is_spare_axis(struct layout *layout, size_t index)
{
	const struct table_column *column = &layout->columns[index];
	const struct column_stats *stats = &column->stats, *x = &layout->columns[layout->x].stats;
	const enum axis_hint hint = hint_of(layout, index);
	const enum axis_hint plain = word_axis_hint(SPAN_OF(column->label));

	/* In "time, a, time, b", each series may have been sampled at its own times. */
	if (hint && x->steps && !strcmp(column->label, layout->columns[layout->x].label) &&
	    (stats->first != x->first || stats->step != x->step))
		announce(layout, 0, "column %zu is another x axis; -x and -y choose", index + 1);
	if (!stats->steps || stats->rises < stats->steps)
		return false;
	if (counts_rows(stats) && (hint == HINT_TIME || hint == HINT_COUNTER))
		return true;
	if (hint == HINT_TIME || (hint == HINT_COUNTER && plain)) {
		if (plain != HINT_TIME)
			DOUBT(column, 0, "was taken for a counter or a clock; -y draws it");
		return true;
	}
	return index < layout->x &&
	       (layout->settings->xy || (counts_rows(stats) && runs_like_an_axis(layout, column)));
}

static void announce_doubts(struct layout *layout, const struct table_column *column)
{
	const struct column_stats *stats = &column->stats;

	if (column->kind == KIND_TEXT && !layout->shape.pairs &&
	    stats->numerals * 2 > stats->texts &&
	    (layout->x == NO_COLUMN || stats->fractions * 2 > stats->texts))
		DOUBT(column, 0, "is in an unknown spelling and was left out; use --match");
	if (column->kind == KIND_NUMBER && stats->codes == stats->numbers &&
	    !unit_is_bare_prefix(column->unit))
		DOUBT(column, 0, "may be codes, not numbers; -y chooses the series");
}

void guess_roles(struct layout *layout)
{
	const struct table_settings *settings = layout->settings;
	struct table_column *columns = layout->columns;
	size_t series = 0;

	follow_columns(layout);
	layout->x = settings->x	   ? choice_find(layout, SPAN_OF(settings->x))
		    : settings->xy ? guess_xy(layout)
				   : guess_x(layout);
	if (layout->x != NO_COLUMN)
		axis_describe(layout, !settings->xy && (!columns[layout->x].named ||
							hint_of(layout, layout->x) == HINT_TIME));

	const size_t guesses = layout->guess_count;
	const size_t x_width = layout->x_parts ? strlen(layout->x_parts) : 1;

	for (size_t i = 0; i < layout->shape.count; i++) {
		columns[i].role = choice_role(layout, i);
		if (i >= layout->x && i - layout->x < x_width)
			columns[i].role = ROLE_X;
		else if (!settings->y && layout->x != NO_COLUMN && is_spare_axis(layout, i))
			columns[i].role = ROLE_NONE;
		series += columns[i].role == ROLE_Y && columns[i].kind == KIND_NUMBER;
	}

	/* With nothing else to plot, plot a clock or counter after all. */
	layout->guess_count = series ? layout->guess_count : guesses;
	for (size_t i = 0; i < layout->shape.count; i++) {
		if (!series && columns[i].role != ROLE_X)
			columns[i].role = choice_role(layout, i);
		if (!settings->x && !settings->y && !settings->match)
			announce_doubts(layout, &columns[i]);
	}
}
