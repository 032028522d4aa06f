#include "textbook.h"

#include <stdlib.h>

#include "lib/kernel/target.h"

#ifdef __AVX__
#include <immintrin.h>
#define STREAM_PIXEL(to, pixel) _mm_stream_si32((int *)(to), (int)(pixel))
#define STREAM_BLOCK(to, value) _mm256_stream_si256((__m256i *)(to), (__m256i)(value))
#else
#define STREAM_PIXEL(to, pixel) fbl_store(to, pixel, 4)
#define STREAM_BLOCK(to, value) (*(block *)(to) = (value))
#endif

typedef uint64_t block __attribute__((vector_size(32), may_alias));

/* In place of a pixel size: 4 bytes, with streaming stores. */
#define STREAMING 0

static FBL_INLINE void draw_line(uint8_t *pixels, ptrdiff_t stride, struct fbl_segment line,
				 uint32_t pixel, size_t size)
{
	const size_t bytes = size == STREAMING ? 4 : size;
	int32_t major = abs(line.x1 - line.x0);
	int32_t minor = abs(line.y1 - line.y0);
	ptrdiff_t along = line.x1 < line.x0 ? -(ptrdiff_t)bytes : (ptrdiff_t)bytes;
	ptrdiff_t across = line.y1 < line.y0 ? -stride : stride;
	uint8_t *at = pixels + line.y0 * stride + line.x0 * (ptrdiff_t)bytes;

	if (minor > major) {
		const int32_t extent = major;
		const ptrdiff_t step = along;

		major = minor;
		minor = extent;
		along = across;
		across = step;
	}

	int32_t decision = 2 * minor - major;

	for (int32_t i = 0; i <= major; i++) {
		if (size == STREAMING)
			STREAM_PIXEL(at, pixel);
		else
			fbl_store(at, pixel, bytes);
		if (decision > 0) {
			at += across;
			decision -= 2 * major;
		}
		at += along;
		decision += 2 * minor;
	}
}

static FBL_INLINE void draw_lines(struct runner runner, struct frame frame, bool colored,
				  size_t bytes)
{
	for (size_t i = 0; i < frame.count; i++)
		draw_line(runner.pixels, runner.width * (ptrdiff_t)bytes, frame.segments[i],
			  colored ? frame.colors[i] : WHITE, bytes);
}

void draw_textbook(const struct runner *runner, const struct frame *frame, bool colored)
{
	FBL_BY_SIZE(runner->bytes, draw_lines, *runner, *frame, colored);
}

void stream_textbook(const struct runner *runner, const struct frame *frame)
{
	const struct runner screen = *runner;
	const struct frame lines = *frame;

	for (size_t i = 0; i < lines.count; i++)
		draw_line(screen.pixels, 4 * (ptrdiff_t)screen.width, lines.segments[i],
			  lines.colors[i], STREAMING);
	__sync_synchronize();
}

void stream_clear(uint8_t *to, size_t size, uint32_t pixel)
{
	for (size_t i = 0; i < size; i += sizeof(block))
		STREAM_BLOCK(to + i, (block){ 0 } + pixel * UINT64_C(0x100000001));
}

void stream_copy(uint8_t *to, const uint8_t *from, size_t size)
{
	for (size_t i = 0; i < size; i += sizeof(block))
		STREAM_BLOCK(to + i, *(const block *)(from + i));
	__sync_synchronize();
}

static bool is_on_screen(const struct runner *runner, int32_t x, int32_t y)
{
	return (uint32_t)x < (uint32_t)runner->width && (uint32_t)y < (uint32_t)runner->height;
}

static void draw_crossing_line(struct runner runner, struct fbl_segment line, uint32_t pixel)
{
	const int32_t width = abs(line.x1 - line.x0), height = abs(line.y1 - line.y0);
	const int32_t step_x = line.x1 < line.x0 ? -1 : 1, step_y = line.y1 < line.y0 ? -1 : 1;
	const bool steep = height > width;
	const int32_t major = steep ? height : width, minor = steep ? width : height;
	int32_t decision = 2 * minor - major;

	for (int32_t i = 0, x = line.x0, y = line.y0; i <= major; i++) {
		if (is_on_screen(&runner, x, y))
			fbl_store(runner.pixels + 4 * (y * runner.width + x), pixel, 4);
		x += !steep || decision > 0 ? step_x : 0;
		y += steep || decision > 0 ? step_y : 0;
		decision += 2 * minor - (decision > 0 ? 2 * major : 0);
	}
}

void draw_textbook_clipped(const struct runner *runner, const struct frame *frame, bool colored)
{
	const struct runner screen = *runner;
	const struct frame lines = *frame;

	for (size_t i = 0; i < lines.count; i++) {
		const struct fbl_segment line = lines.segments[i];

		if ((line.x0 < 0 && line.x1 < 0) || (line.y0 < 0 && line.y1 < 0) ||
		    (line.x0 >= screen.width && line.x1 >= screen.width) ||
		    (line.y0 >= screen.height && line.y1 >= screen.height))
			continue;

		const uint32_t pixel = colored ? lines.colors[i] : WHITE;

		if (is_on_screen(&screen, line.x0, line.y0) &&
		    is_on_screen(&screen, line.x1, line.y1))
			draw_line(screen.pixels, 4 * (ptrdiff_t)screen.width, line, pixel, 4);
		else
			draw_crossing_line(screen, line, pixel);
	}
}
