/* `image`: placing a picture that the host offers. */
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "cli/common/report.h"
#include "cli/draw/scene/state.h"

bool scene_paint_picture(struct scene *scene, const struct picture *picture, struct placement at)
{
	const enum fbl_mode mode = scene->pen.mode;
	const bool is_ready = picture->whole.canvas && at.height == picture->whole.height;
	struct bitmap part = { 0 };
	bool painted = is_ready || picture_cut(picture, &at, scene->canvas, &part);
	const struct fbl_canvas *pixels = is_ready ? picture->whole.canvas : part.canvas;

	if (painted && pixels && scene_begin_drawing(scene)) {
		scene_check_image_shows(scene, pixels);
		fbl_set_mode(scene->canvas, mode == FBL_MODE_COPY ? FBL_MODE_BLEND : mode);
		painted = succeeded(fbl_blit(scene->canvas, (int32_t)MAX(at.left, INT32_MIN),
					     (int32_t)MAX(at.top, INT32_MIN), pixels, NULL));
		fbl_set_mode(scene->canvas, mode);
	}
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

void scene_draw_image(struct scene *scene, const struct arguments *arguments)
{
	const struct picture *picture = find_image(scene, arguments->words[0]);

	if (!picture)
		return;

	const int64_t width = picture->whole.width, height = picture->whole.height;
	struct fbl_text_style style = { .size = (int32_t)height, .baseline = FBL_BASELINE_TOP };
	const struct fbl_point at =
		read_placement(scene, arguments, 1, "size|align|baseline", &style);

	if (style.size < 1 || style.size > FBL_MAX_SIDE)
		scene_fail(scene, "an image's size must be from 1 to %d", FBL_MAX_SIDE);

	struct placement place = { .width = MAX(1, (width * style.size + height / 2) / height),
				   .height = style.size };

	/* Both enums count halves of the side. An image centred on a view's middle is centred. */
	place.left = at.x - MIN(place.width * style.align / 2, place.width - 1);
	place.top = at.y -
		    MIN(place.height * (FBL_BASELINE_TOP - style.baseline) / 2, place.height - 1);
	if (!scene->failed && !scene_paint_picture(scene, picture, place))
		scene_fail(scene, "the image cannot be drawn");
}
