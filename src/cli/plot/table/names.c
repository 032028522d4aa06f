/* A column's name, and the unit that may be written into it. */
#include "cli/plot/table/layout.h"

#define LABELLED_COLUMNS 32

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

const char *name_given(const struct layout *layout, size_t index)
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

/* In "temp 21.5 hum 40", a word that nearly every row has names the number after it. */
void name_by_labels(struct layout *layout)
{
	struct table_column *columns = layout->columns;
	const size_t count = layout->width < LABELLED_COLUMNS ? layout->width : LABELLED_COLUMNS;
	struct span labels[LABELLED_COLUMNS] = { 0 };
	size_t agreeing[LABELLED_COLUMNS] = { 0 }, rows = 0, words = 0, used = 0;

	FOR_DATA (row, layout) {
		for (size_t i = 0; i < count; i++) {
			labels[i] = rows ? labels[i] : layout->cells.at[i].text;
			agreeing[i] += span_equals(layout->cells.at[i].text, labels[i]);
		}
		rows++;
	}
	for (size_t i = 0; i + 1 < count; i++) {
		if (columns[i].kind != KIND_TEXT || agreeing[i] * 10 < rows * 9)
			labels[i].length = 0;

		const struct span label =
			labels[i - (i && word_in(labels[i], "is|was|of|at|=|:|->|"))];

		words += span_trim(labels[i], "=:->").length > 0;
		/* A unit goes with the number before it. */
		if (!span_trim(label, "0123456789/±").length || columns[i + 1].named ||
		    columns[i + 1].kind != KIND_NUMBER ||
		    (label.length == 1 ? !is_letter(*label.at) : word_is_unit(label)))
			continue;
		name_column(&columns[i + 1], span_trim(label, ":"));
		used++;
	}
	if (used && words > used)
		announce(layout, 0, "words of the rows were taken for names; --names gives others");
}
