/*
 * Each call is made twice. The subject has any format, stride, rotation, clip, kernel, strategy and
 * thread count, and may be sent on to its memory. The model is larger, unrotated and unclipped, and
 * draws single lines by the reference routine, unless both use a classic one. They must agree
 * within the clip, and no other bit of the subject may change.
 */
#include <zlib.h>

#include "cli/trace/classic/algorithm.h"
#include "fuzz/calls.h"
#include "lib/canvas/canvas.h"
#include "lib/canvas/tracked.h"
#include "lib/raster/arith.h"

#define GUARD 0xa5
#define UNTRACED __attribute__((no_sanitize("coverage")))

struct pair {
	struct fbl_canvas *subject, *model;
	struct fbl_surface memory, expected;
	size_t size;
	struct fbl_rect clip;
	int32_t rotation;
};

static const struct fbl_rect everything = { 0, 0, INT32_MAX, INT32_MAX };

static const char *take_name(struct input *in, const char *(*name_at)(size_t))
{
	size_t count = 1;

	while (name_at(count))
		count++;
	return name_at(take(in, 1) % count);
}

static const char *format_name_at(size_t index)
{
	return fbl_format_name(fbl_format_at(index));
}

/* A known layout, or one that is spelled out and may well be refused. */
static struct fbl_layout take_layout(struct input *in)
{
	static const uint32_t palette[256] = { 0x102030, 0xffffff, 0xff0000, 0x0080ff, 0x777700 };
	struct fbl_layout layout =
		*fbl_format_layout(fbl_format_from_name(take_name(in, format_name_at)));
	struct fbl_channel *channels[] = { &layout.red, &layout.green, &layout.blue,
					   &layout.alpha };

	if (take(in, 1) < 0xf0)
		return layout;
	layout.model = take(in, 1) % 5;
	layout.flags = take(in, 4);
	layout.palette = palette;
	layout.palette_size = take(in, 1);
	for (size_t i = 0; i < 4; i++) {
		channels[i]->offset = (uint8_t)take(in, 1);
		channels[i]->length = (uint8_t)take(in, 1);
	}
	return layout;
}

/* As a display does: the subject draws in a picture of its own. */
static void track(struct pair *pair, const struct fbl_layout *layout, bool mirrors)
{
	const struct fbl_surface *memory = &pair->memory;

	/* A display sends whole bytes, so the bits past a row's last pixel are its own, and zero.
	 */
	for (int32_t y = 0; y < memory->height; y++) {
		for (int32_t x = memory->width; (uint32_t)x * memory->bits % 8; x++) {
			fbl_surface_put(memory, x, y, 0);
			fbl_surface_put(&pair->expected, x, y, 0);
		}
	}
	fbl_canvas_destroy(pair->subject);
	require(!fbl_canvas_create_tracked(&pair->subject, memory->width, memory->height, layout,
					   0));
	fbl_copy_box(&pair->subject->state.surface, memory, fbl_surface_box(memory));
	if (mirrors)
		fbl_canvas_set_mirror(pair->subject, memory->pixels, memory->stride);
}

/* The memory ends with the last pixel, so the sanitizer guards both of its ends. */
static bool make_pair(struct pair *pair, struct input *in)
{
	const struct fbl_layout layout = take_layout(in);
	const int32_t width = 1 + (int32_t)take(in, 1), height = 1 + (int32_t)take(in, 1) % 192;
	const int32_t side = fbl_max(width, height) + 9;
	const size_t row = fbl_row_bytes(width, layout.bits_per_pixel);
	const size_t stride = row + take(in, 1) % 16;
	const size_t model_stride = fbl_row_bytes(side, layout.bits_per_pixel);

	pair->size = stride * (size_t)(height - 1) + row;

	uint8_t *pixels = memset(malloc(pair->size), GUARD, pair->size);

	if (fbl_canvas_wrap_layout(&pair->subject, pixels, width, height, stride, &layout)) {
		free(pixels);
		return false;
	}
	require(!fbl_canvas_wrap_layout(&pair->model, calloc((size_t)side, model_stride), side,
					side, model_stride, &layout));
	require(!fbl_clear(pair->subject, 0xc0306590));
	pair->memory = pair->expected = pair->subject->state.surface;
	pair->expected.pixels = memcpy(malloc(pair->size), pixels, pair->size);
	fbl_use_reference(pair->model);

	const uint32_t kind = take(in, 1);

	if (kind % 2)
		track(pair, &layout, kind & 2);
	require(!fbl_use_kernel(pair->subject, take_name(in, fbl_kernel_name_at)));
	require(!fbl_use_strategy(pair->subject, take_name(in, fbl_strategy_name_at)));
	require(!fbl_set_threads(pair->subject, 1 + take(in, 1) % 3));

	const struct algorithm *routine = kind >= 0xe0 ? algorithm_at(kind / 2 % 16) : NULL;

	if (routine) {
		algorithm_use(routine, pair->subject);
		algorithm_use(routine, pair->model);
	}
	return true;
}

