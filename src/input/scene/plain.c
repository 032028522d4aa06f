/*
 * A short cut for rows such as "10 20 300 40" and "line 1.5,2,3,4". Whatever it does not know it
 * leaves to the full reader, which alone reports errors.
 */
#include "input/number.h"
#include "input/scene/values.h"

#define SAFE_DIGITS 9

/* Returns what follows the number, or NULL. */
static inline const char *read_coordinate(const char *text, int32_t *out)
{
	const bool negative = *text == '-';
	const char *const digits = text + negative;
	const char *at = digits;
	uint32_t whole = 0;
	double value;

	for (; is_digit(*at); at++)
		whole = whole * 10 + (uint32_t)(*at - '0');
	if (at == digits)
		return NULL;
	if (*at != '.' && at - digits <= SAFE_DIGITS) {
		*out = negative ? -(int32_t)whole : (int32_t)whole;
		return at;
	}
	at = number_parse(text, '.', &value);
	return round_to_int32(value, out) ? at : NULL;
}

bool scene_take_plain_line(struct scene *scene, const char *row)
{
	int32_t values[4];

	if (pen_keeps_fractions(scene))
		return false;
	if (row[0] == 'l' && row[1] == 'i' && row[2] == 'n' && row[3] == 'e' && row[4] == ' ')
		row += 5;
#pragma GCC unroll 4
	for (size_t i = 0; i < 4; i++) {
		row = read_coordinate(row, &values[i]);
		if (!row || (i < 3 ? *row != ' ' && *row != ',' && *row != '\t' : *row))
			return false;
		row++;
	}
	queue_line(scene, (struct fbl_segment){ values[0], values[1], values[2], values[3] });
	return true;
}
