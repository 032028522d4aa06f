#include "cli/input/table/timestamp.h"

#include "cli/input/number.h"
#include "cli/input/table/words.h"

#include <string.h>
#include <strings.h>

#define ANY_LEAP_YEAR 1972 /* for the dates of system logs, which have no year */

struct field {
	int32_t value;
	int digits; /* 0 for the name of a month */
};

/* Each read_ function returns the character after what it read, or NULL. */
static const char *read_field(const char *at, int most_digits, struct field *out)
{
	*out = (struct field){ 0 };
	for (; is_digit(*at) && out->digits < most_digits; at++, out->digits++)
		out->value = out->value * 10 + (*at - '0');
	return out->digits ? at : NULL;
}

static const char *read_two_digits(const char *at, int32_t most, int32_t *out)
{
	if (!is_digit(at[0]) || !is_digit(at[1]))
		return NULL;
	*out = (at[0] - '0') * 10 + (at[1] - '0');
	return *out <= most ? at + 2 : NULL;
}

/* Takes any abbreviation of three letters or more. `number` counts from 1. */
static const char *read_name(const char *at, const char *const *names, int32_t *number)
{
	size_t length = 0;

	while (is_letter(at[length]) || !is_ascii(at[length]))
		length++;
	for (*number = 1; length >= 3 && *names; names++, ++*number)
		if (!strncasecmp(at, *names, length))
			return at + length;
	return NULL;
}

static const char *skip_weekday(const char *at)
{
	static const char *const days[] = { "monday", "tuesday",  "wednesday", "thursday",
					    "friday", "saturday", "sunday",    NULL };
	int32_t day;
	const char *end = read_name(at, days, &day);

	return end ? skip_spaces(end + (*end == ',')) : at;
}

static const char *read_date_field(const char *at, struct field *out)
{
	/* clang-format off */
	static const char *const months[] = {
		"january", "february", "march", "april", "may", "june",
		"july", "august", "september", "october", "november", "december",
		"januar", "februar", "märz", "april", "mai", "juni",
		"juli", "august", "september", "oktober", "november", "dezember",
		"janvier", "février", "mars", "avril", "mai", "juin",
		"juillet", "août", "septembre", "octobre", "novembre", "décembre",
		"enero", "febrero", "marzo", "abril", "mayo", "junio",
		"julio", "agosto", "septiembre", "octubre", "noviembre", "diciembre",
		NULL,
	};
	/* clang-format on */

	if (is_digit(*at)) {
		at = read_field(at, 4, out);
		return is_digit(*at) || out->digits == 3 ? NULL : at;
	}
	out->digits = 0;
	at = read_name(at, months, &out->value);
	out->value = (out->value - 1) % 12 + 1;
	return at ? at + !strncmp(at, ". ", 2) : NULL;
}

static void set_date(struct date *out, int32_t year, int32_t month, int32_t day)
{
	*out = (struct date){ { year, month, day }, 1u << DATE_YMD, DATE_YMD };
}

static bool set_three_fields(struct date *out, const struct field field[3], char joint)
{
	bool named = !field[0].digits || !field[1].digits;

	*out = (struct date){ { field[0].value, field[1].value, field[2].value }, 0, DATE_DMY };
	if (!field[2].digits || field[1].digits == 4 || (joint == ' ' && !named))
		return false;
	if (field[0].digits == 4)
		out->likely = DATE_YMD;
	else if (field[2].digits == 1)
		return false;
	else if (!field[0].digits || (joint == '/' && !named))
		out->likely = DATE_MDY;

	out->orders = 1u << out->likely;
	if (!named && field[0].digits != 4)
		out->orders = 1u << DATE_DMY | 1u << DATE_MDY |
			      (uint32_t)(field[2].digits == 2) << DATE_YMD;
	return true;
}

