#include "lib/batch/plan.h"

#include <unistd.h>

#include "lib/raster/arith.h"

/* One line in SAMPLE_SHARE is looked at, up to SAMPLES, so that planning costs little. */
#define SAMPLES 32
#define SAMPLE_SHARE 64

/* Scratch memory, in bits per canvas pixel. Together they are under half of a 32-bit frame. */
#define MASK_BITS 9
#define BAND_BITS 6

/* More costs, in the unit of struct fbl_costs. */
#define FAR_MARK_COST 4 /* marking one pixel of a line too long for fixed point */
#define SPAN_PIXELS 12	/* pixels of a horizontal line that cost 1 */

/* Bands pay where cache lines would otherwise be evicted before their second use. */
#define BYTES_PER_ROW_HIT 32
#define TALL_LINE 200 /* rows */
#define SMALL_CACHE (1 << 20)
#define UNKNOWN_CACHE (8 << 20)
#define LARGE_CACHE (32 << 20)

/* Estimates for the visible part of the whole batch. */
struct load {
	uint64_t short_lines, short_pixels;
	uint64_t long_lines, long_pixels;
	uint64_t span_pixels; /* of the long ones, those in one row */
	uint64_t row_hits;    /* summed over the long ones */
	uint64_t far_pixels;  /* of lines too long for fixed point; not counted above */
	uint64_t clipped;     /* lines that are not wholly visible */
};

static void add_line(struct load *load, const struct fbl_batch *batch, struct fbl_segment line,
		     uint64_t weight)
{
	if (!fbl_window_holds(&batch->context.window, line)) {
		struct fbl_bresenham clipped;

		load->clipped += weight;
		if (!fbl_clip_line(&clipped, &line, batch->context.setup.ties,
				   &batch->context.clip))
			return;
		if (!fbl_dda_can_draw(&clipped)) {
			load->far_pixels += weight * (uint32_t)clipped.count;
			return;
		}
		line = fbl_bresenham_ends(&clipped);
	}

	const struct fbl_box box =
		fbl_rotate_box(&batch->context.target->rotation,
			       fbl_box_spanning(line.x0, line.y0, line.x1, line.y1));
	const int32_t length = fbl_max(box.x1 - box.x0, box.y1 - box.y0) + 1;
	const uint64_t pixels = weight * (uint32_t)length;

	if (length <= FBL_SHORT_LINE) {
		load->short_lines += weight;
		load->short_pixels += pixels;
		return;
	}
	load->long_lines += weight;
	load->long_pixels += pixels;
	load->span_pixels += box.y0 == box.y1 ? pixels : 0;
	load->row_hits += weight * (uint32_t)(box.y1 - box.y0 + 1);
}

static struct load estimate(const struct fbl_batch *batch)
{
	const size_t gap =
		batch->count / SAMPLES > SAMPLE_SHARE ? batch->count / SAMPLES : SAMPLE_SHARE;
	struct load load = { 0 };

	/* The steps are uneven so that, in a batch of rectangles, all four sides are sampled. */
	for (size_t i = 0; i < batch->count / gap; i++)
		add_line(&load, batch, fbl_batch_segment(batch, i * gap + i * 7 % SAMPLE_SHARE),
			 gap);
	return load;
}

static uint64_t direct_cost(const struct fbl_costs *costs, const struct load *load, bool table)
{
	return (table ? load->short_lines * costs->short_line
		      : load->short_lines * costs->line + load->short_pixels) +
	       load->long_lines * costs->line + load->long_pixels + load->far_pixels -
	       load->span_pixels + load->span_pixels / SPAN_PIXELS;
}

static uint64_t mask_cost(const struct fbl_batch *batch, const struct load *load)
{
	const struct fbl_target *target = batch->context.target;
	const struct fbl_costs *costs = &target->kernel->costs;
	const uint64_t mark = target->is_small ? costs->small_mark : costs->mark;
	const uint64_t area = (uint64_t)fbl_box_area(batch->area);

	return load->short_lines *
		       (batch->context.short_table ? costs->mask_short_line : costs->mask_line) +
	       load->long_lines * costs->mask_line + load->far_pixels * FAR_MARK_COST +
	       (load->long_pixels * mark + area * costs->write) / 16;
}

