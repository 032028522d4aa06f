/*
 * Displays: DRM, fbdev and offscreen memory. Open, use and close all of a program's DRM and fbdev
 * displays on one thread: the kernel ties the console, and a card's master, to it.
 */
#ifndef FBLINE_DISPLAY_H
#define FBLINE_DISPLAY_H

#include <fbline/canvas.h>

FBL_BEGIN_DECLS

struct fbl_display;

enum fbl_display_kind {
	FBL_DISPLAY_AUTO, /* DRM, else fbdev; never memory */
	FBL_DISPLAY_DRM,
	FBL_DISPLAY_FBDEV,
	FBL_DISPLAY_MEMORY,
};

enum fbl_display_flag {
	/*
	 * Keeps the console's text off the picture, and follows console switches. For that it
	 * handles SIGRTMIN + 6 and SIGRTMIN + 7.
	 */
	FBL_DISPLAY_CONSOLE = 1 << 0,
	/* fbdev only: draws over what is there and leaves it up. The console stays as it is. */
	FBL_DISPLAY_KEEP = 1 << 1,
	/* fbdev only: the canvas is a copy of what is on show, and the device is left alone. */
	FBL_DISPLAY_SNAPSHOT = 1 << 2,
	/* What fbdev drivers cannot report: foreign byte order; reversed pixels within a byte. */
	FBL_DISPLAY_SWAP_BYTES = 1 << 3,
	FBL_DISPLAY_SWAP_PIXELS = 1 << 4,
};

struct fbl_video_mode {
	int32_t width, height;
	int32_t refresh; /* in millihertz; 0 if unknown, or for any */
};

/* Start from FBL_DISPLAY_CONFIG_INIT. Later versions add members at the end. */
struct fbl_display_config {
	size_t size; /* of this struct */
	enum fbl_display_kind kind;
	uint32_t flags;	  /* of enum fbl_display_flag */
	int fd;		  /* a device that is open already and stays the caller's, or -1 */
	int32_t rotation; /* in degrees clockwise, or -1 for the panel's own */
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

/* The library owns it, and later versions add members at the end. */
struct fbl_display_info {
	enum fbl_display_kind kind;
	const char *node, *driver, *connector; /* "" where there is none */
	struct fbl_video_mode mode;
	uint32_t format;	 /* 0 if it has no code */
	const char *format_name; /* also for a layout with no code */
	size_t stride;		 /* 0 if unknown */
	int32_t rotation;	 /* the turn that sets a picture upright on this panel */
	bool double_buffered;	 /* whether flips change pages */
	const char *warning;	 /* what works less well than it might, or NULL */

	/* Only fbl_display_list() fills the rest. */
	const char *obstacle; /* why it cannot be used, or NULL */
	const struct fbl_video_mode *modes;
	size_t mode_count;
	const uint32_t *formats; /* those that can be drawn */
	size_t format_count;
};

/*
 * Opens a display, black unless kept. A NULL `config` is FBL_DISPLAY_CONFIG_INIT. Call it once
 * for each output; those of one card share its descriptor.
 */
FBL_API int fbl_display_open(struct fbl_display **out, const struct fbl_display_config *config);

/* Puts back what was there before, as exit() also does, and frees the canvas. Takes NULL too. */
FBL_API void fbl_display_close(struct fbl_display *display);

/* Both belong to the display, and last as long as it does. */
FBL_API struct fbl_canvas *fbl_display_canvas(const struct fbl_display *display);
FBL_API const struct fbl_display_info *fbl_display_get_info(const struct fbl_display *display);

/* Shows what is drawn so far. Some displays show it sooner; many show nothing until then. */
FBL_API int fbl_display_present(struct fbl_display *display);

/*
 * Shows what is drawn so far at the next refresh, having waited for the flip before. The canvas
 * keeps its picture. From the first flip on, nothing shows before a flip or a present.
 */
FBL_API int fbl_display_flip(struct fbl_display *display);

/* For the caller's poll loop: call fbl_display_dispatch() when it is readable. -1 for memory. */
FBL_API int fbl_display_fd(const struct fbl_display *display);

/*
 * Serves finished flips and console switches without waiting, also those of the program's other
 * displays, so any of them may be ready afterwards. -ENODEV: the device is gone.
 */
FBL_API int fbl_display_dispatch(struct fbl_display *display);

/* False while suspended or switched away. Drawing then goes to RAM, and shows on return. */
FBL_API bool fbl_display_is_active(const struct fbl_display *display);

/* Whether it is time for a frame: the display is active, and a flip would not wait. */
FBL_API bool fbl_display_is_ready(const struct fbl_display *display);

/* Give up display and console, as before SIGSTOP or when a seat manager says so; take them back. */
FBL_API int fbl_display_suspend(struct fbl_display *display);
FBL_API int fbl_display_resume(struct fbl_display *display);

/* For a dying process: puts back every display and the console. Async-signal-safe, idempotent. */
FBL_API void fbl_display_restore_all(void);

/*
 * Handles each fatal signal that has no handler yet: restores all displays, calls `also` (or
 * NULL), and dies of the signal. SIGBUS from an unplugged display becomes -ENODEV instead.
 */
FBL_API int fbl_catch_fatal_signals(void (*also)(void));

/* Calls `visit` for each connector and framebuffer, and each device that cannot be examined. */
FBL_API int fbl_display_list(void (*visit)(const struct fbl_display_info *info, void *context),
			     void *context);

/* Returns the console to text after its owner was killed. -EBUSY: a display is still in use. */
FBL_API int fbl_console_rescue(void);

FBL_END_DECLS

#endif
