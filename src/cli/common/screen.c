#include "cli/common/screen.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "cli/classic/algorithm.h"
#include "cli/common/clock.h"
#include "cli/common/image.h"
#include "cli/common/keyboard.h"
#include "cli/common/report.h"
#include "cli/common/signals.h"

#define NEVER INT64_MAX

struct screen {
	struct options options;
	struct fbl_display *display;
	const char *warned; /* the warning that was printed last */
	bool typing;	    /* the input comes from the terminal, so keys are not for quitting */
	bool runs_unseen;
	bool may_pause, paused;
	bool quit;
};

static bool succeeded(int error)
{
	return !error || report_library();
}

static bool open_display(struct screen *screen)
{
	static const enum fbl_display_kind kinds[] = {
		[TARGET_AUTO] = FBL_DISPLAY_AUTO,
		[TARGET_DRM] = FBL_DISPLAY_DRM,
		[TARGET_FB] = FBL_DISPLAY_FBDEV,
		[TARGET_MEM] = FBL_DISPLAY_MEMORY,
	};
	const struct options *options = &screen->options;
	struct fbl_display_config config = FBL_DISPLAY_CONFIG_INIT;

	config.kind = kinds[options->target];
	config.flags = FBL_DISPLAY_CONSOLE | (options->keep ? FBL_DISPLAY_KEEP : 0);
	config.node = options->node;
	config.connector = options->connector;
	config.mode = (struct fbl_video_mode){ options->width, options->height, options->refresh };
	config.format = options->format;
	config.rotation = options->rotation;
	if (!succeeded(fbl_check_environment()))
		return false;
	if (succeeded(fbl_display_open(&screen->display, &config)))
		return true;
	if (options->target == TARGET_AUTO && !options->connector)
		report("to draw without a display, use -o picture.png or --target mem");
	return false;
}

static bool set_up_canvas(struct fbl_canvas *canvas, const struct options *options)
{
	algorithm_use(options->algorithm, canvas);
	return succeeded(fbl_set_ties(canvas, options->ties)) &&
	       succeeded(fbl_set_threads(canvas, options->threads));
}

static void pass_on_warning(struct screen *screen)
{
	const struct fbl_display_info *info = screen_info(screen);

	if (info->warning && info->warning != screen->warned)
		report("%s: warning: %s", info->node, info->warning);
	screen->warned = info->warning;
}

void screen_await_pipe(const struct options *options, int fd)
{
	struct stat status;

	/* No handlers are installed yet, so nothing interrupts this but the end of the process. */
	if (options->target != TARGET_MEM && fstat(fd, &status) == 0 &&
	    (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode)))
		poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, -1);
}

struct screen *screen_open(const struct options *options)
{
	struct screen *screen = calloc(1, sizeof(*screen));

	if (!screen) {
		report_no_memory();
		return NULL;
	}
	screen->options = *options;
	if ((screen_is_live(screen) && !signals_catch()) || !open_display(screen) ||
	    !set_up_canvas(screen_canvas(screen), options)) {
		screen_close(screen, EXIT_FAILED);
		return NULL;
	}
	if (screen_is_live(screen) && !options->keep)
		keyboard_open(options->hold_ms <= 0);
	pass_on_warning(screen);
	return screen;
}

struct fbl_canvas *screen_canvas(const struct screen *screen)
{
	return fbl_display_canvas(screen->display);
}

const struct fbl_display_info *screen_info(const struct screen *screen)
{
	return fbl_display_get_info(screen->display);
}

bool screen_is_live(const struct screen *screen)
{
	return screen->options.target != TARGET_MEM;
}

void screen_run_unseen(struct screen *screen)
{
	screen->runs_unseen = true;
}

void screen_allow_pause(struct screen *screen)
{
	screen->may_pause = true;
	keyboard_start_reading();
}

bool screen_is_paused(const struct screen *screen)
{
	return screen->paused;
}

/* Returns whether the key ends the run, which none does when --hold sets a time. */
static bool handle_key(struct screen *screen)
{
	const enum key key = keyboard_read();

	if (key == KEY_SPACE && screen->may_pause) {
		screen->paused = !screen->paused;
		return false;
	}
	return key != KEY_NONE && screen->options.hold_ms <= 0;
}

static bool is_away(const struct screen *screen)
{
	return !screen->runs_unseen && !fbl_display_is_active(screen->display);
}

/* A stopped process could not answer a console switch, so it gives everything up first. */
static bool stop(struct screen *screen, int number)
{
	if (!succeeded(fbl_display_suspend(screen->display)))
		return false;
	keyboard_give_back();
	signals_stop(number);
	return signals_ask_to_quit() || succeeded(fbl_display_resume(screen->display));
}

