/*
 * The fast path for the bulk of large scenes: rows such as "10 20 300 40", "line 1.5,2,3,4" and
 * "color #ff8800" are parsed in place. Any other row is left to the full reader, which is the only
 * one to report errors.
 */
#include <endian.h>
#include <string.h>

#include "cli/draw/scene/state.h"

#define EACH_BYTE UINT64_C(0x0101010101010101)

struct digits {
	uint32_t value, count;
};

/* Up to seven digits, with no branch on how many: a loop would mispredict on most numbers. */
static inline struct digits read_digits(const char *at)
{
	uint64_t word;

	memcpy(&word, at, sizeof(word));
	word = le64toh(word) ^ '0' * EACH_BYTE;

	/* Sets the top bit of each byte that is not a digit, and always that of the eighth. */
	const uint64_t others = ((word + 0x76 * EACH_BYTE) | word) & 0x80 * EACH_BYTE;
	const uint32_t count = (uint32_t)__builtin_ctzll(others | UINT64_C(1) << 63) / 8;

	/* Shifts the digits to the top, then combines them in pairs, fours and all eight. */
	word = word << 8 << (56 - 8 * count);
	word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
	word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
	return (struct digits){ (uint32_t)(word * 10000 + (word >> 32)), count };
}

/* Returns what follows the number, or NULL. It takes a fraction only if the pen `rounds` them. */
static inline const char *read_coordinate(const char *at, bool rounds, int32_t *out)
{
	static const uint32_t halves[] = { 1, 5, 50, 500, 5000, 50000, 500000, 5000000 };
	bool negative = false;

	while (*at == ' ')
		at++;
	if (*at == '-') {
		negative = true;
		at++;
	}

	struct digits whole = read_digits(at);

	at += whole.count;
	if (*at == '.' && rounds) {
		const struct digits fraction = read_digits(at + 1);

		at += 1 + fraction.count;
		whole.value += fraction.value >= halves[fraction.count] + negative;
	}
	*out = negative ? -(int32_t)whole.value : (int32_t)whole.value;
	return whole.count ? at : NULL;
}

/* Each of these returns the start of the next row, or NULL. */

static inline const char *end_row(const char *at)
{
	if (*at == '\n')
		return at + 1;
	return at[0] == '\r' && at[1] == '\n' ? at + 2 : NULL;
}

static inline const char *take_line(struct scene *scene, const char *at)
{
	int32_t values[4];

#pragma GCC unroll 4
	for (size_t i = 0; i < 4; i++) {
		at = read_coordinate(at, !pen_keeps_fractions(scene), &values[i]);
		if (!at || (i < 3 && *at != ' ' && *at != ',' && *at != '\t'))
			return NULL;
		at += i < 3;
	}
	at = end_row(at);
	if (at)
		queue_line(scene,
			   (struct fbl_segment){ values[0], values[1], values[2], values[3] });
	return at;
}

static const char *take_color(struct scene *scene, const char *digits)
{
	uint32_t color;

	if (queue_is_long_run(&scene->queue) || !parse_hex_color(digits, 6, &color))
		return NULL;

	const char *next = end_row(digits + 6);

	if (next)
		scene->pen.color = color;
	return next;
}

void scene_take_plain_rows(struct scene *scene)
{
	struct unread *text = lines_unread(scene->lines);

	if (!text || !pen_queues_lines(scene) || scene->pen.transform.is_view ||
	    scene->pen.transform.is_moved)
		return;

	const char *at = text->at;

	while (at < text->plain_end && scene->queue.count < SCENE_BATCH) {
		const char *next;

		if (*at == 'c')
			next = !memcmp(at, "color #", 7) ? take_color(scene, at + 7) : NULL;
		else if (*at == 'l')
			next = !memcmp(at, "line ", 5) ? take_line(scene, at + 5) : NULL;
		else
			next = take_line(scene, at);
		if (!next)
			break;
		at = next;
		scene->plain_rows++;
	}
	scene->status.has_command |= at != text->at;
	text->at = at;
}
