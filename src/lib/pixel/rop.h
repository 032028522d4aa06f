/* The raster op: a pen's colour and mode, made ready for one format. */
#ifndef FBL_PIXEL_ROP_H
#define FBL_PIXEL_ROP_H

#include <fbline/pen.h>

#include "lib/pixel/dither.h"
#include "lib/pixel/pack.h"

/* The layouts that have blending loops of their own. */
enum fbl_blender {
	FBL_BLENDER_ANY,   /* through fbl_mix() */
	FBL_BLENDER_BYTES, /* each byte is a channel or padding */
	FBL_BLENDER_565,
	FBL_BLENDER_565_BE,
};

struct fbl_rop {
	const struct fbl_packer *packer;
	enum fbl_mode mode;		 /* the pen's */
	bool reads;			 /* the pen is more than a copy of whole pixels */
	bool is_mono;			 /* see fbl_set_mono() */
	const struct fbl_dither *dither; /* or NULL */
	enum fbl_blender blender;	 /* FBL_BLENDER_ANY with either of those two */
	uint32_t padding;		 /* the bits of no channel */

	/* These follow the colour. */
	uint32_t color;
	enum fbl_mode op;  /* for whole pixels: an opaque blend is a copy, and adding is a blend */
	uint32_t pixel;	   /* to store, or to XOR with */
	uint32_t opacity;  /* at full coverage */
	uint32_t channels; /* what to blend towards: 8-bit channels, in the blender's order */
};

/* The packer must outlive the op, which has no colour yet. */
struct fbl_rop fbl_rop_for(const struct fbl_packer *packer, enum fbl_mode mode, bool antialias,
			   bool mono);

/* Makes an op dither, unless it XORs or adds, or has no need. */
void fbl_rop_add_dither(struct fbl_rop *rop, const struct fbl_dither *dither);

/* What a mono pen makes of a colour: black or white, and opaque or transparent. */
static inline uint32_t fbl_mono(uint32_t argb)
{
	return (argb >> 24 >= 128 ? 0xff000000 : 0) | (argb & 0xffffff ? 0xffffff : 0);
}

void fbl_rop_set_any_color(struct fbl_rop *rop, uint32_t argb);

static inline void fbl_rop_set_color(struct fbl_rop *rop, uint32_t argb)
{
	rop->color = argb;
	if (rop->reads)
		fbl_rop_set_any_color(rop, argb);
	else
		rop->pixel = fbl_packer_pack(rop->packer, argb);
}

/* The op, made ready for partly covered pixels even if its pen does not anti-alias. */
static inline struct fbl_rop fbl_rop_for_coverage(struct fbl_rop rop)
{
	fbl_rop_set_any_color(&rop, rop.color);
	return rop;
}

/* How far a pixel of this coverage moves towards the colour. Both are 0 to 255. */
static inline uint32_t fbl_rop_weight(const struct fbl_rop *rop, uint32_t coverage)
{
	return rop->opacity == 255 ? coverage : (rop->opacity * coverage + 127) / 255;
}

#endif
