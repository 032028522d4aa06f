#include "cli/input/table/sanitise.h"

#include "cli/input/table/words.h"

#include <string.h>

/* East Asian keyboards type wide forms of ASCII. Wide commas and such are kept as mere text. */
static char narrow_form(const char *text)
{
	if (text[0] != '\xef' || text[1] != '\xbc' || !text[2])
		return '\0';

	char narrow = (char)(' ' + (text[2] & 0x3f));

	return strchr("0123456789+-./:%()", narrow) ? narrow : '\0';
}

void sanitise_controls(char *text)
{
	char *to = text;

	while (*text) {
		if (text[0] == '\033' && text[1] == '[') {
			text += 2 + strspn(text + 2, "0123456789;?");
			text += is_letter(*text);
		} else if (is_ascii(*text) && *text < ' ' && *text != '\t') {
			text++;
		} else if (narrow_form(text)) {
			*to++ = narrow_form(text);
			text += 3;
		} else {
			*to++ = *text++;
		}
	}
	*to = '\0';
}

/* b'1,2\r\n' */
static void unwrap_bytes(char *open)
{
	char *close = strrchr(open, '\'');

	if (close == open + 1 || close[1])
		return;
	while (close - open >= 4 && close[-2] == '\\' && (close[-1] == 'r' || close[-1] == 'n'))
		close -= 2;
	open[0] = open[1] = ' ';
	*close = '\0';
}

void sanitise_brackets(char *text)
{
	static const char sample[] = "([<", closing[] = ")]>";
	char *open = text + strspn(text, " ");
	const char *kind = *open ? strchr(sample, *open) : NULL;

	if (open[0] == 'b' && open[1] == '\'')
		unwrap_bytes(open);

	/* (5) is a negative number, and (5,) a tuple. */
	if (!kind || (*open == '(' && !open[1 + strspn(open + 1, "0123456789.)")]))
		return;

	char *close = strpbrk(open + 1, "()[]<>");

	if (close && *close == closing[kind - sample] && !close[1 + strspn(close + 1, ", ")]) {
		*open = ' ';
		*close = '\0';
	}
}

static size_t count_quotes(const char *text)
{
	size_t count = 0;

	for (; (text = strchr(text, '"')); text++)
		count++;
	return count;
}

bool row_ends_in_quote(const char *text)
{
	if (count_quotes(text) % 2 == 0)
		return false;

	const char *last = strrchr(text, '"');

	return last == text || strchr(",;\t", last[-1]);
}

bool joiner_hold(struct joiner *joiner, const struct text_row *row)
{
	size_t size = strlen(row->text) + 1;

	if (!joiner->count)
		joiner->bytes = 0;
	if (joiner->count == MAX_JOINED_ROWS || size > sizeof(joiner->text) - joiner->bytes)
		return false;
	joiner->rows[joiner->count] = *row;
	joiner->rows[joiner->count++].text = memcpy(joiner->text + joiner->bytes, row->text, size);
	joiner->bytes += size;
	return true;
}

bool joiner_join(struct joiner *joiner)
{
	const struct text_row *last = &joiner->rows[joiner->count - 1];
	const char *quote = strchr(last->text, '"');

	if (joiner->count < 2 || count_quotes(last->text) % 2 == 0 || !strchr(",;\t\"", quote[1]))
		return false;
	for (size_t i = 0; i + 1 < joiner->bytes; i++)
		if (!joiner->text[i])
			joiner->text[i] = ' ';
	joiner->rows[0].ended = last->ended;
	joiner->count = 1;
	return true;
}
