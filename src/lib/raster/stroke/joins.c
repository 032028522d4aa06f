#include "lib/raster/stroke/joins.h"

#define UNIT (INT64_C(1) << FBL_UNIT_BITS)

/* A round join that would bulge less than this beyond a bevel is drawn as one. */
#define MIN_BULGE (FBL_PIXEL / 256)

static struct fbl_vector scaled(struct fbl_vector unit, int64_t length)
{
	return (struct fbl_vector){ fbl_round_shift(unit.x * length, FBL_UNIT_BITS),
				    fbl_round_shift(unit.y * length, FBL_UNIT_BITS) };
}

struct fbl_direction fbl_direction_of(struct fbl_vector vector, int64_t half_width)
{
	const uint64_t major = (uint64_t)fbl_major(vector.x, vector.y);
	struct fbl_vector unit = { UNIT, 0 };

	if (major > 0) {
		/* At 31 bits the length is precise enough, and its square still fits. */
		const int excess = 64 - __builtin_clzll(major) - 31;
		const int64_t factor = INT64_C(1) << (excess < 0 ? -excess : excess);
		const int64_t x = excess < 0 ? vector.x * factor : vector.x / factor;
		const int64_t y = excess < 0 ? vector.y * factor : vector.y / factor;
		const int64_t length = fbl_sqrt((uint64_t)(x * x + y * y));

		unit = (struct fbl_vector){ x * UNIT / length, y * UNIT / length };
	}
	return (struct fbl_direction){ unit, scaled(unit, half_width) };
}

/* From the middle of the stroke to its left edge. */
static struct fbl_vector left_of(struct fbl_direction direction)
{
	return (struct fbl_vector){ direction.ahead.y, -direction.ahead.x };
}

/* The cosine of the turn, times UNIT. */
static int64_t turn_cosine(struct fbl_direction in, struct fbl_direction out)
{
	return (in.unit.x * out.unit.x + in.unit.y * out.unit.y) / UNIT;
}

/* Its sine, times UNIT squared: positive for a turn to the right. */
static int64_t turn_sine(struct fbl_direction in, struct fbl_direction out)
{
	return in.unit.x * out.unit.y - in.unit.y * out.unit.x;
}

void fbl_stroke_body(struct fbl_stroker *stroker, struct fbl_vector from, struct fbl_vector to,
		     struct fbl_direction direction)
{
	fbl_merged_add(&stroker->merged, from, to, left_of(direction));
}

/* How far a straight cap reaches. */
static struct fbl_vector cap_length(enum fbl_cap cap, struct fbl_direction direction)
{
	return cap == FBL_CAP_SQUARE ? direction.ahead : scaled(direction.unit, FBL_PIXEL / 2);
}

void fbl_stroke_start_cap(struct fbl_stroker *stroker, enum fbl_cap cap, struct fbl_vector at,
			  struct fbl_direction direction)
{
	if (cap == FBL_CAP_ROUND)
		fbl_stroke_join(stroker, FBL_JOIN_ROUND, at, fbl_reversed(direction), direction);
	else if (cap != FBL_CAP_FLUSH)
		fbl_stroke_body(stroker, fbl_subtract(at, cap_length(cap, direction)), at,
				direction);
}

void fbl_stroke_end_cap(struct fbl_stroker *stroker, enum fbl_cap cap, struct fbl_vector at,
			struct fbl_direction direction)
{
	if (cap == FBL_CAP_ROUND)
		fbl_stroke_join(stroker, FBL_JOIN_ROUND, at, direction, fbl_reversed(direction));
	else if (cap != FBL_CAP_FLUSH)
		fbl_stroke_body(stroker, at, fbl_add(at, cap_length(cap, direction)), direction);
}

/* From a joint to where the two outer edges meet. */
static struct fbl_vector mitre_tip(struct fbl_vector first, struct fbl_vector second,
				   int64_t cosine)
{
	const struct fbl_vector sum = fbl_add(first, second);

	return (struct fbl_vector){ sum.x * UNIT / (UNIT + cosine),
				    sum.y * UNIT / (UNIT + cosine) };
}

/*
 * Moved up and left by one unit, a disc settles its ties as straight edges do. On whole or half
 * pixels, though, pixel centres lie exactly on it, and that would make it lopsided. There it is
 * moved only across a horizontal or vertical body, whose edge it must continue.
 */