/* 2024-01, Jan 2024, Jan 31. */
static bool set_two_fields(struct date *out, const struct field field[2], char joint)
{
	if (field[0].digits == 4 && field[1].digits == 2 && joint == '-' && field[1].value <= 12)
		set_date(out, field[0].value, field[1].value, 1);
	else if (!field[0].digits && field[1].digits == 4)
		set_date(out, field[1].value, field[0].value, 1);
	else if (!field[0].digits && field[1].digits)
		set_date(out, ANY_LEAP_YEAR, field[0].value, field[1].value);
	else
		return false;
	return true;
}

/* What follows the year in 2024年3月14日. */
static const char *read_asian_date(const char *at, int32_t year, struct date *out)
{
	struct field month, day;

	at = read_field(at, 2, &month);
	at = at && !strncmp(at, "月", strlen("月")) ? read_field(at + strlen("月"), 2, &day) : NULL;
	if (!at || strncmp(at, "日", strlen("日")) != 0)
		return NULL;
	set_date(out, year, month.value, day.value);
	return at + strlen("日");
}

static const char *read_date(const char *at, bool commas, struct date *out)
{
	struct field field[3];

	at = read_date_field(at, &field[0]);
	if (at && !is_ascii(*at) && !strncmp(at, "年", strlen("年")))
		return read_asian_date(at + strlen("年"), field[0].value, out);
	if (!at || !*at || !strchr("-/. ", *at))
		return NULL;

	char joint = *at;
	const char *second = skip_spaces(at + 1);
	const char *second_end = read_date_field(second, &field[1]);

	/* "1. 2. 30." is three numbers. */
	if (!second_end || (second != at + 1 && field[0].digits && field[1].digits))
		return NULL;
	at = second_end + (commas && joint == ' ' && *second_end == ',');
	if (*at == joint || (*at == ' ' && !field[1].digits)) {
		at = read_date_field(skip_spaces(at + 1), &field[2]);
		if (at && (*at != ':' || field[2].digits == 4) &&
		    set_three_fields(out, field, joint))
			return at;
	}
	return set_two_fields(out, field, joint) ? second_end : NULL;
}

static const char *read_fraction(const char *at, bool commas, double *seconds)
{
	struct field fraction;
	double unit = 1;

	if ((*at != '.' && *at != ':' && (*at != ',' || !commas)) || !is_digit(at[1]))
		return at;
	at = read_field(at + 1, 9, &fraction);
	while (fraction.digits--)
		unit *= 10;
	*seconds += fraction.value / unit;
	while (is_digit(*at))
		at++;
	return at;
}

static const char *read_half_day(const char *at, int32_t hour, double *clock)
{
	const char *word = at + (*at == ' ');

	if (!strncmp(at, "\u202f", 3))
		word = at + 3;

	bool after_noon = (*word | 0x20) == 'p';

	if ((!after_noon && (*word | 0x20) != 'a') || hour > 12)
		return at;

	size_t length = !strncasecmp(word + 1, ".m.", 3) ? 4 : (word[1] | 0x20) == 'm' ? 2 : 0;

	if (!length || is_letter(word[length]))
		return at;
	*clock += (after_noon - (hour == 12)) * 12 * 3600;
	return word + length;
}

/* Some programs print five past ten as 10:5:0. */
static const char *read_sixtieths(const char *at, bool unpadded, int32_t *out)
{
	if (!unpadded || !is_digit(at[0]) || is_digit(at[1]))
		return read_two_digits(at, 60, out);
	*out = *at - '0';
	return at + 1;
}

