/* Batches too large to keep as scenes. */
#ifndef FBL_CLI_TEST_BATCHES_H
#define FBL_CLI_TEST_BATCHES_H

#include <fbline/types.h>

/* Draws `count` lines under each tie rule, the same ones on every run. Reports a failure. */
bool draw_batches(struct fbl_canvas *canvas, size_t count, bool many_colors);

#endif
