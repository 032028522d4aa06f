/* The columns that options pick, by name or by number. */
#include "cli/input/table/layout.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool choice_is_none(const char *choice)
{
	return choice && !strcmp(choice, "0");
}

static bool has_name(const char *name, const char *choice, size_t length)
{
	return strlen(name) == length && !strncasecmp(name, choice, length);
}

/* A name goes before a number, since some instruments name their channels 1 and 2. */
size_t choice_find(const struct layout *layout, const char *choice, size_t length)
{
	const struct table_shape *shape = &layout->shape;

	for (size_t i = 0; i < shape->count; i++)
		if (has_name(shape->columns[i].name, choice, length) &&
		    !strncmp(shape->columns[i].name, choice, length))
			return i;
	for (size_t i = 0; i < shape->count; i++)
		if (has_name(shape->columns[i].name, choice, length) ||
		    has_name(shape->columns[i].label, choice, length))
			return i;
	if (!length || length > 4 || strspn(choice, "0123456789") < length)
		return NO_COLUMN;

	size_t number = strtoul(choice, NULL, 10);

	return number && number <= shape->count ? number - 1 : NO_COLUMN;
}

/* The length of the first choice in a list, whose names may themselves hold commas. */
static size_t choice_length(const struct layout *layout, const char *list)
{
	for (size_t length = strlen(list); length; length--)
		if ((!list[length] || list[length] == ',') &&
		    choice_find(layout, list, length) != NO_COLUMN)
			return length;
	return strcspn(list, ",");
}

/* The first choice of -y that picks `column`; with NO_COLUMN, that picks nothing to draw. */
static const char *find_y_choice(const struct layout *layout, size_t column, size_t *length)
{
	for (size_t i = 0; i < layout->settings->y_count; i++) {
		for (const char *at = layout->settings->y[i]; *at; at += *length + !!at[*length]) {
			*length = choice_length(layout, at);

			size_t found = choice_find(layout, at, *length);

			if (found != NO_COLUMN && layout->shape.columns[found].kind > COLUMN_NUMBER)
				found = NO_COLUMN;
			if (found == column)
				return at;
		}
	}
	return NULL;
}

bool choice_draws(const struct layout *layout, size_t column)
{
	size_t length;

	return find_y_choice(layout, column, &length);
}

/* A column of text that -y picks is read for its numbers, if it has any or may yet have. */
void choice_make_numeric(struct layout *layout, const struct sample_rows *sample)
{
	for (size_t i = 0; i < layout->width; i++) {
		enum column_kind *kind = &layout->shape.columns[i].kind;
		bool has_numbers = layout->formats[i].stats.numbers;

		if (*kind != COLUMN_TEXT || !(has_numbers || sample_is_full(sample)))
			continue;
		*kind = has_numbers ? COLUMN_NUMBER : COLUMN_EMPTY;
		if (!choice_draws(layout, i))
			*kind = COLUMN_TEXT;
	}
}

enum column_role role_of_late_column(const struct layout *layout, size_t column)
{
	return !layout->settings->y_count || choice_draws(layout, column) ? ROLE_Y : ROLE_NONE;
}

const char *choice_unmet(const struct layout *layout, size_t *length)
{
	const char *const choices[] = { layout->settings->x, layout->settings->by };
	const size_t found[] = { layout->x.column, layout->group_column };

	for (size_t i = 0; i < 2; i++) {
		if (choices[i] && found[i] == NO_COLUMN && !choice_is_none(choices[i])) {
			*length = strlen(choices[i]);
			return choices[i];
		}
	}
	return find_y_choice(layout, NO_COLUMN, length);
}
