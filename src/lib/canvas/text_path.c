/* The strokes of all characters are rotated and joined into one path. */
#include "lib/canvas/render.h"
#include "lib/raster/trig.h"
#include "lib/text/layout.h"
#include "lib/text/snap.h"

#define UNIT (INT64_C(1) << 30)

/* Its vectors are in 1/FBL_ONE pixels, and all but the anchor have y growing upwards. */
struct typesetter {
	struct fbl_builder *path;
	struct fbl_vector anchor; /* on the canvas */

	/*
	 * The angle is split into whole quadrants and a tilt of under 90 degrees. The quadrants are
	 * applied after snapping, so that text rotated by 90 degrees keeps its exact pixel pattern.
	 */
	int64_t quadrants;
	struct fbl_vector tilt; /* of length UNIT */

	struct fbl_vector corner; /* of the current character from the anchor, tilted */
	struct fbl_vector origin; /* `corner`, truncated to a whole pixel */
	bool snaps;
	struct fbl_snapper snapper;
};

static struct fbl_vector tilted(const struct typesetter *setter, int64_t x, int64_t y,
				int64_t divisor)
{
	return (struct fbl_vector){ (x * setter->tilt.x - y * setter->tilt.y) / divisor,
				    (x * setter->tilt.y + y * setter->tilt.x) / divisor };
}

/* From the character's coordinates to tilted ones, relative to `origin`. */
static struct fbl_fixed_point from_origin(const struct typesetter *setter, int32_t x, int32_t y)
{
	const struct fbl_vector at =
		fbl_add(fbl_subtract(setter->corner, setter->origin), tilted(setter, x, y, UNIT));

	return (struct fbl_fixed_point){ (int32_t)at.x, (int32_t)at.y };
}

/* From coordinates relative to `origin` to the canvas. */
static struct fbl_vector on_canvas(const struct typesetter *setter, struct fbl_fixed_point point)
{
	struct fbl_vector at = { setter->origin.x + point.x, setter->origin.y + point.y };

	for (int64_t i = 0; i < setter->quadrants; i++)
		at = (struct fbl_vector){ -at.y, at.x };
	return (struct fbl_vector){ setter->anchor.x + at.x, setter->anchor.y - at.y };
}

static void add_to_path(void *context, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	const struct typesetter *setter = context;
	const struct fbl_vector at = on_canvas(setter, point);
	const struct fbl_xy to = { (double)at.x / FBL_ONE, (double)at.y / FBL_ONE };

	if (vertex == FBL_VERTEX_START)
		fbl_builder_move(setter->path, to);
	else
		fbl_builder_line(setter->path, to.x, to.y);
}

static void add_outline_point(void *context, struct fbl_fixed_point point, enum fbl_vertex vertex)
{
	struct typesetter *setter = context;

	if (setter->snaps)
		fbl_snapper_add(&setter->snapper, from_origin(setter, point.x, point.y), vertex);
	else
		add_to_path(setter, from_origin(setter, point.x, point.y), vertex);
}

/* Adds the strokes of a character whose lower left pixel is at (x, y) from the anchor. */
static void add_character(struct typesetter *setter, const struct fbl_state *state,
			  const struct fbl_text_cursor *cursor, int64_t x, int64_t y)
{
	/* Accents included, no stroke is much further from the middle than the size. */
	const int32_t size = cursor->size, reach = size + state->pen.width / FBL_ONE + 8;
	const struct fbl_box near = { state->clip.x0 - reach, state->clip.y0 - reach,
				      state->clip.x1 + reach, state->clip.y1 + reach };
	const struct fbl_outline_sink sink = { .add = add_outline_point, .context = setter };

	setter->corner = tilted(setter, x, y, UNIT / FBL_ONE);
	setter->origin.x = setter->corner.x / FBL_ONE * FBL_ONE;
	setter->origin.y = setter->corner.y / FBL_ONE * FBL_ONE;
	setter->snapper.middle =
		from_origin(setter, cursor->span * FBL_ONE / 2, (size - 1) * FBL_ONE / 2);

	const struct fbl_vector middle = on_canvas(setter, setter->snapper.middle);

	if (fbl_box_contains(near, middle.x / FBL_ONE, middle.y / FBL_ONE))
		fbl_outline_trace(&cursor->character, size, &sink);
}

int fbl_stroke_text(struct fbl_canvas *canvas, int32_t x, int32_t y, const char *text,
		    const struct fbl_text_style *style)
{
	const struct fbl_state state = canvas->state;
	const struct fbl_point corner =
		fbl_text_corner(fbl_text_extent_of(text, style->size).width, style);
	const struct fbl_division angle = fbl_divide(style->angle, FBL_QUARTER_TURN);
	const int64_t tilt = fbl_precise_angle(angle.remainder);

	/* A stem of even width is sharp when it runs between two pixels. */
	const int32_t pixels = (state.pen.width + FBL_ONE / 2) / FBL_ONE;
	const int32_t shift = pixels > 0 && pixels % 2 == 0 ? FBL_ONE / 2 : 0;
	struct fbl_text_cursor cursor = { .rest = text, .size = style->size };
	struct typesetter setter = {
		.path = &canvas->samples,
		.anchor = { (int64_t)x * FBL_ONE + shift, (int64_t)y * FBL_ONE - shift },
		.quadrants = angle.quotient & 3,
		.tilt = { fbl_scaled_cos(UNIT, tilt), fbl_scaled_sin(UNIT, tilt) },
		.snaps = !fbl_pen_keeps_fractions(&state.pen),
		.snapper.output = { .add = add_to_path, .context = &setter },
	};

	while (fbl_text_advance(&cursor))
		add_character(&setter, &state, &cursor, corner.x + cursor.left, corner.y);

	/* Butt caps would drop the dots, and mitres put spikes on A and M. */
	FBL_CHANGE_STATE(canvas, pen.cap, FBL_CAP_ROUND);
	FBL_CHANGE_STATE(canvas, pen.join, FBL_JOIN_ROUND);

	const int result = fbl_stroke_built(canvas, setter.path);

	fbl_set_state(canvas, &state);
	return result;
}
