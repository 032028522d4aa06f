/* From a batch's segments to rays: culling, clipping, colours and rotation. */
#include "kernel/batch.h"
#include "kernel/walk.h"

/* Enough to hide a call's cost, and few enough to stay in the first-level cache. */
#define CHUNK 128

struct caster {
	const struct fbl_batch *batch;
	const struct fbl_ray_sink *sink;
	struct fbl_box clip; /* in drawing coordinates */
	struct fbl_ray rays[CHUNK];
};

static void deliver(struct caster *caster, size_t count)
{
	fbl_turn_rays(&caster->batch->turn, caster->rays, count);
	caster->sink->take(caster->sink->context, caster->rays, count);
}

/* Takes and returns the number of rays that wait for delivery. */
static size_t cast_clipped(struct caster *caster, size_t waiting, size_t index, uint32_t pixel)
{
	const struct fbl_segment segment = fbl_batch_segment(caster->batch, index);
	struct fbl_run run;

	if (!fbl_run_clip(&run, &segment, caster->batch->ties, &caster->clip))
		return waiting;
	if (run.major <= FBL_RAY_MAX) {
		caster->rays[waiting] = fbl_ray_of_run(&run);
		caster->rays[waiting].pixel = pixel;
		return waiting + 1;
	}
	deliver(caster, waiting);
	if (caster->sink->flush)
		caster->sink->flush(caster->sink->context);
	fbl_walk_turned_run(&caster->batch->surface, &caster->batch->turn, &run, pixel);
	return 0;
}

/* Lists the segments whose bounds meet the clip, with no branch to mispredict. */
static size_t cull(const struct fbl_batch *batch, struct fbl_box clip, size_t first, size_t count,
		   uint8_t *kept)
{
	size_t total = 0;

	for (size_t i = 0; i < count; i++) {
		const struct fbl_segment s = fbl_batch_segment(batch, first + i);
		const int64_t left = fbl_max(s.x0, s.x1) - (int64_t)clip.x0;
		const int64_t top = fbl_max(s.y0, s.y1) - (int64_t)clip.y0;
		const int64_t right = (int64_t)clip.x1 - fbl_min(s.x0, s.x1);
		const int64_t bottom = (int64_t)clip.y1 - fbl_min(s.y0, s.y1);

		kept[total] = (uint8_t)i;
		total += (left | top | right | bottom) >= 0;
	}
	return total;
}

void fbl_cast_rays(const struct fbl_batch *shared, const struct fbl_ray_sink *sink)
{
	const struct fbl_batch batch = *shared;
	const struct fbl_turn back = fbl_turn_inverse(&batch.turn);
	const uint32_t tie_bits = fbl_tie_bits(batch.ties);
	struct caster caster;
	uint8_t kept[CHUNK];

	caster.batch = shared;
	caster.sink = sink;
	caster.clip = fbl_turn_box(&back, batch.area);
	for (size_t i = 0; i < CHUNK; i++)
		kept[i] = (uint8_t)i;

	const struct fbl_ray_window window = fbl_ray_window_in(caster.clip);

	for (size_t first = 0; first < batch.count; first += CHUNK) {
		size_t count = batch.count - first < CHUNK ? batch.count - first : CHUNK;
		size_t waiting = 0;

		if (!batch.mostly_inside)
			count = cull(&batch, caster.clip, first, count, kept);
		for (size_t i = 0; i < count; i++) {
			const size_t index = first + kept[i];
			const struct fbl_segment s = fbl_batch_segment(&batch, index);
			const uint32_t pixel =
				batch.colors ? fbl_packer_pack(batch.packer, batch.colors[index])
					     : batch.pixel;

			if (fbl_ray_window_holds(&window, s.x0, s.y0, s.x1, s.y1)) {
				caster.rays[waiting] =
					fbl_ray_between(s.x0, s.y0, s.x1, s.y1, tie_bits);
				caster.rays[waiting++].pixel = pixel;
			} else {
				waiting = cast_clipped(&caster, waiting, index, pixel);
			}
		}
		deliver(&caster, waiting);
	}
}

static void walk_rays(void *surface, struct fbl_ray *rays, size_t count)
{
	fbl_walk_rays(surface, rays, count);
}

void fbl_draw_direct(const struct fbl_batch *batch)
{
	struct fbl_surface surface = batch->surface;

	fbl_cast_rays(batch, &(struct fbl_ray_sink){ .take = walk_rays, .context = &surface });
}
