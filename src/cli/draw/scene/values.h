/* Parsing words into values. Functions that take a scene set its error before they return false. */
#ifndef FBL_CLI_DRAW_SCENE_VALUES_H
#define FBL_CLI_DRAW_SCENE_VALUES_H

#include "cli/draw/scene/state.h"

#define NEGATIVE_SIDE "a width or height cannot be negative"

/* Whether two words are the same in any case. `name` is in lower case. */
static inline bool is_word(const char *word, const char *name)
{
	for (; *name; word++, name++)
		if (*word != *name && (*word < 'A' || *word > 'Z' || *word - 'A' + 'a' != *name))
			return false;
	return !*word;
}

static inline bool is_off(const struct arguments *arguments)
{
	return arguments->count == 1 && is_word(arguments->words[0], "off");
}

/* floor(value + 0.5), without rounding error in the sum. Fails if it does not fit an int32_t. */
static inline bool round_to_int32(double value, int32_t *out)
{
	if (!(value >= INT32_MIN - 0.5 && value < INT32_MAX + 0.5))
		return false;

	const int32_t whole = (int32_t)value;
	const double rest = value - whole;

	*out = whole + (rest >= 0.5) - (rest < -0.5);
	return true;
}

bool expects_color(const char *command);

/* rgb, rgba, rrggbb or rrggbbaa. It reads no further than the first byte that is no digit. */
bool parse_hex_color(const char *digits, size_t length, uint32_t *argb);
bool read_color(struct scene *scene, const char *word, uint32_t *argb);

bool starts_like_number(const char *word);
bool read_number(struct scene *scene, const char *word, double *out);
bool read_numbers(struct scene *scene, char *const *words, size_t count, double *out);

/* X and Y from word `x_word`, and any of `settings`, such as "size|align", from the fourth word. */
bool read_placement(struct scene *scene, const struct arguments *arguments, size_t x_word,
		    const char *settings, int32_t at[2], struct fbl_text_style *style);

/* `what` names the value in a message. */
bool read_between(struct scene *scene, const char *word, const char *what, double least,
		  double most, double *out);

/* The index of `word` in `choices`, a list such as "copy|xor|blend". */
bool read_choice(struct scene *scene, const char *word, const char *choices, unsigned *out);

bool to_pixels(struct scene *scene, const double *numbers, size_t count, int32_t *out);
bool to_fixed(struct scene *scene, double number, int32_t *out);

/* The angle is reduced modulo 360 degrees. */
int32_t to_angle(double degrees);

/* Four numbers: x, y, width and height. */
bool to_rect(struct scene *scene, const double *numbers, struct fbl_rect *out);

#endif
