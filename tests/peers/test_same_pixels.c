/* Each tie rule gives the pixels of the real library that it stands for, and no other rule does. */
#include <fbline/fbline.h>
#include <stdlib.h>
#include <string.h>

#include "peer.h"
#include "support/unit.h"

#define RADIUS 24
#define CELL (2 * RADIUS + 1)

struct rival {
	const struct peer_ops *ops;
	enum fbl_ties ties;
};

/* Draws the batch on black with both, and counts the pixels that differ. */
static size_t count_differences(struct peer *peer, const struct peer_batch *batch,
				enum fbl_ties ties)
{
	const size_t area = (size_t)peer->width * peer->height;
	uint32_t *ours = calloc(area, 4);
	struct fbl_canvas *canvas;
	size_t differences = 0;

	assert_int_equal(fbl_canvas_wrap(&canvas, ours, peer->width, peer->height, 4 * peer->width,
					 FBL_FORMAT_XRGB8888),
			 0);
	assert_int_equal(fbl_set_ties(canvas, ties), 0);
	fbl_set_color(canvas, batch->color);
	assert_int_equal(fbl_segments(canvas, batch->segments, batch->colors, batch->count), 0);

	memset(peer->pixels, 0, 4 * area);
	assert_true(peer_load(peer, batch));
	peer_draw(peer);
	for (size_t i = 0; i < area; i++)
		differences += ((le32toh(ours[i]) ^ peer->pixels[i]) & 0xffffff) != 0;
	fbl_canvas_destroy(canvas);
	free(ours);
	return differences;
}

/* Every line within the radius, each in a cell of its own so that none hides another. */
static void test_every_short_line(void **state)
{
	static struct fbl_segment segments[CELL * CELL];
	const struct rival *rival = *state;
	const struct peer_batch batch = { segments, NULL, 0xff1080f0, CELL * CELL };
	struct peer *peer = peer_open(rival->ops, NULL, CELL * CELL, CELL * CELL);

	assert_non_null(peer);
	for (int32_t i = 0; i < CELL * CELL; i++) {
		const int32_t column = i % CELL, row = i / CELL;
		const int32_t x = column * CELL + RADIUS, y = row * CELL + RADIUS;

		segments[i] = (struct fbl_segment){ x, y, x + column - RADIUS, y + row - RADIUS };
	}
	for (enum fbl_ties ties = FBL_TIES_HOLD; ties <= FBL_TIES_OPENCV; ties++) {
		if (ties == rival->ties)
			assert_int_equal(count_differences(peer, &batch, ties), 0);
		else
			assert_int_not_equal(count_differences(peer, &batch, ties), 0);
	}
	peer_close(peer);
}

static void test_long_lines(void **state)
{
	enum {
		WIDTH = 1920,
		HEIGHT = 1080,
		LINES = 500,
		ROUNDS = 40
	};
	const struct rival *rival = *state;
	struct peer *peer = peer_open(rival->ops, NULL, WIDTH, HEIGHT);
	struct fbl_segment segments[LINES];
	uint32_t colors[LINES];
	uint64_t seed = 1;

	assert_non_null(peer);
	for (int round = 0; round < ROUNDS; round++) {
		const struct peer_batch batch = { segments, round % 2 ? colors : NULL, 0xffc04020,
						  LINES };

		for (size_t i = 0; i < LINES; i++) {
			segments[i].x0 = random_between(&seed, 0, WIDTH - 1);
			segments[i].y0 = random_between(&seed, 0, HEIGHT - 1);
			segments[i].x1 = random_between(&seed, 0, WIDTH - 1);
			segments[i].y1 = random_between(&seed, 0, HEIGHT - 1);
			colors[i] = (uint32_t)random_next(&seed) | 0xff000000;
		}
		assert_int_equal(count_differences(peer, &batch, rival->ties), 0);
	}
	peer_close(peer);
}

/* What is timed as OpenCV's anti-aliasing does shade its pixels. */
static void test_opencv_antialiases(void **state)
{
	const struct fbl_segment line = { 2, 2, 60, 21 };
	struct peer *peer = peer_open(&peer_opencv_aa, NULL, 64, 24);
	size_t shaded = 0;

	(void)state;
	assert_non_null(peer);
	assert_true(peer_load(peer, &(struct peer_batch){ &line, NULL, 0xffffffff, 1 }));
	peer_draw(peer);
	for (size_t i = 0; i < 64 * 24; i++)
		shaded += (peer->pixels[i] & 0xff) % 0xff != 0;
	assert_true(shaded > 60);
	peer_close(peer);
}

#define TEST_OF(rival, test)                                        \
	{                                                           \
#rival "_" #test, test_##test, NULL, NULL, &(rival) \
	}
#define TESTS_OF(rival) TEST_OF(rival, every_short_line), TEST_OF(rival, long_lines)

int main(void)
{
	struct rival sdl2 = { &peer_sdl2, FBL_TIES_ADVANCE };
	struct rival xorg = { &peer_xorg, FBL_TIES_ADVANCE };
	struct rival libgd = { &peer_libgd, FBL_TIES_REVERSIBLE };
	struct rival opencv = { &peer_opencv, FBL_TIES_OPENCV };
	const struct CMUnitTest tests[] = {
		TESTS_OF(sdl2),
		TESTS_OF(xorg),
		TESTS_OF(libgd),
		TESTS_OF(opencv),
		cmocka_unit_test(test_opencv_antialiases),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
