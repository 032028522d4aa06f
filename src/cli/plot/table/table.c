#include "cli/common/lines.h"
#include "cli/plot/table/reader.h"

#define FIRM_ROWS 32 /* with this many a guess is reported, and no longer redone for every row */
#define LOOKAHEAD 16 /* more bytes than a parser peeks past the end of a row */

struct table {
	struct table_settings settings;
	struct lines *lines, *former_lines; /* of the file, and of the one before its rotation */
	uint64_t file;
	struct text_row row; /* the latest */
	bool guessed;	     /* the layout is valid, and the sink has been started */
	size_t guessed_at;   /* the number of sample rows at the latest guess */
	size_t delivered;    /* the sample rows that have been read */
	struct rows held;    /* until a quote or a brace closes */
	struct reader reader;
	struct layout layout;
	char groups[MAX_CLEAN_ROW_BYTES];
};

struct table *table_create(const struct table_settings *settings, const struct table_sink *sink)
{
	struct table *table = calloc(1, sizeof(*table));

	if (!table || !(table->lines = lines_create_in(settings->encoding, TABLE_MAX_ROW_BYTES))) {
		free(table);
		return NULL;
	}
	table->settings = *settings;
	table->layout.columns = table->layout.shape.columns;
	table->layout.settings = &table->settings;
	table->layout.sink = *sink;
	return table;
}

void table_destroy(struct table *table)
{
	lines_destroy(table ? table->lines : NULL);
	lines_destroy(table ? table->former_lines : NULL);
	free(table);
}

static bool emit(struct table *table, double arrival)
{
	table->reader.row.arrival = arrival;
	return table->layout.sink.row(table->layout.sink.context, &table->reader.row);
}

static bool deliver(struct table *table, const struct text_row *row)
{
	struct layout *layout = &table->layout;

	if (reader_read(&table->reader, row))
		return emit(table, row->arrival);
	return !layout->cells.overflowed || layout->shape.pairs ||
	       layout->width < TABLE_MAX_COLUMNS ||
	       note(layout, row->line, "more than %d columns", TABLE_MAX_COLUMNS);
}

static bool deliver_sample(struct table *table)
{
	while (table->delivered < table->layout.sample.count)
		if (!deliver(table, &table->layout.sample.at[table->delivered++]))
			return false;
	return true;
}

static bool guess(struct table *table)
{
	struct layout *layout = &table->layout;

	table->guessed_at = layout->sample.count;
	if (!(table->guessed = layout_guess(layout)))
		return true;
	reader_start(&table->reader, layout);
	table->delivered = layout->first_row;
	if (!layout->sink.start(layout->sink.context, &layout->shape) || !deliver_sample(table))
		return false;
	if (table->reader.rows < FIRM_ROWS)
		return true;
	note_guesses(layout);
	return layout->shape.pairs || choices_are_met(layout); /* a pair may bring the name later */
}

static bool take_row(struct table *table, struct text_row row)
{
	const regex_t *match = table->settings.match;
	struct layout *layout = &table->layout;
	struct rows *sample = &layout->sample;

	if (match && (match->re_nsub || (int64_t)row.line != table->settings.header))
		row.text = row_match(row.text, match, table->groups);
	if (!row.text || !row.text[strspn(row.text, " \t")])
		return row.text || errno != ENOMEM || note(layout, 0, "out of memory");
	if (layout->complete)
		return deliver(table, &row);
	rows_add(sample, &row);
	if (sample->count < table->settings.sample_rows && sample->bytes < SAMPLE_BYTES)
		return true;
	layout->complete = layout->full = true;
	if (!guess(table))
		return false;
	if (!table->guessed) {
		layout->complete = layout->full = false;
		rows_keep_tail(sample);
		table->guessed_at = 0;
	}
	return true;
}

static bool release_held_rows(struct table *table)
{
	const size_t count = table->held.count;

	table->held.count = 0;
	for (size_t i = 0; i < count; i++)
		if (!take_row(table, table->held.at[i]))
			return false;
	return true;
}

static bool takes_plain_rows(const struct table *table)
{
	return table->layout.complete && table->reader.plain && !table->held.count;
}