static struct fbl_vector disc_centre(const struct fbl_stroker *stroker, struct fbl_vector at,
				     struct fbl_vector in, struct fbl_vector out, bool has_body)
{
	if (stroker->merged.sink->antialias ||
	    (at.x | at.y | stroker->half_width) % (FBL_PIXEL / 2))
		return (struct fbl_vector){ at.x - 1, at.y - 1 };
	return (struct fbl_vector){ at.x - (has_body && (in.x == 0 || out.x == 0)),
				    at.y - (has_body && (in.y == 0 || out.y == 0)) };
}

/* The wedge that a turn opens on its outer side. A round one is cut from a larger polygon. */
static void draw_wedge(const struct fbl_stroker *stroker, enum fbl_join join, struct fbl_vector at,
		       struct fbl_direction in, struct fbl_direction out, bool has_body)
{
	const bool turns_right = turn_sine(in, out) > 0;
	const struct fbl_vector first = left_of(turns_right ? in : fbl_reversed(in));
	const struct fbl_vector second = left_of(turns_right ? out : fbl_reversed(out));
	const int64_t cosine = turn_cosine(in, out);
	struct fbl_vector corners[5] = { at, fbl_add(at, first) };
	struct fbl_monotone wedge = { .corners = corners,
				      .count = 2,
				      .centre =
					      disc_centre(stroker, at, in.unit, out.unit, has_body),
				      .radius = join == FBL_JOIN_ROUND ? stroker->half_width : 0 };

	if (join == FBL_JOIN_ROUND && cosine < 0) {
		corners[wedge.count++] = fbl_add(fbl_add(at, first), in.ahead);
		corners[wedge.count++] = fbl_subtract(fbl_add(at, second), out.ahead);
	} else if (join != FBL_JOIN_BEVEL) {
		corners[wedge.count++] = fbl_add(at, mitre_tip(first, second, cosine));
	}
	corners[wedge.count++] = fbl_add(at, second);
	fbl_scan_monotone(stroker->merged.sink, &wedge);
}

void fbl_stroke_dot(struct fbl_stroker *stroker, enum fbl_cap cap, struct fbl_vector at,
		    struct fbl_direction direction)
{
	if (cap == FBL_CAP_ROUND) {
		draw_wedge(stroker, FBL_JOIN_ROUND, at, fbl_reversed(direction), direction, false);
		draw_wedge(stroker, FBL_JOIN_ROUND, at, direction, fbl_reversed(direction), false);
	} else {
		fbl_stroke_start_cap(stroker, cap, at, direction);
		fbl_stroke_end_cap(stroker, cap, at, direction);
	}
}

static bool is_too_sharp(int64_t cosine)
{
	return (UNIT + cosine) * FBL_MITRE_LIMIT * FBL_MITRE_LIMIT < 2 * UNIT;
}

struct fbl_vector fbl_join_reach(int64_t half_width, enum fbl_join join,
				 const struct fbl_direction *in, const struct fbl_direction *out)
{
	const int64_t cosine = turn_cosine(*in, *out);

	if (join == FBL_JOIN_ROUND)
		return (struct fbl_vector){ half_width, half_width };
	if (join == FBL_JOIN_MITRE && !is_too_sharp(cosine)) {
		const struct fbl_vector tip = mitre_tip(left_of(*in), left_of(*out), cosine);

		return (struct fbl_vector){ fbl_major(tip.x, half_width),
					    fbl_major(tip.y, half_width) };
	}

	const struct fbl_vector cap = cap_length(FBL_CAP_BUTT, *in);

	return (struct fbl_vector){ half_width + fbl_abs64(cap.x), half_width + fbl_abs64(cap.y) };
}

void fbl_stroke_join(struct fbl_stroker *stroker, enum fbl_join join, struct fbl_vector at,
		     struct fbl_direction in, struct fbl_direction out)
{
	const int64_t cosine = turn_cosine(in, out);
	const int64_t bulge = stroker->half_width * (UNIT - cosine) / (4 * UNIT);

	if ((join == FBL_JOIN_MITRE && is_too_sharp(cosine)) ||
	    (join == FBL_JOIN_ROUND && bulge < MIN_BULGE))
		join = FBL_JOIN_BEVEL;

	/* A full reversal has no bevel, yet the joint's own pixel must be drawn. */
	if (join == FBL_JOIN_BEVEL && cosine < 0 &&
	    fbl_abs64(turn_sine(in, out)) < UNIT * UNIT / 256)
		fbl_stroke_end_cap(stroker, FBL_CAP_BUTT, at, in);
	if (!fbl_same(in.ahead, out.ahead))
		draw_wedge(stroker, join, at, in, out, true);
}

