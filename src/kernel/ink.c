#include "kernel/ink.h"

/* Four channels in 16 bits each, so that one multiplication serves them all. */
#define LANES UINT64_C(0x0001000100010001)

static inline uint64_t spread(uint32_t pixel)
{
	return (pixel | (uint64_t)pixel << 24) & 0xff * LANES;
}

/* (ink * weight + pixel * (255 - weight) + 127) / 255 on each channel. */
static FBL_INLINE void mix(uint8_t *at, const struct fbl_ink *ink, uint32_t weight)
{
	const uint64_t sum = spread(ink->pixel) * weight +
			     spread(fbl_load(at, 4)) * (255 - weight) + 128 * LANES;
	const uint64_t mixed = (sum + (sum >> 8 & 0xff * LANES)) >> 8 & 0xff * LANES;

	fbl_store(at, (uint32_t)(mixed | mixed >> 24) | ink->padding, 4);
}

static FBL_INLINE void paint(uint8_t *at, const struct fbl_ink *ink, enum fbl_ink_kind kind,
			     size_t bytes)
{
	if (kind == FBL_INK_BLEND)
		mix(at, ink, ink->opacity);
	else if (kind == FBL_INK_FLIP)
		fbl_store(at, fbl_load(at, bytes) ^ ink->pixel, bytes);
	else
		fbl_store(at, ink->pixel, bytes);
}

/* Calls an FBL_INLINE function with the kind and the pixel size appended as constants. */
#define BY_KIND(view, ink, function, ...)                                          \
	((ink)->kind == FBL_INK_BLEND ? function(__VA_ARGS__, FBL_INK_BLEND, 4)    \
	 : (ink)->kind == FBL_INK_FLIP                                             \
		 ? FBL_BY_SIZE((view)->bytes, function, __VA_ARGS__, FBL_INK_FLIP) \
		 : FBL_BY_SIZE((view)->bytes, function, __VA_ARGS__, FBL_INK_STORE))

/* The loops take the ink by value: a store to a pixel could otherwise be a store to it. */
static FBL_INLINE void paint_span(uint8_t *at, ptrdiff_t step, int32_t count, struct fbl_ink ink,
				  enum fbl_ink_kind kind, size_t bytes)
{
	for (int32_t i = 0; i < count; i++)
		paint(at + i * step, &ink, kind, bytes);
}

void fbl_ink_span(const struct fbl_view *view, const struct fbl_ink *ink, int32_t x, int32_t y,
		  int32_t count)
{
	BY_KIND(view, ink, paint_span, fbl_view_at(view, x, y), view->step_x, count, *ink);
}

static FBL_INLINE void paint_run(const struct fbl_view *view, const struct fbl_run *run,
				 struct fbl_dash_cursor dash, struct fbl_ink ink,
				 enum fbl_ink_kind kind, size_t bytes)
{
	const ptrdiff_t along = fbl_view_step(view, run->major_x, run->major_y);
	const ptrdiff_t across = fbl_view_step(view, run->minor_x, run->minor_y);
	const int64_t major = 2 * (int64_t)run->major, minor = 2 * (int64_t)run->minor;
	uint8_t *const start = fbl_view_at(view, run->x, run->y);
	int64_t decision = run->decision;
	ptrdiff_t offset = 0;

	for (int32_t left = run->count; left > 0; left--) {
		const int64_t steps = -(int64_t)(decision > 0);

		if (fbl_dash_is_on(dash))
			paint(start + offset, &ink, kind, bytes);
		offset += along + (across & (ptrdiff_t)steps);
		decision += minor - (major & steps);
		fbl_dash_step(&dash);
	}
}

void fbl_ink_run(const struct fbl_view *view, const struct fbl_ink *ink, const struct fbl_run *run,
		 struct fbl_dash_cursor dash)
{
	BY_KIND(view, ink, paint_run, view, run, dash, *ink);
}

static FBL_INLINE void paint_partial(uint8_t *at, const struct fbl_ink *ink, uint32_t coverage)
{
	if (coverage > 0)
		mix(at, ink,
		    ink->opacity == 255 ? coverage : (ink->opacity * coverage + 127) / 255);
}

void fbl_ink_partial(const struct fbl_view *view, const struct fbl_ink *ink, int32_t x, int32_t y,
		     uint32_t coverage)
{
	paint_partial(fbl_view_at(view, x, y), ink, coverage);
}

void fbl_ink_wu(const struct fbl_view *view, const struct fbl_ink *ink,
		const struct fbl_slant *slant, const struct fbl_crossings *crossings,
		struct fbl_dash_cursor dash)
{
	const ptrdiff_t column_step = slant->steep ? view->step_y : view->step_x;
	const ptrdiff_t row_step = slant->steep ? view->step_x : view->step_y;
	const ptrdiff_t along = slant->sign * column_step;
	const uint32_t last_row = (uint32_t)(crossings->high - crossings->low);
	const struct fbl_ink own_ink = *ink;
	uint8_t *const start =
		view->origin + crossings->column * column_step + crossings->low * row_step;
	struct fbl_ramp across = crossings->across;
	ptrdiff_t offset = 0;

	across.value -= crossings->low * FBL_PIXEL;
	for (int32_t left = crossings->count; left > 0; left--) {
		const int32_t row = (int32_t)fbl_floor(across.value);
		const uint32_t after = fbl_share_after(across.value);

		if (fbl_dash_is_on(dash)) {
			if ((uint32_t)row <= last_row)
				paint_partial(start + offset + row * row_step, &own_ink,
					      255 - after);
			if ((uint32_t)(row + 1) <= last_row)
				paint_partial(start + offset + (row + 1) * row_step, &own_ink,
					      after);
		}
		offset += along;
		fbl_ramp_step(&across);
		fbl_dash_step(&dash);
	}
}
