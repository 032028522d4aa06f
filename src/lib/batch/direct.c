/* A batch, line after line. */
#include "lib/batch/batch.h"

void fbl_draw_direct(const struct fbl_batch *batch)
{
	const struct fbl_batch_context *context = &batch->context;
	const struct fbl_target *target = context->target;
	const struct fbl_packer packer = *batch->packer;
	uint32_t pixels[FBL_CHUNK];
	struct fbl_chunk chunk;

	for (size_t i = 0; i < FBL_CHUNK; i++)
		pixels[i] = batch->pixel;
	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);) {
		size_t done = 0;

		for (size_t i = 0; chunk.colors && i < chunk.count; i++)
			pixels[i] = fbl_packer_pack(&packer, chunk.colors[i]);
		if (target->prefers_dda)
			done = target->kernel->draw(context, chunk.segments, pixels, chunk.count);
		for (; done < chunk.count; done++)
			fbl_draw_plain_segment(context, &chunk.segments[done], pixels[done]);
	}
}
