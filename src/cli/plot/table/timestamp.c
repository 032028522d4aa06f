#include "cli/plot/table/timestamp.h"

#define ANY_LEAP_YEAR 1972 /* for the dates of system logs, which have no year */

/* The numbers that a pattern found, in its order. */
struct fields {
	int32_t value[4];
	int digits[4]; /* 0 for a month's name */
	char joint;
};

/* Takes any abbreviation of three letters or more. `number` counts from 0. */
static const char *read_name(const char *at, const char *names, int32_t *number)
{
	size_t length = 0;

	while (is_letter(at[length]) || !isascii(at[length]))
		length++;
	if (length < 3 || !is_among((char)(*at | 0x20), "adefjmnostw")) /* no other starts a name */
		return NULL;

	const char start[] = { '|', (char)(*at | 0x20), (char)tolower((uint8_t)at[1]), '\0' };
	const char *name = strstr(names, start);

	while (name && strncasecmp(at, name + 1, length) != 0)
		name = strstr(name + 1, start);
	for (*number = 0; name && names < name; names++)
		*number += *names == '|';
	return name ? at + length : NULL;
}

static const char months[] =
	"|january|february|march|april|may|june|july|august|september|october|november|december|"
	"januar|februar|märz|april|mai|juni|juli|august|september|oktober|november|dezember|"
	"janvier|février|mars|avril|mai|juin|juillet|août|septembre|octobre|novembre|décembre|"
	"enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre|";

/*
 * Returns the end of the text that fits a pattern, or NULL. A digit stands for a number of that
 * many digits, n for one of one or two, y of two or four, and h of up to five. M is a month's name,
 * j one of "-/." throughout, and a blank any run of them. All else stands for itself.
 */
static const char *scan(const char *at, const char *pattern, struct fields *out)
{
	*out = (struct fields){ 0 };
	for (size_t n = 0; at && *pattern; pattern++) {
		const char code = *pattern;

		if (is_digit(code) || code == 'n' || code == 'y' || code == 'h') {
			const int most = is_digit(code) ? code - '0'
					 : code == 'n'	? 2
							: 4 + (code == 'h');
			int count = 0;

			for (; count < most && is_digit(*at); count++)
				out->value[n] = out->value[n] * 10 + (*at++ - '0');
			if (!count || (is_digit(code) && count < most) ||
			    (code == 'y' && count % 2))
				return NULL;
			out->digits[n++] = count;
		} else if (code == 'M') {
			at = read_name(at, months, &out->value[n]);
			at = at ? at + !strncmp(at, ". ", 2) : NULL;
			out->value[n] = out->value[n] % 12 + 1;
			n++;
		} else if (code == 'j' && !out->joint && (*at == '-' || *at == '/' || *at == '.')) {
			out->joint = *at++;
		} else {
			const bool fits = *at && *at == (code == 'j' ? out->joint : code);

			at = !fits ? NULL : code == ' ' ? skip_spaces(at) : at + 1;
		}
	}
	return at && !is_digit(*at) ? at : NULL;
}

static const char *read_date(const char *text, bool commas, struct date *out)
{
	/* `order` has the places of year, month and day; 3 is absent. Without it, they are open. */
	static const struct spelling {
		const char *pattern, *order;
	} spellings[] = {
		{ "4jnjn", "012" }, { "njnjy", NULL },	 { "njMjy", "210" },
		{ "n M y", "210" }, { "n. M y", "210" }, { "n M, y", "210" },
		{ "M n y", "201" }, { "M n, y", "201" }, { "Mjnjy", "201" },
		{ "4jMjn", "012" }, { "4 M n", "012" },	 { "4年n月n日", "012" },
		{ "4-2", "013" },   { "Mj4", "103" },	 { "M 4", "103" },
		{ "Mjn", "301" },   { "M n", "301" },	 { "422", "012" },
		{ NULL, NULL },
	};

	for (const struct spelling *s = spellings; s->pattern; s++) {
		struct fields f;
		const char *end = scan(text, s->pattern, &f), *order = s->order;

		/* In "Mar 14 15:09" the 15 is no year. */
		if (!end || (*end == ':' && f.digits[2] && f.digits[0] != 4 && f.digits[2] != 4) ||
		    (!commas && strchr(s->pattern, ',')) ||
		    (*s->pattern == '4' && !f.digits[2] && f.value[1] > 12))
			continue;
		*out = (struct date){ { ANY_LEAP_YEAR, 1, 1 }, 1u << DATE_YMD, DATE_YMD };
		for (int i = 0; i < 3; i++)
			if (!order || order[i] != '3')
				out->parts[i] = f.value[order ? order[i] - '0' : i];
		if (!order) {
			out->likely = f.joint == '/' ? DATE_MDY : DATE_DMY;
			out->orders = (f.digits[2] == 2 ? out->orders : 0) | 1u << DATE_DMY |
				      1u << DATE_MDY;
		}
		return end;
	}
	return NULL;
}

