/* The general Bresenham routine as anyone would write it: the yardstick for fbline's lines. */
#include <endian.h>
#include <string.h>

#include "cli/bench/bench.h"
#include "cli/common/report.h"
#include "lib/internal.h"
#include "util/compiler.h"

bool textbook_pack(struct bench *bench, bool colored)
{
	const struct fbl_layout *layout = fbl_canvas_layout(bench->ram);
	const uint32_t bits = layout->bits_per_pixel;

	if (!array_reserve(&bench->packed, bench->frame.count))
		return report_no_memory();
	colored &= !(layout->flags & FBL_FORMAT_MONO && bits < 8); /* which lights all but black */
	for (size_t i = 0; i < bench->frame.count; i++) {
		const uint32_t pixel =
			fbl_pack(layout, colored ? bench->frame.colors[i] : 0xffffffff);

		/* Pixels under a byte are repeated to fill one. */
		bench->packed.items[i] =
			htole32(fbl_resize_channel(pixel, bits, bits < 8 ? 8 : bits));
	}
	return true;
}

/* Positions count bytes, or bits if `bytes` is 0. */
struct memory {
	uint8_t *pixels;
	ptrdiff_t origin, right, down;
	uint32_t bits;
	bool is_lsb;
};

static FBL_INLINE void plot(struct memory memory, ptrdiff_t at, uint32_t pixel, size_t bytes)
{
	if (bytes) {
		memcpy(memory.pixels + at, &pixel, bytes);
		return;
	}

	const uint32_t place = (uint32_t)at % 8;
	const uint32_t mask = ((1U << memory.bits) - 1)
			      << (memory.is_lsb ? place : 8 - memory.bits - place);

	memory.pixels[at >> 3] ^= (uint8_t)((memory.pixels[at >> 3] ^ le32toh(pixel)) & mask);
}

static FBL_INLINE void draw_line(struct memory memory, struct fbl_segment line, uint32_t pixel,
				 size_t bytes)
{
	const ptrdiff_t right = memory.right, down = memory.down;
	const int32_t dx = abs(line.x1 - line.x0), dy = abs(line.y1 - line.y0);
	const ptrdiff_t step_x = line.x1 < line.x0 ? -right : right;
	const ptrdiff_t step_y = line.y1 < line.y0 ? -down : down;
	const int32_t major = dy > dx ? dy : dx, minor = dy > dx ? dx : dy;
	const ptrdiff_t along = dy > dx ? step_y : step_x, across = dy > dx ? step_x : step_y;
	ptrdiff_t at = memory.origin + line.y0 * down + line.x0 * right;
	int32_t decision = 2 * minor - major;

	for (int32_t i = 0; i < major; i++) {
		plot(memory, at, pixel, bytes);
		if (decision > 0) {
			at += across;
			decision -= 2 * major;
		}
		at += along;
		decision += 2 * minor;
	}
	plot(memory, at, pixel, bytes);
}

static FBL_INLINE void draw_lines(const struct bench *bench, struct memory memory, size_t bytes)
{
	for (size_t i = 0; i < bench->frame.count; i++)
		draw_line(memory, bench->frame.segments[i], bench->packed.items[i], bytes);
}

/* A rotation only moves the origin to another corner, and turns the two steps. */
int textbook_draw(const struct bench *bench, const struct fbl_canvas *canvas)
{
	void *pixels = NULL;
	size_t stride = 0;
	const int error = fbl_canvas_pixels(canvas, &pixels, &stride);
	const uint32_t bits = bench->bits_per_pixel;
	const ptrdiff_t right = (ptrdiff_t)(bits < 8 ? bits : bits / 8),
			down = (ptrdiff_t)stride * (bits < 8 ? 8 : 1);
	const ptrdiff_t steps[] = { right, down, -right, -down, right };
	const int32_t turns = bench->rotation / 90;
	const struct memory memory = {
		.pixels = pixels,
		.origin = (turns == 1 || turns == 2 ? (bench->mode.width - 1) * right : 0) +
			  (turns >= 2 ? (bench->mode.height - 1) * down : 0),
		.right = steps[turns],
		.down = steps[turns + 1],
		.bits = bits,
		.is_lsb = fbl_canvas_layout(canvas)->flags & FBL_FORMAT_LSB,
	};

	if (!error && bits < 8)
		draw_lines(bench, memory, 0);
	else if (!error)
		FBL_BY_SIZE(bits / 8, draw_lines, bench, memory);
	return error;
}
