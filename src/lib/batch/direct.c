/* A batch, line after line. */
#include "lib/batch/batch.h"

/* Short lines wait for cache misses, and those overlap best in one loop that does nothing else. */
static FBL_INLINE void draw_short_lines(const struct fbl_batch *batch,
					const struct fbl_chunk *chunk, bool colored, size_t bytes)
{
	const struct fbl_batch_context *context = &batch->context;
	const struct fbl_short_table *const table = context->short_table;
	const struct fbl_window window = context->window;
	const int32_t right = (int32_t)context->target->right,
		      down = (int32_t)context->target->down;
	uint8_t *const origin = context->target->surface.pixels + context->target->origin;
	const struct fbl_segment *const end = chunk->segments + chunk->count;
	const uint32_t *color = chunk->colors;
	uint32_t pixel = batch->pixel;

	for (const struct fbl_segment *line = chunk->segments; line < end; line++) {
		if (colored)
			pixel = fbl_packer_pack(batch->packer, *color++);
		if (!fbl_window_holds(&window, *line) ||
		    !fbl_draw_from_offsets(table, origin + (line->x0 * right + line->y0 * down),
					   *line, pixel, bytes))
			fbl_draw_plain_segment(context, line, pixel);
	}
}

static FBL_NOINLINE void draw_any_lines(const struct fbl_batch *batch,
					const struct fbl_chunk *chunk)
{
	const struct fbl_target *target = batch->context.target;
	uint32_t pixels[FBL_CHUNK];
	size_t done = 0;

	for (size_t i = 0; i < FBL_CHUNK; i++)
		pixels[i] = batch->pixel;
	for (size_t i = 0; chunk->colors && i < chunk->count; i++)
		pixels[i] = fbl_packer_pack(batch->packer, chunk->colors[i]);
	if (target->prefers_dda)
		done = target->kernel->draw(&batch->context, chunk->segments, pixels, chunk->count);
	for (; done < chunk->count; done++)
		fbl_draw_plain_segment(&batch->context, &chunk->segments[done], pixels[done]);
}

void fbl_draw_direct(const struct fbl_batch *batch)
{
	const size_t bytes = batch->context.target->bytes;
	struct fbl_chunk chunk;

	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);) {
		if (!fbl_has_offsets(batch->context.short_table))
			draw_any_lines(batch, &chunk);
		else if (chunk.colors)
			FBL_BY_SIZE(bytes, draw_short_lines, batch, &chunk, true);
		else
			FBL_BY_SIZE(bytes, draw_short_lines, batch, &chunk, false);
	}
}
