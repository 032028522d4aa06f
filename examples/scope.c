/* An oscilloscope with persistence, on any display: `scope [FRAMES]`. Ctrl+C ends it. */
#include <fbline/fbline.h>
#include <stdio.h>
#include <stdlib.h>

#define SAMPLES 8000

/* A ringing step, in volts, with some noise and jitter. A real one would read its ADC here. */
static void acquire(float volts[SAMPLES], uint32_t *noise)
{
	const double damping = 0.0022 + (*noise >> 28) * 0.0001;
	const uint32_t edge = 700 + (*noise >> 8 & 127);
	double level = -1.5, speed = 0;

	for (uint32_t i = 0; i < SAMPLES; i++) {
		const double goal = i > edge && i < edge + 3600 ? 1.5 : -1.5;

		*noise = *noise * 1664525 + 1013904223;
		speed += (goal - level) * 0.00008 - speed * damping;
		level += speed;
		volts[i] = (float)(level + (*noise >> 24) * 0.0003);
	}
}

static int draw_scope(struct fbl_canvas *canvas, const float volts[SAMPLES])
{
	const int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	const struct fbl_text_style left = { .size = 12 };
	const struct fbl_text_style right = { .size = 12, .align = FBL_ALIGN_RIGHT };

	fbl_fade(canvas, 0xff000000, 0.08);

	/* One unit is a division. The origin is the middle of the left edge, and y is up. */
	fbl_set_transform(canvas, NULL);
	fbl_translate(canvas, 0, (height - 1) / 2.0);
	fbl_scale(canvas, (width - 1) / 10.0, (height - 1) / -8.0);
	for (int x = 0; x <= 10; x++) {
		fbl_move_to(canvas, x, -4);
		fbl_line_to(canvas, x, 4);
	}
	for (int y = -4; y <= 4; y++) {
		fbl_move_to(canvas, 0, y);
		fbl_line_to(canvas, 10, y);
	}
	fbl_set_mode(canvas, FBL_MODE_COPY);
	fbl_set_color(canvas, 0xff304048);
	if (fbl_stroke(canvas) < 0)
		return -1;

	fbl_set_color(canvas, 0xffc0d0d8);
	fbl_text(canvas, 10, height - 12, "1 V/div", &left);
	fbl_text(canvas, width - 10, height - 12, "20 µs/div", &right);

	fbl_set_mode(canvas, FBL_MODE_ADD);
	fbl_set_color(canvas, 0xff18a030);
	return fbl_trace(canvas, volts, SAMPLES, 0, 10.0 / (SAMPLES - 1));
}

int main(int argc, char **argv)
{
	static float volts[SAMPLES];
	const long frames = argc > 1 ? strtol(argv[1], NULL, 10) : 3600;
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	struct fbl_display *display = NULL;
	uint32_t noise = 1;

	config.flags = FBL_DISPLAY_CONSOLE;

	bool failed = fbl_catch_fatal_signals(NULL) < 0 || fbl_display_open(&display, &config) < 0;

	for (long frame = 0; frame < frames && !failed; frame++) {
		acquire(volts, &noise);
		failed = draw_scope(fbl_display_canvas(display), volts) < 0 ||
			 fbl_display_flip(display) < 0;
	}
	if (failed)
		fprintf(stderr, "%s\n", fbl_last_error());
	fbl_display_close(display);
	return failed;
}
