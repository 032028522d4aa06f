/*
 * Displays: DRM, fbdev and offscreen memory. Open, use and close all of a program's DRM and fbdev
 * displays on one thread: the kernel ties console ownership and DRM master to that thread.
 */
#ifndef FBLINE_DISPLAY_H
#define FBLINE_DISPLAY_H

#include <fbline/canvas.h>

FBL_BEGIN_DECLS

struct fbl_display;

enum fbl_display_kind {
	FBL_DISPLAY_AUTO, /* FBLINE_TARGET, else DRM, else fbdev */
	FBL_DISPLAY_DRM,
	FBL_DISPLAY_FBDEV,
	FBL_DISPLAY_MEMORY,
};

enum fbl_display_flag {
	/*
	 * Keeps the console's text off the picture, and follows console switches. Installs
	 * handlers for SIGRTMIN + 6 and SIGRTMIN + 7. Unread keys are discarded at the end.
	 */
	FBL_DISPLAY_CONSOLE = 1 << 0,
	/* fbdev only: draws over the screen's contents, which stay. Leaves the console alone. */
	FBL_DISPLAY_KEEP = 1 << 1,
	/* The canvas is a copy of the screen, and the device is left alone. DRM needs root. */
	FBL_DISPLAY_SNAPSHOT = 1 << 2,
	/* What fbdev drivers cannot report: foreign byte order; reversed pixels within a byte. */
	FBL_DISPLAY_SWAP_BYTES = 1 << 3,
	FBL_DISPLAY_SWAP_PIXELS = 1 << 4,
	/* Where a card has no monitor, a search does not fall back on that card's fbdev. */
	FBL_DISPLAY_NEEDS_MONITOR = 1 << 5,
};

struct fbl_video_mode {
	int32_t width, height;
	int32_t refresh; /* in millihertz; 0 if unknown, or to accept any */
};

/* The blanking of one direction, in pixels or in lines. */
struct fbl_blanking {
	int32_t front_porch, sync, back_porch;
	int32_t polarity; /* of the sync pulse: 1, -1, or 0 if the driver does not say */
};

struct fbl_timing {
	int32_t pixel_clock; /* in kilohertz; 0 if the driver has no real timing */
	struct fbl_blanking horizontal, vertical;
	bool interlaced;
};

enum fbl_link_status {
	FBL_LINK_UNKNOWN,
	FBL_LINK_GOOD,
	FBL_LINK_BAD,
};

/* Start from FBL_DISPLAY_CONFIG_INIT. Later versions add members at the end. */
struct fbl_display_config {
	size_t size; /* of this struct */
	enum fbl_display_kind kind;
	uint32_t flags;		    /* of enum fbl_display_flag */
	int fd;			    /* an open device, which the caller still owns, or -1 */
	int32_t rotation;	    /* in degrees clockwise, or -1 for the panel's own */
	struct fbl_video_mode mode; /* zeros: the display's own; in memory, 800x600 */
	uint32_t format;	    /* 0: the display's own; in memory, XRGB8888 */
	const char *node;	    /* such as "/dev/dri/card1"; NULL: the first that works */
	const char *connector;	    /* such as "HDMI-A-1"; NULL: the first that is not yet open */
};

#define FBL_DISPLAY_CONFIG_INIT                                                                 \
	{                                                                                       \
		sizeof(struct fbl_display_config), FBL_DISPLAY_AUTO, 0, -1, -1, { 0, 0, 0 }, 0, \
			NULL, NULL                                                              \
	}

/* FBL_DISPLAY_CONFIG_INIT for other languages. `size` is that of the caller's struct. */
FBL_API void fbl_display_config_init(struct fbl_display_config *config, size_t size);

/* The library owns it, and later versions add members at the end. */
struct fbl_display_info {
	enum fbl_display_kind kind;
	const char *node, *driver, *connector; /* "" where there is none */
	struct fbl_video_mode mode;
	uint32_t format;	 /* 0 if it has no fourcc */
	const char *format_name; /* set even if there is no fourcc */
	size_t stride;		 /* 0 if unknown */
	int32_t rotation;	 /* what makes a picture upright on this panel */
	bool double_buffered;	 /* whether flips change pages */
	const char *warning;	 /* a limitation of this display, or NULL */