static const char *read_fraction(const char *at, bool commas, double *seconds)
{
	double fraction = 0, unit = 1;

	if ((*at != '.' && *at != ':' && (*at != ',' || !commas)) || !is_digit(at[1]))
		return at;
	for (at++; is_digit(*at); at++) {
		fraction = unit < 1e9 ? fraction * 10 + (*at - '0') : fraction;
		unit = unit < 1e9 ? unit * 10 : unit;
	}
	*seconds += fraction / unit;
	return at;
}

static const char *read_half_day(const char *at, int32_t hour, double *clock)
{
	const char *word = at + (!isascii(*at) && !strncmp(at, "\u202f", 3) ? 3 : *at == ' ');
	const bool after_noon = (*word | 0x20) == 'p';

	if ((!after_noon && (*word | 0x20) != 'a') || hour > 12)
		return at;

	size_t length = !strncasecmp(word + 1, ".m.", 3) ? 4 : (word[1] | 0x20) == 'm' ? 2 : 0;

	if (!length || is_letter(word[length]))
		return at;
	*clock += (after_noon - (hour == 12)) * 12 * 3600;
	return word + length;
}

static const char *read_clock(const char *text, bool commas, bool packed, struct timestamp *out)
{
	static const char *const alone[] = { "h:n:n", "h:2", NULL };
	static const char *const dated[] = { "222", "n:n:n", "n:n", "n.2.2", "n-2-2", NULL };

	/* Six digits are a time only in 20240131T235959, and else the next column. */
	for (const char *const *pattern = out->date.orders ? dated + !packed : alone; *pattern;
	     pattern++) {
		struct fields f;
		const char *end = scan(text, *pattern, &f);

		if (!end || f.value[1] > 60 || f.value[2] > 60)
			continue;
		out->has_clock = true;
		out->lacks_hours = !f.digits[2] && *end == '.';
		out->clock =
			(f.value[0] * 60 + f.value[1]) * (out->lacks_hours ? 1 : 60) + f.value[2];
		if (f.digits[2] || out->lacks_hours)
			end = read_fraction(end, commas, &out->clock);
		return read_half_day(end, f.value[0], &out->clock);
	}
	return NULL;
}

/* The name of a zone says too little to act on, so such times stay as written. */
static const char *read_zone(const char *at, struct timestamp *out)
{
	static const char zones[] = "utc|gmt|bst|wet|west|cet|cest|eet|eest|msk|ist|jst|kst|hkt|"
				    "sgt|aest|aedt|nzst|nzdt|est|edt|cst|cdt|mst|mdt|pst|pdt|";
	size_t name = *at == ' ' && is_letter(at[1]) ? strspn(at + 1, "ABCDEGHIJKMNPSTUWZ") : 0;

	out->has_zone = *at == 'Z' && !is_letter(at[1]);
	at += name && word_in((struct span){ at + 1, name }, zones) ? 1 + name : out->has_zone;

	const char *sign = at + (*at == ' '), *end;
	struct fields f;

	if (out->has_zone || (*sign != '+' && *sign != '-'))
		return at;
	/* After a blank, only the unmistakable forms: -05 and -1000 may be the next column. */
	if (!(end = scan(sign + 1, "2:2", &f)) && (sign == at || *sign == '+' || sign[1] == '0'))
		end = scan(sign + 1, "22", &f);
	end = end || sign != at ? end : scan(sign + 1, "2", &f);
	if (!end || *end == '.' || f.value[0] > 14 || f.value[1] > 45 || f.value[1] % 15)
		return at;
	out->has_zone = true;
	out->zone = (*sign == '-' ? -60 : 60) * (f.value[0] * 60 + f.value[1]);
	return end;
}

const char *timestamp_parse(const char *text, bool commas, struct timestamp *out)
{
	static const char days[] = "|monday|tuesday|wednesday|thursday|friday|saturday|sunday|";
	struct fields f;
	const char *at = read_name(text, days, f.value), *end;
	const char *joint = text;

	/* Most cells are plain words or numbers, which need not try each spelling. */
	while (is_digit(*joint))
		joint++;
	if (joint == text || *joint == ' ' ? !at && !read_name(skip_spaces(joint), months, f.value)
					   : (isascii(*joint) && !is_among(*joint, ":-/.T_")) ||
						     (*joint == '.' && is_digit(joint[1]) &&
						      joint[2 + is_digit(joint[2])] != '.'))
		return NULL;
	*out = (struct timestamp){ 0 };
	if (*joint == ':' && (end = read_clock(text, commas, false, out))) {
		at = *end == ' ' ? read_date(end + 1, commas, &out->date) : NULL;
		return at ? at : end;
	}
	if (!(end = read_date(at ? skip_spaces(at + (*at == ',')) : text, commas, &out->date)))
		return NULL;
	at = skip_spaces(end + is_among(*end, commas ? "T_-:," : "T_-:"));
	if (!(at = read_clock(at, commas, end == joint, out)))
		return end == joint ? NULL : end;
	at = read_zone(at, out);

	/* What date(1) prints has its year last. */
	end = out->date.parts[0] == ANY_LEAP_YEAR && *at == ' ' ? scan(at + 1, "4", &f) : NULL;
	if (!end || *end == '.' || f.value[0] / 100 != 20)
		return at;
	out->date.parts[0] = f.value[0];
	return end;
}
