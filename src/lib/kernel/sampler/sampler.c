/* Cutting a shape into tiles, and laying out the sampler's memory for each. */
#include "lib/kernel/sampler/sampler.h"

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

static void forget_spans(struct fbl_sampler_memory *memory, size_t most_kept)
{
	memory->spans.count = 0;
	if (memory->spans.capacity > most_kept) {
		free(memory->spans.items);
		memory->spans.items = NULL;
		memory->spans.capacity = 0;
	}
}

static bool draw_area(struct fbl_sampler *sampler, const struct fbl_job *job)
{
	const struct fbl_sampler_kernel *kernel = sampler->paint.target->kernel->sampler;
	const struct fbl_grid grid = fbl_grid_of(&sampler->sink);
	const bool smooth = sampler->sink.antialias;
	const size_t entries = (size_t)(grid.bottom - grid.top - 1) / FBL_SAMPLES + 1;
	const size_t blocks = smooth ? blocks_across(sampler->sink.clip) : 0;
	const size_t crossings = smooth && job->kind == FBL_JOB_POLYGON ? entries : 0;

	sampler->latest = fbl_scratch_reserve(
		&sampler->memory->zeros,
		(2 * entries + 1) * sizeof(*sampler->latest) + entries * sizeof(*sampler->older) +
			blocks * sizeof(*sampler->bits) + crossings * sizeof(*sampler->crossings));
	if (!sampler->latest)
		return false;
	sampler->open.from_right = (void *)(sampler->latest + entries);
	sampler->open.right = sampler->open.from_right + (entries + 1) * FBL_SAMPLES;
	sampler->bits = (void *)(sampler->latest + 2 * entries + 1);
	sampler->crossings = (void *)(sampler->bits + blocks);
	sampler->older = (void *)(sampler->crossings + crossings);

	sampler->sink.scanner = &kernel->scanner;
	sampler->shift = FBL_PIXEL_BITS - grid.bits;
	sampler->per_unit = 1 / (float)grid.pitch;
	sampler->origin = (struct fbl_vector){ fbl_grid_place(&grid, grid.left),
					       fbl_grid_place(&grid, grid.top) };
	sampler->corner =
		fbl_position(sampler->paint.target, sampler->sink.clip.x0, sampler->sink.clip.y0);
	sampler->blocks = blocks;
	sampler->columns = grid.right - grid.left;
	sampler->rows = grid.bottom - grid.top;
	sampler->first = INT32_MAX;
	sampler->end = 0;
	sampler->failed = false;

	const bool drawn = job->draw(&sampler->sink, job->shape);

	/* Even after a failure, since painting is what clears the memory. */
	if (sampler->first < sampler->end)
		kernel->paint_spans(sampler);
	forget_spans(sampler->memory, KEPT_SPANS);
	return drawn && !sampler->failed;
}

static void keep_greatest(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage)
{
	const struct fbl_alpha_mask *mask = sink->alpha;

	fbl_alpha_cover(mask, x - mask->box.x0 + (y - mask->box.y0) * mask->stride, coverage);
}

static bool draw_wu(struct fbl_sampler *sampler, const struct fbl_job *job)
{
	const struct fbl_box box = sampler->sink.clip;
	const size_t rows = (size_t)(box.y1 - box.y0) + 1;
	const size_t stride = ((size_t)(box.x1 - box.x0) / 64 + 1) * 64, size = rows * stride;
	uint8_t *const memory =
		fbl_scratch_reserve(&sampler->memory->zeros, size + size / FBL_BLOCK);

	if (!memory)
		return false;

	const struct fbl_alpha_mask mask = { box, memory, memory + size, (ptrdiff_t)stride };

	sampler->sink.alpha = &mask;
	sampler->sink.partial = keep_greatest;

	const bool drawn = job->draw(&sampler->sink, job->shape);

	sampler->sink.alpha = NULL;
	sampler->paint.target->kernel->sampler->paint_alpha(&sampler->paint, &mask);
	return drawn;
}

bool fbl_sample(const struct fbl_sink *out, const struct fbl_paint_target *paint,
		struct fbl_sampler_memory *memory, const struct fbl_job *job)
{
	const struct fbl_box box = out->clip;
	const int bits = out->antialias ? FBL_SAMPLE_BITS : 0;
	const int32_t width = TILE_COLUMNS >> bits, height = TILE_ROWS >> bits;
	const struct fbl_box first = fbl_box_intersect(
		box, (struct fbl_box){ box.x0, box.y0, box.x0 + width - 1, box.y0 + height - 1 });
	struct fbl_sampler sampler;
	bool drawn = true;

	sampler.sink = *out;
	sampler.paint = *paint;
	sampler.memory = memory;
	sampler.all_bits = NULL;
	sampler.all_blocks = blocks_across(first) * (size_t)(first.y1 - first.y0 + 1);
	for (int32_t y = box.y0; y <= box.y1 && drawn; y += height) {
		for (int32_t x = box.x0; x <= box.x1 && drawn; x += width) {
			sampler.sink.clip = fbl_box_intersect(
				box, (struct fbl_box){ x, y, x + width - 1, y + height - 1 });
			drawn = (job->kind == FBL_JOB_WU ? draw_wu : draw_area)(&sampler, job);
		}
	}
	free(sampler.all_bits);
	return drawn;
}

void fbl_sampler_release(struct fbl_sampler_memory *memory)
{
	free(memory->zeros.memory);
	memory->zeros = (struct fbl_scratch){ 0 };
	forget_spans(memory, 0);
}
