#include "cli/common/screen.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "cli/common/clock.h"
#include "cli/common/frames.h"
#include "cli/common/image.h"
#include "cli/common/keyboard.h"
#include "cli/common/report.h"
#include "cli/common/signals.h"
#include "cli/common/target.h"
#include "cli/common/terminal.h"
#include "lib/internal.h"

#define NEVER INT64_MAX

struct screen {
	struct options options;
	struct display_target target;
	bool typing; /* the input comes from the terminal, so keys are not for quitting */
	bool runs_unseen;
	bool may_pause, paused;
	bool quit;
};

/* Whether a person sees it, and so may end it with a key. */
static bool is_seen(const struct options *options)
{
	return options->display.kind != FBL_DISPLAY_MEMORY || options->terminal;
}

void screen_await_pipe(const struct options *options, int fd)
{
	struct stat status;

	/* No handlers are installed yet, so nothing interrupts this but the end of the process. */
	if (is_seen(options) && fstat(fd, &status) == 0 &&
	    (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode)))
		poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, -1);
}

struct fbl_canvas *screen_canvas(const struct screen *screen)
{
	return screen->target.canvas;
}

const struct fbl_display_info *screen_info(const struct screen *screen)
{
	return fbl_display_get_info(screen->target.display);
}

bool screen_is_live(const struct screen *screen)
{
	return is_seen(&screen->options) || screen->options.frames;
}

