#include "lib/canvas/slabs.h"

#include <errno.h>
#include <fbline/line.h>
#include <stdatomic.h>

#include "lib/canvas/error.h"
#include "lib/canvas/paint.h"

/* Costs are in the time of one pixel of a plain line. */
#define THREADED_COST 300000
#define WU_COST 4
#define AREA_COST 10
#define LINE_COST 20 /* in pixels of length */

#define SAMPLED_LINES 32

struct job {
	const struct fbl_canvas *canvas;
	const struct fbl_segment *segments;
	const uint32_t *colors;
	size_t count, slabs;
	struct fbl_box area; /* in the buffer */
	atomic_bool failed;
};

/* What a line may touch. A square cap's corner lies within a width of the end. */
static struct fbl_box reach_of(const struct fbl_canvas *canvas, struct fbl_segment line)
{
	const struct fbl_area ends = fbl_area_spanning(fbl_from_pixel(line.x0, line.y0),
						       fbl_from_pixel(line.x1, line.y1));
	const int64_t margin = canvas->state.pen.width * (FBL_PIXEL / FBL_ONE) + FBL_PIXEL;

	return fbl_area_pixels(fbl_area_grown(ends, margin), canvas->state.clip);
}

bool fbl_slabs_would_pay(const struct fbl_canvas *canvas, const struct fbl_segment *segments,
			 size_t count)
{
	const struct fbl_pen *pen = &canvas->state.pen;
	const uint64_t weight = fbl_pen_is_wide(pen) ? AREA_COST : pen->antialias ? WU_COST : 1;
	const size_t step = count / SAMPLED_LINES + 1;
	uint64_t length = 0;

	if (canvas->resources.threads < 2 || canvas->state.algorithm || canvas->is_plain ||
	    fbl_box_is_empty(canvas->state.clip))
		return false;
	for (size_t i = 0; i < count; i += step) {
		const struct fbl_box box = reach_of(canvas, segments[i]);

		if (!fbl_box_is_empty(box))
			length += (uint64_t)fbl_max(box.x1 - box.x0, box.y1 - box.y0) + LINE_COST;
	}
	return length * step * weight >= THREADED_COST;
}

/* Draws on a copy of the canvas, which has a colour and scratch memory of its own. */
static void draw_slab(void *context, size_t slab)
{
	struct job *job = context;
	struct fbl_canvas copy = *job->canvas;
	struct fbl_state state = copy.state;
	const struct fbl_rotation back = fbl_rotation_inverse(&copy.context.target.rotation);
	const size_t rows = (size_t)(job->area.y1 - job->area.y0) + 1;
	struct fbl_box area = job->area;

	area.y0 = job->area.y0 + (int32_t)(rows * slab / job->slabs);
	area.y1 = job->area.y0 + (int32_t)(rows * (slab + 1) / job->slabs) - 1;
	if (fbl_box_is_empty(area))
		return;
	state.clip = fbl_rotate_box(&back, area);
	state.is_video = false; /* the damage is recorded already */
	copy.sampler = (struct fbl_sampler_memory){ 0 };
	fbl_set_state(&copy, &state);
	for (size_t i = 0; i < job->count; i++) {
		const struct fbl_segment line = job->segments[i];

		if (fbl_box_is_empty(reach_of(&copy, line)))
			continue;
		if (job->colors)
			fbl_set_color(&copy, job->colors[i]);
		if (fbl_line(&copy, line.x0, line.y0, line.x1, line.y1))
			job->failed = true;
	}
	fbl_sampler_release(&copy.sampler);
}

int fbl_draw_in_slabs(struct fbl_canvas *canvas, const struct fbl_segment *segments,
		      const uint32_t *colors, size_t count)
{
	struct fbl_box bounds = FBL_EMPTY_BOX;

	for (size_t i = 0; i < count; i++)
		bounds = fbl_box_union(bounds, reach_of(canvas, segments[i]));

	const int error = fbl_paint_begin(canvas, bounds);

	if (error || fbl_box_is_empty(bounds))
		return error;

	struct fbl_workers *workers = fbl_batch_workers(&canvas->resources);
	struct job job = { .canvas = canvas,
			   .segments = segments,
			   .colors = colors,
			   .count = count,
			   .slabs = canvas->resources.threads,
			   .area = fbl_buffer_box(canvas, bounds) };

	fbl_workers_run(workers, job.slabs, draw_slab, &job);
	return job.failed ? fbl_fail(ENOMEM, "out of memory for a batch of styled lines") : 0;
}
