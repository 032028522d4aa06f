#include "lib/pixel/rop.h"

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

static enum fbl_blender blender_for(const struct fbl_layout *layout)
{
	if (is_565(layout))
		return layout->flags & FBL_FORMAT_BE ? FBL_BLENDER_565_BE : FBL_BLENDER_565;
	return has_byte_channels(layout) ? FBL_BLENDER_BYTES : FBL_BLENDER_ANY;
}

struct fbl_rop fbl_rop_for(const struct fbl_packer *packer, enum fbl_mode mode, bool antialias,
			   bool mono)
{
	const bool is_mono = mono && packer->layout->bits_per_pixel < 8;

	return (struct fbl_rop){ .packer = packer,
				 .mode = mode,
				 .reads = mode != FBL_MODE_COPY || antialias || is_mono,
				 .is_mono = is_mono,
				 .blender = blender_for(packer->layout),
				 .padding = packer->padding,
				 .op = mode,
				 .opacity = 255 };
}

void fbl_rop_add_dither(struct fbl_rop *rop, const struct fbl_dither *dither)
{
	if (rop->mode == FBL_MODE_XOR || rop->mode == FBL_MODE_ADD ||
	    !fbl_layout_needs_dither(rop->packer->layout))
		return;
	rop->dither = dither;
	rop->is_mono = false;
	rop->blender = FBL_BLENDER_ANY;
	fbl_rop_set_color(rop, rop->color);
}

void fbl_rop_set_any_color(struct fbl_rop *rop, uint32_t argb)
{
	const struct fbl_packer *packer = rop->packer;

	if (rop->is_mono)
		argb = fbl_mono(argb);

	/* Only a copy stores the colour's own alpha. */
	const uint32_t source = rop->mode == FBL_MODE_COPY ? argb : argb | FBL_OPAQUE;

	rop->pixel = fbl_packer_pack(packer, source);
	if (rop->mode == FBL_MODE_XOR)
		rop->pixel ^= packer->ones;
	if (rop->mode == FBL_MODE_BLEND || rop->mode == FBL_MODE_ADD) {
		rop->opacity = argb >> 24;
		rop->op = rop->opacity == 255 && rop->mode == FBL_MODE_BLEND ? FBL_MODE_COPY
									     : FBL_MODE_BLEND;
	}
	if (rop->blender == FBL_BLENDER_BYTES)
		rop->channels = rop->pixel;
	else if (rop->blender == FBL_BLENDER_ANY || packer->layout->red.offset)
		rop->channels = source;
	else
		rop->channels = __builtin_bswap32(source) >> 8;
}
