/* A line that sweeps the screen, flipped from the program's own poll loop. Enter ends it. */
#include <errno.h>
#include <fbline/fbline.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

static int show_frame(struct fbl_display *display, uint32_t frame)
{
	struct fbl_canvas *canvas = fbl_display_canvas(display);
	const int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	const int32_t x = (int32_t)(4 * frame % (uint32_t)width);

	fbl_clear(canvas, 0xff000040);
	fbl_line(canvas, x, 0, width - 1 - x, height - 1);
	return fbl_display_flip(display);
}

static int animate(struct fbl_display *display)
{
	struct pollfd sources[] = {
		{ .fd = STDIN_FILENO, .events = POLLIN },
		{ .fd = fbl_display_fd(display), .events = POLLIN },
	};
	uint32_t frame = 0;

	while (!sources[0].revents) {
		/* It is not ready while a flip is under way, or another console is on show. */
		if (fbl_display_is_ready(display) && show_frame(display, frame++) < 0)
			return -1;
		if (poll(sources, 2, -1) < 0 && errno != EINTR)
			break;
		if (fbl_display_dispatch(display) < 0)
			return -1;
	}
	return 0;
}

int main(void)
{
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;
	struct fbl_display *display = NULL;

	config.flags = FBL_DISPLAY_CONSOLE;

	const bool failed = fbl_catch_fatal_signals(NULL) < 0 ||
			    fbl_display_open(&display, &config) < 0 || animate(display) < 0;

	if (failed)
		fprintf(stderr, "%s\n", fbl_last_error());
	fbl_display_close(display);
	return failed;
}
