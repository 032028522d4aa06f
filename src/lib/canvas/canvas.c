/* Making and freeing a canvas, and asking about it. */
#include "lib/canvas/canvas.h"

#include <errno.h>
#include <fbline/line.h>
#include <stdlib.h>

#include "lib/canvas/error.h"
#include "lib/canvas/tracked.h"

static int check_size(int32_t width, int32_t height)
{
	if (width < 1 || height < 1 || width > FBL_MAX_SIDE || height > FBL_MAX_SIDE)
		return fbl_fail(EINVAL,
				"a canvas cannot be %dx%d: each side must be 1 to %d pixels", width,
				height, FBL_MAX_SIDE);
	return 0;
}

static int check_memory(const void *pixels, int32_t width, int32_t height, size_t stride,
			const struct fbl_layout *layout)
{
	const char *fault = layout ? fbl_layout_fault(layout) : "none was given";

	if (fault)
		return fbl_fail(EINVAL, "cannot draw in this pixel layout: %s", fault);
	if (check_size(width, height) < 0)
		return -EINVAL;
	if (!pixels)
		return fbl_fail(EINVAL, "the canvas was given no pixel memory");
	if (stride < fbl_row_bytes(width, layout->bits_per_pixel))
		return fbl_fail(EINVAL,
				"a stride of %zu bytes is too small for %d pixels of %u bits",
				stride, width, layout->bits_per_pixel);
	if (stride > (size_t)PTRDIFF_MAX / (size_t)height)
		return fbl_fail(EINVAL, "%d rows of %zu bytes are more than memory can hold",
				height, stride);
	return 0;
}

static int clear_output(struct fbl_canvas **out)
{
	if (!out)
		return fbl_fail(EINVAL, "the pointer for the new canvas is NULL");
	*out = NULL;
	return 0;
}

int fbl_canvas_wrap_layout(struct fbl_canvas **out, void *pixels, int32_t width, int32_t height,
			   size_t stride, const struct fbl_layout *layout)
{
	if (clear_output(out) || check_memory(pixels, width, height, stride, layout))
		return -EINVAL;

	struct fbl_canvas *canvas = calloc(1, sizeof(*canvas));

	if (!canvas)
		return fbl_fail(ENOMEM, "out of memory for a canvas");
	canvas->layout = *layout;
	canvas->fourcc = fbl_layout_fourcc(layout);
	if (layout->model == FBL_MODEL_PALETTE)
		canvas->layout.palette = memcpy(canvas->palette, layout->palette,
						layout->palette_size * sizeof(*layout->palette));

	const struct fbl_state state = {
		.surface = { pixels, stride, width, height, layout->bits_per_pixel,
			     layout->flags & FBL_FORMAT_LSB },
		.clip = { 0, 0, width - 1, height - 1 },
	};

	canvas->packer = fbl_packer_for(&canvas->layout);
	canvas->resources.threads = 1;
	canvas->transform = FBL_IDENTITY;
	fbl_set_state(canvas, &state);
	fbl_tune_from_environment(canvas);
	fbl_reset_pen(canvas);
	*out = canvas;
	return 0;
}

static int check_format(uint32_t fourcc)
{
	char code[5] = "";

	if (fbl_format_layout(fourcc))
		return 0;
	for (size_t i = 0; i < 4; i++) {
		const uint32_t letter = fourcc >> 8 * i & 0x7f;

		code[i] = (char)(letter >= ' ' && letter <= '~' ? letter : '?');
	}
	return fbl_fail(EINVAL, "cannot draw in pixel format '%s' (0x%08x)", code, fourcc);
}

int fbl_canvas_wrap(struct fbl_canvas **out, void *pixels, int32_t width, int32_t height,
		    size_t stride, uint32_t fourcc)
{
	if (clear_output(out) || check_format(fourcc))
		return -EINVAL;

	const int error = fbl_canvas_wrap_layout(out, pixels, width, height, stride,
						 fbl_format_layout(fourcc));

	if (*out)
		(*out)->fourcc = fourcc;
	return error;
}

