/* What has to be known of particular DRM drivers, and of the fbdev devices that they emulate. */
#ifndef FBL_DISPLAY_QUIRKS_H
#define FBL_DISPLAY_QUIRKS_H

enum fbl_quirk {
	FBL_QUIRK_WIDTH_OF_8 = 1 << 0, /* other widths come out sheared */
	FBL_QUIRK_WHOLE_ROWS = 1 << 1, /* damage that starts within a row lands elsewhere */
	FBL_QUIRK_SET_TWICE = 1 << 2,  /* the first mode set after boot leaves the screen black */
	FBL_QUIRK_FBDEV_32 = 1 << 3,   /* a framebuffer of another depth never shows */
	/* It copies the picture from RAM. Any vertical blank that it reports is a timer's. */
	FBL_QUIRK_COPIES = 1 << 4,
	FBL_QUIRK_FULL_UPDATES = 1 << 5, /* any damage redraws the whole screen */
};

/* Both return a set of enum fbl_quirk: by the driver's name, and by its framebuffer's. */
unsigned fbl_driver_quirks(const char *driver);
unsigned fbl_emulation_quirks(const char *id);

#endif
