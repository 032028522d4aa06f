#include "cli/common/lines.h"
#include "cli/plot/table/reader.h"

#define FIRM_ROWS 32 /* with this many a guess is reported, and no longer redone for every row */
#define MAX_JSON_LINE (64 << 20)

struct table {
	struct table_settings settings;
	struct table_sink sink;
	struct lines *lines[2]; /* for even and odd files */
	uint64_t file;		/* the latest */
	struct text_row row;	/* the latest */
	bool guessed;		/* the layout is valid, and the sink has been started */
	size_t guessed_at;	/* the number of sample rows at the latest guess */
	size_t delivered;	/* the sample rows that have been read */
	struct held_lines held;
	struct reader reader;
	struct layout layout;
	char scratch[MAX_CLEAN_ROW_BYTES]; /* the groups of --match, or that record */
};

struct table *table_create(const struct table_settings *settings, const struct table_sink *sink)
{
	struct table *table = calloc(1, sizeof(*table));

	if (!table)
		return NULL;
	table->settings = *settings;
	table->layout.columns = table->layout.shape.columns;
	table->layout.settings = &table->settings;
	table->layout.name = sink->name;
	table->sink = *sink;
	return table;
}

void table_destroy(struct table *table)
{
	for (size_t i = 0; table && i < 2; i++)
		lines_destroy(table->lines[i]);
	free(table);
}

static bool emit(struct table *table, double arrival)
{
	table->reader.row.arrival = arrival;
	return table->sink.row(table->sink.context, &table->reader.row);
}

static bool deliver(struct table *table, const struct text_row *row)
{
	struct layout *layout = &table->layout;

	if (reader_read(&table->reader, row))
		return emit(table, row->arrival);
	return !layout->cells.overflowed || layout->shape.pairs ||
	       layout->width < TABLE_MAX_COLUMNS ||
	       report_at(layout->name, row->line, "more than %d columns", TABLE_MAX_COLUMNS);
}

static bool deliver_sample(struct table *table)
{
	while (table->delivered < table->layout.sample.count)
		if (!deliver(table, &table->layout.sample.at[table->delivered++]))
			return false;
	return true;
}

/* Each stage adds to the layout what the next one needs. Fails if there are no numbers. */
static bool run_stages(struct layout *layout)
{
	const struct sample *sample = &layout->sample;
	const enum date_order order = layout->settings->date_order;

	memset(layout, 0, offsetof(struct layout, settings));
	memset(&layout->shape, 0, offsetof(struct table_shape, columns));
	layout->guess_count = layout->told_count;
	layout->calendar = (struct calendar){ .given = order, .order = order };
	if (!guess_cells(layout))
		return false;
	guess_types(layout);
	if (!layout->shape.pairs)
		guess_header(layout);
	guess_roles(layout);
	guess_sources(layout);
	layout->shape.duration = sample->at[sample->count - 1].arrival - sample->at[0].arrival;
	return true;
}

static bool guess(struct table *table)
{
	struct layout *layout = &table->layout;

	table->guessed_at = layout->sample.count;
	if (!(table->guessed = run_stages(layout)))
		return true;
	reader_start(&table->reader, layout);
	table->delivered = layout->first_row;
	if (!table->sink.start(table->sink.context, &layout->shape) || !deliver_sample(table))
		return false;
	if (table->reader.rows < FIRM_ROWS)
		return true;
	report_guesses(layout);
	return layout->shape.pairs || choices_are_met(layout); /* a pair may bring the name later */
}

static bool take_row(struct table *table, struct text_row row)
{
	const regex_t *match = table->settings.match;
	struct layout *layout = &table->layout;
	struct sample *sample = &layout->sample;

	if (match && (match->re_nsub || (int64_t)row.line != table->settings.header))
		row.text = row_match(row.text, match, table->scratch);
	if (!row.text || !row.text[strspn(row.text, ",;| \t\"[]{}")])
		return row.text || errno != ENOMEM || report_no_memory();
	if (layout->complete)
		return deliver(table, &row);
	sample_add(sample, &row);
	if (sample->count < table->settings.sample_rows && sample->bytes < SAMPLE_BYTES)
		return true;
	layout->complete = layout->full = true;
	if (!guess(table))
		return false;
	if (!table->guessed) {
		layout->complete = layout->full = false;
		sample->count = table->guessed_at = 0;
		sample_add(sample, &row); /* it may be the header of a table still to come */
	}
	return true;
}

