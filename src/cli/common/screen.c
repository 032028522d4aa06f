#include "cli/common/screen.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "cli/common/clock.h"
#include "cli/common/frames.h"
#include "cli/common/image.h"
#include "cli/common/keyboard.h"
#include "cli/common/report.h"
#include "cli/common/signals.h"
#include "cli/common/terminal.h"
#include "cli/trace/classic/algorithm.h"
#include "lib/internal.h"

#define NEVER INT64_MAX
#define RETRY_MS 500

struct screen {
	struct options options;
	struct fbl_display_config config;
	struct fbl_display *display; /* NULL while --persist waits for one */
	struct fbl_canvas *canvas;   /* it outlasts its display; NULL until the first has come */
	int64_t next_try;	     /* in milliseconds, while there is no display */
	const char *warned;	     /* the warning that was printed last */
	char reason[512];	     /* the reason for waiting that was printed last */

	/* If set, a new display gets a canvas of its own size, which this fills. */
	bool (*redraw)(void *context);
	void *context;

	struct fbl_canvas *twin;
	void *twin_pixels;

	bool typing; /* the input comes from the terminal, so keys are not for quitting */
	bool paused, quit;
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
	return screen->canvas;
}

const struct fbl_display_info *screen_info(const struct screen *screen)
{
	return fbl_display_get_info(screen->display);
}

bool screen_is_live(const struct screen *screen)
{
	return is_seen(&screen->options) || screen->options.frames;
}

void screen_follow_size(struct screen *screen, bool (*redraw)(void *context), void *context)
{
	screen->redraw = redraw;
	screen->context = context;
}

bool screen_is_paused(const struct screen *screen)
{
	return screen->paused;
}

static bool start_waiting(struct screen *screen, const char *reason)
{
	if (strncmp(reason, screen->reason, sizeof(screen->reason) - 1) != 0)
		report("waiting for a display: %s", reason);
	snprintf(screen->reason, sizeof(screen->reason), "%s", reason);
	fbl_display_close(screen->display);
	screen->display = NULL;
	screen->next_try = clock_ms() + RETRY_MS;
	return true;
}

static void pass_on_warning(struct screen *screen)
{
	const struct fbl_display_info *info = screen_info(screen);

	if (info->warning && info->warning != screen->warned)
		report("%s: warning: %s", info->node, info->warning);
	screen->warned = info->warning;
}

/* A driver that is being removed fails in many ways, so any of its errors counts as a loss. */
static bool call_display(struct screen *screen, int (*call)(struct fbl_display *display))
{
	if (!screen->display)
		return true;

	const bool persists = screen->options.persist && !screen->options.needs_one_display;
	const int error = call(screen->display);

	if (error)
		return persists && error != -ENOMEM ? start_waiting(screen, fbl_last_error())
						    : report_library();
	if (persists && !fbl_display_is_connected(screen->display))
		return start_waiting(screen, "the monitor was unplugged");
	pass_on_warning(screen);
	return true;
}

static bool take_canvas(struct screen *screen)
{
	fbl_canvas_destroy(screen->canvas);
	screen->canvas = fbl_display_canvas(screen->display);
	fbl_display_borrow_canvas(screen->display, screen->canvas);
	algorithm_use(screen->options.algorithm, screen->canvas);
	return succeeded(fbl_set_ties(screen->canvas, screen->options.ties)) &&
	       succeeded(fbl_set_threads(screen->canvas, (unsigned)screen->options.threads));
}

/* With --persist, having no display is no failure: it is tried again at `next_try`. */
static bool open_display(struct screen *screen)
{
	const struct fbl_display_config *config = &screen->config;
	const int error = fbl_display_open(&screen->display, config);
	const bool is_wrong_option =
		error == -EINVAL || error == -ENOTSUP || (error == -ENOTTY && config->node);

	/* Waiting does not cure a wrong option, unless a display has already worked with it. */
	if (error && screen->options.persist && error != -ENOMEM &&
	    (screen->canvas || !is_wrong_option))
		return start_waiting(screen, fbl_last_error());
	if (!succeeded(error))
		return config->kind == FBL_DISPLAY_AUTO && !config->connector &&
		       report("to draw without a display, use --target term or -o picture.png");
	*screen->reason = '\0';
	pass_on_warning(screen);
	if (!screen->canvas)
		return take_canvas(screen);
	if (!screen->redraw)
		fbl_display_borrow_canvas(screen->display, screen->canvas);
	else if (!take_canvas(screen) || !screen->redraw(screen->context))
		return false;
	return call_display(screen, fbl_display_present);
}

