/* Drawing text: its strokes are placed, turned, gathered and drawn as one path. */
#include <errno.h>
#include <fbline/text.h>
#include <stdlib.h>

#include "lib/canvas/canvas.h"
#include "lib/canvas/error.h"
#include "lib/text/chain.h"
#include "lib/text/layout.h"
#include "lib/raster/array.h"
#include "lib/raster/trig.h"

struct path {
	struct fbl_fixed_point *points;
	struct fbl_contour *contours; /* their `points` are set last, since the array moves */
	size_t point_count, contour_count;
	bool out_of_memory;
};

/* In fixed point, with y growing upwards. */
struct offset {
	int64_t x, y;
};

struct typesetter {
	struct path path;
	struct offset anchor; /* on the canvas */

	/* Whole quarters come after the chain, so that they give the same pixels, turned. */
	int32_t quarters;
	int32_t tilt_cos, tilt_sin;

	struct offset corner; /* of the character in hand, from the anchor, before any turn */
	struct offset origin; /* the whole pixel nearest to `corner` once tilted */
	bool is_chained;
	struct fbl_chain chain;
};

static bool append(struct path *path, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	void *points = fbl_array_grow(path->points, path->point_count, sizeof(point));

	if (!points)
		return false;
	path->points = points;
	if (vertex == FBL_VERTEX_START) {
		void *contours = fbl_array_grow(path->contours, path->contour_count,
						sizeof(*path->contours));

		if (!contours)
			return false;
		path->contours = contours;
		path->contours[path->contour_count++] = (struct fbl_contour){ 0 };
	}
	path->points[path->point_count++] = point;
	path->contours[path->contour_count - 1].count++;
	return true;
}

static struct offset tilt(const struct typesetter *setter, int64_t x, int64_t y)
{
	return (struct offset){ (x * setter->tilt_cos - y * setter->tilt_sin) / FBL_TRIG_ONE,
				(x * setter->tilt_sin + y * setter->tilt_cos) / FBL_TRIG_ONE };
}

/* From the character's own coordinates to those from `origin`. */
static struct fbl_fixed_point from_origin(const struct typesetter *setter, int32_t x, int32_t y)
{
	const struct offset tilted = tilt(setter, x, y);

	return (struct fbl_fixed_point){ (int32_t)(setter->corner.x - setter->origin.x + tilted.x),
					 (int32_t)(setter->corner.y - setter->origin.y +
						   tilted.y) };
}

/* From there to the canvas, where y grows downwards. */
static struct offset on_canvas(const struct typesetter *setter, struct fbl_fixed_point point)
{
	struct offset at = { setter->origin.x + point.x, setter->origin.y + point.y };

	for (int32_t i = 0; i < setter->quarters; i++)
		at = (struct offset){ -at.y, at.x };
	return (struct offset){ setter->anchor.x + at.x, setter->anchor.y - at.y };
}

static void gather(void *context, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	struct typesetter *setter = context;
	const struct offset at = on_canvas(setter, point);
	const struct fbl_fixed_point placed = { (int32_t)at.x, (int32_t)at.y };

	if (!setter->path.out_of_memory && !append(&setter->path, placed, vertex))
		setter->path.out_of_memory = true;
}

static void place(void *context, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	struct typesetter *setter = context;
	const struct fbl_fixed_point tilted = from_origin(setter, point.x, point.y);

	if (setter->is_chained)
		fbl_chain_add(&setter->chain, tilted, vertex);
	else
		gather(setter, tilted, vertex);
}

static bool is_near(const struct fbl_box *clip, struct offset at, int32_t reach)
{
	const struct fbl_box near = { clip->x0 - reach, clip->y0 - reach, clip->x1 + reach,
				      clip->y1 + reach };

	return fbl_box_contains(near, at.x / FBL_ONE, at.y / FBL_ONE);
}

