/*
 * A scarf in the wind: strands that each differ a little from the last, and glow where they fold.
 */
#include "cli/demo/effect.h"

void draw_silk(struct frame *frame, double seconds)
{
	const int32_t strands = effect_line_count(frame, 260, 7);
	const size_t count = (size_t)effect_line_count(frame, 120, 40);

	for (int32_t strand = 0; strand < strands; strand++) {
		const double v = (double)strand / strands;

		for (size_t i = 0; i < count; i++) {
			const double u = (double)i / (double)(count - 1);
			const double swell = sine(u * 0.8 + v * 0.55 - seconds * 0.061);
			const double twist =
				sine(u * 1.3 - v * 0.8 + seconds * 0.083 + 0.12 * swell);
			const double ripple = sine(u * 2.6 + v * 1.2 - seconds * 0.13);
			const double x =
				1.2 * u - 0.1 + 0.07 * sine(v * 0.9 + u * 1.4 + seconds * 0.047);
			const double y = 0.47 + 0.2 * swell + 0.15 * twist + 0.045 * ripple;

			gfx_check(fbl_line_to(frame->canvas, frame->width * x, frame->height * y));
		}
		effect_set_color(frame, 0.72 * v + 0.04 * sine(seconds * 0.03),
				 0.35 + 0.5 * sine(v / 2));
		gfx_check(fbl_stroke(frame->canvas));
	}
}
