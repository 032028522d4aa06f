/* The inside of a display, and the operations that each kind of display fills in. */
#ifndef FBL_DISPLAY_DISPLAY_H
#define FBL_DISPLAY_DISPLAY_H

#include <fbline/display.h>
#include <signal.h>

#include "lib/canvas/damage.h"
#include "lib/display/node.h"

#define FBL_NS_PER_MS INT64_C(1000000)
#define FBL_NS_PER_SECOND (1000 * FBL_NS_PER_MS)

/* How far a mode's refresh rate may be from the one asked for, in millihertz: 60 finds 59.94. */
#define FBL_REFRESH_TOLERANCE 750

/* One screenful of video memory. */
struct fbl_page {
	uint8_t *pixels;
	size_t stride;
	void *map; /* the mapping that this page brought, or NULL */
	size_t map_size;
};

/* Each kind's own struct starts with this one. */
struct fbl_display {
	const struct fbl_display_ops *ops;
	struct fbl_display *_Atomic next; /* in fbl_displays */
	const struct fbl_node *node;
	struct fbl_display_info info;
	struct fbl_canvas *canvas;
	uint32_t flags;

	struct fbl_page pages[2];
	unsigned front;		 /* the page on show */
	struct fbl_damage stale; /* what the other page lacks */
	bool flipping;		 /* there has been a flip, so drawing goes to the shadow */
	bool flip_pending;
	bool flips_keep_time; /* they end at the refresh, and need no clock */
	int64_t flip_deadline, next_frame, next_check;

	bool active;
	bool suspended;
	bool uses_console;
	bool shadow_is_temporary;      /* it was started only for the time away */
	volatile sig_atomic_t faulted; /* a store into a page raised SIGBUS */

	int device_events; /* readable when a flip has finished, or -1 */
	int timer;
	int poll_set;
};

typedef void fbl_info_visitor(const struct fbl_display_info *info, void *context);

/* What comes after `open` is for devices only. */
struct fbl_display_ops {
	const char *name;
	size_t size; /* of the kind's own struct */

	/* Sets `info` and `canvas`, and for a device `node` and the first page. Shows nothing. */
	int (*open)(struct fbl_display *display, const struct fbl_display_config *config);
	/* Also after an `open` that failed half-way. */
	void (*close)(struct fbl_display *display);

	const char *node_prefix;
	void (*describe)(const char *path, fbl_info_visitor *visit, void *context);
	/* Fails with EBUSY if a program is showing something on this device. */
	int (*check_idle)(const char *path);

	/* Takes the screen and shows the front page, which this may erase. EBUSY: try later. */
	int (*acquire)(struct fbl_display *display);
	/* Undoes whatever has been changed. Async-signal-safe and idempotent. */
	void (*release)(struct fbl_display *display);

	/* Sends changes of the front page to the screen. */
	int (*flush)(struct fbl_display *display, const struct fbl_damage *damage);
	/* Sets up the second page if there is room. */
	bool (*add_page)(struct fbl_display *display);
	/* Starts to show the other page. ENOTSUP: this device cannot after all. */
	int (*flip)(struct fbl_display *display);
	/* Waits, if it can, for the time when a page may change without tearing. */
	void (*await_refresh)(struct fbl_display *display);
	/* Reads `device_events`, waiting for up to `timeout_ms` while a flip is pending. */
	void (*read_events)(struct fbl_display *display, int timeout_ms);
	/* Fails with ENODEV once the device is gone. */
	int (*check)(struct fbl_display *display);
};

extern const struct fbl_display_ops fbl_drm_ops, fbl_fbdev_ops, fbl_memory_ops;

/* The kinds that have device nodes, best first, then NULL. */
extern const struct fbl_display_ops *const fbl_device_kinds[];

/* Every open device display. A signal handler may walk it. */
extern struct fbl_display *_Atomic fbl_displays;

/* Maps video memory for a page. */
int fbl_page_map(struct fbl_page *page, const struct fbl_node *node, size_t size, off_t offset,
		 int protection);
void fbl_page_unmap(struct fbl_page *page);

/* Brings the front page up to date from the shadow, after the time away. */
int fbl_frame_repaint(struct fbl_display *display);

/* Waits for a pending flip, but not for ever. */
void fbl_frame_settle(struct fbl_display *display);

/* Makes the descriptor for the caller's loop, and takes the screen if it is ours to take. */
int fbl_events_start(struct fbl_display *display);
void fbl_events_stop(struct fbl_display *display);

/* Makes the descriptor readable at `next_frame` or `next_check`, whichever comes next. */
int fbl_events_set_timer(struct fbl_display *display, int64_t now);

/* For a program that calls exit() with a display still open. */
void fbl_restore_at_exit(void);

/* CLOCK_MONOTONIC in nanoseconds. */
int64_t fbl_now(void);

#endif
