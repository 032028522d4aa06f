/* Ticks at round numbers, and their labels. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "cli/common/report.h"
#include "cli/plot/chart/scale.h"

/* The power of a thousand to write numbers up to `size` in. */
static int thousands_of(double size)
{
	return size >= 1e4 || (size < 1e-2 && size > 0)
		       ? (int)floor(log10(size) / 3 + STEP_TOLERANCE)
		       : 0;
}

static void append_prefix(char out[LABEL_SIZE], int thousands, const char *unit)
{
	static const char *const prefixes[] = { "f", "p", "n", "µ", "m", "", "k", "M", "G", "T" };

	if (thousands < -5 || thousands > 4)
		append(out, LABEL_SIZE, "e%d%s%s", 3 * thousands, unit ? " " : "",
		       unit ? unit : "");
	else
		append(out, LABEL_SIZE, "%s%s%s", unit ? " " : "", prefixes[thousands + 5],
		       unit ? unit : "");
}

const char *si_symbol(const char *unit)
{
	static const char *const spellings[][4] = {
		{ "s", "sec", "second", "sekunden" },
		{ "V", "volt" },
		{ "A", "amp", "ampere" },
		{ "W", "watt" },
		{ "Hz", "hertz" },
		{ "Ω", "ohm" },
		{ "Pa" },
	};

	for (size_t i = 0; i < sizeof(spellings) / sizeof(*spellings); i++) {
		if (!strcmp(unit, spellings[i][0]))
			return spellings[i][0];
		for (size_t j = 1; j < 4 && spellings[i][j]; j++) {
			size_t length = strlen(spellings[i][j]);

			if (!strncasecmp(unit, spellings[i][j], length) &&
			    (!unit[length] || !strcasecmp(unit + length, "s")))
				return spellings[i][0];
		}
	}
	return NULL;
}

void format_value(char out[LABEL_SIZE], double value, int digits, const char *symbol)
{
	double size = fabs(value);
	int thousands = size >= 1 && size < pow(10, digits) - 0.5 ? 0 : thousands_of(size);

	if (size < 1e-300 || (!thousands && size >= 1000))
		digits = digits < 4 ? 4 : digits;
	thousands = size < 1e-300 ? 0 : thousands;
	snprintf(out, LABEL_SIZE, "%.*g", digits, value / pow(1000, thousands) + 0.0);
	if (!strcmp(out + (value < 0), "1e+03"))
		snprintf(out, LABEL_SIZE, "%s", value < 0 ? "-1000" : "1000");
	append_prefix(out, thousands, symbol);
}

static int decimals_of(double step)
{
	return (int)fmin(fmax(-floor(log10(step) + STEP_TOLERANCE), 0), 16);
}

static void find_linear(const struct axis *axis, double least, struct ticks *out)
{
	struct range range = axis->range;
	double step = round_step_up(axis->kind == AXIS_COUNT ? fmax(least, 1) : least);
	double first = ceil(range.low / step - STEP_TOLERANCE),
	       last = floor(range.high / step + STEP_TOLERANCE);
	int thousands = thousands_of(fmax(fabs(first), fabs(last)) * step);

	/* 12346 reads better than 12.346k. */
	if (thousands > 0 && thousands < 3 && decimals_of(step / pow(1000, thousands)) > 2)
		thousands = 0;

	double scale = pow(1000, thousands);

	for (out->count = 0; out->count < MAX_TICKS && (double)out->count <= last - first;) {
		struct tick *tick = &out->at[out->count];

		tick->at = (first + (double)out->count++) * step + 0.0;
		snprintf(tick->label, LABEL_SIZE, "%.*f",
			 tick->at != 0 ? decimals_of(step / scale) : 0, tick->at / scale);
		if (tick->at != 0)
			append_prefix(tick->label, thousands, axis->unit);
	}
}

static void add_log_tick(const struct axis *axis, double lead, double power, struct ticks *out)
{
	double at = log10(lead) + power;
	int thousands = power < -2 || power > 2 ? (int)floor(power / 3) : 0;

	if (at < axis->range.low - STEP_TOLERANCE || at > axis->range.high + STEP_TOLERANCE ||
	    out->count == MAX_TICKS)
		return;

	struct tick *tick = &out->at[out->count++];

	tick->at = at;
	snprintf(tick->label, LABEL_SIZE, "%g", lead * pow(10, power - 3 * thousands));
	append_prefix(tick->label, thousands, axis->unit);
}

static void find_log(const struct axis *axis, double least, struct ticks *out)
{
	struct range range = axis->range;
	int stride = (int)fmin(ceil(least), 1000);

	/* Less than a decade looks much like a linear axis, and gets its ticks. */
	if (range.high - range.low < 1) {
		const struct axis plain = { .range = { pow(10, range.low), pow(10, range.high) },
					    .unit = axis->unit };

		if (isfinite(plain.range.high) && plain.range.low > 1e-300)
			find_linear(&plain, plain.range.high * (1 - pow(10, -least)), out);
		for (size_t i = 0; i < out->count; i++)
			out->at[i].at = log10(out->at[i].at);
		return;
	}
	for (int power = (int)floor(range.low / stride) * stride;
	     power <= range.high + STEP_TOLERANCE; power += stride) {
		add_log_tick(axis, 1, power, out);
		if (least <= log10(2)) {
			add_log_tick(axis, 2, power, out);
			add_log_tick(axis, 5, power, out);
		}
	}
}

void ticks_find(const struct axis *axis, double least, struct ticks *out)
{
	out->count = 0;
	if (!(least > 1e-305 && least < 1e305))
		return;
	if (axis->kind == AXIS_LOG)
		find_log(axis, least, out);
	else if (axis->kind < AXIS_CLOCK || !ticks_find_times(axis, least, out))
		find_linear(axis, least, out);
}
