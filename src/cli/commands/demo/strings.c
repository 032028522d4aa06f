/* String art: a thread from each point of a circle to the point at a multiple of its angle. */
#include "cli/commands/demo/stage.h"

static struct spot on_circle(const struct stage *stage, double turns)
{
	const double radius = 0.47 * stage->side;

	return (struct spot){ stage->width / 2 + radius * cosine(turns),
			      stage->height / 2 + radius * sine(turns) };
}

void act_strings(struct stage *stage, double seconds)
{
	const int32_t threads = stage_count(stage, 1100, 36);

	/* It lingers at each whole multiple, where the figure closes. */
	const double pace = 0.3 * seconds;
	const double multiple = 2 + pace - sine(pace) / 6.3;
	const double spin = 0.25 + 0.012 * seconds;

	for (int32_t i = 0; i < threads; i++) {
		/* A prime stride mixes the order, so that no colour lies on top of all the others.
		 */
		const double at = (double)(i * 7919 % threads) / threads - 0.5;
		const struct spot ends[] = { on_circle(stage, at + spin),
					     on_circle(stage, at * multiple + spin) };

		stage_ink(stage, at + 0.02 * seconds, 0.55);
		stage_stroke(stage, ends, 2, false);
	}
}
