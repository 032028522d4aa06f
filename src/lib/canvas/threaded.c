/* Styled lines on several threads. Each draws them all, clipped to a band of the buffer's rows. */
#include <errno.h>
#include <stdatomic.h>

#include "lib/canvas/error.h"
#include "lib/canvas/mark.h"
#include "lib/canvas/render.h"

/* Costs are in the time of one pixel of a plain line. */
#define WU_COST 4
#define AREA_COST 10
#define LINE_COST 20 /* in pixels of length */

#define SAMPLED_LINES 32

struct job {
	const struct fbl_canvas *canvas;
	atomic_bool failed;
};

/* What a line may touch. */
static struct fbl_box reach_of(const struct fbl_renderer *renderer, struct fbl_segment line)
{
	const struct fbl_area ends = fbl_area_spanning(fbl_from_pixel(line.x0, line.y0),
						       fbl_from_pixel(line.x1, line.y1));

	return fbl_area_pixels(fbl_area_grown(ends, fbl_pen_reach(&renderer->state->pen, false)),
			       renderer->clip);
}

bool fbl_threads_would_pay(const struct fbl_canvas *canvas, const struct fbl_segment *segments,
			   size_t count)
{
	const struct fbl_pen *pen = &canvas->state.pen;
	const uint64_t weight = fbl_pen_is_wide(pen) ? AREA_COST : pen->antialias ? WU_COST : 1;
	const size_t step = count / SAMPLED_LINES + 1;
	uint64_t length = 0;

	if (canvas->resources.threads < 2 || canvas->state.algorithm || canvas->is_plain ||
	    fbl_box_is_empty(canvas->state.clip) || (canvas->renderer.mirror && weight == 1))
		return false;
	for (size_t i = 0; i < count; i += step) {
		const struct fbl_box box = reach_of(&canvas->renderer, segments[i]);

		if (!fbl_box_is_empty(box))
			length += (uint64_t)fbl_max(box.x1 - box.x0, box.y1 - box.y0) + LINE_COST;
	}
	return length * step * weight >= FBL_THREAD_COST;
}

/* Each thread has a colour and scratch memory of its own. */
static void draw_part(void *shared, const struct fbl_batch *part, size_t index)
{
	struct job *job = shared;
	struct fbl_line_context context = job->canvas->context;
	struct fbl_scan_memory scan_memory = { 0 };
	struct fbl_renderer renderer = { .state = &job->canvas->state,
					 .context = &context,
					 .scan_memory = &scan_memory,
					 .clip = part->context.clip };

	(void)index;
	for (size_t i = 0; i < part->count; i++) {
		const struct fbl_segment line = fbl_batch_segment(part, i);

		if (fbl_box_is_empty(reach_of(&renderer, line)))
			continue;
		if (part->colors)
			fbl_rop_set_color(&context.rop, part->colors[i]);
		if (fbl_render_line(&renderer, line))
			job->failed = true;
	}
	fbl_scan_release(&scan_memory);
}

int fbl_draw_on_threads(struct fbl_canvas *canvas, struct fbl_batch *batch)
{
	struct fbl_box bounds = FBL_EMPTY_BOX;
	struct job job = { .canvas = canvas };

	for (size_t i = 0; i < batch->count; i++)
		bounds = fbl_box_union(bounds,
				       reach_of(&canvas->renderer, fbl_batch_segment(batch, i)));
	if (fbl_box_is_empty(bounds))
		return 0;
	batch->area = fbl_buffer_box(canvas, bounds);
	fbl_share_rows(&canvas->resources, batch, canvas->resources.threads, draw_part, &job);
	for (size_t i = 0; canvas->damage && i < batch->count; i++)
		fbl_mark_line(&canvas->renderer, fbl_batch_segment(batch, i),
			      fbl_pen_reach(&canvas->state.pen, false));
	return job.failed ? fbl_fail(ENOMEM, "out of memory for a batch of styled lines") : 0;
}
