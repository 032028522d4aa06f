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
	struct fbl_press press;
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
	const ptrdiff_t pitch = (blocks.x1 - blocks.x0 + 1) * FBL_STRIP + FBL_STAMP;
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

/* Returns false if that leaves nothing to mark. */
static bool cast(const struct painter *painter, const struct fbl_segment *line, struct fbl_ray *ray)
{
	const struct fbl_batch *batch = painter->batch;
	struct fbl_run run;

	if (fbl_caster_takes(&painter->press.caster, *line)) {
		*ray = fbl_turn_ray(&batch->turn, fbl_cast(&painter->press.caster, *line));
	} else if (!fbl_run_clip(&run, line, batch->ties, &batch->clip)) {
		return false;
	} else if (run.major <= FBL_RAY_MAX) {
		*ray = fbl_turn_ray(&batch->turn, fbl_ray_of_run(&run));
	} else {
		fbl_walk_run(&batch->surface, &batch->turn, &run, batch->pixel);
		return false;
	}
	if ((ray->slope | (ray->octant & FBL_STEEP)) != 0 || ray->count < FBL_LONG_LINE)
		return true;

	/* A span along a row is sequential already, and cheaper to store at once. */
	const size_t bytes = batch->surface.bits / 8;
	const int32_t left = ray->x - (int32_t)(ray->octant & FBL_LEFTWARDS) * (ray->count - 1);

	fbl_fill_span(fbl_surface_row(&batch->surface, ray->y) + (size_t)left * bytes,
		      (size_t)ray->count, batch->pixel, bytes);
	return false;
}

static void mark_chunk(struct painter *painter, struct fbl_chunk *chunk)
{
	const struct fbl_kernel *kernel = painter->batch->kernel;
	struct fbl_ray rays[FBL_CHUNK];
	size_t count = 0;

	if (painter->press.stamps) {
		const size_t others = kernel->stamp(&painter->press, chunk->segments, chunk->count,
						    chunk->copies);

		painter->is_marked |= others < chunk->count;
		chunk->segments = chunk->copies;
		chunk->count = others;
	}
	for (size_t i = 0; i < chunk->count; i++)
		count += cast(painter, &chunk->segments[i], &rays[count]);
	if (count > 0) {
		kernel->mark(&painter->mask, rays, count);
		painter->is_marked = true;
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

void fbl_draw_mask(const struct fbl_batch *batch, void *scratch, const struct fbl_stamps *stamps)
{
	struct painter painter = { .batch = batch,
				   .mask.words = scratch,
				   .blocks = blocks_of(batch->area) };
	struct fbl_chunk chunk;

	lay_planes(&painter.mask, painter.blocks);
	painter.press = (struct fbl_press){ .stamps = stamps,
					    .caster = fbl_caster_for(batch->clip, batch->ties),
					    .turn = batch->turn,
					    .words = scratch,
					    .origin = painter.mask.planes[1].origin,
					    .pitch = painter.mask.planes[1].pitch };
	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);)
		mark_chunk(&painter, &chunk);
	for (int32_t strip = painter.blocks.y0; painter.is_marked && strip <= painter.blocks.y1;
	     strip++)
		write_strip(&painter, strip);
}
