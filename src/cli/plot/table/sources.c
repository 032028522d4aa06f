/* Tables of several sources, with columns that say whose each row is. */
#include "cli/plot/table/layout.h"

#define MOST_LABELS 256
#define COLUMNS_TRIED 6 /* of text, and as many of whole numbers */
#define ID_NAMES "id|node|sensor|device|channel|ch|address|addr|cpu|core|station|source|unit|"

/* How the rows' labels change: those of one column, with those of the sources found before. */
struct sequence {
	size_t labels, rows, unlabelled, changes;
	size_t topics;		       /* labels like home/attic and pump_speed */
	size_t in_order;	       /* changes to the next label in order of first use */
	size_t repeats;		       /* changes to a row whose x is no new one */
	size_t rises, falls, extremes; /* of x; the last counts its new extremes */
	size_t restarts;	       /* changes at which it falls */
	struct span first;
};

void source_name(const struct layout *layout, char name[TABLE_NAME_SIZE])
{
	*name = '\0';
	for (size_t i = 0; i < layout->cells.count && i < layout->shape.count; i++)
		if (layout->columns[i].role == ROLE_SOURCE)
			span_append(name, " ", span_trim(layout->cells.at[i].text, ":"));
}

/* A series has one label, in the rows where it has a value. */
static struct sequence follow_labels(struct layout *layout, size_t index, bool is_series)
{
	struct sequence s = { 0 };
	struct calendar calendar = layout->calendar;
	uint64_t hashes[MOST_LABELS];
	double first = NAN, latest = NAN, reach = 0;
	size_t before = 0;

	FOR_DATA (row, layout) {
		const struct span label = layout->cells.at[index].text;
		const double x = axis_value(layout, &calendar);
		char source[TABLE_NAME_SIZE];
		size_t at = 0;

		s.unlabelled += !label.length && layout->cells.numbers;
		if (!label.length || layout->cells.numbers <= (layout->shape.x_kind == X_NUMBER))
			continue;
		source_name(layout, source);

		const uint64_t hash =
			is_series ? 0
				  : span_hash(SPAN_OF(source), true) * 7 + span_hash(label, true);

		while (at < s.labels && hashes[at] != hash)
			at++;
		if (at == MOST_LABELS)
			break;
		if (!s.rows++) {
			first = x;
			s.first = label;
		} else if (at != before) {
			s.changes++;
			s.restarts += x < latest;
			s.in_order += at == before + 1 || (!at && before + 1 == s.labels);
			s.repeats += x == latest || x == first;
		}
		s.topics += !is_digit(*label.at) && (memchr(label.at, '/', label.length) ||
						     (!index && layout->syntax.separator == ' ' &&
						      memchr(label.at, '_', label.length)));
		s.rises += x > latest;
		s.falls += x < latest;
		s.extremes += fabs(x - first) > reach;
		reach = fmax(reach, fabs(x - first));
		s.labels += at == s.labels;
		hashes[at] = hash;
		latest = x;
		before = at;
	}
	return s;
}

/*
 * Sources share their times, come in blocks that each restart x, or take turns. Labels that do none
 * of these may be states of one source, and numbers may be readings, so those are announced.
 */
