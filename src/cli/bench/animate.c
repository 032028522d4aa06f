/* The frame rate that a display really achieves, with drawing, flipping and waiting all counted. */
#include <math.h>

#include "cli/bench/bench.h"
#include "cli/common/clock.h"
#include "cli/common/report.h"

/* The first flips set up the second page, and do not have to wait for a refresh. */
#define UNTIMED_FRAMES 3

static bool show_frame(struct bench *bench, const struct row *panel)
{
	struct fbl_canvas *canvas = screen_canvas(bench->screen);

	if (!sketch_generate(&bench->sketch, panel->strokes, fbl_canvas_width(canvas),
			     fbl_canvas_height(canvas)))
		return report_no_memory();
	return bench_draw(bench, canvas, panel, CONTENDER_SINGLE) && screen_flip(bench->screen) &&
	       bench_may_continue(bench);
}

bool bench_animate(struct bench *bench, const struct row *panel, int64_t duration_ms)
{
	struct animation *animation = &bench->animation;
	bool ok = true;

	for (size_t i = 0; ok && i < UNTIMED_FRAMES; i++)
		ok = show_frame(bench, panel);

	const int64_t start = clock_ns(), deadline = clock_ms() + duration_ms;

	for (; ok && (animation->frames < MIN_FRAMES || clock_ms() < deadline); animation->frames++)
		ok = show_frame(bench, panel);
	animation->seconds = seconds_since(start);

	const double refreshes = round(animation->seconds * bench->mode.refresh / 1000);

	animation->missed =
		bench->mode.refresh ? (int64_t)fmax(refreshes - (double)animation->frames, 0) : -1;
	return ok;
}
