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

/* `count` pixels that are `step` apart. Neighbours in memory go a block at a time. */
static FBL_INLINE void paint_span(uint8_t *at, ptrdiff_t step, int32_t count, struct fbl_ink ink,
				  enum fbl_ink_kind kind, size_t bytes)
{
	const size_t length = (size_t)count * bytes;

	if (bytes == 3 || length < BLOCK ||
	    (step != (ptrdiff_t)bytes && -step != (ptrdiff_t)bytes)) {
		for (int32_t i = 0; i < count; i++)
			paint(at + i * step, &ink, kind, bytes);
		return;
	}

	uint8_t *const lowest = step < 0 ? at - (length - bytes) : at;
	size_t done = 0;

	for (; done + BLOCK <= length; done += BLOCK)
		paint_block(lowest + done, &ink, kind, bytes);
	if (kind == FBL_INK_STORE)
		paint_block(lowest + length - BLOCK, &ink, kind, bytes);
	else
		for (; done < length; done += bytes)
			paint(lowest + done, &ink, kind, bytes);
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

static FBL_INLINE void paint_solid(struct fbl_course course, int32_t count, struct fbl_ink ink,
				   enum fbl_ink_kind kind, size_t bytes)
{
	int32_t i = 0;

	if (count > FBL_LOOKAHEAD) {
		for (int32_t j = 0; j < FBL_LOOKAHEAD; j++)
			fbl_prefetch(course.start, fbl_course_offset(&course, j));
		for (; i < count - FBL_LOOKAHEAD; i++) {
			fbl_prefetch(course.start, fbl_course_offset(&course, i + FBL_LOOKAHEAD));
			paint(course.start + fbl_course_offset(&course, i), &ink, kind, bytes);
		}
	}
	for (; i < count; i++)
		paint(course.start + fbl_course_offset(&course, i), &ink, kind, bytes);
}

static FBL_INLINE void paint_dashes(struct fbl_course course, int32_t count,
				    struct fbl_dash_cursor dash, struct fbl_ink ink, bool level,
				    enum fbl_ink_kind kind, size_t bytes)
{
	int32_t i = 0;

	if (!fbl_dash_is_on(dash)) {
		i = (int32_t)dash.left;
		fbl_dash_turn(&dash);
	}
	while (i < count) {
		const int32_t end = (int32_t)fbl_min64((int64_t)i + dash.left, count);

		if (level)
			paint_span(course.start + fbl_course_offset(&course, i), course.along,
				   end - i, ink, kind, bytes);
		else
			for (; i < end; i++)
				paint(course.start + fbl_course_offset(&course, i), &ink, kind,
				      bytes);
		if (end == count)
			return;
		i = end + (int32_t)dash.lengths[++dash.index];
		fbl_dash_turn(&dash);
	}
}

static FBL_INLINE void paint_ray(struct fbl_course course, int32_t count,
				 struct fbl_dash_cursor dash, struct fbl_ink ink,
				 enum fbl_ink_kind kind, size_t bytes)
{
	if (count > FBL_LOOKAHEAD && course.slope == 0 && fbl_abs64(course.along) == (int64_t)bytes)
		paint_dashes(course, count, dash, ink, true, kind, bytes);
	else if (dash.count > 0)
		paint_dashes(course, count, dash, ink, false, kind, bytes);
	else
		paint_solid(course, count, ink, kind, bytes);
}

void fbl_ink_line(const struct fbl_view *view, const struct fbl_ink *ink,
		  const struct fbl_course *course, int32_t count, const struct fbl_dashes *dashes)
{
	BY_KIND(view, ink, paint_ray, *course, count, fbl_dash_at(dashes, 0), *ink);
}
