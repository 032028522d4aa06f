/* What the part of a line that is off screen costs. */
#include <stdio.h>

#include "tables.h"
#include "textbook.h"

/* The lines of a frame are spread over this many screens each way. */
#define SPREAD 5

static void spread_out(struct frame *frame, const struct field *field)
{
	for (size_t i = 0; i < frame->count; i++) {
		struct fbl_segment *line = &frame->segments[i];
		const int32_t right = (SPREAD - 1) * line->x0 - SPREAD / 2 * field->width;
		const int32_t down = (SPREAD - 1) * line->y0 - SPREAD / 2 * field->height;

		*line = (struct fbl_segment){ line->x0 + right, line->y0 + down, line->x1 + right,
					      line->y1 + down };
	}
}

/* Both draw the same pixels: diagonals from the top row to the bottom one. */
static void draw_diagonals(const struct runner *runner, const struct frame *frame, bool is_endless)
{
	for (size_t i = 0; i < frame->count; i++) {
		const int32_t x = frame->segments[i].x0 % (runner->width - runner->height);

		must(is_endless ? fbl_line(runner->canvas, INT32_MIN + x, INT32_MIN, INT32_MAX,
					   INT32_MAX - x)
				: fbl_line(runner->canvas, x, 0, x + runner->height - 1,
					   runner->height - 1));
	}
}

static void draw_on_screen(const struct runner *runner, const struct frame *frame, bool colored)
{
	(void)colored;
	draw_diagonals(runner, frame, false);
}

static void draw_endless(const struct runner *runner, const struct frame *frame, bool colored)
{
	(void)colored;
	draw_diagonals(runner, frame, true);
}

void print_clipping(void)
{
	struct field field;

	field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
	field.rework = spread_out;
	enter(&field, "the textbook loop", draw_textbook_clipped);
	enter_fbline(&field, "96% off screen", draw_batch);
	print_shapes_head("Ratio to the textbook loop");
	print_ratios(&field, false, ", one colour");
	print_ratios(&field, true, ", a colour each");
	field_close(&field);

	field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
	enter_fbline(&field, "an on-screen line", draw_on_screen);
	enter_fbline(&field, "an endless line", draw_endless);
	race(&field, &(const struct shape){ "any", 0, DIRECTION_ANY }, false);
	printf("\nA line from INT32_MIN to INT32_MAX takes %.2f times as long as its visible part "
	       "alone.\n",
	       field.runners[0].rate / field.runners[1].rate);
	field_close(&field);
}
