/*
 * Every point of a drawing moves to a whole pixel, so stems and the extremes of curves are sharp.
 * All rounding is mirrored about the character's middle, so what is symmetrical stays so.
 */
#include "lib/text/outline.h"

#include <stdlib.h>

#include "lib/raster/box.h"

#define MAX_KNOTS 24
#define COARSE_STEPS 8

/* An arc's control points lie this fraction of the way to its corner. A circle's is 0.552. */
#define CONTROL_NUMERATOR 37
#define CONTROL_DENOMINATOR 64

struct knot {
	int32_t x, y;
	bool is_rounded;
};

struct stroke {
	size_t count;
	struct knot knots[MAX_KNOTS];
	bool closed;
};

/* Where a drawing goes, in pixels. */
struct fit {
	const struct fbl_drawing *drawing;
	const struct fbl_outline_sink *sink;
	int32_t size;
	int32_t left, bottom, span;
	bool is_centred; /* centred between baseline and cap height, touching neither */
};

int32_t fbl_font_scale(int32_t units, int32_t size)
{
	return fbl_round_outwards(units * (size - 1), FBL_FONT_CAP_HEIGHT, 0);
}

static int32_t read_number(const char **text)
{
	const bool negative = **text == '-';
	int32_t value = 0;

	for (*text += negative; **text >= '0' && **text <= '9'; ++*text)
		value = 10 * value + (**text - '0');
	return negative ? -value : value;
}

/* Returns false when no stroke is left. */
static bool read_stroke(const char **text, struct stroke *stroke)
{
	stroke->count = 0;
	stroke->closed = false;
	while (**text && **text != ';' && stroke->count < MAX_KNOTS) {
		if (**text == ' ' || **text == ')' || **text == 'z') {
			stroke->closed |= *(*text)++ == 'z';
			continue;
		}

		struct knot *knot = &stroke->knots[stroke->count++];

		knot->is_rounded = **text == '(';
		*text += knot->is_rounded;
		knot->x = read_number(text);
		*text += **text == ',';
		knot->y = read_number(text);
	}
	*text += **text == ';';
	return stroke->count > 0;
}

/* The knot at `index`, which may wrap round once. */
static struct knot knot_at(const struct stroke *stroke, size_t index)
{
	return stroke->knots[index < stroke->count ? index : index - stroke->count];
}

/* Whether the stroke ends or turns sharply at this knot. */
static bool is_corner(const struct stroke *stroke, size_t index)
{
	if (!stroke->closed && (index == 0 || index == stroke->count - 1))
		return true;
	return !knot_at(stroke, index + stroke->count - 1).is_rounded &&
	       !knot_at(stroke, index).is_rounded && !knot_at(stroke, index + 1).is_rounded;
}

/* Whether a stem or a tip lies exactly in the middle, which needs an odd number of columns. */
static bool needs_middle_column(const struct fbl_drawing *drawing)
{
	struct stroke stroke;

	for (const char *text = drawing->strokes; read_stroke(&text, &stroke);) {
		for (size_t i = 0; i < stroke.count; i++) {
			if (2 * stroke.knots[i].x == drawing->width && is_corner(&stroke, i))
				return true;
		}
	}
	return false;
}

static bool is_centred(const struct fbl_drawing *drawing)
{
	int32_t low = INT16_MAX, high = INT16_MIN;
	struct stroke stroke;

	for (const char *text = drawing->strokes; low > 0 && read_stroke(&text, &stroke);) {
		for (size_t i = 0; i < stroke.count; i++) {
			low = fbl_min(low, stroke.knots[i].y);
			high = fbl_max(high, stroke.knots[i].y);
		}
	}
	return low > 0 && low + high == FBL_FONT_CAP_HEIGHT;
}

