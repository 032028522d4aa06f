/* Small letters, kept as runs of pixels so that each is traced once and not in every frame. */
#ifndef FBL_CLI_CHART_STAMPS_H
#define FBL_CLI_CHART_STAMPS_H

#include <fbline/fbline.h>

#define STAMP_COUNT 256 /* Latin-1, which has the degree and micro signs */
#define STAMP_RUNS 80
#define STAMPED_LETTERS 48

struct stamp {
	uint8_t width; /* 0 until it is made */
	uint8_t count;
	struct stamp_run {
		uint8_t left, right, y;
	} runs[STAMP_RUNS];
	uint8_t pitches[STAMP_COUNT]; /* to each letter that may follow; 0 until measured */
};

/* Starts as zeros. */
struct stamps {
	int32_t size;
	struct stamp at[STAMP_COUNT];
};

struct stamped_text {
	int32_t width;
	size_t count;
	struct {
		const struct stamp *stamp;
		int32_t x;
	} letters[STAMPED_LETTERS];
};

/* Sets the height of a capital, and forgets the stamps of any other. */
void stamps_resize(struct stamps *stamps, int32_t size);

/* Returns false if the text is too long or large, has other letters, or memory is short. */
bool stamps_lay_out(struct stamps *stamps, const char *text, struct stamped_text *out);

/* With the canvas's pen, which must be thin. `y` is the top of the capitals. */
int stamps_draw(const struct stamped_text *text, struct fbl_canvas *canvas, int32_t x, int32_t y);

#endif