/* Puts memory in the place of the display, or of the wait for one. */
static bool open_memory(struct screen *screen, struct fbl_video_mode mode)
{
	fbl_display_close(screen->display);
	screen->options.persist = false;
	screen->config.kind = FBL_DISPLAY_MEMORY;
	screen->config.node = screen->config.connector = NULL;
	screen->config.mode = mode;
	return open_display(screen);
}

/* Returns whether the key ends the run, which none does when --hold sets a time. */
static bool handle_key(struct screen *screen)
{
	const int key = keyboard_read();

	if (key == ' ' && screen->options.may_pause && screen->canvas) {
		screen->paused = !screen->paused;
		return false;
	}
	return key >= 0 && screen->options.hold_ms <= 0;
}

static bool is_active(const struct screen *screen)
{
	return screen->display && fbl_display_is_active(screen->display);
}

static bool is_away(const struct screen *screen)
{
	return !screen->options.runs_unseen && !is_active(screen);
}

/* A stopped process could not answer a console switch, so it gives everything up first. */
static bool stop(struct screen *screen, int number)
{
	return call_display(screen, fbl_display_suspend) &&
	       (!signals_stop(number) || call_display(screen, fbl_display_resume));
}

/* With --persist, the display may have another size than the picture. */
static const struct fbl_canvas *shown_canvas(const struct screen *screen)
{
	return screen->display ? fbl_display_canvas(screen->display) : screen->canvas;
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

	if (!options->terminal || !screen->redraw || options->display.mode.width ||
	    options->frames || options->output || options->checksum)
		return false;

	const struct fbl_video_mode now = screen_info(screen)->mode, best = terminal_size();

	return now.width != best.width || now.height != best.height;
}

static bool show(struct screen *screen, int (*call)(struct fbl_display *display))
{
	const struct options *options = &screen->options;

	if ((must_fit_terminal(screen) && !open_memory(screen, terminal_size())) ||
	    !call_display(screen, call) || !show_in_terminal(screen))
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
	struct pollfd watched[SIGNAL_FDS + 3] = {
		[SIGNAL_FDS] = { fd, POLLIN, 0 },
		{ screen->display ? fbl_display_fd(screen->display) : -1, POLLIN, 0 },
		{ screen->typing ? -1 : keyboard_take(), POLLIN, 0 },
	};
	const struct pollfd *input = &watched[SIGNAL_FDS], *display = input + 1, *keys = input + 2;
	const int64_t left = MIN(deadline, screen->display ? NEVER : screen->next_try) - clock_ms();
	const enum signal_event event =
		signals_poll(watched, SIGNAL_FDS + 3, (int)MAX(MIN(left, INT_MAX), 0));

	if (event == SIGNAL_QUIT || (keys->revents && handle_key(screen))) {
		screen->quit = true;
		return SCREEN_QUIT;
	}
	if (event == SIGNAL_FAILED ||
	    (display->revents && !call_display(screen, fbl_display_dispatch)) ||
	    (!screen->display && clock_ms() >= screen->next_try && !open_display(screen)) ||
	    (event == SIGNAL_RESIZE && must_fit_terminal(screen) && !screen_present(screen)))
		return SCREEN_FAILED;
	if (event == SIGNAL_STOP)
		return stop(screen, SIGTSTP) ? SCREEN_TIMEOUT : SCREEN_FAILED;
	/* Reading the terminal from the background would stop the process unprepared. */
	if (input->revents == POLLIN && keyboard_is(fd) && !keyboard_is_foreground())
		return stop(screen, SIGTTIN) ? SCREEN_TIMEOUT : SCREEN_FAILED;
	return input->revents ? SCREEN_READY : SCREEN_TIMEOUT;
}

