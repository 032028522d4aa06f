/* Telling the user what was guessed or skipped. */
#include <stdarg.h>

#include "cli/plot/table/layout.h"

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
