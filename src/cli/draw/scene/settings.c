/* The commands that draw nothing: pen, clip, transform and timing. */
#include "cli/draw/scene/transform.h"

#define MAX_SLEEP_MS 86400000

#define TIES "hold|advance|reversible|opencv"
#define MODES "copy|xor|blend|add"
#define CAPS "butt|round|square|flush"
#define ANTIALIASING "off|on|area"
#define JOINS "mitre|round|bevel"
#define FILL_RULES "evenodd|nonzero"
#define SWITCH "off|on"

static bool set_color(struct scene *scene, const struct arguments *arguments)
{
	const struct line_queue *queue = &scene->queue;

	if (!read_color(scene, arguments->words[0], &scene->pen.color))
		return false;
	if (queue_is_long_run(queue) && queue->colors[0] != scene->pen.color)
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

	if (!choose(scene, arguments, MODES, &mode))
		return false;
	scene->pen.mode = mode;
	return scene_check(scene, fbl_set_mode(scene->canvas, mode));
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
	scene->pen.fill_rule = rule;
	return true;
}

static bool set_antialias(struct scene *scene, const struct arguments *arguments)
{
	unsigned mode;

	if (!choose(scene, arguments, ANTIALIASING, &mode))
		return false;
	scene->pen.antialias = mode != FBL_ANTIALIAS_OFF;
	return scene_check(scene, fbl_set_antialias_mode(scene->canvas, mode));
}

static bool set_switch(struct scene *scene, const struct arguments *arguments, bool *setting,
		       int (*set)(struct fbl_canvas *, bool))
{
	unsigned on;

	if (!choose(scene, arguments, SWITCH, &on))
		return false;
	*setting = on;
	return scene_check(scene, set(scene->canvas, on));
}

static bool set_mono(struct scene *scene, const struct arguments *arguments)
{
	return set_switch(scene, arguments, &scene->pen.mono, fbl_set_mono);
}

static bool set_dither(struct scene *scene, const struct arguments *arguments)
{
	return set_switch(scene, arguments, &scene->pen.dither, fbl_set_dither);
}

static bool set_width(struct scene *scene, const struct arguments *arguments)
{
	double width;
	int32_t fixed;

	if (!read_between(scene, arguments->words[0], "the width", 0,
			  FBL_MAX_PEN_WIDTH / view_length(&scene->pen.transform, FBL_ONE),
			  &width) ||
	    !to_fixed(scene, view_length(&scene->pen.transform, width), &fixed) ||
	    !scene_flush(scene))
		return false;
	scene->pen.wide = fixed > FBL_ONE;
	scene->pen.broad = fixed > FBL_FIXED(8);
	return scene_check(scene, fbl_set_width(scene->canvas, fixed));
}

/* `most` is the limit in pixels. A length that is not 0 stays at least a pixel. */
static bool read_length(struct scene *scene, const char *word, const char *what, double most,
			uint32_t *out)
{
	const struct transform *view = &scene->pen.transform;
	double length;
	int32_t pixels;

	if (!read_between(scene, word, what, 0, most / view_length(view, 1), &length) ||
	    !to_pixels(scene, &(double){ view_size(view, length) }, 1, &pixels))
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
		if (!read_length(scene, words[i], "a dash", FBL_MAX_DASH_LENGTH, &lengths[i]) ||
		    !lengths[i])
			return scene_fail(scene,
					  "a dash or gap must be 1 to %d pixels long, not '%.40s'",
					  FBL_MAX_DASH_LENGTH, words[i]);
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
	if (!read_numbers(scene, arguments->words, 4, numbers))
		return false;
	if (!place_rect(&scene->pen.transform, numbers))
		return scene_fail(scene, "a clip cannot slant: set it before rotate");
	return to_rect(scene, numbers, &rect) && scene_flush(scene) &&
	       scene_check(scene, fbl_set_clip(scene->canvas, &rect));
}

static bool save(struct scene *scene, const struct arguments *arguments)
{
	(void)arguments;
	if (!scene_allocated(scene, array_reserve(&scene->saved, scene->saved.count)) ||
	    !scene_check(scene, fbl_save(scene->canvas)))
		return false;
	scene->saved.items[scene->saved.count++] = scene->pen;
	return true;
}

static bool restore(struct scene *scene, const struct arguments *arguments)
{
	(void)arguments;
	if (!scene->saved.count)
		return scene_fail(scene, "restore needs a save before it");
	if (!scene_flush(scene))
		return false;
	scene->pen = scene->saved.items[--scene->saved.count];
	return scene_check(scene, fbl_restore(scene->canvas));
}

static bool end_frame(struct scene *scene, const struct arguments *arguments)
{
	(void)arguments;
	scene->event = SCENE_FRAME;
	return scene_flush(scene);
}

static bool start_sleep(struct scene *scene, const struct arguments *arguments)
{
	double ms;

	if (!read_between(scene, arguments->words[0], "a sleep", 0, MAX_SLEEP_MS, &ms))
		return false;
	scene->sleep_ms = (int64_t)(ms + 0.5);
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
	{ "antialias", ANTIALIASING, TAKES_WORD, set_antialias },
	{ "mono", SWITCH, TAKES_WORD, set_mono },
	{ "dither", SWITCH, TAKES_WORD, set_dither },
	{ "dash", NULL, TAKES_ANYTHING, set_dash },
	{ "clip", NULL, TAKES_ANYTHING, set_clip },
	{ "view", NULL, TAKES_ANYTHING, scene_set_view },
	{ "translate", "X Y", 2, scene_translate },
	{ "scale", NULL, TAKES_ANYTHING, scene_scale },
	{ "rotate", "DEGREES", 1, scene_rotate },
	{ "save", "nothing", 0, save },
	{ "restore", "nothing", 0, restore },
	{ "frame", "nothing", 0, end_frame },
	{ "sleep", "MILLISECONDS", TAKES_WORD, start_sleep },
	{ 0 },
};
