#include "lib/canvas/error.h"

#include <fbline/error.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Room to say why each of several devices could not be used. */
#define MESSAGE_SIZE 2048

static _Thread_local char message[MESSAGE_SIZE];

int fbl_fail(int code, const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	memcpy(message, text, strlen(text) + 1);
	return -code;
}

const char *fbl_last_error(void)
{
	return message;
}

const char *fbl_version(void)
{
	return FBL_VERSION;
}
