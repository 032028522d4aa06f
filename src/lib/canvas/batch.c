#include "lib/canvas/batch.h"

#include <stdatomic.h>

#include "lib/canvas/paint.h"
#include "lib/canvas/scratch.h"
#include "lib/canvas/workers.h"

/* Threads that mark masks take the batch in about this many helpings, to finish together. */
#define HELPINGS 32

struct fbl_batcher {
	struct fbl_scratch stamps, masks, bands;
	struct fbl_workers *workers;
};

struct slab_job {
	const struct fbl_batch *batch;
	size_t slabs;
	uint8_t *scratch; /* NULL to draw directly */
	size_t share;	  /* of `scratch`, for each slab */
};

struct mask_job {
	const struct fbl_batch *batch;
	const struct fbl_stamps *stamps;
	struct fbl_mask masks[FBL_MAX_MASKS];
	size_t mask_count, helping;
	atomic_size_t next_line;
};

/* Draws the whole batch, clipped to some rows. Clipping moves no pixel, and the order stays. */
static void draw_slab(void *context, size_t slab)
{
	const struct slab_job *job = context;
	struct fbl_batch batch = *job->batch;

	if (job->slabs > 1) {
		const struct fbl_turn back = fbl_turn_inverse(&batch.target->turn);
		const int32_t top = batch.area.y0;
		const size_t rows = (size_t)(batch.area.y1 - top) + 1;

		batch.area.y0 = top + (int32_t)(rows * slab / job->slabs);
		batch.area.y1 = top + (int32_t)(rows * (slab + 1) / job->slabs) - 1;
		batch.clip = fbl_turn_box(&back, batch.area);
		batch.mostly_inside = false;
		fbl_caster_move(&batch.caster, batch.clip);
	}
	if (job->scratch)
		fbl_draw_bands(&batch, job->scratch + slab * job->share, job->share);
	else
		fbl_draw_direct(&batch);
}

static void draw_in_slabs(struct fbl_batcher *batcher, const struct fbl_batch *batch,
			  const struct fbl_plan *plan)
{
	struct slab_job job = { .batch = batch, .slabs = batcher->workers ? plan->threads : 1 };

	if (plan->strategy == FBL_STRATEGY_BANDS) {
		job.share = plan->band_bytes;
		job.scratch = fbl_scratch_reserve(&batcher->bands, job.slabs * job.share);
	}
	fbl_workers_run(plan->threads > 1 ? batcher->workers : NULL, job.slabs, draw_slab, &job);
}

static void mark_share(void *context, size_t index)
{
	struct mask_job *job = context;
	const struct fbl_batch *whole = job->batch;
	struct fbl_batch part = *whole;

	for (size_t first;
	     (first = atomic_fetch_add(&job->next_line, job->helping)) < whole->count;) {
		part.coordinates = whole->coordinates + first * whole->pitch;
		part.count =
			whole->count - first < job->helping ? whole->count - first : job->helping;
		fbl_mark_batch(&part, &job->masks[index], job->stamps);
	}
}

static void write_strip(void *context, size_t index)
{
	const struct mask_job *job = context;

	fbl_write_strip(job->batch, job->masks, job->mask_count,
			job->batch->area.y0 / FBL_STRIP + (int32_t)index);
}

/* Returns false, having drawn nothing, if there is no memory. */
static bool draw_through_masks(struct fbl_batcher *batcher, const struct fbl_batch *batch,
			       const struct fbl_plan *plan)
{
	const size_t size = fbl_mask_size(batch->area);
	const size_t strips = (size_t)(batch->area.y1 / FBL_STRIP - batch->area.y0 / FBL_STRIP) + 1;
	uint8_t *const memory = fbl_scratch_reserve(&batcher->masks, plan->masks * size);
	struct fbl_stamps *const stamps =
		plan->stamps ? fbl_scratch_reserve(&batcher->stamps, sizeof(*stamps)) : NULL;
	struct mask_job job = { .batch = batch,
				.stamps = stamps,
				.mask_count = plan->masks,
				.helping =
					(batch->count / (HELPINGS * FBL_CHUNK) + 1) * FBL_CHUNK };

	if (!memory)
		return false;
	if (stamps)
		fbl_make_stamps(stamps, batch->ties, &batch->target->turn);
	for (size_t i = 0; i < plan->masks; i++)
		job.masks[i] = fbl_mask_in(memory + i * size, batch->area);
	fbl_workers_run(plan->threads > 1 ? batcher->workers : NULL, plan->masks, mark_share, &job);
	fbl_workers_run(plan->threads > 1 ? batcher->workers : NULL, strips, write_strip, &job);
	return true;
}

