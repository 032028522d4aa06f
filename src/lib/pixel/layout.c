/* Which layouts can be drawn. */
#include "lib/pixel/pack.h"

static const char *channel_fault(const struct fbl_layout *layout)
{
	const struct fbl_channel channels[] = { layout->red, layout->green, layout->blue,
						layout->alpha };
	uint32_t taken = 0;

	for (size_t i = 0; i < sizeof(channels) / sizeof(*channels); i++) {
		if (channels[i].length == 0)
			continue;
		if (channels[i].length > 16)
			return "a channel is longer than 16 bits";
		if ((uint32_t)channels[i].offset + channels[i].length > layout->bits_per_pixel)
			return "a channel reaches past the end of the pixel";

		const uint32_t bits = ((UINT32_C(1) << channels[i].length) - 1)
				      << channels[i].offset;

		if (taken & bits)
			return "two channels overlap";
		taken |= bits;
	}
	return NULL;
}

const char *fbl_layout_fault(const struct fbl_layout *layout)
{
	const uint32_t bits = layout->bits_per_pixel;

	if (bits != 1 && bits != 2 && bits != 4 && (bits == 0 || bits > 32 || bits % 8 != 0))
		return "a pixel must have 1, 2, 4, 8, 16, 24 or 32 bits";
	if (layout->flags & ~(FBL_FORMAT_BE | FBL_FORMAT_LSB | FBL_FORMAT_MONO))
		return "it has an unknown flag";

	switch (layout->model) {
	case FBL_MODEL_RGB:
		if (!layout->red.length || !layout->green.length || !layout->blue.length)
			return "a colour channel is empty";
		return channel_fault(layout);
	case FBL_MODEL_GREY:
	case FBL_MODEL_DARKNESS:
		if (!layout->red.length || layout->red.offset || layout->green.length ||
		    layout->blue.length || layout->alpha.length)
			return "grey takes the red channel alone, at offset 0";
		return channel_fault(layout);
	case FBL_MODEL_PALETTE:
		if (bits > 8 || !layout->palette || !layout->palette_size ||
		    layout->palette_size > UINT32_C(1) << bits)
			return "a palette needs pixels of up to 8 bits, and no more entries than "
			       "they can name";
		return layout->alpha.length ? "a palette has no alpha channel" : NULL;
	}
	return "its colour model is unknown";
}
