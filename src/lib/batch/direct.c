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

static FBL_INLINE void draw_chunk(const struct fbl_batch *batch, const struct fbl_chunk *chunk,
				  size_t bytes)
{
	const uint32_t *color = chunk->colors;
	const struct fbl_segment *const end = chunk->segments + chunk->count;

	for (const struct fbl_segment *line = chunk->segments; line < end; line++) {
		const uint32_t pixel =
			color ? fbl_packer_pack(batch->packer, *color++) : batch->pixel;

		if (bytes && fbl_window_holds(&batch->window, *line) &&
		    fbl_is_short_dda(batch->target, *line))
			fbl_walk_dda(batch->target, fbl_dda_of(&batch->setup, *line),
				     fbl_solid_painter(batch->target, pixel, FBL_MODE_COPY, bytes));
		else
			draw_any(batch, line, pixel);
	}
}

void fbl_draw_direct(const struct fbl_batch *batch)
{
	struct fbl_chunk chunk;

	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);)
		FBL_BY_ANY_SIZE(batch->target->bytes, draw_chunk, batch, &chunk);
}
