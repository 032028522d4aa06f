/*
 * Timing. A pass draws one frame of each row, with each contender in turn. So a row's frames are
 * spread over the whole run, and a passing disturbance spoils only a few of them.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands/bench/stopwatch.h"
#include "cli/commands/bench/verdict.h"
#include "cli/common/clock.h"
#include "cli/common/report.h"
#include "lib/internal.h"

#define BLACK 0xff000000

/* Frames shrink until this many fit into the time, but not to where the calls' overhead rules. */
#define WANTED_FRAMES 15
#define MIN_FRAME_PIXELS 32768

#define MAX_ATTEMPTS 3

/* Rows that are measured together. */
struct group {
	struct bench *bench;
	struct row *first, *end;
	int64_t budget_ms;
	struct frame frame;
	struct sketch sketch;
	uint64_t uncleared, unpresented; /* pixels of lines drawn since each was last done */
};

static uint64_t screenful(const struct bench *bench)
{
	return (uint64_t)bench->mode.width * (uint64_t)bench->mode.height;
}

/* Small frames share a clear or a present, which would otherwise take all the time. */
static bool is_due(const struct bench *bench, uint64_t *pixels)
{
	const bool due = *pixels == 0;

	*pixels += bench->frame_pixels;
	if (*pixels >= screenful(bench))
		*pixels = 0;
	return due;
}

/* Clearing is also the plain fill that the results are shown beside. */
static bool clear(struct bench *bench)
{
	const int64_t start = clock_ns();

	if (fbl_clear(screen_canvas(bench->screen), BLACK))
		return report_library();
	samples_add(&bench->fill, (double)screenful(bench) / seconds_since(start));
	return true;
}

