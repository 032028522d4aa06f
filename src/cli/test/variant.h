/* A size and a pixel format in which to draw a scene, and one of its pages or frames. */
#ifndef FBL_CLI_TEST_VARIANT_H
#define FBL_CLI_TEST_VARIANT_H

#include <fbline/format.h>

struct variant {
	int32_t width, height;
	uint32_t format;
	uint32_t frame; /* or page; from 0 */
};

struct variant_label {
	char text[64];
};

enum file_kind {
	KIND_OTHER,
	KIND_SCENE,
	KIND_PLOT,
	KIND_PICTURE,
};

/* By the name's ending. */
enum file_kind kind_of(const char *name);

/* Such as "800x600 XRGB8888", with `separator` for the space. */
struct variant_label variant_label(const struct variant *variant, char separator);

/* The same, and in a series "page 2" or "frame 2", by the kind of file. */
struct variant_label frame_label(const char *name, const struct variant *variant, bool is_series);

/* For qsort(): in the order of their labels, then by frame. */
int variant_compare(const void *a, const void *b);

#endif