static bool start(struct screen *screen)
{
	const struct options *options = &screen->options;

	if (!frames_follow_environment() || (screen_is_live(screen) && !signals_catch()) ||
	    !succeeded(fbl_check_environment()) || !open_display(screen) ||
	    (options->terminal && !terminal_open()))
		return false;
	if (options->terminal == TERMINAL_PROGRAM)
		keyboard_open(KEYBOARD_LENT);
	else if (is_seen(options) && !options->keep)
		keyboard_open(options->hold_ms <= 0 || options->may_pause ? KEYBOARD_READ
									  : KEYBOARD_SILENT);
	while (!screen->canvas && !screen->quit)
		if (serve(screen, -1, NEVER) == SCREEN_FAILED)
			return false;
	/* A run that was ended meanwhile still needs a canvas. */
	return screen->canvas || open_memory(screen, screen->config.mode);
}

struct screen *screen_open(const struct options *options)
{
	static struct screen screen; /* a process has one set of signals, and one terminal */
	const bool is_memory = options->display.kind == FBL_DISPLAY_MEMORY;

	screen = (struct screen){ .options = *options, .config = options->display };
	screen.options.persist &= !is_memory;
	screen.config.flags =
		FBL_DISPLAY_CONSOLE | (options->keep ? FBL_DISPLAY_KEEP : 0) |
		(options->persist ? FBL_DISPLAY_NEEDS_MONITOR : 0) |
		(is_memory && (options->terminal || options->frames) ? FBL_DISPLAY_PACED : 0);
	if (start(&screen))
		return &screen;
	screen_close(&screen, EXIT_FAILED);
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
	while (!screen->quit && !(is_active(screen) && fbl_display_is_ready(screen->display))) {
		if (screen->options.runs_unseen && !is_active(screen))
			return screen_present(screen);
		if (serve(screen, -1, NEVER) == SCREEN_FAILED)
			return false;
	}
	return show(screen, fbl_display_flip);
}

struct fbl_canvas *screen_wrap_memory(struct screen *screen)
{
	struct fbl_canvas *memory = NULL;

	return succeeded(fbl_display_wrap_memory(screen->display, &memory)) ? memory : NULL;
}

bool screen_is_copied(const struct screen *screen)
{
	return fbl_display_is_copied(screen->display);
}

bool screen_repaint(struct screen *screen)
{
	return call_display(screen, fbl_display_repaint);
}

int32_t screen_rotation(const struct screen *screen)
{
	return screen->config.rotation < 0 ? screen_info(screen)->rotation
					   : screen->config.rotation;
}

/* The screen may have a layout without a fourcc, which only a wrapped canvas supports. */
struct fbl_canvas *screen_make_twin(struct screen *screen)
{
	const size_t size = fbl_dump_size(screen->canvas);
	int32_t width, height;

	fbl_canvas_buffer_size(screen->canvas, &width, &height);
	if (!(screen->twin_pixels = calloc(1, size)))
		report_no_memory();
	else if (succeeded(fbl_canvas_wrap_layout(&screen->twin, screen->twin_pixels, width, height,
						  size / (size_t)height,
						  fbl_canvas_layout(screen->canvas)) ||
			   fbl_set_rotation(screen->twin, screen_rotation(screen)) ||
			   fbl_set_threads(screen->twin, (unsigned)screen->options.threads) ||
			   fbl_clear(screen->twin, 0xff000000)))
		return screen->twin;
	return NULL;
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
	screen->typing = screen->options.may_pause = false;
	do {
		if (!screen->quit && serve(screen, -1, deadline) == SCREEN_FAILED)
			return false;
	} while (!screen->quit && clock_ms() < deadline);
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
	fbl_display_close(screen->display);
	fbl_canvas_destroy(screen->canvas);
	fbl_canvas_destroy(screen->twin);
	free(screen->twin_pixels);
	signals_release();
	return status;
}
