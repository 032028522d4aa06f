/* The colour tables of pseudocolour and direct-colour framebuffers. */
#include "lib/display/fbdev/fbdev.h"
#include "lib/pixel/pack.h"

static void make_palette(struct fbl_colormap *map, const struct fbl_layout *layout)
{
	map->size = 1U << layout->bits_per_pixel;
	for (uint32_t i = 0; i < map->size; i++) {
		const uint32_t rgb = fbl_unpack(layout, i);

		map->red[i] = (uint16_t)((rgb >> 16 & 0xff) * 0x101);
		map->green[i] = (uint16_t)((rgb >> 8 & 0xff) * 0x101);
		map->blue[i] = (uint16_t)((rgb & 0xff) * 0x101);
	}
}

/* The channels share one table, whose length is set by the widest channel. */
static void make_ramp(struct fbl_colormap *map, uint16_t *ramp, struct fbl_channel channel)
{
	const uint32_t last = (1U << channel.length) - 1;

	for (uint32_t i = 0; i < FBL_MAX_COLORMAP; i++)
		ramp[i] = (uint16_t)(i < last ? i * UINT16_MAX / last : UINT16_MAX);
	if (map->size <= last)
		map->size = last < FBL_MAX_COLORMAP ? last + 1 : FBL_MAX_COLORMAP;
}

void fbl_colormap_make(struct fbl_colormap *map, const struct fbl_fb *fb,
		       const struct fbl_layout *layout)
{
	map->size = 0;
	if (fb->fix.visual == FB_VISUAL_PSEUDOCOLOR) {
		make_palette(map, layout);
	} else if (fb->fix.visual == FB_VISUAL_DIRECTCOLOR && layout->model == FBL_MODEL_RGB) {
		make_ramp(map, map->red, layout->red);
		make_ramp(map, map->green, layout->green);
		make_ramp(map, map->blue, layout->blue);
	}
}

bool fbl_colormap_transfer(struct fbl_colormap *map, const struct fbl_fb *fb, unsigned long request)
{
	struct fb_cmap table = {
		.len = map->size, .red = map->red, .green = map->green, .blue = map->blue
	};

	return fbl_node_ioctl(&fb->node, request, &table) == 0;
}
