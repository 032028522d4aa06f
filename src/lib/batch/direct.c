/* A batch, line after line. */
#include "lib/batch/batch.h"

static FBL_NOINLINE void draw_any(const struct fbl_batch *batch, const struct fbl_segment *segment,
				  uint32_t pixel)
{
	struct fbl_bresenham line;

	if (fbl_window_holds(&batch->window, *segment))
		line = fbl_bresenham_start(*segment, batch->setup.ties);
	else if (!fbl_clip_line(&line, segment, batch->setup.ties, &batch->clip))
		return;
	fbl_draw_plain_line(batch->target, &line, pixel);
}

static FBL_INLINE void draw_line(const struct fbl_batch *batch, const struct fbl_segment *line,
				 uint32_t pixel, int32_t walk_length, size_t bytes)
{
	const struct fbl_target *target = batch->target;

	if (!bytes || !target->prefers_dda || !fbl_window_holds(&batch->window, *line)) {
		draw_any(batch, line, pixel);
		return;
	}

	const struct fbl_dda dda = fbl_dda_of(&batch->setup, *line);

	if (dda.count > FBL_SELECT(dda.slope, walk_length, FBL_LONG_LINE))
		fbl_draw_plain_dda(target, dda, pixel);
	else
		fbl_walk_dda(target, dda, fbl_solid_painter(target, pixel, FBL_MODE_COPY, bytes));
}

/*
 * Draws lines up to the first that is long or needs clipping, and returns that one. The loop is
 * apart from the others so that it keeps all it needs in registers.
 */
static FBL_INLINE const struct fbl_segment *draw_short_lines_as(const struct fbl_batch *batch,
								const struct fbl_chunk *chunk,
								const struct fbl_segment *next,
								bool colored, size_t bytes)
{
	const struct fbl_segment *const end = chunk->segments + chunk->count;
	const struct fbl_offset_table *const table = batch->offsets;
	const struct fbl_window window = batch->window;
	const int32_t right = (int32_t)batch->target->right, down = (int32_t)batch->target->down;
	uint8_t *const origin = batch->target->surface.pixels + batch->target->origin;
	const uint32_t *color = colored ? chunk->colors + (next - chunk->segments) : NULL;
	const uint32_t pixel = batch->pixel;

	for (; next < end; next++) {
		const struct fbl_segment line = *next;

		if (!fbl_window_holds(&window, line) ||
		    !fbl_draw_from_offsets(
			    table, origin + (line.x0 * right + line.y0 * down), line,
			    colored ? fbl_packer_pack(batch->packer, *color++) : pixel, bytes))
			break;
	}
	return next;
}

static FBL_NOINLINE const struct fbl_segment *draw_short_lines(const struct fbl_batch *batch,
							       const struct fbl_chunk *chunk,
							       const struct fbl_segment *next)
{
	if (chunk->colors)
		return FBL_BY_SIZE(batch->target->bytes, draw_short_lines_as, batch, chunk, next,
				   true);
	return FBL_BY_SIZE(batch->target->bytes, draw_short_lines_as, batch, chunk, next, false);
}

static FBL_INLINE void draw_chunk(const struct fbl_batch *batch, const struct fbl_chunk *chunk,
				  size_t bytes)
{
	const struct fbl_segment *const end = chunk->segments + chunk->count;
	const struct fbl_target *target = batch->target;
	const int32_t walk_length = target->is_small ? target->kernel->walk_length : FBL_LONG_LINE;

	for (const struct fbl_segment *line = chunk->segments; line < end; line++) {
		if (batch->offsets && (line = draw_short_lines(batch, chunk, line)) == end)
			break;
		draw_line(batch, line,
			  chunk->colors ? fbl_packer_pack(batch->packer,
							  chunk->colors[line - chunk->segments])
					: batch->pixel,
			  walk_length, bytes);
	}
}

void fbl_draw_direct(const struct fbl_batch *batch)
{
	struct fbl_chunk chunk;

	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);)
		FBL_BY_ANY_SIZE(batch->target->bytes, draw_chunk, batch, &chunk);
}
