#include "lib/canvas/error.h"

#include <fbline/error.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Room to say why each of several devices could not be used. */
#define MESSAGE_SIZE 2048

static _Thread_local char last_error[MESSAGE_SIZE];

int fbl_fail(int code, const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	memcpy(last_error, text, strlen(text) + 1);
	return -code;
}

const char *fbl_last_error(void)
{
	return last_error;
}

const char *fbl_version(void)
{
	return FBL_VERSION;
}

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