	/* Only fbl_display_list() fills the rest. */
	const char *obstacle; /* why it cannot be used, or NULL */
	const struct fbl_video_mode *modes;
	size_t mode_count;
	const uint32_t *formats; /* those that fbline can draw in */
	size_t format_count;
	struct fbl_timing timing;	      /* of `mode` */
	const struct fbl_timing *timings;     /* one for each of `modes` */
	struct fbl_video_mode preferred_mode; /* zeros if there is none */
	int32_t width_mm, height_mm;	      /* 0 if unknown */
	enum fbl_link_status link_status;
};

/*
 * Opens a display, and clears it to black unless a flag keeps its picture. A NULL `config` means
 * FBL_DISPLAY_CONFIG_INIT. Call it once per output; outputs of one card share its descriptor.
 * FBLINE_TARGET, FBLINE_SIZE and FBLINE_FORMAT fill in what `config` leaves to the default. With
 * FBLINE_FRAMES=FILE, each present or flip also writes a PPM there, and fails if it cannot.
 */
FBL_API int fbl_display_open(struct fbl_display **out, const struct fbl_display_config *config);

/* Restores the display, as exit() also does, and frees the canvas. Accepts NULL. */
FBL_API void fbl_display_close(struct fbl_display *display);

/* Both belong to the display, and last as long as it does. */
FBL_API struct fbl_canvas *fbl_display_canvas(const struct fbl_display *display);
FBL_API const struct fbl_display_info *fbl_display_get_info(const struct fbl_display *display);

/*
 * Shows what is drawn so far, and ends the frame that a clear of the whole canvas starts. Outside
 * a frame, thin opaque lines show without this call, unless the driver copies the picture.
 */
FBL_API int fbl_display_present(struct fbl_display *display);

/*
 * Shows what is drawn so far at the next refresh, first waiting for any pending flip. The canvas
 * keeps its picture. After the first flip, drawing shows only at a flip or a present.
 */
FBL_API int fbl_display_flip(struct fbl_display *display);

/*
 * For the caller's poll loop: call fbl_display_dispatch() when it is readable. -1 for memory,
 * unless FBLINE_TARGET chose that in place of a display.
 */
FBL_API int fbl_display_fd(const struct fbl_display *display);

/*
 * Handles completed flips and console switches without blocking. It does so for all of the
 * program's displays, so any of them may become ready. -ENODEV: the device is gone.
 */
FBL_API int fbl_display_dispatch(struct fbl_display *display);

/* False while suspended or switched away. What is drawn meanwhile shows on return. */
FBL_API bool fbl_display_is_active(const struct fbl_display *display);

/* False while dispatching finds no monitor on a DRM connector. Drawing goes on regardless. */
FBL_API bool fbl_display_is_connected(const struct fbl_display *display);

/* Whether it is time for a frame: the display is active, and a flip would not wait. */
FBL_API bool fbl_display_is_ready(const struct fbl_display *display);

/* Release and reacquire the display and console, as around SIGSTOP or for a seat manager. */
FBL_API int fbl_display_suspend(struct fbl_display *display);
FBL_API int fbl_display_resume(struct fbl_display *display);

/* For a dying process: restores every display and the console. Async-signal-safe, idempotent. */
FBL_API void fbl_display_restore_all(void);

/*
 * Installs a handler for each fatal signal that has none. It restores all displays, calls `also`
 * unless NULL, and re-raises the signal. SIGBUS from an unplugged display becomes -ENODEV instead.
 */
FBL_API int fbl_catch_fatal_signals(void (*also)(void));

/* Calls `visit` for each connector and framebuffer, and each device that cannot be examined. */
FBL_API int fbl_display_list(void (*visit)(const struct fbl_display_info *info, void *context),
			     void *context);

/* Returns the console to text after its owner was killed. -EBUSY: a display is still in use. */
FBL_API int fbl_console_rescue(void);

FBL_END_DECLS

#endif
