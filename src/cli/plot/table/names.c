/* A column's name and unit, and the columns that options pick by name or by number. */
#include "cli/plot/table/layout.h"

void name_unit(struct table_column *column, struct span unit)
{
	if (unit.length >= 2 && is_among(*unit.at, "([") &&
	    is_among(unit.at[unit.length - 1], ")]"))
		unit = (struct span){ unit.at + 1, unit.length - 2 };
	if (unit.length)
		span_copy(column->unit, sizeof(column->unit), unit);
}

/* The bracket that opens the one which ends the text, or NULL. */
static const char *final_bracket(const char *text)
{
	const char last = *text ? text[strlen(text) - 1] : '\0';
	const char *open = is_among(last, ")]") ? strrchr(text, last == ')' ? '(' : '[') : NULL;

	return open == text ? NULL : open;
}

/* "Speed (m/s)", "Speed [m/s]", "Speed, m/s" and "Speed / m/s". */
static void split_unit(struct table_column *column)
{
	const char *name = column->name, *end = final_bracket(name), *unit = end;

	span_copy(column->label, sizeof(column->label), SPAN_OF(name));
	if (end && *end == '(' && end[-1] != ' ' && !word_is_unit((struct span){ end + 1, 1 }) &&
	    is_letter(end[1]) && strlen(end) > 5)
		return;
	if (!end && ((end = strstr(name, " / ")) || (end = strstr(name, ", "))) && end > name &&
	    word_is_unit(SPAN_OF(end + 2)))
		unit = skip_spaces(end + 2);
	if (!unit || strlen(unit) > TABLE_UNIT_SIZE / 2)
		return;
	name_unit(column, SPAN_OF(unit));
	span_copy(column->label, sizeof(column->label), SPAN(name, end));
}

void name_column(struct table_column *column, struct span name)
{
	char text[TABLE_NAME_SIZE], *to = text;

	span_copy(text, sizeof(text), name);
	for (const char *at = text; *at; at += 1 + (at[0] == '"' && at[1] == '"'))
		*to++ = *at;
	*to = '\0';
	if (!*text)
		return;

	/* In `"Speed" v / m/s` the quotes hold the name; "(serial: 1234)" is no part of one. */
	const char *open = strchr(text, '"'), *close = open ? strchr(open + 1, '"') : NULL;
	const char *remark = final_bracket(text), *slash = close ? strstr(close, " / ") : NULL;

	name = SPAN(text, remark && strstr(remark, ": ") ? remark : to);
	if (close && close > open + 1 && (open == text || open[-1] == '=')) {
		name = SPAN(open + 1, close);
		name_unit(column, SPAN_OF(slash ? slash + 3 : ""));
	}
	column->named = true;
	span_copy(column->name, sizeof(column->name), name);
	split_unit(column);
}

/* The entries of --names from this column on, or NULL. */
static const char *name_given(const struct layout *layout, size_t index)
{
	const char *name = layout->settings->names;

	for (; name && index; index--)
		name = strchr(name, ',') ? strchr(name, ',') + 1 : NULL;
	return name;
}

void name_as_given(struct layout *layout, struct table_column *column)
{
	const char *name = name_given(layout, (size_t)(column - layout->columns));

	if (!name || !strcspn(name, ","))
		return;
	name_column(column, (struct span){ name, strcspn(name, ",") });
	column->unit_is_given = strcmp(column->name, column->label) != 0;
}

static bool word_is(struct span choice, const char *name)
{
	return strlen(name) == choice.length && !strncasecmp(name, choice.at, choice.length);
}

/* A name goes before a number, since some instruments name their channels 1 and 2. */
size_t choice_find(const struct layout *layout, struct span choice)
{
	const struct table_column *columns = layout->columns;
	const size_t number = strtoul(choice.at, NULL, 10), count = layout->shape.count;

	for (size_t i = 0; i < count; i++)
		if (span_equals(SPAN_OF(columns[i].name), choice))
			return i;
	for (size_t i = 0; i < count; i++)
		if (word_is(choice, columns[i].name) || word_is(choice, columns[i].label))
			return i;
	for (size_t i = 0; i < count && layout->shape.pairs; i++)
		for (const char *dot = columns[i].name; (dot = strchr(dot, '.'));)
			if (word_is(choice, ++dot)) /* the inner keys of nested JSON */
				return i;
	return number && number <= count && !span_trim(choice, "0123456789").length ? number - 1
										    : NO_COLUMN;
}

/* Takes the first choice off a list, whose names may themselves hold commas. */
static struct span next_choice(const struct layout *layout, const char **list)
{
	struct span choice = SPAN_OF(*list);

	while (choice.length > strcspn(*list, ",") &&
	       (!strchr(",", choice.at[choice.length]) || choice_find(layout, choice) == NO_COLUMN))
		choice.length--;
	*list += choice.length + !!choice.at[choice.length];
	return choice;
}

bool choice_picks(const struct layout *layout, const char *list, size_t index)
{
	while (list && *list)
		if (choice_find(layout, next_choice(layout, &list)) == index)
			return true;
	return false;
}

enum column_role choice_role(const struct layout *layout, size_t index)
{
	return !layout->settings->y || choice_picks(layout, layout->settings->y, index) ? ROLE_Y
											: ROLE_NONE;
}

/* `most` is the last kind of column that will do. */
static bool is_met(const struct layout *layout, const char *list, enum kind most)
{
	char others[MESSAGE_SIZE] = "";

	while (list && *list) {
		const struct span choice = next_choice(layout, &list);
		const size_t found = choice_find(layout, choice);

		if (found != NO_COLUMN && layout->columns[found].kind <= most)
			continue;
		FOR_COLUMNS (column, layout)
			if (column->kind && (column->kind != KIND_TEXT || most == KIND_TEXT))
				APPEND(others, "%s%td '%s'", *others ? ", " : "",
				       column - layout->columns + 1, column->name);
		return report_at(
			layout->name, 0,
			"no column%s is called '%.*s'; there are %s%s; --match finds others",
			most == KIND_TEXT ? "" : " of numbers", (int)choice.length, choice.at,
			others, strlen(others) + 1 == sizeof(others) ? "..." : "");
	}
	return true;
}

bool choices_are_met(struct layout *layout)
{
	const struct table_settings *settings = layout->settings;

	if (name_given(layout, layout->shape.count))
		return report_at(layout->name, 0, "--names has more names than there are columns");
	return is_met(layout, settings->y, KIND_NUMBER) && is_met(layout, settings->x, KIND_TIME) &&
	       is_met(layout, settings->by, KIND_TEXT);
}
