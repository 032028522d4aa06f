/* Pieces of text, and the words that tables use for units, axes and missing values. */
#ifndef FBL_CLI_PLOT_TABLE_WORDS_H
#define FBL_CLI_PLOT_TABLE_WORDS_H

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/number.h"
#include "cli/plot/table/table.h"
#include "util/compiler.h"

struct span {
	const char *at;
	size_t length;
};

#define SPAN(start, end) ((struct span){ (start), (size_t)((end) - (start)) })
#define SPAN_OF(string) ((struct span){ (string), strlen(string) })

/* Year, month, day, hour, minute, second, the day of the year, and hour and minute as HHMM. */
#define DATE_PARTS "YMDhmsjH"

/* What a column's name says of its claim to be the x axis, weakest first. */
enum axis_hint {
	HINT_NONE,
	HINT_COUNTER,
	HINT_SWEEP,
	HINT_TIME,
};

static inline bool is_letter(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static FBL_INLINE bool is_among(char c, const char *set)
{
	bool found = false;

	/* With a constant set, this becomes a few comparisons. */
#pragma GCC unroll 16
	for (size_t i = 0; i < strlen(set); i++)
		found |= c == set[i];
	return found;
}

static FBL_INLINE struct span span_trim(struct span span, const char *set)
{
	for (; span.length && is_among(*span.at, set); span.at++)
		span.length--;
	while (span.length && is_among(span.at[span.length - 1], set))
		span.length--;
	return span;
}

static inline const char *skip_spaces(const char *at)
{
	while (*at == ' ')
		at++;
	return at;
}

/* words.c */
bool span_equals(struct span a, struct span b);
uint64_t span_hash(struct span span, bool digits); /* whether those count */
uint64_t span_digit_sum(struct span span);	   /* of their codes, so 0 only if there are none */
void span_copy(char *to, size_t size, struct span span); /* trims; cuts between characters */
void span_append(char to[TABLE_NAME_SIZE], const char *joint, struct span span);

bool word_in(struct span word, const char *list); /* lower-case entries, each with a bar */
bool word_is_missing(struct span word);
bool word_is_fault(struct span word); /* of a sensor or a formula */
bool word_is_total(struct span word);
bool word_names_part(struct span word, char part); /* one of DATE_PARTS */
enum axis_hint word_axis_hint(struct span word);
enum axis_hint name_axis_hint(struct span name); /* by its first or last word, as in "icmp_seq" */

/* units.c */
bool word_is_unit(struct span word);
bool unit_is_bare_prefix(const char *unit);	     /* as in 12k, or no unit at all */
double unit_ratio(const char *from, const char *to); /* how many `to` make one `from`, or 0 */
double unit_seconds(const char *unit);		     /* 0 unless it is a unit of time */

#endif
