/* Applying a raster op to pixels and spans, in any format and rotation. */
#ifndef FBL_KERNEL_PAINT_H
#define FBL_KERNEL_PAINT_H

#include "lib/kernel/blend.h"

static FBL_INLINE void fbl_paint(const struct fbl_surface *surface, ptrdiff_t at,
				 const struct fbl_rop *rop, enum fbl_mode op, size_t bytes)
{
	if (op == FBL_MODE_BLEND)
		fbl_blend_pixel(surface, at, rop, rop->opacity, bytes);
	else if (op == FBL_MODE_XOR)
		fbl_put(surface, at, fbl_get(surface, at, bytes) ^ rop->pixel, bytes);
	else
		fbl_put(surface, at, rop->pixel, bytes);
}

/* Calls an FBL_INLINE function with the op and the pixel size appended as constants. */
#define FBL_BY_OP(op, bytes, function, ...)                                                    \
	((op) == FBL_MODE_COPY	? FBL_BY_ANY_SIZE(bytes, function, __VA_ARGS__, FBL_MODE_COPY) \
	 : (op) == FBL_MODE_XOR ? FBL_BY_ANY_SIZE(bytes, function, __VA_ARGS__, FBL_MODE_XOR)  \
				: FBL_BY_ANY_SIZE(bytes, function, __VA_ARGS__, FBL_MODE_BLEND))

/* Paints `count` pixels of a row or a column, `step` apart in either direction. */
void fbl_paint_span(const struct fbl_target *target, const struct fbl_rop *rop, ptrdiff_t at,
		    ptrdiff_t step, int32_t count);

/* Paints a pixel that an anti-aliased shape covers by 0 to 255. */
void fbl_paint_partial(const struct fbl_target *target, const struct fbl_rop *rop, ptrdiff_t at,
		       uint32_t coverage);

#endif
