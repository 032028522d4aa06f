/*
 * A short line's time goes to cache misses, and the fewer instructions it takes, the more of them
 * overlap with the next line's. So these functions do nothing else, and pass long lines on.
 */
#include "lib/canvas/quick.h"

#include "lib/canvas/brush.h"

enum style {
	PLAIN,
	FLIPPED,
	DASHED,
	STYLES,
};

static FBL_INLINE struct fbl_ray cast(const struct fbl_canvas *canvas, int32_t dx, int32_t dy)
{
	return fbl_cast(&canvas->quick, (struct fbl_segment){ 0, 0, dx, dy });
}

static __attribute__((noinline)) int draw_long(const struct fbl_canvas *canvas, uint8_t *at,
					       int32_t dx, int32_t dy, uint32_t pixel)
{
	const struct fbl_ray ray = cast(canvas, dx, dy);

	FBL_BY_SIZE(canvas->target.view.bytes, fbl_walk_long, &canvas->target,
		    fbl_walker_at(&canvas->target, at, ray), ray.count, pixel);
	return 0;
}

static __attribute__((noinline)) int draw_long_styled(const struct fbl_canvas *canvas, uint8_t *at,
						      int32_t dx, int32_t dy)
{
	const struct fbl_ray ray = cast(canvas, dx, dy);
	const struct fbl_walker walker = fbl_walker_at(&canvas->target, at, ray);
	const struct fbl_ink ink = fbl_pen_ink(canvas);
	const struct fbl_dashes dashes = fbl_pen_dashes(&canvas->pen);

	fbl_ink_line(&canvas->target, &ink, &walker, ray.count, &dashes);
	return 0;
}

static FBL_INLINE int draw(const struct fbl_canvas *canvas, uint8_t *at, int32_t dx, int32_t dy,
			   uint32_t pixel, enum style style, size_t bytes)
{
	if (!fbl_is_short(dx, dy))
		return style == PLAIN ? draw_long(canvas, at, dx, dy, pixel)
				      : draw_long_styled(canvas, at, dx, dy);

	const struct fbl_ray ray = cast(canvas, dx, dy);
	const uint32_t flips = pixel ^ canvas->packer.ones;
	struct fbl_walker walker = fbl_walker_at(&canvas->target, at, ray);
	uint32_t dash_bits = canvas->dash_bits;

	for (int32_t left = ray.count;; fbl_walker_step(&walker), dash_bits >>= 1) {
		if (style == FLIPPED)
			fbl_store(walker.at, fbl_load(walker.at, bytes) ^ flips, bytes);
		else if (style == PLAIN || dash_bits & 1)
			fbl_store(walker.at, pixel, bytes);
		if (--left == 0)
			return 0;
	}
}

#define DEFINE(name, style, bytes)                                                          \
	static int name##_##bytes(const struct fbl_canvas *canvas, uint8_t *at, int32_t dx, \
				  int32_t dy, uint32_t pixel)                               \
	{                                                                                   \
		return draw(canvas, at, dx, dy, pixel, style, bytes);                       \
	}
#define DEFINE_ALL(name, style) \
	DEFINE(name, style, 1) DEFINE(name, style, 2) DEFINE(name, style, 3) DEFINE(name, style, 4)

DEFINE_ALL(plain, PLAIN)
DEFINE_ALL(flipped, FLIPPED)
DEFINE_ALL(dashed, DASHED)

static fbl_quick_line *const functions[STYLES][5] = {
	[PLAIN] = { NULL, plain_1, plain_2, plain_3, plain_4 },
	[FLIPPED] = { NULL, flipped_1, flipped_2, flipped_3, flipped_4 },
	[DASHED] = { NULL, dashed_1, dashed_2, dashed_3, dashed_4 },
};

static uint32_t first_dashes(const struct fbl_pen *pen)
{
	const struct fbl_dashes dashes = fbl_pen_dashes(pen);
	struct fbl_dash_cursor dash = fbl_dash_at(&dashes, 0);
	uint32_t bits = 0;

	for (uint32_t i = 0; i <= FBL_LONG_LINE; i++, fbl_dash_step(&dash))
		bits |= (uint32_t)fbl_dash_is_on(dash) << i;
	return bits;
}

void fbl_choose_quick_line(struct fbl_canvas *canvas)
{
	const struct fbl_pen *pen = &canvas->pen;
	const size_t bytes = canvas->target.view.bytes;
	const bool is_simple = !fbl_pen_is_wide(pen) && !pen->antialias && !canvas->algorithm;

	canvas->quick_line = NULL;
	canvas->is_plain = is_simple && pen->mode == FBL_MODE_COPY && pen->dash_count == 0;
	if (!is_simple)
		return;
	if (pen->mode == FBL_MODE_XOR && pen->dash_count == 0 && canvas->packer.least == 0) {
		canvas->quick_line = functions[FLIPPED][bytes];
	} else if (canvas->is_plain) {
		canvas->quick_line = functions[PLAIN][bytes];
	} else if (pen->mode == FBL_MODE_COPY) {
		canvas->quick_line = functions[DASHED][bytes];
		canvas->dash_bits = first_dashes(pen);
	}
}
