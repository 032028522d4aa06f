/* Taking a batch a chunk at a time: culling its lines and packing their colours. */
#include "kernel/batch.h"

/* Keeps the lines whose bounds meet the clip, with no branch to mispredict. */
static FBL_INLINE size_t cull(const struct fbl_batch *shared, struct fbl_chunk *chunk, size_t count,
			      bool colored)
{
	const struct fbl_batch batch = *shared;
	const size_t first = chunk->next;
	size_t kept = 0;

	for (size_t i = first; i < first + count; i++) {
		const struct fbl_segment s = fbl_batch_segment(&batch, i);
		const int64_t left = fbl_max(s.x0, s.x1) - (int64_t)batch.clip.x0;
		const int64_t top = fbl_max(s.y0, s.y1) - (int64_t)batch.clip.y0;
		const int64_t right = (int64_t)batch.clip.x1 - fbl_min(s.x0, s.x1);
		const int64_t bottom = (int64_t)batch.clip.y1 - fbl_min(s.y0, s.y1);

		memcpy(&chunk->copies[kept], (const uint8_t *)batch.coordinates + i * batch.pitch,
		       sizeof(s));
		if (colored)
			chunk->pixels[kept] = batch.colors[i];
		kept += (left | top | right | bottom) >= 0;
	}
	return kept;
}

static void pack_colors(struct fbl_packer packer, const uint32_t *colors, struct fbl_chunk *chunk)
{
	const size_t count = chunk->count;

	for (size_t i = 0; i < count; i++)
		chunk->pixels[i] = fbl_packer_pack(&packer, colors[i]);
}

bool fbl_next_chunk(const struct fbl_batch *batch, struct fbl_chunk *chunk)
{
	const size_t count =
		batch->count - chunk->next < FBL_CHUNK ? batch->count - chunk->next : FBL_CHUNK;
	const bool in_place = batch->mostly_inside && batch->pitch == sizeof(struct fbl_segment);

	if (in_place) {
		chunk->segments = (const struct fbl_segment *)batch->coordinates + chunk->next;
		chunk->count = count;
	} else {
		chunk->segments = chunk->copies;
		chunk->count = batch->colors ? cull(batch, chunk, count, true)
					     : cull(batch, chunk, count, false);
	}
	if (batch->colors)
		pack_colors(*batch->packer, in_place ? batch->colors + chunk->next : chunk->pixels,
			    chunk);
	else if (chunk->next == 0)
		for (size_t i = 0; i < count; i++)
			chunk->pixels[i] = batch->pixel;
	chunk->next += count;
	return count > 0;
}
