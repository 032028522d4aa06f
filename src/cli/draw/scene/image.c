/* `image`: placing a picture that the host offers, and resizing it. */
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "cli/draw/scene/values.h"

#define CHANNELS 4

/* An image's bytes, and its size before and after. */
struct resizing {
	const uint8_t *pixels;
	size_t stride;
	int64_t width, height, new_width, new_height;
};

/* How much of new pixel `to` old pixel `from` covers, where all of it is `old_side`. */
static uint64_t overlap(int64_t to, int64_t from, int64_t old_side, int64_t new_side)
{
	return (uint64_t)(MIN((to + 1) * old_side, (from + 1) * new_side) -
			  MAX(to * old_side, from * new_side));
}

/* The mean of the area that a new pixel covers. Premultiplied channels can be averaged apart. */
static void resize_pixel(const struct resizing *image, int64_t x, int64_t y, uint8_t *out)
{
	const uint64_t area = (uint64_t)(image->width * image->height);
	uint64_t sums[CHANNELS] = { 0 };

	for (int64_t row = y * image->height / image->new_height;
	     row * image->new_height < (y + 1) * image->height; row++) {
		for (int64_t column = x * image->width / image->new_width;
		     column * image->new_width < (x + 1) * image->width; column++) {
			const uint8_t *pixel = image->pixels + (size_t)row * image->stride +
					       (size_t)column * CHANNELS;
			const uint64_t weight = overlap(y, row, image->height, image->new_height) *
						overlap(x, column, image->width, image->new_width);

			for (size_t i = 0; i < CHANNELS; i++)
				sums[i] += pixel[i] * weight;
		}
	}
	for (size_t i = 0; i < CHANNELS; i++)
		out[i] = (uint8_t)((sums[i] + area / 2) / area);
}

/* Only the part that falls on the canvas is resized. */
static bool paint_resized(struct scene *scene, const struct resizing *image, int64_t left,
			  int64_t top)
{
	const int64_t x0 = MAX(left, 0), y0 = MAX(top, 0);
	const int64_t x1 = MIN(left + image->new_width, fbl_canvas_width(scene->canvas));
	const int64_t y1 = MIN(top + image->new_height, fbl_canvas_height(scene->canvas));
	struct fbl_canvas *part;
	size_t stride;
	void *pixels;

	if (x0 >= x1 || y0 >= y1)
		return true;
	if (!scene_check(scene, fbl_canvas_create(&part, (int32_t)(x1 - x0), (int32_t)(y1 - y0),
						  FBL_FORMAT_ARGB8888)))
		return false;
	fbl_canvas_pixels(part, &pixels, &stride);

	uint8_t *row = pixels;

	for (int64_t y = y0; y < y1; y++, row += stride)
		for (int64_t x = x0; x < x1; x++)
			resize_pixel(image, x - left, y - top, row + (x - x0) * CHANNELS);

	const bool painted = scene_paint_image(scene, part, (int32_t)x0, (int32_t)y0);

	fbl_canvas_destroy(part);
	return painted;
}

bool scene_paint_image(struct scene *scene, const struct fbl_canvas *image, int32_t x, int32_t y)
{
	const enum fbl_mode mode = scene->pen.mode;

	scene->event = SCENE_BUSY;
	if (!scene_flush(scene))
		return false;
	scene_check_image_shows(scene, image);
	fbl_set_mode(scene->canvas, mode == FBL_MODE_XOR ? mode : FBL_MODE_BLEND);

	const int result = fbl_blit(scene->canvas, x, y, image, NULL);

	fbl_set_mode(scene->canvas, mode);
	return scene_check(scene, result);
}

static const struct fbl_canvas *find_image(struct scene *scene, const char *name)
{
	for (size_t i = 0; i < scene->host.image_count; i++)
		if (!strcasecmp(scene->host.images[i].name, name))
			return scene->host.images[i].canvas;
	scene_fail(scene, "there is no image '%.40s': offer one with --image NAME=FILE", name);
	return NULL;
}

bool scene_draw_image(struct scene *scene, const struct arguments *arguments)
{
	if (arguments->count < 3)
		return scene_fail(scene, "image takes NAME X Y");

	const struct fbl_canvas *canvas = find_image(scene, arguments->words[0]);

	if (!canvas)
		return false;

	struct resizing image = { .width = fbl_canvas_width(canvas),
				  .height = fbl_canvas_height(canvas) };
	struct fbl_text_style style = { .size = (int32_t)image.height,
					.baseline = FBL_BASELINE_TOP };
	int32_t at[2];
	void *pixels;

	if (!read_placement(scene, arguments, 1, "size|align|baseline", at, &style))
		return false;
	if (style.size < 1 || style.size > FBL_MAX_SIDE)
		return scene_fail(scene, "an image's size must be from 1 to %d", FBL_MAX_SIDE);
	image.new_height = style.size;
	image.new_width = MAX(1, (image.width * style.size + image.height / 2) / image.height);

	/* Both enums count halves of the side. An image centred on a view's middle is centred. */
	const int64_t left = at[0] - MIN(image.new_width * style.align / 2, image.new_width - 1);
	const int64_t top = at[1] - MIN(image.new_height * (FBL_BASELINE_TOP - style.baseline) / 2,
					image.new_height - 1);

	if (image.new_height == image.height)
		return scene_paint_image(scene, canvas, (int32_t)MAX(left, INT32_MIN),
					 (int32_t)MAX(top, INT32_MIN));
	if (!scene_check(scene, fbl_canvas_pixels(canvas, &pixels, &image.stride)))
		return false;
	image.pixels = pixels;
	return paint_resized(scene, &image, left, top);
}
