/* Tables of several sources, with columns that say whose each row is. */
#include "cli/plot/table/layout.h"

#define MOST_LABELS 256
#define COLUMNS_TRIED 6 /* of text, and as many of whole numbers */

/* How the rows' labels change: those of one column, with those of the sources found before. */
struct sequence {
	size_t labels, rows, unlabelled, changes;
	size_t in_order;	       /* changes to the next label in order of first use */
	size_t repeats;		       /* changes to a row whose x is no new one */
	size_t rises, falls, advances; /* of x; the last take it farther than it has been */
	size_t restarts;	       /* changes at which it falls */
	double across, within; /* a reading's mean step from row to row, and under each label */
	struct span first;
};

/* The series other than `index` that moves most often, or NO_COLUMN. */
static size_t liveliest(const struct layout *layout, size_t index)
{
	size_t best = NO_COLUMN, most = 0;

	for (size_t i = 0; i < layout->shape.count; i++) {
		const struct table_column *column = &layout->columns[i];
		const size_t moves = 1 + column->stats.rises + column->stats.falls;

		if (i != index && column->role == ROLE_Y && column->kind == KIND_NUMBER &&
		    moves > most) {
			best = i;
			most = moves;
		}
	}
	return best;
}

/* With NO_COLUMN for `index`, all rows that have the reading share one label. */
static struct sequence follow_labels(struct layout *layout, size_t index)
{
	const size_t reading = liveliest(layout, index);
	struct sequence s = { 0 };
	struct calendar calendar = layout->calendar;
	uint64_t hashes[MOST_LABELS];
	double values[MOST_LABELS], first = NAN, latest = NAN, reach = 0;
	size_t before = 0;

	if (reading == NO_COLUMN)
		return s;
	FOR_DATA (row, layout) {
		const double read = column_convert(layout, reading);
		const struct span all = SPAN_OF(isnan(read) ? "" : "all");
		const struct span label = index == NO_COLUMN ? all : layout->cells.at[index].text;
		const double place = layout_x(layout, &calendar);
		char source[TABLE_NAME_SIZE];
		size_t at = 0;

		s.unlabelled += !label.length && layout->cells.numbers;
		if (!label.length || layout->cells.numbers <= (layout->shape.x_kind == X_NUMBER))
			continue;
		layout_source(layout, source);

		const uint64_t hash = span_hash(SPAN_OF(source), true) * 7 + span_hash(label, true);

		while (at < s.labels && hashes[at] != hash)
			at++;
		if (at == MOST_LABELS)
			return (struct sequence){ 0 };

		const double value = !isnan(read) ? read : at < s.labels ? values[at] : 0;

		s.across += s.rows ? fabs(value - values[before]) : 0;
		s.within += at < s.labels ? fabs(value - values[at]) : 0;
		if (!s.rows++) {
			first = place;
			s.first = label;
		} else if (at != before) {
			s.changes++;
			s.restarts += place < latest;
			s.in_order += at == before + 1 || (!at && before + 1 == s.labels);
			s.repeats += place == latest || place == first;
		}
		s.rises += place > latest;
		s.falls += place < latest;
		s.advances += fabs(place - first) > reach;
		reach = fmax(reach, fabs(place - first));
		s.labels += at == s.labels;
		hashes[at] = hash;
		values[at] = value;
		latest = place;
		before = at;
	}
	s.across /= (double)s.rows;
	s.within /= (double)(s.rows - s.labels);
	return s;
}

/*
 * Sources share their times, come in blocks that each restart x, or take turns. Labels that do none
 * of these may be states of one source, and numbers may be readings, so those are announced.
 */