static bool names_sources(struct layout *layout, size_t index, const struct sequence *s)
{
	const struct table_column *column = &layout->columns[index];
	const bool is_text = column->stats.texts, pairs = layout->shape.pairs;
	const bool blocks = s->changes < s->labels && s->restarts == s->changes &&
			    s->falls == s->restarts && !layout->settings->xy;
	const bool turns = s->in_order * 10 >= (s->rows - 1) * 9;
	const bool shares = s->repeats * 5 >= s->changes * 2 && s->in_order * 5 >= s->changes * 4;
	const bool unnamed = pairs ? !strcmp(column->key, "label") : !column->named;
	const bool is_id = word_in(SPAN_OF(column->label), ID_NAMES);
	/* A few numbers in turn may be those of sources, if the reading after them jumps too. */
	const bool alternates = turns && s->labels <= 4 && index + 1 < layout->shape.count &&
				column[1].stats.falls * 8 > s->rows;
	const bool repeat = s->rows >= 2 * s->labels;

	/* Seven or twelve labels in turn may be weekdays or months. */
	if (is_text && ((unnamed && s->topics * 2 > s->rows) || (repeat && (blocks || shares)) ||
			(repeat && turns && s->labels != 7 && s->labels != 12 &&
			 (unnamed || (!pairs && layout->syntax.separator == ' ')))))
		return true;
	if (repeat && (is_text ? turns && pairs : blocks || (shares && turns))) {
		announce(layout, 0,
			 "each value of '%s' has its own line; --by %zu or --by 0 settles it",
			 column->name, index + 1);
		return true;
	}
	if (repeat ? is_text || is_id || alternates || s->repeats * 5 >= s->rows * 2
		   : is_text && !pairs && !layout->has_names && !layout->settings->match &&
			     layout->x == NO_COLUMN)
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
	const struct sequence s = follow_labels(layout, index, false);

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
static bool x_repeats(struct layout *layout, size_t series)
{
	const struct sequence s = follow_labels(layout, series, true);

	return s.extremes >= 4 && (s.extremes + 1) * 5 <= s.rows * 3 &&
	       (s.rises < s.falls ? s.rises : s.falls) * 2 < s.extremes;
}

/* The sum of the digits that are in no pair, nor in the name of a source. */
static uint64_t digits_left_out(const struct layout *layout, const char *row)
{
	struct pairs pairs = { .row = row, .at = row };
	uint64_t sum = span_digit_sum(SPAN_OF(row));

	while (pairs_next(&pairs))
		sum -= span_digit_sum(pairs.key) + span_digit_sum(pairs.value);
	return sum - (layout->shape.grouped ? span_digit_sum(pairs.label) : 0);
}

/* A key means several things if what leads up to it keeps changing: its row's first key, or the
 * words above. */
static void announce_pairs(struct layout *layout)
{
	struct history {
		uint64_t rows, digits, digit_changes, lead, lead_changes;
	} histories[TABLE_MAX_KEYS] = { 0 };
	uint64_t heading = 0, most = 0;

	FOR_DATA (row, layout) {
		const uint64_t digits = digits_left_out(layout, row->text);
		const uint64_t lead = heading + layout->first_key;

		heading = layout->first_key == NO_COLUMN ? span_hash(SPAN_OF(row->text), false) : 0;
		for (size_t i = 0; i < layout->cells.count; i++) {
			struct history *own = &histories[i];

			if (layout->cells.at[i].kind != KIND_NUMBER || i == layout->x)
				continue;
			own->digit_changes += own->rows && own->digits != digits;
			own->lead_changes += own->rows++ && own->lead != lead;
			own->digits = digits;
			own->lead = lead;
			most = own->rows > most ? own->rows : most;
		}
	}
	FOR_COLUMNS (column, layout) {
		const struct history *own = &histories[column - layout->columns];

		if (own->rows < 4 || column->role != ROLE_Y)
			continue;
		if (own->digit_changes * 2 > own->rows)
			announce(layout, 0, "unnamed numbers were left out; --match reads them");
		if (own->lead_changes + 1 == own->rows && !layout->shape.grouped)
			DOUBT(column, 0, "may be several readings; --match picks one");
	}
	if (most == 1 && layout->sample.count > 3 && layout->complete)
		announce(layout, 0, "no name comes twice; --match picks the readings");
}

void guess_sources(struct layout *layout)
{
	const char *by = layout->settings->by;
	const size_t count = layout->shape.pairs ? layout->shape.count : layout->width;
	size_t known = 1, guesses = layout->guess_count, series = 0, last_series = 0;

	layout->lone_column = NO_COLUMN;
	for (size_t i = 0; i < count; i++) {
		if (i != layout->x && choice_picks(layout, by, i))
			make_source(layout, &layout->columns[i]);
		if (layout->columns[i].role == ROLE_Y && layout->columns[i].kind == KIND_NUMBER) {
			series++;
			last_series = i;
		}
	}
	for (int numeric = 0; numeric < 2 && !by && series; numeric++) {
		for (size_t i = 0, tried = 0; i < count && tried < COLUMNS_TRIED; i++) {
			const struct table_column *column = &layout->columns[i];
			const bool is_whole = column->kind == KIND_NUMBER && !*column->unit &&
					      !column->stats.fractional &&
					      !choice_picks(layout, layout->settings->y, i) &&
					      (i != last_series || (series > 1 && known == 1));

			if (column->role == ROLE_X ||
			    !(numeric ? is_whole : column->kind == KIND_TEXT))
				continue;
			tried++;
			known = try_column(layout, i, known);
		}
	}
	if (!by && series && known == 1 && layout->guess_count == guesses &&
	    !layout->settings->xy && x_repeats(layout, last_series))
		announce(layout, 0,
			 "x repeats, as with several sources; --by COLUMN or --by 0 settles it");
	if (layout->shape.pairs)
		announce_pairs(layout);
}