static void free_pair(struct pair *pair)
{
	free(pair->model->state.surface.pixels);
	fbl_canvas_destroy(pair->model);
	fbl_canvas_destroy(pair->subject);
	free(pair->memory.pixels);
	free(pair->expected.pixels);
}

/* Clockwise. */
static UNTRACED struct fbl_point in_buffer(const struct pair *pair, int32_t x, int32_t y)
{
	const int32_t right = pair->memory.width - 1, bottom = pair->memory.height - 1;

	switch (pair->rotation) {
	case 90:
		return (struct fbl_point){ right - y, x };
	case 180:
		return (struct fbl_point){ right - x, bottom - y };
	case 270:
		return (struct fbl_point){ y, bottom - x };
	default:
		return (struct fbl_point){ x, y };
	}
}

/* Copies the pixels within the clip between `expected` and the model. */
static UNTRACED void exchange(const struct pair *pair, bool to_model)
{
	const struct fbl_rect clip = pair->clip;
	const int64_t right =
		fbl_min64((int64_t)clip.x + clip.width, fbl_canvas_width(pair->subject));
	const int64_t bottom =
		fbl_min64((int64_t)clip.y + clip.height, fbl_canvas_height(pair->subject));
	const struct fbl_surface *model = &pair->model->state.surface, *expected = &pair->expected;

	for (int32_t y = fbl_max(clip.y, 0); y < bottom; y++) {
		for (int32_t x = fbl_max(clip.x, 0); x < right; x++) {
			const struct fbl_point at = in_buffer(pair, x, y);

			if (to_model)
				fbl_surface_put(model, x, y, fbl_surface_get(expected, at.x, at.y));
			else
				fbl_surface_put(expected, at.x, at.y, fbl_surface_get(model, x, y));
		}
	}
}

/* As a display does, so that what the damage leaves out is missed. */
static void present(const struct pair *pair)
{
	struct fbl_damage *damage = fbl_canvas_damage(pair->subject);
	struct fbl_cells cells;

	if (!damage)
		return;
	require(fbl_cells_init(&cells, &pair->memory));
	fbl_damage_take(damage, &cells, 1);
	fbl_damage_send(damage, &cells, &pair->memory);
	fbl_cells_finish(&cells);
}

static void compare(const struct pair *pair)
{
	present(pair);
	exchange(pair, false);
	require(!memcmp(pair->memory.pixels, pair->expected.pixels, pair->size));
}

static void change_view(struct pair *pair, struct input *in)
{
	int32_t n[4];

	compare(pair);
	if (take(in, 1) % 2) {
		pair->rotation = 90 * (int32_t)(take(in, 1) % 4);
		pair->clip = everything;
		require(!fbl_set_rotation(pair->subject, pair->rotation));
	} else {
		take_numbers(in, n, 4);

		const struct fbl_rect clip = { n[0], n[1], n[2], n[3] };

		if (!fbl_set_clip(pair->subject, &clip))
			pair->clip = clip;
	}
	exchange(pair, true);
}

static void call_on_both(const struct pair *pair, struct input *in,
			 int (*call)(struct fbl_canvas *, struct input *))
{
	struct input again = *in;
	const int result = call(pair->subject, in);

	require(result == 0 || (result < 0 && fbl_last_error()[0]));
	require(call(pair->model, &again) == result);
}

static void draw_batch(const struct pair *pair, struct input *in)
{
	struct fbl_segment segments[MOST_SEGMENTS];
	uint32_t colors[MOST_SEGMENTS];
	const uint32_t color = pair->model->context.rop.color;
	const bool colored = take(in, 1) % 2;
	size_t count = take_segments(in, segments, colors);
	int error = 0;

	/* These go one by one anyway, and each may take long. */
	if (pair->model->state.pen.width > FBL_ONE || pair->subject->state.algorithm)
		count %= 4;
	for (size_t i = 0; i < count && !error; i++) {
		const struct fbl_segment line = segments[i];

		fbl_set_color(pair->model, colored ? colors[i] : color);
		error = fbl_line(pair->model, line.x0, line.y0, line.x1, line.y1);
	}
	fbl_set_color(pair->model, color);
	require(fbl_segments(pair->subject, segments, colored ? colors : NULL, count) == error);
}

static void fill_with_noise(uint8_t *bytes, size_t size, struct input *in)
{
	uint32_t noise = take(in, 1);
	const uint32_t run = 1 + take(in, 1);

	for (size_t i = 0; i < size; i++) {
		if (i % run == 0)
			noise = noise * 1664525 + 1013904223;
		bytes[i] = noise >> 30 == 0 ? 0 : noise >> 30 == 1 ? 0xff : (uint8_t)(noise >> 16);
	}
}

