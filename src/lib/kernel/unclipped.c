/*
 * A short line's time goes to cache misses, and the fewer instructions it takes, the more of them
 * overlap with the next line's. So these functions do nothing else, and pass long lines on.
 */
#include "lib/kernel/line.h"

enum style {
	PLAIN,
	XORED,
	DASHED,
	GENERAL,
	STYLES,
};

static FBL_NOINLINE int draw_long(const struct fbl_line_context *context, int32_t x0, int32_t y0,
				  int32_t x1, int32_t y1, enum style style)
{
	const struct fbl_target *target = &context->target;
	const struct fbl_bresenham line =
		fbl_bresenham_start((struct fbl_segment){ x0, y0, x1, y1 }, context->setup.ties);

	if (style == PLAIN)
		fbl_draw_plain_line(target, &line, context->rop.pixel);
	else
		fbl_draw_line(target, &context->rop, &line,
			      fbl_choose_walk(target, context->rop.op, &line), &context->dashes, 0);
	return 0;
}

static FBL_NOINLINE int draw_without_table(struct fbl_line_context *context, int32_t x0, int32_t y0,
					   int32_t x1, int32_t y1)
{
	const struct fbl_target *target = &context->target;

	fbl_short_lines_count(&context->short_lines, target, 1);
	return target->kernel->draw_one(context, x0, y0, x1, y1);
}

static FBL_INLINE int draw_plain(struct fbl_line_context *context, struct fbl_segment line,
				 size_t bytes)
{
	const struct fbl_target *target = &context->target;
	const struct fbl_short_table *table = context->short_lines.table;

	if (table && fbl_draw_from_offsets(
			     table, target->surface.pixels + fbl_position(target, line.x0, line.y0),
			     line, context->rop.pixel, bytes))
		return 0;
	if (!target->prefers_dda)
		return draw_long(context, line.x0, line.y0, line.x1, line.y1, PLAIN);
	if (context->short_lines.wanted)
		return draw_without_table(context, line.x0, line.y0, line.x1, line.y1);
	return target->kernel->draw_one(context, line.x0, line.y0, line.x1, line.y1);
}

static FBL_INLINE int draw(struct fbl_line_context *context, struct fbl_segment line,
			   enum style style, size_t bytes)
{
	const struct fbl_target *target = &context->target;
	struct fbl_line_painter painter = fbl_solid_painter(
		target, context->rop.pixel, style == XORED ? FBL_MODE_XOR : FBL_MODE_COPY, bytes);

	painter.dashed = style == DASHED;
	painter.dash = context->first_dash;
	if (style == GENERAL)
		fbl_walk_bresenham(target, fbl_bresenham_start(line, context->setup.ties), painter);
	else if (style == PLAIN)
		return draw_plain(context, line, bytes);
	else if (fbl_is_short_dda(target, line))
		fbl_walk_dda(target, fbl_dda_of(&context->setup, line), painter);
	else
		return draw_long(context, line.x0, line.y0, line.x1, line.y1, style);
	return 0;
}

#define DEFINE(name, style, bytes)                                                          \
	static int name##_##bytes(struct fbl_line_context *context, int32_t x0, int32_t y0, \
				  int32_t x1, int32_t y1)                                   \
	{                                                                                   \
		return draw(context, (struct fbl_segment){ x0, y0, x1, y1 }, style, bytes); \
	}
#define DEFINE_ALL(name, style) \
	DEFINE(name, style, 1) DEFINE(name, style, 2) DEFINE(name, style, 3) DEFINE(name, style, 4)

DEFINE_ALL(plain, PLAIN)
DEFINE_ALL(xored, XORED)
DEFINE_ALL(dashed, DASHED)
DEFINE_ALL(general, GENERAL)

fbl_unclipped_line *fbl_unclipped_line_for(const struct fbl_line_context *context, bool general)
{
	static fbl_unclipped_line *const functions[STYLES][5] = {
		[PLAIN] = { NULL, plain_1, plain_2, plain_3, plain_4 },
		[XORED] = { NULL, xored_1, xored_2, xored_3, xored_4 },
		[DASHED] = { NULL, dashed_1, dashed_2, dashed_3, dashed_4 },
		[GENERAL] = { NULL, general_1, general_2, general_3, general_4 },
	};
	const enum fbl_mode mode = context->rop.mode;
	const size_t bytes = context->target.bytes;
	const bool solid = context->dashes.count == 0;

	if (mode == FBL_MODE_COPY && solid)
		return functions[general ? GENERAL : PLAIN][bytes];
	if (mode == FBL_MODE_COPY && !general)
		return functions[DASHED][bytes];
	return mode == FBL_MODE_XOR && solid && !general ? functions[XORED][bytes] : NULL;
}
