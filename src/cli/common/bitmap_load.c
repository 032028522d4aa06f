/* Reading PNG and PPM files. */
#include <string.h>

#include "cli/common/bitmap.h"
#include "cli/common/png_rows.h"
#include "cli/common/ppm.h"
#include "cli/common/report.h"

#define MAX_SAMPLE 65535

struct loader {
	struct bitmap *bitmap;
	const char *path;
	FILE *file;
};

static bool refuse(const struct loader *loader, const char *cause)
{
	if (ferror(loader->file))
		return report_errno("cannot read %s", loader->path);
	return report_at(loader->path, 0, "%s",
			 feof(loader->file) ? "the file ends before the picture does" : cause);
}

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

static bool load(struct loader *loader)
{
	const int first = ungetc(getc(loader->file), loader->file);

	if (first == EOF && !ferror(loader->file))
		return report_at(loader->path, 0, "the file is empty");
	if (first == 0x89)
		return png_read_runs(loader->file, loader->path,
				     &(struct png_sink){ false, loader, begin_png, store_run });
	if (first != 'P')
		return refuse(loader, "neither a PNG nor a PPM (P6 or P3) picture");
	return ppm_read(loader->bitmap, loader->file, loader->path) &&
	       (!ppm_has_more(loader->file) || refuse(loader, PPM_TOO_LONG));
}

bool bitmap_load(struct bitmap *bitmap, const char *path)
{
	if (!strcmp(path, "-"))
		return load(&(struct loader){ bitmap, "<stdin>", stdin });

	struct loader loader = { bitmap, path, fopen(path, "re") };

	if (!loader.file)
		return report_errno("cannot read %s", path);

	const bool loaded = load(&loader);

	fclose(loader.file);
	return loaded;
}
