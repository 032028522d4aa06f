/* Dates that are written as plain numbers. */

#include "cli/plot/table/layout.h"

#define SPREADSHEET_DAY_OF_1970 25569

/* Year, month, day, hour, minute, second, the day of the year, and hour and minute as HHMM. */
static const char part_letters[] = "YMDhmsjH";

static double seconds_of(const double p[8])
{
	static const double limits[8] = { 9999, 12, 31, 24, 59, 61, 366, 2400 };

	for (size_t i = 0; i < 8; i++)
		if (!(p[i] >= 0 && p[i] <= limits[i]))
			return NAN;
	return (calendar_day((int32_t)p[0], (int32_t)p[1], (int32_t)p[2]) + p[6] - 1) *
		       SECONDS_PER_DAY +
	       (p[3] + floor(p[7] / 100)) * 3600 + (p[4] + fmod(p[7], 100)) * 60 + p[5];
}

/* YYYYMMDD, with or without HH, MM and SS after it. */
double dates_unpack(double number)
{
	int64_t digits = number >= 18e6 && number < 22e12 ? (int64_t)number : 0;
	double parts[8] = { [6] = 1 };

	while (digits && digits < INT64_C(1000000000000))
		digits *= 100;
	for (size_t i = 5; i; i--, digits /= 100)
		parts[i] = (double)(digits % 100);
	parts[0] = (double)digits;
	return digits >= 1800 && digits < 2200 ? seconds_of(parts) : NAN;
}

double dates_join_parts(const struct layout *layout)
{
	double parts[8] = { 0, 1, 1, [6] = 1 };
	size_t index = layout->x;

	for (const char *part = layout->x_parts; *part; part++, index++)
		parts[strchr(part_letters, *part) - part_letters] =
			index < layout->cells.count ? column_convert(layout, index) : NAN;
	return seconds_of(parts);
}

bool dates_names_part(struct span name, char part)
{
	static const char *const names[] = { "year|yr|yy|yyyy|jahr|", "month|mon|mo|mm|monat|",
					     "day|dy|dd|tag|",	      "hour|hr|hh|stunde|",
					     "minute|min|mn|mi|mm|",  "second|sec|ss|",
					     "doy|yday|jday|",	      "hhmm|" };

	return word_in(name, names[strchr(part_letters, part) - part_letters]);
}

static bool stays_within(const struct table_column *column, double low, double high)
{
	return column->kind == KIND_NUMBER && !column->stats.fractional && !column->named &&
	       fmin(column->stats.first, column->stats.last) >= low &&
	       fmax(column->stats.first, column->stats.last) <= high;
}

bool dates_find_parts(struct layout *layout)
{
	static const char *const forms[] = { "YMDhms", "YMDhm", "YMDh", "YMD", "Yjhm",
					     "YjHs",   "YjH",	"Yj",	"YM",  NULL };

	for (size_t first = 0; first + 1 < layout->width && !layout->shape.pairs; first++) {
		const struct table_column *year = &layout->columns[first];
		const struct column_stats *next = &year[1].stats;

		for (const char *const *form = forms; *form; form++) {
			size_t n = 0;

			while ((*form)[n] && first + n < layout->width &&
			       year[n].kind == KIND_NUMBER &&
			       dates_names_part(SPAN_OF(year[n].label), (*form)[n]))
				n++;
			if ((*form)[n] ||
			    (n == 2 && (!next->steps || next->rises + next->falls < next->steps)))
				continue;
			layout->x = first;
			layout->x_parts = *form;
			return true;
		}
		if (stays_within(year, 1900, 2100) && !year->stats.falls &&
		    year->stats.rises * 4 < year->stats.steps && stays_within(year + 1, 1, 366) &&
		    next->falls <= year->stats.rises && !layout->settings->y_count)
			announce(layout, 0,
				 "column %zu may start a date; --names with year,month,day or "
				 "year,doy,hhmm there makes it x",
				 first + 1);
	}
	return false;
}

/* Numbers that are dates: Unix time in any unit, a spreadsheet's days, or YYYYMMDD. */
bool dates_find_coding(struct layout *layout)
{
	const struct table_column *x = &layout->columns[layout->x];
	const bool says_date = strcasestr(x->label, "date") || strcasestr(x->label, "datum");
	double first = x->stats.first, scale = 1;

	/* Ten digits could be Unix time as well, and eight any count. */
	if ((says_date || first > 1e11) &&
	    !isnan(dates_unpack(first) + dates_unpack(x->stats.last)))
		return layout->x_packed = true;
	if (says_date && first > 2e4 && first < 7e4) {
		layout->x_scale = SECONDS_PER_DAY;
		layout->x_offset = -(double)SPREADSHEET_DAY_OF_1970 * SECONDS_PER_DAY;
		return true;
	}
	while (first * scale > 4e9 && scale > 2e-9)
		scale /= 1000;
	if (!(first * scale > 1.1e9 && first * scale < 4e9) ||
	    (!x->named && fabs(x->stats.step) * scale > SECONDS_PER_DAY))
		return false;
	layout->x_scale = scale;
	layout->shape.x_is_unix = true;
	return true;
}
