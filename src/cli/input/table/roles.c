/* Which column is the x axis, what its numbers mean, and which columns are drawn. */
#include "cli/input/table/layout.h"

#include "cli/input/table/words.h"

#include <string.h>

static enum axis_hint hint_of(const struct layout *layout, size_t index)
{
	const struct table_column *column = &layout->shape.columns[index];

	if (!layout->formats[index].named)
		return HINT_NONE;

	enum axis_hint hint = word_axis_hint(column->label);
	bool in_seconds = unit_seconds(column->unit) != 0;

	/* T and t are temperatures too, and I is a current. */
	if (!column->label[1] && hint != HINT_SWEEP && !in_seconds &&
	    (*column->unit || (index && strchr("TIN", *column->label))))
		return HINT_NONE;
	return !hint && !index && !layout->shape.pairs && in_seconds ? HINT_TIME : hint;
}

/* A clock may stand still for a few rows, and be set back once in a while. */
static bool advances(const struct column_stats *stats, enum axis_hint hint)
{
	uint32_t with = stats->rises > stats->falls ? stats->rises : stats->falls;
	uint32_t against = stats->rises + stats->falls - with;

	if (!stats->steps)
		return hint != HINT_SWEEP;
	if (hint == HINT_TIME)
		return with && against * 8 <= with;
	return against * 16 <= with && with * 10 >= stats->steps * 9;
}

/* Whether a first column is an axis though its name does not say so. */
static bool runs_like_an_axis(const struct column_format *format, bool complete)
{
	const struct column_stats *stats = &format->stats;
	bool even = stats->even_steps == stats->steps;
	bool counts = even && !stats->fractional && stats->step == 1 && fabs(stats->first) <= 1;

	if (format->named)
		return even && stats->steps >= (counts ? 4 : 19);
	if (stats->first > 1e9 && stats->rises && !stats->falls)
		return true;
	return (even && stats->steps >= (complete || counts ? 2 : 15)) ||
	       (complete && stats->rises == stats->steps && stats->steps >= 3) ||
	       (stats->steps >= 63 && stats->falls * 64 <= stats->steps &&
		stats->rises * 10 >= stats->steps * 9);
}

static bool is_free_number(const struct layout *layout, size_t column)
{
	return layout->shape.columns[column].kind == COLUMN_NUMBER && !choice_draws(layout, column);
}

static bool keeps_time(const struct layout *layout, size_t column)
{
	const struct column_stats *stats = &layout->formats[column].stats;
	enum axis_hint hint = hint_of(layout, column);

	return hint == HINT_TIME || hint == HINT_COUNTER ||
	       (!layout->formats[column].named && stats->steps > 2 &&
		stats->even_steps == stats->steps);
}

/* The first column of numbers, or the second where a clock stands before two others. */
static size_t guess_xy(const struct layout *layout)
{
	size_t found[3], count = 0;

	for (size_t i = 0; i < layout->shape.count && count < 3; i++)
		if (is_free_number(layout, i))
			found[count++] = i;

	size_t spare = layout->settings->y_count ? count : count - (count > 0);

	if (!spare)
		return NO_COLUMN;
	return found[spare > 1 && keeps_time(layout, found[0])];
}

static size_t guess_x(const struct layout *layout, bool complete)
{
	size_t best = NO_COLUMN, first = NO_COLUMN, time = NO_COLUMN, numeric = 0;
	enum axis_hint best_hint = HINT_NONE;

	for (size_t i = 0; i < layout->shape.count; i++) {
		const struct column_stats *stats = &layout->formats[i].stats;
		enum axis_hint hint = hint_of(layout, i);

		if (layout->shape.columns[i].kind == COLUMN_TIME &&
		    (time == NO_COLUMN || stats->times > 2 * layout->formats[time].stats.times ||
		     hint > hint_of(layout, time)))
			time = i;
		numeric += layout->shape.columns[i].kind == COLUMN_NUMBER;
		if (!is_free_number(layout, i))
			continue;
		if (numeric == 1)
			first = i;
		if (hint > best_hint && advances(stats, hint) && (stats->steps || numeric == 1)) {
			best = i;
			best_hint = hint;
		}
	}
	if (layout->settings->xy)
		return guess_xy(layout);
	if (time != NO_COLUMN || numeric < 2)
		return time;
	if (best == NO_COLUMN && first != NO_COLUMN && !layout->shape.pairs &&
	    runs_like_an_axis(&layout->formats[first], complete))
		return first;
	return best;
}

/* A date and its time of day may have a column each. */
static void pair_date_with_clock(struct layout *layout)
{
	size_t x = layout->x.column;
	const struct column_stats *own = &layout->formats[x].stats;

	for (size_t i = 0; i < layout->shape.count && !(own->dates && own->clocks); i++) {
		const struct column_stats *other = &layout->formats[i].stats;

		if (layout->shape.columns[i].kind != COLUMN_TIME ||
		    (other->dates && other->clocks) || !other->dates == !own->dates)
			continue;
		layout->x.column = own->dates ? x : i;
		layout->x.clock_column = own->dates ? i : x;
		break;
	}
	layout->shape.x_kind = layout->formats[layout->x.column].stats.dates ? X_DATE : X_CLOCK;
}

