/* Partly covered pixels. */
#include "lib/kernel/mix.h"

static inline uint32_t weight_of(const struct fbl_ink *ink, uint32_t coverage)
{
	return ink->opacity == 255 ? coverage : (ink->opacity * coverage + 127) / 255;
}

static FBL_INLINE void shade(uint8_t *at, const struct fbl_ink *ink, uint32_t coverage,
			     size_t bytes)
{
	if (coverage > 0)
		fbl_mix_pair(at, weight_of(ink, coverage), at, weight_of(ink, coverage), ink,
			     bytes);
}

void fbl_ink_partial(const struct fbl_view *view, const struct fbl_ink *ink, int32_t x, int32_t y,
		     uint32_t coverage)
{
	FBL_BY_SIZE(view->bytes, shade, fbl_view_at(view, x, y), ink, coverage);
}

/* Rows count from the edge of the clip. */
struct course {
	uint8_t *start;
	ptrdiff_t along, across;
	uint32_t last_row;
	struct fbl_ramp place;
};

static inline ptrdiff_t offset_ahead(const struct course *course, int32_t i, int32_t ahead)
{
	return (i + ahead) * course->along +
	       (ptrdiff_t)fbl_floor(course->place.value + ahead * course->place.step) *
		       course->across;
}

static FBL_INLINE void shade_column(const struct course *course, int32_t i,
				    const struct fbl_ink *ink, size_t bytes)
{
	const uint32_t row = (uint32_t)fbl_floor(course->place.value);
	const uint32_t after = fbl_share_after(course->place.value);
	const ptrdiff_t offset = offset_ahead(course, i, 0);

	if (row < course->last_row && after < 255) {
		uint8_t *const at = course->start + offset;

		fbl_mix_pair(at, weight_of(ink, 255 - after), after ? at + course->across : at,
			     weight_of(ink, after), ink, bytes);
	} else if (row == course->last_row) {
		shade(course->start + offset, ink, 255 - after, bytes);
	} else if (row + 1 <= course->last_row) { /* row -1 too */
		shade(course->start + (offset + course->across), ink, after, bytes);
	}
}

static FBL_INLINE void shade_line(struct course course, int32_t count, struct fbl_dash_cursor dash,
				  struct fbl_ink ink, bool plain, size_t bytes)
{
	if (plain)
		ink.opacity = 255;
	for (int32_t i = 0; i < fbl_min(count, FBL_LOOKAHEAD); i++)
		fbl_prefetch(course.start, offset_ahead(&course, 0, i));
	for (int32_t i = 0; i < count; i++) {
		if (i + FBL_LOOKAHEAD < count)
			fbl_prefetch(course.start, offset_ahead(&course, i, FBL_LOOKAHEAD));
		if (plain || fbl_dash_is_on(dash))
			shade_column(&course, i, &ink, bytes);
		fbl_ramp_step(&course.place);
		if (!plain)
			fbl_dash_step(&dash);
	}
}

void fbl_ink_wu(const struct fbl_view *view, const struct fbl_ink *ink,
		const struct fbl_slant *slant, const struct fbl_crossings *crossings,
		struct fbl_dash_cursor dash)
{
	const ptrdiff_t column_step = slant->steep ? view->step_y : view->step_x;
	const ptrdiff_t row_step = slant->steep ? view->step_x : view->step_y;
	struct course course = {
		.start = view->origin +
			 (crossings->column * column_step + crossings->low * row_step),
		.along = slant->sign * column_step,
		.across = row_step,
		.last_row = (uint32_t)(crossings->high - crossings->low),
		.place = crossings->across,
	};

	course.place.value -= crossings->low * FBL_PIXEL;
	if (dash.count == 0 && ink->opacity == 255)
		FBL_BY_SIZE(view->bytes, shade_line, course, crossings->count, dash, *ink, true);
	else
		FBL_BY_SIZE(view->bytes, shade_line, course, crossings->count, dash, *ink, false);
}
