/*
 * A batch in one colour. Long lines cost a cache miss for each row that they touch, so they are
 * first marked in a mask of one bit per pixel, which stays in cache. The mask is then written out
 * once, in ascending order. Shallow lines have a transposed plane of their own, so that for them
 * too the pixels that follow each other lie in words that do.
 */
#include "kernel/batch.h"
#include "kernel/walk.h"

struct painter {
	const struct fbl_batch *batch;
	struct fbl_mask mask;
	struct fbl_box blocks; /* the area, in blocks of 32 by 32 pixels */
	bool is_marked;
};

static struct fbl_box blocks_of(struct fbl_box area)
{
	return (struct fbl_box){ area.x0 / FBL_STRIP, area.y0 / FBL_STRIP, area.x1 / FBL_STRIP,
				 area.y1 / FBL_STRIP };
}

/* Places a plane at word `*end` and moves that past it. Its blocks are given as major, minor. */
static struct fbl_plane lay_plane(struct fbl_box blocks, ptrdiff_t *end)
{
	const ptrdiff_t pitch = (blocks.x1 - blocks.x0 + 1) * FBL_STRIP + FBL_MARK_CHUNK;
	const ptrdiff_t origin = *end - (blocks.y0 - 1) * pitch - blocks.x0 * FBL_STRIP;

	*end += (blocks.y1 - blocks.y0 + 3) * pitch;
	return (struct fbl_plane){ origin, pitch };
}

/* Returns the number of words. */
static size_t lay_planes(struct fbl_mask *mask, struct fbl_box blocks)
{
	ptrdiff_t end = 0;

	mask->planes[0] = lay_plane(blocks, &end);
	mask->planes[1] =
		lay_plane((struct fbl_box){ blocks.y0, blocks.x0, blocks.y1, blocks.x1 }, &end);
	return (size_t)end;
}

size_t fbl_mask_scratch(const struct fbl_batch *batch, size_t budget)
{
	struct fbl_mask mask;
	const size_t size = lay_planes(&mask, blocks_of(batch->area)) * sizeof(*mask.words);

	return size <= budget ? size : 0;
}

static void mark_rays(void *context, struct fbl_ray *rays, size_t count)
{
	struct painter *painter = context;
	size_t first = 0;

	/* A span along a row is already sequential, and is cheaper to store at once. */
	for (size_t i = 0; i <= count; i++) {
		if (i < count &&
		    (rays[i].count < 2 * FBL_SPAN_MIN || (rays[i].slope | rays[i].steep) != 0))
			continue;
		painter->batch->kernel->mark(&painter->mask, rays + first, i - first);
		painter->is_marked |= i > first;
		if (i < count)
			fbl_walk_rays(&painter->batch->surface, &rays[i], 1);
		first = i + 1;
	}
}

static uint32_t *block_at(const struct painter *painter, size_t steep, int32_t major, int32_t minor)
{
	const struct fbl_plane *plane = &painter->mask.planes[steep];

	return painter->mask.words + (plane->origin + minor * plane->pitch + major * FBL_STRIP);
}

static bool is_blank(const uint32_t *block)
{
	uint32_t any = 0;

	for (size_t i = 0; i < FBL_STRIP; i++)
		any |= block[i];
	return any == 0;
}

/* Writes out one row of blocks, and wipes it. */
static void write_strip(const struct painter *painter, int32_t strip)
{
	const struct fbl_batch *batch = painter->batch;
	const size_t bytes = batch->surface.bits / 8;
	int32_t first = INT32_MAX;
	int32_t last = -1;

	for (int32_t column = painter->blocks.x0; column <= painter->blocks.x1; column++) {
		uint32_t *shallow = block_at(painter, 0, column, strip);
		uint32_t *steep = block_at(painter, 1, strip, column);

		if (!is_blank(shallow)) {
			batch->kernel->transpose(shallow, steep);
			memset(shallow, 0, FBL_STRIP * sizeof(*shallow));
		} else if (is_blank(steep)) {
			continue;
		}
		first = fbl_min(first, column);
		last = column;
	}
	if (last < 0)
		return;

	const int32_t top = fbl_max(strip * FBL_STRIP, batch->area.y0);
	const int32_t bottom = fbl_min((strip + 1) * FBL_STRIP - 1, batch->area.y1);

	for (int32_t y = top; y <= bottom; y++)
		batch->kernel->expand(fbl_surface_row(&batch->surface, y) +
					      (size_t)first * FBL_STRIP * bytes,
				      block_at(painter, 1, strip, first) + y % FBL_STRIP,
				      painter->mask.planes[1].pitch, (size_t)(last - first) + 1,
				      batch->pixel, bytes);
	for (int32_t column = first; column <= last; column++)
		memset(block_at(painter, 1, strip, column), 0, FBL_STRIP * sizeof(uint32_t));
}

void fbl_draw_mask(const struct fbl_batch *batch, void *scratch)
{
	struct painter painter = { .batch = batch,
				   .mask.words = scratch,
				   .blocks = blocks_of(batch->area) };

	lay_planes(&painter.mask, painter.blocks);
	fbl_cast_rays(batch, &(struct fbl_ray_sink){ .take = mark_rays, .context = &painter });
	for (int32_t strip = painter.blocks.y0; painter.is_marked && strip <= painter.blocks.y1;
	     strip++)
		write_strip(&painter, strip);
}
