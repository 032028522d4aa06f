#include "cli/input/table/table.h"

#include "cli/input/lines.h"
#include "cli/input/table/notes.h"
#include "cli/input/table/sanitise.h"
#include "cli/input/table/words.h"

#include <stdlib.h>
#include <string.h>

/* With this many rows a guess is firm: it is reported, and no longer redone for every row. */
#define FIRM_ROWS 32

#define LOOKAHEAD 16 /* more bytes than a parser peeks past the end of a row */

struct table {
	struct table_settings settings;
	struct table_sink sink;
	struct lines *lines;
	double arrival;
	uint64_t rows_in_place; /* which the line reader never saw, and so has not counted */
	bool has_nuls;		/* as UTF-16 has; such input needs the line reader */

	bool guessed;	   /* the layout is valid, and the sink has been started */
	size_t guessed_at; /* the number of sample rows at the latest guess */
	size_t delivered;  /* the sample rows that have been read */
	uint32_t ambiguities_reported;

	struct joiner joiner;
	struct reader reader;
	struct layout layout;
	struct sample_rows sample;
};

struct table *table_create(const struct table_settings *settings, const struct table_sink *sink)
{
	struct table *table = calloc(1, sizeof(*table));

	if (!table)
		return NULL;
	table->settings = *settings;
	table->sink = *sink;
	table->layout.settings = &table->settings;
	table->sample.most_rows = settings->sample_rows;
	table->lines = lines_create(TABLE_MAX_ROW_BYTES);
	if (!table->lines) {
		table_destroy(table);
		return NULL;
	}
	return table;
}

void table_destroy(struct table *table)
{
	if (table)
		lines_destroy(table->lines);
	free(table);
}

static bool emit(struct table *table, double arrival)
{
	table->reader.row.arrival = arrival;
	return table->sink.row(table->sink.context, &table->reader.row);
}

static bool deliver(struct table *table, const struct text_row *row)
{
	enum reader_result result = reader_read(&table->reader, row);

	if (result == READER_TOO_WIDE) {
		note(&table->sink, row->line, "more than %d columns", TABLE_MAX_COLUMNS);
		return false;
	}
	return result == READER_NOTHING || emit(table, row->arrival);
}

static bool deliver_sample(struct table *table)
{
	while (table->guessed && table->delivered < table->sample.count)
		if (!deliver(table, &table->sample.rows[table->delivered++]))
			return false;
	return true;
}

static bool guess(struct table *table)
{
	struct layout *layout = &table->layout;

	table->guessed_at = table->sample.count;
	table->guessed = layout_guess(layout, &table->sample);
	if (!table->guessed)
		return true;
	reader_start(&table->reader, layout, &table->sample);
	table->delivered = layout->first_row;
	if (!table->sink.start(table->sink.context, &layout->shape) || !deliver_sample(table))
		return false;
	if (table->reader.rows < FIRM_ROWS)
		return true;

	/* A pair may bring the chosen name at any time. */
	if (!layout->shape.pairs && note_unmet_choice(&table->sink, layout))
		return false;
	note_ambiguities(&table->sink, layout, &table->ambiguities_reported);
	return true;
}

static bool take_row(struct table *table, const struct text_row *row)
{
	struct sample_rows *sample = &table->sample;

	if (sample->complete)
		return deliver(table, row);
	if (!row->text[strspn(row->text, " \t")] || sample_add(sample, row))
		return true;
	sample->complete = true;
	if (!guess(table))
		return false;
	if (!table->guessed) {
		sample->complete = false;
		sample_keep_tail(sample);
		table->guessed_at = 0;
	}
	return true;
}

static bool release_held_rows(struct table *table)
{
	size_t count = table->joiner.count;

	table->joiner.count = 0;
	for (size_t i = 0; i < count; i++)
		if (!take_row(table, &table->joiner.rows[i]))
			return false;
	return true;
}

static bool takes_plain_rows(const struct table *table)
{
	return table->sample.complete && table->reader.plain && !table->joiner.count;
}

