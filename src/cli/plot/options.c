/* The options of `fbline plot`. */
#include <locale.h>

#include "cli/common/encoding.h"
#include "cli/plot/plot.h"
#include "cli/plot/table/words.h"

#define MAX_WINDOW_SAMPLES 1000000000

struct plot_settings plot_given = { .table = TABLE_SETTINGS_DEFAULT,
				    .chart.y = { NAN, NAN },
				    .scale = 1 };

static const char *add_y(const char *value)
{
	struct plot_settings *settings = &plot_given;
	const size_t used = strlen(settings->y), room = sizeof(settings->y) - used;
	const int length = snprintf(settings->y + used, room, "%s%s", used ? "," : "", value);

	settings->table.y = settings->y;
	return *value && (size_t)length < room ? NULL : "the names or numbers of up to 64 columns";
}

static const char *set_window(const char *value)
{
	struct plot_settings *settings = &plot_given;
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

static const char *set_range(const char *value)
{
	struct range *range = &plot_given.chart.y;
	const char *colon = read_bound(value, &range->low);

	if (*colon != ':' || *read_bound(colon + 1, &range->high) || range->low >= range->high)
		return "LOW:HIGH, such as 0:100 or -1.5:, with the low end first";
	return NULL;
}

static const char *set_title(const char *value)
{
	plot_given.chart.title = *value ? value : NULL;
	return NULL;
}

static const char *set_separator(const char *value)
{
	const int named = find_word(value, "comma|semicolon|tab|\\t|space");

	if (named < 0 && (strlen(value) != 1 || !isascii(*value) || is_digit(*value) ||
			  is_letter(*value) || strchr("\".+-", *value)))
		return "comma, semicolon, tab, space, or one character that no number holds";
	plot_given.table.separator = named < 0 ? *value : ",;\t\t "[named];
	return NULL;
}

static const char *set_decimal(const char *value)
{
	const int named = find_word(value, "point|comma|.|,");

	plot_given.table.decimal = named % 2 ? ',' : '.';
	return named < 0 ? "point or comma" : NULL;
}

static const char *set_match(const char *value)
{
	static char expected[160];
	struct plot_settings *settings = &plot_given;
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

static const char *set_scale(const char *value)
{
	double factor, divisor = 1;
	const char *end = number_parse(value, '.', &factor);

	end = end && *end == '/' ? number_parse(end + 1, '.', &divisor) : end;
	if (!end || *end || divisor == 0 || !isnormal(factor / divisor))
		return "a number other than zero, such as 8, 1e-3 or 1/1024";
	plot_given.scale = factor / divisor;
	return NULL;
}

static const char *set_encoding(const char *value)
{
	struct decoder decoder;
	const bool known = *value && decoder_open(&decoder, value);

	plot_given.table.encoding = value;
	if (known)
		decoder_close(&decoder);
	return known ? NULL : "one that iconv has here (UTF-8, UTF-16 and Latin-1 need no option)";
}

/* Column 0 is none. */
static const char *set_column(const char **column, const char *value)
{
	*column = strcmp(value, "0") != 0 ? value : "";
	return *value ? NULL : "a column's name or number";
}

static const char *set_x(const char *value)
{
	return set_column(&plot_given.table.x, value);
}

static const char *set_by(const char *value)
{
	return set_column(&plot_given.table.by, value);
}

const struct option_spec plot_specs[] = {
	{ "x", "COLUMN", "the x axis, by name or number; 0 is the sample number", 'x',
	  .apply = set_x },
	{ "y", "COLUMN,...", "the series to draw; may be repeated", 'y', .apply = add_y },
	{ "by", "COLUMN", "draw a line for each value of this column; 0 for none",
	  .apply = set_by },
	{ "match", "REGEX", "keep rows that match; its groups are the columns",
	  .apply = set_match },
	{ "names", "NAME,...", "name the columns, in their order", .text = &plot_given.table.names,
	  .expected = "names with commas between" },
	{ "rate", NULL, "draw counters as change per second or unit of x",
	  .flag = &plot_given.rate },
	{ "scale", "FACTOR", "multiply the series, as by 0.001 or 8/1000", .apply = set_scale },
	{ "xy", NULL, "draw against a column that goes back and forth",
	  .flag = &plot_given.chart.xy },
	{ "arrival", NULL, "draw against the time at which each row came",
	  .flag = &plot_given.arrival },
	{ "window", "SAMPLES|TIME", "show only the latest 500, 30s, 5min, 2h", 'w',
	  .apply = set_window },
	{ "range", "LOW:HIGH", "fix the y axis, or one end of it", .apply = set_range },
	{ "log", NULL, "make the y axis logarithmic", .flag = &plot_given.chart.log_y },
	{ "log-x", NULL, "make the x axis logarithmic", .flag = &plot_given.log_x },
	{ "steps", NULL, "draw levels: a value holds until the next one",
	  .flag = &plot_given.chart.steps },
	{ "sweep", NULL, "overwrite from left to right instead of scrolling",
	  .flag = &plot_given.chart.sweep },
	{ "panels", "HOW", "auto, one for all series, or one each",
	  .choice = &plot_given.chart.panels, .choices = "auto|one|each",
	  .expected = "auto, one or each" },
	{ "title", "TEXT", "a line above the chart", .apply = set_title },
	{ "font", "FILE", "set text in this font, for any script", .text = &plot_given.font_path,
	  .expected = "a font's file" },
	{ "light", NULL, "dark on white, as for e-paper", .flag = &plot_given.chart.light },
	{ "follow", NULL, "keep reading as the file grows", 'f', .flag = &plot_given.follow },
	{ "baud", "RATE", "set the speed of a serial port", .integer = &plot_given.baud, .least = 1,
	  .most = INT32_MAX, .expected = "bits a second, such as 9600 or 115200" },
	{ "summary", NULL, "draw nothing; list the columns as understood",
	  .flag = &plot_given.summary },
	{ "encoding", "NAME", "the text encoding, such as cp1251 or shift_jis",
	  .apply = set_encoding },
	{ "separator", "WHICH", "comma, semicolon, tab, space or a character",
	  .apply = set_separator },
	{ "decimal", "MARK", "point or comma", .apply = set_decimal },
	{ "date-order", "ORDER", "ymd, dmy or mdy", .choice = &plot_given.table.date_order,
	  .choices = "ymd|dmy|mdy", .expected = "ymd, dmy or mdy" },
	{ "header", "LINE", "the line that holds the names; 0 if none does",
	  .integer = &plot_given.table.header, .most = INT32_MAX,
	  .expected = "a line number, or 0 for no names" },
	{ "skip", "LINES", "ignore the first lines", .integer = &plot_given.table.skip,
	  .most = INT64_MAX, .expected = "a number of lines" },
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