/* H:MM, H:MM:SS or M:SS.F. After a date, H.MM.SS and H-MM-SS too. */
static const char *read_clock(const char *at, bool commas, struct timestamp *out)
{
	struct field hour;
	int32_t minute, second;

	at = read_field(at, out->date.orders ? 2 : 5, &hour);
	if (!at)
		return NULL;

	char joint = *at;

	if (joint != ':' && !(out->date.orders && (joint == '.' || joint == '-')))
		return NULL;
	at = read_sixtieths(at + 1, joint == ':' && (out->date.orders || (at[1] && at[2] == ':')),
			    &minute);
	if (!at)
		return NULL;

	const char *end = *at == joint ? read_sixtieths(at + 1, joint == ':', &second) : NULL;
	double clock = hour.value * 60 + minute;

	if (end) {
		clock = clock * 60 + second;
		at = read_fraction(end, commas, &clock);
	} else if (joint != ':') {
		return NULL;
	} else if (*at == '.') {
		at = read_fraction(at, commas, &clock);
		out->lacks_hours = true;
	} else {
		clock *= 60;
	}
	out->has_clock = true;
	out->clock = clock;
	return read_half_day(at, hour.value, &out->clock);
}

/* After a blank, only the unmistakable forms: -05 may be the next column. */
static const char *read_offset(const char *start, struct timestamp *out)
{
	const char *sign = start + (*start == ' ');
	int32_t hours, minutes = 0;

	if (*sign != '+' && *sign != '-')
		return start;

	const char *at = read_two_digits(sign + 1, 14, &hours);
	const char *end = at ? read_two_digits(at + (*at == ':'), 45, &minutes) : NULL;

	if (!at || (sign != start && (!end || (*sign == '-' && hours > 9 && *at != ':'))))
		return start;
	end = end ? end : at;
	if (minutes % 15 || is_digit(*end) || *end == '.')
		return start;
	out->has_zone = true;
	out->zone = (*sign == '-' ? -60 : 60) * (hours * 60 + minutes);
	return end;
}

/* The name of a zone says too little to act on, so such times stay as written. */
static const char *read_zone(const char *at, struct timestamp *out)
{
	if (*at == 'Z' && !is_letter(at[1])) {
		out->has_zone = true;
		return at + 1;
	}
	if (*at == ' ' && is_letter(at[1])) {
		size_t length = strspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");

		if (word_is_zone(at + 1, length))
			at += 1 + length;
	}
	return read_offset(at, out);
}

/* 20240131T235959. */
static const char *read_packed(const char *at, bool commas, struct timestamp *out)
{
	struct field date, clock;

	at = read_field(at, 8, &date);
	if (date.digits != 8 || (*at != 'T' && *at != '_' && *at != '-'))
		return NULL;
	at = read_field(at + 1, 6, &clock);
	if (clock.digits != 6)
		return NULL;

	int32_t minutes = clock.value / 10000 * 60 + clock.value / 100 % 100;

	set_date(&out->date, date.value / 10000, date.value / 100 % 100, date.value % 100);
	out->has_clock = true;
	out->clock = minutes * 60 + clock.value % 100;
	return read_zone(read_fraction(at, commas, &out->clock), out);
}

/* What date(1) prints has its year last. */
static const char *read_late_year(const char *at, struct date *date)
{
	struct field year;
	const char *end = *at == ' ' ? read_field(at + 1, 5, &year) : NULL;

	if (date->parts[0] != ANY_LEAP_YEAR || !end || year.value / 100 != 20 || *end == '.')
		return at;
	date->parts[0] = year.value;
	return end;
}

static const char *read_clock_first(const char *text, bool commas, struct timestamp *out)
{
	const char *at = read_clock(text, commas, out);
	struct date date;

	if (!at)
		return read_packed(text, commas, out);

	const char *end = *at == ' ' ? read_date(at + 1, commas, &date) : NULL;

	if (end)
		out->date = date;
	return end ? end : at;
}

const char *timestamp_parse(const char *text, bool commas, struct timestamp *out)
{
	struct date date;
	const char *date_end = read_date(skip_weekday(text), commas, &date);

	*out = (struct timestamp){ 0 };
	if (!date_end)
		return read_clock_first(text, commas, out);
	out->date = date;

	const char *at = date_end;

	if (*at && (strchr("T_-:", *at) || (*at == ',' && commas)))
		at++;
	at = read_clock(skip_spaces(at), commas, out);
	return at ? read_late_year(read_zone(at, out), &out->date) : date_end;
}