static bool refuse_long_row(const struct table *table, uint64_t line, bool is_json)
{
	return report_at(table->sink.name, line,
			 is_json ? "a record or an object of columns is longer than %d bytes; "
				   "write the JSON as an array of records or rows"
				 : "the row is longer than %d bytes; is this a text file?",
			 TABLE_MAX_ROW_BYTES);
}

static bool release_held_lines(struct table *table, enum holding holding)
{
	struct text_row row = table->held.first;
	char *rest = table->held.count ? table->held.text : NULL;

	row.damaged |= rest && table->held.depth > 0 && !row_opens_array(rest);
	table->held.count = 0;
	for (; (row.text = strsep(&rest, holding == HOLD_WHOLE ? "" : "\n")); row.line++)
		if (!take_row(table, row))
			return false;
	return true;
}

/* A line, or an element of an array within it. */
static bool take_piece(struct table *table, struct text_row row, char *text)
{
	struct held_lines *held = &table->held;

	row.text = text;
	if (held->count && row_opens_object(text) && !release_held_lines(table, HOLD_BROKEN))
		return false;
	if (!held->count && !row_is_open(text)) {
		row_unwrap(text);
		return take_row(table, row);
	}

	const enum holding holding = row_hold(held, &row);

	if (held->length > TABLE_MAX_ROW_BYTES)
		return refuse_long_row(table, held->first.line, row_opens_object(held->text));
	return holding == HOLD_MORE || release_held_lines(table, holding);
}

static bool take_elements(struct table *table, struct text_row row, char *text, char opener)
{
	for (char *next; text; text = next) {
		next = row_split(text, opener);
		if (strlen(text) > TABLE_MAX_ROW_BYTES)
			return refuse_long_row(table, row.line, true);
		if (!take_piece(table, row, text))
			return false;
	}
	return true;
}

/* In {"t": [0, 1], "v": [5, 7]}, each list is a column. */
static bool take_lists(struct table *table, struct text_row row)
{
	struct pairs lists[TABLE_MAX_KEYS], pairs = { .row = table->scratch, .at = table->scratch };
	size_t count = 0, others = 0, items;
	char name[TABLE_NAME_SIZE];

	while (pairs_next(&pairs) && count < TABLE_MAX_KEYS) {
		others += !pairs.in_list && !pairs.is_word;
		if (pairs.in_list && (!count || pairs.key.at != lists[count - 1].key.at))
			lists[count++] = pairs;
	}
	row.text = count ? table->held.text : table->scratch;
	do {
		char *to = table->held.text;

		*to = '\0';
		items = 0;
		for (struct pairs *list = lists; list < lists + count; list++) {
			const char *key = list->key.at;

			if (!list->in_list)
				continue;
			items++;
			pairs_name(list, name);
			to += sprintf(to, "\"%s\":%.*s,", name, (int)list->value.length,
				      list->value.at);
			list->in_list = pairs_next(list) && list->key.at == key;
		}
		others += items && items < count;
		if (!take_row(table, row))
			return false;
	} while (items);
	if (count && others)
		report_at(table->sink.name, row.line,
			  "warning: the lists were read as columns, though "
			  "they differ in length or have numbers beside them");
	return true;
}

/* Input that is a single object of JSON has its rows in the lists inside. */
static bool expand_only_record(struct table *table)
{
	struct sample *sample = &table->layout.sample;
	const struct text_row row = sample->at[0];

	if (sample->count != 1 || table->layout.full || table->settings.match ||
	    !row_opens_object(row.text))
		return true;
	memcpy(table->scratch, row.text, sample->bytes);
	sample->count = 0;
	if (!row_split(sample->text + strspn(sample->text, " \t[,"), '{'))
		return take_lists(table, row);
	return take_elements(table, row, table->scratch, '{') &&
	       release_held_lines(table, HOLD_BROKEN);
}

static bool takes_plain_rows(const struct table *table)
{
	return table->layout.complete && table->reader.plain && !table->held.count;
}

/* An array is often written as one line, which only its elements need to keep short. */
static bool may_be_long(const struct table *table, const struct line *line)
{
	return !table->settings.match &&
	       (row_opens_object(line->text) || row_opens_rows(line->text));
}

