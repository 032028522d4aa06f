#include "cli/input/table/words.h"

#include <math.h>
#include <string.h>
#include <strings.h>

bool word_in(const char *word, size_t length, const char *list)
{
	for (const char *end; (end = strchr(list, '|')); list = end + 1)
		if ((size_t)(end - list) == length && !strncasecmp(word, list, length))
			return true;
	return false;
}

bool word_is_missing(const char *word, size_t length)
{
	if (length && (*word == '-' || *word == '+'))
		word++, length--;
	return word_in(word, length,
		       "|nan|na|n/a|n.a.|#n/a|#nv|null|none|nil|inf|infinity|∞|nan(ind)|1.#inf|"
		       "1.#ind|1.#qnan|-|--|---|–|—|?|.|\\n|missing|undefined|");
}

bool word_is_fault(const char *word, size_t length)
{
	return word_in(word, length,
		       "err|error|fault|ol|ovf|over|overload|overrange|timeout|"
		       "#div/0!|#value!|#ref!|#num!|#name?|#null!|#n/a|");
}

bool word_is_total(const char *word, size_t length)
{
	return word_in(word, length - (length && word[length - 1] == ':'),
		       "total|totals|grand total|sum|summe|mean|average|avg|median|min|max|minimum|"
		       "maximum|count|std|stdev|stddev|std dev|mittelwert|");
}

bool word_is_zone(const char *word, size_t length)
{
	return word_in(word, length,
		       "utc|gmt|bst|wet|west|cet|cest|eet|eest|msk|ist|jst|kst|hkt|sgt|aest|aedt|"
		       "nzst|nzdt|est|edt|cst|cdt|mst|mdt|pst|pdt|");
}

bool word_names_date_part(const char *word, size_t part)
{
	static const char *const parts[DATE_PARTS] = {
		"year|yr|yy|yyyy|jahr|", "month|mon|mo|mm|monat|", "day|dy|dd|tag|",
		"hour|hr|hh|stunde|",	 "minute|min|mn|mi|mm|",   "second|sec|ss|",
	};

	return word_in(word, strlen(word), parts[part]);
}

/* The factor of the SI prefix that `unit` starts with, which `length` then spans; else 0. */
static double prefix_factor(const char *unit, size_t *length)
{
	static const struct {
		const char *symbol;
		double factor;
	} prefixes[] = { { "p", 1e-12 }, { "n", 1e-9 }, { "u", 1e-6 }, { "µ", 1e-6 }, { "μ", 1e-6 },
			 { "m", 1e-3 },	 { "c", 1e-2 }, { "h", 1e2 },  { "k", 1e3 },  { "K", 1e3 },
			 { "M", 1e6 },	 { "G", 1e9 },	{ "T", 1e12 } };

	for (size_t i = 0; i < sizeof(prefixes) / sizeof(*prefixes); i++) {
		*length = strlen(prefixes[i].symbol);
		if (!strncmp(unit, prefixes[i].symbol, *length))
			return prefixes[i].factor;
	}
	*length = 0;
	return 0;
}

bool word_is_unit(const char *word)
{
	static const char symbols[] = "s|m|g|v|a|w|j|n|k|c|f|l|h|b|hz|pa|bar|ohm|Ω|wh|ah|va|rad|"
				      "mol|bytes|bits|bit|bps|ib|ev|sv|gy|";
	static const char others[] =
		"sec|second|seconds|sekunden|min|minutes|hours|volt|volts|amp|amps|ampere|watt|"
		"watts|deg|degc|degf|deg c|deg f|degrees|celsius|kelvin|oc|db|dbm|dbv|rpm|ppm|ppb|"
		"psi|lux|lx|mmhg|ft|mph|percent|counts|unit|units|degt|dbar|psu|ntu|slpm|sccm|lpm|"
		"gpm|"
		"knots|kts|nmi|inhg|torr|atm|lb|lbs|lbf|cps|a.u.|";
	size_t length = strcspn(word, "/^"), prefix;

	if (*word && (strchr("([%", *word) || !strncmp(word, "°", strlen("°"))))
		return true;
	prefix_factor(word, &prefix);
	return word_in(word, length, others) || word_in(word, length, symbols) ||
	       word_in(word + prefix, length - prefix, symbols);
}

