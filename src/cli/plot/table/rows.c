#include "cli/plot/table/rows.h"

#define MAX_QUOTED_ROWS 8

void sample_add(struct sample *sample, const struct text_row *row)
{
	const size_t size = strlen(row->text) + 1;

	sample->bytes = sample->count ? sample->bytes : 0;
	sample->at[sample->count] = *row;
	sample->at[sample->count++].text = memcpy(sample->text + sample->bytes, row->text, size);
	sample->bytes += size;
}

void row_clean(char *text)
{
	char *to = text;

	for (const char *at = text; *at;) {
		if ((signed char)*at >= ' ') {
			*to++ = *at++;
		} else if (at[0] == '\033' && at[1] == '[') {
			at += 2 + strspn(at + 2, "0123456789;?");
			at += is_letter(*at);
		} else if (at[0] == '\xc2' && at[1] == '\xa0' &&
			   !(to > text && is_digit(to[-1]) && strspn(at + 2, "0123456789") == 3)) {
			*to++ = ' '; /* a no-break space, except between thousands */
			at += 2;
		} else if (strncmp(at, "－", 3) >= 0 && strncmp(at, "９", 3) <= 0) {
			*to++ = (char)(at[2] - "－"[2] + '-'); /* in the order of ASCII */
			at += 3;
		} else {
			*to = *at++;
			to += (uint8_t)*to >= ' ' || *to == '\t';
		}
	}
	*to = '\0';
}

void row_unwrap(char *text)
{
	char *open = text + (skip_spaces(text) - text);

	/* (5) is a negative number, and (5,) a tuple. */
	if (!is_among(*open, "([<") ||
	    (*open == '(' && !open[1 + strspn(open + 1, "0123456789.)")]))
		return;

	char *close = strpbrk(open + 1, "()[]<>");

	if (close && *close == strchr("()[]<>", *open)[1] && !close[1 + strspn(close + 1, "], ")]) {
		*open = ' ';
		*close = '\0';
	}
}

static ptrdiff_t count_of(const char *text, char c)
{
	ptrdiff_t count = 0;

	for (; (text = strchr(text, c)); text++)
		count++;
	return count;
}

bool row_opens_object(const char *text)
{
	while (is_among(*text, " \t[,"))
		text++;
	return *text == '{' && (!*(text = skip_spaces(text + 1)) || is_among(*text, "\"'"));
}

bool row_opens_rows(const char *text)
{
	return *(text = skip_spaces(text)) == '[' && *skip_spaces(text + 1) == '[';
}

/* row_split() leaves no bracket. */
bool row_opens_array(const char *text)
{
	const struct span key = span_trim(SPAN_OF(text), " [");

	return key.length > 2 && !strncmp(key.at + key.length - 2, "\":", 2);
}

bool row_is_open(const char *text)
{
	if (row_opens_object(text))
		return count_of(text, '{') > count_of(text, '}');
	return count_of(text, '"') % 2 &&
	       (strrchr(text, '"') == text || is_among(strrchr(text, '"')[-1], ",;\t"));
}

enum holding row_hold(struct held_lines *held, const struct text_row *row)
{
	const bool object = held->count ? held->depth > 0 : row_opens_object(row->text);
	const char *text = object ? row->text + strspn(row->text, " \t") : row->text;

	if (held->count++) {
		held->text[held->length++] = object ? ' ' : '\n';
	} else {
		held->first = *row;
		held->length = 0;
		held->depth = 0;
	}
	held->length = (size_t)(stpcpy(held->text + held->length, text) - held->text);
	held->first.ended = row->ended;
	if (object)
		return (held->depth += count_of(text, '{') - count_of(text, '}')) > 0 ? HOLD_MORE
										      : HOLD_WHOLE;
	if (held->count > 1 && count_of(text, '"') % 2 && strchr(",;\t\"", strchr(text, '"')[1]))
		return HOLD_WHOLE;
	return held->count < MAX_QUOTED_ROWS ? HOLD_MORE : HOLD_BROKEN;
}

char *row_split(char *text, char opener)
{
	for (char *at = text; *at && (at = strchr(at + 1, opener));) {
		char *before = at - 1;

		while (before > text && *before == ' ')
			before--;
		if (*before == '[' || *before == ',') {
			*before = '\0';
			return at;
		}
	}
	return NULL;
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
