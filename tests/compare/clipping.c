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

/* From one edge of the int32_t plane to the other, through (x, y). */
static const struct crossing {
	const char *name;
	int32_t right, down;
} crossings[] = { { "Horizontal", 1, 0 }, { "Vertical", 0, 1 }, { "Diagonal", 1, 1 } };

/* Both ways draw the same pixels. */
static void draw_crossings(const struct runner *runner, const struct frame *frame, bool is_endless)
{
	const struct crossing way = crossings[runner->variant];
	const int32_t last = (way.down ? runner->height : runner->width) - 1;

	for (size_t i = 0; i < frame->count; i++) {
		const int32_t x =
			way.down ? frame->segments[i].x0 % (runner->width - way.right * last) : 0;
		const int32_t y = way.down ? 0 : frame->segments[i].y0;
		const int32_t first = is_endless ? INT32_MIN : 0;
		const int32_t end = is_endless ? INT32_MAX - way.right * x : last;

		must(fbl_line(runner->canvas, x + way.right * first, y + way.down * first,
			      x + way.right * end, y + way.down * end));
	}
}

static void draw_on_screen(const struct runner *runner, const struct frame *frame, bool colored)
{
	(void)colored;
	draw_crossings(runner, frame, false);
}

static void draw_endless(const struct runner *runner, const struct frame *frame, bool colored)
{
	(void)colored;
	draw_crossings(runner, frame, true);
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

	printf("\n| A line from INT32_MIN to INT32_MAX | Time, as a ratio to its visible part "
	       "alone |\n|---|--:|\n");
	for (size_t i = 0; i < COUNT(crossings); i++) {
		field_open(&field, FULL_WIDTH, FULL_HEIGHT, FBL_FORMAT_XRGB8888);
		enter_fbline(&field, "an on-screen line", draw_on_screen)->variant = i;
		enter_fbline(&field, "an endless line", draw_endless)->variant = i;
		race(&field, &(const struct shape){ "any", 0, DIRECTION_ANY }, false);
		printf("| %s | %.2f |\n", crossings[i].name,
		       field.runners[0].rate / field.runners[1].rate);
		field_close(&field);
	}
}