static bool take_line(struct table *table, const struct line *line)
{
	struct joiner *joiner = &table->joiner;

	if (line->number <= table->settings.skip)
		return true;
	if (line->ended && takes_plain_rows(table) && !line->inner_nul &&
	    reader_read_plain(&table->reader, line->text))
		return emit(table, table->arrival);

	struct text_row row = { line->text, line->number, table->arrival, line->ended,
				line->inner_nul };

	sanitise_controls(line->text);
	sanitise_brackets(line->text);
	if ((joiner->count || row_ends_in_quote(row.text)) && joiner_hold(joiner, &row))
		return !joiner_join(joiner) || release_held_rows(table);
	return release_held_rows(table) && take_row(table, &row);
}

static bool take_lines(struct table *table)
{
	enum lines_status status;
	struct line line;

	while ((status = lines_next(table->lines, &line)) == LINES_ROW) {
		line.number += table->rows_in_place;
		if (!take_line(table, &line))
			return false;
	}
	if (status == LINES_TOO_LONG)
		note(&table->sink, line.number + table->rows_in_place,
		     "the row is longer than %d bytes; is this a text file?", TABLE_MAX_ROW_BYTES);
	return status == LINES_DRAINED;
}

static bool feed_lines(struct table *table, const char *start, const char *end)
{
	lines_feed(table->lines, start, (size_t)(end - start));
	return take_lines(table);
}

/* Reads plain rows where they lie, and hands any other to the line reader, whole. */
static bool feed_in_place(struct table *table, const char *at, const char *end)
{
	const char *last =
		end - at > LOOKAHEAD ? memrchr(at, '\n', (size_t)(end - at) - LOOKAHEAD) : NULL;

	while (last && at <= last) {
		const char *next = (const char *)memchr(at, '\n', (size_t)(last - at) + 1) + 1;

		if (!feed_lines(table, at, next))
			return false;
		for (at = next; at <= last && takes_plain_rows(table) &&
				(next = reader_read_plain(&table->reader, at));
		     at = next) {
			table->rows_in_place++;
			if (!emit(table, table->arrival))
				return false;
		}
	}
	return feed_lines(table, at, end);
}

bool table_feed(struct table *table, const void *bytes, size_t size, double arrival)
{
	const char *start = bytes;

	table->arrival = arrival;
	table->has_nuls = table->has_nuls || memchr(start, '\0', size);
	if (takes_plain_rows(table) && !table->has_nuls && size <= TABLE_MAX_ROW_BYTES)
		return feed_in_place(table, start, start + size);
	return feed_lines(table, start, start + size);
}

bool table_flush(struct table *table)
{
	size_t count = table->sample.count, before = table->guessed_at;

	if (table->sample.complete || count == before)
		return true;
	if (!table->guessed || table->reader.rows < FIRM_ROWS || count > before + before / 4)
		return guess(table);
	return deliver_sample(table);
}

bool table_end(struct table *table, bool cut_off)
{
	if (!cut_off) {
		lines_end(table->lines);
		if (!take_lines(table))
			return false;
	}
	if (!release_held_rows(table))
		return false;
	if (table->sample.complete)
		return true;
	table->sample.complete = true;
	return guess(table);
}

bool table_conclude(struct table *table)
{
	const struct table_shape *shape = &table->layout.shape;
	bool has_series = false;

	if (table->guessed) {
		if (note_unmet_choice(&table->sink, &table->layout))
			return false;
		note_ambiguities(&table->sink, &table->layout, &table->ambiguities_reported);
		note_losses(&table->sink, &table->reader);
	}
	for (size_t i = 0; i < shape->count; i++)
		has_series |= shape->columns[i].role == ROLE_Y && shape->columns[i].count;
	if (!has_series)
		note(&table->sink, 0, "no numbers to plot%s",
		     !table->sample.count ? ": the input is empty"
		     : table->guessed	  ? ""
				      : "; if there are some, --separator says what parts them");
	return has_series;
}

enum date_order table_corrected_date_order(const struct table *table)
{
	return table->layout.calendar.overturned ? table->layout.calendar.order : DATE_GUESS;
}

const struct table_shape *table_shape(const struct table *table)
{
	return &table->layout.shape;
}
