/* A batch, line after line. */
#include "kernel/batch.h"
#include "kernel/walk.h"

struct walker {
	struct fbl_caster caster;
	struct fbl_view view;
	struct fbl_steps steps;
};

static FBL_INLINE void draw_chunk(const struct fbl_batch *batch, const struct walker *walker,
				  const struct fbl_chunk *chunk, size_t bytes)
{
	const struct fbl_segment *const segments = chunk->segments;
	const size_t count = chunk->count;

	for (size_t i = 0; i < count; i++) {
		struct fbl_run run;

		if (bytes && fbl_caster_takes(&walker->caster, segments[i]))
			fbl_walk(&walker->view, &walker->steps,
				 fbl_cast(&walker->caster, segments[i]), chunk->pixels[i], bytes);
		else if (!fbl_run_clip(&run, &segments[i], batch->ties, &batch->clip))
			continue;
		else if (bytes && run.major <= FBL_RAY_MAX)
			fbl_walk(&walker->view, &walker->steps, fbl_ray_of_run(&run),
				 chunk->pixels[i], bytes);
		else
			fbl_walk_run(&batch->surface, &batch->turn, &run, chunk->pixels[i]);
	}
}

void fbl_draw_direct(const struct fbl_batch *batch)
{
	const struct fbl_view view = fbl_turned_view(&batch->surface, &batch->turn);
	const struct walker walker = { fbl_caster_for(batch->clip, batch->ties), view,
				       fbl_steps_in(&view) };
	struct fbl_chunk chunk;

	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);) {
		if (view.bytes)
			FBL_BY_SIZE(view.bytes, draw_chunk, batch, &walker, &chunk);
		else
			draw_chunk(batch, &walker, &chunk, 0);
	}
}
