/* A small grey canvas, on which white ink shows each pixel's coverage. */
#ifndef TESTS_SHEET_H
#define TESTS_SHEET_H

#include <fbline/fbline.h>
#include <fbline/shape.h>
#include <string.h>

#include "support/unit.h"

#define SHEET_SIDE 64

/* The head of a `for` loop. It declares its arguments, so they take no parentheses. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define EACH_PIXEL(x, y)  \
	int x = 0, y = 0; \
	(y) < SHEET_SIDE; \
	(x) = ((x) + 1) % SHEET_SIDE, (y) += !(x)
/* NOLINTEND(bugprone-macro-parentheses) */

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

struct sheet {
	struct fbl_canvas *canvas;
	uint8_t at[SHEET_SIDE][SHEET_SIDE];
};

/* A cmocka setup and teardown, which leave the sheet in `*state`. */
int sheet_open(void **state);
int sheet_close(void **state);
#define sheet_test(test) cmocka_unit_test_setup_teardown(test, sheet_open, sheet_close)

void sheet_wipe(struct sheet *sheet);
void sheet_dash(struct sheet *sheet, uint32_t on, uint32_t off, uint32_t phase);

/* The sum of all coverage, in pixels. */
double sheet_ink(const struct sheet *sheet);

/* Rows of '#' and '.', each ended by '|', for the top left corner. The rest must be blank. */
void assert_picture(const struct sheet *sheet, const char *rows);

#endif
