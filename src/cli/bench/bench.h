/* One run of `fbline bench`: what is timed, and the results. */
#ifndef FBL_CLI_BENCH_BENCH_H
#define FBL_CLI_BENCH_BENCH_H

#include "cli/bench/run.h"
#include "cli/bench/samples.h"
#include "cli/bench/strokes.h"
#include "cli/bench/workload.h"
#include "cli/common/screen.h"

#define BLACK 0xff000000

#define LINE_ROWS ((size_t)2 * SHAPE_COUNT)
#define FRAME_ROWS 2
#define STROKE_ROWS 3
#define MAX_ROWS (LINE_ROWS + FRAME_ROWS + STROKE_ROWS)
#define MAX_CONTENDERS 12

#define FRAME_SHAPE (&shapes[1]) /* seg100 */

/* The first contenders of every run. Any others are batches with a kernel or strategy pinned. */
enum {
	CONTENDER_REFERENCE,
	CONTENDER_BATCH,
	CONTENDER_SINGLE,
	CONTENDER_TEXTBOOK,
	USUAL_CONTENDERS,
};

struct contender {
	const char *name;
	const char *kernel, *strategy;
};

/* Thin lines, whole frames or strokes. For the last two, fbline is only CONTENDER_SINGLE. */
struct row {
	char name[NAME_SIZE];
	const char *unit;		       /* what its rates count each second */
	const struct shape *shape;	       /* only for thin lines */
	uint32_t frame_lines;		       /* only for whole frames */
	const struct stroke_workload *strokes; /* only for strokes */
	bool colored;
	uint64_t seed;		/* of the next frame */
	int32_t length;		/* as used */
	uint32_t checksum;	/* of the first frame */
	bool strays;		/* a floating-point routine drew other pixels than the reference */
	uint64_t lines, pixels; /* of all frames together */
	struct samples rates[MAX_CONTENDERS];
	const char *methods[MAX_CONTENDERS]; /* what drew the latest frame of thin lines */
};

/* The panel workload, shown with page flips. */
struct animation {
	int64_t frames; /* 0 if it did not run */
	int64_t missed; /* refreshes without a new frame, if the mode states their rate */
	double rate;
	struct samples present; /* seconds */
};

struct bench {
	struct options options;
	bool json, kernels, strategies, compares;
	const char *filter, *baseline; /* or NULL */
	int64_t budget_ms, hold_ms;

	struct run runs[MAX_RUNS], *now; /* any baseline, then this one; or those to compare */
	struct gate gate;		 /* its baseline may be NULL */
	bool is_noisy;			 /* over a quarter of the figures spread widely */

	struct screen *screen;
	struct fbl_video_mode mode;
	uint32_t bits_per_pixel;
	int32_t rotation;
	bool is_display;
	bool is_straight; /* a display whose driver does not copy, so lines reach video memory */
	size_t contender_count;
	struct contender contenders[MAX_CONTENDERS];
	size_t row_count, line_row_count, first_stroke_row; /* whole frames lie between */
	struct row rows[MAX_ROWS];
	uint64_t frame_pixels; /* in a frame of thin lines; 0 until it is chosen */

	/* Only while measuring. */
	struct fbl_canvas *ram; /* like the screen's, but offscreen */
	struct frame frame;
	ARRAY_OF(uint32_t) packed; /* the frame's colours as bytes in memory */
	struct sketch sketch;
	size_t pass;
	uint64_t uncleared, unpresented; /* pixels of lines drawn since each was last done */

	struct samples fill, read, ram_fill, ram_read; /* pixels per second */
	struct samples present;			       /* seconds */
	struct animation animation;
};

static inline double rate_of(const struct row *row, size_t contender)
{
	return samples_median(&row->rates[contender]);
}

static inline double line_rate(const struct row *row, size_t contender)
{
	return rate_of(row, contender) * (double)row->lines / (double)row->pixels;
}

/* Sets a canvas up for a contender. This and the calls below that return bool report a failure. */
bool bench_prepare(const struct bench *bench, struct fbl_canvas *canvas, size_t index);
bool bench_draw(const struct bench *bench, struct fbl_canvas *canvas, const struct row *row,
		size_t index);
/* Fails if a contender's pixels differ from the reference routine's. */
bool bench_check(const struct bench *bench, struct row *row);

/* Packing is apart so that it is not timed. Drawing takes a wrapped canvas, and clips nothing. */
bool textbook_pack(struct bench *bench, bool colored);
int textbook_draw(const struct bench *bench, const struct fbl_canvas *canvas);

/* With a baseline, it goes on until the verdict is clear. It leaves the figures in `now`. */
bool bench_measure(struct bench *bench);

void bench_print_table(const struct bench *bench);
void bench_print_json(const struct bench *bench);

/* The line that a person can quote. */
void bench_print_summary(const struct bench *bench);

#endif
