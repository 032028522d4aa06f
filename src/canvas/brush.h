/* The pen, in the terms of the rasterisers and of the kernels. */
#ifndef FBL_CANVAS_BRUSH_H
#define FBL_CANVAS_BRUSH_H

#include "canvas/canvas.h"
#include "kernel/ink.h"
#include "pixel/pack.h"
#include "raster/style.h"

static inline bool fbl_pen_is_wide(const struct fbl_pen *pen)
{
	return pen->width > FBL_ONE;
}

static inline struct fbl_dashes fbl_pen_dashes(const struct fbl_pen *pen)
{
	return (struct fbl_dashes){ pen->dashes, (uint32_t)pen->dash_count, pen->dash_period,
				    pen->dash_phase };
}

static inline struct fbl_style fbl_pen_style(const struct fbl_canvas *canvas)
{
	const struct fbl_pen *pen = &canvas->pen;

	return (struct fbl_style){ .dashes = fbl_pen_dashes(pen),
				   .half_width = pen->width * (FBL_PIXEL / FBL_ONE / 2),
				   .cap = pen->cap,
				   .join = pen->join,
				   .ties = pen->ties,
				   .algorithm = canvas->algorithm };
}

/* If a pixel is a byte each of red, green and blue and a fourth, the bits of that; else 0. */
static inline uint32_t fbl_fourth_byte(const struct fbl_layout *layout)
{
	const struct fbl_channel r = layout->red, g = layout->green, b = layout->blue;

	if (layout->bits_per_pixel != 32 || layout->model != FBL_MODEL_RGB || r.length != 8 ||
	    g.length != 8 || b.length != 8 || (r.offset | g.offset | b.offset) % 8 != 0 ||
	    layout->alpha.length % 8 != 0)
		return 0;

	const int offset = 0 + 8 + 16 + 24 - r.offset - g.offset - b.offset;

	return UINT32_C(0xff) << (layout->flags & FBL_FORMAT_BE ? 24 - offset : offset);
}

/* Every styled line starts with this, so the usual formats get by without packing a colour. */
static inline struct fbl_ink fbl_pen_ink(const struct fbl_canvas *canvas)
{
	const struct fbl_layout *layout = &canvas->layout;
	const struct fbl_pen *pen = &canvas->pen;
	const uint32_t fourth = fbl_fourth_byte(layout);
	const uint32_t alpha = pen->color >> 24;
	const bool premultiplied = layout->alpha.length > 0 && alpha < 255;
	struct fbl_ink ink = { .kind = canvas->view.bytes ? FBL_INK_STORE : FBL_INK_NONE,
			       .mixes = fourth && pen->mode != FBL_MODE_XOR,
			       .pixel = pen->pixel,
			       .opacity = 255,
			       .padding = layout->alpha.length ? 0 : fourth };

	if (pen->mode == FBL_MODE_XOR && canvas->view.bytes) {
		ink.kind = FBL_INK_FLIP;
		ink.pixel = fourth && !premultiplied ? pen->pixel & ~fourth
						     : fbl_pack_xor(layout, pen->color);
	} else if (pen->mode == FBL_MODE_BLEND && alpha < 255) {
		ink.kind = fourth ? FBL_INK_BLEND : FBL_INK_NONE;
		ink.opacity = alpha;
		if (premultiplied)
			ink.pixel = fbl_pack(layout, pen->color | 0xff000000);
	}
	return ink;
}

#endif
