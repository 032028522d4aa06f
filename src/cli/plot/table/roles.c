/* Which column is the x axis, what its numbers mean, and which columns are drawn. */
#include "cli/plot/table/layout.h"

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
	return stats->even_steps == stats->steps && stats->step == 1;
}

/* Whether a first column is an axis though its name does not say so. */
static bool runs_like_an_axis(const struct layout *layout, const struct table_column *column)
{
	const struct column_stats *stats = &column->stats;
	const bool even = stats->even_steps == stats->steps;
	const bool counts = counts_rows(stats) && !stats->fractional && fabs(stats->first) <= 1;

	if (column->named)
		return even && stats->steps >= (counts ? 4 : 19) &&
		       (counts || !layout->settings->counters);
	if ((stats->first > 1e9 && stats->rises && !stats->falls) ||
	    (even && stats->steps >= (layout->complete || counts ? 2 : 15)))
		return true;
	return !layout->settings->counters &&
	       ((layout->complete && stats->rises == stats->steps && stats->steps >= 3) ||
		(stats->steps >= 63 && stats->falls * 64 <= stats->steps &&
		 stats->rises * 10 >= stats->steps * 9));
}

static bool is_free_number(const struct layout *layout, size_t index)
{
	return layout->columns[index].kind == KIND_NUMBER && !choice_draws(layout, index) &&
	       !choice_picks(layout, layout->settings->by, index);
}

/* The first column of numbers, or the second where a clock stands before two others. */
static size_t guess_xy(const struct layout *layout)
{
	size_t found[3], count = 0;

	for (size_t i = 0; i < layout->shape.count && count < 3; i++)
		if (is_free_number(layout, i))
			found[count++] = i;
	count -= count && !layout->settings->y_count;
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
	if (time != NO_COLUMN || dates_find_parts(layout) || numeric < 2)
		return layout->x_parts ? layout->x : time;
	if (best == NO_COLUMN && first != NO_COLUMN && !layout->shape.pairs &&
	    runs_like_an_axis(layout, &columns[first]))
		best = first;
	return best == NO_COLUMN ? best : announce_x(layout, best, best == first);
}

/* A date and its time of day may have a column each. */
static enum x_kind pair_date_with_clock(struct layout *layout)
{
	const size_t x = layout->x;
	const struct column_stats *own = &layout->columns[x].stats;

	for (size_t i = 0; i < layout->shape.count && !(own->dates && own->clocks); i++) {
		const struct table_column *other = &layout->columns[i];

		if (other->kind != KIND_TIME || (other->stats.dates && other->stats.clocks) ||
		    !other->stats.dates == !own->dates)
			continue;
		layout->x = own->dates ? x : i;
		layout->x_clock = own->dates ? i : x;
		return X_DATE;
	}
	return own->dates ? X_DATE : X_CLOCK;
}

static enum x_kind choose_x(struct layout *layout)
{
	const struct table_settings *settings = layout->settings;

	layout->x_clock = NO_COLUMN;
	layout->x_scale = 1;
	layout->x = settings->x	   ? choice_find(layout, SPAN_OF(settings->x))
		    : settings->xy ? guess_xy(layout)
				   : guess_x(layout);
	if (layout->x == NO_COLUMN)
		return X_SAMPLE;
	if (layout->columns[layout->x].kind == KIND_TIME)
		return pair_date_with_clock(layout);

	if (layout->x_parts || settings->xy)
		return layout->x_parts ? X_DATE : X_NUMBER;
	if (layout->columns[layout->x].named && hint_of(layout, layout->x) != HINT_TIME)
		return X_NUMBER;
	return dates_find_coding(layout) ? X_DATE : X_NUMBER;
}

/* Clocks and counters besides the x axis would only draw a slope. */
static bool is_spare_axis(struct layout *layout, size_t index)
{
	const struct table_column *column = &layout->columns[index];
	const struct column_stats *stats = &column->stats, *x = &layout->columns[layout->x].stats;
	const enum axis_hint hint = hint_of(layout, index);
	const enum axis_hint plain = word_axis_hint(SPAN_OF(column->label));

	if (!stats->steps || stats->rises < stats->steps)
		return false;
	if (counts_rows(stats) && (hint == HINT_TIME || hint == HINT_COUNTER))
		return true;
	if (hint == HINT_TIME || (hint == HINT_COUNTER && plain)) {
		if (plain != HINT_TIME)
			DOUBT(column, 0, "was taken for a counter or a clock; -y draws it");
		return true;
	}
	if (index < layout->x &&
	    (layout->settings->xy ||
	     (counts_rows(stats) &&
	      (!column->named || (stats->steps >= 4 && fabs(stats->first) <= 1)))))
		return true;
	return !column->named && x->fractional && stats->first == x->first &&
	       stats->last == x->last;
}

static const char *last_word(const char *label)
{
	return strchr(label, ' ') ? strrchr(label, ' ') + 1 : label;
}

static void announce_doubts(struct layout *layout, size_t index)
{
	const struct table_column *column = &layout->columns[index];
	const struct table_column *x = layout->x == NO_COLUMN ? NULL : &layout->columns[layout->x];
	const struct column_stats *stats = &column->stats;

	if (column->kind == KIND_TEXT && column->named && !layout->shape.pairs &&
	    (x ? stats->fractions : stats->numerals) * 2 > stats->texts)
		DOUBT(column, 0, "is in an unknown spelling and was left out; use --match");
	if (column->kind == KIND_NUMBER && stats->codes == stats->numbers &&
	    !unit_is_bare_prefix(column->unit))
		DOUBT(column, 0, "may be codes, not numbers; -y chooses the series");

	/* In "time, a, time, b", each series may have been sampled at its own times. */
	if (x && x->kind == KIND_NUMBER && column->kind == KIND_NUMBER &&
	    hint_of(layout, layout->x) && index > layout->x + 1 && index + 1 < layout->width &&
	    !layout->shape.pairs && !strcmp(last_word(column->label), last_word(x->label)) &&
	    (stats->first != x->stats.first || stats->step != x->stats.step))
		announce(layout, 0, "column %zu is another x axis; -x and -y choose", index + 1);
}

void guess_roles(struct layout *layout)
{
	const struct table_settings *settings = layout->settings;
	struct table_column *columns = layout->columns;
	size_t series = 0;

	layout->shape.x_is_unix = false;
	layout->shape.x_kind = choose_x(layout);

	const size_t guesses = layout->guess_count;
	const size_t x_width = layout->x_parts ? strlen(layout->x_parts) : 1;

	for (size_t i = 0; i < layout->shape.count; i++) {
		columns[i].role = choice_role(layout, i);
		if (i >= layout->x && i - layout->x < x_width)
			columns[i].role = ROLE_X;
		else if (!settings->y_count && layout->x != NO_COLUMN && is_spare_axis(layout, i))
			columns[i].role = ROLE_NONE;
		series += columns[i].role == ROLE_Y && columns[i].kind == KIND_NUMBER;
	}

	/* With nothing else to plot, plot a clock or counter after all. */
	layout->guess_count = series ? layout->guess_count : guesses;
	for (size_t i = 0; i < layout->shape.count; i++) {
		if (!series && columns[i].role != ROLE_X)
			columns[i].role = choice_role(layout, i);
		if (!settings->x && !settings->y_count)
			announce_doubts(layout, i);
	}
}
