#include "cli/input/table/notes.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define MESSAGE_SIZE 1024

void note(const struct table_sink *sink, uint64_t line, const char *format, ...)
{
	char message[MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	sink->report(sink->context, line, message);
}

static void note_date_order(const struct table_sink *sink, const struct calendar *calendar)
{
	static const char *const orders[] = { "year, month, day", "day, month, year",
					      "month, day, year" };
	const int32_t *parts = calendar->first.date.parts;

	note(sink, 0,
	     "warning: dates like %02" PRId32 "/%02" PRId32 "/%02" PRId32
	     " are ambiguous and were read as %s; --date-order dmy, mdy or ymd settles it",
	     parts[0], parts[1], parts[2], orders[calendar->order]);
}

void note_ambiguities(const struct table_sink *sink, const struct layout *layout, uint32_t *told)
{
	static const char *const messages[AMBIGUITY_COUNT] = {
		[AMBIGUITY_COMMA_AS_SEPARATOR] =
			"the comma is ambiguous and was read as parting two columns; "
			"--separator comma or --decimal comma settles it",
		[AMBIGUITY_COMMA_AS_MARK] =
			"the comma is ambiguous and was read as a decimal mark; "
			"--decimal comma, --decimal point or --separator comma settles it",
		[AMBIGUITY_COMMA_AS_THOUSANDS] =
			"the comma is ambiguous and was read as grouping thousands; "
			"--decimal point, --decimal comma or --separator comma settles it",
		[AMBIGUITY_POINT_AS_MARK] =
			"the point is ambiguous and was read as a decimal mark; "
			"--decimal point or --decimal comma settles it",
		[AMBIGUITY_SHORT_HEADER] =
			"these names are fewer than the columns and were not used; if decimal "
			"commas split the numbers, the table needs another separator; "
			"--header LINE or --header 0 settles it",
		[AMBIGUITY_TRANSPOSED] =
			"each column was read as a series, though there are far more "
			"columns than rows; --header 0 confirms it",
	};

	for (enum ambiguity ambiguity = 0; ambiguity < AMBIGUITY_COUNT; ambiguity++) {
		if (!layout->ambiguities[ambiguity] || *told & 1u << ambiguity)
			continue;
		if (ambiguity == AMBIGUITY_UNREAD_COLUMN)
			note(sink, layout->ambiguities[ambiguity],
			     "warning: column '%s' holds neither plain numbers nor dates in a "
			     "known spelling, and was left out; -x or -y chooses others",
			     layout->shape.columns[layout->unread_column].name);
		else if (ambiguity == AMBIGUITY_SECOND_X)
			note(sink, layout->ambiguities[ambiguity],
			     "warning: column %zu is another x axis, but all series are drawn "
			     "against column %zu; -x and -y choose",
			     layout->second_x + 1, layout->x.column + 1);
		else if (ambiguity == AMBIGUITY_ONE_SOURCE)
			note(sink, layout->ambiguities[ambiguity],
			     "warning: x starts over with another '%s', but all rows were read as "
			     "one source; --by %zu or --by 0 settles it",
			     layout->shape.columns[layout->only_source.column].name,
			     layout->only_source.column + 1);
		else
			note(sink, layout->ambiguities[ambiguity], "warning: %s",
			     messages[ambiguity]);
		*told |= 1u << ambiguity;
	}
}

static const char *plural(uint64_t count)
{
	return count == 1 ? "" : "s";
}

void note_losses(const struct table_sink *sink, const struct reader *reader)
{
	const struct calendar *calendar = &reader->layout->calendar;
	const struct losses *rows = &reader->skipped, *cells = &reader->unreadable;

	if (calendar->overturned)
		note(sink, 0,
		     "warning: later dates show that the first ones were read in the wrong order; "
		     "--date-order dmy, mdy or ymd settles it");
	else if (calendar_is_ambiguous(calendar))
		note_date_order(sink, calendar);
	if (reader->other_header && reader->rows > reader->rows_before_it)
		note(sink, reader->other_header,
		     "warning: the rows below these names were added to the columns above; "
		     "--skip %" PRIu64 " reads them as a table of their own",
		     reader->other_header - 1);
	if (reader->among_words.count)
		note(sink, reader->among_words.line,
		     "warning: column '%s' is mostly text and was left out, though it has numbers "
		     "too; -y chooses it",
		     reader->among_words.example);
	if (rows->count)
		note(sink, rows->line,
		     "warning: skipped %" PRIu64 " row%s not fitting the table, starting with '%s'",
		     rows->count, plural(rows->count), rows->example);
	if (cells->count)
		note(sink, cells->line,
		     "warning: left a gap for %" PRIu64
		     " cell%s with no number, starting with '%s'",
		     cells->count, plural(cells->count), cells->example);
}

bool note_unmet_choice(const struct table_sink *sink, const struct layout *layout)
{
	char list[MESSAGE_SIZE / 2] = "";
	size_t length, used = 0;
	const char *choice = choice_unmet(layout, &length);

	if (!choice)
		return false;

	bool takes_text = choice == layout->settings->by;

	for (size_t i = 0; i < layout->shape.count; i++) {
		const struct table_column *column = &layout->shape.columns[i];

		if (column->kind != COLUMN_NUMBER && column->kind != COLUMN_TIME && !takes_text)
			continue;
		if (used + TABLE_NAME_SIZE + 32 > sizeof(list)) {
			snprintf(list + used, sizeof(list) - used, " and more");
			break;
		}
		used += (size_t)snprintf(list + used, sizeof(list) - used, "%s%zu '%s'",
					 used ? ", " : "", i + 1, column->name);
	}
	note(sink, 0, "no column%s is called '%.*s'; there are %s", takes_text ? "" : " of numbers",
	     (int)length, choice, list);
	return true;
}
