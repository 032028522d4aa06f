#include "cli/test/batches.h"

#include <fbline/fbline.h>
#include <stdlib.h>

#include "cli/common/report.h"

#define MARGIN 8

/* Marsaglia's xorshift. */
static uint32_t next_random(uint32_t *state)
{
	*state ^= *state << 13;
	*state ^= *state >> 17;
	*state ^= *state << 5;
	return *state;
}

static int32_t random_between(uint32_t *state, int32_t low, int32_t high)
{
	return low + (int32_t)((uint64_t)next_random(state) * (uint32_t)(high - low + 1) >> 32);
}

/* Most are short, so that few pixels hide one another. Some end far off the canvas. */
static struct fbl_segment random_segment(uint32_t *state, int32_t width, int32_t height)
{
	const uint32_t kind = next_random(state) >> 24;
	const int32_t reach = kind < 2 ? 1 << 29 : kind < 8 ? width : kind < 40 ? 40 : 6;
	const int32_t x = random_between(state, -MARGIN, width + MARGIN);
	const int32_t y = random_between(state, -MARGIN, height + MARGIN);
	const int32_t dx = random_between(state, -reach, reach);
	const int32_t dy = random_between(state, -reach, reach);

	return (struct fbl_segment){ x, y, kind % 16 == 6 ? x : x + dx,
				     kind % 16 == 7 ? y : y + dy };
}

static bool draw_with(struct fbl_canvas *canvas, struct fbl_segment *segments, uint32_t *colors,
		      size_t count)
{
	/* Neighbours differ in brightness, so that one bit a pixel tells them apart too. */
	static const uint32_t pens[] = { 0xffffe0c0, 0xff2040a0, 0xff60f0d0, 0xff901830 };
	const int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	const struct fbl_rect clip = { 5, 3, width - width / 8, height - height / 8 };
	uint32_t state = 0x9e3779b9;

	for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV; ties++) {
		for (size_t i = 0; i < count; i++) {
			segments[i] = random_segment(&state, width, height);
			if (colors)
				colors[i] = next_random(&state);
		}
		fbl_set_color(canvas, pens[ties]);
		if (fbl_set_ties(canvas, ties) || fbl_set_clip(canvas, ties % 2 ? &clip : NULL) ||
		    fbl_segments(canvas, segments, colors, count))
			return report_library();
	}
	return true;
}

bool draw_batches(struct fbl_canvas *canvas, size_t count, bool many_colors)
{
	struct fbl_segment *segments = malloc(count * sizeof(*segments));
	uint32_t *colors = many_colors ? malloc(count * sizeof(*colors)) : NULL;
	const bool drawn = segments && (colors || !many_colors)
				   ? draw_with(canvas, segments, colors, count)
				   : report_no_memory();

	free(segments);
	free(colors);
	return drawn;
}