int fbl_canvas_create(struct fbl_canvas **out, int32_t width, int32_t height, uint32_t fourcc)
{
	if (clear_output(out) || check_format(fourcc) || check_size(width, height))
		return -EINVAL;

	const size_t stride = fbl_row_bytes(width, fbl_format_layout(fourcc)->bits_per_pixel);
	uint8_t *pixels = calloc((size_t)height, stride);

	if (!pixels)
		return fbl_fail(ENOMEM, "out of memory for a %dx%d canvas", width, height);

	const int error = fbl_canvas_wrap(out, pixels, width, height, stride, fourcc);

	if (!*out) {
		free(pixels);
		return error;
	}
	(*out)->own_pixels = pixels;
	return fbl_clear(*out, 0xff000000);
}

int fbl_canvas_create_tracked(struct fbl_canvas **out, int32_t width, int32_t height,
			      const struct fbl_layout *layout, uint32_t fourcc)
{
	if (check_size(width, height) < 0)
		return -EINVAL;

	struct fbl_damage *damage = fbl_damage_create(
		&(struct fbl_surface){ .width = width,
				       .height = height,
				       .bits = layout->bits_per_pixel,
				       .lsb_first = layout->flags & FBL_FORMAT_LSB });

	if (!damage)
		return fbl_fail(ENOMEM, "out of memory for a %dx%d picture in RAM", width, height);

	const int error = fbl_canvas_wrap_layout(out, damage->picture.pixels, width, height,
						 damage->picture.stride, layout);

	if (!*out) {
		fbl_damage_destroy(damage);
		return error;
	}
	(*out)->fourcc = fourcc ? fourcc : (*out)->fourcc;
	(*out)->damage = damage;
	fbl_reset_pen(*out); /* to derive what depends on the damage */
	return 0;
}

struct fbl_damage *fbl_canvas_damage(const struct fbl_canvas *canvas)
{
	return canvas->damage;
}

bool fbl_canvases_match(const struct fbl_canvas *a, const struct fbl_canvas *b)
{
	return a->fourcc && a->fourcc == b->fourcc && a->state.rotation == b->state.rotation &&
	       a->state.surface.width == b->state.surface.width &&
	       a->state.surface.height == b->state.surface.height;
}

void fbl_canvas_destroy(struct fbl_canvas *canvas)
{
	if (!canvas)
		return;
	fbl_batch_release(&canvas->resources);
	free(canvas->context.short_lines.scratch.memory);
	fbl_glyph_cache_empty(&canvas->glyphs);
	fbl_scan_release(&canvas->scan_memory);
	fbl_damage_destroy(canvas->damage);
	fbl_builder_finish(&canvas->path);
	fbl_builder_finish(&canvas->samples);
	free(canvas->reported.pixels);
	free(canvas->saved.items);
	free(canvas->own_pixels);
	free(canvas);
}

int32_t fbl_canvas_width(const struct fbl_canvas *canvas)
{
	return fbl_canvas_box(canvas).x1 + 1;
}

int32_t fbl_canvas_height(const struct fbl_canvas *canvas)
{
	return fbl_canvas_box(canvas).y1 + 1;
}

void fbl_canvas_buffer_size(const struct fbl_canvas *canvas, int32_t *width, int32_t *height)
{
	if (width)
		*width = canvas->state.surface.width;
	if (height)
		*height = canvas->state.surface.height;
}

uint32_t fbl_canvas_format(const struct fbl_canvas *canvas)
{
	return canvas->fourcc;
}

const struct fbl_layout *fbl_canvas_layout(const struct fbl_canvas *canvas)
{
	return &canvas->layout;
}

int fbl_canvas_pixels(const struct fbl_canvas *canvas, void **pixels, size_t *stride)
{
	if (!pixels || !stride)
		return fbl_fail(EINVAL, "the pointer for the pixels or for their stride is NULL");
	if (canvas->damage)
		return fbl_fail(EINVAL,
				"this canvas's memory is not offered, since stores to it would "
				"never be shown: blit from another canvas");
	*pixels = canvas->state.surface.pixels;
	*stride = canvas->state.surface.stride;
	return 0;
}
