/* Comparing a canvas with its reference picture. */
#ifndef FBL_CLI_COMMANDS_TEST_DIFFERENCE_H
#define FBL_CLI_COMMANDS_TEST_DIFFERENCE_H

#include <fbline/canvas.h>

struct difference {
	uint64_t count;
	int32_t left, top, right, bottom; /* inclusive */
};

/*
 * Compares with the PNG file `reference`. If pixels differ, it saves them in red over a faint copy
 * of the picture as `output`. Reports a failure; `out` still counts if only the saving failed.
 */
bool difference_find(const struct fbl_canvas *canvas, const char *reference, const char *output,
		     struct difference *out);

#endif
