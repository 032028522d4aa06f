/* Timing the contenders in turn on the same frames. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands/bench/bench.h"
#include "cli/common/clock.h"
#include "cli/common/report.h"
#include "lib/internal.h"

/* More frames than this tell nothing new. */
#define ENOUGH_FRAMES 25

static double seconds_since(int64_t start_ns)
{
	return (double)(clock_ns() - start_ns + 1) / 1e9;
}

static double screenful(const struct fbl_canvas *canvas)
{
	return (double)fbl_canvas_width(canvas) * fbl_canvas_height(canvas);
}

/* Clears the screen, which is the plain fill, and draws. Returns pixels per second, or 0. */
static double time_frame(struct bench *bench, const struct frame *frame, bool colored, size_t index)
{
	struct fbl_canvas *canvas = screen_canvas(bench->screen);
	int64_t start = clock_ns();

	if (!bench_prepare(bench, canvas, index))
		return 0;
	samples_add(&bench->fill, screenful(canvas) / seconds_since(start));
	start = clock_ns();
	if (!bench_draw(canvas, frame, colored, index))
		return 0;
	return (double)frame->pixels / seconds_since(start);
}

/* Where a frame's lines are drawn one by one, the first of mean length or more stands for them. */
static const char *method_used(const struct fbl_canvas *canvas, const struct frame *frame,
			       size_t index)
{
	const char *strategy = fbl_last_strategy(canvas);
	const int64_t mean = (int64_t)(frame->pixels / frame->count);
	const struct fbl_segment *line = frame->segments;

	if (index != CONTENDER_SINGLE && strcmp(strategy, "direct") != 0)
		return strategy;
	while (fbl_bresenham_start(*line, FBL_TIES_HOLD).count < mean)
		line++;
	return fbl_line_method(canvas, line);
}

static bool time_presenting(struct bench *bench)
{
	const int64_t start = clock_ns();

	if (!screen_present(bench->screen))
		return false;
	samples_add(&bench->present, seconds_since(start));

	const enum screen_event event = screen_wait(bench->screen, -1, 0);

	return event == SCREEN_QUIT ? report("the benchmark was stopped") : event != SCREEN_FAILED;
}

static bool run_round(struct bench *bench, struct result *result, struct frame *frame)
{
	const struct fbl_canvas *canvas = screen_canvas(bench->screen);
	const bool is_first = result->lines == 0;

	if (!frame_generate(frame, result->shape, fbl_canvas_width(canvas),
			    fbl_canvas_height(canvas)))
		return report_no_memory();
	result->lines += frame->count;
	result->pixels += frame->pixels;
	if (is_first && !bench_check(bench, result, frame))
		return false;

	/* Whoever goes before leaves the caches in its own state, so the order keeps changing. */
	for (size_t turn = 0, round = result->rates[0].count; turn < bench->contender_count;
	     turn++) {
		const size_t i = (round + (round % 2 ? bench->contender_count - turn : turn)) %
				 bench->contender_count;
		const double rate = time_frame(bench, frame, result->colored, i);

		if (rate <= 0)
			return false;
		samples_add(&result->rates[i], rate);
		result->methods[i] = method_used(canvas, frame, i);
	}
	return time_presenting(bench);
}

static bool run_workload(struct bench *bench, struct frame *frame, size_t index,
			 int64_t deadline_ms)
{
	const struct fbl_canvas *canvas = screen_canvas(bench->screen);
	struct result *result = &bench->results[index];

	result->shape = &shapes[index % SHAPE_COUNT];
	result->colored = index >= SHAPE_COUNT;
	result->length =
		shape_length(result->shape, fbl_canvas_width(canvas), fbl_canvas_height(canvas));
	result->checked = true;
	frame->seed = index;
	do {
		if (!run_round(bench, result, frame))
			return false;
	} while (result->rates[0].count < ENOUGH_FRAMES && clock_ms() < deadline_ms);

	/* Reading video memory can be so slow that a late run does it only once. */
	if (index == 0 || clock_ms() < deadline_ms + bench->budget_ms / WORKLOAD_COUNT) {
		const int64_t start = clock_ns();

		fbl_read_memory(canvas);
		samples_add(&bench->read, screenful(canvas) / seconds_since(start));
	}
	return true;
}

bool bench_measure(struct bench *bench)
{
	const bool shows_progress = isatty(STDERR_FILENO);
	const int64_t start_ms = clock_ms();
	struct frame frame = { 0 };
	bool ok = true;

	for (size_t i = 0; i < WORKLOAD_COUNT && ok; i++) {
		if (shows_progress) {
			fprintf(stderr, "workload %zu of %d\r", i + 1, WORKLOAD_COUNT);
			fflush(stderr);
		}
		ok = run_workload(bench, &frame, i,
				  start_ms + bench->budget_ms * (int64_t)(i + 1) / WORKLOAD_COUNT);
	}
	if (shows_progress) {
		fprintf(stderr, "%20s\r", "");
		fflush(stderr);
	}
	frame_free(&frame);
	return ok;
}