/* Gathers the strokes of a character whose lower left pixel is at (x, y) from the anchor. */
static void set_character(struct typesetter *setter, const struct fbl_canvas *canvas,
			  const struct fbl_text_cursor *cursor, int64_t x, int64_t y)
{
	const int32_t size = cursor->size;
	const int64_t per_fixed = FBL_TRIG_ONE / FBL_ONE;
	const struct fbl_outline_sink sink = { .add = place, .context = setter };

	setter->corner.x = (x * setter->tilt_cos - y * setter->tilt_sin) / per_fixed;
	setter->corner.y = (x * setter->tilt_sin + y * setter->tilt_cos) / per_fixed;
	setter->origin.x = setter->corner.x / FBL_ONE * FBL_ONE;
	setter->origin.y = setter->corner.y / FBL_ONE * FBL_ONE;
	setter->chain.middle =
		from_origin(setter, cursor->span * FBL_ONE / 2, (size - 1) * FBL_ONE / 2);

	/* Accents included, no stroke is much further from the middle than the size. */
	if (is_near(&canvas->clip, on_canvas(setter, setter->chain.middle),
		    size + canvas->pen.width / FBL_ONE + 8))
		fbl_outline_trace(&cursor->character, size, &sink);
}

static void start_setting(struct typesetter *setter, const struct fbl_pen *pen, int32_t x,
			  int32_t y, int32_t angle)
{
	const int32_t turn = (angle % FBL_FULL_TURN + FBL_FULL_TURN) % FBL_FULL_TURN;

	/* A stem of even width is sharp when it runs between two pixels. */
	const int32_t pixels = (pen->width + FBL_ONE / 2) / FBL_ONE;
	const int32_t shift = pixels > 0 && pixels % 2 == 0 ? FBL_ONE / 2 : 0;

	*setter = (struct typesetter){
		.anchor = { (int64_t)x * FBL_ONE + shift, (int64_t)y * FBL_ONE - shift },
		.quarters = turn / FBL_QUARTER_TURN,
		.tilt_cos = fbl_cos(turn % FBL_QUARTER_TURN),
		.tilt_sin = fbl_sin(turn % FBL_QUARTER_TURN),
		.is_chained = pen->width <= FBL_ONE && !pen->antialias,
		.chain.output = { .add = gather, .context = setter },
	};
}

/* Butt caps would drop the dots, and mitres put spikes on A and M. */
static int stroke_roundly(struct fbl_canvas *canvas, struct path *path)
{
	const enum fbl_cap cap = canvas->pen.cap;
	const enum fbl_join join = canvas->pen.join;
	const struct fbl_fixed_point *points = path->points;

	if (path->out_of_memory)
		return fbl_fail(ENOMEM, "out of memory for the strokes of a text");
	for (size_t i = 0; i < path->contour_count; i++) {
		path->contours[i].points = points;
		points += path->contours[i].count;
	}
	fbl_set_cap(canvas, FBL_CAP_ROUND);
	fbl_set_join(canvas, FBL_JOIN_ROUND);

	const int result = fbl_path(canvas, path->contours, path->contour_count);

	fbl_set_cap(canvas, cap);
	fbl_set_join(canvas, join);
	return result;
}

int fbl_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
	     const struct fbl_text_style *style)
{
	struct fbl_text_extent extent;
	struct typesetter setter;

	if (!style)
		return fbl_fail(EINVAL, "the text's style is NULL");
	if ((unsigned)style->align > FBL_ALIGN_RIGHT ||
	    (unsigned)style->baseline > FBL_BASELINE_TOP)
		return fbl_fail(EINVAL, "unknown text alignment or baseline");

	int result = fbl_text_measure(text, style->size, &extent);

	if (result < 0)
		return result;

	/* Both enums count halves of the extent. */
	const int32_t left = -(extent.width - 1) * (int32_t)style->align / 2;
	const int32_t bottom = -(extent.ascent - 1) * (int32_t)style->baseline / 2;
	struct fbl_text_cursor cursor = { .rest = text, .size = style->size };

	start_setting(&setter, &canvas->pen, x, y, style->angle);
	while (fbl_text_advance(&cursor))
		set_character(&setter, canvas, &cursor, left + cursor.left, bottom);
	result = stroke_roundly(canvas, &setter.path);
	free(setter.path.points);
	free(setter.path.contours);
	return result;
}
