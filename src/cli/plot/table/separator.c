/* Each separator is tried on the sample rows, and judged by how much of them it explains. */
#include "cli/plot/table/layout.h"

/* Rows without text count for more than rows like "Points,1000", of which preambles are made. */
#define PURE_ROW_WEIGHT 4
#define STRAY_ROWS 2 /* this many rows of numbers above a header are settings; more are data */

/* How the rows of one width fare under one syntax. */
struct trial {
	size_t width, score; /* the second is the digits that were read, weighted */
	size_t numbers, texts, rows, pure_rows;
	const struct text_row *first, *last, *earlier; /* the third starts a table above this */
	const struct text_row *picked;		       /* the first names that -y has one of */
	struct syntax syntax;
	bool headed; /* a row of as many names stands above a row of numbers */
};

static void count_row(struct trial *trial, const struct cells *cells, const struct text_row *row)
{
	const size_t weight = cells->texts ? 1 : PURE_ROW_WEIGHT;

	trial->first = trial->rows++ ? trial->first : row;
	trial->last = row;
	trial->numbers += cells->numbers;
	trial->texts += cells->texts;
	trial->pure_rows += !cells->texts;
	for (const struct cell *cell = cells->at; cell < cells->at + cells->count; cell++)
		for (size_t i = 0; i < cell->text.length && cell->kind != KIND_TEXT; i++)
			trial->score += is_digit(cell->text.at[i]) * weight;
}

/* However long a list of labelled values is, it is the preamble of a table that follows it. */
static bool is_preamble_of(const struct trial *list, const struct trial *table)
{
	return list->width <= 3 && !list->pure_rows && table->headed && table->pure_rows &&
	       list->rows && table->first > list->last;
}

static bool names_first_series(const struct table_settings *settings, const struct cells *cells)
{
	const char *y = settings->y;

	for (size_t i = 0; i < cells->count && y; i++)
		if (span_equals(cells->at[i].text, (struct span){ y, strcspn(y, ",") }))
			return true;
	return false;
}

static struct trial try_syntax(struct layout *layout, struct syntax syntax, bool given)
{
	struct trial trials[TABLE_MAX_COLUMNS + 1] = { 0 }, best = { 0 };
	const bool may_be_absent = given || syntax.separator == ' ';
	struct cells *cells = &layout->cells;
	const struct text_row *picked = NULL;
	uint64_t file = UINT64_MAX;

	/* After a rotation, the columns may be others. */
	for (size_t i = 0; i < layout->sample.count && layout->sample.at[i].file <= file; i++) {
		const struct text_row *row = &layout->sample.at[i];
		const char *comment = comment_text(row->text);

		if (!may_be_absent && !strchr(row->text, syntax.separator))
			continue;
		cells_split(comment ? comment : row->text, syntax, cells);

		struct trial *trial = &trials[cells->count];

		trial->width = cells->count;
		trial->headed |= !trial->rows && cells_are_names(cells);
		if (!picked && cells_are_names(cells) &&
		    names_first_series(layout->settings, cells))
			picked = row;
		if (comment || !cells->numbers || (int64_t)row->line <= layout->settings->header)
			continue;
		trial->picked = picked && row == picked + 1 ? picked : trial->picked;
		file = row->file;
		count_row(trial, cells, row);
	}
	for (const struct trial *t = trials; t <= trials + TABLE_MAX_COLUMNS && !best.picked; t++)
		if (t->rows && t->width + may_be_absent > 1 &&
		    (t->score >= best.score || (t->picked && t->headed && t->rows > 1) ||
		     is_preamble_of(&best, t)))
			best = *t;
	for (const struct trial *t = trials; best.rows && t <= trials + TABLE_MAX_COLUMNS; t++)
		best.earlier = t->pure_rows > 1 && t->last < best.first ? t->first : best.earlier;
	best.syntax = syntax;
	return best;
}

