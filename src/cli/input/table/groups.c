/* Tables of several sources, with a column that says whose each row is. */
#include "cli/input/table/layout.h"

#include <string.h>

#define MOST_LABELS 32
#define MAX_CYCLE_LABELS 6 /* so that weekdays and months are not taken for sources */
#define COLUMNS_TRIED 4

/* How the label changes from row to row. */
struct label_sequence {
	struct cell labels[MOST_LABELS];
	size_t label_count;
	size_t rows, changes;
	size_t in_order; /* changes to the next label in order of first use */
	size_t repeats;	 /* changes to a row whose x is no new one */
	size_t falls;	 /* of x */
	size_t restarts; /* changes at which x falls */
};

static struct cell cell_in(const struct layout *layout, size_t column)
{
	return column < layout->cells.count ? layout->cells.at[column] : (struct cell){ 0 };
}

/* Returns MOST_LABELS if there are too many. */
static size_t index_of_label(struct label_sequence *sequence, struct cell label)
{
	size_t index = 0;

	while (index < sequence->label_count && !cell_equals(label, sequence->labels[index]))
		index++;
	if (index == sequence->label_count && index < MOST_LABELS)
		sequence->labels[sequence->label_count++] = label;
	return index;
}

/* The cells that spell a row's x. */
struct moment {
	struct cell x, clock;
};

static bool same_moment(struct moment a, struct moment b)
{
	return a.x.length && cell_equals(a.x, b.x) && cell_equals(a.clock, b.clock);
}

static double place_of(const struct layout *layout, struct calendar *calendar, struct cell x)
{
	struct value value;

	value_read(&x, layout->formats[x.column].mark, &value);
	if (value.kind == VALUE_TIME)
		return calendar_seconds(calendar, &value.time);
	return value.kind == VALUE_NUMBER ? value.number : NAN;
}

static bool follow_labels(struct layout *layout, const struct sample_rows *sample, size_t column,
			  struct label_sequence *sequence)
{
	struct moment first = { 0 }, latest = { 0 };
	struct calendar calendar = layout->calendar;
	double latest_place = NAN;
	size_t before = 0;

	for (size_t row = layout->first_row; row < sample->count; row++) {
		if (!stats_cut_row(layout, &sample->rows[row]))
			continue;

		struct moment moment = { cell_in(layout, layout->x.column),
					 cell_in(layout, layout->x.clock_column) };
		size_t known = sequence->label_count;
		size_t index = index_of_label(sequence, cell_in(layout, column));
		double place = place_of(layout, &calendar, moment.x);

		if (index == MOST_LABELS || !sequence->labels[index].length)
			return false;
		if (!sequence->rows++) {
			first = moment;
		} else if (index != before) {
			sequence->changes++;
			sequence->restarts += place < latest_place;
			sequence->in_order +=
				index == before + 1 || (!index && before + 1 == known);
			sequence->repeats +=
				same_moment(moment, latest) || same_moment(moment, first);
		}
		sequence->falls += place < latest_place;
		latest_place = place;
		latest = moment;
		before = index;
	}
	return true;
}

/* Sources either share timestamps, follow each other in blocks, or alternate. */
static bool names_sources(struct layout *layout, const struct sample_rows *sample, size_t column)
{
	struct label_sequence sequence = { 0 };

	if (!follow_labels(layout, sample, column, &sequence))
		return false;
	if (sequence.label_count == 1 && !layout->only_source.length)
		layout->only_source = sequence.labels[0];
	if (sequence.label_count < 2 || sequence.rows < 2 * sequence.label_count)
		return false;
	if (sequence.changes + 1 == sequence.label_count && sequence.restarts == sequence.changes &&
	    sequence.falls == sequence.restarts && !layout->settings->xy)
		return true;
	if (sequence.repeats * 5 >= sequence.changes * 2 &&
	    sequence.in_order * 5 >= sequence.changes * 4)
		return true;
	return (layout->separator == ' ' || !layout->formats[column].named) &&
	       sequence.label_count <= MAX_CYCLE_LABELS &&
	       sequence.in_order * 10 >= (sequence.rows - 1) * 9;
}

static size_t find_group_column(struct layout *layout, const struct sample_rows *sample)
{
	const char *given = layout->settings->by;

	if (given)
		return choice_is_none(given) ? NO_COLUMN
					     : choice_find(layout, given, strlen(given));
	for (size_t i = 0, tried = 0; i < layout->width && tried < COLUMNS_TRIED; i++) {
		if (layout->shape.pairs || layout->shape.columns[i].kind != COLUMN_TEXT)
			continue;
		if (names_sources(layout, sample, i))
			return i;
		tried++;
	}
	return NO_COLUMN;
}

void groups_flag_one_source(struct layout *layout, uint64_t line)
{
	const struct cell only = layout->only_source;

	if (only.length && !layout->shape.grouped && !layout->ambiguities[AMBIGUITY_ONE_SOURCE] &&
	    !cell_equals(only, cell_in(layout, only.column)))
		layout->ambiguities[AMBIGUITY_ONE_SOURCE] = line;
}

void guess_group_column(struct layout *layout, const struct sample_rows *sample)
{
	layout->group_column = find_group_column(layout, sample);
	layout->shape.grouped = layout->group_column != NO_COLUMN;
	if (layout->shape.grouped && layout->group_column != layout->x.column)
		layout->shape.columns[layout->group_column].role = ROLE_NONE;
}