/* The drawing's width, rounded to `excess` more than a multiple of `step` pixels. */
static int32_t round_span(const struct fbl_drawing *drawing, int32_t size, int32_t step,
			  int32_t excess)
{
	const int32_t rest = drawing->width * (size - 1) - excess * drawing->cap_height;

	return fbl_round_outwards(rest, step * drawing->cap_height, 0) * step + excess;
}

int32_t fbl_outline_span(const struct fbl_character *character, int32_t size)
{
	const bool is_even = !character->is_digit && needs_middle_column(&character->body);

	return round_span(&character->body, size, is_even ? 2 : 1, 0);
}

static int32_t fit_x(const struct fit *fit, int32_t x)
{
	const int32_t width = fit->drawing->width;

	/* The top of an arch may lie between two columns. */
	if (2 * x == width)
		return fit->span * FBL_ONE / 2;
	return fbl_round_outwards(2 * x * fit->span, 2 * width, width * fit->span) * FBL_ONE;
}

static int32_t fit_y(const struct fit *fit, int32_t y)
{
	const int32_t height = fit->drawing->cap_height, rows = fit->size - 1;

	/* A sign such as + keeps equal arms even where capitals have no middle row. */
	if (fit->is_centred)
		return (fit->size / 2 +
			fbl_round_outwards((2 * y - height) * rows, 2 * height, 0)) *
		       FBL_ONE;
	return fbl_round_outwards(2 * y * rows, 2 * height, height * rows) * FBL_ONE;
}

static void emit(const struct fit *fit, struct knot knot, enum fbl_vertex vertex)
{
	const struct fbl_fixed_point point = { fit->left * FBL_ONE + knot.x,
					       fit->bottom * FBL_ONE + knot.y };

	fit->sink->add(fit->sink->context, point, vertex);
}

/* One coordinate of an arc, which is a cubic Bézier curve, after `step` of its `steps`. */
static int32_t arc_at(int64_t from, int64_t corner, int64_t to, int64_t step, int64_t steps,
		      int64_t middle)
{
	const int64_t rest = steps - step;
	const int64_t pull = 3 * step * rest * CONTROL_NUMERATOR;
	const int64_t whole = steps * steps * steps * CONTROL_DENOMINATOR;
	const int64_t of_from = rest * (rest * (rest + 3 * step) * CONTROL_DENOMINATOR - pull);
	const int64_t of_to = step * (step * (step + 3 * rest) * CONTROL_DENOMINATOR - pull);

	return fbl_round_outwards(of_from * from + pull * steps * corner + of_to * to, whole,
				  middle * whole);
}

/* Emits the points between `from` and `to`. */
static void trace_arc(const struct fit *fit, struct knot from, struct knot corner, struct knot to)
{
	const int32_t reach = fbl_max(abs(to.x - from.x), abs(to.y - from.y)) / FBL_ONE;
	const int32_t middle_x = fit->span * FBL_ONE / 2, middle_y = (fit->size - 1) * FBL_ONE / 2;
	int32_t steps = COARSE_STEPS;

	/* A chord strays by less than reach / (3 * steps^2), so this is within 1/12 pixel. */
	while (!fit->sink->coarse && steps * steps < 4 * reach)
		steps++;
	for (int32_t step = 1; step < steps; step++) {
		const struct knot point = {
			.x = arc_at(from.x, corner.x, to.x, step, steps, middle_x),
			.y = arc_at(from.y, corner.y, to.y, step, steps, middle_y),
		};

		emit(fit, point, FBL_VERTEX_SMOOTH);
	}
}

/* Where the arc round `corner` ends, on the side of `neighbour`. */
static struct knot arc_end(struct knot corner, struct knot neighbour)
{
	if (!neighbour.is_rounded)
		return neighbour;
	return (struct knot){ (corner.x + neighbour.x) / 2, (corner.y + neighbour.y) / 2, false };
}

