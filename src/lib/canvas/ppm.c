/* Saving a canvas as a binary PPM file, which takes no library to write. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/canvas/error.h"
#include "lib/internal.h"

int fbl_put_ppm(const struct fbl_canvas *canvas, FILE *file)
{
	int32_t width, height;

	fbl_canvas_buffer_size(canvas, &width, &height);

	uint32_t *row = calloc((size_t)width, sizeof(*row));

	if (!row)
		return fbl_fail(ENOMEM, "out of memory for a row of the picture");
	fprintf(file, "P6\n%d %d\n255\n", width, height);
	for (int32_t y = 0; y < height && !ferror(file); y++) {
		uint8_t *rgb = (uint8_t *)row;

		fbl_read_row(canvas, y, row);
		for (int32_t x = 0; x < width; x++) {
			const uint32_t argb = row[x];

			*rgb++ = (uint8_t)(argb >> 16);
			*rgb++ = (uint8_t)(argb >> 8);
			*rgb++ = (uint8_t)argb;
		}
		fwrite(row, 3, (size_t)width, file);
	}

	const int code = ferror(file) || fflush(file) ? errno : 0;

	free(row);
	return code ? fbl_fail(code, "cannot write a picture: %s", strerror(code)) : 0;
}

int fbl_write_ppm(const struct fbl_canvas *canvas, const char *path)
{
	if (!path)
		return fbl_fail(EINVAL, "the picture's path is NULL");

	FILE *file = fopen(path, "we");
	int code = file ? -fbl_put_ppm(canvas, file) : errno;

	if (file && fclose(file) && !code)
		code = errno;
	return code ? fbl_fail(code, "cannot write %s: %s", path, strerror(code)) : 0;
}
