/* Telling the user what was guessed or skipped. */
#include <stdarg.h>

#include "cli/plot/table/reader.h"

bool note(const struct layout *layout, uint64_t line, const char *format, ...)
{
	char message[MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	layout->sink.report(layout->sink.context, line, message);
	return false;
}

void announce(struct layout *layout, uint64_t line, const char *format, ...)
{
	struct guess *guess = &layout->guesses[layout->guess_count];
	va_list arguments;

	for (size_t i = 0; i < layout->guess_count; i++)
		if (!strcmp(layout->guesses[i].format, format) || i + 1 == MAX_GUESSES)
			return;
	layout->guess_count++;
	guess->format = format;
	guess->line = line;
	va_start(arguments, format);
	vsnprintf(guess->message, sizeof(guess->message), format, arguments);
	va_end(arguments);
}

void note_guesses(struct layout *layout)
{
	for (size_t i = layout->told_count; i < layout->guess_count; i++)
		note(layout, layout->guesses[i].line, "warning: %s", layout->guesses[i].message);
	layout->told_count = layout->guess_count;
}

static void note_loss(const struct layout *layout, const struct losses *losses, const char *what,
		      const char *noun)
{
	if (losses->count)
		note(layout, losses->line,
		     "warning: %s %" PRIu64 " %s%s, starting with '%s'; --match picks what to read",
		     what, losses->count, noun, losses->count == 1 ? "" : "s", losses->example);
}

void note_losses(const struct reader *reader)
{
	static const char *const orders[] = { "year first", "day first", "month first" };
	const struct layout *layout = reader->layout;
	const struct calendar *calendar = &layout->calendar;
	const int32_t *parts = calendar->first.date.parts;

	if (calendar->overturned)
		note(layout, 0,
		     "warning: the first dates were read wrongly; --date-order settles it");
	else if (calendar_is_ambiguous(calendar))
		note(layout, 0,
		     "warning: dates like %02d/%02d/%02d were read %s; --date-order dmy, mdy or "
		     "ymd settles it",
		     parts[0], parts[1], parts[2], orders[calendar->order]);
	note_loss(layout, &reader->skipped, "skipped", "row");
	note_loss(layout, &reader->unreadable, "left a gap for", "cell");
}
