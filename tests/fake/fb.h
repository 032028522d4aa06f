/*
 * A framebuffer device. Like an SPI panel, it shows stores to its mapping only after fsync() or a
 * pan. It shows a pwrite() at once, as DRM's emulation does.
 */
#ifndef TESTS_FAKE_FB_H
#define TESTS_FAKE_FB_H

#include <linux/fb.h>

#include "fake/system.h"

#define FAKE_FB_SIZE 4096

struct fake_fb {
	struct fake_node node;
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	uint16_t colors[3][1024];
	int vsync_error, sync_error, pan_error;
	bool blanked;
	bool takes_modes; /* else it accepts them and changes nothing */

	struct fake_memory memory;
	uint8_t shown[FAKE_FB_SIZE]; /* memory from smem_start on, as it was last sent */
	struct fb_var_screeninfo found;
	uint16_t found_colors[3][1024];
	bool was_opened, was_mapped;
	size_t bytes_read, bytes_written; /* by pread() and pwrite() */
};

/* True colour with red on top, and no padding or spare page, until the test changes that. */
struct fake_fb *fake_add_fb(int number, uint32_t width, uint32_t height, uint32_t bits);

/* What pwrite() does, for a test to act as another program. */
void fake_fb_write(struct fake_fb *fb, const void *bytes, size_t size, size_t offset);

/* The byte at smem_start. */
uint8_t *fake_fb_bytes(const struct fake_fb *fb);

/* A pixel on the screen, read as the kernel's documentation says: in the host's order. */
uint32_t fake_fb_pixel(const struct fake_fb *fb, uint32_t x, uint32_t y);

#endif
