/* Taking a batch a chunk at a time, without the lines that are plainly out of sight. */
#include "lib/batch/batch.h"

typedef int32_t two_points __attribute__((vector_size(16)));
typedef uint64_t two_codes __attribute__((vector_size(16)));

/* Drops a line if both ends are past the same edge, with no branch to mispredict. */
static FBL_INLINE size_t cull(struct fbl_batch batch, struct fbl_chunk *chunk, const uint8_t *lines,
			      size_t count, bool colored)
{
	const struct fbl_box clip = batch.context.clip;
	const two_points low = { clip.x0, clip.y0, clip.x0, clip.y0 };
	const two_points high = { clip.x1, clip.y1, clip.x1, clip.y1 };
	size_t kept = 0;

	for (size_t i = 0; i < count; i++) {
		two_points ends;

		memcpy(&ends, lines + i * batch.pitch, sizeof(ends));

		const two_codes edges = (two_codes)(((ends < low) & 1) | ((ends > high) & 2));

		memcpy(&chunk->kept_segments[kept], &ends, sizeof(ends));
		if (colored)
			chunk->kept_colors[kept] = batch.colors[chunk->next + i];
		kept += (edges[0] & edges[1]) == 0;
	}
	return kept;
}

bool fbl_next_chunk(const struct fbl_batch *batch, struct fbl_chunk *chunk)
{
	const size_t left = batch->count - chunk->next;
	const size_t count = left < FBL_CHUNK ? left : FBL_CHUNK;
	const void *lines = batch->coordinates + chunk->next * batch->pitch;

	if (batch->transform) {
		batch->context.target->kernel->round_lines(batch->transform, lines, count,
							   chunk->kept_segments);
		lines = chunk->kept_segments;
	}
	if (batch->mostly_inside && batch->pitch == sizeof(struct fbl_segment)) {
		chunk->segments = lines;
		chunk->colors = batch->colors ? batch->colors + chunk->next : NULL;
		chunk->count = count;
	} else {
		chunk->segments = chunk->kept_segments;
		chunk->colors = batch->colors ? chunk->kept_colors : NULL;
		chunk->count = batch->colors ? cull(*batch, chunk, lines, count, true)
					     : cull(*batch, chunk, lines, count, false);
	}
	chunk->next += count;
	return count > 0;
}
