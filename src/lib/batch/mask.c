/*
 * A batch in one colour. A line costs a cache miss for each row that it touches, so the lines are
 * first marked in a mask of one bit per pixel, which stays in cache. The mask is then written out
 * once, in ascending order. Since the lines' order does not matter, each thread marks a share of
 * them in a mask of its own.
 */
#include "lib/batch/batch.h"

/* Places a plane at word `*end` and moves that past it. Its area is given as major, minor. */
static struct fbl_plane lay_plane(struct fbl_box area, ptrdiff_t *end)
{
	const int32_t first = area.x0 / FBL_STRIP * FBL_STRIP;
	const ptrdiff_t pitch = (area.x1 | (FBL_STRIP - 1)) + 1 - first + FBL_SHORT_LINE;
	const ptrdiff_t origin = *end - (area.y0 / FBL_STRIP - 1) * pitch - first;

	*end += (area.y1 / FBL_STRIP - area.y0 / FBL_STRIP + 3) * pitch;
	return (struct fbl_plane){ origin, pitch };
}

size_t fbl_lay_mask(struct fbl_mask *mask, struct fbl_box area)
{
	ptrdiff_t end = 0;

	mask->planes[FBL_SHALLOW_PLANE] = lay_plane(area, &end);
	mask->planes[FBL_STEEP_PLANE] =
		lay_plane((struct fbl_box){ area.y0, area.x0, area.y1, area.x1 }, &end);
	return (size_t)end * sizeof(*mask->words);
}

static FBL_INLINE void mark_pixel(void *mask, ptrdiff_t at, int64_t decision)
{
	const struct fbl_point pixel = fbl_packed_point(at);

	(void)decision;
	*fbl_mask_word(mask, FBL_STEEP_PLANE, pixel.y, pixel.x / FBL_STRIP) |=
		1U << pixel.x % FBL_STRIP;
}

/* For a line too long for fixed point. It is walked as if the surface had one bit a pixel. */
static void mark_far(struct fbl_mask mask, const struct fbl_target *target,
		     struct fbl_bresenham line)
{
	const struct fbl_surface surface = { .bits = 1 };
	const struct fbl_target bits = fbl_target_for(&surface, &target->rotation, NULL);

	fbl_bresenham_draw(line, fbl_position(&bits, line.x, line.y), bits.steps[line.octant],
			   mark_pixel, &mask);
}

/* Returns false if that leaves nothing to mark. */
static bool set_up_clipped(const struct fbl_batch *batch, const struct fbl_mask *mask,
			   const struct fbl_segment *line, struct fbl_dda *dda)
{
	struct fbl_bresenham clipped;

	if (!fbl_clip_line(&clipped, line, batch->context.setup.ties, &batch->context.clip))
		return false;
	if (!fbl_dda_can_draw(&clipped)) {
		mark_far(*mask, batch->context.target, clipped);
		return false;
	}
	*dda = fbl_dda_of_clipped(&clipped);
	return true;
}

void fbl_mark_batch(const struct fbl_batch *batch, const struct fbl_mask *mask)
{
	const struct fbl_batch_context *context = &batch->context;
	const struct fbl_kernel *kernel = context->target->kernel;
	struct fbl_dda ddas[FBL_CHUNK];
	struct fbl_chunk chunk;

	for (chunk.next = 0; fbl_next_chunk(batch, &chunk);) {
		size_t count = 0;

		if (context->short_table) {
			chunk.count = kernel->mark_short(context, mask, chunk.segments, chunk.count,
							 chunk.kept_segments);
			chunk.segments = chunk.kept_segments;
		}
		for (size_t i = 0; i < chunk.count; i++) {
			if (fbl_window_holds(&context->window, chunk.segments[i]))
				ddas[count++] = fbl_dda_of(&context->setup, chunk.segments[i]);
			else
				count += set_up_clipped(batch, mask, &chunk.segments[i],
							&ddas[count]);
		}
		for (size_t i = 0; fbl_is_rotated(&context->target->rotation) && i < count; i++)
			ddas[i] = fbl_rotate_dda(&context->target->rotation, ddas[i]);
		kernel->mark(mask, ddas, count);
	}
}
