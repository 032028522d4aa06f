/* The inside of a display, and the operations that each kind of display fills in. */
#ifndef FBL_DISPLAY_DISPLAY_H
#define FBL_DISPLAY_DISPLAY_H

#include <fbline/display.h>
#include <signal.h>
#include <stdio.h>

#include "lib/canvas/changes.h"
#include "lib/canvas/tracked.h"
#include "lib/display/quirks.h"
#include "lib/internal.h"

#define FBL_DEFAULT_MILLIHERTZ 60000

/* How far a mode's refresh rate may be from the one asked for, in millihertz: 60 finds 59.94. */
#define FBL_REFRESH_TOLERANCE 750

/* A flag of the library's own: DRM has found no monitor, so its fbdev devices will not do. */
#define FBL_DISPLAY_NO_EMULATION (UINT32_C(1) << 31)

/* Another: a search for what is on screen passes over a card that no program has. */
#define FBL_DISPLAY_IF_OWNED (UINT32_C(1) << 29)

/* Each kind's own struct starts with this one. */
struct fbl_display {
	const struct fbl_display_ops *ops;
	struct fbl_display *_Atomic next; /* in fbl_displays */
	const struct fbl_node *node;	  /* NULL in memory */
	struct fbl_display_info info;
	uint32_t flags;
	unsigned quirks;
	FILE *frames; /* for FBLINE_FRAMES, or NULL */

	struct fbl_canvas *canvas;   /* the picture, in RAM */
	struct fbl_canvas *borrowed; /* `canvas`, or one that is blitted to it, or NULL */
	struct fbl_canvas *wide; /* for a canvas of one bit: its pixels as the pages take them */
	const struct fbl_layout *layout; /* of the pages */

	struct fbl_page pages[2];
	struct fbl_cells stale[2]; /* where each page may differ from the picture */
	unsigned front;		   /* the visible page */
	bool flipping;		   /* there has been a flip, so only whole frames are shown */
	bool flip_pending;
	bool flips_are_vsynced; /* so they need no timer to pace them */
	int64_t flip_deadline, next_frame, next_check;

	/* The driver copies or transmits the picture, so only what differs from `shown` is sent. */
	bool is_manual_update;
	struct fbl_surface shown; /* the front page itself, if that is a copy */
	bool unsent;		  /* an update has failed, so the screen lags behind */
	bool is_shared;		  /* the console or another program may draw there too */

	bool active;
	bool disconnected;
	bool suspended;
	bool uses_console;
	volatile sig_atomic_t faulted; /* a store into a page raised SIGBUS */

	int device_events; /* readable when a flip has finished, or -1 */
	int timer;
	int poll_set;
};

/* The picture that goes to the pages. */
static inline struct fbl_damage *fbl_outgoing(const struct fbl_display *display)
{
	return fbl_canvas_damage(display->wide ? display->wide : display->canvas);
}

static inline void fbl_report_one_bit(struct fbl_display_info *info)
{
	info->format = FBL_FORMAT_R1;
	info->format_name = fbl_format_name(info->format);
}

typedef void fbl_info_visitor(const struct fbl_display_info *info, void *context);

/* The members after `open` are only for displays with a device node. */
struct fbl_display_ops {
	enum fbl_display_kind kind;
	const char *name;
	size_t size; /* of the kind's own struct */

	/* Sets `info`, and `canvas` or else `node`, `layout` and the first page. Shows nothing. */
	int (*open)(struct fbl_display *display, const struct fbl_display_config *config);
	/* Also called after a failed `open`. */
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
	int (*flush)(struct fbl_display *display, const struct fbl_boxes *changes);
	/* Refreshes a front page that is a copy. */
	int (*read_back)(struct fbl_display *display);
	/* For a snapshot: makes the first page what is on show now. ESTALE: that would not fit. */
	int (*find_picture)(struct fbl_display *display);
	/* Sets up the second page if there is room. */
	bool (*add_page)(struct fbl_display *display);
	/* Starts a flip to the back page. ENOTSUP: the device turns out not to support flips. */
	int (*flip)(struct fbl_display *display);
	/* Waits for the vertical blank, if the device can report it. */
	void (*wait_for_vblank)(struct fbl_display *display);
	/* Reads `device_events`, waiting for up to `timeout_ms` while a flip is pending. */
	void (*read_events)(struct fbl_display *display, int timeout_ms);
	/* Fails with ENODEV once the device is gone, and with ENOLINK if it needs a mode set. */
	int (*check)(struct fbl_display *display);
};

extern const struct fbl_display_ops fbl_drm_ops, fbl_fbdev_ops, fbl_memory_ops;

/* The kinds that have device nodes, best first, then NULL. */
extern const struct fbl_display_ops *const fbl_device_kinds[];

/* The open displays with a node. The links are atomic, so that a signal handler can walk them. */
extern struct fbl_display *_Atomic fbl_displays;

/* fatal.c: a display in the list is restored by exit() too. */
void fbl_displays_add(struct fbl_display *display);
void fbl_displays_remove(const struct fbl_display *display);

/* config.c: checks `given`, which may be NULL, and fills its gaps from the environment. */
int fbl_config_complete(struct fbl_display_config *config, const struct fbl_display_config *given);

/* events.c: makes fbl_display_fd(), and activates the display if its console is in front. */
int fbl_events_start(struct fbl_display *display);
void fbl_events_stop(struct fbl_display *display);

/* Makes that descriptor readable at `next_frame` or `next_check`, whichever comes next. */
int fbl_events_set_timer(struct fbl_display *display, int64_t now);

/* record.c: gives NULL without FBLINE_FRAMES. The stream stays open for later displays. */
int fbl_record_open(FILE **out);
int fbl_record_frame(FILE *stream, const struct fbl_canvas *canvas);

/* one_bit.c: moves what was drawn on `canvas` to `wide`. */
void fbl_one_bit_widen(const struct fbl_display *display);

/* Sets the pixels of `bits` that the panel lights for `wide`. */
void fbl_one_bit_narrow(const struct fbl_display *display, const struct fbl_surface *bits,
			const struct fbl_surface *wide);

#endif
