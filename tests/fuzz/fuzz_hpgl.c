/* Reads any bytes as a plot and paints it. Every failure must come with exactly one error. */
#include <fbline/fbline.h>
#include <stdlib.h>
#include <string.h>

#include "cli/draw/hpgl/hpgl.h"
#include "fuzz/fuzz.h"

static const struct screen {
	int32_t width, height;
	uint32_t format;
	bool smooth;
} screens[] = {
	{ 160, 120, FBL_FORMAT_XRGB8888, false }, { 128, 64, FBL_FORMAT_R1, false },
	{ 48, 200, FBL_FORMAT_RGB565, true },	  { 1, 1, FBL_FORMAT_C8, false },
	{ 300, 3, FBL_FORMAT_R8, false },
};

static void count_errors(void *context, enum hpgl_severity severity, size_t line, const char *cause)
{
	(void)line;
	*(int *)context += severity == HPGL_ERROR;
	for (; *cause; cause++)
		require(*cause >= ' ' && *cause <= '~');
}

static int paint(struct hpgl_page *page, const struct screen *screen,
		 const struct hpgl_reporter *reporter)
{
	size_t stride = 4 * (size_t)screen->width;
	void *pixels = calloc((size_t)screen->height, stride);
	struct fbl_canvas *canvas;

	require(!fbl_canvas_wrap(&canvas, pixels, screen->width, screen->height, stride,
				 screen->format));
	fbl_set_antialias(canvas, screen->smooth);

	int error = hpgl_paint(page, canvas, reporter);

	fbl_canvas_destroy(canvas);
	free(pixels);
	return error;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const size_t screen_count = sizeof(screens) / sizeof(*screens);
	int errors = 0;
	const struct hpgl_reporter reporter = { count_errors, &errors };
	char *plot = memcpy(calloc(size + 1, 1), data, size);
	struct hpgl_page page;

	require(hpgl_recognise(data, size, true) != HPGL_NEED_MORE);

	/* The size picks the page and the screen, so that every input is a plain plot. */
	bool failed = hpgl_read(&page, plot, size, size % 16 ? 0 : 2, &reporter) ||
		      paint(&page, &screens[size % screen_count], &reporter);

	require(errors == failed);
	hpgl_page_finish(&page);
	free(plot);
	return 0;
}
