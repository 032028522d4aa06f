#include "cli/plot/table/words.h"

/* The factor of the SI prefix that `unit` starts with, which it then skips; else 1. */
static double skip_prefix(const char **unit)
{
	static const char letters[] = "pnumchkKMGT";
	static const double factors[] = { 1e-12, 1e-9, 1e-6, 1e-3, 1e-2, 1e2,
					  1e3,	 1e3,  1e6,  1e9,  1e12 };
	const bool micro = !strncmp(*unit, "µ", 2) || !strncmp(*unit, "μ", 2);

	if (!micro && !is_among(**unit, letters))
		return 1;
	*unit += 1 + micro;
	return micro ? 1e-6 : factors[strchr(letters, (*unit)[-1]) - letters];
}

bool word_is_unit(struct span word)
{
	static const char symbols[] = "s|m|g|v|a|w|j|n|k|c|f|l|h|b|hz|pa|bar|ohm|Ω|wh|ah|va|rad|"
				      "mol|bytes|bits|bit|bps|ib|ev|sv|gy|";
	static const char others[] =
		"sec|second|seconds|sekunden|min|minutes|hours|volt|volts|amp|amps|ampere|watt|"
		"watts|deg|degc|degf|deg c|deg f|degrees|celsius|kelvin|oc|db|dbm|dbv|rpm|ppm|ppb|"
		"psi|lux|lx|mmhg|ft|mph|percent|counts|unit|units|degt|dbar|psu|ntu|slpm|sccm|lpm|"
		"gpm|knots|kts|nmi|inhg|torr|atm|lb|lbs|lbf|cps|a.u.|";
	char text[TABLE_UNIT_SIZE];
	const char *stem = text;

	span_copy(text, sizeof(text), word);
	text[strcspn(text, "/^")] = '\0';
	skip_prefix(&stem);
	return is_among(*text, "([%") || !strncmp(text, "°", 2) ||
	       word_in(SPAN_OF(stem), symbols) || word_in(SPAN_OF(text), symbols) ||
	       word_in(SPAN_OF(text), others);
}

bool unit_is_bare_prefix(const char *unit)
{
	return !*unit || (!is_among(*unit, "ch") && skip_prefix(&unit) != 1 && !*unit);
}

/* The bytes in a unit such as MiB or Mi; 0 for any other. */
static double binary_factor(const char *unit)
{
	static const char prefixes[] = "KMGT";
	const char *prefix = *unit ? strchr(prefixes, *unit == 'k' ? 'K' : *unit) : NULL;

	if (prefix && word_in(SPAN_OF(unit + 1), "i|ib|ib/s|"))
		return ldexp(1, 10 * (int)(prefix - prefixes + 1));
	return !strcmp(unit, "B") || !strcmp(unit, "B/s");
}

double unit_seconds(const char *unit)
{
	static const char *const names[] = { "s|sec|secs|second|seconds|sekunden|", "min|minutes|",
					     "h|hours|", "d|days|" };
	static const double seconds[] = { 1, 60, 3600, 86400 };

	for (size_t i = 0; i < 4; i++)
		if (word_in(SPAN_OF(unit), names[i]))
			return seconds[i];

	const double factor = skip_prefix(&unit);

	return strcmp(unit, "s") != 0 ? 0 : factor;
}

double unit_ratio(const char *from, const char *to)
{
	if (!strcmp(from, to))
		return 1;

	/* Beside a unit of time, m is minutes. */
	const double from_seconds = unit_seconds(strcmp(from, "m") != 0 ? from : "min");
	const double to_seconds = unit_seconds(strcmp(to, "m") != 0 ? to : "min");
	const char *from_stem = from, *to_stem = to;
	const double from_factor = skip_prefix(&from_stem), to_factor = skip_prefix(&to_stem);

	if (from_seconds != 0 && to_seconds != 0)
		return from_seconds / to_seconds;
	/* In an area or a volume, the prefix is squared or cubed too. */
	if (strpbrk(from, "23^") || strstr(from, "²") || strstr(from, "³"))
		return 0;
	if (binary_factor(from) * binary_factor(to) != 0 && !strchr(from, '/') == !strchr(to, '/'))
		return binary_factor(from) / binary_factor(to);
	if (*to && !strcmp(from_stem, to))
		return from_factor;
	if (*from && !strcmp(from, to_stem))
		return 1 / to_factor;
	if (!*from_stem && !(unit_is_bare_prefix(from) && unit_is_bare_prefix(to)))
		return 0;
	return strcmp(from_stem, to_stem) != 0 ? 0 : from_factor / to_factor;
}
