/* The commands that draw nothing: pen, clip and timing. */
#include "cli/draw/scene/transform.h"

#define MAX_SLEEP_MS 86400000

static bool set_color(struct scene *scene, const struct arguments *arguments)
{
	const struct line_queue *queue = &scene->queue;

	if (!read_color(scene, arguments->words[0], &scene->pen.color))
		return false;
	if (queue_is_long_run(queue) && queue->colors[0] != scene->pen.color)
		return scene_flush(scene);
	return true;
}

static bool set_ties(struct scene *scene, const struct arguments *arguments)
{
	return scene_check(scene, fbl_set_ties(scene->canvas, arguments->choice));
}

static bool set_mode(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.mode = arguments->choice;
	return scene_check(scene, fbl_set_mode(scene->canvas, arguments->choice));
}

static bool set_cap(struct scene *scene, const struct arguments *arguments)
{
	return scene_check(scene, fbl_set_cap(scene->canvas, arguments->choice));
}

static bool set_join(struct scene *scene, const struct arguments *arguments)
{
	return scene_check(scene, fbl_set_join(scene->canvas, arguments->choice));
}

static bool set_fill_rule(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.fill_rule = arguments->choice;
	return true;
}

static bool set_antialias(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.antialias = arguments->choice != FBL_ANTIALIAS_OFF;
	return scene_check(scene, fbl_set_antialias_mode(scene->canvas, arguments->choice));
}

/* Under FBL_FORMAT_MONO a dark background was lit, but this scene is written for one bit. */
static bool clear_again(struct scene *scene)
{
	if (!scene->is_blank || !(fbl_canvas_layout(scene->canvas)->flags & FBL_FORMAT_MONO))
		return true;
	return scene_check(scene, fbl_clear(scene->canvas, scene->background));
}

static bool set_mono(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.mono = arguments->choice;
	return scene_check(scene, fbl_set_mono(scene->canvas, arguments->choice)) &&
	       clear_again(scene);
}

static bool set_dither(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.dither = arguments->choice;
	return scene_check(scene, fbl_set_dither(scene->canvas, arguments->choice)) &&
	       clear_again(scene);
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

	scene->is_blank = false;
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
	scene->is_blank = false;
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
	scene->status.sleep_ms = (int64_t)(ms + 0.5);
	scene->event = SCENE_SLEEP;
	return scene_flush(scene);
}

const struct scene_command scene_settings[] = {
	{ "color", "one colour", TAKES_WORD, set_color },
	{ "colour", "one colour", TAKES_WORD, set_color },
	{ "ties", "hold|advance|reversible|opencv", TAKES_CHOICE, set_ties },
	{ "mode", "copy|xor|blend|add", TAKES_CHOICE, set_mode },
	{ "width", "PIXELS", TAKES_WORD, set_width },
	{ "cap", "butt|round|square|flush", TAKES_CHOICE, set_cap },
	{ "join", "mitre|round|bevel", TAKES_CHOICE, set_join },
	{ "fillrule", "evenodd|nonzero", TAKES_CHOICE, set_fill_rule },
	{ "antialias", "off|on|area", TAKES_CHOICE, set_antialias },
	{ "mono", "off|on", TAKES_CHOICE, set_mono },
	{ "dither", "off|on", TAKES_CHOICE, set_dither },
	{ "dash", NULL, TAKES_ANYTHING, set_dash },
	{ "clip", NULL, TAKES_ANYTHING, set_clip },
	{ "save", "nothing", 0, save },
	{ "restore", "nothing", 0, restore },
	{ "frame", "nothing", 0, end_frame },
	{ "sleep", "MILLISECONDS", TAKES_WORD, start_sleep },
	{ 0 },
};
