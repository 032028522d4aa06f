/* Labels that come again in every frame, kept as runs of pixels so that each is traced once. */
#ifndef FBL_CHART_STAMPS_H
#define FBL_CHART_STAMPS_H

#include <fbline/fbline.h>

#define STAMP_COUNT 128
#define STAMP_TEXT_SIZE 16
#define STAMP_RUNS 256

struct stamp {
	int32_t size, width;
	size_t count;
	struct stamp_run {
		uint8_t left, right, y;
	} runs[STAMP_RUNS];
};

/* Starts as zeros. */
struct stamps {
	size_t made;
	char texts[STAMP_COUNT][STAMP_TEXT_SIZE];
	struct stamp at[STAMP_COUNT];
};

/* Of the text in a thin pen. Returns NULL if it is too large, or memory is short. */
const struct stamp *stamp_for(struct stamps *stamps, const char *text, int32_t size);

/* With the canvas's pen, which must be thin. `y` is the top of the capitals. */
int stamp_draw(const struct stamp *stamp, struct fbl_canvas *canvas, int32_t x, int32_t y);

#endif