static bool present(struct bench *bench, struct samples *seconds)
{
	const int64_t start = clock_ns();

	if (!screen_present(bench->screen))
		return false;
	samples_add(seconds, seconds_since(start));
	return true;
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

static bool time_contender(struct group *group, struct row *row, size_t index)
{
	struct bench *bench = group->bench;
	struct fbl_canvas *canvas = screen_canvas(bench->screen);
	struct score *score = &row->scores[index];

	if (!bench_prepare(bench, canvas, index) ||
	    (is_due(bench, &group->uncleared) && !clear(bench)))
		return false;

	const struct stopwatch stopwatch = stopwatch_start(bench->options->threads != 1);

	if (!bench_draw(canvas, &group->frame, row->colored, index))
		return false;
	samples_add(&score->attempt, (double)group->frame.pixels / stopwatch_read(&stopwatch));
	score->method = method_used(canvas, &group->frame, index);
	return true;
}

static bool generate_lines(struct group *group, const struct row *row)
{
	const struct fbl_canvas *canvas = screen_canvas(group->bench->screen);

	group->frame.seed = row->seed;
	return frame_generate_part(&group->frame, row->shape, fbl_canvas_width(canvas),
				   fbl_canvas_height(canvas), group->bench->frame_pixels) ||
	       report_no_memory();
}

static bool time_lines(struct group *group, struct row *row)
{
	struct bench *bench = group->bench;
	const size_t count = bench->contender_count, pass = row->scores[0].attempt.count;

	if (!generate_lines(group, row) || (!row->lines && !bench_check(bench, row, &group->frame)))
		return false;
	row->seed = group->frame.seed;
	row->lines += group->frame.count;
	row->pixels += group->frame.pixels;

	/* Whoever goes before leaves the caches in its own state, so the order keeps changing. */
	for (size_t turn = 0; turn < count; turn++)
		if (!time_contender(group, row, (pass + (pass % 2 ? count - turn : turn)) % count))
			return false;
	if (!is_due(bench, &group->unpresented))
		return true;
	/* Some drivers write-protect their pages after a present, and a clear takes the faults. */
	group->uncleared = 0;
	return present(bench, &bench->present);
}

static bool time_strokes(struct group *group, struct row *row)
{
	struct bench *bench = group->bench;
	struct fbl_canvas *canvas = screen_canvas(bench->screen);

	group->sketch.seed = row->seed;
	if (!sketch_generate(&group->sketch, row->strokes, fbl_canvas_width(canvas),
			     fbl_canvas_height(canvas)))
		return report_no_memory();
	row->seed = group->sketch.seed;
	if (!bench_prepare(bench, canvas, CONTENDER_SINGLE) || !clear(bench))
		return false;

	const struct stopwatch stopwatch = stopwatch_start(bench->options->threads != 1);

	if (sketch_draw(&group->sketch, canvas))
		return report_library();
	samples_add(&row->scores[CONTENDER_SINGLE].attempt,
		    (double)row->strokes->shapes / stopwatch_read(&stopwatch));
	return !is_panel(row) || present(bench, &bench->animation.present);
}

static bool run_pass(struct group *group)
{
	for (struct row *row = group->first; row < group->end; row++)
		if (!(row->shape ? time_lines(group, row) : time_strokes(group, row)) ||
		    !bench_may_continue(group->bench))
			return false;
	return true;
}

/* Draws a frame of each row of thin lines with each contender, for the caller to time. */
static bool rehearse(struct group *group)
{
	struct bench *bench = group->bench;
	struct fbl_canvas *canvas = screen_canvas(bench->screen);

	for (struct row *row = group->first; row < group->end && row->shape; row++) {
		if (!generate_lines(group, row) || !bench_may_continue(bench))
			return false;
		for (size_t i = 0; i < bench->contender_count; i++)
			if (!bench_prepare(bench, canvas, i) ||
			    (is_due(bench, &group->uncleared) && !clear(bench)) ||
			    !bench_draw(canvas, &group->frame, row->colored, i))
				return false;
	}
	return true;
}

static uint64_t part_of_screen(const struct bench *bench, unsigned halvings)
{
	return ((screenful(bench) - 1) >> halvings) + 1;
}

/* Doubles the frames, up to a screenful, for as long as enough of them would fit. */
static bool choose_frame_size(struct group *group)
{
	struct bench *bench = group->bench;
	unsigned halvings = 0;

	while (screenful(bench) >> (halvings + 1) >= MIN_FRAME_PIXELS)
		halvings++;
	bench->frame_pixels = part_of_screen(bench, halvings);
	if (halvings &&
	    !rehearse(group)) /* untimed, since it touches all memory for the first time */
		return false;
	for (;; halvings--) {
		const int64_t start_ms = clock_ms();

		bench->frame_pixels = part_of_screen(bench, halvings);
		if (!halvings)
			return true;
		if (!rehearse(group))
			return false;
		if (2 * (clock_ms() - start_ms) * WANTED_FRAMES >= group->budget_ms)
			return true;
	}
}

static void show_progress(const char *label, size_t frames)
{
	if (!isatty(STDERR_FILENO))
		return;
	if (label)
		fprintf(stderr, "%s, frame %zu  \r", label, frames);
	else
		fprintf(stderr, "%32s\r", "");
	fflush(stderr);
}

static bool run_attempt(struct group *group, const char *label)
{
	const int64_t deadline = clock_ms() + group->budget_ms;
	bool ok = true;

	for (size_t pass = 0;
	     ok && pass < MAX_SAMPLES && (pass < MIN_FRAMES || clock_ms() < deadline); pass++) {
		show_progress(label, pass + 1);
		ok = run_pass(group);
	}
	show_progress(NULL, 0);
	return ok;
}

/* Returns whether a score is still further below its baseline than the tolerance. */
static bool keep_faster_attempts(struct group *group)
{
	bool any_below = false;

	for (struct row *row = group->first; row < group->end; row++) {
		for (struct score *score = row->scores; score < row->scores + MAX_CONTENDERS;
		     score++) {
			if (comparable_rate(score, &score->attempt) >
			    comparable_rate(score, &score->rates))
				score->rates = score->attempt;
			score->attempt.count = 0;
			any_below |= score_change(score) < -group->bench->tolerance;
		}
	}
	return any_below;
}

/* A slower build stays slow when it is measured again, and a busy spell does not. */
static bool measure_group(struct bench *bench, size_t first, size_t end, int64_t budget_ms)
{
	struct group group = { bench, bench->rows + first, bench->rows + end,
			       .budget_ms = budget_ms };
	bool ok = bench->frame_pixels || choose_frame_size(&group);

	for (size_t attempt = 0; ok && first < end && attempt < MAX_ATTEMPTS; attempt++) {
		ok = run_attempt(&group, attempt ? "measuring again" : "measuring");
		if (!keep_faster_attempts(&group))
			break;
	}
	frame_free(&group.frame);
	sketch_free(&group.sketch);
	return ok;
}

/* Reading video memory can be so slow that there is time for only one. */
static void time_reading(struct bench *bench)
{
	const int64_t deadline = clock_ms() + bench->budget_ms / 20;

	struct fbl_canvas *memory = screen_wrap_memory(bench->screen);
	void *copy = memory ? malloc(fbl_dump_size(memory)) : NULL;

	while (copy && bench->read.count < WANTED_FRAMES &&
	       (!bench->read.count || clock_ms() < deadline)) {
		const int64_t start = clock_ns();

		fbl_dump(memory, copy, fbl_dump_size(memory));
		samples_add(&bench->read, (double)screenful(bench) / seconds_since(start));
	}
	free(copy);
	fbl_canvas_destroy(memory);
}

/* Smooth strokes move a display's canvas to a shadow for good, so thin lines go before them. */
static bool measure_on_display(struct bench *bench)
{
	const size_t lines = bench->line_row_count, rows = bench->row_count;
	const struct row *last = &bench->rows[rows - 1];
	const int64_t share_ms = bench->budget_ms / (int64_t)(rows + (is_panel(last) ? 2 : 0));

	return measure_group(bench, 0, lines, share_ms * (int64_t)lines) &&
	       measure_group(bench, lines, rows, share_ms * (int64_t)(rows - lines)) &&
	       (!is_panel(last) || bench_animate(bench, last, 2 * share_ms));
}

bool bench_measure(struct bench *bench)
{
	if (!(screen_is_live(bench->screen)
		      ? measure_on_display(bench)
		      : measure_group(bench, 0, bench->row_count, bench->budget_ms)))
		return false;
	time_reading(bench);
	return true;
}
