#include "cli/input/table/cells.h"

#include "cli/input/number.h"
#include "cli/input/table/timestamp.h"
#include "cli/input/table/words.h"

#include <string.h>

static const char *skip_blanks(const char *at)
{
	while (is_blank(*at))
		at++;
	return at;
}

/* The quote that closes the one at `open`, or NULL. Two in a row stand for one. */
static const char *closing_quote(const char *open)
{
	if (*open != '"')
		return NULL;

	const char *at = strchr(open + 1, '"');

	while (at && at[1] == '"')
		at = strchr(at + 2, '"');
	return at;
}

static bool is_hard_space(const char *at, const char *end)
{
	return end - at > 1 && !memcmp(at, "\u00a0", 2);
}

static void trim(const char **start, const char **end)
{
	while (*start < *end && (is_blank(**start) || is_hard_space(*start, *end)))
		*start += is_blank(**start) ? 1 : 2;
	while (*start < *end &&
	       (is_blank((*end)[-1]) || (*end - *start > 1 && is_hard_space(*end - 2, *end))))
		*end -= is_blank((*end)[-1]) ? 1 : 2;
}

static void add(struct cells *cells, const char *start, const char *end)
{
	trim(&start, &end);
	start += end - start > 2 && start[0] == '=' && start[1] == '"'; /* a spreadsheet's text */
	if (end - start >= 2 && (*start == '"' || *start == '\'') && end[-1] == *start) {
		start++, end--;
		trim(&start, &end);
	}
	if (cells->count == TABLE_MAX_COLUMNS) {
		cells->overflowed |= end > start;
		return;
	}
	cells->at[cells->count] = (struct cell){ start, (size_t)(end - start), cells->count };
	cells->count++;
}

static const char *end_of_word(const char *start)
{
	struct timestamp timestamp;
	const char *end = closing_quote(start);

	if (!end)
		end = timestamp_parse(start + (*start == '['), true, &timestamp);
	if (!end || (*end && !is_blank(*end) && *end != '"' && *end != ']'))
		end = start;
	end += strcspn(end, " \t");
	if (*end != ' ' || (end[1] != '(' && end[1] != '[') || !is_letter(*start))
		return end;

	size_t unit = strcspn(end + 2, "([])");

	return end[2 + unit] == ')' || end[2 + unit] == ']' ? end + 3 + unit : end;
}

static bool starts_number(const char *at)
{
	return is_digit(at[*at == '-' || *at == '+']);
}

/* Whether the rest of a row could be one number with a decimal comma. */
static bool is_one_number(const char *at)
{
	at += strspn(at, "+-0123456789");
	return *at == ',' && is_digit(at[1]) && !strpbrk(at + 1, ",.");
}

/* Terminals put the time before a row, and programs a label. Returns where the row goes on. */
static const char *add_lead(const char *row, char separator, struct cells *cells)
{
	const char *first_end = strchrnul(row, separator), *end = row;
	struct timestamp timestamp;

	if (!*first_end || !memchr(row, ':', (size_t)(first_end - row)))
		return row;
	while (is_letter(*end))
		end++;
	if (end > row && *end == ':' && starts_number(skip_spaces(end + 1)) &&
	    !is_one_number(skip_spaces(end + 1))) {
		add(cells, row, end);
		return end + 1;
	}
	end = timestamp_parse(row + (*row == '['), separator != ',', &timestamp);
	end = end ? end + (*end == ']') : NULL;
	if (!end || end >= first_end || *end != ' ')
		return row;

	const char *rest = skip_spaces(end + (strncmp(end, " -> ", 4) != 0 ? 0 : 4));

	if (!starts_number(rest))
		return row;
	add(cells, row, end);
	return rest;
}

void cells_split(const char *row, char separator, struct cells *out)
{
	const char *end;

	out->count = 0;
	out->overflowed = false;
	if (separator == ' ') {
		for (row = skip_blanks(row); *row && !out->overflowed; row = skip_blanks(end)) {
			if (out->count && row[0] == '#' && row[1] == ' ' &&
			    is_digit(*out->at[0].text))
				break;
			end = end_of_word(row);
			add(out, row, end);
		}
		return;
	}
	row = add_lead(row, separator, out);
	do {
		const char *quote = closing_quote(skip_spaces(row));

		end = strchrnul(quote ? quote : row, separator);
		add(out, row, end);
		row = end + 1;
	} while (*end && !out->overflowed);
}

static bool is_unit_after(const struct cell *number, const struct cell *cell)
{
	const char *end = number->text + number->length;
	char word[TABLE_UNIT_SIZE];

	if (!number->length || !is_digit(end[-1]) || cell->text != end + 1 || *end != ' ' ||
	    is_digit(*cell->text))
		return false;
	word_copy(word, sizeof(word), cell->text, cell->length);
	return word_is_unit(word) && *word != '(' && *word != '[';
}

static bool is_sign_before(const struct cell *sign, const struct cell *cell)
{
	return sign->length == 1 && strchr("+-", *sign->text) && is_digit(*cell->text);
}

static void join_where(struct cells *cells,
		       bool (*belong)(const struct cell *first, const struct cell *second))
{
	size_t kept = 0;

	for (const struct cell *cell = cells->at; cell < cells->at + cells->count; cell++) {
		if (kept && belong(&cells->at[kept - 1], cell)) {
			struct cell *first = &cells->at[kept - 1];

			first->length = (size_t)(cell->text - first->text) + cell->length;
		} else {
			cells->at[kept] = (struct cell){ cell->text, cell->length, kept };
			kept++;
		}
	}
	cells->count = kept;
}

void cells_join(struct cells *cells, struct joins joins)
{
	if (joins.signs)
		join_where(cells, is_sign_before);

	/* In "a 1 b 2" the words go with the numbers after them. */
	if (joins.units &&
	    !(cells->count && is_letter(*cells->at[0].text) &&
	      !is_letter(*cells->at[cells->count - 1].text) && cells->count % 2 == 0))
		join_where(cells, is_unit_after);
}

void cells_split_wide(const char *row, struct cells *out)
{
	const char *end;

	out->count = 0;
	out->overflowed = false;
	for (row = skip_blanks(row); *row; row = skip_blanks(end)) {
		for (end = row; *end && *end != '\t' && !(*end == ' ' && is_blank(end[1]));)
			end++;
		add(out, row, end);
	}
}

const char *comment_text(const char *row)
{
	row = skip_blanks(row);

	/* A # by itself names a column, and #N/A is a value. */
	if (*row == '#' &&
	    (strspn(skip_spaces(row + 1), ",;") || word_is_fault(row, strcspn(row, ",;| \t"))))
		return NULL;
	if (*row == ';' && row[1] == ' ' && is_letter(row[2]) && !strchr(row + 1, ';'))
		return row + 2;
	if (*row == '#' || *row == '%' || *row == '!' || (*row == '@' && is_blank(row[1])) ||
	    (*row == '/' && row[1] == '/'))
		return skip_spaces(row + strspn(row, "#%!@/"));
	return NULL;
}
