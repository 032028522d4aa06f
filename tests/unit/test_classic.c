/* The classic routines against the line's closed formula. */
#include <stdlib.h>
#include <string.h>

#include "cli/trace/classic/algorithm.h"
#include "cli/trace/classic/classic.h"
#include "support/unit.h"

#define SIDE 32
#define PEN_TIES (-1)

static const struct {
	const char *name;
	int ties;
} exact[] = {
	{ "general", PEN_TIES },
	{ "midpoint", FBL_TIES_HOLD },
	{ "normal", FBL_TIES_ADVANCE },
	{ "integer-error", FBL_TIES_ADVANCE },
	{ "swapped", FBL_TIES_REVERSIBLE },
	{ "run-slice", PEN_TIES },
	{ "parallel", PEN_TIES },
};
static const char *const inexact[] = { "slope", "dda", "float-error" };

/* How often each pixel of a clip was plotted. */
struct window {
	struct fbl_box clip;
	uint8_t hits[SIDE][SIDE];
};

static void record(void *context, int32_t x, int32_t y)
{
	struct window *window = context;

	if (!fbl_box_contains(window->clip, x, y))
		fail_msg("(%d, %d) is outside the clip", x, y);
	window->hits[y - window->clip.y0][x - window->clip.x0]++;
}

/* The minor coordinate where the major one is `at`. Returns false if the line is not there. */
static bool formula(struct fbl_segment line, int ties, int64_t at, int64_t *out)
{
	const int64_t dx = (int64_t)line.x1 - line.x0, dy = (int64_t)line.y1 - line.y0;
	const bool steep = llabs(dy) > llabs(dx);
	const int64_t along = steep ? dy : dx, across = steep ? dx : dy;
	const uint64_t major = llabs(along), minor = llabs(across);
	const uint64_t i = (at - (steep ? line.y0 : line.x0)) * (along < 0 ? -1 : 1);
	const bool a = ties == FBL_TIES_ADVANCE || (ties == FBL_TIES_REVERSIBLE && along > 0) ||
		       (ties == FBL_TIES_OPENCV && dx < 0);

	if (i > major)
		return false;

	/* floor((2mi + M - 1 + a) / 2M), with the whole part of mi / M taken out first. */
	const int64_t steps =
		major ? minor * i / major + (2 * (minor * i % major) + major - 1 + a) / (2 * major)
		      : 0;

	*out = (steep ? line.x0 : line.y0) + (across < 0 ? -steps : steps);
	return true;
}

static bool is_steep(struct fbl_segment line)
{
	return llabs((int64_t)line.y1 - line.y0) > llabs((int64_t)line.x1 - line.x0);
}

static void expect(struct window *window, struct fbl_segment line, int ties)
{
	const bool steep = is_steep(line);

	for (int64_t i = 0; i < SIDE; i++) {
		const int64_t at = i + (steep ? window->clip.y0 : window->clip.x0);
		int64_t other;

		if (formula(line, ties, at, &other) &&
		    fbl_box_contains(window->clip, steep ? other : at, steep ? at : other))
			record(window, steep ? other : at, steep ? at : other);
	}
}

static fbl_routine *routine_of(const struct algorithm *algorithm)
{
	return algorithm->base.routine ? algorithm->base.routine : general_line;
}

static void check_exact(struct fbl_segment line, enum fbl_ties ties, struct fbl_box clip)
{
	for (size_t i = 0; i < sizeof(exact) / sizeof(*exact); i++) {
		const struct algorithm *algorithm = algorithm_named(exact[i].name);
		struct window wanted = { clip }, traced = { clip };

		expect(&wanted, line, exact[i].ties == PEN_TIES ? (int)ties : exact[i].ties);

		routine_of(algorithm)(line, ties, &clip,
				      &(struct fbl_plotter){ record, NULL, &traced });
		if (memcmp(wanted.hits, traced.hits, sizeof(traced.hits)) != 0)
			fail_msg("%s, ties %d: (%d, %d) to (%d, %d)", exact[i].name, ties, line.x0,
				 line.y0, line.x1, line.y1);
	}
}

static void test_every_short_line(void **state)
{
	(void)state;
	for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV; ties++) {
		for (int32_t y = -15; y <= 15; y++) {
			for (int32_t x = -15; x <= 15; x++) {
				check_exact((struct fbl_segment){ 0, 0, x, y }, ties,
					    (struct fbl_box){ -15, -15, 15, 15 });
				check_exact((struct fbl_segment){ x, y, -x, -y }, ties,
					    (struct fbl_box){ -3, -5, 6, 2 });
			}
		}
	}
}

