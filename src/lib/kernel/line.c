#include "lib/kernel/line.h"

enum fbl_walk fbl_choose_walk(const struct fbl_target *target, const struct fbl_bresenham *line)
{
	if (fbl_bresenham_is_straight(line))
		return FBL_WALK_SPAN;
	if (target->prefers_dda && line->major <= FBL_DDA_MAX)
		return FBL_WALK_DDA;
	return FBL_WALK_BRESENHAM;
}

/* Walking both halves of a solid line at once keeps more cache misses in flight. */
static FBL_INLINE void walk_halves(const struct fbl_target *target, struct fbl_dda first,
				   struct fbl_line_painter painter)
{
	const struct fbl_steps steps = target->steps[first.octant];
	const int32_t half = first.count / 2;
	const uint64_t travel = first.fraction + (uint64_t)(uint32_t)half * first.slope;
	struct fbl_dda second = { .fraction = (uint32_t)travel, .slope = first.slope };
	ptrdiff_t at = fbl_position(target, first.x, first.y);
	ptrdiff_t second_at = at + half * steps.straight +
			      (ptrdiff_t)(travel >> 32) * (steps.diagonal - steps.straight);

	/* Unrolled by hand, the steps' selects would become branches. */
#pragma GCC unroll 2
	for (int32_t left = half; left > 0; left--) {
		fbl_prefetch(painter.surface.pixels, at);
		fbl_prefetch(painter.surface.pixels, second_at);
		fbl_line_body(&painter, at, 0);
		fbl_line_body(&painter, second_at, 0);
		at += fbl_dda_step(&first, steps);
		second_at += fbl_dda_step(&second, steps);
	}
	if (first.count % 2)
		fbl_line_body(&painter, second_at, 0);
}

static FBL_INLINE void walk_plain(const struct fbl_target *target, struct fbl_dda dda,
				  uint32_t pixel, size_t bytes)
{
	const struct fbl_surface surface = target->surface;
	const struct fbl_steps steps = target->steps[dda.octant];
	ptrdiff_t at = fbl_position(target, dda.x, dda.y);

	if (!target->is_small) {
		walk_halves(target, dda, fbl_solid_painter(target, pixel, FBL_MODE_COPY, bytes));
		return;
	}
#pragma GCC unroll 4
	for (int32_t left = dda.count; left > 0; left--) {
		fbl_prefetch(surface.pixels, at);
		fbl_put(&surface, at, pixel, bytes);
		at += fbl_dda_step(&dda, steps);
	}
}

void fbl_walk_portable(const struct fbl_target *target, const struct fbl_dda *dda, uint32_t pixel)
{
	FBL_BY_SIZE(target->bytes, walk_plain, target, *dda, pixel);
}

static FBL_INLINE void walk_line(const struct fbl_target *target, const struct fbl_rop *rop,
				 const struct fbl_bresenham *line, enum fbl_walk walk,
				 struct fbl_dash_cursor dash, bool dashed, enum fbl_mode op,
				 size_t bytes)
{
	const struct fbl_line_painter painter = { target->surface, *rop, dash, dashed, op, bytes };

	if (walk != FBL_WALK_DDA || !bytes || op == FBL_MODE_BLEND)
		fbl_walk_bresenham(target, *line, painter);
	else if (dashed)
		fbl_walk_dda(target, fbl_dda_of_clipped(line), painter);
	else
		walk_halves(target, fbl_dda_of_clipped(line), painter);
}

/* The pixels that are on in one period, from the lowest bit, repeated to fill the word. */
static uint64_t dash_bits(struct fbl_dash_cursor dash, uint32_t period, bool backwards)
{
	uint64_t bits = 0;

	for (uint32_t done = 0; done < period; fbl_dash_next(&dash)) {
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

/* Short dashes along a row of the buffer are a bit mask, which the kernel can write out. */
static void expand_dashes(const struct fbl_target *target, uint32_t pixel, ptrdiff_t at,
			  bool backwards, uint32_t count, struct fbl_dash_cursor dash,
			  uint32_t period)
{
	const uint64_t bits = dash_bits(dash, period, backwards);
	const uint32_t drift = FBL_STRIP % period;
	uint32_t words[FBL_MAX_SIDE / FBL_STRIP + 1];
	uint32_t phase = backwards ? period - 1 - (count - 1) % period : 0;
	size_t last = 0;

	for (; last < (count - 1) / FBL_STRIP; last++) {
		words[last] = (uint32_t)(bits >> phase);
		phase += phase + drift < period ? drift : drift - period;
	}
	words[last] = (uint32_t)(bits >> phase) & UINT32_MAX >> -count % FBL_STRIP;
	target->kernel->expand(target->surface.pixels + at -
				       (backwards ? (count - 1) * target->bytes : 0),
			       words, 1, last + 1, pixel, target->bytes);
}

void fbl_draw_line(const struct fbl_target *target, const struct fbl_rop *rop,
		   const struct fbl_bresenham *line, enum fbl_walk walk,
		   const struct fbl_dashes *dashes, int64_t step)
{
	const struct fbl_dash_cursor dash = fbl_dash_at(dashes, step);
	const ptrdiff_t at = fbl_position(target, line->x, line->y);
	const ptrdiff_t straight = target->steps[line->octant].straight;

	if (walk == FBL_WALK_SPAN && !dashes->count)
		fbl_paint_span(target, rop, at, straight, (int32_t)line->count);
	else if (walk == FBL_WALK_SPAN && (size_t)fbl_abs64(straight) == target->bytes &&
		 rop->op == FBL_MODE_COPY && dashes->period <= FBL_STRIP)
		expand_dashes(target, rop->pixel, at, straight < 0, (uint32_t)line->count, dash,
			      dashes->period);
	else if (dashes->count)
		FBL_BY_OP(rop->op, target->bytes, walk_line, target, rop, line, walk, dash, true);
	else
		FBL_BY_OP(rop->op, target->bytes, walk_line, target, rop, line, walk, dash, false);
}

void fbl_draw_plain_line(const struct fbl_target *target, const struct fbl_bresenham *line,
			 uint32_t pixel)
{
	const struct fbl_rop copy = { .op = FBL_MODE_COPY, .pixel = pixel };
	const struct fbl_dash_cursor solid = { 0 };
	const enum fbl_walk walk = fbl_choose_walk(target, line);

	if (walk == FBL_WALK_SPAN)
		fbl_paint_span(target, &copy, fbl_position(target, line->x, line->y),
			       target->steps[line->octant].straight, (int32_t)line->count);
	else if (walk == FBL_WALK_DDA)
		fbl_draw_plain_dda(target, fbl_dda_of_clipped(line), pixel);
	else
		FBL_BY_ANY_SIZE(target->bytes, walk_line, target, &copy, line, FBL_WALK_BRESENHAM,
				solid, false, FBL_MODE_COPY);
}
