/* The branch-free Bresenham routine beside the fixed-point walk, each with its own set-up. */
#include "lib/canvas/canvas.h"
#include "tables.h"

static FBL_INLINE void draw(const struct runner *runner, const struct frame *frame,
			    enum fbl_walk walk)
{
	const struct fbl_line_context *context = &runner->canvas->context;
	const struct fbl_target *target = &context->target;

	for (size_t i = 0; i < frame->count; i++) {
		const struct fbl_segment line = frame->segments[i];
		const struct fbl_line_painter painter =
			fbl_solid_painter(target, frame->colors[i], FBL_MODE_COPY, 4);

		if (walk == FBL_WALK_DDA)
			fbl_walk_dda(target, fbl_dda_of(&context->setup, line), painter);
		else
			fbl_walk_bresenham(target, fbl_bresenham_start(line, context->setup.ties),
					   painter);
	}
}

static void draw_dda(const struct runner *runner, const struct frame *frame, bool colored)
{
	(void)colored;
	draw(runner, frame, FBL_WALK_DDA);
}

static void draw_bresenham(const struct runner *runner, const struct frame *frame, bool colored)
{
	(void)colored;
	draw(runner, frame, FBL_WALK_BRESENHAM);
}

void print_walks(void)
{
	static const struct {
		const char *name;
		int32_t width, height;
	} sizes[] = { { "320×240", 320, 240 },
		      { "800×480", 800, 480 },
		      { "1280×720", 1280, 720 },
		      { "1920×1080", 1920, 1080 },
		      { "3840×2160", 3840, 2160 } };
	struct field field;

	print_shapes_head("Buffer");
	for (size_t i = 0; i < COUNT(sizes); i++) {
		field_open(&field, sizes[i].width, sizes[i].height, FBL_FORMAT_XRGB8888);
		enter_fbline(&field, "fixed point", draw_dda);
		enter_fbline(&field, sizes[i].name, draw_bresenham);
		print_ratios(&field, true, "");
		field_close(&field);
	}
}
