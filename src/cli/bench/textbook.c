/* The general Bresenham routine as anyone would write it: the yardstick for fbline's lines. */
#include <string.h>

#include "cli/bench/bench.h"
#include "cli/common/report.h"
#include "util/compiler.h"

bool textbook_pack(struct bench *bench, bool colored)
{
	struct fbl_canvas *canvas = NULL;
	uint32_t pixel = 0;

	if (!array_reserve(&bench->packed, bench->frame.count))
		return report_no_memory();

	int error = fbl_canvas_wrap_layout(&canvas, &pixel, 1, 1, 4, fbl_canvas_layout(bench->ram));

	for (size_t i = 0; i < bench->frame.count && !error; i++) {
		error = fbl_clear(canvas, colored ? bench->frame.colors[i] : 0xffffffff);
		bench->packed.items[i] = pixel;
	}
	fbl_canvas_destroy(canvas);
	return !error || report_library();
}

static FBL_INLINE void draw_line(uint8_t *origin, ptrdiff_t right, ptrdiff_t down,
				 struct fbl_segment line, uint32_t pixel, size_t bytes)
{
	const int32_t dx = abs(line.x1 - line.x0), dy = abs(line.y1 - line.y0);
	const ptrdiff_t step_x = line.x1 < line.x0 ? -right : right;
	const ptrdiff_t step_y = line.y1 < line.y0 ? -down : down;
	const int32_t major = dy > dx ? dy : dx, minor = dy > dx ? dx : dy;
	const ptrdiff_t along = dy > dx ? step_y : step_x, across = dy > dx ? step_x : step_y;
	uint8_t *at = origin + (line.y0 * down + line.x0 * right);
	int32_t decision = 2 * minor - major;

	for (int32_t i = 0; i < major; i++) {
		memcpy(at, &pixel, bytes);
		if (decision > 0) {
			at += across;
			decision -= 2 * major;
		}
		at += along;
		decision += 2 * minor;
	}
	memcpy(at, &pixel, bytes);
}

/* A rotation only moves the origin to another corner, and turns the two steps. */
static FBL_INLINE void draw_lines(const struct bench *bench, uint8_t *origin, ptrdiff_t stride,
				  ptrdiff_t bytes)
{
	const ptrdiff_t steps[] = { bytes, stride, -bytes, -stride, bytes };
	const int32_t turns = bench->rotation / 90;

	origin += turns == 1 || turns == 2 ? (bench->mode.width - 1) * bytes : 0;
	origin += turns >= 2 ? (bench->mode.height - 1) * stride : 0;
	for (size_t i = 0; i < bench->frame.count; i++)
		draw_line(origin, steps[turns], steps[turns + 1], bench->frame.segments[i],
			  bench->packed.items[i], (size_t)bytes);
}

int textbook_draw(const struct bench *bench, const struct fbl_canvas *canvas)
{
	void *pixels = NULL;
	size_t stride = 0;
	const int error = fbl_canvas_pixels(canvas, &pixels, &stride);

	if (!error)
		FBL_BY_SIZE(bench->bits_per_pixel / 8, draw_lines, bench, pixels,
			    (ptrdiff_t)stride);
	return error;
}
