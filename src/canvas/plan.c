#include "canvas/plan.h"

#include "kernel/walk.h"

/* One line in SAMPLE_SHARE is looked at, up to SAMPLES, so that planning costs little. */
#define SAMPLES 32
#define SAMPLE_SHARE 32

/* Where each way starts to pay, as `scripts/compare` measures it in ordinary RAM. */
#define MASK_AREA_SHARE 3	    /* the lines cover a third of the area */
#define BANDS_LEAST_BYTES (1 << 20) /* the area is too large for the second-level cache */
#define BANDS_BYTES_PER_ROW_HIT 32  /* each cache line is hit twice */
#define WORK_PER_THREAD 100000	    /* in pixels, well above the cost of waking a thread */
#define PIXELS_PER_LINE 8	    /* what setting up a line costs */

/* Estimates for the whole batch. */
struct load {
	uint64_t pixels;      /* visible, but for those in spans */
	uint64_t span_pixels; /* in long horizontal lines, which cost far less */
	uint64_t row_hits;    /* summed over the lines */
	uint64_t clipped;     /* lines that are not wholly visible */
};

static struct load estimate(const struct fbl_batch *batch)
{
	const size_t gap =
		batch->count / SAMPLES > SAMPLE_SHARE ? batch->count / SAMPLES : SAMPLE_SHARE;
	struct load load = { 0 };

	for (size_t i = 0; i < batch->count / gap; i++) {
		/* Uneven steps, so as not to meet the same side of every rectangle. */
		const struct fbl_segment segment = fbl_batch_segment(batch, i * gap + i * 7 % gap);
		struct fbl_run run;

		if (!fbl_run_clip(&run, &segment, batch->ties, &batch->clip)) {
			load.clipped += gap;
			continue;
		}

		const struct fbl_box box = fbl_turn_box(&batch->turn, fbl_run_bounds(&run));

		if (box.y0 == box.y1 && run.count >= FBL_LONG_LINE)
			load.span_pixels += (uint64_t)gap * (uint32_t)run.count;
		else if (run.major <= FBL_RAY_MAX)
			load.pixels += (uint64_t)gap * (uint32_t)run.count;
		if (run.major <= FBL_RAY_MAX)
			load.row_hits += (uint64_t)gap * (uint32_t)(box.y1 - box.y0 + 1);
		load.clipped += (uint32_t)run.count <= run.major ? gap : 0;
	}
	return load;
}

static enum fbl_strategy choose(const struct fbl_batch *batch, const struct load *load)
{
	const uint64_t area = (uint64_t)(batch->area.x1 - batch->area.x0 + 1) *
			      (uint64_t)(batch->area.y1 - batch->area.y0 + 1);
	const uint64_t bytes = area * batch->surface.bits / 8;

	if (!batch->colors && load->pixels * MASK_AREA_SHARE >= area)
		return FBL_STRATEGY_MASK;
	if (bytes >= BANDS_LEAST_BYTES && load->row_hits * BANDS_BYTES_PER_ROW_HIT >= bytes)
		return FBL_STRATEGY_BANDS;
	return FBL_STRATEGY_DIRECT;
}

struct fbl_plan fbl_plan_batch(const struct fbl_batch *batch, enum fbl_strategy pinned,
			       size_t threads)
{
	const struct load load = estimate(batch);
	const uint64_t work =
		load.pixels + load.span_pixels / 8 + (uint64_t)batch->count * PIXELS_PER_LINE;
	const size_t strips = (size_t)(batch->area.y1 / FBL_STRIP - batch->area.y0 / FBL_STRIP) + 1;
	struct fbl_plan plan = { .strategy = pinned, .slabs = threads < strips ? threads : strips };

	if (pinned == FBL_STRATEGY_AUTO) {
		plan.strategy = choose(batch, &load);
		if (work / WORK_PER_THREAD < plan.slabs)
			plan.slabs = work < WORK_PER_THREAD ? 1 : (size_t)(work / WORK_PER_THREAD);
	}
	if (batch->surface.bits < 8 || (plan.strategy == FBL_STRATEGY_MASK && batch->colors))
		plan.strategy = FBL_STRATEGY_DIRECT;
	plan.mostly_inside = plan.slabs == 1 && load.clipped <= batch->count / 8;
	return plan;
}
