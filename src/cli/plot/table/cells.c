#include "cli/plot/table/cells.h"

/* The quote that closes the one at `open`, or NULL. Two in a row stand for one. */
static const char *closing_quote(const char *open)
{
	const char *at = *open == '"' ? strchr(open + 1, '"') : NULL;

	while (at && at[1] == '"')
		at = strchr(at + 2, '"');
	return at;
}

void cells_clear(struct cells *cells)
{
	cells->count = cells->numbers = cells->texts = 0;
	cells->overflowed = false;
}

void cells_set(struct cells *cells, size_t index, struct span text)
{
	cells->overflowed |= index >= TABLE_MAX_COLUMNS && text.length;
	if (index >= TABLE_MAX_COLUMNS)
		return;
	while (cells->count < index)
		cell_read(&cells->at[cells->count++], SPAN_OF(""));
	cells->count += cells->count == index;
	cell_read(&cells->at[index], text);
	cells->numbers += cells->at[index].kind == KIND_NUMBER;
	cells->texts += cells->at[index].kind == KIND_TEXT;
}

static void add(struct cells *cells, const char *start, const char *end)
{
	struct span text = span_trim(SPAN(start, end), " \t");
	const bool formula = text.length > 2 && !strncmp(text.at, "=\"", 2); /* a spreadsheet's */
	const char *open = text.at + formula, *close = text.at + text.length - 1;

	if (close > open && is_among(*open, "\"'") && *close == *open)
		text = span_trim(SPAN(open + 1, close), " \t");
	cells_set(cells, cells->count, text);
}

static const char *end_of_word(const char *start, const char *blanks)
{
	struct timestamp time;
	const char *end = closing_quote(start);

	end = end ? end : timestamp_parse(start + (*start == '['), true, &time);
	end = end && (!*end || is_among(*end, " \t\"]")) ? end : start;
	end += strcspn(end, blanks);

	/* The labels of a Prometheus metric may hold blanks, and a name may have a unit. */
	const char *brace = is_letter(*start) ? memchr(start, '{', (size_t)(end - start)) : NULL;

	if (brace && (brace = strstr(brace, "\"} ")))
		return brace + 2;
	if (*end != ' ' || !is_among(end[1], "([") || !is_letter(*start))
		return end;

	const char *close = end + 2 + strcspn(end + 2, "([])");

	return is_among(*close, ")]") ? close + 1 : end;
}

static void split_at_blanks(const char *at, struct syntax syntax, struct cells *out)
{
	const char *blanks = syntax.bars ? " \t|" : " \t", *end;

	for (; *(at += strspn(at, blanks)) && !out->overflowed; at = end) {
		if (out->count && !strncmp(at, "# ", 2) && is_digit(*out->at[0].text.at))
			break;
		end = end_of_word(at, blanks);
		if (syntax.signs && end == at + 1 && is_among(*at, "+-") &&
		    is_digit(*skip_spaces(end)) &&
		    !(out->count && out->at[out->count - 1].kind == KIND_TIME))
			end = end_of_word(skip_spaces(end), blanks);
		if (syntax.units && is_digit(end[-1]) && *end == ' ' && !is_among(end[1], "([")) {
			const char *unit_end = end + 1 + strcspn(end + 1, blanks);

			end = word_is_unit(SPAN(end + 1, unit_end)) ? unit_end : end;
		}
		add(out, at, end);
	}
}

void cells_split(const char *row, struct syntax syntax, struct cells *out)
{
	const char *end;

	cells_clear(out);
	if (syntax.separator == ' ') {
		split_at_blanks(row, syntax, out);
		/* In "a 1 b 2" the words go with the numbers after them. */
		if (syntax.units && out->count > 1 && is_letter(*out->at[0].text.at) &&
		    !is_letter(*out->at[out->count - 1].text.at) && !*out->at[out->count - 1].unit)
			cells_split(row, (struct syntax){ ' ', syntax.signs, false, false }, out);
	} else if (syntax.separator == WIDE_SEPARATOR) {
		for (; *(row += strspn(row, " \t")); row = end) {
			for (end = row; *end && *end != '\t' && !(*end == ' ' && end[1] == ' ');)
				end++;
			add(out, row, end);
		}
	} else {
		const bool grouped = syntax.separator == GROUP_SEPARATOR;

		row += grouped;
		do {
			const char *quote = grouped ? NULL : closing_quote(skip_spaces(row));

			end = strchrnul(quote ? quote : row, syntax.separator);
			add(out, row, end);
			row = end + 1;
		} while (*end && !out->overflowed);
	}
}

const char *comment_text(const char *row)
{
	while (*row == ' ' || *row == '\t')
		row++;

	/* A # by itself names a column, and #N/A is a value. */
	if (*row == '#' && (is_among(*skip_spaces(row + 1), ",;") ||
			    word_is_fault((struct span){ row, strcspn(row, ",;| \t") })))
		return NULL;
	if (is_among(*row, "#%!") || (row[0] == '/' && row[1] == '/') ||
	    (is_among(*row, ";@") && row[1] == ' ' && is_letter(row[2]) && !strchr(row + 1, ';')))
		return skip_spaces(row + strspn(row, "#%!/;@"));
	return NULL;
}