/* Between blanks, "-  1.5" and "1.5 mV" may each be one cell, unless a header says otherwise. */
static struct trial try_separator(struct layout *layout, char separator, bool given)
{
	struct trial best = try_syntax(layout, (struct syntax){ .separator = separator }, given);
	const bool may_join = separator == ' ' && best.pure_rows * best.width != best.numbers;

	for (int signs = 0; signs < 2 && separator == ' '; signs++) {
		const struct trial joined = try_syntax(
			layout, (struct syntax){ ' ', signs, may_join && !best.headed, false },
			given);
		const char *last = joined.rows ? skip_spaces(joined.last->text) : "";

		/* In "1 - 5" on every row, the dash may as well be a gap. */
		if (joined.rows > best.rows ||
		    (!best.headed && joined.score >= best.score && joined.numbers >= best.numbers &&
		     (!signs || joined.headed || is_among(*last, "+-") || strstr(last, " + "))))
			best = joined;
	}
	return best;
}

/*
 * A row like 1,5 is one number or two. It is one if some row has zeros that no integer would (1,05
 * or -0,5), if enough rows are bare integers, or if one word stands above rows unlike 512,300.
 */
static bool comma_is_in_numbers(struct layout *layout, const struct trial *single)
{
	const char *above = single->first > layout->sample.at ? single->first[-1].text : "";
	size_t bare = 0, like_two = 0;

	for (const struct text_row *row = single->first; row <= single->last; row++) {
		const char *text = skip_spaces(row->text), *comma = strchr(text, ',');

		if (comma && ((comma[1] == '0' && is_digit(comma[2])) || !strncmp(text, "-0,", 3)))
			return true;
		bare += !comma && is_digit(text[*text == '-']) && row->line > 1 && row->ended;
		like_two += comma && comma > text + 1 && strlen(comma) > 3 && !strchr(comma, '.');
	}
	return bare * 16 > single->numbers ||
	       (is_letter(*above) && !strpbrk(above, strpbrk(above, "([") ? "," : ", ") &&
		like_two * 2 < single->rows);
}

static struct trial settle_comma(struct layout *layout, const struct trial *comma,
				 const struct trial *single)
{
	const char given = layout->settings->decimal;
	const bool inside = given ? given == ',' : comma_is_in_numbers(layout, single);

	if (!given && (inside || (comma->width == 2 && !strchr(comma->last->text, '.'))))
		announce(layout, comma->first->line, COMMA_GUESS,
			 inside ? "part of a number" : "a separator");
	return inside ? *single : *comma;
}

static struct trial best_trial(struct layout *layout)
{
	static const char separators[] = "\t;|, ";
	struct trial trials[sizeof(separators) - 1];
	const struct trial *best = trials, *tab = trials, *comma = &trials[3], *blanks = &trials[4];

	for (size_t i = 0; separators[i]; i++) {
		trials[i] = try_separator(layout, separators[i], false);
		best = trials[i].score > best->score ? &trials[i] : best;
	}
	for (const struct trial *t = trials; t < blanks; t++)
		if ((t->headed && t->score * 2 >= best->score) || is_preamble_of(best, t))
			return *t;

	/* Splitting at blanks also splits at tabs, but loses the empty cells between them. */
	if (best == blanks && best->pure_rows && tab->pure_rows >= best->pure_rows)
		return *tab;
	if (best >= comma && comma->rows && blanks->width == 1 && blanks->score >= comma->score)
		return settle_comma(layout, comma, blanks);
	return *best;
}

