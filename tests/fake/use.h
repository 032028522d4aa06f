/* Short ways to use the library in a test. */
#ifndef TESTS_FAKE_USE_H
#define TESTS_FAKE_USE_H

#include <errno.h>
#include <fbline/fbline.h>
#include <string.h>

#include "fake/system.h"

#define RED 0xffff0000
#define GREEN 0xff00ff00
#define BLUE 0xff0000ff
#define WHITE 0xffffffff
#define SECOND INT64_C(1000000000)

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

/* FBL_DISPLAY_CONFIG_INIT, with the members given. */
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Winitializer-overrides"
#define WITH(...)                                                                    \
	(&(struct fbl_display_config){ sizeof(struct fbl_display_config), .fd = -1,  \
				       .rotation = -1, .flags = FBL_DISPLAY_CONSOLE, \
				       __VA_ARGS__ })

#define MUST(call)                                        \
	do {                                              \
		if (call)                                 \
			fail_msg("%s", fbl_last_error()); \
	} while (0)

static inline struct fbl_display *open_display(const struct fbl_display_config *config)
{
	struct fbl_display *display;

	MUST(fbl_display_open(&display, config));
	return display;
}

static inline void assert_mentions(const char *text, const char *part)
{
	if (!text || !strstr(text, part))
		fail_msg("'%s' is not in '%s'", part, text ? text : "");
}

static inline void assert_refused(const struct fbl_display_config *config, int code,
				  const char *cause)
{
	struct fbl_display *display;
	const int error = fbl_display_open(&display, config);

	assert_null(display);
	assert_mentions(fbl_last_error(), cause);
	assert_int_equal(error, -code);
}

static inline void line(struct fbl_display *display, uint32_t color, int x0, int y0, int x1, int y1)
{
	fbl_set_color(fbl_display_canvas(display), color);
	MUST(fbl_line(fbl_display_canvas(display), x0, y0, x1, y1));
}

static inline void dot(struct fbl_display *display, uint32_t color, int x, int y)
{
	line(display, color, x, y, x, y);
}

static inline void show_dot(struct fbl_display *display, uint32_t color, int x, int y)
{
	dot(display, color, x, y);
	MUST(fbl_display_present(display));
}

/* Between the rows of a table of cases. */
static inline void start_afresh(void)
{
	fake_finish(NULL);
	fake_start(NULL);
}

#endif
