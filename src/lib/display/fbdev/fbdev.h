/* The parts of the fbdev display. */
#ifndef FBL_DISPLAY_FBDEV_FBDEV_H
#define FBL_DISPLAY_FBDEV_FBDEV_H

#include <linux/fb.h>
#include <sys/ioctl.h>

#include "lib/display/display.h"

#define FBL_FB_PREFIX "/dev/fb"

/* The longest colour table: that of a 10-bit channel. */
#define FBL_MAX_COLORMAP 1024

/* A framebuffer as its driver describes it. */
struct fbl_fb {
	struct fbl_node node;
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	char driver[sizeof(((struct fb_fix_screeninfo *)0)->id) + 1];
	unsigned quirks;
};

struct fbl_colormap {
	uint32_t size; /* 0 if there is none */
	uint16_t red[FBL_MAX_COLORMAP], green[FBL_MAX_COLORMAP], blue[FBL_MAX_COLORMAP];
};

struct fbl_fb_format {
	struct fbl_layout layout;
	uint32_t fourcc; /* or 0 */
	char name[64];
	uint32_t palette[256];
};

/* device.c */
int fbl_fb_open(struct fbl_fb *fb, const char *path, int fd, int access);
int fbl_fb_read(struct fbl_fb *fb);

/* Both set errno on failure, and are async-signal-safe. */
bool fbl_fb_pan(const struct fbl_fb *fb, struct fb_var_screeninfo var, uint32_t row);
bool fbl_fb_put_mode(const struct fbl_fb *fb, struct fb_var_screeninfo var);

bool fbl_fb_shows_console(const struct fbl_fb *fb);

/* Fails with EBUSY while a DRM master shows something else. Changes nothing. */
int fbl_fb_check_visible(const struct fbl_fb *fb);

/* Keeps other fbline processes off the device. fbdev itself has no notion of an owner. */
int fbl_fb_lock(const struct fbl_fb *fb);
int fbl_fb_check_idle(const char *path);

/* Fails unless a screenful at row `y` and the current column is contiguous in video memory. */
int fbl_fb_check_geometry(const struct fbl_fb *fb, uint32_t y);

struct fbl_video_mode fbl_fb_mode(const struct fbl_fb *fb);
struct fbl_display_info fbl_fb_info(const struct fbl_fb *fb, const struct fbl_fb_format *format);

/* memory.c: the page is a mapping of the screen, or else a copy that is read and written. */
int fbl_fb_map(const struct fbl_fb *fb, struct fbl_page *page, int protection);
int fbl_fb_make_copy(const struct fbl_fb *fb, struct fbl_page *page);
int fbl_fb_read_copy(const struct fbl_fb *fb, const struct fbl_page *page);
int fbl_fb_write_copy(const struct fbl_fb *fb, const struct fbl_page *page, struct fbl_box box);

/* describe.c */
void fbl_fb_describe(const char *path, fbl_info_visitor *visit, void *context);

/* mode.c: sets `changed` before it touches the mode, for a signal handler to see. */
int fbl_fb_choose_mode(struct fbl_fb *fb, const struct fbl_display_config *config,
		       struct fbl_fb_format *format, volatile sig_atomic_t *changed);

/* format.c: `flags` are of enum fbl_display_flag. */
int fbl_fb_read_format(const struct fbl_fb *fb, uint32_t flags, struct fbl_fb_format *format);

/* Whether the device can show `fourcc` without a mode change. If so, sets `format` to it. */
bool fbl_fb_adopt_format(const struct fbl_fb *fb, uint32_t fourcc, struct fbl_fb_format *format);
void fbl_fb_request_format(struct fb_var_screeninfo *var, uint32_t fourcc);

/* colormap.c: builds the colour table that `layout` needs on this device, if any. */
void fbl_colormap_make(struct fbl_colormap *map, const struct fbl_fb *fb,
		       const struct fbl_layout *layout);

/* FBIOGETCMAP or FBIOPUTCMAP. Async-signal-safe. */
bool fbl_colormap_transfer(struct fbl_colormap *map, const struct fbl_fb *fb,
			   unsigned long request);

#endif
