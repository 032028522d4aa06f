/* The state that the fast paths are derived from, and its rotation and clip. */
#include <errno.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"
#include "lib/canvas/tracked.h"

/* The matrix rotates with the picture. */
static void derive_dither(struct fbl_dither *dither, const struct fbl_rotation *rotation)
{
	const struct fbl_rotation back = fbl_rotation_inverse(rotation);

	for (int32_t y = 0; y < FBL_DITHER_SIDE; y++) {
		for (int32_t x = 0; x < FBL_DITHER_SIDE; x++) {
			const struct fbl_point point = fbl_rotate_point(&back, x, y);

			dither->thresholds[y][x] = fbl_bayer(point.x, point.y);
		}
	}
}

static void derive_context(struct fbl_canvas *canvas)
{
	const struct fbl_state *state = &canvas->state;
	const struct fbl_pen *pen = &state->pen;
	const struct fbl_rotation rotation =
		fbl_rotation_by(state->rotation, state->surface.width, state->surface.height);
	struct fbl_line_context *context = &canvas->context;
	const uint32_t color = context->rop.color;

	context->target = fbl_target_for(&state->surface, &rotation, state->kernel);
	if (state->mirror.pixels)
		canvas->mirror = fbl_target_for(&state->mirror, &rotation, state->kernel);
	context->rop = fbl_rop_for(&canvas->packer, pen->mode, pen->antialias, pen->mono);
	fbl_rop_set_color(&context->rop, color);
	context->setup = fbl_dda_setup_for(pen->ties);
	fbl_short_lines_update(&context->short_lines, pen->ties, &context->target);
	context->dashes = (struct fbl_dashes){ pen->dashes, pen->dash_count, pen->dash_period,
					       pen->dash_phase };
	context->first_dash = fbl_dash_at(&context->dashes, 0);
}

void fbl_set_state(struct fbl_canvas *canvas, const struct fbl_state *state)
{
	const bool is_thin = !fbl_pen_keeps_fractions(&state->pen);
	const bool has_matrix =
		canvas->state.pen.dither && canvas->state.rotation == state->rotation;

	memcpy((void *)&canvas->state, state, sizeof(*state));
	derive_context(canvas);
	if (state->pen.dither && !has_matrix)
		derive_dither(&canvas->dither, &canvas->context.target.rotation);
	canvas->is_plain = is_thin && !state->algorithm && state->pen.mode == FBL_MODE_COPY &&
			   state->pen.dash_count == 0 && !canvas->context.rop.is_mono;
	canvas->unclipped_line =
		is_thin && !fbl_classic_routine(state) && !state->mirror.pixels
			? fbl_unclipped_line_for(&canvas->context, state->algorithm)
			: NULL;
	canvas->window = fbl_window_in(canvas->unclipped_line ? state->clip : FBL_EMPTY_BOX);
	canvas->renderer =
		(struct fbl_renderer){ .state = &canvas->state,
				       .context = &canvas->context,
				       .scan_memory = &canvas->scan_memory,
				       .clip = state->clip,
				       .damage = canvas->damage,
				       .mirror = state->mirror.pixels ? &canvas->mirror : NULL };
	if (canvas->damage)
		canvas->damage->kernel = state->kernel;
}

void fbl_canvas_set_mirror(struct fbl_canvas *canvas, uint8_t *pixels, size_t stride)
{
	struct fbl_surface mirror = canvas->state.surface;

	mirror.pixels = pixels;
	mirror.stride = stride;
	if (pixels != canvas->state.mirror.pixels)
		FBL_CHANGE_STATE(canvas, mirror, mirror);
}

int fbl_set_clip(struct fbl_canvas *canvas, const struct fbl_rect *rect)
{
	const struct fbl_box whole = fbl_canvas_box(canvas);

	if (rect && (rect->width < 0 || rect->height < 0))
		return fbl_fail(EINVAL, "a clip cannot have the negative size %dx%d", rect->width,
				rect->height);
	FBL_CHANGE_STATE(canvas, clip, rect ? fbl_box_crop(*rect, whole) : whole);
	return 0;
}

int fbl_set_rotation(struct fbl_canvas *canvas, int32_t degrees)
{
	if (degrees != 0 && degrees != 90 && degrees != 180 && degrees != 270)
		return fbl_fail(EINVAL, "a rotation must be 0, 90, 180 or 270 degrees, not %d",
				degrees);
	FBL_CHANGE_STATE(canvas, rotation, degrees);
	return fbl_set_clip(canvas, NULL);
}
