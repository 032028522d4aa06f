/* Each separator is tried on the sample rows, and judged by how much of them it explains. */
#include "cli/input/table/layout.h"

#include "cli/input/number.h"
#include "cli/input/table/pairs.h"
#include "cli/input/table/words.h"

#include <string.h>
#include <strings.h>

/* Rows without text count for more than rows like "Points,1000", of which preambles are made. */
#define PURE_ROW_WEIGHT 4

/* How the rows of one width fare. */
struct tally {
	uint64_t score; /* the digits that were read, weighted */
	size_t numbers, texts, rows, pure_rows;
	size_t first_row, last_row;
	bool headed; /* a row of as many names stands above a row of numbers */
};

struct trial {
	char separator;
	struct joins joins;
	size_t width;
	struct tally tally;
};

struct cell_counts {
	size_t numbers, texts, digits;
};

static struct cell_counts count_cells(const struct cells *cells)
{
	struct cell_counts counts = { 0 };

	for (const struct cell *cell = cells->at; cell < cells->at + cells->count; cell++) {
		struct value value;

		value_read(cell, '.', &value);
		counts.numbers += value.kind == VALUE_NUMBER;
		counts.texts += value.kind == VALUE_TEXT;
		for (size_t i = 0; i < cell->length && value.kind != VALUE_TEXT; i++)
			counts.digits += is_digit(cell->text[i]);
	}
	return counts;
}

/* However long a list of labelled values is, it is the preamble of a table that follows it. */
static bool is_preamble_of(const struct trial *list, const struct tally *table)
{
	return list->width <= 3 && !list->tally.pure_rows && table->headed && table->pure_rows &&
	       table->first_row > list->tally.last_row;
}

static void choose_width(struct trial *trial, const struct tally *tallies, size_t least)
{
	for (size_t width = least; width <= TABLE_MAX_COLUMNS; width++) {
		if (tallies[width].numbers && (tallies[width].score >= trial->tally.score ||
					       is_preamble_of(trial, &tallies[width]))) {
			trial->width = width;
			trial->tally = tallies[width];
		}
	}
}

static struct trial try_separator(struct layout *layout, const struct sample_rows *sample,
				  char separator, struct joins joins)
{
	struct tally tallies[TABLE_MAX_COLUMNS + 1] = { 0 };
	struct trial best = { .separator = separator, .joins = joins };

	for (size_t i = 0; i < sample->count; i++) {
		const char *row = sample->rows[i].text, *comment = comment_text(row);

		if (separator != ' ' && !layout->settings->separator && !strchr(row, separator))
			continue;
		cells_split(comment ? comment : row, separator, &layout->cells);
		cells_join(&layout->cells, joins);

		struct cell_counts counts = count_cells(&layout->cells);
		struct tally *tally = &tallies[layout->cells.count];

		tally->headed |= !tally->numbers && counts.texts > 1 && !counts.numbers;
		if (comment || !counts.numbers ||
		    (int64_t)sample->rows[i].line <= layout->settings->header)
			continue;
		tally->first_row = tally->numbers ? tally->first_row : i;
		tally->last_row = i;
		tally->numbers += counts.numbers;
		tally->texts += counts.texts;
		tally->rows++;
		tally->pure_rows += !counts.texts;
		tally->score += counts.digits * (counts.texts ? 1 : PURE_ROW_WEIGHT);
	}
	choose_width(&best, tallies, separator == ' ' || layout->settings->separator ? 1 : 2);
	return best;
}

/* A lone minus may be a missing value or a dash, but a lone plus is a sign. */
static bool has_plain_signs(const struct sample_rows *sample, const struct trial *trial)
{
	size_t leading_minuses = 0;

	for (size_t i = trial->tally.first_row; i <= trial->tally.last_row; i++) {
		const char *row = skip_spaces(sample->rows[i].text), *plus = strstr(row, "+ ");

		if (plus && (plus == row || plus[-1] == ' ') && is_digit(*skip_spaces(plus + 1)))
			return true;
		leading_minuses += !strncmp(row, "- ", 2);
	}
	return leading_minuses == trial->tally.rows && !trial->tally.headed;
}