void screen_follow_size(struct screen *screen, bool (*redraw)(void *context), void *context)
{
	screen->target.redraw = redraw;
	screen->target.context = context;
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

static bool is_active(const struct screen *screen)
{
	return screen->target.display && fbl_display_is_active(screen->target.display);
}

static bool is_away(const struct screen *screen)
{
	return !screen->runs_unseen && !is_active(screen);
}

/* A stopped process could not answer a console switch, so it gives everything up first. */
static bool stop(struct screen *screen, int number)
{
	if (!target_call(&screen->target, fbl_display_suspend))
		return false;
	keyboard_give_back();
	terminal_give_back();
	signals_stop(number);
	terminal_resume();
	return signals_ask_to_quit() || target_call(&screen->target, fbl_display_resume);
}

/* With --persist, the display may have another size than the picture. */
static const struct fbl_canvas *shown_canvas(const struct screen *screen)
{
	return screen->target.display ? fbl_display_canvas(screen->target.display)
				      : screen->target.canvas;
}

static bool show_in_terminal(const struct screen *screen)
{
	struct bitmap picture = { 0 };

	if (screen->options.terminal != TERMINAL_CANVAS)
		return true;
	if (!bitmap_copy(&picture, shown_canvas(screen), "--target term")) {
		bitmap_finish(&picture);
		return false;
	}
	terminal_show(picture);
	return true;
}

/* A picture that can be redrawn takes the window's size, unless it has its own or is saved. */
static bool must_fit_terminal(const struct screen *screen)
{
	const struct options *options = &screen->options;

	if (!options->terminal || !screen->target.redraw || options->display.mode.width ||
	    options->frames || options->output || options->checksum)
		return false;

	const struct fbl_video_mode now = screen_info(screen)->mode, best = terminal_size();

	return now.width != best.width || now.height != best.height;
}

static bool show(struct screen *screen, int (*call)(struct fbl_display *display))
{
	const struct options *options = &screen->options;

	if ((must_fit_terminal(screen) && !target_open_memory(&screen->target, terminal_size())) ||
	    !target_call(&screen->target, call) || !show_in_terminal(screen))
		return false;

	const enum frames_status status =
		frames_put(shown_canvas(screen), call == fbl_display_flip);

	if (status == FRAMES_UNREAD && (options->output || options->checksum))
		return report("the reader of --frames has left, so the picture is not finished");
	screen->quit |= status == FRAMES_UNREAD;
	return status != FRAMES_FAILED;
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
	struct display_target *target = &screen->target;
	struct pollfd watched[COUNT] = {
		[INPUT] = { fd, POLLIN, 0 },
		[DISPLAY] = { target->display ? fbl_display_fd(target->display) : -1, POLLIN, 0 },
		[SIGNALS] = { signals_fd(), POLLIN, 0 },
		[KEYS] = { screen->typing ? -1 : keyboard_take(), POLLIN, 0 },
	};
	const bool retries_first = !target->display && target->next_try < deadline;
	const int64_t left = (retries_first ? target->next_try : deadline) - clock_ms();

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
	if ((watched[DISPLAY].revents && !target_call(target, fbl_display_dispatch)) ||
	    (!target->display && !target_open(target)) ||
	    (watched[SIGNALS].revents && must_fit_terminal(screen) && !screen_present(screen)))
		return SCREEN_FAILED;
	if (signals_ask_to_stop())
		return stop(screen, SIGTSTP) ? SCREEN_TIMEOUT : SCREEN_FAILED;
	/* Reading the terminal from the background would stop the process unprepared. */
	if (watched[INPUT].revents == POLLIN && keyboard_is(fd) && !keyboard_is_foreground())
		return stop(screen, SIGTTIN) ? SCREEN_TIMEOUT : SCREEN_FAILED;
	return watched[INPUT].revents ? SCREEN_READY : SCREEN_TIMEOUT;
}

static bool open_target(struct screen *screen)
{
	if (!frames_follow_environment())
		return false;
	if ((screen_is_live(screen) && !signals_catch()) || !succeeded(fbl_check_environment()) ||
	    !target_open(&screen->target) || (screen->options.terminal && !terminal_open()))
		return false;
	if (screen->options.terminal == TERMINAL_PROGRAM)
		keyboard_open(KEYBOARD_LENT);
	else if (is_seen(&screen->options) && !screen->options.keep)
		keyboard_open(screen->options.hold_ms <= 0 ? KEYBOARD_READ : KEYBOARD_SILENT);
	while (!screen_canvas(screen) && !screen->quit)
		if (serve(screen, -1, NEVER) == SCREEN_FAILED)
			return false;
	/* A run that was ended meanwhile still needs a canvas. */
	return screen_canvas(screen) ||
	       target_open_memory(&screen->target, screen->target.config.mode);
}

struct screen *screen_open(const struct options *options)
{
	struct screen *screen = calloc(1, sizeof(*screen));

	if (!screen) {
		report_no_memory();
		return NULL;
	}
	screen->options = *options;
	target_init(&screen->target, &screen->options);
	if (open_target(screen))
		return screen;
	screen_close(screen, EXIT_FAILED);
	return NULL;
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
	return show(screen, fbl_display_present);
}

bool screen_flip(struct screen *screen)
{
	while (!screen->quit &&
	       !(is_active(screen) && fbl_display_is_ready(screen->target.display))) {
		if (screen->runs_unseen && !is_active(screen))
			return screen_present(screen);
		if (serve(screen, -1, NEVER) == SCREEN_FAILED)
			return false;
	}
	return show(screen, fbl_display_flip);
}

struct fbl_canvas *screen_wrap_memory(struct screen *screen)
{
	struct fbl_canvas *memory = NULL;

	return succeeded(fbl_display_wrap_memory(screen->target.display, &memory)) ? memory : NULL;
}

bool screen_is_copied(const struct screen *screen)
{
	return fbl_display_is_copied(screen->target.display);
}

bool screen_repaint(struct screen *screen)
{
	return target_call(&screen->target, fbl_display_repaint);
}

static bool print_checksum(const struct fbl_canvas *canvas)
{
	uint32_t checksum;

	if (!succeeded(fbl_checksum(canvas, &checksum)))
		return false;
	printf("%08" PRIx32 "\n", checksum);

	const bool written = check_output();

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

	if (!is_seen(options) ||
	    ((options->keep || options->terminal == TERMINAL_PROGRAM) && options->hold_ms < 0))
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
	    !(screen_present(screen) && screen_save(shown_canvas(screen), &screen->options) &&
	      hold(screen)))
		status = EXIT_FAILED;
	keyboard_close(); /* first, as closing a device can hang in the kernel */
	terminal_close();
	target_close(&screen->target);
	signals_release();
	free(screen);
	return status;
}
