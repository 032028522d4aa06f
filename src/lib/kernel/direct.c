/* A batch, line after line. */
#include "lib/kernel/batch.h"

/* Out of line, which leaves the loop over short lines all of its registers. */
static __attribute__((noinline)) void draw_any(const struct fbl_batch *batch,
					       const struct fbl_segment *line, uint32_t pixel)
{
	const struct fbl_target *target = batch->target;
	struct fbl_run run;

	if (target->view.bytes && fbl_caster_takes(&batch->caster, *line))
		FBL_BY_SIZE(target->view.bytes, fbl_walk, target, fbl_cast(&batch->caster, *line),
			    pixel);
	else if (fbl_run_clip(&run, line, batch->ties, &batch->clip))
		fbl_walk_run(target, &run, pixel);
}

static FBL_INLINE void draw_chunk(const struct fbl_batch *batch, const struct fbl_chunk *chunk,
				  size_t bytes)
{
	const uint32_t *color = chunk->colors;
	const struct fbl_segment *const end = chunk->segments + chunk->count;

	for (const struct fbl_segment *line = chunk->segments; line < end; line++) {
		const uint32_t pixel =
			color ? fbl_packer_pack(batch->packer, *color++) : batch->pixel;

		if (bytes && fbl_caster_takes(&batch->caster, *line) &&
		    fbl_is_short(line->x1 - line->x0, line->y1 - line->y0)) {
			const struct fbl_ray ray = fbl_cast(&batch->caster, *line);

			fbl_walk_short(fbl_walker_of(batch->target, ray), ray.count, pixel, bytes);
		} else {
			draw_any(batch, line, pixel);
		}
	}
}

void fbl_draw_direct(const struct fbl_batch *batch)
{
	struct fbl_chunk chunk;

	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);) {
		if (batch->target->view.bytes)
			FBL_BY_SIZE(batch->target->view.bytes, draw_chunk, batch, &chunk);
		else
			draw_chunk(batch, &chunk, 0);
	}
}
