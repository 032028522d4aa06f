/* Timing the contenders in turn on the same frames, and checking their pixels. */
#include <stdio.h>
#include <unistd.h>

#include "canvas/internal.h"
#include "cli/bench/bench.h"
#include "cli/clock.h"
#include "cli/report.h"

#define BLACK 0xff000000
#define WHITE 0xffffffff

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

static bool take_turn(struct bench *bench, struct fbl_canvas *canvas, size_t index)
{
	const struct contender *contender = &bench->contenders[index];

	if (fbl_use_kernel(canvas, contender->kernel) < 0 ||
	    fbl_use_strategy(canvas, contender->strategy) < 0 ||
	    fbl_use_algorithm(canvas, bench->options->algorithm) < 0)
		return report_library();
	if (index == CONTENDER_REFERENCE)
		fbl_use_reference(canvas);
	return true;
}

/* Clears the screen, which is the plain fill, and draws the frame. Returns its pixels per second,
 * or 0. */
static double time_frame(struct bench *bench, const struct frame *frame, bool colored, size_t index)
{
	struct fbl_canvas *canvas = screen_canvas(bench->screen);

	if (!take_turn(bench, canvas, index))
		return 0;
	fbl_set_color(canvas, WHITE);

	int64_t start = clock_ns();
	int error = fbl_clear(canvas, BLACK);

	samples_add(&bench->fill, screenful(canvas) / seconds_since(start));
	start = clock_ns();
	if (!error)
		error = (index == CONTENDER_SINGLE ? frame_draw_singly
						   : frame_draw_batch)(frame, canvas, colored);

	const double rate = (double)frame->pixels / seconds_since(start);

	if (error)
		report_library();
	return error ? 0 : rate;
}

/* A classic routine may settle ties in its own way, so it may equal the reference with any rule. */
static bool equals_some_tie_rule(struct bench *bench, const struct frame *frame, bool colored,
				 uint32_t checksum)
{
	struct fbl_canvas *canvas = screen_canvas(bench->screen);
	bool equal = false;

	for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV && !equal; ties++) {
		uint32_t expected = 0;

		equal = fbl_set_ties(canvas, ties) == 0 &&
			time_frame(bench, frame, colored, CONTENDER_REFERENCE) > 0 &&
			fbl_checksum(canvas, &expected) == 0 && expected == checksum;
	}
	fbl_set_ties(canvas, bench->options->ties);
	return equal;
}

static bool check_frame(struct bench *bench, struct result *result, const struct frame *frame,
			size_t index)
{
	const char *name = bench->options->algorithm;
	const struct fbl_algorithm *routine = name ? fbl_algorithm_named(name) : NULL;
	uint32_t checksum = 0;

	if (fbl_checksum(screen_canvas(bench->screen), &checksum) < 0)
		return report_library();
	if (index == CONTENDER_REFERENCE)
		result->checksum = checksum;
	if (checksum == result->checksum)
		return true;
	if (routine && routine->reach) {
		result->checked = false;
		return true;
	}
	if (routine && routine != fbl_algorithm_at(0) &&
	    equals_some_tie_rule(bench, frame, result->colored, checksum))
		return true;
	return report("'%s' with the %s kernel drew %s wrongly: its checksum is %08x, and the "
		      "reference's %08x",
		      bench->contenders[index].name, bench->contenders[index].kernel,
		      result->shape->name, checksum, result->checksum);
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
	for (size_t i = 0; i < bench->contender_count; i++) {
		const double rate = time_frame(bench, frame, result->colored, i);

		if (rate <= 0 || (is_first && !check_frame(bench, result, frame, i)))
			return false;
		samples_add(&result->rates[i], rate);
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