static enum axis_hint hint_of_word(const char *word, size_t length)
{
	if (word_in(word, length,
		    "time|timestamp|datetime|date|epoch|elapsed|uptime|millis|micros|seconds|zeit|"
		    "datum|temps|tiempo|tempo|tijd|"))
		return HINT_TIME;
	if (word_in(word, length, "freq|frequency|wavelength|wavenumber|"))
		return HINT_SWEEP;
	if (word_in(word, length, "index|seq|sequence|record|sample|iteration|step|"))
		return HINT_COUNTER;
	return HINT_NONE;
}

enum axis_hint word_axis_hint(const char *label)
{
	size_t length = strlen(label);
	enum axis_hint hint = HINT_NONE;

	if (word_in(label, length, "t|ts|t_s|t_ms|t_us|ms|sec|secs|second|unixtime|"))
		return HINT_TIME;
	if (word_in(label, length, "x|x-axis|x_value|year|day|hour|minute|"))
		return HINT_SWEEP;
	if (word_in(label, length, "#|n|i|no|no.|nr|nr.|id|idx|row|iter|frame|scan|counter|tick|"))
		return HINT_COUNTER;

	/* Else its first or last word decides: "Time stamp", "icmp_seq". */
	for (const char *at = label; *at; at += length ? length : 1) {
		for (length = 0; is_letter(at[length]);)
			length++;
		if ((at == label || !at[length]) && hint_of_word(at, length) > hint)
			hint = hint_of_word(at, length);
	}
	return hint;
}

/* The bytes in a unit such as MiB or Mi; 0 for any other. */
static double binary_factor(const char *unit)
{
	static const char prefixes[] = "KMGT";
	const char *prefix = *unit ? strchr(prefixes, *unit == 'k' ? 'K' : *unit) : NULL;

	if (prefix && word_in(unit + 1, strlen(unit + 1), "i|ib|ib/s|"))
		return ldexp(1, 10 * (int)(prefix - prefixes + 1));
	return !strcmp(unit, "B") || !strcmp(unit, "B/s");
}

double unit_ratio(const char *from, const char *to)
{
	size_t from_prefix, to_prefix;

	if (!strcmp(from, to))
		return 1;

	double from_factor = prefix_factor(from, &from_prefix);
	double to_factor = prefix_factor(to, &to_prefix);

	/* In an area or a volume, the prefix is squared or cubed too. */
	if (strpbrk(from, "23^") || strstr(from, "²") || strstr(from, "³"))
		return 0;
	if (binary_factor(from) != 0 && binary_factor(to) != 0 &&
	    !strchr(from, '/') == !strchr(to, '/'))
		return binary_factor(from) / binary_factor(to);
	if (from_prefix && !strcmp(from + from_prefix, to))
		return from_factor;
	if (to_prefix && !strcmp(from, to + to_prefix))
		return 1 / to_factor;
	if (from_prefix && to_prefix && !strcmp(from + from_prefix, to + to_prefix))
		return from_factor / to_factor;
	return 0;
}

const char *word_unit_in_name(const char *name)
{
	const char *joint = strrchr(name, '_');

	if (!strcasecmp(name, "millis"))
		return "ms";
	if (!strcasecmp(name, "micros"))
		return "us";
	return joint ? joint + 1 : name;
}

double unit_seconds(const char *unit)
{
	size_t length = strlen(unit);

	if (word_in(unit, length, "s|sec|secs|second|seconds|sekunden|"))
		return 1;
	if (word_in(unit, length, "min|minutes|"))
		return 60;
	if (word_in(unit, length, "h|hours|"))
		return 3600;
	if (word_in(unit, length, "d|days|"))
		return 86400;
	return unit_ratio(unit, "s");
}

void word_copy(char *to, size_t size, const char *from, size_t length)
{
	for (; length && is_blank(*from); from++)
		length--;
	if (length >= size)
		for (length = size - 1; length && (from[length] & 0xc0) == 0x80;)
			length--;
	while (length && is_blank(from[length - 1]))
		length--;
	for (size_t i = 0; i < length; i++)
		to[i] = is_ascii(from[i]) && (from[i] < ' ' || from[i] == 0x7f) ? ' ' : from[i];
	to[length] = '\0';
}
