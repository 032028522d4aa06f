/* Reading PNG and PPM files. */
#include <stdlib.h>
#include <string.h>

#include "cli/common/bitmap.h"
#include "cli/common/png_rows.h"
#include "cli/common/ppm.h"
#include "cli/common/report.h"

#define MAX_SAMPLE 65535

struct loader {
	struct bitmap *bitmap;
	const char *path;
};

static bool begin_png(void *context, uint32_t width, uint32_t height)
{
	const struct loader *loader = context;

	return bitmap_init(loader->bitmap, width, height, loader->path);
}

static bool store_run(void *context, const struct pixel_run *run)
{
	const struct loader *loader = context;
	const uint8_t *at = run->samples;

	for (int32_t i = 0; i < run->count; i++) {
		const int32_t index = run->y * loader->bitmap->width + run->x + i * run->step;
		uint32_t rgba[4];

		for (size_t j = 0; j < 4; j++, at += 1 + run->is_deep)
			rgba[j] = run->is_deep ? (uint32_t)at[0] << 8 | at[1] : *at;
		if (!bitmap_store(loader->bitmap, (size_t)index, rgba,
				  run->is_deep ? MAX_SAMPLE : 255, loader->path))
			return false;
	}
	return true;
}

static bool read_png(const struct bitmap_file *file, struct bitmap *bitmap)
{
	struct png_traits traits = { 0 };
	struct loader loader = { bitmap, file->name };
	const struct png_sink sink = {
		.context = &loader, .begin = begin_png, .take = store_run, .traits = &traits
	};

	if (!png_read_runs(file->stream, file->name, &sink))
		return false;
	/* Within 5%, libpng makes no correction either. */
	if (labs(traits.gamma - SRGB_GAMMA) > SRGB_GAMMA / 20)
		bitmap->gamma = (uint32_t)traits.gamma;
	bitmap->animation = traits.is_animated ? traits.crc : 0;
	return true;
}

bool bitmap_read(struct bitmap_file *file, struct bitmap *bitmap)
{
	const int first = ungetc(getc(file->stream), file->stream);

	file->has_more = false;
	if (ferror(file->stream))
		return report_errno("cannot read %s", file->name);
	if (first == 0x89)
		return read_png(file, bitmap);
	if (first != 'P')
		return report_at(file->name, 0, "%s",
				 first == EOF ? "the file is empty"
					      : "neither a PNG nor a PPM (P6 or P3) picture");
	if (!ppm_read(bitmap, file->stream, file->name))
		return false;
	file->has_more = ppm_has_more(file->stream);
	if (ferror(file->stream))
		return report_errno("cannot read %s", file->name);
	return !file->has_more || ungetc(getc(file->stream), file->stream) == 'P' ||
	       report_at(file->name, 0, PPM_TOO_LONG);
}

bool bitmap_open(struct bitmap_file *file, const char *path)
{
	if (!strcmp(path, "-"))
		*file = (struct bitmap_file){ "<stdin>", stdin, true };
	else
		*file = (struct bitmap_file){ path, fopen(path, "re"), true };
	return file->stream || report_errno("cannot read %s", path);
}

void bitmap_close(struct bitmap_file *file)
{
	if (file->stream && file->stream != stdin)
		fclose(file->stream);
}

bool bitmap_load(struct bitmap *bitmap, const char *path)
{
	struct bitmap_file file;
	const bool loaded = bitmap_open(&file, path) && bitmap_read(&file, bitmap);

	bitmap_close(&file);
	return loaded;
}
