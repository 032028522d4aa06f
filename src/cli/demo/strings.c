/* String art: a thread from each point of a circle to the point at a multiple of its angle. */
#include "cli/demo/effect.h"

static void to_circle(struct frame *frame, double turns)
{
	const double radius = 0.47 * frame->side;

	gfx_check(fbl_line_to(frame->canvas, frame->width / 2 + radius * cosine(turns),
			      frame->height / 2 + radius * sine(turns)));
}

void draw_strings(struct frame *frame, double seconds)
{
	const int32_t threads = effect_line_count(frame, 1100, 36);

	/* It lingers at each whole multiple, where the figure closes. */
	const double pace = 0.3 * seconds;
	const double multiple = 2 + pace - sine(pace) / 6.3;
	const double spin = 0.25 + 0.012 * seconds;

	for (int32_t i = 0; i < threads; i++) {
		/* A prime stride mixes the order, so that no colour lies on top of all others. */
		const double at = (double)(i * 7919 % threads) / threads - 0.5;

		to_circle(frame, at + spin);
		to_circle(frame, at * multiple + spin);
		effect_set_color(frame, at + 0.02 * seconds, 0.55);
		gfx_check(fbl_stroke(frame->canvas));
	}
}
