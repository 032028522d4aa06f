/* From words to values. */
#include <math.h>
#include <string.h>

#include "cli/common/number.h"
#include "cli/draw/scene/state.h"

#define OPAQUE 0xff000000

/* The basic colours of CSS 2.1, and their other names. */
static const struct {
	const char *name;
	uint32_t rgb;
} named_colors[] = {
	{ "black", 0x000000 },	 { "white", 0xffffff },	 { "red", 0xff0000 },
	{ "lime", 0x00ff00 },	 { "blue", 0x0000ff },	 { "yellow", 0xffff00 },
	{ "aqua", 0x00ffff },	 { "cyan", 0x00ffff },	 { "fuchsia", 0xff00ff },
	{ "magenta", 0xff00ff }, { "silver", 0xc0c0c0 }, { "gray", 0x808080 },
	{ "grey", 0x808080 },	 { "maroon", 0x800000 }, { "green", 0x008000 },
	{ "navy", 0x000080 },	 { "olive", 0x808000 },	 { "teal", 0x008080 },
	{ "purple", 0x800080 },	 { "orange", 0xffa500 },
};

/* A table, because a branch between letters and digits would mispredict. Other bytes give 0. */
/* clang-format off */
static const uint8_t hex_digits[256] = {
	['0'] = 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17, 0x18, 0x19,
	['A'] = 0x1a, 0x1b, 0x1c, 0x1d, 0x1e, 0x1f,
	['a'] = 0x1a, 0x1b, 0x1c, 0x1d, 0x1e, 0x1f,
};
/* clang-format on */

bool parse_hex_color(const char *digits, size_t length, uint32_t *argb)
{
	const bool is_short = length == 3 || length == 4;
	uint32_t value = 0;

	if (!is_short && length != 6 && length != 8)
		return false;
	for (size_t i = 0; i < length; i++) {
		const uint32_t entry = hex_digits[(uint8_t)digits[i]], digit = entry & 0xf;

		if (!entry)
			return false;
		value = is_short ? value << 8 | digit * 0x11 : value << 4 | digit;
	}
	*argb = length % 4 ? OPAQUE | value : value >> 8 | value << 24;
	return true;
}

uint32_t read_color(struct scene *scene, const char *word)
{
	uint32_t argb;

	if (*word == '#' && parse_hex_color(word + 1, strlen(word + 1), &argb))
		return argb;
	for (size_t i = 0; i < sizeof(named_colors) / sizeof(*named_colors); i++)
		if (is_word(word, named_colors[i].name))
			return OPAQUE | named_colors[i].rgb;
	if (!is_word(word, "transparent"))
		scene_fail(scene,
			   "'%.40s' is not a colour: use #rgb, #rrggbb, #rrggbbaa or a name such "
			   "as navy",
			   word);
	return 0;
}

/* U+2212, as typeset text has it. */
static bool starts_with_minus_sign(const char *word)
{
	return *word == '\xe2' && !strncmp(word, "\xe2\x88\x92", 3) && is_digit(word[3]);
}

bool starts_like_number(const char *word)
{
	return is_digit(*word) || (*word && strchr("+-.", *word)) || starts_with_minus_sign(word);
}

double read_number(struct scene *scene, const char *word)
{
	const bool has_minus_sign = starts_with_minus_sign(word);
	double number;
	const char *end = number_parse(has_minus_sign ? word + 3 : word, '.', &number);

	if (end && !*end && isfinite(number))
		return has_minus_sign ? -number : number;
	scene_fail(scene, end && !*end ? "%.40s is too large" : "'%.40s' is not a number", word);
	return 0;
}

double read_between(struct scene *scene, const char *word, const char *what, double least,
		    double most)
{
	const double number = read_number(scene, word);

	if (number >= least && number <= most)
		return number;
	scene_fail(scene, "%s must be from %.15g to %.15g, not %.40s", what, least, most, word);
	return least;
}

unsigned read_choice(struct scene *scene, const char *word, const char *choices)
{
	const char *name = is_word(word, "miter")    ? "mitre"
			   : is_word(word, "centre") ? "center"
						     : word;
	const int index = find_word(name, choices);

	if (index < 0)
		scene_fail(scene, "expected %s, not '%.40s'", choices, word);
	return index < 0 ? 0 : (unsigned)index;
}

int32_t to_pixel(struct scene *scene, double number)
{
	int32_t pixel = 0;

	if (!round_to_int32(number, &pixel))
		scene_fail(scene, "%.15g is outside -2147483648 to 2147483647", number);
	return pixel;
}

int32_t to_fixed(struct scene *scene, double number)
{
	int32_t fixed = 0;

	if (!round_to_int32(number * FBL_ONE, &fixed))
		scene_fail(scene, "%.15g is too far out: this shape takes -8388608 to 8388607",
			   number);
	return fixed;
}

struct fbl_rect to_rect(struct scene *scene, const double numbers[4])
{
	const struct fbl_rect rect = { to_pixel(scene, numbers[0]), to_pixel(scene, numbers[1]),
				       to_pixel(scene, numbers[2]), to_pixel(scene, numbers[3]) };

	if (rect.width < 0 || rect.height < 0)
		scene_fail(scene, NEGATIVE_SIDE);
	return rect;
}
