/* `image`: placing a picture that the host offers. */
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "cli/draw/scene/picture.h"
#include "cli/draw/scene/values.h"

bool scene_paint_image(struct scene *scene, const struct fbl_canvas *image, int32_t x, int32_t y)
{
	const enum fbl_mode mode = scene->pen.mode;

	if (!scene_begin_drawing(scene))
		return false;
	scene_check_image_shows(scene, image);
	fbl_set_mode(scene->canvas, mode == FBL_MODE_COPY ? FBL_MODE_BLEND : mode);

	const int result = fbl_blit(scene->canvas, x, y, image, NULL);

	fbl_set_mode(scene->canvas, mode);
	return scene_check(scene, result);
}

static bool paint_placed(struct scene *scene, const struct picture *picture, struct placement at)
{
	struct picture_part part = { 0 };

	if (picture->whole.canvas && at.height == picture->whole.height)
		return scene_paint_image(scene, picture->whole.canvas,
					 (int32_t)MAX(at.left, INT32_MIN),
					 (int32_t)MAX(at.top, INT32_MIN));

	const bool painted =
		picture_cut(picture, at, scene->canvas, &part)
			? !part.bitmap.canvas ||
				  scene_paint_image(scene, part.bitmap.canvas, part.x, part.y)
			: scene_fail(scene, "the image cannot be drawn");

	bitmap_finish(&part.bitmap);
	return painted;
}

static const struct picture *find_image(struct scene *scene, const char *name)
{
	for (size_t i = 0; i < scene->host.image_count; i++)
		if (!strcasecmp(scene->host.images[i].name, name))
			return scene->host.images[i].picture;
	scene_fail(scene, "there is no image '%.40s': offer one with --image NAME=FILE", name);
	return NULL;
}

bool scene_draw_image(struct scene *scene, const struct arguments *arguments)
{
	if (arguments->count < 3)
		return scene_fail(scene, "image takes NAME X Y");

	const struct picture *picture = find_image(scene, arguments->words[0]);

	if (!picture)
		return false;

	const int64_t width = picture->whole.width, height = picture->whole.height;
	struct fbl_text_style style = { .size = (int32_t)height, .baseline = FBL_BASELINE_TOP };
	int32_t at[2];

	if (!read_placement(scene, arguments, 1, "size|align|baseline", at, &style))
		return false;
	if (style.size < 1 || style.size > FBL_MAX_SIDE)
		return scene_fail(scene, "an image's size must be from 1 to %d", FBL_MAX_SIDE);

	struct placement place = { .width = MAX(1, (width * style.size + height / 2) / height),
				   .height = style.size };

	/* Both enums count halves of the side. An image centred on a view's middle is centred. */
	place.left = at[0] - MIN(place.width * style.align / 2, place.width - 1);
	place.top = at[1] -
		    MIN(place.height * (FBL_BASELINE_TOP - style.baseline) / 2, place.height - 1);
	return paint_placed(scene, picture, place);
}
