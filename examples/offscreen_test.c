/* A program tests its own drawing with no display: the checksum is the same on every machine. */
#include <fbline/fbline.h>
#include <stdio.h>

#define EXPECTED UINT32_C(0x4ae2e6ca)

/* The code under test. It cannot tell a display's canvas from any other. */
static void draw_battery(struct fbl_canvas *canvas, int32_t percent)
{
	fbl_stroke_rect(canvas, 10, 16, 104, 32);
	fbl_fill_rect(canvas, 114, 26, 4, 12);
	fbl_fill_rect(canvas, 12, 18, percent, 28);
}

int main(void)
{
	struct fbl_canvas *canvas = NULL;
	uint32_t checksum;

	if (fbl_canvas_create(&canvas, 128, 64, FBL_FORMAT_R1) < 0) {
		fprintf(stderr, "%s\n", fbl_last_error());
		return 1;
	}
	draw_battery(canvas, 75);

	const bool same = fbl_checksum(canvas, &checksum) == 0 && checksum == EXPECTED;

	puts(same ? "The battery is as expected" : "The battery has changed");
	fbl_canvas_destroy(canvas);
	return !same;
}
