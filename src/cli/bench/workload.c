#include "cli/bench/workload.h"

#include <fbline/fbline.h>

#include "util/array.h"

const struct shape shapes[SHAPE_COUNT] = {
	{ "seg10", 10, DIRECTION_ANY },		  { "seg100", 100, DIRECTION_ANY },
	{ "seg500", 500, DIRECTION_ANY },	  { "random", 0, DIRECTION_ANY },
	{ "hseg500", 500, DIRECTION_HORIZONTAL }, { "vseg500", 500, DIRECTION_VERTICAL },
};

int32_t shape_length(const struct shape *shape, int32_t width, int32_t height)
{
	int32_t length = shape->length;

	if (shape->direction != DIRECTION_VERTICAL && length > width)
		length = width;
	if (shape->direction != DIRECTION_HORIZONTAL && length > height)
		length = height;
	return length;
}

static struct fbl_segment random_segment(struct frame *frame, const struct shape *shape,
					 int32_t width, int32_t height)
{
	struct fbl_segment segment;

	if (shape->length == 0) {
		segment.x0 = random_below(&frame->seed, width);
		segment.y0 = random_below(&frame->seed, height);
		segment.x1 = random_below(&frame->seed, width);
		segment.y1 = random_below(&frame->seed, height);
		return segment;
	}

	const bool any = shape->direction == DIRECTION_ANY;
	const int32_t extent = shape_length(shape, width, height) - 1;
	const int32_t along = random_below(&frame->seed, 2) ? extent : -extent;
	const int32_t across = any ? random_below(&frame->seed, 2 * extent + 1) - extent : 0;
	const bool steep =
		any ? random_below(&frame->seed, 2) : shape->direction == DIRECTION_VERTICAL;
	const int32_t dx = steep ? across : along;
	const int32_t dy = steep ? along : across;

	segment.x0 = random_below(&frame->seed, width - abs(dx)) + (dx < 0 ? -dx : 0);
	segment.y0 = random_below(&frame->seed, height - abs(dy)) + (dy < 0 ? -dy : 0);
	segment.x1 = segment.x0 + dx;
	segment.y1 = segment.y0 + dy;
	return segment;
}

/* The two arrays grow alike. */
static bool grow(struct frame *frame)
{
	size_t room = frame->capacity;

	frame->segments =
		array_grow(frame->segments, &room, frame->count, sizeof(*frame->segments));
	if (room > frame->count)
		frame->colors = array_grow(frame->colors, &frame->capacity, frame->count,
					   sizeof(*frame->colors));
	return frame->capacity > frame->count;
}

bool frame_generate_part(struct frame *frame, const struct shape *shape, int32_t width,
			 int32_t height, uint64_t pixels)
{
	frame->count = 0;
	frame->pixels = 0;
	while (frame->pixels < pixels) {
		if (frame->count == frame->capacity && !grow(frame))
			return false;

		const struct fbl_segment segment = random_segment(frame, shape, width, height);
		const int32_t dx = abs(segment.x1 - segment.x0);
		const int32_t dy = abs(segment.y1 - segment.y0);

		frame->segments[frame->count] = segment;
		frame->colors[frame->count++] = random_color(&frame->seed);
		frame->pixels += (uint64_t)(dx > dy ? dx : dy) + 1;
	}
	return true;
}

void frame_free(struct frame *frame)
{
	free(frame->segments);
	free(frame->colors);
}

int frame_draw_batch(const struct frame *frame, struct fbl_canvas *canvas, bool colored)
{
	return fbl_segments(canvas, frame->segments, colored ? frame->colors : NULL, frame->count);
}

int frame_draw_singly(const struct frame *frame, struct fbl_canvas *canvas, bool colored)
{
	int error = 0;

	for (size_t i = 0; i < frame->count && !error; i++) {
		const struct fbl_segment *segment = &frame->segments[i];

		if (colored)
			fbl_set_color(canvas, frame->colors[i]);
		error = fbl_line(canvas, segment->x0, segment->y0, segment->x1, segment->y1);
	}
	return error;
}
