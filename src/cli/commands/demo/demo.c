/* fbline demo: four acts, one after another, for ever. */
#include <math.h>

#include "cli/common/clock.h"
#include "cli/commands/demo/stage.h"
#include "cli/common/screen.h"

#define ACT_MS 14000
#define FADE_MS 700
#define DEFAULT_START_MS 3000
#define OFFSCREEN_FRAME_MS 16

/* After this many slow frames in a row, the demo sheds some detail. */
#define SLOW_FRAME_MS 25
#define SLOW_FRAMES 4
#define LEAST_DETAIL 0.25

struct demo_settings {
	struct options options;
	int64_t start_ms;
};

extern const struct command demo_command;

static void draw_title(struct stage *stage)
{
	const int32_t size = (int32_t)fmax(7, fmin(stage->side / 11, stage->width / 18));
	const int32_t margin = size < 9 ? 1 : size * 2 / 3;
	struct fbl_text_style style = { .size = size, .baseline = FBL_BASELINE_TOP };
	const uint32_t level = stage->has_shades ? (uint32_t)(255 * stage->fade) : 255;

	brush_text(&stage->brush, margin, margin, "fbline", style, 0xff000000 | level * 0x010101);
	style.size = size / 4;
	if (style.size >= 7)
		brush_text(&stage->brush, margin, margin + size * 7 / 5,
			   "lines, straight into video memory", style,
			   0xff000000 | level * 3 / 4 * 0x010101);
}

static bool draw_frame(struct fbl_canvas *canvas, int64_t ms, double detail)
{
	static void (*const acts[])(struct stage *, double) = { act_dusk, act_silk, act_knot,
								act_strings };
	const int64_t act_count = sizeof(acts) / sizeof(*acts);
	const int64_t into_act = ms % ACT_MS, round = ms / ACT_MS / act_count;
	const int64_t act = ms / ACT_MS % act_count;
	struct stage stage = {
		.brush.canvas = canvas,
		.width = fbl_canvas_width(canvas),
		.height = fbl_canvas_height(canvas),
		.detail = detail,
		.fade = fmin(1, fmin((double)into_act, (double)(ACT_MS - into_act)) / FADE_MS),
	};

	stage.side = fmin(stage.width, stage.height);
	stage.has_color = brush_has_color(&stage.brush);
	stage.has_shades = brush_has_shades(&stage.brush);
	brush_check(&stage.brush, fbl_clear(canvas, 0xff000000));
	brush_check(&stage.brush,
		    fbl_set_mode(canvas, stage.has_shades ? FBL_MODE_BLEND : FBL_MODE_COPY));
	fbl_set_antialias(canvas, stage.has_shades);

	/* An act goes on from where it stopped, for a few rounds. */
	acts[act](&stage, (double)(round % 3 * ACT_MS + into_act) / 1000);
	if (act == 0)
		draw_title(&stage);
	return !stage.brush.failed;
}

/* Plays until the time is up, or someone ends it. */
static bool play_demo(struct screen *screen, int64_t start_ms, int64_t length_ms)
{
	const int64_t began = clock_ms();
	enum screen_event event = SCREEN_TIMEOUT;
	double detail = 1;
	int slow_frames = 0;

	for (int64_t now = began;
	     event == SCREEN_TIMEOUT && (length_ms < 0 || now - began < length_ms);
	     now = clock_ms()) {
		if (!draw_frame(screen_canvas(screen), start_ms + now - began, detail))
			return false;
		slow_frames = clock_ms() - now > SLOW_FRAME_MS ? slow_frames + 1 : 0;
		if (slow_frames == SLOW_FRAMES) {
			detail = fmax(LEAST_DETAIL, detail * 0.75);
			slow_frames = 0;
		}
		if (!screen_flip(screen))
			return false;
		event = screen_wait(screen, -1, screen_is_live(screen) ? 0 : OFFSCREEN_FRAME_MS);
	}
	return event != SCREEN_FAILED;
}

static enum exit_status run_demo(int argc, char **argv)
{
	struct demo_settings settings = { .start_ms = DEFAULT_START_MS };
	struct options *options = &settings.options;

	options_parse(&demo_command, argc, argv, options, &settings);

	/* The time to hold is spent playing, not on the last frame. */
	const int64_t length_ms = options->hold_ms;

	options->hold_ms = 0;

	struct screen *screen = screen_open(options);

	if (!screen)
		return EXIT_FAILED;

	const bool plays =
		!options->keep && (length_ms > 0 || (length_ms < 0 && screen_is_live(screen)));
	bool done = !plays || play_demo(screen, settings.start_ms, length_ms);

	if (done && (!plays || options->output || options->checksum))
		done = draw_frame(screen_canvas(screen), settings.start_ms, 1);
	return screen_close(screen, done ? EXIT_DONE : EXIT_FAILED);
}

static const char *set_start(void *settings, const char *value)
{
	return option_thousandths(value, INT32_MAX, &((struct demo_settings *)settings)->start_ms)
		       ? NULL
		       : "a number of seconds";
}

static const struct option_spec specs[] = {
	{ "at", 0, "SECONDS", "the moment to start from, and of the still", set_start },
	{ 0 },
};

const struct command demo_command = {
	.name = "demo",
	.summary = "Play a moving showpiece.\n"
		   "It runs for the time of --hold, or until a key. -o saves a still, the same "
		   "each time.",
	.examples = "fbline demo\n"
		    "fbline demo --hold 10\n"
		    "fbline demo --size 1920x1080 --at 35 -o knot.png\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT | OPTIONS_HOLD,
	.specs = specs,
	.run = run_demo,
};