/* "-  1.5" is one cell if more rows then have one width. */
static struct trial try_blanks(struct layout *layout, const struct sample_rows *sample, bool units)
{
	struct trial apart = try_separator(layout, sample, ' ', (struct joins){ false, units });
	struct trial joined = try_separator(layout, sample, ' ', (struct joins){ true, units });

	if (joined.width && joined.tally.rows == apart.tally.rows)
		return has_plain_signs(sample, &joined) ? joined : apart;
	return joined.tally.rows > apart.tally.rows ? joined : apart;
}

/* "1.5 mV" is one cell if that holds in every row, and no header gives the unit a column. */
static struct trial try_each_way(struct layout *layout, const struct sample_rows *sample,
				 char separator)
{
	if (separator != ' ')
		return try_separator(layout, sample, separator, (struct joins){ 0 });

	struct trial plain = try_blanks(layout, sample, false);

	if (plain.tally.headed || !plain.width ||
	    plain.tally.pure_rows * plain.width == plain.tally.numbers)
		return plain;

	struct trial joined = try_blanks(layout, sample, true);

	return joined.tally.numbers >= plain.tally.numbers ? joined : plain;
}

/* Whether the row above the numbers is one name, as opposed to a title. */
static bool has_single_name(struct layout *layout, const struct sample_rows *sample, size_t first)
{
	if (!first || strchr(sample->rows[first - 1].text, ','))
		return false;
	cells_split(sample->rows[first - 1].text, ' ', &layout->cells);
	return layout->cells.count == 1 && is_letter(*layout->cells.at[0].text);
}

/*
 * A row like 1,5 is one number or two. It is one if some row has zeros that no integer would (1,05
 * or -0,5), if enough rows are bare integers, or if the header has a single name.
 */
static bool comma_is_in_numbers(struct layout *layout, const struct sample_rows *sample,
				const struct trial *single)
{
	size_t first = single->tally.first_row, bare = 0;

	for (size_t i = first; i <= single->tally.last_row; i++) {
		const char *row = skip_spaces(sample->rows[i].text), *comma = strchr(row, ',');

		if (comma && ((comma[1] == '0' && is_digit(comma[2])) || !strncmp(row, "-0,", 3)))
			return true;
		bare += !comma && is_digit(row[*row == '-']) && i && sample->rows[i].ended;
	}
	return bare * 16 > single->tally.numbers || has_single_name(layout, sample, first);
}

static const struct trial *settle_comma(struct layout *layout, const struct sample_rows *sample,
					const struct trial *comma, const struct trial *single)
{
	const struct text_row *row = &sample->rows[comma->tally.last_row];
	bool could_be_mark = comma->width == 2 && !strchr(row->text, '.');

	if (layout->settings->decimal)
		return layout->settings->decimal == ',' ? single : comma;
	if (comma_is_in_numbers(layout, sample, single)) {
		if (could_be_mark)
			layout->ambiguities[AMBIGUITY_COMMA_AS_MARK] =
				sample->rows[comma->tally.first_row].line;
		else
			layout->ambiguities[AMBIGUITY_COMMA_AS_THOUSANDS] = row->line;
		return single;
	}
	if (could_be_mark)
		layout->ambiguities[AMBIGUITY_COMMA_AS_SEPARATOR] =
			sample->rows[comma->tally.first_row].line;
	return comma;
}

/* In "10:00:00 21,5" the comma is a decimal mark as likely as not. */
static bool is_time_and_one_comma(const struct sample_rows *sample, const struct trial *comma,
				  const struct trial *blanks)
{
	return comma->width == 3 && comma->tally.numbers == 2 * comma->tally.pure_rows &&
	       blanks->width > 1 && blanks->tally.numbers == comma->tally.pure_rows &&
	       !strstr(sample->rows[comma->tally.last_row].text, ", ");
}

/* Spreadsheets take the separator from a first row such as "sep=;". */
static char declared_separator(const struct sample_rows *sample)
{
	const char *row = sample->count ? sample->rows[0].text : "";

	row += *row == '"';
	return strncasecmp(row, "sep=", 4) != 0 ? '\0' : row[4];
}

