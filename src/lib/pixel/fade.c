#include "lib/pixel/fade.h"

/* Of the entries that are nearer the target, the one nearest to the colour that is wanted. */
static uint32_t fade_entry(const struct fbl_fade *fade, uint32_t pixel)
{
	const uint32_t *palette = fade->layout->palette, target = palette[fade->pixel];
	const uint32_t old = fbl_unpack(fade->layout, pixel);
	const int32_t distance = fbl_color_distance(old, target);
	uint32_t wanted = 0, best = fade->pixel;

	for (uint32_t shift = 0; shift < 24; shift += 8)
		wanted |= fbl_fade_level(old >> shift & 255, target >> shift & 255, fade->weight)
			  << shift;
	for (uint32_t i = 0; i < fade->layout->palette_size; i++)
		if (fbl_color_distance(palette[i], target) < distance &&
		    fbl_color_distance(palette[i], wanted) <
			    fbl_color_distance(palette[best], wanted))
			best = i;
	return best;
}

static uint32_t fade_channel(const struct fbl_fade *fade, uint32_t pixel,
			     struct fbl_channel channel)
{
	const uint32_t mask = (UINT32_C(1) << channel.length) - 1, shift = channel.offset & 31;

	return fbl_fade_level(fbl_order_bytes(fade->layout, pixel) >> shift & mask,
			      fbl_order_bytes(fade->layout, fade->pixel) >> shift & mask,
			      fade->weight)
	       << shift;
}

uint32_t fbl_fade_pixel(const struct fbl_fade *fade, uint32_t pixel)
{
	const struct fbl_layout *layout = fade->layout;

	if (layout->model == FBL_MODEL_PALETTE)
		return fade_entry(fade, pixel);

	const uint32_t red = fade_channel(fade, pixel, layout->red);

	if (layout->model != FBL_MODEL_RGB)
		return fbl_order_bytes(layout, fbl_resize_channel(red >> layout->red.offset,
								  layout->red.length,
								  layout->bits_per_pixel));
	return fade->padding |
	       fbl_order_bytes(layout, red | fade_channel(fade, pixel, layout->green) |
					       fade_channel(fade, pixel, layout->blue) |
					       fade_channel(fade, pixel, layout->alpha));
}
