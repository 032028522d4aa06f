#include "fake/fb.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

static size_t page_size(void)
{
	return sysconf(_SC_PAGESIZE);
}

uint8_t *fake_fb_bytes(const struct fake_fb *fb)
{
	return fb->memory.bytes + fb->fix.smem_start % page_size();
}

uint32_t fake_fb_pixel(const struct fake_fb *fb, uint32_t x, uint32_t y)
{
	const uint32_t bits = fb->var.bits_per_pixel, bit = (x + fb->var.xoffset) * bits;
	const uint8_t *at = fb->shown + (y + fb->var.yoffset) * fb->fix.line_length + bit / 8;
	const bool from_top = IS_BIG_ENDIAN != !!(fb->var.nonstd & FB_NONSTD_REV_PIX_IN_B);
	uint32_t word = 0;

	if (bits < 8)
		return *at >> (from_top ? 8 - bits - bit % 8 : bit % 8) & ((1U << bits) - 1);
	for (uint32_t i = 0; i < bits / 8; i++)
		word = word << 8 | at[IS_BIG_ENDIAN ? i : bits / 8 - 1 - i];
	return word;
}

static void send(struct fake_fb *fb)
{
	memcpy(fb->shown, fake_fb_bytes(fb), FAKE_FB_SIZE);
}

/*
 * The kernel shows the whole rows of a write, or its columns if it lies within one row. It takes
 * the end modulo the row's length, so a write that ends with its row shows nothing.
 */
void fake_fb_write(struct fake_fb *fb, const void *bytes, size_t size, size_t offset)
{
	const size_t pitch = fb->fix.line_length, end = offset + size;
	size_t from = offset / pitch * pitch, to = (end + pitch - 1) / pitch * pitch;

	assert_in_range(end, offset + 1, fb->fix.smem_len);
	memcpy(fake_fb_bytes(fb) + offset, bytes, size);
	if (to - from == pitch) {
		to = from + end % pitch;
		from = offset;
	}
	if (from < to)
		memcpy(fb->shown + from, fake_fb_bytes(fb) + from, to - from);
}

static int fb_open(struct fake_file *file)
{
	struct fake_fb *fb = (struct fake_fb *)file->node;

	if (!fb->was_opened) {
		fb->found = fb->var;
		memcpy(fb->found_colors, fb->colors, sizeof(fb->colors));
	}
	fb->was_opened = true;
	return 0;
}

static int pan(struct fake_fb *fb, const struct fb_var_screeninfo *var)
{
	const uint32_t reach = var->vmode & FB_VMODE_YWRAP ? 1 : fb->var.yres;

	if (fb->pan_error)
		return fb->pan_error;
	if (!fb->fix.ypanstep || var->yoffset % fb->fix.ypanstep ||
	    var->yoffset + reach > fb->var.yres_virtual)
		return EINVAL;
	fb->var.xoffset = var->xoffset;
	fb->var.yoffset = var->yoffset;
	send(fb);
	return 0;
}

static int transfer_colors(struct fake_fb *fb, const struct fb_cmap *map, bool put)
{
	uint16_t *const tables[] = { map->red, map->green, map->blue };

	assert_true(map->start + map->len <= 1024);
	if (put && fb->fix.visual == FB_VISUAL_STATIC_PSEUDOCOLOR)
		fail_msg("the palette is read-only");
	for (size_t i = 0; i < 3; i++) {
		uint16_t *own = fb->colors[i] + map->start;

		memcpy(put ? own : tables[i], put ? tables[i] : own, map->len * sizeof(*own));
	}
	return 0;
}

