/* Where a rasteriser sends its pixels. It sends only those inside the clip. */
#ifndef FBL_RASTER_SINK_H
#define FBL_RASTER_SINK_H

#include "lib/raster/dash.h"
#include "lib/raster/line/algorithm.h"
#include "lib/raster/line/clip.h"
#include "lib/raster/path.h"

/* Anti-aliasing looks at a grid of this many points each way in a pixel. */
#define FBL_SAMPLE_BITS 4
#define FBL_SAMPLES (1 << FBL_SAMPLE_BITS)

/* A byte of coverage for each pixel of a box. A pixel that comes again keeps its greatest. */
struct fbl_alpha_mask {
	struct fbl_box box;
	uint8_t *coverage;
	uint8_t *touched; /* 1 for each 8 bytes of `coverage` that may not be zeros */
	ptrdiff_t stride; /* a multiple of 64 */
};

static inline uint8_t *fbl_alpha_at(const struct fbl_alpha_mask *mask, int32_t x, int32_t y)
{
	return mask->coverage + (y - mask->box.y0) * mask->stride + (x - mask->box.x0);
}

static inline void fbl_alpha_cover(const struct fbl_alpha_mask *mask, ptrdiff_t at,
				   uint32_t coverage)
{
	const uint32_t old = mask->coverage[at];

	mask->coverage[at] = (uint8_t)(old > coverage ? old : coverage);
	mask->touched[at >> 3] = 1;
}

struct fbl_scanlines;

struct fbl_sink {
	struct fbl_box clip; /* not empty */
	bool antialias;
	bool failed; /* memory ran out */

	/* Whole pixels: x0 to x1 of a row, or a thin line from `step` of its dashes on. */
	void (*span)(struct fbl_sink *sink, int32_t y, int32_t x0, int32_t x1);
	void (*line)(struct fbl_sink *sink, const struct fbl_bresenham *line,
		     const struct fbl_dashes *dashes, int64_t step);

	/* With anti-aliasing: a pixel that comes only once, ranges of samples, and Wu's lines. */
	void (*partial)(struct fbl_sink *sink, int32_t x, int32_t y, uint32_t coverage);
	void (*scanlines)(struct fbl_sink *sink, const struct fbl_scanlines *group);
	const struct fbl_alpha_mask *alpha;

	/* Whether an area's samples, less its far edges, are known to be covered; or NULL. */
	bool (*has_all)(const struct fbl_sink *sink, const struct fbl_area *area);

	const struct fbl_converter *converter; /* a vector scan converter, or NULL */
	const struct fbl_monotone *sector;     /* pieces of strokes keep within this; or NULL */
	const struct fbl_oval *ring;	       /* likewise, without anti-aliasing or a converter */
};

/* From 0 to 256 samples to a coverage of 0 to 255. */
static inline uint32_t fbl_coverage_of(uint32_t samples)
{
	return (samples * 255 + 128) >> 8;
}

/* Sends a pixel that may lie outside the clip. */
static inline void fbl_sink_plot(struct fbl_sink *sink, int64_t x, int64_t y)
{
	if (fbl_box_contains(sink->clip, x, y))
		sink->span(sink, (int32_t)y, (int32_t)x, (int32_t)x);
}

/* What a rasteriser will send. */
enum fbl_job_kind {
	FBL_JOB_PIXELS,	 /* whole ones */
	FBL_JOB_WU,	 /* coverage */
	FBL_JOB_AREA,	 /* monotone polygons and ovals */
	FBL_JOB_POLYGON, /* one */
};

struct fbl_job;

typedef void fbl_rasteriser(struct fbl_sink *sink, const struct fbl_job *job);

/* A shape to draw: an outline, and the part of the pen that decides its pixels. */
struct fbl_job {
	enum fbl_job_kind kind;
	fbl_rasteriser *draw;
	const struct fbl_outline *outline;
	struct fbl_area bounds; /* what lies outside need not be drawn */
	bool repeats;		/* pixels that come again must be dropped */
	enum fbl_fill_rule rule;

	struct fbl_dashes dashes;
	int64_t half_width; /* in 1/FBL_PIXEL */
	enum fbl_cap cap;
	enum fbl_join join;
	enum fbl_ties ties;
	fbl_routine *routine; /* for thin lines; NULL for Bresenham's */
};

/* Sends each of a job's whole pixels once. */
fbl_rasteriser fbl_draw_through_mask;

#endif
