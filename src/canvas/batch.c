/*
 * Each thread draws the whole batch, in order, clipped to a slab of rows of its own. Clipping
 * moves no pixel, so the picture is the same for any number of threads.
 */
#include "canvas/batch.h"

#include <stdlib.h>
#include <unistd.h>

#include "canvas/paint.h"
#include "canvas/workers.h"

#define CACHE_LINE 64

/* In eighths of a byte for each pixel of the canvas: together under half of a 32-bit frame. */
#define STAMPS_EIGHTHS 2
#define MASK_EIGHTHS 5
#define BANDS_EIGHTHS 8

struct scratch {
	uint8_t *memory;
	size_t size;
};

struct fbl_batcher {
	struct scratch stamps, mask, bands;
	struct fbl_workers *workers;
};

struct job {
	struct fbl_batch batch;
	struct fbl_plan plan;
	struct fbl_stamps *stamps;
	uint8_t *scratch;
	size_t share; /* of `scratch`, for each slab */
};

static struct fbl_batch slab_of(const struct job *job, size_t slab)
{
	const int32_t first = job->batch.area.y0 / FBL_STRIP;
	const size_t strips = (size_t)(job->batch.area.y1 / FBL_STRIP - first) + 1;
	const int32_t top = (first + (int32_t)(strips * slab / job->plan.slabs)) * FBL_STRIP;
	const int32_t end = (first + (int32_t)(strips * (slab + 1) / job->plan.slabs)) * FBL_STRIP;
	const struct fbl_turn back = fbl_turn_inverse(&job->batch.turn);
	struct fbl_batch batch = job->batch;

	batch.area.y0 = fbl_max(batch.area.y0, top);
	batch.area.y1 = fbl_min(batch.area.y1, end - 1);
	batch.clip = fbl_turn_box(&back, batch.area);
	batch.mostly_inside = job->plan.mostly_inside;
	return batch;
}

static void draw_slab(void *context, size_t slab)
{
	const struct job *job = context;
	const struct fbl_batch batch = slab_of(job, slab);

	if (!job->scratch)
		fbl_draw_direct(&batch);
	else if (job->plan.strategy == FBL_STRATEGY_MASK)
		fbl_draw_mask(&batch, job->scratch + slab * job->share, job->stamps);
	else
		fbl_draw_bands(&batch, job->scratch + slab * job->share, job->share);
}

/* Zeros at first, on a cache line's boundary. NULL if there is no memory. */
static void *reserve(struct scratch *scratch, size_t size)
{
	if (scratch->size < size) {
		free(scratch->memory);
		scratch->memory = calloc(1, size + CACHE_LINE);
		scratch->size = scratch->memory ? size : 0;
	}
	return scratch->memory ? scratch->memory + -(uintptr_t)scratch->memory % CACHE_LINE : NULL;
}

/* Leaves the job without scratch memory, and so to be drawn directly, if that cannot be had. */
static void find_scratch(struct job *job, struct fbl_batcher *batcher)
{
	const bool is_mask = job->plan.strategy == FBL_STRATEGY_MASK;
	const size_t pixels = (size_t)job->batch.surface.width * (size_t)job->batch.surface.height;
	const size_t budget = pixels / 8 * (is_mask ? MASK_EIGHTHS : BANDS_EIGHTHS) /
			      job->plan.slabs / CACHE_LINE * CACHE_LINE;

	for (size_t slab = 0; slab < job->plan.slabs; slab++) {
		const struct fbl_batch batch = slab_of(job, slab);
		const size_t size = is_mask ? fbl_mask_scratch(&batch, budget)
					    : fbl_bands_scratch(&batch, budget);

		if (size == 0)
			return;
		job->share = size > job->share ? size : job->share;
	}
	job->scratch =
		reserve(is_mask ? &batcher->mask : &batcher->bands, job->share * job->plan.slabs);
	if (is_mask && sizeof(*job->stamps) <= pixels / 8 * STAMPS_EIGHTHS)
		job->stamps = reserve(&batcher->stamps, sizeof(*job->stamps));
	if (job->stamps)
		fbl_make_stamps(job->stamps, job->batch.ties, &job->batch.turn);
}

static void run_job(struct fbl_canvas *canvas, struct job *job)
{
	if (!canvas->batcher && (job->plan.slabs > 1 || job->plan.strategy != FBL_STRATEGY_DIRECT))
		canvas->batcher = calloc(1, sizeof(*canvas->batcher));

	struct fbl_batcher *batcher = canvas->batcher;

	if (batcher && job->plan.slabs > 1 && !batcher->workers)
		batcher->workers = fbl_workers_start(canvas->threads - 1);
	if (!batcher || !batcher->workers)
		job->plan.slabs = 1;
	if (batcher && job->plan.strategy != FBL_STRATEGY_DIRECT)
		find_scratch(job, batcher);
	if (job->plan.slabs > 1)
		fbl_workers_run(batcher->workers, job->plan.slabs, draw_slab, job);
	else
		draw_slab(job, 0);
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
	struct job job = { .batch = { .coordinates = coordinates,
				      .pitch = pitch,
				      .count = count,
				      .colors = colors,
				      .pixel = canvas->pen.pixel,
				      .packer = &canvas->packer,
				      .ties = canvas->pen.ties,
				      .turn = canvas->turn,
				      .kernel = canvas->kernel } };
	struct fbl_box area = canvas->clip;

	if (canvas->is_video)
		area = fbl_box_intersect(area, bounds_of(&job.batch, area));
	if (fbl_box_is_empty(area))
		return 0;

	const int error = fbl_paint_begin(canvas, area);

	if (error)
		return error;
	job.batch.surface = canvas->surface;
	job.batch.clip = area;
	job.batch.area = fbl_rotate_box(canvas, area);
	job.plan = fbl_plan_batch(&job.batch, canvas->strategy, canvas->threads);
	run_job(canvas, &job);
	return 0;
}

void fbl_release_batcher(struct fbl_canvas *canvas)
{
	if (!canvas->batcher)
		return;
	fbl_workers_stop(canvas->batcher->workers);
	free(canvas->batcher->stamps.memory);
	free(canvas->batcher->mask.memory);
	free(canvas->batcher->bands.memory);
	free(canvas->batcher);
	canvas->batcher = NULL;
}

int fbl_set_threads(struct fbl_canvas *canvas, unsigned count)
{
	const int64_t wanted = count ? (int64_t)count : sysconf(_SC_NPROCESSORS_ONLN);
	const size_t threads = wanted < 1		  ? 1
			       : wanted > FBL_MAX_THREADS ? FBL_MAX_THREADS
							  : (size_t)wanted;

	if (threads != canvas->threads)
		fbl_release_batcher(canvas);
	canvas->threads = threads;
	return 0;
}
