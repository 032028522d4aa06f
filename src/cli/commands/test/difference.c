#include "cli/commands/test/difference.h"

#include <inttypes.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "cli/common/image.h"
#include "cli/common/report.h"

struct picture {
	int32_t width, height;
	uint8_t *rgb;
};

static bool read_png(struct picture *picture, const char *path)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	bool read = png_image_begin_read_from_file(&png, path);

	if (read &&
	    (png.width != (uint32_t)picture->width || png.height != (uint32_t)picture->height)) {
		png_image_free(&png);
		return report_at(path, 0, "the picture is %" PRIu32 "x%" PRIu32, png.width,
				 png.height);
	}
	png.format = PNG_FORMAT_RGB;
	read = read && png_image_finish_read(&png, NULL, picture->rgb, 0, NULL);
	return read || report_at(path, 0, "%s", png.message);
}

static void count_pixel(struct difference *difference, int32_t x, int32_t y)
{
	if (!difference->count++)
		*difference = (struct difference){ 1, x, y, x, y };
	if (x < difference->left)
		difference->left = x;
	if (x > difference->right)
		difference->right = x;
	difference->bottom = y;
}

/* Turns the reference into the picture of the difference. */
static bool mark(struct picture *picture, const struct fbl_canvas *canvas, uint32_t *row,
		 struct difference *difference)
{
	static const uint8_t red[] = { 0xff, 0, 0 };
	uint8_t *rgb = picture->rgb;

	for (int32_t y = 0; y < picture->height; y++) {
		if (fbl_read_row(canvas, y, row))
			return report_library();
		for (int32_t x = 0; x < picture->width; x++, rgb += 3) {
			if ((row[x] & 0xffffff) ==
			    (uint32_t)(rgb[0] << 16 | rgb[1] << 8 | rgb[2])) {
				memset(rgb, (rgb[0] + rgb[1] + rgb[2]) / 8, 3);
			} else {
				memcpy(rgb, red, 3);
				count_pixel(difference, x, y);
			}
		}
	}
	return true;
}

static bool save(const struct picture *picture, const char *path)
{
	struct fbl_canvas *canvas;

	/* DRM names channels from the high byte down, so BGR888 is R, G, B in memory. */
	if (fbl_canvas_wrap(&canvas, picture->rgb, picture->width, picture->height,
			    3 * (size_t)picture->width, FBL_FORMAT_BGR888))
		return report_library();

	const bool saved = image_save(canvas, path);

	fbl_canvas_destroy(canvas);
	return saved;
}

bool difference_find(const struct fbl_canvas *canvas, const char *reference, const char *output,
		     struct difference *out)
{
	struct picture picture;

	*out = (struct difference){ 0 };
	fbl_canvas_buffer_size(canvas, &picture.width, &picture.height);
	picture.rgb = calloc((size_t)picture.height, 3 * (size_t)picture.width);

	uint32_t *row = calloc((size_t)picture.width, sizeof(*row));
	const bool done = picture.rgb && row ? read_png(&picture, reference) &&
						       mark(&picture, canvas, row, out) &&
						       (!out->count || save(&picture, output))
					     : report_no_memory();

	free(row);
	free(picture.rgb);
	return done;
}