static bool take_line(struct table *table, const struct line *line)
{
	struct rows *held = &table->held;
	struct text_row row = table->row;

	row.line = ++table->row.line;
	table->row.after_blank = !*skip_spaces(line->text);
	if (row.line <= table->settings.skip)
		return true;
	if (line->ended && takes_plain_rows(table) && !line->inner_nul &&
	    reader_read_plain(&table->reader, line->text))
		return emit(table, row.arrival);
	row.text = line->text;
	row.ended = line->ended;
	row.damaged = line->inner_nul;
	row_clean(line->text);
	if (table->settings.match) /* which sees each line as it is */
		return take_row(table, row);
	row_unwrap(line->text);
	if (row_opens_object(row.text) && !release_held_rows(table))
		return false;
	if (!held->count && !row_ends_in_quote(row.text) && !row_opens_object(row.text))
		return take_row(table, row);
	rows_add(held, &row);
	return !rows_join(held) || release_held_rows(table);
}

static bool feed_lines(struct table *table, struct lines *lines, struct span bytes, double arrival)
{
	enum lines_status status;
	struct line line;

	table->row.arrival = arrival;
	table->row.file = table->file - (lines != table->lines);
	lines_feed(lines, bytes.at, bytes.length);
	while ((status = lines_next(lines, &line)) == LINES_ROW)
		if (!take_line(table, &line))
			return false;
	return status == LINES_DRAINED ||
	       note(&table->layout, table->row.line + 1,
		    "the row is longer than %d bytes; is this a text file?", TABLE_MAX_ROW_BYTES);
}

/* Plain rows are read where they lie. Any other goes to the line reader, whole. */
bool table_feed(struct table *table, const void *bytes, size_t size, double arrival)
{
	const char *at = bytes, *end = at + size, *last = NULL, *next;

	if (takes_plain_rows(table) && lines_are_bytes(table->lines) && size > LOOKAHEAD &&
	    size <= TABLE_MAX_ROW_BYTES && !memchr(at, '\0', size))
		last = memrchr(at, '\n', size - LOOKAHEAD);
	while (last && at <= last) {
		next = (const char *)memchr(at, '\n', (size_t)(last - at) + 1) + 1;
		if (!feed_lines(table, table->lines, SPAN(at, next), arrival))
			return false;
		for (at = next; at <= last && takes_plain_rows(table) &&
				(next = reader_read_plain(&table->reader, at));
		     at = next) {
			table->row.line++;
			table->row.after_blank = false;
			if (!emit(table, arrival))
				return false;
		}
	}
	return feed_lines(table, table->lines, SPAN(at, end), arrival);
}

bool table_feed_former(struct table *table, const void *bytes, size_t size, double arrival)
{
	return feed_lines(table, table->former_lines, (struct span){ bytes, size }, arrival);
}

/* The half row that the former file may end in can no longer be completed. */
static void close_former(struct table *table)
{
	struct line line = { 0 };

	if (!table->former_lines)
		return;
	lines_end(table->former_lines);
	if (lines_next(table->former_lines, &line) == LINES_ROW && line.length)
		note(&table->layout, 0, "warning: skipped the half row '%.40s'", line.text);
	lines_destroy(table->former_lines);
	table->former_lines = NULL;
}

bool table_start_file(struct table *table)
{
	close_former(table);
	table->file++;
	table->former_lines = table->lines;
	table->lines = lines_create_in(table->settings.encoding, TABLE_MAX_ROW_BYTES);
	return table->lines || note(&table->layout, 0, "out of memory");
}

bool table_flush(struct table *table)
{
	const size_t count = table->layout.sample.count, before = table->guessed_at;

	if (table->layout.complete || count == before)
		return true;
	if (!table->guessed || table->reader.rows < FIRM_ROWS || count > before + before / 4)
		return guess(table);
	return deliver_sample(table);
}

bool table_end(struct table *table, bool cut_off)
{
	close_former(table);
	if (!cut_off)
		lines_end(table->lines);
	if (!table_feed(table, "", 0, table->row.arrival) || !release_held_rows(table))
		return false;
	table->layout.complete = true;
	return table->layout.full || guess(table);
}

bool table_conclude(struct table *table)
{
	struct layout *layout = &table->layout;

	if (table->guessed) {
		if (!choices_are_met(layout))
			return false;
		note_guesses(layout);
		note_losses(&table->reader);
	}
	FOR_COLUMNS (column, layout)
		if (column->role == ROLE_Y && column->count)
			return true;
	return note(layout, 0, "no numbers to plot%s",
		    !table->row.line	    ? ": the input is empty"
		    : table->settings.match ? " in the rows that --match keeps"
					    : "; --separator or --match may find some");
}

enum date_order table_corrected_date_order(const struct table *table)
{
	return table->layout.calendar.overturned ? table->layout.calendar.order : DATE_GUESS;
}