static bool holds_dates(struct layout *layout)
{
	size_t x = layout->x.column;

	return (!layout->formats[x].named || hint_of(layout, x) == HINT_TIME) &&
	       dates_find_coding(layout);
}

/* Clocks and counters besides the x axis would only draw a slope. */
static bool is_spare_axis(const struct layout *layout, size_t column)
{
	const struct column_stats *stats = &layout->formats[column].stats;
	enum axis_hint hint = hint_of(layout, column);

	if (layout->x.column == NO_COLUMN || stats->steps < 1 || stats->falls)
		return false;

	const struct column_stats *x = &layout->formats[layout->x.column].stats;
	bool counts = stats->even_steps == stats->steps && stats->step == 1;

	if (hint == HINT_TIME || hint == HINT_COUNTER ||
	    (layout->settings->xy && column < layout->x.column))
		return stats->rises == stats->steps;
	if (counts && column < layout->x.column && stats->steps >= 4 && fabs(stats->first) <= 1)
		return true;
	return !layout->formats[column].named &&
	       ((counts && column < layout->x.column) ||
		(x->fractional && stats->first == x->first && stats->last == x->last));
}

static bool has_time_column(const struct layout *layout)
{
	for (size_t i = 0; i < layout->shape.count; i++)
		if (layout->shape.columns[i].kind == COLUMN_TIME)
			return true;
	return false;
}

static void choose_x(struct layout *layout, bool complete)
{
	const char *given = layout->settings->x;
	size_t x = given ? choice_find(layout, given, strlen(given)) : guess_x(layout, complete);

	layout->shape.x_kind = X_SAMPLE;
	if (!given && !layout->settings->xy && !has_time_column(layout) &&
	    dates_find_parts(layout)) {
		layout->shape.x_kind = X_DATE;
		return;
	}
	if (x == NO_COLUMN || choice_is_none(given) || layout->shape.columns[x].kind == COLUMN_TEXT)
		return;
	layout->x.column = x;
	if (layout->shape.columns[x].kind == COLUMN_TIME)
		pair_date_with_clock(layout);
	else
		layout->shape.x_kind =
			!layout->settings->xy && holds_dates(layout) ? X_DATE : X_NUMBER;
}

/* Text full of digits may be dates or readings in a spelling that is unknown. */
static void flag_unread_column(struct layout *layout, const struct sample_rows *sample)
{
	if (layout->settings->x || layout->settings->y_count || layout->shape.pairs)
		return;
	for (size_t i = 0; i < layout->width; i++) {
		const struct column_stats *stats = &layout->formats[i].stats;

		if (layout->shape.columns[i].kind == COLUMN_TEXT && layout->formats[i].named &&
		    (layout->shape.x_kind == X_SAMPLE ? stats->numerals : stats->fractions) * 2 >
			    stats->texts) {
			layout->ambiguities[AMBIGUITY_UNREAD_COLUMN] =
				sample->rows[layout->first_row].line;
			layout->unread_column = i;
			return;
		}
	}
}

static const char *last_word(const char *label)
{
	const char *blank = strrchr(label, ' ');

	return blank ? blank + 1 : label;
}

/* In "time, a, time, b", each series may have been sampled at its own times. */
static void flag_second_x(struct layout *layout, const struct sample_rows *sample)
{
	const struct table_column *columns = layout->shape.columns;
	const size_t x = layout->x.column;

	if (layout->settings->x || layout->shape.pairs || x == NO_COLUMN ||
	    columns[x].kind != COLUMN_NUMBER || hint_of(layout, x) == HINT_NONE)
		return;
	for (size_t i = x + 2; i + 1 < layout->width; i++) {
		const struct column_stats *own = &layout->formats[i].stats;
		const struct column_stats *used = &layout->formats[x].stats;

		if (columns[i].kind == COLUMN_NUMBER && columns[i + 1].role == ROLE_Y &&
		    !strcmp(last_word(columns[i].label), last_word(columns[x].label)) &&
		    (own->first != used->first || own->step != used->step)) {
			layout->ambiguities[AMBIGUITY_SECOND_X] =
				sample->rows[layout->first_row].line;
			layout->second_x = i;
			return;
		}
	}
}

void guess_roles(struct layout *layout, const struct sample_rows *sample)
{
	struct table_column *columns = layout->shape.columns;
	size_t series = 0;

	choose_x(layout, sample->complete);
	for (size_t i = 0; i < layout->shape.count; i++) {
		if (i == layout->x.column ||
		    (i > layout->x.column && i - layout->x.column < layout->x.date_parts))
			columns[i].role = ROLE_X;
		else if (!layout->settings->y_count && is_spare_axis(layout, i))
			columns[i].role = ROLE_NONE;
		else
			columns[i].role = role_of_late_column(layout, i);
		series += columns[i].role == ROLE_Y && columns[i].kind == COLUMN_NUMBER;
	}

	/* With nothing else to plot, plot a clock or counter after all. */
	for (size_t i = 0; i < layout->shape.count && !series; i++)
		if (columns[i].role != ROLE_X)
			columns[i].role = role_of_late_column(layout, i);
	flag_unread_column(layout, sample);
	flag_second_x(layout, sample);
}
