/* A size and a pixel format in which to draw a scene. All zeros: an unreadable picture file. */
#ifndef FBL_CLI_TEST_VARIANT_H
#define FBL_CLI_TEST_VARIANT_H

#include <fbline/format.h>

#include "util/array.h"

struct variant {
	int32_t width, height;
	uint32_t format;
};

struct variants {
	ARRAY_OF(struct variant);
};

struct variant_label {
	char text[64];
};

/* Such as "800x600 XRGB8888", with `separator` for the space. */
struct variant_label variant_label(const struct variant *variant, char separator);

/* In the order of their labels. */
int variant_compare(const void *a, const void *b);

/* Reports a failure. */
bool variants_add(struct variants *variants, struct variant variant);

/* Sorts them, and drops repeats. */
void variants_sort_unique(struct variants *variants);

#endif
