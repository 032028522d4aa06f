#include "cli/plot/table/rows.h"

#define TAIL_ROWS 16
#define MAX_QUOTED_ROWS 8
#define MAX_OBJECT_ROWS 64

void rows_add(struct rows *rows, const struct text_row *row)
{
	const size_t size = strlen(row->text) + 1;

	rows->bytes = rows->count ? rows->bytes : 0;
	rows->at[rows->count] = *row;
	rows->at[rows->count++].text = memmove(rows->text + rows->bytes, row->text, size);
	rows->bytes += size;
}

void rows_keep_tail(struct rows *rows)
{
	const char *limit = rows->text + rows->bytes / 4 * 3;
	const size_t count = rows->count;

	rows->count = 0;
	for (size_t i = count > TAIL_ROWS ? count - TAIL_ROWS : 0; i < count; i++)
		if (rows->at[i].text >= limit)
			rows_add(rows, &rows->at[i]);
}

static bool has_odd_quotes(const char *text)
{
	bool odd = false;

	for (; (text = strchr(text, '"')); text++)
		odd = !odd;
	return odd;
}

bool row_ends_in_quote(const char *text)
{
	return has_odd_quotes(text) &&
	       (strrchr(text, '"') == text || is_among(strrchr(text, '"')[-1], ",;\t"));
}

bool row_opens_object(const char *text)
{
	return !strcmp(text + strspn(text, " \t[,"), "{");
}

bool rows_join(struct rows *rows)
{
	const struct text_row *last = &rows->at[rows->count - 1];
	const bool object = row_opens_object(rows->text);

	if (rows->bytes > TABLE_MAX_ROW_BYTES ||
	    (object && rows->count > 1 && strchr(last->text, '{')))
		return true;
	if (object ? last->text[strspn(last->text, " \t")] != '}'
		   : rows->count < 2 || !has_odd_quotes(last->text) ||
			     !strchr(",;\t\"", strchr(last->text, '"')[1]))
		return rows->count == (object ? MAX_OBJECT_ROWS : MAX_QUOTED_ROWS);
	for (size_t i = 0; i + 1 < rows->bytes; i++)
		rows->text[i] = rows->text[i] ? rows->text[i] : ' ';
	rows->at[0].ended = last->ended;
	rows->count = 1;
	return true;
}

void row_clean(char *text)
{
	char *to = text;

	for (const char *at = text; *at;) {
		/* East Asian keyboards type wide forms of ASCII. Wide commas stay as mere text. */
		const char narrow = at[0] == '\xef' && at[1] == '\xbc' ? ' ' + (at[2] & 0x3f) : 0;

		if (at[0] == '\033' && at[1] == '[') {
			at += 2 + strspn(at + 2, "0123456789;?");
			at += is_letter(*at);
		} else if ((uint8_t)*at < ' ' && *at != '\t') {
			at++;
		} else if (narrow && is_among(narrow, "0123456789+-./:%()")) {
			*to++ = narrow;
			at += 3;
		} else if (at[0] == '\xc2' && at[1] == '\xa0' &&
			   !(to > text && is_digit(to[-1]) && strspn(at + 2, "0123456789") == 3)) {
			*to++ = ' '; /* a no-break space, except between thousands */
			at += 2;
		} else {
			*to++ = *at++;
		}
	}
	*to = '\0';
}

void row_unwrap(char *text)
{
	char *open = text + strspn(text, " "), *close = strrchr(open, '\'');

	if (!strncmp(open, "b'", 2) && close > open + 1 && !close[1]) {
		while (close - open >= 4 && close[-2] == '\\' && is_among(close[-1], "rn"))
			close -= 2;
		open[0] = open[1] = ' ';
		*close = '\0';
	}

	/* (5) is a negative number, and (5,) a tuple. */
	if (!is_among(*open, "([<") ||
	    (*open == '(' && !open[1 + strspn(open + 1, "0123456789.)")]))
		return;
	close = strpbrk(open + 1, "()[]<>");
	if (close && *close == strchr("()[]<>", *open)[1] && !close[1 + strspn(close + 1, ", ")]) {
		*open = ' ';
		*close = '\0';
	}
}

const char *row_match(const char *text, const regex_t *pattern, char groups[MAX_CLEAN_ROW_BYTES])
{
	regmatch_t found[1 + TABLE_MAX_GROUPS];
	char *to = groups;

	errno = 0; /* glibc reports a lack of memory as no match */
	if (regexec(pattern, text, pattern->re_nsub ? 1 + pattern->re_nsub : 0, found, 0))
		return NULL;
	for (size_t i = 1; i <= pattern->re_nsub; i++) {
		const size_t length = (size_t)(found[i].rm_eo - found[i].rm_so);

		*to++ = GROUP_SEPARATOR;
		/* Nested groups repeat their text, and may not all fit. */
		if (length && to + length + TABLE_MAX_GROUPS < groups + MAX_CLEAN_ROW_BYTES)
			to = mempcpy(to, text + found[i].rm_so, length);
	}
	*to = '\0';
	return pattern->re_nsub ? groups : text;
}
