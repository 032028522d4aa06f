/* fbline demo: four effects, one after another, for ever. */
#include <math.h>

#include "cli/common/clock.h"
#include "cli/common/screen.h"
#include "cli/demo/effect.h"

#define EFFECT_MS 14000
#define FADE_MS 700
#define DEFAULT_START_MS 3000
#define OFFSCREEN_FRAME_MS 16

/* After this many slow frames in a row, the demo sheds some detail. */
#define SLOW_FRAME_MS 25
#define SLOW_FRAMES 4
#define LEAST_DETAIL 0.25

static int64_t first_ms = DEFAULT_START_MS;

static void draw_title(struct frame *frame)
{
	const int32_t size = (int32_t)fmax(7, fmin(frame->side / 11, frame->width / 18));
	const int32_t margin = size < 9 ? 1 : size * 2 / 3;
	struct fbl_text_style style = { .size = size, .baseline = FBL_BASELINE_TOP };
	const uint32_t grey = frame->has_shades ? (uint32_t)(255 * frame->fade) : 255;

	gfx_text(frame->canvas, margin, margin, "fbline", style, 0xff000000 | grey * 0x010101);
	style.size = size / 4;
	if (style.size >= 7)
		gfx_text(frame->canvas, margin, margin + size * 7 / 5,
			 "lines, straight into video memory", style,
			 0xff000000 | grey * 3 / 4 * 0x010101);
}

static bool draw_frame(struct fbl_canvas *canvas, int64_t ms, double detail)
{
	static void (*const effects[])(struct frame *, double) = { draw_dusk, draw_silk, draw_knot,
								   draw_strings };
	const int64_t effect_count = sizeof(effects) / sizeof(*effects);
	const int64_t into_effect = ms % EFFECT_MS, round = ms / EFFECT_MS / effect_count;
	const int64_t effect = ms / EFFECT_MS % effect_count;
	struct frame frame = {
		.canvas = canvas,
		.width = fbl_canvas_width(canvas),
		.height = fbl_canvas_height(canvas),
		.detail = detail,
		.fade = fmin(1, fmin((double)into_effect, (double)(EFFECT_MS - into_effect)) /
					FADE_MS),
	};

	frame.side = fmin(frame.width, frame.height);
	frame.has_color = gfx_has_color(canvas);
	frame.has_shades = gfx_has_shades(canvas);
	gfx_check(fbl_clear(canvas, 0xff000000));
	fbl_set_mode(canvas, frame.has_shades ? FBL_MODE_BLEND : FBL_MODE_COPY);
	fbl_set_antialias(canvas, frame.has_shades);

	/* Each effect resumes where it stopped, and starts over after three rounds. */
	effects[effect](&frame, (double)(round % 3 * EFFECT_MS + into_effect) / 1000);
	if (effect == 0)
		draw_title(&frame);
	return gfx_succeeded();
}

static bool leave_to_next_frame(void *context)
{
	(void)context;
	return true;
}

/*
 * Plays until the time is up, or someone ends it. A film's time goes by its frames, which keep all
 * their detail however long they take to draw and write.
 */
static bool play_demo(struct screen *screen, int64_t start_ms, int64_t length_ms, bool is_film)
{
	const int64_t began = clock_ms();
	enum screen_event event = SCREEN_TIMEOUT;
	double detail = 1;
	int slow_frames = 0;

	screen_follow_size(screen, leave_to_next_frame, NULL);
	for (int64_t frames = 0, ms = 0;
	     event == SCREEN_TIMEOUT && (length_ms < 0 || ms < length_ms);) {
		if (!draw_frame(screen_canvas(screen), start_ms + ms, detail))
			return false;
		slow_frames =
			!is_film && clock_ms() - began - ms > SLOW_FRAME_MS ? slow_frames + 1 : 0;
		if (slow_frames == SLOW_FRAMES) {
			detail = fmax(LEAST_DETAIL, detail * 0.75);
			slow_frames = 0;
		}
		if (!screen_flip(screen))
			return false;
		event = screen_wait(screen, -1, screen_is_live(screen) ? 0 : OFFSCREEN_FRAME_MS);
		ms = is_film ? ++frames * 1000000 / screen_info(screen)->mode.refresh
			     : clock_ms() - began;
	}
	return event != SCREEN_FAILED;
}

static enum exit_status run_demo(struct options *options)
{
	/* --hold sets how long the demo plays, so the last frame is not held as well. */
	const int64_t length_ms = options->hold_ms;

	options->hold_ms = 0;

	struct screen *screen = screen_open(options);

	if (!screen)
		return EXIT_FAILED;

	const bool plays =
		!options->keep && (length_ms > 0 || (length_ms < 0 && screen_is_live(screen)));
	const bool is_film = options->frames && options->display.kind == FBL_DISPLAY_MEMORY &&
			     !options->terminal;
	bool done = !plays || play_demo(screen, first_ms, length_ms, is_film);

	if (done && (!plays || options->output || options->checksum))
		done = draw_frame(screen_canvas(screen), first_ms, 1);
	return screen_close(screen, done ? EXIT_DONE : EXIT_FAILED);
}

static const struct option_spec specs[] = {
	{ "at", "SECONDS", "the moment to start from, and of the still", .thousandths = &first_ms,
	  .most = INT32_MAX, .expected = "a number of seconds" },
	{ 0 },
};

const struct command demo_command = {
	.name = "demo",
	.summary = "Play a moving showpiece.\n"
		   "It runs for the time of --hold, or until a key. -o saves a still, the same "
		   "each time.",
	.examples = "fbline demo\n"
		    "fbline demo --target term --hold 10\n"
		    "fbline demo --size 1920x1080 --at 35 -o knot.png\n",
	.groups = OPTIONS_TARGET | OPTIONS_OUTPUT | OPTIONS_HOLD,
	.specs = specs,
	.run = run_demo,
};
