/* fbline test --target: the same drawing in video memory and in RAM must give the same bytes. */
#include <stdlib.h>

#include "cli/common/report.h"
#include "cli/test/scan.h"
#include "cli/test/suite.h"

#define BATCH_LINES 5001

/* `like` may have a layout without a fourcc, which only a wrapped canvas supports. */
static bool draw_offscreen(const struct subject *subject, const struct fbl_canvas *like,
			   int32_t rotation, uint32_t *checksum)
{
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
		fbl_set_rotation(canvas, rotation) || fbl_clear(canvas, 0xff000000);
	const bool drawn = failed ? report_library() : subject_draw(subject, canvas, checksum);

	fbl_canvas_destroy(canvas);
	free(pixels);
	return drawn;
}

static bool compare(struct suite *suite, const struct subject *subject, struct screen *screen)
{
	const struct fbl_display_info *info = screen_info(screen);
	const int32_t rotation =
		suite->options.rotation < 0 ? info->rotation : suite->options.rotation;
	struct fbl_canvas *canvas = screen_canvas(screen);
	uint32_t expected = 0, actual = 0;
	char how[256];

	snprintf(how, sizeof(how), "%dx%d %s %s", info->mode.width, info->mode.height,
		 info->format_name, info->node);

	const bool drawn = draw_offscreen(subject, canvas, rotation, &expected) &&
			   subject_draw(subject, canvas, &actual);

	if (!screen_present(screen))
		return false;

	const enum screen_event event = screen_wait(screen, -1, 0);

	if (event != SCREEN_TIMEOUT)
		return event == SCREEN_QUIT && report("the test was cut short");

	struct fbl_canvas *memory = screen_wrap_memory(screen);

	if (!memory)
		return false;
	fbl_checksum(memory, &actual);
	fbl_canvas_destroy(memory);
	if (drawn)
		suite_compare(suite, subject->name, how, expected, actual, "");
	else
		suite_error(suite, subject->name, how);
	return true;
}

/* The screen is reopened for each test, because after a flip no line goes straight to it. */
static bool check(struct suite *suite, const struct subject *subject)
{
	if (!suite_selects(suite, subject->name))
		return true;

	struct screen *screen = screen_open(&suite->options);

	if (!screen)
		return false;

	const bool ran = compare(suite, subject, screen);

	return screen_close(screen, ran ? EXIT_DONE : EXIT_FAILED) == EXIT_DONE && ran;
}

static bool check_source(struct suite *suite, const char *name, struct source source)
{
	return check(suite, &(struct subject){ .name = name, .source = &source });
}

static bool check_builtin(struct suite *suite)
{
	for (const struct golden_scene *scene = golden_scenes; scene->name; scene++)
		if (!check_source(suite, scene->name,
				  (struct source){ .name = scene->name, .text = scene->text }))
			return false;
	return check(suite, &(struct subject){ ONE_COLOR_BATCHES, NULL, BATCH_LINES, false }) &&
	       check(suite, &(struct subject){ MANY_COLOR_BATCHES, NULL, BATCH_LINES, true });
}

static bool check_folder(struct suite *suite)
{
	struct scene_files files = { 0 };
	bool ran = scene_files_find(&files, suite->folder);

	for (size_t i = 0; ran && i < files.count; i++)
		ran = check_source(suite, files.items[i].name,
				   (struct source){ .name = files.items[i].path });
	scene_files_finish(&files);
	return ran;
}

bool test_display(struct suite *suite)
{
	suite->options.width = suite->sizes[0].width;
	suite->options.height = suite->sizes[0].height;
	suite->options.format = suite->formats[0].format;
	suite->options.hold_ms = 0;
	return suite->folder ? check_folder(suite) : check_builtin(suite);
}
