/* Blits, coverage masks and single pixels. */
#include <errno.h>
#include <fbline/image.h>

#include "lib/canvas/error.h"
#include "lib/canvas/mark.h"
#include "lib/canvas/render.h"
#include "lib/canvas/tracked.h"
#include "lib/kernel/blit.h"

/* What `clip` holds of a box that is moved by (dx, dy). */
static struct fbl_box move_and_crop(struct fbl_box box, int64_t dx, int64_t dy, struct fbl_box clip)
{
	const int64_t x = box.x0 + dx, y = box.y0 + dy;

	if (x > INT32_MAX || y > INT32_MAX)
		return FBL_EMPTY_BOX;
	return fbl_box_crop((struct fbl_rect){ (int32_t)x, (int32_t)y, box.x1 - box.x0 + 1,
					       box.y1 - box.y0 + 1 },
			    clip);
}

static struct fbl_blit_side side_of(const struct fbl_canvas *canvas, struct fbl_box box)
{
	return (struct fbl_blit_side){ canvas->state.surface, &canvas->layout, canvas->fourcc,
				       fbl_buffer_box(canvas, box) };
}

/* The two boxes have one size, and are in drawing coordinates. */
static int blit_box(struct fbl_canvas *to, struct fbl_box box, const struct fbl_canvas *from,
		    struct fbl_box source, const struct fbl_rop *rop)
{
	const struct fbl_rotation back = fbl_rotation_inverse(&to->context.target.rotation);
	struct fbl_blit blit = { .to = side_of(to, box),
				 .from = side_of(from, source),
				 .rop = rop,
				 .kernel = to->state.kernel };
	ptrdiff_t at[3];

	/* The sources of the corner, of the pixel to its right, and of that below it. */
	for (int32_t i = 0; i < 3; i++) {
		const struct fbl_point point = fbl_rotate_point(&back, blit.to.box.x0 + (i == 1),
								blit.to.box.y0 + (i == 2));

		at[i] = fbl_position(&from->context.target, point.x - box.x0 + source.x0,
				     point.y - box.y0 + source.y0);
	}
	blit.start = at[0];
	blit.right = at[1] - at[0];
	blit.down = at[2] - at[0];
	if (!fbl_run_blit(&blit))
		return fbl_fail(ENOMEM, "out of memory for a copy of %dx%d overlapping pixels",
				box.x1 - box.x0 + 1, box.y1 - box.y0 + 1);
	fbl_mark_box(&to->renderer, box);
	return 0;
}

int fbl_blit(struct fbl_canvas *to, int32_t x, int32_t y, const struct fbl_canvas *from,
	     const struct fbl_rect *part)
{
	if (!from)
		return fbl_fail(EINVAL, "the canvas to copy from is missing");
	if (part && (part->width < 0 || part->height < 0))
		return fbl_fail(EINVAL, "cannot copy a part of the negative size %dx%d",
				part->width, part->height);

	const int64_t dx = (int64_t)x - (part ? part->x : 0),
		      dy = (int64_t)y - (part ? part->y : 0);
	const struct fbl_box source =
		part ? fbl_box_crop(*part, fbl_canvas_box(from)) : fbl_canvas_box(from);
	const struct fbl_box box = move_and_crop(source, dx, dy, to->state.clip);
	const struct fbl_rop rop = fbl_fill_rop(to);

	if (fbl_box_is_empty(box))
		return 0;
	return blit_box(to, box, from, move_and_crop(box, -dx, -dy, source), &rop);
}

int fbl_blit_buffer_box(struct fbl_canvas *to, const struct fbl_canvas *from, struct fbl_box box)
{
	const struct fbl_rotation back = fbl_rotation_inverse(&from->context.target.rotation);

	box = fbl_box_intersect(fbl_rotate_box(&back, box), to->state.clip);
	return fbl_box_is_empty(box) ? 0 : blit_box(to, box, from, box, &to->context.rop);
}

int fbl_paint_mask(struct fbl_canvas *canvas, int32_t x, int32_t y, const uint8_t *coverage,
		   int32_t width, int32_t height, size_t stride)
{
	if (width < 0 || height < 0)
		return fbl_fail(EINVAL, "a mask cannot have the negative size %dx%d", width,
				height);
	if (width == 0 || height == 0)
		return 0;
	if (!coverage)
		return fbl_fail(EINVAL, "the mask's coverage is missing");
	if (stride < (size_t)width)
		return fbl_fail(EINVAL, "a stride of %zu bytes is too small for a mask %d wide",
				stride, width);

	const struct fbl_rect rect = { x, y, width, height };
	const struct fbl_rop rop = fbl_rop_for_coverage(canvas->context.rop);

	fbl_paint_coverage(canvas, &rop, rect, coverage, stride);
	fbl_mark_box(&canvas->renderer, fbl_box_crop(rect, canvas->state.clip));
	return 0;
}

int fbl_set_pixel(struct fbl_canvas *canvas, int32_t x, int32_t y, uint32_t argb)
{
	if (!fbl_box_contains(canvas->state.clip, x, y))
		return 0;

	const struct fbl_point at = fbl_rotate_point(&canvas->context.target.rotation, x, y);

	fbl_surface_put(&canvas->state.surface, at.x, at.y, fbl_plain_pixel(canvas, argb));
	fbl_mark_box(&canvas->renderer, (struct fbl_box){ x, y, x, y });
	return 0;
}

int fbl_get_pixel(const struct fbl_canvas *canvas, int32_t x, int32_t y, uint32_t *argb)
{
	if (!argb)
		return fbl_fail(EINVAL, "the pointer for the pixel is NULL");
	if (!fbl_box_contains(fbl_canvas_box(canvas), x, y))
		return fbl_fail(EINVAL, "pixel (%d, %d) is off the %dx%d canvas", x, y,
				fbl_canvas_width(canvas), fbl_canvas_height(canvas));

	const struct fbl_point at = fbl_rotate_point(&canvas->context.target.rotation, x, y);

	*argb = fbl_unpack(&canvas->layout, fbl_surface_get(&canvas->state.surface, at.x, at.y));
	return 0;
}