static void trace_stroke(const struct fit *fit, const struct stroke *stroke)
{
	const size_t count = stroke->count;
	const struct knot first = knot_at(stroke, 0), last = knot_at(stroke, count - 1);
	const struct knot start = first.is_rounded ? arc_end(first, last) : first;

	emit(fit, start, FBL_VERTEX_START);
	for (size_t i = !first.is_rounded; i < count; i++) {
		const struct knot knot = knot_at(stroke, i), next = knot_at(stroke, i + 1);

		if (!knot.is_rounded) {
			emit(fit, knot,
			     is_corner(stroke, i) ? FBL_VERTEX_CORNER : FBL_VERTEX_SMOOTH);
			continue;
		}
		trace_arc(fit, arc_end(knot, knot_at(stroke, i + count - 1)), knot,
			  arc_end(knot, next));
		if (next.is_rounded && i < count - 1)
			emit(fit, arc_end(knot, next), FBL_VERTEX_SMOOTH);
	}
	if (stroke->closed)
		emit(fit, start, FBL_VERTEX_CORNER);
}

/* A dot grows with the size, or a thin pen's would be lost beside large letters. */
static void trace_dot(const struct fit *fit, struct knot centre)
{
	const int32_t radius = (fit->size + 20) / 44 * FBL_ONE;
	const int32_t x0 = centre.x - radius, x1 = centre.x + radius;
	const int32_t y0 = centre.y - radius, y1 = centre.y + radius;
	const struct stroke ring = {
		4, { { x0, y0, true }, { x0, y1, true }, { x1, y1, true }, { x1, y0, true } }, true
	};

	if (radius > 0)
		trace_stroke(fit, &ring);
	for (int32_t y = -radius; y <= radius && !fit->sink->coarse; y += FBL_ONE) {
		int32_t half = 0;

		while ((half + FBL_ONE) * (half + FBL_ONE) + y * y <= radius * radius)
			half += FBL_ONE;
		emit(fit, (struct knot){ centre.x - half, centre.y + y, false }, FBL_VERTEX_START);
		emit(fit, (struct knot){ centre.x + half, centre.y + y, false }, FBL_VERTEX_CORNER);
	}
}

static void trace_drawing(const struct fit *fit)
{
	struct stroke stroke;

	for (const char *text = fit->drawing->strokes; read_stroke(&text, &stroke);) {
		for (size_t i = 0; i < stroke.count; i++) {
			stroke.knots[i].x = fit_x(fit, stroke.knots[i].x);
			stroke.knots[i].y = fit_y(fit, stroke.knots[i].y);
		}
		if (stroke.count == 1)
			trace_dot(fit, stroke.knots[0]);
		else
			trace_stroke(fit, &stroke);
	}
}

static void trace_accent(const struct fbl_character *character, const struct fit *body)
{
	const struct fbl_drawing *accent = &character->accent;
	const int32_t size = body->size, gap = fbl_max(2, fbl_font_scale(12, size));
	const int32_t excess = needs_middle_column(accent) ? 0 : body->span % 2;
	struct fit fit = { .drawing = accent, .sink = body->sink, .size = size };

	fit.span = fbl_max(round_span(accent, size, 2, excess), 2 - excess);
	fit.left = (body->span - fit.span) / 2;
	if (character->accent_over)
		fit.bottom = fbl_font_scale(character->accent_over, size) + gap;
	trace_drawing(&fit);
}

void fbl_outline_trace(const struct fbl_character *character, int32_t size,
		       const struct fbl_outline_sink *sink)
{
	struct fit fit = {
		.drawing = &character->body,
		.sink = sink,
		.size = size,
		.span = fbl_outline_span(character, size),
		.is_centred = is_centred(&character->body),
	};

	/* A 1 is as wide as any other digit, but may leave one column empty to centre its stem. */
	if (character->is_digit && needs_middle_column(fit.drawing)) {
		fit.left = fit.span % 2;
		fit.span -= fit.left;
	}
	trace_drawing(&fit);
	if (character->accent.strokes)
		trace_accent(character, &fit);
}
