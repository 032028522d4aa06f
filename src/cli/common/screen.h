/* The place where a subcommand draws: a display with its console and signals, or memory. */
#ifndef FBL_CLI_COMMON_SCREEN_H
#define FBL_CLI_COMMON_SCREEN_H

#include "cli/common/options.h"

struct screen;

enum screen_event {
	SCREEN_READY, /* the descriptor can be read */
	SCREEN_TIMEOUT,
	SCREEN_QUIT,   /* a signal or a key asks to end */
	SCREEN_FAILED, /* already reported */
};

/*
 * Call it before screen_open(). If `fd` is a pipe, waits until that has data or has ended: its
 * writer, such as sudo, may first need the screen and the keyboard to ask for a password.
 */
void screen_await_pipe(const struct options *options, int fd);

/*
 * Opens the one screen, black unless --keep, with the shared options applied. Reports a failure.
 * With --persist it waits for a display, and a time without one counts as switched away.
 */
struct screen *screen_open(const struct options *options);

struct fbl_canvas *screen_canvas(const struct screen *screen);

/*
 * Lets the canvas take the terminal's size, or with --persist a new display's. Any wait, present or
 * flip, and the hold, may then replace the canvas and call `redraw`, which reports its own failure.
 */
void screen_follow_size(struct screen *screen, bool (*redraw)(void *context), void *context);

/* The driver, mode and format in use. Not for a screen that may outlast its display. */
const struct fbl_display_info *screen_info(const struct screen *screen);

/* Whether each frame counts: a person sees it, or --frames records it. */
bool screen_is_live(const struct screen *screen);

/*
 * Both show what is drawn so far, and report a failure. After a first flip, nothing tears.
 * Flips on a live screen keep to its refresh rate.
 */
bool screen_present(struct screen *screen);
bool screen_flip(struct screen *screen);

/*
 * A new canvas on the memory that is on show, or NULL after a reported failure. Stores through it
 * call for screen_repaint(). Not for a screen that may outlast its display.
 */
struct fbl_canvas *screen_wrap_memory(struct screen *screen);
bool screen_repaint(struct screen *screen);
bool screen_is_copied(const struct screen *screen);

/* Once: a black canvas like it in RAM, which the screen owns. Reports a failure. */
struct fbl_canvas *screen_make_twin(struct screen *screen);
int32_t screen_rotation(const struct screen *screen);

/*
 * Waits for `fd` (or -1) for `timeout_ms` (or -1), serving signals and console switches
 * meanwhile. Long work calls it with a timeout of 0 every few milliseconds. It does not return
 * while the console is switched away, and once it has said SCREEN_QUIT it always does.
 */
enum screen_event screen_wait(struct screen *screen, int fd, int64_t timeout_ms);

/* The caller stops its own motion. screen_wait() ends with SCREEN_TIMEOUT when this changes. */
bool screen_is_paused(const struct screen *screen);

/* Writes -o and prints the checksum, if they were asked for. Reports a failure. */
bool screen_save(const struct fbl_canvas *canvas, const struct options *options);

/*
 * With EXIT_DONE: presents, writes -o, prints the checksum and holds the picture. With any
 * status: gives the console back and closes the screen. Returns the status to exit with.
 */
enum exit_status screen_close(struct screen *screen, enum exit_status status);

#endif
