/* A column's name, and the unit that may be written into it. */
#include "cli/input/table/layout.h"

#include "cli/input/table/words.h"

#include <string.h>

void name_unit(char unit[TABLE_UNIT_SIZE], const struct cell *cell)
{
	bool bracketed = cell->length >= 2 && strchr("([", cell->text[0]) &&
			 strchr(")]", cell->text[cell->length - 1]);

	word_copy(unit, TABLE_UNIT_SIZE, cell->text + bracketed, cell->length - 2u * bracketed);
}

/* The bracket that opens the one which ends the text, or NULL. */
static char *final_bracket(char *text)
{
	size_t length = strlen(text);

	if (!length || !strchr(")]", text[length - 1]))
		return NULL;

	char *open = strrchr(text, text[length - 1] == ')' ? '(' : '[');

	return open == text ? NULL : open;
}

static void cut_at(char *text, char *end)
{
	while (end > text && end[-1] == ' ')
		end--;
	*end = '\0';
}

/* "Speed (m/s)", "Speed [m/s]", "Speed, m/s" and "Speed / m/s". */
static void split_unit(struct table_column *column)
{
	char *label = column->label, *end = final_bracket(label);
	const char *unit = end;

	if (end && *end == '(' && end[-1] != ' ' && !word_is_unit((char[]){ end[1], '\0' }) &&
	    is_letter(end[1]) && strlen(end) > 5)
		return;
	if (!end) {
		end = strstr(label, " / ");
		end = end ? end : strstr(label, ", ");
		unit = end ? skip_spaces(end + 2) : NULL;
		if (!end || end == label || !word_is_unit(unit))
			return;
	}
	if (strlen(unit) > TABLE_UNIT_SIZE / 2)
		return;
	name_unit(column->unit, &(struct cell){ unit, strlen(unit), 0 });
	cut_at(label, end);
}

/* In `"Speed" v / m/s` the quotes hold the name; a symbol and a unit follow. */
static void take_quoted_name(struct table_column *column)
{
	char *name = column->name, *open = strchr(name, '"');
	char *close = open ? strchr(open + 1, '"') : NULL;

	if (!close || close == open + 1 || (open != name && open[-1] != '='))
		return;

	const char *slash = strstr(close, " / ");

	if (slash)
		word_copy(column->unit, sizeof(column->unit), slash + 3, strlen(slash + 3));
	*close = '\0';
	memmove(name, open + 1, (size_t)(close - open));
}

static void undouble_quotes(char *text)
{
	char *to = text;

	for (; *text; text += 1 + (text[0] == '"' && text[1] == '"'))
		*to++ = *text;
	*to = '\0';
}

static void prepend(char text[TABLE_NAME_SIZE], const struct cell *prefix)
{
	char rest[TABLE_NAME_SIZE];

	memcpy(rest, text, sizeof(rest));
	word_copy(text, TABLE_NAME_SIZE / 2, prefix->text, prefix->length);

	size_t length = strlen(text);

	text[length++] = ' ';
	word_copy(text + length, TABLE_NAME_SIZE - length, rest, strlen(rest));
}

void name_prefix(struct table_column *column, const struct cell *prefix)
{
	prepend(column->name, prefix);
	prepend(column->label, prefix);
}

void name_column(struct layout *layout, size_t index, const char *text, size_t length)
{
	struct table_column *column = &layout->shape.columns[index];

	if (!length)
		return;
	layout->formats[index].named = true;
	word_copy(column->name, sizeof(column->name), text, length);
	undouble_quotes(column->name);
	take_quoted_name(column);

	/* A remark such as "(serial: 1234)" is no part of the name. */
	char *remark = final_bracket(column->name);

	if (remark && strstr(remark, ": "))
		cut_at(column->name, remark);
	memcpy(column->label, column->name, sizeof(column->label));
	split_unit(column);
}
