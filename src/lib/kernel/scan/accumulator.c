/* Cutting a job into tiles, and laying out the accumulator's memory for each. */
#include "lib/kernel/scan/accumulator.h"

#include "lib/kernel/kernel.h"

/* A column of samples must fit a lane. Wide tiles are half as high, so that the bits fit 16 MiB. */
#define WIDEST_TILE 2040

/* A list of spans that has grown past this is not kept for the next shape. */
#define KEPT_SPANS 16384

static void forget_spans(struct fbl_scan_memory *memory, size_t most_kept)
{
	memory->spans.count = 0;
	if (memory->spans.capacity > most_kept) {
		free(memory->spans.items);
		memory->spans.items = NULL;
		memory->spans.capacity = 0;
	}
}

static void draw_spans(struct fbl_accumulator *acc, const struct fbl_job *job)
{
	const struct fbl_scan_kernel *kernel = acc->paint.target->kernel->scan;
	const struct fbl_grid grid = fbl_grid_of(&acc->sink);
	const struct fbl_box box = acc->sink.clip;
	const bool smooth = acc->sink.antialias;
	const size_t entries = (size_t)(grid.bottom - grid.top - 1) / FBL_SAMPLES + 1;
	const size_t open_rows = (entries + 1) * FBL_SAMPLES;
	const size_t blocks = smooth ? (size_t)(box.x1 - box.x0) / FBL_BLOCK + 1 : 0;
	const size_t crossings = smooth && job->kind == FBL_JOB_POLYGON ? entries : 0;

	acc->latest = fbl_scratch_reserve(&acc->memory->zeros,
					  entries * (sizeof(*acc->latest) + sizeof(*acc->older)) +
						  4 * open_rows * sizeof(int16_t) +
						  blocks * sizeof(*acc->bits) +
						  crossings * sizeof(*acc->crossings));
	acc->sink.failed = !acc->latest;
	if (!acc->latest)
		return;

	int16_t *const open = (void *)(acc->latest + entries);

	acc->open = (struct fbl_open_rows){ open, open + open_rows };
	acc->second = (struct fbl_open_rows){ open + 2 * open_rows, open + 3 * open_rows };
	acc->bits = (void *)(open + 4 * open_rows);
	acc->crossings = (void *)(acc->bits + blocks);
	acc->older = (void *)(acc->crossings + crossings);
	acc->all_bits = NULL;

	acc->sink.scanlines = kernel->scanlines;
	acc->sink.has_all = smooth ? kernel->has_all : NULL;
	acc->shift = FBL_PIXEL_BITS - grid.bits;
	acc->origin = (struct fbl_vector){ fbl_grid_place(&grid, grid.left),
					   fbl_grid_place(&grid, grid.top) };
	acc->corner = fbl_position(acc->paint.target, box.x0, box.y0);
	acc->blocks = blocks;
	acc->columns = grid.right - grid.left;
	acc->rows = grid.bottom - grid.top;
	acc->first = INT32_MAX;
	acc->end = 0;
	acc->is_near = fbl_major(job->bounds.x1 - job->bounds.x0, job->bounds.y1 - job->bounds.y0) <
		       FBL_REACH / 2;

	job->draw(&acc->sink, job);
	if (acc->first < acc->end)
		kernel->paint_spans(acc);
	forget_spans(acc->memory, KEPT_SPANS);
	free(acc->all_bits);
}

static void draw_masked(struct fbl_accumulator *acc, const struct fbl_job *job)
{
	const struct fbl_box box = acc->sink.clip;
	const size_t rows = (size_t)(box.y1 - box.y0) + 1;
	const size_t stride = ((size_t)(box.x1 - box.x0) / 64 + 1) * 64, size = rows * stride;
	uint8_t *const memory = fbl_scratch_reserve(&acc->memory->zeros, size + size / FBL_BLOCK);

	acc->sink.failed = !memory;
	if (!memory)
		return;
	acc->alpha = (struct fbl_alpha_mask){ box, memory, memory + size, (ptrdiff_t)stride };
	acc->sink.alpha = &acc->alpha;
	job->draw(&acc->sink, job);
	acc->paint.target->kernel->scan->paint_alpha(&acc->paint, &acc->alpha);
}

void fbl_accumulate(struct fbl_accumulator *acc, const struct fbl_job *job)
{
	const struct fbl_box box = acc->sink.clip;
	const int32_t scale = acc->sink.antialias ? 1 : FBL_SAMPLES, width = WIDEST_TILE * scale;
	const int32_t height = FBL_MAX_ENTRIES * scale >> (box.x1 - box.x0 >= width / 2);

	for (int32_t y = box.y0; y <= box.y1; y += height) {
		for (int32_t x = box.x0; x <= box.x1 && !acc->sink.failed; x += width) {
			acc->sink.clip = fbl_box_intersect(
				box, (struct fbl_box){ x, y, x + width - 1, y + height - 1 });
			if (job->kind == FBL_JOB_WU)
				draw_masked(acc, job);
			else
				draw_spans(acc, job);
		}
	}
}

void fbl_scan_release(struct fbl_scan_memory *memory)
{
	free(memory->zeros.memory);
	memory->zeros = (struct fbl_scratch){ 0 };
	forget_spans(memory, 0);
}
