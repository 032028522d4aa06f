#include "lib/batch/draw.h"

#include <stdatomic.h>

/* Threads that mark masks take the batch in about this many portions, to finish together. */
#define PORTIONS 32

/* A slab is one thread's share of the rows. */
struct slab_job {
	const struct fbl_batch *batch;
	size_t slabs;
	uint8_t *scratch; /* NULL to draw directly */
	size_t share;	  /* of `scratch`, for each slab */
};

struct mask_job {
	const struct fbl_batch *batch;
	const struct fbl_short_table *short_table;
	struct fbl_mask masks[FBL_MAX_MASKS];
	size_t mask_count, portion;
	atomic_size_t next_line;
};

/* Draws the whole batch, clipped to some rows. Clipping moves no pixel, and the order stays. */
static void draw_slab(void *context, size_t slab)
{
	const struct slab_job *job = context;
	struct fbl_batch batch = *job->batch;

	if (job->slabs > 1) {
		const struct fbl_rotation back = fbl_rotation_inverse(&batch.target->rotation);
		const int32_t top = batch.area.y0;
		const size_t rows = (size_t)(batch.area.y1 - top) + 1;

		batch.area.y0 = top + (int32_t)(rows * slab / job->slabs);
		batch.area.y1 = top + (int32_t)(rows * (slab + 1) / job->slabs) - 1;
		batch.clip = fbl_rotate_box(&back, batch.area);
		batch.mostly_inside = false;
		batch.window = fbl_window_in(batch.clip);
	}
	if (job->scratch)
		fbl_draw_bands(&batch, job->scratch + slab * job->share, job->share);
	else
		fbl_draw_direct(&batch);
}

static enum fbl_strategy draw_in_slabs(struct fbl_batch_resources *resources,
				       const struct fbl_batch *batch, const struct fbl_plan *plan)
{
	struct slab_job job = { .batch = batch, .slabs = resources->workers ? plan->threads : 1 };

	if (plan->strategy == FBL_STRATEGY_BANDS) {
		job.share = plan->band_bytes;
		job.scratch = fbl_scratch_reserve(&resources->bands, job.slabs * job.share);
	}
	fbl_workers_run(plan->threads > 1 ? resources->workers : NULL, job.slabs, draw_slab, &job);
	return job.scratch ? FBL_STRATEGY_BANDS : FBL_STRATEGY_DIRECT;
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
		fbl_mark_batch(&part, &job->masks[index], job->short_table);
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
	const size_t size = fbl_mask_size(batch->area);
	const size_t strips = (size_t)(batch->area.y1 / FBL_STRIP - batch->area.y0 / FBL_STRIP) + 1;
	uint8_t *const memory = fbl_scratch_reserve(&resources->masks, plan->masks * size);
	struct fbl_short_table *const short_table =
		plan->short_table
			? fbl_scratch_reserve(&resources->short_table, sizeof(*short_table))
			: NULL;
	struct mask_job job = { .batch = batch,
				.short_table = short_table,
				.mask_count = plan->masks,
				.portion =
					(batch->count / (PORTIONS * FBL_CHUNK) + 1) * FBL_CHUNK };

	if (!memory)
		return false;
	if (short_table)
		fbl_make_short_table(short_table, batch->setup.ties, &batch->target->rotation);
	for (size_t i = 0; i < plan->masks; i++)
		job.masks[i] = fbl_mask_in(memory + i * size, batch->area);
	fbl_workers_run(plan->threads > 1 ? resources->workers : NULL, plan->masks, mark_share,
			&job);
	fbl_workers_run(plan->threads > 1 ? resources->workers : NULL, strips, write_strip, &job);
	return true;
}

struct fbl_workers *fbl_batch_workers(struct fbl_batch_resources *resources)
{
	if (!resources->workers)
		resources->workers = fbl_workers_start(resources->threads - 1);
	if (!resources->workers)
		resources->threads = 1;
	return resources->workers;
}

/* NULL if there is no memory. */
static const struct fbl_offset_table *make_offsets(struct fbl_batch_resources *resources,
						   const struct fbl_batch *batch)
{
	struct fbl_offset_table *const table =
		fbl_scratch_reserve(&resources->offsets, sizeof(*table));

	if (table)
		fbl_make_offset_table(table, &batch->setup, batch->target);
	return table;
}

enum fbl_strategy fbl_draw_batch(struct fbl_batch *batch, enum fbl_strategy pinned,
				 struct fbl_batch_resources *resources)
{
	const struct fbl_plan plan = fbl_plan_batch(batch, pinned, resources->threads);

	batch->mostly_inside = plan.mostly_inside;
	if (plan.threads > 1)
		(void)fbl_batch_workers(resources);
	if (plan.strategy == FBL_STRATEGY_MASK && draw_through_masks(resources, batch, &plan))
		return FBL_STRATEGY_MASK;
	batch->offsets = plan.offset_table ? make_offsets(resources, batch) : NULL;
	return draw_in_slabs(resources, batch, &plan);
}

void fbl_batch_release(struct fbl_batch_resources *resources)
{
	fbl_workers_stop(resources->workers);
	free(resources->short_table.memory);
	free(resources->offsets.memory);
	free(resources->masks.memory);
	free(resources->bands.memory);
	*resources = (struct fbl_batch_resources){ .threads = resources->threads };
}
