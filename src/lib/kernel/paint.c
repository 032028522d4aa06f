#include "lib/kernel/paint.h"

#include "lib/kernel/kernel.h"

/* From this length on, a fill routine makes up for the cost of calling it. */
#define LONG_SPAN 16

/* Surface and op come by value: a store to a pixel might alias them, and force a reload. */
static FBL_INLINE void paint_span(struct fbl_surface surface, struct fbl_rop rop, ptrdiff_t at,
				  ptrdiff_t step, int32_t count, enum fbl_mode op, size_t bytes)
{
	if (op == FBL_MODE_BLEND && bytes && rop.blender != FBL_BLENDER_ANY)
		for (; count >= 2; count -= 2, at += 2 * step)
			fbl_blend_pair(surface.pixels + at, rop.opacity, surface.pixels + at + step,
				       rop.opacity, &rop, bytes);
	for (; count > 0; count--, at += step)
		fbl_paint(&surface, at, &rop, op, bytes);
}

static FBL_NOINLINE void paint_any_span(const struct fbl_target *target, const struct fbl_rop *rop,
					ptrdiff_t at, ptrdiff_t step, int32_t count)
{
	FBL_BY_OP(rop->op, target->bytes, paint_span, target->surface, *rop, at, step, count);
}

static uint32_t threshold_at(const struct fbl_target *target, const struct fbl_rop *rop,
			     ptrdiff_t at)
{
	const size_t stride = target->surface.stride;
	const struct fbl_point point =
		target->bytes ? (struct fbl_point){ (int32_t)((size_t)at % stride / target->bytes),
						    (int32_t)((size_t)at / stride) }
			      : fbl_packed_point(at);

	return fbl_dither_threshold(rop->dither, point.x, point.y);
}

/* At full weight, nothing is read and the pixels repeat with the matrix. */
static FBL_INLINE void dither_span(const struct fbl_target *target, const struct fbl_rop *rop,
				   ptrdiff_t at, ptrdiff_t step, int32_t count, uint32_t weight,
				   size_t bytes)
{
	const struct fbl_surface surface = target->surface;
	const struct fbl_layout *layout = rop->packer->layout;
	const uint32_t color = rop->mode == FBL_MODE_COPY ? rop->color : rop->color | 0xff000000;
	uint32_t pixels[FBL_DITHER_SIDE];

	for (int32_t i = 0; i < count; i++, at += step) {
		uint32_t *pixel = &pixels[i % FBL_DITHER_SIDE];

		if (weight < 255 || i < FBL_DITHER_SIDE) {
			const uint32_t old = weight < 255 ? fbl_get(&surface, at, bytes) : 0;

			*pixel =
				fbl_pack_dithered(layout, fbl_mix_color(layout, old, color, weight),
						  threshold_at(target, rop, at));
		}
		fbl_put(&surface, at, *pixel, bytes);
	}
}

static FBL_NOINLINE void dither_any_span(const struct fbl_target *target, const struct fbl_rop *rop,
					 ptrdiff_t at, ptrdiff_t step, int32_t count,
					 uint32_t weight)
{
	FBL_BY_ANY_SIZE(target->bytes, dither_span, target, rop, at, step, count, weight);
}

void fbl_paint_span(const struct fbl_target *target, const struct fbl_rop *rop, ptrdiff_t at,
		    ptrdiff_t step, int32_t count)
{
	const size_t bytes = target->bytes, pitch = (size_t)fbl_abs64(step);
	const ptrdiff_t first = at + FBL_SELECT(step < 0, (count - 1) * step, 0);
	const bool fills = count >= LONG_SPAN && rop->op == FBL_MODE_COPY;
	uint8_t *const pixels = target->surface.pixels;

	if (rop->dither)
		dither_any_span(target, rop, first, (ptrdiff_t)pitch, count, rop->opacity);
	else if (fills && pitch == bytes)
		target->kernel->fill(pixels + first, (size_t)count, rop->pixel, bytes);
	else if (fills && bytes)
		fbl_fill_column(pixels + first, pitch, (size_t)count, rop->pixel, bytes);
	else if (fills && pitch == 1)
		fbl_fill_bits(&target->surface, fbl_packed_point(first), count, rop->pixel);
	else if (count >= LONG_SPAN && rop->op == FBL_MODE_XOR && pitch == bytes && bytes != 3)
		target->kernel->xor_span(pixels + first, (size_t)count, rop->pixel, bytes);
	else
		paint_any_span(target, rop, first, (ptrdiff_t)pitch, count);
}

void fbl_paint_partial(const struct fbl_target *target, const struct fbl_rop *rop, ptrdiff_t at,
		       uint32_t coverage)
{
	/* A bit cannot be partly inverted or lit, so it is painted from half coverage up. */
	if (rop->op == FBL_MODE_XOR || rop->is_mono || (coverage == 255 && !rop->dither)) {
		if (coverage >= 128)
			paint_any_span(target, rop, at, 0, 1);
	} else if (coverage > 0 && rop->dither) {
		dither_any_span(target, rop, at, 0, 1, fbl_rop_weight(rop, coverage));
	} else if (coverage > 0) {
		FBL_BY_ANY_SIZE(target->bytes, fbl_blend_pixel, &target->surface, at, rop,
				fbl_rop_weight(rop, coverage));
	}
}
