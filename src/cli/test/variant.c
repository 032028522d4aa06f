#include "cli/test/variant.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "cli/common/report.h"

enum file_kind kind_of(const char *name)
{
	static const char *const plots[] = { ".hpgl", ".hpg", ".hgl", ".hp", ".plt", ".pcl" };
	const char *suffix = strrchr(name, '.');

	if (!suffix)
		return KIND_OTHER;
	for (size_t i = 0; i < sizeof(plots) / sizeof(*plots); i++)
		if (!strcasecmp(suffix, plots[i]))
			return KIND_PLOT;
	if (!strcasecmp(suffix, ".png") || !strcasecmp(suffix, ".ppm"))
		return KIND_PICTURE;
	return strcasecmp(suffix, ".fbl") ? KIND_OTHER : KIND_SCENE;
}

struct variant_label variant_label(const struct variant *variant, char separator)
{
	const char *format = fbl_format_name(variant->format);
	struct variant_label label;

	snprintf(label.text, sizeof(label.text), "%" PRId32 "x%" PRId32 "%c%s", variant->width,
		 variant->height, separator, format ? format : "custom");
	return label;
}

struct variant_label frame_label(const char *name, const struct variant *variant, bool is_series)
{
	struct variant_label label = variant_label(variant, ' ');

	if (is_series)
		APPEND(label.text, " %s %" PRIu32, kind_of(name) == KIND_PLOT ? "page" : "frame",
		       variant->frame + 1);
	return label;
}

int variant_compare(const void *a, const void *b)
{
	const struct variant *first = a, *second = b;

	if (first->width != second->width || first->height != second->height)
		return strcmp(variant_label(first, ' ').text, variant_label(second, ' ').text);
	if (first->format != second->format)
		return strcmp(fbl_format_name(first->format), fbl_format_name(second->format));
	return (first->frame > second->frame) - (first->frame < second->frame);
}
