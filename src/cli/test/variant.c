#include "cli/test/variant.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "cli/common/report.h"
#include "cli/test/scan.h"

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
	const char *suffix = strrchr(name, '.');
	const bool is_plot = suffix && strcasecmp(suffix, ".fbl") != 0 && !has_picture_suffix(name);
	struct variant_label label = variant_label(variant, ' ');
	const size_t used = strlen(label.text);

	if (is_series)
		snprintf(label.text + used, sizeof(label.text) - used, " %s %" PRIu32,
			 is_plot ? "page" : "frame", variant->frame + 1);
	return label;
}

int variant_compare(const struct variant *first, const struct variant *second)
{
	if (first->width != second->width || first->height != second->height)
		return strcmp(variant_label(first, ' ').text, variant_label(second, ' ').text);
	if (first->format != second->format)
		return strcmp(fbl_format_name(first->format), fbl_format_name(second->format));
	return (first->frame > second->frame) - (first->frame < second->frame);
}

bool variants_add(struct variants *variants, struct variant variant)
{
	size_t at = variants->count;

	for (size_t i = 0; i < variants->count; i++)
		if (!memcmp(&variants->items[i], &variant, sizeof(variant)))
			return true;
	if (!array_push(variants, variant))
		return report_no_memory();
	for (; at && variant_compare(&variants->items[at - 1], &variant) > 0; at--)
		variants->items[at] = variants->items[at - 1];
	variants->items[at] = variant;
	return true;
}
