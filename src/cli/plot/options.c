/* The options of `fbline plot`. */
#include <locale.h>

#include "cli/common/encoding.h"
#include "cli/plot/plot.h"
#include "cli/plot/table/words.h"

#define MAX_WINDOW_SAMPLES 1000000000

/* Each defines the `apply` of an option that sets one member of the settings. */
#define DEFINE_TEXT(name, member, none, expected)                                     \
	static const char *name(void *context, const char *value)                     \
	{                                                                             \
		settings_of(context)->member = strcmp(value, none) != 0 ? value : ""; \
		return *value ? NULL : (expected);                                    \
	}
#define DEFINE_INTEGER(name, member, least, most, expected)                              \
	static const char *name(void *context, const char *value)                        \
	{                                                                                \
		return option_integer(value, least, most, &settings_of(context)->member) \
			       ? NULL                                                    \
			       : (expected);                                             \
	}

static struct plot_settings *settings_of(void *context)
{
	return context;
}

/* The place of `value` among names that each end with a bar, or -1. */
static int index_in(const char *value, const char *names)
{
	for (int i = 0; *names; i++, names = strchr(names, '|') + 1)
		if (span_equals(SPAN_OF(value), SPAN(names, strchr(names, '|'))))
			return i;
	return -1;
}

static const char *add_y(void *context, const char *value)
{
	struct plot_settings *settings = context;
	const size_t used = strlen(settings->y), room = sizeof(settings->y) - used;
	const int length = snprintf(settings->y + used, room, "%s%s", used ? "," : "", value);

	settings->table.y = settings->y;
	return *value && (size_t)length < room ? NULL : "the names or numbers of up to 64 columns";
}

static const char *set_window(void *context, const char *value)
{
	struct plot_settings *settings = context;
	int64_t samples;
	double amount;
	const char *unit = number_parse(value, '.', &amount);

	settings->chart.window_samples = 0;
	settings->window_seconds = 0;
	if (option_integer(value, 2, MAX_WINDOW_SAMPLES, &samples)) {
		settings->chart.window_samples = (uint64_t)samples;
		return NULL;
	}
	if (unit && *unit)
		settings->window_seconds =
			amount * unit_seconds(strcmp(unit, "m") != 0 ? unit : "min");
	return settings->window_seconds > 1e-18 && settings->window_seconds < 1e12
		       ? NULL
		       : "2 to 1000000000 samples, or a time such as 500ms, 30s, 5min, 2h or 7d";
}

static const char *read_bound(const char *text, double *out)
{
	const char *end = number_parse(text, '.', out);

	if (end && fabs(*out) < 1e300)
		return end;
	*out = NAN;
	return text;
}

static const char *set_range(void *context, const char *value)
{
	struct range *range = &settings_of(context)->chart.y;
	const char *colon = read_bound(value, &range->low);

	if (*colon != ':' || *read_bound(colon + 1, &range->high) || range->low >= range->high)
		return "LOW:HIGH, such as 0:100 or -1.5:, with the low end first";
	return NULL;
}

static const char *set_title(void *context, const char *value)
{
	settings_of(context)->chart.title = *value ? value : NULL;
	return NULL;
}

static const char *set_panels(void *context, const char *value)
{
	const int panels = index_in(value, "auto|one|each|");

	settings_of(context)->chart.panels = (enum chart_panels)panels;
	return panels < 0 ? "auto, one or each" : NULL;
}

static const char *set_separator(void *context, const char *value)
{
	const int named = index_in(value, "comma|semicolon|tab|\\t|space|");

	if (named < 0 && (strlen(value) != 1 || !isascii(*value) || is_digit(*value) ||
			  is_letter(*value) || strchr("\".+-", *value)))
		return "comma, semicolon, tab, space, or one character that no number holds";
	settings_of(context)->table.separator = named < 0 ? *value : ",;\t\t "[named];
	return NULL;
}

static const char *set_decimal(void *context, const char *value)
{
	const int named = index_in(value, "point|comma|.|,|");

	settings_of(context)->table.decimal = named % 2 ? ',' : '.';
	return named < 0 ? "point or comma" : NULL;
}

static const char *set_date_order(void *context, const char *value)
{
	const int order = index_in(value, "ymd|dmy|mdy|");

	settings_of(context)->table.date_order = (enum date_order)order;
	return order < 0 ? "ymd, dmy or mdy" : NULL;
}

static const char *set_match(void *context, const char *value)
{
	static char expected[160];
	struct plot_settings *settings = context;
	char reason[96];

	if (settings->table.match)
		regfree(&settings->pattern);
	setlocale(LC_CTYPE, "C.UTF-8"); /* as all rows are, so that a dot is a character */

	const int error = regcomp(&settings->pattern, value, REG_EXTENDED);

	settings->table.match = error ? NULL : &settings->pattern;
	if (!error)
		return settings->pattern.re_nsub > TABLE_MAX_GROUPS ? "at most 64 groups" : NULL;
	regerror(error, &settings->pattern, reason, sizeof(reason));
	snprintf(expected, sizeof(expected), "a POSIX extended regular expression (%s)", reason);
	return expected;
}

static const char *set_scale(void *context, const char *value)
{
	double factor, divisor = 1;
	const char *end = number_parse(value, '.', &factor);

	end = end && *end == '/' ? number_parse(end + 1, '.', &divisor) : end;
	if (!end || *end || divisor == 0 || !isnormal(factor / divisor))
		return "a number other than zero, such as 8, 1e-3 or 1/1024";
	settings_of(context)->scale = factor / divisor;
	return NULL;
}

