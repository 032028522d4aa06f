/* Laying out a mask, and marking lines in it. */
#include "lib/kernel/mask.h"

/* Places a plane at word `*end` and moves that past it. Its area is given as major, minor. */
static struct fbl_plane lay_plane(struct fbl_box area, ptrdiff_t *end)
{
	const int32_t first = area.x0 / FBL_STRIP * FBL_STRIP;
	const ptrdiff_t pitch = (area.x1 | (FBL_STRIP - 1)) + 1 - first + FBL_STAMP;
	const ptrdiff_t origin = *end - (area.y0 / FBL_STRIP - 1) * pitch - first;

	*end += (area.y1 / FBL_STRIP - area.y0 / FBL_STRIP + 3) * pitch;
	return (struct fbl_plane){ origin, pitch };
}

/* Returns the number of words. */
static size_t lay_planes(struct fbl_mask *mask, struct fbl_box area)
{
	ptrdiff_t end = 0;

	mask->planes[FBL_SHALLOW_PLANE] = lay_plane(area, &end);
	mask->planes[FBL_STEEP_PLANE] =
		lay_plane((struct fbl_box){ area.y0, area.x0, area.y1, area.x1 }, &end);
	return (size_t)end;
}

size_t fbl_mask_size(struct fbl_box area)
{
	struct fbl_mask mask;

	return lay_planes(&mask, area) * sizeof(*mask.words);
}

struct fbl_mask fbl_mask_in(void *memory, struct fbl_box area)
{
	struct fbl_mask mask = { .words = memory };

	lay_planes(&mask, area);
	return mask;
}

/* For a line too long to be a ray. */
static void mark_far(const struct fbl_mask *mask, const struct fbl_turn *turn, struct fbl_run run)
{
	for (int32_t i = 0; i < run.count; i++, fbl_run_step(&run)) {
		const struct fbl_point at = fbl_turn_point(turn, run.x, run.y);

		*fbl_mask_word(mask, FBL_STEEP_PLANE, at.y, at.x / FBL_STRIP) |=
			1U << at.x % FBL_STRIP;
	}
}

/* Returns false if that leaves nothing to mark. */
static bool cast_clipped(const struct fbl_batch *batch, const struct fbl_mask *mask,
			 const struct fbl_segment *line, struct fbl_ray *ray)
{
	struct fbl_run run;

	if (!fbl_run_clip(&run, line, batch->ties, &batch->clip))
		return false;
	if (!fbl_run_is_ray(&run)) {
		mark_far(mask, &batch->target->turn, run);
		return false;
	}
	*ray = fbl_ray_of_run(&run);
	return true;
}

/* Returns the number of rays, which are in buffer coordinates. */
static size_t cast_chunk(const struct fbl_batch *batch, const struct fbl_mask *mask,
			 const struct fbl_chunk *chunk, struct fbl_ray *rays)
{
	const struct fbl_turn *turn = &batch->target->turn;
	size_t count = 0;

	for (size_t i = 0; i < chunk->count; i++) {
		if (fbl_caster_takes(&batch->caster, chunk->segments[i]))
			rays[count++] = fbl_cast(&batch->caster, chunk->segments[i]);
		else
			count += cast_clipped(batch, mask, &chunk->segments[i], &rays[count]);
	}
	for (size_t i = 0; fbl_is_turned(turn) && i < count; i++)
		rays[i] = fbl_turn_ray(turn, rays[i]);
	return count;
}

void fbl_mark_batch(const struct fbl_batch *batch, const struct fbl_mask *mask,
		    const struct fbl_stamps *stamps)
{
	const struct fbl_press press = { .stamps = stamps,
					 .caster = batch->caster,
					 .turn = batch->target->turn,
					 .words = mask->words,
					 .origin = (uint32_t)mask->planes[FBL_STEEP_PLANE].origin,
					 .pitch = (uint32_t)mask->planes[FBL_STEEP_PLANE].pitch };
	const struct fbl_kernel *kernel = batch->target->kernel;
	struct fbl_chunk chunk;
	struct fbl_ray rays[FBL_CHUNK];

	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);) {
		if (stamps) {
			chunk.count = kernel->stamp(&press, chunk.segments, chunk.count,
						    chunk.kept_segments);
			chunk.segments = chunk.kept_segments;
		}
		kernel->mark(mask, rays, cast_chunk(batch, mask, &chunk, rays));
	}
}
