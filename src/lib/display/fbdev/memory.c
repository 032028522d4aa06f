/*
 * Reaching a framebuffer's memory: by a mapping, or by a copy in RAM with pread() and pwrite().
 *
 * Once DRM's emulation on shared memory has been mapped and touched, Linux 6.12 spins for ever when
 * its driver is removed, as simpledrm is by the real one. The file calls avoid that. They also tell
 * the kernel which columns changed, where a mapping tells it only the pages.
 */
#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/display/fbdev/fbdev.h"
#include "lib/pixel/surface.h"

/* From the start of the screen's first row. */
static size_t left_margin(const struct fbl_fb *fb)
{
	return (size_t)((uint64_t)fb->var.xoffset * fb->var.bits_per_pixel / 8);
}

static size_t first_row(const struct fbl_fb *fb)
{
	return (size_t)fb->var.yoffset * fb->fix.line_length;
}

/* The mapping starts at the page that holds the first byte. */
int fbl_fb_map(const struct fbl_fb *fb, struct fbl_page *page, int protection)
{
	const size_t lead = fb->fix.smem_start % (size_t)sysconf(_SC_PAGESIZE);

	if (fb->fix.smem_len > SIZE_MAX - lead)
		return fbl_node_refuse(&fb->node, ENOMEM, "its memory is too large to map");

	const int error = fbl_page_map(page, &fb->node, lead + fb->fix.smem_len, 0, protection);

	if (error)
		return error;
	page->stride = fb->fix.line_length;
	page->pixels += lead + first_row(fb) + left_margin(fb);
	return 0;
}

int fbl_fb_make_copy(const struct fbl_fb *fb, struct fbl_page *page)
{
	const size_t size = (size_t)(fb->var.yres - 1) * fb->fix.line_length + left_margin(fb) +
			    fbl_row_bytes((int32_t)fb->var.xres, fb->var.bits_per_pixel);
	void *copy = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	if (copy == MAP_FAILED)
		return fbl_node_fail(&fb->node, "make a copy of the screen");
	*page = (struct fbl_page){ (uint8_t *)copy + left_margin(fb), fb->fix.line_length, copy,
				   size, true };
	return 0;
}

static int transfer(const struct fbl_fb *fb, const struct fbl_page *page, size_t from, size_t to,
		    bool writes)
{
	while (from < to) {
		uint8_t *bytes = (uint8_t *)page->map + from;
		const off_t offset = (off_t)(first_row(fb) + from);
		const ssize_t done = writes ? pwrite(fb->node.fd, bytes, to - from, offset)
					    : pread(fb->node.fd, bytes, to - from, offset);

		if (done == 0)
			errno = EIO;
		if (done > 0)
			from += (size_t)done;
		else if (errno != EINTR)
			return fbl_node_fail(&fb->node,
					     writes ? "send the picture" : "read the picture");
	}
	return 0;
}

int fbl_fb_read_copy(const struct fbl_fb *fb, const struct fbl_page *page)
{
	return transfer(fb, page, 0, page->map_size, false);
}

/*
 * The kernel takes a write within one row, if it reaches that row's last byte, to end at column 0,
 * and never shows it. So such a write takes in a byte of a neighbouring row.
 */
static int write_range(const struct fbl_fb *fb, const struct fbl_page *page, size_t from, size_t to)
{
	if (to % page->stride == 0 && to - from <= page->stride) {
		if (to < page->map_size)
			to++;
		else if (to > page->stride)
			from = to - page->stride - 1;
	}
	return transfer(fb, page, from, to, true);
}

int fbl_fb_write_copy(const struct fbl_fb *fb, const struct fbl_page *page, struct fbl_box box)
{
	const uint32_t bits = fb->var.bits_per_pixel;
	const size_t left = left_margin(fb) + (size_t)box.x0 * bits / 8;
	const size_t right = left_margin(fb) + fbl_row_bytes(box.x1 + 1, bits);
	const int32_t rows_at_once = right - left == page->stride ? box.y1 - box.y0 + 1 : 1;
	int error = 0;

	for (int32_t y = box.y0; y <= box.y1 && !error; y += rows_at_once)
		error = write_range(fb, page, (size_t)y * page->stride + left,
				    (size_t)(y + rows_at_once - 1) * page->stride + right);
	return error;
}
