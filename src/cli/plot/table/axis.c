/* What the x column means: a time in its cells, a date as a number or in parts, or a count. */
#include "cli/plot/table/layout.h"

#define SPREADSHEET_DAY_OF_1970 25569
#define ROWS_SEARCHED 64
#define X_UNIT "horizontal units|horizontal unit|x unit|x-unit|x units|xunit|hunit|"
#define Y_UNIT "vertical units|vertical unit|y unit|y-unit|y units|yunit|vunit|"
#define INCREMENT "increment|xincrement|x increment|xincr|dt|delta t|delta_x|tinc|"

/* The parts are in the order of DATE_PARTS. */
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
static double unpack(double number)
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

static double join_parts(const struct layout *layout)
{
	static const char letters[] = DATE_PARTS;
	double parts[8] = { 0, 1, 1, [6] = 1 };
	size_t index = layout->x;

	for (const char *part = layout->x_parts; *part; part++, index++)
		parts[strchr(letters, *part) - letters] =
			index < layout->cells.count ? column_value(layout, index) : NAN;
	return seconds_of(parts);
}

double axis_value(const struct layout *layout, struct calendar *calendar)
{
	const struct cell *cells = layout->cells.at;
	const size_t x = layout->x, clock = layout->x_clock;

	if (x >= layout->cells.count || clock >= layout->cells.count)
		return NAN;
	if (layout->x_parts || layout->x_packed)
		return layout->x_parts ? join_parts(layout) : unpack(column_value(layout, x));
	if (layout->columns[x].kind != KIND_TIME)
		return layout->x_offset + layout->x_scale * column_value(layout, x);
	if (cells[x].kind != KIND_TIME || cells[clock].kind != KIND_TIME ||
	    !cells[x].time.date.orders != (layout->shape.x_kind == X_CLOCK))
		return NAN;

	struct timestamp time = cells[clock].time;

	time.date = cells[x].time.date;
	return calendar_seconds(calendar, &time);
}

bool axis_find_parts(struct layout *layout)
{
	static const char *const forms[] = { "YMDhms", "YMDhm", "YMDh", "YMD", "Yjhm",
					     "YjHs",   "YjH",	"Yj",	"YM",  NULL };

	for (size_t first = 0; first + 1 < layout->width && !layout->shape.pairs; first++) {
		const struct table_column *year = &layout->columns[first];

		for (const char *const *form = forms; *form; form++) {
			size_t n = 0;

			while ((*form)[n] && first + n < layout->width &&
			       year[n].kind == KIND_NUMBER &&
			       word_names_part(SPAN_OF(year[n].label), (*form)[n]))
				n++;
			if ((*form)[n])
				continue;
			layout->x = first;
			layout->x_parts = *form;
			return true;
		}
	}
	return false;
}

/* Numbers that are dates: Unix time in any unit, a spreadsheet's days, or YYYYMMDD. */
static enum x_kind find_coding(struct layout *layout, const struct table_column *x)
{
	const bool says_date = strcasestr(x->label, "date") || strcasestr(x->label, "datum");
	double first = x->stats.first, scale = 1;

	/* Ten digits could be Unix time as well, and eight any count. */
	layout->x_packed =
		(says_date || first > 1e11) && !isnan(unpack(first) + unpack(x->stats.last));
	if (layout->x_packed)
		return X_DATE;
	if (says_date && first > 2e4 && first < 7e4) {
		layout->x_scale = SECONDS_PER_DAY;
		layout->x_offset = -(double)SPREADSHEET_DAY_OF_1970 * SECONDS_PER_DAY;
		return X_DATE;
	}
	while (first * scale > 4e9 && scale > 2e-9)
		scale /= 1000;
	if (!(first * scale > 1.1e9 && first * scale < 4e9) ||
	    (!x->named && fabs(x->stats.step) * scale > SECONDS_PER_DAY))
		return X_NUMBER;
	layout->x_scale = scale;
	layout->shape.x_is_unix = true;
	return X_DATE;
}

