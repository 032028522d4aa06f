/* Choosing an output's pixel format from those of its primary plane. */
#include <errno.h>

#include "lib/display/drm/drm.h"

static bool is_primary(const struct fbl_output *output, const struct fbl_card *card,
		       const drmModePlane *plane)
{
	return plane->possible_crtcs >> output->crtc_index & 1 &&
	       (!plane->crtc_id || plane->crtc_id == output->crtc) &&
	       fbl_card_property(card, plane->plane_id, "type").value == DRM_PLANE_TYPE_PRIMARY;
}

/* The format table is ordered by quality, best first. */
static void note_formats(struct fbl_output *output, const drmModePlane *plane)
{
	output->plane = plane->plane_id;
	for (size_t i = 0; fbl_format_at(i); i++)
		for (uint32_t j = 0; j < plane->count_formats; j++)
			if (plane->formats[j] == fbl_format_at(i) &&
			    output->format_count < FBL_MAX_PLANE_FORMATS)
				output->formats[output->format_count++] = plane->formats[j];
}

static void find_plane(struct fbl_output *output, const struct fbl_card *card)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(card->node.fd);

	for (uint32_t i = 0; planes && i < planes->count_planes && !output->plane; i++) {
		drmModePlane *plane = drmModeGetPlane(card->node.fd, planes->planes[i]);

		if (plane && is_primary(output, card, plane))
			note_formats(output, plane);
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
}

/* A 16-bit panel also offers XRGB8888, but the kernel then converts it at every update. */
static uint32_t preferred_format(const struct fbl_output *output, const struct fbl_card *card)
{
	uint64_t depth = 0;

	drmGetCap(card->node.fd, DRM_CAP_DUMB_PREFERRED_DEPTH, &depth);
	for (size_t i = 0; depth <= 16 && i < output->format_count; i++) {
		const struct fbl_layout *layout = fbl_format_layout(output->formats[i]);

		if (layout->bits_per_pixel == 16 &&
		    layout->red.length + layout->green.length + layout->blue.length == (int)depth)
			return output->formats[i];
	}
	return output->formats[0];
}

int fbl_output_choose_format(struct fbl_output *output, const struct fbl_card *card,
			     uint32_t wanted)
{
	struct fbl_message names = { "" };

	find_plane(output, card);
	if (!output->plane) {
		output->format =
			wanted ? wanted : FBL_FORMAT_XRGB8888; /* the driver may still reject it */
		return 0;
	}
	if (!wanted)
		wanted = preferred_format(output, card);
	for (size_t i = 0; i < output->format_count; i++) {
		if (output->formats[i] == wanted) {
			output->format = output->formats[i];
			return 0;
		}
		fbl_message_add(&names, ", ", "%s", fbl_format_name(output->formats[i]));
	}
	if (!output->format_count)
		return fbl_node_refuse(&card->node, ENOTSUP,
				       "%s shows only YUV or other formats that cannot be drawn",
				       output->name);
	return fbl_node_refuse(&card->node, EINVAL, "%s cannot show %s; it has %s", output->name,
			       fbl_format_name(wanted), names.text);
}