static bool take_line(struct table *table, const struct line *line)
{
	struct text_row row = table->row;
	const bool is_long = line->length > TABLE_MAX_ROW_BYTES && may_be_long(table, line);

	row.line = ++table->row.line;
	table->row.after_blank = !*skip_spaces(line->text);
	if (!is_long &&
	    line->length >= MAX_CLEAN_ROW_BYTES) /* after a long line raised the limit */
		return refuse_long_row(table, row.line, false);
	if ((int64_t)row.line <= table->settings.skip)
		return true;
	if (line->ended && takes_plain_rows(table) && !line->inner_nul &&
	    reader_read_plain(&table->reader, line->text))
		return emit(table, row.arrival);
	row.text = line->text;
	row.ended = line->ended;
	row.damaged = line->inner_nul || (row.line == 1 && table->settings.starts_torn);
	/* Signs such as ° and µ, which start with C2, are the same in most code pages. */
	row.is_latin1 = line->was_latin1 && strpbrk(row.text, "\xc3\xc5\xc6\xcb\xe2\xef");
	row_clean(line->text);
	if (table->settings.match) /* which sees each line as it is */
		return take_row(table, row);
	if (row_opens_rows(row.text))
		return take_elements(table, row, line->text, '[');
	if (is_long ||
	    (table->held.count ? table->held.depth > 0
			       : *skip_spaces(row.text) == '[' && row_opens_object(row.text)))
		return take_elements(table, row, line->text, '{');
	return take_piece(table, row, line->text);
}

/* Plain rows are read where they lie. */
static bool take_plain_rows(struct table *table, struct unread *text)
{
	for (const char *next; text && text->at < text->plain_end &&
			       (next = reader_read_plain(&table->reader, text->at));
	     text->at = next) {
		table->row.line++;
		table->row.after_blank = false;
		if (!emit(table, table->row.arrival))
			return false;
	}
	return true;
}

static bool allow_longer_rows(struct table *table, struct lines *lines, const struct line *line)
{
	if (line->length > MAX_JSON_LINE)
		return report_at(table->sink.name, table->row.line + 1,
				 "the line is longer than 64 MiB; give each record its own");
	if (!may_be_long(table, line))
		return refuse_long_row(table, table->row.line + 1, false);
	return lines_double_limit(lines) || report_no_memory();
}

/* The half row that a former file may end in can no longer be completed. */
static void close_file(struct table *table, uint64_t file)
{
	struct lines *lines = table->lines[file % 2];
	struct line line = { 0 };

	if (!lines)
		return;
	lines_end(lines);
	if (lines_next(lines, &line) == LINES_ROW && line.length)
		report_at(table->sink.name, 0, "warning: skipped the half row '%.40s'", line.text);
	lines_destroy(lines);
	table->lines[file % 2] = NULL;
}

bool table_feed(struct table *table, const struct table_chunk *chunk)
{
	struct lines **lines = &table->lines[chunk->file % 2];
	enum lines_status status;
	struct line line;

	while (table->file < chunk->file)
		close_file(table, ++table->file);
	if (!*lines && !(*lines = lines_create(table->settings.encoding, TABLE_MAX_ROW_BYTES)))
		return report_no_memory();
	table->row.arrival = chunk->arrival;
	table->row.file = chunk->file;
	lines_feed(*lines, chunk->bytes, chunk->size);
	while ((status = lines_next(*lines, &line)) != LINES_DRAINED) {
		if (status == LINES_ROW ? !take_line(table, &line)
					: !allow_longer_rows(table, *lines, &line))
			return false;
		if (takes_plain_rows(table) && !take_plain_rows(table, lines_unread(*lines)))
			return false;
	}
	return true;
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
	const struct table_chunk nothing = { "", 0, table->file, table->row.arrival };

	close_file(table, table->file + 1);
	if (!cut_off && table->lines[table->file % 2])
		lines_end(table->lines[table->file % 2]);
	if (!table_feed(table, &nothing) || !release_held_lines(table, HOLD_BROKEN) ||
	    !expand_only_record(table))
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
		report_guesses(layout);
		reader_report(&table->reader);
	}
	FOR_COLUMNS (column, layout)
		if (column->role == ROLE_Y && column->count)
			return true;
	return report_at(layout->name, 0, "no numbers to plot%s",
			 !table->row.line	 ? ": the input is empty"
			 : table->settings.match ? " in the rows that --match keeps"
						 : "; --separator or --match may find some");
}

enum date_order table_corrected_date_order(const struct table *table)
{
	return table->layout.calendar.overturned ? table->layout.calendar.order : DATE_GUESS;
}
