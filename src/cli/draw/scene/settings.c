/* The commands that draw nothing: pen, clip and timing. */
#include "cli/draw/scene/state.h"

#define MAX_SLEEP_MS 86400000
#define DASHES "off, or 1 to 32 lengths"

static void set_color(struct scene *scene, const struct arguments *arguments)
{
	const uint32_t color = read_color(scene, arguments->words[0]);

	if (queue_is_long_run(&scene->queue) && scene->queue.colors[0] != color)
		scene_flush(scene);
	if (!scene->failed)
		scene->pen.color = color;
}

static void set_ties(struct scene *scene, const struct arguments *arguments)
{
	scene_check(scene, fbl_set_ties(scene->canvas, arguments->choice));
}

static void set_mode(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.mode = arguments->choice;
	scene_check(scene, fbl_set_mode(scene->canvas, arguments->choice));
}

static void set_cap(struct scene *scene, const struct arguments *arguments)
{
	scene_check(scene, fbl_set_cap(scene->canvas, arguments->choice));
}

static void set_join(struct scene *scene, const struct arguments *arguments)
{
	scene_check(scene, fbl_set_join(scene->canvas, arguments->choice));
}

static void set_fill_rule(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.fill_rule = arguments->choice;
}

static void set_antialias(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.antialias = arguments->choice;
	scene_check(scene, fbl_set_antialias_mode(scene->canvas, arguments->choice));
}

/* Under FBL_FORMAT_MONO a dark background was lit, but this scene is written for one bit. */
static void clear_again(struct scene *scene)
{
	if (scene->is_blank && fbl_canvas_layout(scene->canvas)->flags & FBL_FORMAT_MONO)
		scene_check(scene, fbl_clear(scene->canvas, scene->background));
}

static void set_mono(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.mono = arguments->choice;
	scene_check(scene, fbl_set_mono(scene->canvas, arguments->choice));
	clear_again(scene);
}

static void set_dither(struct scene *scene, const struct arguments *arguments)
{
	scene->pen.dither = arguments->choice;
	scene_check(scene, fbl_set_dither(scene->canvas, arguments->choice));
	clear_again(scene);
}

static void set_width(struct scene *scene, const struct arguments *arguments)
{
	const double unit = scene->pen.transform.unit, most = FBL_MAX_PEN_WIDTH / (FBL_ONE * unit);
	const int32_t width = to_fixed(
		scene, read_between(scene, arguments->words[0], "the width", 0, most) * unit);

	if (!scene_flush(scene))
		return;
	scene->pen.wide = width > FBL_ONE;
	scene->pen.broad = width > FBL_FIXED(8);
	scene_check(scene, fbl_set_width(scene->canvas, width));
}

static void set_dash(struct scene *scene, const struct arguments *arguments)
{
	const double unit = scene->pen.transform.unit;
	char **words = arguments->words;
	size_t count = arguments->count;
	uint32_t lengths[FBL_MAX_DASHES];
	double phase = 0;

	if (count > 2 && is_word(words[count - 2], "phase")) {
		phase = read_between(scene, words[count - 1], "the phase", 0, INT32_MAX / unit);
		count -= 2;
	}
	if (count > FBL_MAX_DASHES)
		scene_fail(scene, "dash takes " DASHES);
	for (size_t i = 0; i < count && !scene->failed; i++) {
		const double length = read_number(scene, words[i]);
		const bool fits = length > 0 && length <= FBL_MAX_DASH_LENGTH / unit;

		lengths[i] = fits ? (uint32_t)view_size(scene, length) : 0;
		if (!lengths[i])
			scene_fail(scene, "a dash or gap must be 1 to %d pixels long, not '%.40s'",
				   FBL_MAX_DASH_LENGTH, words[i]);
	}
	if (scene_flush(scene))
		scene_check(scene, fbl_set_dash(scene->canvas, count ? lengths : NULL, count,
						(uint32_t)view_size(scene, phase)));
}

static void set_clip(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_rect rect;

	scene->is_blank = false;
	if (arguments->count && !place_rect(&scene->pen.transform, arguments->numbers))
		scene_fail(scene, "a clip cannot slant: set it before rotate");
	if (arguments->count)
		rect = to_rect(scene, arguments->numbers);
	if (scene_flush(scene))
		scene_check(scene, fbl_set_clip(scene->canvas, arguments->count ? &rect : NULL));
}

static void save(struct scene *scene, const struct arguments *arguments)
{
	(void)arguments;
	if (scene_check(scene, fbl_save(scene->canvas)))
		scene->saved[scene->saved_count++] = scene->pen;
}

static void restore(struct scene *scene, const struct arguments *arguments)
{
	(void)arguments;
	if (!scene->saved_count)
		scene_fail(scene, "restore needs a save before it");
	if (!scene_flush(scene))
		return;
	scene->pen = scene->saved[--scene->saved_count];
	scene->is_blank = false;
	scene_check(scene, fbl_restore(scene->canvas));
}

static void end_frame(struct scene *scene, const struct arguments *arguments)
{
	(void)arguments;
	scene->event = SCENE_FRAME;
	scene_flush(scene);
}

static void start_sleep(struct scene *scene, const struct arguments *arguments)
{
	const double ms = read_between(scene, arguments->words[0], "a sleep", 0, MAX_SLEEP_MS);

	scene->status.sleep_ms = (int64_t)(ms + 0.5);
	scene->event = SCENE_SLEEP;
	scene_flush(scene);
}

const struct scene_command scene_settings[] = {
	{ "color", "one colour", 1, 1, 0, set_color },
	{ "colour", "one colour", 1, 1, 0, set_color },
	{ "ties", "hold|advance|reversible|opencv", 1, 1, TAKES_CHOICE, set_ties },
	{ "mode", "copy|xor|blend|add", 1, 1, TAKES_CHOICE, set_mode },
	{ "width", "PIXELS", 1, 1, 0, set_width },
	{ "cap", "butt|round|square|flush", 1, 1, TAKES_CHOICE, set_cap },
	{ "join", "mitre|round|bevel", 1, 1, TAKES_CHOICE, set_join },
	{ "fillrule", "evenodd|nonzero", 1, 1, TAKES_CHOICE, set_fill_rule },
	{ "antialias", "off|on|area", 1, 1, TAKES_CHOICE, set_antialias },
	{ "mono", "off|on", 1, 1, TAKES_CHOICE, set_mono },
	{ "dither", "off|on", 1, 1, TAKES_CHOICE, set_dither },
	{ "dash", DASHES, 1, SIZE_MAX, TAKES_OFF, set_dash },
	{ "clip", "off, or X Y WIDTH HEIGHT", 4, 4, TAKES_OFF | TAKES_NUMBERS, set_clip },
	{ "save", "nothing", 0, 0, 0, save },
	{ "restore", "nothing", 0, 0, 0, restore },
	{ "frame", "nothing", 0, 0, 0, end_frame },
	{ "sleep", "MILLISECONDS", 1, 1, 0, start_sleep },
	{ 0 },
};
