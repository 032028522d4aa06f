#include "cli/report.h"

#include <errno.h>
#include <fbline/error.h>
#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "cli/escape.h"

#define MESSAGE_SIZE (PATH_MAX + 1024)

static __attribute__((format(printf, 1, 0))) void print_message(const char *format,
								va_list arguments)
{
	char message[MESSAGE_SIZE];

	vsnprintf(message, sizeof(message), format, arguments);
	print_lines(stderr, message);
}

bool report_va(const char *format, va_list arguments)
{
	fputs("fbline: ", stderr);
	print_message(format, arguments);
	fputc('\n', stderr);
	return false;
}

bool report(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	report_va(format, arguments);
	va_end(arguments);
	return false;
}

bool report_errno(const char *format, ...)
{
	const int code = errno;
	va_list arguments;

	fputs("fbline: ", stderr);
	va_start(arguments, format);
	print_message(format, arguments);
	va_end(arguments);
	fprintf(stderr, ": %s\n", strerror(code));
	return false;
}

bool report_library(void)
{
	return report("%s", fbl_last_error());
}

bool report_no_memory(void)
{
	return report("out of memory");
}

bool report_at(const char *file, uint64_t line, const char *format, ...)
{
	va_list arguments;

	print_text(stderr, file);
	if (line)
		fprintf(stderr, ":%" PRIu64, line);
	fputs(": ", stderr);
	va_start(arguments, format);
	print_message(format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	return false;
}
