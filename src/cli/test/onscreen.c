/* fbline test --target: the same drawing in video memory and in RAM must give the same bytes. */
#include <stdlib.h>

#include "cli/common/report.h"
#include "cli/test/folder.h"

#define BATCH_LINES 5001

struct comparison {
	const char *name;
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
	return succeeded(fbl_checksum(comparison->offscreen, &checksum)) &&
	       (array_push(&comparison->expected, checksum) || report_no_memory());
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
		results_compare(name, how, expected, actual);
	return !comparison->stopped;
}

/* The screen is reopened for each test, because after a flip no line goes straight to it. */
static bool check(const char *name, struct subject subject)
{
	if (!filter_selects(suite.filter, name))
		return true;

	struct screen *screen = screen_open(&suite.options);

	if (!screen)
		return false;

	struct comparison comparison = { name, screen, .offscreen = screen_make_twin(screen) };
	const struct observer noter = { note_checksum, NULL, &comparison };
	const struct observer comparer = { compare_picture, NULL, &comparison };
	const struct playback in_ram = { comparison.offscreen, .observer = &noter,
					 .quiet = !suite.folder };
	const struct playback on_screen = { screen_canvas(screen), .observer = &comparer,
					    .quiet = true };

	if (!(in_ram.canvas && subject_draw(&subject, &in_ram) &&
	      subject_draw(&subject, &on_screen)) &&
	    !comparison.stopped)
		results_error(name, screen_info(screen)->node);
	free(comparison.expected.items);
	return screen_close(screen, comparison.stopped ? EXIT_FAILED : EXIT_DONE) == EXIT_DONE;
}

static bool check_builtin(void)
{
	for (const struct source *scene = golden_scenes; scene->name; scene++)
		if (!check(scene->name, (struct subject){ .source = *scene }))
			return false;
	return check(ONE_COLOR_BATCHES, (struct subject){ .lines = BATCH_LINES }) &&
	       check(MANY_COLOR_BATCHES,
		     (struct subject){ .lines = BATCH_LINES, .many_colors = true });
}

static bool check_folder(void)
{
	struct folder folder = { 0 };
	bool ran = folder_scan(&folder);

	for (size_t i = 0; ran && i < folder.tested.count; i++)
		ran = check(folder.tested.items[i].name,
			    (struct subject){ .source.name = folder.tested.items[i].path });
	folder_finish(&folder);
	return ran;
}

bool test_display(void)
{
	suite.options.display.mode.width = suite.sizes[0].width;
	suite.options.display.mode.height = suite.sizes[0].height;
	suite.options.display.format = suite.formats[0].format;
	suite.options.hold_ms = 0;
	return suite.folder ? check_folder() : check_builtin();
}