static int fb_ioctl(struct fake_file *file, uint32_t request, void *argument)
{
	struct fake_fb *fb = (struct fake_fb *)file->node;

	switch (request) {
	case FBIOGET_FSCREENINFO:
		*(struct fb_fix_screeninfo *)argument = fb->fix;
		return 0;
	case FBIOGET_VSCREENINFO:
		*(struct fb_var_screeninfo *)argument = fb->var;
		return 0;
	case FBIOPUT_VSCREENINFO:
		if (fb->takes_modes) {
			fb->var = *(struct fb_var_screeninfo *)argument;
			fb->fix.line_length =
				(fb->var.xres_virtual * fb->var.bits_per_pixel + 7) / 8;
		}
		return 0;
	case FBIOPAN_DISPLAY:
		return pan(fb, argument);
	case FBIOGETCMAP:
	case FBIOPUTCMAP:
		return transfer_colors(fb, argument, request == FBIOPUTCMAP);
	case FBIOBLANK:
		fb->blanked = (intptr_t)argument != FB_BLANK_UNBLANK;
		return 0;
	case FBIO_WAITFORVSYNC:
		return fb->vsync_error;
	default:
		return ENOTTY;
	}
}

static int fb_map(struct fake_file *file, size_t size, off_t offset, int *memory_fd)
{
	struct fake_fb *fb = (struct fake_fb *)file->node;

	fb->was_mapped = true;
	assert_int_equal(offset, 0);
	assert_int_equal(size, fb->fix.smem_start % page_size() + fb->fix.smem_len);
	*memory_fd = fb->memory.fd;
	return 0;
}

static int fb_read(struct fake_file *file, void *bytes, size_t size, off_t offset)
{
	struct fake_fb *fb = (struct fake_fb *)file->node;

	assert_in_range(offset + size, offset + 1, fb->fix.smem_len);
	memcpy(bytes, fake_fb_bytes(fb) + offset, size);
	fb->bytes_read += size;
	return 0;
}

static int fb_write(struct fake_file *file, const void *bytes, size_t size, off_t offset)
{
	struct fake_fb *fb = (struct fake_fb *)file->node;

	fake_fb_write(fb, bytes, size, offset);
	fb->bytes_written += size;
	return 0;
}

static int fb_sync(struct fake_file *file)
{
	struct fake_fb *fb = (struct fake_fb *)file->node;

	send(fb);
	return fb->sync_error;
}

static void fb_finish(struct fake_node *node, bool check)
{
	struct fake_fb *fb = (struct fake_fb *)node;

	if (check && fb->was_opened) {
		assert_memory_equal(&fb->var, &fb->found, sizeof(fb->var));
		assert_memory_equal(fb->colors, fb->found_colors, sizeof(fb->colors));
		for (size_t i = 0; i < fb->memory.size; i++)
			if ((size_t)(fb->memory.bytes + i - fake_fb_bytes(fb)) >=
				    fb->fix.smem_len &&
			    fb->memory.bytes[i] != FAKE_STALE)
				fail_msg("byte %zu of the mapping is no video memory", i);
	}
	fake_memory_destroy(&fb->memory);
}

struct fake_fb *fake_add_fb(int number, uint32_t width, uint32_t height, uint32_t bits)
{
	static const struct fake_driver driver = { .open = fb_open,
						   .ioctl = fb_ioctl,
						   .map = fb_map,
						   .read = fb_read,
						   .write = fb_write,
						   .sync = fb_sync,
						   .finish = fb_finish };
	const uint32_t pitch = (width * bits + 7) / 8;
	const uint32_t length = bits == 16 ? 5 : 8, green = bits == 16 ? 6 : 8;
	char path[32];

	snprintf(path, sizeof(path), "/dev/fb%d", number);

	struct fake_fb *fb = fake_add_node(path, &driver, sizeof(*fb));

	fb->fix = (struct fb_fix_screeninfo){ .id = "panel",
					      .smem_len = pitch * height,
					      .visual = FB_VISUAL_TRUECOLOR,
					      .line_length = pitch };
	fb->var = (struct fb_var_screeninfo){ width,
					      height,
					      width,
					      height,
					      .bits_per_pixel = bits,
					      .red = { length + green, length },
					      .green = { length, green },
					      .blue = { 0, length } };
	memset(fb->colors, 0x11, sizeof(fb->colors));
	memset(fb->shown, FAKE_STALE, sizeof(fb->shown));
	fb->memory = fake_memory_create(page_size() + FAKE_FB_SIZE);
	return fb;
}
