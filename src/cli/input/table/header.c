/* Which row holds the names, and which the units. */
#include "cli/input/table/layout.h"

#include "cli/input/table/words.h"

#include <string.h>

#define ROWS_SEARCHED 12
#define NO_ROW SIZE_MAX

static bool holds_data(const struct layout *layout, size_t column)
{
	enum column_kind kind = layout->shape.columns[column].kind;

	return kind == COLUMN_NUMBER || kind == COLUMN_TIME;
}

static size_t data_width(const struct layout *layout)
{
	size_t width = layout->width;

	while (width && !holds_data(layout, width - 1))
		width--;
	return width;
}

static void insert_empty_cell(struct cells *cells)
{
	memmove(cells->at + 1, cells->at, cells->count++ * sizeof(*cells->at));
	cells->at[0] = (struct cell){ "", 0, 0 };
}

/* "date time" are two words over one timestamp. */
static void join_time_names(struct layout *layout)
{
	struct cells *cells = &layout->cells;

	for (size_t i = 0; i < layout->width && cells->count == layout->width + 1; i++) {
		const struct column_stats *stats = &layout->formats[i].stats;
		struct cell *cell = &cells->at[i];

		if (stats->dates && stats->clocks) {
			cell->length = (size_t)(cell[1].text - cell->text) + cell[1].length;
			memmove(cell + 1, cell + 2, (--cells->count - i - 1) * sizeof(*cell));
		}
	}
}

/* As in "avg-cpu: %user %idle". */
static bool is_heading(const struct cell *cell)
{
	return cell->length && cell->text[cell->length - 1] == ':';
}

static bool starts_with_index(const struct layout *layout)
{
	const struct column_stats *stats = &layout->formats[0].stats;

	return layout->shape.columns[0].kind == COLUMN_TIME || (stats->numbers && !stats->decimals);
}

/* Whether what looks like the marker of a comment is the name of a counter. */
static bool opens_with_number_sign(struct layout *layout, const char *row)
{
	const struct cells *cells = &layout->cells;

	cells_split(row, layout->separator, &layout->cells);
	return is_blank(layout->separator) && cells->count == layout->width &&
	       cells->at[0].length == 1 && *cells->at[0].text == '#' && starts_with_index(layout);
}

/* Cuts a row so that its cells stand over their columns. Returns false if they cannot. */
static bool align(struct layout *layout, const char *row)
{
	const char *comment = comment_text(row);
	struct cells *cells = &layout->cells;

	if (comment && !opens_with_number_sign(layout, row))
		row = comment;
	cells_split(row, layout->separator, cells);

	/* Names may be aligned with spaces even though tabs separate the numbers. */
	if (cells->count == 1 && layout->separator == '\t' && data_width(layout) > 1) {
		cells_split_wide(row, cells);
		return cells->count == data_width(layout);
	}
	if (layout->separator == ' ') {
		join_time_names(layout);
		if (cells->count > layout->width)
			cells_split_wide(row, cells);
		if (cells->count < layout->width)
			cells_split(row, ' ', cells);
		if (cells->count == layout->width + 1 && layout->width > 1 && is_heading(cells->at))
			memmove(cells->at, cells->at + 1, --cells->count * sizeof(*cells->at));
	}

	/* Rows may have a label that the header has no name for. */
	if (cells->count + 1 == layout->width && cells->count > 1 &&
	    (layout->shape.columns[0].kind == COLUMN_TEXT ||
	     (layout->separator == ' ' && !strncmp(row, "   ", 3) && starts_with_index(layout))))
		insert_empty_cell(cells);
	if (layout->separator == ' ' || comment)
		return cells->count == layout->width;
	return cells->count >= data_width(layout);
}

static bool names_date_part(const struct cells *cells, size_t column, size_t part)
{
	char word[TABLE_UNIT_SIZE];

	word_copy(word, sizeof(word), cells->at[column].text, cells->at[column].length);
	return word_names_date_part(word, part);
}

/* In "YY MM DD hh mm", mm is not a unit of length. */
static bool is_unit(const struct cells *cells, size_t column)
{
	char word[TABLE_UNIT_SIZE];

	for (size_t part = 1; part < DATE_PARTS && part <= column; part++)
		if (names_date_part(cells, column, part) &&
		    names_date_part(cells, column - part, 0))
			return false;
	word_copy(word, sizeof(word), cells->at[column].text, cells->at[column].length);
	return word_is_unit(word);
}

static bool is_rule(const struct cell *cell)
{
	return strspn(cell->text, "-=_:+*`~ ") >= cell->length;
}

static bool repeats_neighbour(const struct cells *cells, size_t i)
{
	const struct cell *cell = &cells->at[i];

	return i && cell[-1].length == cell->length &&
	       !memcmp(cell[-1].text, cell->text, cell->length);
}

