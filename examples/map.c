/* A map that zooms in and turns, on any display: `map [FRAMES]`. Ctrl+C ends it. */
#include <fbline/fbline.h>
#include <stdio.h>
#include <stdlib.h>

#define ISLANDS 35
#define POINTS 512
#define HEIGHTS 5

/* In kilometres, with the coast around the centre. A real map would come from a file. */
static struct island {
	double x, y, coast[POINTS + 1][2];
} islands[ISLANDS];

static const uint32_t inks[HEIGHTS] = { 0xffe8f0f0, 0xff80c078, 0xffb0c870, 0xffd8c070,
					0xffe09860 };

static double wander(uint32_t *noise)
{
	*noise = *noise * 1664525 + 1013904223;
	return (*noise >> 8) / 16777216.0 - 0.5;
}

/* Each coast starts as a square. Each side is then halved, and its middle pushed in or out. */
static void survey(void)
{
	uint32_t noise = 7;

	for (int i = 0; i < ISLANDS; i++) {
		double(*coast)[2] = islands[i].coast;
		const int column = i % 7 - 3, row = i / 7 - 2;

		islands[i].x = 30 * column + 10 * wander(&noise);
		islands[i].y = 28 * row + 10 * wander(&noise);
		for (int k = 0; k <= POINTS; k += POINTS / 4) {
			coast[k][0] = 10 * ((k % POINTS == 0) - (k == POINTS / 2));
			coast[k][1] = 9 * ((k == POINTS / 4) - (k == 3 * POINTS / 4));
		}
		for (int half = POINTS / 8; half > 0; half /= 2) {
			for (int k = half; k < POINTS; k += 2 * half) {
				const double *a = coast[k - half], *b = coast[k + half];
				const double push = 0.5 * wander(&noise);

				coast[k][0] = (a[0] + b[0]) / 2 + push * (b[1] - a[1]);
				coast[k][1] = (a[1] + b[1]) / 2 - push * (b[0] - a[0]);
			}
		}
	}
}

/* `zoom` is in pixels a kilometre. It closes in on a cape of the middle island. */
static int draw_map(struct fbl_canvas *canvas, double zoom, double degrees)
{
	const struct island *home = &islands[ISLANDS / 2];

	fbl_clear(canvas, 0xff102840);
	fbl_set_transform(canvas, NULL);
	fbl_translate(canvas, fbl_canvas_width(canvas) / 2.0, fbl_canvas_height(canvas) / 2.0);
	fbl_rotate(canvas, degrees);
	fbl_scale(canvas, zoom, -zoom);
	fbl_translate(canvas, -home->x - home->coast[0][0], -home->y - home->coast[0][1]);
	for (int height = 0; height < HEIGHTS; height++) {
		const double size = 1 - (double)height / HEIGHTS;

		for (const struct island *island = islands; island < islands + ISLANDS; island++) {
			for (int k = 0; k <= POINTS; k += 1 << height)
				(k ? fbl_line_to
				   : fbl_move_to)(canvas, island->x + size * island->coast[k][0],
						  island->y + size * island->coast[k][1]);
		}
		fbl_set_color(canvas, inks[height]);
		if (fbl_stroke(canvas) < 0)
			return -1;
	}
	return 0;
}

int main(int argc, char **argv)
{
	const long frames = argc > 1 ? strtol(argv[1], NULL, 10) : 600;
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	struct fbl_display *display = NULL;
	double zoom = 4;

	config.flags = FBL_DISPLAY_CONSOLE;
	survey();

	bool failed = fbl_catch_fatal_signals(NULL) < 0 || fbl_display_open(&display, &config) < 0;

	for (long frame = 0; frame < frames && !failed; frame++) {
		failed = draw_map(fbl_display_canvas(display), zoom, 0.2 * (double)frame) < 0 ||
			 fbl_display_flip(display) < 0;
		zoom *= 1.008;
	}
	if (failed)
		fprintf(stderr, "%s\n", fbl_last_error());
	fbl_display_close(display);
	return failed;
}