/* A date and its time of day may have a column each. */
static enum x_kind pair_date_with_clock(struct layout *layout)
{
	const struct column_stats *own = &layout->columns[layout->x].stats;

	for (size_t i = 0; i < layout->shape.count && !(own->dates && own->clocks); i++) {
		const struct table_column *other = &layout->columns[i];

		if (other->kind != KIND_TIME || (other->stats.dates && other->stats.clocks) ||
		    !other->stats.dates == !own->dates)
			continue;
		*(own->dates ? &layout->x_clock : &layout->x) = i;
		return X_DATE;
	}
	return own->dates ? X_DATE : X_CLOCK;
}

/* An instrument's setting that has one of these labels before or above it; else an empty cell. */
static struct cell setting(struct layout *layout, const char *labels)
{
	for (size_t row = 0;
	     row < layout->sample.count && row < ROWS_SEARCHED && !layout->shape.pairs; row++) {
		const struct cells *cells = layout_cut(layout, layout->sample.at[row].text);

		for (size_t i = 0; i < cells->count && i < layout->shape.count; i++) {
			const struct table_column *column = &layout->columns[i];
			const bool beside = word_in(span_trim(cells->at[i].text, ":"), labels);
			const bool above = word_in(SPAN_OF(column->name), labels);
			const size_t at = i + beside;

			if (above != beside && at < cells->count && cells->at[at].text.length &&
			    (beside || (!column->kind && row < layout->first_row)))
				return cells->at[at];
		}
	}
	return (struct cell){ .text.at = "" };
}

static void apply_settings(struct layout *layout, struct table_column *x)
{
	struct table_column *only = x + 1;

	if (!*x->unit)
		name_unit(x, setting(layout, X_UNIT).text);
	if (!x->named && unit_seconds(x->unit) != 0)
		name_column(x, SPAN_OF("time"));

	/* With several series, there is no telling which one a setting is about. */
	if (only == layout->columns + layout->width || only->kind != KIND_NUMBER ||
	    (only + 1 < layout->columns + layout->width && only[1].kind))
		return;
	if (!only->named)
		name_column(only, setting(layout, "source|channel|").text);
	if (!*only->unit)
		name_unit(only, setting(layout, Y_UNIT).text);
}

void axis_describe(struct layout *layout, bool may_be_date)
{
	struct table_shape *shape = &layout->shape;
	struct table_column *x = &layout->columns[layout->x];

	layout->x_clock = layout->x;
	layout->x_scale = 1;
	shape->x_kind = layout->x_parts	       ? X_DATE
			: x->kind == KIND_TIME ? pair_date_with_clock(layout)
			: may_be_date	       ? find_coding(layout, x)
					       : X_NUMBER;
	x = &layout->columns[layout->x];
	if (layout->x < layout->width && !shape->pairs)
		apply_settings(layout, x);
	span_copy(shape->x_label, TABLE_NAME_SIZE, SPAN_OF(x->named ? x->label : ""));
	span_copy(shape->x_unit, TABLE_UNIT_SIZE, SPAN_OF(x->unit));
	if (shape->x_kind != X_NUMBER || x->stats.fractional || x->stats.step != 1)
		return;

	/* A sample's number becomes its time where a start and an increment are given. */
	const struct cell start = setting(layout, "start|t0|x0|xorigin|x origin|xstart|");
	const struct cell step = setting(layout, INCREMENT);

	if (start.kind != KIND_NUMBER || step.kind != KIND_NUMBER || step.number <= 0)
		return;
	layout->x_offset = start.number;
	layout->x_scale = step.number;
	span_copy(shape->x_label, TABLE_NAME_SIZE, SPAN_OF("time"));
	span_copy(shape->x_unit, TABLE_UNIT_SIZE, SPAN_OF("s"));
}