struct verdict {
	int score; /* as a row of names; 0 if it cannot be one */
	size_t units, numbers;
	bool starts_with_data, names_axis, all_text;
};

/* Names are text, differ from each other and are no units; one of them often names an axis. */
static struct verdict judge(const struct layout *layout)
{
	const struct cells *cells = &layout->cells;
	struct verdict verdict = { 0 };
	bool opens_with_seconds = false;
	size_t places = 0, texts = 0, times = 0;

	for (size_t i = 0; i < layout->width && i < cells->count; i++) {
		const struct cell *cell = &cells->at[i];
		struct value value;
		char word[TABLE_NAME_SIZE];

		if (!holds_data(layout, i))
			continue;
		stats_read(layout, &(struct cell){ cell->text, cell->length, i }, &value);
		verdict.starts_with_data |=
			!places++ && (value.kind == VALUE_NUMBER || value.kind == VALUE_TIME);
		if (is_rule(cell))
			continue;
		texts += value.kind == VALUE_TEXT;
		times += value.kind == VALUE_TIME;
		verdict.numbers += value.kind == VALUE_NUMBER;
		verdict.units += is_unit(cells, i);
		verdict.score += value.kind != VALUE_TEXT || is_unit(cells, i) ? 1
				 : repeats_neighbour(cells, i)		       ? 2
									       : 3;
		word_copy(word, sizeof(word), cell->text, cell->length);
		verdict.names_axis |= word_axis_hint(word) != HINT_NONE && !word_is_unit(word);
		opens_with_seconds |= places == 1 && word_axis_hint(word) == HINT_TIME;
	}
	verdict.all_text = texts == places;
	verdict.names_axis |= opens_with_seconds && verdict.units == 1 && texts > 1;

	/* Some tools print the time at the start of their header too. */
	if (layout->separator == ' ' && times && !verdict.numbers && texts)
		verdict.starts_with_data = false;
	if (verdict.starts_with_data)
		verdict.score = 0;
	if (verdict.score)
		verdict.score += 4 * (verdict.names_axis && !verdict.numbers && !times) +
				 2 * (cells->count == layout->width);
	return verdict;
}

/* Over two columns, "Points,1000" ends a list of settings and names nothing. */
static bool is_setting(const struct layout *layout, struct verdict verdict)
{
	return data_width(layout) == 2 && verdict.score && verdict.numbers == 1 &&
	       !verdict.names_axis;
}

/* The best of the block of rows just above `below`. The higher a row, the better it must be. */
static size_t find_names_above(struct layout *layout, const struct sample_rows *sample,
			       size_t below)
{
	size_t best = NO_ROW;
	int best_score = 0;
	bool may_cross_blank = false; /* to a row that is unlikely to fit by chance */

	for (size_t row = below; row-- && below - row <= ROWS_SEARCHED;) {
		const char *text = sample->rows[row].text;
		bool fits = align(layout, text);
		struct verdict verdict = judge(layout);
		bool adjoins = sample->rows[row].line + 1 == sample->rows[row + 1].line;

		if (best != NO_ROW &&
		    (!fits || (!adjoins && !may_cross_blank) ||
		     (comment_text(text) && !comment_text(sample->rows[best].text))))
			break;
		if (best == NO_ROW && fits && row >= 2 && is_setting(layout, verdict))
			break;

		/* A comment below a plain row of names is a remark, or holds their units. */
		if (best != NO_ROW && comment_text(sample->rows[best].text) &&
		    !comment_text(text) && verdict.score && verdict.all_text)
			best_score = 0;
		if (fits && verdict.score > best_score) {
			best = row;
			best_score = verdict.score;
			may_cross_blank = verdict.units >= data_width(layout) ||
					  (layout->separator != ' ' && data_width(layout) > 3);
		} else if (best != NO_ROW && !verdict.units) {
			best_score++;
		}
	}
	return best;
}

/* A stream that was joined late shows its header only when that comes round again. */
static size_t find_repeated_names(struct layout *layout, const struct sample_rows *sample)
{
	size_t best = NO_ROW;

	for (size_t row = layout->first_row; row < sample->count && layout->width > 2; row++) {
		if (!align(layout, sample->rows[row].text) || comment_text(sample->rows[row].text))
			continue;

		struct verdict verdict = judge(layout);

		if (verdict.score && !verdict.numbers)
			best = row;
		else if (best != NO_ROW)
			return best;
	}
	return NO_ROW;
}

/* A row just above the data with too few names may mean that decimal commas split the numbers. */
static void flag_short_header(struct layout *layout, const struct sample_rows *sample)
{
	if (!layout->first_row || layout->separator == ' ')
		return;

	const struct text_row *row = &sample->rows[layout->first_row - 1];

	layout_cut(layout, row->text);

	struct verdict verdict = judge(layout);

	if (layout->cells.count > 1 && verdict.score && !verdict.numbers &&
	    !comment_text(row->text))
		layout->ambiguities[AMBIGUITY_SHORT_HEADER] = row->line;
}

