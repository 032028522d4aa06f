#include "cli/screen.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "canvas/internal.h"
#include "cli/image.h"

struct screen {
	struct options options;
	struct fbl_display *display;
};

static bool succeeded(int err)
{
	if (err)
		fprintf(stderr, "fbline: %s\n", fbl_last_error());
	return !err;
}

static int open_display(struct screen *screen)
{
	const struct options *options = &screen->options;
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;

	config.kind = options->target == TARGET_MEM ? FBL_DISPLAY_MEMORY : FBL_DISPLAY_AUTO;
	config.mode = (struct fbl_video_mode){ options->width, options->height, options->refresh };
	config.format = options->format;
	config.rotation = options->rotation;
	return fbl_display_open(&screen->display, &config);
}

static int set_up_canvas(struct fbl_canvas *canvas, const struct options *options)
{
	int err = fbl_set_ties(canvas, options->ties);

	if (!err)
		err = fbl_set_threads(canvas, options->threads);
	if (!err && options->algorithm)
		err = fbl_use_algorithm(canvas, options->algorithm);
	return err;
}

struct screen *screen_open(const struct options *options)
{
	struct screen *screen = calloc(1, sizeof(*screen));

	if (!screen) {
		fputs("fbline: out of memory\n", stderr);
		return NULL;
	}
	screen->options = *options;
	if (succeeded(open_display(screen)) &&
	    succeeded(set_up_canvas(screen_canvas(screen), options)))
		return screen;
	screen_close(screen, EXIT_FAILED);
	return NULL;
}

struct fbl_canvas *screen_canvas(const struct screen *screen)
{
	return fbl_display_canvas(screen->display);
}

const struct fbl_display_info *screen_info(const struct screen *screen)
{
	return fbl_display_info(screen->display);
}

bool screen_is_live(const struct screen *screen)
{
	return screen->options.target != TARGET_MEM;
}

bool screen_present(struct screen *screen)
{
	return !screen_is_live(screen);
}

bool screen_flip(struct screen *screen)
{
	return screen_present(screen);
}

enum screen_event screen_wait(struct screen *screen, int fd, int64_t timeout_ms)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	const int ready = poll(&input, 1, timeout_ms > INT_MAX ? INT_MAX : (int)timeout_ms);

	(void)screen;
	if (ready >= 0 || errno == EINTR)
		return ready > 0 ? SCREEN_READY : SCREEN_TIMEOUT;
	fprintf(stderr, "fbline: cannot wait: %s\n", strerror(errno));
	return SCREEN_FAILED;
}

static bool print_checksum(const struct fbl_canvas *canvas)
{
	uint32_t checksum;

	if (!succeeded(fbl_checksum(canvas, &checksum)))
		return false;
	if (printf("%08" PRIx32 "\n", checksum) > 0 && fflush(stdout) == 0)
		return true;
	fprintf(stderr, "fbline: standard output: %s\n", strerror(errno));
	return false;
}

static bool finish(struct screen *screen)
{
	const struct options *options = &screen->options;

	return screen_present(screen) &&
	       (!options->output || image_save(screen_canvas(screen), options->output)) &&
	       (!options->checksum || print_checksum(screen_canvas(screen)));
}

enum exit_status screen_close(struct screen *screen, enum exit_status status)
{
	if (status == EXIT_DONE && !finish(screen))
		status = EXIT_FAILED;
	fbl_display_close(screen->display);
	free(screen);
	return status;
}