static struct trial best_trial(struct layout *layout, const struct sample_rows *sample)
{
	enum {
		TAB,
		SEMICOLON,
		BAR,
		COMMA,
		BLANKS,
		TRIALS
	};
	static const char separators[TRIALS] = { '\t', ';', '|', ',', ' ' };
	struct trial trials[TRIALS];
	const struct trial *best = trials;

	for (size_t i = 0; i < TRIALS; i++) {
		trials[i] = try_each_way(layout, sample, separators[i]);
		if (trials[i].tally.score > best->tally.score)
			best = &trials[i];
	}
	for (size_t i = 0; i < BLANKS; i++)
		if ((trials[i].tally.headed && trials[i].tally.score * 2 >= best->tally.score) ||
		    is_preamble_of(best, &trials[i].tally))
			return trials[i];

	/* Splitting at blanks also splits at tabs, but loses the empty cells between them. */
	if (best == &trials[BLANKS] && best->tally.pure_rows &&
	    trials[TAB].tally.pure_rows >= best->tally.pure_rows)
		return trials[TAB];
	if (best >= &trials[COMMA] && layout->settings->decimal != '.' &&
	    is_time_and_one_comma(sample, &trials[COMMA], &trials[BLANKS])) {
		if (!layout->settings->decimal && !trials[BLANKS].tally.headed)
			layout->ambiguities[AMBIGUITY_COMMA_AS_MARK] =
				sample->rows[trials[BLANKS].tally.first_row].line;
		return trials[BLANKS];
	}
	if (trials[COMMA].width && trials[BLANKS].width == 1 && best >= &trials[COMMA] &&
	    trials[BLANKS].tally.score >= trials[COMMA].tally.score)
		return *settle_comma(layout, sample, &trials[COMMA], &trials[BLANKS]);
	return *best;
}

/* Pairs whose names never come again, above a table, are its preamble. */
static bool pairs_explain_more(const struct sample_rows *sample, const struct trial *table)
{
	struct cell last_key = { 0 };
	size_t numbers = 0, last_row = 0, repeats = 0;

	for (size_t i = sample->count; i--;) {
		const char *row = sample->rows[i].text;
		struct pair_scanner scanner = { .row = row, .at = row };
		struct pair pair;

		while (!comment_text(row) && pairs_next(&scanner, &pair)) {
			if (!pair.key.length)
				continue;
			repeats += pair.key.length == last_key.length &&
				   !memcmp(pair.key.text, last_key.text, last_key.length);
			if (!numbers++) {
				last_key = pair.key;
				last_row = i;
			}
		}
	}
	if (!repeats && table->width && table->tally.last_row > last_row + !table->tally.headed)
		return false;
	if (!repeats && sample->complete && numbers == 1 && last_row + 1 < sample->count)
		return false;

	/* In rows that are mostly words, only the pairs say what their numbers are. */
	if (repeats && table->separator == ' ' && !table->tally.headed &&
	    numbers >= table->tally.rows && table->tally.texts * 2 > table->tally.numbers)
		return true;
	return numbers && numbers * 4 >= table->tally.numbers * 3;
}

/* A title with a number in it is no table. */
static bool is_lone_remark(const struct sample_rows *sample, const struct tally *tally)
{
	return !tally->pure_rows && !tally->headed && tally->first_row == tally->last_row &&
	       tally->last_row + 1 < sample->count;
}

bool guess_separator(struct layout *layout, const struct sample_rows *sample)
{
	char given = layout->settings->separator;

	if (!given)
		given = declared_separator(sample);

	struct trial trial =
		given ? try_each_way(layout, sample, given) : best_trial(layout, sample);

	layout->separator = trial.separator;
	layout->joins = trial.joins;
	layout->width = trial.width;
	layout->shape.pairs = !given && pairs_explain_more(sample, &trial);
	if (layout->shape.pairs)
		memset(layout->ambiguities, 0, sizeof(layout->ambiguities));
	return layout->shape.pairs || (trial.width && !is_lone_remark(sample, &trial.tally));
}
