/* The pen, in the terms of the rasterisers and of the kernels. */
#ifndef FBL_CANVAS_BRUSH_H
#define FBL_CANVAS_BRUSH_H

#include "lib/canvas/canvas.h"
#include "lib/kernel/ink.h"
#include "lib/pixel/pack.h"
#include "lib/raster/style.h"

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

/* Every XOR line starts with this, so the usual formats get by without packing a colour. */
static inline uint32_t fbl_pen_flips(const struct fbl_canvas *canvas)
{
	if (canvas->pen.color >= canvas->packer.least)
		return canvas->pen.pixel ^ canvas->packer.ones;
	return fbl_pack_xor(&canvas->layout, canvas->pen.color);
}

/* For a pen that blends or anti-aliases, on whole-byte pixels. */
struct fbl_ink fbl_pen_mixing_ink(const struct fbl_canvas *canvas);

static inline struct fbl_ink fbl_pen_ink(const struct fbl_canvas *canvas)
{
	const struct fbl_pen *pen = &canvas->pen;

	if (!canvas->target.view.bytes)
		return (struct fbl_ink){ .kind = FBL_INK_NONE };
	if (pen->mode == FBL_MODE_XOR)
		return (struct fbl_ink){ .kind = FBL_INK_FLIP, .pixel = fbl_pen_flips(canvas) };
	if (pen->mode == FBL_MODE_COPY && !pen->antialias)
		return (struct fbl_ink){ .kind = FBL_INK_STORE, .pixel = pen->pixel };
	return fbl_pen_mixing_ink(canvas);
}

#endif
