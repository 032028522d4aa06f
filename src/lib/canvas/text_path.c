/* The strokes of all characters are rotated and joined into one path. */
#include <errno.h>
#include <stdlib.h>

#include "lib/canvas/error.h"
#include "lib/canvas/render.h"
#include "lib/raster/trig.h"
#include "lib/text/layout.h"
#include "lib/text/snap.h"
#include "util/array.h"

struct path {
	ARRAY_OF(struct fbl_fixed_point) points;
	ARRAY_OF(struct fbl_contour) contours; /* `points` is set last: the array may move */
	bool out_of_memory;
};

/* In fixed point, with y growing upwards. */
struct offset {
	int64_t x, y;
};

struct typesetter {
	struct path path;
	struct offset anchor; /* on the canvas */

	/*
	 * The angle is split into whole quadrants and a tilt of under 90 degrees. The quadrants are
	 * applied after snapping, so that text rotated by 90 degrees keeps its exact pixel pattern.
	 */
	int32_t quadrants;
	int32_t tilt_cos, tilt_sin;

	struct offset corner; /* of the current character from the anchor, tilted */
	struct offset origin; /* `corner`, truncated to a whole pixel */
	bool snaps;
	struct fbl_snapper snapper;
};

static bool append(struct path *path, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	if (vertex == FBL_VERTEX_START && !array_push(&path->contours, (struct fbl_contour){ 0 }))
		return false;
	if (!array_push(&path->points, point))
		return false;
	array_last(&path->contours)->count++;
	return true;
}

static struct offset tilt(const struct typesetter *setter, int64_t x, int64_t y)
{
	return (struct offset){ (x * setter->tilt_cos - y * setter->tilt_sin) / FBL_TRIG_ONE,
				(x * setter->tilt_sin + y * setter->tilt_cos) / FBL_TRIG_ONE };
}

/* From the character's coordinates to tilted ones, relative to `origin`. */
static struct fbl_fixed_point from_origin(const struct typesetter *setter, int32_t x, int32_t y)
{
	const struct offset tilted = tilt(setter, x, y);

	return (struct fbl_fixed_point){ (int32_t)(setter->corner.x - setter->origin.x + tilted.x),
					 (int32_t)(setter->corner.y - setter->origin.y +
						   tilted.y) };
}

/* From coordinates relative to `origin` to the canvas, where y grows downwards. */
static struct offset on_canvas(const struct typesetter *setter, struct fbl_fixed_point point)
{
	struct offset at = { setter->origin.x + point.x, setter->origin.y + point.y };

	for (int32_t i = 0; i < setter->quadrants; i++)
		at = (struct offset){ -at.y, at.x };
	return (struct offset){ setter->anchor.x + at.x, setter->anchor.y - at.y };
}

static void add_to_path(void *context, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	struct typesetter *setter = context;
	const struct offset at = on_canvas(setter, point);
	const struct fbl_fixed_point placed = { (int32_t)at.x, (int32_t)at.y };

	if (!setter->path.out_of_memory && !append(&setter->path, placed, vertex))
		setter->path.out_of_memory = true;
}

static void add_outline_point(void *context, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	struct typesetter *setter = context;
	const struct fbl_fixed_point tilted = from_origin(setter, point.x, point.y);

	if (setter->snaps)
		fbl_snapper_add(&setter->snapper, tilted, vertex);
	else
		add_to_path(setter, tilted, vertex);
}

static bool is_near(const struct fbl_box *clip, struct offset at, int32_t reach)
{
	const struct fbl_box near = { clip->x0 - reach, clip->y0 - reach, clip->x1 + reach,
				      clip->y1 + reach };

	return fbl_box_contains(near, at.x / FBL_ONE, at.y / FBL_ONE);
}

/* Adds the strokes of a character whose lower left pixel is at (x, y) from the anchor. */
static void add_character(struct typesetter *setter, const struct fbl_canvas *canvas,
			  const struct fbl_text_cursor *cursor, int64_t x, int64_t y)
{
	const int32_t size = cursor->size;
	const int64_t per_fixed = FBL_TRIG_ONE / FBL_ONE;
	const struct fbl_outline_sink sink = { .add = add_outline_point, .context = setter };

	setter->corner.x = (x * setter->tilt_cos - y * setter->tilt_sin) / per_fixed;
	setter->corner.y = (x * setter->tilt_sin + y * setter->tilt_cos) / per_fixed;
	setter->origin.x = setter->corner.x / FBL_ONE * FBL_ONE;
	setter->origin.y = setter->corner.y / FBL_ONE * FBL_ONE;
	setter->snapper.middle =
		from_origin(setter, cursor->span * FBL_ONE / 2, (size - 1) * FBL_ONE / 2);

	/* Accents included, no stroke is much further from the middle than the size. */
	if (is_near(&canvas->state.clip, on_canvas(setter, setter->snapper.middle),
		    size + canvas->state.pen.width / FBL_ONE + 8))
		fbl_outline_trace(&cursor->character, size, &sink);
}

static void typesetter_init(struct typesetter *setter, const struct fbl_pen *pen, int32_t x,
			    int32_t y, int32_t angle)
{
	const int32_t normalised = (angle % FBL_FULL_TURN + FBL_FULL_TURN) % FBL_FULL_TURN;

	/* A stem of even width is sharp when it runs between two pixels. */
	const int32_t pixels = (pen->width + FBL_ONE / 2) / FBL_ONE;
	const int32_t shift = pixels > 0 && pixels % 2 == 0 ? FBL_ONE / 2 : 0;

	*setter = (struct typesetter){
		.anchor = { (int64_t)x * FBL_ONE + shift, (int64_t)y * FBL_ONE - shift },
		.quadrants = normalised / FBL_QUARTER_TURN,
		.tilt_cos = fbl_cos(normalised % FBL_QUARTER_TURN),
		.tilt_sin = fbl_sin(normalised % FBL_QUARTER_TURN),
		.snaps = pen->width <= FBL_ONE && !pen->antialias,
		.snapper.output = { .add = add_to_path, .context = setter },
	};
}

/* Butt caps would drop the dots, and mitres put spikes on A and M. */
static int stroke_with_round_pen(struct fbl_canvas *canvas, struct path *path)
{
	const enum fbl_cap cap = canvas->state.pen.cap;
	const enum fbl_join join = canvas->state.pen.join;
	const struct fbl_fixed_point *points = path->points.items;

	if (path->out_of_memory)
		return fbl_fail(ENOMEM, "out of memory for the strokes of a text");
	for (size_t i = 0; i < path->contours.count; i++) {
		path->contours.items[i].points = points;
		points += path->contours.items[i].count;
	}
	fbl_set_cap(canvas, FBL_CAP_ROUND);
	fbl_set_join(canvas, FBL_JOIN_ROUND);

	const int result = fbl_path(canvas, path->contours.items, path->contours.count);

	fbl_set_cap(canvas, cap);
	fbl_set_join(canvas, join);
	return result;
}

int fbl_stroke_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
		    const struct fbl_text_style *style)
{
	const struct fbl_point corner =
		fbl_text_corner(fbl_text_extent_of(text, style->size).width, style);
	struct typesetter setter;
	struct fbl_text_cursor cursor = { .rest = text, .size = style->size };

	typesetter_init(&setter, &canvas->state.pen, x, y, style->angle);
	while (fbl_text_advance(&cursor))
		add_character(&setter, canvas, &cursor, corner.x + cursor.left, corner.y);

	const int result = stroke_with_round_pen(canvas, &setter.path);

	free(setter.path.points.items);
	free(setter.path.contours.items);
	return result;
}
