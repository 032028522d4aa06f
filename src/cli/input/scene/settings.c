/* The commands that draw nothing: pen, clip and timing. */
#include "cli/input/scene/values.h"

#define MAX_SLEEP_MS 86400000

#define TIES "hold|advance|reversible|opencv"
#define MODES "copy|xor|blend"
#define CAPS "butt|round|square"
#define JOINS "mitre|round|bevel"
#define FILL_RULES "evenodd|nonzero"
#define SWITCH "off|on"

static bool set_color(struct scene *scene, const struct arguments *arguments)
{
	const struct line_queue *queue = &scene->queue;

	if (!read_color(scene, arguments->words[0], &scene->color))
		return false;
	if (queue_is_long_run(queue) && queue->colors[0] != scene->color)
		return scene_flush(scene);
	return true;
}

static bool choose(struct scene *scene, const struct arguments *arguments, const char *choices,
		   unsigned *out)
{
	return read_choice(scene, arguments->words[0], choices, out) && scene_flush(scene);
}

static bool set_ties(struct scene *scene, const struct arguments *arguments)
{
	unsigned ties;

	return choose(scene, arguments, TIES, &ties) &&
	       scene_check(scene, fbl_set_ties(scene->canvas, ties));
}

static bool set_mode(struct scene *scene, const struct arguments *arguments)
{
	unsigned mode;

	return choose(scene, arguments, MODES, &mode) &&
	       scene_check(scene, fbl_set_mode(scene->canvas, mode));
}

static bool set_cap(struct scene *scene, const struct arguments *arguments)
{
	unsigned cap;

	return choose(scene, arguments, CAPS, &cap) &&
	       scene_check(scene, fbl_set_cap(scene->canvas, cap));
}

static bool set_join(struct scene *scene, const struct arguments *arguments)
{
	unsigned join;

	return choose(scene, arguments, JOINS, &join) &&
	       scene_check(scene, fbl_set_join(scene->canvas, join));
}

static bool set_fill_rule(struct scene *scene, const struct arguments *arguments)
{
	unsigned rule;

	if (!read_choice(scene, arguments->words[0], FILL_RULES, &rule))
		return false;
	scene->fill_rule = rule;
	return true;
}

static bool set_antialias(struct scene *scene, const struct arguments *arguments)
{
	unsigned on;

	if (!choose(scene, arguments, SWITCH, &on))
		return false;
	scene->antialias = on;
	fbl_set_antialias(scene->canvas, on);
	return true;
}

static bool set_width(struct scene *scene, const struct arguments *arguments)
{
	double width;
	int32_t fixed;

	if (!read_between(scene, arguments->words[0], "the width", 0,
			  (double)FBL_MAX_PEN_WIDTH / FBL_ONE, &width) ||
	    !to_fixed(scene, width, &fixed) || !scene_flush(scene))
		return false;
	scene->wide = fixed > FBL_ONE;
	return scene_check(scene, fbl_set_width(scene->canvas, scene->wide ? fixed : FBL_ONE));
}

static bool is_off(const struct arguments *arguments)
{
	return arguments->count == 1 && is_word(arguments->words[0], "off");
}

static bool read_length(struct scene *scene, const char *word, const char *what, double most,
			uint32_t *out)
{
	double length;
	int32_t pixels;

	if (!read_between(scene, word, what, 0, most, &length) ||
	    !to_pixels(scene, &length, 1, &pixels))
		return false;
	*out = (uint32_t)pixels;
	return true;
}

static bool set_dash(struct scene *scene, const struct arguments *arguments)
{
	char **words = arguments->words;
	size_t count = arguments->count;
	uint32_t lengths[FBL_MAX_DASHES], phase = 0;

	if (count > 2 && is_word(words[count - 2], "phase")) {
		if (!read_length(scene, words[count - 1], "the phase", INT32_MAX, &phase))
			return false;
		count -= 2;
	}
	if (!count || count > FBL_MAX_DASHES)
		return scene_fail(scene, "dash takes off, or 1 to %d lengths", FBL_MAX_DASHES);
	if (is_off(arguments))
		count = 0;
	for (size_t i = 0; i < count; i++)
		if (!read_length(scene, words[i], "a dash", FBL_MAX_DASH_LENGTH, &lengths[i]))
			return false;
	return scene_flush(scene) &&
	       scene_check(scene,
			   fbl_set_dash(scene->canvas, count ? lengths : NULL, count, phase));
}

static bool set_clip(struct scene *scene, const struct arguments *arguments)
{
	double numbers[4];
	struct fbl_rect rect;

	if (is_off(arguments))
		return scene_flush(scene) && scene_check(scene, fbl_set_clip(scene->canvas, NULL));
	if (arguments->count != 4)
		return scene_fail(scene, "clip takes off, or X Y WIDTH HEIGHT");
	return read_numbers(scene, arguments->words, 4, numbers) &&
	       to_rect(scene, numbers, &rect) && scene_flush(scene) &&
	       scene_check(scene, fbl_set_clip(scene->canvas, &rect));
}

static bool end_frame(struct scene *scene, const struct arguments *arguments)
{
	(void)arguments;
	scene->event = SCENE_FRAME;
	return scene_flush(scene);
}

static bool start_sleep(struct scene *scene, const struct arguments *arguments)
{
	uint32_t ms;

	if (!read_length(scene, arguments->words[0], "a sleep", MAX_SLEEP_MS, &ms))
		return false;
	scene->sleep_ms = ms;
	scene->event = SCENE_SLEEP;
	return scene_flush(scene);
}

const struct scene_command scene_settings[] = {
	{ "color", "one colour", TAKES_WORD, set_color },
	{ "colour", "one colour", TAKES_WORD, set_color },
	{ "ties", TIES, TAKES_WORD, set_ties },
	{ "mode", MODES, TAKES_WORD, set_mode },
	{ "width", "PIXELS", TAKES_WORD, set_width },
	{ "cap", CAPS, TAKES_WORD, set_cap },
	{ "join", JOINS, TAKES_WORD, set_join },
	{ "fillrule", FILL_RULES, TAKES_WORD, set_fill_rule },
	{ "antialias", SWITCH, TAKES_WORD, set_antialias },
	{ "dash", NULL, TAKES_ANYTHING, set_dash },
	{ "clip", NULL, TAKES_ANYTHING, set_clip },
	{ "frame", "nothing", 0, end_frame },
	{ "sleep", "MILLISECONDS", TAKES_WORD, start_sleep },
	{ 0 },
};
