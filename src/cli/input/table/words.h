/* The words that tables use: units, names of axes, and ways to say that a value is missing. */
#ifndef FBL_CLI_INPUT_TABLE_WORDS_H
#define FBL_CLI_INPUT_TABLE_WORDS_H

#include <stdbool.h>
#include <stddef.h>

#define DATE_PARTS 6 /* from year to second */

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

static inline bool is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static inline bool is_ascii(char c)
{
	return !(c & 0x80);
}

static inline const char *skip_spaces(const char *at)
{
	while (*at == ' ')
		at++;
	return at;
}

/* Whether `list`, in which each entry ends with a bar, has the word in either case. */
bool word_in(const char *word, size_t length, const char *list);

bool word_is_missing(const char *word, size_t length);
bool word_is_fault(const char *word, size_t length); /* of a sensor or a formula */
bool word_is_total(const char *word, size_t length);
bool word_is_zone(const char *word, size_t length);
bool word_is_unit(const char *word);
bool word_names_date_part(const char *word, size_t part); /* 0 for the year */
enum axis_hint word_axis_hint(const char *label);

/* How many `to` make one `from`, if they differ only in an SI or binary prefix; else 0. */
double unit_ratio(const char *from, const char *to);

/* What may be a unit at the end of a name, as in "time_ms" and "millis". */
const char *word_unit_in_name(const char *name);

/* The seconds in a unit of time; 0 for any other unit. */
double unit_seconds(const char *unit);

/* Copies without blanks at the ends or control characters, and cuts between characters. */
void word_copy(char *to, size_t size, const char *from, size_t length);

#endif
