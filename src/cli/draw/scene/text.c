/* `text`, and the settings that it shares with `image`. */
#include <math.h>
#include <string.h>

#include "cli/draw/scene/transform.h"

#define DEFAULT_TEXT_SIZE 12
#define LINE_SPACING 1.5

static bool read_setting(struct scene *scene, const char *settings, const char *name,
			 const char *value, struct fbl_text_style *style)
{
	unsigned choice;
	double number;

	if (!read_choice(scene, name, settings, &choice))
		return false;
	if (!value)
		return scene_fail(scene, "%s needs a value", name);
	if (is_word(name, "size") && read_number(scene, value, &number))
		return to_pixels(scene, &(double){ view_size(&scene->pen.transform, number) }, 1,
				 &style->size);
	if (is_word(name, "angle") && read_number(scene, value, &number))
		style->angle = to_angle(number);
	else if (is_word(name, "align") && read_choice(scene, value, "left|center|right", &choice))
		style->align = choice;
	else if (is_word(name, "baseline") &&
		 read_choice(scene, value, "bottom|middle|top", &choice))
		style->baseline = choice;
	else
		return false;
	return true;
}

bool read_placement(struct scene *scene, const struct arguments *arguments, size_t x_word,
		    const char *settings, int32_t at[2], struct fbl_text_style *style)
{
	char **words = arguments->words;
	double numbers[2];

	if (!read_numbers(scene, words + x_word, 2, numbers) || !place_points(scene, numbers, 2))
		return false;
	for (size_t i = 0; i < 2; i++)
		numbers[i] = within_reach(&scene->pen.transform, numbers[i]);
	if (!to_pixels(scene, numbers, 2, at))
		return false;
	for (size_t i = 3; i < arguments->count; i += 2)
		if (!read_setting(scene, settings, words[i],
				  i + 1 < arguments->count ? words[i + 1] : NULL, style))
			return false;
	return true;
}

static bool draw_line_of_text(struct scene *scene, const int32_t at[2], double below,
			      const char *text, const struct fbl_text_style *style)
{
	const double angle = style->angle * M_PI / (180 * FBL_ONE);
	const double numbers[] = { at[0] + round(below * sin(angle)),
				   at[1] + round(below * cos(angle)) };
	const struct scene_host *host = &scene->host;
	int32_t start[2];

	if (!to_pixels(scene, numbers, 2, start))
		return false;
	return scene_check(scene,
			   host->draw_text
				   ? host->draw_text(host->context, start[0], start[1], text, style)
				   : fbl_text(scene->canvas, start[0], start[1], text, style));
}

bool scene_draw_text(struct scene *scene, const struct arguments *arguments)
{
	const double size = view_size(&scene->pen.transform, DEFAULT_TEXT_SIZE);
	struct fbl_text_style style = { .size = (int32_t)lround(fmin(size, INT32_MAX)) };
	struct fbl_text_extent extent;
	int32_t at[2];

	if (arguments->count < 3)
		return scene_fail(scene, "text takes X Y \"TEXT\"");

	char *rest = arguments->words[2];

	/* The limits hold for all lines together, and are checked before any is drawn. */
	if (!read_placement(scene, arguments, 0, "size|angle|align|baseline", at, &style) ||
	    (strchr(rest, '\n') &&
	     !scene_check(scene, fbl_text_measure(rest, style.size, &extent))) ||
	    !scene_begin_shape(scene, false))
		return false;

	/* In mono, thin letters read better fitted to the pixels than anti-aliased. */
	const bool is_crisp = scene->pen.mono && scene_mono_applies(scene) && !scene->pen.wide;
	bool drawn = true;

	if (is_crisp && !scene_check(scene, fbl_save(scene->canvas)))
		return false;
	if (is_crisp)
		fbl_set_antialias(scene->canvas, false);
	for (int32_t line = 0; drawn && rest; line++)
		drawn = draw_line_of_text(scene, at, line * ceil(LINE_SPACING * style.size),
					  strsep(&rest, "\n"), &style);
	if (is_crisp)
		fbl_restore(scene->canvas);
	return drawn;
}
