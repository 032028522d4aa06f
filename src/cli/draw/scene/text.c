/* `text`, and the settings that it shares with `image`. */
#include <math.h>
#include <string.h>

#include "cli/draw/scene/state.h"

#define DEFAULT_TEXT_SIZE 12
#define LINE_SPACING 1.5

static void read_setting(struct scene *scene, const char *name, const char *value,
			 struct fbl_text_style *style)
{
	if (is_word(name, "size"))
		style->size = view_size(scene, read_number(scene, value));
	else if (is_word(name, "angle"))
		style->angle = to_fixed(scene, fmod(read_number(scene, value), 360));
	else if (is_word(name, "align"))
		style->align = read_choice(scene, value, "left|center|right");
	else
		style->baseline = read_choice(scene, value, "bottom|middle|top");
}

struct fbl_point read_placement(struct scene *scene, const struct arguments *arguments,
				size_t x_word, const char *settings, struct fbl_text_style *style)
{
	char **words = arguments->words;
	double n[] = { read_number(scene, words[x_word]), read_number(scene, words[x_word + 1]) };

	place_points(scene, n, 2);
	for (size_t i = 3; i < arguments->count; i += 2) {
		read_choice(scene, words[i], settings);
		if (i + 1 < arguments->count)
			read_setting(scene, words[i], words[i + 1], style);
		else
			scene_fail(scene, "%s needs a value", words[i]);
	}
	return (struct fbl_point){ to_pixel(scene, within_reach(&scene->pen.transform, n[0])),
				   to_pixel(scene, within_reach(&scene->pen.transform, n[1])) };
}

void scene_draw_text(struct scene *scene, const struct arguments *arguments)
{
	struct fbl_text_style style = { .size = view_size(scene, DEFAULT_TEXT_SIZE) };
	const struct fbl_point at =
		read_placement(scene, arguments, 0, "size|angle|align|baseline", &style);
	const double angle = style.angle * M_PI / (180 * FBL_ONE);
	char *rest = arguments->words[2];
	struct fbl_text_extent extent;

	/* The limits hold for all lines together, and are checked before any is drawn. */
	if (strchr(rest, '\n'))
		scene_check(scene, fbl_text_measure(rest, style.size, &extent));
	if (!scene_begin_shape(scene, false))
		return;

	/* In mono, thin letters read better fitted to the pixels than anti-aliased. */
	if (scene->pen.mono && scene_mono_applies(scene) && !scene->pen.wide)
		fbl_set_antialias(scene->canvas, false);
	for (int32_t line = 0; rest && !scene->failed; line++) {
		const double below = line * ceil(LINE_SPACING * style.size);
		const int32_t x = to_pixel(scene, at.x + round(below * sin(angle)));
		const int32_t y = to_pixel(scene, at.y + round(below * cos(angle)));

		if (!scene->failed)
			scene_check(scene, font_draw(scene->host.font, scene->canvas, x, y,
						     strsep(&rest, "\n"), &style));
	}
	fbl_set_antialias_mode(scene->canvas, scene->pen.antialias);
}
