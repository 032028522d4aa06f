/* Draws a dial in each state that is worth testing, and saves the pictures in this folder. */
#include <fbline/fbline.h>
#include <stdio.h>

/* The code under test. It cannot tell a display's canvas from any other. */
static void draw_dial(struct fbl_canvas *canvas, double percent)
{
	fbl_clear(canvas, 0xff000000);
	fbl_set_width(canvas, FBL_FIXED(7));
	fbl_set_color(canvas, 0xff404040);
	fbl_arc(canvas, 64, 58, 50, 50, FBL_FIXED(180), FBL_FIXED(-180));
	fbl_set_color(canvas, 0xffff8800);
	fbl_arc(canvas, 64, 58, 50, 50, FBL_FIXED(180), FBL_FIXED(-1.8 * percent));
}

int main(void)
{
	struct fbl_canvas *canvas;
	int error = fbl_canvas_create(&canvas, 128, 64, FBL_FORMAT_RGB565);

	for (int percent = 25; percent <= 100 && !error; percent += 75) {
		char name[32];

		draw_dial(canvas, percent);
		snprintf(name, sizeof(name), "dial-%d.ppm", percent);
		error = fbl_write_ppm(canvas, name);
	}
	if (error)
		fprintf(stderr, "%s\n", fbl_last_error());
	fbl_canvas_destroy(canvas);
	return error != 0;
}
