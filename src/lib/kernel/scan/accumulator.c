/* Cutting a shape into tiles, and laying out the scan converter's memory for each. */
#include "lib/kernel/scan/accumulator.h"

#include "lib/kernel/kernel.h"

/* In samples. A column must fit a lane, and the height keeps a tile's bits to 16 MiB. */
#define TILE_COLUMNS (2040 * FBL_SAMPLES)
#define TILE_ROWS (256 * FBL_SAMPLES)

/* A list of spans that has grown past this is not kept for the next shape. */
#define KEPT_SPANS 16384

static size_t blocks_across(struct fbl_box box)
{
	return (size_t)(box.x1 - box.x0) / FBL_BLOCK + 1;
}

static void forget_spans(struct fbl_scan_memory *memory, size_t most_kept)
{
	memory->spans.count = 0;
	if (memory->spans.capacity > most_kept) {
		free(memory->spans.items);
		memory->spans.items = NULL;
		memory->spans.capacity = 0;
	}
}

static bool draw_area(struct fbl_accumulator *acc, const struct fbl_job *job)
{
	const struct fbl_scan_kernel *kernel = acc->paint.target->kernel->scan;
	const struct fbl_grid grid = fbl_grid_of(&acc->sink);
	const bool smooth = acc->sink.antialias;
	const size_t entries = (size_t)(grid.bottom - grid.top - 1) / FBL_SAMPLES + 1;
	const size_t blocks = smooth ? blocks_across(acc->sink.clip) : 0;
	const size_t crossings = smooth && job->kind == FBL_JOB_POLYGON ? entries : 0;

	acc->latest = fbl_scratch_reserve(
		&acc->memory->zeros,
		(2 * entries + 1) * sizeof(*acc->latest) + entries * sizeof(*acc->older) +
			blocks * sizeof(*acc->bits) + crossings * sizeof(*acc->crossings));
	if (!acc->latest)
		return false;
	acc->open.from_right = (void *)(acc->latest + entries);
	acc->open.right = acc->open.from_right + (entries + 1) * FBL_SAMPLES;
	acc->bits = (void *)(acc->latest + 2 * entries + 1);
	acc->crossings = (void *)(acc->bits + blocks);
	acc->older = (void *)(acc->crossings + crossings);

	acc->sink.converter = &kernel->converter;
	acc->shift = FBL_PIXEL_BITS - grid.bits;
	acc->per_unit = 1 / (float)grid.pitch;
	acc->origin = (struct fbl_vector){ fbl_grid_place(&grid, grid.left),
					   fbl_grid_place(&grid, grid.top) };
	acc->corner = fbl_position(acc->paint.target, acc->sink.clip.x0, acc->sink.clip.y0);
	acc->blocks = blocks;
	acc->columns = grid.right - grid.left;
	acc->rows = grid.bottom - grid.top;
	acc->first = INT32_MAX;
	acc->end = 0;
	acc->failed = false;

	const bool drawn = job->draw(&acc->sink, job->shape);

	/* Even after a failure, since painting is what clears the memory. */
	if (acc->first < acc->end)
		kernel->paint_spans(acc);
	forget_spans(acc->memory, KEPT_SPANS);
	return drawn && !acc->failed;
}

static void keep_greatest(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	const struct fbl_alpha_mask *mask = sink->alpha;

	fbl_alpha_cover(mask, x - mask->box.x0 + (y - mask->box.y0) * mask->stride, coverage);
}

static bool draw_wu(struct fbl_accumulator *acc, const struct fbl_job *job)
{
	const struct fbl_box box = acc->sink.clip;
	const size_t rows = (size_t)(box.y1 - box.y0) + 1;
	const size_t stride = ((size_t)(box.x1 - box.x0) / 64 + 1) * 64, size = rows * stride;
	uint8_t *const memory = fbl_scratch_reserve(&acc->memory->zeros, size + size / FBL_BLOCK);

	if (!memory)
		return false;

	const struct fbl_alpha_mask mask = { box, memory, memory + size, (ptrdiff_t)stride };

	acc->sink.alpha = &mask;
	acc->sink.partial = keep_greatest;

	const bool drawn = job->draw(&acc->sink, job->shape);

	acc->sink.alpha = NULL;
	acc->paint.target->kernel->scan->paint_alpha(&acc->paint, &mask);
	return drawn;
}

bool fbl_sample(const struct fbl_sink *out, const struct fbl_paint_target *paint,
		struct fbl_scan_memory *memory, const struct fbl_job *job)
{
	const struct fbl_box box = out->clip;
	const int bits = out->antialias ? FBL_SAMPLE_BITS : 0;
	const int32_t width = TILE_COLUMNS >> bits, height = TILE_ROWS >> bits;
	const struct fbl_box first = fbl_box_intersect(
		box, (struct fbl_box){ box.x0, box.y0, box.x0 + width - 1, box.y0 + height - 1 });
	struct fbl_accumulator acc;
	bool drawn = true;

	acc.sink = *out;
	acc.paint = *paint;
	acc.memory = memory;
	acc.all_bits = NULL;
	acc.all_blocks = blocks_across(first) * (size_t)(first.y1 - first.y0 + 1);
	for (int32_t y = box.y0; y <= box.y1 && drawn; y += height) {
		for (int32_t x = box.x0; x <= box.x1 && drawn; x += width) {
			acc.sink.clip = fbl_box_intersect(
				box, (struct fbl_box){ x, y, x + width - 1, y + height - 1 });
			drawn = (job->kind == FBL_JOB_WU ? draw_wu : draw_area)(&acc, job);
		}
	}
	free(acc.all_bits);
	return drawn;
}

void fbl_scan_release(struct fbl_scan_memory *memory)
{
	free(memory->zeros.memory);
	memory->zeros = (struct fbl_scratch){ 0 };
	forget_spans(memory, 0);
}
