/* fbline test --target: the same drawing in video memory and in RAM must give the same bytes. */
#include <stdlib.h>

#include "cli/common/report.h"
#include "cli/test/scan.h"
#include "cli/test/suite.h"

#define BATCH_LINES 5001

struct comparison {
	struct suite *suite;
	const char *name;
	const struct subject *subject;
	struct screen *screen;
	struct fbl_canvas *offscreen;
	ARRAY_OF(uint32_t) expected; /* each time that the player shows a picture */
	size_t shown;
	struct frame_counter frames;
	bool stopped;
};

static bool note_checksum(void *context, enum part part)
{
	struct comparison *comparison = context;
	uint32_t checksum;

	(void)part;
	if (fbl_checksum(comparison->offscreen, &checksum))
		return report_library();
	return array_push(&comparison->expected, checksum) || report_no_memory();
}

/* The screen may have a layout without a fourcc, which only a wrapped canvas supports. */
static bool draw_offscreen(struct comparison *comparison)
{
	const struct fbl_canvas *like = screen_canvas(comparison->screen);
	const int32_t rotation = comparison->suite->options.display.rotation;
	const size_t size = fbl_dump_size(like);
	void *pixels = calloc(1, size);
	struct fbl_canvas *canvas = NULL;
	int32_t width, height;

	if (!pixels)
		return report_no_memory();
	fbl_canvas_buffer_size(like, &width, &height);

	const bool failed =
		fbl_canvas_wrap_layout(&canvas, pixels, width, height, size / (size_t)height,
				       fbl_canvas_layout(like)) ||
		fbl_set_rotation(canvas, rotation < 0 ? screen_info(comparison->screen)->rotation
						      : rotation) ||
		fbl_clear(canvas, 0xff000000);
	const struct observer observer = { note_checksum, NULL, comparison };
	const struct playback playback = { .canvas = canvas,
					   .observer = &observer,
					   .quiet = !comparison->suite->folder };

	comparison->offscreen = canvas;

	const bool drawn = failed ? report_library() : subject_draw(comparison->subject, &playback);

	fbl_canvas_destroy(canvas);
	free(pixels);
	return drawn;
}

static bool read_screen(struct screen *screen, uint32_t *checksum)
{
	if (!screen_present(screen))
		return false;

	const enum screen_event event = screen_wait(screen, -1, 0);

	if (event != SCREEN_TIMEOUT)
		return event == SCREEN_QUIT && report("the test was cut short");

	struct fbl_canvas *memory = screen_wrap_memory(screen);

	if (!memory)
		return false;
	fbl_checksum(memory, checksum);
	fbl_canvas_destroy(memory);
	return true;
}

static bool compare_picture(void *context, enum part part)
{
	struct comparison *comparison = context;
	const struct fbl_display_info *info = screen_info(comparison->screen);
	const char *name = comparison->name;
	uint32_t actual = 0;
	char how[256];

	if (comparison->shown == comparison->expected.count)
		return report("%s changed during the test", name);

	const uint32_t expected = comparison->expected.items[comparison->shown++];

	if (!count_frame(&comparison->frames, part, expected))
		return true;

	const struct variant variant = { info->mode.width, info->mode.height, info->format,
					 comparison->frames.count - 1 };

	snprintf(how, sizeof(how), "%s %s",
		 frame_label(name, &variant, comparison->frames.is_series).text, info->node);
	comparison->stopped = !read_screen(comparison->screen, &actual);
	if (!comparison->stopped)
		suite_compare(comparison->suite, name, how, expected, actual);
	return !comparison->stopped;
}

/* The screen is reopened for each test, because after a flip no line goes straight to it. */
static bool check(struct suite *suite, const char *name, struct subject subject)
{
	if (!suite_selects(suite, name))
		return true;

	struct screen *screen = screen_open(&suite->options);

	if (!screen)
		return false;

	struct comparison comparison = {
		.suite = suite, .name = name, .subject = &subject, .screen = screen
	};
	const struct observer observer = { compare_picture, NULL, &comparison };
	const struct playback playback = { .canvas = screen_canvas(screen),
					   .observer = &observer,
					   .quiet = true };

	if (!(draw_offscreen(&comparison) && subject_draw(&subject, &playback)) &&
	    !comparison.stopped)
		suite_error(suite, name, screen_info(screen)->node);
	free(comparison.expected.items);
	return screen_close(screen, comparison.stopped ? EXIT_FAILED : EXIT_DONE) == EXIT_DONE;
}

static bool check_builtin(struct suite *suite)
{
	for (const struct source *scene = golden_scenes; scene->name; scene++)
		if (!check(suite, scene->name, (struct subject){ .source = *scene }))
			return false;
	return check(suite, ONE_COLOR_BATCHES, (struct subject){ .lines = BATCH_LINES }) &&
	       check(suite, MANY_COLOR_BATCHES,
		     (struct subject){ .lines = BATCH_LINES, .many_colors = true });
}

static bool check_folder(struct suite *suite)
{
	struct listing files = { 0 };
	bool ran = listing_scan(&files, suite);

	for (size_t i = 0; ran && i < files.tested.count; i++)
		ran = check(suite, files.tested.items[i].name,
			    (struct subject){ .source.name = files.tested.items[i].path });
	listing_finish(&files);
	return ran;
}

bool test_display(struct suite *suite)
{
	suite->options.display.mode.width = suite->sizes[0].width;
	suite->options.display.mode.height = suite->sizes[0].height;
	suite->options.display.format = suite->formats[0].format;
	suite->options.hold_ms = 0;
	return suite->folder ? check_folder(suite) : check_builtin(suite);
}
