/* One run of `fbline bench`: what is timed, and the results. */
#ifndef FBL_CLI_BENCH_BENCH_H
#define FBL_CLI_BENCH_BENCH_H

#include "cli/bench/machine.h"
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

/* Every row gets this many frames, however long they take. */
#define MIN_FRAMES 7

/* The first contenders of every run. Any others are batches with a kernel or strategy pinned. */
enum {
	CONTENDER_REFERENCE,
	CONTENDER_BATCH,
	CONTENDER_SINGLE,
	USUAL_CONTENDERS,
	CONTENDER_TEXTBOOK = USUAL_CONTENDERS, /* only with `has_textbook` */
};

struct contender {
	const char *name;
	const char *kernel, *strategy;
};

/* One contender's speed on one row: pixels per second for thin lines, else see unit_of(). */
struct score {
	struct samples rates;
	struct samples attempt;	    /* being measured; it replaces `rates` if it is faster */
	const char *method;	    /* what drew the latest frame of thin lines */
	double old_rate, old_noise; /* from the baseline; 0 if it has none */
	bool old_is_peak;	    /* release 1.0 recorded only medians */
};

/* Thin lines, whole frames or strokes. For the last two, fbline's one score is CONTENDER_SINGLE. */
struct row {
	char name[24];
	const struct shape *shape;	       /* only for thin lines */
	uint32_t frame_lines;		       /* only for whole frames */
	const struct stroke_workload *strokes; /* only for strokes */
	bool colored;
	uint64_t seed;	   /* of the next frame */
	int32_t length;	   /* as used */
	uint32_t checksum; /* of the first frame */
	bool checked;	   /* false for a floating-point routine that strays from the reference */
	uint64_t lines, pixels; /* of all frames together */
	struct score scores[MAX_CONTENDERS];
};

/* The panel workload, shown with page flips. */
struct animation {
	int64_t frames; /* 0 if it did not run */
	int64_t missed; /* refreshes without a new frame; -1 if their rate is unknown */
	double seconds;
	struct samples present; /* seconds */
};

struct bench {
	struct screen *screen;
	bool is_display, has_textbook;
	bool is_straight; /* a display whose driver does not copy, so lines reach video memory */
	const struct options *options;
	int64_t budget_ms;
	double tolerance; /* as a fraction */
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
	uint64_t uncleared, unpresented; /* pixels of lines drawn since each was last done */

	struct samples fill, read, ram_fill, ram_read; /* pixels per second */
	struct samples present;			       /* seconds */
	struct animation animation;
	struct machine machine;

	/* Copied, since the results are printed after the console is back. */
	char node[64], driver[32], connector[32], format[64];
	struct fbl_video_mode mode;
	uint32_t bits_per_pixel;
	int32_t rotation;
	const char *algorithm;
};

/* The scores that are charted and compared are a row's from this one up to USUAL_CONTENDERS. */
static inline size_t first_score(const struct row *row)
{
	return row->shape ? CONTENDER_BATCH : CONTENDER_SINGLE;
}

static inline bool is_textbook(const struct bench *bench, size_t index)
{
	return bench->has_textbook && index == CONTENDER_TEXTBOOK;
}

static inline const char *colors_of(const struct row *row)
{
	return row->colored ? "each" : "one";
}

static inline bool is_panel(const struct row *row)
{
	return row->strokes == stroke_workload_named("panel");
}

static inline double score_rate(const struct score *score)
{
	return samples_median(&score->rates);
}

static inline double line_rate(const struct row *row, const struct score *score)
{
	return score_rate(score) * (double)row->lines / (double)row->pixels;
}

/* What a row's rates count each second. */
static inline const char *unit_of(const struct row *row)
{
	return row->shape ? "pixels" : row->frame_lines || is_panel(row) ? "frames" : "shapes";
}

/* Sets a canvas up for a contender. This and the calls below that return bool report a failure. */
bool bench_prepare(const struct bench *bench, struct fbl_canvas *canvas, size_t index);
bool bench_draw(const struct bench *bench, struct fbl_canvas *canvas, const struct row *row,
		size_t index);
/* Serves signals, keys and console switches. */
bool bench_may_continue(const struct bench *bench);
/* Fails if a contender's pixels differ from the reference routine's. */
bool bench_check(const struct bench *bench, struct row *row);

/* Packing is apart so that it is not timed. Drawing takes a wrapped canvas, and clips nothing. */
bool textbook_pack(struct bench *bench, bool colored);
int textbook_draw(const struct bench *bench, const struct fbl_canvas *canvas);

bool bench_measure(struct bench *bench);
bool bench_animate(struct bench *bench, const struct row *panel, int64_t duration_ms);

void bench_print_table(const struct bench *bench);
void bench_print_json(const struct bench *bench);

/* Fills a canvas of any size. */
bool bench_draw_chart(const struct bench *bench, struct fbl_canvas *canvas);

struct rate_text {
	char text[16];
};

/* Three digits and a prefix, such as "1.25 G". */
struct rate_text format_rate(double rate);

#endif
