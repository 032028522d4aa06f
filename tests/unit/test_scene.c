/* The scene reader's fast path against its full reader, its events, and telling it from HP-GL. */
#include <fbline/fbline.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/draw/hpgl/hpgl.h"
#include "cli/draw/scene/state.h"
#include "support/unit.h"

#define PICK(state, list) (list)[random_between(state, 0, sizeof(list) / sizeof(*(list)) - 1)]

struct outcome {
	uint32_t checksum;
	uint64_t failed_row;
	uint64_t plain_rows;
	char events[16];
};

static bool drain(struct scene *scene, struct outcome *outcome)
{
	enum scene_event event;

	while ((event = scene_run(scene)) != SCENE_DRAINED) {
		if (event == SCENE_FAILED) {
			outcome->failed_row = scene_status(scene)->row;
			return false;
		}
		if (event != SCENE_BUSY)
			outcome->events[strlen(outcome->events)] = event == SCENE_FRAME ? 'F' : 'S';
	}
	return true;
}

/* Each chunk is an allocation of its own, so that a sanitizer sees any read past it. */
static struct outcome run_in_chunks(const char *text, size_t chunk_size)
{
	struct outcome outcome = { 0 };
	struct fbl_canvas *canvas;
	bool fine = true;

	assert_int_equal(fbl_canvas_create(&canvas, 24, 24, FBL_FORMAT_XRGB8888), 0);

	struct scene *scene = scene_create(canvas, &(struct scene_host){ 0 });

	assert_true(scene_begin(scene));
	for (size_t size; fine && (size = strnlen(text, chunk_size)); text += size) {
		char *chunk = memcpy(malloc(size), text, size);

		scene_feed(scene, chunk, size);
		fine = drain(scene, &outcome);
		free(chunk);
	}
	if (fine) {
		scene_end(scene);
		drain(scene, &outcome);
	}
	assert_true(scene_flush(scene));
	assert_int_equal(fbl_checksum(canvas, &outcome.checksum), 0);
	outcome.plain_rows = scene->plain_rows;
	scene_destroy(scene);
	fbl_canvas_destroy(canvas);
	return outcome;
}

static void print_random_row(FILE *out, uint64_t *state)
{
	static const char *const numbers[] = { "0",	   "7",		 "19",	      "-3",
					       "-0",	   "0000012",	 "00000013",  "1234567",
					       "-7654321", "123456789",	 "5.",	      "5.5",
					       "-0.5",	   "-1.5000001", "3.4999999", "3.49999999",
					       "8.05",	   "1e1",	 ".5",	      "+4" };
	static const char *const gaps[] = { " ", " ", " ", ",", "\t", ", ", "  ", " ," };
	static const char *const ends[] = { "\n", "\n", "\n", "\r\n", "\r", " \n", "\n\n", "#\n" };
	static const char *const colors[] = { "#12aBcF", "#f00", "#00ff0080", "#80c0e0", "teal" };
	static const char *const slips[] = { "-", ".", ":", "/", "x", "\xb5", ",,", " 1" };

	if (random_between(state, 0, 4) == 0) {
		fprintf(out, "color %s", PICK(state, colors));
	} else {
		fputs(random_between(state, 0, 2) ? "" : "line ", out);
		for (int i = 0; i < 4; i++) {
			fputs(i ? PICK(state, gaps) : "", out);
			fputs(random_between(state, 0, 150) ? "" : PICK(state, slips), out);
			fputs(PICK(state, numbers), out);
		}
	}
	fputs(random_between(state, 0, 80) ? "" : PICK(state, slips), out);
	fputs(PICK(state, ends), out);
}

static void test_chunks_and_the_short_cut_change_nothing(void **fixture)
{
	(void)fixture;

	uint64_t state = 1, plain_rows = 0, failures = 0;

	for (int round = 0; round < 400; round++) {
		char text[2048];
		FILE *out = fmemopen(text, sizeof(text), "w");

		fputs(round % 3 ? "" : "antialias on\n", out);
		for (int row = 0; row < 12; row++)
			print_random_row(out, &state);
		fclose(out);

		const struct outcome by_byte = run_in_chunks(text, 1);
		const struct outcome other =
			run_in_chunks(text, round % 2 ? sizeof(text) : (size_t)round / 4 + 2);

		assert_int_equal(by_byte.plain_rows, 0);
		assert_int_equal(other.checksum, by_byte.checksum);
		assert_int_equal(other.failed_row, by_byte.failed_row);
		plain_rows += other.plain_rows;
		failures += other.failed_row > 0;
	}
	assert_true(plain_rows > 100 && failures > 20);
}

static void test_frames_and_sleeps_come_in_order(void **fixture)
{
	(void)fixture;
	assert_string_equal(run_in_chunks("frame\n0 0 1 1\nsleep 5\nFRAME", 7).events, "FSF");
}

/* Were the answer "need more", a slow pipe's first command would wait for its second. */
static void test_one_row_rules_out_hpgl(void **fixture)
{
	(void)fixture;

	static const char *const starts[] = { "", "\xef\xbb\xbf", "\n", "  " };
	static const char *const tails[] = { " 1 2 3 4\n", ",1,2,3,4\r\n", ";1;2;3;4\n", "\n" };
	const struct scene_command *const tables[] = { scene_settings, scene_shapes };

	for (size_t table = 0; table < 2; table++) {
		for (const struct scene_command *command = tables[table]; command->name;
		     command++) {
			for (size_t i = 0; i < 16; i++) {
				char row[64];

				snprintf(row, sizeof(row), "%s%s%s", starts[i / 4], command->name,
					 tails[i % 4]);
				assert_true(scene_recognise(row, strlen(row)));
			}
		}
	}
	assert_false(scene_recognise("IN;SP1;", 7));
	assert_false(scene_recognise("lines\n", 4));
	assert_int_equal(hpgl_recognise("# IN;SP1;\n", 10, false), HPGL_NO);
	assert_int_equal(hpgl_recognise("1 2 3 4\n", 8, false), HPGL_NO);
	assert_int_equal(hpgl_recognise("1;2;3;4\n", 8, false), HPGL_NO);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_chunks_and_the_short_cut_change_nothing),
		cmocka_unit_test(test_frames_and_sleeps_come_in_order),
		cmocka_unit_test(test_one_row_rules_out_hpgl),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
