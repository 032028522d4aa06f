/* Each separator is tried on the sample rows, and judged by how much of them it explains. */
#include "cli/plot/table/layout.h"

/* Rows without text count for more than rows like "Points,1000", of which preambles are made. */
#define PURE_ROW_WEIGHT 4

/* How the rows of one width fare under one syntax. */
struct trial {
	size_t width, score; /* the second is the digits that were read, weighted */
	size_t numbers, texts, rows, pure_rows;
	const struct text_row *first, *last, *earlier; /* the third starts a table above this */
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

static struct trial try_syntax(struct layout *layout, struct syntax syntax, bool given)
{
	struct trial trials[TABLE_MAX_COLUMNS + 1] = { 0 }, best = { 0 };
	const bool may_be_absent = given || syntax.separator == ' ';
	struct cells *cells = &layout->cells;
	uint64_t file = UINT64_MAX;

	for (size_t i = 0; i < layout->sample.count; i++) {
		const struct text_row *row = &layout->sample.at[i];
		const char *comment = comment_text(row->text);

		if (!may_be_absent && !strchr(row->text, syntax.separator))
			continue;
		cells_split(comment ? comment : row->text, syntax, cells);

		struct trial *trial = &trials[cells->count];

		trial->width = cells->count;
		trial->headed |= !trial->rows && cells->texts > 1 && !cells->numbers;
		if (comment || !cells->numbers || (int64_t)row->line <= layout->settings->header)
			continue;
		if (row->file > file) /* after a rotation, the columns may be others */
			break;
		file = row->file;
		count_row(trial, cells, row);
	}
	for (const struct trial *t = trials; t <= trials + TABLE_MAX_COLUMNS; t++)
		if (t->rows && t->width + may_be_absent > 1 &&
		    (t->score >= best.score || is_preamble_of(&best, t)))
			best = *t;
	for (const struct trial *t = trials; best.rows && t <= trials + TABLE_MAX_COLUMNS; t++)
		best.earlier = t->pure_rows > 1 && t->last < best.first ? t->first : best.earlier;
	best.syntax = syntax;
	return best;
}

/* "-  1.5" is one cell if more rows then have one width, or a lone plus shows such signs. */
static struct trial try_blanks(struct layout *layout, bool units)
{
	const struct trial apart = try_syntax(layout, (struct syntax){ ' ', .units = units }, 0);
	const struct trial joined = try_syntax(layout, (struct syntax){ ' ', true, units, 0 }, 0);
	size_t minuses = 0;

	if (!joined.rows || joined.rows != apart.rows)
		return joined.rows > apart.rows ? joined : apart;
	for (const struct text_row *row = joined.first; row <= joined.last; row++) {
		const char *text = skip_spaces(row->text), *plus = strstr(text, "+ ");

		if (plus && (plus == text || plus[-1] == ' ') && is_digit(*skip_spaces(plus + 1)))
			return joined;
		minuses += !strncmp(text, "- ", 2);
	}
	return minuses == joined.rows && !joined.headed ? joined : apart;
}

/* "1.5 mV" is one cell if that holds in every row, and no header gives the unit a column. */
static struct trial try_separator(struct layout *layout, char separator, bool given)
{
	if (separator != ' ')
		return try_syntax(layout, (struct syntax){ .separator = separator }, given);

	const struct trial plain = try_blanks(layout, false);

	if (plain.headed || plain.pure_rows * plain.width == plain.numbers)
		return plain;

	const struct trial joined = try_blanks(layout, true);

	return joined.numbers >= plain.numbers ? joined : plain;
}

/*
 * A row like 1,5 is one number or two. It is one if some row has zeros that no integer would (1,05
 * or -0,5), or if enough rows are bare integers. One word above them is a name or a banner, and
 * counts only if the rows are unlike two readings, as 512,300 is not.
 */
static bool comma_is_in_numbers(struct layout *layout, const struct trial *single)
{
	size_t bare = 0, like_two = 0;

	for (const struct text_row *row = single->first; row <= single->last; row++) {
		const char *text = skip_spaces(row->text), *comma = strchr(text, ',');

		if (comma && ((comma[1] == '0' && is_digit(comma[2])) || !strncmp(text, "-0,", 3)))
			return true;
		bare += !comma && is_digit(text[*text == '-']) && row > layout->sample.at &&
			row->ended;
		like_two += comma && comma > text + 1 && strlen(comma) > 3 && !strchr(comma, '.');
	}
	if (bare * 16 > single->numbers || single->first == layout->sample.at)
		return bare * 16 > single->numbers;
	cells_split(single->first[-1].text, single->syntax, &layout->cells);
	return layout->cells.count == 1 && is_letter(*layout->cells.at[0].text.at) &&
	       !strchr(single->first[-1].text, ',') && like_two * 2 < single->rows;
}

static struct trial settle_comma(struct layout *layout, const struct trial *comma,
				 const struct trial *single)
{
	const bool could_be_mark = comma->width == 2 && !strchr(comma->last->text, '.');

	if (layout->settings->decimal)
		return layout->settings->decimal == ',' ? *single : *comma;

	const bool inside = comma_is_in_numbers(layout, single);

	if (inside || could_be_mark)
		announce(layout, comma->first->line, COMMA_GUESS,
			 !inside	 ? "a separator"
			 : could_be_mark ? "a decimal mark"
					 : "parting thousands");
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
	if (best < comma || !comma->rows)
		return *best;

	/* In "10:00:00 21,5" the comma is a decimal mark as likely as not. */
	if (layout->settings->decimal != '.' && comma->width == 3 && blanks->width > 1 &&
	    comma->numbers == 2 * comma->pure_rows && blanks->numbers == comma->pure_rows &&
	    !strstr(comma->last->text, ", ")) {
		if (!layout->settings->decimal && !blanks->headed)
			announce(layout, blanks->first->line, COMMA_GUESS, "a decimal mark");
		return *blanks;
	}
	if (blanks->width == 1 && blanks->score >= comma->score)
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

bool guess_separator(struct layout *layout)
{
	const struct table_settings *settings = layout->settings;
	const struct rows *sample = &layout->sample;
	const char *top = sample->count ? sample->at[0].text + (*sample->text == '"') : "";
	char given =
		settings->match && settings->match->re_nsub ? GROUP_SEPARATOR : settings->separator;

	if (!given && !strncasecmp(top, "sep=", 4)) /* as spreadsheets take it */
		given = top[4];

	const struct trial trial = given ? try_separator(layout, given, true) : best_trial(layout);

	if (trial.earlier)
		announce(layout, trial.earlier->line, "this table was left out; --match picks it");
	layout->syntax = trial.syntax;
	layout->width = trial.width;
	layout->shape.pairs = !given && pairs_explain_more(layout, &trial);
	layout->guess_count = layout->shape.pairs ? layout->told_count : layout->guess_count;

	/* A title with a number in it is no table. */
	return layout->shape.pairs ||
	       (trial.rows && (trial.rows > 1 || trial.pure_rows || trial.headed ||
			       trial.last == &sample->at[sample->count - 1]));
}
