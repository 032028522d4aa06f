#include "lib/raster/stroke/nib.h"

#include "lib/raster/solid.h"

#define UNIT_BITS 30
#define UNIT (INT64_C(1) << UNIT_BITS)

/* A round join that would bulge less than this beyond a bevel is drawn as one. */
#define LEAST_BULGE (FBL_PIXEL / 256)

static struct fbl_vector scaled(struct fbl_vector unit, int64_t length)
{
	return (struct fbl_vector){ fbl_mulshift(unit.x, length, UNIT_BITS),
				    fbl_mulshift(unit.y, length, UNIT_BITS) };
}

struct fbl_heading fbl_heading_of(struct fbl_vector vector, int64_t half_width)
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
	return (struct fbl_heading){ unit, scaled(unit, half_width) };
}

/* From the middle of the stroke to its left edge. */
static struct fbl_vector left_of(struct fbl_heading heading)
{
	return (struct fbl_vector){ heading.ahead.y, -heading.ahead.x };
}

/* The cosine of the turn, times UNIT. */
static int64_t turn_cosine(struct fbl_heading in, struct fbl_heading out)
{
	return (in.unit.x * out.unit.x + in.unit.y * out.unit.y) / UNIT;
}

/* Its sine, times UNIT squared: positive for a turn to the right. */
static int64_t turn_sine(struct fbl_heading in, struct fbl_heading out)
{
	return in.unit.x * out.unit.y - in.unit.y * out.unit.x;
}

void fbl_nib_body(const struct fbl_nib *nib, struct fbl_vector from, struct fbl_vector to,
		  struct fbl_heading heading)
{
	const struct fbl_vector side = left_of(heading);
	const struct fbl_convex body = { .count = 4,
					 .corners = { fbl_add(from, side), fbl_add(to, side),
						      fbl_subtract(to, side),
						      fbl_subtract(from, side) } };

	fbl_scan_convex(nib->sink, &body);
}

void fbl_nib_cap(const struct fbl_nib *nib, enum fbl_cap cap, struct fbl_vector at,
		 struct fbl_heading outwards)
{
	if (cap == FBL_CAP_ROUND)
		fbl_nib_join(nib, FBL_JOIN_ROUND, at, outwards, fbl_heading_back(outwards));
	else if (cap == FBL_CAP_SQUARE)
		fbl_nib_body(nib, at, fbl_add(at, outwards.ahead), outwards);
	else
		fbl_nib_body(nib, at, fbl_add(at, scaled(outwards.unit, FBL_PIXEL / 2)), outwards);
}

/* From a joint to where the two outer edges meet. */
static struct fbl_vector mitre_tip(struct fbl_vector first, struct fbl_vector second,
				   int64_t cosine)
{
	const struct fbl_vector sum = fbl_add(first, second);

	return (struct fbl_vector){ sum.x * UNIT / (UNIT + cosine),
				    sum.y * UNIT / (UNIT + cosine) };
}

/* The wedge that a turn opens on its outer side. A round one is cut from a larger polygon. */
static void draw_wedge(const struct fbl_nib *nib, enum fbl_join join, struct fbl_vector at,
		       struct fbl_heading in, struct fbl_heading out)
{
	const bool turns_right = turn_sine(in, out) > 0;
	const struct fbl_vector first = left_of(turns_right ? in : fbl_heading_back(in));
	const struct fbl_vector second = left_of(turns_right ? out : fbl_heading_back(out));
	const int64_t cosine = turn_cosine(in, out);
	struct fbl_convex wedge = { .count = 2,
				    .corners = { at, fbl_add(at, first) },
				    .radius = join == FBL_JOIN_ROUND ? nib->half_width : 0 };

	if (join == FBL_JOIN_ROUND && cosine < 0) {
		wedge.corners[wedge.count++] = fbl_add(fbl_add(at, first), in.ahead);
		wedge.corners[wedge.count++] = fbl_subtract(fbl_add(at, second), out.ahead);
	} else if (join != FBL_JOIN_BEVEL) {
		wedge.corners[wedge.count++] = fbl_add(at, mitre_tip(first, second, cosine));
	}
	wedge.corners[wedge.count++] = fbl_add(at, second);
	fbl_scan_convex(nib->sink, &wedge);
}

void fbl_nib_join(const struct fbl_nib *nib, enum fbl_join join, struct fbl_vector at,
		  struct fbl_heading in, struct fbl_heading out)
{
	const int64_t cosine = turn_cosine(in, out);
	const int64_t bulge = nib->half_width * (UNIT - cosine) / (4 * UNIT);
	const bool too_sharp = (UNIT + cosine) * FBL_MITRE_LIMIT * FBL_MITRE_LIMIT < 2 * UNIT;

	if ((join == FBL_JOIN_MITRE && too_sharp) ||
	    (join == FBL_JOIN_ROUND && bulge < LEAST_BULGE))
		join = FBL_JOIN_BEVEL;

	/* A full about-turn has no bevel, yet the joint's own pixel must be drawn. */
	if (join == FBL_JOIN_BEVEL && cosine < 0 &&
	    fbl_abs64(turn_sine(in, out)) < UNIT * UNIT / 256)
		fbl_nib_cap(nib, FBL_CAP_BUTT, at, in);
	if (!fbl_same(in.ahead, out.ahead))
		draw_wedge(nib, join, at, in, out);
}

void fbl_nib_bend(const struct fbl_nib *nib, struct fbl_vector at, struct fbl_heading in,
		  struct fbl_heading out, int64_t chord)
{
	const struct fbl_vector swing = fbl_subtract(out.ahead, in.ahead);

	fbl_nib_join(nib, FBL_JOIN_ROUND, at, in, out);

	/* On a bend tighter than the pen, the inner edge runs backwards and opens wedges too. */
	if (2 * fbl_major(swing.x, swing.y) > chord)
		fbl_nib_join(nib, FBL_JOIN_ROUND, at, fbl_heading_back(in), fbl_heading_back(out));
}