/*
 * The last-level cache, as far as one core can count on it. Most ARM systems do not tell, and bands
 * take twice the instructions there, so the guess is a generous one.
 */
static uint64_t cache_size(void)
{
#ifdef _SC_LEVEL3_CACHE_SIZE
	const int64_t size = sysconf(_SC_LEVEL3_CACHE_SIZE);

	if (size > 0)
		return (uint64_t)fbl_min64(size, LARGE_CACHE);
#endif
	return UNKNOWN_CACHE;
}

static bool bands_pay(const struct fbl_batch *batch, const struct load *load)
{
	const uint64_t bytes = (uint64_t)fbl_box_area(batch->area) * batch->context.target->bytes;
	/* Binning short lines costs more than it saves unless the buffer exceeds the cache. */
	const uint64_t hits = load->row_hits + (bytes > LARGE_CACHE / 2 ? load->short_pixels : 0);

	/* A line too long for fixed point flushes every bin, so bands would not help. */
	if (bytes <= SMALL_CACHE || hits * BYTES_PER_ROW_HIT < bytes || load->far_pixels > 0)
		return false;

	/* On tall lines bands are as fast even so, and much faster if others share the cache. */
	return bytes > cache_size() / 2 ||
	       (hits > load->long_lines * TALL_LINE && bytes > 4 * SMALL_CACHE);
}

/* The table of short lines is kept once made, so masks and bands each leave room for half. */
static void share_out_scratch(struct fbl_plan *plan, const struct fbl_batch *batch)
{
	const struct fbl_surface *surface = &batch->context.target->surface;
	const size_t pixels = (size_t)surface->width * (size_t)surface->height;
	const size_t table =
		pixels >= FBL_SHORT_TABLE_PIXELS ? sizeof(struct fbl_short_table) / 2 : 0;

	plan->masks = batch->colors ? 0
				    : (pixels / 8 * MASK_BITS - table) /
					      fbl_lay_mask(&(struct fbl_mask){ 0 }, batch->area);
	plan->band_bytes = pixels / 8 * BAND_BITS - table;
}

static size_t min_size(size_t a, uint64_t b)
{
	return b < a ? (size_t)b : a;
}

struct fbl_plan fbl_plan_batch(const struct fbl_batch *batch, enum fbl_strategy pinned,
			       size_t threads)
{
	const struct load load = estimate(batch);
	const size_t rows = (size_t)(batch->area.y1 - batch->area.y0) + 1;
	struct fbl_plan plan = { .strategy = pinned,
				 .threads = min_size(threads, rows),
				 .mostly_inside = load.clipped <= batch->count / 8 };

	share_out_scratch(&plan, batch);
	if (pinned == FBL_STRATEGY_AUTO || (pinned == FBL_STRATEGY_MASK && batch->colors)) {
		const struct fbl_costs *costs = &batch->context.target->kernel->costs;
		const uint64_t cost =
			direct_cost(costs, &load, fbl_has_offsets(batch->context.short_table));

		if (plan.masks > 0 && mask_cost(batch, &load) < cost)
			plan.strategy = FBL_STRATEGY_MASK;
		else
			plan.strategy =
				bands_pay(batch, &load) ? FBL_STRATEGY_BANDS : FBL_STRATEGY_DIRECT;
		plan.threads = min_size(plan.threads, cost / FBL_THREAD_COST + 1);
	}
	plan.masks = min_size(min_size(plan.masks, plan.threads), FBL_MAX_MASKS);
	if (plan.threads > 1)
		plan.band_bytes /= plan.threads;
	plan.band_bytes -= plan.band_bytes % FBL_CACHE_LINE;

	const bool has_room = plan.strategy == FBL_STRATEGY_MASK
				      ? plan.masks > 0
				      : plan.band_bytes >= fbl_bands_min_scratch(batch->area);

	if (!has_room || !batch->context.target->bytes)
		plan.strategy = FBL_STRATEGY_DIRECT;

	/* A mask sets long lines aside at little cost. The direct loop for short ones does not. */
	plan.uses_table =
		load.short_lines > load.long_lines / (plan.strategy == FBL_STRATEGY_MASK ? 8 : 1);
	return plan;
}
