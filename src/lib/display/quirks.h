/* What has to be known of particular drivers, from the kernel's source. */
#ifndef FBL_DISPLAY_QUIRKS_H
#define FBL_DISPLAY_QUIRKS_H

#include "lib/display/node.h"

enum fbl_quirk {
	FBL_QUIRK_WIDTH_OF_8 = 1 << 0, /* other widths come out sheared */
	FBL_QUIRK_WHOLE_ROWS = 1 << 1, /* damage that starts within a row lands elsewhere */
	FBL_QUIRK_SET_TWICE = 1 << 2,  /* the first mode set after boot leaves the screen black */
	FBL_QUIRK_FBDEV_32 = 1 << 3,   /* a framebuffer of another depth never shows */
	/* It copies the picture from RAM. Any vertical blank that it reports is a timer's. */
	FBL_QUIRK_MANUAL_UPDATE = 1 << 4,
	FBL_QUIRK_FULL_UPDATES = 1 << 5,  /* any damage redraws the whole screen */
	FBL_QUIRK_MERGES_BOXES = 1 << 6,  /* it sends one box around all of an update's */
	FBL_QUIRK_MERGES_ROWS = 1 << 7,	  /* the same, in whole rows */
	FBL_QUIRK_FROM_TOP = 1 << 8,	  /* damage lands elsewhere unless it starts at (0, 0) */
	FBL_QUIRK_DIRTY_FOR_EDP = 1 << 9, /* DirtyFB blocks, and only ends eDP's self-refresh */
	FBL_QUIRK_FORMAT_AT_ENABLE = 1 << 10, /* a CRTC that is on keeps its former format */
	FBL_QUIRK_ONE_BIT = 1 << 11,	      /* it reports colour, for a panel of one bit */
	FBL_QUIRK_MONO = 1 << 12,      /* and lights any pixel that is not black, however dark */
	FBL_QUIRK_EMULATION = 1 << 13, /* it is the framebuffer that DRM emulates on a card */
};

/* Each returns a set of enum fbl_quirk: for a DRM driver's name, and for a framebuffer's. */
unsigned fbl_quirks(const char *name, const struct fbl_node *node);
unsigned fbl_fb_quirks(const char *name, const struct fbl_node *node);

#endif