/* A few long rows without names may each be a series. */
static void flag_transposed(struct layout *layout, const struct sample_rows *sample)
{
	size_t rows = sample->count - layout->first_row;

	if (sample->complete && rows && rows <= 8 && layout->width >= 5 * rows)
		layout->ambiguities[AMBIGUITY_TRANSPOSED] = sample->rows[layout->first_row].line;
}

static void take_names(struct layout *layout, const char *row)
{
	const struct cells *cells = &layout->cells;

	align(layout, row);
	if (layout->separator != ' ')
		layout_widen(layout, cells->count);
	for (size_t i = 0; i < cells->count && i < layout->shape.count; i++) {
		struct value value;

		value_read(&cells->at[i], '.', &value);
		if (value.kind != VALUE_TIME || layout->shape.columns[i].kind != COLUMN_TIME)
			name_column(layout, i, cells->at[i].text, cells->at[i].length);
	}
}

static bool has_namesakes(const struct layout *layout)
{
	for (size_t i = 0; i < layout->width; i++)
		for (size_t j = 0; j < i && holds_data(layout, i); j++)
			if (!strcmp(layout->shape.columns[i].name, layout->shape.columns[j].name))
				return true;
	return false;
}

/* Names that repeat are told apart by the row above, whose cells may each span several. */
static void take_groups_above(struct layout *layout, const struct text_row *above)
{
	struct cell group = { 0 };
	size_t groups = 0;

	if (above->line + 1 != above[1].line || !has_namesakes(layout) ||
	    !align(layout, above->text) || judge(layout).numbers)
		return;
	for (size_t i = 0; i < layout->cells.count; i++)
		groups += layout->cells.at[i].length > 0;
	for (size_t i = 0; i < layout->width && groups > 1; i++) {
		if (i < layout->cells.count && layout->cells.at[i].length)
			group = layout->cells.at[i];
		if (group.length && layout->formats[i].named)
			name_prefix(&layout->shape.columns[i], &group);
	}
}

/* Between the names and the first clean row lie units, remarks, and data with a bad cell. */
static void take_rows_below(struct layout *layout, const struct sample_rows *sample, size_t names)
{
	bool has_units = false;

	for (size_t row = names + 1; row < layout->first_row; row++) {
		bool fits = align(layout, sample->rows[row].text);
		struct verdict verdict = judge(layout);

		if (verdict.numbers && !comment_text(sample->rows[row].text))
			layout->first_row = row;
		if (!fits || has_units || !verdict.units || verdict.numbers)
			continue;
		has_units = true;
		for (size_t i = 0; i < layout->cells.count && i < layout->width; i++)
			if (!is_rule(&layout->cells.at[i]))
				name_unit(layout->shape.columns[i].unit, &layout->cells.at[i]);
	}
}

static void remember_headings(struct layout *layout, const struct sample_rows *sample)
{
	size_t top = layout->first_stray + layout->stray_count;

	for (size_t row = layout->first_row; row-- > top && layout->heading_count < MAX_HEADINGS;)
		layout->headings[layout->heading_count++] = sample->rows[row].text;
}

/* The data may open with rows that are short or have bad cells. */
static void take_rough_rows(struct layout *layout, const struct sample_rows *sample)
{
	for (; layout->first_row > layout->first_stray + layout->stray_count; layout->first_row--) {
		const struct text_row *row = &sample->rows[layout->first_row - 1];

		layout_cut(layout, row->text);
		if (comment_text(row->text) || !judge(layout).starts_with_data ||
		    (int64_t)row->line <= layout->settings->header)
			break;
	}
}

void guess_header(struct layout *layout, const struct sample_rows *sample)
{
	int64_t given = layout->settings->header;
	size_t names = NO_ROW;

	for (size_t row = 0; row < sample->count; row++)
		if ((int64_t)sample->rows[row].line == given)
			names = row;
	take_rough_rows(layout, sample);
	if (given < 0)
		names = find_names_above(layout, sample, layout->first_row);
	if (names == NO_ROW && given < 0) {
		flag_short_header(layout, sample);
		flag_transposed(layout, sample);
		names = find_repeated_names(layout, sample);
		if (names != NO_ROW)
			layout->headings[layout->heading_count++] = sample->rows[names].text;
	}
	if (names != NO_ROW) {
		take_names(layout, sample->rows[names].text);
		if (names && layout->separator != ' ')
			take_groups_above(layout, &sample->rows[names - 1]);
		take_rows_below(layout, sample, names);
	}
	remember_headings(layout, sample);
}
