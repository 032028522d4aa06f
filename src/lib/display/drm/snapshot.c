/* Mapping the buffer that an output shows, whoever owns it. Nothing here needs to be the master. */
#include <drm_fourcc.h>
#include <errno.h>
#include <sys/mman.h>

#include "lib/display/drm/drm.h"
#include "lib/pixel/pack.h"
#include "lib/pixel/surface.h"

static int check_buffer(const struct fbl_card *card, const struct fbl_output *output,
			const drmModeFB2 *buffer)
{
	const char *fault = NULL;

	if (buffer->flags & DRM_MODE_FB_MODIFIERS && buffer->modifier != DRM_FORMAT_MOD_LINEAR)
		fault = "is tiled or compressed, not linear; use the compositor's screenshot tool";
	else if (!fbl_format_layout(buffer->pixel_format) ||
		 fbl_format_is_indexed(buffer->pixel_format))
		fault = "has a palette, YUV or another format that cannot be read";
	else if (!buffer->handles[0])
		fault = "belongs to another program, so reading it needs root";
	return fault ? fbl_node_refuse(&card->node, buffer->handles[0] ? ENOTSUP : EPERM,
				       "the picture on %s %s", output->name, fault)
		     : 0;
}

/* A plane that is scaled or turned shows a part of another size than the mode's. */
static int32_t source_side(const struct fbl_card *card, const struct fbl_output *output,
			   const char *name, uint16_t of_mode)
{
	const struct fbl_property side = fbl_card_property(card, output->plane, name);

	return side.id ? (int32_t)(side.value >> 16) : of_mode;
}

static int map_buffer(struct fbl_page *page, struct fbl_display_info *info,
		      const struct fbl_card *card, const drmModeCrtc *crtc,
		      const drmModeFB2 *buffer)
{
	const uint32_t bits = fbl_format_layout(buffer->pixel_format)->bits_per_pixel;
	const uint64_t first = buffer->offsets[0] + (uint64_t)crtc->y * buffer->pitches[0] +
			       (uint64_t)crtc->x * bits / 8;
	const uint64_t end = first + (uint64_t)(info->mode.height - 1) * buffer->pitches[0] +
			     fbl_row_bytes(info->mode.width, bits);
	uint64_t offset;

	if (crtc->x + (uint32_t)info->mode.width > buffer->width || crtc->x * bits % 8 ||
	    crtc->y + (uint32_t)info->mode.height > buffer->height || end != (size_t)end)
		return fbl_node_refuse(&card->node, ENOTSUP,
				       "cannot tell which part of its buffer %s shows",
				       info->connector);
	if (drmModeMapDumbBuffer(card->node.fd, buffer->handles[0], &offset))
		return fbl_node_fail(&card->node, "map the picture");

	const int error = fbl_page_map(page, &card->node, (size_t)end, (off_t)offset, PROT_READ);

	if (error)
		return error;
	page->pixels += first;
	page->stride = info->stride = buffer->pitches[0];
	info->format = buffer->pixel_format;
	info->format_name = fbl_format_name(info->format);
	if (!(buffer->flags & DRM_MODE_FB_MODIFIERS) && !(card->quirks & FBL_QUIRK_MANUAL_UPDATE))
		info->warning = "the driver does not say whether the picture is tiled, which "
				"would scramble it";
	return 0;
}

int fbl_snapshot_map(struct fbl_page *page, struct fbl_display_info *info,
		     const struct fbl_card *card, const struct fbl_output *output)
{
	drmModeCrtc crtc;
	drmModeFB2 *buffer = NULL;

	/* The owner may free a buffer just as it is asked for. */
	for (int tries = 0; tries < 3 && !buffer; tries++) {
		crtc = fbl_card_crtc(card, output->crtc);
		buffer = crtc.crtc_id ? drmModeGetFB2(card->node.fd, crtc.buffer_id) : NULL;
	}
	if (!buffer && errno == ENOENT)
		return fbl_node_refuse(&card->node, ENODEV, "%s shows nothing", output->name);
	if (!buffer)
		return fbl_node_fail(&card->node, "find the picture");
	*info = fbl_output_info(output, card);
	info->mode.width = source_side(card, output, "SRC_W", crtc.mode.hdisplay);
	info->mode.height = source_side(card, output, "SRC_H", crtc.mode.vdisplay);

	int error = check_buffer(card, output, buffer);

	if (!error)
		error = map_buffer(page, info, card, &crtc, buffer);
	fbl_card_free_buffer(card, buffer);
	return error;
}
