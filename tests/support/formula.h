/* The line as its definition has it, pixel by pixel, sharing no code with the library. */
#ifndef TESTS_FORMULA_H
#define TESTS_FORMULA_H

#include <fbline/fbline.h>

/* Sets grid[y * width + x] to `value` for each pixel of the line inside `clip`. */
void formula_line(uint32_t *grid, int32_t width, struct fbl_rect clip, struct fbl_segment line,
		  enum fbl_ties ties, uint32_t value);

#endif
