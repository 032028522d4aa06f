#include "lib/kernel/line.h"

enum fbl_walk fbl_choose_walk(const struct fbl_target *target, enum fbl_mode op,
			      const struct fbl_bresenham *line)
{
	if (fbl_bresenham_is_straight(line))
		return FBL_WALK_SPAN;
	if (target->prefers_dda && op != FBL_MODE_BLEND && line->major <= FBL_DDA_MAX)
		return FBL_WALK_DDA;
	return FBL_WALK_BRESENHAM;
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
		fbl_walk_halves(target, fbl_dda_of_clipped(line),
				fbl_position(target, line->x, line->y), painter);
}

/* The 32 bits from pixel `x` on, which all lie within the words. */
static uint32_t word_from(const uint32_t *words, ptrdiff_t pitch, size_t x)
{
	const uint64_t next = words[(ptrdiff_t)((x + FBL_STRIP - 1) / FBL_STRIP) * pitch];

	return (uint32_t)((next << 32 | words[(ptrdiff_t)(x / FBL_STRIP) * pitch]) >>
			  x % FBL_STRIP);
}

/* A word that an end cuts is moved inwards, where it overlaps the next. */
void fbl_expand_row(const struct fbl_target *target, uint8_t *row, const uint32_t *words,
		    ptrdiff_t pitch, size_t first, size_t end, uint32_t pixel)
{
	const size_t bytes = target->bytes, start = (first + FBL_STRIP - 1) / FBL_STRIP;
	const size_t ends[] = { first, end - FBL_STRIP };

	if (end - first < FBL_STRIP) {
		for (size_t x = first; x < end; x++)
			if (words[(ptrdiff_t)(x / FBL_STRIP) * pitch] >> x % FBL_STRIP & 1)
				fbl_store(row + x * bytes, pixel, bytes);
		return;
	}
	for (size_t i = 0; i < 2; i++)
		if (ends[i] % FBL_STRIP)
			target->kernel->expand(row + ends[i] * bytes,
					       &(uint32_t){ word_from(words, pitch, ends[i]) }, 1,
					       1, pixel, bytes);
	target->kernel->expand(row + start * FBL_STRIP * bytes, words + (ptrdiff_t)start * pitch,
			       pitch, end / FBL_STRIP - start, pixel, bytes);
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
	uint8_t *const row =
		target->surface.pixels + at - (backwards ? (count - 1) * target->bytes : 0);
	const uint64_t bits = dash_bits(dash, period, backwards);
	const uint32_t drift = FBL_STRIP % period;
	uint32_t words[FBL_MAX_SIDE / FBL_STRIP + 1];
	uint32_t phase = backwards ? period - 1 - (count - 1) % period : 0;

	for (size_t i = 0; i <= (count - 1) / FBL_STRIP; i++) {
		words[i] = (uint32_t)(bits >> phase);
		phase += phase + drift < period ? drift : drift - period;
	}
	fbl_expand_row(target, row, words, 1, 0, count, pixel);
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
	const enum fbl_walk walk = fbl_choose_walk(target, FBL_MODE_COPY, line);

	if (walk == FBL_WALK_SPAN)
		fbl_paint_span(target, &copy, fbl_position(target, line->x, line->y),
			       target->steps[line->octant].straight, (int32_t)line->count);
	else if (walk == FBL_WALK_DDA)
		fbl_draw_plain_dda(target, fbl_dda_of_clipped(line), pixel);
	else
		FBL_BY_ANY_SIZE(target->bytes, walk_line, target, &copy, line, FBL_WALK_BRESENHAM,
				solid, false, FBL_MODE_COPY);
}

void fbl_draw_plain_segment(const struct fbl_batch_context *context,
			    const struct fbl_segment *segment, uint32_t pixel)
{
	struct fbl_bresenham line;

	if (context->target->prefers_dda && fbl_window_holds(&context->window, *segment))
		fbl_draw_plain_dda(context->target, fbl_dda_of(&context->setup, *segment), pixel);
	else if (fbl_clip_line(&line, segment, context->setup.ties, &context->clip))
		fbl_draw_plain_line(context->target, &line, pixel);
}
