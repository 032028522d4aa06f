#include "cli/common/report.h"

#include <errno.h>
#include <fbline/error.h>
#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "cli/common/escape.h"

static char latest[2 * PATH_MAX];
static int output_error;

void append(char *text, size_t size, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text + strlen(text), size - strlen(text), format, arguments);
	va_end(arguments);
}

static bool print_latest(const char *prefix, void (*print)(FILE *out, const char *text))
{
	fputs(prefix, stderr);
	print(stderr, latest);
	fputc('\n', stderr);
	return false;
}

bool report_va(const char *format, va_list arguments)
{
	vsnprintf(latest, sizeof(latest), format, arguments);
	return print_latest("fbline: ", print_lines);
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

	va_start(arguments, format);
	vsnprintf(latest, sizeof(latest), format, arguments);
	va_end(arguments);
	APPEND(latest, ": %s", strerror(code));
	return print_latest("fbline: ", print_text);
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

	snprintf(latest, sizeof(latest), line ? "%s:%" PRIu64 ": " : "%s: ", file, line);
	va_start(arguments, format);
	vsnprintf(latest + strlen(latest), sizeof(latest) - strlen(latest), format, arguments);
	va_end(arguments);
	return print_latest("", print_text);
}

const char *report_latest(void)
{
	return latest;
}

void flush_output(void)
{
	if (fflush(stdout))
		output_error = errno;
}

bool check_output(void)
{
	flush_output();
	if (!ferror(stdout))
		return true;
	errno = output_error;
	return errno ? report_errno("cannot write to standard output")
		     : report("cannot write to standard output");
}
