#include "lib/canvas/mark.h"

/* Up to this many pixels, sending a shape's whole box costs less than following its outline. */
#define SMALL_SHAPE 2048

/* Marking follows a curve this loosely, and reaches that much further. */
#define CURVE_TOLERANCE FBL_PIXEL

#define SAMPLE_SHARE 8
#define LEAST_SAMPLE 64

static FBL_INLINE struct fbl_box in_buffer(const struct fbl_renderer *renderer, struct fbl_box box)
{
	const struct fbl_rotation *rotation = &renderer->context->target.rotation;

	return fbl_is_rotated(rotation) && !fbl_box_is_empty(box) ? fbl_rotate_box(rotation, box)
								  : box;
}

static struct fbl_vector rotate_vector(const struct fbl_rotation *rotation, struct fbl_vector point)
{
	const int64_t x = rotation->mirror_x ? rotation->last_x * FBL_PIXEL - point.x : point.x;
	const int64_t y = rotation->mirror_y ? rotation->last_y * FBL_PIXEL - point.y : point.y;

	return rotation->swap ? (struct fbl_vector){ y, x } : (struct fbl_vector){ x, y };
}

static void send_to_mirror(const struct fbl_renderer *renderer)
{
	struct fbl_damage *damage = renderer->damage;

	fbl_damage_send(damage, &damage->drawn, &renderer->mirror->surface);
	fbl_damage_take(damage, NULL, 0);
	damage->has_mirrored = true;
}

/* What others have drawn beside a shape would be overwritten with it, so there each goes alone. */
static bool mirrors_all(const struct fbl_renderer *renderer)
{
	return renderer->mirror && renderer->damage->is_shared;
}

static void mark_box(const struct fbl_renderer *renderer, struct fbl_box box, bool mirrors)
{
	struct fbl_damage *damage = renderer->damage;

	box = in_buffer(renderer, box);
	if (mirrors && !fbl_box_is_empty(box)) {
		fbl_copy_box(&renderer->mirror->surface, &damage->picture, box);
		damage->has_mirrored = true;
	}
	fbl_cells_mark_box(mirrors ? &damage->sent : &damage->drawn, box);
}

void fbl_mark_box(const struct fbl_renderer *renderer, struct fbl_box box)
{
	if (renderer->damage)
		mark_box(renderer, box, mirrors_all(renderer));
}

void fbl_mark_span(const struct fbl_renderer *renderer, struct fbl_box span)
{
	mark_box(renderer, span, fbl_is_mirrored(renderer) || mirrors_all(renderer));
}

static FBL_INLINE void mark_between(const struct fbl_renderer *renderer, struct fbl_cells *cells,
				    struct fbl_vector from, struct fbl_vector to, int64_t reach)
{
	const struct fbl_rotation *rotation = &renderer->context->target.rotation;
	/* fbl_area_pixels() adds almost a pixel of its own. */
	const struct fbl_area area =
		fbl_area_grown(fbl_area_spanning(from, to), reach - (FBL_PIXEL - 1));
	const struct fbl_box box = in_buffer(renderer, fbl_area_pixels(area, renderer->clip));

	if (!fbl_box_holds(cells->full, box) && !fbl_box_is_empty(box))
		fbl_cells_mark_line(cells, &box,
				    (struct fbl_vector[]){ rotate_vector(rotation, from),
							   rotate_vector(rotation, to) },
				    reach);
}

static FBL_INLINE void mark_line(const struct fbl_renderer *renderer, struct fbl_cells *cells,
				 struct fbl_segment line, int64_t reach)
{
	mark_between(renderer, cells, fbl_from_pixel(line.x0, line.y0),
		     fbl_from_pixel(line.x1, line.y1), reach);
}

void fbl_mark_line(const struct fbl_renderer *renderer, struct fbl_segment line, int64_t reach)
{
	mark_line(renderer, &renderer->damage->drawn, line, reach);
	if (mirrors_all(renderer))
		send_to_mirror(renderer);
}

struct outline_marker {
	struct fbl_path_sink input;
	const struct fbl_renderer *renderer;
	int64_t reach;
};

static void mark_segment(struct fbl_path_sink *input, const struct fbl_path_segment *segment)
{
	const struct outline_marker *marker = (const struct outline_marker *)input;

	mark_between(marker->renderer, &marker->renderer->damage->drawn, segment->from, segment->to,
		     marker->reach);
}

void fbl_mark_outline(const struct fbl_renderer *renderer, const struct fbl_outline *outline,
		      int64_t reach)
{
	struct fbl_cells *drawn = &renderer->damage->drawn;
	const struct fbl_box box = in_buffer(
		renderer, fbl_area_pixels(fbl_area_grown(outline->bounds, reach), renderer->clip));
	struct outline_marker marker = {
		{ mark_segment, fbl_ignore_end, fbl_area_around(renderer->clip, reach),
		  .tolerance = CURVE_TOLERANCE },
		renderer,
		reach + (outline->curved ? CURVE_TOLERANCE : 0),
	};

	if (fbl_box_area(box) <= SMALL_SHAPE || fbl_box_holds(drawn->full, box))
		fbl_cells_mark_box(drawn, box);
	else
		outline->trace(outline, &marker.input);
	if (mirrors_all(renderer))
		send_to_mirror(renderer);
}

void fbl_mark_segments(const struct fbl_renderer *renderer, const struct fbl_batch *batch)
{
	struct fbl_cells *drawn = &renderer->damage->drawn;

	for (size_t i = 0; i < batch->count && !fbl_box_holds(drawn->full, batch->area); i++) {
		mark_line(renderer, drawn, fbl_batch_segment(batch, i), FBL_PIXEL / 2);
		/* The rest of a large batch will be much like its start. */
		if (i == batch->count / SAMPLE_SHARE && i >= LEAST_SAMPLE)
			fbl_cells_fill_if_crowded(drawn, 3 * SAMPLE_SHARE / 2);
	}
	if (renderer->mirror)
		send_to_mirror(renderer);
}

/*
 * Stores to the mirror wait for the bus, so faster arithmetic than the Bresenham routine's gains
 * nothing. Storing a pixel under a byte would read the mirror, so those go as cells.
 */
void fbl_draw_marked_line(const struct fbl_renderer *renderer, const struct fbl_bresenham *line,
			  const struct fbl_dashes *dashes, int64_t step)
{
	const struct fbl_line_context *context = renderer->context;
	const bool mirrors = fbl_is_mirrored(renderer), stores = mirrors && context->target.bytes;
	struct fbl_damage *damage = renderer->damage;

	fbl_draw_line(&context->target, &context->rop, line, fbl_walk_for(renderer, line), dashes,
		      step);
	if (!damage)
		return;

	/* The ends are up to half a pixel from the true line, as is each pixel between them. */
	mark_line(renderer, stores ? &damage->sent : &damage->drawn, fbl_bresenham_ends(line),
		  FBL_PIXEL - 1);
	if (stores)
		fbl_draw_line(renderer->mirror, &context->rop, line, FBL_WALK_BRESENHAM, dashes,
			      step);
	else if (mirrors || mirrors_all(renderer))
		send_to_mirror(renderer);
	damage->has_mirrored |= mirrors;
}
