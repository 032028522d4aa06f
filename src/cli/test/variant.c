#include "cli/test/variant.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/common/report.h"

struct variant_label variant_label(const struct variant *variant, char separator)
{
	const char *format = fbl_format_name(variant->format);
	struct variant_label label;

	snprintf(label.text, sizeof(label.text), "%" PRId32 "x%" PRId32 "%c%s", variant->width,
		 variant->height, separator, format ? format : "custom");
	return label;
}

int variant_compare(const void *a, const void *b)
{
	const struct variant *first = a, *second = b;

	if (first->width == second->width && first->height == second->height)
		return strcmp(fbl_format_name(first->format), fbl_format_name(second->format));
	return strcmp(variant_label(first, ' ').text, variant_label(second, ' ').text);
}

bool variants_add(struct variants *variants, struct variant variant)
{
	return array_push(variants, variant) || report_no_memory();
}

void variants_sort_unique(struct variants *variants)
{
	struct variant *items = variants->items;
	size_t kept = 1;

	if (!variants->count)
		return;
	qsort(items, variants->count, sizeof(*items), variant_compare);
	for (size_t i = 1; i < variants->count; i++)
		if (variant_compare(&items[kept - 1], &items[i]))
			items[kept++] = items[i];
	variants->count = kept;
}
