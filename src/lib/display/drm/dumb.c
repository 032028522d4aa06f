/* Dumb buffers: plain video memory that any mode-setting driver can show. */
#include <errno.h>
#include <sys/mman.h>

#include "lib/display/drm/drm.h"
#include "lib/pixel/surface.h"

static uint32_t bits_of(const struct fbl_output *output)
{
	return fbl_format_layout(output->format)->bits_per_pixel;
}

/*
 * On big-endian hosts, drivers without explicit format support reject ADDFB2. The legacy ADDFB
 * gives them 32-bit pixels in host byte order.
 */
static bool add_framebuffer(struct fbl_dumb *dumb, const struct fbl_card *card,
			    struct fbl_output *output, uint32_t pitch)
{
	const uint32_t handles[4] = { dumb->handle }, pitches[4] = { pitch }, offsets[4] = { 0 };
	const uint32_t host_order = htole32(1) == 1 ? FBL_FORMAT_XRGB8888 : FBL_FORMAT_BGRX8888;
	const uint32_t width = output->mode.hdisplay, height = output->mode.vdisplay;

	if (drmModeAddFB2(card->node.fd, width, height, output->format, handles, pitches, offsets,
			  &dumb->framebuffer, 0) == 0)
		return true;
	if (errno != EOPNOTSUPP ||
	    (output->format != FBL_FORMAT_XRGB8888 && output->format != host_order))
		return false;
	output->format = host_order;
	return drmModeAddFB(card->node.fd, width, height, 24, 32, pitch, dumb->handle,
			    &dumb->framebuffer) == 0;
}

int fbl_dumb_create(struct fbl_dumb *dumb, struct fbl_page *page, const struct fbl_card *card,
		    struct fbl_output *output)
{
	const drmModeModeInfo *mode = &output->mode;
	uint64_t size, offset;
	uint32_t pitch;

	if (drmModeCreateDumbBuffer(card->node.fd, mode->hdisplay, mode->vdisplay, bits_of(output),
				    0, &dumb->handle, &pitch, &size))
		return fbl_node_fail(&card->node, "make a buffer");
	if (pitch < fbl_row_bytes(mode->hdisplay, bits_of(output)) ||
	    size < (uint64_t)pitch * mode->vdisplay || size != (size_t)size)
		return fbl_node_refuse(&card->node, EINVAL,
				       "the driver made a buffer of the wrong size");
	if (!add_framebuffer(dumb, card, output, pitch))
		return fbl_node_fail(&card->node, "make a framebuffer");
	if (drmModeMapDumbBuffer(card->node.fd, dumb->handle, &offset))
		return fbl_node_fail(&card->node, "map video memory");
	page->stride = pitch;
	return fbl_page_map(page, &card->node, (size_t)size, (off_t)offset, PROT_READ | PROT_WRITE);
}

void fbl_dumb_destroy(struct fbl_dumb *dumb, struct fbl_page *page, const struct fbl_card *card)
{
	if (dumb->framebuffer)
		drmModeRmFB(card->node.fd, dumb->framebuffer);
	fbl_page_unmap(page);
	if (dumb->handle)
		drmModeDestroyDumbBuffer(card->node.fd, dumb->handle);
	*dumb = (struct fbl_dumb){ 0 };
}

/* The driver reveals its stride only by creating a buffer, so create one with a single row. */
size_t fbl_dumb_stride(const struct fbl_card *card, const struct fbl_output *output)
{
	uint32_t handle, pitch;
	uint64_t size;

	if (drmModeCreateDumbBuffer(card->node.fd, output->mode.hdisplay, 1, bits_of(output), 0,
				    &handle, &pitch, &size))
		return 0;
	drmModeDestroyDumbBuffer(card->node.fd, handle);
	return pitch;
}
