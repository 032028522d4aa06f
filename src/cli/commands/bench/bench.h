/* One run of `fbline bench`: what is timed, and the results. */
#ifndef FBL_CLI_COMMANDS_BENCH_BENCH_H
#define FBL_CLI_COMMANDS_BENCH_BENCH_H

#include "cli/commands/bench/samples.h"
#include "cli/commands/bench/workload.h"
#include "cli/common/screen.h"

#define WORKLOAD_COUNT (2 * SHAPE_COUNT)
#define MAX_CONTENDERS 12

/* The first contenders of every run. Any others are batches with a kernel or strategy pinned. */
enum {
	CONTENDER_REFERENCE,
	CONTENDER_BATCH,
	CONTENDER_SINGLE,
	USUAL_CONTENDERS,
};

struct contender {
	const char *name;
	const char *kernel, *strategy;
};

struct result {
	const struct shape *shape;
	bool colored;
	int32_t length;	   /* as used */
	uint32_t checksum; /* of the first frame */
	bool checked;	   /* false for a floating-point routine that strays from the reference */
	uint64_t lines, pixels;		      /* of all frames together */
	struct samples rates[MAX_CONTENDERS]; /* pixels per second */
	const char *methods[MAX_CONTENDERS];  /* what drew the latest frame */
};

struct bench {
	struct screen *screen;
	const struct options *options;
	int64_t budget_ms;
	size_t contender_count;
	struct contender contenders[MAX_CONTENDERS];

	struct result results[WORKLOAD_COUNT];
	struct samples fill, read; /* pixels per second */
	struct samples present;	   /* seconds */

	/* Copied, since the results are printed after the console is back. */
	char node[64], driver[32], connector[32], format[64];
	struct fbl_video_mode mode;
};

/* These three report a failure. The first sets a canvas up for a contender, and clears it. */
bool bench_prepare(const struct bench *bench, struct fbl_canvas *canvas, size_t index);
bool bench_draw(struct fbl_canvas *canvas, const struct frame *frame, bool colored, size_t index);
bool bench_check(const struct bench *bench, struct result *result, const struct frame *frame);

/* Times every workload. Reports a failure, such as a wrong checksum. */
bool bench_measure(struct bench *bench);

void bench_print_table(const struct bench *bench);
void bench_print_json(const struct bench *bench);

#endif
