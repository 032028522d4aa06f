/* Dates that are written as plain numbers. */
#include "cli/input/table/layout.h"

#include "cli/input/table/words.h"

#include <string.h>
#include <time.h>

#define SPREADSHEET_DAY_OF_1970 25569

static double seconds_of(const double parts[DATE_PARTS])
{
	static const double limits[DATE_PARTS] = { 9999, 12, 31, 24, 59, 61 };

	for (size_t i = 0; i < DATE_PARTS; i++)
		if (!(parts[i] >= 0 && parts[i] <= limits[i]))
			return NAN;

	int32_t year = (int32_t)parts[0];

	year += year >= 100 ? 0 : year < 69 ? 2000 : 1900;
	return calendar_day(year, (int32_t)parts[1], (int32_t)parts[2]) * SECONDS_PER_DAY +
	       parts[3] * 3600 + parts[4] * 60 + parts[5];
}

/* YYYYMMDD, with or without HH, MM and SS after it. */
static double unpack_date(double number)
{
	int64_t digits = number >= 18e6 && number < 22e12 ? (int64_t)number : 0;
	double parts[DATE_PARTS];

	while (digits && digits < INT64_C(1000000000000))
		digits *= 100;
	for (size_t i = DATE_PARTS - 1; i; i--, digits /= 100)
		parts[i] = (double)(digits % 100);
	parts[0] = (double)digits;
	return digits >= 1800 && digits < 2200 ? seconds_of(parts) : NAN;
}

double dates_decode(const struct x_source *x, const struct table_reading *readings, size_t count)
{
	double parts[DATE_PARTS] = { 0, 1, 1 };

	if (x->packed)
		return unpack_date(readings->value);
	for (size_t i = 0; i < x->date_parts; i++)
		parts[i] =
			i < count && readings[i].column == x->column + i ? readings[i].value : NAN;
	return seconds_of(parts);
}

static bool always_moves(const struct column_stats *stats)
{
	return stats->steps && stats->rises + stats->falls == stats->steps;
}

bool dates_find_parts(struct layout *layout)
{
	for (size_t first = 0; first < layout->width && !layout->shape.pairs; first++) {
		const struct table_column *columns = &layout->shape.columns[first];
		size_t parts = 0;

		while (parts < DATE_PARTS && first + parts < layout->width &&
		       columns[parts].kind == COLUMN_NUMBER &&
		       word_names_date_part(columns[parts].label, parts))
			parts++;
		if (parts >= 3 || (parts == 2 && always_moves(&layout->formats[first + 1].stats))) {
			layout->x.column = first;
			layout->x.date_parts = parts;
			return true;
		}
	}
	return false;
}

static double local_zone(double seconds)
{
	time_t time = (time_t)fmin(seconds, INT32_MAX);
	struct tm local;

	return localtime_r(&time, &local) ? (double)local.tm_gmtoff : 0;
}

/* Numbers that are dates: Unix time in any unit, a spreadsheet's days, or YYYYMMDD. */
bool dates_find_coding(struct layout *layout)
{
	struct x_source *x = &layout->x;
	const struct column_stats *stats = &layout->formats[x->column].stats;
	const char *label = layout->shape.columns[x->column].label;
	double first = stats->first, scale = 1;
	bool says_date = strcasestr(label, "date") || strcasestr(label, "datum");

	/* Ten digits could be Unix time as well, and eight any count. */
	if ((says_date || first > 1e11) && !isnan(unpack_date(first)) &&
	    !isnan(unpack_date(stats->last))) {
		x->packed = true;
		return true;
	}
	if (says_date && first > 2e4 && first < 7e4) {
		x->scale = SECONDS_PER_DAY;
		x->offset = -(double)SPREADSHEET_DAY_OF_1970 * SECONDS_PER_DAY;
		return true;
	}
	while (first * scale > 4e9 && scale > 2e-9)
		scale /= 1000;
	if (!(first * scale > 1.1e9 && first * scale < 4e9) ||
	    (!layout->formats[x->column].named && fabs(stats->step) * scale > SECONDS_PER_DAY))
		return false;
	x->scale = scale;
	x->offset = local_zone(first * scale);
	return true;
}
