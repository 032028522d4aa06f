/* Messages on standard error. Control characters in them are escaped. */
#ifndef FBL_CLI_COMMON_REPORT_H
#define FBL_CLI_COMMON_REPORT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Adds to the string in an array of characters, as far as there is room. */
#define APPEND(array, ...) append(array, sizeof(array), __VA_ARGS__)
void append(char *text, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));

/* Each prints one line and returns false, so that `return report(...)` fails a function. */

/* "fbline: MESSAGE" */
bool report(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool report_va(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* "fbline: MESSAGE: what errno means" */
bool report_errno(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* "fbline: " and the library's latest error. */
bool report_library(void);

/* Whether a call of the library succeeded. Reports its failure. */
static inline bool succeeded(int error)
{
	return !error || report_library();
}

bool report_no_memory(void);

/* "FILE:LINE: MESSAGE", or "FILE: MESSAGE" if `line` is 0. */
bool report_at(const char *file, uint64_t line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

/* The text of the latest of these, without "fbline: ". */
const char *report_latest(void);

/* Both flush standard output. The first keeps the cause of a failure for the second to report. */
void flush_output(void);
bool check_output(void);

#endif
