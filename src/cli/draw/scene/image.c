/* `image`: placing a picture that the host offers. */
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "cli/common/report.h"
#include "cli/draw/scene/values.h"

static bool paint_pixels(struct scene *scene, const struct fbl_canvas *image, int32_t x, int32_t y)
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

bool scene_paint_picture(struct scene *scene, const struct picture *picture, struct placement at)
{
	const bool is_ready = picture->whole.canvas && at.height == picture->whole.height;
	struct bitmap part = { 0 };
	bool painted = is_ready || picture_cut(picture, &at, scene->canvas, &part);
	const struct fbl_canvas *pixels = is_ready ? picture->whole.canvas : part.canvas;

	if (painted && pixels &&
	    !paint_pixels(scene, pixels, (int32_t)MAX(at.left, INT32_MIN),
			  (int32_t)MAX(at.top, INT32_MIN)))
		painted = report_at(picture->name, 0, "%s", scene->status.error);
	bitmap_finish(&part);
	return painted;
}

static const struct picture *find_image(struct scene *scene, const char *name)
{
	for (size_t i = 0; i < scene->host.image_count; i++) {
		const struct scene_image *image = &scene->host.images[i];

		if (strcspn(image->name, "=") == strlen(name) &&
		    !strncasecmp(image->name, name, strlen(name)))
			return &image->picture;
	}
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
	return scene_paint_picture(scene, picture, place) ||
	       scene_fail(scene, "the image cannot be drawn");
}