void fbl_stroke_curve_join(struct fbl_stroker *stroker, struct fbl_vector at,
			   struct fbl_direction in, struct fbl_direction out, int64_t chord)
{
	const struct fbl_vector swing = fbl_subtract(out.ahead, in.ahead);

	fbl_stroke_join(stroker, FBL_JOIN_ROUND, at, in, out);

	/* On a bend tighter than the pen, the inner edge runs backwards and opens wedges too. */
	if (2 * fbl_major(swing.x, swing.y) > chord)
		fbl_stroke_join(stroker, FBL_JOIN_ROUND, at, fbl_reversed(in), fbl_reversed(out));
}

/*
 * left_of() a vector's direction, with no integer division. A unit vector is within 2^-28 of the
 * truth, so floating point settles the rounding unless it comes about that close to a half.
 */
static struct fbl_vector side_of(struct fbl_vector vector, int64_t half_width)
{
	const double x = (double)vector.x, y = (double)vector.y;
	const double doubt = (double)half_width * 0x1p-28 + 0x1p-20;
	const double scale = (double)half_width / __builtin_sqrt(x * x + y * y + 0x1p-60);
	struct fbl_vector side;

	if (fbl_round_surely(y * scale, doubt, &side.x) &&
	    fbl_round_surely(-x * scale, doubt, &side.y))
		return side;
	return left_of(fbl_direction_of(vector, half_width));
}

/*
 * Merges a bevel and a body for each chord while the joins are flat, and counts those chords.
 * sides[i] is that of the chord that ends at points[i].
 */
static FBL_NOINLINE size_t merge_chords(struct fbl_stroker *restrict stroker,
					const struct fbl_vector *restrict points,
					const struct fbl_vector *restrict sides, size_t count)
{
	/* With a swing of s, a round join bulges by s^2 / (8 * half_width). 7 adds a margin. */
	const int64_t flat = 7 * MIN_BULGE * stroker->half_width;
	struct fbl_merged *merged = &stroker->merged;
	struct fbl_run run = merged->run;
	size_t i = 0;

	if (!fbl_merged_ends_at(merged, points[0], sides[0]))
		return 0;
	for (; i < count; i++) {
		const struct fbl_vector from = points[i], before = sides[i], side = sides[i + 1];
		const struct fbl_vector step = fbl_subtract(points[i + 1], from),
					turn = fbl_subtract(side, before);
		const int64_t swing = fbl_major(turn.x, turn.y);
		const bool turns_right = before.x * side.y > before.y * side.x;

		if (turn.x * turn.x + turn.y * turn.y >= flat || swing <= FBL_MERGED_SLACK ||
		    !fbl_run_goes_on(run, step, swing) || fbl_is_near_a_row(from.y + before.y) ||
		    fbl_is_near_a_row(from.y - before.y) || fbl_is_near_a_row(from.y + side.y) ||
		    fbl_is_near_a_row(from.y - side.y))
			break;
		fbl_merged_put(merged, run.pairs, from, side, !turns_right, turns_right);
		fbl_merged_put(merged, run.pairs + 1, points[i + 1], side, false, false);
		run = fbl_run_after(run, step, 2);
	}
	merged->run = run;
	merged->end = points[i];
	merged->side = sides[i];
	return i;
}

void fbl_stroke_chords(struct fbl_stroker *stroker, struct fbl_direction *latest,
		       const struct fbl_vector *points, size_t count)
{
	const int64_t half_width = stroker->half_width;
	struct fbl_vector sides[FBL_MAX_CHORDS + 1];

	/* In a loop of their own, the square roots and divisions overlap. */
	for (size_t i = 0; i < count; i++)
		sides[i + 1] = side_of(fbl_subtract(points[i + 1], points[i]), half_width);
	for (size_t i = 0; i < count; i++) {
		sides[i] = left_of(*latest);

		const size_t merged = merge_chords(stroker, &points[i], &sides[i], count - i);

		i += merged;
		if (merged > 0)
			*latest = fbl_direction_of(fbl_subtract(points[i], points[i - 1]),
						   half_width);
		if (i == count || fbl_same(points[i], points[i + 1]))
			continue;

		const struct fbl_vector chord = fbl_subtract(points[i + 1], points[i]);
		const struct fbl_direction out = fbl_direction_of(chord, half_width);

		fbl_stroke_curve_join(stroker, points[i], *latest, out,
				      fbl_major(chord.x, chord.y));
		fbl_stroke_body(stroker, points[i], points[i + 1], out);
		*latest = out;
	}
}
