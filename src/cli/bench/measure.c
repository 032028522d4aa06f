/*
 * Timing. A pass draws one frame of each row, with each contender in turn. So a row's frames are
 * spread over the whole run, and a passing disturbance spoils only a few of them.
 */
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "cli/bench/bench.h"
#include "cli/bench/stopwatch.h"
#include "cli/common/clock.h"
#include "cli/common/report.h"
#include "lib/internal.h"

/* Every row gets this many frames, however long they take. */
#define MIN_FRAMES 7

/* Frames shrink until this many fit into the time, but not to where the calls' overhead rules. */
#define WANTED_FRAMES 15
#define MIN_FRAME_PIXELS 32768

/* Beside strokes, the textbook loop draws this many pixels, which take about as long. */
#define CONTROL_PIXELS 100000

#define NOISY_SPREAD 0.1

/* One CPU of a virtual machine can be a fifth slower than another for a whole run. */
#define MS_ON_A_CPU 1000

/* The first flips set up the second page, and do not have to wait for a refresh. */
#define UNTIMED_FLIPS 3

static uint64_t screenful(const struct bench *bench)
{
	return (uint64_t)bench->mode.width * (uint64_t)bench->mode.height;
}

/* Serves signals, keys and console switches. */
static bool may_continue(const struct bench *bench)
{
	const enum screen_event event = screen_wait(bench->screen, -1, 0);

	return event == SCREEN_QUIT ? report("the benchmark was stopped") : event != SCREEN_FAILED;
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

/* A clear starts a frame, which must end before lines go straight to video memory again. */
static bool clear(const struct bench *bench)
{
	return succeeded(fbl_clear(screen_canvas(bench->screen), BLACK)) &&
	       (!bench->is_straight ||
		(screen_present(bench->screen) && screen_repaint(bench->screen)));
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
	return fbl_line_method(canvas, line, index == CONTENDER_SINGLE ? 1 : frame->count);
}

/* Where the driver copies, the textbook's frame shows only once the whole screen is sent. */
static bool draw(const struct bench *bench, struct fbl_canvas *canvas, const struct row *row,
		 size_t index)
{
	if (!row->frame_lines)
		return bench_draw(bench, canvas, row, index);
	if (fbl_clear(canvas, BLACK))
		return report_library();
	return bench_draw(bench, canvas, row, index) &&
	       (index == CONTENDER_TEXTBOOK ? bench->is_straight || screen_repaint(bench->screen)
					    : screen_present(bench->screen));
}

/* Any present may have given the console away, and the mapping with it. */
static struct fbl_canvas *wrap_memory(const struct bench *bench)
{
	return may_continue(bench) ? screen_wrap_memory(bench->screen) : NULL;
}

static bool time_contender(const struct bench *bench, struct row *row, size_t index)
{
	const bool textbook = index == CONTENDER_TEXTBOOK;
	const uint64_t amount = row->frame_lines	 ? 1
				: row->shape || textbook ? bench->frame.pixels
							 : row->strokes->shapes;
	struct fbl_canvas *canvas = textbook ? wrap_memory(bench) : screen_canvas(bench->screen);
	const bool is_ready = canvas && bench_prepare(bench, canvas, index);
	const struct stopwatch stopwatch = stopwatch_start(bench->options.threads != 1);
	const bool ok = is_ready && draw(bench, canvas, row, index);

	samples_add(&row->rates[index], (double)amount / stopwatch_read(&stopwatch));
	if (row->shape)
		row->methods[index] =
			textbook ? "bresenham" : method_used(canvas, &bench->frame, index);
	if (textbook)
		fbl_canvas_destroy(canvas);
	return ok;
}

static bool generate_lines(struct bench *bench, const struct row *row)
{
	const int32_t width = fbl_canvas_width(bench->ram), height = fbl_canvas_height(bench->ram);
	const struct shape *shape = row->shape ? row->shape : FRAME_SHAPE;
	const uint64_t pixels =
		row->shape     ? bench->frame_pixels
		: row->strokes ? MIN(CONTROL_PIXELS, bench->frame_pixels)
			       : row->frame_lines * (uint64_t)shape_length(shape, width, height);

	bench->frame.seed = row->seed;
	return (frame_generate_part(&bench->frame, shape, width, height, pixels) ||
		report_no_memory()) &&
	       textbook_pack(bench, row->colored);
}

/* Makes a row's next frame of thin lines, and checks the pixels of its first. */
static bool next_lines(struct bench *bench, struct row *row)
{
	if (!generate_lines(bench, row) || (!row->lines && !bench_check(bench, row)))
		return false;
	row->seed = bench->frame.seed;
	row->lines += bench->frame.count;
	row->pixels += bench->frame.pixels;
	return true;
}

/* Whoever goes before leaves the caches in its own state, so the order keeps changing. */
static bool time_contenders(struct bench *bench, struct row *row)
{
	const size_t count = bench->contender_count, pass = bench->pass;

	for (size_t turn = 0; turn < count; turn++)
		if ((is_due(bench, &bench->uncleared) && !clear(bench)) ||
		    !time_contender(bench, row, (pass + (pass % 2 ? count - turn : turn)) % count))
			return false;
	return true;
}

static bool time_lines(struct bench *bench, struct row *row)
{
	return next_lines(bench, row) && time_contenders(bench, row) &&
	       (!is_due(bench, &bench->unpresented) || present(bench, &bench->present));
}

/* A frame also pays for erasing the one before, so an untimed one of its kind goes first. */
static bool time_frames(struct bench *bench, struct row *row)
{
	return next_lines(bench, row) &&
	       draw(bench, screen_canvas(bench->screen), row, CONTENDER_SINGLE) &&
	       next_lines(bench, row) && time_contender(bench, row, CONTENDER_SINGLE) &&
	       time_contender(bench, row, CONTENDER_TEXTBOOK) && screen_repaint(bench->screen);
}

static bool next_strokes(struct bench *bench, struct row *row)
{
	bench->sketch.seed = row->seed;
	if (!sketch_generate(&bench->sketch, row->strokes, fbl_canvas_width(bench->ram),
			     fbl_canvas_height(bench->ram)))
		return report_no_memory();
	row->seed = bench->sketch.seed;
	return true;
}

static bool time_strokes(struct bench *bench, struct row *row)
{
	return next_strokes(bench, row) && clear(bench) &&
	       time_contender(bench, row, CONTENDER_SINGLE) &&
	       (row->strokes != &panel_workload || present(bench, &bench->animation.present)) &&
	       generate_lines(bench, row) && time_contender(bench, row, CONTENDER_TEXTBOOK);
}

static bool run_pass(struct bench *bench)
{
	for (struct row *row = bench->rows; row < bench->rows + bench->row_count; row++)
		if (!(row->shape     ? time_lines
		      : row->strokes ? time_strokes
				     : time_frames)(bench, row) ||
		    !may_continue(bench))
			return false;
	return true;
}

/* Draws a frame of each row of thin lines with each contender, for the caller to time. */
static bool rehearse(struct bench *bench)
{
	for (size_t i = 0; i < bench->line_row_count; i++) {
		struct row copy = bench->rows[i];

		if (!generate_lines(bench, &copy) || !may_continue(bench) ||
		    !time_contenders(bench, &copy))
			return false;
	}
	return true;
}

/* Doubles the frames, up to a screenful, for as long as enough of them would fit. */
static bool choose_frame_size(struct bench *bench)
{
	unsigned halvings = 0;

	while (screenful(bench) >> (halvings + 1) >= MIN_FRAME_PIXELS)
		halvings++;
	/* The first rehearsal does not count, since it touches all memory for the first time. */
	for (bool counts = false;; halvings -= counts, counts = true) {
		const int64_t start_ms = clock_ms();

		bench->frame_pixels = ((screenful(bench) - 1) >> halvings) + 1;
		if (!halvings)
			return true;
		if (!rehearse(bench))
			return false;
		if (counts && 2 * (clock_ms() - start_ms) * WANTED_FRAMES >= bench->budget_ms)
			return true;
	}
}

/* The cursor goes back, so that the next text covers it. */
static void show_progress(const char *label, size_t frames)
{
	if (isatty(STDERR_FILENO))
		fprintf(stderr, frames ? "%s, frame %zu  \r" : "%36s\r", label, frames);
}

/* From the samples so far to the figures that are compared. */
static void summarise(struct bench *bench)
{
	struct run *run = bench->now;
	size_t noisy = 0;

	run->count = 0;
	for (const struct row *row = bench->rows; row < bench->rows + bench->row_count; row++) {
		for (size_t i = row->shape ? CONTENDER_BATCH : CONTENDER_SINGLE;
		     i <= CONTENDER_SINGLE; i++) {
			struct result *result = &run->results[run->count++];

			*result = (struct result){
				.way = row->shape ? bench->contenders[i].name : "",
				.unit = row->unit,
				.median = rate_of(row, i),
				.best = samples_best(&row->rates[i]),
				.control = samples_best(&row->rates[CONTENDER_TEXTBOOK]),
			};
			memcpy(result->workload, row->name, NAME_SIZE);
			noisy += samples_spread(&row->rates[i]) > NOISY_SPREAD;
		}
	}
	bench->is_noisy = 4 * noisy > run->count;
}

static bool needs_more(struct bench *bench, int64_t elapsed_ms, double others_before)
{
	if (bench->pass < MIN_FRAMES ||
	    (bench->pass < MAX_SAMPLES && elapsed_ms < bench->budget_ms))
		return true;
	summarise(bench);
	bench->gate.load =
		(machine_others_seconds() - others_before) * 1000 / (double)MAX(elapsed_ms, 1);
	return bench->gate.baseline && bench->budget_ms &&
	       gate_needs_more(&bench->gate, (double)elapsed_ms / (double)bench->budget_ms);
}

static bool measure_rows(struct bench *bench)
{
	bool ok = bench->frame_pixels || choose_frame_size(bench);
	const int64_t start = clock_ms();
	const double others = machine_others_seconds();
	int64_t moved = start;

	for (; ok && needs_more(bench, clock_ms() - start, others); bench->pass++) {
		show_progress(clock_ms() - start > bench->budget_ms && bench->pass >= MIN_FRAMES
				      ? "measuring further"
				      : "measuring",
			      bench->pass + 1);
		if (clock_ms() - moved >= MS_ON_A_CPU) {
			machine_change_cpu();
			moved = clock_ms();
		}
		ok = run_pass(bench);
	}
	show_progress("", 0);
	return ok;
}

static int read_all(const struct bench *bench, const struct fbl_canvas *canvas)
{
	const size_t height = (size_t)bench->mode.height, length = fbl_dump_size(canvas) / height;
	uint8_t piece[4096];
	void *pixels = NULL;
	size_t stride = 0;
	const int error = fbl_canvas_pixels(canvas, &pixels, &stride);

	for (size_t y = 0; y < height && !error; y++) {
		for (size_t x = 0; x < length; x += sizeof(piece)) {
			memcpy(piece, (uint8_t *)pixels + y * stride + x,
			       MIN(length - x, sizeof(piece)));
			__asm__ volatile("" : : "r"(piece) : "memory"); /* keeps the copy */
		}
	}
	return error;
}

/* Video memory can be so slow that there is time for only one round. */
static bool time_memory(const struct bench *bench, struct fbl_canvas *canvas, struct samples *fill,
			struct samples *read)
{
	const int64_t deadline = clock_ms() + bench->budget_ms / 20;
	int error = fbl_clear(canvas, BLACK); /* untimed, to take the page faults */

	do {
		int64_t start = clock_ns();

		error = error ? error : fbl_clear(canvas, BLACK);
		samples_add(fill, (double)screenful(bench) / seconds_since(start));
		start = clock_ns();
		error = error ? error : read_all(bench, canvas);
		samples_add(read, (double)screenful(bench) / seconds_since(start));
	} while (read->count < WANTED_FRAMES && clock_ms() < deadline);
	return succeeded(error);
}

/* The frame rate that a display really achieves, with drawing, flipping and waiting all counted. */
static bool animate(struct bench *bench, struct row *panel, int64_t duration_ms)
{
	int64_t start = 0, frames = -UNTIMED_FLIPS;

	for (; frames < MIN_FRAMES || clock_ns() - start < duration_ms * 1000000; frames++) {
		if (!frames)
			start = clock_ns();
		if (!next_strokes(bench, panel) ||
		    !bench_draw(bench, screen_canvas(bench->screen), panel, CONTENDER_SINGLE) ||
		    !screen_flip(bench->screen) || !may_continue(bench))
			return false;
	}

	const double seconds = seconds_since(start);

	bench->animation.frames = frames;
	bench->animation.rate = (double)frames / seconds;
	bench->animation.missed = MAX(llround(seconds * bench->mode.refresh / 1000) - frames, 0);
	return true;
}

/* The animation goes last, since nothing is straight after a flip. */
static bool measure_all(struct bench *bench)
{
	struct row *last = &bench->rows[bench->row_count - 1];
	const bool animates = bench->is_display && last->strokes == &panel_workload;
	const int64_t animation_ms =
		animates ? 2 * bench->budget_ms / (int64_t)(bench->row_count + 2) : 0;

	bench->budget_ms -= animation_ms;

	struct fbl_canvas *mapping = measure_rows(bench) ? wrap_memory(bench) : NULL;
	const bool ok = mapping && time_memory(bench, mapping, &bench->fill, &bench->read);

	fbl_canvas_destroy(mapping);
	return ok && time_memory(bench, bench->ram, &bench->ram_fill, &bench->ram_read) &&
	       screen_repaint(bench->screen) && (!animates || animate(bench, last, animation_ms));
}

bool bench_measure(struct bench *bench)
{
	const bool ok = (bench->ram = screen_make_twin(bench->screen)) && measure_all(bench);

	frame_free(&bench->frame);
	free(bench->packed.items);
	sketch_free(&bench->sketch);
	machine_describe(bench->now);
	APPEND(bench->now->facts[FACT_FRAME_PIXELS], "%" PRIu64, bench->frame_pixels);
	return ok;
}
