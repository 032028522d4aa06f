/* The warning for a colour that a shallow format cannot tell from the background. */
#include <inttypes.h>
#include <stdio.h>

#include "cli/draw/scene/state.h"
#include "lib/internal.h"

#define VANISHES "looks like the background"

static uint32_t as_stored(const struct scene *scene, uint32_t color)
{
	const struct fbl_layout *layout = fbl_canvas_layout(scene->canvas);

	return fbl_unpack(layout, fbl_pack(layout, color | FBL_OPAQUE));
}

static bool is_watched(const struct scene *scene, bool is_fill)
{
	return scene->checks_contrast && scene->pen.mode != FBL_MODE_XOR &&
	       scene->pen.mode != FBL_MODE_ADD && !(is_fill && scene->pen.dither) &&
	       !(scene->pen.mono && scene_mono_applies(scene));
}

static bool is_background(const struct scene *scene, uint32_t color)
{
	return (color | FBL_OPAQUE) == (scene->background | FBL_OPAQUE);
}

static bool shows(const struct scene *scene, uint32_t color)
{
	return as_stored(scene, color) != as_stored(scene, scene->background);
}

static void warn_once(struct scene *scene, const char *what, const char *fault, bool is_fill)
{
	const bool mono_helps =
		scene_mono_applies(scene) && as_stored(scene, scene->background) == FBL_OPAQUE;
	const char *format = fbl_format_name(fbl_canvas_format(scene->canvas));
	char message[160];

	snprintf(message, sizeof(message), "%s %s in %s: use %s%s", what, fault,
		 format ? format : "this format", mono_helps ? "`mono on`" : "more contrast",
		 is_fill ? " or `dither on`" : "");
	scene->host.warn(scene->host.context, message);
	scene->checks_contrast = false;
}

/* Of the two pixels that share a step of a thin smooth line, the greater has half or more. */
static bool breaks_up(const struct scene *scene, uint32_t color)
{
	const uint32_t half = (color >> 1 & 0x7f7f7f) + (color & 0x010101);

	return scene->pen.antialias && !scene->pen.wide && scene_mono_applies(scene) &&
	       as_stored(scene, scene->background) == FBL_OPAQUE && !shows(scene, half);
}

void scene_check_color_shows(struct scene *scene, uint32_t color, bool is_fill)
{
	char name[sizeof("#rrggbb")];

	if (!is_watched(scene, is_fill) || is_background(scene, color))
		return;

	const bool vanishes = !shows(scene, color);

	if (!vanishes && (is_fill || !breaks_up(scene, color)))
		return;
	snprintf(name, sizeof(name), "#%06" PRIx32, color & ~FBL_OPAQUE);
	warn_once(scene, name, vanishes ? VANISHES : "breaks up when it is anti-aliased", is_fill);
}

void scene_check_image_shows(struct scene *scene, const struct fbl_canvas *image)
{
	bool has_ink = false;

	if (!is_watched(scene, true))
		return;
	for (int32_t y = 0; y < fbl_canvas_height(image); y++) {
		for (int32_t x = 0; x < fbl_canvas_width(image); x++) {
			uint32_t color = 0;

			fbl_get_pixel(image, x, y, &color);
			if (!color || is_background(scene, color))
				continue;
			if (shows(scene, color))
				return;
			has_ink = true;
		}
	}
	if (has_ink)
		warn_once(scene, "the image", VANISHES, true);
}