/* Pairs whose names never come again, above a table, are its preamble. */
static bool pairs_explain_more(const struct layout *layout, const struct trial *table)
{
	const struct text_row *end = layout->sample.at + layout->sample.count, *last = end;
	struct span last_key = { 0 };
	size_t numbers = 0, repeats = 0;

	for (const struct text_row *row = end; row > layout->sample.at;) {
		const char *text = (--row)->text;
		struct pairs pairs = { .row = text, .at = text };

		while (!comment_text(text) && pairs_next(&pairs)) {
			if (!pairs.key.length || pairs.is_word)
				continue;
			repeats += span_equals(pairs.key, last_key);
			last_key = numbers ? last_key : pairs.key;
			last = numbers++ ? last : row;
		}
	}
	if (!numbers || (!repeats && table->rows && table->last > last + !table->headed) ||
	    (layout->complete && numbers == 1 && last + 1 < end))
		return false;

	/* In rows that are mostly words, only the pairs say what their numbers are. */
	return numbers * 4 >= table->numbers * 3 ||
	       (repeats && table->syntax.separator == ' ' && !table->headed &&
		numbers >= table->rows && table->texts * 2 > table->numbers);
}

/* The first row may be torn, so it gives no order. Words get their columns after the numbers. */
static void add_keys(struct layout *layout)
{
	for (int pass = 0; pass < 3; pass++) {
		layout->first_row = !pass && is_among(*layout->sample.text, "0123456789.,");
		layout->adds_words = pass == 2;
		FOR_DATA (row, layout)
			continue;
	}
	layout->adds_words = false;
}

/* The table's header is the first over numbers. Rows under others have no say in the guesses. */
static void mark_other_tables(struct layout *layout)
{
	const struct text_row *names = NULL, *own = NULL;
	const bool blanks = layout->syntax.separator == ' ';
	size_t above = 0, below_them = 0;
	bool other = false;

	for (size_t i = layout->top; i < layout->sample.count; i++) {
		const struct text_row *row = &layout->sample.at[i];
		const struct cells *cells = layout_cut(layout, row->text);

		if (cells_are_names(cells) && !comment_text(row->text)) {
			names = row;
		} else if (names && row == names + 1 && cells->count == layout->width) {
			/* One row by itself, between separators, holds settings. */
			const bool alone =
				!blanks && i + 1 < layout->sample.count && row[1].after_blank;

			other = own && (names->after_blank || names->file != own->file || other) &&
				span_hash(SPAN_OF(names->text), false) !=
					span_hash(SPAN_OF(own->text), false);
			own = own || alone ? own : names;
		} else if (!names && !cells->texts && cells->count == layout->width) {
			above++;
			below_them = i + 1;
		}
		layout->foreign[i] = other;
	}
	if (own && above && above <= STRAY_ROWS && !blanks && layout->settings->header < 0) {
		announce(layout, 1, "skipped the numbers above the names; --header 0 keeps them");
		layout->top = below_them;
	}
}

bool guess_cells(struct layout *layout)
{
	const struct table_settings *settings = layout->settings;
	const struct sample *sample = &layout->sample;
	const char *top = sample->count ? sample->at[0].text + (*sample->text == '"') : "";
	char given =
		settings->match && settings->match->re_nsub ? GROUP_SEPARATOR : settings->separator;

	if (!given && !strncasecmp(top, "sep=", 4)) /* as spreadsheets take it */
		given = top[4];

	const struct trial trial = given ? try_separator(layout, given, true) : best_trial(layout);

	layout->syntax = trial.syntax;
	layout->width = trial.width;
	if ((layout->shape.pairs = !given && pairs_explain_more(layout, &trial))) {
		layout->guess_count = layout->told_count;
		add_keys(layout);
		return true;
	}
	if (trial.earlier)
		announce(layout, trial.earlier->line, "this table was left out; --match picks it");
	if (trial.picked && trial.headed && trial.picked > trial.first)
		layout->top = (size_t)(trial.picked - sample->at);
	while (layout->shape.count < layout->width)
		layout_add_column(layout, SPAN_OF(""));
	mark_other_tables(layout);

	/* A title with a number in it is no table. */
	return trial.rows && (trial.rows > 1 || trial.pure_rows || trial.headed ||
			      trial.last == &sample->at[sample->count - 1]);
}