static int paint_mask(struct fbl_canvas *canvas, struct input *in)
{
	const int32_t x = take_number(in), y = take_number(in);
	const int32_t width = (int32_t)take(in, 1) % 80 - 1, height = (int32_t)take(in, 1) % 20 - 1;
	const size_t stride = (size_t)fbl_max(width + (int32_t)take(in, 1) % 4 - 1, 0);
	const size_t size = stride * (size_t)fbl_max(height - 1, 0) + (size_t)fbl_max(width, 1);
	uint8_t *coverage = malloc(size);

	fill_with_noise(coverage, size, in);

	const int result = fbl_paint_mask(canvas, x, y, coverage, width, height, stride);

	free(coverage);
	return result;
}

static int set_pixel(struct fbl_canvas *canvas, struct input *in)
{
	const int32_t x = take_number(in), y = take_number(in);

	return fbl_set_pixel(canvas, x, y, take(in, 4));
}

/* What the subject's drawing coordinates hold, as an unrotated canvas in memory of its own. */
static UNTRACED struct fbl_canvas *upright_copy(const struct pair *pair)
{
	struct fbl_surface copy = pair->expected;
	struct fbl_canvas *canvas;

	copy.width = fbl_canvas_width(pair->subject);
	copy.height = fbl_canvas_height(pair->subject);
	copy.stride = fbl_row_bytes(copy.width, copy.bits);
	copy.pixels = calloc((size_t)copy.height, copy.stride);
	for (int32_t y = 0; y < copy.height; y++) {
		for (int32_t x = 0; x < copy.width; x++) {
			const struct fbl_point at = in_buffer(pair, x, y);

			fbl_surface_put(&copy, x, y, fbl_surface_get(&pair->expected, at.x, at.y));
		}
	}
	require(!fbl_canvas_wrap_layout(&canvas, copy.pixels, copy.width, copy.height, copy.stride,
					fbl_canvas_layout(pair->subject)));
	return canvas;
}

/* Returns NULL if the layout is refused. */
static struct fbl_canvas *take_image(struct input *in)
{
	const struct fbl_layout layout = take_layout(in);
	const int32_t width = 1 + (int32_t)take(in, 1) % 100,
		      height = 1 + (int32_t)take(in, 1) % 40;
	const size_t stride = fbl_row_bytes(width, layout.bits_per_pixel);
	uint8_t *pixels = malloc(stride * (size_t)height);
	struct fbl_canvas *image;

	fill_with_noise(pixels, stride * (size_t)height, in);
	if (fbl_canvas_wrap_layout(&image, pixels, width, height, stride, &layout))
		free(pixels);
	else
		require(!fbl_set_rotation(image, 90 * (int32_t)(take(in, 1) % 4)));
	return image;
}

/* When the subject scrolls within itself, the model copies from a picture that cannot overlap. */
static void blit(const struct pair *pair, struct input *in)
{
	const uint32_t kind = take(in, 1);
	const bool scrolls = kind % 2;
	int32_t n[6];

	take_numbers(in, n, 6);
	if (scrolls)
		compare(pair);

	const struct fbl_rect *part =
		kind / 2 % 2 ? &(struct fbl_rect){ n[2], n[3], n[4], n[5] } : NULL;
	struct fbl_canvas *image = scrolls ? upright_copy(pair) : take_image(in);

	if (!image)
		return;
	require(fbl_blit(pair->subject, n[0], n[1], scrolls ? pair->subject : image, part) ==
		fbl_blit(pair->model, n[0], n[1], image, part));
	free(image->state.surface.pixels);
	fbl_canvas_destroy(image);
}

static void read_back(const struct pair *pair)
{
	const size_t size = fbl_dump_size(pair->subject);
	uint8_t *dump = malloc(size);
	uint32_t *row = calloc((size_t)pair->memory.width, sizeof(*row));
	uint32_t checksum;

	require(!fbl_dump(pair->subject, dump, size) && fbl_dump(pair->subject, dump, size - 1));
	require(!fbl_checksum(pair->subject, &checksum) && checksum == crc32_z(0, dump, size));
	require(!fbl_read_row(pair->subject, pair->memory.height - 1, row));
	require(fbl_read_row(pair->subject, pair->memory.height, row));
	free(row);
	free(dump);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct input in = { data, size };
	struct pair pair = { .clip = everything };

	if (!make_pair(&pair, &in))
		return 0;
	exchange(&pair, true);
	for (int calls = 0; in.left && calls < 12; calls++) {
		const uint32_t byte = take(&in, 1), kind = byte % 12;

		if (byte >= 0xc0)
			call_on_both(&pair, &in, draw_floats);
		else if (kind == 0)
			draw_batch(&pair, &in);
		else if (kind == 1)
			change_view(&pair, &in);
		else if (kind >= 10)
			blit(&pair, &in);
		else if (kind >= 8)
			call_on_both(&pair, &in, kind == 8 ? paint_mask : set_pixel);
		else
			call_on_both(&pair, &in, kind < 5 ? set_pen : draw_shape);
	}
	compare(&pair);
	if (size % 8 == 0)
		read_back(&pair);
	free_pair(&pair);
	return 0;
}
