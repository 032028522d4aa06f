#include "lib/canvas/brush.h"

static bool is_byte(struct fbl_channel channel)
{
	return channel.length == 8 && channel.offset % 8 == 0;
}

static bool has_byte_channels(const struct fbl_layout *layout)
{
	if (layout->model == FBL_MODEL_GREY)
		return layout->bits_per_pixel == 8 && is_byte(layout->red);
	return layout->model == FBL_MODEL_RGB && is_byte(layout->red) && is_byte(layout->green) &&
	       is_byte(layout->blue) && (layout->alpha.length == 0 || is_byte(layout->alpha));
}

static bool is_565(const struct fbl_layout *layout)
{
	return layout->model == FBL_MODEL_RGB && layout->bits_per_pixel == 16 &&
	       layout->red.length == 5 && layout->blue.length == 5 && layout->green.length == 6 &&
	       layout->green.offset == 5;
}

struct fbl_ink fbl_pen_mixing_ink(const struct fbl_canvas *canvas)
{
	const struct fbl_layout *layout = &canvas->layout;
	const struct fbl_pen *pen = &canvas->pen;
	const bool blends = pen->mode == FBL_MODE_BLEND && pen->color >> 24 < 255;
	struct fbl_ink ink = { .kind = FBL_INK_STORE,
			       .pixel = pen->pixel,
			       .opacity = blends ? pen->color >> 24 : 255 };

	if (has_byte_channels(layout)) {
		ink.mixes = true;
		ink.channels = blends ? fbl_packer_pack(&canvas->packer, pen->color | 0xff000000)
				      : pen->pixel;
		ink.padding =
			canvas->packer.in_place ? canvas->packer.ones : ~fbl_used_bits(layout);
	} else if (is_565(layout)) {
		ink.mixes = true;
		ink.swapped = layout->flags & FBL_FORMAT_BE;
		ink.channels = layout->red.offset ? pen->color : __builtin_bswap32(pen->color) >> 8;
	}
	if (blends)
		ink.kind = ink.mixes ? FBL_INK_BLEND : FBL_INK_NONE;
	return ink;
}
