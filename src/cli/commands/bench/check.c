/* Drawing as a contender, and checking its pixels against the reference routine's. */
#include <stdlib.h>

#include "cli/classic/algorithm.h"
#include "cli/commands/bench/bench.h"
#include "cli/common/report.h"

#define BLACK 0xff000000

bool bench_prepare(const struct bench *bench, struct fbl_canvas *canvas, size_t index)
{
	const struct contender *contender = &bench->contenders[index];

	if (fbl_use_kernel(canvas, contender->kernel) < 0 ||
	    fbl_use_strategy(canvas, contender->strategy) < 0)
		return report_library();
	algorithm_use(index == CONTENDER_REFERENCE ? algorithm_at(0) : bench->options->algorithm,
		      canvas);
	fbl_reset_pen(canvas);
	return fbl_set_ties(canvas, bench->options->ties) == 0 || report_library();
}

bool bench_draw(struct fbl_canvas *canvas, const struct frame *frame, bool colored, size_t index)
{
	const int error = index == CONTENDER_SINGLE ? frame_draw_singly(frame, canvas, colored)
						    : frame_draw_batch(frame, canvas, colored);

	return !error || report_library();
}

bool bench_may_continue(const struct bench *bench)
{
	const enum screen_event event = screen_wait(bench->screen, -1, 0);

	return event == SCREEN_QUIT ? report("the benchmark was stopped") : event != SCREEN_FAILED;
}

/* One frame, drawn on a canvas like the screen's but in RAM: video memory is too slow to read. */
struct trial {
	const struct bench *bench;
	struct fbl_canvas *canvas;
	const struct frame *frame;
	bool colored;
};

static bool take_checksum(const struct trial *trial, size_t index, enum fbl_ties ties,
			  uint32_t *checksum)
{
	return bench_prepare(trial->bench, trial->canvas, index) &&
	       (!(fbl_set_ties(trial->canvas, ties) || fbl_clear(trial->canvas, BLACK)) ||
		report_library()) &&
	       bench_draw(trial->canvas, trial->frame, trial->colored, index) &&
	       (fbl_checksum(trial->canvas, checksum) == 0 || report_library());
}

/* A classic routine may settle ties in its own way, so it may equal the reference with any rule. */
static bool equals_some_tie_rule(const struct trial *trial, uint32_t checksum)
{
	for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV; ties++) {
		uint32_t expected = 0;

		if (take_checksum(trial, CONTENDER_REFERENCE, ties, &expected) &&
		    expected == checksum)
			return true;
	}
	return false;
}

static bool check_contenders(const struct trial *trial, struct row *row)
{
	const struct options *options = trial->bench->options;
	const struct algorithm *routine = options->algorithm;

	if (!take_checksum(trial, CONTENDER_REFERENCE, options->ties, &row->checksum))
		return false;
	for (size_t i = CONTENDER_BATCH; i < trial->bench->contender_count; i++) {
		const struct contender *contender = &trial->bench->contenders[i];
		uint32_t checksum = 0;

		if (!take_checksum(trial, i, options->ties, &checksum))
			return false;
		if (checksum == row->checksum)
			continue;
		if (routine && routine->base.limit)
			row->checked = false;
		else if (!routine || routine == algorithm_at(0) ||
			 !equals_some_tie_rule(trial, checksum))
			return report(
				"'%s' with the %s kernel drew %s wrongly: its checksum is %08x, "
				"and the reference's %08x",
				contender->name, contender->kernel, row->name, checksum,
				row->checksum);
	}
	return true;
}

bool bench_check(const struct bench *bench, struct row *row, const struct frame *frame)
{
	const struct fbl_canvas *screen = screen_canvas(bench->screen);
	struct trial trial = { .bench = bench, .frame = frame, .colored = row->colored };
	void *pixels = calloc(1, fbl_dump_size(screen));
	int32_t width = 0;
	int32_t height = 0;

	if (!pixels)
		return report_no_memory();
	fbl_canvas_buffer_size(screen, &width, &height);

	const bool is_ready = fbl_canvas_wrap_layout(&trial.canvas, pixels, width, height,
						     fbl_dump_size(screen) / (size_t)height,
						     fbl_canvas_layout(screen)) == 0 &&
			      fbl_set_rotation(trial.canvas, bench->rotation) == 0 &&
			      fbl_set_threads(trial.canvas, bench->options->threads) == 0;
	const bool ok = is_ready ? check_contenders(&trial, row) : report_library();

	fbl_canvas_destroy(trial.canvas);
	free(pixels);
	return ok;
}
