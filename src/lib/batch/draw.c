#include "lib/batch/draw.h"

#include <stdatomic.h>

/* Threads that mark masks take the batch in about this many portions, to finish together. */
#define PORTIONS 32

struct shared_rows {
	const struct fbl_batch *batch;
	size_t parts;
	fbl_part_drawer *draw;
	void *context;
};

struct band_scratch {
	uint8_t *memory; /* NULL to draw directly */
	size_t share;	 /* for each thread */
};

struct mask_job {
	const struct fbl_batch *batch;
	struct fbl_mask masks[FBL_MAX_MASKS];
	size_t mask_count, portion;
	atomic_size_t next_line;
};

/* Starts the threads if they are needed. If that fails, the caller's does all from then on. */
static void run(struct fbl_batch_resources *resources, size_t threads, size_t parts,
		void (*job)(void *context, size_t part), void *context)
{
	if (threads > 1 && resources->threads > 1 && !resources->workers) {
		resources->workers = fbl_workers_start(resources->threads - 1);
		if (!resources->workers)
			resources->threads = 1;
	}
	fbl_workers_run(threads > 1 ? resources->workers : NULL, parts, job, context);
}

static void draw_rows(void *context, size_t index)
{
	const struct shared_rows *job = context;
	struct fbl_batch part = *job->batch;

	if (job->parts > 1) {
		const struct fbl_rotation back =
			fbl_rotation_inverse(&part.context.target->rotation);
		const int32_t top = part.area.y0;
		const size_t rows = (size_t)(part.area.y1 - top) + 1;

		part.area.y0 = top + (int32_t)(rows * index / job->parts);
		part.area.y1 = top + (int32_t)(rows * (index + 1) / job->parts) - 1;
		part.context.clip = fbl_rotate_box(&back, part.area);
		part.context.window = fbl_window_in(part.context.clip);
		part.mostly_inside = false;
	}
	if (!fbl_box_is_empty(part.area))
		job->draw(job->context, &part, index);
}

void fbl_share_rows(struct fbl_batch_resources *resources, const struct fbl_batch *batch,
		    size_t threads, fbl_part_drawer *draw, void *context)
{
	run(resources, threads, threads, draw_rows,
	    &(struct shared_rows){ batch, threads, draw, context });
}

static void draw_in_order(void *context, const struct fbl_batch *part, size_t index)
{
	const struct band_scratch *scratch = context;

	if (scratch->memory)
		fbl_draw_bands(part, scratch->memory + index * scratch->share, scratch->share);
	else
		fbl_draw_direct(part);
}

static void mark_share(void *context, size_t index)
{
	struct mask_job *job = context;
	const struct fbl_batch *whole = job->batch;
	struct fbl_batch part = *whole;

	for (size_t first;
	     (first = atomic_fetch_add(&job->next_line, job->portion)) < whole->count;) {
		part.coordinates = whole->coordinates + first * whole->pitch;
		part.count =
			whole->count - first < job->portion ? whole->count - first : job->portion;
		fbl_mark_batch(&part, &job->masks[index]);
	}
}

static void write_strip(void *context, size_t index)
{
	const struct mask_job *job = context;

	fbl_write_strip(job->batch, job->masks, job->mask_count,
			job->batch->area.y0 / FBL_STRIP + (int32_t)index);
}

/* Returns false, having drawn nothing, if there is no memory. */
static bool draw_through_masks(struct fbl_batch_resources *resources, const struct fbl_batch *batch,
			       const struct fbl_plan *plan)
{
	struct fbl_mask mask;
	const size_t size = fbl_lay_mask(&mask, batch->area);
	const size_t strips = (size_t)(batch->area.y1 / FBL_STRIP - batch->area.y0 / FBL_STRIP) + 1;
	uint8_t *const memory = fbl_scratch_reserve(&resources->masks, plan->masks * size);
	struct mask_job job = { .batch = batch,
				.mask_count = plan->masks,
				.portion =
					(batch->count / (PORTIONS * FBL_CHUNK) + 1) * FBL_CHUNK };

	if (!memory)
		return false;
	for (size_t i = 0; i < plan->masks; i++) {
		mask.words = (void *)(memory + i * size);
		job.masks[i] = mask;
	}
	run(resources, plan->threads, plan->masks, mark_share, &job);
	run(resources, plan->threads, strips, write_strip, &job);
	return true;
}

enum fbl_strategy fbl_draw_batch(struct fbl_batch *batch, enum fbl_strategy pinned,
				 struct fbl_batch_resources *resources)
{
	const struct fbl_plan plan = fbl_plan_batch(batch, pinned, resources->threads);
	struct band_scratch scratch = { .share = plan.band_bytes };

	batch->mostly_inside = plan.mostly_inside;
	if (!plan.uses_table)
		batch->context.short_table = NULL;
	if (plan.strategy == FBL_STRATEGY_MASK && draw_through_masks(resources, batch, &plan))
		return FBL_STRATEGY_MASK;
	if (plan.strategy == FBL_STRATEGY_BANDS)
		scratch.memory =
			fbl_scratch_reserve(&resources->bands, plan.threads * scratch.share);
	fbl_share_rows(resources, batch, plan.threads, draw_in_order, &scratch);
	return scratch.memory ? FBL_STRATEGY_BANDS : FBL_STRATEGY_DIRECT;
}

void fbl_batch_release(struct fbl_batch_resources *resources)
{
	fbl_workers_stop(resources->workers);
	free(resources->masks.memory);
	free(resources->bands.memory);
	*resources = (struct fbl_batch_resources){ .threads = resources->threads };
}