/* Sleeps until something happens, and deals with it. SCREEN_TIMEOUT: nothing for the caller. */
static enum screen_event serve(struct screen *screen, int fd, int64_t deadline)
{
	enum {
		INPUT,
		DISPLAY,
		SIGNALS,
		KEYS,
		COUNT
	};
	struct pollfd watched[COUNT] = {
		[INPUT] = { fd, POLLIN, 0 },
		[DISPLAY] = { fbl_display_fd(screen->display), POLLIN, 0 },
		[SIGNALS] = { signals_fd(), POLLIN, 0 },
		[KEYS] = { screen->typing ? -1 : keyboard_take(), POLLIN, 0 },
	};
	const int64_t left = deadline - clock_ms();

	if (poll(watched, COUNT, left < 0 ? 0 : (int)(left < INT_MAX ? left : INT_MAX)) < 0 &&
	    errno != EINTR) {
		report_errno("cannot wait");
		return SCREEN_FAILED;
	}
	if (watched[SIGNALS].revents || signals_ask_to_quit())
		signals_drain();
	if (signals_ask_to_quit() || (watched[KEYS].revents && handle_key(screen))) {
		screen->quit = true;
		return SCREEN_QUIT;
	}
	if (watched[DISPLAY].revents && !succeeded(fbl_display_dispatch(screen->display)))
		return SCREEN_FAILED;
	if (signals_ask_to_stop())
		return stop(screen, SIGTSTP) ? SCREEN_TIMEOUT : SCREEN_FAILED;
	/* Reading the terminal from the background would stop the process unprepared. */
	if (watched[INPUT].revents == POLLIN && keyboard_is(fd) && !keyboard_is_foreground())
		return stop(screen, SIGTTIN) ? SCREEN_TIMEOUT : SCREEN_FAILED;
	return watched[INPUT].revents ? SCREEN_READY : SCREEN_TIMEOUT;
}

static int64_t deadline_after(int64_t ms)
{
	const int64_t now = clock_ms();

	return ms < 0 || ms > NEVER - now ? NEVER : now + ms;
}

enum screen_event screen_wait(struct screen *screen, int fd, int64_t timeout_ms)
{
	const int64_t deadline = deadline_after(timeout_ms);
	const bool was_paused = screen->paused;

	if (!screen->typing && keyboard_is(fd)) {
		screen->typing = true;
		keyboard_give_back();
	}
	while (!screen->quit) {
		const enum screen_event event =
			is_away(screen) ? serve(screen, -1, NEVER) : serve(screen, fd, deadline);

		if (event != SCREEN_TIMEOUT || screen->paused != was_paused ||
		    (clock_ms() >= deadline && !is_away(screen)))
			return event;
	}
	return SCREEN_QUIT;
}

bool screen_present(struct screen *screen)
{
	return succeeded(fbl_display_present(screen->display));
}

bool screen_flip(struct screen *screen)
{
	while (!screen->quit && !fbl_display_is_ready(screen->display)) {
		if (screen->runs_unseen && !fbl_display_is_active(screen->display))
			return true;
		if (serve(screen, -1, NEVER) == SCREEN_FAILED)
			return false;
	}
	if (!succeeded(fbl_display_flip(screen->display)))
		return false;
	pass_on_warning(screen);
	return true;
}

static bool print_checksum(const struct fbl_canvas *canvas)
{
	uint32_t checksum;

	if (!succeeded(fbl_checksum(canvas, &checksum)))
		return false;
	printf("%08" PRIx32 "\n", checksum);

	const bool written = finish_output(EXIT_DONE) == EXIT_DONE;

	clearerr(stdout); /* a failure has been reported */
	return written;
}

bool screen_save(const struct fbl_canvas *canvas, const struct options *options)
{
	return (!options->output || image_save(canvas, options->output)) &&
	       (!options->checksum || print_checksum(canvas));
}

/* The time runs out also while the console is switched away. */
static bool hold(struct screen *screen)
{
	const struct options *options = &screen->options;
	const int64_t deadline = deadline_after(options->hold_ms);

	if (!screen_is_live(screen) || (options->keep && options->hold_ms < 0))
		return true;
	screen->typing = screen->may_pause = false;
	while (!screen->quit) {
		if (serve(screen, -1, deadline) == SCREEN_FAILED)
			return false;
		if (clock_ms() >= deadline)
			break;
	}
	return true;
}

enum exit_status screen_close(struct screen *screen, enum exit_status status)
{
	if (status == EXIT_DONE &&
	    !(screen_present(screen) && screen_save(screen_canvas(screen), &screen->options) &&
	      hold(screen)))
		status = EXIT_FAILED;
	fbl_display_close(screen->display);
	keyboard_close();
	signals_release();
	free(screen);
	return status;
}
