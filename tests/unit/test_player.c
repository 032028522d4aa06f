/* What a person sees of a scene that comes through a slow pipe, on a stand-in for the screen. */
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/draw/player.h"
#include "support/unit.h"

#define WIDTH 16
#define PROMISED_MS 100

/* The next piece is sent only when the player has settled down to wait for ever. */
struct screen {
	uint8_t pixels[WIDTH];
	int shown; /* the lit pixels at the latest present or flip */
	int pipe[2];
	const char *const *pieces;
	FILE *seen; /* `shown` at each such wait, and an F for each flip */
};

bool screen_is_live(const struct screen *screen)
{
	(void)screen;
	return true;
}

bool screen_present(struct screen *screen)
{
	screen->shown = 0;
	for (int x = 0; x < WIDTH; x++)
		screen->shown += screen->pixels[x] != 0;
	return true;
}

bool screen_flip(struct screen *screen)
{
	fputc('F', screen->seen);
	return screen_present(screen);
}

enum screen_event screen_wait(struct screen *screen, int fd, int64_t timeout_ms)
{
	(void)fd;
	if (timeout_ms >= 0) {
		assert_true(timeout_ms < PROMISED_MS);
		poll(NULL, 0, (int)timeout_ms);
		return SCREEN_TIMEOUT;
	}

	const char *piece = *screen->pieces++;

	fprintf(screen->seen, "%d ", screen->shown);
	if (piece)
		assert_int_equal(write(screen->pipe[1], piece, strlen(piece)), strlen(piece));
	else
		close(screen->pipe[1]);
	return SCREEN_READY;
}

static void expect(const char *const *pieces, const char *wanted, bool shows_latest)
{
	char seen[64] = "";
	struct screen screen = { .pieces = pieces, .seen = fmemopen(seen, sizeof(seen), "w") };
	struct playback playback = { .screen = &screen, .shows_latest = shows_latest };

	assert_int_equal(pipe(screen.pipe), 0);
	assert_int_equal(dup2(screen.pipe[0], STDIN_FILENO), STDIN_FILENO);
	assert_int_equal(
		fbl_canvas_wrap(&playback.canvas, screen.pixels, WIDTH, 1, WIDTH, FBL_FORMAT_R8),
		0);
	assert_true(play(&playback, &(struct source){ .name = "-" }, 1));
	fbl_canvas_destroy(playback.canvas);
	close(screen.pipe[0]);
	fclose(screen.seen);
	assert_string_equal(seen, wanted);
}

#define EXPECT(wanted, ...) expect((const char *const[]){ __VA_ARGS__, NULL }, wanted, false)

static void each_row_shows_before_the_next_comes(void **state)
{
	(void)state;
	EXPECT("0 2 5 6 ", "0 0 1 0\n", "line 0 0 4 0\r\n", "fill rect 9 0 1 1\n");
	EXPECT("0 1 ", "circle 3 0 0\n");
}

static void half_a_row_waits_for_its_end(void **state)
{
	(void)state;
	EXPECT("0 2 13 ", "0 0 1 0\n0 0 1", "2 0\n");
}

static void after_a_frame_only_frames_and_sleeps_show(void **state)
{
	(void)state;
	EXPECT("0 F2 2 F3 F4 ", "0 0 1 0\nframe\n", "0 0 2 0\n", "frame\n0 0 3 0\n", "sleep 1\n");
}

static void latest_skips_only_frames_that_are_replaced(void **state)
{
	const char *const pieces[] = {
		"0 0 1 0\nframe\n0 0 2 0\nframe\n0 0 3 0\n FRAME # last\r\n0 0 4 0\nframe",
		"\n0 0 5 0\n# frame\n", NULL
	};

	(void)state;
	expect(pieces, "0 FFF4 F5 ", false);
	expect(pieces, "0 F4 F5 ", true);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_row_shows_before_the_next_comes),
		cmocka_unit_test(half_a_row_waits_for_its_end),
		cmocka_unit_test(after_a_frame_only_frames_and_sleeps_show),
		cmocka_unit_test(latest_skips_only_frames_that_are_replaced),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
