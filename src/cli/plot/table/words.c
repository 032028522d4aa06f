#include "cli/plot/table/words.h"

bool span_equals(struct span a, struct span b)
{
	return a.length == b.length && (!a.length || !memcmp(a.at, b.at, a.length));
}

uint64_t span_digit_sum(struct span span)
{
	uint64_t sum = 0;

	for (size_t i = 0; i < span.length; i++)
		sum += is_digit(span.at[i]) ? (uint8_t)span.at[i] : 0u;
	return sum;
}

uint64_t span_hash(struct span span, bool digits)
{
	uint64_t hash = 0;

	for (size_t i = 0; i < span.length; i++)
		if (digits || is_letter(span.at[i]))
			hash = hash * 131 + (uint8_t)span.at[i];
	return hash;
}

void span_copy(char *to, size_t size, struct span span)
{
	span = span_trim(span, " \t");
	if (span.length >= size)
		for (span.length = size - 1; span.length && (span.at[span.length] & 0xc0) == 0x80;)
			span.length--;
	for (size_t i = 0; i < span.length; i++)
		*to++ = (uint8_t)span.at[i] < ' ' || span.at[i] == 0x7f ? ' ' : span.at[i];
	*to = '\0';
}

void span_append(char to[TABLE_NAME_SIZE], const char *joint, struct span span)
{
	size_t used = strlen(to);

	if (used && span.length && used + 1 < TABLE_NAME_SIZE)
		to[used++] = *joint;
	span_copy(to + used, TABLE_NAME_SIZE - used, span);
}

bool word_in(struct span word, const char *list)
{
	for (const char *at = list; word.length && (at = strchr(at, tolower((uint8_t)*word.at)));
	     at++)
		if ((at == list || at[-1] == '|') && !strncasecmp(word.at, at, word.length) &&
		    at[word.length] == '|')
			return true;
	return false;
}

bool word_is_missing(struct span word)
{
	word = span_trim(word, "+-");
	return !word.length ||
	       word_in(word, "nan|na|n/a|n.a.|#n/a|#nv|null|none|nil|inf|infinity|∞|"
			     "nan(ind)|1.#inf|1.#ind|1.#qnan|–|—|?|.|\\n|missing|undefined|");
}

bool word_is_fault(struct span word)
{
	return word_in(word, "err|error|fault|ol|ovf|over|overload|overrange|timeout|"
			     "#div/0!|#value!|#ref!|#num!|#name?|#null!|#n/a|");
}

bool word_is_total(struct span word)
{
	return word_in(span_trim(word, ":"),
		       "total|totals|grand total|sum|summe|mean|average|avg|median|min|max|minimum|"
		       "maximum|count|std|stdev|stddev|std dev|mittelwert|");
}

bool word_names_part(struct span word, char part)
{
	static const char *const names[] = { "year|yr|yy|yyyy|jahr|", "month|mon|mo|mm|monat|",
					     "day|dy|dd|tag|",	      "hour|hr|hh|stunde|",
					     "minute|min|mn|mi|mm|",  "second|sec|ss|",
					     "doy|yday|jday|",	      "hhmm|" };
	static const char letters[] = DATE_PARTS;

	return word_in(word, names[strchr(letters, part) - letters]);
}

static enum axis_hint hint_of_part(struct span word)
{
	if (word_in(word, "time|timestamp|datetime|date|epoch|elapsed|uptime|millis|micros|seconds|"
			  "zeit|datum|temps|tiempo|tempo|tijd|"))
		return HINT_TIME;
	if (word_in(word, "freq|frequency|wavelength|wavenumber|"))
		return HINT_SWEEP;
	return word_in(word, "index|seq|sequence|record|sample|iteration|step|") ? HINT_COUNTER : 0;
}

enum axis_hint word_axis_hint(struct span word)
{
	if (word_in(word, "t|ts|t_s|t_ms|t_us|time_s|time_ms|time_us|ms|sec|secs|second|unixtime|"
			  "date time|date_time|time stamp|"))
		return HINT_TIME;
	if (word_in(word, "x|x-axis|x_value|year|day|hour|minute|"))
		return HINT_SWEEP;
	if (word_in(word, "#|n|i|no|no.|nr|nr.|id|idx|row|iter|frame|scan|counter|tick|"))
		return HINT_COUNTER;
	return hint_of_part(word);
}

enum axis_hint name_axis_hint(struct span name)
{
	const char *end = name.at + name.length, *first_end = name.at, *last = end;

	while (first_end < end && is_letter(*first_end))
		first_end++;
	while (last > name.at && is_letter(last[-1]))
		last--;

	enum axis_hint a = hint_of_part(SPAN(name.at, first_end)),
		       b = hint_of_part(SPAN(last, end));

	return word_axis_hint(name) ? word_axis_hint(name) : a > b ? a : b;
}
