/* Whole pixels. The loops take the ink by value, since a store to a pixel might alias it. */
#include "lib/kernel/mix.h"

static FBL_INLINE void paint(uint8_t *at, const struct fbl_ink *ink, enum fbl_ink_kind kind,
			     size_t bytes)
{
	if (kind == FBL_INK_BLEND)
		fbl_mix_pair(at, ink->opacity, at, ink->opacity, ink, bytes);
	else if (kind == FBL_INK_FLIP)
		fbl_store(at, fbl_load(at, bytes) ^ ink->pixel, bytes);
	else
		fbl_store(at, ink->pixel, bytes);
}

/* Calls an FBL_INLINE function with the kind and the pixel size appended as constants. */
#define BY_KIND(view, ink, function, ...)                                           \
	((ink)->kind == FBL_INK_BLEND                                               \
		 ? FBL_BY_SIZE((view)->bytes, function, __VA_ARGS__, FBL_INK_BLEND) \
	 : (ink)->kind == FBL_INK_FLIP                                              \
		 ? FBL_BY_SIZE((view)->bytes, function, __VA_ARGS__, FBL_INK_FLIP)  \
		 : FBL_BY_SIZE((view)->bytes, function, __VA_ARGS__, FBL_INK_STORE))

#define BLOCK sizeof(fbl_words)

static FBL_INLINE void paint_block(uint8_t *at, const struct fbl_ink *ink, enum fbl_ink_kind kind,
				   size_t bytes)
{
	fbl_words block = { 0 };

	if (kind == FBL_INK_BLEND) {
		for (size_t i = 0; i < BLOCK; i += 2 * bytes)
			fbl_mix_pair(at + i, ink->opacity, at + i + bytes, ink->opacity, ink,
				     bytes);
		return;
	}
	if (kind == FBL_INK_FLIP)
		memcpy(&block, at, BLOCK);
	block ^= fbl_repeat_pixel(ink->pixel, bytes);
	memcpy(at, &block, BLOCK);
}

/* Pixels that are neighbours in memory, a block at a time. */
static FBL_INLINE void paint_bytes(uint8_t *at, size_t length, const struct fbl_ink *ink,
				   enum fbl_ink_kind kind, size_t bytes)
{
	size_t done = 0;

	if (bytes != 3 && length >= BLOCK) {
#pragma GCC unroll 4
		for (; done + BLOCK <= length; done += BLOCK)
			paint_block(at + done, ink, kind, bytes);
	}
	for (; done < length; done += bytes)
		paint(at + done, ink, kind, bytes);
}

static FBL_INLINE void paint_span(uint8_t *at, ptrdiff_t step, int32_t count, struct fbl_ink ink,
				  enum fbl_ink_kind kind, size_t bytes)
{
	if (fbl_abs64(step) == (int64_t)bytes)
		paint_bytes(at + fbl_min64((count - 1) * step, 0), (size_t)count * bytes, &ink,
			    kind, bytes);
	else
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

static FBL_INLINE void paint_solid(struct fbl_walker *walker, int32_t count,
				   const struct fbl_ink *ink, enum fbl_ink_kind kind, size_t bytes)
{
	for (; count > 0; count--, fbl_walker_step(walker))
		paint(walker->at, ink, kind, bytes);
}

static FBL_INLINE void paint_dashes(struct fbl_walker walker, int32_t count, bool is_level,
				    struct fbl_dash_cursor dash, const struct fbl_ink *ink,
				    enum fbl_ink_kind kind, size_t bytes)
{
	for (; count > 0; fbl_dash_turn(&dash)) {
		const int32_t length = fbl_min((int32_t)dash.left, count);

		if (fbl_dash_is_on(dash) && !is_level) {
			paint_solid(&walker, length, ink, kind, bytes);
		} else {
			if (fbl_dash_is_on(dash))
				paint_span(walker.at, walker.straight, length, *ink, kind, bytes);
			fbl_walker_skip(&walker, length);
		}
		count -= length;
	}
}

/* The pixels that are on in one period, from the lowest bit, and then the same again and again. */
static FBL_INLINE uint64_t repeated_period(struct fbl_dash_cursor dash, uint32_t period,
					   bool backwards)
{
	uint64_t bits = 0;

	for (uint32_t done = 0; done < period; fbl_dash_turn(&dash)) {
		const uint32_t length = dash.left < period - done ? dash.left : period - done;

		if (fbl_dash_is_on(dash))
			bits |= ((UINT64_C(1) << length) - 1)
				<< (backwards ? period - done - length : done);
		done += length;
	}
	for (uint32_t filled = period; filled < 64; filled *= 2)
		bits |= bits << filled;
	return bits;
}

/* Short dashes along a row are a mask, which the kernel can write out. */
static void store_level_dashes(const struct fbl_target *target, struct fbl_walker walker,
			       uint32_t count, const struct fbl_dashes *dashes, uint32_t pixel)
{
	const size_t bytes = target->view.bytes;
	const uint32_t period = dashes->period;
	const bool backwards = walker.straight < 0;
	const uint64_t bits = repeated_period(fbl_dash_at(dashes, 0), period, backwards);
	const uint32_t drift = FBL_STRIP % period;
	uint32_t words[FBL_RAY_MAX / FBL_STRIP + 1];
	uint32_t phase = backwards ? period - 1 - (count - 1) % period : 0;
	size_t last = 0;

	for (; last < (count - 1) / FBL_STRIP; last++) {
		words[last] = (uint32_t)(bits >> phase);
		phase += phase + drift < period ? drift : drift - period;
	}
	words[last] = (uint32_t)(bits >> phase) & UINT32_MAX >> -count % FBL_STRIP;
	target->kernel->expand(walker.at - (backwards ? (count - 1) * bytes : 0), words, 1,
			       last + 1, pixel, bytes);
}

static FBL_INLINE void paint_ray(struct fbl_walker walker, int32_t count, bool is_level,
				 const struct fbl_dashes *dashes, struct fbl_ink ink,
				 enum fbl_ink_kind kind, size_t bytes)
{
	if (dashes->count > 0)
		paint_dashes(walker, count, is_level, fbl_dash_at(dashes, 0), &ink, kind, bytes);
	else if (is_level)
		paint_span(walker.at, walker.straight, count, ink, kind, bytes);
	else
		paint_solid(&walker, count, &ink, kind, bytes);
}

void fbl_ink_line(const struct fbl_target *target, const struct fbl_ink *ink,
		  const struct fbl_walker *walker, int32_t count, const struct fbl_dashes *dashes)
{
	const size_t bytes = target->view.bytes;
	const bool is_level = walker->slope == 0 && fbl_abs64(walker->straight) == (int64_t)bytes;

	if (is_level && ink->kind == FBL_INK_STORE && dashes->count > 0 &&
	    dashes->period <= FBL_STRIP)
		store_level_dashes(target, *walker, (uint32_t)count, dashes, ink->pixel);
	else if (is_level && ink->kind == FBL_INK_FLIP && dashes->count == 0 &&
		 target->kernel->flip && bytes != 3)
		target->kernel->flip(walker->at + fbl_min64((count - 1) * walker->straight, 0),
				     (size_t)count, ink->pixel, bytes);
	else
		BY_KIND(&target->view, ink, paint_ray, *walker, count, is_level, dashes, *ink);
}
