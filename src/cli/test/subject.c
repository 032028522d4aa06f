/* Drawing a scene, or batches of random lines that are too large to keep as scenes. */
#include <stdlib.h>

#include "cli/common/report.h"
#include "cli/test/suite.h"

#define MARGIN 8

/* POSIX fixes the numbers of nrand48(), which have 31 bits. */
static int32_t random_between(unsigned short state[3], int32_t low, int32_t high)
{
	return low + (int32_t)((int64_t)nrand48(state) * (high - low + 1) >> 31);
}

/* Most are short, so that few pixels hide one another. Some end far off the canvas. */
static struct fbl_segment random_segment(unsigned short state[3], int32_t width, int32_t height)
{
	const int32_t kind = random_between(state, 0, 255);
	const int32_t reach = kind < 2 ? 1 << 29 : kind < 8 ? width : kind < 40 ? 40 : 6;
	const int32_t x = random_between(state, -MARGIN, width + MARGIN);
	const int32_t y = random_between(state, -MARGIN, height + MARGIN);
	const int32_t dx = random_between(state, -reach, reach);
	const int32_t dy = random_between(state, -reach, reach);

	return (struct fbl_segment){ x, y, kind % 16 == 6 ? x : x + dx,
				     kind % 16 == 7 ? y : y + dy };
}

/* One under each tie rule, the same on every run. */
static bool draw_batches(struct fbl_canvas *canvas, size_t count, bool many_colors)
{
	/* Neighbours differ in brightness, so that one bit a pixel tells them apart too. */
	static const uint32_t pens[] = { 0xffffe0c0, 0xff2040a0, 0xff60f0d0, 0xff901830 };
	static struct fbl_segment segments[MAX_BATCH_LINES];
	static uint32_t colors[MAX_BATCH_LINES];
	const int32_t width = fbl_canvas_width(canvas), height = fbl_canvas_height(canvas);
	const struct fbl_rect clip = { 5, 3, width - width / 8, height - height / 8 };
	unsigned short state[3] = { 1, 2, 3 };

	for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV; ties++) {
		for (size_t i = 0; i < count; i++) {
			segments[i] = random_segment(state, width, height);
			colors[i] = (uint32_t)jrand48(state);
		}
		fbl_set_color(canvas, pens[ties]);
		if (fbl_set_ties(canvas, ties) || fbl_set_clip(canvas, ties % 2 ? &clip : NULL) ||
		    fbl_segments(canvas, segments, many_colors ? colors : NULL, count))
			return report_library();
	}
	return true;
}

bool subject_draw(const struct subject *subject, const struct playback *playback)
{
	const struct observer *observer = playback->observer;

	if (!subject->lines)
		return play(playback, &subject->source, 1);
	return draw_batches(playback->canvas, subject->lines, subject->many_colors) &&
	       (!observer || observer->look(observer->context, PART_WHOLE));
}

bool count_frame(struct frame_counter *frames, enum part part, uint32_t checksum)
{
	if ((part == PART_SLEEP || part == PART_END) && frames->count &&
	    checksum == frames->checksum)
		return false;
	frames->is_series |= part != PART_WHOLE && part != PART_END;
	frames->checksum = checksum;
	frames->count++;
	return true;
}
