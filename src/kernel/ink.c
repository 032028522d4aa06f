/* Whole pixels. The loops take the ink by value, since a store to a pixel might alias it. */
#include "kernel/mix.h"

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
	const uint32_t word = htole32(ink->pixel * (bytes == 1	 ? 0x01010101
						    : bytes == 2 ? 0x10001
								 : 1));
	fbl_words block = { 0 };

	if (kind == FBL_INK_BLEND) {
		for (size_t i = 0; i < BLOCK; i += 2 * bytes)
			fbl_mix_pair(at + i, ink->opacity, at + i + bytes, ink->opacity, ink,
				     bytes);
		return;
	}
	if (kind == FBL_INK_FLIP)
		memcpy(&block, at, BLOCK);
	block ^= word;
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

static FBL_INLINE void paint_dashes(struct fbl_walker walker, int32_t count,
				    struct fbl_dash_cursor dash, const struct fbl_ink *ink,
				    enum fbl_ink_kind kind, size_t bytes)
{
	for (; count > 0; fbl_dash_turn(&dash)) {
		const int32_t length = fbl_min((int32_t)dash.left, count);

		if (fbl_dash_is_on(dash))
			paint_solid(&walker, length, ink, kind, bytes);
		else
			fbl_walker_skip(&walker, length);
		count -= length;
	}
}

/* Stores `repeats` dashes of one length, `pitch` bytes apart. Their two ends may overlap. */
static FBL_INLINE void repeat_dash(uint8_t *at, size_t length, ptrdiff_t pitch, int32_t repeats,
				   const struct fbl_ink *ink, size_t bytes)
{
	uint8_t block[BLOCK * 2];

	for (size_t i = 0; i < BLOCK; i += bytes)
		fbl_store(block + i, ink->pixel, bytes);
#pragma GCC unroll 5
	for (size_t size = BLOCK / bytes * bytes; size >= bytes; size = size / bytes / 2 * bytes) {
		if (length < size)
			continue;
		for (int32_t i = 0; i < repeats; i++) {
			for (size_t done = 0; done + size < length; done += size)
				memcpy(at + i * pitch + done, block, size);
			memcpy(at + i * pitch + length - size, block, size);
		}
		return;
	}
}

/*
 * Along a row, takes each dash of the pattern through all whole periods at once, which leaves
 * nothing to decide in the loop. Returns the pixels done.
 */
static FBL_INLINE int32_t store_periods(struct fbl_walker walker, int32_t count,
					struct fbl_dash_cursor dash, int32_t period,
					const struct fbl_ink *ink, size_t bytes)
{
	const int32_t repeats = count / period;

	for (int32_t done = 0; repeats > 0 && done < period; fbl_dash_turn(&dash)) {
		const int32_t length = fbl_min((int32_t)dash.left, period - done);
		const ptrdiff_t lowest = (ptrdiff_t)fbl_min64(
			done * walker.straight, (done + length - 1) * walker.straight);

		if (fbl_dash_is_on(dash))
			repeat_dash(walker.at + lowest, (size_t)length * bytes,
				    period * walker.straight, repeats, ink, bytes);
		done += length;
	}
	return repeats * period;
}

static FBL_INLINE void paint_ray(struct fbl_walker walker, int32_t count,
				 const struct fbl_dashes *dashes, struct fbl_ink ink,
				 enum fbl_ink_kind kind, size_t bytes)
{
	const struct fbl_dash_cursor dash = fbl_dash_at(dashes, 0);
	const bool is_level = walker.slope == 0 && fbl_abs64(walker.straight) == (int64_t)bytes;

	if (dash.count == 0 && is_level) {
		paint_span(walker.at, walker.straight, count, ink, kind, bytes);
	} else if (dash.count == 0) {
		paint_solid(&walker, count, &ink, kind, bytes);
	} else {
		const int32_t done = is_level && kind == FBL_INK_STORE
					     ? store_periods(walker, count, dash,
							     (int32_t)dashes->period, &ink, bytes)
					     : 0;

		fbl_walker_skip(&walker, done);
		paint_dashes(walker, count - done, dash, &ink, kind, bytes);
	}
}

void fbl_ink_line(const struct fbl_view *view, const struct fbl_ink *ink,
		  const struct fbl_walker *walker, int32_t count, const struct fbl_dashes *dashes)
{
	BY_KIND(view, ink, paint_ray, *walker, count, dashes, *ink);
}
