/* fbline pattern: a test card, solid colours or a moving bar, for bringing up a panel. */
#include "cli/common/clock.h"
#include "cli/common/gfx.h"
#include "cli/common/screen.h"
#include "cli/device/pattern/card.h"

#define BLACK 0xff000000
#define WHITE 0xffffffff
#define COLOR_MS 2000
#define BAR_FRAMES 120 /* to cross the screen */

struct animation {
	bool (*draw)(struct fbl_canvas *canvas, uint64_t frame);
	int64_t frame_ms; /* 0 for a frame at each refresh */
};

struct pattern_settings {
	struct options options;
	bool colors, bar;
};

extern const struct command pattern_command;

static bool draw_color(struct fbl_canvas *canvas, uint64_t frame)
{
	static const uint32_t in_color[] = { 0xffff0000, 0xff00ff00, 0xff0000ff,
					     WHITE,	 0xff808080, BLACK };
	static const uint32_t in_grey[] = { WHITE, 0xff808080, BLACK };
	struct gfx gfx = { canvas, false };
	uint32_t color = frame % 2 ? BLACK : WHITE;

	if (gfx_has_color(&gfx))
		color = in_color[frame % (sizeof(in_color) / sizeof(*in_color))];
	else if (fbl_canvas_layout(canvas)->bits_per_pixel > 1)
		color = in_grey[frame % (sizeof(in_grey) / sizeof(*in_grey))];
	gfx_check(&gfx, fbl_clear(canvas, color));
	return !gfx.failed;
}

/*
 * The bar moves by the same step in each frame, so a tear breaks its edges and a dropped frame
 * makes it stutter. What leaves on the right comes in on the left.
 */
static bool draw_bar(struct fbl_canvas *canvas, uint64_t frame)
{
	const int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	const int32_t step = (width + BAR_FRAMES - 1) / BAR_FRAMES, thickness = width / 16 + 1;
	const int32_t x = (int32_t)(frame * (uint64_t)step % (uint64_t)width);
	struct gfx gfx = { canvas, false };

	gfx_check(&gfx, fbl_clear(canvas, BLACK));
	gfx_fill(&gfx, x, 0, thickness, height, WHITE);
	gfx_fill(&gfx, x - width, 0, thickness, height, WHITE);
	return !gfx.failed;
}

/* Waits for a frame's time, and beyond it while paused, but not past `end`. */
static enum screen_event wait_out_frame(struct screen *screen, int64_t frame_ms, int64_t end)
{
	enum screen_event event;

	do {
		const int64_t left = end - clock_ms();

		if (left <= 0)
			return SCREEN_QUIT;
		event = screen_wait(screen, -1,
				    screen_is_paused(screen) || left < frame_ms ? left : frame_ms);
	} while (event == SCREEN_TIMEOUT && screen_is_paused(screen));
	return event == SCREEN_TIMEOUT && clock_ms() >= end ? SCREEN_QUIT : event;
}

static bool play(struct screen *screen, const struct animation *animation, int64_t length_ms)
{
	const int64_t end = length_ms < 0 ? INT64_MAX : clock_ms() + length_ms;
	enum screen_event event = SCREEN_TIMEOUT;

	screen_allow_pause(screen);
	for (uint64_t frame = 0; event == SCREEN_TIMEOUT; frame++) {
		if (!animation->draw(screen_canvas(screen), frame) || !screen_flip(screen))
			return false;
		event = wait_out_frame(screen, animation->frame_ms, end);
	}
	return event != SCREEN_FAILED;
}

/* --hold sets how long it plays. What is saved or kept is the first frame. */
static enum exit_status show_animation(struct options options, const struct animation *animation)
{
	const int64_t length_ms = options.hold_ms;

	options.hold_ms = 0;

	struct screen *screen = screen_open(&options);

	if (!screen)
		return EXIT_FAILED;

	const bool plays = screen_is_live(screen) && !options.keep && length_ms;
	bool done = !plays || play(screen, animation, length_ms);

	if (done && (!plays || options.output || options.checksum))
		done = animation->draw(screen_canvas(screen), 0);
	return screen_close(screen, done ? EXIT_DONE : EXIT_FAILED);
}

static enum exit_status show_card(const struct options *options)
{
	struct screen *screen = screen_open(options);

	if (!screen)
		return EXIT_FAILED;
	return screen_close(screen, draw_card(screen_canvas(screen)) ? EXIT_DONE : EXIT_FAILED);
}

static enum exit_status run_pattern(int argc, char **argv)
{
	static const struct animation colors = { draw_color, COLOR_MS }, bar = { draw_bar, 0 };
	struct pattern_settings settings = { 0 };

	options_parse(&pattern_command, argc, argv, &settings.options, &settings);
	if (settings.colors && settings.bar)
		return usage_error(&pattern_command, "--colors does not go with --bar");
	if (settings.colors || settings.bar)
		return show_animation(settings.options, settings.bar ? &bar : &colors);
	return show_card(&settings.options);
}

DEFINE_FLAG(set_colors, struct pattern_settings, colors)
DEFINE_FLAG(set_bar, struct pattern_settings, bar)

static const struct option_spec specs[] = {
	{ "colors", 0, NULL, "cycle solid colours, for dead pixels; Space pauses", set_colors },
	{ "bar", 0, NULL, "move a bar across the screen, for tearing", set_bar },
	{ 0 },
};

const struct command pattern_command = {
	.name = "pattern",
	.summary = "Show a test card, for bringing up a panel.\n"
		   "It reveals a wrong stride, crop, mirror, rotation or channel order.",
	.examples = "fbline pattern\n"
		    "fbline pattern --target fb:/dev/fb1 --rotate 90\n"
		    "fbline pattern --bar --hold 10\n"
		    "fbline pattern --size 128x64 --format R1 -o card.png\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT | OPTIONS_HOLD,
	.specs = specs,
	.run = run_pattern,
};