static int32_t any_coordinate(uint64_t *seed)
{
	switch (random_next(seed) % 4) {
	case 0:
		return INT32_MIN + random_between(seed, 0, 3);
	case 1:
		return INT32_MAX - random_between(seed, 0, 3);
	default:
		return random_between(seed, INT32_MIN, INT32_MAX) >> random_between(seed, 0, 3) * 9;
	}
}

static int32_t clip_start(uint64_t *seed, int64_t inside)
{
	const int64_t start = inside - random_between(seed, 0, SIDE - 1);

	return start < INT32_MIN ? INT32_MIN : fbl_min(start, INT32_MAX - SIDE + 1);
}

/* The clip lies on the line's start, its end, its middle, where the ties are, or anywhere. */
static void test_clipping_over_the_whole_range(void **state)
{
	uint64_t seed = 5;

	(void)state;
	for (int round = 0; round < 12000; round++) {
		struct fbl_segment line;
		int64_t other = 0;

		line.x0 = any_coordinate(&seed);
		line.y0 = any_coordinate(&seed);
		line.x1 = any_coordinate(&seed);
		line.y1 = any_coordinate(&seed);

		const bool steep = is_steep(line);
		const int32_t from = steep ? line.y0 : line.x0, to = steep ? line.y1 : line.x1;
		const int64_t places[] = { from, to, ((int64_t)from + to) / 2,
					   random_between(&seed, fbl_min(from, to),
							  fbl_max(from, to)) };
		const int64_t at = places[round % 4];

		assert_true(formula(line, FBL_TIES_HOLD, at, &other));

		const int32_t x = clip_start(&seed, steep ? other : at);
		const int32_t y = clip_start(&seed, steep ? at : other);

		check_exact(line, random_between(&seed, FBL_TIES_HOLD, FBL_TIES_OPENCV),
			    (struct fbl_box){ x, y, x + (SIDE - 1), y + (SIDE - 1) });
	}
}

struct follower {
	struct fbl_segment line;
	int64_t count;
};

/* A floating-point routine may only go astray where the true line is half way between pixels. */
static void follow(void *context, int32_t x, int32_t y)
{
	struct follower *follower = context;
	const bool steep = is_steep(follower->line);
	const int32_t at = steep ? y : x, other = steep ? x : y;
	int64_t held = 0, advanced = 0;

	assert_int_equal(abs(at - (steep ? follower->line.y0 : follower->line.x0)),
			 follower->count++);
	assert_true(formula(follower->line, FBL_TIES_HOLD, at, &held));
	assert_true(formula(follower->line, FBL_TIES_ADVANCE, at, &advanced));
	assert_true(other == held || other == advanced);
}

static void test_floating_point_stays_within_a_pixel(void **state)
{
	const struct fbl_box everywhere = { INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX };
	uint64_t seed = 6;

	(void)state;
	for (int round = 0; round < 3000; round++) {
		const struct algorithm *algorithm = algorithm_named(inexact[round % 3]);
		const int32_t reach = round < 12 ? algorithm->base.limit : round % 20;
		struct fbl_segment line;

		line.x0 = random_between(&seed, -reach, reach);
		line.y0 = random_between(&seed, -reach, reach);
		line.x1 = random_between(&seed, -reach, reach);
		line.y1 = random_between(&seed, -reach, reach);

		struct follower follower = { line };

		routine_of(algorithm)(line, FBL_TIES_HOLD, &everywhere,
				      &(struct fbl_plotter){ follow, NULL, &follower });
		assert_int_equal(follower.count,
				 fbl_max(abs(line.x1 - line.x0), abs(line.y1 - line.y0)) + 1);
	}
}

static void test_floating_point_clip_is_a_crop(void **state)
{
	const struct fbl_box whole = { 0, 0, SIDE - 1, SIDE - 1 }, part = { 0, 0, 19, 12 };
	uint64_t seed = 7;

	(void)state;
	for (int round = 0; round < 600; round++) {
		const struct algorithm *algorithm = algorithm_named(inexact[round % 3]);
		struct fbl_segment line = { 31, 31, 0, 0 };
		struct window all = { whole }, some = { part };

		line.x1 = random_between(&seed, 0, 19);
		line.y1 = random_between(&seed, 0, 12);
		routine_of(algorithm)(line, FBL_TIES_HOLD, &whole,
				      &(struct fbl_plotter){ record, NULL, &all });
		routine_of(algorithm)(line, FBL_TIES_HOLD, &part,
				      &(struct fbl_plotter){ record, NULL, &some });
		assert_int_equal(some.hits[line.y1][line.x1], 1);
		for (int32_t y = 0; y <= part.y1; y++)
			assert_memory_equal(all.hits[y], some.hits[y], part.x1 + 1);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_short_line),
		cmocka_unit_test(test_clipping_over_the_whole_range),
		cmocka_unit_test(test_floating_point_stays_within_a_pixel),
		cmocka_unit_test(test_floating_point_clip_is_a_crop),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