static const char *set_encoding(void *context, const char *value)
{
	struct decoder decoder;
	const bool known = *value && decoder_open(&decoder, value);

	settings_of(context)->table.encoding = value;
	if (known)
		decoder_close(&decoder);
	return known ? NULL : "one that iconv has here (UTF-8, UTF-16 and Latin-1 need no option)";
}

DEFINE_TEXT(set_x, table.x, "0", "a column's name or number")
DEFINE_TEXT(set_by, table.by, "0", "a column's name or number")
DEFINE_TEXT(set_names, table.names, "", "names with commas between")
DEFINE_TEXT(set_font, font_path, "", "a font's file")
DEFINE_INTEGER(set_header, table.header, 0, INT32_MAX, "a line number, or 0 for no names")
DEFINE_INTEGER(set_skip, table.skip, 0, INT64_MAX, "a number of lines")
DEFINE_INTEGER(set_baud, baud, 1, INT32_MAX, "bits a second, such as 9600 or 115200")
DEFINE_FLAG(set_xy, struct plot_settings, chart.xy)
DEFINE_FLAG(set_arrival, struct plot_settings, arrival)
DEFINE_FLAG(set_log_y, struct plot_settings, chart.log_y)
DEFINE_FLAG(set_log_x, struct plot_settings, log_x)
DEFINE_FLAG(set_steps, struct plot_settings, chart.steps)
DEFINE_FLAG(set_sweep, struct plot_settings, chart.sweep)
DEFINE_FLAG(set_light, struct plot_settings, chart.light)
DEFINE_FLAG(set_rate, struct plot_settings, rate)
DEFINE_FLAG(set_follow, struct plot_settings, follow)
DEFINE_FLAG(set_summary, struct plot_settings, summary)

const struct option_spec plot_specs[] = {
	{ "x", 'x', "COLUMN", "the x axis, by name or number; 0 is the sample number", set_x },
	{ "y", 'y', "COLUMN,...", "the series to draw; may be repeated", add_y },
	{ "by", 0, "COLUMN", "draw a line for each value of this column; 0 for none", set_by },
	{ "match", 0, "REGEX", "keep rows that match; its groups are the columns", set_match },
	{ "names", 0, "NAME,...", "name the columns, in their order", set_names },
	{ "rate", 0, NULL, "draw counters as change per second or unit of x", set_rate },
	{ "scale", 0, "FACTOR", "multiply the series, as by 0.001 or 8/1000", set_scale },
	{ "xy", 0, NULL, "draw against a column that goes back and forth", set_xy },
	{ "arrival", 0, NULL, "draw against the time at which each row came", set_arrival },
	{ "window", 'w', "SAMPLES|TIME", "show only the latest 500, 30s, 5min, 2h", set_window },
	{ "range", 0, "LOW:HIGH", "fix the y axis, or one end of it", set_range },
	{ "log", 0, NULL, "make the y axis logarithmic", set_log_y },
	{ "log-x", 0, NULL, "make the x axis logarithmic", set_log_x },
	{ "steps", 0, NULL, "draw levels: a value holds until the next one", set_steps },
	{ "sweep", 0, NULL, "overwrite from left to right instead of scrolling", set_sweep },
	{ "panels", 0, "HOW", "auto, one for all series, or one each", set_panels },
	{ "title", 0, "TEXT", "a line above the chart", set_title },
	{ "font", 0, "FILE", "set text in this font, for any script", set_font },
	{ "light", 0, NULL, "dark on white, as for e-paper", set_light },
	{ "follow", 'f', NULL, "keep reading as the file grows", set_follow },
	{ "baud", 0, "RATE", "set the speed of a serial port", set_baud },
	{ "summary", 0, NULL, "draw nothing; list the columns as understood", set_summary },
	{ "encoding", 0, "NAME", "the text encoding, such as cp1251 or shift_jis", set_encoding },
	{ "separator", 0, "WHICH", "comma, semicolon, tab, space or a character", set_separator },
	{ "decimal", 0, "MARK", "point or comma", set_decimal },
	{ "date-order", 0, "ORDER", "ymd, dmy or mdy", set_date_order },
	{ "header", 0, "LINE", "the line that holds the names; 0 if none does", set_header },
	{ "skip", 0, "LINES", "ignore the first lines", set_skip },
	{ 0 },
};

const char *plot_find_conflict(const struct plot_settings *settings)
{
	const struct chart_settings *chart = &settings->chart;
	const struct table_settings *table = &settings->table;

	if (settings->options.operand_count > 1)
		return "plot takes one file";
	if (settings->summary &&
	    (settings->follow || settings->options.output || settings->options.checksum))
		return "--summary does not go with --follow, -o or --checksum";
	if (settings->rate && chart->xy)
		return "--rate does not go with --xy";
	if (settings->arrival && (table->x || chart->xy || settings->log_x))
		return "--arrival does not go with -x, --xy or --log-x";
	if (settings->window_seconds != 0 && (chart->xy || settings->log_x))
		return "with --xy or --log-x, --window takes a number of samples";
	if (chart->xy && chart->window_samples > CHART_MAX_XY_WINDOW)
		return "with --xy, --window takes up to 65536 samples";
	if (chart->sweep && (chart->xy || settings->log_x))
		return "--sweep does not go with --xy or --log-x";
	if (chart->log_y && (chart->y.low <= 0 || chart->y.high <= 0))
		return "with --log, --range must lie above zero";
	if (table->header > 0 && table->header <= table->skip)
		return "--header names a line that --skip ignores";
	return NULL;
}