static bool names_sources(struct layout *layout, size_t index, const struct sequence *s)
{
	const struct table_column *column = &layout->columns[index];
	const bool is_text = column->stats.texts, mixed = s->changes >= s->labels;
	const bool blocks = !mixed && s->restarts == s->changes && s->falls == s->restarts &&
			    !layout->settings->xy;
	const bool turns = s->in_order * 10 >= (s->rows - 1) * 9;
	const bool shares = s->repeats * 5 >= s->changes * 2 && s->in_order * 5 >= s->changes * 4;
	const bool zigzags = s->within > 0 && s->within * 4 < s->across;
	const bool unnamed = layout->shape.pairs ? !strcmp(column->key, "label") : !column->named;

	if (is_text && unnamed && memchr(s->first.at, '/', s->first.length) &&
	    !is_digit(*s->first.at) && s->rows > s->labels)
		return true; /* topics or paths */
	if (s->rows < 2 * s->labels)
		return false;
	/* Seven or twelve labels in turn may be weekdays or months. */
	if (is_text && (blocks || shares ||
			(turns && s->labels != 7 && s->labels != 12 &&
			 (unnamed || (!layout->shape.pairs && layout->syntax.separator == ' ')))))
		return true;
	if (is_text ? turns && layout->shape.pairs : blocks || (shares && zigzags)) {
		announce(layout, 0,
			 "each value of '%s' has its own line; --by %zu or --by 0 settles it",
			 column->name, index + 1);
		return true;
	}
	if (is_text ? mixed || zigzags || layout->x == NO_COLUMN
		    : s->repeats * 5 >= s->rows * 2 ||
			      (zigzags && s->changes * 3 > s->rows && (turns || s->labels <= 8)))
		announce(layout, 0, SOURCE_GUESS, column->name, index + 1);
	return false;
}

static void make_source(struct layout *layout, struct table_column *column)
{
	layout->shape.grouped = true;
	column->role = ROLE_SOURCE;
	column->kind = column->stats.texts ? KIND_TEXT : column->kind; /* as "all", 0 and 1 are */
}

/* Takes the column if it tells more sources apart than are `known`. Returns how many there are. */
static size_t try_column(struct layout *layout, size_t index, size_t known)
{
	const bool is_text = layout->columns[index].kind == KIND_TEXT;
	const struct sequence s = follow_labels(layout, index);

	if (s.labels == 1 && is_text && layout->lone_column == NO_COLUMN) {
		layout->lone_column = index;
		layout->lone_label = s.first;
	}
	if (s.labels <= known || s.unlabelled * 8 > s.rows ||
	    (!is_text && known > 1 && !s.repeats) || !names_sources(layout, index, &s))
		return known;
	make_source(layout, &layout->columns[index]);
	return s.labels;
}

/* Sources that no column names show in an x that runs one way, but is new in few of the rows. */
static bool x_repeats(struct layout *layout)
{
	const struct sequence s = follow_labels(layout, NO_COLUMN);

	return s.advances >= 4 && (s.advances + 1) * 5 <= s.rows * 3 &&
	       (s.rises < s.falls ? s.rises : s.falls) * 2 < s.advances;
}

void guess_sources(struct layout *layout)
{
	const char *by = layout->settings->by;
	const size_t count = layout->shape.pairs ? layout->shape.count : layout->width;
	size_t known = 1, guesses = layout->guess_count;

	layout->shape.grouped = false;
	layout->lone_column = NO_COLUMN;
	for (size_t i = 0; i < layout->shape.count; i++)
		if (i != layout->x && choice_picks(layout, by, i))
			make_source(layout, &layout->columns[i]);
	for (int numeric = 0; numeric < 2 && !by; numeric++) {
		for (size_t i = 0, tried = 0; i < count && tried < COLUMNS_TRIED; i++) {
			const struct table_column *column = &layout->columns[i];
			const bool is_id = column->kind == KIND_NUMBER && !*column->unit &&
					   !column->stats.fractional && !choice_draws(layout, i);

			if (column->role == ROLE_X ||
			    !(numeric ? is_id : column->kind == KIND_TEXT))
				continue;
			tried++;
			known = try_column(layout, i, known);
		}
	}
	if (!by && known == 1 && layout->guess_count == guesses && !layout->settings->xy &&
	    x_repeats(layout))
		announce(layout, 0,
			 "x repeats, as with several sources; --by COLUMN or --by 0 settles it");
}
