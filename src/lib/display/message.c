#include "lib/display/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void fbl_message_add(struct fbl_message *message, const char *separator, const char *format, ...)
{
	char *const end = message->text + sizeof(message->text);
	char *at = strchr(message->text, '\0');
	va_list arguments;

	if (at > message->text)
		snprintf(at, (size_t)(end - at), "%s", separator);
	at = strchr(at, '\0');
	va_start(arguments, format);
	vsnprintf(at, (size_t)(end - at), format, arguments);
	va_end(arguments);
}
