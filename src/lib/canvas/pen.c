#include <errno.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"

void fbl_set_color(struct fbl_canvas *canvas, uint32_t argb)
{
	fbl_rop_set_color(&canvas->context.rop, argb);
}

int fbl_set_ties(struct fbl_canvas *canvas, enum fbl_ties ties)
{
	if ((unsigned)ties > FBL_TIES_OPENCV)
		return fbl_fail(EINVAL, "%d is not a tie rule", (int)ties);
	FBL_CHANGE_STATE(canvas, pen.ties, ties);
	return 0;
}

int fbl_set_mode(struct fbl_canvas *canvas, enum fbl_mode mode)
{
	if ((unsigned)mode > FBL_MODE_ADD)
		return fbl_fail(EINVAL, "%d is not a drawing mode", (int)mode);
	FBL_CHANGE_STATE(canvas, pen.mode, mode);
	return 0;
}

int fbl_set_dash(struct fbl_canvas *canvas, const uint32_t *lengths, size_t count, uint32_t phase)
{
	struct fbl_state state = canvas->state;
	struct fbl_pen *pen = &state.pen;

	if (count > FBL_MAX_DASHES)
		return fbl_fail(EINVAL, "a dash pattern has at most %d lengths", FBL_MAX_DASHES);
	if (count > 0 && !lengths)
		return fbl_fail(EINVAL, "the dash pattern is missing");
	for (size_t i = 0; i < count; i++)
		if (lengths[i] < 1 || lengths[i] > FBL_MAX_DASH_LENGTH)
			return fbl_fail(EINVAL, "a dash or gap must be 1 to %d pixels long, not %u",
					FBL_MAX_DASH_LENGTH, lengths[i]);

	pen->dash_count = (uint32_t)(count % 2 ? 2 * count : count);
	pen->dash_period = 0;
	for (size_t i = 0; i < pen->dash_count; i++) {
		pen->dashes[i] = lengths[i < count ? i : i - count];
		pen->dash_period += pen->dashes[i];
	}
	pen->dash_phase = pen->dash_period ? phase % pen->dash_period : 0;
	fbl_set_state(canvas, &state);
	return 0;
}

int fbl_set_line_width(struct fbl_canvas *canvas, double pixels)
{
	if (!(pixels >= 0 && pixels * FBL_ONE <= FBL_MAX_PEN_WIDTH))
		return fbl_fail(EINVAL, "a pen must be 0 to %d pixels wide",
				FBL_MAX_PEN_WIDTH / FBL_ONE);
	FBL_CHANGE_STATE(canvas, pen.width, FBL_FIXED(pixels));
	return 0;
}

int fbl_set_width(struct fbl_canvas *canvas, fbl_fixed width)
{
	return fbl_set_line_width(canvas, (double)width / FBL_ONE);
}

int fbl_set_cap(struct fbl_canvas *canvas, enum fbl_cap cap)
{
	if ((unsigned)cap > FBL_CAP_FLUSH)
		return fbl_fail(EINVAL, "%d is not a kind of cap", (int)cap);
	FBL_CHANGE_STATE(canvas, pen.cap, cap);
	return 0;
}

int fbl_set_join(struct fbl_canvas *canvas, enum fbl_join join)
{
	if ((unsigned)join > FBL_JOIN_BEVEL)
		return fbl_fail(EINVAL, "%d is not a kind of join", (int)join);
	FBL_CHANGE_STATE(canvas, pen.join, join);
	return 0;
}

int fbl_set_antialias_mode(struct fbl_canvas *canvas, enum fbl_antialias mode)
{
	struct fbl_state state = canvas->state;

	if ((unsigned)mode > FBL_ANTIALIAS_AREA)
		return fbl_fail(EINVAL, "%d is not a kind of anti-aliasing", (int)mode);
	state.pen.antialias = mode != FBL_ANTIALIAS_OFF;
	state.pen.by_area = mode == FBL_ANTIALIAS_AREA;
	fbl_set_state(canvas, &state);
	return 0;
}

void fbl_set_antialias(struct fbl_canvas *canvas, bool on)
{
	(void)fbl_set_antialias_mode(canvas, on ? FBL_ANTIALIAS_ON : FBL_ANTIALIAS_OFF);
}

int fbl_set_mono(struct fbl_canvas *canvas, bool on)
{
	FBL_CHANGE_STATE(canvas, pen.mono, on);
	FBL_CHANGE_STATE(canvas, pen.is_all_mono, false);
	return 0;
}

int fbl_set_dither(struct fbl_canvas *canvas, bool on)
{
	FBL_CHANGE_STATE(canvas, pen.dither, on);
	if (on)
		FBL_CHANGE_STATE(canvas, pen.is_all_mono, false);
	return 0;
}

void fbl_reset_pen(struct fbl_canvas *canvas)
{
	const bool is_mono = canvas->layout.flags & FBL_FORMAT_MONO;
	const struct fbl_pen pen = { .ties = FBL_TIES_HOLD,
				     .mode = FBL_MODE_COPY,
				     .width = FBL_ONE,
				     .cap = FBL_CAP_BUTT,
				     .join = FBL_JOIN_MITRE,
				     .mono = is_mono,
				     .is_all_mono = is_mono };

	FBL_CHANGE_STATE(canvas, pen, pen);
	fbl_set_color(canvas, 0xffffffff);
}
