/* Saving a canvas as a binary PPM file, which takes no library to write. */
#include <errno.h>
#include <fbline/canvas.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/canvas/error.h"

static bool write_and_close(const struct fbl_canvas *canvas, FILE *file, uint32_t *row)
{
	int32_t width, height;

	fbl_canvas_buffer_size(canvas, &width, &height);
	fprintf(file, "P6\n%d %d\n255\n", width, height);
	for (int32_t y = 0; y < height && !ferror(file); y++) {
		fbl_read_row(canvas, y, row);
		for (int32_t x = 0; x < width; x++)
			for (int shift = 16; shift >= 0; shift -= 8)
				putc_unlocked((uint8_t)(row[x] >> shift), file);
	}

	const bool failed = ferror(file);

	return !fclose(file) && !failed;
}

int fbl_write_ppm(const struct fbl_canvas *canvas, const char *path)
{
	int32_t width;
	int error = 0;

	if (!path)
		return fbl_fail(EINVAL, "the picture's path is NULL");
	fbl_canvas_buffer_size(canvas, &width, NULL);

	uint32_t *row = calloc((size_t)width, sizeof(*row));
	FILE *file = row ? fopen(path, "we") : NULL;

	if (!file || !write_and_close(canvas, file, row))
		error = fbl_fail(errno, "cannot write %s: %s", path, strerror(errno));
	free(row);
	return error;
}
