#include "support/sheet.h"

#include <stdlib.h>

int sheet_open(void **state)
{
	struct sheet *sheet = calloc(1, sizeof(*sheet));

	*state = sheet;
	return !sheet || fbl_canvas_wrap(&sheet->canvas, sheet->at, SHEET_SIDE, SHEET_SIDE,
					 SHEET_SIDE, FBL_FORMAT_R8);
}

int sheet_close(void **state)
{
	struct sheet *sheet = *state;

	fbl_canvas_destroy(sheet->canvas);
	free(sheet);
	return 0;
}

void sheet_wipe(struct sheet *sheet)
{
	memset(sheet->at, 0, sizeof(sheet->at));
}

void sheet_dash(struct sheet *sheet, uint32_t on, uint32_t off, uint32_t phase)
{
	assert_int_equal(fbl_set_dash(sheet->canvas, (uint32_t[]){ on, off }, 2, phase), 0);
}

double sheet_ink(const struct sheet *sheet)
{
	int sum = 0;

	for (EACH_PIXEL(x, y))
		sum += sheet->at[y][x];
	return sum / 255.0;
}

void assert_picture(const struct sheet *sheet, const char *rows)
{
	const int pitch = (int)strcspn(rows, "|") + 1, height = (int)strlen(rows) / pitch;

	for (EACH_PIXEL(x, y)) {
		const int wanted = x < pitch && y < height && rows[y * pitch + x] == '#' ? 255 : 0;

		if (sheet->at[y][x] != wanted)
			fail_msg("pixel (%d, %d) is %d, not %d", x, y, sheet->at[y][x], wanted);
	}
}