/* Whatever cannot be had, threads or memory, only costs speed. */
static void draw_as_planned(struct fbl_canvas *canvas, const struct fbl_batch *batch,
			    const struct fbl_plan *plan)
{
	const bool is_simple = plan->threads == 1 && plan->strategy == FBL_STRATEGY_DIRECT;

	if (!is_simple && !canvas->batcher)
		canvas->batcher = calloc(1, sizeof(*canvas->batcher));
	if (is_simple || !canvas->batcher) {
		fbl_draw_direct(batch);
		return;
	}
	if (plan->threads > 1 && !canvas->batcher->workers) {
		canvas->batcher->workers = fbl_workers_start(canvas->threads - 1);
		if (!canvas->batcher->workers)
			canvas->threads = 1;
	}
	if (plan->strategy != FBL_STRATEGY_MASK ||
	    !draw_through_masks(canvas->batcher, batch, plan))
		draw_in_slabs(canvas->batcher, batch, plan);
}

/* Stops early once the bounds hold all of `enough`. */
static struct fbl_box bounds_of(const struct fbl_batch *batch, struct fbl_box enough)
{
	struct fbl_box bounds = FBL_EMPTY_BOX;

	for (size_t i = 0; i < batch->count; i++) {
		const struct fbl_segment s = fbl_batch_segment(batch, i);

		bounds = fbl_box_union(bounds, fbl_box_spanning(s.x0, s.y0, s.x1, s.y1));
		if (fbl_box_contains(bounds, enough.x0, enough.y0) &&
		    fbl_box_contains(bounds, enough.x1, enough.y1))
			break;
	}
	return bounds;
}

int fbl_draw_batch(struct fbl_canvas *canvas, const void *coordinates, size_t pitch,
		   const uint32_t *colors, size_t count)
{
	struct fbl_batch batch = { .coordinates = coordinates,
				   .pitch = pitch,
				   .count = count,
				   .colors = colors,
				   .pixel = canvas->pen.pixel,
				   .packer = &canvas->packer,
				   .ties = canvas->pen.ties,
				   .target = &canvas->target,
				   .clip = canvas->clip,
				   .caster = canvas->inside };

	if (canvas->is_video) {
		batch.clip = fbl_box_intersect(batch.clip, bounds_of(&batch, batch.clip));
		fbl_caster_move(&batch.caster, batch.clip);
	}
	if (fbl_box_is_empty(batch.clip))
		return 0;

	const int error = fbl_paint_begin(canvas, batch.clip);

	if (error)
		return error;
	batch.area = fbl_rotate_box(canvas, batch.clip);

	const struct fbl_plan plan = fbl_plan_batch(&batch, canvas->strategy, canvas->threads);

	batch.mostly_inside = plan.mostly_inside;
	draw_as_planned(canvas, &batch, &plan);
	return 0;
}

void fbl_release_batcher(struct fbl_canvas *canvas)
{
	if (!canvas->batcher)
		return;
	fbl_workers_stop(canvas->batcher->workers);
	free(canvas->batcher->stamps.memory);
	free(canvas->batcher->masks.memory);
	free(canvas->batcher->bands.memory);
	free(canvas->batcher);
	canvas->batcher = NULL;
}

int fbl_set_threads(struct fbl_canvas *canvas, unsigned count)
{
	const size_t wanted = count ? count : fbl_usable_cpus();
	const size_t threads = wanted < FBL_MAX_THREADS ? wanted : FBL_MAX_THREADS;

	if (threads != canvas->threads)
		fbl_release_batcher(canvas);
	canvas->threads = threads;
	return 0;
}
